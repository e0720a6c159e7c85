//! The states that a node may start in.

use crate::engine::PreparedScenario;
use crate::model::{Domain, Value, VariableSpec};
use crate::network::Slot;
use crate::numbers::grouped;

/// The values that one variable of one node takes.
#[derive(Clone, Debug)]
pub enum ValueRange {
    Interval {
        min: Value,
        size: u64,
    },
    /// Null and the neighbors, in order.
    Listed(Vec<Value>),
}

impl ValueRange {
    /// One for each of the node's variables and cells.
    pub fn all(prepared: &PreparedScenario, slot: Slot) -> impl Iterator<Item = Self> + Clone {
        let layout = prepared.description().storage.at(&prepared.topology, slot);
        let entries = layout.entries();
        entries.map(move |(_, variable)| Self::of(prepared, slot, variable))
    }

    fn of(prepared: &PreparedScenario, slot: Slot, variable: &VariableSpec) -> Self {
        if variable.domain == Domain::Pointer && prepared.description().has_local_pointers {
            let topology = &prepared.topology;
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

/// The size of each variable's range, at each node.
fn range_sizes(prepared: &PreparedScenario) -> impl Iterator<Item = u64> {
    let slots = prepared.topology.nodes();
    slots.flat_map(|slot| ValueRange::all(prepared, slot).map(|range| range.size()))
}

/// The number of combinations of all nodes' variables, or `u64::MAX` if there are more.
pub fn count_states(prepared: &PreparedScenario) -> u64 {
    range_sizes(prepared).fold(1, u64::saturating_mul)
}

/// The logarithm of that number, to base 10.
pub fn state_digits(prepared: &PreparedScenario) -> f64 {
    range_sizes(prepared)
        .map(|size| libm::log10(size as f64))
        .sum()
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

/// "3 nodes, each with 4 states, make", to be followed by a number of starts.
pub fn nodes_make(nodes: usize, each: &str) -> String {
    match nodes {
        1 => format!("1 node, with {each}, makes"),
        _ => format!("{nodes} nodes, each with {each}, make"),
    }
}
