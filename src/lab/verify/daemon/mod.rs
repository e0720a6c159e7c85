//! The job that runs every start of one network, under every schedule of a daemon. It sets the
//! [`analyses`](super::analyses) on the daemon's space.

mod size;
mod witnesses;

pub use size::DaemonSize;

use super::analyses::{Analyses, Closure, Convergence, Height, Livelocks, MostMoves, MostRounds};
use super::components::ComponentSearch;
use super::memory::Memory;
use super::space::{ConfigIndex, DaemonSpace, Space};
use crate::engine::PreparedScenario;
use crate::error::Result;
use crate::lab::Job;
use crate::meter::Meter;
use crate::model::Daemon;

pub struct DaemonVerifier {
    space: DaemonSpace,
    search: ComponentSearch<DaemonSpace>,
    analyses: Analyses,
    reports_rounds: bool,
    memory: Memory,
    meter: Meter,
}

impl DaemonVerifier {
    pub fn new(
        prepared: PreparedScenario,
        daemon: Daemon,
        always_rounds: bool,
        memory: &Memory,
    ) -> Result<Self> {
        let size = DaemonSize::of(&prepared, daemon, always_rounds)?;
        let meter = prepared.meter.clone();
        let space = DaemonSpace::new(prepared, daemon, memory)?;
        let moves = || MostMoves::new(size.starts, memory);
        let rounds = || MostRounds::new(size.starts, space.everyone(), memory);
        let analyses = Analyses {
            convergence: Convergence::default(),
            livelocks: Livelocks::new(space.everyone(), memory),
            closure: Closure::default(),
            moves: size.counts_moves.then(moves).transpose()?,
            rounds: size.counts_rounds.then(rounds).transpose()?,
            failure: None,
        };
        Ok(Self {
            search: ComponentSearch::new(&space, memory, &meter)?,
            space,
            analyses,
            reports_rounds: size.reports_rounds,
            memory: memory.clone(),
            meter,
        })
    }

    /// The starts that the search has come to, and all starts.
    pub fn progress(&self) -> (u64, u64) {
        (self.search.discovered(), self.space.size().into())
    }
}

fn height(search: &ComponentSearch<DaemonSpace>, index: ConfigIndex) -> Option<Height> {
    search.label(index).map(Height::from_label)
}

impl Job for DaemonVerifier {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        self.analyses.failure.is_some()
            || (self.search.is_done() && self.analyses.closure.is_done(&self.space))
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            if self.search.is_done() {
                let is_legitimate = |index| height(&self.search, index) == Some(Height::LEGITIMATE);
                let closure = &mut self.analyses.closure;
                closure.advance(&mut self.space, is_legitimate, &self.meter)?;
            } else {
                self.search.advance(&mut self.space, &mut self.analyses)?;
            }
        }
        Ok(())
    }
}
