//! A network on the ids 1..n, in one word.

use crate::limits::MAX_NODES_CHECKED;
use crate::network::{Graph, Id, Vertex};
use crate::numbers::counted;
use crate::scenario::{Network, Scenario, Schedule};

/// A network on the ids 1..`nodes`: a bit for each pair of ids, in the order of [`pairs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SmallNetwork {
    pub nodes: u32,
    edges: u64,
}

/// The networks with so many nodes and so many edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct EdgeClass {
    pub nodes: u32,
    pub edges: u32,
}

pub fn pairs(nodes: u32) -> impl Iterator<Item = [Id; 2]> {
    (2..=nodes).flat_map(|b| (1..b).map(move |a| [a, b]))
}

/// The number whose lowest `count` bits are set.
fn low_bits(count: u32) -> u64 {
    (1 << count) - 1
}

impl SmallNetwork {
    pub const LONE_NODE: Self = Self { nodes: 1, edges: 0 };

    pub fn with_edges(nodes: u32, is_edge: impl Fn([Id; 2]) -> bool) -> Self {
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
}

/// All that a check takes from a scenario, its rules, pins and daemon, on this network.
pub fn with_rules_of(template: &Scenario, graph: Graph) -> Scenario {
    Scenario {
        pins: template.pins.clone(),
        schedule: Schedule::of(template.daemon()),
        ..Scenario::on(template.algorithm.clone(), Network::Listed(graph.into()))
    }
}

/// "a lone node", "the network 1–2, 1–3", or of a large one its size.
pub fn name(graph: &Graph) -> String {
    const MOST_EDGES_NAMED: usize = 28;
    let nodes = counted(graph.vertices.len() as u64, "node");
    let is_named = |vertex: &Vertex| graph.edges.as_flattened().contains(&vertex.id);
    match graph.edges.len() {
        0 if graph.vertices.len() == 1 => "a lone node".into(),
        ..=MOST_EDGES_NAMED if graph.vertices.iter().all(is_named) => {
            let edges = graph.edges.iter().map(|[a, b]| format!("{a}–{b}"));
            format!("the network {}", edges.collect::<Vec<_>>().join(", "))
        }
        edges => format!("a network of {nodes} and {}", counted(edges as u64, "edge")),
    }
}

/// A small network as each node's set of neighbors.
pub struct Adjacency {
    nodes: usize,
    neighbors: [u32; MAX_NODES_CHECKED as usize],
}

impl Adjacency {
    pub fn joins(&self, one: usize, other: usize) -> bool {
        self.neighbors[one] >> other & 1 == 1
    }

    pub fn degree(&self, slot: usize) -> u32 {
        self.neighbors[slot].count_ones()
    }

    pub fn largest_degree(&self) -> u32 {
        self.neighbors
            .iter()
            .fold(0, |most, it| most.max(it.count_ones()))
    }

    /// The most hops from this node to another. Nothing if the network is not connected.
    fn eccentricity(&self, slot: usize) -> Option<u32> {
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
