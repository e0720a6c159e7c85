//! Experiments over many runs: comparisons, sweeps, searches and exhaustive checks.
//!
//! Each long experiment is a [`Job`], which [`drive`] takes to its end.

mod breach;
#[cfg(any(test, target_arch = "wasm32"))]
mod compare;
pub mod exercise;
mod forecast;
mod job;
mod measure;
mod monitor;
pub mod prove;
mod search;
mod shard;
mod sweep;
#[cfg(test)]
pub mod testing;
mod verify;
mod witness;

pub use crate::model::Metric;
#[cfg(any(test, target_arch = "wasm32"))]
pub use compare::{Comparison, Pair, check_showable};
pub use forecast::Forecast;
pub use job::{Job, drive, stop_if};
pub use measure::{Ending, Measures};
pub use search::{Hunt, Search, SearchGoal, Shrink};
pub use shard::Shard;
#[cfg(any(test, target_arch = "wasm32"))]
pub use sweep::{Axis, Batch, Exact, OddsPlot, Summary, unbeaten};
pub use sweep::{Misfits, PRESETS, Plot, Preset, Quantity, Sweep, SweepRow};
#[cfg(not(target_arch = "wasm32"))]
pub use verify::GraphFile;
pub use verify::{
    Assignment, Check, Finding, Questions, Searched, Standing, Verdict, Verifier, json, survey,
};
#[cfg(target_arch = "wasm32")]
pub use verify::{ClaimStatus, how_surely};
#[cfg(any(test, target_arch = "wasm32"))]
pub use verify::{Counts, Line, Odds, Verification, odds, sizes};
pub use witness::Witness;
#[cfg(any(test, target_arch = "wasm32"))]
pub use {breach::Breach, monitor::Monitor};

/// What the crate exports of the lab.
pub mod public {
    pub use super::verify::{Verification, verify};
}

/// The member of `all` with this name.
fn choose<T: Copy>(
    name: &str,
    all: &[T],
    name_of: fn(T) -> &'static str,
) -> crate::error::Result<T> {
    match all.iter().find(|&&item| name_of(item) == name) {
        Some(&item) => Ok(item),
        None => {
            let names: Vec<_> = all.iter().map(|&item| name_of(item)).collect();
            crate::error::bail!("{name:?} is unknown; allowed: {}", names.join(", "))
        }
    }
}
