//! The built-in examples and lessons: scenario files, compiled in.

mod examples;

pub use examples::{EXAMPLES, Example, example, example_for};
