//! Searches among points.

use super::pacer::Pacer;
use super::{SPACING, dot, frame::Bounds};
use crate::network::Point;

/// A point, and its index among those given.
pub(super) type Entry = (Point, u32);

pub(super) fn coordinate(point: Point, by_x: bool) -> f64 {
    if by_x { point.x } else { point.y }
}

/// Puts the median along the longer side in the middle, and returns whether that side is x.
pub(super) fn halve(entries: &mut [Entry]) -> bool {
    let size = entries
        .iter()
        .fold(Bounds::EMPTY, |bounds, entry| bounds.with(entry.0))
        .size();
    let by_x = size.x >= size.y;
    select(entries, entries.len() / 2, by_x);
    by_x
}

/// Puts the entry of this rank along one axis in its place.
fn select(entries: &mut [Entry], rank: usize, by_x: bool) {
    entries.select_nth_unstable_by(rank, |a, b| {
        coordinate(a.0, by_x)
            .total_cmp(&coordinate(b.0, by_x))
            .then(a.1.cmp(&b.1))
    });
}

/// The typical distance from a point to the nearest other place that has one, or [`SPACING`] if there is
/// no such place. It is the median of a sample, and takes linear time.
pub fn spacing(points: &[Point]) -> f64 {
    percentile(gaps(points).flatten().collect(), 50).unwrap_or(SPACING)
}

/// Like [`spacing`], for any percentile and in slices.
pub(super) async fn gap(points: &[Point], percent: usize, pacer: &Pacer) -> Option<f64> {
    let mut sample = Vec::new();
    for gap in gaps(points) {
        sample.extend(gap);
        pacer.spend(points.len()).await;
    }
    percentile(sample, percent)
}

/// For a sample of the points, the distance to the nearest other place.
fn gaps(points: &[Point]) -> impl Iterator<Item = Option<f64>> {
    // Steps of a large prime visit every point of a small set once, and miss the periods of a large one.
    const STRIDE: u64 = 2_654_435_761;
    let count = points.len() as u64;
    (0..count.min(63)).map(move |draw| {
        let from = points[(draw * STRIDE % count) as usize];
        let mut least = f64::INFINITY;
        for &point in points {
            let square = dot(point - from, point - from);
            if square < least && square > 0.0 {
                least = square;
            }
        }
        least.is_finite().then(|| least.sqrt())
    })
}

/// Nothing if there are no values.
pub(super) fn percentile(mut values: Vec<f64>, percent: usize) -> Option<f64> {
    let rank = values.len().checked_sub(1)? * percent / 100;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
}
