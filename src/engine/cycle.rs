//! Livelock detection, by Brent's method: compare with a snapshot that is renewed ever more rarely.

use std::rc::Rc;

use super::configuration::{Configuration, Timer};
use crate::algorithms::Protocol;
use crate::network::Slot;

struct Snapshot {
    round: u64,
    protocol: Box<dyn Protocol>,
    timers: Vec<Timer>,
}

#[derive(Clone, Default)]
pub struct CycleWatch {
    snapshot: Option<Rc<Snapshot>>,
    renew_at: u64,
    patience: u64,
    /// The node that differed last time, and most likely still does.
    differs: Slot,
    /// Each node's wake-ups in a period, and whether it changes, once the cycle is found.
    laps: Rc<[(u64, bool)]>,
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
}

impl Configuration {
    /// Call after each round with a wake-up, until the episode converges or is in a livelock.
    #[inline(always)]
    pub fn watch_for_cycle(&mut self) {
        if let Some(snapshot) = &self.cycle.snapshot {
            let slot = self.cycle.differs as usize;
            if snapshot.timers[slot].next_wake.wrapping_sub(snapshot.round)
                == self.timers[slot].next_wake.wrapping_sub(self.round)
                || !self.topology.is_present(slot as Slot)
            {
                self.compare_with_snapshot();
            }
        }
        if self.effort >= self.cycle.renew_at && self.episode.livelock.is_none() {
            self.renew_snapshot();
        }
    }

    /// Whether one node's variables show, without a look at any clock, that the watch has nothing to do.
    pub fn is_new(&self) -> bool {
        let CycleWatch {
            snapshot,
            differs,
            renew_at,
            ..
        } = &self.cycle;
        self.effort < *renew_at
            && snapshot
                .as_ref()
                .is_none_or(|then| then.protocol.get(*differs) != self.protocol.get(*differs))
    }

    fn renew_snapshot(&mut self) {
        self.cycle.snapshot = None;
        let snapshot = Snapshot {
            round: self.round,
            protocol: self.protocol.duplicate(),
            timers: self.timers.clone(),
        };
        self.cycle.snapshot = Some(Rc::new(snapshot));
        self.cycle.patience *= 2;
        self.cycle.renew_at = self.effort + self.cycle.patience;
    }

    fn compare_with_snapshot(&mut self) {
        let Some(then) = &self.cycle.snapshot else {
            return;
        };
        let differs = |&slot: &Slot| {
            self.topology.is_present(slot)
                && (then.timers[slot as usize].next_wake - then.round != self.clock(slot)
                    || then.protocol.get(slot) != self.protocol.get(slot))
        };
        let (from, count) = (self.cycle.differs, self.timers.len() as Slot);
        if let Some(slot) = (from..count).chain(0..from).find(differs) {
            self.cycle.differs = slot;
            return;
        }
        self.episode.livelock = Some(self.round - then.round);
        let lap = |(now, before): (&Timer, &Timer)| {
            (now.wakes - before.wakes, now.last_change > then.round)
        };
        self.cycle = CycleWatch {
            laps: self.timers.iter().zip(&then.timers).map(lap).collect(),
            ..CycleWatch::default()
        };
    }

    /// The closed form of a livelock: skips `laps` whole periods.
    pub fn skip_laps(&mut self, laps: u64, period: u64) {
        let rounds = laps * period;
        for slot in self.topology.nodes() {
            let (timer, (wakes, changes)) = (
                &mut self.timers[slot as usize],
                self.cycle.laps[slot as usize],
            );
            timer.next_wake += rounds;
            timer.last_wake += rounds;
            timer.wakes += laps * wakes;
            timer.last_change += if changes { rounds } else { 0 };
        }
        self.round += rounds;
    }
}
