//! Long work that can pause: the trait of all the lab's jobs, and the one loop that drives them.

use std::ops::ControlFlow;

use crate::error::Result;
use crate::meter::Meter;

/// The work units between two pauses: about a millisecond.
const SLICE: u64 = 100_000;

/// An experiment that may take long. It has no clock and no thread, and its result does not depend on
/// how its work is sliced.
pub trait Job {
    /// The meter that all its work is charged to.
    fn meter(&self) -> &Meter;

    fn is_done(&self) -> bool;

    /// Works until it is done, or its meter [has reached](Meter::has_reached) `until`.
    fn work_until(&mut self, until: u64) -> Result<()>;

    /// Does about so many units of work. After an error the job is of no further use.
    fn work(&mut self, units: u64) -> Result<()> {
        let worked = self.work_until(self.meter().after(units));
        self.meter().check().and(worked)
    }
}

/// Works until the job is done. After each slice, `pause` may report on the job, or end the work early.
pub fn drive<J: Job>(job: &mut J, pause: impl FnMut(&mut J) -> ControlFlow<()>) -> Result<()> {
    drive_within(u64::MAX, job, pause)
}

/// The same, but it also ends once the job's meter reads `budget`.
pub fn drive_within<J: Job>(
    budget: u64,
    job: &mut J,
    mut pause: impl FnMut(&mut J) -> ControlFlow<()>,
) -> Result<()> {
    while !job.is_done() && job.meter().spent() < budget {
        job.work(SLICE.min(budget - job.meter().spent()))?;
        if pause(job).is_break() {
            break;
        }
    }
    Ok(())
}

/// What a `pause` gives, if it ends the work on this condition.
pub fn stop_if(condition: bool) -> ControlFlow<()> {
    if condition {
        ControlFlow::Break(())
    } else {
        ControlFlow::Continue(())
    }
}
