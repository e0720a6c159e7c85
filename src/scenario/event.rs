//! Faults and changes of topology.

use std::num::NonZeroU64;

use crate::algorithms::Description;
use crate::error::{Result, bail};
use crate::model::{Value, Values};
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

/// Stands for a variable that a patch does not name. No range includes it.
const UNNAMED: Value = Value::MIN;

/// New values for some of a node's variables, and perhaps its clock.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    clock: Option<NonZeroU64>,
    /// By index, up to the last one named.
    values: Values,
}

impl Patch {
    /// Names the clock and all of `values`.
    pub fn full(clock: u64, values: &[Value]) -> Self {
        Self {
            clock: NonZeroU64::new(clock),
            values: Values::from_slice(values),
        }
    }

    /// Names these variables, by index. A clock of 0 names none.
    pub fn of(clock: u64, values: impl Iterator<Item = (usize, Value)>) -> Self {
        values.fold(
            Self::default().with_clock(clock),
            |patch, (index, value)| patch.with(index, value),
        )
    }

    /// A clock of 0 names none.
    pub fn set_clock(&mut self, clock: u64) {
        self.clock = NonZeroU64::new(clock);
    }

    #[must_use]
    pub fn with_clock(mut self, clock: u64) -> Self {
        self.set_clock(clock);
        self
    }

    /// Names the variable at `index`.
    pub fn set(&mut self, index: usize, value: Value) {
        if index >= self.values.len() {
            self.values.resize(index + 1, UNNAMED);
        }
        self.values[index] = value.max(UNNAMED + 1);
    }

    #[must_use]
    pub fn with(mut self, index: usize, value: Value) -> Self {
        self.set(index, value);
        self
    }

    pub fn clock(&self) -> Option<u64> {
        self.clock.map(u64::from)
    }

    pub fn value(&self, index: usize) -> Option<Value> {
        self.values
            .get(index)
            .copied()
            .filter(|&value| value != UNNAMED)
    }

    /// The index and value of each variable named.
    pub fn values(&self) -> impl Iterator<Item = (usize, Value)> + '_ {
        (0..self.values.len()).filter_map(|index| Some((index, self.value(index)?)))
    }

    pub fn is_empty(&self) -> bool {
        self.clock.is_none() && self.values.is_empty()
    }

    /// `values`, with those that the patch names replaced.
    pub fn apply(&self, mut values: Values) -> Values {
        for (value, &new) in values.iter_mut().zip(&self.values) {
            if new != UNNAMED {
                *value = new;
            }
        }
        values
    }

    /// Checks the ranges. The error continues a path, as in `nodes[2].` + `clock: …`.
    pub fn check(&self, description: &Description) -> Result<()> {
        let longest = description.longest_sleep;
        if let Some(clock) = self.clock().filter(|&clock| clock > longest) {
            if !description.model.stores_clocks() {
                bail!("clock: under a daemon the nodes have no clocks; leave it out");
            }
            bail!(
                "clock: {clock} is out of range; allowed: an integer from 1 to {longest}, the longest sleep"
            );
        }
        for (index, value) in self.values() {
            let Some(variable) = description.variables.get(index) else {
                let last = description.variables.last().map_or("", |last| &last.name);
                bail!("state: a later round is named than the nodes store; the last is {last}");
            };
            if !variable.allows(value) {
                bail!(
                    "state.{}: {value} is out of range; allowed: {}",
                    variable.name,
                    variable.allowed()
                );
            }
        }
        Ok(())
    }

    /// The nearest patch that is in range.
    #[must_use]
    pub fn clamped(&self, description: &Description) -> Self {
        let clock = self
            .clock()
            .filter(|_| description.model.stores_clocks())
            .map_or(0, |clock| clock.min(description.longest_sleep));
        let nearest = |(index, value): (usize, Value)| {
            Some((index, description.variables.get(index)?.nearest(value)))
        };
        Self::of(clock, self.values().filter_map(nearest))
    }

    /// Only the parts that differ from the clean start.
    #[cfg(any(test, target_arch = "wasm32"))]
    #[must_use]
    pub fn beyond_clean(&self, description: &Description) -> Self {
        let clock = self.clock().filter(|&clock| clock > 1).unwrap_or(0);
        let differs = |&(index, value): &(usize, Value)| value != description.variables[index].min;
        Self::of(clock, self.values().filter(differs))
    }
}
