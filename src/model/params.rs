//! Parameters: what a scenario pins, and what every node knows of the network.

use std::ops::RangeInclusive;

use crate::limits::{MAX_ID, MAX_NODES, MAX_ROUND};
use crate::network::{Id, Shape};

/// A parameter that all nodes share.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Param {
    /// A strict upper bound on ids.
    M,
    /// Δ, an upper bound on degrees.
    Delta,
    /// The sleep of a node that sees nothing wrong.
    Sp,
    /// An upper bound on the diameter.
    D,
    /// An upper bound on the rounds that a base algorithm needs.
    T,
}

impl Param {
    pub(crate) const ALL: [Self; 5] = [Self::M, Self::Delta, Self::Sp, Self::D, Self::T];
    pub(crate) const KEYS: [&'static str; 5] = ["M", "delta", "SP", "D", "T"];

    pub(crate) fn named(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|param| param.key() == key)
    }

    pub(crate) fn key(self) -> &'static str {
        Self::KEYS[self as usize]
    }

    pub(crate) fn symbol(self) -> &'static str {
        if self == Self::Delta {
            "Δ"
        } else {
            self.key()
        }
    }

    /// The values that a scenario may pin.
    pub(crate) fn range(self) -> RangeInclusive<u64> {
        match self {
            Self::M | Self::D => 1..=MAX_ID.into(),
            Self::Delta => 0..=MAX_NODES as u64,
            Self::Sp | Self::T => 1..=MAX_ROUND,
        }
    }
}

/// Values for some of the parameters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Params([Option<u64>; 5]);

impl Params {
    /// The value of `param`, if it has one.
    pub fn get(&self, param: Param) -> Option<u64> {
        self.0[param as usize]
    }

    /// These values, with `param` set.
    #[must_use]
    pub fn with(mut self, param: Param, value: u64) -> Self {
        self.set(param, Some(value));
        self
    }

    pub(crate) fn set(&mut self, param: Param, value: Option<u64>) {
        self.0[param as usize] = value;
    }
}

/// The facts about a network that are found out only for an algorithm that asks.
#[derive(Clone, Copy, Debug, Default)]
pub struct Needs {
    pub diameter: bool,
    /// The numbers of nodes and edges now.
    pub counts: bool,
    pub shape: bool,
}

/// What every node knows. The sizes are the largest seen so far in the run, so that no event puts a
/// variable out of its range.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Knowledge {
    pub(crate) pins: Params,
    pub(crate) largest_degree: u32,
    pub(crate) largest_id: Id,
    pub(crate) node_count: u32,
    pub(crate) diameter: u32,
    /// The smallest id present now.
    pub(crate) smallest_id: Id,
    // These too are of the network now, and only for an algorithm with such `Needs`.
    pub(crate) nodes_now: u32,
    pub(crate) edges_now: u32,
    pub(crate) shape: Shape,
}

impl Knowledge {
    /// Δ: the largest degree, or the scenario's floor if that is larger.
    pub fn delta(&self) -> u64 {
        self.pinned(Param::Delta)
            .unwrap_or(0)
            .max(self.largest_degree.into())
    }

    /// M: the largest id + 1, or the scenario's floor if that is larger.
    pub fn m(&self) -> u64 {
        self.pinned(Param::M)
            .unwrap_or(0)
            .max(u64::from(self.largest_id) + 1)
    }

    /// The number of nodes.
    pub fn n(&self) -> u64 {
        self.node_count.into()
    }

    /// The largest diameter of a component, at least 1. It needs
    /// [`USES_DIAMETER`](crate::Algorithm::USES_DIAMETER).
    pub fn diameter(&self) -> u64 {
        self.diameter.max(1).into()
    }

    /// The value that the scenario gives to `param`, if any.
    pub fn pinned(&self, param: Param) -> Option<u64> {
        self.pins.get(param)
    }

    /// M and Δ, which every report shows.
    pub(crate) fn params(&self) -> Params {
        Params::default()
            .with(Param::M, self.m())
            .with(Param::Delta, self.delta())
    }
}
