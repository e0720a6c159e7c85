//! Exhaustive checks of small networks.
//!
//! A [`space`] says which configurations there are, and which steps leave each. [`components`] is the one
//! search over such a space, and each of the [`analyses`] asks one question of what it finds. A
//! [`Verifier`] puts those together for one network, and then decides the program's [`claims`]. A [`Check`]
//! runs one on every small network, and their [`tally`] becomes its [`Verdict`].

mod analyses;
mod assumptions;
mod check;
mod claims;
mod clocks;
mod components;
mod expectation;
mod exploration;
mod ids;
mod input_sets;
pub mod json;
mod lines;
mod memory;
mod networks;
#[cfg(any(test, target_arch = "wasm32"))]
mod odds;
mod plan;
mod shapes;
pub mod sizes;
mod space;
mod steps;
pub mod survey;
mod tally;
#[cfg(test)]
mod tests;
mod transformers;
mod untested;
mod verdict;
mod verification;
mod verifier;
mod warnings;
mod wording;

pub use assumptions::is_excused;
#[cfg(not(target_arch = "wasm32"))]
pub use check::GraphFile;
pub use check::{Assignment, Check};
pub use expectation::Average;
pub use lines::{Line, Standing};
pub use networks::with_rules_of;
#[cfg(any(test, target_arch = "wasm32"))]
pub use odds::{Odds, odds};
pub use tally::{Seen, Site};
pub use verdict::{Searched, Verdict};
pub use verification::{ClaimStatus, Counts, Fairness, Finding, Verification, how_surely};
pub use verifier::{Questions, Verifier};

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
/// [`Algorithm`](crate::Algorithm) turns out not to be silent or to leave the ranges that it declares. Any
/// fault of a program is a result.
pub fn verify(scenario: &Scenario) -> Result<Verification, Error> {
    let mut verifier = Verifier::new(scenario, Questions::default(), &Meter::unlimited())?;
    verifier.work(u64::MAX)?;
    verifier.result()
}
