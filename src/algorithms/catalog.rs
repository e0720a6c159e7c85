//! The list of built-in algorithms. Everything else learns of them from here.

use std::sync::{Arc, LazyLock};

use super::bases::*;
use super::coloring::Coloring;
use super::matching::Matching;
use super::mis::Mis;
use super::runner::Runner;
use super::spec::{AlgorithmSpec, Named};
use crate::error::Result;
use crate::language::Program;

/// A built-in program, compiled when it is first needed.
pub type Text = LazyLock<Result<Arc<Program>>>;

macro_rules! text {
    ($name:literal) => {{
        static TEXT: Text =
            Text::new(|| Program::compile(include_str!(concat!("../texts/", $name, ".cicada"))));
        &TEXT
    }};
}

macro_rules! catalog {
    (
        algorithms: $($algorithm:ty: $name:literal $title:literal,)* ;
        bases: $($base:ty: $base_name:literal $base_title:literal,)* ;
        algorithms as text: $($alone:literal $alone_title:literal,)* ;
        bases as text: $($text:literal $text_title:literal,)*
    ) => {
        /// The paper's algorithms, and its transformers over each base that is written in Rust. The
        /// first entry is the default, as is each transformer's first base.
        pub static CATALOG: &[AlgorithmSpec] = &[
            $(AlgorithmSpec::new::<$algorithm>(Named::new($name, $title)),)*
            $(AlgorithmSpec::over::<$base>(Runner::Simple, Named::new($base_name, $base_title)),)*
            $(AlgorithmSpec::over::<$base>(Runner::Elaborate, Named::new($base_name, $base_title)),)*
        ];

        /// All else that is built in: the bases under a daemon, and the algorithms that are text.
        pub static CLASSICS: &[AlgorithmSpec] = &[
            $(AlgorithmSpec::over::<$base>(Runner::Classic, Named::new($base_name, $base_title)),)*
            $(AlgorithmSpec::text(Named::new($alone, $alone_title), text!($alone)),)*
            $(
                AlgorithmSpec::over_text(Runner::Classic, Named::new($text, $text_title), text!($text)),
                AlgorithmSpec::over_text(Runner::Simple, Named::new($text, $text_title), text!($text)),
                AlgorithmSpec::over_text(Runner::Elaborate, Named::new($text, $text_title), text!($text)),
            )*
        ];
    };
}

pub const NAMES_OF_VERSION_3: [&str; 14] = [
    "drifting-coloring",
    "drifting-coins",
    "async-unison",
    "biased-herman",
    "beauquier-ring",
    "shortest-paths",
    "tree-maximum",
    "tree-wave",
    "philosophers",
    "edge-coloring",
    "dfs-tree",
    "liar",
    "rendezvous-coloring",
    "lazy-flooding",
];

catalog! {
    algorithms:
    Coloring: "coloring" "Coloring",
    Mis: "mis" "Maximal independent set",
    Matching: "matching" "Maximal matching",
    ;
    bases:
    BfsTree: "bfs-tree" "BFS tree",
    GreedyMis: "greedy-mis" "Greedy MIS",
    Grundy: "grundy" "Grundy coloring",
    Leader: "leader" "Leader election",
    Counter: "counter" "Counter",
    Barrier: "barrier" "Barrier",
    NaiveColoring: "naive-coloring" "Naive coloring",
    ;
    algorithms as text:
    "random-coloring" "Coloring with random sleeps",
    "drifting-coloring" "Coloring with clocks that drift",
    "drifting-coins" "Random sleeps, with clocks that drift",
    "rendezvous-coloring" "Rendezvous coloring",
    ;
    bases as text:
    "dijkstra-ring" "Dijkstra's token ring",
    "dijkstra-3-state" "Dijkstra's three-state ring",
    "herman-ring" "Herman's ring",
    "biased-herman" "Herman's ring, with a biased coin",
    "beauquier-ring" "A random token under any daemon",
    "unison" "Unison",
    "async-unison" "Unison under any daemon",
    "hsu-huang" "Hsu and Huang's matching",
    "manne-matching" "Matching under any daemon",
    "naive-mis" "Naive independent set",
    "turau-mis" "Independent set under any daemon",
    "flooding" "Flooding",
    "cole-vishkin" "Three colors on a ring",
    "lazy-flooding" "Lazy flooding",
    "shortest-paths" "Shortest paths",
    "dfs-tree" "Depth-first tree",
    "tree-maximum" "Largest reading",
    "tree-wave" "A wave on a tree",
    "liar" "Distances, with a liar",
    "philosophers" "Dining philosophers",
    "edge-coloring" "Edge coloring",
}
