//! What the search of one network has found so far.

use super::fates::Fate;
use super::graph::Nodes;
use crate::lab::verify::states::Number;

/// The most that a converging start costs, and the first such start.
type Record = Option<(u32, Number)>;

#[inline(always)]
fn beat(record: &mut Record, cost: u32, start: Number) {
    if !matches!(*record, Some((most, _)) if most >= cost) {
        *record = Some((cost, start));
    }
}

/// An endless schedule: these sets move in turn, and lead back to the start.
#[derive(Clone)]
pub struct Lasso {
    pub start: Number,
    pub picks: Vec<Nodes>,
    pub is_fair: bool,
}

#[derive(Default)]
pub struct Findings {
    pub settled: u64,
    pub converged: u64,
    pub deadlocks: u64,
    pub steps: Record,
    pub moves: Record,
    pub rounds: Record,
    /// Over all starts. It means something only while all fair schedules converge.
    pub fair_rounds: u32,
    pub is_noisy: bool,
    pub deadlock: Option<Number>,
    pub livelock: Option<Lasso>,
    /// These two are a start and the movers of its first step.
    pub relapse: Option<(Number, Nodes)>,
    pub failure: Option<(Number, Nodes)>,
}

impl Findings {
    pub fn is_fair(&self) -> bool {
        self.deadlocks == 0 && !self.livelock.as_ref().is_some_and(|it| it.is_fair)
    }

    /// Takes in a configuration that is settled.
    #[inline(always)]
    pub fn add(&mut self, number: Number, fate: Fate, rounds: u32) {
        self.settled += 1;
        self.fair_rounds = self.fair_rounds.max(rounds);
        if let Fate::Converges { steps, moves } = fate {
            self.converged += 1;
            beat(&mut self.steps, steps, number);
            beat(&mut self.moves, moves, number);
            beat(&mut self.rounds, rounds, number);
        }
    }
}
