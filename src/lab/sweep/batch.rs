//! Runs a sweep, or a share of it.

use super::{Sweep, SweepRow};
use crate::engine::Run;
use crate::error::Result;
use crate::lab::Ending;
use crate::lab::measure::advance;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::lab::{Job, Shard};
use crate::limits::MAX_ROUND;
use crate::meter::Meter;
use crate::scenario::Scenario;

/// The job that runs a shard of a sweep, in order.
#[cfg(any(test, target_arch = "wasm32"))]
pub struct Batch {
    sweep: Sweep,
    shard: Shard,
    meter: Meter,
    run: Option<Run>,
    rows: Vec<SweepRow>,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Batch {
    pub fn new(sweep: Sweep, shard: Shard) -> Self {
        Self {
            sweep,
            shard,
            meter: Meter::unlimited(),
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
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Job for Batch {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        let (done, all) = self.progress();
        done == all
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            let index = self.shard.index(self.rows.len() as u64);
            let row = self
                .sweep
                .work_on(index, &mut self.run, &self.meter, until)?;
            self.rows.extend(row);
        }
        Ok(())
    }
}

impl Sweep {
    /// Does one run, to its end or to the sweep's budget.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn run(&self, index: u64) -> Result<SweepRow> {
        let (mut run, meter) = (None, Meter::unlimited());
        loop {
            if let Some(row) = self.work_on(index, &mut run, &meter, u64::MAX)? {
                return Ok(row);
            }
        }
    }

    /// Takes a run further, and leaves it in `pending` unless it has its row.
    fn work_on(
        &self,
        index: u64,
        pending: &mut Option<Run>,
        meter: &Meter,
        until: u64,
    ) -> Result<Option<SweepRow>> {
        let begin = |scenario: &Scenario| {
            meter.renew(self.budget);
            Run::metered(scenario, meter)
        };
        let Some(run) = pending else {
            *pending = Some(begin(&self.opening(index)?)?);
            return Ok(None);
        };
        let Some(ending) = advance(run, self.budget, until) else {
            return Ok(None);
        };
        let faults_due = self.faults_at(self.key(index).x) > 0 && run.scenario().events.is_empty();
        if faults_due && ending == Ending::Converged {
            let round = (run.round() + run.description().longest_sleep).min(MAX_ROUND);
            *run = begin(&self.with_faults(index, run, round))?;
            return Ok(None);
        }
        // Measuring looks at the nodes once more.
        meter.renew(self.budget);
        let row = pending.take().map(|run| SweepRow::of(index, &run));
        meter.check()?;
        Ok(row)
    }
}
