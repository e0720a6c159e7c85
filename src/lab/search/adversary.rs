//! A daemon that tries to make a run long. Like the search, it knows nothing of the algorithm.

use crate::engine::{Halt, Run};
use crate::lab::Ending;
use crate::limits::MAX_EVENTS;
use crate::model::Daemon;
use crate::model::chance::draw;
use crate::network::{Id, Slot};
use crate::random::Random;
use crate::scenario::Schedule;

/// How a daemon picks. The search climbs over this together with the start.
#[derive(Clone)]
pub struct Strategy {
    /// Whether it prefers the move that leaves most nodes enabled, before any priority.
    looks_ahead: bool,
    /// By slot. The higher goes first.
    priorities: Vec<u64>,
    /// By slot: whether the node joins every step that it can, where the daemon allows that.
    joins: Vec<bool>,
    /// Steps in which it picks at random instead, each with its seed.
    detours: Vec<(u64, u64)>,
}

impl Strategy {
    pub fn random(random: &mut Random, nodes: usize) -> Self {
        // Most steps are taken by moving nodes one at a time, and most rounds by moving them together.
        let joining = [0, 0, 1, 2][random.index(4)];
        Self {
            looks_ahead: random.below(4) > 0,
            priorities: (0..nodes).map(|_| random.bits()).collect(),
            joins: (0..nodes).map(|_| random.below(2) < joining).collect(),
            detours: Vec::new(),
        }
    }

    /// Makes a small change. `steps` is about how long its run is.
    pub fn change(&mut self, random: &mut Random, steps: u64) {
        let slot = random.index(self.priorities.len());
        match random.below(12) {
            0 => self.joins[slot] = !self.joins[slot],
            1 | 2 => {
                let step = 1 + random.below(steps.max(1));
                self.detours.retain(|&(at, _)| at != step && at <= steps);
                self.detours.push((step, random.bits()));
            }
            3 if !self.detours.is_empty() => {
                self.detours.swap_remove(random.index(self.detours.len()));
            }
            4 => self.detours.clear(),
            5 => self.joins.fill(random.below(4) == 0),
            6 => self.looks_ahead = !self.looks_ahead,
            _ => self.priorities[slot] = random.bits(),
        }
    }
}

/// Plays a strategy on a run from step 0, and keeps the record of its picks.
#[derive(Default)]
pub struct Adversary {
    /// The movers of all steps so far, and where each step's end.
    movers: Vec<Slot>,
    ends: Vec<usize>,
    /// By slot, how many more nodes are enabled after its move, if that is still known.
    gains: Vec<Option<i32>>,
    enabled: Vec<Slot>,
}

impl Adversary {
    pub fn restart(&mut self, nodes: usize) {
        self.movers.clear();
        self.ends.clear();
        self.gains.clear();
        self.gains.resize(nodes, None);
    }

    /// Like [`advance`](crate::lab::measure::advance), with this daemon in place of the run's own.
    pub fn advance(
        &mut self,
        run: &mut Run,
        strategy: &Strategy,
        cap: u64,
        until: u64,
    ) -> Option<Ending> {
        loop {
            if run.is_legitimate() {
                return Some(Ending::Converged);
            } else if run.enabled_count() == 0 {
                return Some(Ending::Stuck);
            } else if run.episode().livelock.is_some() {
                return Some(Ending::Livelock);
            } else if run.work_done() >= cap || self.movers.len() >= MAX_EVENTS {
                return Some(Ending::Budget);
            } else if run.meter().has_reached(until) {
                return None;
            }
            if self.step(run, strategy) == Halt::Failed {
                return Some(Ending::Failed);
            }
            run.meter().charge(self.enabled.len() as u64);
        }
    }

    fn step(&mut self, run: &mut Run, strategy: &Strategy) -> Halt {
        let step = run.round() + 1;
        let detour = strategy.detours.iter().find(|&&(at, _)| at == step);
        let bits = |slot| detour.map(|&(_, seed)| draw(seed, step, slot, 0));
        self.enabled.clear();
        self.enabled.extend(run.enabled());
        let rank = |&&slot: &&Slot| match bits(slot) {
            Some(bits) => (0, bits),
            None if strategy.looks_ahead => {
                let gain = self.gains[slot as usize].get_or_insert_with(|| run.enabling_gain(slot));
                (*gain, strategy.priorities[slot as usize])
            }
            None => (0, strategy.priorities[slot as usize]),
        };
        let first = self.movers.len();
        self.movers.extend(self.enabled.iter().max_by_key(rank));

        let topology = run.topology();
        for &slot in &self.enabled {
            let picked = &self.movers[first..];
            let wants = bits(slot).map_or(strategy.joins[slot as usize], |bits| bits & 1 == 1);
            let may = || match run.description().model.daemon() {
                Some(Daemon::Central) => false,
                Some(Daemon::LocallyCentral) => !picked
                    .iter()
                    .any(|&other| topology.are_adjacent(slot, other)),
                _ => true,
            };
            if wants && slot != picked[0] && may() {
                self.movers.push(slot);
            }
        }
        self.ends.push(self.movers.len());
        self.movers[first..].sort_unstable();

        // A gain depends on the nodes up to two hops away.
        for &mover in &self.movers[first..] {
            for &near in topology.neighbors(mover).iter().chain([&mover]) {
                self.gains[near as usize] = None;
                for &far in topology.neighbors(near) {
                    self.gains[far as usize] = None;
                }
            }
        }
        run.dictate(&self.movers[first..], detour.is_none())
    }

    /// The schedule that plays these picks again, for ever if `run` has ended in a livelock.
    pub fn schedule(&self, run: &Run) -> Schedule {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        let named = |(start, &end): (usize, &usize)| -> Vec<Id> {
            let movers = self.movers[start..end].iter();
            movers.map(|&slot| run.topology().id(slot)).collect()
        };
        let steps = starts.zip(&self.ends).map(named).collect();
        run.scenario()
            .schedule
            .playing(steps, run.episode().livelock)
    }
}
