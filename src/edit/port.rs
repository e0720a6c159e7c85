//! Carrying a scenario over to other rules.

use std::mem::discriminant;
use std::sync::Arc;

use crate::algorithms::{AlgorithmSpec, Description};
use crate::engine::EventValidator;
use crate::error::Result;
use crate::meter::Meter;
use crate::model::{Domain, NamedParams, Value, VariableSpec};
use crate::random::Random;
use crate::scenario::{Patch, Scenario, Schedule, draw_node};

impl AlgorithmSpec {
    /// Whether the two algorithms have a variable in common.
    pub(crate) fn is_akin_to(&self, other: &Self) -> bool {
        let schema = other.schema();
        self.schema()
            .iter()
            .any(|variable| index_in(&schema, variable).is_some())
    }
}

impl Scenario {
    /// The same network, start and events under other rules, as far as those have the same variables.
    pub(crate) fn with_rules(&self, algorithm: AlgorithmSpec, pins: NamedParams) -> Result<Self> {
        let schema = self.algorithm.schema();
        let akin = algorithm.is_akin_to(&self.algorithm);
        // A schedule is for one algorithm and base, as long as that asks for the same daemon.
        let keeps_schedule = (algorithm.algorithm, algorithm.base)
            == (self.algorithm.algorithm, self.algorithm.base)
            && algorithm.default_daemon() == self.algorithm.default_daemon();
        let has_use_for_seed =
            algorithm.is_classic() || algorithm.draws() || algorithm.program().is_some();
        let mut ported = Self {
            schedule: if keeps_schedule {
                self.schedule.clone()
            } else {
                Schedule::default()
            },
            seed: self.seed.filter(|_| has_use_for_seed),
            algorithm,
            pins,
            draft: None,
            ..self.clone()
        };
        let mut validator = EventValidator::new(&ported, &*ported.graph()?, &Meter::unlimited())?;
        let initial = self
            .initial
            .iter()
            .map(|(id, patch)| (*id, carry(patch, &schema, validator.description())));
        ported.set_initial(initial.collect());

        let events = Arc::make_mut(&mut ported.events);
        for (_, index) in self.event_order() {
            let action = &mut events[index].action;
            let touched = validator.apply(action)?;
            let Some((patch, &slot)) = action.patch_mut().zip(touched.first()) else {
                continue;
            };
            let mut carried = carry(patch, &schema, validator.description());
            if !akin && patch.values().next().is_some() {
                // The fault means nothing to this algorithm, so the node is corrupted at random.
                let random = &mut Random::new(index as u64);
                let drawn = draw_node(random, validator.description(), &validator.topology, slot);
                carried = drawn.with_clock(carried.clock().unwrap_or(0));
            }
            *patch = carried;
        }
        Ok(ported)
    }
}

fn index_in(schema: &[VariableSpec], variable: &VariableSpec) -> Option<usize> {
    let kind = discriminant(&variable.domain);
    schema
        .iter()
        .position(|other| other.name == variable.name && discriminant(&other.domain) == kind)
}

/// Keeps the variables that both algorithms have. A clock wraps, so sleepers stay out of step.
fn carry(patch: &Patch, from: &[VariableSpec], to: &Description) -> Patch {
    let clock = patch
        .clock()
        .map_or(0, |clock| (clock - 1) % to.longest_sleep + 1);
    let shared = patch.values().filter_map(|(index, value)| {
        let old = from.get(index)?;
        let index = index_in(&to.variables, old)?;
        let Domain::Choice(names) = &to.variables[index].domain else {
            return Some((index, value));
        };
        let name = old.show(value);
        Some((index, names.iter().position(|it| *it == name)? as Value))
    });
    Patch::of(clock, shared).clamped(to)
}
