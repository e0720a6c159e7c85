//! Turns what the verifier knows into runs that show it.

use std::collections::VecDeque;

use super::DaemonVerifier;
use super::fates::{Fate, Fates, LEGITIMATE};
use super::findings::Lasso;
use super::graph::Nodes;
use crate::error::Result;
use crate::lab::verify::states::Number;
use crate::lab::verify::{Counts, Fairness, Finding, Verification, table};
use crate::lab::{Ending, Metric, Witness};

impl DaemonVerifier {
    /// A cycle within a component that is open from `first_place` on. A fair one releases every node.
    pub(super) fn lasso(
        &mut self,
        component: &[Number],
        first_place: u32,
        is_fair: bool,
    ) -> Result<Lasso> {
        let start = component.iter().copied().min().unwrap_or_default();
        let mut picks = Vec::new();
        let mut at = start;
        let mut awaited = if is_fair { self.graph.everyone() } else { 0 };
        while awaited != 0 || at != start || picks.is_empty() {
            let is_goal = |released, to| match awaited {
                0 => to == start,
                _ => released & awaited != 0,
            };
            for (movers, released, to) in self.shortest_way(component, first_place, at, is_goal)? {
                picks.push(movers);
                awaited &= !released;
                at = to;
            }
        }
        Ok(Lasso {
            start,
            picks,
            is_fair,
        })
    }

    /// The fewest steps within the component from `from` through one that `is_goal`. Each is given
    /// as its movers, the nodes that move or were disabled, and where it leads.
    fn shortest_way(
        &mut self,
        component: &[Number],
        first_place: u32,
        from: Number,
        is_goal: impl Fn(Nodes, Number) -> bool,
    ) -> Result<Vec<(Nodes, Nodes, Number)>> {
        let index = |fates: &Fates, number: Number| match fates.get(number) {
            Fate::Open(place) => Some((place - first_place) as usize),
            _ => None,
        };
        // For each configuration reached: the one before it, and the step from there.
        let mut reached_by = table(component.len(), None)?;
        let mut queue = VecDeque::from([from]);
        let mut way = Vec::new();
        while way.is_empty()
            && let Some(at) = queue.pop_front()
        {
            let disabled = !self.graph.steps(at, &mut self.steps);
            for &(movers, to) in &self.steps.list {
                let Some(target) = index(&self.fates, to) else {
                    continue;
                };
                let step = (movers, movers | disabled, to);
                if is_goal(step.1, to) {
                    let earlier = |&(at, _): &(Number, _)| reached_by[index(&self.fates, at)?];
                    way.extend(std::iter::successors(Some((at, step)), earlier).map(|it| it.1));
                    break;
                }
                if to != from && reached_by[target].is_none() {
                    reached_by[target] = Some((at, step));
                    queue.push_back(to);
                }
            }
        }
        way.reverse();
        Ok(way)
    }

    /// From a start that converges, the schedule that costs most.
    fn costliest(&mut self, metric: Metric, start: Number) -> Vec<Nodes> {
        let mut picks = Vec::new();
        let (mut at, mut awaited) = (start, 0);
        while self.fates.get(at) != LEGITIMATE {
            let enabled = self.graph.steps(at, &mut self.steps);
            awaited &= enabled;
            if awaited == 0 {
                awaited = enabled;
            }
            let cost = |&&(movers, to): &&(Nodes, Number)| match (
                metric,
                self.fates.get(to),
                &self.rounds,
            ) {
                (Metric::Rounds, _, Some(rounds)) => rounds.to_come(to, awaited & !movers),
                (Metric::Moves, Fate::Converges { moves, .. }, _) => moves + movers.count_ones(),
                (_, Fate::Converges { steps, .. }, _) => steps,
                _ => 0,
            };
            // Of equals the last is taken, and the first has the fewest movers.
            let Some(&(movers, to)) = self.steps.list.iter().rev().max_by_key(cost) else {
                break;
            };
            picks.push(movers);
            awaited &= !movers;
            at = to;
        }
        picks
    }

    fn worst(&mut self, metric: Metric) -> Option<Witness> {
        let (cost, start) = match metric {
            Metric::Steps => self.findings.steps,
            Metric::Moves => self.findings.moves,
            _ => self.findings.rounds.filter(|_| self.rounds.is_some()),
        }?;
        let picks = self.costliest(metric, start);
        let scenario = self.graph.scenario(start, &picks, false);
        let bounds = self.graph.states.run.episode().bounds.clone();
        let cost = cost.into();
        Some(Witness::new(
            scenario,
            metric,
            Ending::Converged,
            cost,
            bounds,
        ))
    }

    fn refutation(&mut self, ending: Ending, start: Number, picks: &[Nodes]) -> Witness {
        let is_endless = matches!(ending, Ending::FairLivelock | Ending::UnfairLivelock);
        let scenario = self.graph.scenario(start, picks, is_endless);
        let bounds = self.graph.states.run.episode().bounds.clone();
        Witness::new(scenario, Metric::Steps, ending, 0, bounds)
    }

    /// The result for the starts that are settled.
    pub fn result(&mut self) -> Verification {
        let worst = Metric::UNDER_DAEMON.map(|metric| self.worst(metric));
        let past_bound = worst
            .iter()
            .flatten()
            .find(|it| it.exceeds_bound())
            .cloned();
        let [steps, moves, rounds] = worst;
        let livelock = self.findings.livelock.clone().map(|lasso| {
            let ending = if lasso.is_fair {
                Ending::FairLivelock
            } else {
                Ending::UnfairLivelock
            };
            self.refutation(ending, lasso.start, &lasso.picks)
        });
        let deadlock = self.findings.deadlock;
        let deadlock = deadlock.map(|start| self.refutation(Ending::Stuck, start, &[]));
        let [relapse, failure] = [
            (Ending::Relapsed, self.findings.relapse),
            (Ending::Failed, self.findings.failure),
        ]
        .map(|(ending, step)| {
            step.map(|(start, movers)| self.refutation(ending, start, &[movers]))
        });

        let findings = &self.findings;
        let has_rounds = findings.is_fair() && self.rounds.is_some();
        let counts = Counts {
            starts: findings.settled,
            converged: findings.converged,
            deadlocks: findings.deadlocks,
            is_silent: !findings.is_noisy,
            fairness: Some(Fairness {
                daemon: self.graph.daemon(),
                is_fair: findings.is_fair(),
                rounds: has_rounds.then_some(findings.fair_rounds.into()),
            }),
        };
        let witnesses = [
            (Finding::MostSteps, steps),
            (Finding::MostMoves, moves),
            (Finding::MostRounds, rounds.filter(|_| self.reports_rounds)),
            (Finding::Livelock, livelock),
            (Finding::PastBound, past_bound),
            (Finding::Deadlock, deadlock),
            (Finding::Relapse, relapse),
            (Finding::Failure, failure),
        ];
        Verification::new(counts, witnesses)
    }
}
