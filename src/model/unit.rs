//! What a run's time is counted in.

use std::fmt;

use super::Metric;
use crate::numbers::counted;

/// Nodes with clocks live in rounds, and nodes under a daemon in steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Unit {
    Round,
    Step,
}

impl Unit {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Round => "round",
            Self::Step => "step",
        }
    }

    /// For the beginning of a label.
    pub fn title(self) -> &'static str {
        match self {
            Self::Round => "Round",
            Self::Step => "Step",
        }
    }

    /// What a node does in one.
    pub fn act(self) -> &'static str {
        match self {
            Self::Round => "wake-up",
            Self::Step => "move",
        }
    }

    /// As in "3 nodes woke".
    #[cfg(target_arch = "wasm32")]
    pub fn acted(self) -> &'static str {
        match self {
            Self::Round => "woke",
            Self::Step => "moved",
        }
    }

    /// As in "it has not woken yet".
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn has_acted(self) -> &'static str {
        match self {
            Self::Round => "woken",
            Self::Step => "moved",
        }
    }

    /// The measure that counts time in this unit.
    pub fn metric(self) -> Metric {
        match self {
            Self::Round => Metric::Rounds,
            Self::Step => Metric::Steps,
        }
    }

    /// "step 1,200".
    pub fn at(self, time: u64) -> String {
        format!("{self} {}", crate::numbers::grouped(time))
    }

    /// "3 steps".
    pub fn count(self, length: u64) -> String {
        counted(length, self.noun())
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.noun())
    }
}
