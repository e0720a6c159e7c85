//! Shapes in pixels, batched by style.

use super::{Color, Rect};
use crate::network::{Id, Point};

/// What can be drawn.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Circle(Point, f64),
    /// Center, radius, and the share of a turn, clockwise from the top.
    Arc(Point, f64, f64),
    Line(Point, Point),
    /// A sun's rays: center, and the radii between which they run.
    Rays(Point, f64, f64),
    Rect(Rect),
    Polygon(Box<[Point]>),
    /// Like a polygon, but not closed.
    Polyline(Box<[Point]>),
    /// Centered vertically on the point.
    Text(Point, Box<str>),
}

impl Shape {
    pub fn text(at: Point, text: impl Into<Box<str>>) -> Self {
        Self::Text(at, text.into())
    }

    /// The line segments of [`Shape::Rays`].
    pub fn rays(center: Point, inner: f64, outer: f64) -> impl Iterator<Item = [Point; 2]> {
        (0..12).map(move |ray| {
            [inner, outer].map(|radius| on_circle(center, radius, (f64::from(ray) + 0.5) / 12.0))
        })
    }
}

/// The point `turn` of the way around, clockwise from the top.
pub fn on_circle(center: Point, radius: f64, turn: f64) -> Point {
    let (sin, cos) = libm::sincos(turn * std::f64::consts::TAU);
    center + Point::new(sin, -cos) * radius
}

/// What a shape depicts, so that TikZ can tie it to named nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Owner {
    Nobody,
    /// The shape is the node's body.
    Body(Id),
    /// The shape is drawn on or near the node.
    Node(Id),
    /// The shape runs from the first node to the second.
    Edge(Id, Id),
}

/// A shape, and what it depicts.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub shape: Shape,
    pub owner: Owner,
}

/// Which part of a text is at its point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Anchor {
    Start,
    #[default]
    Middle,
    End,
}

/// For text, `fill` is the ink, and `stroke` a halo beneath it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    /// What the style is for, as in "conflict" or "asleep color 3".
    pub name: String,
    pub fill: Option<Color>,
    pub stroke: Option<Color>,
    pub width: f64,
    /// The length of dashes and of gaps; 0 is solid.
    pub dash: f64,
    pub font_size: f64,
    pub bold: bool,
    pub anchor: Anchor,
    /// Text is turned about its point, to read from bottom to top.
    pub vertical: bool,
}

impl Style {
    pub fn filled(name: &str, color: Color) -> Self {
        Self {
            name: name.into(),
            fill: Some(color),
            ..Self::default()
        }
    }

    pub fn stroked(name: &str, color: Color, width: f64) -> Self {
        Self {
            name: name.into(),
            ..Self::default()
        }
        .outlined(color, width)
    }

    pub fn text(name: &str, color: Color, font_size: f64) -> Self {
        Self {
            font_size,
            ..Self::filled(name, color)
        }
    }

    pub fn outlined(self, color: Color, width: f64) -> Self {
        Self {
            stroke: Some(color),
            width,
            ..self
        }
    }

    pub fn dashed(self, dash: f64) -> Self {
        Self { dash, ..self }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn vertical(self) -> Self {
        Self {
            vertical: true,
            ..self
        }
    }

    /// The baseline of text that is centered on `y`.
    pub fn baseline(&self, y: f64) -> f64 {
        y + 0.36 * self.font_size
    }

    pub fn anchored(self, anchor: Anchor) -> Self {
        Self { anchor, ..self }
    }
}

pub const FONT_FAMILY: &str = "Inter, system-ui, 'Segoe UI', Helvetica, Arial, sans-serif";

/// The shapes of one style, at one depth.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    depth: u8,
    pub style: Style,
    pub items: Vec<Item>,
}

/// An unseen area that stands for a run of a sweep. Only SVG can carry it.
#[derive(Clone, Debug, PartialEq)]
pub struct Hotspot {
    pub area: Rect,
    /// The run's index.
    pub run: u64,
    pub tooltip: String,
}

/// A picture, as layers of shapes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    layers: Vec<Layer>,
    hotspots: Vec<Hotspot>,
}

/// A layer of a scene, found once and then drawn to cheaply.
#[derive(Clone, Copy)]
pub struct Pen(usize);

impl Scene {
    /// The layer with this style. Greater depths are drawn later, on top.
    pub fn pen(&mut self, depth: u8, style: Style) -> Pen {
        let found = self
            .layers
            .iter()
            .position(|layer| layer.depth == depth && layer.style == style);
        if let Some(index) = found {
            return Pen(index);
        }
        self.layers.push(Layer {
            depth,
            style,
            items: Vec::new(),
        });
        Pen(self.layers.len() - 1)
    }

    #[inline]
    pub fn draw(&mut self, pen: Pen, owner: Owner, shape: Shape) {
        self.layers[pen.0].items.push(Item { shape, owner });
    }

    /// Draws one shape that depicts no node.
    pub fn add(&mut self, depth: u8, style: Style, shape: Shape) {
        let pen = self.pen(depth, style);
        self.draw(pen, Owner::Nobody, shape);
    }

    /// Where hotspots overlap, the later one wins.
    pub fn add_hotspot(&mut self, hotspot: Hotspot) {
        self.hotspots.push(hotspot);
    }

    pub fn hotspots(&self) -> &[Hotspot] {
        &self.hotspots
    }

    /// Adds all of `other`, interleaved by depth.
    pub fn merge(&mut self, other: Self) {
        for Layer {
            depth,
            style,
            mut items,
        } in other.layers
        {
            let pen = self.pen(depth, style);
            self.layers[pen.0].items.append(&mut items);
        }
        self.hotspots.extend(other.hotspots);
    }

    /// Adds all of `other`, in its own order, from this depth up.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn lay_over(&mut self, mut other: Self, depth: u8) {
        for layer in &mut other.layers {
            layer.depth += depth;
        }
        self.merge(other);
    }

    /// The layers that hold anything, bottom first.
    pub fn layers(&self) -> impl Iterator<Item = &Layer> {
        let mut layers: Vec<&Layer> = self
            .layers
            .iter()
            .filter(|layer| !layer.items.is_empty())
            .collect();
        layers.sort_by_key(|layer| layer.depth);
        layers.into_iter()
    }

    #[cfg(target_arch = "wasm32")]
    pub fn shape_count(&self) -> usize {
        self.layers.iter().map(|layer| layer.items.len()).sum()
    }
}
