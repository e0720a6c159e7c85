//! Sensors at any positions, and which of them are within radio range of each other.
//!
//! Points are sorted into square cells as wide as the range, so that the work is near linear in the
//! points and the pairs found.

use std::ops::ControlFlow;

use petgraph::unionfind::UnionFind;

use crate::error::{Result, bail};
use crate::layout::spacing;
use crate::limits::{MAX_COORDINATE, MAX_EDGES};
use crate::network::Point;
use crate::numbers::{grouped, significant};

/// Keeps a distance such as 0.3 − 0.2 within a range of 0.1.
const TOLERANCE: f64 = 1.0 + 1e-9;
/// The search for a range that connects widens by this factor, which doubles the pairs.
const WIDENING: f64 = std::f64::consts::SQRT_2;

/// Refuses what cannot be a range.
pub fn check_range(range: f64) -> Result<f64> {
    if !(range > 0.0 && range <= 4.0 * MAX_COORDINATE) {
        bail!("{range} is not allowed; allowed: a distance above 0, and at most 4e12");
    }
    Ok(range)
}

pub fn is_in_range(a: Point, b: Point, range: f64) -> bool {
    a.distance(b) <= range * TOLERANCE
}

/// Every pair within range, by index, in order.
pub fn links(points: &[Point], range: f64) -> Result<Vec<[u32; 2]>> {
    let mut links = Vec::new();
    let search = each_pair(points, range, &mut |pair| {
        links.push(pair);
        stop_past(links.len(), MAX_EDGES)
    });
    if search.is_break() {
        bail!(
            "a range of {} gives more than the limit of {} edges: give a smaller range",
            significant(range),
            grouped(MAX_EDGES as u64)
        );
    }
    links.sort_unstable();
    Ok(links)
}

/// The smallest range at which all the points are connected: the longest edge of their shortest tree.
pub fn connecting_range(points: &[Point]) -> Result<f64> {
    let mut parts = UnionFind::<u32>::new(points.len());
    let mut unjoined = points.len().saturating_sub(1);
    let mut longest = 0.0;
    let mut reach = spacing(points);
    while unjoined > 0 {
        let mut pairs = 0;
        let mut bridges = Vec::new();
        let search = each_pair(points, reach, &mut |[a, b]| {
            pairs += 1;
            if parts.find_mut(a) != parts.find_mut(b) {
                let distance = points[a as usize].distance(points[b as usize]);
                bridges.push((distance, a, b));
            }
            stop_past(pairs, 2 * MAX_EDGES)
        });
        if search.is_break() {
            bail!(
                "a range that connects all the sensors gives more than the limit of {} edges: give a range",
                grouped(MAX_EDGES as u64)
            );
        }
        bridges.sort_by(|a, b| a.0.total_cmp(&b.0));
        for (distance, a, b) in bridges {
            if parts.union(a, b) {
                unjoined -= 1;
                longest = distance;
            }
        }
        reach *= WIDENING;
    }
    // Any range connects one point, or several on one spot.
    Ok(if longest > 0.0 { longest } else { 1.0 })
}

fn stop_past(count: usize, limit: usize) -> ControlFlow<()> {
    if count > limit {
        ControlFlow::Break(())
    } else {
        ControlFlow::Continue(())
    }
}

/// Visits each pair within range once, with its smaller index first.
fn each_pair(
    points: &[Point],
    range: f64,
    visit: &mut dyn FnMut([u32; 2]) -> ControlFlow<()>,
) -> ControlFlow<()> {
    // No narrower than coordinates can be told apart, and wide enough for the rounding of the division.
    let extent = points
        .iter()
        .fold(0.0, |most: f64, it| most.max(it.x.abs()).max(it.y.abs()));
    let width = range * TOLERANCE + extent * 1e-14;
    let cell = |point: Point| [point.y, point.x].map(|it| (it / width).floor() as i64);
    let mut sorted: Vec<([i64; 2], u32)> = points.iter().map(|&it| cell(it)).zip(0..).collect();
    sorted.sort_unstable();
    let places: Vec<Point> = sorted
        .iter()
        .map(|&(_, index)| points[index as usize])
        .collect();

    // Where the cells of the next row begin, from the one to the left. It only moves on.
    let mut below = 0;
    for (rank, &([row, column], a)) in sorted.iter().enumerate() {
        while sorted
            .get(below)
            .is_some_and(|it| it.0 < [row + 1, column - 1])
        {
            below += 1;
        }
        for (first, last_cell) in [
            (rank + 1, [row, column + 1]),
            (below, [row + 1, column + 1]),
        ] {
            for other in (first..sorted.len()).take_while(|&it| sorted[it].0 <= last_cell) {
                if is_in_range(places[rank], places[other], range) {
                    let b = sorted[other].1;
                    visit([a.min(b), a.max(b)])?;
                }
            }
        }
    }
    ControlFlow::Continue(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    fn is_connected(count: usize, links: &[[u32; 2]]) -> bool {
        let mut parts = UnionFind::new(count);
        links.iter().filter(|&&[a, b]| parts.union(a, b)).count() == count - 1
    }

    #[test]
    fn links_are_all_the_pairs_in_range_and_no_shorter_range_connects() {
        let mut random = Random::new(3);
        for trial in 0..300 {
            let scale = [0.1, 1.0, 1e9][trial % 3];
            let mut along = |most| (random.below(most) as f64 - 20.0) * scale;
            // Some coincide, and one is far from the rest.
            let mut points: Vec<_> = (0..2 + trial % 50)
                .map(|_| Point::new(along(40), along(12)))
                .collect();
            points.push(Point::new(along(900), 0.0));
            let range = connecting_range(&points).unwrap();
            let count = points.len() as u32;
            let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b]));
            let is_near =
                |&[a, b]: &[u32; 2]| is_in_range(points[a as usize], points[b as usize], range);
            let found = links(&points, range).unwrap();
            assert_eq!(found, pairs.filter(is_near).collect::<Vec<_>>());
            assert!(is_connected(points.len(), &found));
            assert!(!is_connected(
                points.len(),
                &links(&points, 0.9999 * range).unwrap()
            ));
        }
    }
}
