//! An arrow from one dot's rim to another's.

use crate::network::Point;
use crate::scene::{Color, Rect, Scene, Shape, Style};

const SEGMENTS: usize = 14;

/// A quadratic curve, of which only the stretch outside both dots is drawn.
#[derive(Clone, Copy)]
pub struct Curve {
    points: [Point; 3],
    stretch: [f64; 2],
}

impl Curve {
    /// It bulges to its left by so many pixels. One from a dot to itself is a small bow above it.
    pub fn between(from: Rect, to: Rect, bulge: f64) -> Self {
        let (start, end) = (from.center(), to.center());
        if from == to {
            let (reach, top) = (0.45 * from.height(), Point::new(start.x, from.min.y - 1.0));
            let points = [(-reach, 0.0), (0.0, -3.0 * reach), (reach, 0.0)];
            return Self {
                points: points.map(|(x, y)| top + Point::new(x, y)),
                stretch: [0.0, 1.0],
            };
        }
        let along = (end - start) * (1.0 / start.distance(end).max(1e-9));
        let control = (start + end) * 0.5 + Point::new(along.y, -along.x) * (2.0 * bulge);
        let mut curve = Self {
            points: [start, control, end],
            stretch: [0.0, 1.0],
        };
        let leave = curve.crossing(from.grown(1.0), 0.0);
        curve.stretch = [leave, curve.crossing(to.grown(1.5), 1.0).max(leave)];
        curve
    }

    /// Where it crosses the rim of a dot, in which it is at `inside`.
    fn crossing(&self, dot: Rect, mut inside: f64) -> f64 {
        let mut outside = 1.0 - inside;
        for _ in 0..14 {
            let middle = (inside + outside) / 2.0;
            if dot.contains(self.whole_at(middle)) {
                inside = middle;
            } else {
                outside = middle;
            }
        }
        outside
    }

    fn whole_at(&self, time: f64) -> Point {
        let [start, control, end] = self.points;
        let rest = 1.0 - time;
        start * (rest * rest) + control * (2.0 * rest * time) + end * (time * time)
    }

    /// So far along the stretch that is drawn, from 0 to 1.
    pub fn at(&self, share: f64) -> Point {
        self.whole_at(self.stretch[0] + share * (self.stretch[1] - self.stretch[0]))
    }

    pub fn length(&self) -> f64 {
        self.at(0.0).distance(self.at(0.5)) + self.at(0.5).distance(self.at(1.0))
    }

    /// `line` is a stroked style. Its head is `head` pixels long, if the arrow has room for that.
    pub fn draw(&self, scene: &mut Scene, depth: u8, line: Style, head: f64) {
        let head = head.min(0.8 * self.length());
        let shaft = 1.0 - 0.8 * head / self.length().max(1e-9);
        let (tip, neck) = (self.at(1.0), self.at(shaft));
        let along = (tip - neck) * (head / tip.distance(neck).max(1e-9));
        let aside = Point::new(along.y, -along.x) * 0.42;
        let corners = [tip, tip - along + aside, tip - along - aside];
        let fill = Style::filled(
            &format!("{} head", line.name),
            line.stroke.unwrap_or(Color::WHITE),
        );
        scene.add(depth, fill, Shape::Polygon(corners.into()));

        let [start, control, end] = self.points;
        let shape = if control == (start + end) * 0.5 {
            Shape::Line(self.at(0.0), neck)
        } else {
            let points = (0..=SEGMENTS).map(|it| self.at(shaft * it as f64 / SEGMENTS as f64));
            Shape::Polyline(points.collect())
        };
        scene.add(depth, line, shape);
    }
}
