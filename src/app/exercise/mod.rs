//! The exercise on screen, and how the student's answer stands. The answer itself is in the scenario.

mod form;
mod routing;

pub use form::{ExerciseForm, FormCommand};

use super::course::Progress;
use super::effect::Outbox;
use super::jobs::{Job, JobId, Report, Sent, WorkerPool};
use super::work::{OpenWork, Workbench};
use crate::error::{Result, bail};
use crate::lab::exercise::{Grade, Outcome, Question, Submission, grade, streak};
use crate::network::Id;
use crate::scenario::exercise::{Exercise, Task};
use crate::scenario::{Patch, Scenario, Schedule};

/// The steps of work for a grade that is worked out between two frames.
const QUICK_BUDGET: u64 = 2_000_000;

/// From the exercise's card, or leading to it.
#[derive(Clone, Debug, PartialEq)]
pub enum ExerciseCommand {
    ShowHint,
    /// Adds a node to the prediction, or takes it out.
    Mark(Id),
    Predict,
    NextQuestion,
    SetStart(Id, Patch),
    /// Takes back the daemon's last choice.
    TakeBack,
    Check,
    CancelCheck,
    PlayCounterexample,
    StartOver,
    Leave,
    Form(FormCommand),
}

/// How a Predict exercise stands.
pub struct Predictions {
    /// The right answers since the last wrong one.
    pub streak: usize,
    /// The last question's movers, and whether the student named them.
    pub last: Option<(Vec<Id>, bool)>,
}

/// What is derived from the scenario on screen, while that has an exercise.
#[derive(Default)]
pub struct Homework {
    /// The exercise's key, and the revision that the rest is of.
    key: String,
    revision: Option<u64>,
    hints_shown: usize,
    /// For a program, nothing until Check is pressed. From then on it follows the text.
    grade: Option<Grade>,
    /// The text that is being graded, or last was.
    graded_text: Option<String>,
    worker: WorkerPool,
    predictions: Option<Predictions>,
    /// Each node of a Break exercise, with what it starts with.
    start: Vec<(Id, Patch)>,
}

impl Homework {
    pub fn hints_shown(&self) -> usize {
        self.hints_shown
    }

    /// While it [`is_working`](Self::is_working), that of the text before.
    pub fn grade(&self) -> Option<&Grade> {
        self.grade.as_ref()
    }

    pub fn is_solved(&self) -> bool {
        !self.is_working() && self.grade().is_some_and(|it| it.outcome == Outcome::Pass)
    }

    pub fn is_working(&self) -> bool {
        self.worker.is_working()
    }

    pub fn predictions(&self) -> Option<&Predictions> {
        self.predictions.as_ref()
    }

    pub fn start(&self) -> &[(Id, Patch)] {
        &self.start
    }

    /// Catches up with the scenario, and notes any progress.
    pub(super) fn follow(&mut self, work: &OpenWork, progress: &Progress, outbox: &Outbox) {
        let workbench = work.workbench();
        if self.revision == Some(workbench.revision()) {
            return;
        }
        let scenario = workbench.run().scenario();
        let key = scenario
            .exercise
            .as_deref()
            .map(Exercise::key)
            .unwrap_or_default();
        if key != self.key {
            *self = Self {
                key,
                ..Self::default()
            };
        }
        self.revision = Some(workbench.revision());
        let Some(task) = scenario.task() else {
            return;
        };
        if let Some(piece) = work.piece() {
            progress.note_answer(&self.key, piece);
        }
        match task {
            Task::Mend(_) | Task::Write(_) => {
                if self
                    .graded_text
                    .as_deref()
                    .is_some_and(|it| Some(it) != scenario.text())
                {
                    self.check(scenario, outbox);
                }
                return;
            }
            Task::Break(_) => self.start = start_of(workbench),
            Task::Predict { answers, .. } => self.predictions = predictions(scenario, answers).ok(),
        }
        self.take(
            grade(scenario, Submission::Scenario(scenario), QUICK_BUDGET),
            progress,
        );
    }

    fn check(&mut self, scenario: &Scenario, outbox: &Outbox) {
        self.graded_text = scenario.text().map(Into::into);
        let scenario = Sent(scenario.clone());
        self.worker = WorkerPool::spawn([Job::Grade { scenario }], outbox);
    }

    fn cancel(&mut self) {
        self.worker.cancel();
        self.grade = None;
        self.graded_text = None;
    }

    fn take(&mut self, grade: Grade, progress: &Progress) {
        if grade.outcome == Outcome::Pass {
            progress.note_done(&self.key);
        }
        self.grade = Some(grade);
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        self.worker.owns(job)
    }

    pub(super) fn hear(&mut self, job: JobId, report: Result<Report>, progress: &Progress) {
        match self.worker.note(job, report) {
            Ok(Report::Graded {
                outcome,
                reason,
                counterexample,
            }) => {
                let grade = Grade {
                    outcome,
                    reason,
                    cost: None,
                    counterexample: counterexample.map(|sent| sent.0),
                };
                self.take(grade, progress);
            }
            Ok(_) => {}
            Err(error) => self.grade = Some(error.into()),
        }
    }
}

fn start_of(workbench: &Workbench) -> Vec<(Id, Patch)> {
    let mut run = workbench.run().fork();
    run.go_to(0);
    let nodes = run.topology().nodes();
    nodes
        .map(|slot| (run.topology().id(slot), run.state(slot)))
        .collect()
}

fn predictions(scenario: &Scenario, answers: &[Vec<Id>]) -> Result<Predictions> {
    let bare = scenario.unanswered()?.bare();
    let mut last = None;
    if let Some((answer, earlier)) = answers.split_last() {
        let question = Question::pose(&bare, earlier.len())?;
        let is_right = question.is_answered_by(answer);
        last = Some((question.movers, is_right));
    }
    Ok(Predictions {
        streak: streak(&bare, answers, QUICK_BUDGET)?.present,
        last,
    })
}

/// Refuses an edit of what the exercise does not let a student change. A program may be tried on anything.
pub(super) fn check_edit(before: &Scenario, after: &Scenario) -> Result<()> {
    let (sets_start, plays_daemon) = match before.task() {
        Some(Task::Break(challenge)) => (challenge.sets_start, challenge.plays_daemon),
        Some(Task::Predict { .. }) => (false, false),
        _ => return Ok(()),
    };
    before.require_same_subject(after)?;
    let choices = |schedule: &Schedule| (schedule.choices().to_vec(), schedule.repeat());
    if after.events != before.events {
        bail!("this exercise allows no faults, and no changes after the start");
    } else if !sets_start && (after.start, &after.initial) != (before.start, &before.initial) {
        bail!("the exercise sets the start");
    } else if after.seed != before.seed {
        bail!("the exercise sets the seed");
    } else if !plays_daemon && choices(&after.schedule) != choices(&before.schedule) {
        bail!("in this exercise, the daemon picks for itself");
    }
    Ok(())
}
