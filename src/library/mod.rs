//! The built-in examples, lessons and exercises: scenario files, compiled in.

pub mod course;
mod examples;
mod exercises;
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
pub use exercises::{EXERCISES, exercise};
#[cfg(target_arch = "wasm32")]
pub use goals::goal;
pub use goals::parameter_title;
#[cfg(test)]
pub use lessons::Listing;
pub use lessons::{lesson, lessons};
#[cfg(any(test, target_arch = "wasm32"))]
pub use topics::TOPICS;
