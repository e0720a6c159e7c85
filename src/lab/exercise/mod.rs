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

pub use predictions::{Question, Streak};

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Metric;
use crate::error::{Error, Result, bail};
use crate::meter::Meter;
use crate::model::Expense;
use crate::network::Topology;
use crate::scenario::exercise::{Exercise, Task};
use crate::scenario::{Scenario, Schedule};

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cost {
    Counted(Metric, u64),
    Expected(Expense, f64),
}

/// What an answer comes to.
#[derive(Clone, Debug, PartialEq)]
pub struct Grade {
    pub outcome: GradeStatus,
    /// In sentences.
    pub reason: String,
    pub cost: Option<Cost>,
    /// A run that shows why it fails.
    pub counterexample: Option<Scenario>,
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
    #[cfg_attr(
        target_arch = "wasm32",
        allow(dead_code, reason = "only the command takes one")
    )]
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
    match (task, submission) {
        (Task::Mend(it) | Task::Write(it), _) => it.grade(submission.text()?, meter, budget),
        (Task::Prove(it), _) => it.grade_proof(submission.text()?, meter, budget),
        (_, Submission::Program(_)) => bail!(
            "this is no link or scenario file, which a {} exercise takes",
            task.kind().title()
        ),
        (Task::Break(it), Submission::Scenario(answer)) => {
            given.require_same_subject(answer)?;
            it.grade(&given, answer, meter, budget)
        }
        (Task::Predict { streak, .. }, Submission::Scenario(answer)) => {
            given.require_same_subject(answer)?;
            let Some(Task::Predict { answers, .. }) = answer.task() else {
                bail!("this holds no predictions");
            };
            Ok(Streak::of(&given, answers, budget)?.grade(*streak))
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
                it.first_run(exercise.task.kind(), &bare)?
            }
            Task::Break(it) => it.first_run(&bare.small()?)?,
            Task::Predict { .. } => {
                let bare = Self {
                    schedule: Schedule::of(bare.schedule.kind),
                    ..bare.small()?
                };
                Question::pose(&bare, 0)?.scenario
            }
        };
        Ok(Self {
            title: self.title.clone(),
            exercise: Some(Arc::new(exercise)),
            ..given
        })
    }

    /// A counterexample as this student's answer, so that it opens beside the statement and its grade.
    pub(crate) fn staging(&self, counterexample: Self, student: &str) -> Self {
        // A missed question is there to be watched, and not asked again.
        let exercise = self.exercise.as_deref();
        let exercise = exercise.filter(|it| !matches!(it.task, Task::Predict { .. }));
        let signed = exercise.map(|it| Exercise {
            student: student.into(),
            ..it.clone()
        });
        Self {
            title: self.title.clone(),
            caption: String::new(),
            exercise: signed.map(Arc::new),
            ..counterexample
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

fn out_of_budget() -> Error {
    Error::new("the budget of work ran out before this could be judged")
}
