//! The words around nodes: name, state, and clock or rule, set where they cover nothing else.

use std::cmp::Reverse;

use super::glyphs::depth;
use super::shape::Pen;
use super::text::shortened;
use super::{Detail, Owner, Picture, Rect, Scene, Shape, Style, text_width};
use crate::engine::Potential;
use crate::network::{Point, Slot};
use crate::numbers::{counted, grouped};

/// Below this distance between nodes, in pixels, a caption has no room; below the next, one line.
pub const CAPTION_PITCH: f64 = 52.0;
const CLOCK_PITCH: f64 = 78.0;
const LONGEST_NAME: usize = 24;
/// So many of the best connected nodes are named even if their name must stand apart, on a leader.
const HUBS: usize = 12;
/// Among more dots than this, nobody looks for a name.
const NAMED_DOTS: usize = 2_000;
const LEADING: f64 = 1.15;
/// How far the marks around a node reach, in radii.
const HALO: f64 = 1.6;

/// What a line of a caption tells.
#[derive(Clone, Copy)]
enum Role {
    Name,
    State,
    Clock,
    Rule,
    Share,
}

/// Sets captions one after another, each clear of all that is there before it.
struct Typesetter<'a> {
    picture: &'a Picture<'a>,
    scene: &'a mut Scene,
    size: f64,
    /// By [`Role`].
    pens: [Pen; 5],
    taken: Vec<Rect>,
}

impl<'a> Typesetter<'a> {
    fn new(picture: &'a Picture<'a>, scene: &'a mut Scene, taken: Vec<Rect>) -> Self {
        let theme = picture.theme;
        let size = (0.57 * picture.camera.radius()).clamp(12.0, 36.0).round();
        let styles = [
            Style::text("name", theme.ink, size).bold(),
            Style::text("state", theme.ink, size),
            Style::text("clock text", theme.muted, (size - 1.0).max(12.0)),
            Style::text("rule", theme.accent, size).bold(),
            Style::text("share", theme.alarm, size).bold(),
        ];
        let pens =
            styles.map(|it| scene.pen(depth::TEXT, it.outlined(theme.background, 0.3 * size)));
        Self {
            picture,
            scene,
            size,
            pens,
            taken,
        }
    }

    fn extent(&self, lines: &[(Role, String)]) -> Point {
        let widths = lines.iter().map(|(_, text)| text_width(text, self.size));
        Point::new(
            widths.fold(0.0, f64::max),
            LEADING * self.size * lines.len() as f64,
        )
    }

    fn is_free(&self, place: &Rect) -> bool {
        !self.taken.iter().any(|other| other.overlaps(place))
    }

    /// Where the whole caption finds no room, its first lines may. Tells whether any did.
    fn set_beside(&mut self, slot: Slot, lines: &[(Role, String)]) -> bool {
        for count in (1..=lines.len()).rev() {
            let lines = &lines[..count];
            let places = self.picture.places(slot, self.size, self.extent(lines));
            if let Some(block) = places.into_iter().find(|place| self.is_free(place)) {
                self.set(slot, lines, block);
                return true;
            }
        }
        false
    }

    /// Sets a name in the nearest free place, with a line to its node.
    fn set_apart(&mut self, slot: Slot, name: &[(Role, String)]) {
        let picture = self.picture;
        let at = picture.at(slot);
        let radius = picture.camera.radius();
        let extent = self.extent(name);
        let distances = (0..16).map(|ring| 1.25 * radius + f64::from(ring) * 0.75 * self.size);
        let mut places = distances.flat_map(|distance| Rect::ring_of(at, distance, extent));
        let is_in_view =
            |place: &Rect| picture.frame.contains(place.min) && picture.frame.contains(place.max);
        let Some(block) = places.find(|place| is_in_view(place) && self.is_free(place)) else {
            return;
        };
        self.set(slot, name, block);
        let nearest = block.nearest_to(at);
        let rim = at + (nearest - at) * (radius / at.distance(nearest).max(1.0));
        let leader = self.scene.pen(
            depth::RING,
            Style::stroked("leader", picture.theme.ink, 1.0),
        );
        let owner = Owner::Node(picture.run.topology().id(slot));
        self.scene.draw(leader, owner, Shape::Line(rim, nearest));
    }

    fn set(&mut self, slot: Slot, lines: &[(Role, String)], block: Rect) {
        self.taken.push(block);
        let owner = Owner::Node(self.picture.run.topology().id(slot));
        for (index, (role, text)) in lines.iter().enumerate() {
            let y = block.min.y + LEADING * self.size * (index as f64 + 0.5);
            let shape = Shape::text(Point::new(block.center().x, y), &**text);
            self.scene.draw(self.pens[*role as usize], owner, shape);
        }
    }
}

impl Picture<'_> {
    /// Sets the captions of the `visible` nodes, those of the most important first, clear of what is `taken`.
    pub(super) fn label(&self, scene: &mut Scene, visible: &[Slot], mut taken: Vec<Rect>) {
        let body = |&slot: &Slot| Rect::around([self.at(slot)]).grown(0.95 * self.camera.radius());
        taken.extend(visible.iter().map(body));
        let mut typesetter = Typesetter::new(self, scene, taken);
        let potential = self
            .overlay
            .shares
            .then(|| Potential::of(self.variables()))
            .flatten();
        for (rank, slot) in self.by_importance(visible).into_iter().enumerate() {
            let mut lines = self.lines(slot);
            // Most nodes have none, and need not say so.
            let share = potential.as_ref().map(|it| it.share(slot));
            if let Some(share) = share.filter(|it| it.split(", ").any(|term| term != "0")) {
                let after_name = usize::from(self.run.label(slot).is_some());
                lines.insert(after_name, (Role::Share, format!("share {share}")));
            }
            let is_hub = rank < HUBS && self.run.label(slot).is_some();
            if !typesetter.set_beside(slot, &lines) && is_hub {
                typesetter.set_apart(slot, &lines[..1]);
            }
        }
    }

    /// Dots have no room for captions, but the names of the hubs may lie over them.
    pub(super) fn names_over_dots(&self, visible: &[Slot]) -> Scene {
        let mut scene = Scene::default();
        if visible.len() <= NAMED_DOTS {
            let mut typesetter = Typesetter::new(self, &mut scene, Vec::new());
            for slot in self.by_importance(visible).into_iter().take(HUBS) {
                typesetter.set_beside(slot, self.name(slot).as_slice());
            }
        }
        scene
    }

    /// The nodes in the frame. Those with names come first, the best connected of them foremost.
    fn by_importance(&self, visible: &[Slot]) -> Vec<Slot> {
        let degree = |slot| self.run.topology().neighbors(slot).len();
        let mut slots = visible.to_vec();
        slots.retain(|&slot| self.frame.contains(self.at(slot)));
        let importance = |slot| self.run.label(slot).map(|_| degree(slot));
        slots.sort_by_cached_key(|&slot| (Reverse(importance(slot)), slot));
        slots
    }

    fn name(&self, slot: Slot) -> Option<(Role, String)> {
        Some((Role::Name, shortened(self.run.label(slot)?, LONGEST_NAME)))
    }

    /// A node's caption: as many lines as the zoom has room for.
    fn lines(&self, slot: Slot) -> Vec<(Role, String)> {
        let run = self.run;
        let pitch = self.camera.pitch();
        let mut lines = Vec::from_iter(self.name(slot));
        // A question is answered from the captions, so it gets every line that finds room.
        let is_question = self.marks.is_blind;
        if pitch < CAPTION_PITCH && !(is_question && self.detail() == Detail::Full) {
            return lines;
        }
        let caption = if self.overlay.heat {
            counted(run.timer(slot).wakes, run.unit().act())
        } else {
            self.variables().caption(slot)
        };
        // The rest of a long caption takes the clock's line, unless a question needs the clock.
        let needs_clock = is_question && run.model().stores_clocks();
        let parts = caption.split_once(" · ").filter(|_| !needs_clock);
        let (state, extra) = parts.unwrap_or((&caption, ""));
        lines.push((Role::State, state.into()));
        if pitch >= CLOCK_PITCH || is_question {
            let clock = if !extra.is_empty() || !run.model().stores_clocks() {
                extra.into()
            } else if run.is_awake(slot) {
                "awake".into()
            } else {
                format!("wakes in {}", grouped(run.clock(slot)))
            };
            lines.push((Role::Clock, clock));
        }
        if run.model().has_daemon() {
            let rule = self
                .variables()
                .enabled_by(slot)
                .filter(|_| !self.marks.is_blind);
            lines.extend(rule.map(|rule| (Role::Rule, rule.into())));
        }
        lines.retain(|(_, text)| !text.is_empty());
        lines
    }

    /// Below, above and to each side, those with no edge in the way first. So that a caption stays
    /// put as the run goes on, its text matters only where it would be cut off or touch a neighbor.
    fn places(&self, slot: Slot, size: f64, extent: Point) -> [Rect; 4] {
        let at = self.at(slot);
        let gap = HALO * self.camera.radius();
        let around = |width: f64, height: f64| {
            let [below, above] = [gap, -gap - height]
                .map(|y| Rect::new(at.x - width / 2.0, at.y + y, width, height));
            let [right, left] = [gap, -gap - width]
                .map(|x| Rect::new(at.x + x, at.y - height / 2.0, width, height));
            [below, above, right, left]
        };
        let neighbors = self.run.topology().neighbors(slot).iter().take(16);
        let is_crossed = |place: &Rect| {
            neighbors
                .clone()
                .any(|&other| place.clip(at, self.at(other)).is_some())
        };
        let is_crowded = |place: &Rect| {
            let mut centers = neighbors.clone().map(|&other| self.at(other));
            centers.any(|center| place.nearest_to(center).distance(center) < gap)
        };
        let typical = around(6.0 * size, 2.3 * size);
        let places = around(extent.x, extent.y).map(|place| place.slid_into(&self.frame));
        let ranks = [0, 1, 2, 3].map(|side| {
            let is_cut_off = !self.frame.grown(0.2 * size).contains(places[side].min)
                || !self.frame.grown(0.2 * size).contains(places[side].max);
            let is_beside = side >= 2;
            let is_crossed = is_crossed(&typical[side]);
            (is_cut_off, is_crowded(&places[side]), is_beside, is_crossed)
        });
        let mut sides = [0, 1, 2, 3];
        sides.sort_by_key(|&side| ranks[side]);
        sides.map(|side| places[side])
    }
}
