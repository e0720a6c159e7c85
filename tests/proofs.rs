//! `cicada prove`, as a user runs it.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, file, piped};
use serde_json::{Value, json};

fn program(name: &str, text: &str) -> String {
    let path = file(&format!("{name}.cicada"), text.as_bytes());
    format!("--program {path}")
}

#[test]
fn each_conformance_case_gets_results_that_it_allows() {
    let cases: Vec<&str> = include_str!("conformance/proofs.jsonl").lines().collect();
    assert_eq!(cases.len(), 11);
    for case in cases {
        let case: Value = serde_json::from_str(case).unwrap();
        let name = case["name"].as_str().unwrap();
        let program = program(name, case["program"].as_str().unwrap());
        let answer = cicada(&format!(
            "prove {program} --degree {} --json",
            case["degree"]
        ))
        .json();
        let assert_allowed = |allowed: &Value, found: &Value| {
            assert!(
                allowed.as_array().unwrap().contains(found),
                "{name}: {answer}"
            );
        };
        assert_allowed(&case["stabilizes"], &answer["stabilizes"]);
        for key in ["noFailure", "closed", "deadlockFree"] {
            case.get(key)
                .inspect(|it| assert_allowed(it, &answer[key]["result"]));
        }
        for (claim, allowed) in case["claims"].as_object().unwrap() {
            let report = &answer["claims"][claim];
            assert_allowed(allowed, &report["result"]);
            assert_eq!(report["reason"].is_string(), report["result"] == "unknown");
            if report["result"] == "refuted" {
                let verified = piped("run - --round 1 --json", &report["witness"]).json();
                assert_eq!(verified["round"], 1);
            }
        }
    }
}

#[test]
fn the_text_has_the_theorem_and_a_link_for_each_counterexample() {
    let text = cicada("prove --base hsu-huang").text();
    assert!(text.starts_with(
        "Self-stabilizing on every connected network of degree at most 4, whatever its size.\n"
    ));
    let refuted = cicada("prove --base hsu-huang --daemon distributed --degree 3").text();
    assert_has(
        &refuted,
        &[
            "  potential: false on ",
            "distributed daemon",
            "as a link:\n#v2r",
        ],
    );
    for (daemon, status) in [("central", 0), ("distributed", 3)] {
        let output = cicada(&format!("prove --base naive-mis --daemon {daemon} --fail"));
        assert_eq!(output.status, Some(status));
    }
}

#[test]
fn an_algorithm_in_rust_stands_for_its_text_and_pins_apply() {
    let answer = cicada("prove --algorithm mis --json").json();
    assert_eq!(answer["claims"]["OnlyGrows"], json!({ "result": "proved" }));
    assert_eq!(answer["deadlockFree"], json!(null));

    let pinned = program("pinned", "param K = 3\nvar x: 0..3\nrule Set: x := K");
    for (pin, result) in [("", "proved"), ("--param K=4", "refuted")] {
        let answer = cicada(&format!("prove {pinned} {pin} --json")).json();
        assert_eq!(answer["noFailure"]["result"], result);
    }
}

#[test]
fn what_cannot_be_proved_is_refused_with_the_cause() {
    cicada("prove").refused(&["--program"]);
    cicada("prove --base naive-mis --degree 0").refused(&["--degree", "1 to 16"]);
    cicada("prove --base naive-mis --algorithm simple").refused(&["transformer", "classic"]);
    let wrong = program("mistyped", "var x: bool\nrule Set: x := 1");
    cicada(&format!("prove {wrong}")).refused(&["mistyped.cicada:2:"]);
}
