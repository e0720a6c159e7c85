//! Graphs as they are typed and printed, prose, and doubts.

use std::collections::BTreeSet;

use super::{
    Format, ReadOptions, assert_reads, assert_refuses, graph, read, read_as, sketch, unasked,
};
use crate::random::Random;

type Edges = BTreeSet<[String; 2]>;

fn named_edges(text: &str) -> Edges {
    let graph = read(text).graph;
    let name = |id: u32| {
        let vertex = graph.vertices.iter().find(|it| it.id == id).unwrap();
        vertex
            .label
            .as_deref()
            .map_or(id.to_string(), str::to_owned)
    };
    let edges: Edges = graph.edges.iter().map(|it| ordered(it.map(name))).collect();
    let ends: BTreeSet<_> = edges.iter().flatten().collect();
    assert_eq!(ends.len(), graph.vertices.len(), "{text}");
    edges
}

fn ordered(mut edge: [String; 2]) -> [String; 2] {
    edge.sort();
    edge
}

/// `{a}` and `{b}` stand for an edge's ends, or a node and its neighbors.
struct Shape {
    frame: [&'static str; 2],
    item: &'static str,
    between_items: &'static str,
    /// Given if an item lists all the neighbors of a node.
    between_neighbors: Option<&'static str>,
    quote: &'static str,
}

const fn pairs(
    frame: [&'static str; 2],
    item: &'static str,
    between_items: &'static str,
    quote: &'static str,
) -> Shape {
    Shape {
        frame,
        item,
        between_items,
        between_neighbors: None,
        quote,
    }
}

const fn lists(between_neighbors: &'static str, shape: Shape) -> Shape {
    Shape {
        between_neighbors: Some(between_neighbors),
        ..shape
    }
}

const BARE: [&str; 2] = ["", "\n"];
const SHAPES: [Shape; 20] = [
    pairs(BARE, "{a}-{b}", "\n", ""),
    pairs(BARE, "{a}-{b}", ", ", ""),
    pairs(BARE, "{a}-{b}", " ", ""),
    pairs(BARE, "{a} - {b}", "\n", ""),
    pairs(BARE, "{a} -- {b};", "\n", ""),
    pairs(BARE, "{a}--{b}", "; ", ""),
    pairs(BARE, "{a} -> {b}", "\n", "\""),
    pairs(BARE, "{a} ↔ {b}", "\n", ""),
    pairs(BARE, "({a}, {b})", "\n", ""),
    pairs(["[", "]"], "({a}, {b})", ", ", "'"),
    pairs(["edges = [\n", "\n]"], "  ({a}, {b}),", "\n", "'"),
    pairs(["[", "]"], "[{a},{b}]", ",", "\""),
    pairs(["{", "}"], "{{a}, {b}}", ", ", ""),
    pairs(["child,parent\n", ""], "{a},{b}", "\n", ""),
    lists(" ", pairs(BARE, "{a} -> {b}", "\n", "")),
    lists(" ", pairs(BARE, "{a}: {b}", "\n", "")),
    lists(", ", pairs(BARE, "{a}: {b}", "\n", "")),
    lists(", ", pairs(BARE, "{a}: [{b}]", "\n", "")),
    lists(", ", pairs(["{", "}"], "{a}: [{b}]", ", ", "'")),
    lists(",", pairs(["{\n", "\n}"], "  {a}: [{b}]", ",\n", "\"")),
];

impl Shape {
    fn write(&self, edges: &Edges) -> String {
        let quoted = |name: &str| format!("{0}{name}{0}", self.quote);
        let item = |a: &str, b: &str| self.item.replace("{a}", &quoted(a)).replace("{b}", b);
        let items: Vec<String> = match self.between_neighbors {
            None => edges.iter().map(|[a, b]| item(a, &quoted(b))).collect(),
            Some(between) => {
                let nodes: BTreeSet<_> = edges.iter().map(|it| &it[0]).collect();
                let list = |node: &String| {
                    let own = edges.iter().filter(|it| it[0] == *node);
                    item(
                        node,
                        &own.map(|it| quoted(&it[1]))
                            .collect::<Vec<_>>()
                            .join(between),
                    )
                };
                nodes.into_iter().map(list).collect()
            }
        };
        [
            self.frame[0],
            &items.join(self.between_items),
            self.frame[1],
        ]
        .concat()
    }
}

#[test]
fn random_graphs_come_back_from_every_typed_shape() {
    let names: [fn(u64) -> String; 4] = [
        |it| it.to_string(),
        |it| (7 * it + 1).to_string(),
        |it| char::from(b'a' + it as u8).into(),
        |it| format!("n{it}"),
    ];
    let mut random = Random::new(15);
    for trial in 0..200 {
        let count = 4 + random.below(20);
        let name = names[trial % names.len()];
        let mut edges = Edges::new();
        for node in (1..count).chain(1..count / 2) {
            edges.insert(ordered([node, random.below(node)].map(name)));
        }
        for shape in &SHAPES {
            let text = shape.write(&edges);
            assert_eq!(named_edges(&text), edges, "{text}");
        }
        let path: Vec<_> = (0..count).map(name).collect();
        let chain = path
            .windows(2)
            .map(|it| ordered([it[0].clone(), it[1].clone()]));
        assert_eq!(named_edges(&path.join(" -- ")), chain.collect());
    }
}

#[test]
fn lines_of_prose_never_open_as_a_graph() {
    const PROSE: &str = "Dear all, the meeting has moved to Tuesday at 10. Please bring your notes from week 3: \
        we will go over self-stabilizing algorithms (again) - and the proof, which nobody liked. Sensors sleep \
        because batteries die; neighbors wake rarely. Thanks! Is room 12 free? Otherwise use the library.";
    let words: Vec<&str> = PROSE.split(' ').collect();
    let mut random = Random::new(16);
    for _ in 0..5_000 {
        let length = 2 + random.below(20) as usize;
        let start = random.below((words.len() - length) as u64) as usize;
        let widest = 1 + random.below(10);
        let mut text = String::new();
        for word in &words[start..start + length] {
            text += word;
            text.push(if random.below(widest) == 0 { '\n' } else { ' ' });
        }
        assert_eq!(unasked(&text).map(|it| sketch(&it)).ok(), None, "{text}");
    }
}

#[test]
fn punctuation_stays_out_of_names() {
    assert_reads(&[
        ("a -- b;\nb -- c;", "a-b b-c"),
        ("0: [1, 2]\n1: []\n2: [1]\n3: []", "0-1 0-2 1-2 3"),
        ("{'a': {'b': 2.5}, 'b': {'c': 1}}", "a-b b-c"),
        ("[(1, 2, {'weight': 3}), (2, 3, {})]", "1-2 2-3"),
        (
            "node-1 node-2\nnode-2 node-3",
            "node-1-node-2 node-2-node-3",
        ),
    ]);
    assert_refuses(&[("1-2\n2-\n3-4", "line 2"), ("[(1, 2), (2, 3)", "line 1")]);
}

#[test]
fn a_third_column_that_could_be_a_neighbor_is_a_doubt_which_a_choice_settles() {
    let text = "1 2 3\n2 3 4\n3 4 1\n4 1 2";
    let ambiguity = graph(text, None, &ReadOptions::default(), &mut |_| ())
        .unwrap()
        .interpretation
        .ambiguity;
    assert!(ambiguity.unwrap().rivals.contains(&Format::Adjacency));
    for (format, expected) in [
        (Format::Edges, "1-2 1-4 2-3 3-4"),
        (Format::Adjacency, "1-2 1-3 1-4 2-3 2-4 3-4"),
    ] {
        let import = read_as(format, text).unwrap();
        assert_eq!(
            (&*sketch(&import), import.interpretation.ambiguity),
            (expected, None)
        );
    }
}

#[test]
fn a_hub_of_25000_is_ordinary() {
    let leaves: Vec<_> = (2..=25_001).map(|it| it.to_string()).collect();
    for text in [
        format!("1 {}", leaves.join(" ")),
        format!("1: {}", leaves.join(" ")),
        format!("1 -> {}", leaves.join(" ")),
        format!("{{1: [{}]}}", leaves.join(", ")),
    ] {
        assert_eq!(read(&text).graph.edges.len(), 25_000, "{}", &text[..9]);
    }
}

#[test]
fn what_programs_print_is_read_as_they_meant_it() {
    assert_reads(&[
        (
            "   source  target\n0      10      20\n1      20      30",
            "10-20 20-30",
        ),
        ("  from to\n1    a  b\n2    b  c", "a-b b-c"),
        (
            "  w x y z\nw 0 1 0 0\nx 1 0 1 0\ny 0 1 0 1\nz 0 0 1 0",
            "w-x x-y y-z",
        ),
        (
            "A B C D\nA 0 1 0 0\nB 1 0 1 0\nC 0 1 0 1\nD 0 0 1 0",
            "A-B B-C C-D",
        ),
        (r#"{"source": ["a", "b"], "target": ["b", "c"]}"#, "a-b b-c"),
        (r#"[["source", "target"], ["a", "b"]]"#, "a-b"),
        ("graph = {'a': ['b'], 'b': ['c']}", "a-b b-c"),
        ("defaultdict(<class 'list'>, {1: [2], 2: [3]})", "1-2 2-3"),
        ("1 2 3 4\n2 3\n3 4", "1-2 1-3 1-4 2-3 3-4"),
        ("A-B 5\nB-C 7\nA-C 5", "A-B A-C B-C"),
        ("1-2: 5\n2-3: 7", "1-2 2-3"),
        ("Edges:\na-b\nb-c", "a-b b-c"),
        ("1 -> 2 -> NULL\n3 -> NULL", "1-2 3"),
        ("source,target\nUS,CA\nNA,CA", "US-CA CA-NA"),
        (
            "u,v,x,y\np,q,0.5,0.1\nq,r,0.7,0.2\np,r,0.1,0.9",
            "p-q p-r q-r",
        ),
        (
            "7.01 7.02\n7.01 8.04\n7.02 8.04\n9.33 7.01\n9.33 8.04",
            "7.01-7.02 7.01-8.04 7.01-9.33 7.02-8.04 8.04-9.33",
        ),
        ("1 101 0.57\n2 102 0.01\n3 103 0.30", "1-101 2-102 3-103"),
    ]);
    assert_refuses(&[
        (
            r#"{"message": "Not Found", "status": "404"}"#,
            "no dict of neighbors",
        ),
        ("[(0.1, 0.2), (0.4, 0.2)]", "coordinate"),
        ("1,2;2,3;3,4", "punctuation"),
    ]);
}
