//! Episodes: the stretches between events, over which the measures count.

use std::rc::Rc;

use crate::model::{EpisodeBounds, Metric};
use crate::network::Slot;

/// The stretch from one round of events to the next, and what is known of its end.
#[derive(Clone, Debug)]
pub struct Episode {
    /// The round of the events that began it, or 0.
    pub start: u64,
    /// The nodes that those events touched, in order.
    pub sites: Rc<[Slot]>,
    pub bounds: EpisodeBounds,
    pub convergence: Option<Convergence>,
    /// The first round after that which was not legitimate.
    pub relapse: Option<u64>,
    /// The period, once the run is known to repeat itself without ever being legitimate again.
    pub livelock: Option<u64>,
}

/// The measures at an episode's first legitimate configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Convergence {
    pub round: u64,
    /// The wake-ups of the busiest node.
    pub awake: u64,
    /// The wake-ups of all nodes together.
    pub wakeups: u128,
    /// Under a daemon, those begun by then.
    pub async_rounds: Option<u64>,
    pub recovery: Recovery,
}

/// How far a repair spread.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recovery {
    /// The nodes that changed a variable at least once.
    pub changed: usize,
    /// The most hops from the events to one of those nodes, if there is such a path.
    pub radius: Option<u32>,
}

impl Episode {
    /// What convergence has cost, once it has come.
    pub fn cost(&self, metric: Metric) -> Option<u64> {
        let end = self.convergence?;
        let elapsed = end.round - self.start;
        Some(match metric {
            Metric::Rounds => end.async_rounds.unwrap_or(elapsed),
            Metric::Steps => elapsed,
            Metric::Awake => end.awake,
            Metric::Moves => end.wakeups.try_into().unwrap_or(u64::MAX),
        })
    }
}
