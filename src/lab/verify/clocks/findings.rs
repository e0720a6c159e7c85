//! What the runs of nodes with clocks come to: which converge, at what cost, and whether they stay so.

use std::cell::Cell;

use super::memo::{NEVER, STUCK};
use super::runs::{Runs, Start};
use crate::error::Result;
use crate::lab::Metric;
use crate::lab::verify::space::Standing;
use crate::model::EpisodeBounds;

/// The bounds on rounds and on wake-ups.
type Limits = [u128; 2];

fn limits(bounds: &EpisodeBounds) -> Limits {
    Metric::WITH_CLOCKS.map(|metric| bounds.limit(metric).unwrap_or(u128::MAX))
}

/// Each [`Start`] in it is the first of its kind.
#[derive(Default)]
pub struct ClockFindings {
    pub checked: u64,
    pub converged: u64,
    pub deadlocks: u64,
    pub is_restless: bool,
    /// Both are of rounds, and then of wake-ups.
    pub worst: [Option<(u64, Start)>; 2],
    pub past_bound: [Option<(u64, Start)>; 2],
    pub livelock: Option<Start>,
    pub deadlock: Option<Start>,
    pub relapse: Option<Start>,
    pub failure: Option<Start>,
    /// The bounds, unless they depend on the start.
    fixed_limits: Option<Limits>,
}

impl ClockFindings {
    pub fn new(runs: &mut Runs) -> Self {
        let reads_start = Cell::new(false);
        let bounds = runs.space.variables.bounds(&|_| {
            reads_start.set(true);
            1
        });
        Self {
            fixed_limits: (!reads_start.get()).then(|| limits(&bounds)),
            ..Self::default()
        }
    }

    /// Takes in the start that has just finished, and those that have its clocks raised alike.
    #[inline]
    pub fn add(&mut self, runs: &mut Runs) -> Result<()> {
        let starts = runs.slack + 1;
        self.checked += starts;
        match runs.cost.rounds {
            NEVER => self.livelock = self.livelock.or(Some(runs.start(0))),
            STUCK if runs.space.standing()? == Standing::Stuck => {
                self.deadlocks += starts;
                self.deadlock.get_or_insert(runs.start(0));
            }
            STUCK => {}
            0 => {
                self.converged += starts;
                self.weigh(runs, 0);
                self.check_closure(runs)?;
            }
            _ => {
                self.converged += starts;
                // A delay only adds rounds, so the extremes are all that can be worst.
                self.weigh(runs, 0);
                if runs.slack > 0 {
                    self.weigh(runs, runs.slack);
                }
            }
        }
        Ok(())
    }

    /// Holds a converging start against the worst so far, and against its bounds.
    #[inline]
    fn weigh(&mut self, runs: &mut Runs, delay: u64) {
        let start = runs.start(delay);
        let awake = runs.cost.wakes.iter().copied().max().unwrap_or(0);
        let costs = [runs.cost.rounds + delay, awake.into()];
        let clock = |slot| runs.start_clocks[slot as usize] + delay;
        let own_limits = || limits(&runs.space.variables.bounds(&clock));
        let limits = self.fixed_limits.unwrap_or_else(own_limits);
        for (index, cost) in costs.into_iter().enumerate() {
            if self.worst[index].is_none_or(|(most, _)| most < cost) {
                self.worst[index] = Some((cost, start));
            }
            if limits[index] < cost.into() {
                self.past_bound[index].get_or_insert((cost, start));
            }
        }
    }

    /// Looks one round past a legitimate start.
    fn check_closure(&mut self, runs: &mut Runs) -> Result<()> {
        if runs.space.standing()? != Standing::Restless {
            return Ok(());
        }
        self.is_restless = true;
        match runs.standing_after_one_round()? {
            None => self.failure = Some(runs.start(0)),
            Some(Standing::Converging | Standing::Stuck) => {
                self.relapse.get_or_insert(runs.start(0));
            }
            Some(Standing::Silent | Standing::Restless) => {}
        }
        Ok(())
    }
}
