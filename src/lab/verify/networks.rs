//! Every network on the ids 1..n.

use crate::network::{Graph, Id, Vertex};

/// A network on the ids 1..`nodes`: a bit for each pair of ids, in the order of [`pairs`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallNetwork {
    pub nodes: u32,
    edges: u64,
}

fn pairs(nodes: u32) -> impl Iterator<Item = [Id; 2]> {
    (2..=nodes).flat_map(|b| (1..b).map(move |a| [a, b]))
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

    /// The next by nodes, and then by edges. It leaves out those with too few edges to be connected.
    pub fn next(self) -> Self {
        let Self { nodes, edges } = self;
        let (count, possible) = (edges.count_ones(), nodes * (nodes - 1) / 2);
        let first_with = |count: u32| (1 << count) - 1;
        if count == possible {
            return Self {
                nodes: nodes + 1,
                edges: first_with(nodes),
            };
        }
        // The next larger number with as many bits: carry the lowest run of ones, and put the rest at the end.
        let carried = edges + (1 << edges.trailing_zeros());
        let next = carried | first_with(count - carried.count_ones());
        let edges = if next >> possible == 0 {
            next
        } else {
            first_with(count + 1)
        };
        Self { nodes, edges }
    }

    fn edges(self) -> impl Iterator<Item = [Id; 2]> {
        let numbered = (0..).zip(pairs(self.nodes));
        numbered.filter_map(move |(bit, pair)| (self.edges >> bit & 1 == 1).then_some(pair))
    }

    pub fn is_connected(self) -> bool {
        let mut reached = 1u32 << 1;
        for _ in 1..self.nodes {
            for [a, b] in self.edges() {
                let ends = 1 << a | 1 << b;
                if reached & ends != 0 {
                    reached |= ends;
                }
            }
        }
        reached.count_ones() == self.nodes
    }

    pub fn graph(self) -> Graph {
        Graph {
            vertices: (1..=self.nodes).map(Vertex::new).collect(),
            edges: self.edges().collect(),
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
