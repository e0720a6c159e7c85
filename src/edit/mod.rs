//! Edits. Each takes a run where it stands, and gives a new scenario.

mod daemon;
mod edge_text;
mod fault;
mod generated_words;
mod inputs;
mod map;
mod port;
mod sensors;
mod settings;
mod start;
mod structure;
#[cfg(test)]
mod tests;
mod undo;

pub use fault::Fault;
pub use undo::UndoStack;

use std::sync::Arc;

use crate::engine::EventValidator;
use crate::error::Result;
use crate::meter::Meter;
use crate::network::Vertex;
use crate::scenario::{Action, Scenario};

/// A changed scenario, and how many events and choices of the daemon the change cost it.
#[derive(Clone, Debug)]
pub struct Edited {
    pub scenario: Scenario,
    pub dropped: usize,
    pub dropped_choices: usize,
}

impl From<Scenario> for Edited {
    fn from(scenario: Scenario) -> Self {
        Self {
            scenario,
            dropped: 0,
            dropped_choices: 0,
        }
    }
}

impl Scenario {
    /// Brings values back into ranges that an edit has narrowed, and drops the events that it has
    /// made impossible. What a witness measured is no longer true either.
    fn repaired(mut self) -> Result<Edited> {
        let mut validator = EventValidator::new(&self, &*self.graph()?, &Meter::unlimited())?;
        let initial = self.initial.iter();
        self.set_initial(
            initial
                .map(|(id, patch)| (*id, validator.clamped(*id, patch)))
                .collect(),
        );
        self.inputs.keep_within(&validator.topology);
        self.inputs.assign_to(&validator.description().inputs);
        let (order, mut events) = (self.event_order(), Vec::new());
        for mut event in order.iter().map(|&(_, index)| self.events[index].clone()) {
            match validator.apply(&event.action) {
                Ok(_) => {
                    if let Action::Set(id, patch) | Action::AddNode(Vertex { id, .. }, patch) =
                        &mut event.action
                    {
                        *patch = validator.clamped(*id, patch);
                    }
                    // An input is never rounded, so an event that sets one out of range goes.
                    if validator.check_values(&event.action).is_ok() {
                        events.push(event);
                    }
                }
                // The event can happen, and it is the program that cannot take it.
                Err(error) if error.rejection().is_some() => return Err(error),
                Err(_) => {}
            }
        }
        Ok(Edited {
            dropped: order.len() - events.len(),
            dropped_choices: 0,
            scenario: Self {
                events: Arc::new(events),
                ..self.without_witness_caption()
            },
        })
    }
}
