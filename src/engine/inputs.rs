//! Which of a scenario's columns fill its program's inputs, and inputs at random.

use super::{EventValidator, PreparedScenario};
use crate::error::{Error, Result};
use crate::meter::Meter;
use crate::numbers::counted;
use crate::random::Random;
use crate::scenario::{Column, RandomFill, Scenario};

/// So many seeds are tried at most, and on a large network only for about so much work.
const MOST_TRIES: u32 = 400;
const BUDGET: u64 = 20_000_000;

impl Scenario {
    /// Lets each column fill the input of its name if it fits, and keeps all others as spare. Gives why each
    /// one of an input's name does not fit.
    pub(crate) fn assign_inputs(&mut self) -> Result<Vec<Error>> {
        if self.inputs.columns().is_empty() {
            return Ok(Vec::new());
        }
        let validator = EventValidator::new(self, &*self.graph()?, &Meter::unlimited())?;
        let inputs = &validator.description().inputs;
        self.inputs.keep_within(&validator.topology);
        self.inputs.assign_to(inputs);
        Ok(inputs
            .iter()
            .filter_map(|it| self.inputs.misfit(it))
            .collect())
    }

    /// Keeps just the columns that fill its inputs. Fails if one of an input's name does not fit.
    pub(crate) fn require_fitting_inputs(&mut self) -> Result<()> {
        let misfit = self.assign_inputs()?.into_iter().next();
        self.inputs = self.inputs.without_spare();
        misfit.map_or(Ok(()), Err)
    }

    /// The same scenario with these of its inputs drawn anew, or with no name, all of them.
    ///
    /// An assumption may ask for few values that are not clean, such as a single liar. So it tries ever
    /// sparser draws until the assumptions hold. If none does, it gives the first.
    pub(crate) fn with_random_inputs(&self, name: Option<&str>, seed: u64) -> Self {
        let mut inputs = self.algorithm.inputs();
        inputs.retain(|it| name.is_none_or(|name| it.name() == name));
        let drawn = |random: &mut Random, one_in| {
            let mut scenario = self.clone();
            for input in &inputs {
                // Short seeds make short links.
                let seed = random.below(1 << 20);
                scenario.inputs.replace(Column {
                    random: Some(RandomFill { seed, one_in }),
                    ..Column::of(input, [])
                });
            }
            scenario
        };
        let random = &mut Random::new(seed);
        let first = drawn(random, 1);
        let has_premises = self
            .algorithm
            .rules()
            .is_some_and(|it| !it.code().premises.is_empty());
        if inputs.is_empty() || !has_premises {
            return first;
        }
        let meter = Meter::unlimited();
        let (mut tried, mut one_in) = (first.clone(), 1);
        for _ in (0..MOST_TRIES).take_while(|_| meter.spent() < BUDGET) {
            let Ok(prepared) = PreparedScenario::new(&tried, &meter) else {
                break;
            };
            if prepared.broken_assumption().is_none() {
                return tried;
            }
            let holders = prepared
                .graph
                .vertices
                .len()
                .max(prepared.graph.edges.len());
            one_in = if one_in < holders as u64 {
                2 * one_in
            } else {
                1
            };
            tried = drawn(random, one_in);
        }
        first
    }
}

impl PreparedScenario {
    /// For each input that a graph file has left clean somewhere, a sentence that says where.
    pub fn missing_inputs(&self) -> Vec<String> {
        let given = &self.scenario.inputs;
        let inputs = self.description().inputs.iter();
        let sentences = inputs
            .filter(|it| given.misfit(it).is_none())
            .filter_map(|input| {
                let column = given.in_use().find(|it| it.is_for(input));
                let holders = self.graph.holders(input.is_on_edges);
                let mut missing = holders.filter(|it| {
                    column.is_none_or(|column| {
                        column.random.is_none() && !column.given.contains_key(it)
                    })
                });
                let (name, clean) = (input.name(), input.values.show(input.values.min));
                let kind = if input.is_on_edges { "edge" } else { "node" };
                let first = missing.next()?;
                Some(match (column, missing.count() as u64) {
                    (None, _) => format!(
                        "The file gives no {kind} a “{name}”, so that is {clean} everywhere."
                    ),
                    (_, 0) => {
                        format!("The file gives {first} no “{name}”, so that is {clean} there.")
                    }
                    (_, others) => format!(
                        "The file gives no “{name}” to {first} and {}, so that is {clean} there.",
                        counted(others, &format!("other {kind}"))
                    ),
                })
            });
        sentences.collect()
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl super::Run {
    /// For each input whose column does not fit, a sentence that says where.
    pub(crate) fn misfit_inputs(&self) -> Vec<String> {
        let tell = |input: &crate::model::InputSpec| {
            let misfit = self.scenario().inputs.misfit(input)?;
            Some(format!(
                "The values of “{}” are kept but not used: {misfit}.",
                input.name()
            ))
        };
        self.description().inputs.iter().filter_map(tell).collect()
    }

    /// What has become of the values of a graph file that was just opened, a sentence each.
    pub(crate) fn news_of_inputs(&self) -> Vec<String> {
        let inputs = &self.description().inputs;
        let columns = self.scenario().inputs.columns().iter();
        let others = columns.filter(|column| !inputs.iter().any(|it| column.is_for(it)));
        let names: Vec<_> = others.map(|it| format!("“{}”", it.name)).collect();
        let kept = (!names.is_empty()).then(|| {
            format!(
                "The values of {} are kept for a program that has such an input.",
                names.join(", ")
            )
        });
        [
            self.misfit_inputs(),
            self.prepared.missing_inputs(),
            Vec::from_iter(kept),
        ]
        .concat()
    }
}
