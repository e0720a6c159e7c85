//! Daemons and the classics, on the command line.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, file, piped};
use serde_json::{Value, json};

fn pair(daemon: &Value) -> Value {
    json!({ "version": 2, "algorithm": "classic", "base": "naive-mis", "daemon": daemon,
            "nodes": [{ "id": 1 }, { "id": 2 }], "edges": [[1, 2]] })
}

#[test]
fn a_base_runs_under_its_own_daemon_unless_another_is_named() {
    let daemon =
        |options: &str| cicada(&format!("run ring:5 --json {options}")).json()["daemon"].clone();
    assert_eq!(daemon("--base naive-mis"), "central");
    assert_eq!(daemon("--algorithm classic"), "distributed");
    assert_eq!(daemon("--program src/texts/unison.cicada"), "synchronous");
    assert_eq!(
        daemon("--base naive-mis --daemon locally-central"),
        "locally-central"
    );
    assert_eq!(daemon("--base naive-mis --algorithm simple"), Value::Null);
}

#[test]
fn nothing_about_sleep_is_written_of_a_classic_run() {
    let input = "example:dijkstra-ring --round 3";
    let mut outputs = vec![cicada(&format!("run {input}")).text()];
    for format in [
        "scenario",
        "dot",
        "graphml",
        "edgelist",
        "svg --legend",
        "csv",
        "trace",
    ] {
        outputs.push(cicada(&format!("convert {input} --to {format}")).text());
    }
    for output in &outputs {
        let output = output.to_lowercase();
        assert!(
            !["sleep", "wake", "clock"]
                .iter()
                .any(|it| output.contains(it)),
            "{output}"
        );
    }
    assert_has(
        &outputs[0],
        &["Step        3", "Moves       3 so far", "Copy"],
    );
    assert_eq!(
        outputs[7],
        "step,id,rule,changed,x\n1,5,Copy,true,2\n2,3,Copy,true,4\n3,4,Copy,true,4\n"
    );
}

#[test]
fn one_scenario_goes_to_sleep_and_wakes_up_again() {
    let asleep = cicada("run example:classic-bfs-tree --algorithm simple --json").json();
    assert!(asleep["legitimateAt"].is_u64() && asleep["nodes"][0]["clock"].is_u64());
    let awake = cicada("run example:simple-bfs-tree --algorithm classic --json").json();
    assert!(awake["moves"].is_u64() && awake["nodes"][0]["clock"].is_null());
}

#[test]
fn a_wrong_daemon_is_refused_by_its_place() {
    let step = |step: u64| json!({ "step": step, "nodes": [1] });
    let cases = [
        (
            json!({ "kind": "fair" }),
            vec!["daemon.kind", "locally-central"],
        ),
        (json!("central"), vec!["daemon", "object"]),
        (
            json!({ "choices": [step(0)] }),
            vec!["daemon.choices[0].step", "from 1"],
        ),
        (
            json!({ "choices": [step(2), step(2)] }),
            vec!["step 2 has two"],
        ),
        (json!({ "choices": [{ "step": 1 }] }), vec!["nodes"]),
        (json!({ "loop": [3, 2] }), vec!["ends at step 2"]),
        (
            json!({ "loop": [3] }),
            vec!["daemon.loop", "a first and a last step"],
        ),
        (json!({ "lop": [1, 2] }), vec!["lop", "loop"]),
    ];
    for (daemon, words) in cases {
        piped("run -", pair(&daemon)).refused(&words);
    }
    let changed = |key: &str, value: Value| {
        let mut scenario = pair(&json!({}));
        scenario[key] = value;
        piped("run -", scenario)
    };
    changed("algorithm", json!("simple")).refused(&["no daemon", "classic"]);
    changed("version", json!(1)).refused(&["\"version\": 2"]);
    changed("nodes", json!([{ "id": 1, "clock": 4 }, { "id": 2 }])).refused(&["no clocks"]);
    cicada("run ring:5 --daemon central").refused(&["--algorithm classic"]);
    cicada("sweep --daemon central").refused(&["classic:BASE"]);
    cicada("worst ring:5 --metric steps").refused(&["allowed: rounds, awake"]);
    cicada("worst ring:5 --base unison --metric awake").refused(&["steps, moves, rounds"]);
}

#[test]
fn verify_tells_deadlock_and_the_two_livelocks_apart() {
    let verify = |source: &str| {
        let program = file("apart.cicada", source.as_bytes());
        cicada(&format!("verify path:2 --program {program}")).text()
    };
    assert_has(
        &verify("var x: bool\nrule Never: false -> x := true\nlegitimate: x"),
        &["It can deadlock", "first enabled rule"],
    );
    assert_has(
        &verify("var x: bool\nrule Flip: x := not x"),
        &["Even a fair daemon"],
    );
    assert_has(
        &verify(
            "var x: bool\nrule Go: root -> x := true\nrule Spin: x := not x\nlegitimate: x or not root",
        ),
        &["Only an unfair daemon", "is never picked"],
    );
}

#[test]
fn a_witness_is_a_scenario_that_plays_its_claim() {
    let answer = cicada("verify ring:4 --base dijkstra-ring --json").json();
    for (witness, key, worst) in [
        ("steps", "legitimateAt", "worstSteps"),
        ("moves", "moves", "worstMoves"),
        ("rounds", "asyncRounds", "worstRounds"),
    ] {
        let report = piped("run - --json", &answer["witnesses"][witness]).json();
        assert_eq!(report[key], answer[worst]);
    }
    let worst = cicada("worst ring:4 --base dijkstra-ring --metric moves --tries 3000").text();
    assert_eq!(piped("run - --json", worst).json()["moves"], 17);
}

#[test]
fn rounds_are_found_above_a_million_starts_only_on_request() {
    let program = file("wide.cicada", b"var x: 0..1000\nrule Reset: x := 0");
    let rounds = |flag| {
        cicada(&format!("verify path:2 --program {program} --json {flag}")).json()["worstRounds"]
            .clone()
    };
    assert_eq!([rounds(""), rounds("--rounds")], [Value::Null, json!(1)]);
}

#[test]
fn up_to_holds_or_gives_a_counterexample_that_runs() {
    let text = cicada("verify --program src/texts/manne-matching.cicada --up-to 4").text();
    assert_has(
        &text,
        &[
            "Holds on all 44 networks of up to 4 nodes, in at most 20 moves.",
            "T = 8",
        ],
    );

    let answer = cicada("verify --base naive-mis --daemon distributed --up-to 5 --json").json();
    assert_eq!(
        (&answer["holds"], &answer["transformers"]["simple"]["holds"]),
        (&json!(false), &json!(false))
    );
    assert!(piped("run - --json", &answer["counterexample"]).json()["livelock"].is_object());

    let sleeping = cicada("verify --program src/texts/coloring.cicada --up-to 3 --json").json();
    assert_eq!(
        (&sleeping["holds"], &sleeping["networks"]),
        (&json!(true), &json!(6))
    );
    assert!(sleeping["worstAwake"].is_u64() && sleeping["counterexample"].is_null());

    let shares = [1, 2].map(|shard| {
        let command = format!("verify --base naive-mis --up-to 4 --shard {shard}/2 --json");
        cicada(&command).json()["networks"].as_u64().unwrap()
    });
    assert!(!shares.contains(&0) && shares.iter().sum::<u64>() == 44);
}

#[test]
fn up_to_refuses_what_it_cannot_do() {
    cicada("verify --up-to 3").refused(&["--program"]);
    cicada("verify --base unison").refused(&["INPUT"]);
    cicada("verify ring:3 --shard 1/2").refused(&["--up-to"]);
    cicada("verify --base unison --up-to 9").refused(&["from 1 to 8"]);
    cicada("verify --algorithm mis --up-to 5").refused(&["up to 4 nodes can be checked", "starts"]);
}

#[test]
fn a_sweep_takes_daemons_and_each_row_opens_as_its_run() {
    let options = "--algorithm classic:dijkstra-ring,mis --daemon central,synchronous --values 6 --seeds 2 --param K=7";
    let csv = cicada(&format!("sweep {options}")).text();
    let rows: Vec<Vec<&str>> = csv.lines().map(|line| line.split(',').collect()).collect();
    let cell = |row: usize, name| rows[row][rows[0].iter().position(|&it| it == name).unwrap()];
    assert_eq!(
        [1, 3, 5].map(|row| cell(row, "daemon")),
        ["central", "synchronous", ""]
    );
    for row in 1..=4 {
        let scenario = cicada(&format!("sweep {options} --open {row}")).text();
        let report = piped("run - --json", scenario).json();
        let measured = ["legitimateAt", "moves", "asyncRounds"].map(|key| report[key].to_string());
        assert_eq!(
            ["steps", "moves", "rounds"].map(|name| cell(row, name)),
            measured
        );
        assert_eq!(report["params"]["K"], 7);
    }
    let link = cicada(&format!("sweep {options} --link")).text();
    assert_eq!(cicada(&format!("sweep {link}")).text(), csv);
}

#[test]
fn no_guarantee_covers_a_choice_that_the_daemon_may_not_make() {
    let report = |kind: &str, nodes: &[u64]| {
        let choices = json!([{ "step": 1, "nodes": nodes }]);
        let daemon = json!({ "kind": kind, "choices": choices, "loop": [1, 1] });
        piped("run -", pair(&daemon)).text()
    };
    for kind in ["central", "locally-central"] {
        let both = report(kind, &[1, 2]);
        assert_has(&both, &["Livelock"]);
        assert!(!both.contains("EXCEEDS"), "{both}");
        assert!(!report(kind, &[1]).contains("may not move together"));
    }
    assert_has(
        &report("central", &[1, 2]),
        &["step 1 chooses nodes that the central daemon may not move together"],
    );
}

#[test]
fn a_sweep_of_sleep_needs_something_that_sleeps() {
    cicada("sweep --base naive-mis --vary SP --values 4,6").refused(&["nothing sleeps"]);
}
