//! What a program may cost on a scenario's networks, told without running it.

use super::Rehearsal;
use crate::error::Result;
use crate::scenario::{Action, Scenario};

impl Scenario {
    /// The most operations that are interpreted in one go: for a pass over all nodes, or to derive the
    /// constants after every event. The count stops once it has passed `enough`.
    pub(crate) fn workload(&self, enough: u64) -> Result<u64> {
        if self.algorithm.rules().is_none() {
            return Ok(0);
        }
        let mut rehearsal = Rehearsal::new(self, &*self.graph()?)?;
        let (mut derivations, mut pass) = rehearsal.protocol.operations(&rehearsal.topology);
        for (_, index) in self.event_order() {
            let action = &self.events[index].action;
            if derivations.max(pass) > enough {
                break;
            }
            // An event that cannot happen is for `Run::new` to explain.
            if !matches!(action, Action::Set(..)) && rehearsal.apply(action).is_ok() {
                let (derivation, now) = rehearsal.protocol.operations(&rehearsal.topology);
                derivations += derivation;
                pass = pass.max(now);
            }
        }
        Ok(derivations.max(pass))
    }
}
