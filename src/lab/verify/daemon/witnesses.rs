//! Turns what the analyses have found into runs that show it.

use super::{DaemonVerifier, height};
use crate::error::Result;
use crate::lab::verify::analyses::Height;
use crate::lab::verify::space::{ConfigIndex, Expansion, NodeSet, Space, Step, members};
use crate::lab::verify::{Counts, Fairness, Finding, Verification};
use crate::lab::{Ending, Metric, Witness};
use crate::limits::MAX_EVENTS;
use crate::scenario::{Choice, Scenario, Schedule};

/// A longer witness leaves out the steps in which the daemon has only one choice.
const MOST_STEPS_WRITTEN_OUT: usize = 100_000;
/// What one stored choice takes, over all the witnesses that may hold it and their copies.
const BYTES_PER_CHOICE: usize = 512;

/// The daemon's choices in a witness, as they are collected.
struct Choices {
    stored: Vec<Choice>,
    steps: u64,
    keeps_forced: bool,
    /// How many may be stored.
    room: usize,
    is_cut: bool,
}

impl DaemonVerifier {
    /// For a witness of at most so many steps.
    fn no_choices(&self, length: usize) -> Choices {
        Choices {
            stored: Vec::new(),
            steps: 0,
            keeps_forced: length <= MOST_STEPS_WRITTEN_OUT,
            room: MAX_EVENTS.min(self.memory.left() / BYTES_PER_CHOICE),
            is_cut: false,
        }
    }

    /// Adds a step in which `movers` move, of the `enabled` nodes.
    fn choose(&self, choices: &mut Choices, enabled: NodeSet, movers: NodeSet) {
        choices.steps += 1;
        let first = self.space.next_movers(enabled, 0);
        let is_forced = self.space.next_movers(enabled, first) == 0;
        if is_forced && !choices.keeps_forced {
            return;
        }
        choices.is_cut |= choices.stored.len() == choices.room;
        if !choices.is_cut {
            let ids = self.space.variables.prepared.topology.ids();
            choices.stored.push(Choice {
                step: choices.steps,
                nodes: members(movers).map(|slot| ids[slot]).collect(),
            });
        }
    }

    /// The choices that make the daemon take these steps.
    fn following(&mut self, start: ConfigIndex, steps: &[Step]) -> Result<Choices> {
        let mut choices = self.no_choices(steps.len());
        let (mut at, mut moves) = (start, Vec::new());
        for step in steps {
            moves.clear();
            let enabled = self.space.expand(at, &mut moves)?.vertex.enabled;
            self.choose(&mut choices, enabled, step.movers);
            at = step.to;
        }
        Ok(choices)
    }

    /// From a start that converges, the choices that cost most.
    fn costliest(&mut self, metric: Metric, start: ConfigIndex) -> Result<Choices> {
        let steps_from = |verifier: &Self, index| match height(&verifier.search, index) {
            Some(Height::Steps(steps)) => steps,
            _ => 0,
        };
        let mut choices = self.no_choices(steps_from(self, start) as usize);
        let (mut at, mut awaited, mut moves) = (start, 0, Vec::new());
        while steps_from(self, at) > 0 && !choices.is_cut {
            moves.clear();
            let vertex = self.space.expand(at, &mut moves)?.vertex;
            awaited &= vertex.enabled;
            if awaited == 0 {
                awaited = vertex.enabled;
            }
            let cost = |step: Step| match (metric, &self.analyses.moves, &self.analyses.rounds) {
                (Metric::Moves, Some(moves), _) => moves.through(step),
                (Metric::Rounds, _, Some(rounds)) => {
                    rounds.to_come(step.to, awaited & !step.movers)
                }
                _ => steps_from(self, step.to),
            };
            // Of equals the first is taken, which has the fewest movers.
            let steps = self.space.steps(vertex, &moves);
            let Some(step) = steps.min_by_key(|&step| std::cmp::Reverse(cost(step))) else {
                break;
            };
            self.choose(&mut choices, vertex.enabled, step.movers);
            awaited &= !step.movers;
            at = step.to;
        }
        Ok(choices)
    }

    fn witness(
        &mut self,
        start: ConfigIndex,
        choices: Choices,
        ending: Ending,
        (metric, cost): (Metric, u32),
    ) -> Result<Witness> {
        let is_endless = matches!(ending, Ending::FairLivelock | Ending::UnfairLivelock);
        let repeat = (is_endless && !choices.is_cut).then_some([1, choices.steps]);
        let last_choice = choices.stored.last().map_or(0, |choice| choice.step);
        let schedule = Schedule::new(Some(self.space.daemon()), choices.stored, repeat)?;
        let variables = &mut self.space.variables;
        variables.numbering.go_to(start);
        let scenario = Scenario {
            schedule,
            ..variables.scenario(&|_| 0)
        };
        let bounds = variables.bounds(&|_| 0);
        let witness = Witness::new(scenario, metric, ending, cost.into(), bounds);
        Ok(match choices.is_cut {
            true => witness.cut_after(last_choice),
            false => witness,
        })
    }

    fn worst(&mut self, metric: Metric) -> Result<Option<Witness>> {
        let analyses = &self.analyses;
        let worst = match (metric, &analyses.moves) {
            (Metric::Rounds, _) => analyses.rounds.as_ref().and_then(|it| it.worst.0),
            (Metric::Moves, Some(moves)) => moves.worst.0,
            _ => analyses.convergence.worst.0,
        };
        let Some((cost, start)) = worst else {
            return Ok(None);
        };
        let choices = self.costliest(metric, start)?;
        self.witness(start, choices, Ending::Converged, (metric, cost))
            .map(Some)
    }

    fn refutation(
        &mut self,
        ending: Ending,
        start: ConfigIndex,
        steps: &[Step],
    ) -> Result<Witness> {
        let choices = self.following(start, steps)?;
        self.witness(start, choices, ending, (Metric::Steps, 0))
    }

    fn livelock(&mut self) -> Result<Option<Witness>> {
        let livelocks = &mut self.analyses.livelocks;
        let ending = match livelocks.has_fair_one() {
            true => Ending::FairLivelock,
            false => Ending::UnfairLivelock,
        };
        let lasso = livelocks.lasso(&mut self.space)?;
        let witness = lasso.map(|lasso| self.refutation(ending, lasso.start, &lasso.steps));
        witness.transpose()
    }

    /// A step in which a failing node moves: the daemon's first, if that will do.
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
        let mut past_bound = None;
        for metric in Metric::UNDER_DAEMON {
            let worst = self.worst(metric)?;
            past_bound =
                past_bound.or_else(|| worst.as_ref().filter(|it| it.exceeds_bound()).cloned());
            let is_reported = metric != Metric::Rounds || self.reports_rounds;
            witnesses.extend(
                worst
                    .filter(|_| is_reported)
                    .map(|it| (Finding::most(metric), it)),
            );
        }
        witnesses.extend(past_bound.map(|it| (Finding::PastBound, it)));
        witnesses.extend(self.livelock()?.map(|it| (Finding::Livelock, it)));
        if let Some(start) = self.analyses.convergence.first_deadlock {
            witnesses.push((
                Finding::Deadlock,
                self.refutation(Ending::Stuck, start, &[])?,
            ));
        }
        if let Some((start, step)) = self.analyses.closure.relapse {
            witnesses.push((
                Finding::Relapse,
                self.refutation(Ending::Relapsed, start, &[step])?,
            ));
        }
        if let Some(failure) = self.analyses.failure {
            witnesses.push((Finding::Failure, self.failure(failure)?));
        }
        Ok(Verification::new(self.counts(), witnesses))
    }

    fn counts(&self) -> Counts {
        let convergence = &self.analyses.convergence;
        let is_fair = convergence.deadlocks == 0 && !self.analyses.livelocks.has_fair_one();
        let rounds = self.analyses.rounds.as_ref().filter(|_| is_fair);
        Counts {
            starts: convergence.settled,
            converged: convergence.converged,
            deadlocks: convergence.deadlocks,
            is_silent: !self.analyses.closure.is_restless,
            fairness: Some(Fairness {
                daemon: self.space.daemon(),
                is_fair,
                rounds: rounds.map(|it| it.most_of_all.into()),
            }),
        }
    }
}
