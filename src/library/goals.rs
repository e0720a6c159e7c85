//! What each algorithm is to achieve, and what its parameters are, in words.

use crate::algorithms::AlgorithmSpec;
use crate::model::Param;

/// A line that completes "Goal: ".
#[cfg(any(test, target_arch = "wasm32"))]
pub fn goal(spec: &AlgorithmSpec) -> String {
    let words = match spec.own_name() {
        "coloring"
        | "random-coloring"
        | "drifting-coloring"
        | "drifting-coins"
        | "naive-coloring"
        | "rendezvous-coloring" => "no two neighbors have the same color",
        "grundy" => "each node has the least color that its smaller neighbors leave free",
        "cole-vishkin" => "there are three colors, and no two neighbors share one",
        "mis" | "greedy-mis" | "naive-mis" | "turau-mis" => {
            "no two members are neighbors, and every other node is next to one"
        }
        "matching" | "hsu-huang" | "manne-matching" => {
            "neighbors pair up, until no two single nodes are neighbors"
        }
        "dijkstra-ring" | "dijkstra-3-state" | "herman-ring" | "biased-herman"
        | "beauquier-ring" => "exactly one node holds a token",
        "bfs-tree" => "every node points along a shortest path to the root",
        "leader" | "flooding" | "lazy-flooding" => {
            "every node knows the smallest id that it can reach"
        }
        "dfs-tree" => "the pointers form the tree of a depth-first search from the root",
        "shortest-paths" => "every node points along a lightest path to the root",
        "liar" => {
            "every node that is no farther from the root than from the liar knows its distance"
        }
        "tree-maximum" => "every node knows the largest reading",
        "tree-wave" => "waves go down the whole tree and back, one after the other",
        "philosophers" => "no two neighbors eat together, and everyone eats again and again",
        "edge-coloring" => "no two edges at a node have the same color",
        "unison" => "all nodes show the same tick",
        "async-unison" => "neighbors are at most one tick apart, and all keep ticking",
        "counter" => "every node has counted to the top",
        "barrier" => "all nodes reach the top of the count together",
        _ => return written_goal(spec),
    };
    words.into()
}

/// A program's `legitimate` line. Without one, the goal is silence.
#[cfg(any(test, target_arch = "wasm32"))]
fn written_goal(spec: &AlgorithmSpec) -> String {
    let written = spec.rules().and_then(|program| {
        let span = program.code().legitimate.as_ref()?.span;
        let text = program.source().get(span.start..span.end)?;
        Some(text.split_whitespace().collect::<Vec<_>>().join(" "))
    });
    match written {
        Some(condition) => format!("at every node, {condition}"),
        None => "no node has a move to make".into(),
    }
}

/// Nothing for a parameter that only its author can explain.
pub fn parameter_title(spec: &AlgorithmSpec, name: &str) -> Option<&'static str> {
    Some(match (Param::named(name), spec.own_name(), name) {
        (Some(Param::M), ..) => "Bound on ids",
        (Some(Param::Delta), ..) => "Most neighbors",
        (Some(Param::Sp), ..) => "Sleep period",
        (Some(Param::D), ..) => "Diameter",
        (Some(Param::T), ..) => "Rounds for the base",
        (_, "dijkstra-ring", "K") => "States of a node",
        (_, "random-coloring" | "drifting-coins", "R") => "Longest retry",
        (_, "shortest-paths", "W") => "Largest weight",
        (_, "tree-maximum", "top") => "Largest reading",
        (_, "dfs-tree", "L") => "Longest path",
        (_, "biased-herman", "percent") => "Chance of a 1",
        (_, "drifting-coloring", "drift") => "Most drift in a nap",
        (_, "async-unison", "tail") => "Run-up after a reset",
        (_, "unison", "period") | (_, "async-unison", "K") => "Ticks in a lap",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Program;

    #[test]
    fn all_that_is_built_in_has_its_goal_and_parameters_in_words() {
        for spec in AlgorithmSpec::all() {
            assert_ne!(goal(spec), written_goal(spec), "{}", spec.title());
            for name in spec.pinnable() {
                assert!(parameter_title(spec, name).is_some(), "{name}");
            }
        }
    }

    #[test]
    fn a_programs_goal_is_its_own_line() {
        let goal_of = |text: &str| {
            goal(&AlgorithmSpec::of_program(
                Program::compile(text).unwrap(),
                None,
            ))
        };
        let rules = "var x: 0..3\nrule Up: x < 3 -> x := x + 1\n";
        assert_eq!(goal_of(rules), "no node has a move to make");
        let text = format!("{rules}legitimate: (x = 3) and not (x = 0) # done\n");
        assert_eq!(goal_of(&text), "at every node, (x = 3) and not (x = 0)");
    }
}
