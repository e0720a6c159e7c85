//! What a search or a check is about: the Explore screen's network, or a small ready-made one.

use std::sync::Arc;

use super::Diagram;
use crate::algorithms::AlgorithmSpec;
use crate::app::Deadline;
use crate::app::document::Workbench;
use crate::engine::{PreparedScenario, Run};
use crate::error::{Error, Result};
use crate::lab::{Metric, Verifier, Witness, check_showable};
use crate::meter::Meter;
use crate::model::{Daemon, ExecutionModel, Param};
use crate::network::{Graph, Id, Point, Vertex};
use crate::numbers::counted;
use crate::scenario::{Network, Scenario, Start};

struct PresetNetwork {
    name: &'static str,
    /// Each with its place on a grid.
    nodes: &'static [(Id, u8, u8)],
    edges: &'static [[Id; 2]],
}

/// From large to small.
const PRESET_NETWORKS: [PresetNetwork; 7] = [
    PresetNetwork {
        name: "Path 2–1–3–5–6",
        nodes: &[(2, 0, 0), (1, 2, 0), (3, 4, 0), (5, 6, 0), (6, 8, 0)],
        edges: &[[2, 1], [1, 3], [3, 5], [5, 6]],
    },
    PresetNetwork {
        name: "Ring of 5",
        nodes: &[(1, 3, 0), (2, 6, 2), (3, 5, 5), (4, 1, 5), (5, 0, 2)],
        edges: &[[1, 2], [2, 3], [3, 4], [4, 5], [5, 1]],
    },
    PresetNetwork {
        name: "Square",
        nodes: &[(1, 0, 0), (2, 2, 0), (3, 2, 2), (4, 0, 2)],
        edges: &[[1, 2], [2, 3], [3, 4], [4, 1]],
    },
    PresetNetwork {
        name: "Path 2–1–3–4",
        nodes: &[(2, 0, 0), (1, 2, 0), (3, 4, 0), (4, 6, 0)],
        edges: &[[2, 1], [1, 3], [3, 4]],
    },
    PresetNetwork {
        name: "Triangle",
        nodes: &[(1, 1, 0), (2, 0, 2), (3, 2, 2)],
        edges: &[[1, 2], [2, 3], [3, 1]],
    },
    PresetNetwork {
        name: "Path 2–1–3",
        nodes: &[(2, 0, 0), (1, 2, 0), (3, 4, 0)],
        edges: &[[2, 1], [1, 3]],
    },
    PresetNetwork {
        name: "Two nodes",
        nodes: &[(1, 0, 0), (2, 2, 0)],
        edges: &[[1, 2]],
    },
];

/// Networks are numbered: the Explore screen's, and then the ready-made ones.
const OWN: usize = 0;
/// So many starts take a second or two to verify.
const QUICK: u64 = 5_000_000;

/// From the controls over the picture.
#[derive(Clone, Debug, PartialEq)]
pub enum SubjectCommand {
    ChooseNetwork(usize),
    /// Chooses the largest network that is quick to verify.
    ChooseSmaller,
    SetAlgorithm(AlgorithmSpec),
    SetDaemon(Daemon),
    PinSp(Option<u64>),
}

/// A start to work from, and the one on screen.
pub struct Subject {
    /// The Explore screen's scenario when the tab took it in.
    own: Scenario,
    network: usize,
    /// At round 0, and without events.
    given: Run,
    /// The given start, or a witness.
    diagram: Diagram,
    note: String,
}

impl Subject {
    fn new(own: &Scenario, network: usize, scenario: &Scenario) -> Result<Self> {
        let diagram = Diagram::new(&scenario.bare())?;
        let mut note = String::new();
        if network == OWN && !own.events.is_empty() {
            note = "This is the network of round 0: events are left out.".into();
        }
        if let Some(reason) = &diagram.run().description().broken_assumption {
            note = format!("No guarantee applies: {reason}.");
        }
        Ok(Self {
            own: own.clone(),
            network,
            given: diagram.run().fork(),
            diagram,
            note,
        })
    }

    fn on_network(own: &Scenario, network: usize, rules: &Scenario) -> Result<Self> {
        Self::new(own, network, &scenario_on(own, network, rules)?)
    }

    /// The Explore screen's network, unless it cannot be shown.
    pub(super) fn for_search(workbench: &Workbench) -> Result<Self> {
        let own = laid_out(workbench);
        Self::on_network(&own, OWN, &own).or_else(|error| {
            Ok(Self {
                note: format!("This network stands in for yours: {error}."),
                ..Self::on_network(&own, suitable(&own, &own).next().unwrap_or(OWN + 1), &own)?
            })
        })
    }

    /// The Explore screen's network, unless it has too many starts.
    pub(super) fn for_verifying(workbench: &Workbench) -> Result<Self> {
        let own = laid_out(workbench);
        // No other network would help a program that draws.
        if workbench.run().description().draws {
            return Self::for_search(workbench);
        }
        if starts_on(&own, OWN, &own).is_some() {
            return Self::on_network(&own, OWN, &own);
        }
        let Some(smaller) = stand_in(&own, &own) else {
            return Self::for_search(workbench);
        };
        Ok(Self {
            note: "Your network has too many starts to run them all, so this one stands in.".into(),
            ..Self::on_network(&own, smaller, &own)?
        })
    }

    pub(super) fn changed(&self, command: SubjectCommand) -> Result<Self> {
        let rules = self.given.scenario();
        let edited = match command {
            SubjectCommand::ChooseNetwork(network) => {
                return Self::on_network(&self.own, network, rules);
            }
            SubjectCommand::ChooseSmaller => {
                let smaller = stand_in(&self.own, rules).ok_or_else(|| {
                    Error::new(
                        "no ready-made network is small enough; narrow the algorithm's ranges",
                    )
                })?;
                return Self::on_network(&self.own, smaller, rules);
            }
            SubjectCommand::SetAlgorithm(algorithm) => rules.with_algorithm(algorithm)?,
            SubjectCommand::SetDaemon(daemon) => rules.with_daemon(daemon),
            SubjectCommand::PinSp(sp) => rules.with_pin(Param::Sp.key(), sp.map(|sp| sp as i64))?,
        };
        Self::new(&self.own, self.network, &edited.scenario)
    }

    /// The name of each network, by its number.
    pub fn network_names(&self) -> Vec<String> {
        let nodes = self.own.graph().map_or(0, |graph| graph.vertices.len());
        let mut names = vec![format!("Yours, of {}", counted(nodes as u64, "node"))];
        names.extend(PRESET_NETWORKS.iter().map(|network| network.name.into()));
        names
    }

    /// The algorithm of the Explore screen.
    pub fn own_algorithm(&self) -> &AlgorithmSpec {
        &self.own.algorithm
    }

    /// What a search may look for, the most telling first.
    pub fn metrics(&self) -> &'static [Metric] {
        match self.given.model() {
            ExecutionModel::Sleeping => &[Metric::Awake, Metric::Rounds],
            model @ ExecutionModel::Classic(_) => model.metrics(),
        }
    }

    pub fn network(&self) -> usize {
        self.network
    }

    pub fn given(&self) -> &Run {
        &self.given
    }

    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    /// What is not as on the Explore screen, and why.
    pub fn note(&self) -> &str {
        &self.note
    }

    pub(super) fn show(&mut self, witness: &Witness) -> Result<()> {
        self.diagram = Diagram::new(&witness.scenario)?;
        Ok(())
    }

    pub(super) fn lay_out(&mut self, deadline: Deadline) {
        self.diagram.work(deadline);
    }
}

/// With its layout written in, a network stays still as ids trade places and nodes go.
fn laid_out(workbench: &Workbench) -> Scenario {
    let mut scenario = workbench.scenario();
    let mut graph = workbench.run().initial_graph().clone();
    if check_showable(&scenario).is_ok() && workbench.arrangement().progress().is_none() {
        for vertex in &mut Arc::make_mut(&mut graph).vertices {
            let slot = workbench.topology().reserved_slot(vertex.id);
            vertex.position = slot.map(|slot| workbench.positions()[slot as usize]);
        }
    }
    scenario.network = Network::Listed(graph);
    scenario
}

/// The network with this number, under the algorithm of `rules`.
fn scenario_on(own: &Scenario, network: usize, rules: &Scenario) -> Result<Scenario> {
    let Some(ready) = network
        .checked_sub(1)
        .and_then(|index| PRESET_NETWORKS.get(index))
    else {
        check_showable(own)?;
        let scenario = own.with_algorithm(rules.algorithm.clone())?.scenario;
        return Ok(
            match rules.daemon().filter(|&it| Some(it) != scenario.daemon()) {
                Some(daemon) => scenario.with_daemon(daemon).scenario,
                None => scenario,
            },
        );
    };
    let vertex = |&(id, x, y): &(Id, u8, u8)| Vertex {
        position: Some(Point::new(x.into(), y.into()) * 60.0),
        ..Vertex::new(id)
    };
    let graph = Graph {
        vertices: ready.nodes.iter().map(vertex).collect(),
        edges: ready.edges.to_vec(),
    };
    let scenario = rules.with_network(Network::Listed(graph.into()));
    Ok(scenario.with_start(Start::Clean))
}

/// How many starts the network has, unless they are too many to verify.
fn starts_on(own: &Scenario, network: usize, rules: &Scenario) -> Option<u64> {
    let scenario = scenario_on(own, network, rules).ok()?;
    Verifier::starts(&scenario).ok()
}

/// The largest ready-made network that is quick to verify, or else the smallest, if that can be.
fn stand_in(own: &Scenario, rules: &Scenario) -> Option<usize> {
    let starts = |network| starts_on(own, network, rules);
    let is_quick = |&network: &usize| starts(network).is_some_and(|starts| starts <= QUICK);
    let smallest = Some(PRESET_NETWORKS.len()).filter(|&it| starts(it).is_some());
    suitable(own, rules).find(is_quick).or(smallest)
}

/// The ready-made networks that meet the algorithm's assumptions, from large to small.
fn suitable(own: &Scenario, rules: &Scenario) -> impl Iterator<Item = usize> {
    (1..=PRESET_NETWORKS.len()).filter(move |&network| {
        let prepare = |scenario| PreparedScenario::new(&scenario, &Meter::unlimited());
        let prepared = scenario_on(own, network, rules).and_then(prepare);
        prepared.is_ok_and(|it| it.description().broken_assumption.is_none())
    })
}
