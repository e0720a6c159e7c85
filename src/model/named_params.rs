//! Values of parameters by name: the model's five, and any that a program declares.

use serde::{Deserialize, Serialize};

use super::{Param, Params, Text, Value};

/// Pinned or derived values. The model's come first, and then the others by name.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct NamedParams(Vec<(Text, Value)>);

impl NamedParams {
    /// How a parameter is written for people.
    pub fn symbol(name: &str) -> &str {
        Param::named(name).map_or(name, |param| param.symbol())
    }

    pub fn value(&self, name: &str) -> Option<Value> {
        self.iter()
            .find_map(|(key, value)| (key == name).then_some(value))
    }

    pub fn set_value(&mut self, name: impl Into<Text>, value: Option<Value>) {
        let name = name.into();
        self.0.retain(|(key, _)| *key != name);
        if let Some(value) = value {
            let rank = |name: &str| Param::named(name).map_or(usize::MAX, |param| param as usize);
            let is_before = |(key, _): &(Text, _)| (rank(key), key) < (rank(&name), &name);
            self.0
                .insert(self.0.partition_point(is_before), (name, value));
        }
    }

    pub fn get(&self, param: Param) -> Option<u64> {
        self.value(param.key())?.try_into().ok()
    }

    pub fn set(&mut self, param: Param, value: Option<u64>) {
        let value = value.map(|value| value.try_into().unwrap_or(Value::MAX));
        self.set_value(param.key(), value);
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    #[must_use]
    pub fn with(mut self, param: Param, value: u64) -> Self {
        self.set(param, Some(value));
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, Value)> {
        self.0.iter().map(|(name, value)| (name.as_ref(), *value))
    }

    /// "M = 7, Δ = 2".
    pub fn listed(&self) -> String {
        let each = self
            .iter()
            .map(|(name, value)| format!("{} = {value}", Self::symbol(name)));
        each.collect::<Vec<_>>().join(", ")
    }

    /// The model's five alone.
    pub fn of_model(&self) -> Params {
        let mut params = Params::default();
        for param in Param::ALL {
            params.set(param, self.get(param));
        }
        params
    }
}

impl From<Params> for NamedParams {
    fn from(params: Params) -> Self {
        let mut parameters = Self::default();
        for param in Param::ALL {
            parameters.set(param, params.get(param));
        }
        parameters
    }
}

impl<N: Into<Text>> Extend<(N, Value)> for NamedParams {
    fn extend<I: IntoIterator<Item = (N, Value)>>(&mut self, values: I) {
        for (name, value) in values {
            self.set_value(name, Some(value));
        }
    }
}
