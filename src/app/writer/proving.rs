//! Prove for every size, which follows a check that holds.

use std::ops::RangeInclusive;

use crate::app::effect::Outbox;
use crate::app::jobs::{JobId, JobRequest, Report};
use crate::app::workers::WorkerPool;
use crate::error::{Error, Result};
use crate::lab::prove::{Conjecture, Proof};

/// Those that the page offers.
pub const DEGREES: RangeInclusive<u32> = 2..=8;

/// A proof that has been asked for, and what has come of it.
pub struct Proving {
    pub proof: Proof,
    workers: WorkerPool,
    /// Why it could not be finished.
    pub refusal: Option<Error>,
}

impl Proving {
    pub(super) fn start(conjecture: Conjecture, workers: u32, outbox: &Outbox) -> Self {
        let properties = conjecture.properties();
        let parts = properties.len().min(workers as usize);
        let job = |part| JobRequest::Prove {
            conjecture: conjecture.clone(),
            properties: properties
                .iter()
                .copied()
                .skip(part)
                .step_by(parts)
                .collect(),
        };
        Self {
            workers: WorkerPool::spawn((0..parts).map(job), outbox),
            proof: Proof::begin(conjecture),
            refusal: None,
        }
    }

    pub fn is_working(&self) -> bool {
        self.workers.is_working()
    }

    /// How many properties are decided, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        (
            self.proof.decisions.len(),
            self.proof.conjecture.properties().len(),
        )
    }

    pub(super) fn cancel(&mut self) {
        self.workers.cancel();
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        self.workers.owns(job)
    }

    pub(super) fn hear(&mut self, job: JobId, report: Result<Report>) {
        match self.workers.note(job, report) {
            Ok(Report::Decided(property, decision)) => {
                self.proof.decisions.insert(property, decision);
            }
            Ok(_) => {}
            Err(error) => self.refusal = Some(error),
        }
    }
}
