//! How a scenario opens its map of all configurations.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use super::json::Json;
use crate::error::Result;

/// Like the round, it says where one looks, and has no part in the run.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct MapView {
    /// Configurations that differ only in their clocks are one dot.
    #[serde(skip_serializing_if = "Not::not")]
    pub merge_clocks: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub by_potential: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub worst_path: bool,
    /// A condition, or nothing. The configurations in which it holds at every node are shaded.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub shade: String,
}

impl MapView {
    pub(super) fn read(json: &Json) -> Result<Self> {
        let object = json
            .object()?
            .only(&["mergeClocks", "byPotential", "worstPath", "shade"])?;
        let flag = |key| match object.get(key) {
            Some(json) => json.boolean().ok_or_else(|| json.refuse("true or false")),
            None => Ok(false),
        };
        Ok(Self {
            merge_clocks: flag("mergeClocks")?,
            by_potential: flag("byPotential")?,
            worst_path: flag("worstPath")?,
            shade: object.text("shade")?,
        })
    }
}
