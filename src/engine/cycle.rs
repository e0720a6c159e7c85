//! Cycle detection, by Brent's method: compare with a snapshot that is renewed ever more rarely.

use std::rc::Rc;

use super::async_rounds::AsyncRounds;
use super::timer::Timer;
use crate::algorithms::Protocol;
use crate::network::{Slot, Topology};

/// All on which the future of a run depends, but for the schedule.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub round: u64,
    pub protocol: &'a dyn Protocol,
    pub timers: &'a [Timer],
    pub async_rounds: Option<&'a AsyncRounds>,
}

impl Moment<'_> {
    /// The node's clock, or 0 if it has none.
    #[inline]
    fn clock(self, slot: Slot) -> u64 {
        match self.async_rounds {
            None => self.timers[slot as usize]
                .next_wake
                .wrapping_sub(self.round),
            Some(_) => 0,
        }
    }
}

/// A copy of an earlier moment.
struct Snapshot {
    round: u64,
    protocol: Box<dyn Protocol>,
    timers: Vec<Timer>,
    async_rounds: Option<AsyncRounds>,
}

impl Snapshot {
    #[inline]
    fn moment(&self) -> Moment<'_> {
        Moment {
            round: self.round,
            protocol: &*self.protocol,
            timers: &self.timers,
            async_rounds: self.async_rounds.as_ref(),
        }
    }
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
    pub async_rounds_per_lap: u64,
    /// The period of the configurations. A lap is a multiple of it, in which the asynchronous rounds
    /// repeat too.
    pub shortest_period: Option<u64>,
}

impl CycleWatch {
    /// A snapshot takes a pass over the nodes, so the first waits for about as many wake-ups.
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
    #[inline]
    pub fn may_repeat(&self, now: Moment, topology: &Topology, last_draw: u64) -> bool {
        self.snapshot.as_ref().is_some_and(|then| {
            then.round >= last_draw
                && (then.moment().clock(self.differs) == now.clock(self.differs)
                    || !topology.is_present(self.differs))
        })
    }

    /// Whether one node's variables show, without a look at any clock, that there is nothing to do.
    pub fn can_skip(&self, effort: u64, protocol: &dyn Protocol) -> bool {
        effort < self.renew_at
            && self
                .snapshot
                .as_ref()
                .is_none_or(|then| then.protocol.get(self.differs) != protocol.get(self.differs))
    }

    /// Compares every node with the snapshot. If all agree, notes the laps and gives their length.
    pub fn find_period(&mut self, now: Moment, topology: &Topology, stride: u64) -> Option<u64> {
        let then = self.snapshot.as_ref()?.moment();
        let period = now.round - then.round;
        if stride > 1 && !period.is_multiple_of(stride) {
            return None;
        }
        let differs = |&slot: &Slot| {
            topology.is_present(slot)
                && (then.clock(slot) != now.clock(slot)
                    || then.protocol.get(slot) != now.protocol.get(slot))
        };
        let mut slots = (self.differs..now.timers.len() as Slot).chain(0..self.differs);
        if let Some(slot) = slots.find(differs) {
            self.differs = slot;
            return None;
        }
        let shortest_period = Some(*self.shortest_period.get_or_insert(period));
        let waits_differently = |slot| {
            let awaits = |moment: Moment| moment.async_rounds.map(|it| it.awaits(slot));
            awaits(now) != awaits(then) && now.protocol.enabled_by(topology, slot).is_some()
        };
        if topology.nodes().any(waits_differently) {
            return None;
        }
        let lap = |(now, before): (&Timer, &Timer)| Lap {
            wakes: now.wakes - before.wakes,
            changes: now.last_change > then.round,
        };
        let begun = |moment: Moment| moment.async_rounds.map_or(0, |rounds| rounds.begun);
        *self = Self {
            laps: now.timers.iter().zip(then.timers).map(lap).collect(),
            async_rounds_per_lap: begun(now) - begun(then),
            shortest_period,
            ..Self::default()
        };
        Some(period)
    }

    #[inline]
    pub fn wants_snapshot(&self, effort: u64) -> bool {
        effort >= self.renew_at
    }

    /// Replaces the snapshot, and keeps the new one for twice as long.
    pub fn take_snapshot(&mut self, now: Moment, effort: u64) {
        // The old one goes first, so that memory never holds both.
        self.snapshot = None;
        self.snapshot = Some(Rc::new(Snapshot {
            round: now.round,
            protocol: now.protocol.duplicate(),
            timers: now.timers.to_vec(),
            async_rounds: now.async_rounds.cloned(),
        }));
        self.shortest_period = None;
        self.patience *= 2;
        self.renew_at = effort + self.patience;
    }

    /// Call only after [`find_period`](Self::find_period) has found one.
    pub fn lap(&self, slot: Slot) -> Lap {
        self.laps[slot as usize]
    }
}
