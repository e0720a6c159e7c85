//! Spaces of configurations. A space says which configurations there are and which steps leave each. It
//! knows nothing of the questions that are asked of it.

mod clocks;
mod enclosure;
mod gamble_cache;
mod gambles;
mod legitimacy;
mod network;
mod numbering;
mod patterns;
mod playback;
mod ranges;
mod timers;
mod turns;
mod variables;

pub use clocks::{ClockSpace, Standing};
pub use enclosure::Enclosure;
pub use gamble_cache::GambleCache;
pub use gambles::Gambles;
pub use network::{Goal, Move, NetworkSpace};
pub use numbering::{LocalState, UNTABULATED};
pub use patterns::ClockPatterns;
pub use ranges::{count_states, magnitude, nodes_make, state_digits};

use crate::error::Result;

/// The number of a configuration, from 0.
pub type ConfigIndex = u32;
/// A set of nodes: a bit for each slot.
pub type NodeSet = u32;

/// The slots of a set, in order.
pub fn members(mut nodes: NodeSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let slot = (nodes != 0).then(|| nodes.trailing_zeros() as usize)?;
        nodes &= nodes - 1;
        Some(slot)
    })
}

/// A configuration, with the nodes that may move in it. With clocks, those would change a variable if
/// they woke.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vertex {
    pub index: ConfigIndex,
    pub enabled: NodeSet,
}

/// All that a space says of one configuration, but for its steps.
#[derive(Clone, Copy, Debug)]
pub struct Expansion {
    pub vertex: Vertex,
    /// Whether paths end here. Mostly that is to be legitimate.
    pub is_goal: bool,
    /// The enabled nodes whose move can fail. If there are any, its steps mean nothing.
    pub failing: NodeSet,
}

/// One way to leave a configuration. Where a turn has several outcomes, steps may share their movers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub movers: NodeSet,
    pub to: ConfigIndex,
}

/// An execution, or the beginning of one.
#[derive(Clone)]
pub struct Path {
    pub start: ConfigIndex,
    pub steps: Vec<Step>,
    /// How many of its last steps form a cycle that it follows for ever.
    pub period: Option<usize>,
}

impl Path {
    pub fn new(start: ConfigIndex, steps: Vec<Step>) -> Self {
        Self {
            start,
            steps,
            period: None,
        }
    }

    /// The configuration after so many steps.
    pub fn after(&self, steps: usize) -> ConfigIndex {
        self.steps[..steps].last().map_or(self.start, |it| it.to)
    }

    pub fn end(&self) -> ConfigIndex {
        self.after(self.steps.len())
    }
}

/// A place among the steps from one configuration. The default stands before the first.
#[derive(Clone, Copy, Default)]
pub struct StepCursor {
    pub movers: NodeSet,
    /// Numbers the combinations of those movers' outcomes.
    pub outcomes: u32,
    /// Where that step leads.
    to: ConfigIndex,
}

/// Configurations, and the steps between them.
///
/// A configuration of n nodes can have 2ⁿ steps, so they are never stored. It is expanded into a few
/// *moves*, from which its steps are made one at a time.
pub trait Space {
    /// What one node can do.
    type Move;

    /// How many configurations there are.
    fn size(&self) -> ConfigIndex;

    /// Appends the configuration's moves to `moves`.
    fn expand(&mut self, index: ConfigIndex, moves: &mut Vec<Self::Move>) -> Result<Expansion>;

    /// Moves the cursor on to the next step from a configuration with these moves. Nothing after the last.
    fn next_step(
        &self,
        from: Vertex,
        moves: &[Self::Move],
        cursor: &mut StepCursor,
    ) -> Option<Step>;

    /// Every step from a configuration with these moves.
    fn steps(&self, from: Vertex, moves: &[Self::Move]) -> impl Iterator<Item = Step> {
        let mut cursor = StepCursor::default();
        std::iter::from_fn(move || self.next_step(from, moves, &mut cursor))
    }
}
