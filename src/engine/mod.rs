//! The engine. It pays per wake-up, never per round.

mod configuration;
mod cycle;
mod episode;
mod history;
mod inspect;
mod queue;
mod rehearsal;
mod report;
mod run;
mod script;
#[cfg(any(test, feature = "bench"))]
mod stepper;
mod suspects;
#[cfg(test)]
mod tests;
mod timer;

pub use episode::{Convergence, Episode, Recovery};
#[cfg(feature = "bench")]
pub use history::MEMORY_CAP;
pub use inspect::Wakeup;
pub use rehearsal::Rehearsal;
pub use run::{DEFAULT_BUDGET, Goal, Halt, Run};
#[cfg(any(test, feature = "bench"))]
pub use stepper::Stepper;
