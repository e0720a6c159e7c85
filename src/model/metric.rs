//! The costs of an episode.

use serde::{Deserialize, Serialize};

use super::{ExecutionModel, Keyword};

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

/// A cost that adds up step by step, and so has an expectation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Expense {
    Steps,
    Moves,
    /// Only with clocks.
    Rounds,
    /// The wake-ups of all nodes together.
    Energy,
}

impl Keyword for Expense {
    const ALL: &'static [(&'static str, Self)] = &[
        ("steps", Self::Steps),
        ("moves", Self::Moves),
        ("rounds", Self::Rounds),
        ("energy", Self::Energy),
    ];
}

impl Expense {
    /// That which each step costs once, and that which it costs for each node that acts.
    pub fn under(model: ExecutionModel) -> [Self; 2] {
        match model {
            ExecutionModel::Sleeping => [Self::Rounds, Self::Energy],
            ExecutionModel::Classic(_) => [Self::Steps, Self::Moves],
        }
    }

    pub fn unit(self) -> &'static str {
        match self {
            Self::Steps => "step",
            Self::Moves => "move",
            Self::Rounds => "round",
            Self::Energy => "wake-up",
        }
    }

    /// "3.2 steps".
    pub fn count(self, value: f64) -> String {
        let number = crate::numbers::six_digits(value);
        let plural = if number == "1" { "" } else { "s" };
        let in_all = if self == Self::Energy { " in all" } else { "" };
        format!("{number} {}{plural}{in_all}", self.unit())
    }
}
