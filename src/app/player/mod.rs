//! Moving through time: stepping, seeking in slices, Play and tours. Explore and Compare each have one.

mod playable;
mod run;
mod tour;

pub use playable::{Pace, PlayFrame, Playable, Playhead, SLICE, SPEEDS, SeekTarget};
pub use run::ONE_BY_ONE;
pub use tour::Tour;

use std::ops::ControlFlow;

use super::Deadline;
use crate::engine::{DEFAULT_BUDGET, Goal, Halt, Run};

/// A hidden tab gets no frames, and must not race to catch up afterwards.
const LONGEST_FRAME_MS: f64 = 250.0;

/// One of the run controls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Control {
    TogglePlay,
    /// Stops playing, or gives up a seek.
    Stop,
    Back,
    NextRound,
    GoTo(u64),
    Seek(SeekTarget),
    /// Takes up a seek that ran out of budget.
    Resume(Goal),
    SetPace(Pace),
}

impl Control {
    pub const RESTART: Self = Self::GoTo(0);

    /// Whether it sets the run going, rather than stopping it or taking it back.
    pub fn runs(self) -> bool {
        match self {
            Self::TogglePlay | Self::NextRound | Self::Resume(_) => true,
            Self::GoTo(round) => round > 0,
            Self::Seek(target) => target != SeekTarget::PreviousWake,
            Self::Stop | Self::Back | Self::SetPace(_) => false,
        }
    }
}

struct Playing {
    playhead: Playhead,
    last_frame: Option<f64>,
    /// The rounds of the last few frames, oldest first.
    trail: [u64; 6],
}

struct Touring {
    tour: Tour,
    /// The milliseconds played so far, at normal speed.
    time: f64,
    last_frame: Option<f64>,
}

struct Seeking {
    goal: Goal,
    from: u64,
    /// The work done at which the budget is spent.
    limit: u64,
    then_play: bool,
}

#[derive(Default)]
enum State {
    #[default]
    Paused,
    Playing(Playing),
    Touring(Touring),
    Seeking(Seeking),
}

/// A seek that ended short of its goal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stopped {
    pub goal: Goal,
    pub halt: Halt,
    pub round: u64,
}

/// How far a seek under way has got.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SeekProgress {
    pub round: u64,
    /// Of the way to its destination, if that is known.
    pub share: Option<f64>,
}

/// Paused, playing, touring or seeking, and never two of them.
#[derive(Default)]
pub struct Player {
    state: State,
    pace: Pace,
}

impl Player {
    /// While a large network plays, the round after which wake-ups still glow.
    pub fn afterglow(&self, run: &Run) -> Option<u64> {
        self.recent_round().filter(|_| !run::is_one_by_one(run))
    }

    /// A player that heads for `round` at the given pace.
    pub fn heading_for(round: u64, pace: Pace, subject: &impl Playable) -> Self {
        let mut player = Self {
            state: State::Paused,
            pace,
        };
        player.seek(Goal::Round(round), subject);
        player
    }

    /// Plays once the seek under way has arrived.
    pub fn play_on_arrival(&mut self) {
        if let State::Seeking(seeking) = &mut self.state {
            seeking.then_play = true;
        }
    }

    pub fn begin_tour(&mut self, tour: Tour) {
        self.state = State::Touring(Touring {
            tour,
            time: 0.0,
            last_frame: None,
        });
    }

    /// The round at which the tour under way ends.
    pub fn tour_end(&self) -> Option<u64> {
        match &self.state {
            State::Touring(touring) => Some(touring.tour.end()),
            _ => None,
        }
    }

    /// While playing or touring, the milliseconds for which a round with wake-ups stays on screen.
    pub fn dwell(&self) -> Option<f64> {
        let at_normal_speed = match &self.state {
            State::Playing(_) => run::dwell(self.pace),
            State::Touring(touring) => touring.tour.moment(touring.time)?.stay?,
            _ => return None,
        };
        Some(at_normal_speed / self.pace.factor())
    }

    pub fn pace(&self) -> Pace {
        self.pace
    }

    pub fn is_playing(&self) -> bool {
        match &self.state {
            State::Paused => false,
            State::Playing(_) | State::Touring(_) => true,
            State::Seeking(seeking) => seeking.then_play,
        }
    }

    pub fn is_busy(&self) -> bool {
        !matches!(self.state, State::Paused)
    }

    /// The round that the run is still on its way to.
    pub fn destination(&self) -> Option<u64> {
        match self.state {
            State::Seeking(Seeking {
                goal: Goal::Round(round),
                ..
            }) => Some(round),
            _ => None,
        }
    }

    /// The round on screen, or the one about to be.
    pub fn round(&self, subject: &impl Playable) -> u64 {
        self.destination().unwrap_or(subject.round())
    }

    pub fn seek_progress(&self, subject: &impl Playable) -> Option<SeekProgress> {
        let State::Seeking(seeking) = &self.state else {
            return None;
        };
        let round = subject.round();
        // Going back starts over from an earlier round.
        let from = if round < seeking.from {
            0
        } else {
            seeking.from
        };
        let way = self.destination().map(|to| to.saturating_sub(from).max(1));
        let share = way.map(|way| (round - from) as f64 / way as f64);
        Some(SeekProgress { round, share })
    }

    /// While playing, the round at which the present beat began.
    pub fn beat_round(&self) -> Option<u64> {
        match &self.state {
            State::Playing(playing) => Some(playing.playhead.round),
            _ => None,
        }
    }

    /// While playing, the round of a few frames ago: fewer at a high speed.
    pub fn recent_round(&self) -> Option<u64> {
        match &self.state {
            State::Playing(playing) if self.pace.factor() > 2.0 => Some(playing.trail[4]),
            State::Playing(playing) => Some(playing.trail[0]),
            _ => None,
        }
    }

    pub fn apply(&mut self, control: Control, subject: &mut impl Playable) {
        let round = self.round(subject);
        match control {
            Control::TogglePlay if self.is_playing() => self.state = State::Paused,
            Control::TogglePlay => self.begin_playing(subject),
            Control::Stop => self.state = State::Paused,
            Control::Back => self.seek(Goal::Round(round.saturating_sub(1)), subject),
            Control::NextRound => self.seek(Goal::Round(round + 1), subject),
            Control::GoTo(round) => self.seek(Goal::Round(round), subject),
            Control::Resume(goal) => self.seek(goal, subject),
            Control::Seek(target) => match subject.goal(target) {
                Some(goal) => self.seek(goal, subject),
                None => self.state = State::Paused,
            },
            Control::SetPace(pace) => self.pace = pace,
        }
    }

    fn begin_playing(&mut self, subject: &mut impl Playable) {
        let credit = subject.begin_playing();
        let round = subject.round();
        self.state = State::Playing(Playing {
            playhead: Playhead { credit, round },
            last_frame: None,
            trail: [round; 6],
        });
    }

    fn seek(&mut self, goal: Goal, subject: &impl Playable) {
        self.state = State::Seeking(Seeking {
            goal,
            from: subject.round(),
            limit: subject.work_done() + DEFAULT_BUDGET,
            then_play: false,
        });
    }

    /// Plays or seeks until the deadline.
    pub fn work(
        &mut self,
        subject: &mut impl Playable,
        reduced_motion: bool,
        deadline: Deadline,
    ) -> Option<Stopped> {
        if let State::Playing(playing) = &mut self.state {
            let now = deadline.now();
            let since = now - playing.last_frame.replace(now).unwrap_or(now);
            playing.trail.rotate_left(1);
            playing.trail[5] = subject.round();
            let frame = PlayFrame {
                elapsed: since.min(LONGEST_FRAME_MS) * self.pace.factor(),
                pace: self.pace,
                reduced_motion,
                deadline,
            };
            if let ControlFlow::Break(halt) = subject.play(&mut playing.playhead, frame) {
                self.state = State::Paused;
                let round = subject.round();
                let goal = Goal::Round(round);
                return Some(Stopped { goal, halt, round });
            }
        }
        self.follow_tour(subject, reduced_motion, deadline);
        self.pursue(subject, deadline)
    }

    /// At its end a tour becomes a seek, which catches up if it fell behind and reports any failure.
    fn follow_tour(
        &mut self,
        subject: &mut impl Playable,
        reduced_motion: bool,
        deadline: Deadline,
    ) {
        let State::Touring(touring) = &mut self.state else {
            return;
        };
        let now = deadline.now();
        let since = now - touring.last_frame.replace(now).unwrap_or(now);
        touring.time += since.min(LONGEST_FRAME_MS) * self.pace.factor();
        let end = Goal::Round(touring.tour.end());
        let Some(moment) = touring.tour.moment(touring.time) else {
            return self.seek(end, subject);
        };
        if reduced_motion && moment.stay.is_none() {
            return;
        }
        let goal = Goal::Round(moment.round);
        while subject.pursue(goal, SLICE) == Halt::Budget && !deadline.has_passed() {}
    }

    fn pursue(&mut self, subject: &mut impl Playable, deadline: Deadline) -> Option<Stopped> {
        let State::Seeking(Seeking {
            goal,
            limit,
            then_play,
            ..
        }) = self.state
        else {
            return None;
        };
        let mut halt = subject.pursue(goal, SLICE);
        while halt == Halt::Budget && subject.work_done() < limit {
            if deadline.has_passed() {
                return None;
            }
            halt = subject.pursue(goal, SLICE);
        }
        self.state = State::Paused;
        if halt != Halt::Reached {
            let round = subject.round();
            return Some(Stopped { goal, halt, round });
        }
        if then_play {
            self.begin_playing(subject);
        }
        None
    }
}
