//! Sample files and assertions for the tests of the readers.

mod formats;
mod robustness;
mod sensors;
mod shorthand;
mod tables;
mod text;

use super::{Format, Import, ReadOptions, decode, graph};
use crate::error::{Result, bail};

/// One network in every format: a triangle with a tail.
const KITES: [(&str, &str, &str); 12] = [
    (
        "kite.gv",
        "DOT",
        include_str!("../../../../tests/graphs/kite.gv"),
    ),
    (
        "kite.graphml",
        "GraphML",
        include_str!("../../../../tests/graphs/kite.graphml"),
    ),
    (
        "kite.gml",
        "GML",
        include_str!("../../../../tests/graphs/kite.gml"),
    ),
    (
        "kite.json",
        "node-link JSON",
        include_str!("../../../../tests/graphs/kite.json"),
    ),
    (
        "kite.gexf",
        "GEXF",
        include_str!("../../../../tests/graphs/kite.gexf"),
    ),
    (
        "kite.net",
        "Pajek",
        include_str!("../../../../tests/graphs/kite.net"),
    ),
    (
        "kite.csv",
        "edge list",
        include_str!("../../../../tests/graphs/kite.csv"),
    ),
    (
        "kite-matrix.csv",
        "adjacency matrix",
        include_str!("../../../../tests/graphs/kite-matrix.csv"),
    ),
    (
        "kite.edgelist",
        "edge list",
        include_str!("../../../../tests/graphs/kite.edgelist"),
    ),
    (
        "kite.col",
        "DIMACS",
        include_str!("../../../../tests/graphs/kite.col"),
    ),
    (
        "kite.mtx",
        "Matrix Market",
        include_str!("../../../../tests/graphs/kite.mtx"),
    ),
    (
        "kite.g6",
        "graph6",
        include_str!("../../../../tests/graphs/kite.g6"),
    ),
];

fn open(bytes: &[u8], name: Option<&str>) -> Result<Import> {
    graph(
        &decode(bytes)?.text,
        name,
        &ReadOptions::default(),
        &mut |_| (),
    )
}

/// As a command does, it refuses a reading that is no likelier than another.
fn unasked(text: &str) -> Result<Import> {
    let import = graph(text, None, &ReadOptions::default(), &mut |_| ())?;
    match &import.interpretation.ambiguity {
        Some(ambiguity) if !ambiguity.is_likely => {
            bail!("unclear: {}", ambiguity.reasons.join(" "))
        }
        _ => Ok(import),
    }
}

fn read_as(format: Format, text: &str) -> Result<Import> {
    let options = ReadOptions {
        format: Some(format),
        ..ReadOptions::default()
    };
    graph(text, None, &options, &mut |_| ())
}

#[track_caller]
fn read(text: &str) -> Import {
    unasked(text).unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

/// The edges as `a-b`, then the isolated nodes, by label where there is one.
fn sketch(import: &Import) -> String {
    let graph = &import.graph;
    let name = |id: u32| {
        let vertex = graph
            .vertices
            .iter()
            .find(|vertex| vertex.id == id)
            .unwrap();
        vertex
            .label
            .as_deref()
            .map_or(id.to_string(), str::to_owned)
    };
    let mut edges: Vec<_> = graph
        .edges
        .iter()
        .map(|&[u, v]| [u.min(v), u.max(v)])
        .collect();
    edges.sort();
    let isolated = graph
        .vertices
        .iter()
        .filter(|vertex| !edges.as_flattened().contains(&vertex.id));
    let edges = edges
        .iter()
        .map(|&[u, v]| format!("{}-{}", name(u), name(v)));
    edges
        .chain(isolated.map(|vertex| name(vertex.id)))
        .collect::<Vec<_>>()
        .join(" ")
}

/// Each text gives its sketch.
#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    let outcome = |text| unasked(text).map(|import| sketch(&import));
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, expected)| (text, expected, outcome(text)))
        .filter(|(_, expected, outcome)| outcome.as_deref() != Ok(expected))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each text gives an error that holds every part of its pattern, where `…` separates the parts.
#[track_caller]
fn assert_refuses(cases: &[(&str, &str)]) {
    let outcome = |text| {
        unasked(text)
            .map(|import| sketch(&import))
            .map_err(|e| e.to_string())
    };
    let wrong: Vec<_> = cases
        .iter()
        .map(|&(text, pattern)| (text, pattern, outcome(text)))
        .filter(|(_, pattern, outcome)| {
            !outcome
                .as_ref()
                .is_err_and(|error| pattern.split('…').all(|part| error.contains(part)))
        })
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[track_caller]
fn assert_notices(cases: &[(&str, &str)]) {
    for (text, part) in cases {
        let import = read(text);
        let mut notices = import.notices;
        notices.extend(
            import
                .interpretation
                .ambiguity
                .into_iter()
                .flat_map(|it| it.reasons),
        );
        assert!(
            notices.iter().any(|notice| notice.contains(part)),
            "{text:?}: {notices:?}"
        );
    }
}
