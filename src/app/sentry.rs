//! Holds the run on screen to its program's claims, as far as it has been played.

use super::Deadline;
use super::document::Workbench;
use super::player::SLICE;
use crate::engine::{Goal, Halt, Run};
use crate::lab::{Breach, Monitor};

/// Each step looks at every node, so a larger network would not play smoothly.
const MOST_NODES: usize = 1_000;
/// After so many looks at a node without catching up, it goes on from the round on screen.
const PATIENCE: usize = 500_000;

#[derive(Default)]
pub struct Sentry {
    revision: Option<u64>,
    /// A cursor on the run. Its monitor has seen the round at which that stands.
    watch: Option<(Run, Monitor)>,
    /// Since it last caught up.
    looks: usize,
    is_behind: bool,
    /// The first of each claim in each episode, with the round in which that began.
    breaches: Vec<(u64, Breach)>,
}

impl Sentry {
    pub fn is_busy(&self) -> bool {
        self.is_behind
    }

    /// Those up to the round on screen, the earliest first.
    pub fn breaches(&self, workbench: &Workbench) -> impl Iterator<Item = &Breach> {
        let (is_current, round) = (
            self.revision == Some(workbench.revision()),
            workbench.run().round(),
        );
        self.breaches
            .iter()
            .map(|it| &it.1)
            .filter(move |it| is_current && it.round <= round)
    }

    pub fn work(&mut self, workbench: &Workbench, deadline: Deadline) {
        let run = workbench.run();
        if self.revision != Some(workbench.revision()) {
            *self = Self {
                revision: Some(workbench.revision()),
                ..Self::default()
            };
            if is_held_to_claims(run) {
                let mut cursor = run.fork();
                cursor.go_to(0);
                self.begin_at(cursor);
            }
        }
        self.is_behind = false;
        while self.step_toward(run.round()) {
            self.looks += run.topology().node_count();
            if deadline.has_passed() {
                self.is_behind = true;
                return;
            }
        }
        self.looks = 0;
    }

    fn begin_at(&mut self, cursor: Run) {
        self.watch = Monitor::new(&cursor)
            .ok()
            .flatten()
            .map(|monitor| (cursor, monitor));
        self.observe();
    }

    /// Tells whether there was anything to do.
    fn step_toward(&mut self, target: u64) -> bool {
        let Some((cursor, _)) = &mut self.watch else {
            return false;
        };
        let now = cursor.round();
        let next = match cursor.is_at_rest() {
            _ if self.looks > PATIENCE => target,
            true => cursor.next_event().unwrap_or(u64::MAX),
            // The monitor must be shown the last round in which all sleep.
            false => (cursor.next_activity() - 1).min(target).max(now + 1),
        };
        if now >= target || next > target {
            return false;
        }
        match cursor.pursue(Goal::Round(next), SLICE) {
            Halt::Budget => {}
            Halt::Reached if self.looks > PATIENCE || cursor.episode().start == next => {
                self.looks = 0;
                if let Some((cursor, _)) = self.watch.take() {
                    self.begin_at(cursor);
                }
            }
            Halt::Reached => self.observe(),
            _ => return false,
        }
        true
    }

    fn observe(&mut self) {
        let Some((cursor, monitor)) = &mut self.watch else {
            return;
        };
        monitor.observe(cursor);
        let episode = cursor.episode().start;
        for breach in monitor.breaches.drain(..) {
            let is_told = self
                .breaches
                .iter()
                .any(|it| it.0 == episode && it.1.claim == breach.claim);
            if !is_told && cursor.broken_assumption().is_none() {
                self.breaches.push((episode, breach));
            }
        }
    }
}

/// A classic that is shown under a daemon that it was not made for claims nothing of that run.
fn is_held_to_claims(run: &Run) -> bool {
    let algorithm = &run.scenario().algorithm;
    let is_made_for = run
        .scenario()
        .daemon()
        .is_none_or(|it| algorithm.default_daemon().covers(it));
    run.topology().slot_count() <= MOST_NODES
        && !algorithm.claims().is_empty()
        && (is_made_for || algorithm.program().is_some())
}
