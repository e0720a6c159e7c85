//! Tables and programs as people bring them: from spreadsheets, maps, other tools, slides and PDFs.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{Output, assert_has, cicada, piped};
use serde_json::{Value, json};

const TO_SCENARIO: &str = "--start clean --to scenario";

fn open(name: &str) -> Output {
    cicada(&format!("convert tests/brought/{name} {TO_SCENARIO}"))
}

fn open_text(text: &str) -> Output {
    piped(&format!("convert - {TO_SCENARIO}"), text)
}

fn size(scenario: &Value) -> [usize; 2] {
    ["nodes", "edges"].map(|key| scenario[key].as_array().unwrap().len())
}

fn places(scenario: &Value) -> Vec<[f64; 2]> {
    let nodes = scenario["nodes"].as_array().unwrap().iter();
    nodes
        .map(|node| ["x", "y"].map(|axis| node[axis].as_f64().unwrap()))
        .collect()
}

#[test]
fn edge_lists_open_with_their_own_nodes() {
    for (name, expected) in [
        ("hash-in-name.csv", [3, 3]),
        ("two-spellings.csv", [3, 2]),
        ("arrow-with-commas.txt", [4, 3]),
        ("short-problem-line.txt", [4, 3]),
    ] {
        assert_eq!(size(&open(name).json()), expected, "{name}");
    }
    let triangle = json!([[11, 12], [12, 13], [13, 11]]);
    assert_eq!(open("ends-numbered.csv").json()["edges"], triangle);
}

#[test]
fn a_table_that_names_coordinates_is_a_field_of_sensors() {
    for (name, sensors) in [
        ("units-in-header.csv", 4),
        ("easting-northing.csv", 3),
        ("hemisphere-suffix.csv", 5),
        ("missing-coordinates.csv", 5),
    ] {
        let scenario = open(name).json();
        assert_eq!(
            (size(&scenario)[0], scenario["range"].is_number()),
            (sensors, true),
            "{name}"
        );
    }
    // Each of these could be an edge list, but for its header.
    for text in [
        "x,y\n1,2\n2,3\n3,4\n4,5\n5,6",
        "floor,room,x,y\n1,2,0,0\n2,3,5,5\n3,1,9,0",
    ] {
        assert!(open_text(text).json()["range"].is_number(), "{text}");
    }
    for text in ["id_x,id_y\n1,2\n2,3", "source,target,x,y\n1,2,0,0\n2,3,5,5"] {
        assert_eq!(
            open_text(text).json()["edges"],
            json!([[1, 2], [2, 3]]),
            "{text}"
        );
    }
}

#[test]
fn a_map_has_north_up_and_east_to_the_right() {
    for name in ["easting-northing.csv", "hemisphere-suffix.csv"] {
        let places = places(&open(name).json());
        assert!(
            places[1][0] > places[0][0] && places[1][1] < places[0][1],
            "{name}"
        );
    }
    let southwest = places(&open_text("name,lat,lon\na,1.0 S,1.0 W\nb,1.1°S,W1.1").json());
    assert!(southwest[1][0] < southwest[0][0] && southwest[1][1] > southwest[0][1]);

    let [a, b] = places(&open("gexf-edge-attributes.gexf").json())[..] else {
        panic!("not two nodes");
    };
    assert!(b[0] > a[0] && b[1] == a[1]);
    // A layout would not put E, which has no edge, furthest to the southeast.
    let late = places(&open("gexf-late-attributes.gexf").json());
    assert!(
        late[..4]
            .iter()
            .all(|it| it[0] < late[4][0] && it[1] < late[4][1])
    );
}

#[test]
fn degrees_become_meters() {
    for (name, meters) in [("xy-and-degrees.csv", 1_001.0), ("longitude-360.csv", 13.9)] {
        let range = open(name).json()["range"].as_f64().unwrap();
        assert!((range / meters - 1.0).abs() < 0.01, "{name}: {range}");
    }
}

#[test]
fn what_is_left_out_or_could_be_read_otherwise_is_named() {
    for (name, words) in [
        ("missing-coordinates.csv", ["\"F\"", "no position"]),
        ("null-island.csv", ["\"F\"", "latitude 0 and longitude 0"]),
        ("thousands.tsv", ["\"1,200\"", "thousands"]),
        ("count-first.txt", ["Line 1", "number of nodes"]),
    ] {
        assert_has(&open(name).stderr, &words);
    }
    assert_has(
        &open_text("source,target\nHall,Room # 3a\nHall,Lab").stderr,
        &["line 2", "comment"],
    );
    // Another cell shows that these commas are decimal.
    assert!(
        !open_text("id\tx\ty\n1\t1,200\t0,5\n2\t3\t4")
            .stderr
            .contains("thousands")
    );
}

#[test]
fn what_cannot_be_read_is_refused_for_what_it_is() {
    open("titled.net").refused(&["Pajek", "Our lab"]);
    for name in [
        "four-column-positions.txt",
        "one-column-point.csv",
        "iotlab-nodes.json",
        "cooja-simulation.csc",
    ] {
        open(name).refused(&["look like positions", "id,x,y"]);
    }
}

#[test]
fn programs_from_slides_and_pdfs_run_as_the_plain_text_does() {
    let report = |path: &str| cicada(&format!("run ring:5 --program {path} --json")).json();
    for (name, plain) in [
        ("nbsp-indent", "var x: 0..3\nrule Reset: x > 0 -> x := 0"),
        ("invisible-char", "var x: 0..3\nrule Reset: x > 0 -> x := 0"),
        ("pdf-symbols", "var c: 0..Delta\nrule Fix: c != 0 -> c := 0"),
    ] {
        let expected = report(&common::file("plain.cicada", plain.as_bytes()));
        assert!(expected["moves"].as_u64() > Some(0));
        assert_eq!(
            report(&format!("tests/brought/{name}.cicada")),
            expected,
            "{name}"
        );
    }
    let plain = "algorithm \"T\"\nvar x: 0..9\nvar y: 0..9\nrule A: x >= 1 or y != x * 2 ->\n  x := 0\n  y := 1 - 1";
    let slide = "algorithm “T”\nvar x: 0..9\nvar y∶ 0..9\nrule A: x ⩾ 1 ⋁ y =\u{338} x × 2 –>\n\u{2009}\u{a0}x ≔ 0\n \u{200b} y ⟵ 1 – 1";
    let [plain, slide] = [("plain-signs", plain), ("slide", slide)]
        .map(|(name, text)| common::file(&format!("{name}.cicada"), text.as_bytes()));
    assert_eq!(report(&slide), report(&plain));
}
