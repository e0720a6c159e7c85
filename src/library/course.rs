//! The built-in course, and what any course's built-in items stand for.

use super::exercises::{EXERCISES, exercise};
use super::lessons::lessons;
use crate::error::{Result, bail};
use crate::scenario::Scenario;
use crate::scenario::course::{Course, Item, Part};

/// The title of each part, and its items. No lesson has an exercise's name.
#[rustfmt::skip]
const PARTS: [(&str, &[&str]); 3] = [
    ("Networks that repair themselves", &[
        "ring", "tokens", "stabilization", "daemons", "map", "spiteful-daemon", "ring-livelock", "ring-13",
    ]),
    ("Write it, and have it proved", &[
        "writing", "mend-distances", "mend-matching", "proper-coloring", "independent-set", "useless", "token-round",
        "potential", "why-it-ends", "done-for-good", "tree", "largest-reading", "liar",
    ]),
    ("Put it to sleep", &[
        "sleeping", "primes", "coloring", "next-change", "mend-naps", "coins", "late-clocks", "hearing", "mis",
        "matching", "simple", "elaborate", "synchronous", "price", "theorem", "five-wakeups", "beat-the-paper",
    ]),
];

/// The short path, which has no exercises.
#[cfg(any(test, target_arch = "wasm32"))]
#[rustfmt::skip]
const OF_THE_PAPER: [&str; 10] = [
    "stabilization", "sleeping", "primes", "coloring", "mis", "matching", "simple", "elaborate", "price", "theorem",
];

/// It alone has an empty id.
pub fn built_in() -> Course {
    let item = |&name: &&str| match EXERCISES.iter().any(|it| it.name == name) {
        true => Item::Exercise(name.into()),
        false => Item::Lesson(name.into()),
    };
    let parts = PARTS.map(|(title, names)| Part {
        title: title.into(),
        items: names.iter().map(item).collect(),
    });
    Course {
        id: String::new(),
        title: "Cicada's own course".into(),
        parts: parts.into(),
    }
}

/// Of that course, only the lessons that lead straight to the paper and through it.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn is_of_the_paper(item: &Item) -> bool {
    matches!(item, Item::Lesson(name) if OF_THE_PAPER.contains(&name.as_str()))
}

impl Item {
    /// Nothing for a lesson.
    pub fn exercise(&self) -> Result<Option<Scenario>> {
        match self {
            Self::Exercise(name) => exercise(name).map(Some),
            Self::Own(scenario) if self.is_exercise() => Ok(Some((**scenario).clone())),
            _ => Ok(None),
        }
    }
}

impl Course {
    /// Fails if it names something that this version lacks.
    pub fn require_known_items(&self) -> Result<()> {
        for item in self.items() {
            let (is_known, name) = match item {
                Item::Lesson(name) => (lessons().iter().any(|it| it.name == name), name),
                Item::Exercise(name) => (EXERCISES.iter().any(|it| it.name == name), name),
                Item::Own(_) => continue,
            };
            if !is_known {
                bail!("the course names {name:?}, which this version of Cicada does not have");
            }
        }
        Ok(())
    }
}
