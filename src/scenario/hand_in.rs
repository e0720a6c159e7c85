//! The file in which a student hands in all their answers to one part of a course.

use super::Scenario;
use super::course::{is_file_of_kind, require_version};
use super::json::Json;
use crate::error::Result;

const KIND: &str = "hand-in";
const VERSION: u64 = 1;
const MOST_ANSWERS: usize = 200;

pub struct HandIn {
    pub student: String,
    pub answers: Vec<Scenario>,
}

impl HandIn {
    pub fn is_file(text: &str) -> bool {
        is_file_of_kind(text, KIND)
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let json = Json::parse(text)?.called("the hand-in");
        let object = json.object()?;
        require_version(&object, KIND, VERSION)?;
        let object = object.only(&["kind", "version", "student", "course", "part", "answers"])?;
        Ok(Self {
            student: object.text("student")?,
            answers: object
                .require("answers")?
                .list(MOST_ANSWERS, |it| it.scenario())?,
        })
    }

    /// The titles of the course and of the part are only for whoever opens the file.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn to_json(&self, course: &str, part: &str) -> String {
        #[derive(serde::Serialize)]
        struct HandInObject<'a> {
            kind: &'a str,
            version: u64,
            student: &'a str,
            course: &'a str,
            part: &'a str,
            answers: Vec<Option<Box<serde_json::value::RawValue>>>,
        }
        let file = HandInObject {
            kind: KIND,
            version: VERSION,
            student: &self.student,
            course,
            part,
            answers: self.answers.iter().map(|it| it.to_nested_json(2)).collect(),
        };
        serde_json::to_string_pretty(&file).unwrap_or_default() + "\n"
    }
}
