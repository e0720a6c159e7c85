//! Hop distances and diameters.

use std::collections::VecDeque;

use super::{Slot, Topology};

/// Above this size a component's diameter is bounded instead of computed.
const EXACT_UP_TO: usize = 2_000;

/// Breadth-first searches that share their marks, so that no node is reached twice.
struct BreadthFirst {
    /// By slot; nothing for a node that no search has reached.
    depths: Vec<Option<u32>>,
}

impl BreadthFirst {
    fn new(topology: &Topology) -> Self {
        Self {
            depths: vec![None; topology.slot_count()],
        }
    }

    /// Returns the nodes newly reached from `sources`, nearest first, and the largest depth.
    fn explore(&mut self, topology: &Topology, sources: &[Slot]) -> (Vec<Slot>, u32) {
        let mut queue = VecDeque::new();
        for &source in sources {
            if self.depths[source as usize].is_none() {
                self.depths[source as usize] = Some(0);
                queue.push_back((source, 0));
            }
        }
        let mut reached = Vec::new();
        let mut deepest = 0;
        while let Some((slot, depth)) = queue.pop_front() {
            reached.push(slot);
            deepest = depth;
            for &neighbor in topology.neighbors(slot) {
                if self.depths[neighbor as usize].is_none() {
                    self.depths[neighbor as usize] = Some(depth + 1);
                    queue.push_back((neighbor, depth + 1));
                }
            }
        }
        (reached, deepest)
    }
}

/// Each slot's distance to the nearest source, if it has a path to one.
pub fn distances(topology: &Topology, sources: &[Slot]) -> Vec<Option<u32>> {
    let mut search = BreadthFirst::new(topology);
    search.explore(topology, sources);
    search.depths
}

/// The largest of `known` and the diameters of the components that hold `slots`.
/// A component of over 2,000 nodes counts as twice the eccentricity of its smallest id.
pub fn diameter_around(topology: &Topology, slots: impl Iterator<Item = Slot>, known: u32) -> u32 {
    let mut components = BreadthFirst::new(topology);
    let mut from_smallest = BreadthFirst::new(topology);
    let mut waves = Waves::new(topology);
    let mut largest = known;
    for slot in slots {
        let (component, eccentricity) = components.explore(topology, &[slot]);
        if component.len() > EXACT_UP_TO {
            let smallest = component.iter().copied().min().unwrap_or(slot);
            let (_, eccentricity) = from_smallest.explore(topology, &[smallest]);
            largest = largest.max(2 * eccentricity);
            continue;
        }
        // Farthest first: they are the likeliest to reach the ceiling and end the search.
        let ceiling = (2 * eccentricity).min(component.len().saturating_sub(1) as u32);
        for sources in component.rchunks(64) {
            if largest < ceiling {
                largest = largest.max(waves.eccentricity(topology, &component, sources));
            }
        }
    }
    largest
}

/// Up to 64 breadth-first searches at once, a bit each.
struct Waves {
    seen: Vec<u64>,
    arriving: Vec<u64>,
}

impl Waves {
    fn new(topology: &Topology) -> Self {
        Self {
            seen: vec![0; topology.slot_count()],
            arriving: vec![0; topology.slot_count()],
        }
    }

    /// The largest eccentricity of the `sources`, which lie in `component`.
    fn eccentricity(&mut self, topology: &Topology, component: &[Slot], sources: &[Slot]) -> u32 {
        for &slot in component {
            self.seen[slot as usize] = 0;
        }
        let mut front: Vec<(Slot, u64)> = (0..)
            .zip(sources)
            .map(|(bit, &slot)| (slot, 1 << bit))
            .collect();
        for &(slot, bit) in &front {
            self.seen[slot as usize] = bit;
        }
        let mut missing = (component.len() - 1) * sources.len();
        let mut reached = Vec::new();
        let mut depth = 0;
        while missing > 0 {
            for (slot, waves) in front.drain(..) {
                for &neighbor in topology.neighbors(slot) {
                    let new = waves & !self.seen[neighbor as usize];
                    if new != 0 && self.arriving[neighbor as usize] == 0 {
                        reached.push(neighbor);
                    }
                    self.seen[neighbor as usize] |= new;
                    self.arriving[neighbor as usize] |= new;
                }
            }
            for slot in reached.drain(..) {
                let waves = std::mem::take(&mut self.arriving[slot as usize]);
                missing -= waves.count_ones() as usize;
                front.push((slot, waves));
            }
            depth += 1;
        }
        depth
    }
}
