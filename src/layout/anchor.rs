//! Completes a connected graph in which some nodes already have a position.

use super::adjacency::Adjacency;
use super::connected;
use super::frame::along;
use super::pacer::{LOOKUP, Pacer};
use super::polish::{self, Polisher};
use super::spatial::{gap, percentile};
use super::{SPACING, dot, jitter};
use crate::network::Point;
use crate::random::Random;

const SWEEPS: u32 = 30;

/// The length of one spacing in the units of the fixed nodes: how far apart they are, or less if
/// several hops have to fit between them.
pub async fn unit(
    graph: &Adjacency,
    fixed: &[Option<Point>],
    placed: &[Point],
    pacer: &Pacer,
) -> f64 {
    let mut order: Vec<usize> = (0..fixed.len())
        .filter(|&node| fixed[node].is_some())
        .collect();
    let hops = graph.search(&mut order, pacer).await;
    let mut nearest_fixed = fixed.to_vec();
    let mut hop_lengths = Vec::new();
    for node in order {
        let Some(here) = nearest_fixed[node] else {
            continue;
        };
        for neighbor in graph.of(node) {
            let length = nearest_fixed[neighbor].get_or_insert(here).distance(here);
            if length > 0.0 && hop_lengths.len() < 10_000 {
                hop_lengths.push(length / f64::from(hops[node] + 1 + hops[neighbor]));
            }
        }
        pacer.spend(2 * LOOKUP * (1 + graph.of(node).len())).await;
    }
    let gap = gap(placed, 50, pacer).await.unwrap_or(SPACING);
    percentile(hop_lengths, 50).map_or(gap, |length| length.min(gap))
}

/// Where the nodes would best be. They may still be too close to others.
pub async fn complete(
    graph: &Adjacency,
    pins: &[Option<Point>],
    random: &mut Random,
    pacer: &Pacer,
) -> Vec<Point> {
    let mut order: Vec<usize> = (0..pins.len())
        .filter(|&node| pins[node].is_some())
        .collect();
    let pinned = order.len();
    let hops = graph.search(&mut order, pacer).await;
    let free = &order[pinned..];
    let mut points: Vec<Point> = pins.iter().map(|pin| pin.unwrap_or_default()).collect();
    if free.len() > 3 * pinned {
        let drawing = connected::draw(graph, random, pacer).await;
        superimpose(&drawing, &mut points, &order[..pinned], free);
    } else {
        // The first sweep spreads outward from the pins, and the others even out the edges. These start
        // taut and lengthen slowly, so that the nodes find their order before they can fold.
        for sweep in 0..SWEEPS {
            let length = if sweep == 0 {
                1.0
            } else {
                f64::from(sweep) / f64::from(SWEEPS - 1)
            };
            for &node in free {
                let mut sum = Point::default();
                let mut count = 0.0;
                for neighbor in graph
                    .of(node)
                    .filter(|&other| sweep > 0 || hops[other] < hops[node])
                {
                    let away = if sweep > 0 {
                        points[node] - points[neighbor]
                    } else {
                        jitter(random)
                    };
                    sum =
                        sum + points[neighbor] + away * (length / dot(away, away).sqrt().max(1e-9));
                    count += 1.0;
                }
                points[node] = sum * (1.0 / count);
                pacer.spend(2 * LOOKUP * graph.of(node).len()).await;
            }
        }
        pacer.advance(graph.len() as f64);
    }
    if polish::is_worthwhile(graph, pacer) {
        // The pins need not follow distances in hops, so only the nodes nearby have a say.
        Polisher::new(graph, 2, pacer)
            .await
            .improve(&mut points, free, 400, random)
            .await;
    }
    points
}

/// Moves, turns and perhaps mirrors `drawing` to match the pinned points best (Procrustes), and takes
/// the free points from it.
fn superimpose(drawing: &[Point], points: &mut [Point], pinned: &[usize], free: &[usize]) {
    let center = |points: &[Point]| {
        pinned
            .iter()
            .fold(Point::default(), |sum, &node| sum + points[node])
            * (1.0 / pinned.len() as f64)
    };
    let from = center(drawing);
    let to = center(points);
    let source = |node: usize, mirror: f64| {
        Point::new(
            drawing[node].x - from.x,
            mirror * (drawing[node].y - from.y),
        )
    };
    let mut axis = Point::new(1.0, 0.0);
    let mut mirror = 1.0;
    let mut best = 0.0;
    for side in [1.0, -1.0] {
        let turn = |sum, &node: &usize| sum + along(points[node] - to, source(node, side));
        let sum = pinned.iter().fold(Point::default(), turn);
        let agreement = dot(sum, sum).sqrt();
        if agreement > best {
            axis = sum * (1.0 / agreement);
            mirror = side;
            best = agreement;
        }
    }
    for &node in free {
        points[node] = to + along(axis, source(node, mirror));
    }
}
