//! Real graph files run to results that pass validators of their own.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use std::collections::BTreeMap;

use common::{CICADA, feed, skip};
use serde_json::Value;

const GRAPHS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/graphs");

fn command(args: &[&str]) -> Value {
    feed(CICADA, args, b"").unwrap().json()
}

/// Each node's state at the first legitimate configuration, by id.
fn result(path: &str, algorithm: &str) -> BTreeMap<u64, Value> {
    let report = command(&["run", path, "--algorithm", algorithm, "--json"]);
    assert!(report["legitimateAt"].is_u64(), "{algorithm} on {path}");
    let nodes = report["nodes"].as_array().unwrap().iter();
    nodes
        .map(|node| (node["id"].as_u64().unwrap(), node["state"].clone()))
        .collect()
}

#[test]
fn every_sample_runs_to_a_coloring_an_independent_set_and_a_matching() {
    let Ok(sources) = std::fs::read_to_string(format!("{GRAPHS}/SOURCES.tsv")) else {
        return skip("../shared/graphs is absent");
    };
    assert!(sources.lines().count() > 1);
    for row in sources
        .lines()
        .skip(1)
        .map(|line| line.split('\t').collect::<Vec<_>>())
    {
        let path = &format!("{GRAPHS}/{}", row[0]);
        let mut scenario = command(&["convert", path, "--to", "scenario"]);
        let edges: Vec<[u64; 2]> = serde_json::from_value(scenario["edges"].take()).unwrap();

        let colors = result(path, "coloring");
        assert_eq!(
            [colors.len(), edges.len()].map(|count| count.to_string()),
            row[4..6],
            "{path}"
        );
        assert!(
            edges
                .iter()
                .all(|[a, b]| colors[a]["color"] != colors[b]["color"]),
            "{path}"
        );

        let set = result(path, "mis");
        let is_in = |id: &u64| set[id]["inMIS"] == true;
        let mut covered: BTreeMap<_, _> = set.keys().map(|id| (id, is_in(id))).collect();
        for [a, b] in &edges {
            assert!(!(is_in(a) && is_in(b)), "{path}");
            if is_in(a) || is_in(b) {
                covered.extend([(a, true), (b, true)]);
            }
        }
        assert!(covered.values().all(|&covered| covered), "{path}");

        let matching = result(path, "matching");
        let partner = |id: &u64| {
            matching[id]["partner"]
                .as_u64()
                .filter(|_| matching[id]["status"] == "matched")
        };
        let pairs = edges
            .iter()
            .filter(|[a, b]| partner(a) == Some(*b) && partner(b) == Some(*a))
            .count();
        let matched = matching
            .values()
            .filter(|state| state["status"] == "matched")
            .count();
        assert_eq!(matched, 2 * pairs, "{path}");
        assert!(
            edges
                .iter()
                .all(|[a, b]| partner(a).or(partner(b)).is_some()),
            "{path}"
        );
    }
}

#[test]
fn the_report_has_the_name_of_each_node_that_has_one() {
    let scenario = r#"{ "version": 1, "algorithm": "mis", "nodes": [{ "id": 1, "label": "Lyon" }, { "id": 2 }], "edges": [] }"#;
    let report = common::piped("run - --json", scenario).json();
    assert_eq!(report["nodes"][0]["label"], "Lyon");
    assert!(report["nodes"][1].get("label").is_none());
}
