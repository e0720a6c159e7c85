//! A run in progress: moves a configuration to any round, forward or back.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::configuration::{Configuration, Outlook};
use super::history::History;
use super::legitimacy::LegitimacyTracker;
use super::prepared::{PreparedScenario, SET_UP_COST};
use super::scheduler::Scheduler;
use super::stepping::open_episode;
use crate::algorithms::WakeResult;
use crate::error::Result;
use crate::meter::Meter;
use crate::model::Failure;
use crate::network::{BreadthFirst, Slot};
use crate::scenario::{Patch, Scenario};

/// The work that a run may do before it stops to ask, in work units. A wake-up costs one unit, and one
/// more for each neighbor. A typed program also pays one for every four instructions that it runs.
pub const DEFAULT_BUDGET: u64 = 2_000_000_000;

/// No run goes further, which leaves room to add any clock.
pub(super) const HORIZON: u64 = 1_000_000_000_000_000_000;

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
    /// At the first round after this one in which a variable changes or an event strikes. Under a
    /// daemon, any move counts.
    ChangeAfter(u64),
}

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Halt {
    /// It is at its goal.
    Reached,
    /// It repeats itself with this period, in rounds, and is never legitimate again.
    Livelock(u64),
    /// It is legitimate and no event is left, so no variable will ever change.
    Silent,
    /// The work budget ran out. Pursue the goal again to go on.
    Budget,
    /// It is at round 10¹⁸, the last that can be counted.
    Horizon,
    /// It is not legitimate and no event is left, yet no variable will ever change.
    Stuck,
    /// The next round cannot happen: a program would write what it rules out. The report says what.
    Failed,
}

/// A scenario being simulated. It stands at one round at a time.
pub struct Run {
    pub(super) prepared: Rc<PreparedScenario>,
    pub(super) now: Configuration,
    pub(super) history: Rc<RefCell<History>>,
    /// The nodes that woke in round `awake_in`.
    pub(super) awake: Vec<Slot>,
    pub(super) awake_in: u64,
    pub(super) scheduler: Scheduler,
    pub(super) legitimacy: LegitimacyTracker,
    pub(super) results: Vec<WakeResult>,
    /// For how far a repair has spread.
    pub(super) search: BreadthFirst,
    pub(super) checkpoint_due: u64,
    /// The last round that this cursor saw change a variable or apply an event.
    pub(super) changed_in: u64,
    /// The latest rounds in which every node woke, changed and stayed awake. The timers do not show them yet.
    pub(super) unrecorded_rounds: u64,
    /// The wake-ups since a variable changed, or since the last look for a restless node.
    pub(super) idle_wakeups: usize,
    /// The node that was restless last time, and most likely still is.
    pub(super) restless: Cell<Slot>,
    /// What kept the run from its last goal.
    pub(super) failure: Option<Failure>,
    /// Set until the present pursuit has run a round. Looking for a closed form may cost more than a small
    /// budget, and a caller that works in slices must still get on.
    pub(super) owes_a_round: bool,
    work_done: u64,
}

impl Run {
    /// Checks the scenario against the model, and stands at round 0.
    pub fn new(scenario: &Scenario) -> Result<Self> {
        Self::metered(scenario, &Meter::unlimited())
    }

    /// The same, for a run that charges all its work to `meter`.
    pub(crate) fn metered(scenario: &Scenario, meter: &Meter) -> Result<Self> {
        let before = meter.spent();
        let mut run = Self::start(PreparedScenario::new(scenario, meter)?)?;
        run.work_done = meter.spent() - before;
        Ok(run)
    }

    /// Stands at round 0. Fails only if that overdraws the meter.
    pub(crate) fn start(prepared: PreparedScenario) -> Result<Self> {
        let start = first_configuration(&prepared, &[]);
        let history = Rc::new(RefCell::new(History::new(start.clone())));
        let run = Self::at(Rc::new(prepared), start, history);
        run.meter().check()?;
        Ok(run)
    }

    /// A cursor that stands at `now`.
    fn at(
        prepared: Rc<PreparedScenario>,
        now: Configuration,
        history: Rc<RefCell<History>>,
    ) -> Self {
        let mut run = Self {
            scheduler: Scheduler::new(&prepared.scenario),
            search: BreadthFirst::new(&prepared.meter),
            prepared,
            now,
            history,
            awake: Vec::new(),
            awake_in: 0,
            legitimacy: LegitimacyTracker::default(),
            results: Vec::new(),
            checkpoint_due: 0,
            changed_in: 0,
            unrecorded_rounds: 0,
            idle_wakeups: 0,
            restless: Cell::new(0),
            failure: None,
            owes_a_round: false,
            work_done: 0,
        };
        run.accounted(Self::reindex);
        run
    }

    /// A second cursor on the same run, sharing its checkpoints.
    pub(crate) fn fork(&self) -> Self {
        Self::at(
            self.prepared.clone(),
            self.now.clone(),
            self.history.clone(),
        )
    }

    /// Starts again with these patches, one a slot, laid over the scenario's start. Much cheaper
    /// than a new run. The patches must be in range.
    pub(crate) fn restart_with(&mut self, patches: &[Patch]) {
        self.failure = None;
        self.accounted(|run| {
            run.now = first_configuration(&run.prepared, patches);
            run.history = Rc::new(RefCell::new(History::new(run.now.clone())));
            run.reindex();
        });
    }

    /// Shared with its forks, and with any job that it is part of.
    pub(crate) fn meter(&self) -> &Meter {
        &self.prepared.meter
    }

    /// This cursor's share of the meter's reading: the work units that its own moves have taken.
    pub(crate) fn work_done(&self) -> u64 {
        self.work_done
    }

    /// Adds what `work` charges to this cursor's share.
    pub(super) fn accounted<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.meter().spent();
        let result = work(self);
        self.work_done += self.meter().spent() - before;
        result
    }

    /// Moves toward `goal`, and stops after the round in which it has done `budget` units of work; see
    /// [`DEFAULT_BUDGET`].
    pub fn pursue(&mut self, goal: Goal, budget: u64) -> Halt {
        let limit = self.meter().after(budget);
        self.owes_a_round = budget > 0;
        self.failure = None;
        let halt = self.accounted(|run| run.pursue_until(goal, limit));
        if self.meter().is_overdrawn() {
            return Halt::Budget;
        }
        halt
    }

    /// Moves toward `goal` until the meter reads `limit`.
    fn pursue_until(&mut self, goal: Goal, limit: u64) -> Halt {
        let last_event = self.prepared.batches.last().map_or(0, |batch| batch.round);
        match goal {
            Goal::Round(round) => self.seek(round, limit),
            Goal::End => {
                self.converge_from(last_event, limit, |now| now.episode.convergence.is_some())
            }
            Goal::LegitimateFrom(round) => {
                self.converge_from(round, limit, |now| now.is_legitimate)
            }
            Goal::WakeAfter(round) | Goal::ChangeAfter(round) if self.now.round < round => {
                match self.seek(round, limit) {
                    Halt::Reached if self.now.round == round => self.pursue_until(goal, limit),
                    halt => halt,
                }
            }
            Goal::WakeAfter(round) if self.now.round > round => Halt::Reached,
            Goal::WakeAfter(_) if self.model().daemon().is_none() => {
                self.step_until(HORIZON, u64::MAX, true)
            }
            Goal::ChangeAfter(round) if self.model().daemon().is_none() => {
                self.change_after(round, limit)
            }
            Goal::ChangeAfter(round) if self.now.round > round => Halt::Reached,
            Goal::WakeAfter(_) | Goal::ChangeAfter(_) => self.next_move(),
        }
    }

    /// Goes to `round`, however much work that takes.
    pub fn go_to(&mut self, round: u64) {
        self.pursue(Goal::Round(round), u64::MAX);
    }

    /// Goes to `round`, unless the meter reaches `limit` first.
    pub(super) fn seek(&mut self, round: u64, limit: u64) -> Halt {
        let target = round.min(HORIZON);
        if let Some(checkpoint) = self.checkpoint_toward(target) {
            self.now = checkpoint;
            self.reindex();
        }
        while self.now.round < target {
            self.skip_toward(target.min(self.next_disturbance().unwrap_or(HORIZON)));
            if let halt @ (Halt::Budget | Halt::Failed) = self.step_until(target, limit, false) {
                return halt;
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

    /// Goes to the first configuration from `round` on that `is_goal`, as a legitimate one must be.
    fn converge_from(
        &mut self,
        round: u64,
        limit: u64,
        is_goal: fn(&Configuration) -> bool,
    ) -> Halt {
        let mut halt = if self.now.round < round {
            self.seek(round, limit)
        } else {
            Halt::Reached
        };
        while halt == Halt::Reached && !is_goal(&self.now) {
            let dead_end = match self.now.outlook {
                Outlook::Rest => Some(Halt::Stuck),
                _ => self.now.episode.livelock.map(Halt::Livelock),
            };
            halt = match (dead_end, self.next_disturbance()) {
                (Some(halt), None) => halt,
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
            halt = match (self.check_rest(), self.next_event()) {
                (true, None) if self.now.is_legitimate => Halt::Silent,
                (true, None) => Halt::Stuck,
                (true, Some(event)) => return self.seek(event, u64::MAX),
                (false, _) => self.step_until(HORIZON, limit, true),
            };
        }
        halt
    }

    /// Uses a closed form, where one applies and pays, to stop just short of `round`.
    fn skip_toward(&mut self, round: u64) {
        let gap = round - 1 - self.now.round;
        match self.now.outlook {
            Outlook::Cycle(period) if gap >= period => self.now.skip_laps(gap / period, period),
            Outlook::Cycle(_) => return,
            // With no node enabled, stepping itself leaps.
            _ if self.model().has_daemon() => return,
            // Stepping finds out soon enough whether a run that is not legitimate is at rest.
            Outlook::Open if !self.now.is_legitimate => return,
            Outlook::Open | Outlook::Rest => {
                let period = self
                    .now
                    .topology
                    .nodes()
                    .next()
                    .and_then(|slot| self.now.period(slot));
                if gap == 0 || period.is_none_or(|period| gap < period / 4) || !self.check_rest() {
                    return;
                }
                self.now.skip_silent_rounds(round - 1);
            }
        }
        self.reindex();
    }

    /// The round of the next event to strike.
    pub(crate) fn next_event(&self) -> Option<u64> {
        self.prepared
            .batches
            .get(self.now.batches_done)
            .map(|batch| batch.round)
    }

    /// The next step in which the daemon's stored choices break their pattern.
    pub(super) fn next_break(&self) -> Option<u64> {
        let schedule = &self.prepared.scenario.schedule;
        let can_move = self.now.outlook != Outlook::Rest;
        schedule
            .choices()
            .next_break(self.now.round)
            .filter(|_| can_move)
    }

    /// The next event or break: until then, a run that repeats itself keeps doing so.
    pub(crate) fn next_disturbance(&self) -> Option<u64> {
        self.next_event().into_iter().chain(self.next_break()).min()
    }

    /// The next round in which anybody wakes or moves, unless an event intervenes, or `u64::MAX`.
    #[inline]
    pub(crate) fn next_wake(&self) -> u64 {
        self.scheduler.next_round(self.now.round)
    }

    /// The next round with a wake-up, a move or an event.
    pub(crate) fn next_activity(&self) -> u64 {
        self.next_wake().min(self.next_event().unwrap_or(u64::MAX))
    }
}

/// γ₀, with `patches` laid over the start and then the events of round 0.
fn first_configuration(prepared: &PreparedScenario, patches: &[Patch]) -> Configuration {
    prepared.meter.charge(SET_UP_COST);
    let mut start = Configuration::initial(prepared);
    for (slot, patch) in (0..).zip(patches) {
        start.patch(slot, patch);
    }
    let has_events = prepared
        .batches
        .first()
        .is_some_and(|batch| batch.round == 0);
    let sites = if has_events {
        start.apply_batch(prepared)
    } else {
        Rc::default()
    };
    open_episode(&mut start, prepared, sites);
    let is_sound = |slot| start.protocol.flaw(&start.topology, slot).is_none();
    let is_legitimate = start.topology.nodes().all(is_sound);
    start.note_legitimacy(is_legitimate, &mut BreadthFirst::new(&prepared.meter));
    start
}
