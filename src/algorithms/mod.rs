//! The algorithms of Fages, Johnen and Rabie, a file each, the classics as text, and
//! the catalog that names them.
//!
//! Rust and typed programs alike become `rules`, on which the transformers and the [`Protocol`] build.

mod bases;
mod catalog;
mod classic;
mod coloring;
mod elaborate;
mod handshake;
mod interpreted;
mod matching;
mod mis;
mod native;
mod population;
mod protocol;
mod retry;
mod rules;
mod runner;
mod simple;
mod spec;
mod totals;
mod transformer;
mod wrapper;

pub use catalog::CATALOG;
pub use protocol::{Protocol, Round, WakeResult};
pub use rules::Description;
pub use runner::Runner;
pub use spec::{AlgorithmSpec, Named};
