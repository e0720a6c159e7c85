//! A lecturer's form, which makes an exercise of the run on screen.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::algorithms::Runner;
use crate::app::page_limits::QUICK_BUDGET;
use crate::engine::{Goal, Halt, Run};
use crate::error::{Error, Result, bail};
use crate::lab::exercise::{GradeStatus, Submission, grade};
use crate::lab::prove::DEFAULT_DEGREE;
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
    Lemmas(String),
    UpTo(u32),
    /// Goes back to what the form offers for this run.
    Discard,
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
    #[serde(skip)]
    pub refusal: Option<Error>,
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
            refusal: None,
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
            (FormCommand::Fixed(text), Task::Mend(it) | Task::Write(it) | Task::Prove(it)) => {
                it.fixed = text
            }
            (FormCommand::Starter(text), Task::Mend(it) | Task::Write(it) | Task::Prove(it)) => {
                it.starter = text
            }
            (FormCommand::UpTo(nodes), Task::Mend(it) | Task::Write(it) | Task::Prove(it)) => {
                it.up_to = nodes
            }
            (FormCommand::Lemmas(text), Task::Prove(it)) => it.lemmas = text,
            (FormCommand::Discard, _) => self.discard_changes(),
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
            // The lemmas follow on a line of their own.
            Task::Prove(it) if !it.starter.ends_with('\n') => it.starter.push('\n'),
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

/// Whether the run measures the challenge's cost, and has a daemon if that is to be played.
fn suits(challenge: &Challenge, run: &Run) -> bool {
    let is_measured = |(metric, _)| run.model().measures(metric);
    challenge.cost.is_none_or(is_measured)
        && (!challenge.plays_daemon || run.scenario().has_choice())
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
        lemmas: String::new(),
        up_to: if daemon.is_some() {
            DEFAULT_SIZE
        } else {
            DEFAULT_SIZE - 1
        },
    })
}

/// For Prove: the rules, and a first guess at a potential, or for a program that sleeps at an invariant.
fn theorem(scenario: &Scenario) -> Specification {
    let (guess, lemmas) = match scenario.algorithm.base {
        Some(_) => ("potential: enabled\n", ""),
        None => (
            "def safe = false\n\n",
            "lemma Lasts: stays safe\nspec Reached: always safe\n",
        ),
    };
    Specification {
        fixed: frame::without_claims(text_of(&scenario.algorithm).unwrap_or_default()),
        starter: format!("\n# The lines above belong to the exercise.\n\n{guess}"),
        lemmas: lemmas.into(),
        up_to: DEFAULT_DEGREE,
    }
}
