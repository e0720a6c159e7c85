//! Splits a graph into its components, has each drawn, and puts the drawings together.

use std::rc::Rc;

use petgraph::unionfind::UnionFind;

use super::adjacency::Adjacency;
use super::frame::{self, Bounds, MARGIN};
use super::occupancy::Occupancy;
use super::pacer::{LOOKUP, Pacer};
use super::{SPACING, anchor, connected};
use crate::limits::MAX_COORDINATE;
use crate::network::Point;
use crate::random::Random;

/// A position for every node. Those that are `fixed` keep theirs.
pub async fn arrange(
    fixed: Rc<[Option<Point>]>,
    mut edges: Vec<[u32; 2]>,
    pacer: Rc<Pacer>,
) -> Vec<Point> {
    let n = fixed.len();
    let pacer = &*pacer;
    let random = &mut Random::new(1);
    edges.retain(|&[a, b]| a != b && (a.max(b) as usize) < n);
    let (graph, components) = split(n, edges, pacer).await;

    let placed: Vec<Point> = fixed.iter().flatten().copied().collect();
    let unit = if placed.is_empty() {
        SPACING
    } else {
        anchor::unit(&graph, &fixed, &placed, pacer).await
    };
    let origin = frame::top_right(&placed);
    let in_spacings = |point: Point| (point - origin) * (1.0 / unit);
    let mut occupancy = Occupancy::new(n);
    for &point in &placed {
        occupancy.take(in_spacings(point));
        pacer.spend(4 * LOOKUP).await;
    }

    let mut points = vec![Point::default(); n];
    let mut local_index = vec![0; n];
    // The components without a fixed node are packed to the right of all the others.
    let mut loose = Vec::new();
    let mut sizes = Vec::new();
    let mut left = if placed.is_empty() { 0.0 } else { MARGIN };
    for root in (0..n).filter(|&root| components.of(root).len() > 0) {
        let members = || components.of(root);
        let pins: Vec<_> = members().map(|node| fixed[node].map(in_spacings)).collect();
        for (node, index) in members().zip(0..) {
            local_index[node] = index;
        }
        let mut part = Adjacency::new();
        pacer.spend(100 + LOOKUP * pins.len()).await;
        for node in members() {
            for neighbor in graph.of(node) {
                part.push(local_index[neighbor]);
            }
            part.end_list();
            pacer.spend(LOOKUP * graph.of(node).len()).await;
        }
        if pins.iter().all(Option::is_none) {
            let drawing = connected::draw(&part, random, pacer).await;
            let bounds = Bounds::of(&drawing);
            for (node, point) in members().zip(drawing) {
                points[node] = point - bounds.min;
            }
            loose.push(root);
            sizes.push(bounds.size());
        } else if pins.contains(&None) {
            let wishes = anchor::complete(&part, &pins, random, pacer).await;
            for (node, wish) in members()
                .zip(wishes)
                .filter(|&(node, _)| fixed[node].is_none())
            {
                points[node] = occupancy.settle(wish, random, pacer).await;
                left = left.max(points[node].x + MARGIN);
            }
        }
    }
    for (root, corner) in loose.into_iter().zip(frame::pack(&sizes, pacer).await) {
        for node in components.of(root) {
            points[node] = points[node] + corner + Point::new(left, 0.0);
        }
        pacer.spend(LOOKUP * components.of(root).len()).await;
    }

    // Whole coordinates keep files short, where they are fine enough.
    let finish = |value: f64| {
        let value = if unit >= SPACING / 2.0 {
            libm::round(value)
        } else {
            value
        };
        value.clamp(-MAX_COORDINATE, MAX_COORDINATE)
    };
    for (point, fixed) in points.iter_mut().zip(&*fixed) {
        let Point { x, y } = origin + *point * unit;
        *point = fixed.unwrap_or(Point::new(finish(x), finish(y)));
        pacer.spend(LOOKUP).await;
    }
    points
}

/// The neighbors of each node, and the members of each component, listed under one of them.
async fn split(n: usize, edges: Vec<[u32; 2]>, pacer: &Pacer) -> (Adjacency, Adjacency) {
    let mut sets = UnionFind::<u32>::new(n);
    for &[a, b] in &edges {
        sets.union(a, b);
        pacer.spend(3 * LOOKUP).await;
    }
    let ends = edges.as_flattened();
    // The two ends of an edge are at an even index and the next.
    let end_and_other = |end: usize| [ends[end], ends[end ^ 1]];
    let graph = Adjacency::group(n, ends.len(), &end_and_other, pacer).await;
    let root_and_member = |node: usize| [sets.find(node as u32), node as u32];
    let components = Adjacency::group(n, n, &root_and_member, pacer).await;
    (graph, components)
}
