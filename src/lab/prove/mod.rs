//! Statements about networks of every size. The [`formula`](crate::formula) proves them, and only the engine
//! refutes them.

mod counterexample;
mod json;
mod proof;
#[cfg(test)]
pub mod tests;
mod wording;

pub use crate::formula::{Budget, Property};
pub use proof::{Decision, Proof};

use serde::{Deserialize, Serialize};

use super::{Check, Finding};
use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::formula::{self, Doubt, Subject};
use crate::language::Program;
use crate::library::programs::text_of;
use crate::scenario::{Scenario, as_file};

pub const DEFAULT_DEGREE: u32 = 4;
/// How long one property may take, unless the user says.
pub const DEFAULT_SECONDS: u32 = 60;

/// A program on all connected networks up to a degree.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conjecture {
    /// The program, its pins and its daemon.
    #[serde(with = "as_file")]
    pub template: Scenario,
    pub degree: u32,
}

impl Conjecture {
    /// Only the scenario's rules, pins and daemon count. An algorithm in Rust stands for its text.
    pub fn new(scenario: &Scenario, degree: u32) -> Result<Self> {
        let algorithm = &scenario.algorithm;
        if algorithm.is_transformer() {
            bail!(
                "a proof is of rules under a daemon, and not under a transformer; choose classic"
            );
        }
        let mut template = Check::template_of(scenario);
        if algorithm.rules().is_none() {
            let Some(text) = text_of(algorithm) else {
                bail!("{} has no text to prove anything of", algorithm.title());
            };
            template.algorithm =
                AlgorithmSpec::of_program(Program::compile(text)?, Some(algorithm));
        }
        Ok(Self { template, degree })
    }

    /// All that a whole proof decides, in the order in which it is told.
    pub fn properties(&self) -> Vec<Property> {
        let mut all = vec![Property::NoFailure];
        all.extend(self.template.daemon().map(|_| Property::DeadlockFree));
        all.push(Property::Closed);
        all.extend((0..self.template.algorithm.claims().len()).map(Property::Claim));
        all
    }

    fn subject(&self) -> Option<Subject<'_>> {
        Some(Subject {
            program: self.template.algorithm.rules()?,
            pins: &self.template.pins,
            daemon: self.template.daemon(),
            degree: self.degree,
        })
    }

    /// The budget is that of the proof. If there is none, the search for a counterexample takes a moment more.
    pub fn decide(&self, property: Property, budget: Budget) -> Decision {
        let Some(subject) = self.subject() else {
            return Decision::Unknown("Only a program can be proved.".into());
        };
        let Err(doubt) = formula::prove(subject, property, budget) else {
            return Decision::Proved;
        };
        let found = match doubt {
            Doubt::NoNetwork => None,
            _ => counterexample::find(self, subject, property, budget.meter),
        };
        found.map_or(Decision::Unknown(doubt.to_string()), |it| {
            Decision::Refuted(it.into())
        })
    }
}

impl From<Property> for Finding {
    /// The kind of witness that refutes it.
    fn from(property: Property) -> Self {
        match property {
            Property::NoFailure => Self::Failure,
            Property::Closed => Self::Relapse,
            Property::DeadlockFree => Self::Deadlock,
            Property::Claim(index) => Self::Claim(index),
        }
    }
}
