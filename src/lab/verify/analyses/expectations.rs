//! What does each converging start cost on average, against the adversary who makes that most?
//!
//! A configuration's expected cost V is the most, over its gambles, of the gamble's own cost and the mean of
//! V over its targets. Components come after those that they lead to. In one that has cycles, the values are
//! worked out again and again, each from the latest of the others.
//!
//! # Why the result is right
//!
//! Take any values v, and let δ be the most by which working one out again would change it. Adding up those
//! changes along a run shows that v and V differ by at most δ times the expected number of steps: the
//! adversary that is best for V bounds V from above, and the one that is best for v bounds it from below.
//! Each step costs at least 1, so V lies between v / (1 + δ) and v / (1 − δ). With clocks, at least one
//! round in every L has a wake-up, if L is the longest sleep, so for energy the same holds with L·δ.
//!
//! After a sweep, δ is at most the largest change that the sweep made. This holds however the values came
//! about, so a guess at where they are heading can only save time.

use crate::error::{Result, bail};
use crate::lab::verify::memory::Memory;
use crate::lab::verify::space::{ConfigIndex, GambleCache, NetworkSpace, Space};

/// Each value is right to this part of itself.
const PRECISION: f64 = 2e-7;
/// A change is trusted only if it is more than this part of its value, which is well above any rounding.
const RESOLUTION: f64 = 1e-14;

/// The steps or rounds, and the moves or wake-ups.
type Costs = [f64; 2];

/// How the values of one measure are settling in the present component.
#[derive(Clone, Copy, Default)]
struct Trend {
    /// In this sweep.
    largest_change: f64,
    /// The sums of each change times the one before it, and of that one squared.
    products: f64,
    squares: f64,
    /// By how much the changes shrank in the sweep before.
    ratio: f64,
    /// The largest change before the last leap.
    leapt_at: Option<f64>,
}

impl Trend {
    /// Ends a sweep. If changes shrink by a steady ratio, it tells how many times the last are still to come.
    fn leap(&mut self) -> f64 {
        let Self {
            largest_change,
            leapt_at,
            ..
        } = *self;
        let ratio = self.products / self.squares;
        let is_steady = ratio < 1.0 && (ratio - self.ratio).abs() < 0.05 * (1.0 - ratio);
        // Sweeps always settle in the end, so leaps that gain nothing must not go on disturbing them.
        let leaps = is_steady && leapt_at.is_none_or(|it| largest_change < it / 2.0);
        *self = match leaps {
            true => Self {
                ratio: f64::NAN,
                leapt_at: Some(largest_change),
                ..Self::default()
            },
            false => Self {
                ratio,
                leapt_at,
                ..Self::default()
            },
        };
        if leaps { ratio / (1.0 - ratio) } else { 0.0 }
    }
}

pub struct Expectations {
    /// By configuration.
    values: Vec<Costs>,
    /// The changes that are small enough.
    tolerances: Costs,
    /// Of the component that is being solved, each with its last change.
    members: Vec<(ConfigIndex, Costs)>,
    is_cyclic: bool,
    /// The present sweep has dealt with the members before this one.
    next: usize,
    trends: [Trend; 2],
    gambles: GambleCache,
    /// These two are over the configurations that are solved. The worst come with their starts.
    pub sums: Costs,
    pub worst: [(f64, ConfigIndex); 2],
    /// Whether the adversary has several gambles to choose from in any of those.
    pub has_choice: bool,
    memory: Memory,
}

impl Expectations {
    pub const BYTES_EACH: usize = size_of::<Costs>();

    pub fn new(space: &NetworkSpace, memory: &Memory) -> Result<Self> {
        let longest_sleep = match space.has_clocks() {
            true => space.variables.prepared.description().longest_sleep,
            false => 1,
        };
        Ok(Self {
            values: memory.table(space.size() as usize, [0.0; 2])?,
            tolerances: [PRECISION, PRECISION / longest_sleep as f64],
            members: Vec::new(),
            is_cyclic: false,
            next: 0,
            trends: Default::default(),
            gambles: GambleCache::default(),
            sums: [0.0; 2],
            worst: [(f64::MIN, 0); 2],
            has_choice: false,
            memory: memory.clone(),
        })
    }

    /// Of a configuration that is solved.
    pub fn steps_from(&self, index: ConfigIndex) -> f64 {
        self.values[index as usize][0]
    }

    /// Takes in a configuration that costs nothing more.
    #[inline]
    pub fn goal(&mut self, index: ConfigIndex) {
        self.count(index);
    }

    /// The component must hold no end component, and all that it leads to must be solved.
    pub fn begin(&mut self, members: &[ConfigIndex], is_cyclic: bool) -> Result<()> {
        self.memory.reserve(&mut self.members, members.len())?;
        self.members
            .extend(members.iter().map(|&it| (it, [0.0; 2])));
        self.gambles.clear();
        (self.is_cyclic, self.trends) = (is_cyclic, Default::default());
        Ok(())
    }

    #[inline]
    pub fn is_busy(&self) -> bool {
        !self.members.is_empty()
    }

    /// Works out one value again.
    pub fn advance(&mut self, space: &mut NetworkSpace) -> Result<()> {
        let (index, last_changes) = self.members[self.next];
        let (mut most, mut gambles): (Costs, u64) = ([0.0; 2], 0);
        self.gambles.each(space, self.next, index, |gamble| {
            let mut costs = [1.0, f64::from(gamble.movers.count_ones())];
            for (&target, &probability) in gamble.targets.iter().zip(gamble.probabilities) {
                let [steps, moves] = self.values[target as usize];
                costs = [
                    costs[0] + probability * steps,
                    costs[1] + probability * moves,
                ];
            }
            most = [most[0].max(costs[0]), most[1].max(costs[1])];
            gambles += 1;
        })?;
        self.has_choice |= gambles > 1;
        let before = std::mem::replace(&mut self.values[index as usize], most);
        for (measure, trend) in self.trends.iter_mut().enumerate() {
            let (change, last) = (most[measure] - before[measure], last_changes[measure]);
            self.members[self.next].1[measure] = change;
            trend.largest_change = trend.largest_change.max(change.abs());
            trend.products += change * last;
            trend.squares += last * last;
        }
        self.next += 1;
        if self.next == self.members.len() {
            self.next = 0;
            self.end_sweep()?;
        }
        Ok(())
    }

    fn end_sweep(&mut self) -> Result<()> {
        let first = self.values[self.members[0].0 as usize];
        let limits = [0, 1].map(|it| self.tolerances[it].max(RESOLUTION * first[it]));
        let is_settled = |measure: usize| self.trends[measure].largest_change <= limits[measure];
        if self.is_cyclic && !(is_settled(0) && is_settled(1)) {
            let leaps = self.trends.each_mut().map(Trend::leap);
            for (index, changes) in self.members.iter().filter(|_| leaps != [0.0; 2]) {
                let values = &mut self.values[*index as usize];
                *values = [0, 1].map(|it| values[it] + leaps[it] * changes[it]);
            }
            return Ok(());
        }
        while let Some((index, _)) = self.members.pop() {
            let values = self.values[index as usize];
            if self.is_cyclic && (0..2).any(|it| RESOLUTION * values[it] > self.tolerances[it]) {
                bail!(
                    "too large to verify: the expected cost is too high to be worked out to six digits"
                );
            }
            self.count(index);
        }
        Ok(())
    }

    #[inline]
    fn count(&mut self, index: ConfigIndex) {
        for (measure, value) in self.values[index as usize].into_iter().enumerate() {
            self.sums[measure] += value;
            if value > self.worst[measure].0 {
                self.worst[measure] = (value, index);
            }
        }
    }
}
