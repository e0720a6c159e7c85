//! Keeps the costs of the configurations that runs have passed through.
//!
//! Where there is no room for all, a later one takes the place of an earlier. That loses little: starts
//! are tried in order, and those whose runs meet differ in few variables.

use crate::error::Result;
use crate::lab::verify::memory::Memory;

// In place of a number of rounds.
pub const NEVER: u64 = u64::MAX;
pub const STUCK: u64 = u64::MAX - 1;

/// An entry begins with a tag, which is 0 while it is empty, and the two halves of its rounds.
const HEAD: usize = 3;

/// What a configuration takes to converge.
pub struct Cost {
    pub rounds: u64,
    /// By slot.
    pub wakes: Vec<u32>,
}

impl Cost {
    /// Nothing if it never converges.
    pub fn finite_rounds(&self) -> Option<u64> {
        (self.rounds < STUCK).then_some(self.rounds)
    }
}

/// A configuration's low bits are its place, and the others its tag.
pub struct Memo {
    words: Vec<u32>,
    words_each: usize,
    place_bits: u32,
}

impl Memo {
    /// It takes at most so many bytes.
    pub fn new(configurations: u64, nodes: usize, bytes: u64, memory: &Memory) -> Result<Self> {
        let words_each = HEAD + nodes;
        let place_bits = (bytes / (words_each * size_of::<u32>()) as u64).ilog2();
        let entries = configurations.min(1 << place_bits) as usize;
        Ok(Self {
            words: memory.table(entries * words_each, 0)?,
            words_each,
            place_bits,
        })
    }

    /// A configuration's entry, and the tag that this has if it is the configuration's own.
    #[inline]
    fn entry(&mut self, configuration: u64) -> (&mut [u32], u32) {
        let place = (configuration & ((1 << self.place_bits) - 1)) as usize;
        let tag = (configuration >> self.place_bits) as u32 + 1;
        let first = place * self.words_each;
        (&mut self.words[first..first + self.words_each], tag)
    }

    /// Tells whether the configuration is known, and if so fills in `cost`.
    #[inline]
    pub fn recall(&mut self, configuration: u64, cost: &mut Cost) -> bool {
        let (entry, tag) = self.entry(configuration);
        if entry[0] != tag {
            return false;
        }
        cost.rounds = u64::from(entry[1]) << 32 | u64::from(entry[2]);
        cost.wakes.copy_from_slice(&entry[HEAD..]);
        true
    }

    #[inline]
    pub fn keep(&mut self, configuration: u64, cost: &Cost) {
        let (entry, tag) = self.entry(configuration);
        entry[0] = tag;
        entry[1] = (cost.rounds >> 32) as u32;
        entry[2] = cost.rounds as u32;
        entry[HEAD..].copy_from_slice(&cost.wakes);
    }
}
