//! The built-in exercises.

use std::sync::Arc;

use crate::error::{Result, bail};
use crate::scenario::Scenario;
use crate::scenario::exercise::Kind;

/// An exercise as the course lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListedExercise {
    /// Links and students' progress hold this, so it never changes.
    pub name: &'static str,
    pub kind: Kind,
    pub title: &'static str,
    pub summary: &'static str,
    file: &'static str,
}

macro_rules! exercises {
    ($($name:literal $kind:ident $title:literal $summary:literal)*) => {
        /// In the order of the course, from easy to hard within each of its parts.
        pub const EXERCISES: &[ListedExercise] = &[$(ListedExercise {
            name: $name,
            kind: Kind::$kind,
            title: $title,
            summary: $summary,
            file: include_str!(concat!("exercises/", $name, ".json")),
        }),*];
    };
}

exercises! {
    "tokens" Predict "Who holds a token?"
        "Read Dijkstra's two rules, and find the nodes that can move."
    "spiteful-daemon" Break "A spiteful daemon"
        "Play the daemon, and keep a naive algorithm from ever finishing."
    "ring-livelock" Break "Too few states"
        "Keep the tokens of a ring apart for ever."
    "ring-13" Break "Thirteen steps"
        "Drive Dijkstra's ring of 4 to its very worst."
    "mend-distances" Mend "Distances gone wrong"
        "It works from a clean start. Make it work from any."
    "mend-matching" Mend "A matching that waits for ever"
        "Find the rule that is missing."
    "proper-coloring" Write "Colors under any daemon"
        "Write a coloring that survives neighbors who move together."
    "independent-set" Write "An independent set"
        "One boolean a node, and the distributed daemon."
    "token-round" Write "The token must go round"
        "One token is not enough: every node must get it."
    "why-it-ends" Prove "Why does it end?"
        "Find a potential, and have it proved for networks of every size."
    "done-for-good" Prove "Done for good"
        "Find the condition that three lemmas lack."
    "largest-reading" Write "The largest reading"
        "Spread a maximum of inputs, and forget one that a fault made up."
    "next-change" Predict "Who acts next?"
        "Read the clocks, and tell which sleeper changes its color first."
    "mend-naps" Mend "Naps in step"
        "Two neighbors dodge each other for ever. Part them."
    "late-clocks" Mend "Clocks that run late"
        "Make a coloring survive drift."
    "five-wakeups" Break "Five wake-ups"
        "Find the start that takes the paper's coloring over its bound."
    "beat-the-paper" Write "Beat the paper"
        "A sleeping independent set in four wake-ups."
}

/// The exercise as a student first meets it.
pub fn exercise(name: &str) -> Result<Scenario> {
    let Some(listed) = EXERCISES.iter().find(|listed| listed.name == name) else {
        let names: Vec<_> = EXERCISES.iter().map(|listed| listed.name).collect();
        bail!(
            "exercise: {name:?} is unknown; allowed: {}",
            names.join(", ")
        );
    };
    let mut scenario = Scenario::from_json(listed.file)?;
    scenario.title = listed.title.into();
    if let Some(exercise) = &mut scenario.exercise {
        Arc::make_mut(exercise).id = name.into();
    }
    Ok(scenario)
}
