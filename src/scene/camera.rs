//! From the scenario's coordinates to pixels.

use super::shape::on_circle;
use crate::network::Point;

/// An upright rectangle.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn new(x: f64, y: f64, width: f64, height: f64) -> Self {
        Self {
            min: Point::new(x, y),
            max: Point::new(x + width, y + height),
        }
    }

    /// The smallest rectangle that holds all of `points`.
    pub fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let boxes = points.into_iter().map(|point| Self {
            min: point,
            max: point,
        });
        let union = |a: Self, b: Self| Self {
            min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
            max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
        };
        boxes.reduce(union).unwrap_or_default()
    }

    pub fn width(&self) -> f64 {
        self.max.x - self.min.x
    }

    pub fn height(&self) -> f64 {
        self.max.y - self.min.y
    }

    pub fn center(&self) -> Point {
        (self.min + self.max) * 0.5
    }

    /// Larger by `margin` on every side.
    pub fn grown(&self, margin: f64) -> Self {
        Self {
            min: self.min - Point::new(margin, margin),
            max: self.max + Point::new(margin, margin),
        }
    }

    /// Sixteen rectangles of this size, all round `center` and `distance` from it, the first beneath.
    pub fn ring_of(center: Point, distance: f64, size: Point) -> impl Iterator<Item = Self> {
        (0..16).map(move |index| {
            let toward = on_circle(Point::default(), 1.0, 0.5 + f64::from(index) / 16.0);
            let touching = center + toward * distance;
            // Each turns its nearest side or corner to the center.
            let [x, y] =
                [toward.x, toward.y].map(|share| ((1.5 * share).clamp(-1.0, 1.0) - 1.0) / 2.0);
            Self::new(
                touching.x + x * size.x,
                touching.y + y * size.y,
                size.x,
                size.y,
            )
        })
    }

    /// Moved sideways, as far as it takes to lie between the sides of `frame`.
    pub fn slid_into(&self, frame: &Self) -> Self {
        let left = self.min.x.min(frame.max.x - self.width()).max(frame.min.x);
        Self::new(left, self.min.y, self.width(), self.height())
    }

    /// Its point that is nearest to `point`.
    pub fn nearest_to(&self, point: Point) -> Point {
        Point::new(
            point.x.max(self.min.x).min(self.max.x),
            point.y.max(self.min.y).min(self.max.y),
        )
    }

    #[inline]
    pub fn contains(&self, point: Point) -> bool {
        self.min.x <= point.x
            && point.x <= self.max.x
            && self.min.y <= point.y
            && point.y <= self.max.y
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        self.min.x < other.max.x
            && other.min.x < self.max.x
            && self.min.y < other.max.y
            && other.min.y < self.max.y
    }

    /// The part of a segment that lies inside.
    #[inline]
    pub fn clip(&self, a: Point, b: Point) -> Option<[Point; 2]> {
        if self.contains(a) && self.contains(b) {
            return Some([a, b]);
        }
        let along = b - a;
        let mut enter = 0.0f64;
        let mut leave = 1.0f64;
        for (from, step, low, high) in [
            (a.x, along.x, self.min.x, self.max.x),
            (a.y, along.y, self.min.y, self.max.y),
        ] {
            if step == 0.0 && !(low..=high).contains(&from) {
                return None;
            } else if step != 0.0 {
                let first = (low - from) / step;
                let second = (high - from) / step;
                enter = enter.max(first.min(second));
                leave = leave.min(first.max(second));
            }
        }
        (enter <= leave).then(|| [a + along * enter, a + along * leave])
    }
}

/// A pan and a zoom.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    /// Where the origin falls, in pixels.
    pub offset: Point,
    /// Pixels to a unit.
    pub zoom: f64,
    /// The typical distance between nearest nodes, in units. Nodes are sized from it.
    pub spacing: f64,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            offset: Point::default(),
            zoom: 1.0,
            spacing: crate::layout::SPACING,
        }
    }
}

impl Camera {
    /// The pixel of a point.
    #[inline]
    pub fn project(&self, point: Point) -> Point {
        point * self.zoom + self.offset
    }

    /// The distance between nearest nodes, in pixels.
    pub fn pitch(&self) -> f64 {
        self.spacing * self.zoom
    }

    /// The radius of a node, in pixels. Past a comfortable size, zooming mostly spreads nodes apart.
    pub fn radius(&self) -> f64 {
        let pitch = self.pitch();
        (0.34 * pitch).min(3.2 + 0.18 * pitch).clamp(0.6, 80.0)
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Camera {
    /// Shows all of `bounds` in `frame`, with room for halos and captions. Nearest nodes end up at
    /// most `widest` pixels apart.
    pub fn fit(bounds: Rect, spacing: f64, frame: Rect, widest: f64) -> Self {
        let room = |pixels: f64, units: f64, margin: f64| {
            (pixels - 12.0).max(1.0) / (units + margin * spacing)
        };
        let zoom = room(frame.width(), bounds.width(), 1.0).min(room(
            frame.height(),
            bounds.height(),
            1.25,
        ));
        let zoom = zoom.min(widest / spacing);
        Self {
            offset: frame.center() - bounds.center() * zoom,
            zoom,
            spacing,
        }
    }

    /// The point under a pixel.
    pub fn unproject(&self, pixel: Point) -> Point {
        (pixel - self.offset) * (1.0 / self.zoom)
    }

    /// Zooms, keeping what is under `pixel` in place.
    pub fn zoom_at(&mut self, pixel: Point, factor: f64) {
        let pitch = self.pitch();
        let factor = (pitch * factor).clamp(pitch.min(0.2), 4_000.0) / pitch;
        self.offset = pixel + (self.offset - pixel) * factor;
        self.zoom *= factor;
    }
}
