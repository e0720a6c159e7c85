//! Where the evaluator reads what nodes store.

use super::{Layer, Machine, NodeEvaluator, Tense};
use crate::language::code::NULL;
use crate::language::instruction::Routine;
use crate::model::{Explanation, Value, Values};
use crate::network::Slot;

/// The values of a node and its neighbors.
pub trait Memory {
    fn value(&self, slot: Slot, index: usize) -> Value;

    /// One of the node's cells, counted through all its arrays. Only a claim reads the next configuration.
    fn cell(&self, tense: Tense, slot: Slot, index: usize) -> Value;

    /// Its variables, and then its cells.
    fn values(&self, slot: Slot) -> Values;

    /// [`Machine::run`]. Each type of memory gets its own copy, in which a read takes no virtual call.
    fn run(
        &self,
        machine: &mut Machine,
        routine: Routine,
        node: &NodeEvaluator,
        layer: &Layer,
        listener: Option<&mut Explanation>,
    ) -> Value {
        machine.run(self, routine, node, layer, listener)
    }
}

/// Values that no node holds.
pub struct Lookup<'a>(pub &'a dyn Fn(Slot) -> &'a [Value]);

impl Memory for Lookup<'_> {
    #[inline]
    fn value(&self, slot: Slot, index: usize) -> Value {
        self.0(slot)[index]
    }

    /// They are the layers of a synchronous program, which has no arrays.
    fn cell(&self, _: Tense, _: Slot, _: usize) -> Value {
        NULL
    }

    fn values(&self, slot: Slot) -> Values {
        Values::from_slice(self.0(slot))
    }
}

/// Reads one layer of variables, around one node.
pub(super) struct Reader<'a, M: ?Sized> {
    pub memory: &'a M,
    /// Where the layer begins.
    pub offset: usize,
    pub neighbors: &'a [Slot],
}

impl<M: Memory + ?Sized> Reader<'_, M> {
    /// `node` is not null.
    #[inline]
    pub fn get(&self, node: Value, variable: u32) -> Value {
        self.memory
            .value(node as Slot, self.offset + variable as usize)
    }

    /// The least or greatest value of a number among the neighbors, or null with none.
    #[inline]
    pub fn extreme(&self, variable: u32, is_least: bool) -> Value {
        let mut extreme = NULL;
        for &neighbor in self.neighbors {
            let item = self.get(neighbor.into(), variable);
            if extreme == NULL || (item < extreme) == is_least {
                extreme = item;
            }
        }
        extreme
    }
}
