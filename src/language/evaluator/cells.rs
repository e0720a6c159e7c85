//! Finds the cells of arrays. A node stores one array after the other, behind its plain variables.
//!
//! Little of this is inlined, so that the machine's loop stays small for programs that have no arrays.

use super::actions::{CellWrite, Write};
use super::{Memory, NodeEvaluator, Tense};
use crate::language::code::{NULL, Value};
use crate::language::instruction::CellKind;
use crate::model::Indices;
use crate::network::{Id, Slot};

impl NodeEvaluator<'_> {
    /// The place of a neighbor among those of a node. Both may be null, and so may the place.
    #[inline]
    pub(super) fn port(&self, of: Value, neighbor: Value) -> Value {
        if of == NULL || neighbor == NULL {
            return NULL;
        }
        let port = self.environment.topology.port(of as Slot, neighbor as Slot);
        port.map_or(NULL, |it| it as Value)
    }

    /// The place of the node's own cell with this index, or null.
    #[inline(never)]
    pub(super) fn offset(&self, array: usize, index: Value) -> Value {
        match self.instance.storage.arrays[array].indices {
            Indices::Neighbors => self.port(self.slot.into(), index),
            Indices::Numbers { first, count } => {
                let place = index.checked_sub(first);
                let place = place.filter(|it| (0..count as Value).contains(it));
                place.filter(|_| index != NULL).unwrap_or(NULL)
            }
        }
    }

    #[inline(never)]
    pub(super) fn heard(&self, node: Value) -> Value {
        let is_heard =
            |slot: Slot| slot == self.slot || self.neighbors.binary_search(&slot).is_ok();
        if Slot::try_from(node).is_ok_and(is_heard) {
            node
        } else {
            NULL
        }
    }

    /// Where an array begins among all the cells of a node.
    pub(super) fn first_cell(&self, slot: Slot, array: usize) -> usize {
        let [numbered, per_neighbor] = self.instance.cells_before[array];
        numbered + per_neighbor * self.environment.topology.neighbors(slot).len()
    }

    /// Reads the cell at a place of an array.
    #[inline(never)]
    pub(super) fn cell(
        &self,
        memory: &(impl Memory + ?Sized),
        slot: Slot,
        (array, place): (usize, usize),
        kind: CellKind,
    ) -> Value {
        let (tense, array) = match array.checked_sub(self.instance.cells_before.len()) {
            Some(array) => (Tense::Next, array),
            None => (Tense::Now, array),
        };
        let value = memory.cell(tense, slot, self.first_cell(slot, array) + place);
        if kind != CellKind::Pointer {
            return value;
        }
        let topology = self.environment.topology;
        let target = topology.among(topology.neighbors(slot), value as Id);
        target.map_or(NULL, Value::from)
    }

    /// The node's own cell at a place of an array, as it is stored.
    pub fn stored_cell(&self, array: usize, place: usize) -> Value {
        let index = self.first_cell(self.slot, array) + place;
        self.environment.memory.cell(Tense::Now, self.slot, index)
    }

    #[inline(never)]
    pub(super) fn cell_write(&self, array: usize, index: Value, write: Write) -> CellWrite {
        let place = usize::try_from(self.offset(array, index)).ok();
        CellWrite {
            array,
            index,
            place: place.map(|it| self.first_cell(self.slot, array) + it),
            write,
        }
    }

    /// As in `bit[7]`.
    pub(super) fn cell_name(&self, array: usize, index: Value) -> String {
        let array = &self.instance.storage.arrays[array];
        let index = match array.indices {
            _ if index == NULL => "null".into(),
            Indices::Neighbors => self.environment.topology.id(index as Slot).to_string(),
            Indices::Numbers { .. } => index.to_string(),
        };
        format!("{}[{index}]", array.cell.name)
    }
}
