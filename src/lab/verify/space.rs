//! Numbers the configurations of a small network.
//!
//! Nothing happens until some clock reaches 1, so only configurations with such a clock get a number.
//! Each stands for itself and for the starts that have all its clocks raised by the same amount.

use super::MAX_BYTES;
use super::ranges::{Range, magnitude, state_digits};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::model::Values;
use crate::numbers::counted;

/// Keeps every count of rounds and starts within 64 bits.
const MAX_SPAN: f64 = 1e18;

/// The variables and clocks of all nodes, by slot.
#[derive(Clone, Debug, Default)]
pub struct GlobalState {
    pub values: Vec<Values>,
    pub clocks: Vec<u64>,
}

/// All starts of a network that is small enough to verify.
#[derive(Clone, Debug)]
pub struct Space {
    nodes: usize,
    /// By slot, and then by variable.
    ranges: Vec<Vec<Range>>,
    longest: u64,
    /// The combinations of all nodes' variables.
    states: u64,
    /// Clock patterns go by the first node whose clock is 1. Node i's are `firsts[i]..firsts[i + 1]`.
    firsts: Vec<u64>,
}

impl Space {
    /// Refuses a network that is too large.
    pub fn new(run: &Run) -> Result<Self> {
        let (nodes, longest) = (run.topology().node_count(), run.description().longest_sleep);
        let ranges_at = |slot| Range::all(run, slot);
        let sizes = run
            .topology()
            .nodes()
            .flat_map(ranges_at)
            .map(|range| range.size());
        let states = sizes.into_iter().try_fold(1u64, u64::checked_mul);
        let Some((states, firsts)) =
            states.and_then(|states| Some((states, Self::firsts(nodes, states, longest)?)))
        else {
            let each = state_digits(run) / nodes as f64;
            let starts = nodes as f64 * (each + libm::log10(longest as f64));
            let fits = |&count: &usize| {
                let states = libm::round(libm::pow(10.0, each * count as f64));
                Self::firsts(count, states as u64, longest).is_some()
            };
            bail!(
                "too large to verify: {nodes} nodes, each with {} states and {longest} clock values, \
                 make about {} starts, whose results would not fit in {} MiB; {} like these would. Use \
                 fewer nodes, smaller ids or a shorter SP, or search for a worst case instead",
                magnitude(each),
                magnitude(starts),
                MAX_BYTES >> 20,
                counted((1..nodes).take_while(fits).count() as u64, "node"),
            );
        };
        Ok(Self {
            nodes,
            ranges: run
                .topology()
                .nodes()
                .map(|slot| ranges_at(slot).collect())
                .collect(),
            longest,
            states,
            firsts,
        })
    }

    /// Works out the field of that name. Nothing if the space is too large.
    fn firsts(nodes: usize, states: u64, longest: u64) -> Option<Vec<u64>> {
        let count = u32::try_from(nodes).ok()?;
        let mut firsts = vec![0u64];
        for first in 0..count {
            let patterns = (longest - 1)
                .checked_pow(first)?
                .checked_mul(longest.checked_pow(count - 1 - first)?)?;
            firsts.push(firsts.last()?.checked_add(patterns)?);
        }
        let size = states.checked_mul(*firsts.last()?)?;
        let fits = size.checked_mul(8 + 4 * u64::from(count))? <= MAX_BYTES;
        (fits && size as f64 * longest as f64 <= MAX_SPAN).then_some(firsts)
    }

    /// Every combination of all variables and clocks.
    pub fn starts(&self) -> u64 {
        self.states * self.longest.pow(self.nodes as u32)
    }

    /// How many configurations have a number.
    pub(super) fn size(&self) -> usize {
        (self.states * self.firsts[self.nodes]) as usize
    }

    /// By how much all clocks of `configuration` can be raised.
    pub(super) fn slack(&self, configuration: &GlobalState) -> u64 {
        self.longest - configuration.clocks.iter().copied().max().unwrap_or(1)
    }

    /// The least clock of a node, and how many it may have, when `first` is the first with clock 1.
    fn clock_range(&self, slot: usize, first: usize) -> (u64, u64) {
        match slot.cmp(&first) {
            std::cmp::Ordering::Less => (2, self.longest - 1),
            std::cmp::Ordering::Equal => (1, 1),
            std::cmp::Ordering::Greater => (1, self.longest),
        }
    }

    /// `configuration` is within range, and some clock of it is 1.
    pub(super) fn number(&self, configuration: &GlobalState) -> usize {
        let first = configuration
            .clocks
            .iter()
            .position(|&clock| clock == 1)
            .unwrap_or(0);
        let mut pattern = 0;
        let mut state = 0;
        for slot in (0..self.nodes).rev() {
            let (least, count) = self.clock_range(slot, first);
            pattern = pattern * count + configuration.clocks[slot] - least;
            for (range, &value) in self.ranges[slot]
                .iter()
                .zip(&configuration.values[slot])
                .rev()
            {
                state = state * range.size() + range.index(value);
            }
        }
        ((self.firsts[first] + pattern) * self.states + state) as usize
    }

    /// The inverse of [`number`](Self::number).
    pub(super) fn load(&self, number: usize, configuration: &mut GlobalState) {
        configuration.values.resize(self.nodes, Values::default());
        configuration.clocks.resize(self.nodes, 1);
        let pattern = number as u64 / self.states;
        let mut state = number as u64 % self.states;
        let first = self.firsts.partition_point(|&from| from <= pattern) - 1;
        let mut pattern = pattern - self.firsts[first];
        for slot in 0..self.nodes {
            let (least, count) = self.clock_range(slot, first);
            configuration.clocks[slot] = least + pattern % count;
            pattern /= count;
            let values = &mut configuration.values[slot];
            values.clear();
            for range in &self.ranges[slot] {
                values.push(range.value(state % range.size()));
                state /= range.size();
            }
        }
    }
}
