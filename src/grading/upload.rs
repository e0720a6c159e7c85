//! What one file holds: a hand-in, a scenario, links in a message or a web page, or a program.

use serde::{Deserialize, Serialize};

use super::ASK_AGAIN;
use super::files::{File, MOST_BYTES, too_large};
use crate::error::{Error, Result, bail};
use crate::formats::read::{binary_kind, decode, is_scenario};
use crate::link::{self, Target};
use crate::scenario::course::Course;
use crate::scenario::exercise::plain_name;
use crate::scenario::hand_in::HandIn;
use crate::scenario::{Scenario, as_file};

/// A mail thread may quote many, but no student hands in more.
const MOST_LINKS: usize = 1_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[allow(clippy::large_enum_variant, reason = "most answers are scenarios")]
pub enum Answer {
    Scenario(#[serde(with = "as_file")] Scenario),
    Program(String),
}

/// One student's answers, as far as one file has them.
#[derive(Clone, PartialEq)]
pub struct Upload {
    pub path: String,
    /// As they typed it, which they need not have.
    pub student: String,
    pub answers: Result<Vec<Answer>>,
}

impl Upload {
    /// There is at least one. There are several if the file has links with different names.
    pub fn read(file: File) -> Vec<Self> {
        let File { path, bytes } = file;
        let upload = |student: &str, answers| Self {
            path: path.clone(),
            student: student.into(),
            answers,
        };
        let scenarios = match bytes.and_then(|bytes| content(&path, &bytes)) {
            Ok(Content::Scenarios(scenarios)) => scenarios,
            Ok(Content::Program(text)) => return vec![upload("", Ok(vec![Answer::Program(text)]))],
            Err(error) => return vec![upload("", Err(error))],
        };
        let mut uploads: Vec<Self> = Vec::new();
        for scenario in scenarios {
            let (student, name) = (scenario.student(), plain_name(scenario.student()));
            match uploads
                .iter_mut()
                .find(|it| plain_name(&it.student) == name)
            {
                Some(Self {
                    answers: Ok(answers),
                    ..
                }) => answers.push(Answer::Scenario(scenario)),
                _ => uploads.push(upload(
                    student,
                    Ok(vec![Answer::Scenario(scenario.clone())]),
                )),
            }
        }
        uploads
    }
}

enum Content {
    /// At least one.
    Scenarios(Vec<Scenario>),
    Program(String),
}

fn content(path: &str, bytes: &[u8]) -> Result<Content> {
    if let Some(kind) = binary_kind(bytes) {
        bail!("it is {kind}; {ASK_AGAIN}");
    }
    let text = &*decode(bytes)?.text;
    if text.len() as u64 > MOST_BYTES {
        return Err(too_large(MOST_BYTES));
    }
    let opening = text.trim_start().to_lowercase();
    if opening.is_empty() {
        bail!("it is empty");
    } else if path.ends_with(".cicada") {
        return Ok(Content::Program(text.into()));
    } else if Course::is_file(text) {
        bail!("it is a course, and holds no answers");
    } else if HandIn::is_file(text) {
        return signed_answers(HandIn::from_json(text)?).map(Content::Scenarios);
    } else if is_scenario(text) || opening.starts_with('{') {
        return Ok(Content::Scenarios(vec![Scenario::from_json(text)?]));
    }
    let linked = linked_answers(text)?;
    if !linked.is_empty() {
        Ok(Content::Scenarios(linked))
    } else if opening.starts_with('<') {
        let typed = text_of_web_page(text);
        match typed.contains(":=") || typed.contains("def ") || typed.contains("potential") {
            true => Ok(Content::Program(typed)),
            false => bail!("it is a web page with no link and no program in it; {ASK_AGAIN}"),
        }
    } else if is_mail(&opening) {
        bail!(
            "it is a mail message with no link in its text; save any attachment as a file of its own"
        )
    } else {
        Ok(Content::Program(text.into()))
    }
}

/// The name on the hand-in is the one that counts, also for the questions that go by name.
fn signed_answers(
    HandIn {
        student,
        mut answers,
    }: HandIn,
) -> Result<Vec<Scenario>> {
    if answers.is_empty() {
        bail!("it is a hand-in with no answer in it");
    }
    for exercise in answers.iter_mut().filter_map(|it| it.exercise.as_mut()) {
        std::sync::Arc::make_mut(exercise)
            .student
            .clone_from(&student);
    }
    Ok(answers)
}

/// A message often quotes the exercise's own link too, so what is unanswered counts only if nothing else does.
fn linked_answers(text: &str) -> Result<Vec<Scenario>> {
    let mut links: Vec<_> = link::find_in(text).take(MOST_LINKS).collect();
    if links.is_empty() && link::looks_like_link(text) {
        links.push(link::decode(text));
    }
    let (mut answered, mut untouched, mut refusal) = (Vec::new(), Vec::new(), None);
    for link in links {
        match link {
            Ok(Target::Run(it)) if it.is_unanswered() => untouched.push(it),
            // A web page has each link twice: as its address, and as its text.
            Ok(Target::Run(it)) if answered.contains(&it) => {}
            Ok(Target::Run(it)) => answered.push(it),
            Ok(_) => {
                _ = refusal.get_or_insert(Error::new(
                    "this link holds no answer; “Hand in” gives one that does",
                ))
            }
            Err(error) => refusal = Some(error),
        }
    }
    match refusal {
        _ if !answered.is_empty() => Ok(answered),
        Some(refusal) => Err(refusal),
        None => Ok(untouched),
    }
}

fn is_mail(text: &str) -> bool {
    let has_header = |name: &str| text.lines().take(200).any(|line| line.starts_with(name));
    has_header("from:") && (has_header("subject:") || has_header("date:"))
}

/// The lines of what a student typed into a course site's text box.
fn text_of_web_page(html: &str) -> String {
    let mut text = String::new();
    for piece in html.split('<').skip(1) {
        let (tag, after) = piece.split_once('>').unwrap_or((piece, ""));
        let name = tag
            .split([' ', '/'])
            .find(|it| !it.is_empty())
            .unwrap_or_default()
            .to_lowercase();
        if ["p", "br", "div", "li"].contains(&name.as_str()) {
            text.push('\n');
        }
        if tag.starts_with('/') || !["title", "style", "script"].contains(&name.as_str()) {
            text += &html_escape::decode_html_entities(after).replace('\u{a0}', " ");
        }
    }
    text
}
