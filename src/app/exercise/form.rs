//! A lecturer's form, which makes an exercise of the run on screen.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::offers::{challenge, specifications, theorem};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::limits::{MAX_HINTS, MAX_PREDICTIONS, MAX_ROUND};
use crate::numbers::whole;
use crate::scenario::Scenario;
use crate::scenario::exercise::*;

#[derive(Clone, Debug, PartialEq)]
pub enum FormCommand {
    Choose(Kind),
    Title(String),
    Statement(String),
    /// One on each line.
    Hints(String),
    Streak(String),
    AtLeast(String),
    Challenge(Challenge),
    Fixed(String),
    Starter(String),
    Closing(String),
    UpTo(u32),
    Restrict(Restriction, bool),
    ByName(bool),
    /// Goes back to what the form offers for this run.
    Discard,
    /// Checks the exercise, and shares it if it is fit.
    Create,
}

/// What has been filled in. Each kind keeps its own settings while another is chosen.
#[derive(Clone, Serialize, Deserialize)]
pub struct ExerciseForm {
    /// The form as it was made for the run, which tells what the lecturer has changed.
    #[serde(default)]
    offered: Option<Box<Self>>,
    pub title: String,
    pub statement: String,
    pub hints: String,
    /// These two stay as they are typed, so that a slip in one stops the making.
    pub streak: String,
    pub at_least: String,
    kind: Kind,
    /// In the order of the kinds.
    tasks: Vec<Task>,
}

impl ExerciseForm {
    /// Settings that suit this run, but for whatever was changed in an `earlier` form.
    pub(super) fn of(run: &Run, earlier: Option<Self>) -> Self {
        let offered = Self::offered_for(run);
        let mut form = offered.clone();
        if let Some(earlier) = earlier {
            let before = earlier.offered.as_deref().unwrap_or(&offered);
            form.take_changes(before, &earlier, run);
        }
        form.offered = Some(Box::new(offered));
        form
    }

    fn take_changes(&mut self, before: &Self, after: &Self, run: &Run) {
        fn take<T: Clone + PartialEq>(own: &mut T, before: &T, after: &T) {
            if before != after {
                own.clone_from(after);
            }
        }
        take(&mut self.title, &before.title, &after.title);
        take(&mut self.statement, &before.statement, &after.statement);
        take(&mut self.hints, &before.hints, &after.hints);
        take(&mut self.streak, &before.streak, &after.streak);
        take(&mut self.at_least, &before.at_least, &after.at_least);
        take(&mut self.kind, &before.kind, &after.kind);
        for (index, task) in after.tasks.iter().enumerate() {
            if !matches!(task, Task::Break(challenge) if !suits(challenge, run)) {
                take(&mut self.tasks[index], &before.tasks[index], task);
            }
        }
    }

    /// Whether anything but the kind differs from what was offered.
    pub fn has_changes(&self) -> bool {
        self.offered.as_ref().is_some_and(|offered| {
            (&self.title, &self.statement, &self.hints, &self.tasks)
                != (
                    &offered.title,
                    &offered.statement,
                    &offered.hints,
                    &offered.tasks,
                )
                || (&self.streak, &self.at_least) != (&offered.streak, &offered.at_least)
        })
    }

    fn discard_changes(&mut self) {
        if let Some(offered) = self.offered.take() {
            *self = Self {
                offered: Some(offered.clone()),
                kind: self.kind,
                ..*offered
            };
        }
    }

    /// Settings that suit this run, or those of its exercise.
    fn offered_for(run: &Run) -> Self {
        let scenario = run.scenario();
        let [mend, write] = specifications(scenario);
        let predict = Task::Predict {
            streak: DEFAULT_STREAK,
            answers: Vec::new(),
            is_by_name: true,
        };
        let mut form = Self {
            offered: None,
            streak: String::new(),
            at_least: String::new(),
            title: String::new(),
            statement: String::new(),
            hints: String::new(),
            kind: scenario
                .algorithm
                .program()
                .map_or(Kind::Break, |_| Kind::Write),
            tasks: vec![
                predict,
                Task::Break(challenge(run)),
                Task::Mend(mend),
                Task::Write(write),
                Task::Prove(theorem(scenario)),
            ],
        };
        if let Some(exercise) = &scenario.exercise {
            form.title.clone_from(&scenario.title);
            form.statement.clone_from(&exercise.statement);
            form.hints = exercise.hints.join("\n");
            form.kind = exercise.task.kind();
            *form.task_mut() = exercise.task.clone();
        }
        if let [Task::Predict { streak, .. }, Task::Break(challenge), ..] = &form.tasks[..] {
            form.streak = streak.to_string();
            form.at_least = challenge.cost.map_or(1, |(_, cost)| cost).to_string();
        }
        form
    }

    pub fn task(&self) -> &Task {
        &self.tasks[self.kind as usize]
    }

    fn task_mut(&mut self) -> &mut Task {
        &mut self.tasks[self.kind as usize]
    }

    pub(super) fn apply(&mut self, command: FormCommand) {
        match (command, self.task_mut()) {
            (FormCommand::Choose(kind), _) => self.kind = kind,
            (FormCommand::Title(text), _) => self.title = text,
            (FormCommand::Statement(text), _) => self.statement = text,
            (FormCommand::Hints(text), _) => self.hints = text,
            (FormCommand::Streak(text), _) => self.streak = text,
            (FormCommand::AtLeast(text), _) => self.at_least = text,
            (FormCommand::Challenge(new), Task::Break(challenge)) => *challenge = new,
            (FormCommand::Fixed(text), Task::Mend(it) | Task::Write(it) | Task::Prove(it)) => {
                it.fixed = text
            }
            (FormCommand::Starter(text), Task::Mend(it) | Task::Write(it) | Task::Prove(it)) => {
                it.starter = text
            }
            (FormCommand::UpTo(nodes), Task::Mend(it) | Task::Write(it) | Task::Prove(it)) => {
                it.up_to = nodes
            }
            (FormCommand::Closing(text), Task::Prove(it)) => it.closing = text,
            (FormCommand::Discard, _) => self.discard_changes(),
            (FormCommand::ByName(is_on), Task::Predict { is_by_name, .. }) => *is_by_name = is_on,
            (FormCommand::Restrict(restriction, is_on), Task::Mend(it) | Task::Write(it)) => {
                it.restrictions.remove(&restriction);
                it.restrictions.extend(is_on.then_some(restriction));
            }
            // A field of another kind has finished late.
            _ => {}
        }
    }

    fn numbered_task(&self) -> Result<Task> {
        let mut task = self.task().clone();
        match &mut task {
            Task::Predict { streak, .. } => {
                let typed = whole(&self.streak, 1..=MAX_PREDICTIONS as u64);
                *streak = typed.map_err(|error| error.at("Right in a row"))? as usize;
            }
            Task::Break(Challenge {
                cost: Some((_, cost)),
                ..
            }) => {
                *cost =
                    whole(&self.at_least, 1..=MAX_ROUND).map_err(|error| error.at("At least"))?;
            }
            // The lemmas follow on a line of their own.
            Task::Prove(it) if !it.starter.ends_with('\n') => it.starter.push('\n'),
            _ => {}
        }
        Ok(task)
    }

    pub(super) fn create(&self, run: &Scenario, id: String) -> Result<Scenario> {
        let hints = self
            .hints
            .lines()
            .map(str::trim)
            .filter(|it| !it.is_empty());
        let hints: Vec<String> = hints.map(Into::into).collect();
        if self.statement.trim().is_empty() {
            bail!("write a statement, which says what the student is to do");
        } else if hints.len() > MAX_HINTS {
            bail!(
                "there are {} hints, and at most {MAX_HINTS} are allowed",
                hints.len()
            );
        } else if matches!(self.task(), Task::Break(it) if !it.sets_start && !it.plays_daemon) {
            bail!("let the student change something");
        }
        let exercise = Exercise {
            id,
            statement: self.statement.trim().into(),
            hints,
            task: self.numbered_task()?,
            student: String::new(),
        };
        let made = Scenario {
            title: self.title.trim().into(),
            exercise: Some(Arc::new(exercise)),
            ..run.clone()
        };
        made.unanswered()
    }
}

/// Whether the run measures the challenge's cost, and has a daemon if that is to be played.
fn suits(challenge: &Challenge, run: &Run) -> bool {
    let is_measured = |(metric, _)| run.model().measures(metric);
    challenge.cost.is_none_or(is_measured)
        && (!challenge.plays_daemon || run.scenario().has_choice())
}
