//! Edits to a field of sensors, whose edges follow from its positions.

use super::Edited;
use crate::engine::Run;
use crate::error::Result;
use crate::generate::radio;
use crate::network::{Id, Point, Slot};
use crate::scenario::{Action, Scenario};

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

    /// Wires the start anew, for this range or else the smallest that connects it.
    pub(crate) fn with_range(&self, range: Option<f64>, positions: &[Point]) -> Result<Edited> {
        let placed = self.placed_at(positions);
        let range = range.map_or_else(|| placed.connecting_range(), Ok)?;
        placed.wired_within(range)?.repaired()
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
