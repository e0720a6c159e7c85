//! Walks a scenario's events over its topology alone, to check them and derive the parameters.

use crate::algorithms::{Description, Protocol};
use crate::error::{Result, bail};
use crate::limits::{MAX_EDGES, MAX_ID, MAX_NODES};
use crate::meter::Meter;
use crate::model::{Knowledge, Needs};
use crate::network::{
    Change, DiameterSearch, Forest, Graph, Holder, Id, Shape, Slot, Topology, diameter,
};
use crate::scenario::{Action, Patch, Scenario};

/// The topology and the parameters after some of a scenario's events.
pub struct EventValidator {
    needs: Needs,
    pub topology: Topology,
    pub knowledge: Knowledge,
    /// It has no nodes.
    pub protocol: Box<dyn Protocol>,
    /// Grown at the first change of topology, if the shape or the diameter is needed.
    forest: Option<Forest>,
    diameters: DiameterSearch,
    meter: Meter,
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
            forest: None,
            diameters: DiameterSearch::new(meter),
            meter: meter.clone(),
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
            Action::Set(id, _) | Action::SetInputs(Holder::Node(id), _) => {
                return Ok(vec![self.topology.require(*id)?]);
            }
            Action::SetInputs(Holder::Edge(edge), _) => {
                return Ok(self.topology.require_edge(*edge)?.into());
            }
            _ => {}
        }
        if self.forest.is_none() && (self.needs.shape || self.needs.diameter) {
            self.forest = Some(Forest::new(&self.topology, &self.meter));
        }
        let Some(change) = reshape(&mut self.topology, action)? else {
            return Ok(Vec::new());
        };
        let before = self.knowledge;
        self.observe(&change);
        if self.knowledge != before {
            self.protocol.rederive(&self.knowledge)?;
        }
        Ok(change.touched().into())
    }

    /// The nearest patch that this node can take now.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        expect(dead_code, reason = "only the page edits")
    )]
    pub fn clamped(&self, id: Id, patch: &Patch) -> Patch {
        let slot = self.topology.slot(id);
        slot.map_or(Patch::default(), |slot| {
            patch.clamped(self.description(), &self.topology, slot)
        })
    }

    /// Checks the values that an event names, once it has been [applied](Self::apply). The error continues
    /// a path, as in `events[2].` + `clock: …`.
    pub fn check_values(&self, action: &Action) -> Result<()> {
        let description = self.description();
        match (action, action.patch(), action.holder()) {
            (_, Some(patch), Some(Holder::Node(id))) => {
                patch.check(description, &self.topology, self.topology.require(id)?)
            }
            (Action::SetInputs(holder, values), ..) => {
                values.iter().try_for_each(|(name, datum)| {
                    let Some(input) = description.inputs.iter().find(|it| it.is(name, *holder))
                    else {
                        bail!("input: {holder} has no input called {name}");
                    };
                    input
                        .value(*holder, datum)
                        .map_err(|error| error.at("input"))?;
                    Ok(())
                })
            }
            _ => Ok(()),
        }
    }

    /// Brings what the nodes know up to date with a change.
    fn observe(&mut self, change: &Change) {
        let (topology, known) = (&self.topology, &mut self.knowledge);
        note_sizes(
            known,
            self.needs,
            topology,
            change.touched().iter().copied(),
        );
        match *change {
            Change::NodeAdded(slot) => known.smallest_id = known.smallest_id.min(topology.id(slot)),
            Change::NodeRemoved(slot, _) if topology.id(slot) == known.smallest_id => {
                let next =
                    (slot..topology.slot_count() as Slot).find(|&it| topology.is_present(it));
                known.smallest_id = next.map_or(0, |slot| topology.id(slot));
            }
            _ => {}
        }
        let Some(forest) = &mut self.forest else {
            return;
        };
        let regrowth = forest.update(topology, change);
        if self.needs.shape {
            known.shape = Shape::given(topology, forest.is_connected());
        }
        if self.needs.diameter {
            known.diameter =
                self.diameters
                    .after(topology, forest, (change, regrowth), known.diameter);
        }
    }
}

/// What the nodes of this topology know at the start.
pub fn first_knowledge(scenario: &Scenario, topology: &Topology) -> Knowledge {
    let needs = scenario.algorithm.needs();
    let mut knowledge = Knowledge {
        pins: scenario.pins.of_model(),
        smallest_id: topology.nodes().next().map_or(0, |slot| topology.id(slot)),
        ..Knowledge::default()
    };
    note_sizes(&mut knowledge, needs, topology, topology.nodes());
    if needs.shape {
        knowledge.shape = Shape::of(topology);
    }
    if needs.diameter {
        knowledge.diameter = diameter(topology);
    }
    knowledge
}

/// The nodes that are about to gain or lose an edge by this event, but for one that it removes.
pub fn touched_by(topology: &Topology, action: &Action) -> Vec<Slot> {
    match action {
        Action::AddEdge(ends) | Action::RemoveEdge(ends) => {
            ends.iter().filter_map(|&id| topology.slot(id)).collect()
        }
        Action::RemoveNode(id) => topology
            .slot(*id)
            .map_or(Vec::new(), |it| topology.neighbors(it).into()),
        Action::Set(..) | Action::SetInputs(..) | Action::AddNode(..) => Vec::new(),
    }
}

/// Applies an event to the topology. A fault or a new input changes nothing there.
pub fn reshape(topology: &mut Topology, action: &Action) -> Result<Option<Change>> {
    Ok(Some(match *action {
        Action::Set(..) | Action::SetInputs(..) => return Ok(None),
        Action::AddNode(ref vertex, _) => Change::NodeAdded(topology.add_node(vertex.id)?),
        Action::RemoveNode(id) => {
            Change::NodeRemoved(topology.require(id)?, topology.remove_node(id)?)
        }
        Action::AddEdge(edge) => Change::EdgeAdded(topology.add_edge(edge)?),
        Action::RemoveEdge(edge) => Change::EdgeRemoved(topology.remove_edge(edge)?),
    }))
}

/// Counts the nodes and edges, and raises the largest sizes seen. Only the `touched` nodes can have grown.
fn note_sizes(
    knowledge: &mut Knowledge,
    needs: Needs,
    topology: &Topology,
    touched: impl Iterator<Item = Slot>,
) {
    for slot in touched {
        knowledge.largest_degree = knowledge
            .largest_degree
            .max(topology.neighbors(slot).len() as u32);
        knowledge.largest_id = knowledge.largest_id.max(topology.id(slot));
    }
    knowledge.node_count = knowledge.node_count.max(topology.node_count() as u32);
    if needs.counts {
        knowledge.nodes_now = topology.node_count() as u32;
        knowledge.edges_now = topology.edge_count() as u32;
    }
}
