//! The configurations that a run has lately been through.

use std::collections::VecDeque;

use crate::engine::{Goal, Halt, Run};
use crate::lab::survey::Configuration;

/// The work that one round may cost to reach. Beyond that, there is no trail.
const BUDGET: u64 = 2_000_000;

pub struct Moment {
    pub round: u64,
    pub configuration: Configuration,
    /// Whether an event brought it about.
    pub is_struck: bool,
}

pub struct Trail {
    cursor: Run,
    /// One for each round, the oldest first.
    pub moments: VecDeque<Moment>,
}

impl Trail {
    /// The most rounds that it keeps.
    pub const LENGTH: u64 = 500;

    pub fn new(run: &Run) -> Self {
        Self {
            cursor: run.fork(),
            moments: VecDeque::new(),
        }
    }

    /// Makes it end at this round, or where the run fails before that.
    pub fn reach(&mut self, round: u64) {
        let first = round.saturating_sub(Self::LENGTH);
        self.moments
            .retain(|it| (first..=round).contains(&it.round));
        for next in self.moments.back().map_or(first, |it| it.round + 1)..=round {
            if self.cursor.pursue(Goal::Round(next), BUDGET) != Halt::Reached {
                return self.moments.retain(|_| self.cursor.failure().is_some());
            }
            self.moments.push_back(Moment {
                round: next,
                configuration: Configuration::of(&self.cursor),
                is_struck: next > 0 && self.cursor.episode().start == next,
            });
        }
    }
}
