//! What each `any` and `random` of a run takes: what its scenario dictates, or else what its seed gives.

use std::cell::Cell;

use crate::model::chance::{Draws, Seed};
use crate::network::Id;
use crate::scenario::{Scenario, Schedule};

pub struct ScenarioDraws {
    seed: Seed,
    schedule: Schedule,
    /// Set by a pick that the scenario's loop does not repeat.
    is_unrepeated: Cell<bool>,
}

impl ScenarioDraws {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            seed: Seed(scenario.seed_of_draws()),
            schedule: scenario.schedule.clone(),
            is_unrepeated: Cell::new(false),
        }
    }

    /// Runs a round, and tells whether the same configuration may go on differently in a later lap.
    #[inline]
    pub fn watching<T>(&self, run: impl FnOnce(&Self) -> T) -> (T, bool) {
        self.is_unrepeated.set(false);
        (run(self), self.is_unrepeated.get())
    }
}

impl Draws for ScenarioDraws {
    fn pick(&self, round: u64, id: Id, k: u64, size: u64) -> u64 {
        let dictated = self.schedule.picked(round, id).get(k as usize - 1);
        // A pick among no items takes 0 too.
        let dictated = dictated.copied().filter(|&it| it < size.max(1));
        if dictated.is_none() || self.schedule.picks().period(round).is_none() {
            self.is_unrepeated.set(true);
        }
        dictated.unwrap_or_else(|| self.seed.pick(round, id, k, size))
    }
}
