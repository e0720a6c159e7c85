//! The wake chart as a timeline: which rounds and rows it shows, scrubbing, and event markers.

use web_sys::Element;
use yew::prelude::*;

use super::app::{App, Message};
use super::browser::{self, point_in};
use super::canvas::{Surface, size_of};
use super::icons::Icon;
use super::panel::Tab;
use super::player::SLICE;
use super::widgets::{icon_button, tag, when};
use crate::engine::{Goal, Halt, Run};
use crate::limits::MAX_ROUND;
use crate::network::{Point, Slot};
use crate::scene::{Chart, Chronicle, Theme, TimeAxis, grouped};

/// The work spent looking ahead for the end of the run.
const SCOUTING: u64 = 40_000_000;
const MARKERS: usize = 60;

/// Two cursors on the run on screen: one finds where it ends, and one records the chart.
struct Lookahead {
    revision: u64,
    scout: Option<Run>,
    /// The round of the last convergence, or as far as the scout got.
    end: u64,
    /// A stretch that shows the run's rhythm after that.
    rhythm: u64,
    recorder: Run,
}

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
        self.recording.is_some() || self.lookahead.as_ref().is_some_and(|lookahead| lookahead.scout.is_some())
    }

    fn in_view(&self) -> Option<(u64, u64)> {
        self.window.or(self.shown.as_ref().map(|shown| (shown.from, shown.to)))
    }

    /// Scales the stretch in view about `pivot`, and then moves it by a share of its length.
    fn reframe(&mut self, pivot: u64, factor: f64, shift: f64) {
        let Some((from, to)) = self.in_view() else { return };
        let (pivot, span) = (pivot.clamp(from, to), (to - from) as f64);
        let wanted = if factor > 1.0 { (span * factor).ceil() } else { (span * factor).floor() }
            .clamp(6.0, MAX_ROUND as f64);
        let nudge = if shift == 0.0 { 0.0 } else { (shift * span).abs().ceil().copysign(shift) };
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

    /// Brings the chart's data up to date, as far as time allows.
    pub fn chronicle(&mut self, deadline: f64) {
        let Some(size) = size_of(&self.timeline.canvas) else {
            self.timeline = Timeline {
                canvas: self.timeline.canvas.clone(),
                window: self.timeline.window,
                presented: self.timeline.presented,
                ..Timeline::default()
            };
            return;
        };
        let mut changed = std::mem::replace(&mut self.timeline.size, size) != size;
        if self.scout(deadline) {
            let ((from, to), rows) = (self.rounds_in_view(), self.rows_in_view());
            let timeline = &mut self.timeline;
            let is_wanted = |it: &Chronicle| {
                (it.from, it.to) == (from, to) && it.rows.iter().map(|row| row.slot).eq(rows.iter().copied())
            };
            if !timeline.recording.as_ref().or(timeline.shown.as_ref()).is_some_and(is_wanted) {
                timeline.recording = Some(Chronicle::new(&self.bench.run, &rows, from, to));
            }
            if let (Some(recording), Some(lookahead)) = (&mut timeline.recording, &mut timeline.lookahead) {
                recording.work(&mut lookahead.recorder, SLICE);
                while !recording.is_complete() && browser::now() < deadline {
                    recording.work(&mut lookahead.recorder, SLICE);
                }
            }
            if let Some(recorded) = timeline.recording.take_if(|recording| recording.is_complete()) {
                (timeline.shown, changed) = (Some(recorded), true);
            }
        }
        if let Some((chart, _)) = self.chart().filter(|_| changed) {
            (self.timeline.axis, self.timeline.backdrop) = (chart.axis(), None);
        }
    }

    /// Looks for the end of the run, and tells whether that is done.
    fn scout(&mut self, deadline: f64) -> bool {
        let (timeline, run, revision) = (&mut self.timeline, &self.bench.run, self.bench.revision);
        if timeline.lookahead.as_ref().is_none_or(|lookahead| lookahead.revision != revision) {
            (timeline.shown, timeline.recording, timeline.backdrop, timeline.painted) =
                (None, None, None, None);
            timeline.lookahead = Some(Lookahead {
                revision,
                scout: Some(run.fork()),
                end: 0,
                rhythm: 0,
                recorder: run.fork(),
            });
        }
        let Some(lookahead) = &mut timeline.lookahead else { return false };
        while let Some(scout) = &mut lookahead.scout {
            let halt = scout.pursue(Goal::End, SLICE);
            if halt != Halt::Budget || scout.steps() > SCOUTING {
                lookahead.end = scout.legitimate_at().unwrap_or(scout.round());
                lookahead.rhythm =
                    (3 * scout.episode().livelock.unwrap_or(scout.description().longest_sleep))
                        .clamp(20, MAX_ROUND);
                lookahead.scout = None;
            } else if browser::now() > deadline {
                return false;
            }
        }
        true
    }

    /// The user's choice while the run is within it; else the whole story; else a page around now.
    fn rounds_in_view(&mut self) -> (u64, u64) {
        let (round, timeline) = (self.round(), &mut self.timeline);
        let moved = std::mem::replace(&mut timeline.followed, round) != round;
        if let Some((from, to)) = &mut timeline.window {
            if moved && !(*from..=*to).contains(&round) {
                let span = *to - *from;
                *from = round.saturating_sub(if round < *from { span - span / 8 } else { span / 8 });
                *to = *from + span;
            }
            return (*from, *to);
        }
        let (end, rhythm) =
            timeline.lookahead.as_ref().map_or((0, 20), |lookahead| (lookahead.end, lookahead.rhythm));
        let last_caption =
            self.bench.run.scenario().captions.iter().map(|caption| caption.round).max().unwrap_or(0);
        let story =
            if end == 0 { rhythm } else { end + (end / 5).max(4) }.max(last_caption + last_caption / 10);
        match [story, story + rhythm].into_iter().find(|&to| round <= to) {
            Some(to) => (0, to),
            None => {
                let page = round - (round - story) % rhythm;
                (page.saturating_sub(rhythm / 8), page + rhythm + rhythm / 8)
            }
        }
    }

    /// All rows if they fit. Otherwise the selected node and its neighbors lead, and the rest scroll.
    fn rows_in_view(&mut self) -> Vec<Slot> {
        let (topology, room) = (self.bench.run.topology(), Chart::capacity(self.timeline.size.y));
        let (count, mut rows) = (topology.slot_count(), Vec::new());
        if let Some(slot) = self.bench.inspected().filter(|_| count > room) {
            rows.extend([slot].iter().chain(topology.neighbors(slot)).take(room - room / 3));
        }
        self.timeline.first_row = self.timeline.first_row.min(count.saturating_sub(room - rows.len()));
        let rest: Vec<_> = (self.timeline.first_row as Slot..count as Slot)
            .filter(|slot| !rows.contains(slot))
            .take(room - rows.len())
            .collect();
        [rows, rest].concat()
    }

    pub fn paint_timeline(&mut self) {
        let Some(surface) = Surface::on_page(&self.timeline.canvas) else { return };
        let Some((chart, axis)) = self.chart() else { return surface.clear(self.theme.background) };
        let state = Some((self.bench.run.round(), self.awaits_answer(), surface.canvas.clone()));
        let fits = |(it, theme, selected): &&(Surface, _, _)| {
            (it.size, it.scale, *theme, *selected)
                == (surface.size, surface.scale, self.theme, chart.selected)
        };
        let kept = self.timeline.backdrop.as_ref().filter(fits).map(|backdrop| &backdrop.0);
        if kept.is_some() && self.timeline.painted == state {
            return;
        }
        let fresh =
            kept.is_none().then(|| Surface::offscreen(surface.size, surface.scale)).flatten().inspect(
                |fresh| {
                    fresh.clear(self.theme.background);
                    fresh.paint(&chart.scene(axis));
                },
            );
        kept.or(fresh.as_ref()).inspect(|backdrop| surface.copy(backdrop));
        surface.paint(&chart.cursor(axis, self.awaits_answer()));
        if let Some(fresh) = fresh {
            self.timeline.backdrop = Some((fresh, self.theme, chart.selected));
        }
        self.timeline.painted = state;
    }

    pub fn timeline_view(&self) -> Html {
        let (timeline, run) = (&self.timeline, &self.bench.run);
        let (count, room) = (run.topology().slot_count(), Chart::capacity(timeline.size.y));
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
            canvas.has_pointer_capture(event.pointer_id()).then(|| Message::change(move |app| app.scrub(x)))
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
            let onclick = self
                .on(move |app| app.timeline.first_row = app.timeline.first_row.saturating_add_signed(rows));
            when(count > room, || icon_button(label, icon, onclick))
        };
        let page = (room / 2).max(1) as isize;
        let controls = [
            zoom("Zoom the chart in", Icon::Plus, 0.5),
            zoom("Zoom the chart out", Icon::Minus, 2.0),
            icon_button("Fit the chart", Icon::Fit, self.on(|app| app.timeline.reset())),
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
        let Some((chart, axis)) = self.chart() else { return };
        match chart.row_at(at.y).filter(|_| at.x < axis.x(0) - 12.0) {
            Some(slot) => self.reveal(vec![self.bench.id(slot)]),
            None => self.scrub(at.x),
        }
    }

    /// A wake-up close to the pointer draws it, or on a long run none could be hit.
    fn scrub(&mut self, x: f64) {
        let Some((chart, axis)) = self.chart().filter(|(_, axis)| x > axis.x(0) - 12.0) else { return };
        let wakes = chart
            .chronicle
            .rows
            .iter()
            .flat_map(|row| &row.wakes)
            .map(|wake| ((axis.x(wake.round) - x).abs(), wake.round));
        let near = wakes.filter(|wake| wake.0 < 4.0 && axis.scale < 4.0).min_by(|a, b| a.0.total_cmp(&b.0));
        let (round, view) =
            (near.map_or(axis.round(x), |wake| wake.1), (chart.chronicle.from, chart.chronicle.to));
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
            timeline.first_row =
                timeline.first_row.saturating_add_signed((down / 25.0).abs().ceil().copysign(down) as isize);
        } else {
            timeline.reframe(pivot, libm::exp(down.clamp(-100.0, 100.0) * 0.004), 0.0);
        }
    }

    fn markers(&self) -> Html {
        let timeline = &self.timeline;
        let rounds = self
            .bench
            .run
            .event_rounds()
            .map(|event| event.0)
            .filter(|&round| timeline.shown.is_some() && timeline.axis.shows(round));
        let marker = |(index, round): (usize, u64)| {
            let shown = timeline.dragging.filter(|drag| drag.0 == round).map_or(round, |drag| drag.1);
            let down = self.with(move |app, event: PointerEvent| {
                _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
                app.timeline.dragging = Some((round, round));
            });
            let moved = self.with(move |app, event: PointerEvent| {
                let x = app.timeline.canvas.cast().map_or(0.0, |canvas| point_in(&canvas, &event).x);
                let (axis, dragging) = (&app.timeline.axis, &mut app.timeline.dragging);
                *dragging = dragging.map(|(from, _)| {
                    (from, if (x - axis.x(from)).abs() < 5.0 { from } else { axis.round(x) })
                });
            });
            let click = self.on(move |app| match app.timeline.dragging.take() {
                Some((from, to)) if from != to => app.move_events(from, Some(to)),
                _ => {
                    app.go_to(round);
                    app.panel.tab = Tab::Events;
                }
            });
            let key = self.with(move |app, event: KeyboardEvent| match event.key().as_str() {
                "ArrowLeft" => app.move_events(round, Some(round.saturating_sub(1))),
                "ArrowRight" => app.move_events(round, Some(round + 1)),
                "Delete" | "Backspace" => app.move_events(round, None),
                _ => {}
            });
            html! {
                <button key={index} type="button" class="marker" style={format!("left:{:.1}px", timeline.axis.x(shown))}
                    aria-label={format!("Event at {}", grouped(shown))} title="Drag or use the arrows to move it; Delete removes it"
                    onpointerdown={down} onpointermove={moved} onclick={click} onkeydown={key}>{ Icon::Fault.view() }</button>
            }
        };
        // Markers that would cover one another are left to the Events tab.
        let mut last = f64::MIN;
        let apart = rounds.filter(|&round| {
            timeline.axis.x(round) - last >= 24.0 && (last = timeline.axis.x(round), true).1
        });
        apart.take(MARKERS).enumerate().map(marker).collect()
    }

    /// Moves the events of one round to another, or removes them.
    pub fn move_events(&mut self, from: u64, to: Option<u64>) {
        self.amend(|scenario| scenario.reschedule(from, to.map(|to| to.min(MAX_ROUND))));
    }
}
