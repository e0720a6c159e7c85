//! What a program may cost on a scenario's networks, told without running it.

use super::EventValidator;
use crate::error::Result;
use crate::scenario::{Action, Scenario};

impl Scenario {
    /// The most operations that are interpreted in one go: for a pass over all nodes, or to derive the
    /// constants after every event. The count stops once it has passed `enough`.
    pub(crate) fn workload(&self, enough: u64) -> Result<u64> {
        if self.algorithm.rules().is_none() {
            return Ok(0);
        }
        let mut validator = EventValidator::new(self, &*self.graph()?)?;
        let (mut derivations, mut pass) = validator.protocol.operations(&validator.topology);
        for (_, index) in self.event_order() {
            let action = &self.events[index].action;
            if derivations.max(pass) > enough {
                break;
            }
            // An event that cannot happen is for `Run::new` to explain.
            if !matches!(action, Action::Set(..)) && validator.apply(action).is_ok() {
                let (derivation, now) = validator.protocol.operations(&validator.topology);
                derivations += derivation;
                pass = pass.max(now);
            }
        }
        Ok(derivations.max(pass))
    }
}
