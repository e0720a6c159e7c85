//! The whole network over time, in lanes: its potential and its plot, if it has those, and in the view of
//! convergence also its wrong nodes, its awake nodes and the energy spent.

use super::{Chart, ChartView, FONT_SIZE, HEAD, bolt};
use crate::model::ExecutionModel;
use crate::network::Point;
use crate::numbers::grouped;
use crate::scenario::Scenario;
use crate::scene::chart_data::Sample;
use crate::scene::{Anchor, Color, Owner, Rect, Scene, Shape, Style, TimeAxis, text_width};

/// The least height of a lane whose name and scale stand apart from those of the next.
pub const SCALED_LANE: f64 = 32.0;
/// The height of a lane above the rows.
pub const PROGRAM_LANE: f64 = 46.0;
/// Where the lanes' names end, unless a scale is longer.
const NAMES: f64 = 92.0;
const GAP: f64 = 5.0;
const MOST_BOLTS: usize = 60;

/// One measure, on a scale of its own.
pub(super) struct Lane {
    name: &'static str,
    color: Color,
    /// Each has a value for every sample. Only a potential has several.
    series: Vec<Vec<f64>>,
    /// A sample holds for the rounds up to it, and not from it on.
    is_rate: bool,
}

impl Lane {
    /// Its scale always has 0.
    fn range(&self) -> (f64, f64) {
        let values = || self.series.iter().flatten().copied();
        (values().fold(0.0, f64::min), values().fold(0.0, f64::max))
    }
}

fn signed(value: f64) -> String {
    let sign = if value < 0.0 { "−" } else { "" };
    format!("{sign}{}", grouped(value.abs().round() as u128))
}

impl Chart<'_> {
    /// How many lanes the scenario's program asks for.
    pub fn program_lanes(scenario: &Scenario) -> usize {
        let algorithm = &scenario.algorithm;
        let has_plot = algorithm.rules().is_some_and(|it| it.code().plot.is_some());
        usize::from(algorithm.potential().is_some()) + usize::from(has_plot)
    }

    pub(super) fn lanes_of(&self) -> Vec<Lane> {
        let (theme, data) = (self.theme, self.chart_data);
        let lane = |name, color, series: Vec<Vec<f64>>| Lane {
            name,
            color,
            series,
            is_rate: false,
        };
        let mut lanes = vec![
            lane("potential", theme.alarm, data.potential.clone()),
            lane("plot", theme.series(0), vec![data.plot.clone()]),
        ];
        lanes.retain(|it| {
            it.series
                .first()
                .is_some_and(|values| values.len() == data.samples.len())
        });
        if self.options.view == ChartView::Convergence {
            let [awake, energy] = match self.run.model() {
                ExecutionModel::Sleeping => ["awake nodes", "energy"],
                ExecutionModel::Classic(_) => ["moving nodes", "moves"],
            };
            let of = |value: fn(&Sample) -> f64| vec![data.samples.iter().map(value).collect()];
            lanes.extend([
                lane("wrong nodes", theme.wrong, of(|it| it.wrong as f64)),
                Lane {
                    is_rate: true,
                    ..lane(awake, theme.sun, of(|it| it.awake))
                },
                lane(energy, theme.accent, of(|it| it.energy)),
            ]);
            // In a very low chart their names would run together.
            lanes.truncate((((self.top() - HEAD) / FONT_SIZE) as usize).max(1));
        }
        lanes
    }

    fn lane_height(&self) -> f64 {
        (self.top() - HEAD) / self.lanes.len() as f64
    }

    fn lane_room(&self, index: usize) -> Rect {
        let height = self.lane_height();
        Rect::new(
            0.0,
            HEAD + height * index as f64,
            self.size().x,
            (height - GAP).max(1.0),
        )
    }

    /// The lane's scale, if that has room and gives nothing away.
    fn scale(&self, lane: &Lane) -> Option<String> {
        if self.lane_height() < SCALED_LANE || self.options.hides_future {
            return None;
        }
        let (least, peak) = lane.range();
        let number = match peak {
            ..10.0 if peak.fract() > 0.0 => format!("{peak:.2}"),
            _ => signed(peak),
        };
        Some(match lane.is_rate && self.chart_data.stride > 1 {
            _ if least < 0.0 => format!("{} to {number}", signed(least)),
            true => format!("mean ≤ {number}"),
            false => format!("up to {number}"),
        })
    }

    /// Where the lanes' names and scales end.
    pub(super) fn lane_names(&self) -> f64 {
        let scales = self.lanes.iter().filter_map(|it| self.scale(it));
        let least = match self.options.view {
            ChartView::Convergence => NAMES,
            ChartView::Rows => self
                .lanes
                .first()
                .map_or(0.0, |it| text_width(it.name, FONT_SIZE) + 10.0),
        };
        scales
            .map(|scale| text_width(&scale, FONT_SIZE))
            .fold(least, f64::max)
    }

    pub(super) fn draw_lanes(&self, scene: &mut Scene, axis: &TimeAxis) {
        for (index, lane) in self.lanes.iter().enumerate() {
            let room = self.lane_room(index);
            for term in 0..lane.series.len() {
                self.draw_series(scene, axis, lane, term, room);
            }
            self.name_lane(scene, lane, room, axis.x(self.chart_data.from));
        }
    }

    /// Without rows, no node's own marks the events.
    pub(super) fn draw_bolts(&self, scene: &mut Scene, axis: &TimeAxis) {
        let events = self.run.event_rounds().filter(|event| axis.shows(event.0));
        for (round, ..) in events.take(MOST_BOLTS) {
            bolt(
                scene,
                self.theme,
                5,
                Point::new(axis.x(round), HEAD / 2.0),
                8.0,
            );
        }
    }

    /// The first series has the lane's color, and is filled.
    fn draw_series(
        &self,
        scene: &mut Scene,
        axis: &TimeAxis,
        lane: &Lane,
        term: usize,
        room: Rect,
    ) {
        let (least, peak) = lane.range();
        let unit = room.height() / (peak - least).max(f64::MIN_POSITIVE);
        let floor = room.max.y + if least < 0.0 { least * unit } else { 0.0 };
        // Anything at all shows, however far below the peak.
        let y = |value: f64| match value {
            0.0 => floor,
            _ => floor - (unit * value.abs()).max(2.5).copysign(value),
        };
        let mut outline: Vec<Point> = Vec::new();
        for (pair, values) in self
            .chart_data
            .samples
            .windows(2)
            .zip(lane.series[term].windows(2))
        {
            let [left, right] = [&pair[0], &pair[1]].map(|sample| axis.x(sample.round));
            let level = y(values[usize::from(lane.is_rate)]);
            match outline.last_mut() {
                Some(last) if last.y == level => last.x = right,
                _ => outline.extend([Point::new(left, level), Point::new(right, level)]),
            }
        }
        let color = if term == 0 {
            lane.color
        } else {
            self.theme.series(term)
        };
        let line = scene.pen(3, Style::stroked(lane.name, color, 1.5));
        for pair in outline.windows(2) {
            scene.draw(line, Owner::Nobody, Shape::Line(pair[0], pair[1]));
        }
        if let (0, Some(&first), Some(&last)) = (term, outline.first(), outline.last()) {
            outline.extend([Point::new(last.x, floor), Point::new(first.x, floor)]);
            let area = Style::filled(&format!("under {}", lane.name), color.faded(0.22));
            scene.add(1, area, Shape::Polygon(outline.into()));
        }
    }

    /// Beside the cursor, the sums of the program's lanes, if this very round was sampled.
    pub(super) fn write_sums(&self, scene: &mut Scene, x: f64) {
        let samples = &self.chart_data.samples;
        let Ok(sample) = samples.binary_search_by_key(&self.run.round(), |it| it.round) else {
            return;
        };
        for (index, lane) in self
            .lanes
            .iter()
            .enumerate()
            .take(Self::program_lanes(self.run.scenario()))
        {
            let sums: Vec<String> = lane.series.iter().map(|it| signed(it[sample])).collect();
            let (anchor, x) = if x < self.size().x - 90.0 {
                (Anchor::Start, x + 7.0)
            } else {
                (Anchor::End, x - 7.0)
            };
            let style = Style::text("sums", lane.color, FONT_SIZE + 1.0)
                .bold()
                .anchored(anchor);
            let at = Point::new(x, self.lane_room(index).center().y);
            scene.add(
                9,
                style.outlined(self.theme.background, 4.0),
                Shape::text(at, sums.join(", ")),
            );
        }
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
