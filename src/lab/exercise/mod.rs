//! Grades an answer to an exercise. Of a submission it takes only what the student may change, and all
//! else from the exercise.

#[cfg(test)]
mod budget_tests;
mod challenge;
mod predictions;
mod specification;
#[cfg(test)]
mod tests;
mod theorem;
#[cfg(any(test, target_arch = "wasm32"))]
mod vetting;

pub use predictions::{Question, Streak};
#[cfg(any(test, target_arch = "wasm32"))]
pub use vetting::vet;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Metric;
use crate::error::{Error, Result, bail};
use crate::meter::Meter;
use crate::model::Expense;
use crate::network::Topology;
use crate::scenario::course::{Course, Item};
use crate::scenario::exercise::{Exercise, Task};
use crate::scenario::{Network, Scenario, Schedule, as_file};

/// The nodes of a Predict or Break exercise are for people to look at, one by one.
const MOST_NODES: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum GradeStatus {
    Pass,
    /// It is shown to be wrong, or to fall short.
    Fail,
    /// It could not be judged.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Cost {
    Counted(Metric, u64),
    Expected(Expense, f64),
}

/// What an answer comes to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Grade {
    pub outcome: GradeStatus,
    /// In sentences.
    pub reason: String,
    pub cost: Option<Cost>,
    /// A run that shows why it fails.
    #[serde(with = "as_file::optional")]
    pub counterexample: Option<Scenario>,
}

impl GradeStatus {
    pub fn word(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::Fail => "fail",
            Self::Error => "error",
        }
    }
}

impl Grade {
    fn new(is_pass: bool, reason: String) -> Self {
        Self {
            outcome: if is_pass {
                GradeStatus::Pass
            } else {
                GradeStatus::Fail
            },
            reason,
            cost: None,
            counterexample: None,
        }
    }
}

impl From<Error> for Grade {
    fn from(error: Error) -> Self {
        Self {
            outcome: GradeStatus::Error,
            ..Self::new(false, error.to_string())
        }
    }
}

/// What a student hands in.
#[derive(Clone, Copy)]
pub enum Submission<'a> {
    Scenario(&'a Scenario),
    Program(&'a str),
}

impl<'a> Submission<'a> {
    fn text(self) -> Result<&'a str> {
        match self {
            Self::Program(text) => Ok(text),
            Self::Scenario(answer) => answer
                .text()
                .ok_or_else(|| Error::new("this holds no program")),
        }
    }
}

/// `budget` is in work units, so a grade is the same on every machine.
pub fn grade(exercise: &Scenario, submission: Submission, budget: u64) -> Grade {
    let meter = Meter::with_budget(budget);
    match try_grade(exercise, submission, &meter, budget) {
        _ if meter.is_overdrawn() => out_of_budget().into(),
        graded => graded.unwrap_or_else(Grade::from),
    }
}

/// Gives up once `meter` reads `budget`.
fn try_grade(
    exercise: &Scenario,
    submission: Submission,
    meter: &Meter,
    budget: u64,
) -> Result<Grade> {
    let given = exercise.unanswered()?;
    let task = &given.require_exercise()?.task;
    let template = || -> Result<Scenario> {
        let algorithm = task.algorithm(submission.text()?)?;
        Ok(Scenario::on(algorithm, Network::Listed(Default::default())))
    };
    match (task, submission) {
        (Task::Mend(it) | Task::Write(it), _) => it.grade(&template()?, meter, budget),
        (Task::Prove(it), _) => it.grade_proof(&template()?, meter, budget),
        (_, Submission::Program(_)) => bail!(
            "this is no link or scenario file, which a {} exercise takes",
            task.kind().title()
        ),
        (Task::Break(it), Submission::Scenario(answer)) => {
            given.require_same_subject(answer)?;
            it.grade(&given, answer, meter, budget)
        }
        (
            Task::Predict {
                streak, is_by_name, ..
            },
            Submission::Scenario(answer),
        ) => {
            given.require_same_subject(answer)?;
            let Some(Exercise {
                task: Task::Predict { answers, .. },
                student,
                ..
            }) = answer.exercise.as_deref()
            else {
                bail!("this holds no predictions");
            };
            if *is_by_name && student.trim().is_empty() {
                return Ok(Grade::new(
                    false,
                    "The questions go by name, and this answer has none.".into(),
                ));
            }
            Ok(Streak::of(&given, student, answers, budget)?.grade(*streak))
        }
    }
}

impl Scenario {
    pub(crate) fn require_exercise(&self) -> Result<&Exercise> {
        let exercise = self.exercise.as_deref();
        exercise.ok_or_else(|| Error::new("this scenario has no exercise"))
    }

    /// The exercise as a student first meets it. Fails if it is one that cannot be judged.
    pub(crate) fn unanswered(&self) -> Result<Self> {
        let mut exercise = self.require_exercise()?.clone();
        exercise.student.clear();
        if let Task::Predict { answers, .. } = &mut exercise.task {
            answers.clear();
        }
        let bare = self.bare();
        let given = match &exercise.task {
            Task::Mend(it) | Task::Write(it) | Task::Prove(it) => {
                exercise.task.first_run(it, &bare)?
            }
            Task::Break(it) => it.first_run(&bare.small()?)?,
            Task::Predict { .. } => {
                let bare = Self {
                    schedule: Schedule::of(bare.schedule.kind),
                    ..bare.small()?
                };
                Question::pose(&bare, 0, 0)?.scenario
            }
        };
        Ok(Self {
            title: self.title.clone(),
            exercise: Some(Arc::new(exercise)),
            ..given
        })
    }

    /// Whether it is an exercise as a student first meets it.
    pub(crate) fn is_unanswered(&self) -> bool {
        if let Some(specification) = self.task().and_then(Task::specification) {
            return self.text() == Some(&specification.first_text());
        }
        let answer = |it: &Self| {
            (
                it.exercise.clone(),
                it.start,
                it.initial.clone(),
                it.schedule.clone(),
            )
        };
        self.unanswered()
            .is_ok_and(|given| answer(&given) == answer(self))
    }

    /// A run as this student's answer, so that it opens beside the statement and its grade. Of any exercise that
    /// the run has, only the predictions are kept.
    pub(crate) fn staging(&self, run: Self, student: &str) -> Self {
        let mut exercise = self.exercise.as_deref().cloned();
        if let Some(exercise) = &mut exercise {
            exercise.student = student.into();
            if let (Task::Predict { answers, .. }, Some(Task::Predict { answers: given, .. })) =
                (&mut exercise.task, run.task())
            {
                answers.clone_from(given);
            }
        }
        Self {
            title: self.title.clone(),
            caption: String::new(),
            exercise: exercise.map(Arc::new),
            ..run
        }
    }

    /// With its nodes listed, if there are few enough.
    fn small(&self) -> Result<Self> {
        let listed = self.explicit()?;
        let nodes = listed.graph()?.vertices.len();
        if nodes > MOST_NODES {
            bail!("this network has {nodes} nodes, and such an exercise takes {MOST_NODES}");
        }
        Ok(listed)
    }

    /// Refuses another algorithm, other parameters or another network.
    pub(crate) fn require_same_subject(&self, answer: &Self) -> Result<()> {
        let outline = |scenario: &Self| -> Result<_> {
            let topology = Topology::new(&*scenario.graph()?, &[], &[])?;
            Ok((topology.ids().to_vec(), Vec::from_iter(topology.edges())))
        };
        let other = if answer.algorithm != self.algorithm {
            "algorithm"
        } else if answer.pins != self.pins {
            "parameters"
        } else if answer.daemon() != self.daemon() {
            "daemon"
        } else if outline(answer)? != outline(self)? {
            "network"
        } else {
            return Ok(());
        };
        bail!("the exercise sets the {other}, which an answer may not change")
    }
}

impl Course {
    /// The course as students get it, with no answer to any of its exercises. Fails if one cannot be judged.
    pub fn unanswered(&self) -> Result<Self> {
        self.require_known_items()?;
        let mut course = self.clone();
        for item in course.parts.iter_mut().flat_map(|it| &mut it.items) {
            if let Item::Own(own) = item
                && own.exercise.is_some()
            {
                **own = own
                    .unanswered()
                    .map_err(|error| error.at(format_args!("“{}”", own.title)))?;
            }
        }
        Ok(course)
    }
}

fn out_of_budget() -> Error {
    Error::new("the budget of work ran out before this could be judged")
}
