//! Shares of work, for threads, workers and machines.

use crate::error::{Result, bail};

/// One of several equal shares of many runs or networks. They interleave, so each gets small and large ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    first: u64,
    stride: u64,
}

impl Shard {
    pub const WHOLE: Self = Self {
        first: 0,
        stride: 1,
    };

    /// The `i`-th of `n`, counting from 1.
    pub fn new(i: u32, n: u32) -> Result<Self> {
        if !(1..=n).contains(&i) {
            bail!("there is no shard {i}/{n}; allowed: i/n with i from 1 to n");
        }
        Ok(Self {
            first: u64::from(i) - 1,
            stride: n.into(),
        })
    }

    /// One of `parts` equal shares of this one, counting from 0.
    pub fn part(self, index: u32, parts: u32) -> Self {
        Self {
            first: self.index(index.into()),
            stride: self.stride * u64::from(parts),
        }
    }

    /// About how much of all falls to it.
    pub fn fraction(self) -> f64 {
        1.0 / self.stride as f64
    }

    /// How many of `all` fall to it.
    pub fn share_of(self, all: u64) -> u64 {
        all.saturating_sub(self.first).div_ceil(self.stride)
    }

    /// The index among all of its own number `position`.
    pub fn index(self, position: u64) -> u64 {
        self.first + position * self.stride
    }

    pub fn has(self, index: u64) -> bool {
        index % self.stride == self.first
    }
}
