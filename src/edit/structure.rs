//! Edits to nodes, edges and events. At round 0 they change the start; later they are events.

use std::sync::Arc;

use super::Edited;
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::limits::{MAX_COORDINATE, MAX_ID, MAX_ROUND};
use crate::model::{Address, Value};
use crate::network::{Graph, Holder, Id, Point, Slot, Vertex};
use crate::scenario::{Action, Event, Network, Patch, Scenario, Start};

impl Run {
    /// Takes `actions` in the current round, and drops all later events and choices: the run forks here.
    /// `positions` are those on screen, by slot; they are kept if the start's shape changes.
    pub(crate) fn act(&self, actions: Vec<Action>, positions: &[Point]) -> Result<Edited> {
        let source = self.scenario();
        let round = self.round();
        if round > MAX_ROUND {
            bail!("an event's round is at most {MAX_ROUND}");
        }
        let reshapes = actions.iter().any(Action::reshapes);
        let only_sets_inputs = actions.iter().all(|it| matches!(it, Action::SetInputs(..)));
        let mut events: Vec<Event> = source
            .events
            .iter()
            .filter(|event| event.round <= round)
            .cloned()
            .collect();
        let dropped = source.events.len() - events.len();
        events.extend(actions.into_iter().map(|action| Event { round, action }));
        let mut scenario = Scenario {
            events: Arc::new(events),
            schedule: source.schedule.until(round, round)?,
            round,
            ..source.clone()
        };
        if round == 0 {
            let applied = Run::new(&scenario)?;
            scenario.take_in_inputs();
            if only_sets_inputs && source.events.iter().all(|it| it.round > 0) {
                // The start may stay as it is written, such as by its seed.
                scenario.network = Network::Listed(self.initial_graph().clone());
                scenario.events = Arc::default();
                return Ok(Edited {
                    scenario,
                    dropped,
                    dropped_choices: source.schedule.count_after(0, 0),
                });
            }
            let mut graph = applied.graph();
            if reshapes || !source.events.is_empty() {
                self.fix_positions(&mut graph, positions);
            }
            scenario.network = Network::Listed(Arc::new(graph));
            scenario.events = Arc::default();
            scenario.start = Start::Clean;
            let topology = applied.topology();
            scenario.set_initial(
                topology
                    .nodes()
                    .map(|slot| {
                        (
                            topology.id(slot),
                            applied.state(slot).beyond_clean(applied.description()),
                        )
                    })
                    .collect(),
            );
            scenario = scenario.repaired()?.scenario;
        }
        Ok(Edited {
            scenario,
            dropped,
            dropped_choices: source.schedule.count_after(round, round),
        })
    }

    /// Writes down the positions on screen, so that no later layout moves these nodes.
    fn fix_positions(&self, graph: &mut Graph, positions: &[Point]) {
        for vertex in graph
            .vertices
            .iter_mut()
            .filter(|vertex| vertex.position.is_none())
        {
            vertex.position = self
                .topology()
                .reserved_slot(vertex.id)
                .map(|slot| positions[slot as usize]);
        }
    }

    /// Changes what nodes are called or where they stand. That is never an event.
    pub(crate) fn restyle(&self, change: &dyn Fn(Slot, &mut Vertex)) -> Scenario {
        self.restyled(self.scenario(), self.initial_graph(), change)
    }

    /// `scenario` is this run's or an edit of it, and `graph` its start.
    fn restyled(
        &self,
        scenario: &Scenario,
        graph: &Graph,
        change: &dyn Fn(Slot, &mut Vertex),
    ) -> Scenario {
        let mut graph = graph.clone();
        let mut events = scenario.events.to_vec();
        let added = events
            .iter_mut()
            .filter_map(|event| match &mut event.action {
                Action::AddNode(vertex, _) => Some(vertex),
                _ => None,
            });
        for vertex in graph.vertices.iter_mut().chain(added) {
            if let Some(slot) = self.topology().reserved_slot(vertex.id) {
                change(slot, vertex);
            }
        }
        Scenario {
            network: Network::Listed(Arc::new(graph)),
            events: Arc::new(events),
            ..scenario.clone()
        }
    }

    /// Puts every node at its entry of `positions`.
    pub(crate) fn placed_at(&self, positions: &[Point]) -> Scenario {
        self.restyle(&placing(positions))
    }

    /// The same, and takes `actions` in the current round.
    pub(crate) fn placed_and_acting(
        &self,
        actions: Vec<Action>,
        positions: &[Point],
    ) -> Result<Edited> {
        if actions.is_empty() {
            return Ok(self.placed_at(positions).into());
        }
        let mut edited = self.act(actions, positions)?;
        edited.scenario = self.restyled(
            &edited.scenario,
            &*edited.scenario.graph()?,
            &placing(positions),
        );
        Ok(edited)
    }

    /// The smallest id that this run has not used.
    pub(crate) fn fresh_id(&self) -> Result<Id> {
        match (1..=MAX_ID).find(|&id| self.topology().reserved_slot(id).is_none()) {
            Some(id) => Ok(id),
            None => bail!("every id up to {MAX_ID} is taken"),
        }
    }

    /// Replaces a node by one with another id, and the same name, place, state and neighbors.
    pub(crate) fn renumber(&self, slot: Slot, id: Id, positions: &[Point]) -> Result<Edited> {
        let topology = self.topology();
        let old = self.topology().id(slot);
        if topology.slot(id).is_some() {
            bail!("there is already a node {id}; ids must be distinct");
        }
        let vertex = Vertex {
            id,
            label: self.label(slot).map(Into::into),
            position: Some(positions[slot as usize]),
        };
        let new_id = |it: Id| if it == old { id } else { it };
        let storage = &self.description().storage;
        let state = |slot| self.state(slot).renumbered(storage, new_id);
        let inputs = |from: Holder, to: Holder| {
            let values = self.inputs(from);
            let values = values.map(|(it, value)| (it.values.name.clone(), it.datum(value)));
            Some(Vec::from_iter(values))
                .filter(|it| !it.is_empty())
                .map(|it| Action::SetInputs(to, it))
        };
        // Its cells for its neighbors can be set only once it has its edges.
        let is_plain = |it: &(Address, Value)| matches!(it.0, Address::Variable(_));
        let own = self.state(slot);
        let plain = Patch::of(self.clock(slot), own.values().filter(is_plain));
        let mut actions = vec![Action::AddNode(vertex, plain)];
        actions.extend(inputs(Holder::Node(old), Holder::Node(id)));
        actions.push(Action::RemoveNode(old));
        for &neighbor in topology.neighbors(slot) {
            let other = topology.id(neighbor);
            actions.push(Action::AddEdge([id, other]));
            actions.extend(inputs(
                Holder::edge([old, other]),
                Holder::edge([id, other]),
            ));
            let (before, after) = (self.state(neighbor), state(neighbor));
            let changed = Patch::of(
                0,
                after.values().filter(|it| before.value(it.0) != Some(it.1)),
            );
            actions.extend((!changed.is_empty()).then_some(Action::Set(other, changed)));
        }
        if !storage.arrays.is_empty() {
            actions.push(Action::Set(id, state(slot).with_clock(0)));
        }
        self.act(actions, positions)
    }
}

fn placing(positions: &[Point]) -> impl Fn(Slot, &mut Vertex) {
    let limited = |value: f64| value.clamp(-MAX_COORDINATE, MAX_COORDINATE);
    move |slot, vertex| {
        let at = positions[slot as usize];
        vertex.position = Some(Point::new(limited(at.x), limited(at.y)));
    }
}

impl Scenario {
    /// Adds events to a later round, and keeps all others that still make sense.
    pub(crate) fn schedule(&self, round: u64, actions: Vec<Action>) -> Result<Edited> {
        let added = actions.into_iter().map(|action| Event { round, action });
        Self {
            events: Arc::new(self.events.iter().cloned().chain(added).collect()),
            ..self.clone()
        }
        .repaired()
    }

    /// Moves the events of round `from` to another round, or removes them.
    pub(crate) fn reschedule(&self, from: u64, to: Option<u64>) -> Result<Edited> {
        let (moved, kept): (Vec<_>, Vec<_>) = self
            .events
            .iter()
            .cloned()
            .partition(|event| event.round == from);
        let rest = Self {
            events: Arc::new(kept),
            ..self.clone()
        };
        match to {
            Some(round) => {
                rest.schedule(round, moved.into_iter().map(|event| event.action).collect())
            }
            None => rest.repaired(),
        }
    }
}
