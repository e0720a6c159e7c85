//! Walks a scenario's events over its topology alone, to check them and derive the parameters.

use crate::algorithms::{Description, Protocol};
use crate::error::{Result, bail};
use crate::limits::{MAX_EDGES, MAX_ID, MAX_NODES};
use crate::meter::Meter;
use crate::model::{Knowledge, Needs};
use crate::network::{Graph, Shape, Slot, Topology, diameter_around};
use crate::scenario::{Action, Scenario};

/// The topology and the parameters after some of a scenario's events.
pub struct EventValidator {
    needs: Needs,
    pub topology: Topology,
    pub knowledge: Knowledge,
    /// It has no nodes.
    pub protocol: Box<dyn Protocol>,
}

impl EventValidator {
    /// Stands at the start, before any event.
    pub fn new(scenario: &Scenario, graph: &Graph, meter: &Meter) -> Result<Self> {
        let mut later_nodes = Vec::new();
        let mut later_edges = Vec::new();
        for event in scenario.events.iter() {
            match &event.action {
                Action::AddNode(vertex, _) => later_nodes.push(vertex.id),
                Action::AddEdge(edge) => later_edges.push(*edge),
                _ => {}
            }
        }
        let mut ids = graph
            .vertices
            .iter()
            .map(|vertex| vertex.id)
            .chain(later_nodes.iter().copied());
        if let Some(id) = ids.find(|id| !(1..=MAX_ID).contains(id)) {
            bail!("the id {id} is out of range; allowed: an integer from 1 to {MAX_ID}");
        }
        let topology = Topology::new(graph, &later_nodes, &later_edges)?;
        let needs = scenario.algorithm.needs();
        let knowledge = first_knowledge(scenario, &topology);
        Ok(Self {
            needs,
            protocol: scenario.algorithm.build(
                &knowledge,
                &scenario.pins,
                scenario.daemon(),
                meter,
            )?,
            topology,
            knowledge,
        })
    }

    pub fn description(&self) -> &Description {
        self.protocol.description()
    }

    /// Takes one event, and returns the nodes that it touches. On an error nothing has changed, unless
    /// the error is the program's.
    pub fn apply(&mut self, action: &Action) -> Result<Vec<Slot>> {
        match action {
            Action::AddNode(..) if self.topology.node_count() >= MAX_NODES => {
                bail!("at most {MAX_NODES} nodes are allowed")
            }
            Action::AddEdge(_) if self.topology.edge_count() >= MAX_EDGES => {
                bail!("at most {MAX_EDGES} edges are allowed")
            }
            Action::Set(id, _) => return Ok(vec![self.topology.require(*id)?]),
            _ => {}
        }
        let touched = reshape(&mut self.topology, action)?;
        let before = self.knowledge;
        observe(&mut self.knowledge, self.needs, &self.topology, &touched);
        if self.knowledge != before {
            self.protocol.rederive(&self.knowledge)?;
        }
        Ok(touched)
    }
}

/// What the nodes of this topology know at the start.
fn first_knowledge(scenario: &Scenario, topology: &Topology) -> Knowledge {
    let mut knowledge = Knowledge {
        pins: scenario.pins.of_model(),
        ..Knowledge::default()
    };
    let nodes: Vec<_> = topology.nodes().collect();
    observe(&mut knowledge, scenario.algorithm.needs(), topology, &nodes);
    knowledge
}

/// Applies an event to the topology, and returns the remaining nodes whose neighborhood changed.
pub fn reshape(topology: &mut Topology, action: &Action) -> Result<Vec<Slot>> {
    Ok(match action {
        Action::Set(..) => Vec::new(),
        Action::AddNode(vertex, _) => vec![topology.add_node(vertex.id)?],
        Action::RemoveNode(id) => topology.remove_node(*id)?,
        Action::AddEdge(edge) => topology.add_edge(*edge)?.to_vec(),
        Action::RemoveEdge(edge) => topology.remove_edge(*edge)?.to_vec(),
    })
}

/// Raises the largest sizes seen. Only the `touched` nodes and their components can have grown.
fn observe(knowledge: &mut Knowledge, needs: Needs, topology: &Topology, touched: &[Slot]) {
    for &slot in touched {
        knowledge.largest_degree = knowledge
            .largest_degree
            .max(topology.neighbors(slot).len() as u32);
        knowledge.largest_id = knowledge.largest_id.max(topology.id(slot));
    }
    knowledge.node_count = knowledge.node_count.max(topology.node_count() as u32);
    knowledge.smallest_id = topology.nodes().next().map_or(0, |slot| topology.id(slot));
    if needs.counts {
        knowledge.nodes_now = topology.node_count() as u32;
        knowledge.edges_now = topology.edge_count() as u32;
    }
    if needs.shape {
        knowledge.shape = Shape::of(topology);
    }
    if needs.diameter {
        knowledge.diameter = diameter_around(topology, touched.iter().copied(), knowledge.diameter);
    }
}
