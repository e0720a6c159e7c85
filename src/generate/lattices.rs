//! The families drawn in rows: path, complete bipartite, grid, torus and hypercube.

use super::{IndexedGraph, at};
use crate::layout::snake;
use crate::network::Point;

pub fn path(n: u32) -> IndexedGraph {
    let positions = (0..n)
        .map(snake(n))
        .map(|Point { x, y }| at(x, y))
        .collect();
    IndexedGraph {
        edges: (1..n).map(|node| [node - 1, node]).collect(),
        positions,
    }
}

/// Two rows of about the same width, far enough apart for the edges to be steep.
pub fn complete_bipartite(left: u32, right: u32) -> IndexedGraph {
    let width = f64::from(left.max(right));
    let row = |count: u32, y: f64| {
        (0..count).map(move |node| at((f64::from(node) + 0.5) * width / f64::from(count), y))
    };
    IndexedGraph {
        edges: (0..left)
            .flat_map(|a| (left..left + right).map(move |b| [a, b]))
            .collect(),
        positions: row(left, 0.0)
            .chain(row(right, (width / 2.2).max(1.3)))
            .collect(),
    }
}

/// The longer side of the squarest rectangle of exactly `n` nodes.
pub fn squarest_columns(n: u32) -> u32 {
    n / (1..=n.isqrt())
        .rfind(|rows| n.is_multiple_of(*rows))
        .unwrap_or(1)
}

/// A full rectangle if one has a good shape, and otherwise a short last row.
pub fn grid_columns(n: u32) -> u32 {
    let columns = squarest_columns(n);
    if columns <= 3 * (n / columns) {
        columns
    } else {
        n.div_ceil((n / 2).isqrt().max(2))
    }
}

pub fn grid(n: u32, columns: u32) -> IndexedGraph {
    let across = (1..n)
        .filter(|node| node % columns != 0)
        .map(|node| [node - 1, node]);
    let down = (columns..n).map(|node| [node - columns, node]);
    IndexedGraph {
        edges: across.chain(down).collect(),
        positions: (0..n)
            .map(|node| at((node % columns).into(), (node / columns).into()))
            .collect(),
    }
}

/// The border is shifted along itself, so that the edges that wrap around run between the rows.
pub fn torus(rows: u32, columns: u32) -> IndexedGraph {
    let n = rows * columns;
    let mut edges = grid(n, columns).edges;
    edges.extend((0..rows).map(|row| [row * columns, (row + 1) * columns - 1]));
    edges.extend((0..columns).map(|column| [column, n - columns + column]));
    let shift = |index: u32, count: u32| {
        if index == 0 || index == count - 1 {
            0.4
        } else {
            0.0
        }
    };
    let position = |node: u32| {
        let row = node / columns;
        let column = node % columns;
        at(
            1.4 * (f64::from(column) + shift(row, rows)),
            1.1 * (f64::from(row) + shift(column, columns)),
        )
    };
    IndexedGraph {
        edges,
        positions: (0..n).map(position).collect(),
    }
}

/// Each dimension adds a shifted copy of the picture so far.
pub fn hypercube(dimensions: u32) -> IndexedGraph {
    // Up to four dimensions, these shifts keep every node clear of other nodes' edges.
    const SHIFTS: [(f64, f64); 4] = [(2.0, 0.0), (0.0, 2.4), (1.0, -0.8), (4.0, 1.1)];
    let mut graph = IndexedGraph {
        edges: Vec::new(),
        positions: vec![Point::default()],
    };
    let mut width = 0.0;
    let mut height = 0.0;
    for dimension in 0..dimensions as usize {
        let beside = if width > 1.7 * height {
            (0.4, height + 1.0)
        } else {
            (width + 1.0, 0.4)
        };
        let (x, y) = SHIFTS.get(dimension).copied().unwrap_or(beside);
        width += x;
        height += y.abs();
        let half = graph.positions.len() as u32;
        let edges = graph.edges.len();
        graph.edges.extend_from_within(..);
        for end in graph.edges[edges..].as_flattened_mut() {
            *end += half;
        }
        for node in 0..half {
            graph.edges.push([node, node + half]);
            graph
                .positions
                .push(graph.positions[node as usize] + at(x, y));
        }
    }
    graph
}
