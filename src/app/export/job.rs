//! Exports that take a while.

use super::figures::{FigureSource, Styling};
use super::format::ImageFormat;
use crate::app::Deadline;
use crate::app::effect::{AnimationEffect, Effect, Outbox};
use crate::app::player::SLICE;
use crate::engine::{Goal, Halt, Run};
use crate::formats::write::Trace;
use crate::scene::figure::{Figure, Strip};

/// The length at which an animation is cut.
pub const MOST_FRAMES: u32 = 300;
/// How long a frame stays, in hundredths of a second. The first and the last stay longer.
const BEAT: u16 = 60;

/// An export under way.
pub enum ExportJob {
    Trace(Box<Trace>),
    Strip(Box<StripJob>),
    Animation(Box<Animation>),
}

impl ExportJob {
    /// What is under way, and the share of it that is done.
    pub fn progress(&self) -> (String, f64) {
        match self {
            Self::Trace(trace) => ("Writing the trace…".into(), trace.progress()),
            Self::Strip(job) => {
                let share = job.strip.count() as f64 / job.rounds.len() as f64;
                ("Drawing the strip…".into(), share)
            }
            Self::Animation(animation) => {
                let rounds = (animation.next - animation.from) as f64
                    / (animation.to - animation.from) as f64;
                let frames = f64::from(animation.frames) / f64::from(MOST_FRAMES);
                (
                    format!("Drawing frame {}…", animation.frames + 1),
                    rounds.max(frames),
                )
            }
        }
    }

    /// Tells whether it is finished.
    pub fn work(
        &mut self,
        source: &FigureSource,
        styling: Styling,
        outbox: &Outbox,
        deadline: Deadline,
    ) -> bool {
        loop {
            let is_done = match self {
                Self::Trace(trace) => trace.work(SLICE),
                Self::Strip(job) => job.work(SLICE),
                Self::Animation(animation) => match animation.advance(SLICE) {
                    // Making pixels of one frame is work enough for a slice.
                    Some(run) => {
                        let figure = source.still(run, styling);
                        return animation.add_frame(figure, outbox);
                    }
                    None => false,
                },
            };
            if is_done || deadline.has_passed() {
                return is_done;
            }
        }
    }
}

/// Several rounds side by side, drawn one after another.
pub struct StripJob {
    cursor: Run,
    rounds: Vec<u64>,
    strip: Strip,
    format: ImageFormat,
}

impl StripJob {
    pub fn new(run: &Run, rounds: Vec<u64>, strip: Strip, format: ImageFormat) -> Self {
        Self {
            cursor: run.fork(),
            rounds,
            strip,
            format,
        }
    }

    pub fn format(&self) -> ImageFormat {
        self.format
    }

    pub fn figure(self) -> Figure {
        self.strip.figure()
    }

    /// Heads for the next round for about `budget` work units, and tells whether the strip is finished.
    pub fn work(&mut self, budget: u64) -> bool {
        if let Some(&round) = self.rounds.get(self.strip.count())
            && self.cursor.pursue(Goal::Round(round), budget) != Halt::Budget
        {
            self.strip.push(&self.cursor);
        }
        self.strip.count() == self.rounds.len()
    }
}

/// An animation, with a frame for each round in which something happens.
pub struct Animation {
    cursor: Run,
    from: u64,
    to: u64,
    /// The round of the next frame.
    next: u64,
    frames: u32,
}

impl Animation {
    pub fn new(run: &Run, [from, to]: [u64; 2]) -> Self {
        Self {
            cursor: run.fork(),
            from,
            to,
            next: from,
            frames: 0,
        }
    }

    /// The first and the last that were asked for.
    pub fn rounds(&self) -> [u64; 2] {
        [self.from, self.to]
    }

    /// The round of the last frame.
    pub fn round(&self) -> u64 {
        self.cursor.round()
    }

    /// The run at the next frame, if `budget` work units get there.
    pub fn advance(&mut self, budget: u64) -> Option<&Run> {
        let halt = self.cursor.pursue(Goal::Round(self.next), budget);
        (halt != Halt::Budget).then_some(&self.cursor)
    }

    /// Tells whether it was the last.
    fn add_frame(&mut self, figure: Figure, outbox: &Outbox) -> bool {
        self.frames += 1;
        let is_last =
            self.next == self.to || self.cursor.failure().is_some() || self.frames == MOST_FRAMES;
        let beats = match self.frames {
            _ if is_last => 4,
            1 => 2,
            _ => 1,
        };
        outbox.send(Effect::Animation(AnimationEffect::AddFrame {
            figure: Box::new(figure),
            delay: beats * BEAT,
        }));
        self.next = self.cursor.next_activity().min(self.to);
        is_last
    }
}
