//! The built-in examples and lessons: scenario files, compiled in.

mod examples;
#[cfg(any(test, target_arch = "wasm32"))]
mod goals;
mod lessons;
pub mod programs;
#[cfg(test)]
mod tests;
#[cfg(any(test, target_arch = "wasm32"))]
mod topics;

#[cfg(any(test, target_arch = "wasm32"))]
pub use examples::example_for;
pub use examples::{EXAMPLES, example};
#[cfg(target_arch = "wasm32")]
pub use goals::{goal, parameter_title};
#[cfg(any(test, target_arch = "wasm32"))]
pub use lessons::Listing;
pub use lessons::{lesson, lessons};
#[cfg(any(test, target_arch = "wasm32"))]
pub use topics::TOPICS;
