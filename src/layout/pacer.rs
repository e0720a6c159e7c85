//! Counts work, and cuts it into slices.

use std::cell::Cell;
use std::task::Poll;

/// Steps in a slice. A step is a few nanoseconds of arithmetic.
const SLICE: usize = 300_000;
/// The steps that a scattered read or write costs.
pub const LOOKUP: usize = 4;

/// The work done in this slice, and the progress of the whole layout.
pub struct Pacer {
    nodes: usize,
    steps: Cell<usize>,
    placed: Cell<f64>,
}

impl Pacer {
    pub fn new(nodes: usize) -> Self {
        Self {
            nodes,
            steps: Cell::new(0),
            placed: Cell::new(0.0),
        }
    }

    /// The size of the whole graph, which decides how much care each component can be given.
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// Pauses if these steps fill the slice.
    pub fn spend(&self, steps: usize) -> impl Future<Output = ()> {
        self.steps.set(self.steps.get() + steps);
        std::future::poll_fn(|_| {
            if self.steps.get() < SLICE {
                return Poll::Ready(());
            }
            self.steps.set(0);
            Poll::Pending
        })
    }

    /// Records progress worth this many nodes.
    pub fn advance(&self, nodes: f64) {
        self.placed.set(self.placed.get() + nodes);
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn progress(&self) -> f64 {
        self.placed.get() / self.nodes as f64
    }
}
