//! When a round's wake-ups are shown in motion, and how far that motion has got.

use crate::app::document::Workbench;
use crate::app::player::{ONE_BY_ONE, SLICE};
use crate::engine::{Goal, Halt, Run};
use crate::scene::{Marks, READING};

/// The milliseconds that a step's motion takes, and below which any would only flicker.
const STEP_MS: f64 = 700.0;
const SHORTEST_MS: f64 = 200.0;

/// The wake-ups of the round on screen, part of the way through.
pub struct Motion {
    /// The round before.
    pub before: Run,
    pub marks: Marks,
    /// From 0 to 1.
    pub progress: f64,
    began: f64,
    duration: f64,
}

impl Motion {
    pub fn is_reading(&self) -> bool {
        self.progress < READING
    }
}

/// Starts a motion whenever the run comes slowly enough to a round with wake-ups.
#[derive(Default)]
pub struct Pulse {
    /// The workbench's revision and round, as last seen.
    seen: (u64, u64),
    /// The next round to come is a step that is worth watching.
    is_cued: bool,
    motion: Option<Motion>,
}

impl Pulse {
    pub fn motion(&self) -> Option<&Motion> {
        self.motion.as_ref()
    }

    /// Ends any motion. With `is_cued`, the step that is about to be taken gets one.
    pub fn reset(&mut self, is_cued: bool) {
        self.motion = None;
        self.is_cued = is_cued;
    }

    pub fn work(&mut self, workbench: &Workbench, may_move: bool, now: f64) {
        let snapshot = (workbench.revision(), workbench.run().round());
        let seen = std::mem::replace(&mut self.seen, snapshot);
        if snapshot != seen {
            let step = std::mem::take(&mut self.is_cued).then_some(STEP_MS);
            let has_gone_on = snapshot.0 == seen.0 && snapshot.1 > seen.1;
            let duration = workbench.player().dwell().or(step);
            let duration = duration.filter(|&it| may_move && has_gone_on && it >= SHORTEST_MS);
            self.motion = duration.and_then(|it| begin(workbench.run(), it, now));
        }
        if let Some(motion) = &mut self.motion {
            motion.progress = (now - motion.began) / motion.duration;
        }
        self.motion.take_if(|motion| motion.progress >= 1.0);
    }
}

/// Nothing in a round with events, whose network may not be the one that the nodes read.
fn begin(run: &Run, duration: f64, now: f64) -> Option<Motion> {
    let is_small = run.topology().node_count() <= ONE_BY_ONE;
    if !is_small || run.awake().is_empty() || run.episode().start == run.round() {
        return None;
    }
    let mut before = run.fork();
    let halt = before.pursue(Goal::Round(run.round() - 1), 10 * SLICE);
    (halt == Halt::Reached).then(|| Motion {
        marks: Marks::of(&before),
        before,
        progress: 0.0,
        began: now,
        duration,
    })
}
