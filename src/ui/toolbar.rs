//! The tools beside the graph, and the fault menu.

use yew::prelude::*;

use super::app::App;
use super::icons::Icon;
use super::stage::Tool;
use super::widgets::{Button, button, labelled, tag, text};
use crate::edit::Fault;
use crate::limits::{MAX_NODES, MAX_ROUND};
use crate::network::Slot;
use crate::random::Random;

pub struct FaultForm {
    count: u64,
    radius: u64,
    /// When the next fault is to strike, if not now.
    pub round: Option<u64>,
}

impl Default for FaultForm {
    fn default() -> Self {
        Self {
            count: 3,
            radius: 1,
            round: None,
        }
    }
}

impl App {
    pub fn toolbar(&self) -> Html {
        let tool = |(tool, label, icon, hint)| {
            let pressed = Some(self.stage.tool == tool);
            Button {
                pressed,
                hint,
                class: "",
                ..Button::icon(label, icon, self.on(move |app| app.choose_tool(tool)))
            }
            .view()
        };
        let tools = [
            (
                Tool::Select,
                "Select",
                Icon::Select,
                "Select and move nodes (V)",
            ),
            (
                Tool::Several,
                "Several",
                Icon::Several,
                "Select several: tap nodes, or drag a box (B)",
            ),
            (Tool::Draw, "Draw", Icon::Draw, "Add nodes and edges (D)"),
            (
                Tool::Erase,
                "Erase",
                Icon::Erase,
                "Remove nodes and edges (X)",
            ),
        ];
        let history = &self.documents.history;
        let revisit = |label, icon, hint, possible: bool, step: fn(&mut App)| {
            Button {
                disabled: !possible,
                hint,
                class: "",
                ..Button::icon(label, icon, self.on(step))
            }
            .view()
        };
        html! {
            <div class="tools" role="group" aria-label="Tools">
                { for tools.map(tool) }
                { self.menu("fault-menu", "fault", html! { <>{ Icon::Fault.view() }<span>{ "Fault" }</span></> }, &|| self.fault_menu()) }
                { revisit("Undo", Icon::Undo, "Undo (Ctrl+Z)", history.can_undo(), App::undo) }
                { revisit("Redo", Icon::Redo, "Redo (Ctrl+Shift+Z)", history.can_redo(), App::redo) }
            </div>
        }
    }

    /// The selected node, or else any.
    fn fault_center(&self) -> Slot {
        let topology = self.bench.run.topology();
        let any = || {
            topology
                .nodes()
                .nth(Random::new(super::browser::fresh_seed()).index(topology.node_count()))
        };
        self.bench.inspected().or_else(any).unwrap_or(0)
    }

    /// Forces a conflict on the selected edge, or on one at the selected node, or on any.
    pub fn force_conflict(&mut self) {
        let topology = self.bench.run.topology();
        let edges: Vec<_> = topology
            .edges()
            .filter(|edge| {
                self.bench
                    .inspected()
                    .is_none_or(|slot| edge.contains(&slot))
            })
            .collect();
        match self.bench.selected_edge().or_else(|| {
            edges
                .get(Random::new(super::browser::fresh_seed()).index(edges.len()))
                .copied()
        }) {
            Some(edge) => self.inject(&Fault::Conflict(edge)),
            None => self.notify("A conflict needs an edge, and there is none here."),
        }
    }

    fn fault_menu(&self) -> Html {
        let (form, selected) = (&self.fault_form, self.bench.selected());
        let strike = |label: &str, fault: fn(&App) -> Fault| {
            button(label, "", self.on(move |app| app.inject(&fault(app))))
        };
        let (victims, clocks) = match selected.as_slice() {
            [] => ("Corrupt one node".into(), "Corrupt only clocks"),
            &[slot] => (
                format!("Corrupt node {}", self.bench.id(slot)),
                "Corrupt only its clock",
            ),
            _ => ("Corrupt the selection".into(), "Corrupt only their clocks"),
        };
        let count = self.integer_field(
            "How many nodes",
            Some(form.count),
            "",
            1..=MAX_NODES as u64,
            |app, count| {
                app.fault_form.count = count.unwrap_or(1);
            },
        );
        let radius = self.integer_field(
            "Radius in hops",
            Some(form.radius),
            "",
            0..=MAX_NODES as u64,
            |app, radius| {
                app.fault_form.radius = radius.unwrap_or(1);
            },
        );
        let when = self.integer_field(
            "Strike at",
            form.round,
            "now",
            self.round()..=MAX_ROUND,
            |app, round| app.fault_form.round = round,
        );
        let ball = |app: &App| Fault::Ball {
            center: app.fault_center(),
            radius: app.fault_form.radius as u32,
        };
        let only_clocks = |app: &App| {
            Fault::Clocks(
                Some(app.bench.selected())
                    .filter(|it| !it.is_empty())
                    .unwrap_or_else(|| app.bench.run.topology().nodes().collect()),
            )
        };
        let items = [
            button(&victims, "", self.on(App::corrupt_selection)),
            tag(
                "div",
                "pair",
                [
                    strike("Corrupt random nodes", |app| {
                        Fault::RandomNodes(app.fault_form.count as usize)
                    }),
                    count,
                ],
            ),
            tag(
                "div",
                "pair",
                [strike("Corrupt a ball of radius", ball), radius],
            ),
            strike(clocks, only_clocks),
            strike("Corrupt everything", |_| Fault::Everything),
            button(
                "Force a conflict on an edge",
                "",
                self.on(App::force_conflict),
            ),
        ];
        let note = text(
            "p",
            "hint",
            "Give a later round to schedule the fault. To set exact values, select a node.",
        );
        tag(
            "div",
            "form",
            [
                tag("div", "items", items),
                labelled("Strike at round", when),
                note,
            ],
        )
    }
}
