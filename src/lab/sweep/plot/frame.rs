//! The two axes of a plot, with their ticks and titles.

use super::scale::{Scale, brief};
use crate::network::Point;
use crate::scene::{Anchor, Rect, Scene, Shape, Style, Theme, text_width};

pub const FONT_SIZE: f64 = 14.0;
pub const TOP: f64 = 12.0;

/// The depths of the layers. Markers lie over the lines of every series.
const AXES: u8 = 0;
pub const LINES: u8 = 1;
pub const SPREADS: u8 = 2;
pub const MARKERS: u8 = 3;

/// What one axis is to show.
pub struct Dimension {
    pub title: String,
    pub values: Vec<f64>,
    pub log: bool,
    /// Whether a tick may be a fraction.
    pub has_fractions: bool,
}

pub struct Frame<'a> {
    pub x: Scale,
    pub y: Scale,
    pub width: f64,
    pub theme: &'a Theme,
    titles: [String; 2],
}

impl<'a> Frame<'a> {
    /// The data stay `headroom` below its top.
    pub fn new(
        across: Dimension,
        up: Dimension,
        size: Point,
        headroom: f64,
        theme: &'a Theme,
    ) -> Self {
        let y = Scale::new(&up, [size.y - 52.0, TOP + headroom]);
        let lengths = y.ticks().into_iter().map(|tick| brief(tick).len());
        let left = 36.0 + 8.5 * lengths.fold(3, usize::max) as f64;
        Self {
            x: Scale::new(&across, [left.round(), size.x - 14.0]),
            y,
            width: size.x,
            theme,
            titles: [across.title, up.title],
        }
    }

    /// Where the vertical axis stands.
    pub fn left(&self) -> f64 {
        self.x.pixels[0]
    }

    pub fn point(&self, x: f64, y: f64) -> Point {
        Point::new(self.x.at(x), self.y.at(y))
    }

    /// With nothing plotted yet.
    pub fn scene(&self) -> Scene {
        let mut scene = Scene::default();
        self.draw_ticks(&mut scene);
        self.draw_axes(&mut scene);
        scene
    }

    fn draw_ticks(&self, scene: &mut Scene) {
        let [left, right] = self.x.pixels;
        let bottom = self.y.pixels[0];
        let grid = Style::stroked("grid", self.theme.ink.faded(0.12), 1.0);
        let label = Style::text("tick", self.theme.ink, FONT_SIZE);
        let mut taken = 0.0;
        for tick in self.x.ticks() {
            let (x, text) = (self.x.at(tick), brief(tick));
            let half = text_width(&text, FONT_SIZE) / 2.0 + 3.0;
            // A narrow chart has no room for every label.
            if x - half < taken || x + half > self.width + 4.0 {
                continue;
            }
            taken = x + half;
            scene.add(
                AXES,
                grid.clone(),
                Shape::Line(Point::new(x, TOP), Point::new(x, bottom)),
            );
            scene.add(
                AXES,
                label.clone(),
                Shape::text(Point::new(x, bottom + 16.0), text),
            );
        }
        let label = label.anchored(Anchor::End);
        for tick in self.y.ticks() {
            let y = self.y.at(tick);
            scene.add(
                AXES,
                grid.clone(),
                Shape::Line(Point::new(left, y), Point::new(right, y)),
            );
            scene.add(
                AXES,
                label.clone(),
                Shape::text(Point::new(left - 8.0, y), brief(tick)),
            );
        }
    }

    fn draw_axes(&self, scene: &mut Scene) {
        let [left, right] = self.x.pixels;
        let bottom = self.y.pixels[0];
        let corners = [(left, TOP), (left, bottom), (right, bottom)];
        scene.add(
            AXES,
            Style::stroked("axis", self.theme.ink, 1.0),
            Shape::Polyline(corners.map(|(x, y)| Point::new(x, y)).into()),
        );
        let style = Style::text("axis title", self.theme.ink, FONT_SIZE).bold();
        let title =
            |name: &str, scale: &Scale| format!("{name}{}", if scale.log { " (log)" } else { "" });
        let below = Point::new(left.midpoint(right), bottom + 39.0);
        let beside = Point::new(11.0, TOP.midpoint(bottom));
        scene.add(
            AXES,
            style.clone(),
            Shape::text(below, title(&self.titles[0], &self.x)),
        );
        scene.add(
            AXES,
            style.vertical(),
            Shape::text(beside, title(&self.titles[1], &self.y)),
        );
    }
}

pub fn centered(at: Point, width: f64, height: f64) -> Rect {
    Rect::new(at.x - width / 2.0, at.y - height / 2.0, width, height)
}
