//! How one run plays: from wake-up to wake-up, with the clocks running down between.

use std::ops::ControlFlow;

use super::playable::{Pace, PlayFrame, Playable, Playhead, SLICE, SeekTarget};
use crate::engine::{Goal, Halt, Run};
use crate::model::Unit;

/// At normal speed: the time from one wake-up to the next, and from one round to the next.
const BEAT_MS: f64 = 1_100.0;
const ROUND_MS: f64 = 250.0;
/// The share of a beat for which a wake-up stays on screen, before the clocks run down.
const DWELL: f64 = 0.55;
/// In a larger network a beat covers many wake-ups, or nothing would seem to happen.
pub const ONE_BY_ONE: usize = 40;
/// With more nodes, a late frame is not made up for: that much more work would make the next one late too.
const CROWD: usize = 20_000;
const PUNCTUAL_FRAME_MS: f64 = 17.0;

/// How long Play shows a round with wake-ups, at normal speed.
pub(super) fn dwell(pace: Pace) -> f64 {
    if pace.true_pace {
        ROUND_MS
    } else {
        DWELL * BEAT_MS
    }
}

pub(super) fn is_one_by_one(run: &Run) -> bool {
    run.topology().node_count() <= ONE_BY_ONE
}

impl Playable for Run {
    fn round(&self) -> u64 {
        Run::round(self)
    }

    fn work_done(&self) -> u64 {
        Run::work_done(self)
    }

    fn pursue(&mut self, goal: Goal, budget: u64) -> Halt {
        Run::pursue(self, goal, budget)
    }

    fn goal(&mut self, target: SeekTarget) -> Option<Goal> {
        let round = Run::round(self);
        Some(match target {
            SeekTarget::NextWake => Goal::WakeAfter(round),
            SeekTarget::NextChange => Goal::ChangeAfter(round),
            SeekTarget::PreviousWake => Goal::Round(previous_wake(self)),
            SeekTarget::Legitimate => {
                // From a legitimate round, this goes on to the recovery from the next event.
                let event = self.next_event().filter(|_| self.is_legitimate());
                Goal::LegitimateFrom(event.unwrap_or(round))
            }
        })
    }

    fn begin_playing(&mut self) -> f64 {
        // Standing still forgets the failure that ended the last try.
        Run::pursue(self, Goal::Round(Run::round(self)), 0);
        DWELL
    }

    fn play(&mut self, playhead: &mut Playhead, frame: PlayFrame) -> ControlFlow<Halt> {
        if self.unit() == Unit::Step {
            return play_steps(self, playhead, frame);
        }
        if frame.pace.true_pace {
            play_rounds(self, playhead, frame);
        } else {
            play_wakeups(self, playhead, frame);
            if is_one_by_one(self) && !frame.reduced_motion && self.failure().is_none() {
                run_clocks_down(self, playhead);
            }
        }
        match self.failure() {
            Some(_) => ControlFlow::Break(Halt::Failed),
            None => ControlFlow::Continue(()),
        }
    }
}

/// Steps back a round, where the timers tell of the last wake-up before this one.
fn previous_wake(run: &mut Run) -> u64 {
    run.pursue(Goal::Round(run.round().saturating_sub(1)), 1_000 * SLICE);
    let wakes = run.topology().nodes().map(|slot| run.timer(slot).last_wake);
    wakes.fold(run.episode().start, u64::max)
}

/// Under a daemon there is nothing to watch between moves, nor after the last.
fn play_steps(run: &mut Run, playhead: &mut Playhead, frame: PlayFrame) -> ControlFlow<Halt> {
    play_wakeups(run, playhead, frame);
    if run.failure().is_some() {
        return ControlFlow::Break(Halt::Failed);
    }
    match (run.next_activity(), run.is_legitimate()) {
        (u64::MAX, true) => ControlFlow::Break(Halt::Reached),
        (u64::MAX, false) => ControlFlow::Break(Halt::Stuck),
        _ => ControlFlow::Continue(()),
    }
}

fn play_rounds(run: &mut Run, playhead: &mut Playhead, frame: PlayFrame) {
    playhead.credit += frame.elapsed / ROUND_MS;
    run.pursue(
        Goal::Round(run.round() + playhead.credit as u64),
        50 * SLICE,
    );
    playhead.credit = playhead.credit.fract();
    playhead.round = run.round();
}

fn play_wakeups(run: &mut Run, playhead: &mut Playhead, frame: PlayFrame) {
    let mut elapsed = frame.elapsed;
    if run.topology().node_count() > CROWD {
        elapsed = elapsed.min(PUNCTUAL_FRAME_MS * frame.pace.factor());
    }
    playhead.credit = (playhead.credit + elapsed / BEAT_MS).min(1.0 + frame.pace.factor());
    let mut looked_at = run.work_done();
    for moves in 1.. {
        let cost = beats_for_this_round(run);
        // Reading the clock takes longer than a round with few wake-ups.
        let is_time_to_look = moves % 64 == 0 || cost > 0.1 || run.work_done() > looked_at + SLICE;
        if is_time_to_look {
            looked_at = run.work_done();
        }
        if playhead.credit < cost || (is_time_to_look && frame.deadline.has_passed()) {
            break;
        }
        playhead.credit -= cost;
        run.pursue(Goal::WakeAfter(run.round()), u64::MAX);
        playhead.round = run.round();
        if run.failure().is_some() || run.next_activity() == u64::MAX {
            break;
        }
    }
}

/// In a large network, a beat wakes a fifth of the nodes.
fn beats_for_this_round(run: &Run) -> f64 {
    if is_one_by_one(run) {
        return 1.0;
    }
    let wakeups_a_beat = run.topology().node_count() as f64 / 5.0;
    (run.awake().len().max(1) as f64 / wakeups_a_beat).min(0.5)
}

/// Shows the empty rounds between two wake-ups, in the part of the beat after the dwell.
fn run_clocks_down(run: &mut Run, playhead: &Playhead) {
    let gap = run.next_activity() - playhead.round;
    let passed = ((playhead.credit - DWELL) / (1.0 - DWELL) * gap as f64) as u64;
    run.go_to((playhead.round + passed.min(gap - 1)).max(run.round()));
}
