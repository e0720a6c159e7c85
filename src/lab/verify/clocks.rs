//! Runs every start of nodes with clocks. Each configuration has one successor, so its result is worked out once, from its
//! successor's, and kept for every other start that reaches it.

use super::space::{GlobalState, Space};
use super::{Counts, Finding, Verification, table};
use crate::algorithms::{Outcome, Protocol};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::lab::{Ending, Metric, Witness};
use crate::model::Promise;
use crate::network::Slot;
use crate::scenario::Patch;

// Marks in the table of rounds.
const UNSEEN: u64 = u64::MAX;
/// Also marks the path being followed: to meet that again is to be in a cycle.
const NEVER: u64 = u64::MAX - 1;
const STUCK: u64 = u64::MAX - 2;

/// A round on the path being followed.
struct Step {
    from: usize,
    /// The rounds after it in which nobody wakes.
    idle: u64,
    /// Where its waking nodes begin in `woken`.
    woken_from: usize,
}

/// A start: a numbered configuration with every clock raised by `delay`.
#[derive(Clone, Copy)]
struct Case {
    number: usize,
    delay: u64,
    value: u64,
}

impl Case {
    /// A start whose cost is beside the point.
    fn at(number: usize) -> Self {
        Self {
            number,
            delay: 0,
            value: 0,
        }
    }
}

/// Runs every start of a network whose nodes sleep.
pub struct ClockVerifier {
    /// Stays at round 0, and lends its scenario and topology.
    run: Run,
    protocol: Box<dyn Protocol>,
    space: Space,
    /// For each configuration, the rounds to go, and each node's wake-ups to go.
    rounds: Vec<u64>,
    wakes: Vec<u32>,
    /// The first configuration whose starts have not been counted.
    next: usize,
    /// The configuration whose variables `protocol` holds.
    loaded: GlobalState,
    path: Vec<Step>,
    woken: Vec<Slot>,
    outcomes: Vec<Outcome>,
    checked: u64,
    converged: u64,
    worst: [Option<Case>; 2],
    deadlocks: u64,
    is_silent: bool,
    livelock: Option<Case>,
    deadlock: Option<Case>,
    relapse: Option<Case>,
    failure: Option<Case>,
    past_bound: Option<(Metric, Case)>,
}

impl ClockVerifier {
    /// `run` stands at round 0 of a listed network.
    pub fn new(run: Run) -> Result<Self> {
        let nodes = run.topology().node_count();
        let space = Space::new(&run)?;
        Ok(Self {
            protocol: run.protocol().duplicate(),
            rounds: table(space.size(), UNSEEN)?,
            wakes: table(space.size() * nodes, 0)?,
            run,
            space,
            next: 0,
            loaded: GlobalState::default(),
            path: Vec::new(),
            woken: Vec::new(),
            outcomes: Vec::new(),
            checked: 0,
            converged: 0,
            worst: [None; 2],
            deadlocks: 0,
            is_silent: true,
            livelock: None,
            deadlock: None,
            relapse: None,
            failure: None,
            past_bound: None,
        })
    }

    pub fn is_done(&self) -> bool {
        self.next == self.rounds.len() || self.failure.is_some()
    }

    /// The starts checked, and all starts.
    pub fn progress(&self) -> (u64, u64) {
        (self.checked, self.space.starts())
    }

    /// Fails if an algorithm that vouches for itself breaks its word; the job is then of no further use.
    pub fn work(&mut self, mut steps: u64) -> Result<()> {
        let cost = 16 * self.run.topology().node_count() as u64
            + self.protocol.operations(self.run.topology()).1;
        while steps > 0 && !self.is_done() {
            steps = steps.saturating_sub(cost);
            if self.path.is_empty() {
                self.load(self.next);
            }
            let number = self.space.number(&self.loaded);
            if self.rounds[number] == UNSEEN {
                match self.ending_here(number)? {
                    Some(rounds) => self.rounds[number] = rounds,
                    None => {
                        self.step(number)?;
                        continue;
                    }
                }
            }
            if !self.path.is_empty() {
                self.unwind(number);
                self.load(self.next);
            }
            self.count();
            self.next += 1;
        }
        Ok(())
    }

    fn load(&mut self, number: usize) {
        self.space.load(number, &mut self.loaded);
        for (slot, values) in (0..).zip(&self.loaded.values) {
            self.protocol.set(slot, values);
        }
    }

    fn is_legitimate(&self) -> bool {
        let topology = self.run.topology();
        topology
            .nodes()
            .all(|slot| self.protocol.flaw(topology, slot).is_none())
    }

    /// A node of the loaded configuration that would move, if it woke.
    fn restless(&self) -> Option<Slot> {
        let topology = self.run.topology();
        topology
            .nodes()
            .find(|&slot| self.protocol.idle_sleep(topology, slot).is_none())
    }

    /// The entry of the table for the loaded configuration, if every path ends there.
    fn ending_here(&mut self, number: usize) -> Result<Option<u64>> {
        let vouches = self.run.description().vouches_for_itself;
        if !self.is_legitimate() {
            if vouches || self.restless().is_some() {
                return Ok(None);
            }
            self.deadlocks += self.space.slack(&self.loaded) + 1;
            self.deadlock.get_or_insert(Case::at(number));
            return Ok(Some(STUCK));
        }
        let Some(slot) = self.restless() else {
            return Ok(Some(0));
        };
        if vouches {
            bail!(
                "the algorithm is not silent: node {} changes a variable although no node has a flaw",
                self.run.topology().id(slot)
            );
        }
        self.is_silent = false;
        let woken_from = self.woken.len();
        if self.run_round(number)?.is_some() && !self.is_legitimate() {
            self.relapse.get_or_insert(Case::at(number));
        }
        self.woken.truncate(woken_from);
        self.load(number);
        Ok(Some(0))
    }

    /// Adds the loaded configuration to the path, and moves on from it.
    fn step(&mut self, from: usize) -> Result<()> {
        let woken_from = self.woken.len();
        if let Some(idle) = self.run_round(from)? {
            self.rounds[from] = NEVER;
            self.path.push(Step {
                from,
                idle,
                woken_from,
            });
        }
        Ok(())
    }

    /// Runs one round, and then those in which nobody wakes, whose number it gives. Nothing if the
    /// round fails.
    fn run_round(&mut self, from: usize) -> Result<Option<u64>> {
        let topology = self.run.topology();
        let description = self.run.description();
        let woken_from = self.woken.len();
        let GlobalState { values, clocks } = &mut self.loaded;
        self.woken
            .extend(topology.nodes().filter(|&slot| clocks[slot as usize] == 1));
        self.outcomes.clear();
        let awake = &self.woken[woken_from..];
        if self
            .protocol
            .wake(topology, 1, awake, &mut self.outcomes)
            .is_err()
        {
            self.failure = Some(Case::at(from));
            return Ok(None);
        }
        for clock in clocks.iter_mut() {
            *clock -= 1;
        }
        for (&slot, outcome) in awake.iter().zip(&self.outcomes) {
            let written = self.protocol.get(slot);
            Patch::full(outcome.sleep, &written)
                .check(description)
                .map_err(|error| {
                    error.at(format_args!(
                        "node {} leaves the ranges that the algorithm declares",
                        topology.id(slot)
                    ))
                })?;
            values[slot as usize] = written;
            clocks[slot as usize] = outcome.sleep;
        }
        let idle = clocks.iter().min().map_or(0, |least| least - 1);
        for clock in clocks.iter_mut() {
            *clock -= idle;
        }
        Ok(Some(idle))
    }

    /// Hands the result of `known` back along the path.
    fn unwind(&mut self, mut known: usize) {
        let nodes = self.loaded.clocks.len();
        while let Some(Step {
            from,
            idle,
            woken_from,
        }) = self.path.pop()
        {
            self.rounds[from] = match self.rounds[known] {
                mark @ (NEVER | STUCK) => mark,
                0 => 1,
                rounds => 1 + idle + rounds,
            };
            self.wakes
                .copy_within(known * nodes..(known + 1) * nodes, from * nodes);
            for slot in self.woken.drain(woken_from..) {
                self.wakes[from * nodes + slot as usize] += 1;
            }
            known = from;
        }
    }

    /// Counts the starts that the loaded configuration, `next`, stands for.
    fn count(&mut self) {
        let number = self.next;
        let slack = self.space.slack(&self.loaded);
        let nodes = self.loaded.clocks.len();
        let rounds = self.rounds[number];
        self.checked += slack + 1;
        if rounds == NEVER {
            self.livelock.get_or_insert(Case::at(number));
        }
        if rounds == NEVER || rounds == STUCK {
            return;
        }
        self.converged += slack + 1;
        let awake = self.wakes[number * nodes..][..nodes]
            .iter()
            .max()
            .map_or(0, |&most| most.into());
        // A delay only adds rounds, so the extremes are all that can be worst.
        let delays: &[u64] = if rounds > 0 && slack > 0 {
            &[0, slack]
        } else {
            &[0]
        };
        for &delay in delays {
            let promise = promise(&*self.protocol, &self.run, &self.loaded, delay);
            for (metric, value) in [(Metric::Rounds, rounds + delay), (Metric::Awake, awake)] {
                let case = Case {
                    number,
                    delay,
                    value,
                };
                let worst = &mut self.worst[metric as usize];
                if worst.is_none_or(|worst| worst.value < value) {
                    *worst = Some(case);
                }
                if promise
                    .limit(metric)
                    .is_some_and(|limit| limit < value.into())
                {
                    self.past_bound.get_or_insert((metric, case));
                }
            }
        }
    }

    /// A case as a scenario.
    fn witness(&self, metric: Metric, ending: Ending, case: Case) -> Witness {
        let mut configuration = GlobalState::default();
        let mut protocol = self.protocol.duplicate();
        self.space.load(case.number, &mut configuration);
        for (slot, values) in (0..).zip(&configuration.values) {
            protocol.set(slot, values);
        }
        let patch = |slot: usize| {
            Patch::full(
                configuration.clocks[slot] + case.delay,
                &configuration.values[slot],
            )
        };
        let patches: Vec<_> = (0..configuration.clocks.len()).map(patch).collect();
        let scenario = self
            .run
            .scenario()
            .starting_at(self.run.topology().ids(), &patches);
        Witness::new(
            scenario,
            metric,
            ending,
            case.value,
            promise(&*protocol, &self.run, &configuration, case.delay),
        )
    }

    /// The result for the starts checked so far.
    pub fn result(&self) -> Verification {
        let converging = |metric, case| self.witness(metric, Ending::Converged, case);
        let refuting =
            |ending, case: Option<Case>| Some(self.witness(Metric::Rounds, ending, case?));
        let worst = |metric| Some(converging(metric, self.worst[metric as usize]?));
        let witnesses = [
            (Finding::MostRounds, worst(Metric::Rounds)),
            (Finding::MostWakeups, worst(Metric::Awake)),
            (Finding::Livelock, refuting(Ending::Livelock, self.livelock)),
            (
                Finding::PastBound,
                self.past_bound
                    .map(|(metric, case)| converging(metric, case)),
            ),
            (Finding::Deadlock, refuting(Ending::Stuck, self.deadlock)),
            (Finding::Relapse, refuting(Ending::Relapsed, self.relapse)),
            (Finding::Failure, refuting(Ending::Failed, self.failure)),
        ];
        let counts = Counts {
            starts: self.checked,
            converged: self.converged,
            deadlocks: self.deadlocks,
            is_silent: self.is_silent,
            fairness: None,
        };
        Verification::new(counts, witnesses)
    }
}

/// The bounds for a configuration with every clock raised by `delay`.
fn promise(protocol: &dyn Protocol, run: &Run, configuration: &GlobalState, delay: u64) -> Promise {
    protocol.promise(run.topology(), &|slot| {
        configuration.clocks[slot as usize] + delay
    })
}
