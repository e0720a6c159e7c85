//! How a node appears, and what is wrong with it, in terms that no renderer needs an algorithm for.

use crate::network::Id;

/// What the body of a node shows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fill {
    #[default]
    Plain,
    /// Singled out: in the set, or the root.
    Member,
    /// Taken by a neighbor.
    Paired,
    /// One of several values with no order.
    Category(u32),
    /// A place on a scale, from 0 to 255.
    Level(u8),
}

impl Fill {
    /// The place of `value` on a scale up to `max`.
    pub fn level(value: u64, max: u64) -> Self {
        Self::Level(share(value, max.into()))
    }
}

/// `value` out of `max`, from 0 to 255.
fn share(value: u64, max: u128) -> u8 {
    (u128::from(value) * 255 / max.max(1)).min(255) as u8
}

/// What a pointer at another node means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    Parent,
    Proposal,
    Acceptance,
    /// Mutual and settled.
    Bond,
    /// Not returned by its target, or aimed at no neighbor.
    Broken,
}

/// All that a picture shows of a node's variables.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Look {
    pub fill: Fill,
    pub flag: bool,
    pub token: bool,
    pub pointer: Option<(Id, Tie)>,
    /// How far a raised alarm has run, from 0 to 255.
    pub alarm: Option<u8>,
}

impl Look {
    pub fn filled(fill: Fill) -> Self {
        Self {
            fill,
            ..Self::default()
        }
    }

    /// With an alarm, unless `elapsed` is 0.
    pub fn alarmed(self, elapsed: u64, duration: u128) -> Self {
        Self {
            alarm: (elapsed > 0).then(|| share(elapsed, duration)),
            ..self
        }
    }
}

/// All that a picture shows of what a node stores for one neighbor, at its end of their edge.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct EndLook {
    /// The color of its half of the edge.
    pub stripe: Option<Fill>,
    /// A bead, which is full or hollow.
    pub bead: Option<bool>,
    /// The value that the stripe stands for, or one that only words can show. It may be empty.
    pub text: String,
}

/// An entry of the legend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Fill(Fill),
    Flag,
    Token,
    Tie(Tie),
    Stripe(Fill),
    Bead,
    /// An edge whose two ends are awake, where only those hear each other.
    Meeting,
    Alarm,
    Conflict,
    Wrong,
}

impl Mark {
    /// What [`Mark::Wrong`] means where a node may only have more to do.
    pub(crate) const UNSETTLED: &str = "not settled";
}

/// Why a node keeps the configuration from being legitimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flaw {
    pub(crate) what: &'static str,
    pub(crate) with: Option<Id>,
    /// The line of a program that says so.
    pub(crate) line: Option<u32>,
    /// The repair is under way here, so the picture raises no warning.
    pub(crate) in_progress: bool,
}

impl Flaw {
    pub(crate) const ENABLED: Self = Self::new("is enabled: it has a move to make");
    /// A total is wrong. No node is to blame, so the picture marks none.
    pub(crate) const GLOBAL: Self = Self::in_progress("The network as a whole has a wrong total");

    /// `what` completes "Node 3 …", as in "has no neighbor in the set".
    pub const fn new(what: &'static str) -> Self {
        Self {
            what,
            with: None,
            line: None,
            in_progress: false,
        }
    }

    pub(crate) const fn in_progress(what: &'static str) -> Self {
        Self {
            in_progress: true,
            ..Self::new(what)
        }
    }

    /// Names the other node involved, which then ends the sentence.
    pub(crate) fn with(self, other: Id) -> Self {
        Self {
            with: Some(other),
            ..self
        }
    }

    pub(crate) fn at_line(self, line: u32) -> Self {
        Self {
            line: Some(line),
            ..self
        }
    }

    pub(crate) fn is_global(&self) -> bool {
        self.what == Self::GLOBAL.what
    }

    pub(crate) fn sentence(&self, id: Id) -> String {
        let other = self
            .with
            .map_or(String::new(), |other| format!(" node {other}"));
        let line = self
            .line
            .map_or(String::new(), |line| format!(" (line {line})"));
        if self.is_global() {
            format!("{}{line}", self.what)
        } else {
            format!("Node {id} {}{other}{line}", self.what)
        }
    }
}
