//! Asynchronous rounds: the time that passes under a daemon, at the pace of the slowest node.

use crate::network::Slot;

/// The rounds of an episode. One begins with the nodes that are enabled, and ends when each has moved
/// or been seen disabled.
///
/// A round waits for the enabled nodes that it has not released, so beginning one marks no node.
#[derive(Clone)]
pub struct AsyncRounds {
    pub begun: u64,
    /// The step that ended the latest round, or 0.
    pub last_end: u64,
    /// The step that began the latest round.
    began_in: u64,
    /// By slot, the last step in which the node moved, or became enabled or disabled.
    released_in: Vec<u64>,
    awaited_count: usize,
}

impl AsyncRounds {
    pub fn new(slots: usize) -> Self {
        Self {
            begun: 0,
            last_end: 0,
            began_in: 0,
            released_in: vec![0; slots],
            awaited_count: 0,
        }
    }

    /// Drops the round under way, and counts from none.
    pub fn restart(&mut self) {
        (self.begun, self.last_end, self.awaited_count) = (0, 0, 0);
    }

    /// Whether a round waits for this node, provided that it is enabled.
    pub fn awaits(&self, slot: Slot) -> bool {
        self.awaited_count > 0 && self.released_in[slot as usize] < self.began_in
    }

    /// Begins a round with the nodes that are enabled, unless one is under way.
    pub fn begin_step(&mut self, step: u64, enabled_count: usize) {
        if self.awaited_count == 0 {
            self.begun += 1;
            self.began_in = step;
            self.awaited_count = enabled_count;
        }
    }

    /// The node has moved in `step`, or has become enabled or disabled by it.
    pub fn release(&mut self, slot: Slot, step: u64, was_enabled: bool) {
        if was_enabled && self.awaits(slot) {
            self.awaited_count -= 1;
            if self.awaited_count == 0 {
                self.last_end = step;
            }
        }
        self.released_in[slot as usize] = step;
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.released_in.as_slice())
    }
}
