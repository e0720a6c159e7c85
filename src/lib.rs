//! Cicada simulates self-stabilizing algorithms whose nodes sleep, exactly and fast.
//!
//! # The model
//!
//! Each node of a network has public **variables** and a private **clock**. In each **round**, the
//! nodes whose clock has run out **wake**: they read their neighbors, all write together, and each
//! chooses how long to **sleep**. An algorithm is **self-stabilizing** if from any variables and any
//! clocks it reaches a **legitimate** configuration, and stays there. A fault or a change of topology
//! is an **event**, and begins a new **episode**. The costs of an episode are its rounds, and the
//! wake-ups of its busiest node.
//!
//! The model and the built-in algorithms are from Tistou Fages, Colette Johnen and Mikaël Rabie,
//! "Introducing the Self-Stabilizing SLEEPING Model".
//!
//! # A whole run
//!
//! A [`Scenario`] describes a run, and a [`Run`] stands at one of its rounds. Here two neighbors wake
//! together and both switch to color 1. They then sleep 3 and 5 rounds, so node 1 next moves alone.
//!
//! ```
//! use cicada::{DEFAULT_BUDGET, Goal, Halt, Run, Scenario};
//!
//! let scenario = Scenario::from_json(
//!     r#"{ "version": 1, "algorithm": "coloring",
//!          "nodes": [{ "id": 1 }, { "id": 2 }], "edges": [[1, 2]] }"#,
//! )?;
//! let mut run = Run::new(&scenario)?;
//! assert_eq!(run.pursue(Goal::End, DEFAULT_BUDGET), Halt::Reached);
//! assert_eq!((run.legitimate_at(), run.awake_before_convergence()), (Some(4), Some(2)));
//!
//! // Any round can be reached, far ahead or behind.
//! run.go_to(1_000_000_000_000);
//! assert_eq!([1, 2].map(|id| run.variable(id, "color")), [Some(0), Some(1)]);
//! run.go_to(1);
//! assert_eq!([1, 2].map(|id| run.variable(id, "color")), [Some(1), Some(1)]);
//! # Ok::<(), cicada::Error>(())
//! ```
//!
//! # What to read next
//!
//! - [`Algorithm`] is the one trait that a new algorithm implements, and [`Scenario::new`] puts it on a
//!   network. `examples/domination.rs` is a whole one.
//! - [`Scenario::from_program`] runs an algorithm that is written in Cicada's own language.
//! - [`verify`] runs every start of a small network.

mod algorithms;
#[cfg(any(test, target_arch = "wasm32"))]
#[cfg_attr(
    not(target_arch = "wasm32"),
    expect(
        dead_code,
        unused_imports,
        reason = "a native test build lacks the views that use it"
    )
)]
mod app;
#[cfg(feature = "bench")]
mod bench;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod diagnostic;
#[cfg(any(test, target_arch = "wasm32"))]
mod edit;
mod engine;
mod error;
mod formats;
mod formula;
mod generate;
mod grading;
mod lab;
mod language;
mod layout;
mod library;
mod limits;
mod link;
mod map;
mod meter;
mod model;
mod network;
mod numbers;
mod open;
mod random;
mod scenario;
mod scene;
mod texts;
#[cfg(target_arch = "wasm32")]
mod ui;

pub use engine::{DEFAULT_BUDGET, Goal, Halt, Run};
pub use error::Error;
pub use model::{
    Algorithm, Bound, Flaw, Guarantee, Knowledge, Line, Param, Params, Primes, Sleep, State,
    Variable, View, Why,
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
