//! `cicada verify` on programs with claims, as a user runs it.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, file, piped};
use serde_json::json;

const RISE: &str = "var x: 0..2\nrule Rise: x < 2 -> x := x + 1\nlegitimate: x = 2\n";

fn program(name: &str, rest: &str) -> String {
    let path = file(
        &format!("{name}.cicada"),
        format!("{RISE}{rest}").as_bytes(),
    );
    format!("--program {path}")
}

#[test]
fn a_false_claim_has_a_witness_that_opens_where_it_breaks() {
    let low = program("low", "lemma Low: stays x < degree\nspec Top: always x = 2");
    let answer = cicada(&format!("verify --up-to 3 --json {low}")).json();
    assert_eq!(
        (
            &answer["holds"],
            &answer["counterexample"],
            &answer["networks"]
        ),
        (&json!(false), &json!(null), &json!(6))
    );
    assert_eq!(answer["claims"]["Top"], json!({ "holds": true }));
    let witness = &answer["claims"]["Low"]["witness"];
    assert_eq!(
        (&witness["round"], &witness["selected"]),
        (&json!(1), &json!(1))
    );
    let report = piped("run - --round 1 --json", witness).json();
    assert_eq!(report["nodes"][0]["state"]["x"], 1);

    let text = cicada(&format!("verify --up-to 3 {low}")).text();
    assert_has(
        &text,
        &[
            "The lemma Low is false on 2 nodes.",
            "  spec Top: holds",
            "(x < degree: true → false)",
            "#v3r",
        ],
    );
    let skipped = cicada(&format!("verify --up-to 3 --json --no-claims {low}")).json();
    assert_eq!(
        (&skipped["holds"], &skipped["claims"]["Low"]),
        (&json!(true), &json!({ "holds": null }))
    );
}

#[test]
fn fail_exits_with_3_only_for_a_counterexample_or_a_false_claim() {
    for (rest, status) in [
        ("spec Top: always x = 2", 0),
        ("lemma Low: stays x = 0", 3),
        ("bound moves: 1", 3),
    ] {
        for networks in ["--up-to 2", "path:2"] {
            let line = format!("verify {networks} {}", program("fail", rest));
            assert_eq!(
                cicada(&format!("{line} --fail")).status,
                Some(status),
                "{rest}"
            );
            assert_eq!(cicada(&line).status, Some(0));
        }
    }
}

#[test]
fn the_answer_does_not_depend_on_the_number_of_threads() {
    for subject in [
        "--base async-unison --param K=4",
        "--base naive-mis --daemon distributed",
        "--base turau-mis",
    ] {
        let answer = |threads| {
            cicada(&format!(
                "verify --up-to 4 --json {subject} --threads {threads}"
            ))
            .text()
        };
        assert_eq!(answer(1), answer(5));
    }
}

#[test]
fn a_search_can_refute_but_never_extends_what_holds() {
    let far = program("far", "lemma Near: always distance(root) < 4");
    let line = "verify --up-to 3 --search-to 8 --seconds 1 --json";
    let refuted = cicada(&format!(
        "{line} {}",
        program("dense", "rule Crowd: degree > 2 -> x := 0")
    ))
    .json();
    assert_eq!(
        (&refuted["holds"], &refuted["search"]["found"]),
        (&json!(false), &json!(true))
    );
    assert_eq!(
        refuted["counterexample"]["nodes"].as_array().unwrap().len(),
        4
    );
    let unrefuted = cicada(&format!("{line} {far} --no-claims")).json();
    assert_eq!(
        (&unrefuted["holds"], &unrefuted["upTo"]),
        (&json!(true), &json!(3))
    );
    assert_has(&unrefuted["notes"].to_string(), &["That is no proof."]);
    cicada("verify ring:3 --search-to 8").refused(&["--up-to"]);
}

/// The connected graphs of four nodes, as `geng -c 4` writes them.
const FOUR_NODES: &str = "CF\nCU\nCV\nC]\nC^\nC~\n";

#[test]
fn each_graph_of_a_file_is_checked_and_shards_share_them() {
    let line = "verify - --every-graph --json --base naive-mis";
    let whole = piped(line, FOUR_NODES).json();
    assert_eq!(
        (&whole["holds"], &whole["networks"], &whole["starts"]),
        (&json!(true), &json!(6), &json!(96))
    );
    assert_eq!(
        piped(
            line,
            format!("\u{feff}>>graph6<<{}", FOUR_NODES.replace('\n', "\r\n"))
        )
        .json(),
        whole
    );
    let share = |i| piped(&format!("{line} --shard {i}/4"), FOUR_NODES).json()["networks"].clone();
    assert_eq!([1, 2, 3, 4].map(share), [2, 2, 1, 1]);

    let rings = piped("verify - --every-graph --base dijkstra-ring", FOUR_NODES).text();
    assert_has(
        &rings,
        &["Holds on the one network of the file that meets its assumptions"],
    );
    let dense = format!(
        "verify - --every-graph {}",
        program("crowd", "rule Crowd: m > 4 -> x := 0")
    );
    assert_has(
        &piped(&dense, FOUR_NODES).text(),
        &["On graph 5 (", "on 2 of all 6 networks"],
    );
}

#[test]
fn a_file_that_is_not_a_list_of_graphs_is_refused_by_its_line() {
    let line = "verify - --every-graph --base naive-mis";
    piped(line, "CF\nC\n").refused(&["standard input: graph 2", "graph6"]);
    piped(line, "1 2\n2 3\n").refused(&["graph 1", "one graph a line"]);
    piped(line, "").refused(&["has no graph"]);
    piped("verify - --every-graph", "CF\n").refused(&["--every-graph: name what to check"]);
}
