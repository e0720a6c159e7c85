//! Positions for nodes that have none.

/// The usual distance between neighbors.
pub const SPACING: f64 = 100.0;
