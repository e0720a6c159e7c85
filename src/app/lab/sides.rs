//! Two runs that move in step, and how they play.

use std::ops::ControlFlow;

use super::Diagram;
use crate::app::Deadline;
use crate::app::player::{PlayFrame, Playable, Playhead, SLICE, SeekTarget};
use crate::engine::{Episode, Goal, Halt, Run};
use crate::error::Result;
use crate::lab::{Ending, Measures};
use crate::limits::MAX_ROUND;
use crate::model::ExecutionModel;
use crate::scenario::Scenario;

/// The steps after which the look ahead is given up.
const SCOUTING: u64 = 200_000_000;
/// At normal speed Play moves once a beat, and crosses the timeline in at most so many beats.
const BEAT_MS: f64 = 350.0;
const BEATS: u64 = 80;

/// Rounds, the busiest node's wake-ups, and all wake-ups. Under a daemon: steps, the busiest node's
/// moves, and the steps for which nodes were awake, which is all of them.
pub type Costs = [u128; 3];

/// One of the two runs.
pub struct Side {
    diagram: Diagram,
    /// Runs ahead, to find how each episode ends.
    scout: Option<Run>,
    episodes: Vec<Episode>,
    scouted: u64,
    /// How the last of those episodes ends, once the look ahead is over.
    last_ending: Option<Ending>,
}

impl Side {
    fn new(scenario: &Scenario) -> Result<Self> {
        let diagram = Diagram::new(scenario)?;
        Ok(Self {
            scout: Some(diagram.run().fork()),
            diagram,
            episodes: Vec::new(),
            scouted: 0,
            last_ending: None,
        })
    }

    pub fn diagram(&self) -> &Diagram {
        &self.diagram
    }

    pub fn run(&self) -> &Run {
        self.diagram.run()
    }

    /// The episodes that the look ahead has seen.
    pub fn episodes(&self) -> &[Episode] {
        &self.episodes
    }

    /// The round that the look ahead has reached.
    pub fn scouted(&self) -> u64 {
        self.scouted
    }

    /// What the episode on screen has cost so far.
    pub fn costs_so_far(&self) -> Costs {
        let now = Measures::of(self.run());
        self.costs(now.steps, now.awake, now.energy)
    }

    fn costs(&self, time: u64, busiest: u64, wakeups: u128) -> Costs {
        let nodes = self.run().topology().node_count() as u128;
        let energy = match self.run().model() {
            ExecutionModel::Sleeping => wakeups,
            // Without sleep, every node pays for every step.
            ExecutionModel::Classic(_) => nodes * u128::from(time),
        };
        [time.into(), busiest.into(), energy]
    }

    /// What it will have cost in the end, if it is known to converge.
    pub fn final_costs(&self) -> Option<Costs> {
        let now = self.run().episode();
        let ahead = self.episodes.iter().find(|seen| seen.start == now.start);
        let end = ahead.and_then(|it| it.convergence).or(now.convergence)?;
        Some(self.costs(end.round - now.start, end.awake, end.wakeups))
    }

    /// Why the episode on screen will not converge, if that is known.
    pub fn dead_end(&self) -> Option<Ending> {
        let is_last = self.episodes.last()?.start == self.run().episode().start;
        let ahead = self.last_ending.filter(|_| is_last);
        let ending = ahead.unwrap_or_else(|| Measures::of(self.run()).ending);
        (ending.is_refutation() && self.final_costs().is_none()).then_some(ending)
    }

    fn look_ahead(&mut self, deadline: Deadline) {
        let Some(scout) = &mut self.scout else {
            return;
        };
        let mut goes_on = true;
        while goes_on && !deadline.has_passed() {
            goes_on =
                scout.pursue(Goal::End, SLICE) == Halt::Budget && scout.work_done() < SCOUTING;
        }
        self.episodes = scout.episodes();
        self.scouted = scout.round();
        if !goes_on {
            self.last_ending = Some(Measures::of(scout).ending);
            self.scout = None;
        }
    }
}

/// Both runs.
pub struct Sides {
    sides: [Side; 2],
    /// While playing, the round that both are at, or on their way to.
    target: u64,
}

impl Sides {
    pub fn new([left, right]: &[Scenario; 2]) -> Result<Self> {
        Ok(Self {
            sides: [Side::new(left)?, Side::new(right)?],
            target: 0,
        })
    }

    pub fn both(&self) -> &[Side; 2] {
        &self.sides
    }

    /// A seek that is cut short can leave one ahead of the other.
    pub fn are_in_step(&self) -> bool {
        self.sides[0].run().round() == self.sides[1].run().round()
    }

    pub fn is_preparing(&self) -> bool {
        let mut sides = self.sides.iter();
        sides.any(|side| side.scout.is_some() || side.diagram.is_busy())
    }

    /// The last round of the timeline: a little after the slower side ends.
    pub fn horizon(&self) -> u64 {
        let end = self.sides[0].scouted.max(self.sides[1].scouted);
        (end + end / 8).clamp(10, MAX_ROUND)
    }

    /// Lays both out and looks ahead in both, with half of the time for each.
    pub fn prepare(&mut self, deadline: Deadline) {
        for (side, deadline) in self.sides.iter_mut().zip([deadline.halfway(), deadline]) {
            side.diagram.work(deadline);
            side.look_ahead(deadline);
        }
    }

    fn next_wake(&self) -> u64 {
        let [left, right] = self.sides.each_ref().map(|side| side.run().next_activity());
        // Under a daemon, nobody may ever move again.
        let next = Some(left.min(right)).filter(|&round| round < u64::MAX);
        next.unwrap_or(0).max(self.round() + 1)
    }

    /// The next round in which a side becomes legitimate.
    fn next_convergence(&self) -> Option<u64> {
        let episodes = self.sides.iter().flat_map(|side| &side.episodes);
        let rounds = episodes.filter_map(|episode| Some(episode.convergence?.round));
        rounds.filter(|&round| round > self.round()).min()
    }

    /// Tells whether both got to the target in time.
    fn catch_up(&mut self, deadline: Deadline) -> bool {
        while self.pursue(Goal::Round(self.target), SLICE) == Halt::Budget {
            if deadline.has_passed() {
                return false;
            }
        }
        true
    }
}

impl Playable for Sides {
    fn round(&self) -> u64 {
        self.sides[0].run().round().min(self.sides[1].run().round())
    }

    fn work_done(&self) -> u64 {
        self.sides.iter().map(|side| side.run().work_done()).sum()
    }

    /// The sides take turns, so that neither waits for the other.
    fn pursue(&mut self, goal: Goal, budget: u64) -> Halt {
        match self
            .sides
            .each_mut()
            .map(|side| side.diagram.pursue(goal, budget))
        {
            [Halt::Reached, halt] | [halt, _] => halt,
        }
    }

    fn goal(&mut self, target: SeekTarget) -> Option<Goal> {
        let round = match target {
            SeekTarget::NextWake => self.next_wake(),
            SeekTarget::Legitimate => self.next_convergence()?,
            SeekTarget::PreviousWake | SeekTarget::NextChange => return None,
        };
        Some(Goal::Round(round.min(MAX_ROUND)))
    }

    /// From the end of the timeline, Play starts over.
    fn begin_playing(&mut self) -> f64 {
        if self.round() >= self.horizon() {
            self.target = 0;
            return 0.0;
        }
        self.target = self.round();
        1.0
    }

    /// A beat skips the rounds in which both sleep, and on a long timeline covers many wake-ups.
    fn play(&mut self, playhead: &mut Playhead, frame: PlayFrame) -> ControlFlow<Halt> {
        if !self.catch_up(frame.deadline) {
            return ControlFlow::Continue(());
        }
        let horizon = self.horizon();
        playhead.round = playhead.round.min(self.target);
        playhead.credit += frame.elapsed / BEAT_MS;
        if playhead.credit >= 1.0 && self.target < horizon {
            let stride = playhead.credit as u64 * horizon.div_ceil(BEATS);
            let stop = self.next_convergence().unwrap_or(horizon).min(horizon);
            playhead.credit = playhead.credit.fract();
            playhead.round = self.target;
            self.target = self.next_wake().max(self.target + stride).min(stop);
        }
        let has_caught_up = self.catch_up(frame.deadline);
        if self.sides.iter().any(|side| side.run().failure().is_some()) {
            return ControlFlow::Break(Halt::Failed);
        }
        if has_caught_up && self.target >= horizon {
            return ControlFlow::Break(Halt::Reached);
        }
        ControlFlow::Continue(())
    }
}
