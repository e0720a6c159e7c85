//! The analyses. Each asks one question of a space, and knows nothing of daemons or instructions.
//!
//! Most are shown the components of the search, in which a path ends at its first goal. They call
//! that "legitimate", as it mostly is. [`Analyses`] runs those side by side.

mod closure;
mod convergence;
mod end_components;
mod expectations;
mod livelock;
mod moves;
mod rounds;
mod ways;

pub use closure::Closure;
pub use convergence::{Convergence, Height};
pub use end_components::{EndComponents, Examined};
pub use expectations::Expectations;
pub use livelock::{Cycles, Livelocks};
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
    /// Of the next component, as far as it has been shown.
    pub cycles: Cycles,
    pub livelocks: Livelocks,
    /// If it is enough to converge with probability 1. A component with a cycle then waits for these.
    pub end_components: Option<EndComponents>,
    /// Nothing if they are not asked for.
    pub expectations: Option<Expectations>,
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
        self.cycles.released |= !vertex.enabled;
    }

    #[inline]
    fn step(&mut self, step: Step, label: Option<Label>) {
        let Some(label) = label else {
            return self.cycles.inner_step(step);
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
        let mut cycles = std::mem::take(&mut self.cycles);
        cycles.released &= self.livelocks.starvable;
        if !cycles.is_cyclic {
            return self.settle(members, cycles, None);
        }
        if let Some(end_components) = &mut self.end_components {
            end_components.begin(members);
            return Ok(Height::Trapped.label());
        }
        self.livelocks.offer(members.iter().copied(), cycles)?;
        self.settle(members, cycles, Some(self.livelocks.is_fair(cycles)))
    }
}

impl Analyses {
    /// The true label of a component that had to wait for its end components.
    pub fn finish_examined(&mut self, Examined { members, is_fair }: &Examined) -> Result<Label> {
        let cycles = Cycles {
            is_cyclic: true,
            released: 0,
        };
        self.settle(members, cycles, *is_fair)
    }

    /// If a run can be kept in the component for ever, `is_fair` tells whether a weakly fair one can.
    #[inline]
    fn settle(
        &mut self,
        members: &[ConfigIndex],
        cycles: Cycles,
        is_fair: Option<bool>,
    ) -> Result<Label> {
        let within = is_fair.map(|is_fair| match self.presumes_fairness && !is_fair {
            true => Height::Unbounded,
            false => Height::Trapped,
        });
        let height = self.convergence.finish(members, within);
        for moves in &mut self.moves {
            moves.finish(members, height < Height::Unbounded)?;
        }
        if let Some(rounds) = &mut self.rounds {
            rounds.finish(members, cycles, height != Height::Trapped)?;
        }
        match (&mut self.expectations, height) {
            (Some(expectations), Height::LEGITIMATE) => expectations.goal(members[0]),
            (Some(expectations), Height::Steps(_)) => {
                expectations.begin(members, cycles.is_cyclic)?
            }
            _ => {}
        }
        Ok(height.label())
    }
}
