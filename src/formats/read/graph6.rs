//! nauty's graph6, sparse6 and digraph6: a graph a line, six bits a character.

use super::builder::{Builder, Node, check_edges};
use super::scan::{count, lines, quote};
use crate::error::{Result, bail};

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];
const BIAS: u8 = 63;

/// graph6, sparse6 or digraph6.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Dense,
    Sparse,
    Directed,
}

/// One graph, with its edges still encoded.
struct Line<'a> {
    kind: Kind,
    nodes: u64,
    data: &'a [u8],
}

/// The lines that hold a graph, without any header, each with its place.
fn graphs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let bare = |line| {
        HEADERS
            .iter()
            .find_map(|header| str::strip_prefix(line, header))
            .unwrap_or(line)
    };
    lines(text)
        .map(move |(place, line)| (place, bare(line)))
        .filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}

/// Each graph as a text of its own.
#[cfg(not(target_arch = "wasm32"))]
pub fn each_graph(text: &str) -> impl Iterator<Item = &str> {
    graphs(text).map(|(_, line)| line)
}

pub fn has_header(text: &str) -> bool {
    HEADERS
        .iter()
        .any(|header| text.trim_start().starts_with(header))
}

/// Whether the first lines are all valid graphs.
pub fn resembles(text: &str) -> bool {
    // A title such as "Graphs" is valid graph6, so the next lines must be too.
    let mut start = graphs(text).take(5).peekable();
    start.peek().is_some() && start.all(|(_, line)| parse(line).is_ok())
}

fn parse(line: &str) -> Result<Line<'_>> {
    let (kind, body) = match line.split_at_checked(1) {
        Some((":", body)) => (Kind::Sparse, body),
        Some(("&", body)) => (Kind::Directed, body),
        _ => (Kind::Dense, line),
    };
    if let Some(bad) = body.matches(|c| !('?'..='~').contains(&c)).next() {
        bail!(
            "graph6 allows the characters from ? to ~, not {}",
            quote(bad)
        );
    }
    let size = match body.as_bytes() {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        rest => rest.split_at_checked(1),
    };
    let Some((size, data)) = size else {
        bail!("the line ends inside the number of nodes")
    };
    let nodes = size
        .iter()
        .fold(0, |nodes, byte| nodes << 6 | u64::from(byte - BIAS));
    let bits = match kind {
        Kind::Dense => nodes.saturating_mul(nodes.saturating_sub(1)) / 2,
        Kind::Directed => nodes.saturating_mul(nodes),
        Kind::Sparse => data.len() as u64 * 6,
    };
    if bits.div_ceil(6) != data.len() as u64 {
        bail!(
            "a graph of {} needs {} of edges, but the line has {}",
            count(nodes as usize, "node"),
            count(bits.div_ceil(6) as usize, "character"),
            data.len()
        );
    }
    Ok(Line { kind, nodes, data })
}

/// Reads the first graph.
pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let Some((place, line)) = graphs(text).next() else {
        bail!("no graph follows the graph6 header")
    };
    builder.seek(place);
    let Line { kind, nodes, data } = parse(line)?;
    builder.numbered_nodes(nodes)?;
    builder.notice_more_graphs(graphs(text).count());
    if kind == Kind::Sparse {
        return sparse(nodes, data, builder);
    }

    check_edges(
        data.iter()
            .map(|byte| u64::from((byte - BIAS).count_ones()))
            .sum(),
    )?;
    // graph6 lists the upper triangle by columns, and digraph6 the whole matrix by rows.
    let is_directed = kind == Kind::Directed;
    let length = |outer: u64| if is_directed { nodes } else { outer };
    let mut outer = 0;
    let mut outer_start = 0;
    for (index, byte) in data.iter().enumerate().filter(|&(_, &byte)| byte != BIAS) {
        builder.report(place.saturating_sub(index));
        for bit in (0..6).filter(|bit| (byte - BIAS) & (32 >> bit) != 0) {
            let position = index as u64 * 6 + bit;
            while position >= outer_start + length(outer) {
                outer_start += length(outer);
                outer += 1;
            }
            if outer >= nodes {
                bail!("the bits that pad the last character must be zero");
            }
            builder.edge((position - outer_start) as Node, outer as Node)?;
            builder.directed_edges += usize::from(is_directed);
        }
    }
    Ok(())
}

/// Pairs of a step bit and a node. An incomplete pair, or a node past the last, is padding.
fn sparse(nodes: u64, data: &[u8], builder: &mut Builder) -> Result<()> {
    let width = u64::BITS - nodes.saturating_sub(1).leading_zeros();
    let mut buffer = 0u64;
    let mut held = 0;
    let mut current = 0;
    for byte in data {
        buffer = buffer << 6 | u64::from(byte - BIAS);
        held += 6;
        while held > width {
            held -= width + 1;
            current += buffer >> (held + width) & 1;
            let other = buffer >> held & ((1 << width) - 1);
            if current >= nodes {
                return Ok(());
            } else if other > current {
                current = other;
            } else {
                builder.edge(other as Node, current as Node)?;
            }
        }
    }
    Ok(())
}
