//! The built-in examples and lessons.
