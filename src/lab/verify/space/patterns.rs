//! Numbers the patterns of clocks on a small network.
//!
//! Nothing happens until some clock reaches 1, so only patterns with such a clock get a number. Each
//! stands for itself and for those that have all its clocks raised by the same amount.

use std::cmp::Ordering;

use super::ranges::{count_states, magnitude, nodes_make, state_digits};
use crate::engine::PreparedScenario;
use crate::error::{Result, bail};
use crate::lab::verify::memory::MAX_TABLE_BYTES;
use crate::numbers::counted;

/// Keeps every count of rounds and starts within 64 bits.
const MAX_SPAN: f64 = 1e18;
/// Some minutes of work.
const MOST_CONFIGURATIONS: u64 = 4_000_000_000;

/// All starts of a network that is small enough to verify.
#[derive(Clone, Debug)]
pub struct ClockPatterns {
    nodes: usize,
    longest: u64,
    /// The combinations of all nodes' variables.
    pub states: u64,
    /// Patterns go by the first node whose clock is 1. Node i's are `firsts[i]..firsts[i + 1]`.
    firsts: Vec<u64>,
}

impl ClockPatterns {
    /// Refuses a network that is too large.
    pub fn new(prepared: &PreparedScenario) -> Result<Self> {
        let (nodes, longest) = (
            prepared.topology.node_count(),
            prepared.description().longest_sleep,
        );
        let states = count_states(prepared);
        if let Some(firsts) = Self::firsts(nodes, states, longest) {
            return Ok(Self {
                nodes,
                longest,
                states,
                firsts,
            });
        }
        let each = state_digits(prepared) / nodes as f64;
        let starts = nodes as f64 * (each + libm::log10(longest as f64));
        let fits = |&count: &usize| {
            let states = libm::round(libm::pow(10.0, each * count as f64));
            Self::firsts(count, states as u64, longest).is_some()
        };
        bail!(
            "too large to verify: {} about {} starts; {} like these would fit. Use fewer nodes, \
             smaller ids or a shorter SP, or search for a worst case instead",
            nodes_make(
                nodes,
                &format!(
                    "{} states and {}",
                    magnitude(each),
                    counted(longest, "clock value")
                )
            ),
            magnitude(starts),
            counted((1..nodes).take_while(fits).count() as u64, "node"),
        );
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
        let fits = states <= MAX_TABLE_BYTES && size <= MOST_CONFIGURATIONS;
        (fits && size as f64 * longest as f64 <= MAX_SPAN).then_some(firsts)
    }

    /// Every combination of all variables and clocks.
    pub fn starts(&self) -> u64 {
        self.states * self.longest.pow(self.nodes as u32)
    }

    /// How many have a number.
    pub fn count(&self) -> u64 {
        self.firsts[self.nodes]
    }

    /// By how much all these clocks can be raised.
    pub fn slack(&self, clocks: &[u64]) -> u64 {
        self.longest - clocks.iter().copied().max().unwrap_or(1)
    }

    /// The least clock of a node, and how many it may have, when `first` is the first with clock 1.
    #[inline]
    fn clock_range(&self, slot: usize, first: usize) -> (u64, u64) {
        match slot.cmp(&first) {
            Ordering::Less => (2, self.longest - 1),
            Ordering::Equal => (1, 1),
            Ordering::Greater => (1, self.longest),
        }
    }

    /// The number of this pattern. The clocks are within range, and one of them is 1.
    #[inline]
    pub fn number(&self, clocks: &[u64]) -> u64 {
        let first = clocks.iter().position(|&clock| clock == 1).unwrap_or(0);
        let mut pattern = 0;
        for slot in (0..clocks.len()).rev() {
            let (least, count) = self.clock_range(slot, first);
            pattern = pattern * count + clocks[slot] - least;
        }
        self.firsts[first] + pattern
    }

    /// The inverse of [`number`](Self::number).
    pub fn clocks(&self, pattern: u64) -> Vec<u64> {
        let first = self.firsts.partition_point(|&from| from <= pattern) - 1;
        let mut rest = pattern - self.firsts[first];
        let clock = |slot| {
            let (least, count) = self.clock_range(slot, first);
            let clock = least + rest % count;
            rest /= count;
            clock
        };
        (0..self.nodes).map(clock).collect()
    }
}
