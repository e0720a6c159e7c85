//! A course: lessons and exercises in titled parts, and its file.

use std::collections::BTreeSet;

use serde::Serialize;
use serde_json::value::RawValue;

use super::Scenario;
use super::json::{Json, Object};
use crate::error::{Error, Result, bail};

const KIND: &str = "course";
const VERSION: u64 = 1;
const MOST_PARTS: usize = 100;
const MOST_ITEMS: usize = 200;

#[derive(Clone, Debug, PartialEq)]
pub struct Course {
    /// What a student's progress is kept under, so it stays the same when the course is edited.
    pub id: String,
    pub title: String,
    pub parts: Vec<Part>,
}

/// About a lecture, with its homework.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Part {
    pub title: String,
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// A built-in one, by name.
    Lesson(String),
    Exercise(String),
    /// The lecturer's own: an exercise if it has one, and otherwise a lesson.
    Own(Box<Scenario>),
}

impl Item {
    /// What progress is kept under. An own lesson has nothing but its title.
    pub fn key(&self) -> String {
        match self {
            Self::Lesson(name) | Self::Exercise(name) => name.clone(),
            Self::Own(scenario) => match &scenario.exercise {
                Some(exercise) => exercise.key(),
                None => key_of_own_lesson(&scenario.title),
            },
        }
    }

    pub fn is_exercise(&self) -> bool {
        match self {
            Self::Own(scenario) => scenario.exercise.is_some(),
            _ => matches!(self, Self::Exercise(_)),
        }
    }

    fn read(json: &Json) -> Result<Self> {
        let object = json.object()?.only(&["lesson", "exercise", "scenario"])?;
        match ["lesson", "exercise", "scenario"].map(|key| object.get(key)) {
            [Some(name), None, None] => Ok(Self::Lesson(name.text()?.into())),
            [None, Some(name), None] => Ok(Self::Exercise(name.text()?.into())),
            [None, None, Some(file)] => match file.scenario()? {
                own if own.exercise.is_none() && own.captions.is_empty() => {
                    Err(file.error("this has no exercise and no captions"))
                }
                own => Ok(Self::Own(own.into())),
            },
            _ => Err(json.error("give one of the keys lesson, exercise and scenario")),
        }
    }
}

pub fn key_of_own_lesson(title: &str) -> String {
    format!("lesson:{title}")
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum ItemObject<'a> {
    Lesson(&'a str),
    Exercise(&'a str),
    Scenario(Option<Box<RawValue>>),
}

#[derive(Serialize)]
struct PartObject<'a> {
    title: &'a str,
    items: Vec<ItemObject<'a>>,
}

#[derive(Serialize)]
struct CourseObject<'a> {
    kind: &'a str,
    version: u64,
    id: &'a str,
    title: &'a str,
    parts: Vec<PartObject<'a>>,
}

/// Whether the text is JSON whose `kind` is this, or begins as such a file does before it breaks off.
pub(super) fn is_file_of_kind(text: &str, kind: &str) -> bool {
    let stated = || Json::parse(text).ok()?.object().ok()?.text("kind").ok();
    let opening: String = text
        .chars()
        .filter(|it| !it.is_whitespace())
        .take(32)
        .collect();
    opening.starts_with(&format!("{{\"kind\":\"{kind}\""))
        || (text.contains(&format!("\"{kind}\"")) && stated().as_deref() == Some(kind))
}

/// Refuses a file from a later release, before its unknown keys are blamed.
pub(super) fn require_version(object: &Object, what: &str, newest: u64) -> Result<()> {
    if object.require("version")?.integer(1..=u64::MAX)? > newest {
        bail!("this {what} is from a newer version of Cicada; open it with the latest version");
    }
    Ok(())
}

impl Scenario {
    /// Its file, as a value within another that is so many levels deep.
    pub(crate) fn to_nested_json(&self, depth: usize) -> Option<Box<RawValue>> {
        let new_line = format!("\n{}", "  ".repeat(depth));
        RawValue::from_string(self.to_json().trim_end().replace('\n', &new_line)).ok()
    }
}

impl Course {
    pub fn items(&self) -> impl Iterator<Item = &Item> {
        self.parts.iter().flat_map(|part| &part.items)
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn item(&self, key: &str) -> Option<&Item> {
        self.items().find(|it| it.key() == key)
    }

    pub fn is_file(text: &str) -> bool {
        is_file_of_kind(text, KIND)
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let json = Json::parse(text)?.called("the course");
        let object = json.object()?;
        require_version(&object, KIND, VERSION)?;
        let object = object.only(&["kind", "version", "id", "title", "parts"])?;
        let part = |json: &Json| {
            let object = json.object()?.only(&["title", "items"])?;
            Ok(Part {
                title: object.text("title")?,
                items: object.require("items")?.list(MOST_ITEMS, Item::read)?,
            })
        };
        let course = Self {
            id: object.require("id")?.text()?.into(),
            title: object.text("title")?,
            parts: object.require("parts")?.list(MOST_PARTS, part)?,
        };
        if course.id.is_empty() {
            return Err(object.require("id")?.refuse("any text that is not empty"));
        }
        course.check()?;
        Ok(course)
    }

    /// Fails if it would not be read back, or two of its items would share their progress.
    pub fn check(&self) -> Result<()> {
        if self.parts.len() > MOST_PARTS || self.parts.iter().any(|it| it.items.len() > MOST_ITEMS)
        {
            bail!("a course has at most {MOST_PARTS} parts, each of at most {MOST_ITEMS} items");
        }
        let mut keys = BTreeSet::new();
        let repeated = self
            .items()
            .map(Item::key)
            .find(|it| !keys.insert(it.clone()));
        repeated.map_or(Ok(()), |key| {
            Err(Error::new(format!("the course has {key:?} twice")))
        })
    }

    pub fn to_json(&self) -> String {
        fn item(item: &Item) -> ItemObject<'_> {
            match item {
                Item::Lesson(name) => ItemObject::Lesson(name),
                Item::Exercise(name) => ItemObject::Exercise(name),
                Item::Own(scenario) => ItemObject::Scenario(scenario.to_nested_json(5)),
            }
        }
        let parts = self.parts.iter().map(|part| PartObject {
            title: &part.title,
            items: part.items.iter().map(item).collect(),
        });
        let course = CourseObject {
            kind: KIND,
            version: VERSION,
            id: &self.id,
            title: &self.title,
            parts: parts.collect(),
        };
        serde_json::to_string_pretty(&course).unwrap_or_default() + "\n"
    }
}
