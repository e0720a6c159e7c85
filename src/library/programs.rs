//! The built-in algorithms and bases as text, and the program that a newcomer begins with.

use crate::algorithms::AlgorithmSpec;

#[cfg(any(test, target_arch = "wasm32"))]
pub const STARTER: &str = include_str!("programs/starter.cicada");

macro_rules! twins {
    ($($name:literal)*) => {
        const TWINS: &[(&str, &str)] =
            &[$(($name, include_str!(concat!("programs/", $name, ".cicada")))),*];
    };
}

twins! {
    "coloring"
    "mis"
    "matching"
    "bfs-tree"
    "greedy-mis"
    "grundy"
    "leader"
    "counter"
    "barrier"
    "naive-coloring"
}

/// A program that runs as this algorithm does, or as its base.
pub fn text_of(spec: &AlgorithmSpec) -> Option<&str> {
    if let Some(program) = spec.rules() {
        return Some(program.source());
    }
    let name = spec.own_name();
    TWINS
        .iter()
        .find(|&&(twin, _)| twin == name)
        .map(|&(_, text)| text)
}
