//! Links and files that earlier releases made. If one fails here, someone's saved work has broken:
//! fix the code. Lines may be added to `frozen/`, but never changed or made again.

#![allow(clippy::unwrap_used, reason = "this is test code")]

mod common;

use common::{CICADA, assert_has, cicada, feed, file, piped};
use serde_json::Value;

fn cases(lines: &str, at_least: usize) -> Vec<Value> {
    let cases: Vec<Value> = lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert!(cases.len() >= at_least);
    cases
}

fn assert_reports(input: &str, options: &str, case: &Value) {
    for expected in case["expect"].as_array().unwrap() {
        let mut report = piped(
            &format!("run - {options} --json --round {}", expected["round"]),
            input,
        )
        .json();
        // The frozen reports are older than this key.
        for node in report["nodes"].as_array_mut().unwrap() {
            node.as_object_mut().unwrap().remove("label");
        }
        for (key, value) in expected.as_object().unwrap() {
            assert_eq!(
                &report[key], value,
                "{key} of {} at round {}",
                case["name"], expected["round"]
            );
        }
    }
}

/// Checks both the link and the file, and gives the explicit scenario that both hold.
fn check(case: &Value) -> Value {
    let [linked, filed] = [
        case["link"].as_str().unwrap(),
        &case["scenario"].to_string(),
    ]
    .map(|input| {
        assert_reports(input, "", case);
        piped("convert - --to scenario", input).json()
    });
    assert_eq!(linked, filed, "{}", case["name"]);
    linked
}

#[test]
fn each_algorithm_opens_as_it_was_saved() {
    for case in cases(include_str!("frozen/algorithms.jsonl"), 17) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
    }
}

#[test]
fn each_form_of_program_opens_as_it_was_saved() {
    for case in cases(include_str!("frozen/programs.jsonl"), 5) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
    }
}

#[test]
fn each_daemon_and_each_classic_opens_as_it_was_saved() {
    for case in cases(include_str!("frozen/daemons.jsonl"), 17) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
    }
}

#[test]
fn claims_and_picks_open_as_they_were_saved() {
    for case in cases(include_str!("frozen/claims.jsonl"), 5) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
    }
}

#[test]
fn inputs_arrays_and_composition_open_as_they_were_saved() {
    for case in cases(include_str!("frozen/data.jsonl"), 16) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
    }
    for case in cases(include_str!("frozen/random-inputs.jsonl"), 2) {
        assert_eq!(check(&case)["edges"], case["edges"], "{}", case["name"]);
    }
}

#[test]
fn a_range_and_an_open_question_open_as_they_were_saved() {
    for case in cases(include_str!("frozen/extras.jsonl"), 2) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
    }
}

#[test]
fn an_answer_to_each_kind_of_exercise_gets_the_verdict_that_it_got() {
    for case in cases(include_str!("frozen/exercises.jsonl"), 5) {
        assert_eq!(check(&case), case["scenario"], "{}", case["name"]);
        let [exercise, link, verdict] =
            ["exercise", "link", "verdict"].map(|key| case[key].as_str().unwrap());
        let graded = cicada(&format!("grade {exercise} {link}")).text();
        assert_has(&graded, &[&format!("{link},{verdict},")]);
    }
}

#[test]
fn a_hand_in_gets_the_verdicts_that_it_got_by_its_courses_file_and_link() {
    for case in cases(include_str!("frozen/courses.jsonl"), 2) {
        let hand_in = file("frozen-hand-in.json", case["handIn"].to_string().as_bytes());
        let linked = case["link"].as_str().unwrap().to_owned();
        for course in [linked, case["course"].to_string()] {
            let graded = feed(CICADA, &["grade", "-", &hand_in], course.as_bytes());
            let rows = graded.unwrap().text().replace(&hand_in, "");
            let verdicts = rows.lines().skip(1).map(|row| row.split(',').nth(1));
            assert_eq!(Value::from_iter(verdicts), case["verdicts"], "{rows}");
        }
    }
}

#[test]
fn each_recipe_gives_the_network_and_the_start_that_it_gave() {
    for case in cases(include_str!("frozen/recipes.jsonl"), 14) {
        assert_eq!(check(&case)["edges"], case["edges"], "{}", case["name"]);
    }
}

#[test]
fn a_comparison_and_a_sweep_open_as_they_were_shared() {
    for case in cases(include_str!("frozen/lab.jsonl"), 4) {
        let link = case["link"].as_str().unwrap();
        match case["sweep"].as_str() {
            Some(text) => {
                assert_eq!(
                    cicada(&format!("sweep {link}")).text(),
                    feed(CICADA, &["sweep", text], b"").unwrap().text()
                );
            }
            None => {
                for part in 0..2 {
                    assert_reports(link, &format!("--part {}", part + 1), &case["parts"][part]);
                }
            }
        }
    }
}
