//! The model's D: the largest diameter that any component has had.
//!
//! A component of over 2,000 nodes counts as twice the eccentricity of its smallest id.

use super::{BreadthFirst, Change, Forest, Regrowth, Slot, Topology};
use crate::meter::Meter;

/// Above this size a component's diameter is bounded instead of computed.
const EXACT_UP_TO: usize = 2_000;

/// D of a network that has had no event.
pub fn diameter(topology: &Topology) -> u32 {
    let mut search = DiameterSearch::new(&Meter::unlimited());
    let mut is_measured = vec![false; topology.slot_count()];
    let mut largest = 0;
    for slot in topology.nodes() {
        if !is_measured[slot as usize] {
            largest = search.of_component(topology, slot, largest);
            for &reached in search.near.reached() {
                is_measured[reached as usize] = true;
            }
        }
    }
    largest
}

/// Measures components. It keeps its memory from one to the next.
pub struct DiameterSearch {
    near: BreadthFirst,
    far: BreadthFirst,
    waves: Waves,
}

impl DiameterSearch {
    pub fn new(meter: &Meter) -> Self {
        Self {
            near: BreadthFirst::new(meter),
            far: BreadthFirst::new(meter),
            waves: Waves {
                seen: Vec::new(),
                arriving: Vec::new(),
                meter: meter.clone(),
            },
        }
    }

    /// D after a change that `forest` has just taken in, if it was `known` before.
    ///
    /// It keeps every depth in a large component at most D / 2. So unless a regrown node hangs deeper,
    /// that component cannot raise D.
    pub fn after(
        &mut self,
        topology: &Topology,
        forest: &mut Forest,
        (change, regrowth): (&Change, Regrowth),
        known: u32,
    ) -> u32 {
        // An edge within a component only shortens paths.
        if matches!(change, Change::EdgeAdded(_)) && regrowth.nodes == 0 {
            return known;
        }
        let mut roots: Vec<Slot> = change.touched().iter().map(|&it| forest.root(it)).collect();
        roots.sort_unstable();
        roots.dedup();
        let mut largest = known;
        for &root in &roots {
            let size = forest.size(root);
            let was_large = size > EXACT_UP_TO + regrowth.nodes;
            largest = match *change {
                _ if was_large && 2 * regrowth.deepest <= largest => largest,
                _ if size > EXACT_UP_TO => largest.max(2 * forest.tighten(topology, root)),
                _ if size - 1 <= largest as usize => largest,
                // No path within either side of a bridge crosses it.
                Change::EdgeRemoved(_) if roots.len() > 1 => largest,
                Change::EdgeRemoved(ends) => largest.max(self.longest_detour(topology, ends)),
                _ => self.of_component(topology, root, largest),
            };
        }
        largest
    }

    /// The larger of `known` and what the component counts as. `root` is its smallest slot.
    fn of_component(&mut self, topology: &Topology, root: Slot, known: u32) -> u32 {
        let eccentricity = self.near.explore(topology, &[root]);
        let component = self.near.reached();
        if component.len() > EXACT_UP_TO {
            return known.max(2 * eccentricity);
        }
        let ceiling = (2 * eccentricity).min(component.len() as u32 - 1);
        let mut largest = known;
        // Farthest first: they are the likeliest to reach the ceiling and end the search.
        for sources in component.rchunks(Waves::WIDTH) {
            if largest < ceiling {
                largest = largest.max(self.waves.eccentricity(topology, component, sources));
            }
        }
        largest
    }

    /// At most the diameter, and at least every distance that grew when the edge between these two went.
    ///
    /// Such a distance is between a node that is now farther from `b` than by way of `a` and the edge,
    /// and a node of which the reverse is true. So it is enough to search from the smaller of those sets.
    fn longest_detour(&mut self, topology: &Topology, [a, b]: [Slot; 2]) -> u32 {
        self.near.explore(topology, &[a]);
        self.far.explore(topology, &[b]);
        let component = self.near.reached();
        let behind = |own: &BreadthFirst, other: &BreadthFirst| -> Vec<Slot> {
            let has_detour = |&it: &Slot| own.depth(it).map(|depth| depth + 1) < other.depth(it);
            component.iter().copied().filter(has_detour).collect()
        };
        let sides = [behind(&self.near, &self.far), behind(&self.far, &self.near)];
        let smaller = &sides[usize::from(sides[1].len() < sides[0].len())];
        let eccentricity = |sources| self.waves.eccentricity(topology, component, sources);
        smaller
            .chunks(Waves::WIDTH)
            .map(eccentricity)
            .max()
            .unwrap_or(0)
    }
}

/// Many breadth-first searches at once, a bit each.
struct Waves {
    seen: Vec<u64>,
    arriving: Vec<u64>,
    meter: Meter,
}

impl Waves {
    const WIDTH: usize = u64::BITS as usize;

    /// The largest eccentricity of the `sources`, which lie in `component`.
    fn eccentricity(&mut self, topology: &Topology, component: &[Slot], sources: &[Slot]) -> u32 {
        self.seen.resize(topology.slot_count(), 0);
        self.arriving.resize(topology.slot_count(), 0);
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
                self.meter.charge(topology.neighbors(slot).len() as u64);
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
