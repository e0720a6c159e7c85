//! An exercise: what is asked, what the student may change, and the goal. The rest of its scenario is
//! the student's answer, as far as that has come.

mod json;

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::{Scenario, Start};
use crate::language::frame;
use crate::limits::MAX_PREDICTIONS;
use crate::model::{Keyword, Metric};
use crate::network::Id;

/// Each question of a Predict exercise has so many seeds to choose its start from.
pub const SEEDS_PER_QUESTION: u64 = 100;
const SEEDS_PER_STUDENT: u64 = SEEDS_PER_QUESTION * MAX_PREDICTIONS as u64;
pub const DEFAULT_STREAK: usize = 3;
pub const DEFAULT_SIZE: u32 = 4;

#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    /// What progress is kept under. It may be empty.
    pub id: String,
    pub statement: String,
    pub hints: Vec<String>,
    pub task: Task,
    /// Who hands it in.
    pub student: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Predict {
        /// How many questions must be answered rightly in a row.
        streak: usize,
        /// The nodes that the student named, for each question so far.
        answers: Vec<Vec<Id>>,
        /// Whether the student's name chooses the questions.
        #[serde(default)]
        is_by_name: bool,
    },
    Break(Challenge),
    Mend(Specification),
    Write(Specification),
    Prove(Specification),
}

/// What a Break exercise asks for, and by what means.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Challenge {
    /// The cost to reach. With none, the run must livelock.
    pub cost: Option<(Metric, u64)>,
    pub sets_start: bool,
    pub plays_daemon: bool,
}

/// What a student's program must do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Specification {
    /// The declarations that belong to the exercise.
    pub fixed: String,
    /// What follows them when the student begins.
    pub starter: String,
    /// Fixed lines that follow the student's text. If there are any, the student writes only the defs that they use.
    /// A Prove exercise has its lemmas here, and with none it asks for a potential.
    #[serde(default)]
    pub closing: String,
    /// It is checked on every network of up to so many nodes, or proved up to this degree.
    pub up_to: u32,
    #[serde(default)]
    pub restrictions: BTreeSet<Restriction>,
}

/// What a student's program may not do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Restriction {
    /// Be synchronous, which leaves the hard part to rollback.
    RulesOnly,
    NoVariables,
    NoIds,
    NoDraws,
}

impl Keyword for Restriction {
    const ALL: &'static [(&'static str, Self)] = &[
        ("rules-only", Self::RulesOnly),
        ("no-variables", Self::NoVariables),
        ("no-ids", Self::NoIds),
        ("no-draws", Self::NoDraws),
    ];
}

/// Those of an exercise that names none. Version 2 could not judge draws.
fn implied_restrictions(fixed: &str) -> BTreeSet<Restriction> {
    BTreeSet::from_iter((!frame::bounds_an_expectation(fixed)).then_some(Restriction::NoDraws))
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Predict,
    Break,
    Mend,
    Write,
    Prove,
}

impl Keyword for Kind {
    const ALL: &'static [(&'static str, Self)] = &[
        ("predict", Self::Predict),
        ("break", Self::Break),
        ("mend", Self::Mend),
        ("write", Self::Write),
        ("prove", Self::Prove),
    ];
}

impl Kind {
    pub fn title(self) -> &'static str {
        match self {
            Self::Predict => "Predict",
            Self::Break => "Break",
            Self::Mend => "Mend",
            Self::Write => "Write",
            Self::Prove => "Prove",
        }
    }
}

impl Task {
    pub fn kind(&self) -> Kind {
        match self {
            Self::Predict { .. } => Kind::Predict,
            Self::Break(_) => Kind::Break,
            Self::Mend(_) => Kind::Mend,
            Self::Write(_) => Kind::Write,
            Self::Prove(_) => Kind::Prove,
        }
    }

    pub fn specification(&self) -> Option<&Specification> {
        match self {
            Self::Mend(it) | Self::Write(it) | Self::Prove(it) => Some(it),
            Self::Predict { .. } | Self::Break(_) => None,
        }
    }

    /// The program that is graded, if a student hands in this text.
    pub fn framed(&self, text: &str) -> Option<String> {
        let Specification { fixed, closing, .. } = self.specification()?;
        Some(match self {
            Self::Prove(_) => frame::impose_around(fixed, text, closing, &["def", "potential"]),
            _ if closing.is_empty() => frame::impose(fixed, text),
            _ => frame::impose_around(fixed, text, closing, &["def"]),
        })
    }

    /// Whether version 2 of the scenario file is too old for it.
    pub(super) fn is_of_version_3(&self) -> bool {
        match self {
            Self::Predict { is_by_name, .. } => *is_by_name,
            Self::Break(_) => false,
            Self::Mend(it) | Self::Write(it) => !it.closing.is_empty() || it.names_restrictions(),
            Self::Prove(_) => true,
        }
    }

    /// The seed of a student's first question. Handed-in answers depend on it, so it never changes.
    pub fn first_seed(&self, student: &str) -> u64 {
        const NAMES: u64 = 1 << 24;
        let name = plain_name(student);
        if name.is_empty()
            || !matches!(
                self,
                Self::Predict {
                    is_by_name: true,
                    ..
                }
            )
        {
            return 0;
        }
        let mut crc = flate2::Crc::new();
        crc.update(name.as_bytes());
        (1 + u64::from(crc.sum()) % NAMES) * SEEDS_PER_STUDENT
    }
}

/// A name without what may differ each time that it is typed: case, spaces, and how accents are encoded.
pub fn plain_name(student: &str) -> String {
    let words: Vec<&str> = student.split_whitespace().collect();
    words.join(" ").to_lowercase().nfc().collect()
}

impl Specification {
    /// The program that the student begins with.
    pub fn first_text(&self) -> String {
        format!(
            "{}\n{}{}",
            self.fixed.trim_end(),
            self.starter,
            self.closing
        )
    }

    fn names_restrictions(&self) -> bool {
        self.restrictions != implied_restrictions(&self.fixed)
    }
}

impl Scenario {
    pub(crate) fn task(&self) -> Option<&Task> {
        self.exercise.as_deref().map(|exercise| &exercise.task)
    }

    /// Who hands it in, if it is an answer and they have said.
    pub(crate) fn student(&self) -> &str {
        self.exercise.as_ref().map_or("", |it| &it.student)
    }

    /// Whether its start is a question that has yet to be answered, and that no picture may give away.
    pub(crate) fn is_asking(&self) -> bool {
        match (self.task(), self.start) {
            (Some(Task::Predict { answers, .. }), Start::Random(seed)) => {
                seed % SEEDS_PER_STUDENT / SEEDS_PER_QUESTION == answers.len() as u64
            }
            _ => false,
        }
    }
}

impl Exercise {
    /// What tells it from other exercises: its id, or with none, its statement.
    pub(crate) fn key(&self) -> String {
        if self.id.is_empty() {
            self.statement.clone()
        } else {
            self.id.clone()
        }
    }
}
