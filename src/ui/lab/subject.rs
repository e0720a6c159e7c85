//! What a search or a check is about: the Explore screen's network, or a small ready-made one.

use std::sync::Arc;

use yew::prelude::*;

use super::Tab;
use super::diagram::Diagram;
use crate::algorithms::Entry;
use crate::engine::Run;
use crate::error::Result;
use crate::lab::{Witness, check_showable};
use crate::model::Param;
use crate::network::{Graph, Id, Point, Vertex};
use crate::numbers::counted;
use crate::scenario::{Network, Scenario, Start};
use crate::scene::Theme;
use crate::ui::app::App;
use crate::ui::widgets::{labelled, select, tag, text};

/// A name, each node with its place, and the edges.
type ReadyMade = (&'static str, &'static [(Id, u8, u8)], &'static [[Id; 2]]);

/// From large to small.
const READY_MADE: [ReadyMade; 6] = [
    (
        "Path 2–1–3–5–6",
        &[(2, 0, 0), (1, 2, 0), (3, 4, 0), (5, 6, 0), (6, 8, 0)],
        &[[2, 1], [1, 3], [3, 5], [5, 6]],
    ),
    (
        "Square",
        &[(1, 0, 0), (2, 2, 0), (3, 2, 2), (4, 0, 2)],
        &[[1, 2], [2, 3], [3, 4], [4, 1]],
    ),
    (
        "Path 2–1–3–4",
        &[(2, 0, 0), (1, 2, 0), (3, 4, 0), (4, 6, 0)],
        &[[2, 1], [1, 3], [3, 4]],
    ),
    (
        "Triangle",
        &[(1, 1, 0), (2, 0, 2), (3, 2, 2)],
        &[[1, 2], [2, 3], [3, 1]],
    ),
    (
        "Path 2–1–3",
        &[(2, 0, 0), (1, 2, 0), (3, 4, 0)],
        &[[2, 1], [1, 3]],
    ),
    ("Two nodes", &[(1, 0, 0), (2, 2, 0)], &[[1, 2]]),
];
/// Networks are numbered: the Explore screen's, then the ready-made ones.
pub const OWN: usize = 0;
pub const NETWORKS: usize = READY_MADE.len() + 1;

#[derive(Default)]
pub struct Subject {
    /// The Explore screen's scenario when this tab took it in, and its number of nodes.
    own: Option<(Scenario, u64)>,
    network: usize,
    /// At round 0, and without events.
    given: Option<Run>,
    /// The start on screen: the given one, or a witness.
    diagram: Option<Diagram>,
    /// What is not as on the Explore screen, and why.
    pub note: String,
}

impl Subject {
    /// The scenario on the network with this number, under the present rules.
    pub fn on_network(&self, network: usize) -> Option<Result<Scenario>> {
        let own = &self.own.as_ref()?.0;
        let rules = self.scenario().unwrap_or(own);
        let Some(&(_, nodes, edges)) = network
            .checked_sub(1)
            .and_then(|index| READY_MADE.get(index))
        else {
            return Some(
                check_showable(own)
                    .and_then(|()| Ok(own.with_algorithm(rules.algorithm)?.scenario)),
            );
        };
        let vertex = |&(id, x, y): &(Id, u8, u8)| Vertex {
            position: Some(Point::new(x.into(), y.into()) * 60.0),
            ..Vertex::new(id)
        };
        let graph = Graph {
            vertices: nodes.iter().map(vertex).collect(),
            edges: edges.to_vec(),
        };
        Some(Ok(rules
            .with_network(Network::Listed(graph.into()))
            .with_start(Start::Clean)))
    }

    /// On an error nothing changes.
    pub fn set(&mut self, network: usize, scenario: Result<Scenario>) -> Result<()> {
        let diagram = Diagram::new(&scenario?.bare())?;
        (self.network, self.given, self.diagram) =
            (network, Some(diagram.run.fork()), Some(diagram));
        let has_events = network == OWN
            && self
                .own
                .as_ref()
                .is_some_and(|own| !own.0.events.is_empty());
        self.note = if has_events {
            "This is the network of round 0: events are left out."
        } else {
            ""
        }
        .into();
        Ok(())
    }

    pub fn choose(&mut self, network: usize) -> Result<()> {
        self.on_network(network)
            .map_or(Ok(()), |scenario| self.set(network, scenario))
    }

    pub fn scenario(&self) -> Option<&Scenario> {
        self.given.as_ref().map(Run::scenario)
    }

    pub fn shown(&self) -> Option<&Scenario> {
        self.diagram.as_ref().map(|diagram| diagram.run.scenario())
    }

    pub fn show(&mut self, witness: &Witness) -> Result<()> {
        self.diagram = Some(Diagram::new(&witness.scenario)?);
        Ok(())
    }

    pub fn is_busy(&self) -> bool {
        self.diagram.as_ref().is_some_and(Diagram::is_busy)
    }

    pub fn work(&mut self, deadline: f64) {
        self.diagram
            .iter_mut()
            .for_each(|diagram| diagram.work(deadline));
    }

    pub fn paint(&mut self, theme: &'static Theme) {
        self.diagram
            .iter_mut()
            .for_each(|diagram| diagram.paint(theme, None));
    }
}

impl App {
    /// The Explore screen's scenario, with no network chosen yet.
    pub(super) fn fresh_subject(&self) -> Subject {
        let (mut scenario, run) = (self.scenario(), &self.bench.run);
        let mut graph = run.initial_graph().clone();
        // With its layout written in, the network stays still as ids trade places and nodes go.
        if check_showable(&scenario).is_ok() && self.bench.layout_progress().is_none() {
            for vertex in &mut Arc::make_mut(&mut graph).vertices {
                let slot = run.topology().reserved_slot(vertex.id);
                vertex.position = slot.map(|slot| self.bench.positions()[slot as usize]);
            }
        }
        let nodes = graph.vertices.len() as u64;
        scenario.network = Network::Listed(graph);
        Subject {
            own: Some((scenario, nodes)),
            ..Subject::default()
        }
    }

    pub(super) fn change_subject(&mut self, change: &dyn Fn(&mut Subject) -> Result<()>) {
        let verifying = self.lab.tab == Tab::Verify;
        let changed = change(if verifying {
            &mut self.lab.verify.subject
        } else {
            &mut self.lab.worst.subject
        });
        match changed {
            Ok(()) if verifying => self.reset_check(),
            Ok(()) => self.reset_hunt(),
            Err(_) => {}
        }
        self.settle("Could not use this network", changed);
    }

    fn edit_subject(&mut self, edit: &dyn Fn(&Scenario) -> Result<crate::edit::Edited>) {
        self.change_subject(&|subject| match subject.scenario().map(edit) {
            Some(edited) => subject.set(subject.network, edited.map(|edited| edited.scenario)),
            None => Ok(()),
        });
    }

    /// A field that pins SP, if the algorithm has one. `suffix` tells several such apart.
    pub(super) fn sp_field(&self, run: &Run, suffix: &str, pin: Box<Pin>) -> Html {
        let Some(sp) = run.description().params.get(Param::Sp) else {
            return Html::default();
        };
        let (pinned, label) = (run.scenario().pins.get(Param::Sp), format!("SP{suffix}"));
        let field = self.integer_field(&label, pinned, &sp.to_string(), Param::Sp.range(), pin);
        tag("div", "field sp", [self.term("SP"), field])
    }

    /// The choice of algorithm and network, over the start on screen and its `caption`.
    pub(super) fn subject_view(&self, subject: &Subject, caption: Vec<Html>) -> Html {
        let (Some(run), Some((_, nodes)), Some(diagram)) =
            (&subject.given, &subject.own, &subject.diagram)
        else {
            return Html::default();
        };
        let mut names = vec![format!("Yours, of {}", counted(*nodes, "node"))];
        names.extend(READY_MADE.map(|network| network.0.into()));
        let choose =
            self.with(|app, network| app.change_subject(&|subject| subject.choose(network)));
        let controls = [
            self.algorithm_choice(run.scenario().algorithm, "", |app, algorithm: Entry| {
                app.edit_subject(&|scenario| scenario.with_algorithm(algorithm))
            }),
            labelled("Network", select("Network", names, subject.network, choose)),
            self.sp_field(
                run,
                "",
                Box::new(|app, sp| app.edit_subject(&|it| it.with_pin(Param::Sp, sp))),
            ),
        ];
        let parts = [
            tag("div", "lab-bar", controls),
            text("p", "hint remark", &subject.note),
            tag("div", "caption", caption),
            diagram.view(),
            Diagram::legend(&[diagram], self.theme),
        ];
        tag("div", "exhibit", parts)
    }
}

type Pin = dyn Fn(&mut App, Option<u64>);
