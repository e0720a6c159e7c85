//! Exhaustive checks.

use serde_json::{Value, json};

use super::{peak_bytes, timed};
use crate::error::Result;
use crate::lab::{Job, Questions, Verifier};
use crate::meter::Meter;
use crate::scenario::Scenario;

/// What `cicada verify --no-claims` does, with its time and memory.
pub fn verify(scenario: &Scenario) -> Result<Value> {
    let (result, seconds) = timed(|| {
        let questions = Questions {
            claims: false,
            ..Questions::default()
        };
        let mut verifier = Verifier::new(scenario, questions, &Meter::unlimited())?;
        verifier.work(u64::MAX)?;
        verifier.result()
    });
    let result = result?;
    Ok(json!({
        "seconds": seconds,
        "peak": peak_bytes(),
        "starts": result.starts(),
        "converged": result.converged(),
        "steps": result.worst_steps().map(|(steps, _)| steps),
        "expected": result.worst_expected_steps().map(|(steps, _)| steps),
    }))
}
