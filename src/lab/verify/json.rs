//! The reports of `cicada verify --json`.

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::{Finding, Verification};
use crate::error::{Error, Result};
use crate::lab::{Metric, Witness};
use crate::model::{ExecutionModel, Keyword};

/// An object whose keys depend on the execution model, in the order given.
struct Members<T>(Vec<(&'static str, T)>);

impl<T: Serialize> Serialize for Members<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// After a failure, the counts and measures are null.
#[derive(Serialize)]
struct VerificationReport {
    starts: Option<u64>,
    converged: Option<u64>,
    deadlocks: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    fair: Option<Option<bool>>,
    closed: Option<bool>,
    silent: Option<bool>,
    #[serde(flatten)]
    worst: Members<Option<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    daemon: Option<&'static str>,
    notes: Vec<String>,
    witnesses: Members<Option<Box<RawValue>>>,
}

fn worst_values(
    model: ExecutionModel,
    worst: impl Fn(Metric) -> Option<u64>,
) -> Members<Option<u64>> {
    let key = |metric| match metric {
        Metric::Rounds => "worstRounds",
        Metric::Awake => "worstAwake",
        Metric::Steps => "worstSteps",
        Metric::Moves => "worstMoves",
    };
    Members(
        model
            .metrics()
            .iter()
            .map(|&it| (key(it), worst(it)))
            .collect(),
    )
}

/// The conventions, what was not tested, and what there is to say of the witnesses.
fn notes<'a>(
    conventions: &[&str],
    untested: Vec<String>,
    witnesses: impl Iterator<Item = &'a Witness>,
) -> Vec<String> {
    let mut notes: Vec<String> = conventions.iter().map(|&it| it.into()).collect();
    notes.extend(untested);
    notes.extend(witnesses.filter_map(Witness::note));
    notes.dedup();
    notes
}

/// The witness's scenario file, for a place that is so many objects deep.
fn scenario(witness: Option<&Witness>, depth: usize) -> Result<Option<Box<RawValue>>> {
    let new_line = format!("\n{}", "  ".repeat(depth));
    let file = witness.map(|it| it.scenario.to_json().trim_end().replace('\n', &new_line));
    file.map(RawValue::from_string)
        .transpose()
        .map_err(unwritten)
}

fn unwritten(error: serde_json::Error) -> Error {
    Error::new(format!("the report could not be written: {error}"))
}

pub fn verification(result: &Verification, conventions: &[&str]) -> Result<String> {
    let counts = result.counts;
    let daemon = counts.fairness.map(|it| it.daemon);
    let model = ExecutionModel::from(daemon);
    let is_whole = result.failure().is_none();
    let worst = model
        .metrics()
        .iter()
        .map(|&it| (it.keyword(), Finding::most(it)));
    let findings = worst.chain([
        ("livelock", Finding::Livelock),
        ("pastBound", Finding::PastBound),
        ("deadlock", Finding::Deadlock),
        ("leaves", Finding::Relapse),
        ("failure", Finding::Failure),
    ]);
    let witnesses = findings.map(|(key, it)| Ok((key, scenario(result.witness(it), 2)?)));
    let report = VerificationReport {
        starts: is_whole.then_some(counts.starts),
        converged: is_whole.then_some(counts.converged),
        deadlocks: is_whole.then_some(counts.deadlocks),
        fair: counts.fairness.map(|it| is_whole.then_some(it.is_fair)),
        closed: is_whole.then_some(result.witness(Finding::Relapse).is_none()),
        silent: is_whole.then_some(counts.is_silent),
        worst: worst_values(model, |it| Some(result.witness(Finding::most(it))?.value)),
        daemon: daemon.map(Keyword::keyword),
        notes: notes(
            conventions,
            result.untested(),
            result.witnesses().map(|(_, it)| it),
        ),
        witnesses: Members(witnesses.collect::<Result<_>>()?),
    };
    serde_json::to_string_pretty(&report).map_err(unwritten)
}

#[cfg(not(target_arch = "wasm32"))]
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct CheckReport<'a> {
    holds: Option<bool>,
    summary: String,
    up_to: u32,
    finished_up_to: u32,
    networks: u64,
    starts: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    daemon: Option<&'static str>,
    #[serde(flatten)]
    worst: Members<Option<u64>>,
    transformers: Option<Members<TransformerReport<'a>>>,
    notes: Vec<String>,
    counterexample: Option<Box<RawValue>>,
}

#[cfg(not(target_arch = "wasm32"))]
#[derive(Serialize)]
struct TransformerReport<'a> {
    /// Null if nothing speaks against it, but the check was stopped.
    holds: Option<bool>,
    #[serde(rename = "T")]
    t: Option<u64>,
    reason: Option<&'a str>,
}

#[cfg(not(target_arch = "wasm32"))]
pub fn check(check: &super::Check, conventions: &[&str]) -> Result<String> {
    let verdict = check.verdict();
    let transformers = verdict.assumptions.iter().map(|assumption| {
        let reason = assumption.objection.as_deref();
        let holds = match reason {
            Some(_) => Some(false),
            None => verdict.is_complete.then_some(true),
        };
        let t = (holds == Some(true)).then_some(assumption.t);
        (
            assumption.transformer(),
            TransformerReport { holds, t, reason },
        )
    });
    let applies = !verdict.assumptions.is_empty() && verdict.networks > 0;
    let report = CheckReport {
        holds: verdict.holds(),
        summary: verdict.headline(),
        up_to: verdict.up_to,
        finished_up_to: verdict.finished_up_to,
        networks: verdict.networks,
        starts: verdict.starts,
        daemon: verdict.daemon.map(Keyword::keyword),
        worst: worst_values(verdict.daemon.into(), |it| verdict.worst(it)),
        transformers: applies.then(|| Members(transformers.collect())),
        notes: notes(
            conventions,
            verdict.untested(),
            check.counterexample().into_iter(),
        ),
        counterexample: scenario(check.counterexample(), 1)?,
    };
    serde_json::to_string_pretty(&report).map_err(unwritten)
}
