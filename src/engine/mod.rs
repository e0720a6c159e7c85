//! The engine. It pays per wake-up or move, never per round.
//!
//! Under a daemon, a "round" of the engine is a step, and a "wake-up" is a move.

mod async_rounds;
mod claims;
mod configuration;
mod cycle;
mod daemon;
mod draws;
mod enabled;
mod episode;
mod events;
mod history;
mod inputs;
mod inspect;
mod legitimacy;
mod prepared;
mod queue;
mod report;
mod rewrite;
mod run;
mod scheduler;
mod steering;
#[cfg(any(test, feature = "bench"))]
mod stepper;
mod stepping;
#[cfg(test)]
mod tests;
mod timer;
mod validator;
#[cfg(any(test, target_arch = "wasm32"))]
mod wakeup;
#[cfg(any(test, target_arch = "wasm32"))]
mod workload;

pub use claims::{Potential, share};
pub use daemon::illegal_choice;
#[cfg(any(test, target_arch = "wasm32"))]
pub use daemon::neighbors_among;
pub use episode::{Convergence, Episode, Recovery};
#[cfg(feature = "bench")]
pub use history::MEMORY_CAP;
pub use prepared::PreparedScenario;
pub use run::{DEFAULT_BUDGET, Goal, Halt, Run};
#[cfg(any(test, feature = "bench"))]
pub use stepper::Stepper;
pub use validator::{EventValidator, first_knowledge};
#[cfg(any(test, target_arch = "wasm32"))]
pub use wakeup::Wakeup;
