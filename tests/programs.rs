//! Typed programs on the command line, and in the manual.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, file, piped};
use serde_json::json;

const RING: &str = "--program src/texts/dijkstra-ring.cicada";
const COINS: &str = "--program src/texts/random-coloring.cicada";

fn program(name: &str, source: &str) -> String {
    format!("--program {}", file(name, source.as_bytes()))
}

#[test]
fn every_command_refuses_a_wrong_program_with_its_file_line_and_column() {
    let wrong = program(
        "wrong.cicada",
        "var x: 0..3\nrule A: x = 1 && root -> x := 0\n",
    );
    let empty = program("empty.cicada", "var x: 0..2 - n\nrule A: x := 0\n");
    for command in [
        "run ring:3",
        "link ring:3",
        "convert ring:3 --to dot",
        "worst ring:3 --metric rounds",
        "verify ring:3",
        "sweep --values 3 --table",
    ] {
        let output = cicada(&format!("{command} {wrong}"));
        output.refused(&["wrong.cicada:2:15", "^^", "write `and`"]);
    }
    cicada(&format!("run ring:3 {empty}")).refused(&["empty.cicada:1:8", "0..-1"]);
    cicada(&format!("run ring:3 {RING} --algorithm mis")).refused(&["simple or elaborate"]);
    cicada(&format!("run ring:3 {RING} --param Q=1")).refused(&["\"Q\"", "T, K"]);
}

#[test]
fn a_run_says_when_it_is_stuck_has_left_legitimacy_or_has_failed() {
    let report = |name, action: &str, legitimate: &str| {
        let source = format!(
            "var x: 0..3\nclock: 1..1\non wake: {action}; sleep 1\nlegitimate: {legitimate}"
        );
        let command = format!(
            "run path:2 --start clean --round 9 {}",
            program(name, &source)
        );
        (
            cicada(&format!("{command} --json")).json(),
            cicada(&command).text(),
        )
    };
    let (stuck, words) = report("stuck.cicada", "x := min(x + 1, 2)", "x = 3");
    assert_eq!(
        (&stuck["stuckSince"], &stuck["livelock"]),
        (&json!(2), &json!(null))
    );
    assert_has(&words, &["Stuck since round 2"]);

    let (left, words) = report("left.cicada", "x := min(x + 1, 3)", "x = 2");
    assert_eq!(
        [
            &left["legitimateAt"],
            &left["relapseAt"],
            &left["legitimate"]
        ],
        [&json!(2), &json!(3), &json!(false)]
    );
    assert_has(&words, &["left that in round 3"]);

    let (failed, words) = report("failed.cicada", "x := x + 1", "false");
    assert_eq!(
        [&failed["round"], &failed["failure"]["round"]],
        [&json!(3), &json!(4)]
    );
    assert_has(&words, &["Fails in round 4, at line 3", "set x to 4"]);
}

#[test]
fn a_token_ring_keeps_one_token_at_any_far_round() {
    let command = format!("run ring:5 {RING} --param K=7 --param SP=3 --round 1e15 --json");
    let report = cicada(&command).json();
    assert_eq!(
        [
            &report["legitimate"],
            &report["relapseAt"],
            &report["params"]["K"]
        ],
        [&json!(true), &json!(null), &json!(7)]
    );
}

#[test]
fn verify_tells_the_faults_of_programs_apart_and_refuses_draws() {
    let verdict = |name, action: &str, legitimate: &str| {
        let source = format!(
            "var x: 0..2\nclock: 1..2\non wake: {action}; sleep 2\nlegitimate: {legitimate}"
        );
        cicada(&format!("verify path:2 --json {}", program(name, &source))).json()
    };
    let replay = |verdict: &serde_json::Value, witness: &str| {
        piped("run - --round 20 --json", &verdict["witnesses"][witness]).json()
    };
    let stuck = verdict("v-stuck.cicada", "x := x", "x = 0");
    assert_eq!(
        [&stuck["starts"], &stuck["converged"], &stuck["deadlocks"]],
        [&json!(36), &json!(4), &json!(32)]
    );
    assert_eq!(replay(&stuck, "deadlock")["stuckSince"], 0);

    let open = verdict("v-open.cicada", "x := (x + 1) mod 3", "x = 0");
    assert_eq!([&open["closed"], &open["silent"]], [&json!(false); 2]);
    assert_eq!(replay(&open, "leaves")["relapseAt"], 1);

    let fails = verdict("v-fails.cicada", "x := x + 1", "x = 0");
    assert_eq!(fails["converged"], json!(null));
    assert_eq!(replay(&fails, "failure")["failure"]["line"], 3);

    let coins = cicada(&format!("verify path:2 --json {COINS}")).json();
    assert_eq!(
        (&coins["converged"], &coins["worstRounds"]),
        (&coins["starts"], &json!(null))
    );
    assert!(
        coins["expected"]["rounds"]["worst"].as_f64()
            > coins["expected"]["rounds"]["mean"].as_f64()
    );
}

#[test]
fn verify_gives_a_text_the_verdict_of_its_built_in_twin() {
    let [built_in, typed] = ["--algorithm mis", "--program src/texts/mis.cicada"]
        .map(|rules| cicada(&format!("verify path:2 --json {rules}")).json());
    for key in ["starts", "converged", "worstRounds", "worstAwake"] {
        assert_eq!(built_in[key], typed[key], "{key}");
    }
}

#[test]
fn the_search_takes_the_seed_of_the_draws_as_part_of_the_start() {
    let output = cicada(&format!("worst path:3 {COINS} --metric awake --tries 3000"));
    let (verdict, worst) = (output.stderr.clone(), output.json());
    assert_ne!(worst["seed"], json!(null));
    let awake = piped("run - --json", &worst).json()["awakeBeforeConvergence"]
        .as_u64()
        .unwrap();
    assert!(
        awake > 4 && verdict.contains(&format!("takes {awake} wake-ups")),
        "{verdict}"
    );
}

#[test]
fn a_sweeps_link_carries_its_program_and_its_pins() {
    let command = format!(
        "sweep {RING} --algorithm simple,elaborate --values 3,5 --seeds 2 --param K=9 --budget 100000"
    );
    let link = cicada(&format!("{command} --link")).text();
    assert!(link.starts_with("#v3s"));
    let csv = cicada(&command).text();
    assert_eq!(cicada(&format!("sweep {link}")).text(), csv);
    assert_has(
        &csv,
        &["1,simple,program,random,ring,3,", "8,elaborate,program,"],
    );
    assert_eq!(
        cicada(&format!("sweep {link} --open 1")).json()["params"],
        json!({ "K": 9 })
    );
}

#[test]
fn a_program_of_25_lines_on_12_nodes_makes_a_link_of_at_most_1000_characters() {
    let mis = std::fs::read_to_string("src/texts/mis.cicada").unwrap();
    assert!(mis.lines().filter(|line| !line.is_empty()).count() >= 25);
    let command = "convert grid:12 --program src/texts/mis.cicada --to scenario";
    let link = piped("link -", cicada(command).text()).text();
    assert!(link.len() <= 1_000, "{}", link.len());
    assert_eq!(cicada(&format!("convert {link} --to program")).text(), mis);
}

#[test]
fn a_variable_may_have_the_name_of_a_column_or_of_a_keyword() {
    let source =
        "algorithm \"a\t$%\"\nvar x: {node, edge}\nvar label: bool\nrepeat 1: label := root";
    let convert = |to: &str, source: &str| {
        cicada(&format!(
            "convert path:2 --algorithm simple --start clean --to {to} {}",
            program("names.cicada", source)
        ))
        .text()
    };
    assert_has(
        &convert("dot", source),
        &["\"state_x@1\"=\"node\"", "a $%, round 0"],
    );
    assert_has(&convert("latex", source), &["a \\$\\%"]);
    let rules = source.replace("repeat 1", "rule A");
    assert_has(
        &convert("graphml", &rules),
        &["attr.name=\"state.x\"", "attr.name=\"state.label\""],
    );
    assert_has(
        &convert("csv", &rules),
        &["id,label,awake,clock,wakes,x,state.label\n"],
    );
}

#[test]
fn the_manuals_programs_converge_on_a_ring() {
    let manual = std::fs::read_to_string("docs/language.md").unwrap();
    let sources: Vec<&str> = manual
        .split("```cicada\n")
        .skip(1)
        .map(|it| it.split("```").next().unwrap())
        .collect();
    assert!(sources.len() >= 4);
    for source in sources {
        let report = cicada(&format!(
            "run ring:7 --json {}",
            program("manual.cicada", source)
        ))
        .json();
        assert_eq!(report["legitimate"], true, "{source}");
    }
}
