//! The analyses. Each asks one question of a space, and knows nothing of daemons or instructions.
//!
//! Most are shown the components of the search, in which a path ends at its first legitimate
//! configuration. [`Analyses`] runs those side by side.

mod closure;
mod convergence;
mod livelock;
mod moves;
mod rounds;

pub use closure::Closure;
pub use convergence::{Convergence, Height};
pub use livelock::Livelocks;
pub use moves::MostMoves;
pub use rounds::MostRounds;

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
    pub convergence: Convergence,
    pub livelocks: Livelocks,
    pub closure: Closure,
    /// Nothing if each step is one move, since the steps then tell.
    pub moves: Option<MostMoves>,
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
        if let Some(moves) = &mut self.moves {
            moves.exit(step);
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.exit(step);
        }
    }

    #[inline]
    fn finish(&mut self, members: &[ConfigIndex]) -> Result<Label> {
        let cycles = self.livelocks.finish(members)?;
        let height = self.convergence.finish(members, cycles.is_cyclic);
        let converges = height != Height::Trapped;
        if let Some(moves) = &mut self.moves {
            moves.finish(members, converges)?;
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.finish(members, cycles, converges)?;
        }
        Ok(height.label())
    }
}
