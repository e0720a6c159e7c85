//! Finds the points that lie in a rectangle.

use super::frame::Bounds;
use super::spatial::{Entry, coordinate, halve};
use crate::network::Point;

/// Ranges this short are scanned.
const BUCKET: usize = 8;

/// A balanced k-d tree, so uneven density does not slow it.
#[derive(Clone, Debug, Default)]
pub struct SpatialIndex {
    /// The middle entry of each range splits the rest of it.
    entries: Vec<Entry>,
    /// For each entry that splits a range, whether it does so by x.
    by_x: Vec<bool>,
}

impl SpatialIndex {
    pub fn new(points: &[Point]) -> Self {
        let mut index = Self {
            entries: points.iter().copied().zip(0..).collect(),
            by_x: vec![false; points.len()],
        };
        index.build(0, points.len());
        index
    }

    fn build(&mut self, start: usize, end: usize) {
        if end - start > BUCKET {
            let middle = start.midpoint(end);
            self.by_x[middle] = halve(&mut self.entries[start..end]);
            self.build(start, middle);
            self.build(middle + 1, end);
        }
    }

    /// Visits the points of a rectangle, border included, in no particular order.
    pub fn inside(&self, min: Point, max: Point, visit: &mut dyn FnMut(u32)) {
        self.cover(0, self.entries.len(), &Bounds { min, max }, visit);
    }

    /// Visits the points of `area` among the entries `start..end`.
    fn cover(&self, start: usize, end: usize, area: &Bounds, visit: &mut dyn FnMut(u32)) {
        let middle = start.midpoint(end);
        let is_split = end - start > BUCKET;
        let own = if is_split {
            middle..middle + 1
        } else {
            start..end
        };
        for &(point, index) in &self.entries[own] {
            if (area.min.x..=area.max.x).contains(&point.x)
                && (area.min.y..=area.max.y).contains(&point.y)
            {
                visit(index);
            }
        }
        if is_split {
            let along = |point| coordinate(point, self.by_x[middle]);
            if along(area.min) <= along(self.entries[middle].0) {
                self.cover(start, middle, area, visit);
            }
            if along(area.max) >= along(self.entries[middle].0) {
                self.cover(middle + 1, end, area, visit);
            }
        }
    }
}
