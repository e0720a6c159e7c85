//! Small nodes, as dots. They are only sorted by look, so that a raster can stamp a hundred thousand of
//! them in a frame without a shape for each.

use super::Picture;
use crate::model::{Fill, Tie};
use crate::network::Slot;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::scene::Raster;
use crate::scene::glyphs::depth;
use crate::scene::theme::Tone;
use crate::scene::{Color, Owner, Scene, Shape, Style};

/// What a disc shows.
#[derive(Clone, Copy)]
enum Disc {
    Wrong {
        raised: bool,
    },
    Glow {
        awake: bool,
    },
    Rim,
    Enabled,
    Body {
        tone: Tone,
        raised: bool,
        inset: bool,
    },
}

impl Disc {
    const COUNT: usize = 6 + 4 * Tone::COUNT;

    /// A number below [`Disc::COUNT`] for each kind.
    #[inline(always)]
    fn index(self) -> usize {
        match self {
            Self::Wrong { raised } => usize::from(raised),
            Self::Glow { awake } => 2 + usize::from(awake),
            Self::Rim => 4,
            Self::Enabled => 5,
            Self::Body {
                tone,
                raised,
                inset,
            } => 6 + 4 * tone.index() + 2 * usize::from(raised) + usize::from(inset),
        }
    }

    fn depth(self) -> u8 {
        match self {
            Self::Wrong { raised: false } => depth::RING,
            Self::Body { raised: false, .. } => depth::BODY,
            Self::Glow { .. } => depth::BODY + 1,
            Self::Rim | Self::Enabled => depth::BODY + 2,
            Self::Wrong { raised: true } => depth::BODY + 3,
            Self::Body { raised: true, .. } => depth::BODY + 4,
        }
    }

    fn name(self) -> String {
        match self {
            Self::Wrong { .. } => "wrong".into(),
            Self::Glow { .. } => "glow".into(),
            Self::Rim => "awake rim".into(),
            Self::Enabled => "enabled".into(),
            Self::Body { tone, raised, .. } => {
                format!(
                    "{} {}",
                    if raised { "raised" } else { "asleep" },
                    tone.name()
                )
            }
        }
    }
}

/// The visible nodes, grouped by the discs that show them.
pub struct Dots<'a> {
    picture: &'a Picture<'a>,
    radius: f64,
    /// A few wrong or awake nodes must stand out in a large field; a crowd of them must not bury it.
    few_wrong: bool,
    few_awake: bool,
    few_enabled: bool,
    ties: Scene,
    /// Each kind of disc with the nodes that have it, by [`Disc::index`].
    groups: Vec<(Disc, Vec<Slot>)>,
}

impl<'a> Dots<'a> {
    pub(super) fn new(picture: &'a Picture<'a>, visible: &[Slot]) -> Self {
        let run = picture.run;
        let radius = picture.camera.radius().min(9.0);
        // Marks are few if they are rare, and, however many, would cover little of the field.
        let field = visible.len() as f64 * picture.camera.pitch() * picture.camera.pitch();
        let few =
            |count: usize| count * 50 < visible.len() && count as f64 <= (field / 400.0).max(50.0);
        let few_wrong = few(picture.marks.flawed_count());
        let few_enabled = few(run.enabled_count());
        let has_clocks = run.has_clocks();
        let mut groups = vec![(Disc::Rim, Vec::new()); Disc::COUNT];
        let struck = run.episode().start == run.round();
        let hottest = picture.hottest();
        let afterglow = picture.overlay.afterglow.unwrap_or(u64::MAX);
        let this_round = run.round().max(1);
        for &slot in visible {
            let last_wake = run.timer(slot).last_wake;
            let awake = last_wake == this_round;
            let wrong = picture.is_wrong(slot) || struck && picture.is_struck(slot);
            let glows = awake || last_wake > afterglow;
            let enabled = !has_clocks && run.is_enabled(slot);
            let rimmed = has_clocks && awake && radius > 2.5;
            let raised = glows || enabled || wrong && few_wrong;
            if glows {
                add(&mut groups, Disc::Glow { awake }, slot);
            }
            if wrong {
                add(&mut groups, Disc::Wrong { raised }, slot);
            } else if enabled {
                add(&mut groups, Disc::Enabled, slot);
            } else if rimmed {
                add(&mut groups, Disc::Rim, slot);
            }
            let tone = picture.tone(slot, hottest);
            let inset = wrong && !few_wrong || enabled && !few_enabled || rimmed;
            add(
                &mut groups,
                Disc::Body {
                    tone,
                    raised,
                    inset,
                },
                slot,
            );
        }
        let ties = if radius > 1.5 {
            ties(picture, visible, radius)
        } else {
            Scene::default()
        };
        Self {
            picture,
            radius,
            few_wrong,
            few_awake: few(run.awake().len()),
            few_enabled,
            ties,
            groups,
        }
    }

    /// A disc's color and radius.
    fn ink(&self, disc: Disc) -> (Color, f64) {
        let theme = self.picture.theme;
        let radius = self.radius;
        match disc {
            Disc::Wrong { .. } if self.few_wrong => (theme.wrong, (radius + 2.0).max(4.0)),
            Disc::Wrong { .. } => (theme.wrong, 1.05 * radius),
            Disc::Glow { awake: true } if self.few_awake => {
                (theme.glow.faded(0.8), (1.9 * radius).max(4.0))
            }
            Disc::Glow { awake: true } => (theme.glow.faded(0.8), (1.6 * radius).max(1.6)),
            Disc::Glow { awake: false } => (theme.glow.faded(0.8), 1.6 * radius),
            Disc::Enabled if self.few_enabled => (theme.accent, (radius + 2.0).max(4.0)),
            Disc::Enabled => (theme.accent, 1.05 * radius),
            Disc::Rim => (theme.ink, radius),
            Disc::Body {
                tone,
                raised,
                inset,
            } => {
                let color = if raised {
                    theme.color(tone)
                } else if tone == Tone::of(Fill::Plain) {
                    theme.edge.mix(theme.background, 0.3)
                } else {
                    theme.color(tone).mix(theme.background, 0.15)
                };
                (color, if inset { 0.7 * radius } else { radius })
            }
        }
    }

    /// Gives the same pixels as drawing [`into_scene`](Self::into_scene).
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn stamp(&self, raster: &mut Raster) {
        raster.draw(&self.ties);
        for depth in depth::RING..depth::TEXT {
            for (disc, slots) in self
                .groups
                .iter()
                .filter(|(disc, slots)| disc.depth() == depth && !slots.is_empty())
            {
                let (color, radius) = self.ink(*disc);
                let stamp = raster.stamp(radius, color);
                for &slot in slots {
                    raster.draw_stamp(&stamp, self.picture.at(slot));
                }
            }
        }
    }

    pub(super) fn into_scene(mut self) -> Scene {
        let mut scene = std::mem::take(&mut self.ties);
        for (disc, slots) in self.groups.iter().filter(|(_, slots)| !slots.is_empty()) {
            let (color, radius) = self.ink(*disc);
            let pen = scene.pen(disc.depth(), Style::filled(&disc.name(), color));
            let owner = if matches!(disc, Disc::Body { .. }) {
                Owner::Body
            } else {
                Owner::Node
            };
            for &slot in slots {
                scene.draw(
                    pen,
                    owner(self.picture.run.topology().id(slot)),
                    Shape::Circle(self.picture.at(slot), radius),
                );
            }
        }
        scene
    }
}

#[inline(always)]
fn add(groups: &mut [(Disc, Vec<Slot>)], disc: Disc, slot: Slot) {
    let group = &mut groups[disc.index()];
    group.0 = disc;
    group.1.push(slot);
}

/// Pointers and conflicts, as plain lines.
fn ties(picture: &Picture, visible: &[Slot], radius: f64) -> Scene {
    let mut scene = Scene::default();
    let theme = picture.theme;
    let view = picture.frame.grown(4.0);
    let mut pen = |name, color, share: f64| {
        scene.pen(
            depth::TIE,
            Style::stroked(name, color, (share * radius).max(1.0)),
        )
    };
    let bond = pen("married", theme.good, 0.7);
    let pointer = pen("pointer", theme.clock, 0.3);
    let conflict = pen("conflict", theme.wrong, 0.4);
    for &slot in visible {
        let mut join = |other: Slot, pen| {
            if let Some([from, to]) = view.clip(picture.at(slot), picture.at(other)) {
                scene.draw(pen, picture.edge(slot, other), Shape::Line(from, to));
            }
        };
        if let Some((Some(other), tie)) = picture.target(slot) {
            join(other, if tie == Tie::Bond { bond } else { pointer });
        }
        for other in picture.rivals(slot).filter(|&other| slot < other) {
            join(other, conflict);
        }
    }
    scene
}

#[cfg(test)]
mod tests {
    use crate::engine::Run;
    use crate::layout::spacing;
    use crate::scenario::Scenario;
    use crate::scene::{Camera, Marks, Overlay, Picture, Raster, Rect, Theme, positions};

    #[test]
    fn stamped_dots_are_the_dots_of_the_scene() {
        for (algorithm, start, round) in [
            ("coloring", "random", 9_000),
            ("matching", "random", 30_000),
            ("mis", "alike", 1),
        ] {
            let file = format!(
                r#"{{"version": 1, "algorithm": "{algorithm}", "start": {{"kind": "{start}"}}, "recipe": {{"generator": "grid", "n": 900}}}}"#
            );
            let mut run = Run::new(&Scenario::from_json(&file).unwrap()).unwrap();
            run.go_to(round);
            let positions = &positions(&run);
            let marks = &Marks::of(&run);
            let frame = Rect::new(0.0, 0.0, 300.0, 300.0);
            let mut camera = Camera::fit(
                Rect::around(positions.iter().copied()),
                spacing(positions),
                frame,
                150.0,
            );
            camera.zoom_at(frame.center(), 1.2);
            let overlay = Overlay {
                heat: false,
                afterglow: Some(round / 2),
            };
            let picture = Picture {
                run: &run,
                marks,
                positions,
                camera,
                frame,
                theme: &Theme::LIGHT,
                overlay,
            };
            let mut blank = Raster::default();
            blank.clear(300, 300, 1.0, Theme::LIGHT.background);
            let mut stamped = blank.clone();
            let mut drawn = blank.clone();
            picture.dots().unwrap().stamp(&mut stamped);
            drawn.draw(&picture.nodes());
            assert!(
                stamped.bytes() == drawn.bytes() && stamped.bytes() != blank.bytes(),
                "{algorithm}"
            );
        }
    }
}
