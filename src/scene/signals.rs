//! A wake-up in motion: what a node reads travels to it along its edges, and then its write takes hold.

use super::glyphs::{Glyphs, depth};
use super::theme::Tone;
use super::{Detail, Marks, Owner, Picture, Scene, Shape, Style};
use crate::model::Fill;
use crate::network::Slot;

/// The share of the motion that goes to reading.
pub const READING: f64 = 0.6;

impl Picture<'_> {
    /// What lies over the picture when the motion has got this far, from 0 to 1. `before` has the
    /// looks of the round before.
    pub fn signals(&self, before: &Marks, progress: f64) -> Scene {
        let mut scene = Scene::default();
        for &slot in self.run.awake() {
            if progress < READING {
                self.reads(&mut scene, slot, before, eased(progress / READING));
            } else if self.run.timer(slot).last_change == self.run.round() {
                let share = (progress - READING) / (1.0 - READING);
                self.write(&mut scene, slot, before, eased(share));
            }
        }
        scene
    }

    /// A small likeness of each neighbor, on its way.
    fn reads(&self, scene: &mut Scene, slot: Slot, before: &Marks, share: f64) {
        let topology = self.run.topology();
        let mut likenesses = Scene::default();
        let mut glyphs = Glyphs {
            scene: &mut likenesses,
            theme: self.theme,
            radius: 0.46 * self.camera.radius(),
            detail: Detail::Full,
        };
        let hears_all = !self.run.description().hears_awake;
        let neighbors = topology.neighbors(slot).iter();
        for &neighbor in neighbors.filter(|&&it| hears_all || self.run.is_awake(it)) {
            // Neighbors that read each other pass side by side.
            let aside = if self.run.is_awake(neighbor) {
                glyphs.radius
            } else {
                0.0
            };
            let [from, to] = self.between(self.at(neighbor), self.at(slot), aside);
            let at = from + (to - from) * share;
            let id = topology.id(neighbor);
            let look = before.looks[neighbor as usize];
            let fill = glyphs.plain(id, at, Tone::of(look.fill));
            if let Some(number) = self.number_read(neighbor, look.fill) {
                glyphs.inscribe(id, at, number, fill);
            }
            if look.flag {
                glyphs.flag(id, at);
            }
        }
        scene.lay_over(likenesses, depth::BADGE + 2);
    }

    /// The number that a color or a shade stands for, where the node's caption tells it.
    fn number_read(&self, slot: Slot, fill: Fill) -> Option<String> {
        if !matches!(fill, Fill::Category(_) | Fill::Level(_)) {
            return None;
        }
        let caption = self.variables().caption(slot);
        let mut words = caption.split(' ');
        words
            .find(|word| word.parse::<u32>().is_ok())
            .map(Into::into)
    }

    /// The new fill spreads from the middle, and a ripple runs on outward.
    fn write(&self, scene: &mut Scene, slot: Slot, before: &Marks, share: f64) {
        let radius = self.camera.radius();
        let at = self.at(slot);
        let owner = Owner::Node(self.run.topology().id(slot));
        let old = self.theme.color(Tone::of(before.looks[slot as usize].fill));
        let left = 0.94 * radius * (1.0 - share);
        let pen = scene.pen(depth::BODY + 1, Style::stroked("old fill", old, left));
        scene.draw(pen, owner, Shape::Circle(at, 0.94 * radius - left / 2.0));
        let ripple = Style::stroked("ripple", self.theme.accent.faded(1.0 - share), 0.2 * radius);
        let pen = scene.pen(depth::BODY + 1, ripple);
        scene.draw(pen, owner, Shape::Circle(at, radius * (1.0 + 1.1 * share)));
    }
}

/// Gentle at both ends.
fn eased(share: f64) -> f64 {
    share * share * (3.0 - 2.0 * share)
}
