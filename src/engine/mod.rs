//! The engine. It pays per wake-up or move, never per round.
//!
//! Under a daemon, a "round" of the engine is a step, and a "wake-up" is a move.

mod async_rounds;
mod configuration;
mod cycle;
mod daemon;
mod enabled;
mod episode;
mod history;
mod inspect;
mod queue;
mod rehearsal;
mod report;
mod rewrite;
mod run;
mod scheduler;
mod script;
mod steering;
#[cfg(any(test, feature = "bench"))]
mod stepper;
mod stepping;
mod suspects;
#[cfg(test)]
mod tests;
mod timer;
#[cfg(any(test, target_arch = "wasm32"))]
mod wakeup;
#[cfg(any(test, target_arch = "wasm32"))]
mod workload;

#[cfg(any(test, target_arch = "wasm32"))]
pub use daemon::neighbors_among;
pub use daemon::overstep;
pub use episode::{Convergence, Episode, Recovery};
#[cfg(feature = "bench")]
pub use history::MEMORY_CAP;
pub use rehearsal::{Rehearsal, first_knowledge};
pub use run::{DEFAULT_BUDGET, Goal, Halt, Run};
#[cfg(any(test, feature = "bench"))]
pub use stepper::Stepper;
#[cfg(any(test, target_arch = "wasm32"))]
pub use wakeup::Wakeup;
