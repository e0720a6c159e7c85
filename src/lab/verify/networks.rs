//! Every network on the ids 1..n, by nodes and then by edges.

use crate::limits::MAX_NODES_CHECKED;
use crate::network::{Graph, Id, Vertex};
use crate::random::Random;
use crate::scenario::{Network, Scenario, Schedule};

/// A network on the ids 1..`nodes`: a bit for each pair of ids, in the order of [`pairs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallNetwork {
    pub nodes: u32,
    edges: u64,
}

/// The networks with so many nodes and so many edges, connected or not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EdgeClass {
    pub nodes: u32,
    pub edges: u32,
}

fn pairs(nodes: u32) -> impl Iterator<Item = [Id; 2]> {
    (2..=nodes).flat_map(|b| (1..b).map(move |a| [a, b]))
}

/// The number whose lowest `count` bits are set.
fn low_bits(count: u32) -> u64 {
    (1 << count) - 1
}

impl EdgeClass {
    fn pair_count(self) -> u32 {
        self.nodes * (self.nodes - 1) / 2
    }

    /// The next by nodes, and then by edges. It leaves out those with too few edges to be connected.
    pub fn next(self) -> Self {
        if self.edges < self.pair_count() {
            return Self {
                edges: self.edges + 1,
                ..self
            };
        }
        Self {
            nodes: self.nodes + 1,
            edges: self.nodes,
        }
    }

    pub fn first(self) -> SmallNetwork {
        SmallNetwork {
            nodes: self.nodes,
            edges: low_bits(self.edges),
        }
    }

    /// How many networks it has.
    pub fn size(self) -> u64 {
        let pairs = u64::from(self.pair_count());
        (0..u64::from(self.edges)).fold(1, |count, taken| count * (pairs - taken) / (taken + 1))
    }

    /// One of its networks, each being equally likely.
    pub fn sample(self, random: &mut Random) -> SmallNetwork {
        // Floyd's method.
        let mut edges = 0u64;
        for last in self.pair_count() - self.edges..self.pair_count() {
            let drawn = 1 << random.below(u64::from(last) + 1);
            edges |= if edges & drawn == 0 { drawn } else { 1 << last };
        }
        SmallNetwork {
            nodes: self.nodes,
            edges,
        }
    }
}

impl SmallNetwork {
    pub const LONE_NODE: Self = Self { nodes: 1, edges: 0 };

    fn with_edges(nodes: u32, is_edge: impl Fn([Id; 2]) -> bool) -> Self {
        let bits = (0..).zip(pairs(nodes)).filter(|&(_, pair)| is_edge(pair));
        let edges = bits.fold(0, |edges, (bit, _)| edges | 1 << bit);
        Self { nodes, edges }
    }

    /// The complete graph, the ring, the path and the star. Nodes have the most states on one of these.
    pub fn extremes(nodes: u32) -> [Self; 4] {
        [
            Self::with_edges(nodes, |_| true),
            Self::with_edges(nodes, |[a, b]| a + 1 == b || [a, b] == [1, nodes]),
            Self::with_edges(nodes, |[a, b]| a + 1 == b),
            Self::with_edges(nodes, |[a, _]| a == 1),
        ]
    }

    pub fn class(self) -> EdgeClass {
        EdgeClass {
            nodes: self.nodes,
            edges: self.edges.count_ones(),
        }
    }

    /// The next of its class, or after the last, the first of the next class.
    pub fn next(self) -> Self {
        let class = self.class();
        if class.edges == 0 {
            return class.next().first();
        }
        // The next larger number with as many bits: carry the lowest run of ones, and put the rest at the end.
        let carried = self.edges + (1 << self.edges.trailing_zeros());
        let edges = carried | low_bits(class.edges - carried.count_ones());
        match edges >> class.pair_count() {
            0 => Self { edges, ..self },
            _ => class.next().first(),
        }
    }

    fn edges(self) -> impl Iterator<Item = [Id; 2]> {
        let numbered = (0..).zip(pairs(self.nodes));
        numbered.filter_map(move |(bit, pair)| (self.edges >> bit & 1 == 1).then_some(pair))
    }

    pub fn adjacency(self) -> Adjacency {
        let mut neighbors = [0; MAX_NODES_CHECKED as usize];
        let mut rest = self.edges;
        for slot in 0..self.nodes as usize {
            // The next `slot` bits are this node's pairs with the nodes before it.
            neighbors[slot] = (rest & low_bits(slot as u32)) as u32;
            for earlier in 0..slot {
                neighbors[earlier] |= (neighbors[slot] >> earlier & 1) << slot;
            }
            rest >>= slot;
        }
        Adjacency {
            nodes: self.nodes as usize,
            neighbors,
        }
    }

    pub fn graph(self) -> Graph {
        Graph {
            vertices: (1..=self.nodes).map(Vertex::new).collect(),
            edges: self.edges().collect(),
        }
    }

    /// All that a check takes from a scenario, its rules, pins and daemon, on this network.
    pub fn with_rules_of(self, template: &Scenario) -> Scenario {
        let network = Network::Listed(self.graph().into());
        Scenario {
            pins: template.pins.clone(),
            schedule: Schedule::of(template.daemon()),
            ..Scenario::on(template.algorithm.clone(), network)
        }
    }

    /// "a lone node", or "the network 1–2, 1–3".
    pub fn name(self) -> String {
        let edges: Vec<_> = self.edges().map(|[a, b]| format!("{a}–{b}")).collect();
        if edges.is_empty() {
            return "a lone node".into();
        }
        format!("the network {}", edges.join(", "))
    }
}

/// A small network as each node's set of neighbors. Millions of these are looked at, where building a
/// topology for each would take minutes.
pub struct Adjacency {
    nodes: usize,
    neighbors: [u32; MAX_NODES_CHECKED as usize],
}

impl Adjacency {
    pub fn largest_degree(&self) -> u32 {
        self.neighbors
            .iter()
            .fold(0, |most, it| most.max(it.count_ones()))
    }

    /// The most hops from this node to another. Nothing if the network is not connected.
    pub fn eccentricity(&self, slot: usize) -> Option<u32> {
        let mut reached = 1u32 << slot;
        for hops in 0..self.nodes as u32 {
            if reached.count_ones() as usize == self.nodes {
                return Some(hops);
            }
            let near = (0..self.nodes).filter(|&slot| reached >> slot & 1 == 1);
            reached = near.fold(reached, |all, slot| all | self.neighbors[slot]);
        }
        None
    }

    pub fn diameter(&self) -> Option<u32> {
        (0..self.nodes).map(|slot| self.eccentricity(slot)).max()?
    }
}
