//! Exhaustive checks of small networks.
//!
//! A [`space`] says which configurations there are, and which steps leave each. [`components`] is the one
//! search over such a space, and each of the [`analyses`] asks one question of what it finds. A
//! [`Verifier`] puts those together for one network, and a [`Check`] runs one on every small network.

mod analyses;
mod assumptions;
mod check;
mod clocks;
mod components;
mod daemon;
pub mod json;
mod memory;
mod networks;
mod plan;
mod space;
#[cfg(test)]
mod tests;
mod untested;
mod verdict;
mod verification;
mod verifier;

pub use check::Check;
#[cfg(any(test, target_arch = "wasm32"))]
pub use verdict::Verdict;
pub use verification::{Counts, Fairness, Finding, Verification};
pub use verifier::Verifier;

use super::Job;
use crate::error::{Error, Result};
use crate::meter::Meter;
use crate::scenario::Scenario;

/// Runs every start of the scenario's network: each variable over its whole range, and each clock from
/// 1 to the longest sleep. Under a daemon, it runs every schedule from every start. The scenario's own
/// start, its choices and its events play no part.
///
/// # Errors
///
/// If the scenario is invalid, has too many starts or takes too much memory, or if an
/// [`Algorithm`](crate::Algorithm) turns out not to be silent or to leave the ranges that it declares. A
/// program that draws is refused; any other fault of a program is a result.
pub fn verify(scenario: &Scenario) -> Result<Verification, Error> {
    let mut verifier = Verifier::new(scenario, false, &Meter::unlimited())?;
    verifier.work(u64::MAX)?;
    verifier.result()
}
