//! Predict: name the nodes that move next, on one seeded start after another.

use super::{Grade, out_of_budget};
use crate::engine::{Goal, Halt, Run};
use crate::error::{Result, bail};
use crate::network::Id;
use crate::numbers::counted;
use crate::scenario::exercise::{SEEDS_PER_QUESTION, Task};
use crate::scenario::{Scenario, Start};
#[cfg(any(test, target_arch = "wasm32"))]
use crate::{limits::MAX_PREDICTIONS, scenario::exercise::Exercise};

/// The work of looking for a start's first change.
const LOOKAHEAD: u64 = 100_000;

/// A start, and who moves next from it. Handed-in answers depend on how it is chosen, so that never changes.
pub struct Question {
    pub scenario: Scenario,
    /// In order. Under a daemon, the enabled nodes; with clocks, the first to change a variable.
    pub movers: Vec<Id>,
    /// The round at which that can be seen.
    pub round: u64,
    /// The work units that it took to pose.
    work: u64,
}

impl Question {
    /// The question with this number, from 0. It takes the first of its seeds from which some nodes move
    /// and others do not.
    pub fn pose(exercise: &Scenario, first_seed: u64, number: usize) -> Result<Self> {
        let first_seed = first_seed + number as u64 * SEEDS_PER_QUESTION;
        let mut work = 0;
        for seed in first_seed..first_seed + SEEDS_PER_QUESTION {
            let scenario = exercise.with_start(Start::Random(seed));
            let mut run = Run::new(&scenario)?;
            let mut movers: Vec<_> = run.enabled().collect();
            if run.model().daemon().is_none()
                && run.pursue(Goal::ChangeAfter(0), LOOKAHEAD) == Halt::Reached
            {
                let has_changed = |&slot: &_| run.timer(slot).last_change > 0;
                movers.extend(run.topology().nodes().filter(has_changed));
            }
            work += run.work_done();
            if (1..run.topology().node_count()).contains(&movers.len()) {
                return Ok(Self {
                    movers: movers.iter().map(|&it| run.topology().id(it)).collect(),
                    round: run.round(),
                    scenario,
                    work,
                });
            }
        }
        bail!(
            "there is nothing to predict: from a random start, either no node moves next, or all do"
        )
    }

    /// The question that follows the answers so far.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn next(answer: &Scenario) -> Result<Self> {
        let Exercise { task, student, .. } = answer.require_exercise()?;
        match task {
            Task::Predict { answers, .. } if answers.len() < MAX_PREDICTIONS => Self::pose(
                &answer.unanswered()?.bare(),
                task.first_seed(student),
                answers.len(),
            ),
            _ => bail!("That was the last of {MAX_PREDICTIONS} questions. Start over for more"),
        }
    }

    /// A node that the answer leaves out or should have. Nothing if it is right.
    pub fn misjudged_by(&self, answer: &[Id]) -> Option<Id> {
        let is_misjudged = |id: &&Id| answer.contains(id) != self.movers.contains(id);
        self.movers.iter().chain(answer).find(is_misjudged).copied()
    }
}

/// How the answers so far stand.
#[derive(Default)]
pub struct Streak {
    /// The right ones since the last wrong one, and the most that there have been in a row.
    pub present: usize,
    pub best: usize,
    answered: u64,
    /// The last question that was missed, and the answer as it stood then, with the student's marks.
    last_wrong: Option<(Question, Scenario)>,
}

impl Streak {
    pub fn of(
        given: &Scenario,
        student: &str,
        answers: &[Vec<Id>],
        mut budget: u64,
    ) -> Result<Self> {
        let (bare, exercise) = (given.bare(), given.require_exercise()?);
        let mut streak = Self::default();
        for (number, answer) in answers.iter().enumerate() {
            let question = Question::pose(&bare, exercise.task.first_seed(student), number)?;
            budget = budget
                .checked_sub(question.work)
                .ok_or_else(out_of_budget)?;
            streak.answered += 1;
            if question.misjudged_by(answer).is_none() {
                streak.present += 1;
                streak.best = streak.best.max(streak.present);
            } else {
                streak.present = 0;
                let mut exercise = exercise.clone();
                if let Task::Predict {
                    answers: so_far, ..
                } = &mut exercise.task
                {
                    answers[..=number].clone_into(so_far);
                }
                let shown = Scenario {
                    round: question.round,
                    exercise: Some(exercise.into()),
                    ..question.scenario.clone()
                };
                streak.last_wrong = Some((question, shown));
            }
        }
        Ok(streak)
    }

    /// Who moves in the last question, if its answer was wrong.
    #[cfg(target_arch = "wasm32")]
    pub fn correction(&self) -> Option<&[Id]> {
        let missed = self.last_wrong.as_ref().filter(|_| self.present == 0)?;
        Some(&missed.0.movers)
    }

    pub fn grade(&self, wanted: usize) -> Grade {
        let is_pass = self.best >= wanted;
        let tried = counted(self.answered, "prediction");
        let reason = format!(
            "{} right in a row, of {tried}; the goal is {wanted}.",
            self.best
        );
        let missed = self.last_wrong.as_ref().filter(|_| !is_pass);
        Grade {
            counterexample: missed.map(|it| it.1.clone()),
            ..Grade::new(is_pass, reason)
        }
    }
}
