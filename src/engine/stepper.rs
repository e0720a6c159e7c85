//! The model taken literally: every round, every clock. Tests and benchmarks hold the engine to it.

use std::rc::Rc;

use super::Run;
use super::configuration::Configuration;
use super::prepared::PreparedScenario;
use crate::algorithms::WakeResult;
use crate::model::Failure;
use crate::network::Slot;

/// Runs every round, and counts every clock down.
pub struct Stepper {
    prepared: Rc<PreparedScenario>,
    /// Holds the variables and the topology. Its timers matter only across an event.
    pub(super) now: Configuration,
    pub clocks: Vec<u64>,
    pub wakes: Vec<u64>,
    pub is_legitimate: bool,
    pub failure: Option<Failure>,
    pub legitimate_at: Option<u64>,
    pub awake_before_convergence: Option<u64>,
    awake: Vec<Slot>,
    results: Vec<WakeResult>,
}

impl Stepper {
    /// Takes over from a run that stands at round 0.
    pub fn new(run: &Run) -> Self {
        let mut stepper = Self {
            prepared: run.prepared.clone(),
            now: run.now.clone(),
            clocks: Vec::new(),
            wakes: Vec::new(),
            is_legitimate: false,
            failure: None,
            legitimate_at: None,
            awake_before_convergence: None,
            awake: Vec::new(),
            results: Vec::new(),
        };
        stepper.begin_episode();
        stepper
    }

    #[cfg(test)]
    pub fn round(&self) -> u64 {
        self.now.round
    }

    /// If the round fails, nothing changes but `failure`.
    pub fn step(&mut self) {
        let now = &mut self.now;
        self.awake.clear();
        for slot in now.topology.nodes() {
            self.clocks[slot as usize] -= 1;
            if self.clocks[slot as usize] == 0 {
                self.awake.push(slot);
            }
        }
        self.results.clear();
        let attempt = now.protocol.wake(
            &now.topology,
            now.round + 1,
            &self.prepared.draws,
            &self.awake,
            &mut self.results,
        );
        if let Err(failure) = attempt {
            self.failure = Some(*failure);
            for slot in now.topology.nodes() {
                self.clocks[slot as usize] += 1;
            }
            return;
        }
        now.round += 1;
        for (&slot, result) in self.awake.iter().zip(&self.results) {
            self.clocks[slot as usize] = result.sleep;
            self.wakes[slot as usize] += 1;
        }
        if self
            .prepared
            .batches
            .get(now.batches_done)
            .is_some_and(|batch| batch.round == now.round)
        {
            for (timer, clock) in now.timers.iter_mut().zip(&self.clocks) {
                timer.next_wake = now.round + clock;
            }
            now.apply_batch(&self.prepared);
            self.begin_episode();
        } else if !self.awake.is_empty() {
            self.measure();
        }
    }

    fn begin_episode(&mut self) {
        self.clocks = self
            .now
            .timers
            .iter()
            .map(|timer| timer.next_wake.saturating_sub(self.now.round))
            .collect();
        self.wakes = vec![0; self.clocks.len()];
        self.legitimate_at = None;
        self.awake_before_convergence = None;
        self.measure();
    }

    /// Takes the measures, if this is the episode's first legitimate configuration.
    fn measure(&mut self) {
        let Configuration {
            topology,
            protocol,
            round,
            ..
        } = &self.now;
        self.is_legitimate = topology
            .nodes()
            .all(|slot| protocol.flaw(topology, slot).is_none());
        if self.legitimate_at.is_none() && self.is_legitimate {
            self.legitimate_at = Some(*round);
            self.awake_before_convergence = self.wakes.iter().copied().max();
        }
    }
}
