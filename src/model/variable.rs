//! How an algorithm written in Rust declares its variables.

use super::{Domain, Value, VariableSpec};
use crate::limits::MAX_VALUE;

pub const MAX_VARIABLES: usize = 6;

/// A node's public variables, with their translation to and from plain numbers.
pub trait State: Copy + Eq + 'static {
    /// How many variables there are: at most six.
    const LEN: usize;

    /// Builds the state from one number per variable, each within its range.
    fn load(values: &[u64]) -> Self;

    /// Writes one number per variable.
    fn store(self, values: &mut [u64]);
}

macro_rules! single_variable {
    ($($type:ty: $load:expr),*) => {$(
        impl State for $type {
            const LEN: usize = 1;

            fn load(values: &[u64]) -> Self {
                $load(values[0])
            }

            fn store(self, values: &mut [u64]) {
                values[0] = self.into();
            }
        }
    )*};
}
single_variable!(bool: |value| value != 0, u32: |value| value as u32, u64: |value| value);

/// A variable's name and range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    pub(crate) name: &'static str,
    pub(crate) domain: Domain<&'static [&'static str]>,
    /// The values are `0..=max`.
    pub(crate) max: u64,
}

impl Variable {
    /// False (0) or true (1).
    pub fn boolean(name: &'static str) -> Self {
        Self {
            name,
            domain: Domain::Boolean,
            max: 1,
        }
    }

    /// An integer in `0..=max`.
    pub fn number(name: &'static str, max: u64) -> Self {
        Self {
            name,
            domain: Domain::Number,
            max: max.min(MAX_VALUE),
        }
    }

    /// An index into `names`. The first is the clean value.
    pub fn choice(name: &'static str, names: &'static [&'static str]) -> Self {
        Self {
            name,
            domain: Domain::Choice(names),
            max: names.len().saturating_sub(1) as u64,
        }
    }

    /// Null (0), or an id below `m`, whether or not that node exists.
    pub fn pointer(name: &'static str, m: u64) -> Self {
        Self {
            name,
            domain: Domain::Pointer,
            max: m.saturating_sub(1),
        }
    }

    pub(crate) fn register(&self) -> VariableSpec {
        VariableSpec {
            name: self.name.into(),
            domain: match self.domain {
                Domain::Boolean => Domain::Boolean,
                Domain::Number => Domain::Number,
                Domain::Choice(names) => {
                    Domain::Choice(names.iter().map(|&name| name.into()).collect())
                }
                Domain::Pointer => Domain::Pointer,
            },
            min: 0,
            max: self.max.try_into().unwrap_or(Value::MAX),
        }
    }
}
