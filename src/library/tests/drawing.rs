//! Hand-placed networks leave room for nodes and the words beneath them.

use crate::library::{EXAMPLES, lesson, lessons};
use crate::network::{Graph, Point};
use crate::scenario::Network;

fn drawings() -> Vec<(&'static str, Graph)> {
    let examples = EXAMPLES
        .iter()
        .map(|example| (example.name, example.scenario().unwrap()));
    let parts = lessons().iter().flat_map(|listing| {
        lesson(listing.name)
            .unwrap()
            .parts
            .into_iter()
            .map(|part| (listing.name, part))
    });
    let listed = examples
        .chain(parts)
        .filter(|(_, scenario)| matches!(scenario.network, Network::Listed(_)));
    listed
        .map(|(name, scenario)| (name, Graph::clone(&scenario.graph().unwrap())))
        .collect()
}

fn segments(graph: &Graph) -> Vec<[Point; 2]> {
    let position = |id| {
        graph
            .vertices
            .iter()
            .find(|vertex| vertex.id == id)
            .unwrap()
            .position
            .unwrap()
    };
    graph.edges.iter().map(|edge| edge.map(position)).collect()
}

/// Positive on one side of the line, and negative on the other.
fn side([a, b]: [Point; 2], point: Point) -> f64 {
    (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x)
}

#[test]
fn nodes_keep_clear_of_each_other_and_of_edges() {
    for (name, graph) in drawings() {
        let points: Vec<_> = graph
            .vertices
            .iter()
            .map(|vertex| vertex.position.unwrap())
            .collect();
        for (index, &point) in points.iter().enumerate() {
            assert!(
                points[..index]
                    .iter()
                    .all(|other| other.distance(point) >= 100.0),
                "{name}: {point:?}"
            );
            for [a, b] in segments(&graph)
                .into_iter()
                .filter(|ends| !ends.contains(&point))
            {
                let mut along = (0..=20).map(|step| a + (b - a) * (f64::from(step) / 20.0));
                assert!(
                    along.all(|spot| spot.distance(point) >= 70.0),
                    "{name}: {point:?}"
                );
            }
        }
    }
}

#[test]
fn edges_neither_cross_nor_run_down_through_a_caption() {
    let straddles = |line, [a, b]: [Point; 2]| side(line, a) * side(line, b) < 0.0;
    for (name, graph) in drawings() {
        let segments = segments(&graph);
        for &edge in &segments {
            let Point { x, y } = edge[1] - edge[0];
            assert!(y.abs() <= 1.1 * x.abs(), "{name}: {edge:?}");
            assert!(
                !segments
                    .iter()
                    .any(|&other| straddles(edge, other) && straddles(other, edge)),
                "{name}"
            );
        }
    }
}
