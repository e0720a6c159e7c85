//! A lecturer's form, which makes an exercise of the run on screen.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algorithms::Runner;
use crate::app::page_limits::QUICK_BUDGET;
use crate::app::storage::Revision;
use crate::engine::{Goal, Halt, Run};
use crate::error::{Error, Result, bail};
use crate::lab::exercise::{GradeStatus, Submission, grade};
use crate::language::frame;
use crate::library::programs::text_of;
use crate::limits::{MAX_HINTS, MAX_PREDICTIONS, MAX_ROUND};
use crate::model::{Keyword, Metric};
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
    UpTo(u32),
    Create,
}

/// What has been filled in. Each kind keeps its own settings while another is chosen.
#[derive(Clone, Serialize, Deserialize)]
pub struct ExerciseForm {
    /// Of the run that the settings are for.
    revision: Revision,
    pub title: String,
    pub statement: String,
    pub hints: String,
    /// These two stay as they are typed, so that a slip in one stops the making.
    pub streak: String,
    pub at_least: String,
    kind: Kind,
    /// In the order of the kinds.
    tasks: [Task; 4],
    #[serde(skip)]
    pub refusal: Option<Error>,
}

impl ExerciseForm {
    /// Settings that suit this run, or those of its exercise. Words typed into an `earlier` form are kept.
    pub(super) fn of(run: &Run, earlier: Option<Self>) -> Self {
        let scenario = run.scenario();
        let subject = Scenario {
            exercise: scenario.exercise.clone(),
            ..scenario.bare()
        };
        let revision = Revision::of(&subject.to_json());
        let [mend, write] = specifications(scenario);
        let predict = Task::Predict {
            streak: DEFAULT_STREAK,
            answers: Vec::new(),
        };
        let mut form = Self {
            revision,
            streak: String::new(),
            at_least: String::new(),
            title: String::new(),
            statement: String::new(),
            hints: String::new(),
            kind: scenario
                .algorithm
                .program()
                .map_or(Kind::Break, |_| Kind::Write),
            tasks: [
                predict,
                Task::Break(challenge(run)),
                Task::Mend(mend),
                Task::Write(write),
            ],
            refusal: None,
        };
        match (earlier, scenario.exercise.as_deref()) {
            (Some(earlier), _) if earlier.revision == revision => return earlier,
            (_, Some(exercise)) => {
                form.title.clone_from(&scenario.title);
                form.statement.clone_from(&exercise.statement);
                form.hints = exercise.hints.join("\n");
                form.kind = exercise.task.kind();
                *form.task_mut() = exercise.task.clone();
            }
            (Some(earlier), None) => {
                form.title = earlier.title;
                form.statement = earlier.statement;
                form.hints = earlier.hints;
                form.kind = earlier.kind;
            }
            (None, None) => {}
        }
        if let [Task::Predict { streak, .. }, Task::Break(challenge), ..] = &form.tasks {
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

    /// Gives the exercise, once it is made.
    pub(super) fn apply(
        &mut self,
        command: FormCommand,
        run: &Scenario,
        id: String,
    ) -> Option<Scenario> {
        self.refusal = None;
        match (command, self.task_mut()) {
            (FormCommand::Choose(kind), _) => self.kind = kind,
            (FormCommand::Title(text), _) => self.title = text,
            (FormCommand::Statement(text), _) => self.statement = text,
            (FormCommand::Hints(text), _) => self.hints = text,
            (FormCommand::Streak(text), _) => self.streak = text,
            (FormCommand::AtLeast(text), _) => self.at_least = text,
            (FormCommand::Challenge(new), Task::Break(challenge)) => *challenge = new,
            (FormCommand::Fixed(text), Task::Mend(it) | Task::Write(it)) => it.fixed = text,
            (FormCommand::Starter(text), Task::Mend(it) | Task::Write(it)) => it.starter = text,
            (FormCommand::UpTo(nodes), Task::Mend(it) | Task::Write(it)) => it.up_to = nodes,
            (FormCommand::Create, _) => match self.create(run, id) {
                Ok(made) => return Some(made),
                Err(error) => self.refusal = Some(error.at("Not yet")),
            },
            // A field of another kind has finished late.
            _ => {}
        }
        None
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
            _ => {}
        }
        Ok(task)
    }

    fn create(&self, run: &Scenario, id: String) -> Result<Scenario> {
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
        let made = made.unanswered()?;
        if grade(&made, Submission::Scenario(&made), QUICK_BUDGET).outcome == GradeStatus::Pass {
            bail!("what the student begins with already passes; ask for more, or give less");
        }
        Ok(made)
    }
}

/// To do as much harm as this run does, and more than the run that students begin with.
fn challenge(run: &Run) -> Challenge {
    let mut scout = run.fork();
    let metric = if run.model().measures(Metric::Awake) {
        Metric::Awake
    } else {
        run.unit().metric()
    };
    let is_livelock = matches!(scout.pursue(Goal::End, QUICK_BUDGET), Halt::Livelock(_));
    let mut challenge = Challenge {
        cost: None,
        sets_start: true,
        plays_daemon: run.scenario().has_choice(),
    };
    if !is_livelock {
        let blank = challenge.first_run(run.scenario());
        let given = blank.and_then(|it| Run::new(&it)).map_or(0, |mut run| {
            run.pursue(Goal::End, QUICK_BUDGET);
            run.cost(metric)
        });
        challenge.cost = Some((metric, scout.cost(metric).max(given + 1)));
    }
    challenge
}

/// For Mend and for Write: the program's frame, with its rules or with a blank in their place.
fn specifications(scenario: &Scenario) -> [Specification; 2] {
    let (mut fixed, rules) = frame::split(text_of(&scenario.algorithm).unwrap_or_default());
    let daemon = scenario.daemon().or_else(|| {
        let classic = scenario.algorithm.under(Runner::Classic);
        classic.map(|it| it.default_daemon())
    });
    let blank = match daemon {
        Some(daemon) => {
            let others = fixed.lines().filter(|line| !line.starts_with("daemon "));
            let lines: Vec<&str> = others.collect();
            fixed = format!("{}\ndaemon {}", lines.join("\n"), daemon.keyword());
            let name = fixed
                .lines()
                .find_map(|line| line.strip_prefix("var ")?.split(':').next());
            format!(
                "rule Change: false -> {0} := {0}",
                name.unwrap_or("x").trim()
            )
        }
        None => "on wake:\n  sleep 1".into(),
    };
    [rules, blank].map(|rules| Specification {
        fixed: fixed.clone(),
        starter: format!("\n# The lines above belong to the exercise.\n\n{rules}\n"),
        up_to: if daemon.is_some() {
            DEFAULT_SIZE
        } else {
            DEFAULT_SIZE - 1
        },
    })
}
