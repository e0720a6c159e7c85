//! Figures for papers and slides: scenes with a frame around them.

mod names;
#[cfg(any(test, target_arch = "wasm32"))]
mod page;
mod round;
#[cfg(any(test, target_arch = "wasm32"))]
mod strip;
#[cfg(test)]
mod tests;
pub mod tex;
mod tikz;

#[cfg(any(test, target_arch = "wasm32"))]
pub use round::whole_view;
#[cfg(any(test, target_arch = "wasm32"))]
pub use strip::Strip;

use super::{Anchor, Detail, Layer, Owner, Rect, Scene, Shape, Style, Swatch, Theme, text_width};
use crate::network::{Id, Point};

const MARGIN: f64 = 10.0;
const LEGEND_FONT_SIZE: f64 = 13.0;

/// A part of a figure: one round, a chart, or a legend.
#[derive(Clone, Default)]
struct Panel {
    /// What sets it apart from the figure's other parts, if anything must.
    name: String,
    /// Bottom first.
    layers: Vec<Layer>,
    /// The center of each node, in id order.
    nodes: Vec<(Id, Point)>,
    detail: Detail,
}

/// A picture with a size of its own, ready to be written as a file.
#[derive(Clone)]
pub struct Figure {
    panels: Vec<Panel>,
    /// In pixels, from the origin.
    pub size: Point,
    pub theme: Theme,
    title: String,
}

impl Figure {
    /// What lies in `frame`, with the frame's corner moved to the origin.
    fn framed(mut panels: Vec<Panel>, frame: Rect, theme: &Theme, title: &str) -> Self {
        for panel in &mut panels {
            panel.shift(frame.min * -1.0);
        }
        let size = Point::new(frame.width().ceil(), frame.height().ceil());
        Self {
            panels,
            size,
            theme: *theme,
            title: title.into(),
        }
    }

    /// A scene that has a frame of its own.
    pub fn of_scene(scene: &Scene, size: Point, theme: &Theme, title: &str) -> Self {
        Self::framed(
            vec![Panel::of(scene)],
            Rect::around([Point::default(), size]),
            theme,
            title,
        )
    }

    /// How its nodes are drawn, which its legend must match.
    pub fn detail(&self) -> Detail {
        self.panels.first().map(|it| it.detail).unwrap_or_default()
    }

    /// Adds the legend beneath, in as many centered lines as it needs.
    pub fn add_legend(&mut self, swatches: &[Swatch]) {
        if swatches.is_empty() {
            return;
        }
        let style =
            Style::text("meaning", self.theme.muted, LEGEND_FONT_SIZE).anchored(Anchor::Start);
        let width = |swatch: &Swatch| {
            Swatch::SIZE.x + 8.0 + text_box(Point::default(), &swatch.meaning, &style).width()
        };
        let room = swatches
            .iter()
            .map(width)
            .fold(self.size.x.max(340.0), f64::max);
        for panel in &mut self.panels {
            panel.shift(Point::new((room - self.size.x) / 2.0, 0.0));
        }
        let mut rest = swatches;
        let mut y = self.size.y;
        let mut words = Scene::default();
        let mut legend = Panel {
            name: "legend".into(),
            ..Panel::default()
        };
        let total: f64 = swatches.iter().map(width).sum();
        let even = total / (total / room).ceil();
        while !rest.is_empty() {
            let span = |count: usize| rest[..count].iter().map(width).sum::<f64>();
            let fits = |&count: &usize| span(count) <= room && span(count - 1) < even;
            let count = (2..=rest.len()).take_while(fits).last().unwrap_or(1);
            let mut x = (room - span(count)) / 2.0 + 4.0;
            for swatch in &rest[..count] {
                let mut sample = Panel::of(&swatch.scene);
                sample.shift(Point::new(x, y));
                legend.layers.append(&mut sample.layers);
                let at = Point::new(x + Swatch::SIZE.x + 5.0, y + Swatch::SIZE.y / 2.0);
                words.add(0, style.clone(), Shape::text(at, &*swatch.meaning));
                x += width(swatch);
            }
            rest = &rest[count..];
            y = y + Swatch::SIZE.y + 2.0;
        }
        legend.append(&words);
        for layer in &mut legend.layers {
            layer.style.name.insert_str(0, "legend ");
            for item in &mut layer.items {
                item.owner = Owner::Nobody;
            }
        }
        self.panels.push(legend);
        self.size = Point::new(room.ceil(), y + MARGIN / 2.0);
    }

    /// The whole figure as one scene.
    pub fn scene(&self) -> Scene {
        let mut scene = Scene::default();
        for panel in &self.panels {
            stack(&mut scene, &panel.layers);
        }
        scene
    }

    /// The same in two: the crowded layers and the plain ones beneath them, which a
    /// [`Raster`](super::Raster) draws far faster than a canvas, and then all that goes on top.
    #[cfg(target_arch = "wasm32")]
    pub fn crowd_and_rest(&self) -> [Scene; 2] {
        let mut scenes = [Scene::default(), Scene::default()];
        let is_plain = |layer: &&Layer| match layer.items.first().map(|item| &item.shape) {
            Some(Shape::Line(..)) => layer.style.dash == 0.0,
            Some(Shape::Circle(..)) => layer.style.stroke.is_none(),
            _ => false,
        };
        for Panel { layers, .. } in &self.panels {
            let plain = &layers[..layers.iter().take_while(is_plain).count()];
            let crowded = plain.iter().map(|layer| layer.items.len()).sum::<usize>() > 5_000;
            let (crowd, rest) = layers.split_at(if crowded { plain.len() } else { 0 });
            stack(&mut scenes[0], crowd);
            stack(&mut scenes[1], rest);
        }
        scenes
    }

    pub fn to_svg(&self) -> String {
        self.scene()
            .to_svg(self.size, Some(self.theme.background), &self.title)
    }
}

/// Adds the layers to `scene`, each above the one before.
fn stack(scene: &mut Scene, layers: &[Layer]) {
    for (depth, layer) in layers.iter().enumerate() {
        let pen = scene.pen(depth.try_into().unwrap_or(u8::MAX), layer.style.clone());
        for item in &layer.items {
            scene.draw(pen, item.owner, item.shape.clone());
        }
    }
}

impl Panel {
    fn of(scene: &Scene) -> Self {
        let mut panel = Self::default();
        panel.append(scene);
        panel
    }

    /// Lays `scene` on top.
    fn append(&mut self, scene: &Scene) {
        self.layers.extend(scene.layers().cloned());
    }

    fn center(&self, id: Id) -> Option<Point> {
        self.nodes
            .binary_search_by_key(&id, |node| node.0)
            .ok()
            .map(|index| self.nodes[index].1)
    }

    fn shift(&mut self, by: Point) {
        let shift = |point: &mut Point| *point = *point + by;
        for node in &mut self.nodes {
            shift(&mut node.1);
        }
        for item in self.layers.iter_mut().flat_map(|layer| &mut layer.items) {
            match &mut item.shape {
                Shape::Circle(at, _)
                | Shape::Arc(at, ..)
                | Shape::Rays(at, ..)
                | Shape::Text(at, _) => shift(at),
                Shape::Line(a, b) | Shape::Rect(Rect { min: a, max: b }) => {
                    shift(a);
                    shift(b);
                }
                Shape::Polygon(points) | Shape::Polyline(points) => {
                    for point in points {
                        shift(point);
                    }
                }
            }
        }
    }

    /// `frame`, grown to hold the whole of each text that begins to show in it.
    fn around_texts(&self, frame: Rect) -> Rect {
        let mut grown = frame;
        for layer in self.layers.iter().filter(|it| it.style.font_size > 0.0) {
            let boxes = layer.items.iter().map(|it| extent(&it.shape, &layer.style));
            grown = boxes.filter(|it| it.overlaps(&frame)).fold(grown, union);
        }
        grown
    }

    fn bounds(&self) -> Rect {
        let mut bounds = None;
        for layer in &self.layers {
            for item in &layer.items {
                let more = extent(&item.shape, &layer.style);
                bounds = Some(union(bounds.unwrap_or(more), more));
            }
        }
        bounds.unwrap_or_default()
    }
}

fn union(a: Rect, b: Rect) -> Rect {
    Rect::around([a.min, a.max, b.min, b.max])
}

/// The pixels that a shape covers.
fn extent(shape: &Shape, style: &Style) -> Rect {
    match *shape {
        Shape::Circle(at, radius) | Shape::Arc(at, radius, _) | Shape::Rays(at, _, radius) => {
            Rect { min: at, max: at }.grown(radius + style.width / 2.0)
        }
        Shape::Line(from, to) => Rect::around([from, to]),
        Shape::Rect(rect) => rect,
        Shape::Polygon(ref points) | Shape::Polyline(ref points) => {
            Rect::around(points.iter().copied())
        }
        Shape::Text(at, ref text) => text_box(at, text, style),
    }
}

/// With room to spare, since whoever opens the figure may have only a wider font.
fn text_box(at: Point, text: &str, style: &Style) -> Rect {
    let size = style.font_size;
    let width = 1.2 * text_width(text, size);
    let before = match style.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => width / 2.0,
        Anchor::End => width,
    };
    if style.vertical {
        Rect::new(at.x - 0.55 * size, at.y + before - width, 1.1 * size, width)
    } else {
        Rect::new(at.x - before, at.y - 0.55 * size, width, 1.1 * size)
    }
}
