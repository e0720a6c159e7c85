//! The families drawn around a center: ring, star and complete.

use std::f64::consts::{PI, TAU};

use super::{IndexedGraph, at, pairs};
use crate::network::Point;

/// The point at `angle` clockwise from the top.
fn polar(radius: f64, angle: f64) -> Point {
    at(radius * libm::sin(angle), -radius * libm::cos(angle))
}

/// A regular polygon with sides of one spacing, or longer if its radius would be under `least_radius`.
fn polygon(corners: u32, least_radius: f64) -> impl Iterator<Item = Point> {
    let step = TAU / f64::from(corners.max(2));
    let radius = (0.5 / libm::sin(step / 2.0)).max(least_radius);
    // An even polygon lies on a side.
    let start = if corners.is_multiple_of(2) {
        -step / 2.0
    } else {
        0.0
    };
    (0..corners).map(move |corner| polar(radius, start + step * f64::from(corner)))
}

/// A running track twice as wide as high, which gives larger nodes on a wide stage than a circle.
fn track(n: u32) -> impl Iterator<Item = Point> {
    let half = f64::from(n) / 2.0;
    let radius = half / (2.0 + PI);
    (0..n).map(move |node| {
        let (along, side) = if 2 * node < n {
            (f64::from(node), 1.0)
        } else {
            (f64::from(node) - half, -1.0)
        };
        let straight = along.min(2.0 * radius);
        at(side * (straight - radius), 0.0) + polar(side * radius, (along - straight) / radius)
    })
}

pub fn ring(n: u32) -> IndexedGraph {
    IndexedGraph {
        edges: (0..n).map(|node| [node, (node + 1) % n]).collect(),
        positions: if n <= 12 {
            polygon(n, 0.0).collect()
        } else {
            track(n).collect()
        },
    }
}

/// Too many leaves for one circle fill a disk, like the seeds of a sunflower.
pub fn star(n: u32) -> IndexedGraph {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let mut positions = vec![Point::default()];
    if n <= 65 {
        positions.extend(polygon(n - 1, 1.0));
    } else {
        let seed = |leaf: f64| polar(0.6 * (leaf + 8.0).sqrt(), leaf * GOLDEN_ANGLE);
        positions.extend((1..n).map(|leaf| seed(leaf.into())));
    }
    IndexedGraph {
        edges: (1..n).map(|leaf| [0, leaf]).collect(),
        positions,
    }
}

pub fn complete(n: u32) -> IndexedGraph {
    IndexedGraph {
        edges: pairs(n).collect(),
        positions: polygon(n, 0.0).collect(),
    }
}
