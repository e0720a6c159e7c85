//! The components of a changing network, as a spanning forest that is mended where it breaks.
//!
//! A component's root is its smallest slot, at depth 0. Every other node has a neighbor of smaller depth,
//! so its depth is an upper bound on its distance from the root. A removal costs only as much as the
//! nodes that it leaves without such a neighbor. An edge within a component costs nothing, since the
//! depths need not be exact.

use std::collections::VecDeque;

use super::{Change, Slot, Topology};
use crate::meter::Meter;

/// Where a node hangs in the forest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    depth: u32,
    root: Slot,
}

impl Place {
    fn below(self) -> Self {
        Self {
            depth: self.depth + 1,
            ..self
        }
    }
}

/// The nodes that one update gave a new place.
#[derive(Clone, Copy, Default)]
pub struct Regrowth {
    pub nodes: usize,
    pub deepest: u32,
}

/// Each node's component and depth.
pub struct Forest {
    /// By slot. An absent node has none, nor has an orphan during an update.
    places: Vec<Option<Place>>,
    /// By the slot of the root.
    sizes: Vec<usize>,
    components: usize,
    meter: Meter,
}

impl Forest {
    /// Its depths are exact.
    pub fn new(topology: &Topology, meter: &Meter) -> Self {
        let mut forest = Self {
            places: vec![None; topology.slot_count()],
            sizes: vec![0; topology.slot_count()],
            components: 0,
            meter: meter.clone(),
        };
        forest.regrow(topology, topology.nodes().collect());
        forest
    }

    pub fn is_connected(&self) -> bool {
        self.components == 1
    }

    /// The smallest slot in the node's component.
    pub fn root(&self, slot: Slot) -> Slot {
        self.places[slot as usize].map_or(slot, |place| place.root)
    }

    /// How many nodes the component with this root has.
    pub fn size(&self, root: Slot) -> usize {
        self.sizes[root as usize]
    }

    /// Takes in a change that `topology` already shows.
    pub fn update(&mut self, topology: &Topology, change: &Change) -> Regrowth {
        let orphans = match *change {
            Change::NodeAdded(slot) => vec![slot],
            Change::NodeRemoved(slot, ref neighbors) => {
                self.detach(slot);
                self.prune(topology, neighbors.clone())
            }
            Change::EdgeAdded([a, b]) if self.root(a) == self.root(b) => Vec::new(),
            Change::EdgeAdded([a, b]) => self.uproot(topology, self.root(a).max(self.root(b))),
            Change::EdgeRemoved(ends) => self.prune(topology, ends.into()),
        };
        self.regrow(topology, orphans)
    }

    /// Makes the depths of a component exact, in a pass over it. Returns the root's eccentricity.
    pub fn tighten(&mut self, topology: &Topology, root: Slot) -> u32 {
        let orphans = self.uproot(topology, root);
        self.regrow(topology, orphans).deepest
    }

    /// A node's neighbors, which are charged for.
    fn around<'t>(&self, topology: &'t Topology, slot: Slot) -> &'t [Slot] {
        let neighbors = topology.neighbors(slot);
        self.meter.charge(1 + neighbors.len() as u64);
        neighbors
    }

    fn detach(&mut self, slot: Slot) {
        if let Some(place) = self.places[slot as usize].take() {
            self.sizes[place.root as usize] -= 1;
            self.components -= usize::from(place.root == slot);
        }
    }

    /// Detaches a whole component, and returns its nodes.
    fn uproot(&mut self, topology: &Topology, root: Slot) -> Vec<Slot> {
        let mut orphans = Vec::new();
        let mut pending = vec![root];
        while let Some(slot) = pending.pop() {
            if self.places[slot as usize].is_some_and(|place| place.root == root) {
                self.detach(slot);
                orphans.push(slot);
                pending.extend(self.around(topology, slot));
            }
        }
        orphans
    }

    /// Detaches each suspect that has no neighbor of smaller depth, and in turn those that hung on it.
    fn prune(&mut self, topology: &Topology, mut suspects: Vec<Slot>) -> Vec<Slot> {
        let mut orphans = Vec::new();
        while let Some(slot) = suspects.pop() {
            let depth = |slot: Slot| self.places[slot as usize].map(|place| place.depth);
            let Some(own) = depth(slot).filter(|&own| own > 0) else {
                continue;
            };
            let neighbors = self.around(topology, slot).iter().copied();
            if neighbors.clone().filter_map(depth).all(|it| it >= own) {
                suspects.extend(neighbors.filter(|&it| depth(it) > Some(own)));
                self.detach(slot);
                orphans.push(slot);
            }
        }
        orphans
    }

    /// Hangs the orphans back on the forest. Those with no path to it become components of their own.
    fn regrow(&mut self, topology: &Topology, mut orphans: Vec<Slot>) -> Regrowth {
        let offer = |&slot: &Slot| {
            let neighbors = self.around(topology, slot).iter();
            let best = neighbors.filter_map(|&it| self.places[it as usize]).min()?;
            Some((best.below(), slot))
        };
        let offers = orphans.iter().filter_map(offer).collect();
        let mut deepest = self.grow(topology, offers);
        orphans.sort_unstable();
        for &root in &orphans {
            if self.places[root as usize].is_none() {
                self.components += 1;
                deepest = deepest.max(self.grow(topology, vec![(Place { depth: 0, root }, root)]));
            }
        }
        Regrowth {
            nodes: orphans.len(),
            deepest,
        }
    }

    /// A breadth-first search through the orphans, from places offered to some of them at various
    /// depths. Returns the largest depth that it gives.
    fn grow(&mut self, topology: &Topology, mut offers: Vec<(Place, Slot)>) -> u32 {
        offers.sort_unstable_by(|a, b| b.cmp(a));
        let mut queue = VecDeque::new();
        let mut deepest = 0;
        loop {
            let offer = offers.pop_if(|offer| queue.front().is_none_or(|next| *offer < *next));
            let Some((place, slot)) = offer.or_else(|| queue.pop_front()) else {
                return deepest;
            };
            if self.places[slot as usize].is_none() {
                self.places[slot as usize] = Some(place);
                self.sizes[place.root as usize] += 1;
                deepest = deepest.max(place.depth);
                let neighbors = self.around(topology, slot).iter();
                let orphans = neighbors.filter(|&&it| self.places[it as usize].is_none());
                queue.extend(orphans.map(|&it| (place.below(), it)));
            }
        }
    }
}
