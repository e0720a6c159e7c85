//! Graphviz, NetworkX and Python's CSV reader see in the exports what the run holds.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{feed, piped, skip};
use serde_json::{Value, json};

const LABELS: [&str; 9] =
    ["<script>", "a&b &lt;", "\\input{x} \\N", "50%_", "\"", "=1+1", "Zürich, 東京", "end\\", "]]>"];

/// A path with those labels, and node 10 alone, with no position.
fn scenario(algorithm: &str) -> Value {
    let nodes =
        (1..).zip(LABELS).map(|(id, label)| json!({ "id": id, "label": label, "x": 100 * id, "y": id }));
    json!({
        "version": 1, "algorithm": algorithm, "title": "a \"b\" & <c>", "start": { "kind": "random", "seed": 3 },
        "nodes": nodes.chain([json!({ "id": 10 })]).collect::<Vec<_>>(),
        "edges": (1..9).map(|id| [id, id + 1]).collect::<Vec<_>>(),
    })
}

fn export(algorithm: &str, format: &str) -> String {
    piped(&format!("convert - --to {format} --round 40"), scenario(algorithm)).text()
}

fn reported_nodes(algorithm: &str) -> Vec<Value> {
    piped("run - --json --round 40", scenario(algorithm)).json()["nodes"].as_array().unwrap().clone()
}

/// The first of `programs` that `probe` succeeds with. Continuous integration must have one.
fn tool(name: &str, programs: &[&'static str], probe: &[&str]) -> Option<&'static str> {
    let works = |program: &&str| feed(program, probe, b"").is_ok_and(|output| output.status == Some(0));
    let found = programs.iter().copied().find(works);
    if found.is_none() {
        assert!(std::env::var("CI").as_deref() != Ok("true"), "{name} is not installed");
        skip(&format!("{name} is not installed"));
    }
    found
}

/// Runs `script` on `input` with a Python that has NetworkX, and gives its `result`.
fn python(script: &str, input: &str) -> Option<Value> {
    let python = tool("NetworkX", &["python3", "/usr/bin/python3"], &["-c", "import networkx"])?;
    let script = format!("import csv, json, sys, networkx as nx\n{script}\nprint(json.dumps(result))");
    Some(feed(python, &["-X", "utf8", "-c", &script], input.as_bytes()).unwrap().json())
}

#[test]
fn graphviz_draws_each_label_as_its_characters_without_a_warning() {
    let Some(dot) = tool("Graphviz", &["dot"], &["-V"]) else { return };
    for (algorithm, engine) in [("coloring", "-Kdot"), ("mis", "-Kneato"), ("matching", "-Kneato")] {
        let output = feed(dot, &[engine, "-Tjson"], export(algorithm, "dot").as_bytes()).unwrap();
        assert_eq!(output.stderr, "");
        let drawing = output.json();
        let nodes = drawing["objects"].as_array().unwrap();
        let shown = |object: &Value| {
            object["_ldraw_"]
                .as_array()
                .unwrap()
                .iter()
                .find_map(|op| op["text"].as_str().map(String::from))
                .unwrap()
        };
        assert_eq!(nodes.iter().map(shown).collect::<Vec<_>>(), [&LABELS[..], &["10"]].concat());
        assert_eq!(shown(&drawing), "a \"b\" & <c>");
        assert_eq!(drawing["edges"].as_array().unwrap().len(), 8);
        for (drawn, node) in nodes.iter().zip(reported_nodes(algorithm)) {
            assert_eq!(drawn["state_clock"], node["clock"].to_string());
        }
    }
}

#[test]
fn networkx_reads_graphml_with_typed_state() {
    let script = "g = nx.read_graphml(sys.stdin.buffer)\n\
        result = {'nodes': dict(g.nodes(data=True)), 'edges': g.size(), 'directed': g.is_directed()}";
    for algorithm in ["coloring", "mis", "matching"] {
        let Some(graph) = python(script, &export(algorithm, "graphml")) else { return };
        assert_eq!((&graph["edges"], &graph["directed"]), (&json!(8), &json!(false)));
        for (index, node) in reported_nodes(algorithm).iter().enumerate() {
            let read = &graph["nodes"][node["id"].to_string()];
            assert_eq!((&read["label"], &read["clock"]), (&json!(LABELS.get(index)), &node["clock"]));
            assert!(read["x"].is_f64() && read["awake"].is_boolean());
            node["state"]
                .as_object()
                .unwrap()
                .iter()
                .for_each(|(name, value)| assert_eq!(&read[name], value));
        }
    }
}

#[test]
fn networkx_reads_the_edge_list() {
    let script = "result = list(nx.read_edgelist(sys.stdin.buffer, nodetype=int).edges)";
    let Some(edges) = python(script, &export("matching", "edgelist")) else { return };
    assert_eq!(edges, scenario("matching")["edges"]);
}

#[test]
fn a_csv_reader_gets_each_label_in_one_cell_and_no_formula() {
    let script = "result = [row['label'] for row in csv.DictReader(sys.stdin, strict=True)]";
    let Some(labels) = python(script, &export("matching", "csv")) else { return };
    let expected = LABELS.iter().chain(&[""]).map(|label| label.replace("=1+1", "'=1+1"));
    assert_eq!(labels, json!(expected.collect::<Vec<_>>()));
}
