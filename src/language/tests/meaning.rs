//! What expressions and statements come to, at the edges of the specification.

use super::mistakes;
use crate::engine::{Goal, Halt, Run};
use crate::network::Id;
use crate::scenario::Scenario;

const PATH: &[[Id; 2]] = &[[5, 2], [2, 9], [9, 7]];

fn run(source: &str, edges: &[[Id; 2]]) -> Run {
    Run::new(&Scenario::from_program(source, edges).unwrap()).unwrap()
}

/// Whether the condition holds at each node, in id order.
fn holds(condition: &str, edges: &[[Id; 2]]) -> Vec<bool> {
    let run = run(
        &format!("var q: neighbor\nrule A: false -> q := null\nlegitimate: {condition}"),
        edges,
    );
    run.topology()
        .nodes()
        .map(|slot| run.flaw(slot).is_none())
        .collect()
}

#[test]
fn expressions_have_the_values_that_the_reference_gives() {
    for fact in [
        "-7 / 2 = -4 and -7 mod 3 = 2 and 0 ^ 0 = 1 and -2 ^ 2 = -4 and 2 ^ 3 ^ 2 = 512",
        "1 / 0 = null and 1 / -1 = null and 1 mod 0 = null and 2 ^ -1 = null",
        "2 ^ 62 > 0 and 2 ^ 63 = null and (-2) ^ 63 = null and (-1) ^ 999999999999 = -1",
        "9223372036854775807 + 1 = null and -9223372036854775807 - 1 = null",
        "null + 1 = null and not null < 1 and not null >= null and null != 0 and abs(null) = null",
        "min(null, 3) = 3 and max(null, -3) = -3 and min(i for i in 1..0) = null",
        "sum(i for i in 1..0) = 0 and mex(i for i in 1..0) = 0 and count(null for i in 1..3) = 3",
        "mex(i * i - 1 for i in 0..2) = 1 and sum(6 / i for i in 0..3) = 11",
        "p(0) = null and p(M + 1) = null and p(1) = 5 and p_M(1) >= M",
        "q.id = null and not q.root and q.q = null and total(q.id) = 0 and total(root) = 1",
        "path and tree and connected and not ring and n = 4 and m = 3 and D = 3 and M = 10",
        "(∀ v ∈ N: v ≠ me ∧ ¬(v ≡ ⊥)) ∨ false and 2 · 3 − Δ == 4 and 7 % 4 ≤ 3",
        "(if false then 1 else if true then 2 else 3) = 2",
    ] {
        assert_eq!(holds(fact, PATH), [true; 4], "{fact}");
        assert_eq!(holds(&format!("not ({fact})"), PATH), [false; 4], "{fact}");
    }
}

#[test]
fn pred_and_succ_follow_a_path_from_its_smaller_end_and_a_ring_from_its_root() {
    assert_eq!(holds("pred = null", PATH), [false, true, false, false]);
    assert_eq!(holds("succ.id = 9", PATH), [true, false, false, false]);
    let ring = [[1, 8], [8, 4], [4, 6], [6, 1]];
    assert_eq!(holds("succ.id = 6", &ring), [true, false, false, false]);
    assert_eq!(holds("pred.id = 8", &ring), [true, false, false, false]);
    let star = [[1, 2], [1, 3], [1, 4]];
    assert_eq!(holds("pred = null and succ = null", &star), [true; 4]);
}

#[test]
fn arguments_and_bound_names_do_not_mix() {
    let mut run = run(
        "var x: -99..99
def minus(a, b) = a - b
def tens(id) = sum(10 * id for i in 1..1)
clock: 1..1
on wake:
  let a = 1
  x := minus(tens(a), sum(minus(i, a) for i in 1..3)) - id * 10
  sleep 1
legitimate: true",
        PATH,
    );
    run.go_to(1);
    assert_eq!(run.variable(2, "x").unwrap() as i64, -13);
}

#[test]
fn a_declared_name_takes_the_place_of_a_built_in_one_and_of_a_declaration_word() {
    let source = "var start: bool\nvar min: 0..1\nvar rule: {on, show}\n\
                  rule A:\n  start := true\n  min := 1; rule := show";
    assert_eq!(mistakes(source), []);
}

#[test]
fn a_path_that_has_slept_or_another_branch_has_set_nothing() {
    let source = "var x: 0..1\nclock: 1..1\nlegitimate: true\non wake:\n  if root:\n    x := 1\n    \
                  sleep 1\n  if x = 0: x := 1\n  else if x = 1: x := 0\n  sleep 1";
    assert_eq!(mistakes(source), []);
}

#[test]
fn of_two_writes_the_last_counts_and_a_failure_names_the_first_bad_line() {
    let mut twice = run("var x: 0..1\nrule A: x = 0 -> x := 5; x := 1", PATH);
    assert_eq!(twice.pursue(Goal::End, 1_000), Halt::Reached);

    let mut both = run(
        "var x: 0..1\nvar y: 0..1\nrule A: not root ->\n  y := 5\n  x := 5",
        PATH,
    );
    assert_eq!(
        (both.pursue(Goal::End, 1_000), both.round()),
        (Halt::Failed, 0)
    );
    let failure = both.failure().unwrap();
    assert_eq!((failure.round, failure.node, failure.line), (1, 5, 4));
}

#[test]
fn a_layer_that_overflows_is_cleaned_and_never_legitimate() {
    let mut run = run(
        "var c: 0..2\nstart: c := 1\nrepeat 1: c := c + sum(v.c for v in N)",
        PATH,
    );
    assert_eq!(run.pursue(Goal::End, 10_000), Halt::Stuck);
    assert_eq!([2, 5].map(|id| run.variable(id, "c@1")), [Some(0), Some(2)]);
    assert!(run.flaw(0).unwrap().sentence(2).ends_with("(line 3)"));
}

#[test]
fn an_explanation_lights_each_line_with_its_value_and_its_witness() {
    let run = run(crate::library::programs::STARTER, PATH);
    let explanation = run
        .fork()
        .preview(run.topology().slot(9).unwrap())
        .explanation;
    let lines: Vec<String> = explanation
        .lines
        .iter()
        .map(|it| format!("{it:?}"))
        .collect();
    assert_eq!(
        lines,
        [
            r#"(Source(9), "")"#,
            r#"(Source(7), "true (node 2)")"#,
            r#"(Source(10), "true (node 2)")"#,
            r#"(Source(11), "0 → 1")"#,
            r#"(Source(12), "31")"#,
        ]
    );
    assert_eq!(
        explanation.clauses.join(" "),
        "found “clash” true (node 2), so it set color from 0 to 1, and sleeps 31 rounds"
    );
}

#[test]
fn a_def_gives_each_use_its_own_value_and_a_sum_may_leave_64_bits_on_its_way() {
    let source = "def twice(a) = 2 * a
def lowest = min(v.id for v in N)
def huge(i) = if i < 3 then 2 ^ 62 else -(2 ^ 62)
var x: bool
rule A: false -> x := true
legitimate: twice(1) + twice(twice(5)) = 22 and (exists v in N: v.id = lowest)
  and sum(huge(i) for i in 0..5) = 0 and sum(huge(i) for i in 0..2) = null";
    assert!(run(source, PATH).is_legitimate());
}

/// Holds that an expression keeps its value when its part in brackets stands in both branches of an
/// `if`, where the compiler no longer sees its form.
fn assert_same_when_hidden(text: &str) {
    let plain = text.replace(['[', ']'], "");
    let (before, rest) = text.split_once('[').unwrap();
    let (part, after) = rest.split_once(']').unwrap();
    let hidden = format!("{before}(if f then {part} else {part}){after}");
    let source = format!(
        "var a: -1..1\nvar f: bool\nvar q: neighbor\ndef top = max(a, 0)
def wed = q.q = me and not q.f\ndef torn = not wed or a < top\ndef calm = not torn and f
rule A: false -> f := true\nlegitimate: {plain} = {hidden}"
    );
    let kite = [[1, 2], [1, 3], [1, 4], [2, 3], [4, 7]];
    let scenario = Scenario::from_program(&source, &kite).unwrap();
    for seed in 0..50 {
        let run = Run::new(&scenario.clone().with_random_start(seed)).unwrap();
        assert!(run.is_legitimate(), "{plain}, seed {seed}");
    }
}

#[test]
fn conditions_that_the_compiler_shortens_keep_their_values() {
    let conditions = [
        "[q.a] = a",
        "[q.a] != null",
        "[q.a] = q.a",
        "[q.f]",
        "not [q.f]",
        "[q.f] = false",
        "[q.f] != f",
        "[q.q] = me",
        "[q.q] != null",
        "[q] = me",
        "[me.q] != me",
        "[wed]",
        "[torn] and f",
        "[calm]",
    ];
    for condition in conditions {
        assert_same_when_hidden(&format!("(if {condition} then 1 else 2)"));
    }
}

#[test]
fn loops_that_the_compiler_shortens_keep_their_values() {
    let loops = [
        "count(v for v in N if [v.a = a])",
        "count(v for v in N if [v.a != top and v.f])",
        "count(v for v in N if [not v.f or v.a = 1])",
        "count(v for v in N if [v.q = me])",
        "count(v for v in N if [v.q != me and v.a = v.a])",
        "count(v for v in N if [v.q = q])",
        "sum(count(w for w in N if [w.a = v.a]) for v in N)",
        "min([v] for v in N if v.f)",
        "max([v] for v in N if v.f)",
        "min([v.a] for v in N)",
        "max([v.a] for v in N)",
        "(exists v in N: [v.f and v.a > a])",
        "(forall v in N: [v.f or v.a > a])",
        "(forall v in N: [v.a = q.a and v.f])",
    ];
    for text in loops {
        assert_same_when_hidden(text);
    }
}
