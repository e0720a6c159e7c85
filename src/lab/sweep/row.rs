//! The result of one run of a sweep, and its line of CSV.

use serde::{Deserialize, Serialize};

use super::Sweep;
use crate::engine::Run;
use crate::lab::{Ending, Measures};
use crate::model::{Keyword, NamedParams, Param};

/// One run of a sweep.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SweepRow {
    /// See [`Sweep::key`].
    pub index: u64,
    /// Nothing if the sweep has no faults, or the run never got as far as them.
    pub fault_round: Option<u64>,
    pub params: NamedParams,
    pub measures: Measures,
    /// What the program assumes, if that is false on this network.
    pub broken_assumption: Option<String>,
}

fn cell(value: Option<impl Into<u128>>) -> String {
    value.map_or(String::new(), |value| value.into().to_string())
}

impl SweepRow {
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
            measures,
            broken_assumption: run.description().broken_assumption.clone(),
        }
    }
}

impl Sweep {
    /// Runs count from 1 here, so `sort -nu` merges shards and keeps one header, on top.
    pub fn csv_header(&self) -> String {
        let always = "run,algorithm,base,start,graph,x,seed,n,M,delta,SP,D,T,faults,outcome,\
                      rounds,awake,awake_frequency,energy,rounds_bound,awake_bound";
        if self.has_daemons() {
            format!("{always},daemon,steps,moves,steps_bound,moves_bound")
        } else {
            always.into()
        }
    }

    /// No cell holds anyone's text, so none needs quotes.
    pub fn csv_line(&self, row: &SweepRow) -> String {
        let key = self.key(row.index);
        let measures = &row.measures;
        let (spec, daemon, start) = self.series(key.series);
        let base = spec.base.map_or("", |base| base.name);
        let cost = |value: u128| cell(Some(value).filter(|_| measures.ending == Ending::Converged));
        let mut cells = vec![(row.index + 1).to_string()];
        cells.extend(
            [spec.algorithm.name, base, start.name(), self.family.name()].map(String::from),
        );
        cells.extend([key.x, key.seed, measures.nodes].map(|value| value.to_string()));
        cells.extend(Param::ALL.map(|param| cell(row.params.get(param))));
        cells.extend([
            row.fault_round
                .map_or(0, |_| self.faults_at(key.x))
                .to_string(),
            measures.ending.name().into(),
            cost(measures.rounds.into()),
            cost(measures.awake.into()),
            measures.period.map_or(String::new(), |period| {
                format!("{:.5e}", 1.0 / period as f64)
            }),
            cost(measures.energy),
            cell(measures.rounds_bound),
            cell(measures.awake_bound),
        ]);
        if self.has_daemons() {
            cells.extend([
                daemon.map_or("", Keyword::keyword).into(),
                cost(measures.steps.into()),
                cost(measures.energy),
                cell(measures.steps_bound),
                cell(measures.moves_bound),
            ]);
        }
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
