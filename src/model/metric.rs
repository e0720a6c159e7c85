//! The costs of an episode.

use serde::{Deserialize, Serialize};

use super::Keyword;

/// A cost that has a worst case, and that a `bound` line may limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Metric {
    /// Under a daemon, these are asynchronous rounds.
    Rounds,
    /// The wake-ups of the busiest node.
    Awake,
    Steps,
    /// Of all nodes together.
    Moves,
}

impl Keyword for Metric {
    const ALL: &'static [(&'static str, Self)] = &[
        ("rounds", Self::Rounds),
        ("awake", Self::Awake),
        ("steps", Self::Steps),
        ("moves", Self::Moves),
    ];
}

impl Metric {
    pub const WITH_CLOCKS: [Self; 2] = [Self::Rounds, Self::Awake];
    pub const UNDER_DAEMON: [Self; 3] = [Self::Steps, Self::Moves, Self::Rounds];

    pub fn unit(self) -> &'static str {
        match self {
            Self::Rounds => "round",
            Self::Awake => "wake-up",
            Self::Steps => "step",
            Self::Moves => "move",
        }
    }

    /// As a label.
    pub fn title(self) -> &'static str {
        match self {
            Self::Rounds => "Rounds",
            Self::Awake => "Wake-ups",
            Self::Steps => "Steps",
            Self::Moves => "Moves",
        }
    }

    /// "5 wake-ups".
    pub fn count(self, value: u64) -> String {
        crate::numbers::counted(value, self.unit())
    }
}
