//! Mend and Write: the student's rules, within the exercise's frame, on every small network.

use std::ops::ControlFlow;

use super::{Cost, Grade, out_of_budget};
use crate::algorithms::AlgorithmSpec;
use crate::error::{Error, Result, bail};
use crate::lab::job::drive_within;
use crate::lab::{Assignment, Ending, Job, Metric};
use crate::language::{Program, check_length, frame};
use crate::meter::Meter;
use crate::scenario::exercise::{Kind, Specification};
use crate::scenario::{Network, Scenario};

/// A start takes at least so many work units. What cannot fit the budget is refused before it takes its
/// memory.
const LEAST_WORK_PER_START: u64 = 10;

impl Specification {
    /// The starting text, on the exercise's network.
    pub(super) fn first_run(&self, kind: Kind, exercise: &Scenario) -> Result<Scenario> {
        check_length(&self.fixed)?;
        let algorithm = match kind {
            Kind::Prove => self.with_claims_of(&self.first_text())?,
            _ if frame::declares(&self.fixed, "legitimate") => {
                self.algorithm(&self.first_text())?
            }
            _ => bail!(
                "the exercise's own lines have no `legitimate`, so a program that does nothing would pass; \
                 add one that says what must hold at every node"
            ),
        };
        let first = Scenario::on(algorithm, exercise.network.clone());
        // Another program's variables would mean nothing to this one.
        let is_same = exercise.algorithm.schema() == first.algorithm.schema();
        Ok(Scenario {
            start: exercise.start,
            initial: if is_same && first.daemon().is_some() == exercise.daemon().is_some() {
                exercise.initial.clone()
            } else {
                first.initial.clone()
            },
            ..first
        })
    }

    fn algorithm(&self, text: &str) -> Result<AlgorithmSpec> {
        check_length(text)?;
        let must_sleep = frame::declares(&self.fixed, "clock");
        if must_sleep && !frame::declares(text, "on") {
            bail!("this exercise is for a program that sleeps, and this one has no `on wake:`");
        }
        let program = Program::compile(&frame::impose(&self.fixed, text)).map_err(quoting)?;
        if program.sleeps() && !must_sleep {
            bail!("this exercise is for rules under a daemon, and this program sleeps");
        }
        Ok(AlgorithmSpec::of_program(program, None))
    }

    pub(super) fn grade(&self, text: &str, meter: &Meter, budget: u64) -> Result<Grade> {
        let template = Scenario::on(self.algorithm(text)?, Network::Listed(Default::default()));
        let expected_bounds = template.algorithm.expected_bounds();
        if template.algorithm.has_random() && expected_bounds.is_empty() {
            bail!(
                "this program draws at random, which only an exercise with a `bound expected` allows"
            );
        }
        let most_starts = budget / LEAST_WORK_PER_START;
        let mut check = Assignment::up_to(&template, self.up_to)
            .whole(meter)?
            .for_grading(most_starts);
        drive_within(budget, &mut check, |_| ControlFlow::Continue(())).map_err(quoting)?;
        if !check.is_done() {
            return Err(out_of_budget());
        }

        let verdict = check.verdict();
        if let Some(refutation) = verdict.refutation() {
            let (witness, reason) = (&refutation.what, refutation.sentence());
            let has_cost = witness.ending == Ending::Converged;
            let cost = match &witness.average {
                Some(average) => Cost::Expected(average.expense, average.value),
                None => Cost::Counted(witness.metric, witness.value),
            };
            return Ok(Grade {
                cost: has_cost.then_some(cost),
                counterexample: Some(witness.scenario.clone()),
                ..Grade::new(false, reason.replace(" (the author's claim)", ""))
            });
        }
        if verdict.holds().is_none() {
            bail!("no network that is checked meets the exercise's assumptions");
        }
        let bounds = template.algorithm.rules().map(|it| &it.code().bounds);
        let bounded = bounds.and_then(|bounds| Some(bounds.first()?.0));
        let metric = bounded.unwrap_or(template.daemon().map_or(Metric::Awake, |_| Metric::Moves));
        let expected = expected_bounds.first().and_then(|&(expense, _)| {
            let (_, value) = verdict.expected().into_iter().find(|it| it.0 == expense)?;
            Some(Cost::Expected(expense, value?.worst))
        });
        Ok(Grade {
            cost: expected.or(verdict
                .worst(metric)
                .map(|cost| Cost::Counted(metric, cost))),
            ..Grade::new(true, verdict.headline())
        })
    }
}

/// The frame shifts the student's lines, so a mistake goes by its line's text and not by its number.
pub fn quoting(error: Error) -> Error {
    let quoted = error.rejection().and_then(|rejection| {
        let first = rejection.diagnostics.first()?;
        let (line, _) = first.span.location(&rejection.source);
        let text = rejection.source.lines().nth(line as usize - 1)?;
        let text: String = text.trim().chars().take(80).collect();
        Some(format!("in “{text}”: {}; {}", first.message, first.help))
    });
    quoted.map_or(error, Error::new)
}
