//! What some nodes, and the whole network, do over a stretch of rounds: the data behind the chart.

use super::Marks;
use crate::engine::{Goal, Halt, Potential, Run};
use crate::model::Fill;
use crate::network::Slot;

/// Marks closer together than this share of the stretch would land on one pixel.
const RESOLUTION: u64 = 1_200;
/// The work after which the rest of the stretch is left blank.
const WORK_LIMIT: u64 = 100_000_000;
/// A sample looks at every node, so a large network gets fewer.
const SAMPLES: u64 = 300;
const SAMPLES_IF_LARGE: u64 = 60;
const LARGE: usize = 20_000;

/// The whole network in one round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sample {
    pub round: u64,
    /// The nodes that keep it from being legitimate.
    pub wrong: usize,
    /// The nodes awake in a round, on average since the sample before.
    pub awake: f64,
    /// All wake-ups so far in the episode.
    pub energy: f64,
}

/// A wake-up, or several that would land on one pixel.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Wake {
    pub round: u64,
    pub changed: bool,
    /// A neighbor woke in the same round.
    pub together: bool,
}

/// The record of one node.
#[derive(Clone, Debug, Default)]
pub struct ChartRow {
    pub slot: Slot,
    /// The node's fill from each of these rounds on; nothing while it is absent.
    pub fills: Vec<(u64, Option<Fill>)>,
    pub wakes: Vec<Wake>,
    /// The rounds in which an event touched it.
    pub struck: Vec<u64>,
}

/// The record of the rounds `from..=to`, made a slice at a time.
pub struct ChartData {
    pub from: u64,
    pub to: u64,
    pub rows: Vec<ChartRow>,
    /// The first legitimate round of each episode that has one here.
    pub convergences: Vec<u64>,
    /// Under a daemon, the steps that end an asynchronous round, as far as they can be told apart.
    pub round_ends: Vec<u64>,
    /// Evenly spaced, with more on both sides of each event, and at each convergence.
    pub samples: Vec<Sample>,
    /// For each term of the potential, and for `show plot`, its sum at each sample.
    pub potential: Vec<Vec<f64>>,
    pub plot: Vec<f64>,
    /// The last round recorded so far.
    pub known: Option<u64>,
    /// Each slot's row, if it has one.
    row_of: Vec<Option<u16>>,
    /// The rounds from one sample to the next.
    pub stride: u64,
    marks: Marks,
    /// With the round in which its episode began.
    gauge: Option<(u64, Potential)>,
    work_done: u64,
    has_failed: bool,
}

impl ChartData {
    pub fn new(run: &Run, slots: &[Slot], from: u64, to: u64) -> Self {
        let mut row_of = vec![None; run.topology().slot_count()];
        for (row, &slot) in (0..=u16::MAX).zip(slots) {
            row_of[slot as usize] = Some(row);
        }
        let rows = slots
            .iter()
            .map(|&slot| ChartRow {
                slot,
                ..ChartRow::default()
            })
            .collect();
        let to = to.max(from + 1);
        let samples = match run.topology().slot_count() {
            ..=LARGE => SAMPLES,
            _ => SAMPLES_IF_LARGE,
        };
        Self {
            from,
            to,
            rows,
            convergences: Vec::new(),
            round_ends: Vec::new(),
            samples: Vec::new(),
            stride: (to - from).div_ceil(samples),
            potential: Vec::new(),
            plot: Vec::new(),
            gauge: None,
            marks: Marks::default(),
            known: None,
            row_of,
            work_done: 0,
            has_failed: false,
        }
    }

    /// Whether it has reached its end, or given up.
    pub fn is_complete(&self) -> bool {
        self.known >= Some(self.to) || self.work_done > WORK_LIMIT || self.has_failed
    }

    /// Records for about `budget` more work units. `cursor` is a fork of the run, used for nothing else.
    pub fn work(&mut self, cursor: &mut Run, budget: u64) {
        let start = cursor.work_done();
        let mut sampling = 0;
        while !self.is_complete() && cursor.work_done() - start + sampling < budget {
            let is_at_rest = self.known.is_some() && cursor.check_rest();
            let next_sample = self.next_sample(cursor);
            let next = match self.known {
                None => self.from,
                Some(_) if is_at_rest => cursor.next_event().unwrap_or(u64::MAX).min(next_sample),
                Some(_) => cursor.next_activity().min(next_sample),
            };
            if self.known == Some(cursor.round()) && is_at_rest && cursor.model().stores_clocks() {
                self.record_silent_rounds(cursor, next - 1);
            }
            match cursor.pursue(Goal::Round(next), budget) {
                Halt::Budget => {}
                Halt::Failed => self.has_failed = true,
                _ => {
                    self.record(cursor);
                    if next == next_sample
                        || cursor.episode().start == next
                        || cursor.converged_now()
                    {
                        self.sample(cursor);
                        sampling += cursor.topology().slot_count() as u64;
                    }
                }
            }
            // Where the network is tiny, a round's bookkeeping outweighs its wake-ups.
            self.work_done += 200;
        }
        self.work_done += cursor.work_done() - start;
    }

    /// The next round to sample, after the last one recorded.
    fn next_sample(&self, run: &Run) -> u64 {
        let Some(known) = self.known else {
            return self.from;
        };
        let regular = known + self.stride - (known - self.from) % self.stride;
        // An event starts the count of wake-ups afresh.
        let before_event = run.next_event().map(|round| round - 1);
        let before_event = before_event.filter(|&round| round > known);
        regular.min(before_event.unwrap_or(u64::MAX)).min(self.to)
    }

    fn sample(&mut self, run: &Run) {
        let round = run.round();
        let energy = run.wakeups().1 as f64;
        let awake = match self.samples.last() {
            Some(last) if last.round >= run.episode().start => {
                (energy - last.energy) / (round - last.round) as f64
            }
            _ => run.awake().len() as f64,
        };
        let mut wrong = 0;
        if !run.is_legitimate() {
            self.marks.refresh(run);
            wrong = self.marks.flawed_count();
        }
        self.samples.push(Sample {
            round,
            wrong,
            awake,
            energy,
        });
        self.plot.extend(run.plotted());
        self.sample_potential(run);
    }

    fn sample_potential(&mut self, run: &Run) {
        match &mut self.gauge {
            Some((episode, potential)) if *episode == run.episode().start => potential.read(run),
            _ => self.gauge = Potential::of(run).map(|it| (run.episode().start, it)),
        }
        let sums = self.gauge.as_ref().map_or(Vec::new(), |it| it.1.sums());
        self.potential.resize(sums.len(), Vec::new());
        for (series, sum) in self.potential.iter_mut().zip(sums) {
            series.push(sum as f64);
        }
    }

    /// The rounds within which marks are merged.
    fn grain(&self) -> u64 {
        (self.to - self.from) / RESOLUTION
    }

    /// Records the round at which `run` stands.
    fn record(&mut self, run: &Run) {
        let round = run.round();
        let grain = self.grain();
        let topology = run.topology();
        let struck = run.episode().start == round;
        let is_first = self.known.is_none();
        self.known = Some(round);
        if is_first || struck {
            for row in &mut self.rows {
                row.fill(
                    round,
                    topology
                        .is_present(row.slot)
                        .then(|| run.look(row.slot).fill),
                    grain,
                );
                if struck && run.episode().sites.binary_search(&row.slot).is_ok() {
                    row.struck.push(round);
                }
            }
        }
        for &slot in run.awake() {
            if let Some(row) =
                self.row_of[slot as usize].map(|row| &mut self.rows[usize::from(row)])
            {
                let changed = run.timer(slot).last_change == round;
                let together = topology
                    .neighbors(slot)
                    .iter()
                    .any(|&other| run.is_awake(other));
                row.wake(
                    Wake {
                        round,
                        changed,
                        together,
                    },
                    grain,
                );
                row.fill(round, Some(run.look(slot).fill), grain);
            }
        }
        let is_apart = |&last: &u64| round > last + 4 * grain;
        if run.ends_async_round() && self.round_ends.last().is_none_or(is_apart) {
            self.round_ends.push(round);
        }
        if run.converged_now() {
            self.convergences.push(round);
        }
    }

    /// Wake-ups of a stretch at rest follow from each node's period, with no need to run them.
    fn record_silent_rounds(&mut self, run: &Run, last: u64) {
        let grain = self.grain();
        let rhythm = |slot: Slot| (run.timer(slot).next_wake, run.period(slot).unwrap_or(1));
        for row in self
            .rows
            .iter_mut()
            .filter(|row| run.topology().is_present(row.slot))
        {
            let (mut round, period) = rhythm(row.slot);
            let neighbors: Vec<_> = run
                .topology()
                .neighbors(row.slot)
                .iter()
                .map(|&other| rhythm(other))
                .collect();
            while round <= last {
                let together = neighbors
                    .iter()
                    .any(|&(first, period)| round >= first && (round - first) % period == 0);
                row.wake(
                    Wake {
                        round,
                        changed: false,
                        together,
                    },
                    grain,
                );
                round += period * (grain / period + 1);
            }
        }
    }
}

impl ChartRow {
    fn fill(&mut self, round: u64, fill: Option<Fill>, grain: u64) {
        match self.fills.last_mut() {
            Some(last) if last.1 == fill => {}
            Some(last) if round - last.0 <= grain => last.1 = fill,
            _ => self.fills.push((round, fill)),
        }
    }

    fn wake(&mut self, wake: Wake, grain: u64) {
        match self.wakes.last_mut() {
            Some(last) if wake.round <= last.round + grain => {
                last.changed |= wake.changed;
                last.together |= wake.together;
            }
            _ => self.wakes.push(wake),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::library::{example, lesson};

    #[test]
    fn samples_are_what_a_walk_through_every_round_finds() {
        let faulty = lesson("sleeping").unwrap().parts.remove(0);
        for (scenario, to) in [
            (faulty.clone(), 130),
            (faulty, 5_000),
            (example("sensor-field").unwrap(), 700),
            (example("dijkstra-ring").unwrap(), 40),
        ] {
            let mut run = Run::new(&scenario).unwrap();
            let mut chart_data = ChartData::new(&run, &[0], 0, to);
            let mut cursor = run.fork();
            while !chart_data.is_complete() {
                chart_data.work(&mut cursor, 500);
            }
            let rounds: Vec<_> = chart_data.samples.iter().map(|it| it.round).collect();
            assert_eq!((rounds[0], rounds[rounds.len() - 1]), (0, to));
            assert!(run.event_rounds().all(|event| rounds.contains(&event.0)));
            for pair in chart_data.samples.windows(2) {
                let mut woken = 0;
                for round in pair[0].round + 1..=pair[1].round {
                    run.go_to(round);
                    woken += run
                        .topology()
                        .nodes()
                        .filter(|&it| run.is_awake(it))
                        .count();
                }
                let wrong = run.topology().nodes().filter_map(|it| run.flaw(it));
                let expected = Sample {
                    round: run.round(),
                    wrong: wrong.count(),
                    awake: woken as f64 / (pair[1].round - pair[0].round) as f64,
                    energy: run.wakeups().1 as f64,
                };
                assert_eq!(pair[1], expected);
            }
        }
    }
}
