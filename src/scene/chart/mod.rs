//! The chart of a run over time: a row per node, or the whole network's convergence.

mod lanes;
mod rows;
#[cfg(test)]
mod tests;

use super::chart_data::ChartRow;
use super::glyphs::bolt;
use super::{ChartData, Owner, Rect, Scene, Shape, Style, Theme, TimeAxis, text_width};
use crate::engine::Run;
use crate::model::Unit;
use crate::network::{Point, Slot};
use crate::numbers::grouped;

/// The page has a handle in the top left corner, so no caption begins before this.
const CORNER: f64 = 34.0;
/// Above the rows: the cursor, convergence and events. Below them: the round numbers.
const HEAD: f64 = 22.0;
const FOOT: f64 = 18.0;
const FONT_SIZE: f64 = 12.0;
const SMALLEST_ROW: f64 = 12.5;

/// What a chart is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChartView {
    Rows,
    /// The whole network, over the rows of the selected node and its neighbors.
    Convergence,
}

/// How a chart is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ChartOptions {
    /// In pixels.
    pub size: Point,
    pub view: ChartView,
    pub selected: Option<Slot>,
    /// Nothing tells what comes after the run's round, so that no lesson is given away.
    pub hides_future: bool,
}

/// Draws a [`ChartData`].
pub struct Chart<'a> {
    pub run: &'a Run,
    pub chart_data: &'a ChartData,
    pub theme: &'a Theme,
    pub options: ChartOptions,
    /// Those that are shown.
    rows: Vec<&'a ChartRow>,
    lanes: Vec<lanes::Lane>,
}

impl<'a> Chart<'a> {
    pub fn new(
        run: &'a Run,
        chart_data: &'a ChartData,
        theme: &'a Theme,
        options: ChartOptions,
    ) -> Self {
        let mut rows: Vec<&ChartRow> = chart_data.rows.iter().collect();
        if options.view == ChartView::Convergence {
            let topology = run.topology();
            let is_near =
                |row: &ChartRow, slot| row.slot == slot || topology.are_adjacent(slot, row.slot);
            rows.retain(|row| options.selected.is_some_and(|slot| is_near(row, slot)));
            let spare = options.size.y
                - HEAD
                - FOOT
                - lanes::SCALED_LANE * (3 + Self::program_lanes(run.scenario())) as f64;
            rows.truncate((spare / SMALLEST_ROW) as usize);
        }
        let mut chart = Self {
            run,
            chart_data,
            theme,
            options,
            rows,
            lanes: Vec::new(),
        };
        chart.lanes = chart.lanes_of();
        chart
    }

    /// How many rows fit in a chart of this height, beneath so many lanes.
    pub fn capacity(height: f64, lanes: usize) -> usize {
        (((height - HEAD - FOOT - lanes::PROGRAM_LANE * lanes as f64) / SMALLEST_ROW) as usize)
            .max(1)
    }

    /// The height that suits this many rows and lanes.
    #[cfg(target_arch = "wasm32")]
    pub fn height_for(rows: usize, row: f64, lanes: usize) -> f64 {
        HEAD + FOOT + lanes::PROGRAM_LANE * lanes as f64 + row * rows as f64
    }

    pub fn size(&self) -> Point {
        self.options.size
    }

    /// The height of a row.
    fn pitch(&self) -> f64 {
        match self.options.view {
            ChartView::Rows => ((self.size().y - self.top() - FOOT)
                / self.rows.len().max(1) as f64)
                .clamp(1.0, 34.0),
            ChartView::Convergence => SMALLEST_ROW,
        }
    }

    /// Where the rows begin.
    fn top(&self) -> f64 {
        match self.options.view {
            ChartView::Rows => HEAD + lanes::PROGRAM_LANE * self.lanes.len() as f64,
            ChartView::Convergence => self.size().y - FOOT - self.pitch() * self.rows.len() as f64,
        }
    }

    /// The middle of a row.
    fn y(&self, row: usize) -> f64 {
        self.top() + self.pitch() * (row as f64 + 0.5)
    }

    fn bottom(&self) -> f64 {
        self.top() + self.pitch() * self.rows.len() as f64
    }

    /// The node whose row is at this height.
    pub fn row_at(&self, y: f64) -> Option<Slot> {
        if y < self.top() {
            return None;
        }
        let index = ((y - self.top()) / self.pitch()) as usize;
        self.rows.get(index).map(|row| row.slot)
    }

    /// The time axis. It folds only where that hides no wake-up, and tells nothing of the future.
    pub fn axis(&self) -> TimeAxis {
        let (_, rows) = self.columns();
        let (left, may_fold) = match self.options.view {
            ChartView::Rows => (
                rows.max(self.lane_names()),
                self.rows.len() == self.run.topology().slot_count(),
            ),
            ChartView::Convergence if self.rows.is_empty() => (self.lane_names(), false),
            ChartView::Convergence => (rows.max(self.lane_names()), false),
        };
        let may_fold = may_fold && !self.options.hides_future;
        TimeAxis::new(self.chart_data, left + 14.0, self.size().x - 18.0, may_fold)
    }

    /// Everything but the cursor.
    pub fn scene(&self, axis: &TimeAxis) -> Scene {
        let mut scene = Scene::default();
        self.draw_rows(&mut scene, axis);
        self.draw_lanes(&mut scene, axis);
        self.grid(&mut scene, axis);
        match self.options.view {
            ChartView::Rows => self.round_ends(&mut scene, axis),
            ChartView::Convergence => self.draw_bolts(&mut scene, axis),
        }
        scene
    }

    fn vertical_line(&self, x: f64) -> Shape {
        Shape::Line(Point::new(x, HEAD - 3.0), Point::new(x, self.bottom()))
    }

    /// Round numbers, folds, events and the moments of convergence.
    fn grid(&self, scene: &mut Scene, axis: &TimeAxis) {
        let theme = self.theme;
        let bottom = self.bottom();
        let widest = text_width(&grouped(self.chart_data.to), FONT_SIZE);
        let mut last_end = f64::MIN;
        for round in axis.ticks(widest + 30.0) {
            let x = axis.x(round);
            let text = grouped(round);
            // On an axis of steps, the vertical lines mark the ends of rounds instead.
            if self.run.unit() == Unit::Round {
                scene.add(
                    0,
                    Style::stroked("grid", theme.track, 1.0),
                    self.vertical_line(x),
                );
            }
            // A number at either end moves inward, unless that takes it onto its neighbor.
            let half = text_width(&text, FONT_SIZE) / 2.0 + 3.0;
            let x = x.min(self.size().x - half).max(half);
            if x - half < last_end {
                continue;
            }
            last_end = x + half;
            scene.add(
                8,
                Style::text("round", theme.muted, FONT_SIZE),
                Shape::text(Point::new(x, bottom + 10.0), text),
            );
        }
        for (from, to) in axis.folds() {
            let fold = Rect {
                min: Point::new(axis.x(from) + 7.0, HEAD),
                max: Point::new(axis.x(to) - 7.0, bottom),
            };
            scene.add(
                2,
                Style::filled("fold", theme.background.faded(0.85)),
                Shape::Rect(fold),
            );
            for x in [fold.min.x, fold.max.x] {
                scene.add(
                    3,
                    Style::stroked("fold edge", theme.edge, 1.0).dashed(3.0),
                    self.vertical_line(x),
                );
            }
            scene.add(
                8,
                Style::text("fold sign", theme.muted, 14.0).bold(),
                Shape::text(fold.center(), "…"),
            );
        }
        for (round, ..) in self
            .run
            .event_rounds()
            .filter(|event| axis.shows(event.0))
            .take(500)
        {
            scene.add(
                2,
                Style::stroked("event", theme.wrong, 1.5),
                self.vertical_line(axis.x(round)),
            );
        }
        for &round in &self.chart_data.convergences {
            scene.add(
                2,
                Style::stroked("legitimate", theme.good, 2.0).dashed(4.0),
                self.vertical_line(axis.x(round)),
            );
        }
    }

    /// A rule just after each step that ends an asynchronous round, under a small wedge.
    fn round_ends(&self, scene: &mut Scene, axis: &TimeAxis) {
        let line = scene.pen(2, Style::stroked("end of round", self.theme.muted, 1.2));
        let wedge = scene.pen(2, Style::filled("end of round wedge", self.theme.muted));
        for &step in &self.chart_data.round_ends {
            let x = axis.x(step) + axis.scale / 2.0;
            let corners = [(-4.0, -6.0), (4.0, -6.0), (0.0, 0.0)];
            let corners = corners.map(|(dx, dy)| Point::new(x + dx, HEAD + dy));
            scene.draw(line, Owner::Nobody, self.vertical_line(x));
            scene.draw(wedge, Owner::Nobody, Shape::Polygon(corners.into()));
        }
    }

    /// The current round, a veil over the future, and the words along the top.
    pub fn cursor(&self, axis: &TimeAxis) -> Scene {
        let hide_future = self.options.hides_future;
        let mut scene = Scene::default();
        let theme = self.theme;
        let round = self.run.round();
        let x = axis.x(round);
        let clear = if hide_future {
            (axis.scale / 2.0).min(8.0)
        } else {
            8.0
        };
        let veil = Rect {
            min: Point::new(x + clear, 0.0),
            max: Point::new(self.size().x.max(x + clear), self.bottom() + 2.0),
        };
        scene.add(
            6,
            Style::filled(
                "future",
                theme.background.faded(if hide_future { 1.0 } else { 0.52 }),
            ),
            Shape::Rect(veil),
        );
        let events = self
            .run
            .event_rounds()
            .filter(|event| axis.shows(event.0) && (event.0 <= round || !hide_future))
            .take(60);
        let mut taken: Vec<Rect> = events
            .map(|event| Rect::new(axis.x(event.0) - 12.0, 0.0, 24.0, HEAD))
            .collect();
        let mut caption = |scene: &mut Scene, name: &str, color, x: f64, text: String| {
            let width = text_width(&text, FONT_SIZE) + 6.0;
            let places = [
                -width / 2.0,
                13.0,
                -width - 13.0,
                45.0,
                -width - 45.0,
                80.0,
                -width - 80.0,
            ]
            .map(|dx| Rect::new(x + dx, 0.0, width, HEAD));
            let fits = |place: &&Rect| {
                place.min.x >= CORNER
                    && place.max.x <= self.size().x
                    && !taken.iter().any(|other| other.overlaps(place))
            };
            if let Some(&place) = places.iter().find(fits) {
                let style = Style::text(name, color, FONT_SIZE)
                    .bold()
                    .outlined(theme.background, 4.0);
                scene.add(
                    9,
                    style,
                    Shape::text(place.center() - Point::new(0.0, 1.0), text),
                );
                taken.push(place);
            }
        };
        if axis.shows(round) {
            self.write_sums(&mut scene, x);
            scene.add(
                7,
                Style::stroked("cursor", theme.accent, 2.0),
                self.vertical_line(x),
            );
            caption(
                &mut scene,
                "now",
                theme.accent,
                x,
                self.run.unit().at(round),
            );
        }
        for &at in self
            .chart_data
            .convergences
            .iter()
            .filter(|&&at| at <= round || !hide_future)
            .take(20)
        {
            caption(
                &mut scene,
                "legitimate from",
                theme.good,
                axis.x(at),
                format!("legitimate at {}", grouped(at)),
            );
        }
        scene
    }
}
