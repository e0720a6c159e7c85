//! Hop distances.

use super::{Slot, Topology};
use crate::meter::Meter;

/// A breadth-first search that keeps its memory, so that each use costs only what it reaches.
pub struct BreadthFirst {
    /// By slot; nothing for a node that the last search did not reach.
    depths: Vec<Option<u32>>,
    reached: Vec<Slot>,
    meter: Meter,
}

impl BreadthFirst {
    pub fn new(meter: &Meter) -> Self {
        Self {
            depths: Vec::new(),
            reached: Vec::new(),
            meter: meter.clone(),
        }
    }

    /// Reaches all that it can from `sources`, and returns the largest depth.
    pub fn explore(&mut self, topology: &Topology, sources: &[Slot]) -> u32 {
        self.explore_until(topology, sources, |_, _| false);
        let last = self.reached.last();
        last.and_then(|&slot| self.depth(slot)).unwrap_or(0)
    }

    /// Hands each node and its depth to `is_last`, nearest first, until that says to stop.
    pub fn explore_until(
        &mut self,
        topology: &Topology,
        sources: &[Slot],
        mut is_last: impl FnMut(Slot, u32) -> bool,
    ) {
        for slot in self.reached.drain(..) {
            self.depths[slot as usize] = None;
        }
        self.depths.resize(topology.slot_count(), None);
        self.reach(sources, 0);
        let mut next = 0;
        while let Some(&slot) = self.reached.get(next)
            && let Some(depth) = self.depth(slot)
            && !is_last(slot, depth)
        {
            self.reach(topology.neighbors(slot), depth + 1);
            next += 1;
        }
    }

    fn reach(&mut self, slots: &[Slot], depth: u32) {
        self.meter.charge(1 + slots.len() as u64);
        for &slot in slots {
            if self.depths[slot as usize].is_none() {
                self.depths[slot as usize] = Some(depth);
                self.reached.push(slot);
            }
        }
    }

    /// The nodes that the last search reached, nearest first.
    pub fn reached(&self) -> &[Slot] {
        &self.reached
    }

    pub fn depth(&self, slot: Slot) -> Option<u32> {
        self.depths[slot as usize]
    }
}

/// Each slot's distance to the nearest source, if it has a path to one.
pub fn distances(topology: &Topology, sources: &[Slot]) -> Vec<Option<u32>> {
    let mut search = BreadthFirst::new(&Meter::unlimited());
    search.explore(topology, sources);
    search.depths
}
