//! The library's programs, by name. A name is stored data, and a `use` line means its text, so the
//! variables, parameters and rules of a released text never change.

macro_rules! texts {
    ($($name:literal)*) => {
        /// Each name, with its text. A name that is also written in Rust runs as that.
        pub const ALL: &[(&str, &str)] = &[$(($name, include_str!(concat!($name, ".cicada")))),*];
    };
}

texts! {
    "async-unison"
    "barrier"
    "beauquier-ring"
    "bfs-tree"
    "biased-herman"
    "cole-vishkin"
    "coloring"
    "counter"
    "dfs-tree"
    "dijkstra-3-state"
    "dijkstra-ring"
    "drifting-coins"
    "drifting-coloring"
    "edge-coloring"
    "flooding"
    "greedy-mis"
    "grundy"
    "herman-ring"
    "hsu-huang"
    "lazy-flooding"
    "leader"
    "liar"
    "manne-matching"
    "matching"
    "mis"
    "naive-coloring"
    "naive-mis"
    "philosophers"
    "random-coloring"
    "rendezvous-coloring"
    "shortest-paths"
    "tree-maximum"
    "tree-wave"
    "turau-mis"
    "unison"
}

/// The program that a newcomer begins with.
#[cfg(any(test, target_arch = "wasm32"))]
pub const STARTER: &str = include_str!("starter.cicada");

pub fn named(name: &str) -> Option<&'static str> {
    ALL.iter().find(|it| it.0 == name).map(|it| it.1)
}
