//! How a run takes its rounds, and what it learns from each.

use std::rc::Rc;

use super::configuration::{Configuration, Outlook};
use super::daemon::illegal_choice;
use super::prepared::PreparedScenario;
use super::run::{HORIZON, Halt, Run};
use super::scheduler::Scheduler;
use crate::model::{EpisodeBounds, Failure};
use crate::network::Slot;

impl Run {
    /// Runs wake-up after wake-up. Stops at `target`, at an event or a break in the schedule, before a
    /// failure, when legitimacy or the outlook changes, or after one round if `once`.
    pub(super) fn step_until(&mut self, target: u64, limit: u64, once: bool) -> Halt {
        if self.now.round >= HORIZON {
            return Halt::Horizon;
        }
        let event = self.next_event().unwrap_or(u64::MAX);
        let schedule_break = self.next_break().unwrap_or(u64::MAX);
        let stop = target.min(event).min(schedule_break);
        let mut undecided =
            self.now.outlook != Outlook::Rest && self.now.episode.livelock.is_none();
        loop {
            if !std::mem::take(&mut self.owes_a_round) && self.meter().has_reached(limit) {
                self.update_timers();
                return Halt::Budget;
            }
            let round = self.next_wake();
            if round > stop {
                self.update_timers();
                self.now.round = stop;
                break;
            }
            if let Err(failure) = self.wake(round) {
                return self.fail(*failure);
            }
            if round == schedule_break {
                self.now.reopen();
                undecided = true;
            }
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

    /// Stands at the last round that happened.
    #[cold]
    fn fail(&mut self, failure: Failure) -> Halt {
        self.update_timers();
        self.now.round = failure.round - 1;
        self.reindex();
        self.history.borrow_mut().failure = Some(failure.clone());
        self.failure = Some(failure);
        Halt::Failed
    }

    /// Runs `round`, the next in which anybody wakes.
    #[inline]
    fn wake(&mut self, round: u64) -> Result<(), Box<Failure>> {
        let by_chance = self.scheduler.pick(&self.now, round, &mut self.awake);
        let Configuration {
            protocol, topology, ..
        } = &mut self.now;
        self.results.clear();
        let PreparedScenario { draws, meter, .. } = &*self.prepared;
        let (attempt, drew) =
            draws.watching(|it| protocol.wake(topology, round, it, &self.awake, &mut self.results));
        meter.charge(attempt?.neighbors_read + self.awake.len() as u64);
        if drew || by_chance {
            self.now.last_draw = round;
        }
        if self.awake.len() == self.now.topology.node_count()
            && self.all_changed_and_stay_awake()
            && let Scheduler::Clocks(queue) = &mut self.scheduler
        {
            self.now.round = round;
            self.awake_in = round;
            self.changed_in = round;
            self.unrecorded_rounds += 1;
            queue.push_everyone(&self.awake);
            self.legitimacy.note_change_everywhere();
            return Ok(());
        }
        self.update_timers();
        let now = &mut self.now;
        now.round = round;
        self.awake_in = round;
        for (&slot, result) in self.awake.iter().zip(&self.results) {
            let timer = now.record_wakes(slot, 1, round);
            if result.changed {
                timer.last_change = round;
                self.changed_in = round;
                self.legitimacy.note_change(slot);
            }
        }
        let work = self.scheduler.note_moves(now, &self.awake, &self.results);
        self.meter().charge(work);
        Ok(())
    }

    /// Whether all who just woke changed a variable and wake again in the next round.
    fn all_changed_and_stay_awake(&self) -> bool {
        self.results
            .iter()
            .all(|result| result.changed && result.sleep == 1)
    }

    /// Brings the timers up to date.
    #[inline]
    fn update_timers(&mut self) {
        if self.unrecorded_rounds > 0 {
            self.now
                .record_awake_rounds(std::mem::take(&mut self.unrecorded_rounds));
        }
    }

    /// Whether the round just run has changed legitimacy, or the outlook.
    #[inline]
    fn check_outcome(&mut self) -> bool {
        let is_legitimate = self
            .legitimacy
            .all_clear(&*self.now.protocol, &self.now.topology);
        if self.now.outlook != Outlook::Open {
            self.update_timers();
            return self.now.note_legitimacy(is_legitimate, &mut self.search);
        }
        self.now.effort += self.awake.len() as u64;
        if self.unrecorded_rounds > 0
            && is_legitimate == self.now.is_legitimate
            && self.now.effort < self.checkpoint_due
            && self
                .now
                .cycle
                .can_skip(self.now.effort, &*self.now.protocol)
        {
            return false;
        }
        self.update_timers();
        let has_turned = self.now.note_legitimacy(is_legitimate, &mut self.search);
        let stride = self.prepared.scenario.schedule.period(self.now.round);
        self.now.watch_for_cycle(stride);
        self.watch_for_rest();
        self.offer_checkpoint();
        has_turned || self.now.outlook != Outlook::Open
    }

    /// Looking takes a pass over the nodes, so it waits until as many wake-ups have changed nothing.
    /// A daemon knows at once.
    #[inline]
    fn watch_for_rest(&mut self) {
        if self.model().has_daemon() {
            self.check_rest();
            return;
        }
        if self.changed_in == self.now.round {
            self.idle_wakeups = 0;
            return;
        }
        self.idle_wakeups += self.awake.len();
        if self.idle_wakeups >= self.now.topology.node_count() {
            self.idle_wakeups = 0;
            self.check_rest();
        }
    }

    /// Whether the run is at rest, which it then remembers.
    pub(crate) fn check_rest(&mut self) -> bool {
        if self.now.outlook == Outlook::Open && self.is_at_rest() {
            self.now.come_to_rest();
        }
        self.now.outlook == Outlook::Rest
    }

    /// Ends the episode with this round's events, and begins the next.
    fn apply_events(&mut self) {
        // An episode may converge in the very round whose events end it, and its record says so.
        if self.now.outlook != Outlook::Rest {
            self.update_legitimacy();
        }
        let mut history = self.history.borrow_mut();
        let index = self.now.batches_done - usize::from(self.prepared.batches[0].round == 0);
        if history.episodes.len() == index {
            history.episodes.push(self.now.episode.clone());
        }
        drop(history);
        let is_local = self.prepared.batches[self.now.batches_done].is_local;
        self.legitimacy.begin_rewiring(&self.now.topology);
        let sites = self.now.apply_batch(&self.prepared);
        open_episode(&mut self.now, &self.prepared, sites.clone());
        if is_local {
            self.reindex_around(&sites);
        } else {
            self.reindex();
        }
        self.update_legitimacy();
        self.changed_in = self.now.round;
        self.offer_checkpoint();
    }

    fn update_legitimacy(&mut self) {
        let now = &mut self.now;
        let is_legitimate = self.legitimacy.all_clear(&*now.protocol, &now.topology);
        now.note_legitimacy(is_legitimate, &mut self.search);
    }

    /// What [`reindex`](Self::reindex) comes to after a local batch of events, which touched `sites`.
    fn reindex_around(&mut self, sites: &[Slot]) {
        self.legitimacy.end_rewiring(&self.now.topology, sites);
        self.idle_wakeups = 0;
        if self.awake_in == self.now.round {
            self.awake.sort_unstable();
        }
        if let Scheduler::Daemon(daemon) = &mut self.scheduler {
            let work = daemon.note_events(&mut self.now, sites);
            self.meter().charge(work);
            self.check_rest();
        }
    }

    #[inline]
    fn offer_checkpoint(&mut self) {
        if self.now.effort >= self.checkpoint_due {
            self.checkpoint_due = self.history.borrow_mut().offer(&self.now);
        }
    }

    /// Rebuilds all that is derived from the configuration.
    pub(super) fn reindex(&mut self) {
        let now = &self.now;
        self.scheduler.reset(now);
        self.awake.clear();
        for slot in now.topology.nodes() {
            if now.timers[slot as usize].last_wake == now.round && now.round > 0 {
                self.awake.push(slot);
            }
        }
        self.legitimacy.reset(&*now.protocol, &now.topology);
        self.idle_wakeups = 0;
        self.awake_in = now.round;
        self.changed_in = 0;
        self.checkpoint_due = 0;
        self.meter().charge(now.timers.len() as u64);
        if self.model().has_daemon() {
            self.check_rest();
        }
    }
}

/// Begins an episode. The caller then says whether it is legitimate at once.
pub fn open_episode(now: &mut Configuration, prepared: &PreparedScenario, sites: Rc<[Slot]>) {
    now.begin_episode(sites, &prepared.meter);
    let next_batch = prepared.batches.get(now.batches_done);
    let steps = [now.round, next_batch.map_or(HORIZON, |batch| batch.round)];
    if let Some(reason) = illegal_choice(&prepared.scenario, &now.topology, steps) {
        now.episode.bounds = EpisodeBounds::Void(reason);
    }
}
