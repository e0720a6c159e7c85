//! Small graphs as people type and export them, each against its line of `typed/EXPECTED.tsv`, and the
//! options that settle a doubt.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{CICADA, Output, assert_has, cicada, feed, piped};
use serde_json::{Value, json};

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/typed");

fn open(file: &str) -> Output {
    feed(
        CICADA,
        &["convert", &format!("{FOLDER}/{file}"), "--to", "scenario"],
        b"",
    )
    .unwrap()
}

/// Labels, or ids where there are none, in the file's order.
fn names(scenario: &Value) -> Vec<String> {
    let name = |node: &Value| {
        node["label"]
            .as_str()
            .map_or(node["id"].to_string(), Into::into)
    };
    scenario["nodes"]
        .as_array()
        .unwrap()
        .iter()
        .map(name)
        .collect()
}

#[test]
fn each_sample_gives_its_graph_or_what_else_it_allows() {
    let lines: Vec<_> = include_str!("typed/EXPECTED.tsv").lines().skip(1).collect();
    assert_eq!(lines.len(), 62);
    for line in lines {
        let cells: Vec<_> = line.split('\t').collect();
        let [file, expect, nodes, edges, labels] = cells[..5] else {
            panic!("{line}");
        };
        let output = open(file);
        if expect == "refuse" || expect != "read" && output.status != Some(0) {
            output.refused(&[file]);
            continue;
        }
        let scenario = output.json();
        let mut found = names(&scenario);
        found.sort();
        let mut wanted: Vec<_> = labels.split('|').collect();
        wanted.sort_unstable();
        assert_eq!(found.len().to_string(), nodes, "{file}");
        assert!(labels.is_empty() || found == wanted, "{file}: {found:?}");
        let count = scenario["edges"].as_array().unwrap().len();
        assert!(
            edges.is_empty() || count.to_string() == edges,
            "{file}: {count}"
        );
    }
}

#[test]
fn the_notes_of_the_samples_hold() {
    let by_position = open("json-nx1-positions.json").json();
    assert_eq!(names(&by_position), ["0", "1", "2"]);
    assert_eq!(by_position["edges"], json!([[3, 1]]));
    assert_eq!(
        open("json-other-id-a.json").json()["edges"],
        json!([[1, 2]])
    );
    let map = open("osmnx-north-down.graphml").json();
    let height = |name: &str| {
        let index = names(&map).iter().position(|it| it == name).unwrap();
        map["nodes"][index]["y"].as_f64().unwrap()
    };
    assert!(height("north") < height("south"));
    assert_eq!(names(&open("graphml-encoding-a.graphml").json()), ["Łódź"]);
    for (file, cause) in [
        ("mtx-size-comment.mtx", "size line is missing"),
        ("dimacs-dialect-a.hgr", "PACE"),
        ("coords-tsplib-a.tsp", "TSPLIB"),
        ("mermaid-a.mmd", "Mermaid"),
        ("tgf-pasted-a.txt", "Trivial Graph Format"),
        ("json-format-unnamed-a.cyjs", "Cytoscape"),
    ] {
        open(file).refused(&[cause]);
    }
}

#[test]
fn a_doubt_names_the_options_that_settle_it() {
    let warned = open("bare-adjlist-a.txt");
    assert_has(&warned.stderr, &["warning", "--from edgelist", "--columns"]);
    assert_eq!(warned.status, Some(0));

    let table = "5 10 30\n9 40 20\n7 20 50\n";
    assert_has(
        &piped("run -", table).stderr,
        &["--from positions", "--from edgelist"],
    );
    piped("run -", "0 1 5\n2 0 3\n1 2 0").refused(&[
        "--from matrix",
        "--from edgelist",
        "--columns",
    ]);
    for (options, expected) in [
        ("--from positions", vec!["5", "7", "9"]),
        ("--from edgelist", vec!["5", "7", "9", "10", "20", "40"]),
        ("--columns 2,3", vec!["10", "20", "30", "40", "50"]),
    ] {
        let settled = piped(&format!("convert - --to scenario {options}"), table);
        assert!(!settled.stderr.contains("--from"), "{}", settled.stderr);
        assert_eq!(names(&settled.json()), expected);
    }
    let named = piped(
        "convert - --to scenario --columns pet,owner",
        "year,owner,pet\n1,Ann,Rex\n",
    );
    assert_eq!(names(&named.json()), ["Rex", "Ann"]);
    piped("run - --columns 1,4", table).refused(&["no columns", "1 to 3"]);
    piped("run - --from gml", table).refused(&["line 1"]);
    cicada("run ring:5 --from dot").refused(&["--from", "graph file"]);
}

#[test]
fn a_range_is_kept_in_files_and_links() {
    let table = "x,y\n0,0\n3,4\n3,6\n";
    let file = piped("convert - --to scenario --range 2.5", table).json();
    assert_eq!(
        (&file["range"], &file["edges"]),
        (&json!(2.5), &json!([[2, 3]]))
    );
    let link = piped("link -", &file).text();
    assert_eq!(piped("convert - --to scenario", &link).json(), file);
    let wider = piped("convert - --to scenario --range 7", &link).json();
    assert_eq!(wider["edges"].as_array().unwrap().len(), 3);
    piped("run - --range 0", table).refused(&["--range", "above 0"]);
    piped("run - --range 3", "a -- b").refused(&["--range", "position"]);
}

#[test]
fn a_link_opens_from_anywhere_in_a_text() {
    let link = cicada("link ring:5 --site https://example.org/cicada/").text();
    let link = link.trim();
    let expected = piped("convert - --to scenario", link).json();
    for text in [
        format!("Hello all,\nsee {link}. It is the one from Monday.\n"),
        format!("[the ring]({link})"),
        format!(
            "<iframe src=\"{}\" width=\"600\"></iframe>",
            link.replace('#', "?embed#")
        ),
    ] {
        assert_eq!(
            piped("convert - --to scenario", &text).json(),
            expected,
            "{text}"
        );
    }
}
