//! The words around nodes: name, state, and clock or rule, set where they cover nothing else.

use super::glyphs::depth;
use super::shape::text_width;
use super::{Owner, Picture, Rect, Scene, Shape, Style};
use crate::network::{Point, Slot};
use crate::numbers::{counted, grouped};

/// Below this distance between nodes, in pixels, a caption has no room; below the next, one line.
pub const CAPTION_PITCH: f64 = 52.0;
const CLOCK_PITCH: f64 = 78.0;
const LONGEST_NAME: usize = 24;

/// What a line of a caption tells.
#[derive(Clone, Copy)]
enum Role {
    Name,
    State,
    Clock,
    Rule,
}

impl Picture<'_> {
    /// Sets the captions of the `visible` nodes, each in the first place that is free.
    pub(super) fn label(&self, scene: &mut Scene, visible: &[Slot]) {
        let theme = self.theme;
        let radius = self.camera.radius();
        let size = (0.57 * radius).clamp(12.0, 26.0).round();
        let mut pen =
            |style: Style| scene.pen(depth::TEXT, style.outlined(theme.background, 0.3 * size));
        let pens = [
            pen(Style::text("name", theme.ink, size).bold()),
            pen(Style::text("state", theme.ink, size)),
            pen(Style::text(
                "clock text",
                theme.muted,
                (size - 1.0).max(12.0),
            )),
            pen(Style::text("rule", theme.accent, size).bold()),
        ];
        let mut taken: Vec<Rect> = visible
            .iter()
            .map(|&slot| Rect::around([self.at(slot)]).grown(0.95 * radius))
            .collect();
        for &slot in visible {
            let mut lines = self.lines(slot);
            // Where the whole block finds no room, its first lines may.
            let mut block = None;
            while block.is_none() && !lines.is_empty() {
                let width = lines
                    .iter()
                    .map(|(_, text)| text_width(text, size))
                    .fold(0.0, f64::max);
                let places = self.places(slot, size, width, 1.15 * size * lines.len() as f64);
                block = places
                    .into_iter()
                    .find(|place| !taken.iter().any(|other| other.overlaps(place)));
                if block.is_none() {
                    lines.pop();
                }
            }
            let Some(block) = block else { continue };
            taken.push(block);
            for (index, (role, text)) in lines.into_iter().enumerate() {
                let at = Point::new(
                    block.center().x,
                    block.min.y + 1.15 * size * (index as f64 + 0.5),
                );
                scene.draw(
                    pens[role as usize],
                    Owner::Node(self.run.topology().id(slot)),
                    Shape::text(at, text),
                );
            }
        }
    }

    /// A node's caption: as many lines as the zoom has room for.
    fn lines(&self, slot: Slot) -> Vec<(Role, String)> {
        let run = self.run;
        let pitch = self.camera.pitch();
        let mut lines = Vec::new();
        if let Some(label) = run.label(slot) {
            let mut name: String = label
                .chars()
                .take(LONGEST_NAME)
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect();
            if label.chars().nth(LONGEST_NAME).is_some() {
                name.push('…');
            }
            lines.push((Role::Name, name));
        }
        if pitch < CAPTION_PITCH {
            return lines;
        }
        let caption = if self.overlay.heat {
            counted(run.timer(slot).wakes, run.unit().act())
        } else {
            run.caption(slot)
        };
        let (state, extra) = caption.split_once(" · ").unwrap_or((&caption, ""));
        lines.push((Role::State, state.into()));
        if !run.has_clocks() {
            if pitch >= CLOCK_PITCH {
                lines.push((Role::Clock, extra.into()));
            }
            lines.extend(run.enabled_by(slot).map(|rule| (Role::Rule, rule.into())));
            lines.retain(|(_, text)| !text.is_empty());
        } else if pitch >= CLOCK_PITCH {
            let clock = match (extra, run.is_awake(slot)) {
                ("", true) => "awake".into(),
                ("", false) => format!("wakes in {}", grouped(run.clock(slot))),
                _ => extra.into(),
            };
            lines.push((Role::Clock, clock));
        }
        lines
    }

    /// Below, above and to each side, those with no edge in the way first. The order ignores the
    /// text, so that a caption stays put as the run goes on.
    fn places(&self, slot: Slot, size: f64, width: f64, height: f64) -> [Rect; 4] {
        let at = self.at(slot);
        let gap = 1.6 * self.camera.radius();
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
        let typical = around(6.0 * size, 2.3 * size);
        let places = around(width, height);
        let ranks = [0, 1, 2, 3].map(|side| {
            let is_cut_off = !self.frame.contains(places[side].center());
            let is_beside = side >= 2;
            (is_cut_off, is_beside, is_crossed(&typical[side]))
        });
        let mut sides = [0, 1, 2, 3];
        sides.sort_by_key(|&side| ranks[side]);
        sides.map(|side| places[side])
    }
}
