//! A figure of several rounds.

use super::{Figure, MARGIN, Panel, union, whole_view};
use crate::engine::Run;
use crate::network::Point;
use crate::scene::{Camera, Marks, Overlay, Picture, Rect, Scene, Shape, Style, Theme};

const PANELS_ACROSS: usize = 4;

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
        self.push_as(format!("round{round}"), caption, run);
    }

    /// The same, for any run on these positions. `name` tells the panels apart in the file.
    pub fn push_as(&mut self, name: String, caption: String, run: &Run) {
        let (camera, frame) = self.view;
        let marks = &Marks::of(run);
        let positions = &self.positions;
        let theme = &self.theme;
        let overlay = self.overlay;
        let panel = Panel::round(
            &Picture {
                run,
                unwritten: None,
                marks,
                positions,
                camera,
                frame,
                theme,
                overlay,
            },
            true,
        );
        self.panels.push((Panel { name, ..panel }, caption));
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
        let letters = self
            .panels
            .iter()
            .map(|(_, caption)| caption.chars().count());
        let width = (11.5 * letters.max().unwrap_or(0) as f64).max(220.0);
        cell = union(cell, Rect::new(below.x - width / 2.0, below.y, width, 16.0));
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
