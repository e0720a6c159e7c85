//! Each graph format, with the quirks of the programs that write it.

use super::{KITES, assert_notices, assert_reads, assert_refuses, open, read, sketch};
use crate::network::Point;

fn positions(text: &str) -> Vec<Option<Point>> {
    read(text)
        .graph
        .vertices
        .iter()
        .map(|vertex| vertex.position)
        .collect()
}

fn ids(text: &str) -> Vec<u32> {
    read(text)
        .graph
        .vertices
        .iter()
        .map(|vertex| vertex.id)
        .collect()
}

fn graphml(body: &str) -> String {
    format!("<graphml>\n<graph>\n{body}\n</graph>\n</graphml>")
}

#[test]
fn the_content_tells_the_format_whatever_the_extension() {
    for (index, (name, format, text)) in KITES.into_iter().enumerate() {
        let named = "Lyon-Orléans Lyon-Le Mans Orléans-Le Mans Le Mans-Brest";
        // Bare graph6 is a single word, which could as well start a GML file that was cut short.
        let misleading = if format == "graph6" {
            "kite.csv"
        } else {
            "kite.gml"
        };
        for file_name in [None, Some(name), Some("kite.txt"), Some(misleading)] {
            let import = open(text.as_bytes(), file_name).unwrap();
            assert_eq!(import.interpretation.format.title(), format);
            assert_eq!(
                sketch(&import),
                if index < 8 { named } else { "1-2 1-3 2-3 3-4" },
                "{name}"
            );
        }
    }
}

#[test]
fn public_files_give_their_published_counts() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/graphs");
    let Ok(sources) = std::fs::read_to_string(folder.join("SOURCES.tsv")) else {
        eprintln!("skipped: ../shared/graphs is absent");
        return;
    };
    assert!(sources.lines().count() > 1);
    for line in sources.lines().skip(1) {
        let cells: Vec<_> = line.split('\t').collect();
        let bytes = std::fs::read(folder.join(cells[0])).unwrap();
        for name in [Some(cells[0]), None] {
            let graph = open(&bytes, name).unwrap().graph;
            let mut degrees = vec![0; graph.vertices.last().unwrap().id as usize + 1];
            for &id in graph.edges.as_flattened() {
                degrees[id as usize] += 1;
            }
            let counts = [
                graph.vertices.len(),
                graph.edges.len(),
                degrees.into_iter().max().unwrap(),
            ];
            assert_eq!(
                counts.map(|count| count.to_string()),
                cells[4..7],
                "{}",
                cells[0]
            );
        }
    }
}

#[test]
fn small_positive_ids_are_kept_and_others_become_labels() {
    assert_eq!(ids("65000 7\n7 10000000"), [7, 65_000, 10_000_000]);
    assert!(
        read("65000 7")
            .graph
            .vertices
            .iter()
            .all(|vertex| vertex.label.is_none())
    );
    assert_eq!(ids("10000001 7"), [1, 2]);
    assert_reads(&[
        ("10 0\n2 -1", "-1-2 0-10"),
        ("b a\na 1", "b-a a-1"),
        ("01 1\n1 001", "01-1 1-001"),
    ]);
}

#[test]
fn one_notice_counts_all_that_is_dropped() {
    let import = read("digraph { 1 -> 2 [weight=3]; 2 -> 1; 2 -> 2; 3 }");
    assert_eq!(sketch(&import), "1-2 3");
    assert_eq!(
        import.notices,
        ["Dropped the direction of 3 edges, 1 weight, 1 self-loop and 1 repeated edge."]
    );
    assert!(read("0,1,1\n1,0,1\n1,1,0").notices.is_empty());
}

#[test]
fn positions_are_kept_with_y_downward() {
    let expected = [(0.0, 0.0), (-40.0, -80.0), (-90.0, -85.0), (-200.0, -90.0)];
    for (name, _, text) in &KITES[..5] {
        assert_eq!(
            positions(text),
            expected.map(|(x, y)| Some(Point::new(x, y))),
            "{name}"
        );
    }
    assert_eq!(
        positions("graph { 1 [pos=\"0.1,1e-7,5\"]; 2 }"),
        [Some(Point::new(0.1, -1e-7)), None]
    );
}

#[test]
fn useless_positions_are_dropped() {
    assert_eq!(positions("graph { 1, 2 [pos=\"3,3\"] }"), [None, None]);
    let text = "graph [ node [ id 1 x NaN y 1 ] node [ id 2 x 1e300 y 1 ] ]";
    assert_eq!(positions(text), [None, None]);
    assert_notices(&[(text, "position of 2 nodes")]);
}

#[test]
fn maps_have_north_up_and_true_proportions() {
    let map = |west, east| {
        let nodes = format!(
            "node [ id 1 Latitude 59 Longitude {west} ] node [ id 2 Latitude 61 Longitude {east} ]"
        );
        let points = positions(&format!("graph [ {nodes} edge [ source 1 target 2 ] ]"));
        points[1].unwrap() - points[0].unwrap()
    };
    // At 60° north, 4° of longitude are as long as 2° of latitude.
    let diagonal = Point::new(1.0, -1.0) * (100.0 / 2f64.sqrt());
    assert!(map(10, 14).distance(diagonal) < 1e-9);
    assert!(map(178, -178).distance(diagonal) < 1e-9);
}

#[test]
fn a_file_of_many_graphs_opens_its_first() {
    for text in [
        "graph { 1 -- 2 } digraph b { 3 -> { 4 } };",
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ] graph [ node [ id 3 ] ]",
        &graphml(
            r#"<node id="1"/><node id="2"/><edge source="1" target="2"/></graph><graph><node id="3"/>"#,
        ),
        "p edge 2 1\ne 1 2\np edge 3 1\ne 1 3",
        "A_\nBw\n",
    ] {
        assert_reads(&[(text, "1-2")]);
        assert_notices(&[(text, "holds 2 graphs")]);
    }
}

#[test]
fn dot_follows_its_grammar() {
    assert_reads(&[
        ("GRAPH{1--2--3}", "1-2 2-3"),
        (
            "graph { {a b a} -- {c; d -- e} }",
            "a-c a-d a-e b-c b-d b-e d-e",
        ),
        (
            "graph { subgraph s { a } x -- subgraph s { b } }",
            "a-x x-b",
        ),
        (
            "graph { \"node\" -- \"a\" + \"b\"; ab -- é; -.5 }",
            "node-ab ab-é -.5",
        ),
        (
            "# 1 \"x.gv\"\ngraph { rankdir=LR; a [color=red][label=\"\"] // b\n }",
            "a",
        ),
        (
            r#"graph G { 1 [label="\N of \G\n\"q\" \\N &amp;lt; a&b\l"] }"#,
            "1 of G\n\"q\" \\N &lt; a&b",
        ),
        (
            "graph { 1 [label=\"lo\\\nng\"]; 2 [label=\"end\\\\\"] }",
            "long end\\",
        ),
        (
            "graph { 1 [label=<<table><tr><td>a&lt;</td><td>b<br/>c</td></tr></table>>] }",
            "a< b c",
        ),
    ]);
    assert_eq!(read(KITES[0].2).title.as_deref(), Some("A kite"));
    assert_refuses(&[
        ("graph {\n a -- b\n c --\n}", "line 4…node's name"),
        ("graph {\n a -- b\n", "line 2…cut short"),
        ("graph {\n a [label=\"x]\n}", "line 2…closing quote"),
        ("graph { a }\nb -- c }", "line 2…\"b\""),
        ("graph {\n new-york -- b }", "line 2…in quotes"),
    ]);
}

#[test]
fn graphml_keeps_labels_exactly() {
    assert_reads(&[
        (
            &graphml("<node id='1'><data key='label'> a &amp; &lt;b&#x3e;&#10;</data></node>"),
            " a & <b>\n",
        ),
        (
            &graphml("<node id='a&amp;b'><data key='name'>n</data></node><node id='&quot;'/>"),
            "n \"",
        ),
        (
            &graphml(
                "<node id='g'><graph><node id='a'/></graph></node><edge source='a' target='g'/>",
            ),
            "g-a",
        ),
    ]);
    assert_refuses(&[
        (
            &graphml("<node id='a'/>\n<edge source='a' target='b'/>"),
            "line 4…\"b\"…never declares",
        ),
        (
            &graphml("<node id='a'/>\n<node id='a'/>"),
            "line 4…two nodes",
        ),
        (&graphml("<node/>"), "line 3…no id"),
        (&graphml("<node id='a'>"), "line 4…XML"),
        (&graphml("<hyperedge/>"), "line 3…hyperedge"),
        ("<graphml>\n<graph>\n<node id='a'/>\n", "line 3…cut short"),
    ]);
}

#[test]
fn gml_takes_the_quirks_of_its_writers() {
    assert_reads(&[
        (
            "graph[node[id \"a\"]node[id \"b\"]edge[source \"a\"target \"b\"]]",
            "a-b",
        ),
        (
            "graph [\n# note\nnode [ id 1 label \"[a] # &quot;&auml;&yuml;\" ] ]",
            "[a] # \"äÿ",
        ),
        (
            "graph [ node [ id 1 label \"a \\\"b\\\"\" ] node [ id 2 label \"C:\\\" ] ]",
            "a \"b\" C:\\",
        ),
        ("graph [\nnode [ label \"a\"\n] ]", "a"),
    ]);
    assert_refuses(&[
        (
            "graph [\nnode [ id 1 ]\nnode [\nid 2",
            "line 4…list from line 3",
        ),
        (
            "graph [ node [ id 1 ]\nedge [ source 1 ] ]",
            "line 2…target",
        ),
    ]);
}

#[test]
fn dimacs_checks_its_header() {
    assert_reads(&[
        ("p col 3 1\nn 1 5\ne 1 2 7", "1-2 3"),
        ("p sp 2 2\na 1 2 4\na 2 1 4", "1-2"),
        ("c PACE\np tw 3 2\n1 2\n2 3", "1-2 2-3"),
    ]);
    assert_notices(&[
        ("p edge 3 4\ne 1 2\ne 2 3", "declares 4 edges"),
        ("p edge 3 1\ne 1 2\ne 2 3", "lists 2"),
    ]);
    assert_refuses(&[
        ("c\np edge 3 3\ne 1 2\ne 2 3", "line 2…cut short"),
        ("p edge 3 1\ne 0 2", "line 2…no node 0…1 to 3"),
        ("p edge 3 1\ne 1", "line 2…missing"),
        ("e 1 2\ne 2 3", "line 1…p edge"),
        ("p cnf 3 1\n1 2 0", "formula"),
    ]);
}

#[test]
fn matrix_market_reads_every_storage() {
    let file = |rest: &str| format!("%%MatrixMarket matrix {rest}");
    assert_reads(&[
        (
            &file("array real general\n3 3\n0\n1\n0\n0\n0\n0\n0\n2\n0"),
            "1-2 2-3",
        ),
        (
            &file("array integer symmetric\n3 3\n0\n0\n1\n0\n1\n0"),
            "1-3 2-3",
        ),
        (
            &file("array real skew-symmetric\n3 3\n1\n0\n-1D0"),
            "1-2 2-3",
        ),
        (
            &file("coordinate complex hermitian\n3 3 2\n2 1 0 1\n3 1 0 0.0"),
            "1-2 3",
        ),
    ]);
    assert_notices(&[(&file("coordinate real general\n2 2 1\n1 2 0"), "zero")]);
    assert_refuses(&[
        (
            &file("coordinate pattern general\n3 3 2\n1 2"),
            "line 2…cut short",
        ),
        (
            &file("coordinate pattern general\n3 3 1\n1 2\n2 3"),
            "line 4…more entries",
        ),
        (
            &file("coordinate pattern general\n3 4 1\n1 2"),
            "line 2…square",
        ),
    ]);
    assert!(
        open(b"3 3 1\n1 2", Some("a.mtx"))
            .unwrap_err()
            .to_string()
            .contains("banner")
    );
}

#[test]
fn the_graph6_family_reads_the_examples_of_its_specification() {
    assert_reads(&[
        ("DQc", "1-3 1-5 2-4 4-5"),
        (":Fa@x^", "1-2 1-3 2-3 6-7 4 5"),
        (">>digraph6<<&DI?AO?", "1-3 1-5 2-4 4-5"),
        ("Graphs\n1 2", "1-2"),
    ]);
    assert_eq!(ids(&format!("~??~{}", "?".repeat(326))).len(), 63);
    assert_refuses(&[
        (">>graph6<<DQ", "line 1…5 nodes needs 2"),
        (">>graph6<<A~", "pad"),
    ]);
}

#[test]
fn node_link_json_reads_networkx_and_d3() {
    assert_reads(&[
        (
            r#"{"nodes":[{"id":[0,1]},{"id":[1,1]}],"edges":[{"source":[0,1],"target":[1,1],"key":0}]}"#,
            "(0, 1)-(1, 1)",
        ),
        (
            r#"{"nodes":[{"name":"a"},{"name":"b"},{"name":"a"}],"links":[{"source":2,"target":1}]}"#,
            "b-a a",
        ),
        (
            r#"{"nodes":[{"id":2},{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}"#,
            "0-1 2",
        ),
        (
            r#"{"nodes":[{"id":"\"NaN","x":NaN,"y":-Infinity}],"links":[]}"#,
            "\"NaN",
        ),
    ]);
    assert_refuses(&[
        (
            "{\"nodes\":[{\"id\":1}],\n\"links\":[{\"source\":1,\"target\":0}]}",
            "line 2…\"0\"…not in",
        ),
        ("{\"nodes\":[{\"id\":1}],\n\"links\":[", "line 2…cut short"),
        (
            "{\"nodes\":[{\"id\":1}],\"adjacency\":[[]]}",
            "\"links\" or \"edges\"",
        ),
    ]);
}

#[test]
fn other_formats_are_named_rather_than_misread() {
    assert_refuses(&[
        ("LEDA.GRAPH\nstring\nint\n2", "LEDA"),
        ("dl n=2\ndata:\n0 1\n1 0", "UCINET"),
        ("<!DOCTYPE html><html></html>", "web page"),
        ("nodedef>name VARCHAR,label VARCHAR\na,b", "GDF"),
        (" \n", "empty"),
        ("# nothing\n", "no nodes"),
    ]);
}

#[test]
fn pajek_has_pairs_lists_and_matrices() {
    assert_reads(&[
        ("*Vertices 3\n1 \"a b\"\n2 \"c\"\n*Edges\n1 2", "a b-c 3"),
        ("*vertices 3\n*Arcslist\n1 2 3", "1-2 1-3"),
        ("*Vertices 3 1\n*Matrix\n0 1", "1-3 2"),
    ]);
    assert_refuses(&[
        ("*Vertices 2\n*Edges\n1 3", "line 3…no node 3"),
        ("*Vertices 2\n*Matrix\n0 1", "1 row, and needs 2"),
    ]);
}

#[test]
fn gexf_needs_its_nodes_declared_and_its_tags_closed() {
    let nodes = "<gexf><graph><nodes><node id='a'/></nodes>\n";
    assert_refuses(&[
        (
            &format!("{nodes}<edges><edge source='a' target='b'/></edges></graph></gexf>"),
            "line 2…never declares",
        ),
        (nodes, "cut short"),
        ("<?xml version=\"1.0\"?><gexf/>", "GEXF…no nodes"),
    ]);
}
