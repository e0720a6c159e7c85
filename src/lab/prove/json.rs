//! The report of `cicada prove --json`.

use serde::Serialize;
use serde_json::value::RawValue;

use super::{Decision, Proof, Property};
use crate::error::Result;
use crate::lab::json::{Members, scenario, unwritten};
use crate::model::Keyword;

#[derive(Serialize)]
#[serde(tag = "result", rename_all = "lowercase")]
enum DecisionReport {
    Proved,
    Refuted { witness: Option<Box<RawValue>> },
    Unknown { reason: String },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ProofReport {
    stabilizes: Option<bool>,
    summary: String,
    degree: u32,
    daemon: Option<&'static str>,
    no_failure: DecisionReport,
    closed: DecisionReport,
    deadlock_free: Option<DecisionReport>,
    claims: Members<DecisionReport, String>,
    notes: Vec<String>,
}

impl Proof {
    /// For a place that is so many objects deep.
    fn report(&self, property: Property, depth: usize) -> DecisionReport {
        let unknown = |reason: &str| DecisionReport::Unknown {
            reason: reason.into(),
        };
        match self.decisions.get(&property) {
            Some(Decision::Proved) => DecisionReport::Proved,
            Some(Decision::Refuted(seen)) => DecisionReport::Refuted {
                witness: scenario(Some(&seen.what), depth),
            },
            Some(Decision::Unknown(reason)) => unknown(reason),
            None => unknown("The proof was stopped before this was decided."),
        }
    }

    pub fn to_json(&self, conventions: &[&str]) -> Result<String> {
        let template = &self.conjecture.template;
        let claims = template.algorithm.claims().iter().enumerate();
        let claims =
            claims.map(|(index, it)| (it.name.clone(), self.report(Property::Claim(index), 3)));
        let deadlock_free = template
            .daemon()
            .map(|_| self.report(Property::DeadlockFree, 2));
        let conventions = conventions.iter().map(|&it| it.into());
        let report = ProofReport {
            stabilizes: self.stabilizes(),
            summary: self.headline(),
            degree: self.conjecture.degree,
            daemon: template.daemon().map(Keyword::keyword),
            no_failure: self.report(Property::NoFailure, 2),
            closed: self.report(Property::Closed, 2),
            deadlock_free,
            claims: Members(claims.collect()),
            notes: self.details().into_iter().chain(conventions).collect(),
        };
        serde_json::to_string_pretty(&report).map_err(unwritten)
    }
}
