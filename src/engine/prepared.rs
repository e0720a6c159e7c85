//! A scenario checked against the model and made ready to run.

use std::rc::Rc;
use std::sync::Arc;

use super::EventValidator;
use super::draws::ScenarioDraws;
use crate::algorithms::{Description, Protocol};
use crate::error::{Error, Result};
use crate::meter::Meter;
use crate::model::{ExecutionModel, Knowledge};
use crate::network::{Graph, Slot, Topology, Vertex};
use crate::scenario::{Action, Event, Scenario};

/// What it costs to prepare even the smallest scenario, or to begin its run, in work units.
pub const SET_UP_COST: u64 = 100;

/// In the page a scenario is made by pressing and typing, so a path into its file would mean nothing.
const NAMES_PLACES_IN_WORDS: bool = cfg!(target_arch = "wasm32");

/// The events of one round.
pub struct EventBatch {
    pub round: u64,
    /// Indices into the scenario's events.
    pub events: Vec<usize>,
    /// What the nodes know after each event that changes it, with the index of that event.
    pub knowledge: Vec<(usize, Knowledge)>,
    /// The nodes that the events touch, in order.
    pub sites: Rc<[Slot]>,
    /// Whether only the sites and their neighbors can act differently after it, and the nodes and their
    /// clocks stay as they were. If not, the run looks at every node again.
    pub is_local: bool,
}

/// The part of a run that never changes: its start, and its events by round.
pub struct PreparedScenario {
    pub scenario: Scenario,
    pub model: ExecutionModel,
    pub draws: ScenarioDraws,
    /// All that runs of it charge.
    pub meter: Meter,
    pub graph: Arc<Graph>,
    pub topology: Rc<Topology>,
    pub knowledge: Knowledge,
    /// The rules of the start, with no nodes.
    pub protocol: Box<dyn Protocol>,
    pub batches: Vec<EventBatch>,
    /// Where each slot's node is first described: in the graph, or past its end, in an event.
    origins: Vec<u32>,
}

impl PreparedScenario {
    /// Works out a program's constants, and evaluates nothing at any node.
    pub fn new(scenario: &Scenario, meter: &Meter) -> Result<Self> {
        let graph = scenario.graph()?;
        meter.charge(SET_UP_COST + (graph.vertices.len() + graph.edges.len()) as u64);
        let mut validator = EventValidator::new(scenario, &graph, meter)?;
        for (id, patch) in scenario.initial.iter() {
            let slot = validator.topology.require(*id)?;
            patch
                .check(validator.description(), &validator.topology, slot)
                .map_err(|error| {
                    let index = graph
                        .vertices
                        .iter()
                        .position(|vertex| vertex.id == *id)
                        .unwrap_or(0);
                    if NAMES_PLACES_IN_WORDS {
                        in_words(&error).at(format_args!("the start of node {id}"))
                    } else {
                        Error::new(format!("nodes[{index}].{error} (node {id})"))
                    }
                })?;
        }
        let knowledge = validator.knowledge;
        let protocol = validator.protocol.duplicate();
        let (mut topology, batches) = if scenario.events.is_empty() {
            (validator.topology, Vec::new())
        } else {
            (
                validator.topology.clone(),
                batches(scenario, &mut validator)?,
            )
        };
        let inputs = &protocol.description().inputs;
        meter.charge((inputs.len() * (graph.vertices.len() + graph.edges.len())) as u64);
        scenario.inputs.fill(inputs, &graph, &mut topology)?;
        let origins = origins(scenario, &graph, &topology);
        Ok(Self {
            scenario: scenario.clone(),
            model: scenario.model(),
            draws: ScenarioDraws::of(scenario),
            meter: meter.clone(),
            graph,
            topology: Rc::new(topology),
            knowledge,
            protocol,
            batches,
            origins,
        })
    }

    pub fn description(&self) -> &Description {
        self.protocol.description()
    }

    /// What the program's author assumes, if that is false at the start.
    pub fn broken_assumption(&self) -> Option<String> {
        let description = self.description();
        description.broken_assumption.clone().or_else(|| {
            let mut protocol = description
                .has_premises
                .then(|| self.protocol.duplicate())?;
            protocol.survey(&self.topology);
            protocol.broken_premise(&self.topology)
        })
    }

    /// The label and position of a slot's node.
    pub fn vertex(&self, slot: Slot) -> Option<&Vertex> {
        let origin = self.origins[slot as usize] as usize;
        let Some(event) = origin.checked_sub(self.graph.vertices.len()) else {
            return self.graph.vertices.get(origin);
        };
        match &self.scenario.events.get(event)?.action {
            Action::AddNode(vertex, _) => Some(vertex),
            _ => None,
        }
    }
}

/// Groups the events by round, and checks each one.
fn batches(scenario: &Scenario, validator: &mut EventValidator) -> Result<Vec<EventBatch>> {
    let order = scenario.event_order();
    let mut batches = Vec::new();
    for events in order.chunk_by(|a, b| a.0 == b.0) {
        let round = events[0].0;
        let mut sites = Vec::new();
        let mut knowledge = Vec::new();
        let mut is_local =
            !has_orientation(validator) && validator.description().distances.is_empty();
        for &(_, index) in events {
            let action = &scenario.events[index].action;
            let known = validator.knowledge;
            let index_in_file = || scenario.events[..=index].chunk_by(Event::carries).count() - 1;
            let event = || {
                format!(
                    "{} in {}",
                    action.summary(),
                    scenario.model().unit().at(round)
                )
            };
            sites.extend(validator.apply(action).map_err(|error| {
                if NAMES_PLACES_IN_WORDS {
                    error.at(event())
                } else {
                    error.at(format_args!("events[{}] (round {round})", index_in_file()))
                }
            })?);
            if validator.knowledge != known {
                knowledge.push((index, validator.knowledge));
                let program = scenario.algorithm.rules();
                is_local &= program.is_some_and(|it| it.acts_alike(&known, &validator.knowledge));
            }
            is_local &= keeps_clocks(action);
            validator.check_values(action).map_err(|error| {
                if NAMES_PLACES_IN_WORDS {
                    in_words(&error).at(event())
                } else {
                    Error::new(format!("events[{}].{error}", index_in_file()))
                }
            })?;
        }
        sites.retain(|&slot| validator.topology.is_present(slot));
        sites.sort_unstable();
        sites.dedup();
        let events = events.iter().map(|&(_, index)| index).collect();
        batches.push(EventBatch {
            round,
            events,
            knowledge,
            sites: sites.into(),
            is_local: is_local && !has_orientation(validator),
        });
    }
    Ok(batches)
}

/// A patch's error, with only the variable's name for its path.
fn in_words(error: &Error) -> Error {
    Error::new(
        error
            .to_string()
            .trim_start_matches("state.")
            .trim_start_matches("input: "),
    )
}

/// Whether the same nodes wake in the same rounds after this event.
fn keeps_clocks(action: &Action) -> bool {
    match action {
        Action::Set(_, patch) => patch.clock().is_none(),
        Action::AddEdge(_) | Action::RemoveEdge(_) | Action::SetInputs(..) => true,
        Action::AddNode(..) | Action::RemoveNode(_) => false,
    }
}

/// Whether the rules may read a `pred` or `succ` that is not null. One edge can change those at every node.
fn has_orientation(validator: &EventValidator) -> bool {
    validator.description().uses_orientation && validator.topology.may_be_ring_or_path()
}

/// Works out [`PreparedScenario::origins`].
fn origins(scenario: &Scenario, graph: &Graph, topology: &Topology) -> Vec<u32> {
    let listed = graph.vertices.iter().map(|vertex| Some(vertex.id));
    let added = scenario.events.iter().map(|event| match &event.action {
        Action::AddNode(vertex, _) => Some(vertex.id),
        _ => None,
    });
    let mut origins = vec![u32::MAX; topology.slot_count()];
    for (origin, id) in (0..).zip(listed.chain(added)) {
        if let Some(slot) = id.and_then(|id| topology.reserved_slot(id)) {
            origins[slot as usize] = origins[slot as usize].min(origin);
        }
    }
    origins
}
