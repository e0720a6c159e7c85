//! Words that Cicada wrote about one run, and that are false of another.
//!
//! A file does not say who wrote its title and caption, so each is recognized by its text. Once the
//! user has changed one, it is theirs, and stays.

use std::sync::LazyLock;

use crate::library::EXAMPLES;
use crate::model::{Keyword, Metric};
use crate::scenario::Scenario;

static EXAMPLE_SCENARIOS: LazyLock<Vec<Scenario>> = LazyLock::new(|| {
    let scenarios = EXAMPLES.iter().filter_map(|it| it.scenario().ok());
    scenarios.collect()
});

impl Scenario {
    /// Without the words of an example, a witness or a side of a comparison.
    pub(super) fn without_generated_words(&self) -> Self {
        let mut scenario = self.clone().without_witness_caption();
        let examples = || EXAMPLE_SCENARIOS.iter();
        if examples().any(|it| it.caption == self.caption) {
            scenario.caption.clear();
        }
        // The title of a lesson or an exercise names the task, whatever the run.
        let is_task = self.exercise.is_some() || !self.captions.is_empty();
        let is_examples =
            examples().any(|it| it.title == self.title && it.algorithm == self.algorithm);
        if !is_task && (is_examples || self.title == self.rules_in_words()) {
            scenario.title.clear();
        }
        scenario
    }

    /// An example invites faults and the daemon's choices, but a witness is about one exact run.
    pub(super) fn without_witness_caption(mut self) -> Self {
        if is_witness_caption(&self.caption) {
            self.caption.clear();
        }
        self
    }
}

/// How a witness's verdict begins, if it has no number.
const ENDINGS: [&str; 7] = [
    "never converges",
    "never converges, though its daemon is fair: no node stays enabled for ever without moving",
    "never converges, but only because its daemon is unfair: a node stays enabled for ever, and is \
     never picked",
    "gets stuck: it is not legitimate, and no node will ever move",
    "is legitimate, and does not stay so",
    "had not converged when it was stopped",
    "fails: a node would write what the program rules out",
];

/// Whether the lab's `Witness` writes this caption. Links hold captions of every release, so a form
/// that the lab no longer writes stays here.
fn is_witness_caption(caption: &str) -> bool {
    let sentence = match caption.split_once(" The witness is too long to store: ") {
        Some((sentence, note)) if note.ends_with("may end otherwise.") => sentence,
        _ => caption,
    };
    let verdict = ["This start ", "This run "]
        .into_iter()
        .find_map(|subject| sentence.strip_prefix(subject)?.strip_suffix('.'));
    verdict.is_some_and(|it| !it.contains(". ") && !it.contains('\n') && is_verdict(it))
}

fn is_verdict(verdict: &str) -> bool {
    if verdict.starts_with("fails in ") {
        return verdict.contains(", at line ");
    }
    let against_bound = ["; the bound is ", ", which exceeds the bound "]
        .into_iter()
        .find_map(|relation| verdict.split_once(relation))
        .filter(|(_, bound)| bound.ends_with(')'));
    let cost = verdict
        .split_once("; no guarantee applies: ")
        .or(against_bound)
        .map_or(verdict, |(cost, _)| cost);
    ENDINGS.contains(&cost) || cost.strip_prefix("takes ").is_some_and(is_count)
}

/// Whether it is a count such as "1,024 rounds".
fn is_count(text: &str) -> bool {
    let digits: String = text.chars().filter(char::is_ascii_digit).collect();
    let counts = |value| Metric::ALL.iter().any(|(_, it)| it.count(value) == text);
    digits.parse().is_ok_and(counts)
}
