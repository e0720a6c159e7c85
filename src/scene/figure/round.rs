//! A figure of one round.

use super::{Figure, MARGIN, Panel, names};
use crate::engine::Run;
use crate::layout::spacing;
use crate::network::Point;
use crate::scene::{Camera, Marks, Overlay, Picture, Rect, Theme};

/// Distances between nearest nodes, in pixels: with every caption, with ids and colors' numbers
/// alone, and for a crowd that is drawn as dots.
const ROOMY: f64 = 116.0;
const SNUG: f64 = 50.0;
const DOTTED: f64 = 26.0;
/// From this many nodes on, a figure would be too large at the snug distance.
const CROWD: usize = 451;
/// No figure is larger than this, however far apart its nodes are.
const LARGEST: f64 = 30_000.0;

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
    pub(super) fn round(picture: &Picture, every_label: bool) -> Self {
        let topology = picture.run.topology();
        let nodes = topology
            .nodes()
            .map(|slot| (topology.id(slot), picture.at(slot)))
            .collect();
        let mut panel = Self {
            nodes,
            detail: picture.detail(),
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
            panel.around_texts(picture.frame)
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
                unwritten: None,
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
}
