//! Who moves next: the nodes whose clocks run out, or those that a daemon picks.

use super::configuration::Configuration;
use super::daemon::DaemonScheduler;
use super::queue::WakeQueue;
use crate::algorithms::WakeResult;
use crate::network::Slot;
use crate::scenario::Scenario;

/// All that a run knows of who moves when. It is derived from the configuration.
#[allow(clippy::large_enum_variant, reason = "a run has one")]
pub enum Scheduler {
    Clocks(WakeQueue),
    Daemon(DaemonScheduler),
}

impl Scheduler {
    /// Call [`reset`](Self::reset) before anything else.
    pub fn new(scenario: &Scenario) -> Self {
        match scenario.daemon() {
            None => Self::Clocks(WakeQueue::new()),
            Some(kind) => Self::Daemon(DaemonScheduler::new(kind, scenario)),
        }
    }

    /// Takes in a whole configuration.
    pub fn reset(&mut self, now: &Configuration) {
        match self {
            Self::Clocks(queue) => {
                queue.reset(now.round);
                for slot in now.topology.nodes() {
                    queue.push(slot, now.timers[slot as usize].next_wake);
                }
            }
            Self::Daemon(daemon) => daemon.reset(now),
        }
    }

    /// The first round after `round` in which anybody moves, or `u64::MAX`.
    #[inline]
    pub fn next_round(&self, round: u64) -> u64 {
        match self {
            Self::Clocks(queue) => queue.peek(),
            Self::Daemon(daemon) if daemon.enabled().len() == 0 => u64::MAX,
            Self::Daemon(_) => round + 1,
        }
    }

    /// Puts the nodes that move in `round`, the next, into `movers`. Tells whether chance had a say.
    #[inline]
    pub fn pick(&mut self, now: &Configuration, round: u64, movers: &mut Vec<Slot>) -> bool {
        match self {
            Self::Clocks(queue) => {
                if queue.pop(round, movers) {
                    prefetch(queue, now);
                }
                false
            }
            Self::Daemon(daemon) => daemon.pick(&now.topology, round, movers),
        }
    }

    /// Takes in the moves of the round at which `now` stands. Gives the units of work that this took.
    #[inline]
    pub fn note_moves(
        &mut self,
        now: &mut Configuration,
        movers: &[Slot],
        results: &[WakeResult],
    ) -> u64 {
        match self {
            Self::Clocks(queue) => {
                for (&slot, result) in movers.iter().zip(results) {
                    let due = now.round.saturating_add(result.sleep);
                    now.timers[slot as usize].next_wake = due;
                    queue.push(slot, due);
                }
                0
            }
            Self::Daemon(daemon) => daemon.note_moves(now, movers, results),
        }
    }

    pub fn daemon(&self) -> Option<&DaemonScheduler> {
        match self {
            Self::Clocks(_) => None,
            Self::Daemon(daemon) => Some(daemon),
        }
    }
}

/// The nodes that a processor's nearer caches hold with ease.
const CACHED_NODES: usize = 4_096;

/// Reads what the coming wake-ups will need. Here the cache misses overlap; there each would wait.
fn prefetch(queue: &WakeQueue, now: &Configuration) {
    if now.timers.len() <= CACHED_NODES {
        return;
    }
    let mut read = 0;
    for slot in queue.batch() {
        read ^= now.timers[slot as usize].wakes as usize ^ now.topology.neighbors(slot).len();
    }
    for slot in queue.batch() {
        if let [first, .., last] = now.topology.neighbors(slot) {
            read ^= (first ^ last) as usize;
        }
    }
    std::hint::black_box(read);
}
