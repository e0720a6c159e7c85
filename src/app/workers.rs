//! Workers as the page holds them. Dropping one stops it.

use super::effect::{Effect, Outbox};
use super::jobs::{JobId, JobRequest, Report};
use crate::error::Result;

/// A job under way.
pub struct Worker {
    id: JobId,
    outbox: Outbox,
}

impl Worker {
    pub fn spawn(job: JobRequest, input: Vec<u8>, outbox: &Outbox) -> Self {
        Self {
            id: outbox.start_job(job, input),
            outbox: outbox.clone(),
        }
    }

    pub fn id(&self) -> JobId {
        self.id
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.outbox.send(Effect::StopJob(self.id));
    }
}

/// The workers that share a task, and have yet to finish.
#[derive(Default)]
pub struct WorkerPool(Vec<Worker>);

impl WorkerPool {
    pub fn spawn(jobs: impl IntoIterator<Item = JobRequest>, outbox: &Outbox) -> Self {
        let spawn = |job| Worker::spawn(job, Vec::new(), outbox);
        Self(jobs.into_iter().map(spawn).collect())
    }

    pub fn is_working(&self) -> bool {
        !self.0.is_empty()
    }

    pub fn owns(&self, job: JobId) -> bool {
        self.0.iter().any(|worker| worker.id == job)
    }

    /// Passes a report on. It lets go of a worker that is done, and of all if one has failed.
    pub fn note(&mut self, job: JobId, report: Result<Report>) -> Result<Report> {
        match report {
            Ok(Report::Done) => self.0.retain(|worker| worker.id != job),
            Ok(_) => {}
            Err(_) => self.0.clear(),
        }
        report
    }

    /// Stops all, and tells whether any was working.
    pub fn cancel(&mut self) -> bool {
        let was_working = self.is_working();
        self.0.clear();
        was_working
    }
}
