//! The result of one run of a sweep: as CSV for people, and as a line for workers to pass.

use super::Sweep;
use crate::engine::Run;
use crate::lab::{Ending, Measures};
use crate::model::{Param, Params};

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// See [`Sweep::point`].
    pub index: u64,
    /// Nothing if the sweep has no faults, or the run never got as far as them.
    pub fault_round: Option<u64>,
    pub params: Params,
    pub measures: Measures,
}

fn cell(value: Option<impl Into<u128>>) -> String {
    value.map_or(String::new(), |value| value.into().to_string())
}

impl Row {
    pub(super) fn of(index: u64, run: &Run) -> Self {
        let fault_round = run.scenario().events.first().map(|event| event.round);
        let mut measures = Measures::of(run);
        if fault_round.is_some_and(|round| run.round() < round) {
            measures = Measures {
                ending: Ending::Budget,
                period: None,
                ..measures
            };
        }
        Self {
            index,
            fault_round,
            params: run.description().params,
            measures,
        }
    }

    /// One line, which [`Row::decode`] reads.
    pub fn encode(&self) -> String {
        let it = &self.measures;
        let always = [self.index, it.ending as u64, it.nodes, it.rounds, it.awake].map(Some);
        let small = always
            .into_iter()
            .chain([self.fault_round, it.period, it.period_bound]);
        let small = small
            .chain(Param::ALL.map(|param| self.params.get(param)))
            .map(cell);
        small
            .chain([Some(it.energy), it.rounds_bound, it.awake_bound].map(cell))
            .collect::<Vec<_>>()
            .join(",")
    }

    pub fn decode(line: &str) -> Option<Self> {
        let mut cells = line.split(',').map(|cell| cell.parse::<u128>().ok());
        let mut small = || cells.next().map(|cell| cell.map(|value| value as u64));
        let (index, ending) = (small()??, *Ending::ALL.get(small()?? as usize)?);
        let (nodes, rounds, awake) = (small()??, small()??, small()??);
        let (fault_round, period, period_bound, mut params) =
            (small()?, small()?, small()?, Params::default());
        for param in Param::ALL {
            params.set(param, small()?);
        }
        let (energy, rounds_bound, awake_bound) = (cells.next()??, cells.next()?, cells.next()?);
        let measures = Measures {
            ending,
            nodes,
            rounds,
            awake,
            energy,
            period,
            rounds_bound,
            awake_bound,
            period_bound,
        };
        Some(Self {
            index,
            fault_round,
            params,
            measures,
        })
    }
}

impl Sweep {
    /// Runs count from 1 here, so `sort -nu` merges shards and keeps one header, on top.
    pub const CSV_HEADER: &str = "run,algorithm,base,start,graph,x,seed,n,M,delta,SP,D,T,faults,outcome,\
                                  rounds,awake,awake_frequency,energy,rounds_bound,awake_bound";

    /// No cell holds anyone's text, so none needs quotes.
    pub fn csv_line(&self, row: &Row) -> String {
        let (point, it) = (self.point(row.index), &row.measures);
        let (entry, start) = self.series(point.series);
        let base = entry.base.map_or("", |base| base.name);
        let cost = |value: u128| cell(Some(value).filter(|_| it.ending == Ending::Converged));
        let mut cells = vec![(row.index + 1).to_string()];
        cells.extend(
            [entry.algorithm.name, base, start.name(), self.family.name()].map(String::from),
        );
        cells.extend([point.x, point.seed, it.nodes].map(|value| value.to_string()));
        cells.extend(Param::ALL.map(|param| cell(row.params.get(param))));
        cells.extend([
            row.fault_round
                .map_or(0, |_| self.faults_at(point.x))
                .to_string(),
            it.ending.name().into(),
            cost(it.rounds.into()),
            cost(it.awake.into()),
            it.period.map_or(String::new(), |period| {
                format!("{:.5e}", 1.0 / period as f64)
            }),
            cost(it.energy),
            cell(it.rounds_bound),
            cell(it.awake_bound),
        ]);
        cells.join(",")
    }

    /// The whole file, for rows in order of index.
    pub fn csv(&self, rows: &[Row]) -> String {
        rows.iter()
            .fold(format!("{}\n", Self::CSV_HEADER), |file, row| {
                file + &self.csv_line(row) + "\n"
            })
    }
}
