//! Graphviz, NetworkX, xmllint, pdflatex and Python's CSV reader see in the exports what the run holds.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, feed, file, piped, python, tool};
use serde_json::{Value, json};

const LABELS: [&str; 9] = [
    "<script>",
    "a&b &lt;",
    "\\input{x} \\N",
    "50%_",
    "\"",
    "=1+1",
    "Zürich, 東京",
    "end\\",
    "]]>",
];

/// A path with those labels, and node 10 alone, with no position.
fn scenario(algorithm: &str) -> Value {
    let nodes = (1..)
        .zip(LABELS)
        .map(|(id, label)| json!({ "id": id, "label": label, "x": 100 * id, "y": id }));
    json!({
        "version": 1, "algorithm": algorithm, "title": "a \"b\" & <c>", "start": { "kind": "random", "seed": 3 },
        "nodes": nodes.chain([json!({ "id": 10 })]).collect::<Vec<_>>(),
        "edges": (1..9).map(|id| [id, id + 1]).collect::<Vec<_>>(),
    })
}

fn export(algorithm: &str, format: &str) -> String {
    piped(
        &format!("convert - --to {format} --round 40"),
        scenario(algorithm),
    )
    .text()
}

fn reported_nodes(algorithm: &str) -> Vec<Value> {
    piped("run - --json --round 40", scenario(algorithm)).json()["nodes"]
        .as_array()
        .unwrap()
        .clone()
}

#[test]
fn graphviz_draws_each_label_as_its_characters_without_a_warning() {
    let Some(dot) = tool("Graphviz", &["dot"], &["-V"]) else {
        return;
    };
    for (algorithm, engine) in [
        ("coloring", "-Kdot"),
        ("mis", "-Kneato"),
        ("matching", "-Kneato"),
    ] {
        let output = feed(
            dot,
            &[engine, "-Tjson"],
            export(algorithm, "dot").as_bytes(),
        )
        .unwrap();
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
        assert_eq!(
            nodes.iter().map(shown).collect::<Vec<_>>(),
            [&LABELS[..], &["10"]].concat()
        );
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
        let Some(graph) = python(script, &export(algorithm, "graphml")) else {
            return;
        };
        assert_eq!(
            (&graph["edges"], &graph["directed"]),
            (&json!(8), &json!(false))
        );
        for (index, node) in reported_nodes(algorithm).iter().enumerate() {
            let read = &graph["nodes"][node["id"].to_string()];
            assert_eq!(
                (&read["label"], &read["clock"]),
                (&json!(LABELS.get(index)), &node["clock"])
            );
            assert!(read["x"].is_f64() && read["awake"].is_boolean());
            for (name, value) in node["state"].as_object().unwrap() {
                assert_eq!(&read[name], value);
            }
        }
    }
}

#[test]
fn networkx_reads_the_edge_list() {
    let script = "result = list(nx.read_edgelist(sys.stdin.buffer, nodetype=int).edges)";
    let Some(edges) = python(script, &export("matching", "edgelist")) else {
        return;
    };
    assert_eq!(edges, scenario("matching")["edges"]);
}

#[test]
fn a_csv_reader_gets_each_label_in_one_cell_and_no_formula() {
    let script = "result = [row['label'] for row in csv.DictReader(sys.stdin, strict=True)]";
    let Some(labels) = python(script, &export("matching", "csv")) else {
        return;
    };
    let expected = LABELS
        .iter()
        .chain(&[""])
        .map(|label| label.replace("=1+1", "'=1+1"));
    assert_eq!(labels, json!(expected.collect::<Vec<_>>()));
}

#[test]
fn an_xml_parser_finds_each_label_in_the_svg_as_text() {
    let Some(xmllint) = tool("xmllint", &["xmllint"], &["--version"]) else {
        return;
    };
    let svg = export("matching", "svg");
    let ask = |path: &str| {
        feed(xmllint, &["--xpath", path, "-"], svg.as_bytes())
            .unwrap()
            .text()
    };
    let label = |index| {
        ask(&format!("string((//*[@data-style='name']/*)[{index}])"))
            .trim_end()
            .to_owned()
    };
    let mut found = (1..=LABELS.len()).map(label).collect::<Vec<_>>();
    let mut expected = LABELS;
    found.sort();
    expected.sort();
    assert_eq!(found, expected);
    assert_eq!(
        ask("string(/*/*[local-name()='title'])").trim_end(),
        "a \"b\" & <c>"
    );
    assert_eq!(ask("count(//*[local-name()='script'])").trim_end(), "0");
}

#[test]
fn tikz_names_each_node_and_joins_edges_by_name_at_any_size() {
    for nodes in [5, 2_000] {
        let tikz = cicada(&format!("convert ring:{nodes} --to tikz")).text();
        for id in 1..=nodes {
            let declarations: Vec<_> = tikz
                .lines()
                .filter(|line| line.contains(&format!("] (n{id}) at")))
                .collect();
            assert!(
                matches!(declarations[..], [line] if line.ends_with(&format!("{{{id}}};"))),
                "node {id}"
            );
        }
        assert_eq!(tikz.matches("\\draw[edge] (n").count(), nodes);
        assert_has(
            &tikz,
            &[
                "\\draw[edge] (n1) -- (n2);",
                "edge/.style=",
                "\\definecolor{edge}",
            ],
        );
    }
}

#[test]
fn each_line_of_a_typeset_program_closes_its_formula() {
    let latex = cicada("convert ring:5 --algorithm mis --to latex").text();
    assert_has(&latex, &["\\mathbf{else}{:}$"]);
    for line in latex.lines() {
        let dollars = line.replace("\\$", "").matches('$').count();
        assert_eq!(dollars % 2, 0, "{line}");
    }
}

/// Checks that `source` compiles, with no character missing.
fn pdflatex(name: &str, source: &str) -> String {
    let path = file(&format!("{name}.tex"), source.as_bytes());
    let folder = format!("-output-directory={}", env!("CARGO_TARGET_TMPDIR"));
    let mut command = std::process::Command::new("pdflatex");
    let status = command
        .args(["-halt-on-error", "-interaction=batchmode", &folder, &path])
        .output()
        .unwrap()
        .status;
    let log =
        String::from_utf8_lossy(&std::fs::read(path.replace(".tex", ".log")).unwrap()).into_owned();
    assert!(
        status.success() && !log.contains("Missing character"),
        "{name}: see the log beside {path}"
    );
    log
}

/// A document with one ordinary Beamer frame.
fn slide(body: &str) -> String {
    let preamble =
        r"\documentclass{beamer}\usepackage{tikz}\usetikzlibrary{backgrounds}\begin{document}";
    format!("{preamble}\n\\begin{{frame}}\n{body}\n\\end{{frame}}\\end{{document}}")
}

#[test]
#[ignore = "needs TeX: make test-tex"]
fn pdflatex_compiles_the_pictures_of_examples_and_of_a_crowd() {
    for example in [
        "coloring",
        "mis",
        "matching",
        "elaborate-bfs-tree",
        "sensor-field",
    ] {
        pdflatex(
            example,
            &cicada(&format!(
                "convert #example={example} --to tikz --round 9 --legend"
            ))
            .text(),
        );
    }
    pdflatex(
        "crowd",
        &cicada("convert ring:600 --to tikz --round 3").text(),
    );
}

#[test]
#[ignore = "needs TeX: make test-tex"]
fn pdflatex_compiles_maps_of_each_scale() {
    for nodes in 3..=6 {
        let map = cicada(&format!(
            "map ring:{nodes} --base dijkstra-ring --shade x>0 --to tikz"
        ));
        pdflatex(&format!("map-{nodes}"), &map.text());
    }
}

#[test]
#[ignore = "needs TeX: make test-tex"]
fn pdflatex_sets_any_label_alone_or_pasted_into_an_article() {
    let letters: Vec<char> = ('\0'..'\u{400}')
        .chain('\u{2000}'..'\u{2090}')
        .chain(['😀', '\u{feff}'])
        .collect();
    let labels = letters
        .chunks(40)
        .map(String::from_iter)
        .chain(LABELS.map(String::from))
        .chain(["W".repeat(5_000)]);
    let nodes: Vec<_> = (1..)
        .zip(labels)
        .map(|(id, label)| json!({ "id": id, "label": label }))
        .collect();
    let scenario = json!({ "version": 1, "algorithm": "mis", "title": "a\n\\input{x}", "nodes": nodes, "edges": [] });
    let tikz = piped("convert - --to tikz", scenario).text();
    pdflatex("labels", &tikz);
    let picture =
        &tikz[tikz.find("\\begin{tikzpicture}").unwrap()..tikz.find("\\end{lrbox}").unwrap()];
    let preamble =
        r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{backgrounds}\begin{document}";
    pdflatex("pasted", &format!("{preamble}\n{picture}\\end{{document}}"));
    pdflatex("pasted-slide", &slide(picture));
}

#[test]
#[ignore = "needs TeX: make test-tex"]
fn pdflatex_sets_every_program_and_any_title_or_comment() {
    let files = std::fs::read_dir("src/texts").unwrap().flatten();
    let mut paths: Vec<String> = files.map(|it| it.path().display().to_string()).collect();
    paths.retain(|it| it.ends_with(".cicada"));
    assert!(paths.len() >= 20);
    let odd = "algorithm \"\\input{x} 蝉 %\"\nvar a_b: {A_1, B} # $ & } \\ ^ ~ 😀\n\
               rule R_1: ∃ v ∈ N: v.a_b ≠ a_b → a_b ← B";
    paths.push(file("odd.cicada", odd.as_bytes()));
    paths.extend(["backticks", "long-lines"].map(|name| format!("tests/brought/{name}.cicada")));
    for (index, path) in paths.iter().enumerate() {
        let latex = cicada(&format!("convert ring:5 --program {path} --to latex")).text();
        let in_columns = latex.replace("{article}", "[twocolumn]{article}");
        let log = pdflatex(&format!("program-{index}"), &in_columns);
        assert!(
            !log.contains("Overfull \\hbox"),
            "{path} runs out of its column"
        );
        if !path.starts_with("src") {
            let listing = &latex[latex.find("% Paste").unwrap()..latex.find("% Up to").unwrap()];
            pdflatex(&format!("program-slide-{index}"), &slide(listing));
        }
    }
}
