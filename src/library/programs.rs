//! The built-in algorithms and bases as text.

use crate::algorithms::AlgorithmSpec;
use crate::texts;
#[cfg(any(test, target_arch = "wasm32"))]
pub use crate::texts::STARTER;

/// A program that runs as this algorithm does, or as its base.
pub fn text_of(spec: &AlgorithmSpec) -> Option<&str> {
    match spec.rules() {
        Some(program) => Some(program.source()),
        None => texts::named(spec.own_name()),
    }
}
