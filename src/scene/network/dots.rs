//! Small nodes, as dots. They are only sorted by look, so that a raster can stamp a hundred thousand of
//! them in a frame without a shape for each.

use super::Picture;
use crate::model::{Fill, Tie};
use crate::network::Slot;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::scene::Raster;
use crate::scene::glyphs::depth;
use crate::scene::marks::Health;
use crate::scene::theme::Tone;
use crate::scene::{Color, Owner, Scene, Shape, Style};

/// Below this radius in pixels, a dot has no room for a rim.
const RIMMED: f64 = 2.5;

/// What a disc shows.
#[derive(Clone, Copy)]
enum Disc {
    /// A rim, on top of the sleepers if it is `raised`.
    Wrong {
        raised: bool,
    },
    FaintRim,
    /// A dark ring around the glow, by which an awake node shows in greyscale.
    Halo,
    Glow {
        awake: bool,
    },
    AwakeRim,
    Enabled,
    Body {
        tone: Tone,
        body: Body,
    },
}

/// How a node's own disc is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Body {
    Asleep,
    /// Smaller, within a rim.
    Rimmed,
    Faint,
    /// On top of the sleepers.
    Raised,
    RaisedAndRimmed,
}

impl Disc {
    const COUNT: usize = 8 + 5 * Tone::COUNT;

    /// A number below [`Disc::COUNT`] for each kind.
    #[inline]
    fn index(self) -> usize {
        match self {
            Self::Wrong { raised } => usize::from(raised),
            Self::Glow { awake } => 2 + usize::from(awake),
            Self::FaintRim => 4,
            Self::Halo => 5,
            Self::AwakeRim => 6,
            Self::Enabled => 7,
            Self::Body { tone, body } => 8 + 5 * tone.index() + body as usize,
        }
    }

    fn depth(self) -> u8 {
        match self {
            Self::Wrong { raised: false } | Self::FaintRim => depth::RING,
            Self::Body {
                body: Body::Raised | Body::RaisedAndRimmed,
                ..
            } => depth::RING + 6,
            Self::Body { .. } => depth::RING + 1,
            Self::Halo => depth::RING + 2,
            Self::Glow { .. } => depth::RING + 3,
            Self::AwakeRim | Self::Enabled => depth::RING + 4,
            Self::Wrong { raised: true } => depth::RING + 5,
        }
    }

    fn name(self) -> String {
        match self {
            Self::Wrong { .. } => "wrong".into(),
            Self::FaintRim => "faint rim".into(),
            Self::Halo => "halo".into(),
            Self::Glow { .. } => "glow".into(),
            Self::AwakeRim => "awake rim".into(),
            Self::Enabled => "enabled".into(),
            Self::Body { tone, body } => {
                let kind = match body {
                    Body::Asleep | Body::Rimmed => "asleep",
                    Body::Faint => "faint",
                    Body::Raised | Body::RaisedAndRimmed => "raised",
                };
                format!("{kind} {}", tone.name())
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
    /// The names of the most important nodes, to go on top.
    pub names: Scene,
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
        let few_awake = few(run.awake().len());
        let few_enabled = few(run.enabled_count());
        let is_mostly_wrong = picture.is_mostly_wrong();
        let has_rims = radius > RIMMED;
        let has_halos = few_awake || has_rims && 4 * run.awake().len() < visible.len();
        let has_daemon = run.model().has_daemon();
        let mut groups = vec![(Disc::Halo, Vec::new()); Disc::COUNT];
        let struck = run.episode().start == run.round();
        let hottest = picture.hottest();
        let afterglow = picture.overlay.afterglow.unwrap_or(u64::MAX);
        let this_round = run.round().max(1);
        for &slot in visible {
            let last_wake = run.timer(slot).last_wake;
            let awake = last_wake == this_round;
            let health = picture.marks.health[slot as usize];
            let is_hit = health == Health::Wrong || struck && picture.is_struck(slot);
            let wrong = is_hit && !is_mostly_wrong;
            let faint = !wrong && (is_hit || !has_daemon && health == Health::Mending);
            let glows = awake || last_wake > afterglow;
            let enabled = has_daemon && run.is_enabled(slot) && !picture.marks.is_blind;
            let raised = glows || enabled || wrong && few_wrong;
            if glows {
                add(&mut groups, Disc::Glow { awake }, slot);
            }
            if awake && has_halos {
                add(&mut groups, Disc::Halo, slot);
            }
            let mut rimmed = false;
            if wrong {
                add(&mut groups, Disc::Wrong { raised }, slot);
                rimmed = !few_wrong;
            } else if enabled {
                add(&mut groups, Disc::Enabled, slot);
                rimmed = !few_enabled;
            } else if awake && has_rims && !has_halos {
                add(&mut groups, Disc::AwakeRim, slot);
                rimmed = true;
            } else if faint && has_rims && !raised {
                add(&mut groups, Disc::FaintRim, slot);
            }
            let body = match (raised, rimmed) {
                (true, true) => Body::RaisedAndRimmed,
                (true, false) => Body::Raised,
                (false, true) => Body::Rimmed,
                _ if faint => Body::Faint,
                _ => Body::Asleep,
            };
            let tone = picture.tone(slot, hottest);
            add(&mut groups, Disc::Body { tone, body }, slot);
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
            few_awake,
            few_enabled,
            ties,
            names: picture.names_over_dots(visible),
            groups,
        }
    }

    /// A disc's color and radius.
    fn ink(&self, disc: Disc) -> (Color, f64) {
        let theme = self.picture.theme;
        let radius = self.radius;
        let glow = if self.few_awake {
            (1.7 * radius).max(4.0)
        } else {
            (1.4 * radius).max(1.6)
        };
        match disc {
            Disc::Wrong { .. } if self.few_wrong => (theme.wrong, (radius + 2.0).max(4.0)),
            Disc::Wrong { .. } => (theme.wrong, 1.05 * radius),
            Disc::FaintRim => (theme.faintly_wrong(), 0.7 * radius + 0.9),
            Disc::Halo => (theme.ink, glow + 1.2),
            Disc::Glow { awake: true } => (theme.glow, glow),
            Disc::Glow { awake: false } => (theme.glow.faded(0.6), 1.4 * radius),
            Disc::Enabled if self.few_enabled => (theme.accent, (radius + 2.0).max(4.0)),
            Disc::Enabled => (theme.accent, 1.05 * radius),
            Disc::AwakeRim => (theme.ink, radius),
            Disc::Body { tone, body } => self.body_ink(tone, body),
        }
    }

    fn body_ink(&self, tone: Tone, body: Body) -> (Color, f64) {
        let theme = self.picture.theme;
        let radius = self.radius;
        let has_rims = radius > RIMMED;
        let is_chosen = [Fill::Member, Fill::Paired].map(Tone::of).contains(&tone);
        // Those that the answer leaves out make way for it.
        let makes_way = has_rims && !is_chosen && self.picture.singles_out();
        let asleep = if tone == Tone::of(Fill::Plain) {
            theme.edge.mix(theme.background, 0.2)
        } else if makes_way {
            theme.color(tone).mix(theme.clock, 0.35)
        } else {
            theme.color(tone)
        };
        match body {
            Body::Asleep if makes_way => (asleep, 0.62 * radius),
            Body::Asleep => (asleep, radius),
            Body::Rimmed => (asleep, 0.7 * radius),
            Body::Faint if has_rims => (theme.faint(tone), 0.7 * radius),
            Body::Faint => (
                asleep
                    .mix(theme.faintly_wrong(), 0.3)
                    .mix(theme.background, 0.4),
                radius,
            ),
            Body::Raised => (theme.color(tone), radius),
            Body::RaisedAndRimmed => (theme.color(tone), 0.7 * radius),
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
        scene.merge(std::mem::take(&mut self.names));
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

#[inline]
fn add(groups: &mut [(Disc, Vec<Slot>)], disc: Disc, slot: Slot) {
    let group = &mut groups[disc.index()];
    group.0 = disc;
    group.1.push(slot);
}

/// Each node's half of its edges, in the colors of its variable for each neighbor.
fn stripes(picture: &Picture, visible: &[Slot], radius: f64) -> Scene {
    let mut scene = Scene::default();
    if picture.run.description().storage.neighbor_arrays() == 0 {
        return scene;
    }
    let view = picture.frame.grown(4.0);
    for &slot in visible {
        for &other in picture.run.topology().neighbors(slot) {
            let middle = (picture.at(slot) + picture.at(other)) * 0.5;
            let stripe = picture.end_look(slot, other).stripe;
            if let Some((fill, [from, to])) = stripe.zip(view.clip(picture.at(slot), middle)) {
                let color = picture.theme.color(Tone::of(fill));
                let style = Style::stroked("stripe", color, (0.6 * radius).max(1.0));
                let pen = scene.pen(depth::TIE, style);
                scene.draw(pen, picture.edge(slot, other), Shape::Line(from, to));
            }
        }
    }
    scene
}

/// Colored edges, pointers and conflicts, as plain lines.
fn ties(picture: &Picture, visible: &[Slot], radius: f64) -> Scene {
    let mut scene = stripes(picture, visible, radius);
    let theme = picture.theme;
    let view = picture.frame.grown(4.0);
    let mut pen = |name, color, share: f64| {
        scene.pen(
            depth::TIE,
            Style::stroked(name, color, (share * radius).max(1.0)),
        )
    };
    let is_mostly_wrong = picture.is_mostly_wrong();
    let faint_pointer = pen("faint pointer", theme.edge, 0.2);
    let conflict = if is_mostly_wrong {
        pen("conflict", theme.faintly_wrong().faded(0.7), 0.15)
    } else {
        pen("conflict", theme.wrong, 0.4)
    };
    let bond = pen("married", theme.good, 1.1);
    let pointer = pen("pointer", theme.ink, 0.42);
    for &slot in visible {
        let mut join = |other: Slot, pen| {
            if let Some([from, to]) = view.clip(picture.at(slot), picture.at(other)) {
                scene.draw(pen, picture.edge(slot, other), Shape::Line(from, to));
            }
        };
        match picture.target(slot) {
            Some((Some(other), Tie::Bond)) => join(other, bond),
            Some((Some(other), _)) if is_mostly_wrong && picture.is_wrong(slot) => {
                join(other, faint_pointer);
            }
            Some((Some(other), _)) => join(other, pointer),
            _ => {}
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
                ..Overlay::default()
            };
            let picture = Picture {
                run: &run,
                unwritten: None,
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
