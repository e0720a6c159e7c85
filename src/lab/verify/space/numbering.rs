//! The variables of all nodes of a small network, as one number whose digits are the nodes' states.
//!
//! What a node does depends only on its closed neighborhood, which has far fewer states than the network.
//! So those are numbered too, and the rules are run once for each.

use super::ConfigIndex;
use super::ranges::ValueRange;
use crate::engine::PreparedScenario;
use crate::model::{Value, Values};

/// The variables of one node, as a number from 0.
pub type LocalState = u32;
/// A node together with a state of its closed neighborhood: an index into the tables.
pub type NeighborhoodKey = u32;

/// A node is tabulated if its closed neighborhood has at most so many states.
const MOST_TABULATED: u32 = 1 << 20;
/// The key of every other node. Nothing is kept under it.
pub const UNTABULATED: NeighborhoodKey = 0;

/// One node's digit of the index.
struct Digit {
    ranges: Vec<ValueRange>,
    /// How many local states it has.
    base: u32,
    /// What it is worth in the index.
    weight: ConfigIndex,
    /// The slots whose keys depend on it, and what it is worth in each.
    readers: Vec<(usize, NeighborhoodKey)>,
}

/// Stands at one state of the network, and keeps its index and each node's key up to date.
pub struct Numbering {
    digits: Vec<Digit>,
    size: ConfigIndex,
    key_count: usize,
    index: ConfigIndex,
    /// Both are by slot.
    states: Vec<LocalState>,
    keys: Vec<NeighborhoodKey>,
}

impl Numbering {
    /// Stands at 0. The network's states must fit a [`ConfigIndex`].
    pub fn new(prepared: &PreparedScenario) -> Self {
        let topology = &prepared.topology;
        let mut digits: Vec<Digit> = Vec::new();
        let mut size = 1;
        for slot in topology.nodes() {
            let ranges: Vec<ValueRange> = ValueRange::all(prepared, slot).collect();
            let base = ranges.iter().map(ValueRange::size).product::<u64>() as u32;
            digits.push(Digit {
                ranges,
                base,
                weight: size,
                readers: Vec::new(),
            });
            size *= base;
        }

        let mut keys = vec![UNTABULATED; digits.len()];
        let mut key_count = 1;
        for slot in topology.nodes() {
            let around = || topology.neighbors(slot).iter().chain([&slot]);
            let states: u32 = around().map(|&it| digits[it as usize].base).product();
            // Without clocks and claims, each state of the whole network is looked at only once.
            let comes_up_once = states == size
                && !prepared.model.stores_clocks()
                && prepared.scenario.algorithm.claims().is_empty();
            if states > MOST_TABULATED || comes_up_once {
                continue;
            }
            let mut weight = 1;
            for &member in around() {
                let member = &mut digits[member as usize];
                member.readers.push((slot as usize, weight));
                weight *= member.base;
            }
            keys[slot as usize] = key_count as NeighborhoodKey;
            key_count += states as usize;
        }
        Self {
            states: vec![0; digits.len()],
            digits,
            size,
            key_count,
            index: 0,
            keys,
        }
    }

    /// How many states the network has.
    pub fn size(&self) -> ConfigIndex {
        self.size
    }

    /// How many entries a table needs, to have one for each key.
    pub fn key_count(&self) -> usize {
        self.key_count
    }

    pub fn index(&self) -> ConfigIndex {
        self.index
    }

    pub fn states(&self) -> &[LocalState] {
        &self.states
    }

    pub fn keys(&self) -> &[NeighborhoodKey] {
        &self.keys
    }

    /// What it would add to the index, wrapping, to give the node this state.
    #[inline]
    pub fn shift(&self, slot: usize, state: LocalState) -> ConfigIndex {
        let change = state.wrapping_sub(self.states[slot]);
        change.wrapping_mul(self.digits[slot].weight)
    }

    /// Sets a node's state, and gives what it was.
    #[inline]
    pub fn replace(&mut self, slot: usize, state: LocalState) -> LocalState {
        self.index = self.index.wrapping_add(self.shift(slot, state));
        let old = std::mem::replace(&mut self.states[slot], state);
        let change = state.wrapping_sub(old);
        for &(reader, weight) in &self.digits[slot].readers {
            let key = &mut self.keys[reader];
            *key = key.wrapping_add(change.wrapping_mul(weight));
        }
        old
    }

    /// Goes to the next index, or after the last to 0.
    #[inline]
    pub fn count_up(&mut self) {
        for slot in 0..self.digits.len() {
            let next = self.states[slot] + 1;
            if next < self.digits[slot].base {
                self.replace(slot, next);
                return;
            }
            self.replace(slot, 0);
        }
    }

    pub fn go_to(&mut self, index: ConfigIndex) {
        let mut rest = index;
        for slot in 0..self.digits.len() {
            // A search mostly moves to an index that differs only in its low digits.
            if self.index == index {
                break;
            }
            let base = self.digits[slot].base;
            self.replace(slot, rest % base);
            rest /= base;
        }
    }

    /// The node's present variables.
    pub fn values(&self, slot: usize) -> Values {
        let mut state = self.states[slot];
        let mut values = Values::new();
        for range in &self.digits[slot].ranges {
            let size = range.size() as u32;
            values.push(range.value((state % size).into()));
            state /= size;
        }
        values
    }

    /// The state in which the node has these variables.
    pub fn state_of(&self, slot: usize, values: &[Value]) -> LocalState {
        let pairs = self.digits[slot].ranges.iter().zip(values).rev();
        let state = pairs.fold(0, |state, (range, &value)| {
            state * range.size() + range.index(value)
        });
        state as LocalState
    }
}
