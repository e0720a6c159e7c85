//! The reports of `cicada verify --json`.

use std::fmt::Display;

use super::{Finding, Verification};
use crate::lab::{Metric, Witness};
use crate::model::{ExecutionModel, Keyword};
use crate::scenario::Quoted;

/// A key, and its value as JSON. Nothing stands for null.
type Member = (&'static str, Option<String>);

fn plain(value: impl Display) -> Option<String> {
    Some(value.to_string())
}

fn scenario(witness: Option<&Witness>) -> Option<String> {
    witness.map(|witness| witness.scenario.to_json().trim_end().into())
}

fn object(members: impl IntoIterator<Item = Member>) -> String {
    let line = |(key, value): Member| {
        let value = value.unwrap_or("null".into());
        format!("  \"{key}\": {}", value.replace('\n', "\n  "))
    };
    let lines: Vec<_> = members.into_iter().map(line).collect();
    format!("{{\n{}\n}}", lines.join(",\n"))
}

fn notes(conventions: &[&str]) -> Member {
    let quoted: Vec<_> = conventions
        .iter()
        .map(|it| Quoted(it).to_string())
        .collect();
    ("notes", plain(format_args!("[{}]", quoted.join(", "))))
}

/// The key of a metric's worst value, and the kind of its witness.
fn worst_of(metric: Metric) -> (&'static str, Finding) {
    match metric {
        Metric::Rounds => ("worstRounds", Finding::MostRounds),
        Metric::Awake => ("worstAwake", Finding::MostWakeups),
        Metric::Steps => ("worstSteps", Finding::MostSteps),
        Metric::Moves => ("worstMoves", Finding::MostMoves),
    }
}

pub fn verification(result: &Verification, conventions: &[&str]) -> String {
    let counts = result.counts;
    let mut members = vec![
        ("starts", plain(counts.starts)),
        ("converged", plain(counts.converged)),
        ("deadlocks", plain(counts.deadlocks)),
    ];
    members.extend(counts.fairness.map(|it| ("fair", plain(it.is_fair))));
    members.push(("closed", plain(result.witness(Finding::Relapse).is_none())));
    members.push(("silent", plain(counts.is_silent)));
    let mut witnesses = Vec::new();
    for &metric in ExecutionModel::from(counts.fairness.map(|it| it.daemon)).metrics() {
        let (key, finding) = worst_of(metric);
        members.push((key, result.witness(finding).and_then(|it| plain(it.value))));
        witnesses.push((metric.keyword(), finding));
    }
    if result.failure().is_some() {
        for (_, value) in &mut members {
            *value = None;
        }
    }
    witnesses.extend([
        ("livelock", Finding::Livelock),
        ("pastBound", Finding::PastBound),
        ("deadlock", Finding::Deadlock),
        ("leaves", Finding::Relapse),
        ("failure", Finding::Failure),
    ]);
    let witnesses = witnesses.into_iter();
    let witnesses = witnesses.map(|(key, finding)| (key, scenario(result.witness(finding))));
    members.extend(
        counts
            .fairness
            .map(|it| ("daemon", plain(Quoted(it.daemon.keyword())))),
    );
    members.push(notes(conventions));
    members.push(("witnesses", Some(object(witnesses))));
    object(members)
}

#[cfg(not(target_arch = "wasm32"))]
pub fn check(check: &super::Check, conventions: &[&str]) -> String {
    let verdict = check.verdict();
    let mut members = vec![
        ("holds", verdict.holds().and_then(plain)),
        ("summary", plain(Quoted(&verdict.headline()))),
        ("upTo", plain(verdict.up_to)),
        ("networks", plain(verdict.networks)),
        ("starts", plain(verdict.starts)),
    ];
    members.extend(
        verdict
            .daemon
            .map(|it| ("daemon", plain(Quoted(it.keyword())))),
    );
    for &metric in ExecutionModel::from(verdict.daemon).metrics() {
        members.push((worst_of(metric).0, verdict.worst(metric).and_then(plain)));
    }
    let transformers = verdict.assumptions.iter().map(|assumption| {
        let objection = assumption.objection.as_deref();
        let members = [
            ("holds", plain(objection.is_none())),
            ("T", plain(assumption.t).filter(|_| objection.is_none())),
            ("reason", objection.map(Quoted).and_then(plain)),
        ];
        (assumption.transformer(), Some(object(members)))
    });
    let applies = !verdict.assumptions.is_empty() && verdict.networks > 0;
    members.push(("transformers", applies.then(|| object(transformers))));
    members.push(notes(conventions));
    members.push(("counterexample", scenario(check.counterexample())));
    object(members)
}
