//! The exercises that answers are graded by, and which answer is to which.

use super::ASK_AGAIN;
use super::upload::{Answer, Upload};
use crate::error::{Error, Result, bail};
use crate::lab::exercise::{Grade, Submission, grade};
use crate::scenario::Scenario;
use crate::scenario::course::Course;

/// The lecturer's own copies, unanswered.
#[derive(Clone)]
pub struct Syllabus {
    pub exercises: Vec<Scenario>,
    /// Whether it is one loose exercise, by which any answer is then judged.
    pub is_loose: bool,
}

/// One answer, or a file that has none.
#[derive(Clone)]
pub struct Entry {
    pub path: String,
    pub student: String,
    /// With the index of its exercise.
    pub answer: Result<(usize, Answer)>,
}

fn short_title(scenario: &Scenario) -> String {
    let statement = scenario.exercise.as_ref().map_or("", |it| &it.statement);
    let title = if scenario.title.is_empty() {
        statement
    } else {
        &scenario.title
    };
    title.chars().take(60).collect()
}

fn key(scenario: &Scenario) -> Option<String> {
    Some(scenario.exercise.as_ref()?.key())
}

impl Syllabus {
    pub fn of_exercise(exercise: &Scenario) -> Result<Self> {
        Ok(Self {
            exercises: vec![exercise.unanswered()?],
            is_loose: true,
        })
    }

    pub fn of_course(course: &Course) -> Result<Self> {
        let mut exercises = Vec::new();
        for item in course.unanswered()?.items() {
            exercises.extend(item.exercise()?);
        }
        if exercises.is_empty() {
            bail!("this course has no exercise");
        }
        Ok(Self {
            exercises,
            is_loose: false,
        })
    }

    pub fn title(&self, exercise: usize) -> String {
        short_title(&self.exercises[exercise])
    }

    /// Of several answers to one exercise, the last counts.
    pub fn entries(&self, upload: Upload) -> Vec<Entry> {
        let Upload {
            path,
            student,
            answers,
        } = upload;
        let mut placed: Vec<Result<(usize, Answer)>> = Vec::new();
        match answers {
            Err(error) => placed.push(Err(error)),
            Ok(answers) => {
                for answer in self.relevant(answers) {
                    let index = self.exercise_for(&answer, &path);
                    placed.retain(|it| !matches!((it, &index), (Ok((a, _)), Ok(b)) if a == b));
                    placed.push(index.map(|index| (index, answer)));
                }
            }
        }
        let entry = |answer| Entry {
            path: path.clone(),
            student: student.clone(),
            answer,
        };
        placed.into_iter().map(entry).collect()
    }

    /// For a loose exercise, answers to others count only if there is none to it.
    fn relevant(&self, mut answers: Vec<Answer>) -> Vec<Answer> {
        let is_own =
            |it: &Answer| matches!(it, Answer::Scenario(it) if key(it) == key(&self.exercises[0]));
        if self.is_loose && answers.iter().any(is_own) {
            answers.retain(is_own);
        }
        answers
    }

    fn exercise_for(&self, answer: &Answer, path: &str) -> Result<usize> {
        let only = |fits: &dyn Fn(&Scenario) -> bool| {
            let mut fitting = (0..self.exercises.len()).filter(|&it| fits(&self.exercises[it]));
            fitting.next().filter(|_| fitting.next().is_none())
        };
        let text = match answer {
            _ if self.is_loose => return Ok(0),
            Answer::Scenario(scenario) if scenario.exercise.is_some() => {
                // An exercise that is made again gets a new id, and keeps its title.
                let has_title = |it: &Scenario| short_title(it) == short_title(scenario);
                return only(&|it| key(it) == key(scenario))
                    .or_else(|| only(&has_title))
                    .ok_or_else(|| {
                        Error::new(format!(
                            "it answers “{}”, which is no exercise of this course",
                            short_title(scenario)
                        ))
                    });
            }
            Answer::Scenario(scenario) => scenario.text().unwrap_or_default(),
            Answer::Program(text) => text,
        };
        let name = path.rsplit('/').next().unwrap_or_default();
        let fixed = |it: &Scenario| Some(it.task()?.specification()?.fixed.trim_end().to_owned());
        only(&|it| fixed(it).is_some_and(|fixed| text.replace('\r', "").starts_with(&fixed)))
            .or_else(|| {
                only(&|it| fixed(it).is_some() && key(it).is_some_and(|key| name.contains(&key)))
            })
            .or_else(|| only(&|it| fixed(it).is_some()))
            .ok_or_else(|| Error::new(format!("it is text that names no exercise; {ASK_AGAIN}")))
    }
}

/// The grade of an answer, whose counterexample opens beside the exercise's statement.
pub fn mark(exercise: &Scenario, answer: &Answer, student: &str, budget: u64) -> Grade {
    let mut grade = match answer {
        Answer::Program(text) => grade(exercise, Submission::Program(text), budget),
        Answer::Scenario(scenario) => grade(exercise, Submission::Scenario(scenario), budget),
    };
    if let Answer::Scenario(scenario) = answer
        && key(scenario).is_some_and(|it| Some(it) != key(exercise))
    {
        let (title, reason) = (short_title(scenario), grade.reason);
        grade.reason = format!("Handed in for another exercise, “{title}”: {reason}");
    }
    grade.counterexample = grade
        .counterexample
        .map(|run| exercise.staging(run, student));
    grade
}
