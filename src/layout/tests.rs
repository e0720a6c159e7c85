//! Drawings keep nodes apart, and leave fixed nodes where they are.

use super::{Layout, SPACING, SpatialIndex, cross, dot, frame::Bounds, jitter, spacing};
use crate::generate::Family::{self, *};
use crate::generate::Recipe;
use crate::network::Point;
use crate::random::Random;

/// Edges that name their ends by index.
type Edges = Vec<[u32; 2]>;

/// The natural positions, and the edges by index.
fn generated(family: Family, n: u32, seed: u64) -> (Vec<Option<Point>>, Edges) {
    let graph = Recipe {
        seed,
        ..Recipe::new(family, n)
    }
    .build()
    .unwrap();
    let edges = graph
        .edges
        .iter()
        .map(|edge| edge.map(|id| id - 1))
        .collect();
    (
        graph
            .vertices
            .iter()
            .map(|vertex| vertex.position)
            .collect(),
        edges,
    )
}

fn tidied(family: Family, n: u32, seed: u64) -> (Vec<Point>, Edges) {
    let (_, edges) = generated(family, n, seed);
    (place(&vec![None; n as usize], &edges), edges)
}

fn ends(points: &[Point], edge: &[u32; 2]) -> [Point; 2] {
    edge.map(|end| points[end as usize])
}

fn least_gap(points: &[Point]) -> f64 {
    let gaps = (0..points.len()).flat_map(|a| (0..a).map(move |b| points[a].distance(points[b])));
    assert!(
        points
            .iter()
            .all(|point| point.x.is_finite() && point.y.is_finite())
    );
    gaps.fold(f64::MAX, f64::min)
}

/// A whole [`Layout`] at once.
fn place(fixed: &[Option<Point>], edges: &[[u32; 2]]) -> Vec<Point> {
    let mut layout = Layout::new(fixed, edges);
    while !layout.work() {}
    layout.positions()
}

fn crossings(points: &[Point], edges: &Edges) -> usize {
    let splits =
        |[a, b]: [Point; 2], [c, d]: [Point; 2]| cross(b - a, c - a) * cross(b - a, d - a) < 0.0;
    let lines: Vec<_> = edges.iter().map(|edge| ends(points, edge)).collect();
    let before = |i: usize| {
        lines[..i]
            .iter()
            .filter(|&&l| splits(l, lines[i]) && splits(lines[i], l))
            .count()
    };
    (0..lines.len()).map(before).sum()
}

#[test]
fn no_two_nodes_are_close_in_any_family() {
    for family in Family::ALL {
        for n in [1, 2, 3, 12, 40, 300] {
            let (points, _) = tidied(family, family.nearest_size(n), 1);
            assert!(least_gap(&points) > 0.78 * SPACING, "{family:?} {n}");
            assert!(spacing(&points) < 1.8 * SPACING, "{family:?} {n}");
        }
    }
}

#[test]
fn small_trees_rings_and_grids_have_no_crossings_and_lie_flat() {
    for (family, n) in [
        (Ring, 15),
        (Grid, 24),
        (BinaryTree, 31),
        (RandomTree, 20),
        (RandomTree, 50),
        (Star, 10),
    ] {
        let (points, edges) = tidied(family, n, 2);
        assert_eq!(crossings(&points, &edges), 0, "{family:?} {n}");
        let size = Bounds::of(&points).size();
        assert!(size.x > 0.95 * size.y, "{family:?} {n}");
    }
}

#[test]
fn no_node_of_a_small_sparse_graph_touches_a_foreign_edge() {
    for family in [Gnp, RandomRegular, PreferentialAttachment, UnitDisk] {
        for n in [6, 12, 20, 30] {
            let (points, edges) = tidied(family, n, n.into());
            for [a, b] in edges.iter().map(|edge| ends(&points, edge)) {
                for &point in points.iter().filter(|&&point| point != a && point != b) {
                    let along = (dot(point - a, b - a) / dot(b - a, b - a)).clamp(0.0, 1.0);
                    assert!(
                        point.distance(a + (b - a) * along) > 0.26 * SPACING,
                        "{family:?} {n}"
                    );
                }
            }
        }
    }
}

#[test]
fn a_large_grid_unfolds() {
    let (points, edges) = tidied(Grid, 2000, 1);
    assert_eq!(crossings(&points, &edges), 0);
}

#[test]
fn many_components_fill_a_wide_stage_without_overlapping() {
    let triangles: Edges = (0..60)
        .map(|node| [node, node - node % 3 + (node + 1) % 3])
        .collect();
    let points = place(&[None; 100], &triangles);
    let size = Bounds::of(&points).size() * (1.0 / SPACING);
    assert!(
        (1.4..2.8).contains(&(size.x / size.y)) && size.x * size.y < 250.0,
        "{size:?}"
    );
    assert!(least_gap(&points) > 0.9 * SPACING);
    assert_eq!(crossings(&points, &triangles), 0);
}

#[test]
fn fixed_nodes_stay_and_the_others_join_them_at_their_scale() {
    let mut random = Random::new(5);
    for (n, scale, kept) in [
        (30, 1.0, 0.7),
        (30, 1e-4, 0.7),
        (48, 1e6, 0.15),
        (900, 0.01, 0.6),
        (900, 3.0, 0.05),
    ] {
        let (natural, edges) = generated(Grid, n, 1);
        let keep = |point: &Option<Point>| {
            point
                .filter(|_| random.unit() < kept)
                .map(|point| point * scale)
        };
        let mut fixed: Vec<_> = natural.iter().map(keep).collect();
        fixed.push(None);
        let points = place(&fixed, &edges);
        assert!(
            fixed
                .iter()
                .zip(&points)
                .all(|(pin, point)| pin.is_none_or(|pin| pin == *point))
        );
        assert!(least_gap(&points) > 0.5 * SPACING * scale, "{n} {scale}");
        let length = |edge| ends(&points, edge)[0].distance(ends(&points, edge)[1]);
        let mean = edges.iter().map(length).sum::<f64>() / edges.len() as f64;
        assert!(mean < 1.6 * SPACING * scale, "{n} {scale}");
    }
}

#[test]
fn a_fully_placed_graph_needs_no_work() {
    let (fixed, edges) = generated(Ring, 9, 1);
    let layout = Layout::new(&fixed, &edges);
    assert_eq!(layout.progress(), 1.0);
    assert_eq!(
        layout.positions(),
        fixed.into_iter().flatten().collect::<Vec<_>>()
    );
    assert_eq!(place(&[], &[]), []);
}

#[test]
fn loops_repeats_stray_edges_and_coincident_pins_do_no_harm() {
    let pin = Some(Point::new(5.0, 5.0));
    let points = place(
        &[pin, pin, None, None, None],
        &[[0, 2], [2, 0], [1, 3], [2, 3], [4, 4], [1, 99]],
    );
    assert!(least_gap(&points[1..]) > 0.78 * SPACING);
}

#[test]
fn slices_report_rising_progress_and_end_at_the_same_layout() {
    let (fixed, edges) = generated(PreferentialAttachment, 700, 1);
    let mut layout = Layout::new(&fixed, &edges);
    assert!(least_gap(&layout.positions()) >= SPACING);
    let mut progress = Vec::new();
    while !layout.work() {
        progress.push(layout.progress());
    }
    assert!(
        progress.len() > 10
            && progress.is_sorted()
            && (0.9..1.0).contains(&progress[progress.len() - 1])
    );
    assert!(layout.work() && layout.progress() == 1.0);
    assert_eq!(layout.positions(), place(&fixed, &edges));
}

#[test]
fn spacing_ignores_outliers_and_coincident_nodes() {
    let mut points: Vec<_> = generated(Grid, 400, 1)
        .0
        .into_iter()
        .flatten()
        .map(|point| point * 0.5)
        .collect();
    points.extend_from_within(..);
    points.extend([Point::new(1e9, 0.0), Point::new(0.001, 0.0)]);
    assert_eq!(spacing(&points), SPACING / 2.0);
    for count in 0..3 {
        assert_eq!(spacing(&vec![Point::new(1.0, 2.0); count]), SPACING);
    }
}

#[test]
fn the_index_agrees_with_a_scan_at_any_density() {
    let mut random = Random::new(7);
    let mut point = move || jitter(&mut random) * [0.0, 1e-3, 1.0, 1e6][random.index(4)];
    for count in [0, 1, 9, 1000] {
        let points: Vec<_> = (0..count).map(|_| point()).collect();
        let index = SpatialIndex::new(&points);
        for _ in 0..200 {
            let at = point();
            let corner = point();
            let Bounds { min, max } = Bounds::of(&[at, corner]);
            let mut found = Vec::new();
            index.inside(min, max, &mut |node| found.push(node));
            found.sort();
            let holds = |Point { x, y }| min.x <= x && x <= max.x && min.y <= y && y <= max.y;
            assert_eq!(
                found,
                (0..count)
                    .filter(|&node| holds(points[node as usize]))
                    .collect::<Vec<_>>()
            );
        }
    }
}
