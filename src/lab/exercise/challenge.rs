//! Break: build a start, or play the daemon, to reach a cost or a livelock.

use super::{Cost, Grade, out_of_budget};
use crate::engine::{Goal, Halt, Run, illegal_choice};
use crate::error::{Result, bail};
use crate::meter::Meter;
use crate::model::Values;
use crate::scenario::exercise::Challenge;
use crate::scenario::{Scenario, Schedule, Start};

/// A configuration that comes back is looked for among so many of the student's first steps.
const MOST_STEPS_COMPARED: u64 = 1_000;

impl Challenge {
    /// What the student may change is blank: the start is clean, and the daemon has made no choice.
    pub(crate) fn first_run(&self, exercise: &Scenario) -> Result<Scenario> {
        if self.plays_daemon && !exercise.has_choice() {
            bail!("this run has no daemon with a choice, for a student to play");
        }
        if let Some((metric, _)) = self.cost
            && !exercise.model().metrics().contains(&metric)
        {
            bail!("this run's cost is not counted in {}s", metric.unit());
        }
        let mut first = exercise.clone();
        if self.sets_start {
            first = first.with_start(Start::Clean);
        }
        if self.plays_daemon {
            first.schedule = Schedule::of(exercise.schedule.kind);
        }
        Ok(first)
    }

    pub(super) fn grade(
        &self,
        given: &Scenario,
        answer: &Scenario,
        meter: &Meter,
        budget: u64,
    ) -> Result<Grade> {
        let mut attempt = given.bare();
        if self.sets_start {
            attempt.start = answer.start;
            attempt.initial = answer.initial.clone();
        }
        if self.plays_daemon {
            attempt.schedule = answer.schedule.clone();
        }
        let mut run = Run::metered(&attempt, meter)?;
        let grade = match illegal_choice(&attempt, run.topology(), [0, u64::MAX]) {
            Some(reason) => Grade::new(false, format!("That is not allowed: {reason}.")),
            None => self.judge(&mut run, budget)?,
        };
        Ok(Grade {
            counterexample: (grade.outcome != super::GradeStatus::Pass).then_some(attempt),
            ..grade
        })
    }

    fn judge(&self, run: &mut Run, budget: u64) -> Result<Grade> {
        if self.cost.is_none()
            && let Some([first, again]) = return_by_choice(run, budget)
        {
            let reason = format!(
                "Step {again} is back at the configuration of step {first}, so the daemon can go round for ever."
            );
            return Ok(Grade::new(true, reason));
        }
        let unit = run.unit();
        Ok(
            match (
                run.pursue(Goal::End, budget.saturating_sub(run.work_done())),
                self.cost,
            ) {
                (Halt::Livelock(period), _) => {
                    let period = unit.count(period);
                    Grade::new(
                        true,
                        format!("The run repeats every {period}, and never converges."),
                    )
                }
                (Halt::Budget | Halt::Horizon, _) => return Err(out_of_budget()),
                (Halt::Stuck, _) => {
                    Grade::new(false, "The run gets stuck, which is not the goal.".into())
                }
                (Halt::Failed, _) => {
                    Grade::new(false, "The run fails, which is not the goal.".into())
                }
                (_, None) => {
                    let time = unit.count(run.legitimate_at().unwrap_or(0));
                    Grade::new(false, format!("This run converges, after {time}."))
                }
                (_, Some((metric, wanted))) => {
                    let cost = run.cost(metric);
                    let reason = format!(
                        "This run takes {}; the goal is {wanted}.",
                        metric.count(cost)
                    );
                    Grade {
                        cost: Some(Cost::Counted(metric, cost)),
                        ..Grade::new(cost >= wanted, reason)
                    }
                }
            },
        )
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Challenge {
    /// In the hunt for a livelock, the schedule that goes round, if the last choice has just closed a loop.
    pub(crate) fn closed_loop(&self, answer: &Scenario, budget: u64) -> Option<Schedule> {
        if self.cost.is_some() || !self.plays_daemon {
            return None;
        }
        let [first, again] = return_by_choice(&mut Run::new(&answer.bare()).ok()?, budget)?;
        let choices = answer.schedule.choices().cues();
        // Where chance picked, it would pick otherwise on the next lap.
        let is_all_chosen = choices
            .iter()
            .map(|it| it.step)
            .filter(|&step| step > first)
            .eq(first + 1..=again);
        let looped = Schedule::new(
            answer.schedule.kind,
            choices.into(),
            Some([first + 1, again]),
        );
        looped.ok().filter(|_| is_all_chosen)
    }
}

/// Two steps with the same configuration and none legitimate between, up to the last step that was chosen.
/// Nobody can tap for ever, and this is as good.
fn return_by_choice(run: &mut Run, budget: u64) -> Option<[u64; 2]> {
    let last_choice = run.scenario().schedule.choices().cues().last()?.step;
    let mut seen: Vec<Vec<Values>> = Vec::new();
    for step in 0..=last_choice.min(MOST_STEPS_COMPARED) {
        let halt = run.pursue(Goal::Round(step), budget.saturating_sub(run.work_done()));
        let is_over = run.legitimate_at().is_some() || run.enabled_count() == 0;
        if halt != Halt::Reached || is_over || run.description().draws {
            return None;
        }
        let now: Vec<Values> = run.topology().nodes().map(|it| run.values(it)).collect();
        if let Some(first) = seen.iter().position(|earlier| *earlier == now) {
            return Some([first as u64, step]);
        }
        seen.push(now);
    }
    None
}
