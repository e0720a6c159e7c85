//! A stretch of a run, played in a few seconds however long it is.

use crate::engine::{Goal, Halt, Run};

/// The milliseconds that a round stays on screen when there is time to spare.
const FAULT_MS: f64 = 1_000.0;
const CHANGE_MS: f64 = 800.0;
const WAKE_MS: f64 = 600.0;
/// For the rounds in which all sleep: each of them, and at most all in a row.
const EMPTY_ROUND_MS: f64 = 110.0;
const EMPTY_STRETCH_MS: f64 = 500.0;
/// The most that all faults and changes get together, and all the rest.
const NOTABLE_MS: f64 = 3_400.0;
const QUIET_MS: f64 = 1_600.0;
/// Planning looks no further than this. The rest of the way goes by evenly.
const MOST_STOPS: usize = 400;
const PLANNING_BUDGET: u64 = 1_000_000;

/// A round on the way. Times are in milliseconds.
struct TourStop {
    round: u64,
    /// The time that it takes to get here from the stop before.
    approach: f64,
    stay: f64,
    is_notable: bool,
}

/// Which round is on screen when.
pub struct Tour {
    /// The first is where it begins.
    stops: Vec<TourStop>,
    end: u64,
}

/// Where a tour is at some moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TourPosition {
    pub round: u64,
    /// How long this round stays, unless the clocks are just running down.
    pub stay: Option<f64>,
}

impl Tour {
    /// From the run's round to `end`, lingering on faults and changes.
    pub fn plan(run: &Run, end: u64) -> Self {
        let mut cursor = run.fork();
        let limit = cursor.work_done() + PLANNING_BUDGET;
        let is_struck = |run: &Run| run.round() > 0 && run.episode().start == run.round();
        let mut stops = vec![TourStop {
            round: run.round(),
            approach: 0.0,
            stay: if is_struck(run) { FAULT_MS / 2.0 } else { 0.0 },
            is_notable: true,
        }];
        while cursor.round() < end && stops.len() < MOST_STOPS && cursor.work_done() < limit {
            let from = cursor.round();
            let round = cursor.next_activity().min(end);
            if cursor.pursue(Goal::Round(round), PLANNING_BUDGET) != Halt::Reached {
                break;
            }
            let has_changed = |&slot: &_| cursor.timer(slot).last_change == round;
            let (stay, is_notable) = match cursor.awake() {
                _ if is_struck(&cursor) => (FAULT_MS, true),
                awake if awake.iter().any(has_changed) => (CHANGE_MS, true),
                [] => (0.0, false),
                _ => (WAKE_MS, false),
            };
            stops.push(TourStop {
                round,
                approach: ((round - from - 1) as f64 * EMPTY_ROUND_MS).min(EMPTY_STRETCH_MS),
                stay,
                is_notable,
            });
        }
        hurry(&mut stops);
        if stops.last().is_some_and(|last| last.round < end) {
            stops.push(TourStop {
                round: end,
                approach: QUIET_MS,
                stay: 0.0,
                is_notable: false,
            });
        }
        Self { stops, end }
    }

    pub fn end(&self) -> u64 {
        self.end
    }

    /// Nothing once the tour is over.
    pub fn moment(&self, mut time: f64) -> Option<TourPosition> {
        let mut from = self.stops.first()?.round;
        for stop in &self.stops {
            if time < stop.approach {
                let empty_rounds = (stop.round - from - 1) as f64;
                let round = from + 1 + (empty_rounds * time / stop.approach) as u64;
                return Some(TourPosition { round, stay: None });
            }
            time -= stop.approach;
            if time < stop.stay {
                // Nothing follows the last round, so its wake-ups need not hurry.
                let stay = if stop.round == self.end {
                    CHANGE_MS
                } else {
                    stop.stay
                };
                return Some(TourPosition {
                    round: stop.round,
                    stay: Some(stay),
                });
            }
            time -= stop.stay;
            from = stop.round;
        }
        None
    }
}

/// Fits the stops into the time. The quiet ones never take any from the notable.
fn hurry(stops: &mut [TourStop]) {
    let mut notable = 0.0;
    let mut quiet = 0.0;
    for stop in &*stops {
        quiet += stop.approach;
        if stop.is_notable {
            notable += stop.stay;
        } else {
            quiet += stop.stay;
        }
    }
    let notable_scale = (NOTABLE_MS / notable).min(1.0);
    let quiet_scale = (QUIET_MS / quiet).min(1.0);
    for stop in stops {
        stop.approach *= quiet_scale;
        stop.stay *= if stop.is_notable {
            notable_scale
        } else {
            quiet_scale
        };
    }
}
