//! The chart as a timeline: what it shows, scrubbing, and the events' markers.

mod recorder;
mod window;

use super::Deadline;
use super::document::{Change, Workbench};
use super::editing::Edit;
use super::follow_up::FollowUp;
use super::player::Control;
use super::wheel::{Wheel, WheelReader};
use crate::limits::MAX_ROUND;
use crate::network::Point;
use crate::scene::{Chart, ChartOptions, ChartView, Theme, TimeAxis};
use recorder::Recorder;
use window::ChartWindow;

/// The size of a chart that is exported while none is on screen.
const UNSEEN_SIZE: Point = Point::new(860.0, 240.0);
/// A network of one node is about to be drawn, and gets room for so many rows.
const ROWS_TO_COME: usize = 12;
const MOST_MARKERS: usize = 60;
/// Markers that are closer, in pixels, would cover one another and are left to the Events tab.
const MARKER_WIDTH: f64 = 24.0;
/// The pixels left of round 0 that still belong to the axis, and not to the rows' names.
const AXIS_MARGIN: f64 = 12.0;

/// Points are in the chart's own pixels, from its corner.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TimelineCommand {
    /// Nothing when the chart is off screen.
    Resize(Option<Point>),
    ZoomIn,
    ZoomOut,
    Fit,
    ScrollRows(isize),
    Press(Point),
    Scrub(f64),
    Wheel {
        x: f64,
        wheel: Wheel,
    },
    Show(ChartView),
    GrabMarker(u64),
    DragMarker(f64),
    /// Ends a drag of this round's marker, or is a plain click on it.
    ReleaseMarker(u64),
}

/// The marker of a round that has events.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Marker {
    pub round: u64,
    /// Where it would land, while it is dragged.
    pub shown_round: u64,
    pub x: f64,
}

#[derive(Clone, Copy)]
struct Drag {
    from: u64,
    to: u64,
}

/// The wake chart.
#[derive(Default)]
pub struct Timeline {
    size: Option<Point>,
    /// The user's choice, if there is one.
    view: Option<ChartView>,
    hides_future: bool,
    /// Those that the program asks for.
    lanes: usize,
    /// Those of the network as it was opened, so that adding a node moves nothing.
    rows_at_opening: Option<usize>,
    /// What the axis was made for.
    drawn: Option<ChartOptions>,
    window: ChartWindow,
    /// For the run on screen, while the chart is.
    recorder: Option<Recorder>,
    axis: TimeAxis,
    /// Counts the charts made, so that a picture of one knows when it is stale.
    revision: u64,
    drag: Option<Drag>,
    wheel: WheelReader,
}

impl Timeline {
    pub fn size(&self) -> Option<Point> {
        self.size
    }

    /// Rows while all fit, unless the user has chosen.
    pub fn view(&self, workbench: &Workbench) -> ChartView {
        let do_all_fit = workbench.topology().slot_count() <= self.capacity();
        self.view.unwrap_or(if do_all_fit {
            ChartView::Rows
        } else {
            ChartView::Convergence
        })
    }

    /// The rows that the screen should keep room for.
    pub fn wanted_rows(&self, workbench: &Workbench) -> usize {
        match self
            .rows_at_opening
            .unwrap_or(workbench.topology().slot_count())
        {
            1 => ROWS_TO_COME,
            rows => rows,
        }
    }

    pub fn revision(&self) -> u64 {
        self.revision
    }

    pub fn axis(&self) -> &TimeAxis {
        &self.axis
    }

    /// How many rows fit.
    pub fn capacity(&self) -> usize {
        Chart::capacity(self.size.unwrap_or(UNSEEN_SIZE).y, self.lanes)
    }

    pub fn is_busy(&self) -> bool {
        self.recorder.as_ref().is_some_and(Recorder::is_busy)
    }

    /// The chart as it is on screen, once there is one.
    pub fn chart<'a>(&'a self, workbench: &'a Workbench, theme: &'a Theme) -> Option<Chart<'a>> {
        let chart_data = self.recorder.as_ref()?.recorded(workbench)?;
        Some(Chart::new(
            workbench.run(),
            chart_data,
            theme,
            self.options(workbench),
        ))
    }

    fn options(&self, workbench: &Workbench) -> ChartOptions {
        ChartOptions {
            size: self.size.unwrap_or(UNSEEN_SIZE),
            view: self.view(workbench),
            selected: workbench.inspected(),
            hides_future: self.hides_future,
        }
    }

    /// The chart, for questions that its colors have no part in.
    fn geometry<'a>(&'a self, workbench: &'a Workbench) -> Option<Chart<'a>> {
        self.chart(workbench, &Theme::LIGHT)
    }

    /// The first and last round in view.
    pub fn rounds(&self, workbench: &Workbench) -> Option<(u64, u64)> {
        let recorded = || {
            let chart_data = self.geometry(workbench)?.chart_data;
            Some((chart_data.from, chart_data.to))
        };
        self.window.chosen_rounds().or_else(recorded)
    }

    pub fn markers(&self, workbench: &Workbench) -> Vec<Marker> {
        let mut markers = Vec::new();
        if self.geometry(workbench).is_none() {
            return markers;
        }
        let mut last_x = f64::MIN;
        for (round, _, _) in workbench.run().event_rounds() {
            let is_hidden = self.hides_future && round > workbench.round();
            if markers.len() == MOST_MARKERS || is_hidden {
                break;
            }
            if !self.axis.shows(round) || self.axis.x(round) - last_x < MARKER_WIDTH {
                continue;
            }
            last_x = self.axis.x(round);
            let drag = self.drag.filter(|drag| drag.from == round);
            let shown_round = drag.map_or(round, |drag| drag.to);
            markers.push(Marker {
                round,
                shown_round,
                x: self.axis.x(shown_round),
            });
        }
        markers
    }

    pub fn follow(&mut self, change: Change) {
        if matches!(change, Change::Opened | Change::Restarted) {
            self.window.fit();
        }
        if change == Change::Opened {
            self.view = None;
            self.rows_at_opening = None;
        }
    }

    /// Gives what else is to be done, such as a move through time.
    pub fn apply(&mut self, command: TimelineCommand, workbench: &Workbench) -> Option<FollowUp> {
        let round = workbench.run().round();
        match command {
            TimelineCommand::Resize(size) => self.size = size,
            TimelineCommand::ZoomIn => self.window.zoom(self.rounds(workbench)?, round, 0.5),
            TimelineCommand::ZoomOut => self.window.zoom(self.rounds(workbench)?, round, 2.0),
            TimelineCommand::Fit => self.window.fit(),
            TimelineCommand::ScrollRows(rows) => self.window.scroll_rows(rows),
            TimelineCommand::Press(at) => return self.press(at, workbench),
            TimelineCommand::Scrub(x) => return self.scrub(x, workbench),
            TimelineCommand::Wheel { x, wheel } => self.turn_wheel(x, wheel, workbench),
            TimelineCommand::Show(view) => self.view = Some(view),
            TimelineCommand::GrabMarker(from) => self.drag = Some(Drag { from, to: from }),
            TimelineCommand::DragMarker(x) => {
                let drag = self.drag.as_mut()?;
                let is_home = (x - self.axis.x(drag.from)).abs() < 5.0;
                drag.to = if is_home {
                    drag.from
                } else {
                    self.axis.round(x)
                };
            }
            TimelineCommand::ReleaseMarker(round) => {
                return Some(match self.drag.take() {
                    Some(Drag { from, to }) if from != to => {
                        Edit::MoveEvents { from, to: Some(to) }.into()
                    }
                    _ => FollowUp::ShowEvent(round),
                });
            }
        }
        None
    }

    fn is_on_axis(&self, x: f64) -> bool {
        x > self.axis.x(0) - AXIS_MARGIN
    }

    /// A press on a row's name selects its node.
    fn press(&mut self, at: Point, workbench: &Workbench) -> Option<FollowUp> {
        if self.is_on_axis(at.x) {
            return self.scrub(at.x, workbench);
        }
        let slot = self.geometry(workbench)?.row_at(at.y)?;
        Some(FollowUp::Reveal(vec![workbench.id(slot)]))
    }

    fn scrub(&mut self, x: f64, workbench: &Workbench) -> Option<FollowUp> {
        let chart_data = self.geometry(workbench)?.chart_data;
        if !self.is_on_axis(x) {
            return None;
        }
        // A wake-up close to the pointer draws it, or on a long run none could be hit.
        let distance = |round: u64| (self.axis.x(round) - x).abs();
        let wakes = chart_data.rows.iter().flat_map(|row| &row.wakes);
        let nearest = wakes
            .map(|wake| wake.round)
            .filter(|&round| self.axis.scale < 4.0 && distance(round) < 4.0)
            .min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        let round = nearest.unwrap_or(self.axis.round(x));
        // Past the horizon the view turns pages, which must not happen under the pointer.
        if chart_data.from > 0 {
            self.window.hold((chart_data.from, chart_data.to));
        }
        Some(Control::GoTo(round.min(MAX_ROUND)).into())
    }

    pub fn scrolls_rows(&self, workbench: &Workbench) -> bool {
        self.view(workbench) == ChartView::Rows
            && workbench.topology().slot_count() > self.capacity()
    }

    fn turn_wheel(&mut self, x: f64, wheel: Wheel, workbench: &Workbench) {
        let (Some(rounds), Some(size)) = (self.rounds(workbench), self.size) else {
            return;
        };
        let mut delta = self.wheel.read(wheel).delta();
        if wheel.shift {
            delta = Point::new(delta.x + delta.y, 0.0);
        }
        let rows_scroll = self.scrolls_rows(workbench);
        if delta.x.abs() > delta.y.abs() {
            self.window.shift(rounds, delta.x / size.x);
        } else if rows_scroll && !wheel.ctrl {
            let rows = (delta.y / 25.0).abs().ceil().copysign(delta.y);
            self.window.scroll_rows(rows as isize);
        } else {
            let factor = libm::exp(delta.y.clamp(-100.0, 100.0) * 0.004);
            self.window.zoom(rounds, self.axis.round(x), factor);
        }
    }

    /// Lets go of the recording, while nothing shows it.
    pub fn rest(&mut self) {
        self.recorder = None;
    }

    /// Brings the chart up to date, as far as time allows.
    pub fn work(&mut self, workbench: &Workbench, hides_future: bool, deadline: Deadline) {
        self.hides_future = hides_future;
        self.lanes = Chart::program_lanes(workbench.run().scenario());
        self.rows_at_opening
            .get_or_insert(workbench.topology().slot_count());
        let capacity = self.capacity();
        self.recorder
            .take_if(|recorder| !recorder.is_for(workbench));
        let recorder = self
            .recorder
            .get_or_insert_with(|| Recorder::new(workbench));
        let Some(horizon) = recorder.find_horizon(deadline) else {
            return;
        };
        let rounds = self
            .window
            .rounds(workbench, (!hides_future).then_some(horizon));
        let rows = self.window.rows(workbench, capacity);
        let is_new = recorder.record(workbench.run(), rounds, &rows, deadline);
        if let Some(chart) = self.geometry(workbench)
            && (is_new || self.drawn != Some(chart.options))
        {
            let options = chart.options;
            self.axis = chart.axis();
            self.drawn = Some(options);
            self.revision += 1;
        }
    }
}
