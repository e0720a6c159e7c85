//! DIMACS: `p edge NODES EDGES`, then `e U V`. Also its shortest-path, flow and PACE dialects.

use super::builder::{Builder, check_edges};
use super::scan::{count, is_number, is_one_of, lines, quote, whole};
use super::values::WEIGHT;
use crate::error::{Result, bail};

fn is_comment(line: &str) -> bool {
    line.starts_with(['c', 'C', '#', '%'])
}

fn is_digits(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the first lines hold a problem line, or only edges.
pub fn recognizes(text: &str) -> bool {
    let start = lines(text)
        .map(|(_, line)| line)
        .filter(|line| !is_comment(line))
        .take(3);
    let words = |line| str::split_whitespace(line).take(4).collect::<Vec<_>>();
    // Edge lines without a problem line count too: as an edge list they would be a star around "e".
    let is_edge =
        |line| matches!(words(line)[..], ["e", from, to] if is_digits(from) && is_digits(to));
    let is_problem = |line| match words(line)[..] {
        ["p" | "P", kind, nodes, _] => !is_digits(kind) && is_digits(nodes),
        _ => false,
    };
    // So does a problem line that names no problem, if edge lines follow it.
    let opens = |line| {
        is_edge(line)
            || matches!(words(line)[..], ["p", nodes, _] if is_digits(nodes))
                && start.clone().count() > 1
    };
    start.clone().any(is_problem)
        || start.clone().next().is_some_and(opens) && start.skip(1).all(is_edge)
}

pub fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut problem = None;
    let mut graphs = 0;
    for (place, line) in lines(text).filter(|(_, line)| !is_comment(line)) {
        builder.seek(place);
        let mut words = line.split_whitespace().peekable();
        let kind = words.next().unwrap_or_default();
        if is_one_of(kind, &["p"]) {
            graphs += 1;
        }
        match (kind, problem) {
            _ if graphs > 1 => {}
            ("p" | "P", _) => {
                match words.next_if(|word| !is_digits(word)).unwrap_or_default() {
                    kind if is_one_of(kind, &["cnf", "wcnf", "sat"]) => {
                        bail!(
                            "this DIMACS file holds a formula, not a graph (\"p edge NODES EDGES\")"
                        )
                    }
                    kind if is_one_of(kind, &["hs", "htd", "ocr"]) => {
                        bail!(
                            "PACE's {} dialect of DIMACS cannot be read: it needs \"p edge NODES EDGES\"",
                            quote(kind)
                        )
                    }
                    _ => {}
                }
                builder.numbered_nodes(whole(words.next(), "the number of nodes")?)?;
                let edges = whole(words.next(), "the number of edges")?;
                check_edges(edges)?;
                problem = Some((place, edges as usize));
            }
            (_, None) => bail!("expected \"p edge NODES EDGES\" before {}", quote(line)),
            ("n", _) if builder.values.wants(WEIGHT) => {
                let node = words
                    .next()
                    .and_then(|it| builder.numbered(it.parse().ok()?).ok());
                // In a flow problem, the word says whether it is the source or the sink.
                if let Some((node, weight)) = node.zip(words.next().filter(|it| is_number(it))) {
                    builder.values.set_node(node, WEIGHT, weight);
                }
            }
            // Node weights, and the parameters of geometric generators.
            ("n" | "d" | "v" | "x", _) => {}
            ("e" | "E" | "a" | "A", _) => {
                builder.directed_edges += usize::from(is_one_of(kind, &["a"]));
                edge(words, builder)?;
            }
            _ if is_digits(kind) => edge(line.split_whitespace(), builder)?,
            _ => bail!(
                "expected an edge \"e U V\" or a comment \"c …\", found {}",
                quote(line)
            ),
        }
    }
    let Some((place, declared)) = problem else {
        bail!("the line \"p edge NODES EDGES\" is missing")
    };
    builder.seek(place);
    builder.notice_more_graphs(graphs);
    let listed = builder.edge_count();
    if listed != declared {
        let mismatch = format!(
            "header declares {} but the file lists {listed}",
            count(declared, "edge")
        );
        // Some published instances count each edge in both directions and list it once.
        if listed < declared && listed * 2 != declared {
            bail!("the {mismatch}: it is cut short, or the count needs correcting");
        }
        builder.notice(format!("The {mismatch}: check that it is complete."));
    }
    Ok(())
}

fn edge<'a>(mut words: impl Iterator<Item = &'a str>, builder: &mut Builder) -> Result<()> {
    let from = builder.numbered(whole(words.next(), "the edge's first node")?)?;
    let to = builder.numbered(whole(words.next(), "the edge's second node")?)?;
    builder.weighted_edge(from, to, words.next())
}
