//! Bad input exits 2, with a message that names the place and what is allowed.

mod common;

use common::{cicada, piped};
use serde_json::{Value, json};

/// A good scenario with one top-level key replaced.
fn with(key: &str, value: Value) -> Value {
    let mut scenario = json!({ "version": 1, "algorithm": "coloring", "nodes": [{ "id": 1 }, { "id": 2 }], "edges": [[1, 2]] });
    scenario[key] = value;
    scenario
}

#[test]
fn a_wrong_scenario_is_refused_by_every_command() {
    let second = |node: Value| with("nodes", json!([{ "id": 1 }, node]));
    let event = |event: Value| with("events", json!([event]));
    let past = 1_000_000_000_000_001u64;
    let cases: [(Value, &[&str]); 20] = [
        (with("version", json!(4)), &["version", "4", "from 1 to 3"]),
        (
            with("algorithm", json!("colouring")),
            &["algorithm", "colouring", "coloring, mis, matching"],
        ),
        (with("algorithm", json!("simple")), &["base", "bfs-tree"]),
        (with("nodes", json!([])), &["nodes", "at least one"]),
        (
            second(json!({ "id": 0 })),
            &["nodes[1].id", "0", "1 to 10000000"],
        ),
        (
            second(json!({ "id": 1 })),
            &["nodes[1].id", "twice", "distinct"],
        ),
        (
            with("edges", json!([[1, 9]])),
            &["edges[0]", "no node 9", "existing node"],
        ),
        (
            with("edges", json!([[1, 1]])),
            &["edges[0]", "two different nodes"],
        ),
        (
            second(json!({ "id": 2, "state": { "color": 2 } })),
            &["nodes[1].state.color", "2", "0 to 1"],
        ),
        (
            second(json!({ "id": 2, "clock": 9 })),
            &["nodes[1].clock", "9", "1 to 8"],
        ),
        (
            second(json!({ "id": 2, "clock": -1 })),
            &["nodes[1].clock", "-1", "from 1"],
        ),
        (
            event(json!({ "round": 3, "op": "set", "node": 7, "clock": 1 })),
            &["events[0]", "no node 7"],
        ),
        (
            event(json!({ "round": 3, "op": "zap" })),
            &["events[0].op", "zap", "set, addNode"],
        ),
        (with("evnets", json!([])), &["evnets", "events"]),
        (
            second(json!({ "id": 2, "state": { "colour": 0 } })),
            &["nodes[1].state", "colour", "allowed: color"],
        ),
        (
            second(json!({ "id": 10_000_001 })),
            &["nodes[1].id", "10000001", "1 to 10000000"],
        ),
        (
            with("params", json!({ "M": 10_000_001 })),
            &["params.M", "1 to 10000000"],
        ),
        (
            with("params", json!({ "SP": past })),
            &["params.SP", "1 to 1000000000000000"],
        ),
        (
            second(json!({ "id": 2, "clock": 1e300 })),
            &["nodes[1].clock", "1 to 1000000000000000"],
        ),
        (
            event(json!({ "round": past, "op": "removeNode", "node": 1 })),
            &["events[0].round", "0 to 1000000000000000"],
        ),
    ];
    for (scenario, words) in cases {
        for command in ["run -", "link -", "convert - --to scenario"] {
            piped(command, &scenario).refused(words);
        }
    }
}

#[test]
fn a_scenario_cut_anywhere_is_refused_as_cut_short() {
    let whole = cicada("convert path:2 --to scenario").text();
    for length in (1..whole.trim_end().len()).step_by(7) {
        piped("run -", &whole[..length]).refused(&["cut short", "line"]);
    }
}

#[test]
fn a_recipe_past_the_limits_is_refused_before_it_is_built() {
    let scenario = json!({ "version": 1, "algorithm": "mis", "recipe": { "generator": "complete", "n": 1_000_000 } });
    piped("run -", scenario).refused(&["recipe", "limit of 10000000"]);
}

#[test]
fn a_wrong_argument_is_refused() {
    let cases: [(&str, &[&str]); 18] = [
        ("run no-such-file.json", &["no-such-file.json", "INPUT is"]),
        ("run .", &["cannot read ."]),
        ("run -", &["standard input"]),
        ("run example:nothing", &["nothing", "coloring, mis"]),
        ("run blob:5", &["blob", "path, ring"]),
        ("run ring:2", &["ring:2", "at least 3"]),
        ("run grid:1000001", &["1 to 1000000"]),
        ("run gnp:p=0.5", &["number of nodes"]),
        ("run gnp:9,q=1", &["\"q\"", "n, seed, ids, p"]),
        ("run gnp:9,p=nan", &["from 0 to 1"]),
        ("run ring:5 --algorithm paxos", &["paxos", "matching"]),
        (
            "run ring:5 --algorithm mis --base leader",
            &["takes no base"],
        ),
        (
            "run ring:5 --round -1",
            &["--round", "0 to 1000000000000000"],
        ),
        (
            "run ring:5 --round 1e16",
            &["--round", "0 to 1000000000000000"],
        ),
        ("run ring:5 --param SP=0", &["--param", "from 1"]),
        ("run ring:5 --param K=1", &["M, delta, SP, D, T"]),
        ("run ring:5 --part 2", &["1 run"]),
        ("convert ring:5 --to pdf", &["pdf", "graphml"]),
    ];
    for (line, words) in cases {
        cicada(line).refused(words);
    }
}

#[test]
fn an_option_that_cannot_apply_to_a_scenario_is_refused() {
    let stateful = with(
        "nodes",
        json!([{ "id": 1, "state": { "color": 1 } }, { "id": 2 }]),
    );
    piped("run - --seed 3", &stateful).refused(&["--seed", "--start random"]);
    piped("run - --algorithm mis", &stateful).refused(&["cannot switch", "--start"]);
    let faulty = with(
        "events",
        json!([{ "round": 3, "op": "set", "node": 1, "state": { "color": 1 } }]),
    );
    piped("run - --algorithm mis --start clean", faulty).refused(&["cannot switch", "events"]);
}

#[test]
fn a_bad_link_says_what_happened_to_it() {
    let link = cicada("link ring:5").text().trim().to_owned();
    cicada(&format!("run {}", &link[..link.len() - 3])).refused(&["cut short", "3 characters"]);
    cicada(&format!("run {}", link.to_lowercase())).refused(&["damaged"]);
    cicada(&format!("run {}", link.replacen('1', "4", 1))).refused(&["newer version"]);
    cicada("run https://example.org/#top").refused(&["not a Cicada link"]);
}

#[test]
fn the_advice_on_a_daemon_for_sleeping_nodes_can_be_followed() {
    let sleeping = "run ring:5 --daemon central --program src/texts/mis.cicada";
    cicada(sleeping).refused(&["leave it out, or write the program as rules"]);

    cicada("run ring:5 --daemon central").refused(&["--algorithm classic --base NAME"]);
    cicada("run ring:5 --daemon central --algorithm classic --base leader").text();

    let transformed = "run example:simple-bfs-tree --daemon central";
    cicada(transformed).refused(&["use --algorithm classic"]);
    cicada(&format!("{transformed} --algorithm classic")).text();
}
