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
use crate::model::{Daemon, ExecutionModel, NamedParams, Param, Value};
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
    Pin(String, Option<Value>),
}

/// A start to work from, and the one on screen.
pub struct Subject {
    /// The Explore screen's scenario when the tab took it in.
    own: Scenario,
    network: usize,
    /// Whether the user chose the network, which then outlasts a change of rules.
    is_chosen: bool,
    /// At round 0, and without events.
    given: Run,
    /// The given start, or a witness.
    diagram: Diagram,
    notes: Vec<String>,
}

impl Subject {
    fn new(own: &Scenario, network: usize, scenario: &Scenario) -> Result<Self> {
        let diagram = Diagram::new(&scenario.bare())?;
        let mut notes = Vec::new();
        if network == OWN && !own.events.is_empty() {
            notes.push("This is the network of round 0: events are left out.".into());
        }
        if let Some(reason) = diagram.run().broken_assumption() {
            notes.push(format!("No guarantee applies: {reason}."));
        }
        Ok(Self {
            own: own.clone(),
            network,
            is_chosen: false,
            given: diagram.run().fork(),
            diagram,
            notes,
        })
    }

    fn on_network(own: &Scenario, network: usize, rules: &Scenario) -> Result<Self> {
        Self::new(own, network, &scenario_on(own, network, rules)?)
    }

    fn standing_in(own: &Scenario, network: usize, reason: String) -> Result<Self> {
        let mut subject = Self::on_network(own, network, own)?;
        subject.notes.insert(0, reason);
        Ok(subject)
    }

    /// The Explore screen's rules on the network that the user chose here, unless the Explore screen
    /// has another network by now, or the rules cannot run on this one.
    pub(super) fn following(&self, workbench: &Workbench) -> Option<Self> {
        let own = laid_out(workbench);
        let edges = |scenario: &Scenario| scenario.graph().ok().map(|it| it.edges.clone());
        if !self.is_chosen || edges(&own) != edges(&self.own) {
            return None;
        }
        Some(Self {
            is_chosen: true,
            ..Self::on_network(&own, self.network, &own).ok()?
        })
    }

    /// The Explore screen's network, unless it cannot be shown.
    pub(super) fn for_search(workbench: &Workbench) -> Result<Self> {
        let own = laid_out(workbench);
        Self::on_network(&own, OWN, &own).or_else(|error| {
            let network = suitable(&own, &own).next().unwrap_or(OWN + 1);
            Self::standing_in(
                &own,
                network,
                format!("This network stands in for yours: {error}."),
            )
        })
    }

    /// The Explore screen's network, unless it has too many starts.
    pub(super) fn for_verifying(workbench: &Workbench) -> Result<Self> {
        let own = laid_out(workbench);
        if starts_on(&own, OWN, &own).is_some() {
            return Self::on_network(&own, OWN, &own);
        }
        let Some(smaller) = stand_in(&own, &own) else {
            return Self::for_search(workbench);
        };
        let reason = "Your network has too many starts to run them all, so this one stands in.";
        Self::standing_in(&own, smaller, reason.into())
    }

    pub(super) fn changed(&self, command: SubjectCommand) -> Result<Self> {
        let (own, rules) = (&self.own, self.given.scenario());
        let chosen = |network| {
            Ok(Self {
                is_chosen: true,
                ..Self::on_network(own, network, rules)?
            })
        };
        let edited = match command {
            SubjectCommand::ChooseNetwork(network) => return chosen(network),
            SubjectCommand::ChooseSmaller => {
                return chosen(stand_in(own, rules).ok_or_else(|| none_is_small_enough(rules))?);
            }
            SubjectCommand::SetAlgorithm(algorithm) => rules.with_algorithm(algorithm)?,
            SubjectCommand::SetDaemon(daemon) => rules.with_daemon(daemon),
            SubjectCommand::Pin(name, value) => rules.with_pin(&name, value)?,
        };
        Ok(Self {
            is_chosen: self.is_chosen,
            ..Self::new(own, self.network, &edited.scenario)?
        })
    }

    /// All that a result belongs to, in sentences: the rules, the pins, the daemon and the network.
    pub fn in_words(&self) -> String {
        let scenario = self.given.scenario();
        let network = match self.network {
            OWN => format!("your network of {}", self.own_nodes()),
            preset => PRESET_NETWORKS[preset - 1].name.into(),
        };
        let mut words = format!("{}, on {network}.", scenario.rules_in_words());
        for (name, pin) in scenario.pins.iter() {
            let value = self.given.description().params.value(name);
            if let Some(raised) = value.filter(|&it| it != pin) {
                words += &format!(
                    " This network raises {} to {raised}.",
                    NamedParams::symbol(name)
                );
            }
        }
        words
    }

    /// The parameters to offer a field for: SP, and any that is pinned here or on
    /// the Explore screen.
    pub fn parameters(&self) -> impl Iterator<Item = &str> {
        let pins = [&self.own.pins, &self.given.scenario().pins];
        let is_pinned = move |name: &str| pins.iter().any(|it| it.value(name).is_some());
        let names = self.given.description().params.iter().map(|(name, _)| name);
        names.filter(move |&name| name == Param::Sp.key() || is_pinned(name))
    }

    fn own_nodes(&self) -> String {
        let nodes = self.own.graph().map_or(0, |graph| graph.vertices.len());
        counted(nodes as u64, "node")
    }

    /// The name of each network, by its number.
    pub fn network_names(&self) -> Vec<String> {
        let mut names = vec![format!("Yours, of {}", self.own_nodes())];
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
    pub fn note(&self) -> String {
        self.notes.join(" ")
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

/// The network with this number, under the algorithm, pins and daemon of `rules`.
fn scenario_on(own: &Scenario, network: usize, rules: &Scenario) -> Result<Scenario> {
    let Some(ready) = network
        .checked_sub(1)
        .and_then(|index| PRESET_NETWORKS.get(index))
    else {
        check_showable(own)?;
        let scenario = own.with_rules(rules.algorithm.clone(), rules.pins.clone())?;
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
    let scenario = rules
        .with_network(Network::Listed(graph.into()))
        .with_random_inputs(None, 1);
    Ok(scenario.with_start(Start::Clean))
}

fn none_is_small_enough(rules: &Scenario) -> Error {
    let advice = match rules.pins.listed().as_str() {
        "" => "; narrow the algorithm's ranges".into(),
        pins => format!(" with {pins}; lower a pin, or narrow the algorithm's ranges"),
    };
    Error::new(format!("no ready-made network is small enough{advice}"))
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
        prepared.is_ok_and(|it| it.broken_assumption().is_none())
    })
}
