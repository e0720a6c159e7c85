//! Everything that a run needs in order to resume from a round. A checkpoint is a copy of it.

use std::rc::Rc;

use super::async_rounds::AsyncRounds;
use super::cycle::{CycleWatch, Moment};
use super::prepared::PreparedScenario;
use super::timer::Timer;
use super::{Convergence, Episode, Recovery};
use crate::algorithms::Protocol;
use crate::meter::Meter;
use crate::model::{EpisodeBounds, Indices, Layout, Value};
use crate::network::{BreadthFirst, Slot, Topology};
use crate::scenario::Patch;

/// What has been shown of the rest of an episode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outlook {
    Open,
    /// No node would change a variable, draw or fail, so only clocks move. Under a daemon, none is enabled.
    Rest,
    /// Variables and clocks repeat, with this period.
    Cycle(u64),
}

/// The variables, clocks and topology of one round, with the measures of its episode so far.
pub struct Configuration {
    pub round: u64,
    pub topology: Rc<Topology>,
    pub protocol: Box<dyn Protocol>,
    pub timers: Vec<Timer>,
    /// The nodes that have woken in this episode. The others count for nothing in its measures.
    woken: Vec<Slot>,
    /// Under a daemon, and only then.
    pub async_rounds: Option<AsyncRounds>,
    /// How many of the script's batches have been applied.
    pub batches_done: usize,
    pub episode: Episode,
    pub is_legitimate: bool,
    pub outlook: Outlook,
    pub cycle: CycleWatch,
    /// The last round in which a node or the daemon drew or the schedule broke its pattern, or 0.
    pub last_draw: u64,
    /// The last round in which the configuration ceased to be legitimate, or 0.
    last_relapse: u64,
    /// The work of getting here that no closed form can skip, in wake-ups.
    pub effort: u64,
}

impl Clone for Configuration {
    fn clone(&self) -> Self {
        Self {
            topology: self.topology.clone(),
            protocol: self.protocol.duplicate(),
            timers: self.timers.clone(),
            woken: self.woken.clone(),
            async_rounds: self.async_rounds.clone(),
            episode: self.episode.clone(),
            cycle: self.cycle.clone(),
            ..*self
        }
    }
}

impl Configuration {
    /// γ₀ before the events of round 0. The episode has yet to begin.
    pub fn initial(prepared: &PreparedScenario) -> Self {
        let scenario = &prepared.scenario;
        let topology = &prepared.topology;
        let mut protocol = prepared.protocol.duplicate();
        protocol.survey(topology);
        let description = prepared.protocol.description();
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
            woken: Vec::new(),
            async_rounds: (description.model.daemon())
                .map(|_| AsyncRounds::new(topology.slot_count())),
            batches_done: 0,
            episode: Episode {
                start: 0,
                sites: Rc::default(),
                bounds: EpisodeBounds::Void(String::new()),
                convergence: None,
                relapse: None,
                livelock: None,
            },
            is_legitimate: false,
            outlook: Outlook::Open,
            cycle: CycleWatch::default(),
            last_draw: 0,
            last_relapse: 0,
            effort: 0,
        };
        for (slot, patch) in scenario.start.patches(description, topology) {
            start.patch(slot, &patch);
        }
        for (id, patch) in scenario.initial.iter() {
            if let Some(slot) = topology.slot(*id) {
                start.patch(slot, patch);
            }
        }
        start
    }

    pub fn layout(&self, slot: Slot) -> Layout<'_> {
        self.protocol.description().storage.at(&self.topology, slot)
    }

    /// All the node's values, in a form that outlasts a change of its layout.
    pub fn named_values(&self, slot: Slot) -> Patch {
        Patch::full(0, self.layout(slot), &self.protocol.get(slot))
    }

    /// The node's clock and all its values.
    pub fn state(&self, slot: Slot) -> Patch {
        self.named_values(slot).with_clock(self.clock(slot))
    }

    /// Overwrites what the patch names. Its clock counts from this round.
    pub fn patch(&mut self, slot: Slot, patch: &Patch) {
        let values = patch.apply(self.layout(slot), self.protocol.get(slot));
        self.protocol.set(slot, &values);
        if let Some(clock) = patch.clock() {
            self.timers[slot as usize].next_wake = self.round + clock;
        }
    }

    /// The rounds until the node wakes, or 0 if it has no clock.
    #[inline]
    pub fn clock(&self, slot: Slot) -> u64 {
        match self.async_rounds {
            None => self.timers[slot as usize].next_wake - self.round,
            Some(_) => 0,
        }
    }

    /// Starts the measures afresh. `sites` are the nodes that the events touched.
    pub fn begin_episode(&mut self, sites: Rc<[Slot]>, meter: &Meter) {
        for slot in self.woken.drain(..) {
            self.timers[slot as usize].wakes = 0;
        }
        if let Some(rounds) = &mut self.async_rounds {
            rounds.restart();
        }
        // Most bounds read no node, and then cost nothing.
        let clock = |slot| {
            meter.charge(1);
            self.clock(slot)
        };
        self.episode = Episode {
            start: self.round,
            sites,
            bounds: self.protocol.bounds(&self.topology, &clock),
            convergence: None,
            relapse: None,
            livelock: None,
        };
        self.is_legitimate = false;
        self.outlook = Outlook::Open;
        self.cycle = CycleWatch::new(self.effort, self.topology.node_count());
    }

    /// Forgets what has been shown of the future, since the schedule has broken its pattern.
    pub fn reopen(&mut self) {
        self.last_draw = self.round;
        if self.outlook != Outlook::Open {
            self.outlook = Outlook::Open;
            self.episode.livelock = None;
            self.cycle = CycleWatch::new(self.effort, self.topology.node_count());
        }
    }

    /// Records whether this configuration is legitimate, and tells whether that is a change.
    #[inline]
    pub fn note_legitimacy(&mut self, is_legitimate: bool, search: &mut BreadthFirst) -> bool {
        if is_legitimate == self.is_legitimate {
            return false;
        }
        self.is_legitimate = is_legitimate;
        if !is_legitimate {
            self.last_relapse = self.round;
            self.episode.relapse.get_or_insert(self.round);
        } else if self.episode.convergence.is_none() {
            self.converge(search);
        }
        true
    }

    /// Takes the measures: this configuration is the episode's first legitimate one.
    fn converge(&mut self, search: &mut BreadthFirst) {
        let wakes = self.woken.iter().map(|&it| self.timers[it as usize].wakes);
        self.episode.convergence = Some(Convergence {
            round: self.round,
            awake: wakes.clone().max().unwrap_or(0),
            wakeups: wakes.map(u128::from).sum(),
            async_rounds: self.async_rounds.as_ref().map(|rounds| rounds.begun),
            recovery: self.recovery(search),
        });
        self.cycle = CycleWatch::new(self.effort, self.topology.node_count());
    }

    /// The search from the events goes only as far as the last node that changed.
    fn recovery(&self, search: &mut BreadthFirst) -> Recovery {
        let has_changed = |slot: Slot| self.timers[slot as usize].last_change > self.episode.start;
        let changed = self.woken.iter().filter(|&&it| has_changed(it)).count();
        let (mut unreached, mut radius) = (changed, None);
        if changed > 0 && !self.episode.sites.is_empty() {
            search.explore_until(&self.topology, &self.episode.sites, |slot, depth| {
                if has_changed(slot) {
                    unreached -= 1;
                    radius = Some(depth);
                }
                unreached == 0
            });
        }
        Recovery { changed, radius }
    }

    /// Records that the node has woken `count` more times, the last of them in `round`.
    #[inline]
    pub fn record_wakes(&mut self, slot: Slot, count: u64, round: u64) -> &mut Timer {
        let timer = &mut self.timers[slot as usize];
        if timer.wakes == 0 {
            self.woken.push(slot);
        }
        timer.wakes += count;
        timer.last_wake = round;
        timer
    }

    /// Records that in each of the last `rounds` rounds every node woke, changed, and slept for one.
    pub fn record_awake_rounds(&mut self, rounds: u64) {
        let round = self.round;
        for slot in self.topology.clone().nodes() {
            let timer = self.record_wakes(slot, rounds, round);
            timer.next_wake = round + 1;
            timer.last_change = round;
        }
    }

    /// How long the node sleeps each time, if the run is at rest.
    pub fn period(&self, slot: Slot) -> Option<u64> {
        match self.async_rounds {
            None => self.protocol.idle_sleep(&self.topology, slot),
            Some(_) => None,
        }
    }

    /// A node that would change, draw or fail on waking. The search begins at `hint`.
    pub fn find_restless(&self, hint: Slot) -> Option<Slot> {
        let mut slots = (hint..self.timers.len() as Slot).chain(0..hint);
        slots.find(|&slot| self.topology.is_present(slot) && !self.is_idle(slot))
    }

    /// Whether it is known that the node would neither change, draw nor fail, whoever woke with it.
    fn is_idle(&self, slot: Slot) -> bool {
        self.async_rounds.is_none() && self.protocol.is_idle_in_any_company(&self.topology, slot)
    }

    /// Call once no node is restless.
    pub fn come_to_rest(&mut self) {
        self.outlook = Outlook::Rest;
        self.cycle = CycleWatch::default();
    }

    /// The closed form at rest: only clocks move, each with its own period.
    pub fn skip_silent_rounds(&mut self, round: u64) {
        for slot in self.topology.clone().nodes() {
            let due = self.timers[slot as usize].next_wake;
            if due <= round
                && let Some(period) = self.period(slot)
            {
                let repeats = (round - due) / period;
                let timer = self.record_wakes(slot, repeats + 1, due + repeats * period);
                timer.next_wake = timer.last_wake + period;
            }
        }
        self.round = round;
    }

    /// Call after each round with a wake-up, while the outlook is open. A cycle's period must be a
    /// multiple of `stride`, which is that of the schedule.
    #[inline]
    pub fn watch_for_cycle(&mut self, stride: u64) {
        let now = Moment {
            round: self.round,
            protocol: &*self.protocol,
            timers: &self.timers,
            async_rounds: self.async_rounds.as_ref(),
        };
        if self.cycle.may_repeat(now, &self.topology, self.last_draw)
            && let Some(period) = self.cycle.find_period(now, &self.topology, stride)
        {
            self.enter_cycle(period);
        } else if self.cycle.wants_snapshot(self.effort) {
            self.cycle.take_snapshot(now, self.effort);
        }
    }

    fn enter_cycle(&mut self, period: u64) {
        // Under a daemon a move counts, even if it changes nothing.
        let changes = |slot| self.cycle.lap(slot).changes;
        // A node whose picks are dictated has no period of its own.
        let is_restless = |slot| changes(slot) || !self.is_idle(slot);
        if self.async_rounds.is_none() && !self.topology.nodes().any(is_restless) {
            return self.come_to_rest();
        }
        self.outlook = Outlook::Cycle(period);
        if !self.is_legitimate && self.last_relapse <= self.round - period {
            self.episode.livelock = self.cycle.shortest_period;
        }
    }

    /// The closed form of a cycle: skips `laps` whole periods.
    pub fn skip_laps(&mut self, laps: u64, period: u64) {
        let rounds = laps * period;
        for slot in self.topology.nodes() {
            let lap = self.cycle.lap(slot);
            let timer = &mut self.timers[slot as usize];
            timer.next_wake += rounds;
            timer.wakes += laps * lap.wakes;
            if lap.wakes > 0 {
                timer.last_wake += rounds;
            }
            if lap.changes {
                timer.last_change += rounds;
            }
        }
        if let Some(async_rounds) = &mut self.async_rounds
            && self.cycle.async_rounds_per_lap > 0
        {
            async_rounds.begun += laps * self.cycle.async_rounds_per_lap;
            async_rounds.last_end += rounds;
        }
        self.round += rounds;
    }

    /// With cells, a node's values are a list of their own, which begins with two counts.
    fn bytes_of_cells(&self) -> usize {
        let storage = &self.protocol.description().storage;
        let (nodes, edges) = (self.topology.node_count(), self.topology.edge_count());
        let cells = storage.arrays.iter().map(|array| match array.indices {
            Indices::Neighbors => 2 * edges,
            Indices::Numbers { count, .. } => count * nodes,
        });
        let rest = nodes * (2 + storage.variables.len());
        cells
            .reduce(|sum, it| sum + it)
            .map_or(0, |cells| (cells + rest) * size_of::<Value>())
    }

    /// The most memory that a copy can hold on to, with its cycle watch.
    pub fn bytes(&self) -> usize {
        let own_topology = if self.batches_done > 0 {
            self.topology.bytes()
        } else {
            0
        };
        let rounds = self.async_rounds.as_ref().map_or(0, AsyncRounds::bytes);
        size_of::<Self>()
            + 2 * (size_of_val(self.timers.as_slice())
                + rounds
                + self.protocol.bytes()
                + self.bytes_of_cells())
            + size_of::<Slot>() * self.timers.len()
            + own_topology
    }
}
