//! The random families that have no natural layout.

use std::collections::HashSet;

use super::{IndexedGraph, pairs};
use crate::random::Random;

fn unplaced(edges: Vec<[u32; 2]>) -> IndexedGraph {
    IndexedGraph {
        edges,
        positions: Vec::new(),
    }
}

/// A mean degree of about 4, to two digits.
pub fn default_probability(n: u32) -> f64 {
    let others = u64::from(n.max(9) - 1);
    let mut scale = 100;
    while 4 * scale < 10 * others {
        scale *= 10;
    }
    (4 * scale / others) as f64 / scale as f64
}

/// Jumps from edge to edge by geometric gaps, so that absent edges cost nothing (Batagelj and Brandes).
pub fn gnp(n: u32, p: f64, random: &mut Random) -> IndexedGraph {
    let mut edges = Vec::new();
    if p == 0.0 {
        return unplaced(edges);
    }
    let log_absent = libm::log1p(-p);
    let mut low = 0u64;
    let mut high = 1;
    loop {
        low = low.saturating_add((libm::log(1.0 - random.unit()) / log_absent) as u64);
        while low >= u64::from(high) && high < n {
            low -= u64::from(high);
            high += 1;
        }
        if high >= n {
            return unplaced(edges);
        }
        edges.push([low as u32, high]);
        low += 1;
    }
}

/// A random pairing of edge ends, repaired by switches, which is close to uniform.
pub fn regular(n: u32, degree: u32, random: &mut Random) -> IndexedGraph {
    // A dense graph leaves switches no room, but its complement does.
    let sparse = degree.min(n - 1 - degree);
    loop {
        if let Some((edges, present)) = simple_pairing(n, sparse, random) {
            let complement = || pairs(n).filter(|&[a, b]| !present.contains(a, b)).collect();
            return unplaced(if sparse == degree {
                edges
            } else {
                complement()
            });
        }
    }
}

/// Numbers the pairs of nodes without gaps.
fn key(a: u32, b: u32) -> u64 {
    let low = u64::from(a.min(b));
    let high = u64::from(a.max(b));
    high * (high + 1) / 2 + low
}

/// A bit for each pair where that is no larger than a hash set, since it is much faster.
enum EdgeSet {
    Dense(Vec<u8>),
    Sparse(HashSet<u64>),
}

impl EdgeSet {
    fn new(n: u32, degree: u32) -> Self {
        if n / 128 <= degree {
            Self::Dense(vec![0; (key(n, n) / 8) as usize + 1])
        } else {
            Self::Sparse(HashSet::with_capacity((n * degree / 2) as usize))
        }
    }

    fn contains(&self, a: u32, b: u32) -> bool {
        let key = key(a, b);
        match self {
            Self::Dense(bytes) => bytes[(key / 8) as usize] >> (key % 8) & 1 == 1,
            Self::Sparse(keys) => keys.contains(&key),
        }
    }

    /// Returns whether the edge was there before.
    fn set(&mut self, a: u32, b: u32, present: bool) -> bool {
        let key = key(a, b);
        match self {
            Self::Dense(bytes) => {
                let byte = &mut bytes[(key / 8) as usize];
                let bit = 1 << (key % 8);
                let was_present = *byte & bit != 0;
                if present {
                    *byte |= bit;
                } else {
                    *byte &= !bit;
                }
                was_present
            }
            Self::Sparse(keys) if present => !keys.insert(key),
            Self::Sparse(keys) => keys.remove(&key),
        }
    }
}

/// The edges as a list and as a set, or `None` at a dead end, which only tiny graphs meet.
fn simple_pairing(n: u32, degree: u32, random: &mut Random) -> Option<(Vec<[u32; 2]>, EdgeSet)> {
    const TRIES: u32 = 200;
    let mut ends: Vec<u32> = (0..n * degree).map(|end| end / degree).collect();
    random.shuffle(&mut ends);
    let mut present = EdgeSet::new(n, degree);
    let mut edges = Vec::new();
    let mut faulty = Vec::new();
    for &[a, b] in ends.as_chunks::<2>().0 {
        let is_faulty = a == b || present.set(a, b, true);
        if is_faulty {
            faulty.push([a, b]);
        } else {
            edges.push([a, b]);
        }
    }
    for [a, b] in faulty {
        // Trade the loop or repeat a-b and some edge c-d for a-c and b-d.
        let (index, c, d) = (0..TRIES).find_map(|_| {
            let end = random.index(2 * edges.len());
            let edge: &[u32; 2] = edges.get(end / 2)?;
            let c = edge[end % 2];
            let d = edge[1 - end % 2];
            let free = |x, y| x != y && !present.contains(x, y);
            (free(a, c) && free(b, d) && key(a, c) != key(b, d)).then_some((end / 2, c, d))
        })?;
        present.set(c, d, false);
        present.set(a, c, true);
        present.set(b, d, true);
        edges[index] = [a, c];
        edges.push([b, d]);
    }
    Some((edges, present))
}

/// Barabási and Albert's model, grown from a clique of `links + 1` nodes.
pub fn preferential_attachment(n: u32, links: u32, random: &mut Random) -> IndexedGraph {
    let mut edges: Vec<_> = pairs(links + 1).collect();
    let mut chosen_by = vec![0; n as usize];
    for node in links + 1..n {
        let older = edges.len();
        while edges.len() < older + links as usize {
            // A uniform edge end is a node drawn in proportion to its degree.
            let target = edges.as_flattened()[random.index(2 * older)];
            if chosen_by[target as usize] != node {
                chosen_by[target as usize] = node;
                edges.push([target, node]);
            }
        }
    }
    unplaced(edges)
}
