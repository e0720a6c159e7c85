//! The largest inputs accepted. No arithmetic overflows at or below them.

pub const MAX_NODES: usize = 1_000_000;
pub const MAX_EDGES: usize = 10_000_000;
pub const MAX_EVENTS: usize = 2_000_000;
/// For ids, M and D.
pub const MAX_ID: u32 = 10_000_000;
/// For rounds, clocks, SP and T.
pub const MAX_ROUND: u64 = 1_000_000_000_000_000;
/// For a variable as a file states it.
pub const MAX_VALUE: u64 = 1_000_000_000_000_000_000;
/// For the absolute value of x and y.
pub const MAX_COORDINATE: f64 = 1e12;
pub const MAX_CAPTIONS: usize = 1_000;
/// For the answers to one question.
pub const MAX_CHOICES: usize = 10;
/// For an exercise's hints, and for the answers to a Predict exercise.
pub const MAX_HINTS: usize = 20;
pub const MAX_PREDICTIONS: usize = 1_000;
/// For a check of every network. There are 251,548,592 connected networks of this size.
pub const MAX_NODES_CHECKED: u32 = 8;
/// For a proof of networks of every size. Its formula grows with a power of the degree.
pub const MAX_DEGREE_PROVED: u32 = 16;
/// The largest networks that a search for a counterexample may try.
#[cfg(not(target_arch = "wasm32"))]
pub const MAX_NODES_SEARCHED: u32 = 100;
/// The inputs of a program, and the attributes that are kept of a graph file's nodes or of its edges.
pub const MAX_INPUTS: usize = 64;
