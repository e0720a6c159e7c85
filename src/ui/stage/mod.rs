//! The stage: the graph's canvas, its camera, and what is drawn over it.

mod gestures;
mod keyboard;
mod paint;

pub use keyboard::Arrow;

use yew::prelude::*;

use super::app::App;
use super::icons::Icon;
use super::panel::Tab;
use super::widgets::{icon_button, legend_list, tag, text, when};
use crate::network::{Id, Point};
use crate::numbers::counted;
use crate::scene::{Camera, Rect, legend};
use gestures::Gesture;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    Several,
    Draw,
    Erase,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Framing {
    /// The whole graph is fitted, and is fitted again if it or the stage changes size.
    #[default]
    Fitted,
    /// As the user left it, unless a node has ended up out of view.
    Checking,
    Free,
}

#[derive(Default)]
pub struct Stage {
    pub canvas: NodeRef,
    pub camera: Camera,
    /// In CSS pixels.
    pub size: Point,
    pub tool: Tool,
    pub heat: bool,
    /// The graph was reached by keyboard, so the arrows select nodes instead of stepping.
    pub navigating: bool,
    framing: Framing,
    /// The arrangement and size that the camera was last fitted to.
    fitted_to: Option<(u64, Point)>,
    gesture: Option<Gesture>,
    /// The fingers or buttons that are down, and where.
    pointers: Vec<(i32, Point)>,
    /// With the Draw tool, the node tapped first of two to join.
    first_end: Option<Id>,
    /// When a touchpad last panned, in milliseconds.
    last_swipe: f64,
    cache: paint::Cache,
}

impl Stage {
    pub fn refit(&mut self) {
        (self.framing, self.fitted_to) = (Framing::Fitted, None);
    }

    pub fn keep_in_view(&mut self) {
        if self.framing == Framing::Free {
            self.framing = Framing::Checking;
        }
    }

    pub fn zoom(&mut self, factor: f64) {
        self.framing = Framing::Free;
        self.camera.zoom_at(self.size * 0.5, factor);
    }

    pub fn frame(&self) -> Rect {
        Rect {
            min: Point::default(),
            max: self.size,
        }
    }
}

impl App {
    pub fn choose_tool(&mut self, tool: Tool) {
        (self.stage.tool, self.stage.first_end) = (tool, None);
    }

    /// Selects nodes, and brings the last of them into view and into the inspector.
    pub fn reveal(&mut self, ids: Vec<Id>) {
        self.bench.select(ids);
        self.panel.tab = Tab::Node;
        self.scroll_to_inspected();
    }

    pub fn scroll_to_inspected(&mut self) {
        let (Some(slot), stage) = (self.bench.inspected(), &mut self.stage) else {
            return;
        };
        let at = stage.camera.project(self.bench.positions()[slot as usize]);
        if stage.framing != Framing::Fitted
            && !stage.frame().grown(-stage.camera.radius()).contains(at)
        {
            stage.camera.offset = stage.camera.offset + stage.size * 0.5 - at;
        }
    }

    pub fn stage_view(&self) -> Html {
        let (run, full) = (&self.bench.run, !self.presenting && !self.embedded);
        let (nodes, edges) = (
            run.topology().node_count() as u64,
            run.topology().edge_count() as u64,
        );
        let name = format!(
            "Graph of {} and {}. Arrow keys select nodes.",
            counted(nodes, "node"),
            counted(edges, "edge")
        );
        let zoom = [
            icon_button(
                "Zoom out",
                Icon::Minus,
                self.on(|app| app.stage.zoom(1.0 / 1.4)),
            ),
            icon_button("Zoom in", Icon::Plus, self.on(|app| app.stage.zoom(1.4))),
            icon_button("Fit the graph", Icon::Fit, self.on(|app| app.stage.refit())),
        ];
        let hint = match self.stage.tool {
            Tool::Select => None,
            Tool::Several => Some("Tap nodes, or drag a box around them."),
            Tool::Draw => Some("Tap for a node. Drag from a node for an edge."),
            Tool::Erase => Some("Tap a node or an edge to remove it."),
        };
        let cursor = if matches!(self.stage.tool, Tool::Select) {
            None
        } else {
            Some("aiming")
        };
        let on = self.stage_handlers();
        html! {
            <section class="stage" aria-label="Network">
                { when(full, || self.toolbar()) }
                <div class="view">
                    <canvas id="graph" ref={&self.stage.canvas} class={classes!(self.stage.navigating.then_some("navigating"), cursor, self.bench.layout_progress().map(|_| "placing"))}
                        tabindex="0" role="application" aria-label={name}
                        onpointerdown={on.down} onpointermove={on.moved} onpointerup={on.up.clone()} onpointercancel={on.up}
                        onwheel={on.wheel} ondblclick={on.double} onfocus={self.on(App::graph_focused)}
                        onblur={self.on(|app| app.stage.navigating = false)} />
                    { hint.map(|hint| text("p", "tool-hint", hint)).unwrap_or_default() }
                </div>
                <div class="stage-foot">{ legend_list(legend(run.description(), self.theme, self.stage.heat)) }{ tag("div", "zoom", zoom) }</div>
            </section>
        }
    }
}
