//! Edits to a field of sensors, whose edges follow from its positions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::Edited;
use super::edge_text::ordered;
use crate::engine::Run;
use crate::error::Result;
use crate::generate::radio;
use crate::network::{Id, Point, Slot};
use crate::scenario::{Action, Event, Scenario};

impl Run {
    /// The edges that come and go when the nodes stand at `positions`, by slot. An edge between two
    /// nodes that have not moved stays as it is. Outside a field there are none.
    pub(crate) fn rewiring(&self, positions: &[Point]) -> Result<Vec<Action>> {
        let Some(range) = self.scenario().range else {
            return Ok(Vec::new());
        };
        let topology = self.topology();
        let place = |slot: Slot| positions[slot as usize];
        let has_moved = |ends: &[Slot; 2]| {
            ends.iter()
                .any(|&slot| self.position(slot).is_some_and(|it| it != place(slot)))
        };
        let ids = |ends: [Slot; 2]| ends.map(|slot| topology.id(slot));

        let parted = topology.edges().filter(has_moved);
        let parted = parted.filter(|&[a, b]| !radio::is_in_range(place(a), place(b), range));
        let mut actions: Vec<_> = parted.map(ids).map(Action::RemoveEdge).collect();

        let slots: Vec<Slot> = topology.nodes().collect();
        let places: Vec<Point> = slots.iter().map(|&slot| place(slot)).collect();
        let near = radio::links(&places, range)?
            .into_iter()
            .map(|link| link.map(|it| slots[it as usize]));
        let joined = near
            .filter(has_moved)
            .filter(|&[a, b]| !topology.are_adjacent(a, b));
        actions.extend(joined.map(ids).map(Action::AddEdge));
        Ok(actions)
    }

    /// The nodes that a new sensor at `at` would reach.
    pub(crate) fn within_range(&self, at: Point, positions: &[Point]) -> Vec<Id> {
        let range = self.scenario().range;
        let is_near = |&slot: &Slot| {
            range.is_some_and(|it| radio::is_in_range(at, positions[slot as usize], it))
        };
        let near = self.topology().nodes().filter(is_near);
        near.map(|slot| self.topology().id(slot)).collect()
    }

    /// Wires the whole run anew, for this range or else the smallest that connects its start.
    pub(crate) fn with_range(&self, range: Option<f64>, positions: &[Point]) -> Result<Edited> {
        let placed = self.placed_at(positions);
        let range = range.map_or_else(|| placed.connecting_range(), Ok)?;
        Scenario {
            events: Arc::new(self.events_within(range, positions)),
            ..placed.wired_within(range)?
        }
        .repaired()
    }

    /// The events for another range. Those that only made edges follow the old one give way, and a sensor
    /// that comes later is joined to all that it reaches. An edge that was cut or added by hand keeps its events.
    fn events_within(&self, range: f64, positions: &[Point]) -> Vec<Event> {
        let scenario = self.scenario();
        let place = |id| Some(positions[self.topology().reserved_slot(id)? as usize]);
        let is_within = |range, [a, b]: [Id; 2]| {
            (place(a).zip(place(b))).is_some_and(|(a, b)| radio::is_in_range(a, b, range))
        };
        let order = scenario.event_order().into_iter();
        let in_order: Vec<&Event> = order.map(|(_, index)| &scenario.events[index]).collect();
        let is_joined_at_last: BTreeMap<_, _> =
            in_order.iter().copied().filter_map(rewired).collect();
        let follows_the_range = |event: &Event| {
            (rewired(event).zip(scenario.range))
                .is_some_and(|((ends, _), old)| is_joined_at_last[&ends] == is_within(old, ends))
        };

        let start = &self.initial_graph().vertices;
        let mut present: BTreeSet<Id> = start.iter().map(|vertex| vertex.id).collect();
        let mut events = Vec::new();
        for batch in in_order.chunk_by(|a, b| a.round == b.round) {
            let mut newcomers = BTreeSet::new();
            let mut by_hand = BTreeSet::new();
            for &event in batch.iter().filter(|it| !follows_the_range(it)) {
                match &event.action {
                    Action::AddNode(vertex, _) => _ = newcomers.insert(vertex.id),
                    Action::RemoveNode(id) => _ = (present.remove(id), newcomers.remove(id)),
                    _ => by_hand.extend(rewired(event).map(|(ends, _)| ends)),
                }
                events.push(event.clone());
            }
            for id in newcomers {
                let edges = present.iter().map(|&other| ordered([other, id]));
                let edges = edges.filter(|ends| is_within(range, *ends) && !by_hand.contains(ends));
                events.extend(edges.map(|ends| Event {
                    round: batch[0].round,
                    action: Action::AddEdge(ends),
                }));
                present.insert(id);
            }
        }
        events
    }

    /// Makes it a field. If some range gives the edges that it has, they stay, and so does a recipe.
    pub(crate) fn as_field(&self, positions: &[Point]) -> Result<Edited> {
        let graph = self.initial_graph();
        let place = |id: Id| self.position(self.topology().reserved_slot(id)?);
        let lengths = graph
            .edges
            .iter()
            .filter_map(|&[a, b]| Some(place(a)?.distance(place(b)?)));
        let longest = lengths.fold(0.0, f64::max);
        let wired = self
            .scenario()
            .wired_within(longest)
            .and_then(|it| it.graph());
        if wired.is_ok_and(|it| it.edges.len() == graph.edges.len()) {
            return Ok(Scenario {
                range: Some(longest),
                ..self.scenario().clone()
            }
            .into());
        }
        self.with_range(None, positions)
    }
}

/// The edge that an event adds or removes, and whether it adds it.
fn rewired(event: &Event) -> Option<([Id; 2], bool)> {
    match event.action {
        Action::AddEdge(ends) => Some((ordered(ends), true)),
        Action::RemoveEdge(ends) => Some((ordered(ends), false)),
        _ => None,
    }
}
