//! The whole network over time, in three lanes: its wrong nodes, its awake nodes, and the energy spent.

use super::{Chart, FONT_SIZE, HEAD, bolt};
use crate::model::ExecutionModel;
use crate::network::Point;
use crate::numbers::grouped;
use crate::scene::chart_data::Sample;
use crate::scene::{Anchor, Color, Owner, Rect, Scene, Shape, Style, TimeAxis};

/// The pixels that the lanes keep, however many rows would like them.
pub const LEAST_HEIGHT: f64 = 87.0;
/// Where the lanes' names end.
pub const NAMES: f64 = 92.0;
const GAP: f64 = 5.0;
const MOST_BOLTS: usize = 60;

/// One measure, on a scale of its own.
struct Lane {
    name: &'static str,
    color: Color,
    value: fn(&Sample) -> f64,
    /// A sample holds for the rounds up to it, and not from it on.
    is_rate: bool,
}

impl Chart<'_> {
    pub(super) fn draw_convergence(&self, scene: &mut Scene, axis: &TimeAxis) {
        let theme = self.theme;
        let [awake, energy] = match self.run.model() {
            ExecutionModel::Sleeping => ["awake nodes", "energy"],
            ExecutionModel::Classic(_) => ["moving nodes", "moves"],
        };
        let lanes = [
            Lane {
                name: "wrong nodes",
                color: theme.wrong,
                value: |sample| sample.wrong as f64,
                is_rate: false,
            },
            Lane {
                name: awake,
                color: theme.sun,
                value: |sample| sample.awake,
                is_rate: true,
            },
            Lane {
                name: energy,
                color: theme.accent,
                value: |sample| sample.energy,
                is_rate: false,
            },
        ];
        let height = (self.top() - HEAD) / lanes.len() as f64;
        for (index, lane) in lanes.iter().enumerate() {
            let top = HEAD + height * index as f64;
            let room = Rect::new(0.0, top, self.size().x, (height - GAP).max(1.0));
            self.draw_lane(scene, axis, lane, room);
        }
        let events = self.run.event_rounds().filter(|event| axis.shows(event.0));
        for (round, ..) in events.take(MOST_BOLTS) {
            bolt(scene, theme, Point::new(axis.x(round), HEAD / 2.0), 8.0);
        }
    }

    fn draw_lane(&self, scene: &mut Scene, axis: &TimeAxis, lane: &Lane, room: Rect) {
        let samples = &self.chart_data.samples;
        let peak = samples.iter().map(lane.value).fold(0.0, f64::max);
        let floor = room.max.y;
        // Anything at all shows, however far below the peak.
        let y = |sample| match (lane.value)(sample) {
            0.0 => floor,
            value => floor - (room.height() * value / peak).max(2.5),
        };
        let mut outline: Vec<Point> = Vec::new();
        for pair in samples.windows(2) {
            let [left, right] = [&pair[0], &pair[1]].map(|sample| axis.x(sample.round));
            let level = y(&pair[usize::from(lane.is_rate)]);
            match outline.last_mut() {
                Some(last) if last.y == level => last.x = right,
                _ => outline.extend([Point::new(left, level), Point::new(right, level)]),
            }
        }
        let line = scene.pen(3, Style::stroked(lane.name, lane.color, 1.5));
        for pair in outline.windows(2) {
            scene.draw(line, Owner::Nobody, Shape::Line(pair[0], pair[1]));
        }
        if let (Some(&first), Some(&last)) = (outline.first(), outline.last()) {
            outline.extend([Point::new(last.x, floor), Point::new(first.x, floor)]);
            let area = Style::filled(&format!("under {}", lane.name), lane.color.faded(0.22));
            scene.add(1, area, Shape::Polygon(outline.into()));
        }
        self.name_lane(scene, lane, peak, room, axis.x(self.chart_data.from));
    }

    /// The lane's name, and beneath it its scale, if that has room and gives nothing away.
    fn name_lane(&self, scene: &mut Scene, lane: &Lane, peak: f64, room: Rect, left: f64) {
        let theme = self.theme;
        let has_scale = room.height() >= 2.0 * FONT_SIZE && !self.options.hides_future;
        let half_line = Point::new(0.0, if has_scale { 0.55 * FONT_SIZE } else { 0.0 });
        let middle = Point::new(left - 10.0, room.center().y);
        let style = Style::text("lane", theme.ink, FONT_SIZE).bold();
        scene.add(
            8,
            style.anchored(Anchor::End),
            Shape::text(middle - half_line, lane.name),
        );
        if !has_scale {
            return;
        }
        let number = match peak {
            ..10.0 if peak.fract() > 0.0 => format!("{peak:.2}"),
            _ => grouped(peak.round() as u128),
        };
        let is_averaged = lane.is_rate && self.chart_data.stride > 1;
        let scale = format!("{} {number}", if is_averaged { "mean ≤" } else { "up to" });
        let style = Style::text("scale", theme.muted, FONT_SIZE);
        scene.add(
            8,
            style.anchored(Anchor::End),
            Shape::text(middle + half_line, scale),
        );
    }
}
