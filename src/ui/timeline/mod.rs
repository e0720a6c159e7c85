//! The wake chart as a timeline: painting it, and scrubbing.

mod markers;
mod window;

use web_sys::Element;
use yew::prelude::*;

use super::app::{App, Message};
use super::browser::point_in;
use super::canvas::Surface;
use super::icons::Icon;
use super::widgets::{icon_button, tag, when};
use crate::limits::MAX_ROUND;
use crate::network::{Point, Slot};
use crate::scene::{Chart, Chronicle, Theme, TimeAxis};
use window::Lookahead;

#[derive(Default)]
pub struct Timeline {
    pub canvas: NodeRef,
    /// Shown while presenting too.
    pub presented: bool,
    /// The rounds in view, if the user chose them.
    window: Option<(u64, u64)>,
    first_row: usize,
    lookahead: Option<Lookahead>,
    recording: Option<Chronicle>,
    shown: Option<Chronicle>,
    axis: TimeAxis,
    size: Point,
    /// The chart without its cursor, and what it was painted for.
    backdrop: Option<(Surface, &'static Theme, Option<Slot>)>,
    painted: Option<(u64, bool, web_sys::HtmlCanvasElement)>,
    /// The round in which the view last followed the run.
    followed: u64,
    /// An event being dragged: its round, and where it would land.
    dragging: Option<(u64, u64)>,
}

impl Timeline {
    pub fn reset(&mut self) {
        (self.window, self.first_row) = (None, 0);
    }

    pub fn is_busy(&self) -> bool {
        self.recording.is_some()
            || self
                .lookahead
                .as_ref()
                .is_some_and(|lookahead| lookahead.scout.is_some())
    }

    fn in_view(&self) -> Option<(u64, u64)> {
        self.window
            .or(self.shown.as_ref().map(|shown| (shown.from, shown.to)))
    }

    /// Scales the stretch in view about `pivot`, and then moves it by a share of its length.
    fn reframe(&mut self, pivot: u64, factor: f64, shift: f64) {
        let Some((from, to)) = self.in_view() else {
            return;
        };
        let (pivot, span) = (pivot.clamp(from, to), (to - from) as f64);
        let wanted = if factor > 1.0 {
            (span * factor).ceil()
        } else {
            (span * factor).floor()
        }
        .clamp(6.0, MAX_ROUND as f64);
        let nudge = if shift == 0.0 {
            0.0
        } else {
            (shift * span).abs().ceil().copysign(shift)
        };
        let from = ((pivot as f64 - (pivot - from) as f64 * wanted / span + nudge).round() as u64)
            .min(MAX_ROUND - wanted as u64);
        self.window = Some((from, from + wanted as u64));
    }
}

impl App {
    /// The chart as it is on screen, once there is one.
    pub fn chart(&self) -> Option<(Chart<'_>, &TimeAxis)> {
        let (run, timeline) = (&self.bench.run, &self.timeline);
        let chart = Chart {
            run,
            chronicle: timeline.shown.as_ref()?,
            size: timeline.size,
            theme: self.theme,
            selected: self.bench.inspected(),
        };
        Some((chart, &timeline.axis))
    }

    pub fn paint_timeline(&mut self) {
        let Some(surface) = Surface::on_page(&self.timeline.canvas) else {
            return;
        };
        let Some((chart, axis)) = self.chart() else {
            return surface.clear(self.theme.background);
        };
        let state = Some((
            self.bench.run.round(),
            self.awaits_answer(),
            surface.canvas.clone(),
        ));
        let fits = |(it, theme, selected): &&(Surface, _, _)| {
            (it.size, it.scale, *theme, *selected)
                == (surface.size, surface.scale, self.theme, chart.selected)
        };
        let kept = self
            .timeline
            .backdrop
            .as_ref()
            .filter(fits)
            .map(|backdrop| &backdrop.0);
        if kept.is_some() && self.timeline.painted == state {
            return;
        }
        let fresh = kept
            .is_none()
            .then(|| Surface::offscreen(surface.size, surface.scale))
            .flatten()
            .inspect(|fresh| {
                fresh.clear(self.theme.background);
                fresh.paint(&chart.scene(axis));
            });
        kept.or(fresh.as_ref())
            .inspect(|backdrop| surface.copy(backdrop));
        surface.paint(&chart.cursor(axis, self.awaits_answer()));
        if let Some(fresh) = fresh {
            self.timeline.backdrop = Some((fresh, self.theme, chart.selected));
        }
        self.timeline.painted = state;
    }

    pub fn timeline_view(&self) -> Html {
        let (timeline, run) = (&self.timeline, &self.bench.run);
        let (count, room) = (
            run.topology().slot_count(),
            Chart::capacity(timeline.size.y),
        );
        let (from, to) = timeline.in_view().unwrap_or((0, 1));
        let down = self.scope.callback(|event: PointerEvent| {
            let canvas: Element = event.target_unchecked_into();
            _ = canvas.set_pointer_capture(event.pointer_id());
            let at = point_in(&canvas, &event);
            Message::change(move |app| app.press_timeline(at))
        });
        let moved = self.scope.batch_callback(|event: PointerEvent| {
            let canvas: Element = event.target_unchecked_into();
            let x = point_in(&canvas, &event).x;
            canvas
                .has_pointer_capture(event.pointer_id())
                .then(|| Message::change(move |app| app.scrub(x)))
        });
        let wheel = self.scope.callback(move |event: WheelEvent| {
            event.prevent_default();
            Message::change(move |app| app.wheel_timeline(&event, count > room))
        });
        let zoom = |label, icon, factor| {
            icon_button(
                label,
                icon,
                self.on(move |app| app.timeline.reframe(app.bench.run.round(), factor, 0.0)),
            )
        };
        let scroll = |label, icon, rows: isize| {
            let onclick = self.on(move |app| {
                app.timeline.first_row = app.timeline.first_row.saturating_add_signed(rows)
            });
            when(count > room, || icon_button(label, icon, onclick))
        };
        let page = (room / 2).max(1) as isize;
        let controls = [
            zoom("Zoom the chart in", Icon::Plus, 0.5),
            zoom("Zoom the chart out", Icon::Minus, 2.0),
            icon_button(
                "Fit the chart",
                Icon::Fit,
                self.on(|app| app.timeline.reset()),
            ),
            self.term_shown_as("Wake chart", Icon::Help.view()),
            scroll("Earlier rows", Icon::Up, -page),
            scroll("Later rows", Icon::Down, page),
        ];
        html! {
            <section class="timeline" aria-label="Wake chart" style={format!("--wanted:{}px", Chart::height_for(count.min(40), 17.0))}>
                <div class="view">
                    <canvas ref={&timeline.canvas} tabindex="0" role="slider" aria-label="Timeline"
                        aria-valuemin={from.min(run.round()).to_string()} aria-valuemax={to.max(run.round()).to_string()}
                        aria-valuenow={run.round().to_string()} onpointerdown={down} onpointermove={moved} onwheel={wheel} />
                    { self.markers() }
                </div>
                { tag("div", "chart-tools", controls) }
            </section>
        }
    }

    fn press_timeline(&mut self, at: Point) {
        let Some((chart, axis)) = self.chart() else {
            return;
        };
        match chart.row_at(at.y).filter(|_| at.x < axis.x(0) - 12.0) {
            Some(slot) => self.reveal(vec![self.bench.id(slot)]),
            None => self.scrub(at.x),
        }
    }

    /// A wake-up close to the pointer draws it, or on a long run none could be hit.
    fn scrub(&mut self, x: f64) {
        let Some((chart, axis)) = self.chart().filter(|(_, axis)| x > axis.x(0) - 12.0) else {
            return;
        };
        let wakes = chart
            .chronicle
            .rows
            .iter()
            .flat_map(|row| &row.wakes)
            .map(|wake| ((axis.x(wake.round) - x).abs(), wake.round));
        let near = wakes
            .filter(|wake| wake.0 < 4.0 && axis.scale < 4.0)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let (round, view) = (
            near.map_or(axis.round(x), |wake| wake.1),
            (chart.chronicle.from, chart.chronicle.to),
        );
        // Past the story the view turns pages, which must not happen under the pointer.
        if view.0 > 0 {
            self.timeline.window = Some(view);
        }
        self.go_to(round.min(MAX_ROUND));
    }

    fn wheel_timeline(&mut self, event: &WheelEvent, rows_scroll: bool) {
        let timeline = &mut self.timeline;
        let pivot = timeline.axis.round(f64::from(event.offset_x()));
        let (across, down) = if event.shift_key() {
            (event.delta_y() + event.delta_x(), 0.0)
        } else {
            (event.delta_x(), event.delta_y())
        };
        if across.abs() > down.abs() {
            timeline.reframe(pivot, 1.0, across / timeline.size.x);
        } else if rows_scroll && !event.ctrl_key() {
            timeline.first_row = timeline
                .first_row
                .saturating_add_signed((down / 25.0).abs().ceil().copysign(down) as isize);
        } else {
            timeline.reframe(pivot, libm::exp(down.clamp(-100.0, 100.0) * 0.004), 0.0);
        }
    }
}
