//! Checkpoints for going back, spaced evenly by effort and thinned to stay under a memory cap.

use super::Episode;
use super::configuration::Configuration;
use crate::model::Failure;

/// The start is always kept, even if it alone is larger.
pub const MEMORY_CAP: usize = 96 << 20;
const MAX_CHECKPOINTS: usize = 256;

/// What the cursors on one run have seen of it.
pub struct History {
    /// In order of round, from the start.
    checkpoints: Vec<Configuration>,
    spacing: u64,
    /// Each episode that has ended, under the number of event batches that came before it.
    pub episodes: Vec<Episode>,
    /// How the run ends, once a cursor has come that far.
    pub failure: Option<Failure>,
}

impl History {
    pub fn new(start: Configuration) -> Self {
        let spacing = 4 * start.timers.len().max(256) as u64;
        Self {
            checkpoints: vec![start],
            spacing,
            episodes: Vec::new(),
            failure: None,
        }
    }

    /// The latest checkpoint at or before `round`.
    pub fn before(&self, round: u64) -> &Configuration {
        &self.checkpoints[self
            .checkpoints
            .partition_point(|checkpoint| checkpoint.round <= round)
            - 1]
    }

    /// The effort at which the next checkpoint is wanted.
    pub fn due(&self) -> u64 {
        self.checkpoints.last().map_or(0, |last| last.effort) + self.spacing
    }

    /// Keeps `now` if it is new and due, and returns when to offer again.
    pub fn offer(&mut self, now: &Configuration) -> u64 {
        if now.effort >= self.due() && self.before(u64::MAX).round < now.round {
            if self.checkpoints.len() == MAX_CHECKPOINTS || self.bytes() + now.bytes() > MEMORY_CAP
            {
                let all = std::mem::take(&mut self.checkpoints);
                self.checkpoints = all.into_iter().step_by(2).collect();
                self.spacing = self.spacing.saturating_mul(2).min(u64::MAX / 4);
            }
            if self.bytes() + now.bytes() <= MEMORY_CAP {
                self.checkpoints.push(now.clone());
            }
        }
        self.due()
    }

    pub fn bytes(&self) -> usize {
        self.checkpoints.iter().map(Configuration::bytes).sum()
    }
}
