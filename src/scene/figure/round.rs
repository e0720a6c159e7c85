//! Figures of rounds: one alone, several side by side, or one as a frame of a film.

use super::{Figure, MARGIN, Panel, names, union};
use crate::engine::Run;
use crate::layout::spacing;
use crate::network::Point;
use crate::numbers::grouped;
use crate::scene::{Anchor, Camera, Marks, Overlay, Picture, Rect, Scene, Shape, Style, Theme};

/// Distances between nearest nodes, in pixels: with every caption, with ids and colors' numbers
/// alone, and for a crowd that is drawn as dots.
const ROOMY: f64 = 116.0;
const SNUG: f64 = 50.0;
const DOTTED: f64 = 26.0;
/// From this many nodes on, a figure would be too large at the snug distance.
const CROWD: usize = 451;
/// No figure is larger than this, however far apart its nodes are.
const LARGEST: f64 = 30_000.0;
const PANELS_ACROSS: usize = 4;

/// A camera and a frame that show the whole network, about `width` pixels across if that leaves
/// room for every id and label.
pub fn whole_view(run: &Run, positions: &[Point], width: f64) -> (Camera, Rect) {
    let bounds = Rect::around(positions.iter().copied());
    let spacing = spacing(positions);
    let across = bounds.width().max(0.75 * bounds.height()) / spacing + 1.0;
    let has_labels = run.topology().nodes().any(|slot| run.label(slot).is_some());
    // Nodes are sized for the pitch, and set apart by the gap.
    let (pitch, gap) = match width / across {
        // Short of room, labels come before captions.
        gap @ ..90.0 if has_labels => (SNUG, (1.15 * gap).max(SNUG)),
        gap => {
            let least = if positions.len() < CROWD {
                SNUG
            } else {
                DOTTED
            };
            let gap = gap.clamp(least, ROOMY);
            (gap, gap)
        }
    };
    let zoom = gap.min(LARGEST / across) / spacing;
    let camera = Camera {
        offset: Point::default(),
        zoom,
        spacing: spacing * pitch / gap,
    };
    let [min, max] = [bounds.min, bounds.max].map(|corner| camera.project(corner));
    (camera, Rect { min, max }.grown(1_000.0))
}

impl Panel {
    fn round(picture: &Picture, every_label: bool) -> Self {
        let topology = picture.run.topology();
        let nodes = topology
            .nodes()
            .map(|slot| (topology.id(slot), picture.at(slot)))
            .collect();
        let mut panel = Self {
            nodes,
            ..Self::of(&picture.scene())
        };
        if every_label {
            names::complete(&mut panel, picture);
        }
        panel
    }
}

impl Picture<'_> {
    pub fn shows_every_node(&self) -> bool {
        self.run
            .topology()
            .nodes()
            .all(|slot| self.frame.contains(self.at(slot)))
    }
}

impl Figure {
    /// About the width of a page's text, in pixels.
    pub const WIDTH: f64 = 860.0;

    /// The picture, tightly framed. With `every_label`, none is shortened or left out for want of room.
    pub fn round(picture: &Picture, every_label: bool) -> Self {
        let panel = Panel::round(picture, every_label);
        let frame = if picture.shows_every_node() {
            panel.bounds().grown(MARGIN)
        } else {
            picture.frame
        };
        Self::framed(
            vec![panel],
            frame,
            picture.theme,
            &picture.run.scenario().title,
        )
    }

    /// The whole network at the run's round, on white, with every label.
    pub fn on_paper(run: &Run, positions: &[Point], overlay: Overlay) -> Self {
        let (camera, frame) = whole_view(run, positions, Self::WIDTH);
        let marks = &Marks::of(run);
        Self::round(
            &Picture {
                run,
                marks,
                positions,
                camera,
                frame,
                theme: &Theme::PAPER,
                overlay,
            },
            true,
        )
    }

    /// The picture's whole frame, under a line that tells the round and whether it is legitimate.
    pub fn still(picture: &Picture) -> Self {
        let run = picture.run;
        let theme = picture.theme;
        let mut frame = picture.frame;
        frame.min.y -= 44.0;
        let mut head = Scene::default();
        let y = frame.min.y + 27.0;
        let (verdict, color) = if run.is_legitimate() {
            ("Legitimate", theme.good)
        } else {
            ("Not legitimate", theme.wrong)
        };
        let mut write = |color, anchor, x, text: &str| {
            let style = Style::text("heading", color, 22.0).bold().anchored(anchor);
            head.add(0, style, Shape::text(Point::new(x, y), text));
        };
        write(
            theme.ink,
            Anchor::Start,
            frame.min.x + 20.0,
            &format!("Round {}", grouped(run.round())),
        );
        write(color, Anchor::End, frame.max.x - 20.0, verdict);
        Self::framed(
            vec![Panel::round(picture, false), Panel::of(&head)],
            frame,
            theme,
            "",
        )
    }
}

/// Chosen rounds side by side, as papers show an execution.
pub struct Strip {
    positions: Vec<Point>,
    view: (Camera, Rect),
    theme: Theme,
    overlay: Overlay,
    title: String,
    /// Each with its caption.
    panels: Vec<(Panel, String)>,
}

impl Strip {
    pub const MAX_ROUNDS: usize = 12;

    /// Makes room for `count` rounds.
    pub fn new(
        run: &Run,
        positions: &[Point],
        count: usize,
        theme: &Theme,
        overlay: Overlay,
    ) -> Self {
        let view = whole_view(run, positions, 1.3 * Figure::WIDTH / columns(count) as f64);
        let title = run.scenario().title.clone();
        Self {
            positions: positions.into(),
            view,
            theme: *theme,
            overlay,
            title,
            panels: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.panels.len()
    }

    /// Adds the round at which `run` stands.
    pub fn push(&mut self, run: &Run) {
        let (camera, frame) = self.view;
        let marks = &Marks::of(run);
        let positions = &self.positions;
        let theme = &self.theme;
        let overlay = self.overlay;
        let panel = Panel::round(
            &Picture {
                run,
                marks,
                positions,
                camera,
                frame,
                theme,
                overlay,
            },
            true,
        );
        let round = run.round().to_string();
        let subscript: String = round
            .chars()
            .filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?))
            .collect();
        let caption = format!(
            "γ{subscript}{}",
            if run.is_legitimate() {
                " (legitimate)"
            } else {
                ""
            }
        );
        self.panels.push((
            Panel {
                name: format!("round{round}"),
                ..panel
            },
            caption,
        ));
    }

    /// Every panel gets the same frame, so that the eye finds a node in the same place in each.
    pub fn figure(&self) -> Figure {
        let mut cell = self
            .panels
            .iter()
            .map(|(panel, _)| panel.bounds())
            .reduce(union)
            .unwrap_or_default();
        let below = Point::new(cell.center().x, cell.max.y + 26.0);
        let across = columns(self.count());
        cell = union(cell, Rect::new(below.x - 110.0, below.y, 220.0, 16.0));
        let mut frame = cell;
        let mut panels = Vec::new();
        for (index, (panel, caption)) in self.panels.iter().enumerate() {
            let mut panel = panel.clone();
            let mut scene = Scene::default();
            scene.add(
                0,
                Style::text("configuration", self.theme.ink, 22.0),
                Shape::text(below, &**caption),
            );
            panel.append(&scene);
            let column = (index % across) as f64;
            let row = (index / across) as f64;
            let offset = Point::new(column * (cell.width() + 30.0), row * (cell.height() + 20.0));
            panel.shift(offset);
            panels.push(panel);
            frame = union(
                frame,
                Rect {
                    min: cell.min + offset,
                    max: cell.max + offset,
                },
            );
        }
        Figure::framed(panels, frame.grown(MARGIN), &self.theme, &self.title)
    }
}

/// Spreads the panels evenly over as few rows as will hold them.
fn columns(count: usize) -> usize {
    count.div_ceil(count.div_ceil(PANELS_ACROSS).max(1)).max(1)
}
