//! A small picture of a configuration, with no words: enough to tell one problem from another.

use super::theme::Tone;
use super::{Rect, Scene, Shape, Style, Theme};
use crate::engine::Run;
use crate::model::Tie;
use crate::network::{Point, Slot};

pub const THUMBNAIL_SIZE: Point = Point::new(104.0, 78.0);
const MARGIN: f64 = 10.0;

/// It draws the nodes that the scenario gives a position.
pub fn thumbnail(run: &Run, theme: &Theme) -> Scene {
    let topology = run.topology();
    let bounds = Rect::around(topology.nodes().filter_map(|slot| run.position(slot)));
    let room = THUMBNAIL_SIZE - Point::new(MARGIN, MARGIN) * 2.0;
    // A wide network is stretched a little, to make use of the height.
    let across = room.x / bounds.width().max(1.0);
    let down = room.y / bounds.height().max(1.0);
    let scale = Point::new(across.min(down), down.min(1.6 * across));
    let at = |slot: Slot| {
        let offset = run.position(slot)? - bounds.center();
        Some(THUMBNAIL_SIZE * 0.5 + Point::new(offset.x * scale.x, offset.y * scale.y))
    };
    let radius = (17.0 / (topology.node_count() as f64).sqrt()).min(6.0);

    let mut scene = Scene::default();
    let mut line = |depth, style, [a, b]: [Slot; 2]| {
        if let Some((from, to)) = at(a).zip(at(b)) {
            scene.add(depth, style, Shape::Line(from, to));
        }
    };
    for edge in topology.edges() {
        line(0, Style::stroked("edge", theme.edge, radius / 5.0), edge);
    }
    for slot in topology.nodes() {
        let Some((id, tie)) = run.look(slot).pointer else {
            continue;
        };
        let color = if tie == Tie::Bond {
            theme.good
        } else {
            theme.ink
        };
        if let Some(target) = topology
            .slot(id)
            .filter(|&it| topology.are_adjacent(slot, it))
        {
            line(
                1,
                Style::stroked("tie", color, radius / 2.0),
                [slot, target],
            );
        }
    }
    for (slot, center) in topology.nodes().filter_map(|slot| Some((slot, at(slot)?))) {
        let look = run.look(slot);
        let tone = Tone::of(look.fill);
        let body = Style::filled(&tone.name(), theme.color(tone)).outlined(theme.ink, radius / 8.0);
        scene.add(3, body, Shape::Circle(center, radius));
        if look.token {
            let ring = Style::stroked("token", theme.good, radius / 2.5);
            scene.add(2, ring, Shape::Circle(center, 1.45 * radius));
        }
    }
    scene
}
