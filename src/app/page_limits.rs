//! What the page can hold and do. The `cicada` command takes more.

use crate::error::{Result, bail};
use crate::numbers::grouped;
use crate::scenario::{Network, Scenario};

/// Larger networks are for the command line: a browser tab would crawl, or run out of memory.
pub const PAGE_NODES: usize = 250_000;
const PAGE_EDGES: usize = 2_500_000;
/// A round cannot be interrupted, so the page takes no program that could hold it up for long.
const PAGE_OPERATIONS: u64 = 40_000_000;
/// The work units for a grade that is worked out between two frames.
pub const QUICK_BUDGET: u64 = 2_000_000;

/// Refuses what the page cannot hold, as far as that can be told before it is built.
pub fn check_size(scenario: &Scenario) -> Result<()> {
    match &scenario.network {
        Network::Listed(graph) => check_counts(graph.vertices.len(), graph.edges.len()),
        Network::Recipe(recipe) => check_counts(recipe.n as usize, 0),
    }?;
    if scenario.workload(PAGE_OPERATIONS)? > PAGE_OPERATIONS {
        bail!(
            "on this network, the program may take more than {} operations at a time, which is \
             the page's limit; the cicada command takes more",
            grouped(PAGE_OPERATIONS)
        );
    }
    Ok(())
}

pub fn check_counts(nodes: usize, edges: usize) -> Result<()> {
    for (count, limit, what) in [(nodes, PAGE_NODES, "nodes"), (edges, PAGE_EDGES, "edges")] {
        if count > limit {
            bail!(
                "this network has {} {what}, and the page takes {}; the cicada command takes more",
                grouped(count as u64),
                grouped(limit as u64)
            );
        }
    }
    Ok(())
}
