//! The lab's commands, as a user runs them.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use cicada::{DEFAULT_BUDGET, Goal, Halt, Run, Scenario};
use common::{CICADA, assert_has, cicada, feed, file, piped, skip};

const SWEEP: &str =
    "sweep --algorithm mis,elaborate:leader --graph random-tree --values 5,60,200 --seeds 5";

fn sweep(options: &str) -> String {
    cicada(&format!("{SWEEP} {options}")).text()
}

fn finish(scenario: &str) -> (Halt, Run) {
    let mut run = Run::new(&Scenario::from_json(scenario).unwrap()).unwrap();
    (run.pursue(Goal::End, DEFAULT_BUDGET), run)
}

#[test]
fn a_sweep_does_not_depend_on_the_number_of_threads() {
    let one = sweep("--threads 1");
    assert_eq!(one.lines().count(), 1 + 2 * 3 * 5);
    assert!(one.lines().all(|line| line.split(',').count() == 21));
    assert_eq!(sweep("--threads 7"), one);
}

#[test]
fn shards_spread_by_gnu_parallel_together_equal_the_whole() {
    if !feed("parallel", &["--version"], b"").is_ok_and(|output| output.stdout.starts_with("GNU")) {
        assert_ne!(
            std::env::var("CI").as_deref(),
            Ok("true"),
            "GNU parallel is missing"
        );
        return skip("GNU parallel is not installed");
    }
    let script = format!("parallel -q \"$0\" {SWEEP} --shard {{}}/4 ::: 4 2 1 3 | sort -nu");
    assert_eq!(
        feed("sh", &["-c", &script, CICADA], b"").unwrap().text(),
        sweep("")
    );
    assert_eq!(sweep("--shard 4/4").lines().count(), 1 + 7);
}

#[test]
fn a_sweep_has_a_link_and_a_chart_and_its_runs_open() {
    let link = sweep("--link");
    let csv = sweep("");
    let chart = file("lab.svg", b"");
    let arguments = [
        "sweep",
        link.trim(),
        "--svg",
        &chart,
        "--plot",
        "awake",
        "--log",
        "xy",
    ];
    assert_eq!(feed(CICADA, &arguments, b"").unwrap().text(), csv);
    assert_has(
        &std::fs::read_to_string(chart).unwrap(),
        &["busiest node (log)"],
    );
    let (_, run) = finish(&sweep("--open 17"));
    let cells = format!(
        "converged,{},{},",
        run.round(),
        run.awake_before_convergence().unwrap()
    );
    assert_has(csv.lines().nth(17).unwrap(), &[&cells]);
}

#[test]
fn the_manual_has_the_table_that_the_presets_give() {
    assert_has(
        include_str!("../docs/lab.md"),
        &[&cicada("sweep --table").text()],
    );
}

#[test]
fn worst_prints_a_scenario_that_replays_and_repeats() {
    let path = r#"{ "version": 1, "algorithm": "coloring",
        "nodes": [{ "id": 1 }, { "id": 2 }, { "id": 3 }, { "id": 5 }, { "id": 6 }],
        "edges": [[2, 1], [1, 3], [3, 5], [5, 6]],
        "events": [{ "round": 9, "op": "removeNode", "node": 1 }] }"#;
    let search = || {
        piped(
            "worst - --metric awake --seed 3 --tries 50000 --shrink",
            path,
        )
    };
    assert_has(&search().stderr, &["leaving out the scenario's 1 event"]);
    let found = search().text();
    assert_eq!(finish(&found).1.awake_before_convergence(), Some(5));
    assert_eq!(search().text(), found);
}

#[test]
fn a_timed_search_on_several_threads_states_what_its_result_takes() {
    let found =
        cicada("worst ring:6 --algorithm matching --metric rounds --ids --seconds 0.2 --threads 3")
            .text();
    assert_has(
        &found,
        &[&format!(
            "This start takes {} rounds",
            finish(&found).1.round()
        )],
    );
}

#[test]
fn verify_reports_witnesses_that_replay() {
    let report =
        cicada("verify path:3 --algorithm simple --base naive-coloring --param SP=3 --json").json();
    let witness = |key: &str| finish(&report["witnesses"][key].to_string());
    assert_eq!(report["starts"], 9 * 9 * 9);
    assert!(report["converged"].as_u64().unwrap() < 9 * 9 * 9);
    assert_eq!(
        witness("rounds").1.legitimate_at().unwrap(),
        report["worstRounds"]
    );
    assert_eq!(
        witness("awake").1.awake_before_convergence().unwrap(),
        report["worstAwake"]
    );
    assert!(matches!(witness("livelock").0, Halt::Livelock(_)));
}

#[test]
fn bad_input_exits_2_and_says_why() {
    for (line, message) in [
        ("verify ring:9", "about 1.5e21 starts"),
        ("worst ring:4 --metric energy", "allowed: rounds, awake"),
        (
            "worst ring:4 --metric awake --seconds NaN",
            "a number of seconds",
        ),
        ("sweep --shard 0/4", "i from 1 to n"),
        ("sweep --graph torus --values 9,10", "at n = 10"),
        ("sweep --param X=1", "the names are M"),
        ("sweep --open 0", "allowed: 1 to 100"),
        ("sweep --svg missing/chart.svg", "missing/chart.svg"),
    ] {
        cicada(line).refused(&[message]);
    }
}

#[test]
fn the_example_algorithm_runs_and_verifies() {
    // Cargo builds the examples for a whole `cargo test`, but not for this file alone.
    let said = feed(
        env!("CARGO"),
        &["run", "--quiet", "--offline", "--example", "domination"],
        b"",
    );
    let all_converge = format!("{0} of {0} starts converge", (2 * 6u32).pow(4));
    assert_has(&said.unwrap().text(), &["the set is [2, 4]", &all_converge]);
}

#[test]
fn a_sweep_takes_a_network_and_several_programs_and_charts_a_trade_off() {
    let rise = |name: &str, value: &str| {
        let text = format!("param K = 3\nvar x: 0..K\nrule Rise: x < K -> x := {value}");
        common::file(name, text.as_bytes())
    };
    let (slow, quick) = (rise("slow.cicada", "x + 1"), rise("quick.cicada", "K"));
    let network = common::file("own.txt", b"a b\nb c\n");
    let own = format!("sweep --network {network} --program {slow} --program {quick}");
    let csv = cicada(&format!("{own} --vary K --values 2,4 --exact worst")).text();
    let moves: Vec<_> = csv
        .lines()
        .map(|it| it.split(',').nth(23).unwrap())
        .collect();
    assert_eq!(moves, ["moves", "6", "3", "12", "3"]);
    cicada(&own).refused(&["n cannot vary"]);
    cicada(&format!("{own} --vary K")).refused(&["--values"]);
    cicada(&format!("{own} --vary nothing --algorithm classic:program")).refused(&["program2"]);

    let chart = common::file("trade-off.svg", b"");
    let asleep =
        "--algorithm simple --vary SP --values 2,8 --plot rounds --against frequency --mean";
    assert_has(
        &cicada(&format!("{own} {asleep} --svg {chart}")).text(),
        &["simple,program2,"],
    );
    let svg = std::fs::read_to_string(chart).unwrap();
    assert_has(&svg, &["\"unbeaten\"", "SP = 8: Rounds to converge, mean"]);
}
