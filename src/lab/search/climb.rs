//! Hill climbing over starts, and under a daemon over its strategies too.
//! A climb drifts across plateaus, and when it stalls another begins.

use std::sync::Arc;

use super::adversary::{Adversary, Strategy};
use super::moves::Mutator;
use super::trials::SEEDS;
use super::{FIRST_CAP, SearchGoal, cap_after};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::lab::measure::advance;
use crate::lab::{Ending, Job, Metric, Witness};
use crate::meter::Meter;
use crate::model::Keyword;
use crate::network::{Graph, Id, Slot};
use crate::random::Random;
use crate::scenario::Inputs;
use crate::scenario::{Network, Patch, Scenario, Schedule};

/// A climb ends after this many tries a node without gain, or a small multiple of it.
const PATIENCE: u64 = 60;
/// The work units that it takes to copy, change and judge a start.
const PROPOSAL_COST_PER_NODE: u64 = 30;

/// How bad a start is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    cost: i128,
    tie_break: u128,
}

impl Score {
    const LOWEST: Self = Self {
        cost: i128::MIN,
        tie_break: 0,
    };
}

/// A start on the climb.
#[derive(Clone)]
struct Candidate {
    /// It differs from the scenario's only in which node has which id.
    graph: Arc<Graph>,
    /// They stay in their places when ids are traded.
    inputs: Inputs,
    /// A full patch for each slot.
    start: Vec<Patch>,
    /// Where the rules draw, their seed is part of the start.
    seed: Option<u64>,
    /// How the daemon picks. With none, the scenario's own schedule does.
    strategy: Option<Strategy>,
    /// How long its run is.
    length: u64,
    score: Score,
    /// The node that decided the score.
    culprit: Slot,
}

/// The job that looks for a worse start, beginning at the scenario's own. Events play no part.
pub struct Search {
    aim: SearchGoal,
    ids: bool,
    meter: Meter,
    random: Random,
    /// The run of `trial`.
    run: Run,
    adversary: Adversary,
    began: u64,
    /// The most work that a converging try has taken.
    longest: Option<u64>,
    trial: Candidate,
    current: Candidate,
    best: Option<(Candidate, Witness)>,
    /// Whether this climb breaks ties by the wake-ups of all nodes.
    greedy: bool,
    patience: u64,
    stalled: u64,
    tries: u64,
    max_tries: u64,
    undecided: u64,
}

impl Job for Search {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    /// Without a limit, only a refutation ends the search.
    fn is_done(&self) -> bool {
        self.tries >= self.max_tries || self.best().is_some_and(|best| best.ending.is_refutation())
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            let cap = self.began.saturating_add(self.cap());
            let ending = match &self.trial.strategy {
                Some(strategy) => self.adversary.advance(&mut self.run, strategy, cap, until),
                None => advance(&mut self.run, cap, until),
            };
            let Some(ending) = ending else {
                break;
            };
            self.judge(ending);
            self.meter.renew(self.cap());
            self.propose()?;
        }
        Ok(())
    }
}

impl Search {
    /// With `ids`, nodes may also trade ids.
    pub fn new(scenario: &Scenario, aim: SearchGoal, ids: bool, seed: u64) -> Result<Self> {
        let model = scenario.model();
        let metrics = model.metrics();
        if !metrics.contains(&aim.metric) {
            let words: Vec<_> = metrics.iter().map(|metric| metric.keyword()).collect();
            let kind = if model.daemon().is_none() {
                "nodes that sleep"
            } else {
                "a run under a daemon"
            };
            bail!(
                "{} is no metric of {kind}; allowed: {}",
                aim.metric.keyword(),
                words.join(", ")
            );
        }
        let graph = scenario.graph()?;
        let meter = Meter::with_budget(FIRST_CAP);
        let listed = Scenario {
            network: Network::Listed(graph.clone()),
            ..scenario.bare()
        }
        .with_inputs_spelled_out()?;
        let given = Run::metered(&listed, &meter)?;
        meter.renew(FIRST_CAP);
        let start: Vec<_> = given
            .topology()
            .nodes()
            .map(|slot| given.state(slot))
            .collect();
        let mut run = Run::metered(&given.scenario().starting_at(&[], &[]), &meter)?;
        run.restart_with(&start);
        meter.renew(FIRST_CAP);
        let patience = PATIENCE * start.len() as u64;
        let trial = Candidate {
            graph,
            inputs: given.scenario().inputs.clone(),
            start,
            seed: scenario.seed,
            strategy: None,
            length: 0,
            score: Score::LOWEST,
            culprit: 0,
        };
        Ok(Self {
            aim,
            ids,
            meter,
            random: Random::new(seed),
            began: run.work_done(),
            run,
            adversary: Adversary::default(),
            longest: None,
            current: trial.clone(),
            trial,
            best: None,
            greedy: true,
            patience,
            stalled: 0,
            tries: 0,
            max_tries: u64::MAX,
            undecided: 0,
        })
    }

    /// Ends the search after this many starts, and at least one.
    #[must_use]
    pub fn limited_to(self, tries: u64) -> Self {
        Self {
            max_tries: tries.max(1),
            ..self
        }
    }

    /// The starts tried.
    pub fn tries(&self) -> u64 {
        self.tries
    }

    /// How many of them were stopped because they ran far longer than any that converged.
    pub fn undecided(&self) -> u64 {
        self.undecided
    }

    /// The worst start so far; nothing until the first has been run.
    pub fn best(&self) -> Option<&Witness> {
        self.best.as_ref().map(|(_, witness)| witness)
    }

    /// The work after which a try is given up.
    fn cap(&self) -> u64 {
        self.longest.map_or(FIRST_CAP, cap_after)
    }

    /// Scores the trial that has just ended, and climbs to it unless it is lower.
    fn judge(&mut self, ending: Ending) {
        let run = &self.run;
        let score = self.aim.score_run(&self.run, ending);
        self.tries += 1;
        match ending {
            Ending::Budget => self.undecided += 1,
            _ => self.longest = self.longest.max(Some(run.work_done() - self.began)),
        }
        let tie_break = match run.episode().convergence {
            Some(end) if self.greedy => end.wakeups,
            _ => 0,
        };
        let blame = |&slot: &Slot| match self.aim.metric {
            Metric::Rounds | Metric::Steps => run.timer(slot).last_change,
            Metric::Awake | Metric::Moves => run.timer(slot).wakes,
        };
        self.trial.score = Score {
            cost: score,
            tie_break,
        };
        self.trial.length = run.round();
        self.trial.culprit = run.topology().nodes().max_by_key(blame).unwrap_or(0);
        if self
            .best
            .as_ref()
            .is_none_or(|(best, _)| score > best.score.cost)
        {
            let mut scenario = run
                .scenario()
                .starting_at(run.topology().ids(), &self.trial.start);
            if self.trial.strategy.is_some() {
                scenario.schedule = self.adversary.schedule(run);
            }
            self.best = Some((self.trial.clone(), self.aim.witness(scenario, run, ending)));
        }
        self.stalled = if self.trial.score > self.current.score {
            0
        } else {
            self.stalled + 1
        };
        if self.trial.score >= self.current.score {
            std::mem::swap(&mut self.current, &mut self.trial);
        }
    }

    /// Makes the next trial from the current start, and sets its run going.
    fn propose(&mut self) -> Result<()> {
        let nodes = self.current.start.len();
        let daemon = self.run.scenario().daemon();
        if self.run.scenario().has_choice() && self.current.strategy.is_none() {
            // The start's own schedule is no strategy, so it is no point to climb from.
            self.current.strategy = Some(Strategy::random(&mut self.random, nodes));
            self.current.score = Score::LOWEST;
        }
        let fresh = self.stalled > self.patience();
        if fresh {
            self.begin_climb();
        }
        self.meter.charge(PROPOSAL_COST_PER_NODE * nodes as u64);
        self.trial.clone_from(&self.current);
        if self.ids && self.random.below(6) == 0 {
            let slots = [self.random.index(nodes), self.random.index(nodes)];
            self.trade_ids(slots);
        }
        if self.run.description().draws && self.random.below(3) == 0 {
            self.trial.seed = Some(self.random.below(SEEDS));
        }
        if !Arc::ptr_eq(&self.trial.graph, self.run.initial_graph())
            || self.trial.seed != self.run.scenario().seed
            || self.run.scenario().schedule != Schedule::of(daemon)
        {
            let network = Network::Listed(self.trial.graph.clone());
            let scenario = Scenario {
                network,
                inputs: self.trial.inputs.clone(),
                seed: self.trial.seed,
                schedule: Schedule::of(daemon),
                ..self.run.scenario().clone()
            };
            self.run = Run::metered(&scenario, &self.meter)?;
        }
        let mut mutator = Mutator {
            random: &mut self.random,
            run: &self.run,
            start: &mut self.trial.start,
        };
        // In a large network, few nodes bear on the score.
        let mut slot = self.trial.culprit;
        if mutator.random.below(2) == 0 {
            for _ in 0..mutator.random.below(4) {
                slot = mutator.neighbor(slot);
            }
        } else {
            slot = mutator.random.index(nodes) as Slot;
        }
        // Each further change is half as likely.
        let mut changes = 1 + mutator.random.bits().trailing_zeros();
        if fresh {
            changes += 3;
        }
        for _ in 0..changes {
            match &mut self.trial.strategy {
                Some(strategy) if mutator.random.below(2) == 0 => {
                    strategy.change(mutator.random, self.trial.length);
                }
                _ => mutator.change(slot),
            }
            slot = mutator.neighbor(slot);
        }
        mutator.fit_cells();
        self.run.restart_with(&self.trial.start);
        self.adversary.restart(nodes);
        self.began = self.run.work_done();
        Ok(())
    }

    /// Under a daemon few climbs end at the top, where the last gain may lie across a wide plateau.
    fn patience(&self) -> u64 {
        let best = self.best.as_ref().map(|(best, _)| best.score.cost);
        match self.current.strategy {
            None => self.patience,
            Some(_) if Some(self.current.score.cost) == best => 2 * self.patience,
            Some(_) => self.patience / 4,
        }
    }

    /// Sets out again: from the best start, from a random one, or from one with all nodes alike.
    fn begin_climb(&mut self) {
        let origin = self.random.below(4);
        match &self.best {
            Some((best, _)) if origin == 0 => self.current.clone_from(best),
            _ => {
                let mut mutator = Mutator {
                    random: &mut self.random,
                    run: &self.run,
                    start: &mut self.current.start,
                };
                for slot in self.run.topology().nodes() {
                    mutator.redraw(slot);
                }
                if origin == 1
                    && let Some(first) = self.current.start.first().cloned()
                {
                    self.current.start.fill(first);
                }
            }
        }
        if self.run.scenario().has_choice() && (origin != 0 || self.current.strategy.is_none()) {
            let nodes = self.current.start.len();
            self.current.strategy = Some(Strategy::random(&mut self.random, nodes));
        }
        self.current.score = Score::LOWEST;
        self.greedy = self.random.below(2) == 0;
        self.patience = (PATIENCE * self.current.start.len() as u64) << self.random.below(4);
        self.stalled = 0;
    }

    /// Each node keeps its place and its variables, and pointers follow the nodes that they name.
    fn trade_ids(&mut self, slots: [usize; 2]) {
        let [a, b] = slots.map(|slot| self.run.topology().id(slot as Slot));
        let trade = |id: Id| {
            if id == a {
                b
            } else if id == b {
                a
            } else {
                id
            }
        };
        let graph = Arc::make_mut(&mut self.trial.graph);
        for vertex in &mut graph.vertices {
            vertex.id = trade(vertex.id);
        }
        for end in graph.edges.as_flattened_mut() {
            *end = trade(*end);
        }
        self.trial.start.swap(slots[0], slots[1]);
        self.trial.inputs = self.trial.inputs.renumbered(trade);
        for patch in &mut self.trial.start {
            *patch = patch.renumbered(&self.run.description().storage, trade);
        }
    }
}
