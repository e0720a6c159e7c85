//! A node's clock, and its record of wake-ups.

/// A node's clock, kept as absolute rounds so that sleeping costs nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Timer {
    pub next_wake: u64,
    /// 0 if it has never woken.
    pub last_wake: u64,
    /// Wake-ups in this episode.
    pub wakes: u64,
    /// The last round in which waking changed a variable, or 0.
    pub last_change: u64,
}
