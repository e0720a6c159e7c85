//! Variables, described as data so that files, forms and searches need not know the algorithm.

use crate::limits::MAX_VALUE;

pub const MAX_VARIABLES: usize = 6;

/// A node's variables as numbers. 0 is always the clean value: false, null, or the first choice.
pub type Values = [u64; MAX_VARIABLES];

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

/// What a variable's numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    Boolean,
    Number,
    Choice(&'static [&'static str]),
    /// Null, or an id.
    Pointer,
}

/// A variable's name and range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    pub(crate) name: &'static str,
    pub(crate) domain: Domain,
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

    /// A value as people read it.
    pub(crate) fn show(&self, value: u64) -> String {
        match self.domain {
            Domain::Boolean => (value != 0).to_string(),
            Domain::Choice(names) => names.get(value as usize).copied().unwrap_or("?").into(),
            Domain::Pointer if value == 0 => "null".into(),
            Domain::Number | Domain::Pointer => value.to_string(),
        }
    }

    /// The range, to end an error message.
    pub(crate) fn allowed(&self) -> String {
        match self.domain {
            Domain::Boolean => "true or false".into(),
            Domain::Number => format!("an integer from 0 to {}", self.max),
            Domain::Choice(names) => format!("one of {}", names.join(", ")),
            Domain::Pointer => format!("null or an id from 1 to {}", self.max),
        }
    }
}
