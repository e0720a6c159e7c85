//! The chart's canvas, its buttons, and the events' markers.

use web_sys::Element;
use yew::prelude::*;

use crate::app::editing::Edit;
use crate::app::lesson::Lesson;
use crate::app::timeline::{Marker, TimelineCommand};
use crate::app::{App, Command};
use crate::numbers::grouped;
use crate::scene::{Chart, ChartView};
use crate::ui::browser::element;
use crate::ui::browser::input;
use crate::ui::canvas::{PLAIN_FONT_SIZE, WAKE_CHART, magnified_point};
use crate::ui::glossary::{Term, chart_name};
use crate::ui::widgets::{Button, Glyph, Icon, IconButton, sending, use_send};

/// The chart asks for room for up to so many rows, of this height in pixels.
const WANTED_ROWS: usize = 40;
const ROW_HEIGHT: f64 = 17.0;

/// The wake chart, for the app as it is.
pub fn timeline(app: &App) -> Html {
    let workbench = app.workbench();
    let timeline = app.timeline();
    let round = workbench.run().round();
    let (from, to) = timeline.rounds(workbench).unwrap_or((0, 1));
    let rows = app
        .lesson()
        .map_or(timeline.wanted_rows(workbench), Lesson::most_nodes);
    let own_lanes = Chart::program_lanes(workbench.run().scenario());
    let lanes = app.lesson().map_or(0, Lesson::most_lanes).max(own_lanes);
    let page = (timeline.capacity() / 2).max(1) as isize;
    let page = timeline.scrolls_rows(workbench).then_some(page);
    let view = timeline.view(workbench);
    let style = format!(
        "--wanted:{:.2}em",
        Chart::height_for(rows.min(WANTED_ROWS), ROW_HEIGHT, lanes) / PLAIN_FONT_SIZE
    );
    let name = chart_name(view, workbench.run().unit());
    html! {
        <section class={classes!("timeline", (lanes > 0).then_some("laned"))} aria-label={name} {style}>
            <div class="view">
                <ChartCanvas {round} from={from.min(round)} to={to.max(round)} />
                <>
                    // Keyed by place, so that a marker keeps the focus as it moves.
                    for (index, marker) in timeline.markers(workbench).into_iter().enumerate() {
                        <EventMarker key={index} {marker} />
                    }
                </>
                { breach_markers(app) }
            </div>
            <ChartTools {name} {view} {page} />
        </section>
    }
}

/// Where the run has broken a claim. Of those that would cover one another, the first is shown.
fn breach_markers(app: &App) -> Html {
    let axis = app.timeline().axis();
    let mut breaches: Vec<_> = app.breaches().filter(|it| axis.shows(it.round)).collect();
    breaches.dedup_by(|next, first| (axis.x(next.round) - axis.x(first.round)).abs() < 24.0);
    html! {
        for breach in breaches {
            <span class="breach-marker" style={format!("left:{:.3}em", axis.x(breach.round) / PLAIN_FONT_SIZE)}>
                <IconButton
                    label={format!("Here the run {}", breach.clause)}
                    icon={Glyph::Warning}
                    command={Command::ShowBreach(breach.round, breach.node)}
                />
            </span>
        }
    }
}

#[derive(PartialEq, Properties)]
struct ChartCanvasProps {
    round: u64,
    from: u64,
    to: u64,
}

#[component]
fn ChartCanvas(props: &ChartCanvasProps) -> Html {
    let send = use_send().reform(Command::Timeline);
    let onpointerdown = send.reform(|event: PointerEvent| {
        let canvas: Element = event.target_unchecked_into();
        _ = canvas.set_pointer_capture(event.pointer_id());
        TimelineCommand::Press(magnified_point(&canvas, &event))
    });
    let onwheel = sending(&send, |event: &WheelEvent| {
        Some(TimelineCommand::Wheel {
            x: magnified_point(&event.target_unchecked_into(), event).x,
            wheel: input::claim_wheel(event)?,
        })
    });
    html! {
        <canvas
            id={WAKE_CHART}
            tabindex="0"
            role="slider"
            aria-label="Timeline"
            aria-valuemin={props.from.to_string()}
            aria-valuemax={props.to.to_string()}
            aria-valuenow={props.round.to_string()}
            {onpointerdown}
            onpointermove={while_dragging(send.reform(TimelineCommand::Scrub))}
            {onwheel}
        />
    }
}

/// Passes on how far along the chart a pointer is, while the event's target holds it.
fn while_dragging(on_move: Callback<f64>) -> Callback<PointerEvent> {
    Callback::from(move |event: PointerEvent| {
        let target: Element = event.target_unchecked_into();
        if let Some(canvas) = element(WAKE_CHART)
            && target.has_pointer_capture(event.pointer_id())
        {
            on_move.emit(magnified_point(&canvas, &event).x);
        }
    })
}

#[derive(PartialEq, Properties)]
struct EventMarkerProps {
    marker: Marker,
}

#[component]
fn EventMarker(props: &EventMarkerProps) -> Html {
    let send = use_send();
    let Marker {
        round,
        shown_round,
        x,
    } = props.marker;
    let onpointerdown = send.reform(move |event: PointerEvent| {
        _ = event
            .target_unchecked_into::<Element>()
            .set_pointer_capture(event.pointer_id());
        TimelineCommand::GrabMarker(round).into()
    });
    let onpointermove = while_dragging(send.reform(|x| TimelineCommand::DragMarker(x).into()));
    let onclick = send.reform(move |_| TimelineCommand::ReleaseMarker(round).into());
    let onkeydown = move |event: KeyboardEvent| {
        let to = match event.key().as_str() {
            "ArrowLeft" => Some(round.saturating_sub(1)),
            "ArrowRight" => Some(round + 1),
            "Delete" | "Backspace" => None,
            _ => return,
        };
        send.emit(Edit::MoveEvents { from: round, to }.into());
    };
    html! {
        <button
            type="button"
            class="marker"
            style={format!("left:{:.3}em", x / PLAIN_FONT_SIZE)}
            aria-label={format!("Event at {}", grouped(shown_round))}
            title="Drag or use the arrows to move it; Delete removes it"
            {onpointerdown}
            {onpointermove}
            {onclick}
            {onkeydown}
        >
            <Icon glyph={Glyph::Fault} />
        </button>
    }
}

#[derive(PartialEq, Properties)]
struct ChartToolsProps {
    name: &'static str,
    view: ChartView,
    /// The rows that one press scrolls by, if not all fit.
    page: Option<isize>,
}

#[component]
fn ChartTools(props: &ChartToolsProps) -> Html {
    use TimelineCommand::{Fit, ScrollRows, Show, ZoomIn, ZoomOut};
    let is_plot = props.view == ChartView::Convergence;
    html! {
        <div class="chart-tools">
            <Button
                label="Convergence"
                hint="Plot the whole network, in place of a row for each node"
                icon={Glyph::Plot}
                class="icon-only"
                pressed={is_plot}
                command={Show(if is_plot { ChartView::Rows } else { ChartView::Convergence })}
            />
            <Term name={props.name} face={html! { <Icon glyph={Glyph::Help} /> }} />
            <IconButton label="Zoom the chart in" icon={Glyph::Plus} command={ZoomIn} />
            <IconButton label="Zoom the chart out" icon={Glyph::Minus} command={ZoomOut} />
            <IconButton label="Fit the chart" icon={Glyph::Fit} command={Fit} />
            if let Some(page) = props.page {
                <IconButton label="Earlier rows" icon={Glyph::Up} command={ScrollRows(-page)} />
                <IconButton label="Later rows" icon={Glyph::Down} command={ScrollRows(page)} />
            }
        </div>
    }
}
