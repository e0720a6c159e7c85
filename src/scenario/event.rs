//! Faults and changes of topology.

use std::num::NonZeroU64;

use crate::algorithms::Description;
use crate::error::{Result, bail};
#[cfg(any(test, target_arch = "wasm32"))]
use crate::model::Domain;
use crate::model::{MAX_VARIABLES, Values};
use crate::network::{Id, Vertex};

/// A change to γ_round: after that round, and before the next.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub round: u64,
    pub action: Action,
}

/// What an event does.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Set(Id, Patch),
    AddNode(Vertex, Patch),
    RemoveNode(Id),
    AddEdge([Id; 2]),
    RemoveEdge([Id; 2]),
}

impl Action {
    pub const OPS: [&'static str; 5] = ["set", "addNode", "removeNode", "addEdge", "removeEdge"];

    /// An index into [`Action::OPS`].
    pub fn op(&self) -> usize {
        match self {
            Self::Set(..) => 0,
            Self::AddNode(..) => 1,
            Self::RemoveNode(_) => 2,
            Self::AddEdge(_) => 3,
            Self::RemoveEdge(_) => 4,
        }
    }

    pub fn patch(&self) -> Option<&Patch> {
        match self {
            Self::Set(_, patch) | Self::AddNode(_, patch) => Some(patch),
            _ => None,
        }
    }

    pub fn patch_mut(&mut self) -> Option<&mut Patch> {
        match self {
            Self::Set(_, patch) | Self::AddNode(_, patch) => Some(patch),
            _ => None,
        }
    }

    /// A few words, as in "edge 1–2 added".
    pub fn summary(&self) -> String {
        match self {
            Self::Set(id, _) => format!("fault at node {id}"),
            Self::AddNode(vertex, _) => format!("node {} added", vertex.id),
            Self::RemoveNode(id) => format!("node {id} removed"),
            Self::AddEdge([a, b]) => format!("edge {a}–{b} added"),
            Self::RemoveEdge([a, b]) => format!("edge {a}–{b} removed"),
        }
    }
}

/// New values for some of a node's variables, and perhaps its clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    clock: Option<NonZeroU64>,
    /// A bit for each variable named. The values of the others stay 0.
    named: u8,
    values: Values,
}

impl Patch {
    /// Names the clock and all of `values`.
    pub fn full(clock: u64, values: &[u64]) -> Self {
        values.iter().enumerate().fold(
            Self::default().with_clock(clock),
            |patch, (index, &value)| patch.with(index, value),
        )
    }

    /// A clock of 0 names none.
    #[must_use]
    pub fn with_clock(self, clock: u64) -> Self {
        Self {
            clock: NonZeroU64::new(clock),
            ..self
        }
    }

    /// Names the variable at `index`.
    #[must_use]
    pub fn with(mut self, index: usize, value: u64) -> Self {
        self.named |= 1 << index;
        self.values[index] = value;
        self
    }

    pub fn clock(&self) -> Option<u64> {
        self.clock.map(u64::from)
    }

    pub fn value(&self, index: usize) -> Option<u64> {
        (self.named >> index & 1 == 1).then(|| self.values[index])
    }

    /// The index and value of each variable named.
    pub fn values(&self) -> impl Iterator<Item = (usize, u64)> + '_ {
        (0..MAX_VARIABLES).filter_map(|index| Some((index, self.value(index)?)))
    }

    pub fn is_empty(&self) -> bool {
        self.clock.is_none() && self.named == 0
    }

    /// `values`, with those that the patch names replaced.
    pub fn apply(&self, mut values: Values) -> Values {
        for (index, value) in self.values() {
            values[index] = value;
        }
        values
    }

    /// This patch, followed by `later`.
    #[must_use]
    pub fn then(self, later: &Self) -> Self {
        Self {
            clock: later.clock.or(self.clock),
            named: self.named | later.named,
            values: later.apply(self.values),
        }
    }

    /// Checks the ranges. The error continues a path, as in `nodes[2].` + `clock: …`.
    pub fn check(&self, description: &Description) -> Result<()> {
        let longest = description.longest_sleep;
        if let Some(clock) = self.clock().filter(|&clock| clock > longest) {
            bail!(
                "clock: {clock} is out of range; allowed: an integer from 1 to {longest}, the longest sleep"
            );
        }
        for (index, variable) in description.variables.iter().enumerate() {
            if let Some(value) = self.value(index).filter(|&value| value > variable.max) {
                bail!(
                    "state.{}: {value} is out of range; allowed: {}",
                    variable.name,
                    variable.allowed()
                );
            }
        }
        Ok(())
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Patch {
    /// Only the parts that differ from the clean start.
    #[must_use]
    pub fn beyond_clean(&self) -> Self {
        let clock =
            Self::default().with_clock(self.clock().filter(|&clock| clock > 1).unwrap_or(0));
        self.values()
            .filter(|&(_, value)| value > 0)
            .fold(clock, |patch, (index, value)| patch.with(index, value))
    }

    /// The nearest patch that is in range. A pointer past every id becomes null.
    #[must_use]
    pub fn clamped(mut self, description: &Description) -> Self {
        for (value, variable) in self.values.iter_mut().zip(&description.variables) {
            if *value > variable.max {
                *value = if variable.domain == Domain::Pointer {
                    0
                } else {
                    variable.max
                };
            }
        }
        self.with_clock(
            self.clock()
                .map_or(0, |clock| clock.min(description.longest_sleep)),
        )
    }
}
