//! What a verification leaves untested, in sentences.

use std::collections::BTreeMap;

use super::Verification;
use crate::algorithms::AlgorithmSpec;
use crate::language::code::Claim;
use crate::model::{EpisodeBounds, ExecutionModel, Keyword};
use crate::numbers::listed;

/// What is untested on any network: the `bound` lines that do not apply to this way of running the
/// program, and its goal if it states none.
pub fn of_rules(algorithm: &AlgorithmSpec, model: ExecutionModel) -> Vec<String> {
    let Some(program) = algorithm.rules() else {
        return Vec::new();
    };
    let mismatch = match model {
        _ if algorithm.is_transformer() => {
            "under a transformer, only the transformer's own bounds apply"
        }
        ExecutionModel::Sleeping => "only a run under a daemon has steps and moves",
        ExecutionModel::Classic(_) => "under a daemon, no node sleeps",
    };
    let mut untested: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for (metric, _) in &program.code().bounds {
        let reason = match model.measures(*metric) && !algorithm.is_transformer() {
            true if algorithm.has_random() => "the program draws, so only a “bound expected” is",
            true => continue,
            false => mismatch,
        };
        untested
            .entry(reason)
            .or_default()
            .push(format!("“bound {}”", metric.keyword()));
    }
    let tested = algorithm.expected_bounds();
    for (expense, _) in &program.code().expected_bounds {
        if tested.iter().all(|it| it.0 != *expense) {
            let line = format!("“bound expected {}”", expense.keyword());
            untested.entry(mismatch).or_default().push(line);
        }
    }
    let sentence = |(reason, lines): (&str, Vec<String>)| {
        let verb = if lines.len() == 1 { "was" } else { "were" };
        format!(
            "The program's {} {verb} not tested: {reason}.",
            lines.join(" and ")
        )
    };
    let mut sentences: Vec<String> = untested.into_iter().map(sentence).collect();
    if algorithm.is_transformer() && algorithm.has_random() {
        sentences.push("The transformer's bounds were not tested, since its base draws.".into());
    }
    if program.code().legitimate.is_none() {
        sentences.push(
            "The program has no “legitimate” line, so only coming to rest was tested, and not what \
             the nodes then hold."
                .into(),
        );
    }
    sentences
}

/// Why a bound was not tested on the network of this result, as a clause. Whether a bound applies
/// never depends on the start, so any witness tells.
pub fn on_network_of(result: &Verification) -> Option<String> {
    let algorithm = &result.subject.algorithm;
    let Some((_, witness)) = result.witnesses().next() else {
        // The expected costs have no bound, so a `bound expected` that applied would have a witness.
        let is_moot = !algorithm.expected_bounds().is_empty();
        return is_moot.then(|| "no “bound expected” was tested: none applies".into());
    };
    let claims_none = algorithm
        .rules()
        .is_some_and(|it| it.code().bounds.is_empty() && it.code().expected_bounds.is_empty());
    match &witness.bounds {
        EpisodeBounds::Void(_) if claims_none && !algorithm.is_transformer() => None,
        EpisodeBounds::Void(reason) => Some(format!("no bound was tested: {reason}")),
        EpisodeBounds::Holds(bounds) => {
            let (metric, bound) = bounds.iter().find(|(_, it)| it.value.is_none())?;
            let (formula, unit) = (&bound.formula, metric.unit());
            Some(format!(
                "the bound of {formula} {unit}s was not tested: it has no constant"
            ))
        }
    }
}

/// For claims that were not checked, each with the reason. Those with the same one share a sentence.
pub fn claims<'a>(unchecked: impl Iterator<Item = (&'a Claim, String)>) -> Vec<String> {
    let mut unchecked: Vec<_> = unchecked.collect();
    unchecked.sort_by(|one, other| one.1.cmp(&other.1));
    let sentence = |alike: &[(&Claim, String)]| {
        let names: Vec<_> = alike.iter().map(|it| it.0.name.clone()).collect();
        match alike {
            [(claim, reason)] => format!("The {} was not checked: {reason}.", claim.title()),
            _ => format!(
                "The claims {} were not checked: {}.",
                listed(&names),
                alike[0].1
            ),
        }
    };
    unchecked
        .chunk_by(|one, next| one.1 == next.1)
        .map(sentence)
        .collect()
}
