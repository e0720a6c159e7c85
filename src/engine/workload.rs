//! The most that a program can cost on a scenario's networks, told without running it at any node.

use std::collections::BTreeMap;

use super::EventValidator;
use crate::error::Result;
use crate::meter::Meter;
use crate::network::{Slot, Topology};
use crate::scenario::{Action, Scenario};

impl Scenario {
    /// The most operations that are interpreted in one go: for a pass over all nodes, or to derive the
    /// constants after every event. The count stops once it has passed `enough`.
    pub(crate) fn workload(&self, enough: u64) -> Result<u64> {
        if self.algorithm.rules().is_none() {
            return Ok(0);
        }
        let mut validator = EventValidator::new(self, &*self.graph()?, &Meter::unlimited())?;
        let mut degrees = Degrees::of(&validator.topology);
        let mut derivations = validator.description().worst_case.constants;
        let mut pass = degrees.pass(&validator);
        for (_, index) in self.event_order() {
            let action = &self.events[index].action;
            if derivations.max(pass) > enough {
                break;
            }
            let removed = match action {
                Action::Set(..) | Action::SetInputs(..) => continue,
                Action::RemoveNode(id) => validator.topology.slot(*id),
                _ => None,
            };
            // An event that cannot happen is for `Run::new` to explain.
            if let Ok(touched) = validator.apply(action) {
                for slot in touched.into_iter().chain(removed) {
                    degrees.update(&validator.topology, slot);
                }
                derivations += validator.description().worst_case.constants;
                pass = pass.max(degrees.pass(&validator));
            }
        }
        Ok(derivations.max(pass))
    }
}

/// How many nodes have each degree, so that an event needs no pass over the network.
struct Degrees {
    /// By slot. Nothing for an absent node.
    of_nodes: Vec<Option<u64>>,
    counts: BTreeMap<u64, u64>,
}

impl Degrees {
    fn of(topology: &Topology) -> Self {
        let mut degrees = Self {
            of_nodes: vec![None; topology.slot_count()],
            counts: BTreeMap::new(),
        };
        for slot in topology.nodes() {
            degrees.update(topology, slot);
        }
        degrees
    }

    fn update(&mut self, topology: &Topology, slot: Slot) {
        let is_present = topology.is_present(slot);
        let degree = is_present.then(|| topology.neighbors(slot).len() as u64);
        if let Some(old) = std::mem::replace(&mut self.of_nodes[slot as usize], degree) {
            *self.counts.entry(old).or_default() -= 1;
        }
        if let Some(new) = degree {
            *self.counts.entry(new).or_default() += 1;
        }
    }

    /// The most operations for a pass over all nodes.
    fn pass(&self, validator: &EventValidator) -> u64 {
        let node = &validator.description().worst_case.node;
        let costs = self.counts.iter();
        costs.map(|(&degree, count)| count * node.at(degree)).sum()
    }
}
