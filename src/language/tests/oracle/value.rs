//! Values and the operations on them. Integers are worked out in 128 bits, and then checked.

use std::fmt;

use crate::language::syntax::{Comparison, Operator};
use crate::network::Id;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Value<'a> {
    Null,
    Integer(i128),
    Boolean(bool),
    /// Its place in its `{…}`, and its name.
    Choice(usize, &'a str),
    Node(Id),
}

impl Value<'_> {
    /// Null if there is none, or if its magnitude is 2⁶³ or more.
    pub fn of(number: impl Into<Option<i128>>) -> Self {
        let fitting = number.into().filter(|it| it.unsigned_abs() < 1 << 63);
        fitting.map_or(Self::Null, Self::Integer)
    }

    pub fn is_true(self) -> bool {
        self == Self::Boolean(true)
    }

    /// True counts 1, a choice is its place, and a node is its id.
    pub fn number(self) -> Option<i128> {
        match self {
            Self::Null => None,
            Self::Integer(number) => Some(number),
            Self::Boolean(value) => Some(value.into()),
            Self::Choice(place, _) => Some(place as i128),
            Self::Node(id) => Some(id.into()),
        }
    }

    /// Arithmetic on null is null.
    pub fn map(self, function: impl FnOnce(i128) -> Option<i128>) -> Self {
        Self::of(self.number().and_then(function))
    }

    pub fn apply(self, operator: Operator, other: Self) -> Self {
        self.map(|left| {
            let right = other.number()?;
            match operator {
                Operator::Add => Some(left + right),
                Operator::Subtract => Some(left - right),
                Operator::Multiply => Some(left * right),
                Operator::Divide => (right > 0).then(|| left.div_euclid(right)),
                Operator::Modulo => (right > 0).then(|| left.rem_euclid(right)),
            }
        })
    }

    pub fn power(self, exponent: Self) -> Self {
        self.map(|base| match exponent.number()? {
            ..0 => None,
            small @ 0..64 => base.checked_pow(small as u32),
            // Only 0, 1 and -1 have such powers, and those depend only on the parity.
            large => base.checked_pow(64 + (large % 2) as u32),
        })
    }

    pub fn compare(self, comparison: Comparison, other: Self) -> bool {
        match comparison {
            Comparison::Equal => self == other,
            Comparison::NotEqual => self != other,
            _ if self == Self::Null || other == Self::Null => false,
            Comparison::Less => self < other,
            Comparison::AtMost => self <= other,
            Comparison::Greater => self > other,
            Comparison::AtLeast => self >= other,
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Null => f.write_str("null"),
            Self::Integer(number) => number.fmt(f),
            Self::Boolean(value) => value.fmt(f),
            Self::Choice(_, name) => name.fmt(f),
            Self::Node(id) => write!(f, "node {id}"),
        }
    }
}
