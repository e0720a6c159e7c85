//! Experiments over many runs.

pub mod public {}
