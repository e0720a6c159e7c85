//! Formats that are not read. Each is refused by its name, so that none passes for an edge list.

use super::scan::{is_number, lines, starts_with_any_case};
use crate::error::{Result, bail};

/// Each by its extensions, and by how its first line begins.
const FOREIGN: [(&str, &[&str], &[&str]); 12] = [
    ("GDF", &["gdf"], &["nodedef>"]),
    ("UCINET DL", &[], &["dl n=", "dl n =", "dl\n"]),
    ("LEDA", &[], &["leda.graph"]),
    ("Tulip", &["tlp"], &["(tlp "]),
    (TGF, &["tgf"], &[]),
    ("Cytoscape SIF", &["sif"], &[]),
    ("LGL", &["lgl"], &[]),
    (
        "Mermaid",
        &["mmd", "mermaid"],
        &[
            "flowchart ",
            "flowchart\n",
            "graph lr\n",
            "graph rl\n",
            "graph td\n",
            "graph tb\n",
            "graph bt\n",
            "graph lr;",
            "graph td;",
        ],
    ),
    ("PlantUML", &["puml"], &["@startuml"]),
    (
        "SteinLib",
        &["stp"],
        &["33d32945", "section graph\n", "section comment\n"],
    ),
    ("Netdraw VNA", &["vna"], &["*node data"]),
    ("Turtle", &["ttl"], &["@prefix "]),
];
const TGF: &str = "Trivial Graph Format";
/// The lines in which a format's own marks are looked for.
const HEAD: usize = 2_000;

pub fn refuse(text: &str, extension: &str) -> Result<()> {
    let first = lines(text).find(|(_, line)| !line.starts_with(['#', '%']));
    let start = first.and_then(|(place, _)| text.get(text.len() - place..));
    let start = start.unwrap_or_default();
    let listed = FOREIGN.iter().find(|(_, extensions, openings)| {
        extensions.contains(&extension) || openings.iter().any(|it| starts_with_any_case(start, it))
    });
    match listed
        .map(|&(name, ..)| name)
        .or_else(|| by_its_lines(start))
    {
        Some(name) => bail!(
            "{name} files cannot be read: export the graph as GraphML, GML, DOT or an edge list"
        ),
        None => Ok(()),
    }
}

fn by_its_lines(text: &str) -> Option<&'static str> {
    let head: Vec<&str> = lines(text).take(HEAD).map(|(_, line)| line).collect();
    let begins = |index: usize, word: &str| head.get(index).is_some_and(|it| it.starts_with(word));
    let is_section =
        |line: &&str| line.starts_with("NODE_COORD_SECTION") || line.starts_with("EDGE_WEIGHT_");
    if head.iter().any(is_section) {
        Some("TSPLIB")
    } else if begins(0, "graph ") && begins(1, "node ") && head[0].split(' ').skip(1).all(is_number)
    {
        Some("Graphviz plain")
    } else if begins(0, "Graph ") && head[0].contains(", order ") {
        Some("nauty showg")
    } else {
        is_tgf(&head).then_some(TGF)
    }
}

/// Ids with their labels, a lone `#`, and then edges between those ids.
fn is_tgf(lines: &[&str]) -> bool {
    let Some(mark) = lines.iter().position(|&line| line == "#") else {
        return false;
    };
    let (nodes, edges) = (&lines[..mark], &lines[mark + 1..]);
    let ids: Vec<_> = nodes
        .iter()
        .filter_map(|it| it.split_whitespace().next())
        .collect();
    let has_label = |line: &&str| {
        line.split_whitespace()
            .nth(1)
            .is_some_and(|it| !ids.contains(&it) && !is_number(it))
    };
    let joins_ids = |line: &&str| line.split_whitespace().take(2).all(|it| ids.contains(&it));
    !nodes.is_empty()
        && !edges.is_empty()
        && nodes.iter().all(has_label)
        && edges.iter().all(joins_ids)
}
