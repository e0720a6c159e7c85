//! The whole network over time, in three lanes: its wrong nodes, its awake nodes, and the energy spent.

use super::{Chart, FONT_SIZE, HEAD, bolt};
use crate::model::ExecutionModel;
use crate::network::Point;
use crate::numbers::grouped;
use crate::scene::chart_data::Sample;
use crate::scene::{Anchor, Color, Owner, Rect, Scene, Shape, Style, TimeAxis, text_width};

/// The pixels that the lanes keep, however many rows would like them.
pub const LEAST_HEIGHT: f64 = 3.0 * SCALED_LANE;
/// The least height of a lane whose name and scale stand apart from those of the next.
const SCALED_LANE: f64 = 32.0;
/// Where the lanes' names end, unless a scale is longer.
const NAMES: f64 = 92.0;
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
    fn lanes(&self) -> [Lane; 3] {
        let theme = self.theme;
        let [awake, energy] = match self.run.model() {
            ExecutionModel::Sleeping => ["awake nodes", "energy"],
            ExecutionModel::Classic(_) => ["moving nodes", "moves"],
        };
        [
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
        ]
    }

    fn lane_height(&self) -> f64 {
        (self.top() - HEAD) / 3.0
    }

    fn peak(&self, lane: &Lane) -> f64 {
        let samples = self.chart_data.samples.iter();
        samples.map(lane.value).fold(0.0, f64::max)
    }

    /// The lane's scale, if that has room and gives nothing away.
    fn scale(&self, lane: &Lane) -> Option<String> {
        if self.lane_height() < SCALED_LANE || self.options.hides_future {
            return None;
        }
        let peak = self.peak(lane);
        let number = match peak {
            ..10.0 if peak.fract() > 0.0 => format!("{peak:.2}"),
            _ => grouped(peak.round() as u128),
        };
        let is_averaged = lane.is_rate && self.chart_data.stride > 1;
        let relation = if is_averaged { "mean ≤" } else { "up to" };
        Some(format!("{relation} {number}"))
    }

    /// Where the lanes' names and scales end.
    pub(super) fn lane_names(&self) -> f64 {
        let scales = self.lanes().into_iter().filter_map(|it| self.scale(&it));
        let widths = scales.map(|scale| text_width(&scale, FONT_SIZE));
        widths.fold(NAMES, f64::max)
    }

    pub(super) fn draw_convergence(&self, scene: &mut Scene, axis: &TimeAxis) {
        let height = self.lane_height();
        for (index, lane) in self.lanes().iter().enumerate() {
            let top = HEAD + height * index as f64;
            let room = Rect::new(0.0, top, self.size().x, (height - GAP).max(1.0));
            self.draw_lane(scene, axis, lane, room);
        }
        let events = self.run.event_rounds().filter(|event| axis.shows(event.0));
        for (round, ..) in events.take(MOST_BOLTS) {
            bolt(
                scene,
                self.theme,
                Point::new(axis.x(round), HEAD / 2.0),
                8.0,
            );
        }
    }

    fn draw_lane(&self, scene: &mut Scene, axis: &TimeAxis, lane: &Lane, room: Rect) {
        let samples = &self.chart_data.samples;
        let peak = self.peak(lane);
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
        self.name_lane(scene, lane, room, axis.x(self.chart_data.from));
    }

    /// The lane's name, and beneath it any scale.
    fn name_lane(&self, scene: &mut Scene, lane: &Lane, room: Rect, left: f64) {
        let theme = self.theme;
        let scale = self.scale(lane);
        let half_line = Point::new(0.0, scale.as_ref().map_or(0.0, |_| 0.55 * FONT_SIZE));
        let middle = Point::new(left - 10.0, room.center().y);
        let style = Style::text("lane", theme.ink, FONT_SIZE).bold();
        scene.add(
            8,
            style.anchored(Anchor::End),
            Shape::text(middle - half_line, lane.name),
        );
        let Some(scale) = scale else {
            return;
        };
        let style = Style::text("scale", theme.muted, FONT_SIZE);
        scene.add(
            8,
            style.anchored(Anchor::End),
            Shape::text(middle + half_line, scale),
        );
    }
}
