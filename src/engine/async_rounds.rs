//! Asynchronous rounds: the time that passes under a daemon, at the pace of the slowest node.

use crate::network::Slot;

/// The rounds of an episode. One begins with the nodes that are enabled, and ends when each has moved
/// or been seen disabled.
#[derive(Clone)]
pub struct AsyncRounds {
    pub begun: u64,
    /// The step that ended the latest round, or 0.
    pub last_end: u64,
    /// By slot, the nodes for which this round still waits.
    awaited: Vec<bool>,
    awaited_count: usize,
}

impl AsyncRounds {
    pub fn new(slots: usize) -> Self {
        Self {
            begun: 0,
            last_end: 0,
            awaited: vec![false; slots],
            awaited_count: 0,
        }
    }

    pub fn awaited(&self) -> &[bool] {
        &self.awaited
    }

    /// Begins a round with the nodes that are enabled, unless one is under way.
    pub fn begin_step(&mut self, enabled: impl Iterator<Item = Slot>) {
        if self.awaited_count == 0 {
            self.begun += 1;
            for slot in enabled {
                self.awaited[slot as usize] = true;
                self.awaited_count += 1;
            }
        }
    }

    /// The node has moved in `step`, or is disabled after it.
    pub fn release(&mut self, slot: Slot, step: u64) {
        if std::mem::take(&mut self.awaited[slot as usize]) {
            self.awaited_count -= 1;
            if self.awaited_count == 0 {
                self.last_end = step;
            }
        }
    }
}
