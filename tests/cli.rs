//! `run`, `link`, `convert` and `examples`, as users run them.

#![cfg(not(target_arch = "wasm32"))]

mod common;

use std::process::{Command, Stdio};

use common::{CICADA, assert_has, cicada, feed, file, piped};
use serde_json::{Value, json};

const LIMIT: u64 = 1_000_000_000_000_000;

fn faulty_pair() -> Value {
    json!({
        "version": 1, "algorithm": "coloring",
        "nodes": [{ "id": 1, "label": "Lyon" }, { "id": 2, "state": { "color": 1 } }], "edges": [[1, 2]],
        "events": [{ "round": 20, "op": "set", "node": 2, "clock": 1, "state": { "color": 0 } }],
    })
}

#[test]
fn the_summary_has_the_outcome_the_bounds_the_episodes_and_the_nodes() {
    let summary = piped("run -", faulty_pair()).text();
    let words = summary.split_whitespace().collect::<Vec<_>>().join(" ");
    let expected = [
        "Algorithm Coloring",
        "2 nodes, 1 edge",
        "M = 3, Δ = 1, SP = 8",
        "Legitimate since round 21",
        "Rounds 1 from round 20; bound SP + Δ·p(M) = 15 (the paper's)",
        "Δ + 3 = 4 (ours, unproved",
        "20 fault at node 2 1 1 1 0 hops",
        "1 Lyon asleep 4 0 0",
    ];
    assert_has(&words, &expected);
}

#[test]
fn the_summary_says_why_no_guarantee_applies() {
    assert_has(
        &cicada("run ring:5 --param SP=2").text(),
        &["no guarantee applies", "SP"],
    );
}

#[test]
fn a_label_cannot_command_the_terminal() {
    let mut scenario = faulty_pair();
    scenario["title"] = json!("\u{1b}[2J");
    scenario["nodes"][0]["label"] = json!("\u{1b}[31m");
    assert!(!piped("run -", scenario).text().contains('\u{1b}'));
}

#[test]
fn round_ten_to_the_twelfth_needs_no_work() {
    let report = piped("run - --json --round 1e12 --budget 1000", faulty_pair()).json();
    assert_eq!(
        (&report["round"], &report["stoppedEarly"]),
        (&json!(1_000_000_000_000u64), &json!(false))
    );
    // Node 1 wakes in rounds 1, 9, 17 and so on, and the episode begins at round 20.
    assert_eq!(report["nodes"][0]["wakes"], 1_000_000_000_000u64 / 8 - 3);
    assert_eq!(report["nodes"][0]["clock"], 1);
}

#[test]
fn values_at_the_limits_do_not_overflow() {
    for (algorithm, base) in [
        ("coloring", None),
        ("mis", None),
        ("simple", Some("counter")),
        ("elaborate", Some("leader")),
    ] {
        let scenario = json!({
            "version": 1, "algorithm": algorithm, "base": base,
            "params": { "M": 10_000_000, "SP": LIMIT, "D": 10_000_000, "T": LIMIT },
            "nodes": [{ "id": 1, "clock": LIMIT }, { "id": 10_000_000, "clock": LIMIT, "x": 1e12, "y": -1e12 }],
            "edges": [[1, 10_000_000]],
            "events": [{ "round": LIMIT, "op": "set", "node": 1, "clock": LIMIT }],
        });
        let link = piped("link -", &scenario).text();
        let report = piped("run - --json --round 1e15", link).json();
        assert_eq!(
            (&report["round"], &report["nodes"][0]["clock"]),
            (&json!(LIMIT), &json!(LIMIT))
        );
        assert_has(
            &piped("run - --budget 10000", &scenario).text(),
            &["Outcome"],
        );
    }
}

#[test]
fn a_livelock_is_a_result_with_its_period() {
    let line = "run path:2 --algorithm simple --base naive-coloring --start clean --param SP=3";
    assert_has(&cicada(line).text(), &["Livelock", "period of 6 rounds"]);
    let report = cicada(&format!("{line} --json")).json();
    assert_eq!(
        (&report["livelock"]["period"], &report["legitimateAt"]),
        (&json!(6), &Value::Null)
    );
    assert_eq!(
        cicada(&format!("{line} --json --round 1e15")).json()["round"],
        LIMIT
    );
}

#[test]
fn a_long_run_stops_at_its_budget_and_can_go_on() {
    let line = "run path:30 --algorithm simple --base counter --start clean --json";
    let output = cicada(&format!("{line} --budget 1000"));
    assert_has(&output.stderr, &["stopped early", "1000 units", "--budget"]);
    let report = output.json();
    assert_eq!(
        (&report["stoppedEarly"], &report["legitimateAt"]),
        (&json!(true), &Value::Null)
    );
    let report = cicada(line).json();
    assert!(report["stoppedEarly"] == false && report["legitimateAt"].is_u64());

    let output = cicada(
        "convert path:30 --algorithm simple --base counter --to csv --round 5000 --budget 99",
    );
    assert_eq!((output.status, &*output.stdout), (Some(1), ""));
}

#[test]
fn options_override_a_scenario() {
    let scenario = cicada("convert ring:8 --to scenario").text();
    let options = "--algorithm elaborate --base leader --start alike --seed 9 --param SP=4 --json";
    let report = piped(&format!("run - {options}"), scenario).json();
    assert_eq!(report, cicada(&format!("run ring:8 {options}")).json());
    assert_eq!(report["params"]["SP"], 4);

    let link = cicada("link ring:8 --seed 1").text();
    assert_eq!(
        piped("run - --seed 2", &link).text(),
        cicada("run ring:8 --seed 2").text()
    );
    assert_has(
        &cicada("run ring:8 --param T=4").stderr,
        &["T=4 has no effect"],
    );
}

#[test]
fn a_recipe_on_the_command_line_is_the_recipe_of_a_file() {
    let scenario = json!({
        "version": 1, "algorithm": "mis", "start": { "kind": "random", "seed": 4 },
        "recipe": { "generator": "gnp", "n": 50, "p": 0.1, "seed": 7, "ids": "shuffled" },
    });
    let typed = cicada("link gnp:n=50,p=0.1,ids=shuffled,seed=7 --algorithm mis --seed 4").text();
    assert_eq!(typed, piped("link -", scenario).text());
}

#[test]
fn a_file_a_link_and_an_explicit_scenario_give_the_same_run() {
    let options = "unit-disk:20 --algorithm matching --seed 5";
    let expected = cicada(&format!("run {options} --json")).text();
    let explicit = cicada(&format!("convert {options} --to scenario")).text();
    assert!(!explicit.contains("recipe") && !explicit.contains("seed"));
    let url = piped("link - --site https://example.org/cicada/#old", &explicit).text();
    assert!(url.starts_with("https://example.org/cicada/#v1"));
    let url = url.trim();
    let (_, fragment) = url.split_once('#').unwrap();
    let windows: Vec<u8> = format!("\u{feff}{}", explicit.replace('\n', "\r\n"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let inputs = [
        file("same.json", explicit.as_bytes()),
        file("same.JSON.TXT", &windows),
        file("same.url", url.as_bytes()),
        format!("<{url}>."),
        format!("#{fragment}"),
        fragment.into(),
    ];
    for input in inputs {
        assert_eq!(
            feed(CICADA, &["run", &input, "--json"], b"")
                .unwrap()
                .text(),
            expected,
            "{input}"
        );
    }
}

#[test]
fn a_link_opens_at_its_round_which_convert_then_shows() {
    let link = piped("link - --round 20", faulty_pair()).text();
    assert_eq!(piped("convert - --to scenario", &link).json()["round"], 20);
    let expected = "id,label,awake,clock,wakes,color\n1,Lyon,false,5,0,0\n2,,false,1,0,0\n";
    assert_eq!(piped("convert - --to csv", &link).text(), expected);
}

#[test]
fn a_scenario_taken_at_a_round_carries_on_from_there() {
    let later = piped("convert - --to scenario --round 15", faulty_pair()).text();
    let resumed = piped("run - --json", later).json();
    let whole = piped("run - --json", faulty_pair()).json();
    assert_eq!(
        (&resumed["round"], &resumed["nodes"]),
        (&json!(21 - 15), &whole["nodes"])
    );
}

#[test]
fn the_trace_runs_to_the_end_unless_a_round_is_given() {
    let trace = piped("convert - --to trace", faulty_pair()).text();
    assert!(trace.starts_with("round,id,sleep,changed,color\n1,1,8,false,0\n"));
    assert!(
        trace.ends_with("17,2,8,false,1\n21,2,5,true,1\n"),
        "{trace}"
    );
    assert_eq!(
        piped("convert - --to trace --round 9", faulty_pair())
            .text()
            .lines()
            .count(),
        1 + 4
    );
}

#[test]
fn a_long_link_comes_with_a_warning() {
    let output = piped(
        "link -",
        cicada("convert unit-disk:500 --to scenario").text(),
    );
    assert_has(&output.stderr, &["warning", "--to scenario"]);
    assert!(output.text().len() > 2000);
    assert_eq!(cicada("link unit-disk:500").stderr, "");
}

#[test]
fn a_graph_on_standard_input_runs_with_its_notices_kept_out_of_the_result() {
    let output = piped("run - --json --algorithm mis", "a b\nb c\nc a\na a\n");
    assert_has(&output.stderr, &["1 self-loop"]);
    assert_eq!(output.json()["nodes"].as_array().unwrap().len(), 3);
}

#[test]
fn everything_that_examples_lists_runs_and_has_a_readable_link() {
    let list = cicada("examples").text();
    assert!(list.lines().count() > 17);
    for name in list
        .lines()
        .filter_map(|line| line.split_whitespace().next())
    {
        assert_has(
            &cicada(&format!("run {name} --part 1")).text(),
            &["Outcome"],
        );
        assert_eq!(
            cicada(&format!("link {name}")).text(),
            format!("#{}\n", name.replace(':', "="))
        );
    }
}

#[test]
fn help_has_examples_and_version_has_the_version() {
    assert_has(
        &cicada("--help").text(),
        &["Examples:", "cicada run example:mis"],
    );
    assert_eq!(
        cicada("--version").text(),
        concat!("cicada ", env!("CARGO_PKG_VERSION"), "\n")
    );
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    for line in [
        "run grid:5000 --json",
        "convert grid:5000 --to dot",
        "link ring:5",
        "examples",
        "--help",
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Command::new(CICADA)
            .args(line.split(' '))
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert_eq!(
            (output.status.code(), &*output.stderr),
            (Some(0), &b""[..]),
            "{line}"
        );
    }
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(
        Command::new(CICADA)
            .args(["run", "ring:2"])
            .stderr(writer)
            .status()
            .unwrap()
            .code(),
        Some(2)
    );
}
