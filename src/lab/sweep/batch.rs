//! Runs a sweep, or a share of it.

use super::{Sweep, SweepRow};
use crate::engine::Run;
use crate::error::Result;
use crate::lab::Ending;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::lab::Shard;
use crate::lab::measure::{advance, setup_steps};
use crate::limits::MAX_ROUND;

/// The job that runs a shard of a sweep, in order.
#[cfg(any(test, target_arch = "wasm32"))]
pub struct Batch {
    sweep: Sweep,
    shard: Shard,
    run: Option<Run>,
    rows: Vec<SweepRow>,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Batch {
    pub fn new(sweep: Sweep, shard: Shard) -> Self {
        Self {
            sweep,
            shard,
            run: None,
            rows: Vec::new(),
        }
    }

    /// The rows so far. Later ones are only ever appended.
    pub fn rows(&self) -> &[SweepRow] {
        &self.rows
    }

    /// The runs finished, and all runs of the shard.
    pub fn progress(&self) -> (u64, u64) {
        (
            self.rows.len() as u64,
            self.shard.share_of(self.sweep.runs()),
        )
    }

    pub fn is_done(&self) -> bool {
        let (done, all) = self.progress();
        done == all
    }

    /// Does about so many steps of work.
    pub fn work(&mut self, mut steps: u64) -> Result<()> {
        while steps > 0 && !self.is_done() {
            let index = self.shard.index(self.rows.len() as u64);
            if let Some(row) = self.sweep.work_on(index, &mut self.run, &mut steps)? {
                self.rows.push(row);
            }
        }
        Ok(())
    }
}

impl Sweep {
    /// Does one run, however long it takes.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn run(&self, index: u64) -> Result<SweepRow> {
        let mut run = None;
        loop {
            let mut fuel = u64::MAX;
            if let Some(row) = self.work_on(index, &mut run, &mut fuel)? {
                return Ok(row);
            }
        }
    }

    /// Takes a run further, and leaves it in `pending` unless it has its row.
    fn work_on(
        &self,
        index: u64,
        pending: &mut Option<Run>,
        fuel: &mut u64,
    ) -> Result<Option<SweepRow>> {
        let Some(run) = pending else {
            let run = pending.insert(Run::new(&self.opening(index)?)?);
            *fuel = fuel.saturating_sub(8 * setup_steps(run));
            return Ok(None);
        };
        let Some(ending) = advance(run, self.budget, fuel) else {
            return Ok(None);
        };
        let faults_due = self.faults_at(self.key(index).x) > 0 && run.scenario().events.is_empty();
        if faults_due && ending == Ending::Converged {
            let round = (run.round() + run.description().longest_sleep).min(MAX_ROUND);
            *run = Run::new(&self.with_faults(index, run, round))?;
            return Ok(None);
        }
        Ok(pending.take().map(|run| SweepRow::of(index, &run)))
    }
}
