//! Every node's clock, as further digits of a configuration's index.

use super::{ConfigIndex, NodeSet};

/// The digits above those of the variables. Each is one less than its clock.
#[derive(Clone, Copy)]
pub struct Timers {
    pub nodes: usize,
    /// The combinations of all nodes' variables.
    pub states: ConfigIndex,
    pub longest: u32,
}

impl Timers {
    pub fn size(self) -> ConfigIndex {
        self.weight(self.nodes)
    }

    /// What one round on the node's clock is worth in the index.
    pub fn weight(self, slot: usize) -> ConfigIndex {
        self.states * self.longest.pow(slot as u32)
    }

    pub fn clock(self, index: ConfigIndex, slot: usize) -> u64 {
        (1 + index / self.weight(slot) % self.longest).into()
    }

    /// The nodes that wake in the next round.
    pub fn waking(self, index: ConfigIndex) -> NodeSet {
        let mut rest = index / self.states;
        let mut waking = 0;
        for slot in 0..self.nodes {
            waking |= NodeSet::from(rest.is_multiple_of(self.longest)) << slot;
            rest /= self.longest;
        }
        waking
    }
}
