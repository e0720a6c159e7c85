//! The graph's canvas, with its legend and zoom buttons.

use web_sys::Element;
use yew::prelude::*;

use super::{daemon, map, tools};
use crate::app::panel::PanelCommand;
use crate::app::stage::{StageCommand, Tool};
use crate::app::{App, Command};
use crate::network::Point;
use crate::numbers::counted;
use crate::ui::browser::input;
use crate::ui::canvas::GRAPH;
use crate::ui::widgets::{Button, Glyph, IconButton, Legend, LegendSource, sending, use_send};

/// The stage, for the app as it is.
pub fn stage(app: &App, with_tools: bool) -> Html {
    let workbench = app.workbench();
    let legend = LegendSource {
        description: workbench.run().description().clone(),
        detail: app.stage().detail(workbench),
        shows_heat: app.stage().shows_heat(),
    };
    html! {
        <section class="stage" aria-label="Network">
            if with_tools {
                { tools::tools(app) }
            }
            <div class="views">
                <GraphCanvas
                    nodes={workbench.topology().node_count()}
                    edges={workbench.topology().edge_count()}
                    tool={app.stage().tool()}
                    is_navigating={app.stage().is_navigating()}
                    is_laying_out={workbench.arrangement().progress().is_some()}
                >
                    if app.stage().tool() == Tool::Daemon {
                        { daemon::prompt(app) }
                    }
                    { breach_flag(app) }
                </GraphCanvas>
                { map::map(app) }
            </div>
            if workbench.run().scenario().draft.is_some() && with_tools {
                <p class="stale-note" role="status">{ "Stale: the last text that ran" }</p>
            }
            <div class="stage-foot">
                <Legend sources={vec![legend]} theme={app.theme()} />
                <ZoomButtons />
                { map::opener(app) }
                if let Some(answer) = app.panel().answer(workbench) {
                    // It shows only where the Node tab is out of sight.
                    <div class="why">
                        <p>{ answer }</p>
                        <IconButton label="Hide the explanation" icon={Glyph::Close} command={PanelCommand::DropQuestion} />
                    </div>
                }
            </div>
        </section>
    }
}

/// The latest claim that the run has broken.
fn breach_flag(app: &App) -> Html {
    html! {
        if let Some(breach) = app.breaches().last() {
            <Button
                label={format!("This run {}", breach.clause)}
                hint={breach.values.clone()}
                icon={Glyph::Warning}
                class="breach"
                command={Command::ShowBreach(breach.round, breach.node)}
            />
        }
    }
}

#[component]
fn ZoomButtons() -> Html {
    html! {
        <div class="zoom">
            <IconButton label="Zoom out" icon={Glyph::Minus} command={StageCommand::ZoomOut} />
            <IconButton label="Zoom in" icon={Glyph::Plus} command={StageCommand::ZoomIn} />
            <IconButton label="Fit the graph" icon={Glyph::Fit} command={StageCommand::Fit} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct GraphCanvasProps {
    nodes: usize,
    edges: usize,
    tool: Tool,
    is_navigating: bool,
    is_laying_out: bool,
    /// What lies over it.
    children: Html,
}

#[component]
fn GraphCanvas(props: &GraphCanvasProps) -> Html {
    let send = use_send().reform(Command::Stage);
    let name = format!(
        "Graph of {} and {}. Arrow keys select nodes.",
        counted(props.nodes as u64, "node"),
        counted(props.edges as u64, "edge")
    );
    let class = classes!(
        props.is_navigating.then_some("navigating"),
        (props.tool != Tool::Select).then_some("aiming"),
        props.is_laying_out.then_some("placing"),
    );
    html! {
        <div class="view">
            <canvas
                id={GRAPH}
                {class}
                tabindex="0"
                role="application"
                aria-label={name}
                onpointerdown={sending(&send, pointer_down)}
                onpointermove={sending(&send, pointer_move)}
                onpointerup={sending(&send, pointer_up)}
                onpointercancel={sending(&send, pointer_up)}
                onwheel={sending(&send, wheel)}
                ondblclick={send.reform(|event| StageCommand::DoubleClick(locate(&event)))}
                onfocus={send.reform(focused)}
                onblur={send.reform(|_| StageCommand::Blurred)}
            />
            if let Some(hint) = hint_for(props.tool) {
                <p class="tool-hint">{ hint }</p>
            }
            { props.children.clone() }
        </div>
    }
}

fn hint_for(tool: Tool) -> Option<&'static str> {
    match tool {
        Tool::Select | Tool::Daemon => None,
        Tool::Several => Some("Tap nodes, or drag a box around them."),
        Tool::Draw => Some("Tap for a node. Drag from a node for an edge."),
        Tool::Erase => Some("Tap a node or an edge to remove it."),
    }
}

fn locate(event: &MouseEvent) -> Point {
    input::point_in(&event.target_unchecked_into(), event)
}

fn pointer_down(event: &PointerEvent) -> Option<StageCommand> {
    let id = event.pointer_id();
    _ = event
        .target_unchecked_into::<Element>()
        .set_pointer_capture(id);
    (event.button() <= 1).then(|| StageCommand::PointerDown {
        id,
        at: locate(event),
        extend: event.shift_key(),
        middle: event.button() == 1,
    })
}

fn pointer_move(event: &PointerEvent) -> Option<StageCommand> {
    (event.buttons() != 0).then(|| StageCommand::PointerMove {
        id: event.pointer_id(),
        at: locate(event),
    })
}

fn pointer_up(event: &PointerEvent) -> Option<StageCommand> {
    Some(StageCommand::PointerUp {
        id: event.pointer_id(),
        at: locate(event),
        cancelled: event.type_() == "pointercancel",
    })
}

fn wheel(event: &WheelEvent) -> Option<StageCommand> {
    Some(StageCommand::Wheel {
        at: locate(event),
        wheel: input::claim_wheel(event)?,
    })
}

fn focused(event: FocusEvent) -> StageCommand {
    let canvas: Element = event.target_unchecked_into();
    StageCommand::Focused {
        by_keyboard: canvas.matches(":focus-visible").unwrap_or(false),
    }
}
