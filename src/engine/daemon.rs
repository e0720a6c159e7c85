//! A daemon at work. Stored seeds depend on how it draws.

use super::configuration::Configuration;
use super::enabled::EnabledSet;
use crate::algorithms::WakeResult;
use crate::model::chance::{below, draw};
use crate::model::{Daemon, Keyword};
use crate::network::{Slot, Topology};
use crate::scenario::{Choice, Scenario, Schedule};

/// Keeps track of the enabled nodes, and picks among them.
pub struct DaemonScheduler {
    kind: Daemon,
    seed: u64,
    schedule: Schedule,
    enabled: EnabledSet,
    /// Nodes that move in the next step, whatever the schedule says.
    pub dictated: Vec<Slot>,
    /// Scratch space: a list of nodes, and a mark for each slot. Both are clear between calls.
    list: Vec<Slot>,
    marks: Vec<bool>,
}

impl DaemonScheduler {
    pub fn new(kind: Daemon, scenario: &Scenario) -> Self {
        Self {
            kind,
            seed: scenario.seed_of_draws(),
            schedule: scenario.schedule.clone(),
            enabled: EnabledSet::default(),
            dictated: Vec::new(),
            list: Vec::new(),
            marks: Vec::new(),
        }
    }

    pub fn enabled(&self) -> &EnabledSet {
        &self.enabled
    }

    pub fn reset(&mut self, now: &Configuration) {
        let topology = &*now.topology;
        self.enabled.reset(topology.slot_count());
        self.marks.resize(topology.slot_count(), false);
        for slot in topology.nodes() {
            let rule = now.protocol.enabled_by(topology, slot);
            self.enabled.set(slot, rule.is_some());
        }
    }

    /// Tells whether another draw could have picked otherwise.
    pub fn pick(&mut self, topology: &Topology, step: u64, movers: &mut Vec<Slot>) -> bool {
        movers.clear();
        movers.append(&mut self.dictated);
        if movers.is_empty() {
            let chosen = self.schedule.chosen(step).iter();
            let slots = chosen.filter_map(|&id| topology.slot(id));
            movers.extend(slots.filter(|&slot| self.enabled.contains(slot)));
            movers.sort_unstable();
            movers.dedup();
        }
        if !movers.is_empty() {
            return false;
        }
        let seed = self.seed;
        let bits = |slot| draw(seed, step, topology.id(slot), 0);
        let count = self.enabled.len();
        match self.kind {
            Daemon::Synchronous => movers.extend(self.enabled.iter()),
            Daemon::Central => {}
            Daemon::LocallyCentral => self.pick_apart(topology, bits, movers),
            Daemon::Distributed => {
                movers.extend(self.enabled.iter().filter(|&it| below(bits(it), 2) == 1));
            }
        }
        if movers.is_empty() {
            let rank = below(draw(seed, step, 0, 0), count as u64);
            movers.extend(self.enabled.nth(rank as usize));
        }
        match self.kind {
            Daemon::Synchronous => false,
            Daemon::LocallyCentral => movers.len() < count,
            Daemon::Central | Daemon::Distributed => count > 1,
        }
    }

    /// Takes, in the order of their draws, each enabled node that has no neighbor taken.
    fn pick_apart(
        &mut self,
        topology: &Topology,
        bits: impl Fn(Slot) -> u64,
        movers: &mut Vec<Slot>,
    ) {
        let mut order: Vec<_> = self.enabled.iter().map(|it| (bits(it), it)).collect();
        order.sort_unstable();
        for (_, slot) in order {
            let is_taken = |&other: &Slot| self.marks[other as usize];
            if !topology.neighbors(slot).iter().any(is_taken) {
                self.marks[slot as usize] = true;
                movers.push(slot);
            }
        }
        for &slot in movers.iter() {
            self.marks[slot as usize] = false;
        }
    }

    /// Looks again at the nodes around each change, and counts the asynchronous rounds. Gives the
    /// units of work that this took.
    pub fn note_moves(
        &mut self,
        now: &mut Configuration,
        movers: &[Slot],
        results: &[WakeResult],
    ) -> u64 {
        let Some(rounds) = &mut now.async_rounds else {
            return 0;
        };
        rounds.begin_step(now.round, self.enabled.len());
        for (&slot, result) in movers.iter().zip(results) {
            rounds.release(slot, now.round, self.enabled.contains(slot));
            if result.changed {
                self.list_around(&now.topology, slot);
            }
        }
        self.examine_listed(now)
    }

    /// Looks again at the nodes around those that events have touched. Gives the units of work too.
    pub fn note_events(&mut self, now: &mut Configuration, sites: &[Slot]) -> u64 {
        for &slot in sites {
            self.list_around(&now.topology, slot);
        }
        self.examine_listed(now)
    }

    /// Lists the node and its neighbors, each unless it is listed.
    #[inline]
    fn list_around(&mut self, topology: &Topology, slot: Slot) {
        for &near in topology.neighbors(slot).iter().chain([&slot]) {
            if !std::mem::replace(&mut self.marks[near as usize], true) {
                self.list.push(near);
            }
        }
    }

    fn examine_listed(&mut self, now: &mut Configuration) -> u64 {
        let topology = &*now.topology;
        let mut work = 0;
        for slot in self.list.drain(..) {
            self.marks[slot as usize] = false;
            let was_enabled = self.enabled.contains(slot);
            if now.protocol.enabled_by(topology, slot).is_some() != was_enabled
                && let Some(rounds) = &mut now.async_rounds
            {
                self.enabled.set(slot, !was_enabled);
                rounds.release(slot, now.round, was_enabled);
            }
            work += 1 + topology.neighbors(slot).len() as u64;
        }
        work
    }
}

/// Why no guarantee applies between two steps, if a stored choice is not the daemon's to make.
pub fn illegal_choice(
    scenario: &Scenario,
    topology: &Topology,
    [from, to]: [u64; 2],
) -> Option<String> {
    let daemon = scenario.daemon()?;
    let is_forbidden = |choice: &&Choice| {
        let mut movers: Vec<_> = choice
            .nodes
            .iter()
            .filter_map(|&id| topology.slot(id))
            .collect();
        movers.sort_unstable();
        movers.dedup();
        match daemon {
            Daemon::Central => movers.len() > 1,
            Daemon::LocallyCentral => neighbors_among(topology, &movers).is_some(),
            // Whether a choice leaves out an enabled node cannot be told beforehand.
            Daemon::Synchronous | Daemon::Distributed => false,
        }
    };
    let choice = scenario
        .schedule
        .choices()
        .in_play(from, to)
        .iter()
        .find(is_forbidden)?;
    Some(format!(
        "step {} chooses nodes that the {} daemon may not move together",
        choice.step,
        daemon.keyword()
    ))
}

/// Two of these nodes, which are sorted, that share an edge.
pub fn neighbors_among(topology: &Topology, slots: &[Slot]) -> Option<[Slot; 2]> {
    slots.iter().find_map(|&slot| {
        let mut neighbors = topology.neighbors(slot).iter();
        let other = neighbors.find(|it| slots.binary_search(it).is_ok())?;
        Some([slot, *other])
    })
}
