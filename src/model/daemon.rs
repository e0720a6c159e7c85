//! Daemons, which pick the nodes that move when nodes have no clocks.

use serde::{Deserialize, Serialize};

use super::Keyword;

/// Which sets of enabled nodes may move in one step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Daemon {
    /// All of them.
    Synchronous,
    /// One.
    Central,
    /// Any that are not neighbors.
    LocallyCentral,
    /// Any.
    #[default]
    Distributed,
}

/// Links hold a daemon by its place in this list.
impl Keyword for Daemon {
    const ALL: &'static [(&'static str, Self)] = &[
        ("synchronous", Self::Synchronous),
        ("central", Self::Central),
        ("locally-central", Self::LocallyCentral),
        ("distributed", Self::Distributed),
    ];
}

impl Daemon {
    /// Whether it may pick whatever `other` may.
    pub fn covers(self, other: Self) -> bool {
        self == other
            || self == Self::Distributed
            || (self, other) == (Self::LocallyCentral, Self::Central)
    }

    #[cfg(target_arch = "wasm32")]
    pub fn title(self) -> &'static str {
        match self {
            Self::Synchronous => "Synchronous daemon",
            Self::Central => "Central daemon",
            Self::LocallyCentral => "Locally central daemon",
            Self::Distributed => "Distributed daemon",
        }
    }

    /// Continues "the central daemon moves ".
    pub fn freedom(self) -> &'static str {
        match self {
            Self::Synchronous => "all enabled nodes together",
            Self::Central => "one enabled node at a time",
            Self::LocallyCentral => "any enabled nodes that are not neighbors",
            Self::Distributed => "any enabled nodes",
        }
    }
}
