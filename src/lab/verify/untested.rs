//! What a verification leaves untested, in sentences.

use crate::algorithms::AlgorithmSpec;
use crate::lab::Witness;
use crate::language::code::Claim;
use crate::model::{EpisodeBounds, ExecutionModel, Keyword, Metric};
use crate::numbers::listed;

/// What is untested on any network: the `bound` lines that do not apply to this way of running the
/// program, and its goal if it states none.
pub fn of_rules(algorithm: &AlgorithmSpec, model: ExecutionModel) -> Vec<String> {
    let Some(program) = algorithm.rules() else {
        return Vec::new();
    };
    let (measured, reason): (&[Metric], _) = match model {
        _ if algorithm.is_transformer() => (
            &[],
            "under a transformer, only the transformer's own bounds apply",
        ),
        ExecutionModel::Sleeping => (
            &Metric::WITH_CLOCKS,
            "only a run under a daemon has steps and moves",
        ),
        ExecutionModel::Classic(_) => (&Metric::UNDER_DAEMON, "under a daemon, no node sleeps"),
    };
    let claimed = program.code().bounds.iter().map(|&(metric, _)| metric);
    let lines: Vec<_> = claimed
        .filter(|metric| !measured.contains(metric))
        .map(|metric| format!("“bound {}”", metric.keyword()))
        .collect();
    let mut sentences = Vec::new();
    if !lines.is_empty() {
        let verb = if lines.len() == 1 { "was" } else { "were" };
        sentences.push(format!(
            "The program's {} {verb} not tested: {reason}.",
            lines.join(" and ")
        ));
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

/// Why a bound was not tested on the network of this witness, as a clause. Whether a bound applies
/// never depends on the start, so any witness tells.
pub fn on_network_of(witness: &Witness) -> Option<String> {
    let algorithm = &witness.scenario.algorithm;
    let claims_none = algorithm
        .rules()
        .is_some_and(|it| it.code().bounds.is_empty());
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
