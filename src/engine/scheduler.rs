//! Who moves next: the nodes whose clocks run out, or those that a daemon picks.

use super::configuration::Configuration;
use super::daemon::Picker;
use super::queue::WakeQueue;
use crate::algorithms::Outcome;
use crate::network::Slot;
use crate::scenario::Scenario;

/// All that a run knows of who moves when. It is derived from the configuration.
#[allow(clippy::large_enum_variant, reason = "a run has one")]
pub enum Scheduler {
    Clocks(WakeQueue),
    Daemon(Picker),
}

impl Scheduler {
    /// Call [`reset`](Self::reset) before anything else.
    pub fn new(scenario: &Scenario) -> Self {
        match scenario.daemon() {
            None => Self::Clocks(WakeQueue::new()),
            Some(kind) => Self::Daemon(Picker::new(kind, scenario)),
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
            Self::Daemon(picker) => picker.reset(now),
        }
    }

    /// The first round after `round` in which anybody moves, or `u64::MAX`.
    #[inline(always)]
    pub fn next_round(&self, round: u64) -> u64 {
        match self {
            Self::Clocks(queue) => queue.peek(),
            Self::Daemon(picker) if picker.enabled().len() == 0 => u64::MAX,
            Self::Daemon(_) => round + 1,
        }
    }

    /// Puts the nodes that move in `round`, the next, into `movers`. Tells whether chance had a say.
    #[inline(always)]
    pub fn pick(&mut self, now: &Configuration, round: u64, movers: &mut Vec<Slot>) -> bool {
        match self {
            Self::Clocks(queue) => {
                if queue.pop(round, movers) {
                    prefetch(queue, now);
                }
                false
            }
            Self::Daemon(picker) => picker.pick(&now.topology, round, movers),
        }
    }

    /// Takes in the moves of the round at which `now` stands. Gives the steps of work that this took.
    #[inline(always)]
    pub fn note_moves(
        &mut self,
        now: &mut Configuration,
        movers: &[Slot],
        outcomes: &[Outcome],
    ) -> u64 {
        match self {
            Self::Clocks(queue) => {
                for (&slot, outcome) in movers.iter().zip(outcomes) {
                    let due = now.round.saturating_add(outcome.sleep);
                    now.timers[slot as usize].next_wake = due;
                    queue.push(slot, due);
                }
                0
            }
            Self::Daemon(picker) => picker.note_moves(now, movers, outcomes),
        }
    }

    pub fn picker(&self) -> Option<&Picker> {
        match self {
            Self::Clocks(_) => None,
            Self::Daemon(picker) => Some(picker),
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
