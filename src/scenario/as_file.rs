//! For `#[serde(with = "as_file")]`: a scenario within a message travels as its file.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::Scenario;

pub fn serialize<S: Serializer>(scenario: &Scenario, serializer: S) -> Result<S::Ok, S::Error> {
    scenario.to_json().serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Scenario, D::Error> {
    Scenario::from_json(&String::deserialize(deserializer)?).map_err(serde::de::Error::custom)
}

/// The same for a scenario that may be absent.
pub mod optional {
    use super::*;

    #[derive(Serialize, Deserialize)]
    struct File(#[serde(with = "super")] Scenario);

    pub fn serialize<S: Serializer>(
        scenario: &Option<Scenario>,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        scenario.clone().map(File).serialize(serializer)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Option<Scenario>, D::Error> {
        Ok(Option::<File>::deserialize(deserializer)?.map(|it| it.0))
    }
}
