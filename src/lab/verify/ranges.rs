//! The states that a node may start in.

use crate::engine::Run;
use crate::model::{Domain, Value, VariableSpec};
use crate::network::Slot;
use crate::numbers::grouped;

/// The values that one variable of one node takes.
#[derive(Clone, Debug)]
pub enum Range {
    Interval {
        min: Value,
        size: u64,
    },
    /// Null and the neighbors, in order.
    Listed(Vec<Value>),
}

impl Range {
    /// One for each of the node's variables.
    pub fn all(run: &Run, slot: Slot) -> impl Iterator<Item = Self> + Clone {
        let variables = run.description().variables.iter();
        variables.map(move |variable| Self::of(run, slot, variable))
    }

    fn of(run: &Run, slot: Slot, variable: &VariableSpec) -> Self {
        if variable.domain == Domain::Pointer && run.description().has_local_pointers {
            let topology = run.topology();
            let ids = topology
                .neighbors(slot)
                .iter()
                .map(|&it| topology.id(it).into());
            return Self::Listed([0].into_iter().chain(ids).collect());
        }
        Self::Interval {
            min: variable.min,
            size: variable.size(),
        }
    }

    pub fn size(&self) -> u64 {
        match self {
            Self::Interval { size, .. } => *size,
            Self::Listed(values) => values.len() as u64,
        }
    }

    pub fn index(&self, value: Value) -> u64 {
        match self {
            Self::Interval { min, .. } => value.abs_diff(*min),
            Self::Listed(values) => values.partition_point(|&it| it < value) as u64,
        }
    }

    pub fn value(&self, index: u64) -> Value {
        match self {
            Self::Interval { min, .. } => min + index as Value,
            Self::Listed(values) => values[index as usize],
        }
    }
}

/// The logarithm, to base 10, of the number of combinations of all nodes' variables.
pub fn state_digits(run: &Run) -> f64 {
    let ranges = run
        .topology()
        .nodes()
        .flat_map(|slot| Range::all(run, slot));
    ranges.map(|range| libm::log10(range.size() as f64)).sum()
}

/// The number with this logarithm: whole, or if it is large, as in "1.5e12".
pub fn magnitude(digits: f64) -> String {
    if digits < 9.0 {
        return grouped(libm::round(libm::pow(10.0, digits)) as u64);
    }
    // Rounding must not turn 1e10 into 10.0e9.
    let exponent = libm::floor(digits + 1e-3);
    format!("{:.1}e{exponent}", libm::pow(10.0, digits - exponent))
}
