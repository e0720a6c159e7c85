//! Turns what the analyses have found into runs that show it.

use std::cell::Cell;

use super::StepVerifier;
use crate::error::Result;
use crate::lab::verify::analyses::Height;
use crate::lab::verify::space::{ConfigIndex, Expansion, Path, Space, Step};
use crate::lab::verify::{Counts, Fairness, Finding, Verification};
use crate::lab::{Ending, Metric, Witness};

impl StepVerifier {
    /// For a witness whose cost does not matter.
    pub(super) fn first_metric(&self) -> Metric {
        self.space.variables.prepared.model.metrics()[0]
    }

    fn costliest(&mut self, metric: Metric, start: ConfigIndex) -> Result<Witness> {
        let cost = (metric, self.exploration.cost(metric, start));
        let path = self.exploration.costliest(metric, start, &mut self.space)?;
        let witness = self.space.witness(&path, Ending::Converged, cost);
        self.exploration.memory.release(path.steps);
        witness
    }

    /// `worst` is the witness of the highest cost, unless that has no bound.
    fn past_bound(&mut self, metric: Metric, worst: Option<&Witness>) -> Result<Option<Witness>> {
        let Some(worst) = worst else {
            let is_unbounded = self.exploration.analyses.convergence.has_unbounded;
            let has_bound = is_unbounded && self.space.bounds(0).limit(metric).is_some();
            return match has_bound {
                true => self.livelock(Ending::Starved, metric),
                false => Ok(None),
            };
        };
        if worst.exceeds_bound() {
            return Ok(Some(worst.clone()));
        }
        // A transformer's bounds depend on the start, so a cheaper one may exceed its own.
        let reads_start = Cell::new(false);
        self.space.variables.bounds(&|_| {
            reads_start.set(true);
            1
        });
        if !reads_start.get() || !self.exploration.search.is_done() {
            return Ok(None);
        }
        let exceeding = (0..self.space.size()).find(|&start| {
            let cost = self.exploration.cost(metric, start);
            let converges = self.exploration.height(start) != Some(Height::Trapped);
            converges && (self.space.bounds(start).limit(metric)).is_some_and(|it| it < cost.into())
        });
        exceeding.map(|it| self.costliest(metric, it)).transpose()
    }

    fn refutation(
        &mut self,
        ending: Ending,
        start: ConfigIndex,
        steps: &[Step],
    ) -> Result<Witness> {
        let (path, metric) = (Path::new(start, steps.to_vec()), self.first_metric());
        self.space.witness(&path, ending, (metric, 0))
    }

    /// The first livelock of the kind that has this ending.
    pub(super) fn livelock(&mut self, ending: Ending, metric: Metric) -> Result<Option<Witness>> {
        let livelocks = &mut self.exploration.analyses.livelocks;
        let found = match ending {
            Ending::Livelock | Ending::FairLivelock => &mut livelocks.fair,
            _ => &mut livelocks.unfair,
        };
        let Some(livelock) = found else {
            return Ok(None);
        };
        let cycle = livelock.cycle(&mut self.space, &self.exploration.memory)?;
        let witness = self.space.witness(cycle, ending, (metric, 0))?;
        Ok(Some(witness.whatever_is_drawn()))
    }

    /// A step in which a failing node moves: the first that there is, if that will do.
    fn failure(&mut self, failure: Expansion) -> Result<Witness> {
        let first = self.space.next_movers(failure.vertex.enabled, 0);
        let movers = match first & failure.failing {
            0 => 1 << failure.failing.trailing_zeros(),
            _ => first,
        };
        let to = failure.vertex.index;
        self.refutation(Ending::Failed, to, &[Step { movers, to }])
    }

    /// The result for the starts that are settled.
    pub fn result(&mut self) -> Result<Verification> {
        let mut witnesses = Vec::new();
        if let Some(failure) = self.exploration.analyses.failure {
            let witness = (Finding::Failure, self.failure(failure)?);
            return Ok(Verification::new(
                &self.space.variables.prepared.scenario,
                self.counts(),
                [witness],
            ));
        }
        for metric in self.size.metrics.clone() {
            let worst = self.exploration.worst(metric);
            let worst = worst.map(|it| self.costliest(metric, it.1)).transpose()?;
            let past_bound = self.past_bound(metric, worst.as_ref())?;
            witnesses.push((Finding::PastBound(metric), past_bound));
            let is_reported = metric != Metric::Rounds || self.size.reports_rounds;
            witnesses.push((Finding::most(metric), worst.filter(|_| is_reported)));
        }
        witnesses.extend(self.expected_witnesses()?);
        let analyses = &self.exploration.analyses;
        let ending = match analyses.livelocks.fair {
            _ if self.space.has_clocks() => Ending::Livelock,
            None if !analyses.presumes_fairness => Ending::UnfairLivelock,
            _ => Ending::FairLivelock,
        };
        let alone = |start| (start, None);
        let frozen = analyses
            .closure
            .first_resting
            .filter(|_| self.is_perpetual());
        let deadlock = analyses.convergence.first_deadlock;
        let relapse = analyses.closure.relapse.map(|it| (it.0, Some(it.1)));
        for (finding, ending, found) in [
            (Finding::Frozen, Ending::Frozen, frozen.map(alone)),
            (Finding::Deadlock, Ending::Stuck, deadlock.map(alone)),
            (Finding::Relapse, Ending::Relapsed, relapse),
        ] {
            let witness =
                found.map(|(start, step)| self.refutation(ending, start, step.as_slice()));
            witnesses.push((finding, witness.transpose()?));
        }
        let livelock = self.livelock(ending, self.first_metric())?;
        witnesses.push((Finding::Livelock, livelock));
        let found = witnesses.into_iter().filter_map(|it| Some((it.0, it.1?)));
        Ok(Verification::new(
            &self.space.variables.prepared.scenario,
            self.counts(),
            found,
        ))
    }

    fn counts(&self) -> Counts {
        let analyses = &self.exploration.analyses;
        let convergence = &analyses.convergence;
        let is_fair = convergence.deadlocks == 0 && analyses.livelocks.fair.is_none();
        let rounds = analyses.rounds.as_ref().filter(|_| is_fair);
        let fairness = |daemon| Fairness {
            daemon,
            is_presumed: analyses.presumes_fairness,
            is_fair,
            rounds: rounds.map(|it| it.most_of_all.into()),
        };
        Counts {
            starts: convergence.settled,
            converged: convergence.converged,
            deadlocks: convergence.deadlocks,
            is_silent: !analyses.closure.is_restless,
            fairness: self.space.variables.prepared.model.daemon().map(fairness),
            frozen: analyses.closure.resting * u64::from(self.is_perpetual()),
            unused_rules: self.space.unused_rules().to_vec(),
            draws: analyses.end_components.is_some(),
            expected: self.expected_costs(),
            claims: Vec::new(),
        }
    }
}
