//! Trees. Their nodes are numbered breadth first, so edge `i` joins node `i + 1` to its parent.

use super::{IndexedGraph, at};
use crate::network::Point;
use crate::random::Random;

/// The complete binary tree, whose last level fills from the left.
pub fn binary(n: u32) -> IndexedGraph {
    let edges: Vec<_> = (1..n).map(|node| [(node - 1) / 2, node]).collect();
    IndexedGraph {
        positions: if n < 64 {
            layered(&edges, false)
        } else {
            h_tree(n)
        },
        edges,
    }
}

/// A tree with the shape of a uniformly random labeled tree.
pub fn uniform(n: u32, random: &mut Random) -> IndexedGraph {
    let mut children = vec![0u32; n as usize];
    for _ in 1..n {
        children[random.index(n as usize)] += 1;
    }
    // By the cycle lemma, one rotation of these counts is a tree: the one that starts after the point
    // where the queue of a breadth-first search would first be shortest.
    let mut queue = 0;
    let mut shortest = 0;
    let mut start = 0;
    for (node, &count) in children.iter().enumerate() {
        queue += i64::from(count) - 1;
        if queue < shortest {
            shortest = queue;
            start = node + 1;
        }
    }
    let parents = (0..n).flat_map(|node| {
        std::iter::repeat_n(
            node,
            children[(start + node as usize) % children.len()] as usize,
        )
    });
    let edges: Vec<_> = parents
        .zip(1..)
        .map(|(parent, node)| [parent, node])
        .collect();
    IndexedGraph {
        positions: layered(&edges, n > 100),
        edges,
    }
}

/// One layer a level, with the longer side of the picture across the stage. Each subtree has a strip to
/// itself unless the layers are `packed`, which keeps the area of a large tree linear.
fn layered(edges: &[[u32; 2]], packed: bool) -> Vec<Point> {
    let n = edges.len() + 1;
    let links = || {
        edges
            .iter()
            .map(|&[parent, child]| (parent as usize, child as usize))
    };
    let mut depth = vec![0; n];
    for (parent, child) in links() {
        depth[child] = depth[parent] + 1;
    }
    let mut across = vec![0.0; n];
    if packed {
        let mut nodes = across.iter_mut();
        for level in depth.chunk_by(|a, b| a == b) {
            for (index, x) in (0..level.len()).zip(&mut nodes) {
                *x = index as f64 - (level.len() - 1) as f64 / 2.0;
            }
        }
    } else {
        let mut leaves = vec![0.0_f64; n];
        for (parent, child) in links().rev() {
            leaves[child] = leaves[child].max(1.0);
            leaves[parent] += leaves[child];
        }
        let mut free = vec![-leaves[0] / 2.0; n];
        for (parent, child) in links() {
            free[child] = free[parent];
            free[parent] += leaves[child];
            across[child] = free[child] + leaves[child] / 2.0;
        }
    }
    let breadth = 2.0 * across.iter().fold(0.5, |most: f64, x| most.max(x.abs()));
    let height = f64::from(depth[n - 1].max(1));
    let position = |(x, level): (f64, u32)| {
        if packed || height > breadth {
            at(
                f64::from(level) * (2.0 * breadth / height).clamp(1.0, 3.0),
                x,
            )
        } else {
            at(x, f64::from(level) * (breadth / height / 2.4).max(1.0))
        }
    };
    across.into_iter().zip(depth).map(position).collect()
}

/// In layers, a large binary tree would be as wide as it has leaves. An H-tree fills the stage.
fn h_tree(n: u32) -> Vec<Point> {
    let mut positions = vec![Point::default()];
    for node in 1..n {
        let height = n.ilog2() - (node + 1).ilog2();
        let arm = f64::from(1 << (height / 2)) * if node % 2 == 1 { -1.0 } else { 1.0 };
        let across = (node + 1).ilog2() % 2 == 1;
        let stretch = if n.ilog2().is_multiple_of(2) {
            1.6
        } else {
            1.0
        };
        let step = if across {
            at(arm * stretch, 0.0)
        } else {
            at(0.0, arm)
        };
        positions.push(positions[(node as usize - 1) / 2] + step);
    }
    positions
}
