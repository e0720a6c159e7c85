//! Edge lists and matrices, however they are saved.

use super::{assert_notices, assert_reads, assert_refuses, open, read, sketch};

#[test]
fn an_edge_list_reads_the_same_however_it_is_saved() {
    let networks = [
        ["1", "2", "3", "4"],
        ["Lyon", "Paris", "Metz", "Nice"],
        ["Le Mans", "a, b", "c;d", "\"e\" f"],
    ];
    let headers = [
        None,
        Some(["source", "target"]),
        Some(["FROM", "TO"]),
        Some(["Node1", "Node2"]),
    ];
    for names in networks {
        let edges = [[0, 1], [0, 2], [1, 2], [2, 3]].map(|edge| edge.map(|end| names[end]));
        let expected = edges.map(|edge| edge.join("-")).join(" ");
        for separator in [",", ";", "\t", " ", " , ", "   ", "|"] {
            for (header, options) in headers
                .iter()
                .flat_map(|header| (0..16).map(move |bits| (header, bits)))
            {
                let [quotes, title, comments, extra] = [1, 2, 4, 8].map(|bit| options & bit != 0);
                let line = |ends: [&str; 2], more: &str| {
                    let quote = |name: &str| {
                        let is_plain = !quotes && name.chars().all(char::is_alphanumeric);
                        if is_plain {
                            name.to_owned()
                        } else {
                            format!("\"{}\"", name.replace('"', "\"\""))
                        }
                    };
                    let more = if extra {
                        format!("{separator}{more}")
                    } else {
                        String::new()
                    };
                    let after = if comments {
                        "\n\n# a note, here\n"
                    } else {
                        "\n"
                    };
                    format!("{}{more}{after}", ends.map(quote).join(separator))
                };
                let mut text = String::from(if title {
                    "Roads of western France\n"
                } else {
                    ""
                });
                text.extend(header.map(|header| line(header, "weight")));
                text.extend(edges.map(|edge| line(edge, "0.5")));
                assert_reads(&[(&text, &expected)]);
            }
        }
    }
}

#[test]
fn edge_lists_of_common_tools_are_read() {
    assert_reads(&[
        ("sep=;\na,b;c\nc;d", "a,b-c c-d"),
        ("a;b;0,5\nb;c;1,5", "a-b b-c"),
        ("a b 0,5\nb c 1,5", "a-b b-c"),
        (
            "a b {'weight': 1, 'c': 2}\nb c {'weight': 1, 'c': 2}",
            "a-b b-c",
        ),
        (
            "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}",
            "(0, 0)-(0, 1) (0, 1)-(1, 1)",
        ),
        (",source,target\n0,5,6\n1,6,7", "5-6 6-7"),
        (",0,1\n0,5,6\n1,6,7\n2,7,8", "5-6 6-7 7-8"),
        (",0,1\n0,0,1\n1,1,2", "0-1 1-2"),
        (
            "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"",
            "a-b b-c",
        ),
        ("weight,a,b\n0.5,1,2\n3,2,3", "1-2 2-3"),
        ("1.000000e+00 2.000000e+00\n2.0 3", "1-2 2-3"),
        ("1;2\n2;1.000", "1-2 2-1.000"),
        ("% sym unweighted\n1 2 # first\n2\t3\n3,4", "1-2 2-3 3-4"),
        ("1,2 # first\n2,3\n3 4\n,,\n", "1-2 2-3 3-4"),
        (",,\n,Source,Target\n,a,b\n,b,c", "a-b b-c"),
        ("a -> b\nb -- c", "a-b b-c"),
        (
            "'New York' 'Boston'\n“Boston” O'Hare",
            "New York-Boston Boston-O'Hare",
        ),
        ("source,target\na,b\nsource,target\nb,c", "a-b b-c"),
        ("1: 2 3\n2: 3\n4:", "1-2 1-3 2-3 4"),
    ]);
    assert_eq!(
        sketch(&open(b"1 2 3 4\n2 3\n5", Some("a.adjlist")).unwrap()),
        "1-2 1-3 1-4 2-3 5"
    );
}

#[test]
fn a_title_is_neither_a_header_nor_an_edge() {
    assert_reads(&[
        (
            "Roads from Lyon to Paris\nLyon Paris\nParis Metz",
            "Lyon-Paris Paris-Metz",
        ),
        ("Roads from Lyon to Paris\n1 2\n2 3", "1-2 2-3"),
        ("Lyon to Paris\nsource target\nLyon Paris", "Lyon-Paris"),
        ("Graph 1\n1 2\n2 3", "1-2 2-3"),
        ("Edge list\na b\nb c", "a-b b-c"),
        ("graph a\na b\nb graph", "graph-a graph-b a-b"),
    ]);
    assert_eq!(
        read("My network,,\n,,\nSource,Target\na,b")
            .title
            .as_deref(),
        Some("My network")
    );
}

#[test]
fn a_line_with_one_name_is_an_isolated_node() {
    assert_reads(&[
        ("# nodes\n3\n1 2", "1-2 3"),
        ("# nodes\n1\n2\n3\n4", "1 2 3 4"),
        ("7", "7"),
        ("source,target\na,b\nLe Mans,", "a-b Le Mans"),
    ]);
}

#[test]
fn a_first_row_whose_names_recur_is_an_edge() {
    assert_reads(&[
        (
            "source target\nsource a\na target",
            "source-target source-a target-a",
        ),
        ("u v\nv w", "u-v v-w"),
        ("node1,node2\nnode3,node4", "node1-node2 node3-node4"),
        ("a b\n1 2\n2 3\n3 4\n4 5\n5 a", "a-b a-5 1-2 2-3 3-4 4-5"),
    ]);
}

#[test]
fn matrices_are_read_with_and_without_names() {
    assert_reads(&[
        ("0,1,0\n1,0,1\n0,1,0", "1-2 2-3"),
        ("0 0\n0 0", "1 2"),
        ("Distances\n0;2,5;0\n2,5;0;7\n0;7;0", "1-2 2-3"),
        ("3\n0 1 0\n1 0 1\n0 1 0", "1-2 2-3"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0", "a-b b-c"),
        ("a,0,1,0\nb,1,0,1\nc,0,1,0", "a-b b-c"),
        ("0,1,2\n0,1,0\n1,0,1\n0,1,0", "0-1 1-2"),
        ("0,0,1,0\n1,1,0,1\n2,0,1,0", "0-1 1-2"),
        (",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0", "1-2 2-3"),
        ("node,a,b,c\nc,,x,\na,,x,\nb,x,,x", "a-b b-c"),
        ("a b c\na 0 1 0\nb 1 0 1\nc 0 1 0", "a-b b-c"),
        (",A,É\na,FALSE,TRUE\né,TRUE,FALSE", "a-é"),
    ]);
    assert_notices(&[("a,b,c\n0,1,0\n0,0,5\n0,0,0", "direction of 2 edges")]);
}

#[test]
fn remarks_after_a_matrix_are_ignored_but_a_missing_row_is_not() {
    let remarked = ",a,b,c,note\na,0,1,0,checked\nb,1,0,1,\nc,0,1,0,new";
    assert_reads(&[(remarked, "a-b b-c")]);
    assert_notices(&[(remarked, "1 column of text")]);
    assert_refuses(&[(
        ",a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,0",
        "must be square",
    )]);
}

#[test]
fn square_edge_lists_are_not_taken_for_matrices() {
    assert_reads(&[
        ("1 2\n2 3", "1-2 2-3"),
        ("1 2 1\n2 3 1\n3 1 1", "1-2 1-3 2-3"),
        ("0 1 1\n1 2 1\n2 3 1\n3 0 1", "0-1 0-3 1-2 2-3"),
        ("source,target,weight\n0,1,1\n1,0,1\n1,1,0", "0-1"),
        ("a,b,c\n1,2,1\n2,3,1\n3,1,1", "1-2 1-3 2-3"),
    ]);
}

#[test]
fn every_guess_is_announced() {
    assert_notices(&[
        ("1 2 1\n2 3 1\n3 1 1", "edge list or an adjacency matrix"),
        ("person,friend\nAnn,Bob\nBob,Cy", "may be a header"),
        ("4 3\n1 2\n2 3\n3 4", "edge list under its counts"),
        ("left,right\n1,2", "Line 1 was read as a header"),
        ("Roads\n1 2", "title"),
        (
            "1 2\n2 3\n3",
            "one name as a node, not an edge (first on line 3)",
        ),
        ("1 2\n2 3\n3 x4", "kept as text (first on line 3)"),
        ("a,b,E1\nb,c,E2", "Extra columns"),
        ("a,b\n#c,a", "Line 2 was skipped as a comment"),
        ("# Nodes: 3 Edges: 2\n1 2", "cut short"),
    ]);
    assert!(
        read("Source,Target,Label\na,b,road\nb,c,rail")
            .notices
            .is_empty()
    );
}

#[test]
fn an_unclear_table_is_refused_with_its_line() {
    assert_refuses(&[
        (
            "0 1 5\n2 0 3\n1 2 0",
            "unclear…edge list or an adjacency matrix",
        ),
        (
            "1 2 5 6\n2 3 1 1\n3 4 2 2\n4 1 9 9",
            "edge list or an adjacency matrix",
        ),
        ("0,1,0,1\n1,0,1,0\n0,1,0,1", "line 3…ends after 3 rows"),
        ("0,1,0\n1,0\n0,1,0", "line 2…this row has 2"),
        ("0,1,0\n1,0,?\n0,1,0", "line 2…column 3"),
        (",a,b,c\na,0,1,0\nb,1,0,1\nd,0,1,0", "line 4…\"d\""),
        (",a,b,c\np,0,1,0\nq,1,0,1", "different names"),
        ("Lyon Paris\nParis Le Mans", "line 2…unclear"),
        ("Ann Lee E1\nAnn Lee E2", "line 1…unclear"),
        ("a,b\nb,c\nc d", "line 3…one name or an edge"),
        ("1 2 3 4\n1 3\n3 4", "line 1…adjlist"),
        ("a,b\n\"b,c\nc,d", "line 2…never closed"),
        ("a,b\n,c", "line 2…missing"),
        ("Id,Label\n1,Lyon\n2,Paris", "table of nodes"),
        ("this is not a graph", "line 1…unclear"),
        ("hello", "line 1…no edge"),
    ]);
}
