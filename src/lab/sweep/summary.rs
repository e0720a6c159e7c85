//! The rows of a sweep, gathered by value and series.

use super::{Sweep, SweepRow};
use crate::lab::{Ending, Measures};
use crate::model::Metric;

/// What a plot shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Rounds,
    Awake,
    Frequency,
    Energy,
    Steps,
    Moves,
}

impl Quantity {
    pub const ALL: [Self; 6] = [
        Self::Steps,
        Self::Moves,
        Self::Rounds,
        Self::Awake,
        Self::Frequency,
        Self::Energy,
    ];

    #[cfg(not(target_arch = "wasm32"))]
    pub fn name(self) -> &'static str {
        match self {
            Self::Rounds => "rounds",
            Self::Awake => "awake",
            Self::Frequency => "frequency",
            Self::Energy => "energy",
            Self::Steps => "steps",
            Self::Moves => "moves",
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn from_name(name: &str) -> crate::error::Result<Self> {
        crate::lab::choose(name, &Self::ALL, Self::name)
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Rounds => "Rounds to converge",
            Self::Awake => "Wake-ups of the busiest node",
            Self::Frequency => "Awake frequency once converged",
            Self::Energy => "Wake-ups of all nodes",
            Self::Steps => "Steps to converge",
            Self::Moves => "Moves to converge",
        }
    }

    /// The measure that must apply for this quantity to mean anything.
    fn metric(self) -> Metric {
        match self {
            Self::Rounds => Metric::Rounds,
            Self::Awake | Self::Frequency | Self::Energy => Metric::Awake,
            Self::Steps => Metric::Steps,
            Self::Moves => Metric::Moves,
        }
    }

    /// Nothing unless the run converged.
    pub fn of(self, run: &Measures) -> Option<f64> {
        let value = match self {
            Self::Rounds => run.rounds as f64,
            Self::Awake => run.awake as f64,
            Self::Frequency => 1.0 / run.period? as f64,
            Self::Energy | Self::Moves => run.energy as f64,
            Self::Steps => run.steps as f64,
        };
        (run.ending == Ending::Converged).then_some(value)
    }

    /// What the algorithm promises for this quantity, if anything.
    pub fn bound(self, run: &Measures) -> Option<f64> {
        Some(match self {
            Self::Rounds => run.rounds_bound? as f64,
            Self::Awake => run.awake_bound? as f64,
            Self::Frequency => 1.0 / run.period_bound? as f64,
            Self::Energy => run.awake_bound? as f64 * run.nodes as f64,
            Self::Steps => run.steps_bound? as f64,
            Self::Moves => run.moves_bound? as f64,
        })
    }
}

/// One series at one value.
#[derive(Clone, Debug, PartialEq)]
pub struct Summary {
    pub x: u64,
    pub series: usize,
    pub runs: usize,
    /// The indices of the runs that did not converge.
    pub unconverged: Vec<u64>,
    /// Of those that did: the least, lower quartile, median, upper quartile and most. Each is the
    /// value of a real run, and comes with its index.
    pub spread: Option<[(f64, u64); 5]>,
    /// The largest of the runs' bounds, if every run has one.
    pub bound: Option<f64>,
}

impl Sweep {
    /// What is worth plotting of this sweep, the most telling first.
    pub fn quantities(&self) -> Vec<Quantity> {
        let applies = |quantity: &Quantity| self.measures(quantity.metric());
        Quantity::ALL.into_iter().filter(applies).collect()
    }

    /// `rows` may be any of the sweep's, in any order. The result goes by value, then series.
    pub fn summaries(&self, rows: &[SweepRow], quantity: Quantity) -> Vec<Summary> {
        let mut groups = vec![Vec::new(); (self.runs() / self.seeds) as usize];
        for row in rows {
            groups[(row.index % self.runs() / self.seeds) as usize].push(row);
        }
        groups
            .iter()
            .filter_map(|group| self.summary(group, quantity))
            .collect()
    }

    fn summary(&self, rows: &[&SweepRow], quantity: Quantity) -> Option<Summary> {
        let key = self.key(rows.first()?.index);
        let mut values = Vec::new();
        let mut unconverged = Vec::new();
        for row in rows {
            match quantity.of(&row.measures) {
                Some(value) => values.push((value, row.index)),
                // A run can converge and have no such measure, as when a node never settles on a sleep.
                None if row.measures.ending == Ending::Converged => {}
                None => unconverged.push(row.index),
            }
        }
        // By value, and then by row.
        values.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let quartile = |last: usize, quarter: usize| values[(last * quarter + 1) / 4];
        Some(Summary {
            x: key.x,
            series: key.series,
            runs: rows.len(),
            unconverged,
            spread: values
                .len()
                .checked_sub(1)
                .map(|last| [0, 1, 2, 3, 4].map(|quarter| quartile(last, quarter))),
            bound: rows.iter().try_fold(0.0, |most: f64, row| {
                Some(most.max(quantity.bound(&row.measures)?))
            }),
        })
    }
}
