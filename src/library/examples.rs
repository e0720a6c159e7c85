//! Curated runs: one for each entry of the catalog, and a large one to watch.

#[cfg(any(test, target_arch = "wasm32"))]
use crate::algorithms::Entry;
use crate::error::{Result, bail};
use crate::scenario::Scenario;

/// A built-in scenario. Its title and caption are in its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Example {
    /// Links hold this, so it never changes.
    pub name: &'static str,
    file: &'static str,
}

macro_rules! examples {
    ($($name:literal)*) => {
        /// The page opens on the first.
        pub const EXAMPLES: &[Example] =
            &[$(Example { name: $name, file: include_str!(concat!("examples/", $name, ".json")) }),*];
    };
}

examples! {
    "coloring"
    "mis"
    "matching"
    "sensor-field"
    "simple-bfs-tree"
    "simple-greedy-mis"
    "simple-grundy"
    "simple-leader"
    "simple-counter"
    "simple-barrier"
    "simple-naive-coloring"
    "elaborate-bfs-tree"
    "elaborate-greedy-mis"
    "elaborate-grundy"
    "elaborate-leader"
    "elaborate-counter"
    "elaborate-barrier"
    "elaborate-naive-coloring"
}

impl Example {
    pub fn scenario(&self) -> Result<Scenario> {
        Scenario::from_json(self.file)
    }
}

pub fn example(name: &str) -> Result<Scenario> {
    let Some(example) = EXAMPLES.iter().find(|example| example.name == name) else {
        let names: Vec<_> = EXAMPLES.iter().map(|example| example.name).collect();
        bail!(
            "example: {name:?} is unknown; allowed: {}",
            names.join(", ")
        );
    };
    example.scenario()
}

/// The example that is named after this algorithm and its base.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn example_for(entry: &Entry) -> Option<&'static Example> {
    let name = match entry.base {
        Some(base) => format!("{}-{}", entry.algorithm.name, base.name),
        None => entry.algorithm.name.into(),
    };
    EXAMPLES.iter().find(|example| example.name == name)
}
