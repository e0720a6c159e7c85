//! A run in progress: moves a configuration to any round, forward or back.

use std::cell::RefCell;
use std::rc::Rc;

use super::configuration::Configuration;
use super::history::History;
use super::queue::WakeQueue;
use super::script::Script;
use super::suspects::Suspects;
use crate::algorithms::Outcome;
use crate::error::Result;
use crate::network::Slot;
use crate::scenario::{Patch, Scenario};

/// The work that a run may do before it stops to ask, in steps. A wake-up costs one step, and one
/// more for each neighbor.
pub const DEFAULT_BUDGET: u64 = 2_000_000_000;

/// No run goes further, which leaves room to add any clock.
const HORIZON: u64 = 1_000_000_000_000_000_000;

/// The nodes that a processor's nearer caches hold with ease.
const CACHED_NODES: usize = 4_096;

/// Where a run should stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// At this round, earlier or later.
    Round(u64),
    /// At the first legitimate configuration after the last event.
    End,
    /// At the first legitimate configuration from this round on.
    LegitimateFrom(u64),
    /// At the first round after this one with a wake-up or an event.
    WakeAfter(u64),
    /// At the first round after this one in which a variable changes or an event strikes.
    ChangeAfter(u64),
}

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// It is at its goal.
    Reached,
    /// It repeats itself with this period, in rounds, and never converges.
    Livelock(u64),
    /// It is legitimate and no event is left, so no variable will ever change.
    Silent,
    /// The work budget ran out. Pursue the goal again to go on.
    Budget,
    /// It is at round 10¹⁸, the last that can be counted.
    Horizon,
}

/// A scenario being simulated. It stands at one round at a time.
pub struct Run {
    pub(super) script: Rc<Script>,
    pub(super) now: Configuration,
    pub(super) history: Rc<RefCell<History>>,
    /// The nodes that woke in round `awake_in`.
    pub(super) awake: Vec<Slot>,
    pub(super) awake_in: u64,
    queue: WakeQueue,
    suspects: Suspects,
    outcomes: Vec<Outcome>,
    checkpoint_due: u64,
    /// The last round that this cursor saw change a variable or apply an event.
    changed_in: u64,
    /// The latest rounds in which every node woke, changed and stayed awake. The timers do not show them yet.
    unrecorded_rounds: u64,
    steps: u64,
}

impl Run {
    /// Checks the scenario against the model, and stands at round 0.
    pub fn new(scenario: &Scenario) -> Result<Self> {
        let script = Rc::new(Script::new(scenario)?);
        let start = first_configuration(&script, &[]);
        Ok(Self::at(
            script,
            start.clone(),
            Rc::new(RefCell::new(History::new(start))),
        ))
    }

    /// A cursor that stands at `now`.
    fn at(script: Rc<Script>, now: Configuration, history: Rc<RefCell<History>>) -> Self {
        let mut run = Self {
            queue: WakeQueue::new(),
            script,
            now,
            history,
            awake: Vec::new(),
            awake_in: 0,
            suspects: Suspects::default(),
            outcomes: Vec::new(),
            checkpoint_due: 0,
            changed_in: 0,
            unrecorded_rounds: 0,
            steps: 0,
        };
        run.reindex();
        run
    }

    /// A second cursor on the same run, sharing its checkpoints.
    pub(crate) fn fork(&self) -> Self {
        Self::at(self.script.clone(), self.now.clone(), self.history.clone())
    }

    /// Starts again with these patches, one a slot, laid over the scenario's start. Much cheaper
    /// than a new run. The patches must be in range.
    pub(crate) fn restart_with(&mut self, patches: &[Patch]) {
        self.now = first_configuration(&self.script, patches);
        self.history = Rc::new(RefCell::new(History::new(self.now.clone())));
        self.reindex();
    }

    /// The steps of work done so far, as budgets count them.
    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    /// Moves toward `goal`, doing about `budget` steps of work at most; see [`DEFAULT_BUDGET`].
    pub fn pursue(&mut self, goal: Goal, budget: u64) -> Halt {
        let last_event = self.script.batches.last().map_or(0, |batch| batch.round);
        let limit = self.steps.saturating_add(budget);
        match goal {
            Goal::Round(round) => self.seek(round, limit),
            Goal::End => self.converge_from(last_event, limit),
            Goal::LegitimateFrom(round) => self.converge_from(round, limit),
            Goal::WakeAfter(round) | Goal::ChangeAfter(round) if self.now.round < round => {
                match self.seek(round, limit) {
                    Halt::Reached if self.now.round == round => {
                        self.pursue(goal, limit.saturating_sub(self.steps))
                    }
                    halt => halt,
                }
            }
            Goal::WakeAfter(round) if self.now.round > round => Halt::Reached,
            Goal::WakeAfter(_) => self.step_until(HORIZON, u64::MAX, true),
            Goal::ChangeAfter(round) => self.change_after(round, limit),
        }
    }

    /// Goes to `round`, however much work that takes.
    pub fn go_to(&mut self, round: u64) {
        self.pursue(Goal::Round(round), u64::MAX);
    }

    /// Goes to `round`, unless the steps reach `limit` first.
    fn seek(&mut self, round: u64, limit: u64) -> Halt {
        let target = round.min(HORIZON);
        if let Some(checkpoint) = self.checkpoint_toward(target) {
            self.now = checkpoint;
            self.reindex();
        }
        while self.now.round < target {
            self.skip_toward(target.min(self.next_event().unwrap_or(HORIZON)));
            if self.step_until(target, limit, false) == Halt::Budget {
                return Halt::Budget;
            }
        }
        if target < round {
            Halt::Horizon
        } else {
            Halt::Reached
        }
    }

    /// A copy of the checkpoint to resume from, if `target` is behind, or if it saves enough work.
    fn checkpoint_toward(&self, target: u64) -> Option<Configuration> {
        let history = self.history.borrow();
        let checkpoint = history.before(target);
        let saves_work = checkpoint.effort > self.now.effort + 2 * self.now.timers.len() as u64;
        (target < self.now.round || saves_work).then(|| checkpoint.clone())
    }

    /// Goes to the first legitimate configuration from `round` on.
    fn converge_from(&mut self, round: u64, limit: u64) -> Halt {
        let mut halt = if self.now.round < round {
            self.seek(round, limit)
        } else {
            Halt::Reached
        };
        while halt == Halt::Reached && self.now.episode.convergence.is_none() {
            halt = match (self.now.episode.livelock, self.next_event()) {
                (Some(period), None) => Halt::Livelock(period),
                (Some(_), Some(event)) => self.seek(event, limit),
                (None, _) => self.step_until(HORIZON, limit, false),
            };
        }
        halt
    }

    /// Goes to the first change after `round`, at or past which the run stands.
    fn change_after(&mut self, round: u64, limit: u64) -> Halt {
        let mut halt = Halt::Reached;
        while halt == Halt::Reached && self.changed_in <= round {
            halt = match (self.now.episode.convergence, self.next_event()) {
                (Some(_), None) => Halt::Silent,
                (Some(_), Some(event)) => return self.seek(event, u64::MAX),
                (None, _) => self.step_until(HORIZON, limit, true),
            };
        }
        halt
    }

    /// Uses a closed form, where one applies and pays, to stop just short of `round`.
    fn skip_toward(&mut self, round: u64) {
        let gap = round - 1 - self.now.round;
        if let Some(period) = self.now.episode.livelock.filter(|&period| gap >= period) {
            self.now.skip_laps(gap / period, period);
        } else if self.now.episode.convergence.is_some()
            && gap > 0
            && self
                .now
                .topology
                .nodes()
                .next()
                .is_some_and(|slot| gap >= self.now.period(slot) / 4)
        {
            self.now.skip_silent_rounds(round - 1);
        } else {
            return;
        }
        self.reindex();
    }

    /// Runs wake-up after wake-up. Stops at `target`, at an event, when the episode converges or
    /// turns out to be a livelock, or after one round if `once`.
    fn step_until(&mut self, target: u64, limit: u64, once: bool) -> Halt {
        if self.now.round >= HORIZON {
            return Halt::Horizon;
        }
        let event = self.next_event().unwrap_or(u64::MAX);
        let stop = target.min(event);
        let undecided =
            self.now.episode.convergence.is_none() && self.now.episode.livelock.is_none();
        loop {
            if self.steps >= limit {
                self.update_timers();
                return Halt::Budget;
            }
            let round = self.queue.peek();
            if round > stop {
                self.update_timers();
                self.now.round = stop;
                break;
            }
            self.wake(round);
            if round == event || (undecided && self.check_outcome()) || once || round == stop {
                break;
            }
        }
        self.update_timers();
        if self.now.round == event {
            self.apply_events();
        }
        Halt::Reached
    }

    /// Runs `round`, the next in which anybody wakes.
    #[inline(always)]
    fn wake(&mut self, round: u64) {
        if self.queue.pop(round, &mut self.awake) && self.now.timers.len() > CACHED_NODES {
            self.prefetch();
        }
        let Configuration {
            protocol, topology, ..
        } = &mut self.now;
        self.outcomes.clear();
        self.steps +=
            protocol.wake(topology, &self.awake, &mut self.outcomes) + self.awake.len() as u64;
        if self.awake.len() == topology.node_count() && self.all_changed_and_stay_awake() {
            self.now.round = round;
            self.awake_in = round;
            self.changed_in = round;
            self.unrecorded_rounds += 1;
            self.queue.push_everyone(&self.awake);
            self.suspects.note_change_everywhere();
            return;
        }
        self.update_timers();
        let now = &mut self.now;
        now.round = round;
        self.awake_in = round;
        for (&slot, outcome) in self.awake.iter().zip(&self.outcomes) {
            let timer = &mut now.timers[slot as usize];
            timer.last_wake = round;
            timer.next_wake = round.saturating_add(outcome.sleep);
            timer.wakes += 1;
            self.queue.push(slot, timer.next_wake);
            if outcome.changed {
                timer.last_change = round;
                self.changed_in = round;
                self.suspects.note_change(slot);
            }
        }
    }

    /// Reads what the coming wake-ups will need. Here the cache misses overlap; there each would wait.
    fn prefetch(&self) {
        let Configuration {
            topology, timers, ..
        } = &self.now;
        let mut read = 0;
        for slot in self.queue.batch() {
            read ^= timers[slot as usize].wakes as usize ^ topology.neighbors(slot).len();
            read ^= usize::from(self.suspects.is_marked(slot));
        }
        for slot in self.queue.batch() {
            if let [first, .., last] = topology.neighbors(slot) {
                read ^= (first ^ last) as usize;
            }
        }
        std::hint::black_box(read);
    }

    /// Whether all who just woke changed a variable and wake again in the next round.
    fn all_changed_and_stay_awake(&self) -> bool {
        self.outcomes
            .iter()
            .all(|outcome| outcome.changed && outcome.sleep == 1)
    }

    /// Brings the timers up to date.
    #[inline(always)]
    fn update_timers(&mut self) {
        if self.unrecorded_rounds > 0 {
            self.now
                .record_awake_rounds(std::mem::take(&mut self.unrecorded_rounds));
        }
    }

    /// Whether the round just run shows that the episode has converged, or that it never will.
    #[inline(always)]
    fn check_outcome(&mut self) -> bool {
        self.now.effort += self.awake.len() as u64;
        let legitimate = self
            .suspects
            .all_clear(&*self.now.protocol, &self.now.topology);
        if self.unrecorded_rounds > 0
            && !legitimate
            && self.now.effort < self.checkpoint_due
            && self
                .now
                .cycle
                .can_skip(self.now.effort, &*self.now.protocol)
        {
            return false;
        }
        self.update_timers();
        if legitimate {
            self.now.converge();
        } else {
            self.now.watch_for_cycle();
        }
        self.offer_checkpoint();
        self.now.episode.convergence.is_some() || self.now.episode.livelock.is_some()
    }

    /// Ends the episode with this round's events, and begins the next.
    fn apply_events(&mut self) {
        // An episode may converge in the very round whose events end it, and its record says so.
        if self.now.episode.convergence.is_none()
            && self
                .suspects
                .all_clear(&*self.now.protocol, &self.now.topology)
        {
            self.now.converge();
        }
        let mut history = self.history.borrow_mut();
        let index = self.now.batches_done - usize::from(self.script.batches[0].round == 0);
        if history.episodes.len() == index {
            history.episodes.push(self.now.episode.clone());
        }
        drop(history);
        let sites = self.now.apply_batch(&self.script);
        open_episode(&mut self.now, sites);
        self.reindex();
        self.changed_in = self.now.round;
        self.offer_checkpoint();
    }

    #[inline(always)]
    fn offer_checkpoint(&mut self) {
        if self.now.effort >= self.checkpoint_due {
            self.checkpoint_due = self.history.borrow_mut().offer(&self.now);
        }
    }

    /// Rebuilds all that is derived from the configuration.
    fn reindex(&mut self) {
        let now = &self.now;
        self.queue.reset(now.round);
        self.awake.clear();
        for slot in now.topology.nodes() {
            let timer = &now.timers[slot as usize];
            self.queue.push(slot, timer.next_wake);
            if timer.last_wake == now.round && now.round > 0 {
                self.awake.push(slot);
            }
        }
        self.suspects.reset(&now.topology);
        self.awake_in = now.round;
        self.changed_in = 0;
        self.checkpoint_due = 0;
        self.steps += now.timers.len() as u64;
    }

    /// The round of the next event to strike.
    pub(crate) fn next_event(&self) -> Option<u64> {
        self.script
            .batches
            .get(self.now.batches_done)
            .map(|batch| batch.round)
    }

    /// The next round in which anybody wakes, unless an event intervenes.
    #[cfg(any(feature = "bench", target_arch = "wasm32"))]
    pub(crate) fn next_wake(&self) -> u64 {
        self.queue.peek()
    }

    /// The next round with a wake-up or an event.
    pub(crate) fn next_activity(&self) -> u64 {
        self.queue.peek().min(self.next_event().unwrap_or(u64::MAX))
    }
}

/// γ₀, with `patches` laid over the start and then the events of round 0.
fn first_configuration(script: &Script, patches: &[Patch]) -> Configuration {
    let mut start = Configuration::initial(script);
    for (slot, patch) in (0..).zip(patches) {
        start.patch(slot, patch);
    }
    let has_events = script.batches.first().is_some_and(|batch| batch.round == 0);
    let sites = if has_events {
        start.apply_batch(script)
    } else {
        Rc::default()
    };
    open_episode(&mut start, sites);
    start
}

/// Begins an episode, which may be legitimate at once.
fn open_episode(now: &mut Configuration, sites: Rc<[Slot]>) {
    now.begin_episode(sites);
    if now
        .topology
        .nodes()
        .all(|slot| now.protocol.flaw(&now.topology, slot).is_none())
    {
        now.converge();
    }
}
