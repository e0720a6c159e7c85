//! `cicada map`, as a user runs it.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{assert_has, cicada, piped};
use serde_json::{Value, json};

#[test]
fn every_map_has_its_heights() {
    let lines = include_str!("conformance/maps.jsonl").lines();
    let cases: Vec<Value> = lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(cases.len(), 7);
    for case in &cases {
        let map = piped("map - --to json", &case["scenario"]).json();
        for key in ["heights", "trapped"] {
            assert_eq!(map[key], case["expect"][key], "{}", case["name"]);
        }
    }
}

#[test]
fn dot_has_a_node_for_each_configuration_and_an_arrow_for_each_pair() {
    let dot = cicada("map path:2 --base naive-mis --daemon distributed --to dot").text();
    assert_eq!(
        (
            dot.matches("color=\"#").count(),
            dot.matches(" -> ").count()
        ),
        (4, 6)
    );
    assert_has(
        &dot,
        &[
            "c0 [label=\"0 0\"",
            "c0 -> c3 [label=\"1 2\"];",
            "trapped=true",
        ],
    );
}

#[test]
fn a_picture_names_its_parts_and_a_large_one_is_a_profile() {
    let svg = cicada("map ring:4 --base dijkstra-ring --param K=2 --to svg").text();
    assert_has(&svg, &["8 legitimate", "8 trapped", "data-style=\"loop\""]);
    let lit = cicada("map ring:3 --base dijkstra-ring --worst-path --shade x<2 --to svg").text();
    assert_has(
        &lit,
        &["\"worst path\"", "\"shaded\"", "\"leaves the shade\""],
    );
    let profile = cicada("map ring:6 --base dijkstra-ring --to tikz").text();
    assert_has(&profile, &["tikzpicture", "156 legitimate"]);
}

#[test]
fn options_change_what_is_counted() {
    let merged = cicada("map path:2 --algorithm coloring --merge-clocks --to json").json();
    assert_eq!(merged["configurations"], 4);
    let by_potential =
        cicada("map path:2 --base naive-mis --by-potential --shade member --to json").json();
    assert_eq!(
        by_potential["potentials"],
        json!([{ "sums": [0, 2], "count": 1 }, { "sums": [2, 0], "count": 1 }])
    );
    assert_eq!(
        by_potential["shaded"],
        json!({ "count": 1, "closed": false })
    );
}

#[test]
fn what_cannot_be_drawn_is_refused_with_the_reason() {
    for (options, words) in [
        ("ring:20 --to svg", "too large"),
        ("ring:7 --to dot", "823,543 configurations"),
        ("ring:6 --worst-path --to svg", "--worst-path"),
        ("ring:3 --merge-clocks --to svg", "nodes that sleep"),
        ("ring:3 --by-potential --to svg", "`potential`"),
        ("ring:3 --shade y=1 --to svg", "`y`"),
    ] {
        cicada(&format!("map {options} --base dijkstra-ring")).refused(&[words]);
    }
    let mut scenario =
        json!({ "version": 2, "algorithm": "mis", "nodes": [{ "id": 1 }], "edges": [], "map": {} });
    piped("map - --to json", &scenario).refused(&["map", "\"version\": 3"]);
    (scenario["version"], scenario["map"]) = (json!(3), json!({ "worstPath": "yes" }));
    piped("map - --to json", &scenario).refused(&["map.worstPath", "true or false"]);
}
