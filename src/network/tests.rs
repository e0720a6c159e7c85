//! What is kept up to date through changes equals what is found afresh.

use super::*;
use crate::meter::Meter;
use crate::random::Random;

/// A random tree whose branches are about `reach` ids long, with so many more edges, and many that may come.
fn edges(random: &mut Random, nodes: Id, reach: u64, extra: usize) -> [Vec<[Id; 2]>; 2] {
    let mut ids: Vec<Id> = (1..=nodes).collect();
    random.shuffle(&mut ids);
    let mut near = |index: usize| {
        [
            ids[index],
            ids[index - 1 - random.index(index.min(reach as usize))],
        ]
    };
    let mut first: Vec<_> = (1..ids.len()).map(&mut near).collect();
    let mut later: Vec<_> = (1..ids.len()).map(&mut near).collect();
    later.retain(|edge| !first.contains(edge));
    random.shuffle(&mut later);
    first.extend(later.drain(..extra.min(later.len())));
    [first, later]
}

/// Adds or removes one of the `edges`, or less often one of its ends, if that can be done.
fn change(topology: &mut Topology, edges: &[[Id; 2]], random: &mut Random) -> Option<Change> {
    let edge = edges[random.index(edges.len())];
    Some(match edge.map(|id| topology.slot(id)) {
        [None, _] => Change::NodeAdded(topology.add_node(edge[0]).ok()?),
        [_, None] => Change::NodeAdded(topology.add_node(edge[1]).ok()?),
        [Some(slot), _] if random.below(8) == 0 => {
            Change::NodeRemoved(slot, topology.remove_node(edge[0]).ok()?)
        }
        [Some(a), Some(b)] if topology.are_adjacent(a, b) => {
            Change::EdgeRemoved(topology.remove_edge(edge).ok()?)
        }
        _ => Change::EdgeAdded(topology.add_edge(edge).ok()?),
    })
}

/// Returns how often D rose.
fn follow_changes(random: &mut Random, nodes: Id, reach: u64, changes: usize) -> u32 {
    let extra = random.index(nodes as usize);
    let [first, later] = edges(random, nodes, reach, extra);
    let mut changing = [&first[..], &later].concat();
    // A few edges that come and go again and again split and join the same components.
    random.shuffle(&mut changing);
    changing.truncate(1 + changes / 2);
    let graph = Graph {
        vertices: (1..=nodes).map(Vertex::new).collect(),
        edges: first,
    };
    let mut topology = Topology::new(&graph, &[], &later).unwrap();
    let meter = Meter::unlimited();
    let (mut forest, mut search) = (Forest::new(&topology, &meter), DiameterSearch::new(&meter));
    let (mut known, mut rises) = (diameter(&topology), 0);
    for _ in 0..changes {
        let Some(change) = change(&mut topology, &changing, random) else {
            continue;
        };
        let regrowth = forest.update(&topology, &change);
        let found = search.after(&topology, &mut forest, (&change, regrowth), known);
        assert_eq!(found, known.max(diameter(&topology)));
        rises += u32::from(found > known);
        known = found;
        let shape = Shape::given(&topology, forest.is_connected());
        let is_thin = topology.nodes().all(|it| topology.neighbors(it).len() <= 2);
        assert_eq!(shape, Shape::of(&topology));
        assert_eq!(shape.ring || shape.path, shape.connected && is_thin);
    }
    rises
}

#[test]
fn shape_and_d_follow_changes_of_small_networks() {
    let random = &mut Random::new(70);
    let mut rises = 0;
    for nodes in [2, 3, 5, 9, 20, 150].repeat(50) {
        let reach = 1 + random.below(5);
        rises += follow_changes(random, nodes, reach, 60);
    }
    assert!(rises > 200, "{rises}");
}

#[test]
fn shape_and_d_follow_changes_of_networks_around_2000_nodes() {
    let random = &mut Random::new(71);
    let mut rises = 0;
    for (nodes, reach, changes) in
        [(2_004, 2_000, 60), (2_600, 40, 300), (4_400, 8, 100)].repeat(10)
    {
        rises += follow_changes(random, nodes, reach, changes);
    }
    assert!(rises > 10, "{rises}");
}
