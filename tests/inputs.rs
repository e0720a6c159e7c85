//! Inputs go from graph files into programs and back out, and the library's trees are the textbook's.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, piped, python};
use serde_json::{Value, json};

const PATHS: &str = "--base shortest-paths";

fn edges(text: &str) -> Value {
    piped(&format!("convert - {PATHS} --to scenario"), text).json()["edges"].take()
}

/// Knuth's graph of the characters of Les Misérables, which comes with NetworkX.
#[test]
fn shortest_paths_equal_networkxs_in_each_format_that_it_writes() {
    let script = r#"
G = nx.convert_node_labels_to_integers(nx.les_miserables_graph(), 1)
writers = [nx.generate_graphml, nx.generate_gexf, nx.generate_pajek, nx.generate_edgelist]
files = ["\n".join(write(G)) for write in writers] + [json.dumps(nx.node_link_data(G))]
lengths = nx.single_source_dijkstra_path_length(G, 1)
result = {"files": files, "lengths": [lengths[node] for node in sorted(G)]}"#;
    let Some(expected) = python(script, "") else {
        return;
    };
    for file in expected["files"].as_array().unwrap() {
        let file = file.as_str().unwrap();
        let report = piped(&format!("run - {PATHS} --param W=31 --json"), file).json();
        let nodes = report["nodes"].as_array().unwrap().iter();
        let found: Value = nodes.map(|it| it["state"]["dist"].clone()).collect();
        assert_eq!(found, expected["lengths"], "{}", &file[..60]);
    }
}

#[test]
fn the_depth_first_tree_equals_that_of_a_plain_search() {
    fn search(path: &mut Vec<u64>, edges: &[[u64; 2]], paths: &mut [Option<Vec<u64>>]) {
        let here = path.last().copied().unwrap_or(1);
        paths[here as usize - 1] = Some(path.clone());
        for next in 1..=paths.len() as u64 {
            let is_joined = edges.contains(&[here, next]) || edges.contains(&[next, here]);
            if is_joined && paths[next as usize - 1].is_none() {
                path.push(next);
                search(path, edges, paths);
                path.pop();
            }
        }
    }
    for network in [
        "grid:n=36,ids=shuffled",
        "random-regular:n=20,degree=3",
        "complete:6",
    ] {
        let mut scenario = cicada(&format!("convert {network} --to scenario")).json();
        let edges: Vec<[u64; 2]> = serde_json::from_value(scenario["edges"].take()).unwrap();
        let report = cicada(&format!("run {network} --base dfs-tree --json")).json();
        let nodes = report["nodes"].as_array().unwrap();
        let mut paths = vec![None; nodes.len()];
        search(&mut Vec::new(), &edges, &mut paths);
        for (node, path) in nodes.iter().zip(paths) {
            let cells =
                (1..nodes.len()).map(|it| node["state"][format!("path[{it}]")].as_u64().unwrap());
            assert_eq!(
                Some(cells.take_while(|&it| it > 0).collect()),
                path,
                "{network}"
            );
        }
    }
}

#[test]
fn each_format_that_has_weights_gives_them() {
    for text in [
        "source,target,weight\n1,2,3\n2,3,4\n",
        "\u{feff}from;to;cost\r\n1;2;3.0\r\n2;3;4\r\n",
        "1 2 3\n2 3 4\n",
        "graph { 1 -- 2 [weight=3]; edge [weight=\"4\"]; 2 -- 3 }",
        "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 weight 3 ] edge [ source 2 target 3 weight 4 ] ]",
        "p sp 3 2\na 1 2 3\na 2 3 4\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 3.0\n3 2 4e0\n",
        "0 3 0\n3 0 4\n0 4 0\n",
        "3 2 1\n2 3\n1 3 3 4\n2 4\n",
        "[(1, 2, 3), (2, 3, 4)]",
    ] {
        let mut found = edges(text);
        for edge in found.as_array_mut().unwrap() {
            edge.as_array_mut().unwrap()[..2].sort_by_key(Value::as_u64);
        }
        assert_eq!(
            found,
            json!([[1, 2, { "weight": 3 }], [2, 3, { "weight": 4 }]]),
            "{text}"
        );
    }
}

#[test]
fn inputs_that_are_written_out_read_back() {
    let program = "input x: {Low, High}\ninput on: bool\ninput size[N]: -5..5\ninput safe[N]: bool\n\
        var y: bool\nrule Set: y := on";
    let file = common::file("inputs.cicada", program.as_bytes());
    let original = piped(
        &format!("convert ring:5 --program {file} --random-inputs --to scenario"),
        "",
    )
    .json();
    let inputs = |scenario: &Value| -> Vec<Value> {
        let nodes = scenario["nodes"].as_array().unwrap().iter();
        nodes.map(|it| it["input"].clone()).collect()
    };
    assert!(inputs(&original).iter().any(|it| it["x"] == "High"));
    for format in ["dot", "graphml", "edgelist"] {
        let written = piped(&format!("convert - --to {format}"), &original).text();
        let read = piped(
            &format!("convert - --program {file} --to scenario"),
            &written,
        )
        .json();
        let sorted = |scenario: &Value| {
            let mut edges = scenario["edges"].as_array().unwrap().clone();
            edges
                .iter_mut()
                .for_each(|it| it.as_array_mut().unwrap()[..2].sort_by_key(Value::as_u64));
            edges.sort_by_key(Value::to_string);
            edges
        };
        assert_eq!(sorted(&read), sorted(&original), "{written}");
        assert!(
            format == "edgelist" || inputs(&read) == inputs(&original),
            "{written}"
        );
    }
}

#[test]
fn a_value_that_does_not_fit_is_named_and_never_rounded() {
    let run = |text| piped(&format!("run - {PATHS}"), text);
    run("1 2 2.5\n2 3 1\n").refused(&["weight of edge 1–2", "2.5", "not a whole number"]);
    run("1 2 1\n2 3 10\n").refused(&["weight of edge 2–3", "10", "out of range", "1..W"]);
    let words = ["reading of node 2", "“high”"];
    piped(
        "run - --base tree-maximum",
        "graph { 1 -- 2; 2 [reading=high] }",
    )
    .refused(&words);
    assert_has(
        &run("source,target,weight\n1,2,3\n2,3,\n").stderr,
        &["edge 2–3 no “weight”"],
    );
    cicada("run ring:4 --random-inputs").refused(&["has no inputs"]);
}

#[test]
fn a_column_fills_its_input_whatever_the_case_of_its_header() {
    let report = piped(
        "run - --base tree-maximum --json",
        "ID,X,Y,Reading\n1,0,0,4\n2,9,0,7\n",
    )
    .json();
    assert_eq!(report["nodes"][1]["input"], json!({ "reading": 7 }));
}

#[test]
fn a_program_with_no_inputs_still_drops_weights() {
    let output = piped(
        "convert - --to scenario",
        "source,target,weight\n1,2,2.5\n2,3,4\n",
    );
    assert_has(&output.stderr, &["Dropped 2 weights"]);
    let scenario = output.json();
    assert_eq!(
        (&scenario["version"], &scenario["edges"]),
        (&json!(1), &json!([[1, 2], [2, 3]]))
    );
}

#[test]
fn a_sweep_draws_inputs_unless_its_network_has_its_own() {
    let file = common::file(
        "weights.csv",
        b"source,target,weight\n1,2,9\n2,3,9\n1,3,9\n3,4,9\n",
    );
    let steps = |network: &str| {
        let options = "--algorithm classic:shortest-paths --start clean --vary nothing --seeds 8";
        let table = cicada(&format!("sweep {options} --daemon synchronous {network}")).text();
        let mut lines = table.lines().map(|it| it.split(',').collect::<Vec<_>>());
        let column = lines
            .next()
            .unwrap()
            .iter()
            .position(|it| *it == "steps")
            .unwrap();
        lines
            .map(|it| it[column].to_owned())
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(steps(&format!("--network {file}")).len(), 1);
    assert!(steps("--graph ring --n 9").len() > 1);
}

#[test]
fn a_verdict_on_one_network_says_that_it_tried_only_its_inputs() {
    let text =
        "input w[N]: 1..2\nvar x: bool\nrule Set: x := exists v in N: w[v] = 2\nlegitimate: not x";
    let file = common::file("wrong-when-heavy.cicada", text.as_bytes());
    let one = cicada(&format!("verify path:2 --program {file}")).text();
    assert_has(
        &one,
        &[
            "4 of 4 starts converge",
            "Only this network's own values of the inputs",
        ],
    );
    let all = cicada(&format!("verify --up-to 2 --program {file}")).text();
    assert_has(&all, &["counterexample on 2 nodes"]);
}
