//! Hop distances and diameters.

use petgraph::visit::{Bfs, VisitMap};

use super::{Slot, Topology};

/// Above this size a component's diameter is bounded instead of computed.
const EXACT_UP_TO: usize = 2_000;

/// Breadth-first depths. petgraph discovers a node while it expands that node's parent.
struct Depths {
    of: Vec<Option<u32>>,
    next: u32,
}

impl VisitMap<Slot> for Depths {
    fn visit(&mut self, slot: Slot) -> bool {
        let depth = &mut self.of[slot as usize];
        depth.is_none() && depth.replace(self.next).is_none()
    }

    fn is_visited(&self, slot: &Slot) -> bool {
        self.of[*slot as usize].is_some()
    }

    fn unvisit(&mut self, slot: Slot) -> bool {
        self.of[slot as usize].take().is_some()
    }
}

struct Search(Bfs<Slot, Depths>);

impl Search {
    fn new(topology: &Topology) -> Self {
        Self(Bfs {
            stack: Default::default(),
            discovered: Depths {
                of: vec![None; topology.slot_count()],
                next: 0,
            },
        })
    }

    /// Returns the nodes newly reached from `sources`, nearest first, and the largest depth.
    fn explore(&mut self, topology: &Topology, sources: &[Slot]) -> (Vec<Slot>, u32) {
        let bfs = &mut self.0;
        bfs.discovered.next = 0;
        bfs.stack
            .extend(sources.iter().filter(|&&slot| bfs.discovered.visit(slot)));
        let (mut reached, mut depth) = (Vec::new(), 0);
        while let Some(&slot) = bfs.stack.front() {
            depth = bfs.discovered.of[slot as usize].unwrap_or(0);
            bfs.discovered.next = depth + 1;
            reached.extend(bfs.next(topology));
        }
        (reached, depth)
    }
}

/// Each slot's distance to the nearest source, if it has a path to one.
pub fn distances(topology: &Topology, sources: &[Slot]) -> Vec<Option<u32>> {
    let mut search = Search::new(topology);
    search.explore(topology, sources);
    search.0.discovered.of
}

/// The largest of `known` and the diameters of the components that hold `slots`.
/// A component of over 2,000 nodes counts as twice the eccentricity of its smallest id.
pub fn diameter_around(topology: &Topology, slots: impl Iterator<Item = Slot>, known: u32) -> u32 {
    let (mut components, mut from_smallest) = (Search::new(topology), Search::new(topology));
    let mut waves = Waves::new(topology);
    let mut largest = known;
    for slot in slots {
        let (component, eccentricity) = components.explore(topology, &[slot]);
        if component.len() > EXACT_UP_TO {
            let smallest = component.iter().copied().min().unwrap_or(slot);
            largest = largest.max(2 * from_smallest.explore(topology, &[smallest]).1);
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

    fn eccentricity(&mut self, topology: &Topology, component: &[Slot], sources: &[Slot]) -> u32 {
        component
            .iter()
            .for_each(|&slot| self.seen[slot as usize] = 0);
        let mut front: Vec<(Slot, u64)> = (0..)
            .zip(sources)
            .map(|(bit, &slot)| (slot, 1 << bit))
            .collect();
        front
            .iter()
            .for_each(|&(slot, bit)| self.seen[slot as usize] = bit);
        let mut missing = (component.len() - 1) * sources.len();
        let (mut reached, mut depth) = (Vec::new(), 0);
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
