//! Every wake-up or move of a run, as CSV.

use super::csv::end_row;
use super::{variable_fields, variables};
use crate::algorithms::Round;
use crate::engine::{Goal, Run};
use crate::model::{ExecutionModel, Explanation};
use crate::network::Slot;

/// A spreadsheet holds just over this many.
const MAX_ROWS: usize = 1_000_000;
/// The steps of the engine that take about as long as writing a row.
const ROW_COST: u64 = 50;

/// A trace being written, a slice at a time.
pub struct Trace {
    run: Run,
    last_round: u64,
    csv: String,
    rows: usize,
    max_rows: usize,
    /// The first round left out for want of room.
    cut_at: Option<u64>,
}

/// What a node wrote, before any event of that round.
struct TraceRow {
    slot: Slot,
    values: Vec<Option<String>>,
    /// How long it then slept, or under a daemon, the rule that it followed.
    detail: String,
    changed: bool,
}

impl Trace {
    /// The wake-ups from round 1 to the round at which `run` stands.
    pub fn new(run: &Run) -> Self {
        Self::limited(run, MAX_ROWS)
    }

    /// The wake-ups from round 1 to `last_round`.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn until(run: &Run, last_round: u64) -> Self {
        Self {
            last_round,
            ..Self::new(run)
        }
    }

    pub(super) fn limited(run: &Run, max_rows: usize) -> Self {
        let columns = match run.model() {
            ExecutionModel::Sleeping => ["round", "id", "sleep", "changed"],
            ExecutionModel::Classic(_) => ["step", "id", "rule", "changed"],
        };
        let mut csv = columns.join(",");
        let mut cursor = run.fork();
        let fields = variable_fields(run, &columns);
        end_row(
            &mut csv,
            fields.into_iter().map(|field| Some(field.name.into())),
        );
        cursor.go_to(0);
        Self {
            run: cursor,
            last_round: run.round(),
            csv,
            rows: 0,
            max_rows,
            cut_at: None,
        }
    }

    /// Does about `budget` units of work, and at least one round. Returns whether the trace is finished.
    pub fn work(&mut self, budget: u64) -> bool {
        let spent = |trace: &Self| trace.run.work_done() + ROW_COST * trace.rows as u64;
        let limit = spent(self).saturating_add(budget);
        while self.cut_at.is_none() && self.run.next_activity() <= self.last_round {
            if spent(self) > limit {
                return false;
            }
            let rows = self.next_round();
            if self.run.failure().is_some() {
                self.last_round = self.run.round();
            } else if self.rows + rows.len() > self.max_rows {
                self.cut_at = Some(self.run.round());
            } else {
                for row in &rows {
                    self.push(row);
                }
            }
        }
        true
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.run.round() as f64 / self.last_round.max(1) as f64)
            .max(self.rows as f64 / self.max_rows as f64)
    }

    /// The CSV, and a notice if it stops short.
    pub fn finish(self) -> (String, Option<String>) {
        let limit = self.max_rows;
        let unit = self.run.unit();
        let notice =
            |round| format!("The trace stops before {unit} {round}, at the limit of {limit} rows.");
        (self.csv, self.cut_at.map(notice))
    }

    /// Moves to the next round with a wake-up or an event, and gives its rows.
    fn next_round(&mut self) -> Vec<TraceRow> {
        let run = &mut self.run;
        let round = run.next_activity();
        // An event may overwrite or remove a node that has just woken, and a move may disable its own
        // rule, so ask the nodes beforehand.
        if run.next_event() == Some(round) || run.model().has_daemon() {
            run.go_to(round - 1);
            let movers = run.next_movers();
            let next = Round {
                number: round,
                draws: run.draws(),
                company: &movers,
            };
            let foresee = |&slot: &Slot| {
                let why = &mut Explanation::default();
                let (values, sleep) = run
                    .protocol()
                    .preview(run.topology(), next, slot, Some(why))
                    .ok()?;
                Some(TraceRow {
                    slot,
                    changed: values != run.values(slot),
                    values: variables(run, slot, &values),
                    detail: run.enabled_by(slot).map_or(sleep.to_string(), String::from),
                })
            };
            let rows = movers.iter().filter_map(foresee).collect();
            run.go_to(round);
            return rows;
        }
        run.pursue(Goal::WakeAfter(run.round()), u64::MAX);
        let mut awake = run.awake().to_vec();
        awake.sort_unstable();
        let row = |slot| {
            let changed = run.timer(slot).last_change == round;
            TraceRow {
                slot,
                values: variables(run, slot, &run.values(slot)),
                detail: run.clock(slot).to_string(),
                changed,
            }
        };
        awake.into_iter().map(row).collect()
    }

    fn push(&mut self, row: &TraceRow) {
        let round = self.run.round();
        let id = self.run.topology().id(row.slot);
        self.csv
            .push_str(&format!("{round},{id},{},{}", row.detail, row.changed));
        end_row(&mut self.csv, row.values.iter().cloned());
        self.rows += 1;
    }
}
