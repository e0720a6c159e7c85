//! The result of one run of a sweep, and its line of CSV.

use serde::{Deserialize, Serialize};

use super::exact::ExactValues;
use super::{Quantity, Sweep};
use crate::engine::Run;
use crate::lab::{Ending, Measures};
use crate::model::{Keyword, NamedParams, Param};
use crate::numbers::six_digits;

const ALWAYS: &str = "run,algorithm,base,start,graph,x,seed,n,M,delta,SP,D,T,faults,outcome,\
                      rounds,awake,awake_frequency,energy,rounds_bound,awake_bound";
const UNDER_DAEMON: &str = ",daemon,steps,moves,steps_bound,moves_bound";

/// One run of a sweep.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepRow {
    /// See [`Sweep::key`].
    pub index: u64,
    /// Nothing if the sweep has no faults, or the run never got as far as them.
    pub fault_round: Option<u64>,
    pub params: NamedParams,
    pub measures: Measures,
    /// Once it has converged: the wake-ups in a round of the node that wakes most often.
    pub frequency: Option<f64>,
    /// If it is of every start. Of the measures, only the ending and the bounds then mean anything.
    pub exact: Option<ExactValues>,
    /// What the program assumes, if that is false on this network.
    pub broken_assumption: Option<String>,
}

fn cell(value: Option<impl Into<u128>>) -> String {
    value.map_or(String::new(), |value| value.into().to_string())
}

impl SweepRow {
    /// Nothing unless it converged.
    pub fn value(&self, quantity: Quantity) -> Option<f64> {
        if let Some(exact) = &self.exact {
            return Some(exact.values.iter().find(|it| it.0 == quantity)?.1);
        }
        let run = &self.measures;
        let value = match quantity {
            Quantity::Rounds => run.rounds as f64,
            Quantity::Awake => run.awake as f64,
            Quantity::Frequency => self.frequency?,
            Quantity::Energy | Quantity::Moves => run.energy as f64,
            Quantity::Steps => run.steps as f64,
        };
        (run.ending == Ending::Converged).then_some(value)
    }

    pub(super) fn of(index: u64, run: &Run) -> Self {
        let fault_round = run.scenario().events.first().map(|event| event.round);
        let mut measures = Measures::of(run);
        if fault_round.is_some_and(|round| run.round() < round) && run.failure().is_none() {
            measures = Measures {
                ending: Ending::Budget,
                period: None,
                ..measures
            };
        }
        Self {
            index,
            fault_round,
            params: run.description().params.clone(),
            frequency: measures.period.map(|it| 1.0 / it as f64),
            exact: None,
            measures,
            broken_assumption: run.broken_assumption(),
        }
    }
}

impl Sweep {
    /// The programs' own parameters that are pinned or varied. The model's always have columns.
    fn own_columns(&self) -> Vec<String> {
        let own = self.own_axes().into_iter();
        let set = own.filter(|it| *it == self.axis || self.pins.value(it.name()).is_some());
        set.map(|it| it.name().to_owned()).collect()
    }

    /// Runs count from 1 here, so `sort -nu` merges shards and keeps one header, on top.
    pub fn csv_header(&self) -> String {
        let mut header = ALWAYS.to_owned();
        if self.has_daemons() {
            header += UNDER_DAEMON;
        }
        for name in self.own_columns() {
            let is_taken = ALWAYS
                .split(',')
                .chain(UNDER_DAEMON.split(','))
                .any(|it| it == name);
            header += &format!(",{}{name}", if is_taken { "param." } else { "" });
        }
        header
    }

    /// No cell holds anyone's text, so none needs quotes.
    pub fn csv_line(&self, row: &SweepRow) -> String {
        let key = self.key(row.index);
        let measures = &row.measures;
        let (spec, daemon, start) = self.series(key.series);
        let cost = |quantity, sampled: u128| match row.exact {
            Some(_) => row.value(quantity).map_or(String::new(), six_digits),
            None => cell(Some(sampled).filter(|_| measures.ending == Ending::Converged)),
        };
        let mut cells = vec![(row.index + 1).to_string()];
        cells.extend(self.names_of(spec));
        cells.push(self.exact.map_or(start.name(), Keyword::keyword).into());
        cells.push(self.family().map_or("own", |it| it.name()).into());
        cells.extend([
            key.x.to_string(),
            key.seed.to_string(),
            measures.nodes.to_string(),
        ]);
        cells.extend(Param::ALL.map(|param| cell(row.params.get(param))));
        cells.extend([
            row.fault_round
                .map_or(0, |_| self.faults_at(key.x))
                .to_string(),
            measures.ending.name().into(),
            cost(Quantity::Rounds, measures.rounds.into()),
            cost(Quantity::Awake, measures.awake.into()),
            row.frequency
                .filter(|_| row.exact.is_none())
                .map_or(String::new(), |it| format!("{it:.5e}")),
            cost(Quantity::Energy, measures.energy),
            cell(measures.rounds_bound),
            cell(measures.awake_bound),
        ]);
        if self.has_daemons() {
            cells.extend([
                daemon.map_or("", Keyword::keyword).into(),
                cost(Quantity::Steps, measures.steps.into()),
                cost(Quantity::Moves, measures.energy),
                cell(measures.steps_bound),
                cell(measures.moves_bound),
            ]);
        }
        let own = self
            .own_columns()
            .into_iter()
            .map(|name| row.params.value(&name));
        cells.extend(own.map(|value| value.map_or(String::new(), |it| it.to_string())));
        cells.join(",")
    }

    /// The whole file, for rows in order of index.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn csv(&self, rows: &[SweepRow]) -> String {
        let mut file = format!("{}\n", self.csv_header());
        for row in rows {
            file += &self.csv_line(row);
            file.push('\n');
        }
        file
    }
}
