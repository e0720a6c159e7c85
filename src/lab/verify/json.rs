//! The reports of `cicada verify --json`, and the pieces that `cicada prove` shares with them.

use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::expectation::Expectation;
use super::{Finding, Verification};
use crate::error::{Error, Result};
use crate::lab::{Metric, Witness};
use crate::model::{ExecutionModel, Expense, Keyword};
use crate::scenario::Scenario;

/// An object whose keys depend on the execution model, in the order given.
pub struct Members<T, K = &'static str>(pub Vec<(K, T)>);

impl<T: Serialize, K: Serialize> Serialize for Members<T, K> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

#[derive(Serialize)]
struct ClaimReport {
    holds: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    witness: Option<Box<RawValue>>,
}

fn claim(name: &str, holds: Option<bool>, witness: Option<&Witness>) -> (String, ClaimReport) {
    let witness = scenario(witness, 3);
    (name.into(), ClaimReport { holds, witness })
}

/// The keys that only a daemon has.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Warnings {
    frozen: Option<u64>,
    unused_rules: Option<Vec<String>>,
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
    expected: Option<Members<Option<Expectation>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    daemon: Option<&'static str>,
    #[serde(flatten)]
    warnings: Option<Warnings>,
    claims: Members<ClaimReport, String>,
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

/// Nothing unless the check works them out. A measure that `known` lacks is null.
fn expected_values(
    subject: &Scenario,
    known: &[(Expense, Option<Expectation>)],
) -> Option<Members<Option<Expectation>>> {
    let member = |expense: Expense| {
        let value = known.iter().find(|it| it.0 == expense);
        (expense.keyword(), value.and_then(|it| it.1))
    };
    let members = || Members(Expense::under(subject.model()).map(member).into());
    subject.algorithm.has_expectations().then(members)
}

/// The conventions, what was not tested, and what there is to say of the witnesses.
fn notes<'a>(
    conventions: &[&str],
    untested: Vec<String>,
    witnesses: impl Iterator<Item = &'a Witness>,
) -> Vec<String> {
    let mut notes: Vec<String> = conventions.iter().map(|&it| it.into()).collect();
    notes.extend(untested);
    notes.extend(witnesses.filter_map(|it| it.note.clone()));
    notes.dedup();
    notes
}

/// The witness's scenario file, for a place that is so many objects deep.
pub fn scenario(witness: Option<&Witness>, depth: usize) -> Option<Box<RawValue>> {
    witness?.scenario.to_nested_json(depth)
}

pub fn unwritten(error: serde_json::Error) -> Error {
    Error::new(format!("the report could not be written: {error}"))
}

pub fn verification(result: &Verification, conventions: &[&str]) -> Result<String> {
    let counts = &result.counts;
    let daemon = counts.fairness.map(|it| it.daemon);
    let model = ExecutionModel::from(daemon);
    let is_whole = result.failure().is_none();
    let most = |&metric: &Metric| (metric.keyword(), Finding::most(metric));
    let mut worst: Vec<_> = model.metrics().iter().map(most).collect();
    if result.subject.algorithm.has_expectations() {
        worst.extend(Expense::under(model).map(|expense| {
            let key = match expense {
                Expense::Steps => "expectedSteps",
                Expense::Moves => "expectedMoves",
                Expense::Rounds => "expectedRounds",
                Expense::Energy => "expectedEnergy",
            };
            (key, Finding::MostExpected(expense))
        }));
    }
    let past_bounds = model.metrics().iter().map(|&it| Finding::PastBound(it));
    let past_bound = past_bounds
        .chain(Expense::under(model).map(Finding::PastExpected))
        .find(|&it| result.witness(it).is_some());
    let expected: Vec<_> = counts
        .expected
        .iter()
        .map(|it| (it.expense, it.value))
        .collect();
    let claims = result.claims().enumerate().map(|(index, (it, status))| {
        claim(
            &it.name,
            status.holds(),
            result.witness(Finding::Claim(index)),
        )
    });
    let findings = worst.into_iter().chain([
        ("livelock", Finding::Livelock),
        (
            "pastBound",
            past_bound.unwrap_or(Finding::PastBound(Metric::Rounds)),
        ),
        ("deadlock", Finding::Deadlock),
        ("leaves", Finding::Relapse),
        ("failure", Finding::Failure),
    ]);
    let findings = findings.chain(daemon.map(|_| ("frozen", Finding::Frozen)));
    let witnesses = findings.map(|(key, it)| (key, scenario(result.witness(it), 2)));
    let report = VerificationReport {
        starts: is_whole.then_some(counts.starts),
        converged: is_whole.then_some(counts.converged),
        deadlocks: is_whole.then_some(counts.deadlocks),
        fair: counts.fairness.map(|it| is_whole.then_some(it.is_fair)),
        closed: is_whole.then_some(result.witness(Finding::Relapse).is_none()),
        silent: is_whole.then_some(counts.is_silent),
        worst: worst_values(model, |it| Some(result.witness(Finding::most(it))?.value)),
        expected: expected_values(&result.subject, &expected),
        daemon: daemon.map(Keyword::keyword),
        warnings: daemon.map(|_| Warnings {
            frozen: is_whole.then_some(counts.frozen),
            unused_rules: is_whole.then(|| counts.unused_rules.clone()),
        }),
        claims: Members(claims.collect()),
        notes: notes(
            conventions,
            [result.warnings(), result.untested()].concat(),
            result.witnesses().map(|(_, it)| it),
        ),
        witnesses: Members(witnesses.collect()),
    };
    serde_json::to_string_pretty(&report).map_err(unwritten)
}

#[cfg(not(target_arch = "wasm32"))]
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct CheckReport {
    holds: Option<bool>,
    summary: String,
    /// All three are null for the graphs of a file.
    up_to: Option<u32>,
    finished_up_to: Option<u32>,
    spare_ids_up_to: Option<u32>,
    networks: u64,
    starts: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    daemon: Option<&'static str>,
    #[serde(flatten)]
    worst: Members<Option<u64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    expected: Option<Members<Option<Expectation>>>,
    transformers: Option<Members<TransformerReport>>,
    #[serde(flatten)]
    warnings: Option<Warnings>,
    claims: Members<ClaimReport, String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    search: Option<SearchReport>,
    notes: Vec<String>,
    counterexample: Option<Box<RawValue>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frozen_witness: Option<Box<RawValue>>,
}

#[cfg(not(target_arch = "wasm32"))]
#[derive(Serialize)]
struct TransformerReport {
    /// Null if nothing speaks against it, but the check was stopped.
    holds: Option<bool>,
    #[serde(rename = "T")]
    t: Option<u64>,
    reason: Option<String>,
}

#[cfg(not(target_arch = "wasm32"))]
#[derive(Serialize)]
struct SearchReport {
    networks: u64,
    runs: u64,
    found: bool,
}

#[cfg(not(target_arch = "wasm32"))]
pub fn check(verdict: &super::Verdict, conventions: &[&str]) -> Result<String> {
    let total = verdict.total();
    let transformers = verdict.transformers().map(|(transformer, suitability)| {
        let reason = suitability.objection();
        let holds = match reason {
            Some(_) => Some(false),
            None => verdict.is_complete().then_some(true),
        };
        let t = (holds == Some(true)).then_some(suitability.t);
        (transformer.name, TransformerReport { holds, t, reason })
    });
    let transformers = Members(transformers.collect());
    let witness = |finding| total.witnesses.get(&finding).map(|it| &it.what);
    let written = verdict.template.algorithm.written_claims();
    let claims = verdict
        .lines()
        .into_iter()
        .filter_map(|line| match line.finding {
            Finding::Claim(it) => Some(claim(
                &written[it].name,
                line.standing.holds(),
                witness(line.finding),
            )),
            _ => None,
        });
    let counterexample = total.counterexample().map(|it| &it.what);
    let by_size = |nodes| (verdict.scope != super::verdict::Scope::File).then_some(nodes);
    let daemon = verdict.template.daemon();
    let has_failed = witness(Finding::Failure).is_some();
    let remarks = [
        verdict.warnings(),
        verdict.untested(),
        Vec::from_iter(verdict.search_sentence()),
    ];
    let report = CheckReport {
        holds: verdict.holds(),
        summary: verdict.headline(),
        up_to: by_size(verdict.up_to()),
        finished_up_to: by_size(verdict.finished_up_to),
        spare_ids_up_to: verdict.spare_ids_up_to(),
        networks: total.networks,
        starts: total.starts,
        daemon: daemon.map(Keyword::keyword),
        worst: worst_values(daemon.into(), |it| verdict.worst(it)),
        expected: expected_values(&verdict.template, &verdict.expected()),
        transformers: (!transformers.0.is_empty() && total.networks > 0).then_some(transformers),
        warnings: daemon.map(|_| Warnings {
            frozen: (!has_failed).then_some(total.frozen),
            unused_rules: total.unused_rules.clone().filter(|_| !has_failed),
        }),
        claims: Members(claims.collect()),
        search: verdict.searched.as_ref().map(|it| SearchReport {
            networks: it.found.networks,
            runs: it.runs,
            found: !it.found.witnesses.is_empty(),
        }),
        notes: notes(conventions, remarks.concat(), counterexample.into_iter()),
        counterexample: scenario(counterexample, 1),
        frozen_witness: scenario(witness(Finding::Frozen), 1),
    };
    serde_json::to_string_pretty(&report).map_err(unwritten)
}
