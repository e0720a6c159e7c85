//! Classical silent algorithms for the transformers to put to sleep.

mod barrier;
mod bfs_tree;
mod counter;
mod greedy_mis;
mod grundy;
mod leader;
mod naive_coloring;

pub use barrier::Barrier;
pub use bfs_tree::BfsTree;
pub use counter::Counter;
pub use greedy_mis::GreedyMis;
pub use grundy::Grundy;
pub use leader::Leader;
pub use naive_coloring::NaiveColoring;
