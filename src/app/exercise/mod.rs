//! The exercise on screen, and how the student's answer stands. The answer itself is in the scenario.

mod authorship;
mod draft;
mod form;
mod offers;

pub use draft::{ExerciseDraft, Vetting};
pub use form::{ExerciseForm, FormCommand};

use super::course::Progress;
use super::document::{OpenDocument, Workbench};
use super::effect::Outbox;
use super::jobs::{JobId, JobRequest, Report, WireScenario};
use super::page_limits::QUICK_BUDGET;
use super::workers::WorkerPool;
use crate::error::{Result, bail};
use crate::lab::exercise::{Grade, GradeStatus, Streak, Submission, grade};
use crate::network::Id;
use crate::scenario::exercise::{Exercise, Task};
use crate::scenario::{Patch, Scenario, Schedule};
use authorship::Authorship;

/// From the exercise's card, or leading to it.
#[derive(Clone, Debug, PartialEq)]
pub enum ExerciseCommand {
    ShowHint,
    /// Adds a node to the prediction, or takes it out.
    Mark(Id),
    /// Begins questions that go by name, with the name that was typed.
    Sign,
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

/// What is derived from the scenario on screen, while that has an exercise.
#[derive(Default)]
pub struct ExerciseState {
    /// The exercise's key, and the revision that the rest is of.
    key: String,
    revision: Option<u64>,
    authorship: Authorship,
    hints_shown: usize,
    /// For a program, nothing until Check is pressed, or an answer is opened. From then on it follows the text.
    grade: Option<Grade>,
    /// The text that is being graded, or last was.
    graded_text: Option<String>,
    worker: WorkerPool,
    /// Whether the text has changed the exercise's own lines.
    is_reframed: bool,
    streak: Option<Streak>,
    /// Each node of a Break exercise, with what it starts with.
    start: Vec<(Id, Patch)>,
}

impl ExerciseState {
    /// Whether the scenario that was last followed has an exercise.
    pub(super) fn is_active(&self) -> bool {
        !self.key.is_empty()
    }

    pub(super) fn show_hint(&mut self) {
        self.hints_shown += 1;
    }

    pub fn hints_shown(&self) -> usize {
        self.hints_shown
    }

    /// While it [`is_working`](Self::is_working), that of the text before.
    pub fn grade(&self) -> Option<&Grade> {
        self.grade.as_ref()
    }

    pub fn is_solved(&self) -> bool {
        !self.is_working()
            && self
                .grade()
                .is_some_and(|it| it.outcome == GradeStatus::Pass)
    }

    pub fn is_working(&self) -> bool {
        self.worker.is_working()
    }

    pub fn is_reframed(&self) -> bool {
        self.is_reframed
    }

    pub fn streak(&self) -> Option<&Streak> {
        self.streak.as_ref()
    }

    pub fn start(&self) -> &[(Id, Patch)] {
        &self.start
    }

    /// Catches up with the scenario, and notes any progress.
    pub(super) fn follow(&mut self, document: &OpenDocument, progress: &Progress, outbox: &Outbox) {
        let workbench = document.workbench();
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
                authorship: std::mem::take(&mut self.authorship).for_another(),
                ..Self::default()
            };
        }
        self.revision = Some(workbench.revision());
        let Some(task) = scenario.task() else {
            return;
        };
        let is_arrival = self.authorship.follow(&self.key, document, progress);
        match task {
            Task::Mend(it) | Task::Write(it) | Task::Prove(it) => {
                if is_arrival && scenario.text() != Some(&it.first_text()) {
                    self.check(scenario, outbox);
                }
                self.follow_text(task, scenario, outbox);
            }
            Task::Break(_) => {
                self.start = start_of(workbench);
                let answer = Submission::Scenario(scenario);
                self.take(grade(scenario, answer, QUICK_BUDGET), progress);
            }
            Task::Predict {
                streak, answers, ..
            } => {
                let (given, student) = (scenario.unanswered(), scenario.student());
                let replayed = given.and_then(|it| Streak::of(&it, student, answers, QUICK_BUDGET));
                let grade = match &replayed {
                    Ok(it) => it.grade(*streak),
                    Err(error) => error.clone().into(),
                };
                self.streak = replayed.ok();
                self.take(grade, progress);
            }
        }
    }

    fn follow_text(&mut self, task: &Task, scenario: &Scenario, outbox: &Outbox) {
        let text = scenario.text();
        let framed = text.and_then(|it| task.framed(it));
        self.is_reframed = framed.as_deref().map(str::trim_end) != text.map(str::trim_end);
        if self.graded_text.is_some() && self.graded_text.as_deref() != text {
            self.check(scenario, outbox);
        }
    }

    /// Notes that the grade holds for this text too, so that it is not graded again.
    pub(super) fn note_graded(&mut self, text: Option<&str>) {
        self.graded_text = text.map(Into::into);
    }

    pub(super) fn check(&mut self, scenario: &Scenario, outbox: &Outbox) {
        self.graded_text = scenario.text().map(Into::into);
        let scenario = WireScenario(scenario.clone());
        self.worker = WorkerPool::spawn([JobRequest::Grade { scenario }], outbox);
    }

    pub(super) fn cancel(&mut self) {
        self.worker.cancel();
        self.grade = None;
        self.graded_text = None;
    }

    fn take(&mut self, grade: Grade, progress: &Progress) {
        if grade.outcome == GradeStatus::Pass && self.authorship.is_earned() {
            progress.note_done(&self.key);
        }
        self.grade = Some(grade);
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        self.worker.owns(job)
    }

    pub(super) fn hear(&mut self, job: JobId, report: Result<Report>, progress: &Progress) {
        match self.worker.note(job, report) {
            Ok(Report::Graded(grade)) => self.take(*grade, progress),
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

/// Choices that have come full circle go on so, and the run on screen is the livelock that was asked for.
pub(super) fn close_loop(answer: &mut Scenario) {
    if let Some(Task::Break(challenge)) = answer.task()
        && let Some(schedule) = challenge.closed_loop(answer, QUICK_BUDGET)
    {
        answer.schedule = schedule;
    }
}

/// Refuses an edit of what the exercise does not let a student change. A program may be tried on anything.
pub(super) fn check_edit(before: &Scenario, after: &Scenario) -> Result<()> {
    let (sets_start, plays_daemon) = match before.task() {
        Some(Task::Break(challenge)) => (challenge.sets_start, challenge.plays_daemon),
        Some(Task::Predict { .. }) => (false, false),
        _ => return Ok(()),
    };
    before.require_same_subject(after)?;
    let choices = |schedule: &Schedule| {
        (
            schedule.choices().cues().to_vec(),
            schedule.choices().repeat(),
        )
    };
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
