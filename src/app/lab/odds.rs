//! In the Verify tab: the probability of having converged by each round, and a sweep's samples over it.

use std::rc::Rc;

use super::job_context::JobContext;
use crate::app::jobs::{JobId, JobRequest, Report, WireScenario};
use crate::app::workers::WorkerPool;
use crate::error::Result;
use crate::lab::{Counts, Odds, OddsPlot, Sweep, SweepRow};
use crate::scenario::Scenario;

const SAMPLES: u64 = 500;
/// The curves end by so many times the worst expectation.
const REACH: f64 = 5.0;

#[derive(Default)]
pub struct OddsPane {
    worker: WorkerPool,
    odds: Option<Rc<Odds>>,
    sampler: WorkerPool,
    /// Nothing unless they are asked for.
    samples: Option<Vec<SweepRow>>,
}

impl OddsPane {
    /// Works the curves out for this start, if the program draws and no adversary has a choice.
    pub(super) fn begin(&mut self, start: &Scenario, counts: &Counts, context: &JobContext) {
        let steps = counts
            .expected
            .first()
            .filter(|it| counts.draws && !it.has_choice);
        // Only the starts that converge were looked at for a choice.
        let Some(steps) = steps
            .and_then(|it| it.value)
            .filter(|_| counts.converged == counts.starts)
        else {
            return;
        };
        let job = JobRequest::Odds {
            scenario: WireScenario(start.clone()),
            rounds: (REACH * steps.worst) as u64 + 2,
        };
        self.odds = None;
        self.worker = WorkerPool::spawn([job], &context.outbox);
    }

    pub fn odds(&self) -> Option<&Rc<Odds>> {
        self.odds.as_ref()
    }

    pub fn plot(&self) -> Option<OddsPlot<'_>> {
        Some(OddsPlot {
            odds: self.odds.as_ref()?,
            samples: self.samples.as_deref().unwrap_or_default(),
        })
    }

    pub fn shows_samples(&self) -> bool {
        self.samples.is_some()
    }

    pub(super) fn toggle_samples(
        &mut self,
        subject: &Scenario,
        context: &JobContext,
    ) -> Result<()> {
        self.sampler.cancel();
        if self.samples.take().is_none() {
            let sweep = Sweep::sampling(subject, SAMPLES)?.to_string();
            let job = JobRequest::Sweep {
                sweep,
                shard: 1,
                shards: 1,
            };
            self.sampler = WorkerPool::spawn([job], &context.outbox);
            self.samples = Some(Vec::new());
        }
        Ok(())
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        self.worker.owns(job) || self.sampler.owns(job)
    }

    pub(super) fn hear(&mut self, job: JobId, report: Result<Report>) -> Result<()> {
        let workers = if self.worker.owns(job) {
            &mut self.worker
        } else {
            &mut self.sampler
        };
        match workers.note(job, report)? {
            Report::Odds(odds) => self.odds = Some(odds.into()),
            Report::Rows(rows) => self.samples.get_or_insert_default().extend(rows),
            _ => {}
        }
        Ok(())
    }
}
