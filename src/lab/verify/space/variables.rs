//! The nodes' variables, both as an index and as the rules read them.

use super::numbering::{LocalState, Numbering};
use crate::algorithms::Protocol;
use crate::engine::PreparedScenario;
use crate::model::EpisodeBounds;
use crate::network::{Slot, Topology};
use crate::scenario::{Patch, Scenario};

/// What it costs to ask the rules about one node, beside its neighbors and a program's instructions.
const ASKING_COST: u64 = 4;

/// Stands at one state of a network. The rules are told of a move only when they are next asked.
pub struct Variables {
    pub prepared: PreparedScenario,
    pub numbering: Numbering,
    protocol: Box<dyn Protocol>,
    /// The states that `protocol` holds.
    loaded: Vec<Option<LocalState>>,
}

impl Variables {
    /// Stands at index 0.
    pub fn new(prepared: PreparedScenario) -> Self {
        let mut protocol = prepared.protocol.duplicate();
        protocol.survey(&prepared.topology);
        Self {
            numbering: Numbering::new(&prepared),
            loaded: vec![None; prepared.topology.node_count()],
            protocol,
            prepared,
        }
    }

    pub fn node_count(&self) -> usize {
        self.loaded.len()
    }

    /// The rules, with the present variables, for one question about this node.
    pub fn ask(&mut self, slot: usize) -> (&dyn Protocol, &Topology) {
        for (slot, &state) in self.numbering.states().iter().enumerate() {
            if self.loaded[slot].replace(state) != Some(state) {
                let values = self.numbering.values(slot);
                self.protocol.set(slot as Slot, &values);
            }
        }
        let topology = &*self.prepared.topology;
        let degree = topology.neighbors(slot as Slot).len() as u64;
        self.prepared.meter.charge(ASKING_COST + degree);
        (&*self.protocol, topology)
    }

    /// The bounds for a start from here, with these clocks.
    pub fn bounds(&mut self, clock: &dyn Fn(Slot) -> u64) -> EpisodeBounds {
        let (protocol, topology) = self.ask(0);
        protocol.bounds(topology, clock)
    }

    /// The scenario that starts here, with these clocks.
    pub fn scenario(&self, clock: &dyn Fn(Slot) -> u64) -> Scenario {
        let storage = &self.prepared.description().storage;
        let patch = |slot| {
            let layout = storage.at(&self.prepared.topology, slot as Slot);
            Patch::full(clock(slot as Slot), layout, &self.numbering.values(slot))
        };
        let patches: Vec<Patch> = (0..self.node_count()).map(patch).collect();
        let ids = self.prepared.topology.ids();
        self.prepared.scenario.starting_at(ids, &patches)
    }
}
