//! The rows of a sweep, gathered by value and series.

use serde::{Deserialize, Serialize};

use super::{Sweep, SweepRow};
use crate::lab::{Ending, Measures};
use crate::model::Metric;

/// What a plot shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    pub x: f64,
    pub series: usize,
    pub runs: usize,
    /// The indices of the runs that did not converge.
    pub unconverged: Vec<u64>,
    /// Of those that did: the least, lower quartile, median, upper quartile and most. Each is the
    /// value of a real run, and comes with its index.
    pub spread: Option<[(f64, u64); 5]>,
    pub mean: Option<Mean>,
    /// The largest of the runs' bounds, if every run has one.
    pub bound: Option<f64>,
}

/// Of the runs that converged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mean {
    pub value: f64,
    /// Half the width of its 95% confidence interval. One run gives none.
    pub margin: Option<f64>,
    /// The index of the run that comes nearest to it.
    pub run: u64,
}

impl Mean {
    fn of(runs: &[(f64, u64)]) -> Option<Self> {
        let count = runs.len() as f64;
        let value = runs.iter().map(|it| it.0).sum::<f64>() / count;
        let off = |run: &(f64, u64)| (run.0 - value).abs();
        let (_, run) = *runs.iter().min_by(|a, b| off(a).total_cmp(&off(b)))?;
        let variance = runs.iter().map(|it| off(it) * off(it)).sum::<f64>() / (count - 1.0);
        let margin =
            (runs.len() > 1).then(|| students_t(runs.len() - 1) * (variance / count).sqrt());
        Some(Self { value, margin, run })
    }
}

/// The 97.5% point of Student's distribution, to three digits.
fn students_t(degrees: usize) -> f64 {
    const FIRST: [f64; 6] = [12.706, 4.303, 3.182, 2.776, 2.571, 2.447];
    let inverse = 1.0 / degrees as f64;
    let series = 1.96 + inverse * (2.372 + inverse * (2.823 + inverse * 2.556));
    FIRST.get(degrees - 1).copied().unwrap_or(series)
}

impl Summary {
    /// The mean or the median, with the run that stands for it.
    pub fn center(&self, is_mean: bool) -> Option<(f64, u64)> {
        match is_mean {
            true => self.mean.map(|it| (it.value, it.run)),
            false => self.spread.map(|it| it[2]),
        }
    }
}

impl Sweep {
    /// What is worth plotting of this sweep, the most telling first.
    pub fn quantities(&self) -> Vec<Quantity> {
        let is_known = |quantity: Quantity| {
            let mut subjects = self.subjects().into_iter();
            subjects.any(|(spec, daemon)| {
                quantity
                    .finding(spec.has_random(), daemon.is_some())
                    .is_some()
            })
        };
        let applies = |&quantity: &Quantity| match self.exact {
            Some(_) => is_known(quantity),
            None => self.measures(quantity.metric()),
        };
        Quantity::ALL.into_iter().filter(applies).collect()
    }

    /// `rows` may be any of the sweep's, in any order. The result goes by value, then series.
    pub fn summaries(&self, rows: &[SweepRow], quantity: Quantity) -> Vec<Summary> {
        let mut groups = vec![Vec::new(); (self.runs() / self.seeds()) as usize];
        for row in rows {
            groups[(row.index % self.runs() / self.seeds()) as usize].push(row);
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
            match row.value(quantity) {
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
            mean: Mean::of(&values),
            bound: rows.iter().try_fold(0.0, |most: f64, row| {
                Some(most.max(quantity.bound(&row.measures)?))
            }),
        })
    }
}
