//! What the player needs of the thing that it moves.

use std::ops::ControlFlow;

use crate::app::Deadline;
use crate::engine::{Goal, Halt};

/// Steps of the engine between looks at the clock.
pub const SLICE: u64 = 20_000;

/// Each speed as a factor, and as it is written.
pub const SPEEDS: [(f64, &str); 7] = [
    (0.25, "¼×"),
    (0.5, "½×"),
    (1.0, "1×"),
    (2.0, "2×"),
    (4.0, "4×"),
    (16.0, "16×"),
    (64.0, "64×"),
];

/// A round that only the run can find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SeekTarget {
    NextWake,
    PreviousWake,
    NextChange,
    Legitimate,
}

/// How fast Play goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace {
    /// An index into [`SPEEDS`].
    pub speed: usize,
    /// Every round gets the same time, empty or not.
    pub true_pace: bool,
}

impl Default for Pace {
    fn default() -> Self {
        Self {
            speed: 2,
            true_pace: false,
        }
    }
}

impl Pace {
    pub fn factor(self) -> f64 {
        SPEEDS.get(self.speed).map_or(1.0, |speed| speed.0)
    }
}

/// What a player moves: one run, or two in step.
pub trait Playable {
    fn round(&self) -> u64;

    /// The work units done so far.
    fn work_done(&self) -> u64;

    fn pursue(&mut self, goal: Goal, budget: u64) -> Halt;

    /// The goal that stands for a target, if there is one to go to.
    fn goal(&mut self, target: SeekTarget) -> Option<Goal>;

    /// Gets ready to play, and gives the beats that count as already spent.
    fn begin_playing(&mut self) -> f64;

    /// Spends a frame's time. Breaks when there is nothing more to play.
    fn play(&mut self, playhead: &mut Playhead, frame: PlayFrame) -> ControlFlow<Halt>;
}

/// Where Play stands between two moves.
pub struct Playhead {
    /// Time in hand, in beats or in rounds.
    pub credit: f64,
    /// The round at which this beat began.
    pub round: u64,
}

/// One frame of Play.
#[derive(Clone, Copy)]
pub struct PlayFrame<'a> {
    /// Milliseconds since the last frame, times the speed.
    pub elapsed: f64,
    pub pace: Pace,
    pub reduced_motion: bool,
    pub deadline: Deadline<'a>,
}
