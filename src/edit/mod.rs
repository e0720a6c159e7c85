//! Edits. Each takes a run where it stands, and gives a new scenario.

mod edge_text;
mod fault;
mod port;
mod settings;
mod start;
mod structure;
#[cfg(test)]
mod tests;
mod undo;

pub use fault::Fault;
pub use undo::UndoStack;

use std::sync::Arc;

use crate::engine::Rehearsal;
use crate::error::Result;
use crate::scenario::Scenario;

/// A changed scenario, and how many events the change cost it.
#[derive(Clone, Debug)]
pub struct Edited {
    pub scenario: Scenario,
    pub dropped: usize,
}

impl From<Scenario> for Edited {
    fn from(scenario: Scenario) -> Self {
        Self {
            scenario,
            dropped: 0,
        }
    }
}

impl Scenario {
    /// Brings values back into ranges that an edit has narrowed, and drops the events that it has
    /// made impossible.
    fn repaired(mut self) -> Result<Edited> {
        let mut rehearsal = Rehearsal::new(&self, &*self.graph()?)?;
        self.set_initial(
            self.initial
                .iter()
                .map(|(id, patch)| (*id, patch.clamped(&rehearsal.description)))
                .collect(),
        );
        let (order, mut events) = (self.event_order(), Vec::new());
        for mut event in order.iter().map(|&(_, index)| self.events[index].clone()) {
            if rehearsal.apply(&event.action).is_ok() {
                event
                    .action
                    .patch_mut()
                    .into_iter()
                    .for_each(|patch| *patch = patch.clamped(&rehearsal.description));
                events.push(event);
            }
        }
        Ok(Edited {
            dropped: order.len() - events.len(),
            scenario: Self {
                events: Arc::new(events),
                ..self
            },
        })
    }
}
