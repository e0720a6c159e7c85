//! What the stage draws over the network: wake-ups in motion, the selection with its radio range,
//! and a box or an edge being dragged out.

use super::{Gesture, Stage};
use crate::app::document::Workbench;
use crate::scene::{Owner, Picture, Rect, Scene, Shape, Style, depth};

/// More rings than this could not be told apart, and would slow every frame.
const MOST_RINGS: usize = 3_000;

impl Stage {
    pub fn handles(&self, picture: &Picture, workbench: &Workbench) -> Scene {
        let mut scene = match self.pulse.motion() {
            Some(motion) => picture.signals(&motion.marks, motion.progress),
            None => Scene::default(),
        };
        let accent = picture.theme.accent;
        let radius = picture.camera.radius();

        let width = (0.12 * radius).clamp(2.0, 5.0);
        let pen = scene.pen(depth::BODY, Style::stroked("selected", accent, width));
        let view = picture.frame.grown(radius);
        let centers = workbench
            .selected()
            .into_iter()
            .map(|slot| picture.at(slot));
        for center in centers.filter(|&at| view.contains(at)).take(MOST_RINGS) {
            let ring = Shape::Circle(center, (1.56 * radius).max(radius + 4.0));
            scene.draw(pen, Owner::Nobody, ring);
        }

        if let Some((range, slot)) = workbench.run().scenario().range.zip(workbench.inspected()) {
            let style = Style::filled("range", accent.faded(0.06)).outlined(accent.faded(0.6), 1.5);
            let reach = Shape::Circle(picture.at(slot), range * picture.camera.zoom);
            scene.add(depth::EDGE, style, reach);
        }

        if let Some([a, b]) = workbench.selection().edge(workbench.topology()) {
            let style = Style::stroked("selected edge", accent.faded(0.4), 10.0);
            scene.add(
                depth::EDGE,
                style,
                Shape::Line(picture.at(a), picture.at(b)),
            );
        }

        match self.gesture {
            Some(Gesture::Box { from, to }) => {
                let style = Style::filled("box", accent.faded(0.1)).outlined(accent, 1.0);
                scene.add(depth::BADGE, style, Shape::Rect(Rect::around([from, to])));
            }
            Some(Gesture::Edge { from, to }) => {
                if let Some(slot) = workbench.topology().slot(from) {
                    let style = Style::stroked("new edge", accent, 3.0).dashed(6.0);
                    scene.add(depth::TIE, style, Shape::Line(picture.at(slot), to));
                }
            }
            _ => {}
        }
        scene
    }
}
