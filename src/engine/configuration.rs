//! Everything that a run needs in order to resume from a round. A checkpoint is a copy of it.

use std::rc::Rc;

use super::cycle::CycleWatch;
use super::rehearsal::reshape;
use super::script::Script;
use super::timer::Timer;
use super::{Convergence, Episode, Recovery};
use crate::algorithms::Protocol;
use crate::model::{Guarantee, Values};
use crate::network::{Slot, Topology, distances};
use crate::scenario::{Action, Patch};

/// The variables, clocks and topology of one round, with the measures of its episode so far.
pub struct Configuration {
    pub round: u64,
    pub topology: Rc<Topology>,
    pub protocol: Box<dyn Protocol>,
    pub timers: Vec<Timer>,
    /// How many of the script's batches have been applied.
    pub batches_done: usize,
    pub episode: Episode,
    pub cycle: CycleWatch,
    /// The work of getting here that no closed form can skip, in wake-ups.
    pub effort: u64,
}

impl Clone for Configuration {
    fn clone(&self) -> Self {
        Self {
            topology: self.topology.clone(),
            protocol: self.protocol.duplicate(),
            timers: self.timers.clone(),
            episode: self.episode.clone(),
            cycle: self.cycle.clone(),
            ..*self
        }
    }
}

impl Configuration {
    /// γ₀ before the events of round 0. The episode has yet to begin.
    pub fn initial(script: &Script) -> Self {
        let scenario = &script.scenario;
        let topology = &script.topology;
        let mut protocol = scenario.algorithm.build(&script.knowledge);
        protocol.adapt(&script.knowledge, topology);
        let description = protocol.description().clone();
        let guarantee = Guarantee::Void(String::new());
        let mut start = Self {
            round: 0,
            topology: topology.clone(),
            protocol,
            timers: vec![
                Timer {
                    next_wake: 1,
                    ..Timer::default()
                };
                topology.slot_count()
            ],
            batches_done: 0,
            episode: Episode {
                start: 0,
                sites: Rc::default(),
                guarantee,
                convergence: None,
                livelock: None,
            },
            cycle: CycleWatch::default(),
            effort: 0,
        };
        for (slot, patch) in scenario.start.patches(&description, topology) {
            start.patch(slot, &patch);
        }
        for (id, patch) in scenario.initial.iter() {
            if let Some(slot) = topology.slot(*id) {
                start.patch(slot, patch);
            }
        }
        start
    }

    /// Overwrites what the patch names. Its clock counts from this round.
    pub fn patch(&mut self, slot: Slot, patch: &Patch) {
        self.protocol
            .set(slot, &patch.apply(self.protocol.get(slot)));
        if let Some(clock) = patch.clock() {
            self.timers[slot as usize].next_wake = self.round + clock;
        }
    }

    /// The rounds until the node wakes.
    #[inline]
    pub fn clock(&self, slot: Slot) -> u64 {
        self.timers[slot as usize].next_wake - self.round
    }

    /// Applies the next batch of events, and returns the nodes that it touches.
    pub fn apply_batch(&mut self, script: &Script) -> Rc<[Slot]> {
        let batch = &script.batches[self.batches_done];
        for action in batch
            .events
            .iter()
            .map(|&index| &script.scenario.events[index].action)
        {
            if !matches!(action, Action::Set(..)) {
                let rehearsed = reshape(Rc::make_mut(&mut self.topology), action);
                debug_assert!(rehearsed.is_ok());
            }
            let (id, patch) = match action {
                Action::Set(id, patch) => (*id, *patch),
                Action::AddNode(vertex, patch) => {
                    (vertex.id, Patch::full(1, &Values::default()).then(patch))
                }
                _ => continue,
            };
            let Some(slot) = self.topology.slot(id) else {
                continue;
            };
            if matches!(action, Action::AddNode(..)) {
                self.timers[slot as usize] = Timer::default();
            }
            self.patch(slot, &patch);
        }
        self.protocol.adapt(&batch.knowledge, &self.topology);
        self.batches_done += 1;
        self.effort += self.timers.len() as u64;
        batch.sites.clone()
    }

    /// Starts the measures afresh. `sites` are the nodes that the events touched.
    pub fn begin_episode(&mut self, sites: Rc<[Slot]>) {
        for timer in &mut self.timers {
            timer.wakes = 0;
        }
        let guarantee = self
            .protocol
            .guarantee(&self.topology, &|slot| self.clock(slot));
        self.episode = Episode {
            start: self.round,
            sites,
            guarantee,
            convergence: None,
            livelock: None,
        };
        self.cycle = CycleWatch::new(self.effort, self.topology.node_count());
    }

    /// Takes the measures: this configuration is the episode's first legitimate one.
    pub fn converge(&mut self) {
        let hops = (!self.episode.sites.is_empty())
            .then(|| distances(&self.topology, &self.episode.sites));
        let mut awake = 0;
        let mut wakeups = 0;
        let mut recovery = Recovery {
            changed: 0,
            radius: None,
        };
        for slot in self.topology.nodes() {
            let timer = &self.timers[slot as usize];
            awake = timer.wakes.max(awake);
            wakeups += u128::from(timer.wakes);
            if timer.last_change > self.episode.start {
                recovery.changed += 1;
                recovery.radius = recovery
                    .radius
                    .max(hops.as_ref().and_then(|hops| hops[slot as usize]));
            }
        }
        self.episode.convergence = Some(Convergence {
            round: self.round,
            awake,
            wakeups,
            recovery,
        });
        self.cycle = CycleWatch::default();
    }

    /// Records that in each of the last `rounds` rounds every node woke, changed, and slept for one.
    pub fn record_awake_rounds(&mut self, rounds: u64) {
        let round = self.round;
        for slot in self.topology.nodes() {
            let timer = &mut self.timers[slot as usize];
            *timer = Timer {
                next_wake: round + 1,
                last_wake: round,
                wakes: timer.wakes + rounds,
                last_change: round,
            };
        }
    }

    /// How long a node of a legitimate configuration sleeps each time.
    pub fn period(&self, slot: Slot) -> u64 {
        self.protocol.preview(&self.topology, slot, None).1
    }

    /// The closed form: from a legitimate configuration only clocks move, each with its own period.
    pub fn skip_silent_rounds(&mut self, round: u64) {
        for slot in self.topology.nodes() {
            let due = self.timers[slot as usize].next_wake;
            if due <= round {
                let period = self.period(slot);
                let timer = &mut self.timers[slot as usize];
                let repeats = (round - due) / period;
                timer.last_wake = due + repeats * period;
                timer.next_wake = timer.last_wake + period;
                timer.wakes += repeats + 1;
            }
        }
        self.round = round;
    }

    /// Call after each round with a wake-up, until the episode converges or is in a livelock.
    #[inline(always)]
    pub fn watch_for_cycle(&mut self) {
        if self
            .cycle
            .may_repeat(self.round, &self.topology, &self.timers)
            && let Some(period) =
                self.cycle
                    .find_period(self.round, &self.topology, &*self.protocol, &self.timers)
        {
            self.episode.livelock = Some(period);
        }
        if self.cycle.wants_snapshot(self.effort) && self.episode.livelock.is_none() {
            self.cycle
                .take_snapshot(self.round, self.effort, &*self.protocol, &self.timers);
        }
    }

    /// The closed form of a livelock: skips `laps` whole periods.
    pub fn skip_laps(&mut self, laps: u64, period: u64) {
        let rounds = laps * period;
        for slot in self.topology.nodes() {
            let lap = self.cycle.lap(slot);
            let timer = &mut self.timers[slot as usize];
            timer.next_wake += rounds;
            timer.last_wake += rounds;
            timer.wakes += laps * lap.wakes;
            if lap.changes {
                timer.last_change += rounds;
            }
        }
        self.round += rounds;
    }

    /// The most memory that a copy can hold on to, with its cycle watch.
    pub fn bytes(&self) -> usize {
        let own_topology = if self.batches_done > 0 {
            self.topology.bytes()
        } else {
            0
        };
        size_of::<Self>()
            + 2 * (size_of_val(self.timers.as_slice()) + self.protocol.bytes())
            + own_topology
    }
}
