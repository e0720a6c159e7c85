//! Cicada simulates self-stabilizing algorithms whose nodes sleep.

// The page uses more of the core than the command line does, so the wasm build judges dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod algorithms;
#[cfg(feature = "bench")]
mod bench;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod edit;
mod engine;
mod error;
mod formats;
mod generate;
mod lab;
mod layout;
mod library;
mod limits;
mod link;
mod model;
mod network;
mod open;
mod random;
mod scenario;
mod scene;
#[cfg(target_arch = "wasm32")]
mod ui;

pub use engine::{DEFAULT_BUDGET, Goal, Halt, Run};
pub use error::Error;
pub use model::{
    Algorithm, Bound, Flaw, Guarantee, Knowledge, Line, Param, Params, Primes, Sleep, State, Variable, View,
    Why,
};
pub use network::Id;
pub use scenario::Scenario;

// The lab's share of the public API.
pub use lab::public::*;

// The entry point of this crate's own program; not for other callers.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::main;
#[cfg(target_arch = "wasm32")]
#[doc(hidden)]
pub use ui::main;

// The entry point of `make bench`'s native program.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub use bench::main as bench;
