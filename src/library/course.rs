//! Lessons and exercises, as one course.

use super::exercises::{EXERCISES, ListedExercise};
use super::lessons::{Listing, lessons};

/// About a lecture, with its homework.
pub struct Part {
    pub title: &'static str,
    names: &'static [&'static str],
}

/// No lesson has an exercise's name.
pub const PARTS: &[Part] = &[
    Part {
        title: "Networks that repair themselves",
        names: &[
            "ring",
            "tokens",
            "stabilization",
            "daemons",
            "map",
            "spiteful-daemon",
            "ring-livelock",
            "ring-13",
        ],
    },
    Part {
        title: "Write it, and have it proved",
        names: &[
            "writing",
            "mend-distances",
            "mend-matching",
            "proper-coloring",
            "independent-set",
            "useless",
            "potential",
            "why-it-ends",
            "done-for-good",
            "tree",
            "liar",
        ],
    },
    Part {
        title: "Put it to sleep",
        names: &[
            "sleeping",
            "primes",
            "coloring",
            "next-change",
            "mend-naps",
            "coins",
            "hearing",
            "mis",
            "matching",
            "simple",
            "elaborate",
            "synchronous",
            "price",
            "theorem",
            "five-wakeups",
            "beat-the-paper",
        ],
    },
];

/// The lessons that the short path leaves out, as it does all exercises.
const BEYOND_THE_PAPER: [&str; 11] = [
    "ring",
    "daemons",
    "map",
    "potential",
    "writing",
    "useless",
    "tree",
    "liar",
    "coins",
    "hearing",
    "synchronous",
];

/// How much of the course to take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Path {
    #[default]
    Whole,
    Paper,
}

/// A stop on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Lesson(&'static Listing),
    Exercise(&'static ListedExercise),
}

impl Item {
    fn named(name: &str) -> Option<Self> {
        let lesson = lessons().iter().find(|it| it.name == name);
        let exercise = EXERCISES.iter().find(|it| it.name == name);
        lesson.map(Self::Lesson).or(exercise.map(Self::Exercise))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Lesson(lesson) => lesson.name,
            Self::Exercise(exercise) => exercise.name,
        }
    }

    fn is_on(self, path: Path) -> bool {
        let is_of_paper = matches!(self, Self::Lesson(it) if !BEYOND_THE_PAPER.contains(&it.name));
        path == Path::Whole || is_of_paper
    }
}

impl Part {
    pub fn items(&self, path: Path) -> Vec<Item> {
        let items = self.names.iter().filter_map(|name| Item::named(name));
        items.filter(|item| item.is_on(path)).collect()
    }
}

impl Path {
    pub fn items(self) -> Vec<Item> {
        PARTS.iter().flat_map(|part| part.items(self)).collect()
    }

    /// What follows the item of this name, which need not itself be on the path.
    pub fn after(self, name: &str) -> Option<Item> {
        let all = Self::Whole.items();
        let place = all.iter().position(|item| item.name() == name)?;
        all[place + 1..].iter().copied().find(|it| it.is_on(self))
    }
}
