//! Curated runs: one for each entry of the catalog and each classic, and a few more.

#[cfg(any(test, target_arch = "wasm32"))]
use crate::algorithms::AlgorithmSpec;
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
    "classic-bfs-tree"
    "classic-greedy-mis"
    "classic-grundy"
    "classic-leader"
    "classic-counter"
    "classic-barrier"
    "classic-naive-coloring"
    "dijkstra-ring"
    "dijkstra-livelock"
    "dijkstra-3-state"
    "herman-ring"
    "biased-herman"
    "beauquier-ring"
    "unison"
    "async-unison"
    "hsu-huang"
    "manne-matching"
    "simple-manne-matching"
    "naive-mis"
    "naive-mis-livelock"
    "turau-mis"
    "flooding"
    "elaborate-flooding"
    "cole-vishkin"
    "random-coloring"
    "drifting-coloring"
    "drifting-coins"
    "rendezvous-coloring"
    "edge-coloring"
    "philosophers"
    "lazy-flooding"
    "dfs-tree"
    "shortest-paths"
    "liar"
    "tree-maximum"
    "tree-wave"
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

/// The example that is named after this algorithm and its base, or else after the base alone.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn example_for(spec: &AlgorithmSpec) -> Option<&'static Example> {
    let named = |name: &str| EXAMPLES.iter().find(|example| example.name == name);
    named(&format!("{}-{}", spec.algorithm.name, spec.own_name())).or(named(spec.own_name()))
}
