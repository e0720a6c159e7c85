//! Which rounds and rows the wake chart shows.

use super::recorder::Horizon;
use crate::app::document::Workbench;
use crate::limits::MAX_ROUND;
use crate::network::Slot;

const FEWEST_ROUNDS: f64 = 6.0;
/// Where the future is hidden, the chart shows so many rounds, doubled as often as the run needs.
const FIRST_PAGE: u64 = 20;

/// The user's choice of rounds and rows, or else a good one.
#[derive(Default)]
pub struct ChartWindow {
    chosen: Option<(u64, u64)>,
    first_row: usize,
    /// The round in which the window last followed the run.
    followed: u64,
}

impl ChartWindow {
    pub fn chosen_rounds(&self) -> Option<(u64, u64)> {
        self.chosen
    }

    pub fn fit(&mut self) {
        self.chosen = None;
        self.first_row = 0;
    }

    pub fn hold(&mut self, rounds: (u64, u64)) {
        self.chosen = Some(rounds);
    }

    pub fn scroll_rows(&mut self, rows: isize) {
        self.first_row = self.first_row.saturating_add_signed(rows);
    }

    /// Scales the rounds in view about `pivot`.
    pub fn zoom(&mut self, (from, to): (u64, u64), pivot: u64, factor: f64) {
        let span = (to - from) as f64;
        let scaled = span * factor;
        let wanted = if factor > 1.0 {
            scaled.ceil()
        } else {
            scaled.floor()
        };
        let wanted = wanted.clamp(FEWEST_ROUNDS, MAX_ROUND as f64);
        let pivot = pivot.clamp(from, to);
        self.choose(pivot as f64 - (pivot - from) as f64 * wanted / span, wanted);
    }

    /// Moves the rounds in view by a share of their length, and at least by one.
    pub fn shift(&mut self, (from, to): (u64, u64), share: f64) {
        let span = (to - from) as f64;
        let rounds = (share * span).abs().ceil().copysign(share);
        self.choose(
            from as f64 + rounds,
            span.clamp(FEWEST_ROUNDS, MAX_ROUND as f64),
        );
    }

    fn choose(&mut self, from: f64, span: f64) {
        let from = (from.round() as u64).min(MAX_ROUND - span as u64);
        self.chosen = Some((from, from + span as u64));
    }

    /// The user's choice while the run is within it; else all up to the horizon; else a page around now.
    /// With no horizon to go by, the rounds in view tell nothing of what is to come.
    pub fn rounds(&mut self, workbench: &Workbench, horizon: Option<Horizon>) -> (u64, u64) {
        let round = workbench.round();
        let has_moved = std::mem::replace(&mut self.followed, round) != round;
        if let Some((from, to)) = &mut self.chosen {
            if has_moved && !(*from..=*to).contains(&round) {
                let span = *to - *from;
                let behind = if round < *from {
                    span - span / 8
                } else {
                    span / 8
                };
                *from = round.saturating_sub(behind);
                *to = *from + span;
            }
            return (*from, *to);
        }

        let Some(Horizon { end, rhythm }) = horizon else {
            let reach = workbench.player().tour_end().unwrap_or(round);
            let pages = (reach + reach / 16) / FIRST_PAGE + 1;
            return (0, FIRST_PAGE * pages.next_power_of_two());
        };
        let captions = &workbench.run().scenario().captions;
        let last_caption = captions.iter().map(|it| it.round).max().unwrap_or(0);
        let told = if end == 0 {
            rhythm
        } else {
            end + (end / 5).max(4)
        };
        let told = told.max(last_caption + last_caption / 10);
        if round <= told {
            (0, told)
        } else if round <= told + rhythm {
            (0, told + rhythm)
        } else {
            let page = round - (round - told) % rhythm;
            (page.saturating_sub(rhythm / 8), page + rhythm + rhythm / 8)
        }
    }

    /// All rows if they fit. Otherwise the selected node and its neighbors lead, and the rest scroll.
    pub fn rows(&mut self, workbench: &Workbench, capacity: usize) -> Vec<Slot> {
        let topology = workbench.topology();
        let count = topology.slot_count();
        let mut leading = Vec::new();
        if let Some(slot) = workbench.inspected().filter(|_| count > capacity) {
            let near = [slot]
                .into_iter()
                .chain(topology.neighbors(slot).iter().copied());
            leading.extend(near.take(capacity - capacity / 3));
        }
        let room = capacity - leading.len();
        self.first_row = self.first_row.min(count.saturating_sub(room));
        let rest: Vec<Slot> = (self.first_row as Slot..count as Slot)
            .filter(|slot| !leading.contains(slot))
            .take(room)
            .collect();
        [leading, rest].concat()
    }
}
