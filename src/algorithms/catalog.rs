//! The list of built-in algorithms. Everything else learns of them from here.

use super::bases::*;
use super::coloring::Coloring;
use super::entry::{Entry, Named};
use super::matching::Matching;
use super::mis::Mis;

macro_rules! catalog {
    ($($algorithm:ty: $name:literal $title:literal,)* ; $($base:ty: $base_name:literal $base_title:literal,)*) => {
        /// The first entry is the default, as is each transformer's first base.
        pub static CATALOG: &[Entry] = &[
            $(Entry::new::<$algorithm>(Named::new($name, $title)),)*
            $(Entry::simple::<$base>(Named::new($base_name, $base_title)),)*
            $(Entry::elaborate::<$base>(Named::new($base_name, $base_title)),)*
        ];
    };
}

catalog! {
    Coloring: "coloring" "Coloring",
    Mis: "mis" "Maximal independent set",
    Matching: "matching" "Maximal matching",
    ;
    BfsTree: "bfs-tree" "BFS tree",
    GreedyMis: "greedy-mis" "Greedy MIS",
    Grundy: "grundy" "Grundy coloring",
    Leader: "leader" "Leader election",
    Counter: "counter" "Counter",
    Barrier: "barrier" "Barrier",
    NaiveColoring: "naive-coloring" "Naive coloring",
}
