//! Guided runs. A lesson is one or more scenarios with captions, played in order.

use crate::error::{Result, bail};
use crate::scenario::Scenario;

/// A lesson as the index lists it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Listing {
    /// Links hold this, so it never changes.
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    files: &'static [&'static str],
}

/// A lesson with its files read.
#[derive(Clone, Debug, PartialEq)]
pub struct Lesson {
    pub name: &'static str,
    pub title: &'static str,
    pub summary: &'static str,
    /// Each has at least one caption, and the lesson's title.
    pub parts: Vec<Scenario>,
}

macro_rules! lessons {
    ($($name:literal [$($suffix:literal)*] $title:literal $summary:literal)*) => {
        const LESSONS: &[Listing] = &[$(Listing {
            name: $name,
            title: $title,
            summary: $summary,
            files: &[$(include_str!(concat!("lessons/", $name, $suffix, ".json"))),*],
        }),*];
    };
}

lessons! {
    "ring" ["-1" "-2"] "Dijkstra's ring"
        "Computers in a circle take turns, and get rid of extra tokens by themselves."
    "stabilization" ["" "-2"] "Self-stabilization"
        "A network that starts as garbage puts itself right, and stays right."
    "daemons" ["-1" "-2" "-3" "-4" "-5" "-6"] "Daemons and fairness"
        "The same rules succeed or loop for ever, depending on who moves when."
    "map" ["-1" "-2" "-3"] "The map"
        "All configurations of Dijkstra's ring in one picture, where every way leads down."
    "writing" ["-1" "-2" "-3"] "Write and check your first algorithm"
        "A variable, a goal and a rule. Check finds the mistake, and you mend it."
    "useless" ["-1" "-2" "-3"] "Converging is not enough"
        "A ring that passes Check and serves nobody, and the line that finds it out."
    "potential" ["-1" "-2" "-3"] "A potential"
        "A count that falls in every step shows why an algorithm must end."
    "tree" [""] "Building on a tree"
        "One algorithm builds a tree, and another finds the largest reading on top of it."
    "liar" ["-1" "-2"] "A liar"
        "One node lies for ever. How far does the harm reach?"
    "sleeping" [""] "Sleeping"
        "Private clocks, what a wake-up costs, and what happens when a fault hits a clock."
    "primes" ["-1" "-2" "-3"] "Why primes"
        "Equal sleeps collide for ever. Prime sleeps drift apart."
    "coloring" [""] "Coloring"
        "Neighbors pick different colors: short naps in trouble, long sleeps in peace."
    "coins" ["-1" "-2" "-3" "-4" "-5" "-6"] "Primes against coins"
        "A guarantee that needs ids, or a good average that survives drift."
    "hearing" ["-1" "-2"] "Hearing only the awake"
        "If sleepers cannot be read, primes must bring neighbors together."
    "mis" [""] "Independent sets"
        "Choosing guards that never touch, with a handshake of flags."
    "matching" [""] "Matching"
        "Seduce, wait, marry, and why nobody may sleep longer afterwards."
    "simple" ["-1" "-2"] "The simple transformer"
        "Teach an existing algorithm to sleep, if it can bear any fair order of moves."
    "elaborate" ["-1" "-2" "-3"] "The elaborate transformer"
        "An alarm wave wakes the whole network. When is that worth it?"
    "synchronous" ["-1" "-2" "-lazy" "-3"] "From a synchronous algorithm to a sleeping one"
        "Flooding learns to survive faults, by rollback or lazily, and then to sleep."
    "price" ["-1" "-2" "-3"] "The price of sleep"
        "Longer sleeps save energy, and leave faults unrepaired for longer."
    "theorem" ["-1" "-2" "-3" "-4" "-5" "-6"] "Testing a theorem"
        "The few runs that disagree with the paper, and what they do and do not show."
}

/// Every lesson, in teaching order. No file is parsed.
pub fn lessons() -> &'static [Listing] {
    LESSONS
}

pub fn lesson(name: &str) -> Result<Lesson> {
    let Some(&Listing {
        name,
        title,
        summary,
        files,
    }) = LESSONS.iter().find(|listing| listing.name == name)
    else {
        let names: Vec<_> = LESSONS.iter().map(|listing| listing.name).collect();
        bail!("lesson: {name:?} is unknown; allowed: {}", names.join(", "));
    };
    let mut parts = Vec::new();
    for file in files {
        parts.push(Scenario {
            title: title.into(),
            ..Scenario::from_json(file)?
        });
    }
    Ok(Lesson {
        name,
        title,
        summary,
        parts,
    })
}
