//! The job that verifies one network, whatever its execution model.

use super::claims::{ClaimVerifier, DOES_NOT_FIT};
use super::clocks::ClockVerifier;
use super::memory::{MAX_BYTES, MAX_TABLE_BYTES, Memory};
use super::plan::SET_UP_EFFORT;
use super::space::{ClockPatterns, NetworkSpace, NodeSet};
use super::steps::{StepVerifier, StepsSize};
use super::{ClaimStatus, Verification, input_sets};
use crate::algorithms::AlgorithmSpec;
use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::lab::Job;
use crate::meter::Meter;
use crate::model::Domain;
use crate::scenario::{Network, Scenario, Schedule};

/// What is asked beside convergence.
#[derive(Clone, Copy)]
pub struct Questions {
    /// The most asynchronous rounds, however many starts there are.
    pub rounds: bool,
    pub claims: bool,
}

impl Default for Questions {
    fn default() -> Self {
        Self {
            rounds: false,
            claims: true,
        }
    }
}

/// Whether each configuration has one successor, which makes for a far quicker verifier.
pub fn is_determined(prepared: &PreparedScenario) -> bool {
    let algorithm = &prepared.scenario.algorithm;
    prepared.model.stores_clocks() && !algorithm.draws() && !algorithm.has_expectations()
}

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
        if is_determined(prepared) {
            let patterns = ClockPatterns::new(prepared)?;
            return Ok(Self {
                starts: patterns.starts(),
                effort: (patterns.states * patterns.count()) as f64 * 2.0 * nodes,
            });
        }
        let size = StepsSize::of(prepared, always_rounds)?;
        Ok(Self {
            starts: size.starts.into(),
            effort: f64::from(size.starts) * (4.0 * nodes + 2.0 * size.steps_each),
        })
    }

    /// Of all the verifications that a check makes of this network, one for each way to give its inputs.
    pub fn with_all_inputs(prepared: &PreparedScenario) -> Result<Self> {
        let (one, count) = (Self::of(prepared, true)?, input_sets::count(prepared)?);
        Ok(Self {
            starts: one.starts.saturating_mul(count),
            effort: one.effort * count as f64 + SET_UP_EFFORT * (count - 1) as f64,
        })
    }
}

/// Convergence comes first, by one of two verifiers, and then the claims.
enum Stage {
    Clocks(Box<ClockVerifier>),
    Steps(Box<StepVerifier>),
    Claims(Box<ClaimVerifier>, Box<Verification>),
    Done(Box<Verification>),
}

pub struct Verifier {
    /// Nothing only after an error.
    stage: Option<Stage>,
    algorithm: AlgorithmSpec,
    /// What is known of each claim until their turn comes.
    claims: ClaimStatus,
    bytes: usize,
    meter: Meter,
}

impl Verifier {
    pub fn new(scenario: &Scenario, questions: Questions, meter: &Meter) -> Result<Self> {
        Self::within(prepare(scenario, meter)?, questions, MAX_BYTES)
    }

    /// One that may take so many bytes.
    pub(super) fn within(
        prepared: PreparedScenario,
        questions: Questions,
        bytes: usize,
    ) -> Result<Self> {
        let (algorithm, meter) = (prepared.scenario.algorithm.clone(), prepared.meter.clone());
        let memory = &Memory::new(bytes);
        let stage = match is_determined(&prepared) {
            true => Stage::Clocks(ClockVerifier::new(prepared, MAX_TABLE_BYTES, memory)?.into()),
            false => Stage::Steps(StepVerifier::new(prepared, questions.rounds, memory)?.into()),
        };
        let unchecked = |reason: &str| ClaimStatus::Unchecked(reason.into());
        let claims = match questions.claims {
            false => unchecked("claims were not asked for"),
            true if algorithm.is_transformer() => {
                unchecked("under a transformer, a base's claims do not apply")
            }
            true => ClaimStatus::Open,
        };
        Ok(Self {
            stage: Some(stage),
            algorithm,
            claims,
            bytes,
            meter,
        })
    }

    /// How many starts [`verify`](super::verify) would run, or why it would refuse.
    pub fn starts(scenario: &Scenario) -> Result<u64> {
        Ok(Size::of(&prepare(scenario, &Meter::unlimited())?, false)?.starts)
    }

    /// What a result takes for granted, where a paper may have it otherwise.
    pub fn conventions(algorithm: &AlgorithmSpec) -> Vec<&'static str> {
        let mut conventions = Vec::new();
        let schema = algorithm.schema();
        if schema.columns().any(|it| it.domain == Domain::Pointer) {
            conventions.push(match algorithm.rules() {
                Some(_) => "Pointers range over null and the neighbors.",
                None => "Pointers range over null and all ids below M.",
            });
        }
        if algorithm.has_any() {
            conventions.push("Each “any” takes every one of its items.");
        }
        if algorithm.has_random() {
            conventions.push("The items of a “random” are equally likely, and expectations are right to one part in a million.");
        }
        if algorithm
            .rules()
            .is_some_and(|it| !it.code().used.is_empty())
        {
            conventions.push("A node's move is always the first enabled rule of each text.");
        } else if algorithm.base.is_some() {
            conventions.push("A node's move is always its first enabled rule.");
        }
        conventions
    }

    /// The starts that it has come to, and all starts.
    pub fn progress(&self) -> (u64, u64) {
        match &self.stage {
            Some(Stage::Clocks(verifier)) => verifier.progress(),
            Some(Stage::Steps(verifier)) => verifier.progress(),
            Some(Stage::Claims(_, result) | Stage::Done(result)) => {
                (result.starts(), result.starts())
            }
            None => (0, 1),
        }
    }

    fn has_claims_to_check(&self) -> bool {
        self.claims == ClaimStatus::Open && !self.algorithm.claims().is_empty()
    }

    /// How much of its work is done, from 0 to 1. Claims count as half of it.
    pub fn share_done(&self) -> f64 {
        let (done, all) = self.progress();
        let (convergence, claims) = match &self.stage {
            Some(Stage::Clocks(verifier)) => (verifier.share_done(), 0.0),
            Some(Stage::Claims(verifier, _)) => (1.0, verifier.share_done()),
            Some(Stage::Done(_)) => (1.0, 1.0),
            _ => (done as f64 / all as f64, 0.0),
        };
        match self.has_claims_to_check() {
            true => (convergence + claims) / 2.0,
            false => convergence,
        }
    }

    /// The result for the starts checked so far. Fails if its witnesses take too much memory.
    pub fn result(&mut self) -> Result<Verification> {
        let result = match &mut self.stage {
            Some(Stage::Clocks(verifier)) => verifier.result(),
            Some(Stage::Steps(verifier)) => verifier.result()?,
            Some(Stage::Claims(claims, result)) => {
                return Ok(result
                    .clone()
                    .with_claims(claims.statuses.clone(), &claims.witnesses));
            }
            Some(Stage::Done(result)) => return Ok(*result.clone()),
            None => bail!("the verification has failed"),
        };
        Ok(self.with_all_claims(result, self.claims.clone()))
    }

    fn with_all_claims(&self, result: Verification, status: ClaimStatus) -> Verification {
        result.with_claims(vec![status; self.algorithm.written_claims().len()], &[])
    }

    /// Goes on from a verifier of convergence that is done.
    fn begin_claims(&mut self) -> Result<()> {
        let result = self.result()?;
        let unchecked = |reason: &str| ClaimStatus::Unchecked(reason.into());
        let finished = self.stage.take();
        self.stage = Some(if !self.has_claims_to_check() {
            Stage::Done(result.into())
        } else if result.failure().is_some() {
            Stage::Done(
                self.with_all_claims(result, unchecked("the program can fail"))
                    .into(),
            )
        } else if let Some(claims) = self.claim_verifier(finished, &result.subject) {
            Stage::Claims(claims.into(), result.into())
        } else {
            Stage::Done(self.with_all_claims(result, unchecked(DOES_NOT_FIT)).into())
        });
        Ok(())
    }

    /// It has all the memory again, but for the table of turns, which it takes over if there is one.
    fn claim_verifier(&self, finished: Option<Stage>, subject: &Scenario) -> Option<ClaimVerifier> {
        let memory = &Memory::new(self.bytes);
        let space = match finished? {
            Stage::Steps(verifier) => verifier.space,
            other => {
                drop(other);
                let prepared = PreparedScenario::new(subject, &self.meter).ok()?;
                let fits = prepared.topology.node_count() <= NodeSet::BITS as usize;
                NetworkSpace::new(fits.then_some(prepared)?, memory).ok()?
            }
        };
        let sheet = space.variables.prepared.sheet().ok()??;
        ClaimVerifier::new(space, sheet, memory).ok()
    }
}

impl Job for Verifier {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        matches!(self.stage, Some(Stage::Done(_)) | None)
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) {
            match &mut self.stage {
                Some(Stage::Clocks(verifier)) if !verifier.is_done() => {
                    verifier.work_until(until)?
                }
                Some(Stage::Steps(verifier)) if !verifier.is_done() => {
                    verifier.work_until(until)?
                }
                Some(Stage::Clocks(_) | Stage::Steps(_)) => self.begin_claims()?,
                Some(Stage::Claims(claims, _)) if !claims.is_done() => claims.advance(),
                Some(Stage::Claims(..)) => self.stage = Some(Stage::Done(self.result()?.into())),
                Some(Stage::Done(_)) | None => break,
            }
        }
        Ok(())
    }
}

/// The scenario's rules on its network, which is all that a verifier needs of it. No rule has run yet, so
/// the limits on size come before any work.
pub fn prepare(scenario: &Scenario, meter: &Meter) -> Result<PreparedScenario> {
    let subject = Scenario {
        network: Network::Listed(scenario.graph()?),
        schedule: Schedule::of(scenario.daemon()),
        ..scenario.bare()
    };
    PreparedScenario::new(&subject, meter)
}
