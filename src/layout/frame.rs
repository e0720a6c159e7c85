//! Turning drawings and packing them to suit a wide stage.

use std::f64::consts::PI;

use super::adjacency::Adjacency;
use super::pacer::Pacer;
use super::{cross, dot, spacing};
use crate::network::Point;

/// The stage's width over its height.
pub const ASPECT: f64 = 2.0;
/// The space between components.
pub const MARGIN: f64 = 1.2;

/// The smallest upright box around some points.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: Point,
    pub max: Point,
}

impl Bounds {
    pub const EMPTY: Self = Self {
        min: Point::new(f64::MAX, f64::MAX),
        max: Point::new(f64::MIN, f64::MIN),
    };

    pub fn of(points: &[Point]) -> Self {
        points
            .iter()
            .fold(Self::EMPTY, |bounds, &point| bounds.with(point))
    }

    pub fn with(self, Point { x, y }: Point) -> Self {
        Self {
            min: Point::new(self.min.x.min(x), self.min.y.min(y)),
            max: Point::new(self.max.x.max(x), self.max.y.max(y)),
        }
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }
}

/// The coordinates of `point` when `axis`, of length 1, becomes the x axis.
pub fn along(axis: Point, point: Point) -> Point {
    Point::new(dot(axis, point), cross(axis, point))
}

/// Turns a drawing so that it is low and wide, which also sets a lattice straight.
pub async fn lay_flat(points: &mut [Point], pacer: &Pacer) {
    const ANGLES: i32 = 8;
    let axis = |angle: f64| Point::new(libm::cos(angle), libm::sin(angle));
    let stride = points.len() / 2000 + 1;
    let mut best = 0.0;
    let mut least = f64::MAX;
    let mut step = PI / f64::from(2 * ANGLES);
    for _ in 0..3 {
        let around = best;
        for angle in (-ANGLES..ANGLES).map(|index| around + step * f64::from(index)) {
            let axis = axis(angle);
            let turned = points
                .iter()
                .step_by(stride)
                .map(|&point| along(axis, point));
            let size = turned.fold(Bounds::EMPTY, Bounds::with).size();
            if size.x + 3.0 * size.y < least {
                best = angle;
                least = size.x + 3.0 * size.y;
            }
            pacer.spend(10 + 2 * points.len() / stride).await;
        }
        step /= f64::from(ANGLES);
    }
    let axis = axis(best);
    for point in points.iter_mut() {
        *point = along(axis, *point);
    }
}

/// The top left corners of boxes, packed tallest first on the shelves that suit the stage best.
pub async fn pack(sizes: &[Point], pacer: &Pacer) -> Vec<Point> {
    const CLASSES: u32 = 512;
    let class =
        |size: Point| CLASSES - 1 - ((32.0 * libm::log(1.0 + size.y)) as u32).min(CLASSES - 1);
    let entry = |index: usize| [class(sizes[index]), index as u32];
    let by_height = Adjacency::group(CLASSES as usize, sizes.len(), &entry, pacer).await;
    let area: f64 = sizes
        .iter()
        .map(|size| (size.x + MARGIN) * (size.y + MARGIN))
        .sum();
    let mut best = Vec::new();
    let mut least = f64::MAX;
    for trial in 8..24 {
        let width = (ASPECT * area).sqrt() * f64::from(trial) / 10.0;
        let mut corners = vec![Point::default(); sizes.len()];
        // Low boxes stack up in a column for as long as the shelf has room.
        let mut next = Point::default();
        let mut extent = Point::default();
        let mut shelf_top = 0.0;
        let mut column_end = 0.0;
        for index in (0..by_height.len()).flat_map(|class| by_height.of(class)) {
            let size = sizes[index] + Point::new(MARGIN, MARGIN);
            if next.y + size.y > extent.y + MARGIN / 4.0 {
                next = Point::new(column_end, shelf_top);
            }
            if next.x > 0.0 && next.x + size.x > width {
                next = Point::new(0.0, extent.y);
                shelf_top = extent.y;
                column_end = 0.0;
            }
            corners[index] = next;
            next.y += size.y;
            column_end = (next.x + size.x).max(column_end);
            extent = Point::new(extent.x.max(column_end), extent.y.max(next.y));
            pacer.spend(4).await;
        }
        let stage = extent.x.max(ASPECT * extent.y);
        if stage < least {
            best = corners;
            least = stage;
        }
    }
    best
}

/// The place, in spacings, of each node along a path: straight if it is short, and otherwise winding.
pub fn snake(n: u32) -> impl Fn(u32) -> Point {
    let rows = if n <= 8 { 1 } else { (n / 3).isqrt().max(2) };
    let columns = n.div_ceil(rows);
    move |node| {
        let row = node / columns;
        let along = node % columns;
        let column = if row % 2 == 0 {
            along
        } else {
            columns - 1 - along
        };
        Point::new(column.into(), 1.3 * f64::from(row))
    }
}

/// The fixed positions, with the other nodes in rows beside them.
pub fn waiting_rows(fixed: &[Option<Point>]) -> Vec<Point> {
    let placed: Vec<Point> = fixed.iter().flatten().copied().collect();
    let unit = spacing(&placed);
    let corner = top_right(&placed);
    let columns = (2 * (fixed.len() - placed.len())).isqrt() + 1;
    let mut waiting = 0;
    let mut points = Vec::with_capacity(fixed.len());
    for position in fixed {
        if let Some(point) = position {
            points.push(*point);
        } else {
            let cell = Point::new((1 + waiting % columns) as f64, (waiting / columns) as f64);
            points.push(corner + cell * unit);
            waiting += 1;
        }
    }
    points
}

/// The corner of the points' box, or the origin if there are none.
pub fn top_right(points: &[Point]) -> Point {
    let bounds = Bounds::of(points);
    if points.is_empty() {
        Point::default()
    } else {
        Point::new(bounds.max.x, bounds.min.y)
    }
}
