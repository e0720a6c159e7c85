//! What the starts of nodes with clocks come to, and the runs that show it.

use super::ClockVerifier;
use super::memo::{NEVER, STUCK};
use crate::lab::verify::states::Number;
use crate::lab::verify::{Counts, Finding, Verification};
use crate::lab::{Ending, Metric, Witness};
use crate::model::EpisodeBounds;

/// A start: a state, and a pattern with every clock raised by `delay`.
#[derive(Clone, Copy)]
pub struct Case {
    pub state: Number,
    pub pattern: u64,
    pub delay: u64,
}

/// The bounds on rounds and on wake-ups.
pub type Limits = [u128; 2];

pub fn limits(bounds: &EpisodeBounds) -> Limits {
    Metric::WITH_CLOCKS.map(|metric| bounds.limit(metric).unwrap_or(u128::MAX))
}

#[derive(Default)]
pub struct Findings {
    pub checked: u64,
    converged: u64,
    pub deadlocks: u64,
    pub is_noisy: bool,
    /// The most rounds and the most wake-ups.
    worst: [Option<(u64, Case)>; 2],
    livelock: Option<Case>,
    pub deadlock: Option<Case>,
    pub relapse: Option<Case>,
    pub failure: Option<Case>,
    past_bound: Option<(Metric, u64, Case)>,
}

impl ClockVerifier {
    /// Counts the starts that the present one stands for, given what lies ahead of it.
    #[inline(always)]
    pub(super) fn count(&mut self) {
        let rounds = self.ahead.rounds;
        self.findings.checked += self.slack + 1;
        if rounds == NEVER && self.findings.livelock.is_none() {
            self.findings.livelock = Some(self.start(0));
        }
        if rounds == NEVER || rounds == STUCK {
            return;
        }
        self.findings.converged += self.slack + 1;
        let awake = self.ahead.wakes.iter().copied().max().unwrap_or(0).into();
        // A delay only adds rounds, so the extremes are all that can be worst.
        self.weigh([rounds, awake], 0);
        if rounds > 0 && self.slack > 0 {
            self.weigh([rounds + self.slack, awake], self.slack);
        }
    }

    #[inline(always)]
    fn weigh(&mut self, costs: [u64; 2], delay: u64) {
        let case = self.start(delay);
        let limits = match self.fixed_limits {
            Some(limits) => limits,
            None => limits(&(self.states).bounds(&|slot| self.start_clocks[slot as usize] + delay)),
        };
        let findings = &mut self.findings;
        for (index, cost) in costs.into_iter().enumerate() {
            if findings.worst[index].is_none_or(|(most, _)| most < cost) {
                findings.worst[index] = Some((cost, case));
            }
            if limits[index] < cost.into() {
                let metric = Metric::WITH_CLOCKS[index];
                findings.past_bound.get_or_insert((metric, cost, case));
            }
        }
    }

    fn witness(&mut self, metric: Metric, ending: Ending, cost: u64, case: Case) -> Witness {
        let clocks = self.space.clocks(case.pattern);
        let clock = |slot| clocks[slot as usize] + case.delay;
        let here = self.states.number();
        self.states.go_to(case.state);
        let (scenario, bounds) = (self.states.scenario(&clock), self.states.bounds(&clock));
        self.states.go_to(here);
        Witness::new(scenario, metric, ending, cost, bounds)
    }

    /// The result for the starts checked so far.
    pub fn result(&mut self) -> Verification {
        let findings = &self.findings;
        let counts = Counts {
            starts: findings.checked,
            converged: findings.converged,
            deadlocks: findings.deadlocks,
            is_silent: !findings.is_noisy,
            fairness: None,
        };
        let costly = |metric, (cost, case)| (metric, Ending::Converged, cost, case);
        let refuting = |ending, case: Option<Case>| Some((Metric::Rounds, ending, 0, case?));
        let [rounds, awake] = findings.worst;
        let past_bound = findings.past_bound;
        let found = [
            (
                Finding::MostRounds,
                rounds.map(|it| costly(Metric::Rounds, it)),
            ),
            (
                Finding::MostWakeups,
                awake.map(|it| costly(Metric::Awake, it)),
            ),
            (
                Finding::Livelock,
                refuting(Ending::Livelock, findings.livelock),
            ),
            (
                Finding::PastBound,
                past_bound.map(|(metric, cost, case)| costly(metric, (cost, case))),
            ),
            (
                Finding::Deadlock,
                refuting(Ending::Stuck, findings.deadlock),
            ),
            (
                Finding::Relapse,
                refuting(Ending::Relapsed, findings.relapse),
            ),
            (Finding::Failure, refuting(Ending::Failed, findings.failure)),
        ];
        let witnesses = found.map(|(finding, found)| {
            let witness = |(metric, ending, cost, case)| self.witness(metric, ending, cost, case);
            (finding, found.map(witness))
        });
        Verification::new(counts, witnesses)
    }
}
