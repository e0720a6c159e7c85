//! Which rounds and rows the wake chart shows, and recording them.

use super::Timeline;
use crate::engine::{Goal, Halt, Run};
use crate::limits::MAX_ROUND;
use crate::network::Slot;
use crate::scene::{Chart, Chronicle};
use crate::ui::app::App;
use crate::ui::browser;
use crate::ui::canvas::size_of;
use crate::ui::player::SLICE;

/// The work spent looking ahead for the end of the run.
const SCOUTING: u64 = 40_000_000;

/// Two cursors on the run on screen: one finds where it ends, and one records the chart.
pub struct Lookahead {
    revision: u64,
    pub scout: Option<Run>,
    /// The round of the last convergence, or as far as the scout got.
    end: u64,
    /// A stretch that shows the run's rhythm after that.
    rhythm: u64,
    recorder: Run,
}

impl App {
    /// Brings the chart's data up to date, as far as time allows.
    pub fn chronicle(&mut self, deadline: f64) {
        let Some(size) = size_of(&self.timeline.canvas) else {
            self.timeline = Timeline {
                canvas: self.timeline.canvas.clone(),
                window: self.timeline.window,
                presented: self.timeline.presented,
                ..Timeline::default()
            };
            return;
        };
        let mut changed = std::mem::replace(&mut self.timeline.size, size) != size;
        if self.scout(deadline) {
            let ((from, to), rows) = (self.rounds_in_view(), self.rows_in_view());
            let timeline = &mut self.timeline;
            let is_wanted = |it: &Chronicle| {
                (it.from, it.to) == (from, to)
                    && it.rows.iter().map(|row| row.slot).eq(rows.iter().copied())
            };
            if !timeline
                .recording
                .as_ref()
                .or(timeline.shown.as_ref())
                .is_some_and(is_wanted)
            {
                timeline.recording = Some(Chronicle::new(&self.bench.run, &rows, from, to));
            }
            if let (Some(recording), Some(lookahead)) =
                (&mut timeline.recording, &mut timeline.lookahead)
            {
                recording.work(&mut lookahead.recorder, SLICE);
                while !recording.is_complete() && browser::now() < deadline {
                    recording.work(&mut lookahead.recorder, SLICE);
                }
            }
            if let Some(recorded) = timeline
                .recording
                .take_if(|recording| recording.is_complete())
            {
                (timeline.shown, changed) = (Some(recorded), true);
            }
        }
        if let Some((chart, _)) = self.chart().filter(|_| changed) {
            (self.timeline.axis, self.timeline.backdrop) = (chart.axis(), None);
        }
    }

    /// Looks for the end of the run, and tells whether that is done.
    fn scout(&mut self, deadline: f64) -> bool {
        let (timeline, run, revision) = (&mut self.timeline, &self.bench.run, self.bench.revision);
        if timeline
            .lookahead
            .as_ref()
            .is_none_or(|lookahead| lookahead.revision != revision)
        {
            (
                timeline.shown,
                timeline.recording,
                timeline.backdrop,
                timeline.painted,
            ) = (None, None, None, None);
            timeline.lookahead = Some(Lookahead {
                revision,
                scout: Some(run.fork()),
                end: 0,
                rhythm: 0,
                recorder: run.fork(),
            });
        }
        let Some(lookahead) = &mut timeline.lookahead else {
            return false;
        };
        while let Some(scout) = &mut lookahead.scout {
            let halt = scout.pursue(Goal::End, SLICE);
            if halt != Halt::Budget || scout.steps() > SCOUTING {
                lookahead.end = scout.legitimate_at().unwrap_or(scout.round());
                lookahead.rhythm = (3 * scout
                    .episode()
                    .livelock
                    .unwrap_or(scout.description().longest_sleep))
                .clamp(20, MAX_ROUND);
                lookahead.scout = None;
            } else if browser::now() > deadline {
                return false;
            }
        }
        true
    }

    /// The user's choice while the run is within it; else the whole story; else a page around now.
    fn rounds_in_view(&mut self) -> (u64, u64) {
        let (round, timeline) = (self.round(), &mut self.timeline);
        let moved = std::mem::replace(&mut timeline.followed, round) != round;
        if let Some((from, to)) = &mut timeline.window {
            if moved && !(*from..=*to).contains(&round) {
                let span = *to - *from;
                *from = round.saturating_sub(if round < *from {
                    span - span / 8
                } else {
                    span / 8
                });
                *to = *from + span;
            }
            return (*from, *to);
        }
        let (end, rhythm) = timeline
            .lookahead
            .as_ref()
            .map_or((0, 20), |lookahead| (lookahead.end, lookahead.rhythm));
        let last_caption = self
            .bench
            .run
            .scenario()
            .captions
            .iter()
            .map(|caption| caption.round)
            .max()
            .unwrap_or(0);
        let story = if end == 0 {
            rhythm
        } else {
            end + (end / 5).max(4)
        }
        .max(last_caption + last_caption / 10);
        match [story, story + rhythm].into_iter().find(|&to| round <= to) {
            Some(to) => (0, to),
            None => {
                let page = round - (round - story) % rhythm;
                (page.saturating_sub(rhythm / 8), page + rhythm + rhythm / 8)
            }
        }
    }

    /// All rows if they fit. Otherwise the selected node and its neighbors lead, and the rest scroll.
    fn rows_in_view(&mut self) -> Vec<Slot> {
        let (topology, room) = (
            self.bench.run.topology(),
            Chart::capacity(self.timeline.size.y),
        );
        let (count, mut rows) = (topology.slot_count(), Vec::new());
        if let Some(slot) = self.bench.inspected().filter(|_| count > room) {
            rows.extend(
                [slot]
                    .iter()
                    .chain(topology.neighbors(slot))
                    .take(room - room / 3),
            );
        }
        self.timeline.first_row = self
            .timeline
            .first_row
            .min(count.saturating_sub(room - rows.len()));
        let rest: Vec<_> = (self.timeline.first_row as Slot..count as Slot)
            .filter(|slot| !rows.contains(slot))
            .take(room - rows.len())
            .collect();
        [rows, rest].concat()
    }
}
