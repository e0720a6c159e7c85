//! Exhaustive checks, and a checker that knows only Dijkstra's ring to set beside them.

use serde_json::{Value, json};

use super::{peak_bytes, timed};
use crate::error::Result;
use crate::scenario::Scenario;

/// What `cicada verify` does, with its time and memory.
pub fn verify(scenario: &Scenario) -> Result<Value> {
    let (result, seconds) = timed(|| crate::verify(scenario));
    let result = result?;
    Ok(json!({
        "seconds": seconds,
        "peak": peak_bytes(),
        "starts": result.starts(),
        "converged": result.converged(),
        "steps": result.worst_steps().map(|(steps, _)| steps),
    }))
}

const NODES: usize = 8;
/// Each node has 8 states.
const BITS: usize = 3;
const MASK: usize = (1 << BITS) - 1;
const UNSEEN: u8 = u8::MAX;
const ON_PATH: u8 = u8::MAX - 1;

/// The most steps of the ring of 8 under the central daemon, or null if it can livelock.
pub fn ring_by_hand() -> Value {
    let (steps, seconds) = timed(|| {
        let mut known = vec![UNSEEN; 1 << (NODES * BITS)];
        (0..known.len()).try_fold(0, |most, start| {
            Some(most_steps(start, &mut known)?.max(most))
        })
    });
    json!({ "seconds": seconds, "steps": steps })
}

fn most_steps(ring: usize, known: &mut [u8]) -> Option<u8> {
    match known[ring] {
        UNSEEN => {}
        ON_PATH => return None,
        steps => return Some(steps),
    }
    let x = |node: usize| ring >> (node * BITS) & MASK;
    let with = |node: usize, value: usize| ring ^ (x(node) ^ value) << (node * BITS);
    let mut successors = [0; NODES];
    let mut tokens = 0;
    if x(0) == x(NODES - 1) {
        successors[0] = with(0, (x(0) + 1) & MASK);
        tokens = 1;
    }
    for node in 1..NODES {
        if x(node) != x(node - 1) {
            successors[tokens] = with(node, x(node - 1));
            tokens += 1;
        }
    }
    let mut most = 0;
    if tokens > 1 {
        known[ring] = ON_PATH;
        for &next in &successors[..tokens] {
            most = most.max(1 + most_steps(next, known)?);
        }
    }
    known[ring] = most;
    Some(most)
}
