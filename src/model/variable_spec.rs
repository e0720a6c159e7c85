//! What a node stores, described as data so that files, forms and searches need not know the rules.

use std::borrow::Cow;
use std::sync::Arc;

use smallvec::SmallVec;

/// A stored value. A boolean is 0 or 1, a choice its index, and a pointer an id, or 0 for null.
pub type Value = i64;

/// A node's values, one for each register.
pub type Values = SmallVec<[Value; 6]>;

/// Words that are either compiled in or taken from a program.
pub type Text = Cow<'static, str>;

/// What a register's numbers stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain<Names = Arc<[String]>> {
    Boolean,
    Number,
    Choice(Names),
    Pointer,
}

/// The name and range of one stored value. Its clean value is its least.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VariableSpec {
    pub name: Text,
    pub domain: Domain,
    pub min: Value,
    pub max: Value,
}

impl VariableSpec {
    /// How many values it has.
    pub fn size(&self) -> u64 {
        self.max.abs_diff(self.min) + 1
    }

    #[inline]
    pub fn allows(&self, value: Value) -> bool {
        self.min <= value && value <= self.max
    }

    /// The nearest value in range. A pointer past every id becomes null.
    pub fn nearest(&self, value: Value) -> Value {
        if self.domain == Domain::Pointer && !self.allows(value) {
            return 0;
        }
        value.clamp(self.min, self.max)
    }

    /// A value as people read it.
    pub fn show(&self, value: Value) -> String {
        match &self.domain {
            Domain::Boolean => (value != 0).to_string(),
            Domain::Choice(names) => names.get(value as usize).map_or("?", |name| name).into(),
            Domain::Pointer if value == 0 => "null".into(),
            Domain::Number | Domain::Pointer => value.to_string(),
        }
    }

    /// The range, to end an error message.
    pub fn allowed(&self) -> String {
        match &self.domain {
            Domain::Boolean => "true or false".into(),
            Domain::Number => format!("an integer from {} to {}", self.min, self.max),
            Domain::Choice(names) => format!("one of {}", names.join(", ")),
            Domain::Pointer => format!("null or an id from 1 to {}", self.max),
        }
    }
}
