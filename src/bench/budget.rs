//! How long a unit of work takes, in each kind of job.

use serde_json::{Value, json};

use super::timed;
use crate::engine::{Goal, Run};
use crate::error::Result;
use crate::lab::{Assignment, Job, Metric, Questions, Search, SearchGoal, Verifier};
use crate::meter::Meter;
use crate::scenario::Scenario;

pub fn run(scenario: &Scenario, units: u64) -> Result<Value> {
    let mut run = Run::new(scenario)?;
    let before = run.work_done();
    let (_, seconds) = timed(|| run.pursue(Goal::End, units));
    Ok(json!({ "seconds": seconds, "units": run.work_done() - before }))
}

pub fn verify(scenario: &Scenario, units: u64) -> Result<Value> {
    work(
        Verifier::new(scenario, Questions::default(), &Meter::unlimited())?,
        units,
    )
}

pub fn check(scenario: &Scenario, units: u64) -> Result<Value> {
    work(
        Assignment::up_to(scenario, 6).whole(&Meter::unlimited())?,
        units,
    )
}

pub fn search(scenario: &Scenario, units: u64) -> Result<Value> {
    let goal = SearchGoal::most(Metric::Rounds);
    work(Search::new(scenario, goal, false, 1)?, units)
}

fn work(mut job: impl Job, units: u64) -> Result<Value> {
    let before = job.meter().spent();
    let (worked, seconds) = timed(|| job.work(units));
    worked?;
    Ok(json!({ "seconds": seconds, "units": job.meter().spent() - before }))
}
