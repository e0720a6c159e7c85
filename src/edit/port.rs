//! Carrying a scenario over to other rules.

use std::mem::discriminant;
use std::sync::Arc;

use crate::algorithms::AlgorithmSpec;
use crate::engine::EventValidator;
use crate::error::Result;
use crate::meter::Meter;
use crate::model::{Address, Domain, NamedParams, Storage, Value};
use crate::network::Id;
use crate::random::Random;
use crate::scenario::{Action, Patch, Scenario, Schedule, draw_node};

impl AlgorithmSpec {
    /// Whether the two algorithms have a variable in common.
    pub(crate) fn is_akin_to(&self, other: &Self) -> bool {
        let (own, others) = (self.schema(), other.schema());
        let variables = (0..own.variables.len()).map(Address::Variable);
        let mut all = variables.chain((0..own.arrays.len()).map(|it| Address::Cell(it, 0)));
        all.any(|address| counterpart(address, &own, &others).is_some())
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
            .map(|(id, patch)| (*id, carry(*id, patch, &schema, &validator)));
        ported.set_initial(initial.collect());
        ported.inputs.assign_to(&validator.description().inputs);

        let events = Arc::make_mut(&mut ported.events);
        for (_, index) in self.event_order() {
            let action = &mut events[index].action;
            let touched = validator.apply(action)?;
            if let Action::SetInputs(holder, values) = action {
                let inputs = &validator.description().inputs;
                values.retain(|(name, datum)| {
                    inputs
                        .iter()
                        .any(|it| it.is(name, *holder) && it.value(*holder, datum).is_ok())
                });
            }
            let Some((patch, &slot)) = action.patch_mut().zip(touched.first()) else {
                continue;
            };
            let mut carried = carry(validator.topology.id(slot), patch, &schema, &validator);
            if !akin && patch.values().next().is_some() {
                // The fault means nothing to this algorithm, so the node is corrupted at random.
                let random = &mut Random::new(index as u64);
                let drawn = draw_node(random, validator.description(), &validator.topology, slot);
                carried = drawn.with_clock(carried.clock().unwrap_or(0));
            }
            *patch = carried;
        }
        events
            .retain(|it| !matches!(&it.action, Action::SetInputs(_, values) if values.is_empty()));
        Ok(ported)
    }
}

/// Where other rules have a value of the same name and kind.
fn counterpart(address: Address, from: &Storage, to: &Storage) -> Option<Address> {
    let other = to.address(&from.name(address))?;
    let kind = |storage: &Storage, address| {
        let indices = match address {
            Address::Cell(array, _) => Some(discriminant(&storage.arrays[array].indices)),
            Address::Variable(_) => None,
        };
        storage
            .spec(address)
            .map(|it| (discriminant(&it.domain), indices))
    };
    (kind(from, address)? == kind(to, other)?).then_some(other)
}

/// Keeps the variables that both algorithms have. A clock wraps, so sleepers stay out of step.
fn carry(id: Id, patch: &Patch, from: &Storage, validator: &EventValidator) -> Patch {
    let to = validator.description();
    let clock = patch
        .clock()
        .map_or(0, |clock| (clock - 1) % to.longest_sleep + 1);
    let shared = patch.values().filter_map(|(old, value)| {
        let address = counterpart(old, from, &to.storage)?;
        let Domain::Choice(names) = &to.storage.spec(address)?.domain else {
            return Some((address, value));
        };
        let name = from.spec(old)?.show(value);
        Some((address, names.iter().position(|it| *it == name)? as Value))
    });
    validator.clamped(id, &Patch::of(clock, shared))
}
