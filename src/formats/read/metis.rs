//! METIS: the numbers of nodes and edges, and then each node's neighbors on a line of its own.

use super::builder::{Builder, check_edges};
use super::format::Format;
use super::import::ReadOptions;
use super::scan::{quote, whole};
use super::values::WEIGHT;
use crate::error::{Result, bail};
use crate::numbers::counted;

/// Nothing marks the format, but no other text has these counts and names each edge from both ends.
pub fn recognizes(text: &str) -> bool {
    let options = ReadOptions::default();
    let mut quietly = |_| ();
    let mut builder = Builder::new(Format::Metis, text, &options, &mut quietly);
    read(text, &mut builder).is_ok() && builder.edge_count() > 1
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    // A blank line is a node with no neighbor.
    let mut lines = text
        .trim_start()
        .split('\n')
        .filter(|line| !line.starts_with('%'));
    let mut header = lines.next().unwrap_or_default().split_whitespace();
    let nodes = whole(header.next(), "the number of nodes")?;
    let edges = whole(header.next(), "the number of edges")?;
    let form = header.next().unwrap_or("0");
    if form.len() > 3 || !form.bytes().all(|digit| matches!(digit, b'0' | b'1')) {
        bail!(
            "the third number of the header says which weights follow, as in 011, and is not {}",
            quote(form)
        );
    }
    let has = |place| form.bytes().rev().nth(place) == Some(b'1');
    let node_weights = header
        .next()
        .map_or(Ok(1), |it| whole(Some(it), "the number of weights"))?;
    let skipped = (node_weights.min(1_000) as usize) * usize::from(has(1)) + usize::from(has(2));
    if nodes > text.len() as u64 {
        bail!("the header declares {nodes} nodes, but the file has fewer lines");
    }
    check_edges(edges)?;
    builder.numbered_nodes(nodes)?;

    let [mut upward, mut downward] = [Vec::new(), Vec::new()];
    for (number, line) in (1..).zip(lines) {
        let words: Vec<&str> = line.split_whitespace().collect();
        if let Some((node, weight)) = builder
            .numbered(number)
            .ok()
            .zip(words.get(usize::from(has(2))))
            && has(1)
        {
            builder.values.set_node(node, WEIGHT, weight);
        }
        if words.len() <= skipped {
            continue;
        }
        builder.seek(text.len() - (line.as_ptr().addr() - text.as_ptr().addr()));
        let from = builder.numbered(number)?;
        for entry in words[skipped..].chunks(1 + usize::from(has(0))) {
            let to = builder.numbered(whole(Some(entry[0]), "a neighbor")?)?;
            if let Some(weight) = entry.get(1) {
                builder.values.set_edge([from, to], WEIGHT, weight);
            }
            let list = if from < to {
                &mut upward
            } else {
                &mut downward
            };
            list.push([from.min(to), from.max(to)]);
            if list.len() as u64 > edges {
                bail!("there are more edges than the {edges} that the header declares");
            }
        }
    }
    upward.sort_unstable();
    downward.sort_unstable();
    if upward != downward || upward.len() as u64 != edges {
        let edges = counted(edges, "edge");
        bail!("the header declares {edges}, and each must be listed at both its ends");
    }
    builder.weights = if has(0) { upward.len() } else { 0 };
    upward
        .into_iter()
        .try_for_each(|[from, to]| builder.edge(from, to))
}
