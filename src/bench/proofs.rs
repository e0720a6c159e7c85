//! Exhaustive checks.

use serde_json::{Value, json};

use super::{peak_bytes, timed};
use crate::error::Result;
use crate::scenario::Scenario;

/// What `cicada verify` does, with its time and memory.
pub fn verify(scenario: &Scenario) -> Result<Value> {
    let (result, seconds) = timed(|| crate::verify(scenario));
    let result = result?;
    Ok(json!({
        "seconds": seconds,
        "peak": peak_bytes(),
        "starts": result.starts(),
        "converged": result.converged(),
        "steps": result.worst_steps().map(|(steps, _)| steps),
    }))
}
