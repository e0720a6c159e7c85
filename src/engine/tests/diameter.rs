//! D, against a search from every node.

use std::sync::Arc;

use super::cases::{events, network};
use super::validators::Oracle;
use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::model::Param;
use crate::network::{Graph, Id, Vertex};
use crate::random::Random;
use crate::scenario::Scenario;

fn scenario(graph: Graph) -> Scenario {
    Scenario::on_graph(AlgorithmSpec::find("simple", None).unwrap(), graph)
}

fn d(run: &Run) -> u64 {
    run.description().params.get(Param::D).unwrap()
}

/// Disjoint paths, each through its ids in the order given.
fn paths(paths: &[Vec<Id>]) -> Graph {
    Graph {
        vertices: paths.concat().into_iter().map(Vertex::new).collect(),
        edges: paths
            .iter()
            .flat_map(|path| path.windows(2))
            .map(|pair| [pair[0], pair[1]])
            .collect(),
    }
}

#[test]
fn d_is_the_largest_diameter_of_a_component() {
    let random = &mut Random::new(50);
    for most in [12, 150].repeat(60) {
        let graph = network(random, most);
        let expected = Oracle::new(&graph).diameter().max(1);
        assert_eq!(
            d(&Run::new(&scenario(graph.clone())).unwrap()),
            expected,
            "{graph:?}"
        );
    }
}

#[test]
fn after_events_d_is_the_largest_seen_so_far() {
    let random = &mut Random::new(51);
    for _ in 0..300 {
        let mut scenario = scenario(network(random, 12));
        let mut events = events(&Run::new(&scenario).unwrap(), random);
        for (round, event) in (1..).zip(&mut events) {
            event.round = round;
        }
        scenario.events = Arc::new(events);
        let mut run = Run::new(&scenario).unwrap();
        let mut largest = 1;
        for round in 0..=scenario.events.len() as u64 {
            run.go_to(round);
            largest = largest.max(Oracle::new(&run.graph()).diameter());
            assert_eq!(d(&run), largest, "round {round} of {}", scenario.to_json());
        }
    }
}

#[test]
fn a_component_of_over_2000_nodes_counts_twice_the_eccentricity_of_its_smallest_id() {
    let d_of = |graph| d(&Run::new(&scenario(graph)).unwrap());
    assert_eq!(d_of(paths(&[(1..=2_000).collect()])), 1_999);
    assert_eq!(d_of(paths(&[(1..=2_001).collect()])), 4_000);
    let mut ids: Vec<Id> = (10..2_510).collect();
    Random::new(52).shuffle(&mut ids);
    let graph = paths(&[vec![1, 2, 3], ids]);
    let eccentricity = Oracle::new(&graph).eccentricity(3);
    assert_eq!(d_of(graph), 2 * eccentricity);
}

#[test]
fn a_small_component_can_set_d_beside_a_huge_one() {
    let mut star_and_path = paths(&[(3_001..=3_010).collect()]);
    star_and_path.vertices.extend((1..=3_000).map(Vertex::new));
    star_and_path
        .edges
        .extend((2..=3_000).map(|leaf| [1, leaf]));
    assert_eq!(d(&Run::new(&scenario(star_and_path)).unwrap()), 9);
}
