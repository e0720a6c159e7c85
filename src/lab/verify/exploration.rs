//! One search of a network's space with its analyses, and the paths that show what those found.

use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

use super::analyses::{
    Analyses, Closure, Convergence, Cycles, EndComponents, Expectations, Height, Livelocks,
    MostMoves, MostRounds, shortest_way,
};
use super::components::ComponentSearch;
use super::memory::Memory;
use super::space::{ConfigIndex, Move, NetworkSpace, NodeSet, Path, Space, Step, members};
use crate::error::Result;
use crate::model::{Daemon, Metric};

/// What it takes to remember how one moment of an unfair cycle was reached.
const BYTES_PER_MOMENT: usize = 64;

pub struct Exploration {
    pub search: ComponentSearch<Move>,
    pub analyses: Analyses,
    pub memory: Memory,
}

/// The nodes for which a round still waits, when it would wait for `awaited` and these are `enabled`.
/// If that is none, the next round begins.
pub fn awaited_among(enabled: NodeSet, awaited: NodeSet) -> (NodeSet, bool) {
    match awaited & enabled {
        0 => (enabled, true),
        still => (still, false),
    }
}

impl Exploration {
    /// It counts the steps to the space's goal, and these metrics too.
    pub fn new(space: &NetworkSpace, metrics: &[Metric], memory: &Memory) -> Result<Self> {
        let prepared = &space.variables.prepared;
        let (size, everyone, daemon) = (space.size(), space.everyone(), prepared.model.daemon());
        let mut counted: Vec<NodeSet> = Vec::new();
        if metrics.contains(&Metric::Awake) {
            counted.extend(members(everyone).map(|slot| 1 << slot));
        }
        // If each step is one move, the steps tell.
        if metrics.contains(&Metric::Moves) && daemon != Some(Daemon::Central) {
            counted.push(everyone);
        }
        let moves = |nodes| MostMoves::new(size, nodes, memory);
        let counts_rounds = daemon.is_some() && metrics.contains(&Metric::Rounds);
        let rounds = || MostRounds::new(size, everyone, memory);
        let analyses = Analyses {
            presumes_fairness: prepared.scenario.algorithm.is_fair(),
            convergence: Convergence::default(),
            livelocks: Livelocks::new(daemon.map_or(0, |_| everyone), memory),
            cycles: Cycles::default(),
            end_components: None,
            expectations: None,
            closure: Closure::default(),
            moves: counted.into_iter().map(moves).collect::<Result<_>>()?,
            rounds: counts_rounds.then(rounds).transpose()?,
            failure: None,
        };
        Ok(Self {
            search: ComponentSearch::new(space, memory, &prepared.meter)?,
            analyses,
            memory: memory.clone(),
        })
    }

    /// If the program draws, it asks only for the goal to be reached with probability 1. It must count no metric.
    pub fn weighing_draws(mut self, space: &NetworkSpace) -> Self {
        let draws = space.variables.prepared.scenario.algorithm.has_random();
        self.analyses.end_components = draws.then(EndComponents::default);
        self
    }

    pub fn with_expectations(mut self, space: &NetworkSpace) -> Result<Self> {
        self.analyses.expectations = Some(Expectations::new(space, &self.memory)?);
        Ok(self)
    }

    /// Does a little work toward settling all. The search must not be done.
    #[inline]
    pub fn advance(&mut self, space: &mut NetworkSpace) -> Result<()> {
        match self.work_on_component(space)? {
            true => Ok(()),
            false => self.search.advance(space, &mut self.analyses),
        }
    }

    /// Does a little of what the last component still needs, and tells whether there was anything.
    #[inline]
    fn work_on_component(&mut self, space: &mut NetworkSpace) -> Result<bool> {
        let analyses = &mut self.analyses;
        if let Some(ends) = analyses.end_components.as_mut().filter(|it| it.is_busy()) {
            if let Some(examined) = ends.advance(space, &mut analyses.livelocks, &self.memory)? {
                self.search
                    .relabel(&examined.members, analyses.finish_examined(&examined)?)?;
            }
        } else if let Some(expectations) = analyses.expectations.as_mut().filter(|it| it.is_busy())
        {
            expectations.advance(space)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// The configurations that it has come to. Expectations take longest, so with those only the settled count.
    pub fn progress(&self) -> u64 {
        match self.analyses.expectations {
            Some(_) => self.analyses.convergence.settled,
            None => self.search.discovered(),
        }
    }

    /// Nothing until it is settled.
    #[inline]
    pub fn height(&self, index: ConfigIndex) -> Option<Height> {
        self.search.label(index).map(Height::from_label)
    }

    /// Gives this configuration's height, or else does a little work toward that.
    #[inline]
    pub fn settle(
        &mut self,
        root: ConfigIndex,
        space: &mut NetworkSpace,
    ) -> Result<Option<Height>> {
        if self.work_on_component(space)? {
            return Ok(None);
        }
        let height = self.height(root);
        if height.is_none() {
            self.search.advance_from(root, space, &mut self.analyses)?;
        }
        Ok(height)
    }

    fn steps_from(&self, index: ConfigIndex) -> u32 {
        match self.height(index) {
            Some(Height::Steps(steps)) => steps,
            _ => 0,
        }
    }

    /// The count of moves that is highest from this start, if the metric is such a count.
    fn busiest(&self, metric: Metric, start: ConfigIndex) -> Option<&MostMoves> {
        let counts = self.analyses.moves.iter();
        let busiest = counts.max_by_key(|moves| moves.from(start));
        busiest.filter(|_| matches!(metric, Metric::Moves | Metric::Awake))
    }

    /// The most that a converging start costs. The metric must have been asked for.
    pub fn cost(&self, metric: Metric, start: ConfigIndex) -> u32 {
        match (metric, self.busiest(metric, start), &self.analyses.rounds) {
            (_, Some(moves), _) => moves.from(start),
            (Metric::Rounds, _, Some(rounds)) => rounds.to_come(start, 0),
            _ => self.steps_from(start),
        }
    }

    /// The highest such cost, and a start that has it. Nothing if it has no bound.
    pub fn worst(&self, metric: Metric) -> Option<(u32, ConfigIndex)> {
        let analyses = &self.analyses;
        match (metric, &analyses.rounds) {
            (Metric::Rounds, Some(rounds)) => rounds.worst.0,
            _ if analyses.convergence.has_unbounded => None,
            (Metric::Moves | Metric::Awake, _) if !analyses.moves.is_empty() => {
                analyses.moves.iter().filter_map(|it| it.worst.0).max()
            }
            _ => analyses.convergence.worst.0,
        }
    }

    /// From a start that converges, a path that has its [`cost`](Self::cost).
    pub fn costliest(
        &self,
        metric: Metric,
        start: ConfigIndex,
        space: &mut NetworkSpace,
    ) -> Result<Path> {
        let busiest = self.busiest(metric, start);
        let rounds = self.analyses.rounds.as_ref();
        let (mut path, mut awaited) = match rounds {
            Some(rounds) => self.past_unfair_cycles(rounds, start, space)?,
            None => (Path::new(start, Vec::new()), 0),
        };
        let mut moves = Vec::new();
        while self.steps_from(path.end()) > 0 {
            moves.clear();
            let vertex = space.expand(path.end(), &mut moves)?.vertex;
            (awaited, _) = awaited_among(vertex.enabled, awaited);
            let cost = |step: Step| match (metric, busiest, rounds) {
                (_, Some(moves), _) => moves.through(step),
                (Metric::Rounds, _, Some(rounds)) => {
                    rounds.to_come(step.to, awaited & !step.movers)
                }
                _ => self.steps_from(step.to),
            };
            // Of equals the first is taken, which has the fewest movers.
            let steps = space.steps(vertex, &moves);
            let Some(step) = steps.min_by_key(|&step| Reverse(cost(step))) else {
                break;
            };
            self.memory.reserve(&mut path.steps, 1)?;
            path.steps.push(step);
            awaited &= !step.movers;
        }
        Ok(path)
    }

    /// The fewest steps to a configuration whose steps have a bound, among those that lose no round, and
    /// the nodes that are then awaited. Taking the best step each time could circle for ever.
    fn past_unfair_cycles(
        &self,
        rounds: &MostRounds,
        start: ConfigIndex,
        space: &mut NetworkSpace,
    ) -> Result<(Path, NodeSet)> {
        let memory = Memory::new(self.memory.left());
        let mut reached_by = BTreeMap::new();
        let (mut queue, mut moves) = (VecDeque::new(), Vec::new());
        let mut here = (start, 0);
        while self.height(here.0) == Some(Height::Unbounded) {
            moves.clear();
            let vertex = space.expand(here.0, &mut moves)?.vertex;
            let (awaited, begins) = awaited_among(vertex.enabled, here.1);
            for step in space.steps(vertex, &moves) {
                let next = (step.to, awaited & !step.movers);
                let ahead = u32::from(begins) + rounds.to_come(next.0, next.1);
                let is_new = next != (start, 0) && !reached_by.contains_key(&next);
                if is_new && ahead == rounds.to_come(here.0, here.1) {
                    memory.take(BYTES_PER_MOMENT)?;
                    reached_by.insert(next, (here, step));
                    queue.push_back(next);
                }
            }
            let Some(next) = queue.pop_front() else {
                break;
            };
            here = next;
        }
        let back = std::iter::successors(reached_by.get(&here), |(from, _)| reached_by.get(from));
        let mut steps: Vec<Step> = back.map(|&(_, step)| step).collect();
        steps.reverse();
        Ok((Path::new(start, steps), here.1))
    }

    /// An execution that never comes to the goal, from the first start that was found to be trapped.
    pub fn escape(&mut self, start: ConfigIndex, space: &mut NetworkSpace) -> Result<Path> {
        let livelocks = &mut self.analyses.livelocks;
        let livelock = livelocks.fair.as_mut().or(livelocks.unfair.as_mut());
        let ending = match (self.analyses.convergence.first_deadlock, livelock) {
            (None, Some(livelock)) => livelock.cycle(space, &self.memory)?.clone(),
            (deadlock, _) => Path::new(deadlock.unwrap_or(start), Vec::new()),
        };
        if ending.start == start {
            return Ok(ending);
        }
        let is_trapped = |index: &ConfigIndex| self.height(*index) == Some(Height::Trapped);
        let place = |index| Some(index).filter(is_trapped).map(|it| it as usize);
        let region = (space.size() as usize, place);
        let arrives = |step: Step, _| step.to == ending.start;
        let (mut steps, _) = shortest_way(space, region, start, arrives, &self.memory)?;
        steps.extend(ending.steps);
        Ok(Path {
            start,
            steps,
            period: ending.period,
        })
    }
}
