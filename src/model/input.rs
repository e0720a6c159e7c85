//! Inputs: values at nodes and on edges that a program reads, and that only the scenario sets.

use std::fmt;
use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::{Domain, Value, VariableSpec};
use crate::error::{Result, bail};
use crate::network::Holder;

/// An input on one network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputSpec {
    /// Its name and its range.
    pub values: VariableSpec,
    pub is_on_edges: bool,
    /// A range as it is written, if that is not in plain numbers, as in `1..W`.
    pub formula: Option<String>,
}

/// A value as a file gives it, before any program has said what it must be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Datum {
    Integer(Value),
    Boolean(bool),
    /// All else, such as a name or a fraction.
    Text(Arc<str>),
}

impl Datum {
    /// Also takes `3.0` for 3, as other programs write integers. Nothing if the text is blank.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim();
        let is_exact = |number: &f64| number.fract() == 0.0 && number.abs() < 9e15;
        let written_whole = || text.parse().ok().filter(is_exact).map(|it| it as Value);
        Some(match text.parse().ok().or_else(written_whole) {
            _ if text.is_empty() => return None,
            Some(number) => Self::Integer(number),
            None => match text {
                "true" => Self::Boolean(true),
                "false" => Self::Boolean(false),
                _ => Self::Text(text.into()),
            },
        })
    }
}

impl fmt::Display for Datum {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Boolean(truth) => truth.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl Serialize for Datum {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Integer(number) => number.serialize(serializer),
            Self::Boolean(truth) => truth.serialize(serializer),
            Self::Text(text) => serializer.serialize_str(text),
        }
    }
}

impl InputSpec {
    pub fn name(&self) -> &str {
        &self.values.name
    }

    /// Whether it is the input of this name that such a holder has.
    pub fn is(&self, name: &str, holder: Holder) -> bool {
        self.name() == name && self.is_on_edges == holder.is_edge()
    }

    /// Whether the edges' lengths can be its values.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn can_be_length(&self) -> bool {
        self.is_on_edges && self.values.domain == Domain::Number && self.values.max >= 1
    }

    pub fn datum(&self, value: Value) -> Datum {
        match self.values.domain {
            Domain::Boolean => Datum::Boolean(value != 0),
            Domain::Choice(_) => Datum::Text(self.values.show(value).into()),
            Domain::Number | Domain::Pointer => Datum::Integer(value),
        }
    }

    /// The value that a datum stands for. Nothing is rounded, and an error names the holder.
    pub fn value(&self, holder: Holder, datum: &Datum) -> Result<Value> {
        let value = match (&self.values.domain, datum) {
            (Domain::Boolean, &Datum::Boolean(truth)) => Some(truth.into()),
            (Domain::Boolean | Domain::Number, &Datum::Integer(number)) => Some(number),
            (Domain::Boolean, Datum::Text(text)) => {
                text.to_lowercase().parse::<bool>().ok().map(Value::from)
            }
            (Domain::Choice(names), _) => {
                let text = datum.to_string();
                (0..)
                    .zip(names.iter())
                    .find(|it| *it.1 == text)
                    .map(|it| it.0)
            }
            _ => None,
        };
        if let Some(value) = value.filter(|&it| self.values.allows(it)) {
            return Ok(value);
        }
        let is_number = self.values.domain == Domain::Number;
        let problem = match datum {
            Datum::Integer(number) if is_number => format!("{number}, which is out of range"),
            Datum::Text(text) if is_number && text.parse::<f64>().is_ok() => {
                format!("{text}, which is not a whole number")
            }
            _ => format!(
                "“{}”",
                String::from_iter(datum.to_string().chars().take(40))
            ),
        };
        let formula = self.formula.as_ref();
        bail!(
            "{} of {holder} is {problem}; allowed: {}{}",
            self.name(),
            self.values.allowed(),
            formula.map_or(String::new(), |it| format!(", since its range is {it}"))
        )
    }
}
