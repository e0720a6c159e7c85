//! What each algorithm is meant to compute, worked out centrally with petgraph and none of its rules.

use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};

use crate::engine::Run;
use crate::model::Param;
use crate::network::{Graph, Id};

/// The nodes are indexed in id order.
pub struct Oracle(UnGraph<Id, ()>);

impl Oracle {
    pub fn new(graph: &Graph) -> Self {
        let mut ids: Vec<_> = graph.vertices.iter().map(|vertex| vertex.id).collect();
        ids.sort_unstable();
        let mut oracle = UnGraph::default();
        let nodes: Vec<_> = ids.iter().map(|&id| oracle.add_node(id)).collect();
        for edge in &graph.edges {
            let [a, b] = edge.map(|id| nodes[ids.binary_search(&id).unwrap()]);
            oracle.add_edge(a, b, ());
        }
        Self(oracle)
    }

    fn nodes(&self) -> std::ops::Range<usize> {
        0..self.0.node_count()
    }

    fn id(&self, node: usize) -> u64 {
        self.0[NodeIndex::new(node)].into()
    }

    fn neighbors(&self, node: usize) -> impl Iterator<Item = usize> {
        self.0.neighbors(NodeIndex::new(node)).map(NodeIndex::index)
    }

    fn distances(&self, from: usize) -> Vec<Option<u64>> {
        let reached = dijkstra(&self.0, NodeIndex::new(from), None, |_| 1);
        self.0
            .node_indices()
            .map(|node| reached.get(&node).copied())
            .collect()
    }

    /// From the node of this rank in id order.
    pub fn eccentricity(&self, node: usize) -> u64 {
        self.distances(node).into_iter().flatten().max().unwrap()
    }

    pub fn diameter(&self) -> u64 {
        self.nodes()
            .map(|node| self.eccentricity(node))
            .max()
            .unwrap()
    }

    /// Deals values in id order, each chosen from those of the neighbors that have one already.
    fn greedy(&self, choose: impl Fn(&[u64]) -> u64) -> Vec<u64> {
        let mut values = Vec::new();
        for node in self.nodes() {
            let earlier: Vec<_> = self
                .neighbors(node)
                .filter_map(|other| values.get(other).copied())
                .collect();
            values.push(choose(&earlier));
        }
        values
    }

    fn is_proper(&self, color: &[u64]) -> bool {
        self.nodes()
            .all(|u| self.neighbors(u).all(|v| color[u] != color[v]))
    }

    fn is_maximal_independent(&self, member: &[u64]) -> bool {
        self.nodes()
            .all(|u| (member[u] == 1) != self.neighbors(u).any(|v| member[v] == 1))
    }

    /// The unmatched must also have joined the set, which is how they learn that they are alone.
    fn is_maximal_matching(&self, status: &[u64], partner: &[u64]) -> bool {
        let in_mis = |u: usize| status[u] == 1;
        let matched = |u: usize| status[u] == 2;
        let chose = |u, v| matched(u) && partner[u] == self.id(v);
        self.nodes().all(|u| {
            self.neighbors(u).any(|v| chose(u, v) && chose(v, u))
                || in_mis(u) && self.neighbors(u).all(matched)
        })
    }

    fn is_bfs_tree(&self, dist: &[u64], parent: &[u64], d: u64) -> bool {
        let nearest = |u| {
            self.neighbors(u)
                .min_by_key(|&v| (dist[v], v))
                .filter(|_| u > 0)
        };
        self.distances(0)
            .into_iter()
            .map(|hops| hops.unwrap_or(d).min(d))
            .eq(dist.iter().copied())
            && self
                .nodes()
                .all(|u| parent[u] == nearest(u).map_or(0, |v| self.id(v)))
    }

    fn has_smallest_leaders(&self, leader: &[u64], dist: &[u64]) -> bool {
        self.nodes().all(|u| {
            let smallest = self
                .distances(u)
                .into_iter()
                .enumerate()
                .find_map(|(v, hops)| Some((v, hops?)));
            smallest.is_some_and(|(v, hops)| (leader[u], dist[u]) == (self.id(v), hops))
        })
    }
}

/// Whether the run holds a solution and is at rest. There is no telling for a leader election whose
/// D is too small.
pub fn is_solved(run: &Run) -> Option<bool> {
    let graph = Oracle::new(&run.graph());
    let spec = &run.scenario().algorithm;
    let all = |name| -> Vec<u64> {
        graph
            .nodes()
            .filter_map(|node| run.variable(graph.id(node) as Id, name))
            .collect()
    };
    let everywhere = |name, expected| all(name).iter().all(|&value| value == expected);
    let d = run.description().params.get(Param::D).unwrap_or(0);
    let solved = match spec.base.unwrap_or(spec.algorithm).name {
        "coloring" | "naive-coloring" => graph.is_proper(&all("color")),
        "mis" => graph.is_maximal_independent(&all("inMIS")),
        "matching" => graph.is_maximal_matching(&all("status"), &all("partner")),
        "bfs-tree" => graph.is_bfs_tree(&all("dist"), &all("parent"), d),
        "greedy-mis" => all("inMIS") == graph.greedy(|earlier| (!earlier.contains(&1)).into()),
        "grundy" => {
            all("color") == graph.greedy(|earlier| (0..).find(|c| !earlier.contains(c)).unwrap())
        }
        "leader" if d < graph.diameter() => return None,
        "leader" => graph.has_smallest_leaders(&all("leader"), &all("dist")),
        "counter" => everywhere("count", d * d + 2),
        "barrier" => everywhere("count", d + 1),
        name => panic!("{name} needs a validator"),
    };
    Some(solved && everywhere("justWokeUp", 0) && everywhere("ect", 0))
}
