//! Moving through time: stepping, seeking in slices, and Play.

use super::app::App;
use super::browser;
use crate::engine::{DEFAULT_BUDGET, Goal, Halt, Run};
use crate::numbers::grouped;

/// Steps between looks at the clock.
pub const SLICE: u64 = 20_000;
/// At normal speed: the time from one wake-up to the next, and from one round to the next.
const BEAT_MS: f64 = 1_100.0;
const ROUND_MS: f64 = 250.0;
/// The share of a beat for which a wake-up stays on screen, before the clocks run down.
const DWELL: f64 = 0.55;
/// In a larger network a beat covers many wake-ups, or nothing would seem to happen.
const ONE_BY_ONE: usize = 40;

pub const SPEEDS: [(f64, &str); 7] = [
    (0.25, "¼×"),
    (0.5, "½×"),
    (1.0, "1×"),
    (2.0, "2×"),
    (4.0, "4×"),
    (16.0, "16×"),
    (64.0, "64×"),
];

struct Pursuit {
    goal: Goal,
    from: u64,
    /// The run's count of steps at which the work budget is spent.
    limit: u64,
}

struct Playing {
    last_frame: f64,
    /// Time in hand, in beats or in rounds.
    credit: f64,
    /// The round at which this beat began.
    beat_round: u64,
    /// The rounds of the last few frames, oldest first.
    trail: [u64; 6],
}

pub struct Player {
    playing: Option<Playing>,
    pursuit: Option<Pursuit>,
    /// An index into [`SPEEDS`].
    pub speed: usize,
    /// Give every round the same time, empty or not.
    pub true_pace: bool,
}

impl Default for Player {
    fn default() -> Self {
        Self {
            playing: None,
            pursuit: None,
            speed: 2,
            true_pace: false,
        }
    }
}

impl Player {
    pub fn is_playing(&self) -> bool {
        self.playing.is_some()
    }

    pub fn is_busy(&self) -> bool {
        self.playing.is_some() || self.pursuit.is_some()
    }

    pub fn pause(&mut self) {
        (self.playing, self.pursuit) = (None, None);
    }

    /// The round that the run is still on its way to.
    pub fn destination(&self) -> Option<u64> {
        match self.pursuit.as_ref()?.goal {
            Goal::Round(round) => Some(round),
            _ => None,
        }
    }

    /// While a large network plays, the round after which wake-ups still glow.
    pub fn afterglow(&self, run: &Run) -> Option<u64> {
        let trail = self
            .playing
            .as_ref()
            .filter(|_| run.topology().node_count() > ONE_BY_ONE)?
            .trail;
        Some(trail[if self.speed > 3 { 4 } else { 0 }])
    }
}

impl App {
    pub fn toggle_play(&mut self) {
        let (was_playing, round) = (self.player.is_playing(), self.bench.run.round());
        self.player.pause();
        if !was_playing {
            self.player.playing = Some(Playing {
                last_frame: browser::now(),
                credit: DWELL,
                beat_round: round,
                trail: [round; 6],
            });
        }
    }

    pub fn head_for(&mut self, goal: Goal) {
        let run = &self.bench.run;
        self.player.playing = None;
        self.player.pursuit = Some(Pursuit {
            goal,
            from: run.round(),
            limit: run.steps() + DEFAULT_BUDGET,
        });
    }

    pub fn go_to(&mut self, round: u64) {
        self.head_for(Goal::Round(round));
    }

    /// The round on screen, or the one about to be.
    pub fn round(&self) -> u64 {
        self.player.destination().unwrap_or(self.bench.run.round())
    }

    pub fn next_round(&mut self) {
        self.go_to(self.round() + 1);
    }

    pub fn back(&mut self) {
        self.go_to(self.round().saturating_sub(1));
    }

    pub fn restart(&mut self) {
        self.go_to(0);
    }

    pub fn next_wake(&mut self) {
        self.head_for(Goal::WakeAfter(self.bench.run.round()));
    }

    pub fn previous_wake(&mut self) {
        let run = &mut self.bench.run;
        run.pursue(Goal::Round(run.round().saturating_sub(1)), 1_000 * SLICE);
        let latest = run
            .topology()
            .nodes()
            .map(|slot| run.timer(slot).last_wake)
            .fold(run.episode().start, u64::max);
        self.go_to(latest);
    }

    pub fn next_change(&mut self) {
        self.head_for(Goal::ChangeAfter(self.bench.run.round()));
    }

    /// From a legitimate round, goes on to the recovery from the next event.
    pub fn run_to_legitimate(&mut self) {
        let run = &self.bench.run;
        self.head_for(Goal::LegitimateFrom(
            run.next_event()
                .filter(|_| run.is_legitimate())
                .unwrap_or(run.round()),
        ));
    }

    pub fn pursuit_progress(&self) -> Option<(String, Option<f64>)> {
        let (pursuit, round) = (self.player.pursuit.as_ref()?, self.bench.run.round());
        let from = if round < pursuit.from {
            0
        } else {
            pursuit.from
        };
        let share = self
            .player
            .destination()
            .map(|to| (round - from) as f64 / to.saturating_sub(from).max(1) as f64);
        Some((format!("Running: round {}…", grouped(round)), share))
    }

    pub fn pursue(&mut self, deadline: f64) {
        self.play(deadline);
        while let Some(Pursuit { goal, limit, .. }) = self.player.pursuit {
            let halt = self.bench.run.pursue(goal, SLICE);
            if halt != Halt::Budget || self.bench.run.steps() >= limit {
                self.player.pursuit = None;
                self.report_halt(goal, halt);
            } else if browser::now() > deadline {
                break;
            }
        }
    }

    fn report_halt(&mut self, goal: Goal, halt: Halt) {
        match halt {
            Halt::Reached => {}
            Halt::Livelock(period) => {
                self.notify(format!(
                    "Livelock: this run repeats itself with a period of {} rounds, and never converges.",
                    grouped(period)
                ));
            }
            Halt::Silent => {
                self.notify("No variable will ever change: the network is legitimate, and silent.")
            }
            Halt::Horizon => self.notify("This is the last round that Cicada can count."),
            Halt::Budget => {
                let (round, budget) = (grouped(self.bench.run.round()), grouped(DEFAULT_BUDGET));
                let text = format!(
                    "Stopped at round {round}: the work budget of {budget} steps is spent."
                );
                self.offer(text, "Keep going", move |app| app.head_for(goal));
            }
        }
    }

    fn play(&mut self, deadline: f64) {
        let (run, speed) = (&mut self.bench.run, SPEEDS[self.player.speed].0);
        let Some(playing) = &mut self.player.playing else {
            return;
        };
        let now = browser::now();
        // A hidden tab gets no frames, and must not race to catch up afterwards.
        let elapsed = (now - std::mem::replace(&mut playing.last_frame, now)).min(250.0) * speed;
        playing.trail.rotate_left(1);
        playing.trail[5] = run.round();
        if self.player.true_pace {
            playing.credit += elapsed / ROUND_MS;
            run.pursue(Goal::Round(run.round() + playing.credit as u64), 50 * SLICE);
            (playing.credit, playing.beat_round) = (playing.credit.fract(), run.round());
            return;
        }
        let nodes = run.topology().node_count();
        let stride = if nodes <= ONE_BY_ONE {
            1.0
        } else {
            nodes as f64 / 5.0
        };
        playing.credit = (playing.credit + elapsed / BEAT_MS).min(1.0 + speed);
        for count in 1.. {
            let cost = if stride == 1.0 {
                1.0
            } else {
                (run.awake().len().max(1) as f64 / stride).min(0.5)
            };
            if playing.credit < cost || (count % 64 == 0 || cost > 0.1) && browser::now() > deadline
            {
                break;
            }
            playing.credit -= cost;
            run.pursue(Goal::WakeAfter(run.round()), u64::MAX);
            playing.beat_round = run.round();
        }
        if stride == 1.0 && !self.reduced_motion {
            let gap = run.next_activity() - playing.beat_round;
            let passed = ((playing.credit - DWELL) / (1.0 - DWELL) * gap as f64) as u64;
            run.go_to((playing.beat_round + passed.min(gap - 1)).max(run.round()));
        }
    }
}
