//! The job that verifies one network, whatever its execution model.

use super::Verification;
use super::clocks::ClockVerifier;
use super::daemon::{DaemonSize, DaemonVerifier};
use super::memory::{MAX_BYTES, MAX_TABLE_BYTES, Memory};
use super::space::ClockPatterns;
use crate::algorithms::AlgorithmSpec;
use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::lab::Job;
use crate::meter::Meter;
use crate::model::{Domain, ExecutionModel};
use crate::scenario::{Network, Scenario, Schedule};

/// How large a verification is.
#[derive(Clone, Copy)]
pub struct Size {
    pub starts: u64,
    /// Its work, roughly and without the program's instructions. It is only ever compared with that of
    /// other networks, to tell how far a check has come.
    pub effort: f64,
}

impl Size {
    /// Refuses a network that is too large.
    pub fn of(prepared: &PreparedScenario, always_rounds: bool) -> Result<Self> {
        let nodes = prepared.topology.node_count() as f64;
        Ok(match prepared.model {
            ExecutionModel::Sleeping => {
                let patterns = ClockPatterns::new(prepared)?;
                Self {
                    starts: patterns.starts(),
                    effort: (patterns.states * patterns.count()) as f64 * 2.0 * nodes,
                }
            }
            ExecutionModel::Classic(daemon) => {
                let size = DaemonSize::of(prepared, daemon, always_rounds)?;
                Self {
                    starts: size.starts.into(),
                    effort: f64::from(size.starts) * (4.0 * nodes + 2.0 * size.steps_each),
                }
            }
        })
    }
}

pub enum Verifier {
    Clocks(Box<ClockVerifier>),
    Daemon(Box<DaemonVerifier>),
}

impl Verifier {
    /// With `always_rounds`, it finds the most asynchronous rounds however many starts there are.
    pub fn new(scenario: &Scenario, always_rounds: bool, meter: &Meter) -> Result<Self> {
        Self::within(prepare(scenario, meter)?, always_rounds, MAX_BYTES)
    }

    /// One that may take so many bytes.
    pub(super) fn within(
        prepared: PreparedScenario,
        always_rounds: bool,
        bytes: usize,
    ) -> Result<Self> {
        let memory = &Memory::new(bytes);
        Ok(match prepared.model {
            ExecutionModel::Sleeping => {
                Self::Clocks(ClockVerifier::new(prepared, MAX_TABLE_BYTES, memory)?.into())
            }
            ExecutionModel::Classic(daemon) => {
                Self::Daemon(DaemonVerifier::new(prepared, daemon, always_rounds, memory)?.into())
            }
        })
    }

    /// How many starts [`verify`](super::verify) would run, or why it would refuse.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn starts(scenario: &Scenario) -> Result<u64> {
        Ok(Size::of(&prepare(scenario, &Meter::unlimited())?, false)?.starts)
    }

    /// What a result takes for granted, where a paper may have it otherwise.
    pub fn conventions(algorithm: &AlgorithmSpec) -> Vec<&'static str> {
        let mut conventions = Vec::new();
        let schema = algorithm.schema();
        if schema.iter().any(|it| it.domain == Domain::Pointer) {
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

    /// The starts that it has come to, and all starts.
    #[cfg(any(test, not(target_arch = "wasm32")))]
    pub fn progress(&self) -> (u64, u64) {
        match self {
            Self::Clocks(verifier) => verifier.progress(),
            Self::Daemon(verifier) => verifier.progress(),
        }
    }

    /// How much of its work is done, from 0 to 1.
    pub fn share_done(&self) -> f64 {
        match self {
            Self::Clocks(verifier) => verifier.share_done(),
            Self::Daemon(verifier) => {
                let (done, all) = verifier.progress();
                done as f64 / all as f64
            }
        }
    }

    /// The result for the starts checked so far. Fails if its witnesses take too much memory.
    pub fn result(&mut self) -> Result<Verification> {
        match self {
            Self::Clocks(verifier) => Ok(verifier.result()),
            Self::Daemon(verifier) => verifier.result(),
        }
    }
}

impl Job for Verifier {
    fn meter(&self) -> &Meter {
        match self {
            Self::Clocks(verifier) => verifier.meter(),
            Self::Daemon(verifier) => verifier.meter(),
        }
    }

    fn is_done(&self) -> bool {
        match self {
            Self::Clocks(verifier) => verifier.is_done(),
            Self::Daemon(verifier) => verifier.is_done(),
        }
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        match self {
            Self::Clocks(verifier) => verifier.work_until(until),
            Self::Daemon(verifier) => verifier.work_until(until),
        }
    }
}

pub fn refuse_draws(scenario: &Scenario) -> Result<()> {
    if scenario.algorithm.draws() {
        bail!(
            "this program draws at random, so a start has many runs, and they cannot all be \
             tried; sweep over seeds, or search for a worst case instead"
        );
    }
    Ok(())
}

/// The scenario's rules on its network, which is all that a verifier needs of it. No rule has run yet, so
/// the limits on size come before any work.
pub fn prepare(scenario: &Scenario, meter: &Meter) -> Result<PreparedScenario> {
    refuse_draws(scenario)?;
    let subject = Scenario {
        network: Network::Listed(scenario.graph()?),
        schedule: Schedule::of(scenario.daemon()),
        ..scenario.bare()
    };
    PreparedScenario::new(&subject, meter)
}
