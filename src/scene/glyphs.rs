//! The visual vocabulary: suns, clocks, flags, arrows. The graph and its legend both draw with it.

use super::shape::on_circle;
use super::theme::Tone;
use super::{Color, Detail, Owner, Rect, Scene, Shape, Style, Theme, text_width};
use crate::model::Tie;
use crate::network::{Id, Point};

/// Stacking order.
pub mod depth {
    pub const EDGE: u8 = 0;
    pub const GLOW: u8 = 1;
    pub const TIE: u8 = 2;
    pub const RING: u8 = 3;
    pub const BODY: u8 = 5;
    pub const TEXT: u8 = 10;
    pub const BADGE: u8 = 11;
}

/// Draws into a scene, for nodes of one radius.
pub struct Glyphs<'a> {
    pub scene: &'a mut Scene,
    pub theme: &'a Theme,
    pub radius: f64,
    pub detail: Detail,
}

/// What the outline of a node in a field tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rim {
    Sound,
    Wrong,
    /// Wrong among many, or being mended: it fades, so that what is right stands out.
    Faint,
}

impl Glyphs<'_> {
    pub(super) fn put(&mut self, depth: u8, style: Style, owner: Owner, shape: Shape) {
        let pen = self.scene.pen(depth, style);
        self.scene.draw(pen, owner, shape);
    }

    /// A line width: this share of the radius, and at least a pixel.
    fn weight(&self, share: f64) -> f64 {
        (self.radius * share).max(1.0)
    }

    /// Short rays need ink to show in greyscale.
    fn ray_color(&self) -> Color {
        match self.detail {
            Detail::Full => self.theme.sun,
            Detail::Field => self.theme.ink,
        }
    }

    /// A sun: told from a sleeper by its outline alone, and so in greyscale too.
    pub fn awake(&mut self, id: Id, at: Point, tone: Tone) -> Color {
        let theme = self.theme;
        let radius = self.radius;
        let fill = self.theme.color(tone);
        self.glow(id, at);
        let rays = Style::stroked("rays", self.ray_color(), self.weight(0.12));
        self.put(
            depth::RING,
            rays,
            Owner::Node(id),
            Shape::Rays(at, 1.24 * radius, 1.5 * radius),
        );
        let body = Style::filled(&format!("awake {}", tone.name()), fill)
            .outlined(theme.ink, self.weight(0.12));
        self.put(
            depth::BODY,
            body,
            Owner::Body(id),
            Shape::Circle(at, radius),
        );
        fill
    }

    pub fn glow(&mut self, id: Id, at: Point) {
        for (name, scale, opacity) in [("outer glow", 1.62, 0.3), ("inner glow", 1.34, 0.5)] {
            let style = Style::filled(name, self.theme.glow.faded(opacity));
            self.put(
                depth::GLOW,
                style,
                Owner::Node(id),
                Shape::Circle(at, scale * self.radius),
            );
        }
    }

    /// A dim disc inside a ring, of which the share `left` has still to run down.
    pub fn asleep(&mut self, id: Id, at: Point, tone: Tone, left: f64) -> Color {
        let theme = self.theme;
        let radius = self.radius;
        let fill = self.theme.asleep(tone);
        let width = self.weight(0.15);
        let dial = Style::filled("dial", theme.background).outlined(theme.track, width);
        self.put(
            depth::RING,
            dial,
            Owner::Node(id),
            Shape::Circle(at, radius),
        );
        self.put(
            depth::RING + 1,
            Style::stroked("clock", theme.clock, width),
            Owner::Node(id),
            Shape::Arc(at, radius, left),
        );
        let body = Style::filled(&format!("asleep {}", tone.name()), fill);
        self.put(
            depth::BODY,
            body,
            Owner::Body(id),
            Shape::Circle(at, 0.85 * radius),
        );
        fill
    }

    /// A node in a field, where a clock would be clutter.
    pub fn disc(&mut self, id: Id, at: Point, tone: Tone, rim: Rim) -> Color {
        let theme = self.theme;
        let (name, fill, outline, width) = match rim {
            Rim::Sound => ("asleep", theme.color(tone), theme.edge, 0.08),
            Rim::Wrong => ("wrong", theme.color(tone), theme.wrong, 0.26),
            Rim::Faint => ("faint", theme.faint(tone), theme.faintly_wrong(), 0.12),
        };
        let body = Style::filled(&format!("{name} {}", tone.name()), fill)
            .outlined(outline, self.weight(width));
        let shape = Shape::Circle(at, 0.92 * self.radius);
        self.put(depth::BODY, body, Owner::Body(id), shape);
        fill
    }

    /// A node with no clock, which is never dimmed.
    pub fn plain(&mut self, id: Id, at: Point, tone: Tone) -> Color {
        let fill = self.theme.color(tone);
        let body = Style::filled(&format!("node {}", tone.name()), fill)
            .outlined(self.theme.ink, self.weight(0.06));
        self.put(
            depth::BODY,
            body,
            Owner::Body(id),
            Shape::Circle(at, 0.92 * self.radius),
        );
        fill
    }

    /// A heavy ring: the daemon may pick this node.
    pub fn enabled(&mut self, id: Id, at: Point) {
        let ring = Style::stroked("enabled", self.theme.accent, self.weight(0.18).max(2.0));
        self.put(
            depth::RING,
            ring,
            Owner::Node(id),
            Shape::Circle(at, 1.17 * self.radius),
        );
    }

    /// A sun's glow and rays, around a node that has just moved.
    pub fn moved(&mut self, id: Id, at: Point) {
        self.glow(id, at);
        let rays = Style::stroked("moved", self.ray_color(), self.weight(0.12));
        let shape = Shape::Rays(at, 1.36 * self.radius, 1.58 * self.radius);
        self.put(depth::RING, rays, Owner::Node(id), shape);
    }

    /// Writes on a node whose body has the color `fill`.
    pub fn inscribe(&mut self, id: Id, at: Point, text: String, fill: Color) {
        let size = self.radius
            * (2.3 / text.len() as f64)
                .min(0.62 + 4.5 / self.radius)
                .min(1.15);
        let name = if fill.contrasting() == Color::WHITE {
            "id on dark"
        } else {
            "id"
        };
        if size >= 7.0 {
            self.put(
                depth::TEXT,
                Style::text(name, fill.contrasting(), size.round()).bold(),
                Owner::Node(id),
                Shape::text(at, text),
            );
        }
    }

    pub fn alarm(&mut self, id: Id, at: Point, elapsed: u8) {
        let radius = 1.19 * self.radius;
        let width = self.weight(0.22);
        let color = self.theme.alarm;
        let track = Style::stroked("alarm track", color.mix(self.theme.background, 0.68), width);
        self.put(
            depth::RING + 1,
            track,
            Owner::Node(id),
            Shape::Circle(at, radius),
        );
        let share = (f64::from(elapsed) / 255.0).max(0.02);
        self.put(
            depth::BODY,
            Style::stroked("alarm", color, width),
            Owner::Node(id),
            Shape::Arc(at, radius, share),
        );
    }

    /// A polygon through `points`, scaled and moved to `origin`.
    fn outline(&self, origin: Point, scale: f64, points: &[(f64, f64)]) -> Shape {
        Shape::Polygon(
            points
                .iter()
                .map(|&(x, y)| origin + Point::new(x, y) * scale)
                .collect(),
        )
    }

    pub fn flag(&mut self, id: Id, at: Point) {
        let pennant = [
            (0.0, 0.0),
            (0.0, -1.1),
            (-0.92, -0.78),
            (-0.11, -0.46),
            (-0.11, 0.0),
        ];
        let shape = self.outline(on_circle(at, self.radius, 0.835), self.radius, &pennant);
        let style =
            Style::filled("flag", self.theme.accent).outlined(self.theme.ink, self.weight(0.04));
        self.put(self.badge_depth(), style, Owner::Node(id), shape);
    }

    /// A diamond, told from the round badges by its outline.
    pub fn token(&mut self, id: Id, at: Point) {
        let diamond = [(0.0, -1.0), (0.8, 0.0), (0.0, 1.0), (-0.8, 0.0)];
        let shape = self.outline(
            on_circle(at, 1.15 * self.radius, 0.625),
            0.6 * self.radius,
            &diamond,
        );
        let style = Style::filled("token", self.theme.good)
            .outlined(self.theme.background, self.weight(0.06));
        self.put(self.badge_depth(), style, Owner::Node(id), shape);
    }

    /// In a field, whatever is pinned to a node lies beneath the nodes, and so covers no id.
    fn badge_depth(&self) -> u8 {
        match self.detail {
            Detail::Full => depth::BADGE,
            Detail::Field => depth::RING,
        }
    }

    fn badge_radius(&self) -> f64 {
        (0.38 * self.radius).max(0.55 * self.radius.min(11.0))
    }

    /// Where a badge touches the node's rim, and leaves its id free.
    fn badge_place(&self, at: Point, turn: f64) -> Point {
        on_circle(at, 0.8 * self.radius + self.badge_radius(), turn)
    }

    /// A small disc with a sign on it.
    pub(super) fn badge(
        &mut self,
        id: Id,
        center: Point,
        name: &str,
        [fill, ink]: [Color; 2],
        text: String,
    ) {
        let radius = self.badge_radius();
        let level = self.badge_depth();
        let disc = Style::filled(name, fill).outlined(ink, self.weight(0.06));
        self.put(level, disc, Owner::Node(id), Shape::Circle(center, radius));
        let size = radius * if text.len() > 1 { 1.15 } else { 1.5 };
        let sign = Style::text(&format!("{name} sign"), ink, size.round()).bold();
        self.put(level + 1, sign, Owner::Node(id), Shape::text(center, text));
    }

    pub fn wrong(&mut self, id: Id, at: Point) {
        let inks = [self.theme.wrong, self.theme.background];
        self.badge(id, self.badge_place(at, 0.125), "wrong", inks, "!".into());
    }

    /// The same sign, hollow: the node is not done, but its repair is under way.
    pub fn mending(&mut self, id: Id, at: Point) {
        let inks = [self.theme.background, self.theme.wrong];
        self.badge(id, self.badge_place(at, 0.125), "mending", inks, "!".into());
    }

    /// The number of a color, where there is no room for a caption.
    pub fn number(&mut self, id: Id, at: Point, number: u32) {
        let inks = [self.theme.background, self.theme.muted];
        let center = self.badge_place(at, 0.375);
        self.badge(id, center, "number", inks, number.to_string());
    }

    /// A claim breaks here.
    pub fn breach(&mut self, id: Id, at: Point) {
        let glow = Style::filled("breach", self.theme.wrong.faded(0.22))
            .outlined(self.theme.wrong, self.weight(0.08));
        self.put(
            depth::GLOW,
            glow,
            Owner::Node(id),
            Shape::Circle(at, 1.62 * self.radius),
        );
    }

    /// A bolt of lightning: an event struck here in this round.
    pub fn fault(&mut self, id: Id, at: Point) {
        let ring =
            Style::stroked("struck", self.theme.wrong, self.weight(0.08)).dashed(self.weight(0.22));
        self.put(
            depth::RING,
            ring,
            Owner::Node(id),
            Shape::Circle(at, 1.45 * self.radius),
        );
        let style =
            Style::filled("fault", self.theme.glow).outlined(self.theme.ink, self.weight(0.06));
        let shape = self.outline(
            on_circle(at, 1.3 * self.radius, 0.69),
            0.72 * self.radius,
            &BOLT,
        );
        self.put(self.badge_depth(), style, Owner::Node(id), shape);
    }

    /// An edge, or half of one, in the color of a value.
    pub fn stripe(&mut self, owner: Owner, from: Point, to: Point, tone: Tone) {
        let name = format!("stripe {}", tone.name());
        let line = Style::stroked(&name, self.theme.color(tone), self.weight(0.3).max(2.0));
        self.put(depth::EDGE + 1, line, owner, Shape::Line(from, to));
    }

    /// A boolean, near a node's end of an edge.
    pub fn bead(&mut self, owner: Owner, at: Point, is_full: bool) {
        let style = match is_full {
            true => Style::filled("full bead", self.theme.ink),
            false => Style::filled("hollow bead", self.theme.background),
        };
        let style = style.outlined(self.theme.ink, self.weight(0.06));
        self.put(
            depth::RING + 1,
            style,
            owner,
            Shape::Circle(at, 0.24 * self.radius),
        );
    }

    /// An edge that lights up, since its two ends hear each other.
    pub fn meeting(&mut self, owner: Owner, from: Point, to: Point) {
        let light = Style::stroked("meeting", self.theme.glow.faded(0.75), self.weight(1.15));
        self.put(depth::EDGE, light, owner, Shape::Line(from, to));
    }

    /// Words on an edge. Gives the place that they take.
    pub fn edge_label(&mut self, owner: Owner, at: Point, text: String) -> Rect {
        let size = (0.57 * self.radius).clamp(12.0, 36.0).round();
        let half = Point::new(text_width(&text, size), size) * 0.5;
        // Among small nodes, it must not pass for an id.
        let style = match self.radius < size + 2.0 {
            true => Style::text("edge label", self.theme.muted, size),
            false => Style::text("edge label", self.theme.ink, size).bold(),
        };
        let style = style.outlined(self.theme.background, 0.55 * size);
        self.put(depth::TEXT, style, owner, Shape::text(at, text));
        Rect::around([at - half, at + half])
    }

    pub fn conflict(&mut self, owner: Owner, from: Point, to: Point) {
        let width = self.weight(0.19);
        self.put(
            depth::EDGE + 1,
            Style::stroked("under conflict", self.theme.background, width),
            owner,
            Shape::Line(from, to),
        );
        self.put(
            depth::TIE,
            Style::stroked("conflict", self.theme.wrong, width).dashed(1.7 * width),
            owner,
            Shape::Line(from, to),
        );
    }

    /// A conflict among many.
    pub fn faint_conflict(&mut self, owner: Owner, from: Point, to: Point) {
        let line = Style::stroked("conflict", self.theme.faintly_wrong(), self.weight(0.1));
        self.put(depth::TIE, line.dashed(3.0), owner, Shape::Line(from, to));
    }

    /// The pointer of a node that is wrong among many.
    pub fn faint_tie(&mut self, owner: Owner, from: Point, to: Point) {
        let line = Style::stroked("faint pointer", self.theme.edge, self.weight(0.14));
        self.put(depth::EDGE + 1, line, owner, Shape::Line(from, to));
    }

    /// A pointer from the point `from` to the point `to`, both already clear of the nodes' bodies.
    pub fn tie(&mut self, owner: Owner, from: Point, to: Point, tie: Tie) {
        let theme = self.theme;
        let (name, color, width, dash) = match tie {
            Tie::Parent => ("parent", theme.ink, 0.12, 0.0),
            Tie::Proposal => ("seduces", theme.accent, 0.13, 0.26),
            Tie::Acceptance => ("waits", theme.good, 0.16, 0.0),
            Tie::Bond => ("married", theme.good, 0.42, 0.0),
            Tie::Broken => ("broken pointer", theme.wrong, 0.11, 0.11),
        };
        // In a field, the pointers are the picture.
        let boldness = match self.detail {
            Detail::Full => 1.0,
            Detail::Field => 1.8,
        };
        let line = Style::stroked(name, color, self.weight(boldness * width));
        let line = line.dashed(dash * self.radius);
        if tie == Tie::Bond {
            self.put(depth::TIE, line, owner, Shape::Line(from, to));
            return;
        }
        let length = from.distance(to).max(1e-9);
        let along = (to - from) * ((0.52 * boldness.sqrt() * self.radius).min(length) / length);
        let neck = to - along;
        let across = Point::new(-along.y, along.x) * 0.5;
        self.put(depth::TIE, line, owner, Shape::Line(from, neck));
        let head = Shape::Polygon([to, neck + across, neck - across].into());
        self.put(
            depth::RING + 1,
            Style::filled(&format!("{name} head"), color),
            owner,
            head,
        );
    }
}

pub const BOLT: [(f64, f64); 6] = [
    (0.25, -1.0),
    (-0.55, 0.15),
    (-0.05, 0.15),
    (-0.25, 1.0),
    (0.55, -0.2),
    (0.05, -0.2),
];

/// The mark of an event, where it is on no node.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn bolt(scene: &mut Scene, theme: &Theme, depth: u8, at: Point, size: f64) {
    let corners = BOLT.map(|(dx, dy)| at + Point::new(dx, dy) * size);
    let style = Style::filled("fault", theme.glow).outlined(theme.ink, 1.0);
    scene.add(depth, style, Shape::Polygon(corners.into()));
}
