//! An exercise as JSON.

use std::collections::BTreeSet;
use std::fmt;

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::{
    Challenge, DEFAULT_SIZE, DEFAULT_STREAK, Exercise, Kind, Restriction, Specification, Task,
    implied_restrictions,
};
use crate::error::Result;
use crate::limits::{
    MAX_DEGREE_PROVED, MAX_HINTS, MAX_ID, MAX_NODES, MAX_NODES_CHECKED, MAX_PREDICTIONS, MAX_ROUND,
};
use crate::model::{Keyword, Metric};
use crate::network::Id;
use crate::scenario::json::{Json, Object};
use crate::scenario::pretty::write_json;

const COMMON_KEYS: [&str; 5] = ["kind", "id", "statement", "hints", "student"];
const LIVELOCK: &str = "livelock";
const CHANGES: [&str; 2] = ["start", "daemon"];

impl Exercise {
    pub(crate) fn from_json(text: &str) -> Result<Self> {
        Self::read(&Json::parse(text)?)
    }

    pub(in crate::scenario) fn read(json: &Json) -> Result<Self> {
        let object = json.object()?;
        let kind = Kind::ALL[object.require("kind")?.one_of(&Kind::keywords())?].1;
        let own_keys: &[&str] = match kind {
            Kind::Predict => &["streak", "answers", "byName"],
            Kind::Break => &["goal", "atLeast", "change"],
            Kind::Mend | Kind::Write => &["fixed", "starter", "closing", "upTo", "restrictions"],
            Kind::Prove => &["fixed", "starter", "closing", "degree"],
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
    let is_by_name = object
        .optional("byName")
        .map(|it| it.boolean().ok_or_else(|| it.refuse("true or false")));
    Ok(Task::Predict {
        is_by_name: is_by_name.transpose()?.unwrap_or(false),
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
    let fixed = object.require("fixed")?.text()?.into_owned();
    let restriction = |it: &Json| Ok(Restriction::ALL[it.one_of(&Restriction::keywords())?].1);
    let named = object
        .optional("restrictions")
        .map(|it| it.list(Restriction::ALL.len(), restriction));
    Ok(Specification {
        restrictions: named
            .transpose()?
            .map_or_else(|| implied_restrictions(&fixed), BTreeSet::from_iter),
        closing: object.text("closing")?,
        fixed,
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
            Task::Predict {
                streak,
                answers,
                is_by_name,
            } => {
                if *is_by_name {
                    object.serialize_entry("byName", is_by_name)?;
                }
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
            Task::Mend(it) | Task::Write(it) | Task::Prove(it) => {
                object.serialize_entry("fixed", &it.fixed)?;
                object.serialize_entry("starter", &it.starter)?;
                if !it.closing.is_empty() {
                    object.serialize_entry("closing", &it.closing)?;
                }
                let is_proof = self.task.kind() == Kind::Prove;
                object.serialize_entry(if is_proof { "degree" } else { "upTo" }, &it.up_to)?;
                if it.names_restrictions() && !is_proof {
                    let names = it.restrictions.iter().map(|it| it.keyword());
                    object.serialize_entry("restrictions", &Vec::from_iter(names))?;
                }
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
