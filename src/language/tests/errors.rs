//! One slip gives one error, in its place, that says what to write.

use super::mistakes;

/// Checks that there is one error, on one of `lines`, whose words include `gist`.
#[track_caller]
fn assert_one(source: &str, lines: &[u32], gist: &str) {
    let found = mistakes(source);
    let [only] = &found[..] else {
        panic!("{source}\n{found:#?}");
    };
    let words = format!("{}; {}", only.message, only.help);
    assert!(
        lines.contains(&only.span.location(source).0),
        "{source}\n{only:#?}"
    );
    assert!(words.contains(gist), "{source}\n{words}");
    assert!(
        !only.span.text(source).is_empty() && !only.help.is_empty(),
        "{source}"
    );
}

#[test]
fn the_sample_wrong_programs_get_their_errors() {
    let gists = [
        "did you mean `x`",
        "through `alone`, after line 6",
        "only its neighbors",
        "clocks are private",
        "only its own variables",
        "`x = 0` is false never sleeps",
        "ends the wake-up",
        "a transformer puts",
        "`(x + 1) mod 4`, or `x + (1 mod 4)`",
        "`x := …`",
        "true or false",
        "`v.id`",
        "`0 < x and x < 3`",
        "`exists v in N",
        "write `and`",
        "never closed",
        "lines up with no block",
        "only earlier ones",
        "draw in the action",
        "see the whole network",
        "must be a constant",
        "on line 1",
        "either sleeps or has rules",
        "limit of 10⁸",
        "`count(v for v in N if v.x = 1)`",
        "`parent := null`",
    ];
    let cases: Vec<_> = include_str!("../../../tests/conformance/wrong-programs.jsonl")
        .lines()
        .collect();
    assert_eq!(cases.len(), gists.len());
    for (case, gist) in cases.into_iter().zip(gists) {
        let case: serde_json::Value = serde_json::from_str(case).unwrap();
        let lines: Vec<u32> = serde_json::from_value(case["lines"].clone()).unwrap();
        assert_one(case["program"].as_str().unwrap(), &lines, gist);
    }
}

#[test]
fn habits_from_python_c_and_papers_are_translated() {
    for (line, gist) in [
        ("rule A: x = 0 -> x += 1", "`x := x + 1`"),
        ("rule A: x = 0 -> x++", "`x := x + 1`"),
        ("rule A: x = 0 -> x <- 1", "`x := …`"),
        ("rule A: x = 0 -> x := 2 ** x", "`^`"),
        ("rule A: x = 0 -> x := 2x", "`3 * n`"),
        ("rule A: x = 0 -> x := 0.5", "whole"),
        ("rule A: x = 0 -> x := root ? 1 : 0", "`if a then b else c`"),
        (
            "rule A: x = 0 -> x := 1 if root else 0",
            "`if a then b else c`",
        ),
        ("rule A: x = 0 -> x := len(N)", "`degree`"),
        ("rule A: x = 0 -> x := |N|", "`count("),
        ("rule A: x = 0 -> x := random(0, 1)", "`random(0..K)`"),
        ("rule A: x = 0 -> x := max(v.x)", "`max(v.x for v in N)`"),
        ("rule A: x = 0 -> x := 1 // one", "`#`"),
        ("rule A: x = 0 -> pass", "leave the branch out"),
        ("rule A: x = 0 -> x, x := 1, 2", "one variable"),
        ("rule A: x = 0 -> self.x := 1", "own variables"),
        ("rule A: x = 0 => x := 1", "`->`"),
        ("rule A: x = 0: x := 1", "`->`"),
        ("rule A: True -> x := 1", "`true`"),
        ("rule A: !root -> x := 1", "`not`"),
        ("rule A: pred is None -> x := 1", "`=` or `!=`"),
        ("rule A: x[pred] = 0 -> x := 1", "`v.x`"),
        ("rule A: x(pred) = 0 -> x := 1", "`v.x`"),
        ("rule A: ∃ v ∈ N(me): v.x = 0 -> x := 1", "`N` alone"),
        ("rule A: ∀ v ∈ N, v.x = 0 -> x := 1", "`:`"),
        ("rule A: exists v in neighbors: v.x = 0 -> x := 1", "`N`"),
        ("rule A: exists i in range(3): i = x -> x := 1", "`0..K`"),
        (
            "rule A: exists i in 0..degree: i = x -> x := 1",
            "a constant",
        ),
        ("rule A: enabled -> x := 1", "`legitimate`"),
        ("rule A: round = 1 -> x := 1", "`repeat`"),
        ("rule A: x := random(0..1)", "without a guard"),
        ("rule A: x = 0 -> while x > 0: x := 0", "only loop"),
        ("x = 0 -> x := 1", "`rule Name:"),
        ("rul A: x = 0 -> x := 1", "`rule`"),
        ("def f(v): return v.x", "one expression"),
        ("var y: int", "`0..K`"),
        ("var y: 0..3 = 1", "no first value"),
        ("var y: {0, 1}", "`0..K`"),
        ("var y: [0, 3]", "`0..K`"),
        ("var N: bool", "reserved"),
        ("var ect: bool", "elaborate"),
        ("param SP = 3", "of the model"),
        ("param K = 1 / 0", "null"),
        ("var y: 1..0", "empty"),
        ("var y: 0..10 ^ 16", "±10¹⁵"),
        ("show colour: x", "`color`"),
        ("show member: x", "`x > 0`"),
        ("daemon fair", "`locally-central`"),
    ] {
        let source = format!("var x: 0..3\n{line}\nrule Z: x = 3 -> x := 0\n");
        assert_one(&source, &[2], gist);
    }
}

#[test]
fn habits_from_other_model_checkers_are_translated() {
    for (line, gist) in [
        ("invariant: x < 3", "`lemma Name: stays e`"),
        ("invariant x < 3", "`lemma Name: stays e`"),
        ("lemma L: always x' >= x", "`next(x)`"),
        ("lemma L: []<> x = 0", "`eventually e`"),
        ("lemma L: always eventually x = 0", "again and again"),
        ("lemma L: x = 0 ~> x = 1", "when a: eventually b"),
        ("lemma L: x < 3", "`always e`"),
        ("lemma always x < 3", "its name"),
        ("eventually x = 0", "`spec Name:"),
        ("lemma L: stays x = 0 within 3", "only `eventually`"),
        ("lemma L: eventually x = 0 within x", "constant"),
        ("lemma L: always x", "true or false"),
        ("lemma L: stays next(x) = 0", "`always`"),
        ("lemma L: always next(next(x)) = 0", "one step ahead"),
        (
            "lemma L: always total(everywhere(x = 0)) = 0",
            "side by side",
        ),
        ("lemma L: always forall v in N: distance(v = me) = 1", "v"),
        ("lemma potential: always true", "another name"),
        ("potential: total(x)", "what one node adds"),
        ("legitimate: distance(x = 0) < 2", "`distance(root)`"),
        ("rule A: legitimate -> x := 1", "only a claim"),
        ("rule A: next(x) = 1 -> x := 1", "only a claim"),
        (
            "rule A: any(v.x = 0 for v in N) -> x := 1",
            "`exists v in N",
        ),
        ("rule A: x := any(0..1)", "without a guard"),
        (
            "rule A: root -> let c = random(0..1); x := any(0..c)",
            "move it up",
        ),
    ] {
        let source = format!("var x: 0..3\n{line}\nrule Z: x = 3 -> x := 0\n");
        assert_one(&source, &[2], gist);
    }
    let twice = "var x: bool\nrule A: x := true\nspec S: stays x\nlemma S: stays x";
    assert_one(twice, &[4], "on line 3");
    assert_one(
        "var x: bool\nrepeat 1: x := root\nspec S: stays x",
        &[3],
        "has no claims",
    );
    let sleeping = "clock: 1..1\non wake: sleep 1\nlegitimate: true\npotential: 1";
    assert_one(sleeping, &[4], "only rules");
}

#[test]
fn no_word_of_a_claim_is_reserved() {
    let source = "var spec: bool\nvar always: bool\nvar within: 0..1\ndef next = spec\ndef any(fair) = fair\n\
        def distance = within\nrule lemma: any(next) -> always := distance = 0\nlemma when: stays next";
    assert_eq!(mistakes(source), []);
}

#[test]
fn whole_programs_say_what_they_lack() {
    for (source, line, gist) in [
        ("var x: bool\n", 1, "does nothing"),
        ("on wake: sleep 1\nlegitimate: true", 1, "needs a clock"),
        ("clock: 1..2\non wake: sleep 1", 2, "legitimate"),
        ("var x: bool\nstart: x := root", 2, "no `repeat`"),
        (
            "var x: bool\nstart: x := pred.root\nrepeat 1: x := x",
            2,
            "`start` cannot read",
        ),
        ("var x: bool\nrepeat 257: x := root", 2, "limit of 256"),
        (
            "param K = n\nvar n: bool\nrule A: root -> n := true",
            2,
            "built-in",
        ),
        (
            "rule A: root -> x := true\nvar x: bool",
            1,
            "before it is declared",
        ),
        ("var s: {A, B\nrule R: s = A -> s := B", 1, "never closed"),
        (
            "var x: bool\nrule A: root and\n  x -> x := true",
            2,
            "begin that line with `and`",
        ),
        (
            "var x: bool\nrule A:\n  if root\n    x := true\n  else:\n    x := false",
            3,
            "colon",
        ),
        (
            "var x: bool\nrule A:\n  if root {\n    x := true\n  }",
            3,
            "no braces",
        ),
    ] {
        assert_one(source, &[line], gist);
    }
}

#[test]
fn separate_slips_each_get_an_error() {
    let source = "var x: 0..3\nrule A: x = 1 && root -> x := 0\nrule B: y = 1 -> x := 0\nrule C: x -> x := 0";
    let lines: Vec<u32> = mistakes(source)
        .iter()
        .map(|it| it.span.location(source).0)
        .collect();
    assert_eq!(lines, [2, 3, 4]);
}

#[test]
fn each_limit_is_refused_by_name_and_what_is_within_it_runs() {
    let setting = |value: String| format!("var x: 0..1\nrule A: x := {value}");
    let nested = |depth| setting(format!("{}1{}", "(".repeat(depth), ")".repeat(depth)));
    assert_eq!(mistakes(&nested(100)), []);
    assert_one(&nested(101), &[2], "100 levels");
    assert_one(&nested(30_000), &[2], "100 levels");
    assert_one(&setting("-".repeat(60_000) + "1"), &[2], "100 levels");
    assert_eq!(mistakes(&setting("0*".repeat(30_000) + "1")), []);
    assert_one(&setting("0*".repeat(40_000) + "1"), &[1], "64 KB");

    let chain = |length: usize, body: &str| {
        let def = |i: usize| format!("def f{} = {}\n", i + 1, body.replace('f', &format!("f{i}")));
        format!(
            "def f0 = 0\n{}{}",
            (0..length).map(def).collect::<String>(),
            setting(format!("f{length}"))
        )
    };
    assert_eq!(mistakes(&chain(99, "f")), []);
    assert_one(&chain(3_000, "f"), &[3_003], "100 levels");
    assert_one(&chain(90, "f + f"), &[93], "limit of 10⁸");

    let variables = |count| {
        (0..count)
            .map(|i| format!("var v{i}: bool\n"))
            .collect::<String>()
            + "rule A: v0 := true"
    };
    assert_eq!(mistakes(&variables(256)), []);
    assert_one(&variables(257), &[257], "limit of 256");
    assert_one(
        &format!("param K = sum(i for i in 0..10 ^ 12)\n{}", nested(0)),
        &[1],
        "limit of 10⁸",
    );
}
