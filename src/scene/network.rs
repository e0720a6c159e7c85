//! The picture of a configuration. Detail drops as nodes get small; awake and wrong nodes never do.

mod dots;
mod edge_marks;
#[cfg(test)]
mod tests;

use super::glyphs::{Glyphs, Rim, depth};
use super::labels::CAPTION_PITCH;
use super::marks::Health;
use super::shape::on_circle;
use super::theme::Tone;
use super::{Camera, Marks, Owner, Rect, Scene, Shape, Style, Theme};
use crate::engine::Run;
use crate::model::{ExecutionModel, Fill, Mark, Tie};
use crate::network::{Id, Point, Slot};
use dots::Dots;

/// Nodes are dots below this radius in pixels, and past this many in view.
const DETAILED_RADIUS: f64 = 7.0;
const DETAILED_COUNT: usize = 450;
/// So many ids are only noise, unless they are as large as this radius allows.
const MANY_IDS: usize = 120;
const LEGIBLE_RADIUS: f64 = 10.0;

/// Whether a picture is about each node, or about the answer that they make together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Detail {
    #[default]
    Full,
    /// No clocks and no captions. Edges outside the answer recede.
    Field,
}

impl Detail {
    /// For so many nodes, so many pixels apart.
    pub fn of(nodes: usize, pitch: f64) -> Self {
        if nodes > 30 && pitch < CAPTION_PITCH {
            Self::Field
        } else {
            Self::Full
        }
    }
}

/// What a picture shows besides the state.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Overlay {
    /// Shade nodes by their wake-ups instead of their state.
    pub heat: bool,
    /// Write each node's share of the potential beneath it.
    pub shares: bool,
    /// The node at which a claim breaks in this round.
    pub breach: Option<Id>,
    /// Nodes that woke after this round still glow, so that fast play shows them.
    pub afterglow: Option<u64>,
}

/// A run at its round, as a camera sees it.
pub struct Picture<'a> {
    pub run: &'a Run,
    /// While the waking nodes still read: the round before, whose variables are the ones shown.
    pub unwritten: Option<&'a Run>,
    /// Refreshed for the variables that are shown.
    pub marks: &'a Marks,
    /// By slot.
    pub positions: &'a [Point],
    pub camera: Camera,
    /// The pixels in view.
    pub frame: Rect,
    pub theme: &'a Theme,
    pub overlay: Overlay,
}

impl Picture<'_> {
    /// The pixel at a node's center.
    #[inline]
    pub fn at(&self, slot: Slot) -> Point {
        self.camera.project(self.positions[slot as usize])
    }

    pub fn detail(&self) -> Detail {
        Detail::of(self.run.topology().node_count(), self.camera.pitch())
    }

    /// The run whose variables are shown.
    pub(super) fn variables(&self) -> &Run {
        self.unwritten.unwrap_or(self.run)
    }

    /// Whether the answer is some of the nodes or edges, and not a value at each node.
    fn singles_out(&self) -> bool {
        let mut marks = self.run.description().legend.iter();
        marks.any(|(mark, _)| matches!(mark, Mark::Tie(_) | Mark::Fill(Fill::Member)))
    }

    /// Whether so much of a field is wrong that alarm would tell nothing.
    fn is_mostly_wrong(&self) -> bool {
        self.detail() == Detail::Field
            && 3 * self.marks.flawed_count() > self.run.topology().node_count()
    }

    /// The whole picture.
    pub fn scene(&self) -> Scene {
        let mut scene = self.edges();
        scene.merge(self.nodes());
        scene
    }

    /// The part that stays the same until the camera, the positions or the topology change.
    pub fn edges(&self) -> Scene {
        let topology = self.run.topology();
        let mut scene = Scene::default();
        // A dense graph's edges would bury its nodes.
        let degree = 2.0 * topology.edge_count() as f64 / topology.node_count() as f64;
        let mut opacity =
            (self.camera.pitch() / 12.0).clamp(0.3, 1.0) * (8.0 / degree).clamp(0.3, 1.0);
        if self.detail() == Detail::Field && self.singles_out() {
            opacity = opacity.min(0.4);
        }
        let color = self.theme.edge.faded(opacity);
        let pen = scene.pen(
            depth::EDGE,
            Style::stroked(
                "edge",
                color,
                (0.085 * self.camera.radius()).clamp(1.0, 3.5),
            ),
        );
        let view = self.frame.grown(4.0);
        for a in topology.nodes() {
            let start = self.at(a);
            for &b in topology.neighbors(a).iter().filter(|&&b| a < b) {
                if let Some([from, to]) = view.clip(start, self.at(b)) {
                    scene.draw(
                        pen,
                        Owner::Edge(topology.id(a), topology.id(b)),
                        Shape::Line(from, to),
                    );
                }
            }
        }
        scene
    }

    /// The frame, with room for nodes that only reach into it.
    fn view(&self) -> Rect {
        self.frame.grown(3.0 * self.camera.radius())
    }

    fn visible(&self) -> Vec<Slot> {
        let topology = self.run.topology();
        let view = self.view();
        let mut visible = Vec::with_capacity(topology.node_count());
        for slot in 0..topology.slot_count() as Slot {
            if topology.is_present(slot) && view.contains(self.at(slot)) {
                visible.push(slot);
            }
        }
        visible
    }

    fn as_dots(&self, visible: &[Slot]) -> Option<Dots<'_>> {
        let least_radius = match visible.len() {
            ..=MANY_IDS => DETAILED_RADIUS,
            _ => LEGIBLE_RADIUS,
        };
        (self.camera.radius() < least_radius || visible.len() > DETAILED_COUNT)
            .then(|| Dots::new(self, visible))
    }

    /// The quick way to draw [`nodes`](Self::nodes), if they are too small or too many for full detail.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn dots(&self) -> Option<Dots<'_>> {
        self.as_dots(&self.visible())
    }

    /// All the rest: the nodes, and what their states put on the edges.
    pub fn nodes(&self) -> Scene {
        let view = self.view();
        let visible = self.visible();
        if let Some(dots) = self.as_dots(&visible) {
            return dots.into_scene();
        }
        let mut scene = Scene::default();
        let hottest = self.hottest();
        let mut glyphs = Glyphs {
            scene: &mut scene,
            theme: self.theme,
            radius: self.camera.radius(),
            detail: self.detail(),
        };
        for &slot in &visible {
            self.node(&mut glyphs, slot, self.tone(slot, hottest));
            self.pointer(&mut glyphs, slot);
            for other in self
                .rivals(slot)
                .filter(|&other| slot < other || !view.contains(self.at(other)))
            {
                let [from, to] = self.between(self.at(slot), self.at(other), 0.0);
                if self.is_mostly_wrong() {
                    glyphs.faint_conflict(self.edge(slot, other), from, to);
                } else {
                    glyphs.conflict(self.edge(slot, other), from, to);
                }
            }
        }
        let taken = self.mark_edges(&mut glyphs, &visible);
        self.label(&mut scene, &visible, taken);
        scene
    }

    /// The most wake-ups of any node, if nodes are shaded by them.
    fn hottest(&self) -> Option<f64> {
        self.overlay
            .heat
            .then(|| self.run.wakeups().0.max(1) as f64)
    }

    #[inline]
    fn tone(&self, slot: Slot, hottest: Option<f64>) -> Tone {
        match hottest {
            Some(hottest) => Tone::heat(self.run.timer(slot).wakes as f64 / hottest),
            None => Tone::of(self.marks.looks[slot as usize].fill),
        }
    }

    fn edge(&self, from: Slot, to: Slot) -> Owner {
        Owner::Edge(self.run.topology().id(from), self.run.topology().id(to))
    }

    #[inline]
    fn is_wrong(&self, slot: Slot) -> bool {
        self.marks.health[slot as usize] == Health::Wrong
    }

    /// Under a daemon, a node that is merely enabled has a mark of its own.
    fn is_mending(&self, slot: Slot) -> bool {
        self.marks.health[slot as usize] == Health::Mending && !self.run.model().has_daemon()
    }

    fn rim(&self, slot: Slot) -> Rim {
        match (self.is_wrong(slot), self.is_mostly_wrong()) {
            (true, false) => Rim::Wrong,
            (true, true) => Rim::Faint,
            _ if self.is_mending(slot) => Rim::Faint,
            _ => Rim::Sound,
        }
    }

    /// The share of the longest sleep that the node has still to sleep: one scale for every ring.
    fn sleep_left(&self, slot: Slot) -> f64 {
        let longest = self.run.description().longest_sleep.max(1);
        (self.run.clock(slot) as f64 / longest as f64).clamp(0.01, 1.0)
    }

    #[inline]
    fn glows(&self, slot: Slot) -> bool {
        self.overlay
            .afterglow
            .is_some_and(|since| self.run.timer(slot).last_wake > since)
    }

    /// Whether an event touched the node in this round.
    #[inline]
    fn is_struck(&self, slot: Slot) -> bool {
        let episode = self.run.episode();
        episode.start == self.run.round() && episode.sites.binary_search(&slot).is_ok()
    }

    /// The neighbors with which a wrong node is in conflict.
    fn rivals(&self, slot: Slot) -> impl Iterator<Item = Slot> {
        let neighbors = if self.is_wrong(slot) {
            self.run.topology().neighbors(slot)
        } else {
            &[]
        };
        neighbors.iter().copied().filter(move |&other| {
            self.variables()
                .protocol()
                .conflict(self.run.topology(), [slot, other])
        })
    }

    fn node(&self, glyphs: &mut Glyphs, slot: Slot, tone: Tone) {
        let run = self.run;
        let at = self.at(slot);
        let look = self.marks.looks[slot as usize];
        let id = run.topology().id(slot);
        let sleeps = run.model() == ExecutionModel::Sleeping;
        let fill = if sleeps && run.is_awake(slot) {
            glyphs.awake(id, at, tone)
        } else if glyphs.detail == Detail::Field {
            glyphs.disc(id, at, tone, self.rim(slot))
        } else if run.model().stores_clocks() {
            glyphs.asleep(id, at, tone, self.sleep_left(slot))
        } else {
            glyphs.plain(id, at, tone)
        };
        glyphs.inscribe(id, at, id.to_string(), fill);
        if self.glows(slot) && !run.is_awake(slot) {
            glyphs.glow(id, at);
        }
        if run.is_awake(slot) && !sleeps {
            glyphs.moved(id, at);
        }
        if self.variables().is_enabled(slot) && !self.marks.is_blind {
            glyphs.enabled(id, at);
        }
        if let Some(elapsed) = look.alarm {
            glyphs.alarm(id, at, elapsed);
        }
        if look.flag {
            glyphs.flag(id, at);
        }
        if look.token {
            glyphs.token(id, at);
        }
        if self.rim(slot) == Rim::Wrong {
            glyphs.wrong(id, at);
        } else if self.is_mending(slot) && glyphs.detail == Detail::Full {
            glyphs.mending(id, at);
        }
        if self.overlay.breach == Some(id) {
            glyphs.breach(id, at);
        }
        if self.is_struck(slot) {
            glyphs.fault(id, at);
        }
        if let Fill::Category(number) = look.fill
            && self.camera.pitch() < CAPTION_PITCH
            && glyphs.radius >= 9.0
            && (glyphs.detail == Detail::Full || self.rim(slot) != Rim::Faint)
        {
            glyphs.number(id, at, number);
        }
    }

    /// The neighbor at which a node points, or nothing if its pointer names none.
    fn target(&self, slot: Slot) -> Option<(Option<Slot>, Tie)> {
        let topology = self.run.topology();
        let (id, tie) = self.marks.looks[slot as usize].pointer?;
        Some((
            topology
                .slot(id)
                .filter(|&other| topology.are_adjacent(slot, other)),
            tie,
        ))
    }

    fn pointer(&self, glyphs: &mut Glyphs, slot: Slot) {
        let at = self.at(slot);
        let radius = glyphs.radius;
        let is_faint = self.is_wrong(slot) && self.is_mostly_wrong();
        match self.target(slot) {
            None => {}
            Some((None, _)) if is_faint => {}
            Some((Some(other), _)) if is_faint => {
                glyphs.faint_tie(self.edge(slot, other), at, self.at(other));
            }
            Some((None, _)) => {
                let owner = Owner::Node(self.run.topology().id(slot));
                glyphs.tie(
                    owner,
                    on_circle(at, radius, 0.03),
                    on_circle(at, 2.1 * radius, 0.03),
                    Tie::Broken,
                );
            }
            Some((Some(other), Tie::Bond))
                if other < slot && self.frame.contains(self.at(other)) => {}
            Some((Some(other), Tie::Bond)) => {
                glyphs.tie(self.edge(slot, other), at, self.at(other), Tie::Bond);
            }
            Some((Some(other), tie)) => {
                // Arrows that run both ways each keep to their own side.
                let mutual = self
                    .target(other)
                    .is_some_and(|(back, _)| back == Some(slot));
                let [from, to] =
                    self.between(at, self.at(other), if mutual { 0.3 * radius } else { 0.0 });
                glyphs.tie(self.edge(slot, other), from, to, tie);
            }
        }
    }

    /// The stretch between the rims of two nodes, moved `aside`.
    pub(super) fn between(&self, from: Point, to: Point, aside: f64) -> [Point; 2] {
        let length = from.distance(to).max(1e-9);
        let unit = (to - from) * (1.0 / length);
        let rim = (1.1 * self.camera.radius()).min(0.45 * length);
        let shift = Point::new(-unit.y, unit.x) * aside;
        [from + unit * rim + shift, to - unit * rim + shift]
    }
}
