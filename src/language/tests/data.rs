//! What is said of wrong uses of inputs, arrays, `for`, `use`, `hears awake` and `lazily`.

use super::mistakes;
use crate::engine::Run;
use crate::scenario::Scenario;

/// Each text, with `;;` for a line break, the line of its first mistake, and words of the message and its help.
#[rustfmt::skip]
const WRONG: &[(&str, u32, &str)] = &[
    ("input r: 0..9;;rule A: r := 0", 2, "only the scenario sets"),
    ("input r: neighbor;;var x: bool;;rule A: x := true", 1, "cannot be a pointer"),
    ("input r[1..3]: bool;;var x: bool;;rule A: x := true", 1, "one on each edge"),
    ("input w[N]: 1..9;;var x: 0..9;;rule A: x := w", 3, "`w[v]`"),
    ("input w[N]: 1..9;;var x: 0..9;;rule A: x := min(v.w for v in N)", 3, "has many values"),
    ("input w[N]: 1..9;;var x: 0..9;;rule A: x := min(w(v) for v in N)", 3, "square brackets"),
    ("input w[N]: 1..9;;var x: 0..9;;rule A: x := w[1]", 3, "must be a node"),
    ("input r: 0..9;;var x: 0..r;;rule A: x := 0", 2, "must be a constant"),
    ("input r: bool;;assume r;;var x: bool;;rule A: x := r", 2, "`everywhere("),
    ("var x: bool;;assume total(x) = 1;;rule A: x := true", 2, "a fault may change"),
    ("var x: bool;;assume distance(root) = 1;;rule A: x := true", 2, "see the whole network"),
    ("input r: 0..9;;var x: 0..9;;start: x := min(v.r for v in N);;repeat 1: x := x", 3, "`start` cannot read"),
    ("var a[3]: bool;;rule A: a[1] := true", 1, "`[1..K]`"),
    ("var a[N][N]: bool;;rule A: a[me] := true", 1, "only one index"),
    ("var a: bool[N];;rule A: a := true", 1, "`var bit[N]: bool`"),
    ("var a[1..3]: bool;;rule A: a := true", 2, "`a[i] := …`"),
    ("var a[1..3]: bool;;rule A: a[me] := true", 2, "must be an integer"),
    ("var a[1..3]: bool;;rule A: a[1] = true", 2, "`a[…] := …`"),
    ("var a[1..3]: bool;;rule A: a[1, 2] := true", 2, "one index"),
    ("var a[1..3]: bool;;rule A: a[1 := true", 2, "never closed"),
    ("var x: bool;;rule A: x[1] := true", 2, "is not an array"),
    ("var x: bool;;rule A: x := exists v in N: x[v]", 2, "`v.x`"),
    ("var x: bool;;rule A: x := exists v in x: v", 2, "a range is"),
    ("var a[N]: bool;;rule A: for v in N: v.a[me] := true", 2, "only its own"),
    ("var q[N]: neighbor;;var x: bool;;rule A: x := exists v in N: q[v].x", 3, "cannot be read through"),
    ("var a[N]: bool;;var x: 0..9;;rule A: x := count(b for b in a if b)", 3, "`count(1 for b in a if b)`"),
    ("var a[1..2]: bool;;rule A:;;  a[1] := true;;  a[2] := a[1]", 4, "after line 3 set it"),
    ("var x: 0..9;;rule A: for v in N: x := x + 1", 2, "both read and set"),
    ("var x: bool;;var y: bool;;rule A:;;  for v in N:;;    if v < me: y := x;;    else: x := true", 6, "both read and set"),
    ("var x: bool;;clock: 1..2;;on wake:;;  for v in N: sleep 1;;  sleep 2;;legitimate: x", 4, "holds no `sleep`"),
    ("var a[N]: 0..1;;rule A: true ->;;  for v in N:;;    let c = any(0..1);;    a[v] := random(0..c)", 4, "the turn before"),
    ("var a[N]: bool;;rule A: for v in N if v < me: a[v] := true", 2, "in its block"),
    ("var a[N]: bool;;repeat 2: for v in N: a[v] := true", 1, "no `var` arrays"),
    ("var a[1..n * 100]: bool;;rule A: a[1] := true", 1, "300 values"),
    ("var a[1..200]: bool;;rule A:;;  for i in 1..10 ^ 4: for j in 1..10 ^ 4: a[1] := true", 2, "operations"),
    ("var a[1..200]: bool;;var x: bool;;rule A: x := exists i in a: exists j in a: exists k in a: exists l in a: l", 3, "operations"),
    ("use bfs-tre;;var x: bool;;rule A: x := parent = null", 1, "did you mean `bfs-tree`"),
    ("use coloring;;var x: bool;;rule A: x := true", 1, "sleeps by itself"),
    ("use flooding;;var x: bool;;rule A: x := true", 1, "is synchronous"),
    ("use tree-maximum;;var x: bool;;rule A: x := true", 1, "a `use` of its own"),
    ("use bfs-tree;;use bfs-tree;;var x: bool;;rule A: x := true", 2, "used twice"),
    ("use bfs-tree;;use shortest-paths;;var x: bool;;rule A: x := true", 2, "both declare `dist`"),
    ("use bfs-tree;;var dist: bool;;rule A: dist := true", 2, "by `bfs-tree`"),
    ("use bfs-tree;;rule A: dist := 0", 2, "which alone sets it"),
    ("use bfs-tree;;var x: 0..9;;rule A: x := nearest", 3, "keeps its defs"),
    ("use bfs-tree", 1, "rules of its own"),
    ("var x: bool;;rule A: x := true;;use bfs-tree", 3, "before the first rule"),
    ("use bfs-tree;;var x: bool;;repeat 2: x := true", 1, "only a program of rules"),
    ("use herman-ring;;var y: 0..1;;rule A: true -> y := any(0..1)", 3, "`random` of `herman-ring`"),
    ("var a[1..255]: bool;;use dfs-tree;;rule A: a[1] := true", 2, "in `dfs-tree`, a node would store 257"),
    ("hears awake;;var x: bool;;rule A: x := true", 1, "only a program that sleeps"),
    ("hears all;;var x: bool;;rule A: x := true", 1, "`awake`"),
    ("var x: 0..9;;repeat 2 lazily: x := round", 2, "cannot read the `round`"),
];

#[test]
fn each_mistake_is_told_at_its_line_with_its_cure() {
    for &(text, line, gist) in WRONG {
        let source = text.replace(";;", "\n");
        let found = mistakes(&source);
        let first = found.first().unwrap_or_else(|| panic!("{source}"));
        let words = format!("{}; {}", first.message, first.help);
        assert!(words.contains(gist), "{source}\n{words}");
        assert_eq!(first.span.location(&source).0, line, "{source}\n{words}");
    }
}

#[test]
fn the_new_words_are_not_reserved() {
    let source = "param lazily = 2\nvar input: 0..1\nvar use: bool\nvar hears: bool\n\
        start: input := 1\nrepeat lazily:\n  use := input = 1; hears := input = 0";
    assert_eq!(mistakes(source), []);
}

#[test]
fn a_base_sees_none_of_the_programs_names_and_keeps_its_own_t() {
    let source = "def root = id = 3\ndef nearest = 7\nuse bfs-tree\nparam T = 50\nvar far: bool\n\
        rule Look: far := dist = 2 and root";
    let scenario = Scenario::from_program(source, &[[1, 2], [2, 3]]).unwrap();
    let mut run = Run::new(&scenario).unwrap();
    run.go_to(100);
    assert_eq!(run.description().params.value("T"), Some(50));
    assert_eq!(
        [1, 2, 3].map(|id| run.variable(id, "far").unwrap()),
        [0, 0, 1]
    );
}

#[test]
fn the_listing_has_a_bases_rules_beneath_its_use() {
    let program =
        crate::language::Program::compile(crate::texts::named("tree-maximum").unwrap()).unwrap();
    let lines: Vec<&str> = program.acting_lines().iter().map(|it| &*it.1).collect();
    assert_eq!(
        lines[..3],
        [
            "use bfs-tree",
            "  def nearest = min(v.dist for v in N)",
            "  rule Follow:"
        ]
    );
    assert!(lines.contains(&"rule Gather:") && !lines.concat().contains("spec"));
}
