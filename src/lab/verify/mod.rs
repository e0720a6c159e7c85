//! Exhaustive checks of small networks.

mod check;
mod clocks;
mod daemon;
pub mod json;
mod networks;
mod ranges;
mod states;
#[cfg(test)]
mod tests;
mod verdict;
mod verification;

pub use check::Check;
#[cfg(any(test, target_arch = "wasm32"))]
pub use verdict::Verdict;
pub use verification::{Counts, Fairness, Finding, Verification};

use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::error::{Error, Result, bail};
use crate::model::Domain;
use crate::scenario::{Network, Scenario, Schedule};
use clocks::ClockVerifier;
use daemon::DaemonVerifier;

/// The most memory that a table of results may take.
const MAX_BYTES: u64 = 384 << 20;

/// Runs every start of the scenario's network: each variable over its whole range, and each clock from
/// 1 to the longest sleep. Under a daemon, it runs every schedule from every start. The scenario's own
/// start, its choices and its events play no part.
///
/// # Errors
///
/// If the scenario is invalid or has too many starts, or if an [`Algorithm`](crate::Algorithm) turns out
/// not to be silent or to leave the ranges that it declares. A program that draws is refused; any other
/// fault of a program is a result.
pub fn verify(scenario: &Scenario) -> Result<Verification, Error> {
    let mut verifier = Verifier::new(scenario)?;
    verifier.work(u64::MAX)?;
    Ok(verifier.result())
}

/// The job that verifies one network.
pub enum Verifier {
    Clocks(Box<ClockVerifier>),
    Daemon(Box<DaemonVerifier>),
}

impl Verifier {
    pub fn new(scenario: &Scenario) -> Result<Self> {
        Self::with_rounds(scenario, false)
    }

    /// With `always`, it finds the most asynchronous rounds however many starts there are.
    pub fn with_rounds(scenario: &Scenario, always: bool) -> Result<Self> {
        let run = subject(scenario)?;
        Ok(if run.model().stores_clocks() {
            Self::Clocks(Box::new(ClockVerifier::new(run, MAX_BYTES)?))
        } else {
            Self::Daemon(Box::new(DaemonVerifier::new(run, always)?))
        })
    }

    /// How many starts [`with_rounds`](Self::with_rounds) would run, or why it would refuse.
    pub fn starts(scenario: &Scenario, always: bool) -> Result<u64> {
        let run = subject(scenario)?;
        if run.model().stores_clocks() {
            Ok(clocks::Space::new(&run)?.starts())
        } else {
            Ok(daemon::Size::of(&run, always)?.starts.into())
        }
    }

    /// What a result takes for granted, where a paper may have it otherwise.
    pub fn conventions(algorithm: &AlgorithmSpec) -> Vec<&'static str> {
        let mut conventions = Vec::new();
        if algorithm
            .schema()
            .iter()
            .any(|it| it.domain == Domain::Pointer)
        {
            conventions.push(match algorithm.rules() {
                Some(_) => "Pointers range over null and the neighbors.",
                None => "Pointers range over null and all ids below M.",
            });
        }
        if algorithm.base.is_some() {
            conventions.push("A node's move is always its first enabled rule.");
        }
        conventions
    }

    pub fn is_done(&self) -> bool {
        match self {
            Self::Clocks(verifier) => verifier.is_done(),
            Self::Daemon(verifier) => verifier.is_done(),
        }
    }

    /// The work done and all work, as numbers of starts.
    pub fn progress(&self) -> (u64, u64) {
        match self {
            Self::Clocks(verifier) => verifier.progress(),
            Self::Daemon(verifier) => verifier.progress(),
        }
    }

    /// Does about so many steps of work. After an error the job is of no further use.
    pub fn work(&mut self, steps: u64) -> Result<()> {
        match self {
            Self::Clocks(verifier) => verifier.work(steps),
            Self::Daemon(verifier) => verifier.work(steps),
        }
    }

    /// The result for the starts checked so far.
    pub fn result(&mut self) -> Verification {
        match self {
            Self::Clocks(verifier) => verifier.result(),
            Self::Daemon(verifier) => verifier.result(),
        }
    }
}

fn refuse_draws(scenario: &Scenario) -> Result<()> {
    if scenario.algorithm.draws() {
        bail!(
            "this program draws at random, so a start has many runs, and they cannot all be \
             tried; sweep over seeds, or search for a worst case instead"
        );
    }
    Ok(())
}

/// A run of the scenario's rules on its network, which is all that a verifier needs of it.
fn subject(scenario: &Scenario) -> Result<Run> {
    refuse_draws(scenario)?;
    Run::new(&Scenario {
        network: Network::Listed(scenario.graph()?),
        schedule: Schedule::of(scenario.daemon()),
        ..scenario.bare()
    })
}

fn out_of_memory<E>(_: E) -> Error {
    Error::new("not enough memory to verify this network")
}

/// A filled list, or an error if memory is short.
fn table<T: Clone>(len: usize, fill: T) -> Result<Vec<T>> {
    let mut table = Vec::new();
    table.try_reserve_exact(len).map_err(out_of_memory)?;
    table.resize(len, fill);
    Ok(table)
}
