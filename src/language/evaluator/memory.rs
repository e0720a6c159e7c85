//! Where the evaluator reads what nodes store.

use super::{Layer, Machine, Node};
use crate::language::instruction::Routine;
use crate::model::{Explanation, Value, Values};
use crate::network::Slot;

/// The values of a node and its neighbors.
pub trait Memory {
    fn value(&self, slot: Slot, index: usize) -> Value;

    fn values(&self, slot: Slot) -> Values;

    /// [`Machine::run`]. Each type of memory gets its own copy, in which a read takes no virtual call.
    fn run(
        &self,
        machine: &mut Machine,
        routine: Routine,
        node: &Node,
        layer: &Layer,
        listener: Option<&mut Explanation>,
    ) -> Value {
        machine.run(self, routine, node, layer, listener)
    }
}

/// Values that no node holds.
pub struct Lookup<'a>(pub &'a dyn Fn(Slot) -> &'a [Value]);

impl Memory for Lookup<'_> {
    #[inline(always)]
    fn value(&self, slot: Slot, index: usize) -> Value {
        self.0(slot)[index]
    }

    fn values(&self, slot: Slot) -> Values {
        Values::from_slice(self.0(slot))
    }
}
