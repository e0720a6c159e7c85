//! Searches: for a worst start on one network, and for a counterexample on any. Each reduces what it
//! finds to something simple.

mod adversary;
mod climb;
mod cuts;
mod hunt;
mod moves;
pub mod reduction;
pub mod referee;
mod shrink;
#[cfg(test)]
mod tests;
mod trials;

pub use climb::Search;
pub use hunt::Hunt;
pub use shrink::Shrink;

use super::{Ending, Metric, Witness};
use crate::engine::Run;
use crate::scenario::Scenario;

/// The work units that a run may take when nothing says how long it should.
const FIRST_CAP: u64 = 200_000_000;

/// The work units that a run may take, when a like one has needed `work`.
fn cap_after(work: u64) -> u64 {
    work.saturating_mul(32).max(200_000)
}

/// What makes one start worse than another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchGoal {
    pub metric: Metric,
    /// Counts the metric less the start's own bound, since that may differ from start to start.
    pub against_bound: bool,
}

impl SearchGoal {
    /// The largest value of `metric`, whatever its bound.
    pub fn most(metric: Metric) -> Self {
        Self {
            metric,
            against_bound: false,
        }
    }

    /// Higher is worse, and nothing is worse than a run that never converges.
    pub fn score(self, witness: &Witness) -> i128 {
        self.rank(
            witness.ending,
            witness.value,
            witness.bounds.limit(self.metric),
        )
    }

    /// The score of a run at its end, without making a witness of it.
    fn score_run(self, run: &Run, ending: Ending) -> i128 {
        self.rank(
            ending,
            self.value(run),
            run.episode().bounds.limit(self.metric),
        )
    }

    fn rank(self, ending: Ending, value: u64, limit: Option<u128>) -> i128 {
        let bound = match limit {
            Some(limit) if self.against_bound => limit as i128,
            _ => 0,
        };
        match ending {
            Ending::Converged => i128::from(value) - bound,
            Ending::Budget => i128::MIN,
            _ => i128::MAX,
        }
    }

    /// The metric of a run, or 0 if it has not converged.
    fn value(self, run: &Run) -> u64 {
        run.episode().cost(self.metric).unwrap_or(0)
    }

    /// `run` is `scenario` at its end.
    fn witness(self, scenario: Scenario, run: &Run, ending: Ending) -> Witness {
        Witness::new(
            scenario,
            self.metric,
            ending,
            self.value(run),
            run.episode().bounds.clone(),
        )
    }
}
