//! An exercise: what is asked, what the student may change, and the goal. The rest of its scenario is
//! the student's answer, as far as that has come.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use super::json::{Json, Object};
use super::pretty::write_json;
use super::{Scenario, Start};
use crate::error::Result;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::language::frame;
use crate::limits::{
    MAX_DEGREE_PROVED, MAX_HINTS, MAX_ID, MAX_NODES, MAX_NODES_CHECKED, MAX_PREDICTIONS, MAX_ROUND,
};
use crate::model::{Keyword, Metric};
use crate::network::Id;

/// Each question of a Predict exercise has so many seeds to choose its start from.
pub const SEEDS_PER_QUESTION: u64 = 100;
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
    /// In a Prove exercise, the claims that follow the student's defs. With none, a potential is asked for.
    #[serde(default)]
    pub lemmas: String,
    /// It is checked on every network of up to so many nodes, or proved up to this degree.
    pub up_to: u32,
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
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn framed(&self, text: &str) -> Option<String> {
        Some(match self {
            Self::Prove(it) => frame::impose_on_proof(&it.fixed, text, &it.lemmas),
            _ => frame::impose(&self.specification()?.fixed, text),
        })
    }
}

impl Specification {
    /// The program that the student begins with.
    pub fn first_text(&self) -> String {
        format!("{}\n{}{}", self.fixed.trim_end(), self.starter, self.lemmas)
    }
}

impl Scenario {
    pub(crate) fn task(&self) -> Option<&Task> {
        self.exercise.as_deref().map(|exercise| &exercise.task)
    }

    /// Whether its start is a question that has yet to be answered, and that no picture may give away.
    pub(crate) fn is_asking(&self) -> bool {
        match (self.task(), self.start) {
            (Some(Task::Predict { answers, .. }), Start::Random(seed)) => {
                seed / SEEDS_PER_QUESTION == answers.len() as u64
            }
            _ => false,
        }
    }
}

const COMMON_KEYS: [&str; 5] = ["kind", "id", "statement", "hints", "student"];
const LIVELOCK: &str = "livelock";
const CHANGES: [&str; 2] = ["start", "daemon"];

impl Exercise {
    /// What tells it from other exercises: its id, or with none, its statement.
    pub(crate) fn key(&self) -> String {
        if self.id.is_empty() {
            self.statement.clone()
        } else {
            self.id.clone()
        }
    }

    pub(crate) fn from_json(text: &str) -> Result<Self> {
        Self::read(&Json::parse(text)?)
    }

    pub(super) fn read(json: &Json) -> Result<Self> {
        let object = json.object()?;
        let kind = Kind::ALL[object.require("kind")?.one_of(&Kind::keywords())?].1;
        let own_keys: &[&str] = match kind {
            Kind::Predict => &["streak", "answers"],
            Kind::Break => &["goal", "atLeast", "change"],
            Kind::Mend | Kind::Write => &["fixed", "starter", "upTo"],
            Kind::Prove => &["fixed", "starter", "lemmas", "degree"],
        };
        let object = object.only(&[&COMMON_KEYS, own_keys].concat())?;
        let hint = |hint: &Json| Ok(hint.text()?.into_owned());
        let hints = object.optional("hints").map(|it| it.list(MAX_HINTS, hint));
        Ok(Self {
            id: object.text("id")?,
            statement: object.require("statement")?.text()?.into_owned(),
            hints: hints.transpose()?.unwrap_or_default(),
            task: match kind {
                Kind::Predict => read_predictions(&object)?,
                Kind::Break => Task::Break(read_challenge(&object)?),
                Kind::Mend => Task::Mend(read_specification(&object)?),
                Kind::Write => Task::Write(read_specification(&object)?),
                Kind::Prove => Task::Prove(read_specification(&object)?),
            },
            student: object.text("student")?,
        })
    }
}

fn read_predictions(object: &Object) -> Result<Task> {
    let id = |id: &Json| Ok(id.integer(1..=MAX_ID.into())? as Id);
    let answers = object.optional("answers");
    let answers = answers.map(|it| it.list(MAX_PREDICTIONS, |it| it.list(MAX_NODES, id)));
    let streak = object.integer("streak", 1..=MAX_PREDICTIONS as u64)?;
    Ok(Task::Predict {
        streak: streak.map_or(DEFAULT_STREAK, |streak| streak as usize),
        answers: answers.transpose()?.unwrap_or_default(),
    })
}

fn read_challenge(object: &Object) -> Result<Challenge> {
    let mut goals = Metric::keywords();
    goals.push(LIVELOCK);
    let metric = Metric::ALL.get(object.require("goal")?.one_of(&goals)?);
    let cost = match (metric, object.get("atLeast")) {
        (None, None) => None,
        (None, Some(cost)) => return Err(cost.error("a livelock has no cost; leave this out")),
        (Some(&(_, metric)), _) => {
            Some((metric, object.require("atLeast")?.integer(1..=MAX_ROUND)?))
        }
    };
    let list = object.require("change")?;
    let changes = list.list(CHANGES.len(), |it| it.one_of(&CHANGES))?;
    if changes.is_empty() {
        return Err(list.refuse("\"start\", \"daemon\" or both"));
    }
    Ok(Challenge {
        cost,
        sets_start: changes.contains(&0),
        plays_daemon: changes.contains(&1),
    })
}

fn read_specification(object: &Object) -> Result<Specification> {
    let up_to = object.integer("upTo", 1..=MAX_NODES_CHECKED.into())?;
    let degree = object.integer("degree", 1..=MAX_DEGREE_PROVED.into())?;
    Ok(Specification {
        lemmas: object.text("lemmas")?,
        fixed: object.require("fixed")?.text()?.into_owned(),
        starter: object.require("starter")?.text()?.into_owned(),
        up_to: up_to.or(degree).map_or(DEFAULT_SIZE, |it| it as u32),
    })
}

/// Its object in a scenario file.
impl Serialize for Exercise {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("kind", self.task.kind().keyword())?;
        if !self.id.is_empty() {
            object.serialize_entry("id", &self.id)?;
        }
        object.serialize_entry("statement", &self.statement)?;
        object.serialize_entry("hints", &self.hints)?;
        match &self.task {
            Task::Predict { streak, answers } => {
                object.serialize_entry("streak", streak)?;
                object.serialize_entry("answers", answers)?;
            }
            Task::Break(challenge) => {
                if let Some((metric, cost)) = challenge.cost {
                    object.serialize_entry("goal", metric.keyword())?;
                    object.serialize_entry("atLeast", &cost)?;
                } else {
                    object.serialize_entry("goal", LIVELOCK)?;
                }
                let changes = CHANGES
                    .into_iter()
                    .zip([challenge.sets_start, challenge.plays_daemon]);
                let allowed = changes.filter_map(|(name, is_allowed)| is_allowed.then_some(name));
                object.serialize_entry("change", &Vec::from_iter(allowed))?;
            }
            Task::Mend(specification) | Task::Write(specification) => {
                object.serialize_entry("fixed", &specification.fixed)?;
                object.serialize_entry("starter", &specification.starter)?;
                object.serialize_entry("upTo", &specification.up_to)?;
            }
            Task::Prove(specification) => {
                object.serialize_entry("fixed", &specification.fixed)?;
                object.serialize_entry("starter", &specification.starter)?;
                object.serialize_entry("lemmas", &specification.lemmas)?;
                object.serialize_entry("degree", &specification.up_to)?;
            }
        }
        if !self.student.is_empty() {
            object.serialize_entry("student", &self.student)?;
        }
        object.end()
    }
}

/// Links hold this text, which is indented as it is in a scenario file.
impl fmt::Display for Exercise {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_json(f, self, 1)
    }
}
