//! Mend and Write: the student's rules, within the exercise's frame, on every small network.

use std::ops::ControlFlow;

use super::{Cost, Grade, out_of_budget};
use crate::algorithms::AlgorithmSpec;
use crate::error::{Error, Result, bail};
use crate::lab::job::drive_within;
use crate::lab::verify::Line;
use crate::lab::{Assignment, Ending, Finding, Job, Metric};
use crate::language::{Program, check_length, frame};
use crate::meter::Meter;
use crate::scenario::Scenario;
use crate::scenario::exercise::{Kind, Restriction, Specification, Task};

/// A start takes at least so many work units. What cannot fit the budget is refused before it takes its
/// memory.
const LEAST_WORK_PER_START: u64 = 10;

impl Task {
    /// The student's text within the exercise's own lines, if it keeps to what the exercise allows.
    pub(super) fn algorithm(&self, text: &str) -> Result<AlgorithmSpec> {
        check_length(text)?;
        let (Some(specification), Some(framed)) = (self.specification(), self.framed(text)) else {
            bail!("this exercise takes no program");
        };
        let must_sleep = frame::declares(&specification.fixed, "clock");
        if must_sleep && !frame::declares(&framed, "on") {
            bail!("this exercise is for a program that sleeps, and this one has no `on wake:`");
        }
        let program = Program::compile(&framed).map_err(quoting)?;
        if program.sleeps() && !must_sleep {
            bail!("this exercise is for rules under a daemon, and this program sleeps");
        }
        match self {
            Self::Prove(it) => it.require_something_to_prove(&program)?,
            _ => specification.require_allowed(&program)?,
        }
        Ok(AlgorithmSpec::of_program(program, None))
    }

    /// The starting text, on the exercise's network.
    pub(super) fn first_run(
        &self,
        specification: &Specification,
        exercise: &Scenario,
    ) -> Result<Scenario> {
        check_length(&specification.fixed)?;
        if self.kind() != Kind::Prove && !frame::declares(&specification.fixed, "legitimate") {
            bail!(
                "the exercise's own lines have no `legitimate`, so a program that does nothing would pass; \
                 add one that says what must hold at every node"
            );
        }
        let algorithm = self.algorithm(&specification.first_text())?;
        let first = Scenario::on(algorithm, exercise.network.clone());
        // Another program's variables would mean nothing to this one.
        let is_same = exercise.algorithm.schema() == first.algorithm.schema();
        Ok(Scenario {
            start: exercise.start,
            inputs: match exercise.algorithm.inputs() == first.algorithm.inputs() {
                true => exercise.inputs.clone(),
                false => first.inputs.clone(),
            },
            initial: if is_same && first.daemon().is_some() == exercise.daemon().is_some() {
                exercise.initial.clone()
            } else {
                first.initial.clone()
            },
            ..first
        })
    }
}

impl Specification {
    fn require_allowed(&self, program: &Program) -> Result<()> {
        let code = program.code();
        let variables = |text: &str| frame::count(text, &["var"]);
        for restriction in &self.restrictions {
            match restriction {
                Restriction::RulesOnly if program.is_synchronous() => {
                    bail!("this exercise asks for rules, and this program is synchronous");
                }
                Restriction::NoVariables
                    if variables(program.source()) > variables(&self.fixed) =>
                {
                    bail!("this exercise allows no further variables, and this program has one");
                }
                Restriction::NoIds if code.acts_on_ids => bail!(
                    "this exercise allows no use of ids, and this program reads an id, the order of two nodes, \
                     `root`, `pred` or `succ`"
                ),
                Restriction::NoDraws if code.draws => {
                    bail!("this exercise allows no draws, and this program draws at random");
                }
                _ => {}
            }
        }
        if code.draws && !code.bounds.is_empty() && code.expected_bounds.is_empty() {
            bail!("this program draws at random, so it cannot be held to the exercise's `bound`");
        }
        Ok(())
    }

    pub(super) fn grade(&self, template: &Scenario, meter: &Meter, budget: u64) -> Result<Grade> {
        let expected_bounds = template.algorithm.expected_bounds();
        let most_starts = budget / LEAST_WORK_PER_START;
        let mut check = Assignment::up_to(template, self.up_to)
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
        let is_open =
            |it: &Line| matches!(it.finding, Finding::Claim(_)) && it.standing.holds().is_none();
        if let Some(line) = verdict.lines().into_iter().find(is_open) {
            bail!("the {} could not be checked on every network", line.title);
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
fn quoting(error: Error) -> Error {
    let quoted = error.rejection().and_then(|rejection| {
        let first = rejection.diagnostics.first()?;
        let (line, _) = first.span.location(&rejection.source);
        let text = rejection.source.lines().nth(line as usize - 1)?;
        let text: String = text.trim().chars().take(80).collect();
        Some(format!("in “{text}”: {}; {}", first.message, first.help))
    });
    quoted.map_or(error, Error::new)
}
