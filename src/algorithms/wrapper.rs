//! Rules that add no variable to their base.

use super::rules::{Description, NodeContext, Rules};
use crate::error::Result;
use crate::model::{EndLook, Flaw, Knowledge, Look, Value, Values};
use crate::network::Id;

/// Rules that take their variables from a base, with all that is said of those.
pub trait Wrapper: Sized + 'static {
    type Base: Rules;

    fn base(&self) -> &Self::Base;

    fn rederived(&self, network: &Knowledge) -> Result<Self>;

    fn description(&self) -> Description;
}

impl<W: Wrapper> Rules for W {
    type State = <W::Base as Rules>::State;

    fn rederive(&self, network: &Knowledge) -> Result<Self> {
        self.rederived(network)
    }

    fn describe(&self) -> Description {
        self.description()
    }

    fn load(&self, values: &[Value]) -> Self::State {
        self.base().load(values)
    }

    fn store(&self, state: &Self::State) -> Values {
        self.base().store(state)
    }

    #[inline]
    fn flaw(&self, context: &impl NodeContext<Self::State>) -> Option<Flaw> {
        self.base().flaw(context)
    }

    fn summand(&self, context: &impl NodeContext<Self::State>, total: usize) -> Option<Value> {
        self.base().summand(context, total)
    }

    fn broken_premise(&self, context: &impl NodeContext<Self::State>) -> Option<String> {
        self.base().broken_premise(context)
    }

    fn end_look(&self, context: &impl NodeContext<Self::State>, port: usize) -> EndLook {
        self.base().end_look(context, port)
    }

    fn heap_bytes(&self) -> usize {
        self.base().heap_bytes()
    }

    fn look(&self, context: &impl NodeContext<Self::State>) -> Look {
        self.base().look(context)
    }

    fn caption(&self, context: &impl NodeContext<Self::State>) -> String {
        self.base().caption(context)
    }

    fn conflict<V: NodeContext<Self::State>>(&self, ends: [&V; 2]) -> bool {
        self.base().conflict(ends)
    }

    fn clash(&self, ends: [(Id, Self::State); 2]) -> [Self::State; 2] {
        self.base().clash(ends)
    }
}
