//! What a network is as a whole, and the direction along a ring or a path.

use super::{Slot, Topology, distances};

/// The kinds of network that a program can ask about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    pub connected: bool,
    pub tree: bool,
    pub ring: bool,
    pub path: bool,
}

impl Shape {
    pub fn of(topology: &Topology) -> Self {
        let (nodes, edges) = (topology.node_count(), topology.edge_count());
        let reached = |first| distances(topology, &[first]).iter().flatten().count();
        let connected = edges + 1 >= nodes && topology.nodes().next().map(reached) == Some(nodes);
        Self::given(topology, connected)
    }

    /// The same without a search, for a caller that knows whether it is connected.
    pub fn given(topology: &Topology, connected: bool) -> Self {
        let is_thin = connected && topology.may_be_ring_or_path();
        let tree = connected && topology.edge_count() + 1 == topology.node_count();
        Self {
            connected,
            tree,
            ring: is_thin && !tree,
            path: is_thin && tree,
        }
    }
}

/// Each node's predecessor and successor. It is empty unless the network is one ring or one path.
#[derive(Debug, Default)]
pub struct Orientation(Vec<[Option<Slot>; 2]>);

impl Orientation {
    /// A ring runs from its smallest id toward that one's smaller neighbor, and a path from the end
    /// with the smaller id.
    pub fn of(topology: &Topology) -> Self {
        if !topology.may_be_ring_or_path() {
            return Self::default();
        }
        let shape = Shape::of(topology);
        let is_first =
            |&slot: &Slot| shape.ring || (shape.path && topology.neighbors(slot).len() < 2);
        let Some(first) = topology.nodes().find(is_first) else {
            return Self::default();
        };
        let mut links = vec![[None; 2]; topology.slot_count()];
        let mut at = first;
        for _ in 0..topology.edge_count() {
            let behind = links[at as usize][0];
            let Some(&next) = topology
                .neighbors(at)
                .iter()
                .find(|&&it| Some(it) != behind)
            else {
                break;
            };
            links[at as usize][1] = Some(next);
            links[next as usize][0] = Some(at);
            at = next;
        }
        Self(links)
    }

    pub fn pred(&self, slot: Slot) -> Option<Slot> {
        self.0.get(slot as usize)?[0]
    }

    pub fn succ(&self, slot: Slot) -> Option<Slot> {
        self.0.get(slot as usize)?[1]
    }
}
