//! Cycle detection, by Brent's method: compare with a snapshot that is renewed ever more rarely.

use std::rc::Rc;

use super::timer::Timer;
use crate::algorithms::Protocol;
use crate::network::{Slot, Topology};

/// The variables and clocks of an earlier round.
struct Snapshot {
    round: u64,
    protocol: Box<dyn Protocol>,
    timers: Vec<Timer>,
}

/// What one node does in one period of a cycle.
#[derive(Clone, Copy)]
pub struct Lap {
    pub wakes: u64,
    /// Whether it changes a variable.
    pub changes: bool,
}

/// Watches an episode for a configuration that it has been in before.
#[derive(Clone, Default)]
pub struct CycleWatch {
    snapshot: Option<Rc<Snapshot>>,
    /// The effort at which to take the next snapshot.
    renew_at: u64,
    /// The effort between two snapshots. It doubles each time.
    patience: u64,
    /// The node that differed last time, and most likely still does.
    differs: Slot,
    /// By slot, once the cycle is found.
    laps: Rc<[Lap]>,
}

impl CycleWatch {
    /// Every node wakes in a cycle, so none shows in fewer wake-ups than there are nodes.
    pub fn new(effort: u64, nodes: usize) -> Self {
        let patience = 2 * nodes as u64;
        Self {
            renew_at: effort + patience,
            patience,
            ..Self::default()
        }
    }

    /// A quick test, on one node's clock, that spares most rounds the full comparison. After a draw,
    /// the same configuration may well go on differently.
    #[inline(always)]
    pub fn may_repeat(
        &self,
        round: u64,
        last_draw: u64,
        topology: &Topology,
        timers: &[Timer],
    ) -> bool {
        let Some(then) = self
            .snapshot
            .as_ref()
            .filter(|then| then.round >= last_draw)
        else {
            return false;
        };
        let slot = self.differs as usize;
        let clock_then = then.timers[slot].next_wake.wrapping_sub(then.round);
        let clock_now = timers[slot].next_wake.wrapping_sub(round);
        clock_then == clock_now || !topology.is_present(self.differs)
    }

    /// Whether one node's variables show, without a look at any clock, that there is nothing to do.
    pub fn can_skip(&self, effort: u64, protocol: &dyn Protocol) -> bool {
        effort < self.renew_at
            && self
                .snapshot
                .as_ref()
                .is_none_or(|then| then.protocol.get(self.differs) != protocol.get(self.differs))
    }

    /// Compares every node with the snapshot. If all agree, notes the laps and gives the period.
    pub fn find_period(
        &mut self,
        round: u64,
        topology: &Topology,
        protocol: &dyn Protocol,
        timers: &[Timer],
    ) -> Option<u64> {
        let then = self.snapshot.as_ref()?;
        let differs = |&slot: &Slot| {
            let index = slot as usize;
            topology.is_present(slot)
                && (then.timers[index].next_wake - then.round != timers[index].next_wake - round
                    || then.protocol.get(slot) != protocol.get(slot))
        };
        let mut slots = (self.differs..timers.len() as Slot).chain(0..self.differs);
        if let Some(slot) = slots.find(differs) {
            self.differs = slot;
            return None;
        }
        let period = round - then.round;
        let lap = |(now, before): (&Timer, &Timer)| Lap {
            wakes: now.wakes - before.wakes,
            changes: now.last_change > then.round,
        };
        *self = Self {
            laps: timers.iter().zip(&then.timers).map(lap).collect(),
            ..Self::default()
        };
        Some(period)
    }

    #[inline(always)]
    pub fn wants_snapshot(&self, effort: u64) -> bool {
        effort >= self.renew_at
    }

    /// Replaces the snapshot, and keeps the new one for twice as long.
    pub fn take_snapshot(
        &mut self,
        round: u64,
        effort: u64,
        protocol: &dyn Protocol,
        timers: &[Timer],
    ) {
        // The old one goes first, so that memory never holds both.
        self.snapshot = None;
        self.snapshot = Some(Rc::new(Snapshot {
            round,
            protocol: protocol.duplicate(),
            timers: timers.to_vec(),
        }));
        self.patience *= 2;
        self.renew_at = effort + self.patience;
    }

    /// Call only after [`find_period`](Self::find_period) has found one.
    pub fn lap(&self, slot: Slot) -> Lap {
        self.laps[slot as usize]
    }
}
