//! The words around nodes: name, state and clock, set where they cover nothing else.

use super::glyphs::depth;
use super::shape::text_width;
use super::{Owner, Picture, Rect, Scene, Shape, Style, counted, grouped};
use crate::network::{Point, Slot};

/// Below this distance between nodes, in pixels, a caption has no room; below the next, one line.
pub const CAPTION_PITCH: f64 = 52.0;
const CLOCK_PITCH: f64 = 78.0;
const LONGEST_NAME: usize = 24;

#[derive(Clone, Copy)]
enum Role {
    Name,
    State,
    Clock,
}

impl Picture<'_> {
    pub(super) fn label(&self, scene: &mut Scene, visible: &[Slot]) {
        let (theme, radius) = (self.theme, self.camera.radius());
        let size = (0.56 * radius).clamp(12.0, 26.0).round();
        let mut pen = |style: Style| scene.pen(depth::TEXT, style.outlined(theme.background, 0.3 * size));
        let pens = [
            pen(Style::text("name", theme.ink, size).bold()),
            pen(Style::text("state", theme.ink, size)),
            pen(Style::text("clock text", theme.muted, (size - 1.0).max(12.0))),
        ];
        let mut taken: Vec<Rect> =
            visible.iter().map(|&slot| Rect::around([self.at(slot)]).grown(0.95 * radius)).collect();
        for &slot in visible {
            let mut lines = self.lines(slot);
            // Where the whole block finds no room, its first lines may.
            let block = loop {
                let width = lines.iter().map(|(_, text)| text_width(text, size)).fold(0.0, f64::max);
                let places = self.places(slot, width, 1.15 * size * lines.len() as f64);
                let free = places.into_iter().find(|place| !taken.iter().any(|other| other.overlaps(place)));
                if free.is_some() || lines.pop().is_none() {
                    break free.filter(|_| !lines.is_empty());
                }
            };
            let Some(block) = block else { continue };
            taken.push(block);
            for (index, (role, text)) in lines.into_iter().enumerate() {
                let at = Point::new(block.center().x, block.min.y + 1.15 * size * (index as f64 + 0.5));
                scene.draw(
                    pens[role as usize],
                    Owner::Node(self.run.topology().id(slot)),
                    Shape::text(at, text),
                );
            }
        }
    }

    fn lines(&self, slot: Slot) -> Vec<(Role, String)> {
        let (run, pitch, mut lines) = (self.run, self.camera.pitch(), Vec::new());
        if let Some(label) = run.label(slot) {
            let mut name: String =
                label.chars().take(LONGEST_NAME).map(|c| if c.is_control() { ' ' } else { c }).collect();
            name.extend(label.chars().nth(LONGEST_NAME).map(|_| '…'));
            lines.push((Role::Name, name));
        }
        if pitch < CAPTION_PITCH {
            return lines;
        }
        let caption =
            if self.overlay.heat { counted(run.timer(slot).wakes, "wake-up") } else { run.caption(slot) };
        let (state, extra) = caption.split_once(" · ").unwrap_or((&caption, ""));
        lines.push((Role::State, state.into()));
        if pitch >= CLOCK_PITCH {
            let clock = match (extra, run.is_awake(slot)) {
                ("", true) => "awake".into(),
                ("", false) => format!("wakes in {}", grouped(run.clock(slot))),
                _ => extra.into(),
            };
            lines.push((Role::Clock, clock));
        }
        lines
    }

    /// Below or above, whichever has fewer edges in the way, and then the sides.
    fn places(&self, slot: Slot, width: f64, height: f64) -> [Rect; 4] {
        let (at, gap) = (self.at(slot), 1.34 * self.camera.radius());
        let crowding = |sign: f64| {
            let steepness =
                |&other: &Slot| sign * (self.at(other).y - at.y) / at.distance(self.at(other)).max(1e-9);
            self.run.topology().neighbors(slot).iter().take(16).map(steepness).fold(0.0, f64::max)
        };
        let below = Rect::new(at.x - width / 2.0, at.y + gap, width, height);
        let above = Rect::new(at.x - width / 2.0, at.y - gap - height, width, height);
        let [right, left] =
            [gap, -gap - width].map(|x| Rect::new(at.x + x, at.y - height / 2.0, width, height));
        let flip = crowding(1.0) > 0.9 && crowding(-1.0) < 0.8 && above.min.y > self.frame.min.y;
        if flip { [above, below, right, left] } else { [below, above, right, left] }
    }
}
