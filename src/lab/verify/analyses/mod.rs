//! The analyses. Each asks one question of a space, and knows nothing of daemons or instructions.
//!
//! Most are shown the components of the search, in which a path ends at its first goal. They call
//! that "legitimate", as it mostly is. [`Analyses`] runs those side by side.

mod closure;
mod convergence;
mod livelock;
mod moves;
mod rounds;
mod ways;

pub use closure::Closure;
pub use convergence::{Convergence, Height};
pub use livelock::Livelocks;
pub use moves::MostMoves;
pub use rounds::MostRounds;
pub use ways::shortest_way;

use super::components::{Label, Visitor};
use super::space::{ConfigIndex, Expansion, Step, Vertex};
use crate::error::Result;

/// The most that a converging start costs, and the first start that costs so much.
#[derive(Clone, Copy, Default)]
pub struct Worst(pub Option<(u32, ConfigIndex)>);

impl Worst {
    #[inline]
    fn offer(&mut self, cost: u32, start: ConfigIndex) {
        if self.0.is_none_or(|(most, _)| most < cost) {
            self.0 = Some((cost, start));
        }
    }
}

/// The questions that one search answers.
pub struct Analyses {
    /// Whether only weakly fair executions need converge.
    pub presumes_fairness: bool,
    pub convergence: Convergence,
    pub livelocks: Livelocks,
    pub closure: Closure,
    /// One for each set of nodes whose moves are counted together.
    pub moves: Vec<MostMoves>,
    /// Nothing if they are not asked for.
    pub rounds: Option<MostRounds>,
    /// The first configuration in which a move can fail. The search must then stop.
    pub failure: Option<Expansion>,
}

impl Visitor for Analyses {
    #[inline]
    fn discover(&mut self, expansion: &Expansion) -> bool {
        if expansion.failing != 0 {
            self.failure.get_or_insert(*expansion);
            return true;
        }
        self.closure.discover(expansion);
        self.convergence.discover(expansion)
    }

    #[inline]
    fn member(&mut self, vertex: Vertex) {
        self.livelocks.member(vertex);
    }

    #[inline]
    fn step(&mut self, step: Step, label: Option<Label>) {
        let Some(label) = label else {
            return self.livelocks.inner_step(step);
        };
        self.convergence.exit(Height::from_label(label));
        for moves in &mut self.moves {
            moves.exit(step);
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.exit(step);
        }
    }

    #[inline]
    fn finish(&mut self, members: &[ConfigIndex]) -> Result<Label> {
        let cycles = self.livelocks.finish(members)?;
        let within = cycles.is_cyclic.then(|| {
            match self.presumes_fairness && !self.livelocks.is_fair(cycles) {
                true => Height::Unbounded,
                false => Height::Trapped,
            }
        });
        let height = self.convergence.finish(members, within);
        for moves in &mut self.moves {
            moves.finish(members, height < Height::Unbounded)?;
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.finish(members, cycles, height != Height::Trapped)?;
        }
        Ok(height.label())
    }
}
