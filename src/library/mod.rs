//! The built-in examples and lessons: scenario files, compiled in.

mod examples;
mod lessons;
#[cfg(test)]
mod tests;

pub use examples::{EXAMPLES, example, example_for};
pub use lessons::{Listing, lesson, lessons};
