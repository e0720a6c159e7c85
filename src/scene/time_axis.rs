//! Rounds to pixels. The scale is even, except that long stretches with no wake-up are folded away.

use super::ChartData;

const FOLD_WIDTH: f64 = 34.0;
const MAX_FOLDS: usize = 8;

/// The map between rounds and pixels.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TimeAxis {
    /// Rounds and their pixels, with straight lines between. Every second stretch is a fold.
    knots: Vec<(u64, f64)>,
    /// Pixels to a round, outside the folds.
    pub scale: f64,
}

impl TimeAxis {
    /// An axis between the pixels `left` and `right`. It folds only once the chronicle is whole.
    pub fn new(chart_data: &ChartData, left: f64, right: f64, may_fold: bool) -> Self {
        let room = ((right - left) / (4.0 * FOLD_WIDTH)) as usize;
        let folds = if may_fold && chart_data.known >= Some(chart_data.to) {
            folds(chart_data, room.min(MAX_FOLDS))
        } else {
            Vec::new()
        };
        let open =
            chart_data.to - chart_data.from - folds.iter().map(|(from, to)| to - from).sum::<u64>();
        let scale = (right - left - FOLD_WIDTH * folds.len() as f64).max(1.0) / open as f64;
        let mut knots = vec![(chart_data.from, left)];
        let mut last = (chart_data.from, left);
        for (from, to) in folds {
            let x = last.1 + (from - last.0) as f64 * scale;
            last = (to, x + FOLD_WIDTH);
            knots.extend([(from, x), last]);
        }
        knots.push((chart_data.to, right.max(left + 1.0)));
        Self { knots, scale }
    }

    /// Rounds outside the axis fall on its ends.
    pub fn x(&self, round: u64) -> f64 {
        let stretch = self
            .knots
            .windows(2)
            .find(|pair| round <= pair[1].0 && pair[0].0 < pair[1].0);
        match stretch {
            Some(&[(from, left), (to, right)]) => {
                left + (right - left) * round.saturating_sub(from) as f64 / (to - from) as f64
            }
            _ => self.knots.last().map_or(0.0, |knot| knot.1),
        }
    }

    /// The round nearest to a pixel.
    pub fn round(&self, x: f64) -> u64 {
        match self
            .knots
            .windows(2)
            .find(|pair| x <= pair[1].1 && pair[0].1 < pair[1].1)
        {
            Some(&[(from, left), (to, right)]) => {
                from + ((x - left) / (right - left) * (to - from) as f64).round() as u64
            }
            _ => self.knots.last().map_or(0, |knot| knot.0),
        }
    }

    pub fn shows(&self, round: u64) -> bool {
        self.knots
            .first()
            .zip(self.knots.last())
            .is_some_and(|(first, last)| (first.0..=last.0).contains(&round))
    }

    /// The first and last round of each fold.
    pub fn folds(&self) -> impl Iterator<Item = (u64, u64)> + '_ {
        self.knots
            .windows(2)
            .skip(1)
            .step_by(2)
            .map(|pair| (pair[0].0, pair[1].0))
    }

    /// Round numbers to label, at least `gap` pixels apart.
    pub fn ticks(&self, gap: f64) -> Vec<u64> {
        let steps = (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let step = steps
            .into_iter()
            .find(|&step| step as f64 * self.scale >= gap)
            .unwrap_or(u64::MAX);
        let mut ticks: Vec<u64> = Vec::new();
        for open in self.knots.chunks_exact(2) {
            for multiple in open[0].0.div_ceil(step)..=open[1].0 / step {
                if ticks
                    .last()
                    .is_none_or(|&last| self.x(multiple * step) - self.x(last) >= 0.99 * gap)
                {
                    ticks.push(multiple * step);
                }
            }
        }
        ticks
    }
}

/// The gaps that dwarf the rest, in order.
fn folds(chart_data: &ChartData, most: usize) -> Vec<(u64, u64)> {
    let mut rounds = vec![chart_data.from, chart_data.to];
    for row in &chart_data.rows {
        rounds.extend(
            row.wakes
                .iter()
                .map(|wake| wake.round)
                .chain(row.fills.iter().map(|fill| fill.0))
                .chain(row.struck.clone()),
        );
    }
    rounds.sort_unstable();
    rounds.dedup();
    let mut lengths: Vec<u64> = rounds.windows(2).map(|pair| pair[1] - pair[0]).collect();
    lengths.sort_unstable();
    // Folding the `count` longest pays if each is a good part of what then stays open.
    let pays = |&count: &usize| {
        let (kept, folded) = lengths.split_at(lengths.len() - count);
        let longest_kept = kept.last().copied().unwrap_or(1);
        folded[0] >= 40
            && folded[0] >= 3 * longest_kept / 2
            && folded[0] > kept.iter().sum::<u64>() / 2
    };
    let Some(count) = (1..=most.min(lengths.len())).rev().find(pays) else {
        return Vec::new();
    };
    let (kept, folded) = lengths.split_at(lengths.len() - count);
    let margin = (kept.iter().sum::<u64>() / 30).max(2);
    let gaps = rounds
        .windows(2)
        .filter(|pair| pair[1] - pair[0] >= folded[0]);
    gaps.map(|pair| (pair[0] + margin, pair[1] - margin))
        .collect()
}
