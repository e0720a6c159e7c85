//! Damaged, cut and oversized files give an error, never a panic.

use std::collections::BTreeSet;

use super::super::{decode, graph, is_scenario};
use super::text::gzip;
use super::{Format, KITES, assert_refuses, open, read, read_as, unasked};
use crate::limits::MAX_COORDINATE;
use crate::model::Keyword;
use crate::network::Graph;
use crate::random::Random;

const FRAGMENTS: [&str; 24] = [
    "\"",
    "\n",
    ",",
    ";",
    " ",
    "{",
    "}",
    "[",
    "]",
    "<",
    ">",
    "&",
    "#",
    "\\",
    "é",
    "“",
    "(",
    "0",
    "-1",
    "~",
    "--",
    "1e308",
    "4294967296",
    "18446744073709551615",
];

fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let start = random.index(bytes.len() + 1);
    let end = (start + random.index(8)).min(bytes.len());
    let replacement = match random.index(4) {
        0 => Vec::new(),
        1 => vec![random.bits() as u8],
        2 => bytes[start..end].repeat(2),
        _ => FRAGMENTS[random.index(FRAGMENTS.len())].into(),
    };
    bytes.splice(start..end, replacement);
}

fn assert_simple(graph: &Graph) {
    let ids: Vec<_> = graph.vertices.iter().map(|vertex| vertex.id).collect();
    assert!(ids[0] >= 1 && ids.is_sorted_by(|a, b| a < b));
    let mut seen = BTreeSet::new();
    for &[u, v] in &graph.edges {
        assert!(u != v && seen.insert([u.min(v), u.max(v)]));
        assert!(ids.binary_search(&u).is_ok() && ids.binary_search(&v).is_ok());
    }
    let mut points = graph.vertices.iter().filter_map(|vertex| vertex.position);
    assert!(points.all(|point| point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE));
}

#[test]
fn mutated_files_give_a_simple_graph_or_an_error() {
    let mut random = Random::new(5);
    for (name, _, text) in KITES {
        let mut accepted = 0;
        for round in 0..1000 {
            let mut bytes = text.as_bytes().to_vec();
            for _ in 0..=round % 3 {
                mutate(&mut bytes, &mut random);
            }
            if let Ok(decoded) = decode(&bytes) {
                is_scenario(&decoded.text);
            }
            if let Ok(import) = open(&bytes, Some(name).filter(|_| round % 2 == 0)) {
                assert_simple(&import.graph);
                accepted += 1;
            }
        }
        assert!((1..1000).contains(&accepted), "{name}: {accepted}");
    }
}

#[test]
fn fuzzed_samples_give_a_simple_graph_or_an_error_in_every_reading() {
    let setting = |name, default| std::env::var(name).map_or(default, |it| it.parse().unwrap());
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/typed");
    let names = include_str!("../../../../tests/typed/EXPECTED.tsv")
        .lines()
        .skip(1);
    let file = |line: &str| {
        std::fs::read(format!("{folder}/{}", line.split('\t').next().unwrap())).unwrap()
    };
    let mut samples: Vec<Vec<u8>> = names.map(file).collect();
    samples.extend(KITES.map(|(.., text)| text.into()));
    samples.extend(KITES.map(|(.., text)| gzip(text.as_bytes(), text.len())));
    let mut random = Random::new(setting("FUZZ_SEED", 1));
    for _ in 0..setting("FUZZ_TEXTS", 5_000) {
        let mut bytes = samples[random.index(samples.len())].clone();
        for _ in 0..=random.index(5) {
            mutate(&mut bytes, &mut random);
        }
        let Ok(decoded) = decode(&bytes) else {
            continue;
        };
        let (_, forced) = Format::ALL[random.index(Format::ALL.len())];
        for import in [unasked(&decoded.text), read_as(forced, &decoded.text)]
            .into_iter()
            .flatten()
        {
            assert_simple(&import.graph);
        }
    }
}

#[test]
fn a_file_with_a_closing_mark_is_refused_wherever_it_is_cut() {
    for (name, _, text) in KITES
        .iter()
        .filter(|kite| ["DOT", "GraphML", "GEXF", "GML", "node-link JSON"].contains(&kite.1))
    {
        for length in 0..text.trim_end().len() {
            assert!(
                open(&text.as_bytes()[..length], Some(name)).is_err(),
                "{name} cut at {length}"
            );
        }
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let group = |prefix: &str| {
        (0..4000)
            .map(|index| format!("{prefix}{index} "))
            .collect::<String>()
    };
    let laughs = "<!DOCTYPE g [<!ENTITY a \"ha\"><!ENTITY b \"&a;&a;\">]><graphml>&b;</graphml>";
    assert_refuses(&[
        ("p edge 4000000000 1", "line 1…limit of 1000000"),
        ("p edge 5 99999999999999999999999", "line 1…limit"),
        ("p edge 5 4000000000", "line 1…limit of 10000000"),
        (
            "%%MatrixMarket matrix array real general\n4000000000 4000000000",
            "line 2…limit",
        ),
        (":~~~~~~~~", "line 1…limit"),
        (
            &format!("graph {{ {{{}}} -- {{{}}} }}", group("a"), group("b")),
            "16000000 edges…limit",
        ),
        (&format!("graph {}", "{".repeat(500)), "nesting"),
        (&format!("graph [{}", " a [".repeat(500)), "nesting"),
        (&format!("<graphml>{}", "<a>".repeat(500)), "nesting"),
        (
            &format!("{{\"nodes\":[{{\"id\":{}", "[".repeat(500)),
            "nesting",
        ),
        (&"1,".repeat(1_000_005), "line 1…columns"),
        (laughs, "entities"),
    ]);
}

#[test]
fn many_names_stay_distinct() {
    let text: String = (0..5000)
        .map(|index| format!("name{index} name{}\n", (index + 1) % 5000))
        .collect();
    let graph = read(&text).graph;
    assert_eq!((graph.vertices.len(), graph.edges.len()), (5000, 5000));
    assert_eq!(graph.edges.last(), Some(&[5000, 1]));
}

#[test]
fn a_large_file_reports_rising_progress() {
    let text: String = (1..100_000)
        .map(|id| format!("{id} {}\n", id + 1))
        .collect();
    let mut fractions = Vec::new();
    let import = graph(&text, None, &Default::default(), &mut |fraction| {
        fractions.push(fraction)
    })
    .unwrap();
    assert_eq!(
        (import.graph.vertices.len(), import.graph.edges.len()),
        (100_000, 99_999)
    );
    assert!(fractions.len() > 3 && fractions.is_sorted() && fractions[0] > 0.0);
    assert_eq!(fractions.last(), Some(&1.0));
}
