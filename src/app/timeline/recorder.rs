//! Two cursors on the run on screen: one finds where it ends, and one records the chart.

use crate::app::Deadline;
use crate::app::document::Workbench;
use crate::app::player::SLICE;
use crate::engine::{Goal, Halt, Run};
use crate::limits::MAX_ROUND;
use crate::network::Slot;
use crate::scene::ChartData;

/// The steps spent on looking ahead for the end of the run.
const SCOUTING: u64 = 40_000_000;

/// How long a run is worth watching.
#[derive(Clone, Copy)]
pub struct Horizon {
    /// The round of the last convergence, or as far as the scout got.
    pub end: u64,
    /// A stretch that shows the run's rhythm after that.
    pub rhythm: u64,
}

enum Lookahead {
    Scouting(Box<Run>),
    Found(Horizon),
}

/// Good for one revision of the workbench.
pub struct Recorder {
    revision: u64,
    lookahead: Lookahead,
    cursor: Run,
    recording: Option<ChartData>,
    recorded: Option<ChartData>,
}

impl Recorder {
    pub fn new(workbench: &Workbench) -> Self {
        Self {
            revision: workbench.revision(),
            lookahead: Lookahead::Scouting(Box::new(workbench.run().fork())),
            cursor: workbench.run().fork(),
            recording: None,
            recorded: None,
        }
    }

    pub fn is_for(&self, workbench: &Workbench) -> bool {
        self.revision == workbench.revision()
    }

    pub fn is_busy(&self) -> bool {
        self.recording.is_some() || matches!(self.lookahead, Lookahead::Scouting(_))
    }

    /// The last complete recording, unless it is of another run.
    pub fn recorded(&self, workbench: &Workbench) -> Option<&ChartData> {
        self.recorded.as_ref().filter(|_| self.is_for(workbench))
    }

    /// Looks for the end of the run. Nothing if the deadline comes first.
    pub fn find_horizon(&mut self, deadline: Deadline) -> Option<Horizon> {
        let scout = match &mut self.lookahead {
            Lookahead::Found(horizon) => return Some(*horizon),
            Lookahead::Scouting(scout) => scout,
        };
        while scout.pursue(Goal::End, SLICE) == Halt::Budget && scout.work_done() <= SCOUTING {
            if deadline.has_passed() {
                return None;
            }
        }
        let period = scout.episode().livelock;
        let period = period.unwrap_or(scout.description().longest_sleep);
        // A daemon that draws may go on for millions of steps, all of which look alike.
        let is_endless = scout.model().has_daemon() && scout.work_done() > SCOUTING;
        let reached = match scout.scenario().schedule.choices().repeat() {
            _ if is_endless => 0,
            // It takes several laps of a loop to be sure of a livelock, and two to show it.
            Some([_, last]) if scout.episode().livelock.is_some() => {
                (last.max(scout.episode().start) + period).min(scout.round())
            }
            _ => scout.round(),
        };
        let horizon = Horizon {
            end: scout.legitimate_at().unwrap_or(reached),
            rhythm: (3 * period).clamp(20, MAX_ROUND),
        };
        self.lookahead = Lookahead::Found(horizon);
        Some(horizon)
    }

    /// Works toward a recording of these rounds and rows. Tells whether a new one is complete.
    pub fn record(
        &mut self,
        run: &Run,
        (from, to): (u64, u64),
        rows: &[Slot],
        deadline: Deadline,
    ) -> bool {
        let is_wanted = |chart_data: &ChartData| {
            let slots = chart_data.rows.iter().map(|row| row.slot);
            (chart_data.from, chart_data.to) == (from, to) && slots.eq(rows.iter().copied())
        };
        let newest = self.recording.as_ref().or(self.recorded.as_ref());
        if !newest.is_some_and(is_wanted) {
            self.recording = Some(ChartData::new(run, rows, from, to));
        }
        let Some(recording) = &mut self.recording else {
            return false;
        };
        recording.work(&mut self.cursor, SLICE);
        while !recording.is_complete() {
            if deadline.has_passed() {
                return false;
            }
            recording.work(&mut self.cursor, SLICE);
        }
        self.recorded = self.recording.take();
        true
    }
}
