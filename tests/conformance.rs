//! The scenarios whose reports are known exactly.

mod common;

use cicada::{Run, Scenario};
use serde_json::Value;

const CASES: [&str; 6] = [
    include_str!("conformance/static.jsonl"),
    include_str!("conformance/events.jsonl"),
    include_str!("conformance/findings.jsonl"),
    include_str!("conformance/programs.jsonl"),
    include_str!("conformance/daemons.jsonl"),
    include_str!("conformance/data-runs.jsonl"),
];

#[test]
fn every_case_gives_its_reports_forward_and_backward() {
    let cases: Vec<Value> = CASES
        .iter()
        .flat_map(|file| file.lines())
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(cases.len(), 101 + 75 + 21 + 44);
    for case in &cases {
        let scenario = Scenario::from_json(&case["scenario"].to_string()).unwrap();
        assert_eq!(Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
        let mut run = Run::new(&scenario).unwrap();
        let reports = case["expect"].as_array().unwrap();
        for expected in reports.iter().chain(reports.iter().rev()) {
            let round = expected["failure"]["round"]
                .as_u64()
                .or(expected["round"].as_u64());
            run.go_to(round.unwrap());
            let mut report: Value = serde_json::from_str(&run.report().to_string()).unwrap();
            // The wording is free.
            if let Some(failure) = report["failure"].as_object_mut() {
                failure.remove("message").unwrap();
            }
            for (key, value) in expected.as_object().unwrap() {
                assert_eq!(
                    &report[key],
                    value,
                    "{key} of {} at round {}",
                    case["name"],
                    run.round()
                );
            }
        }
    }
}

#[test]
fn every_verdict_is_given() {
    let files = [
        include_str!("conformance/verdicts.jsonl"),
        include_str!("conformance/claims.jsonl"),
        include_str!("conformance/chance.jsonl"),
        include_str!("conformance/data-verdicts.jsonl"),
    ];
    let lines = files.iter().flat_map(|file| file.lines());
    assert_eq!(lines.clone().count(), 20 + 31 + 16 + 9);
    for line in lines {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut answer = common::piped("verify - --json", &case["scenario"]).json();
        // A false claim has a witness, and any true one will do.
        for claim in answer["claims"].as_object_mut().unwrap().values_mut() {
            let witness = claim.as_object_mut().unwrap().remove("witness");
            assert_eq!(witness.is_some(), claim["holds"] == false);
        }
        for (key, value) in case["expect"].as_object().unwrap() {
            let (name, found) = (&case["name"], &answer[key]);
            assert!(
                agrees(found, value),
                "{key} of {name}: {found} is not {value}"
            );
        }
    }
}

/// Fractions need agree only to one part in a million.
fn agrees(found: &Value, expected: &Value) -> bool {
    match (found, expected, found.as_f64().zip(expected.as_f64())) {
        (_, _, Some((value, exact))) if found.is_f64() => (value - exact).abs() <= 1e-6 * exact,
        (Value::Object(found), Value::Object(expected), _) => {
            let has = |(key, value)| found.get::<String>(key).is_some_and(|it| agrees(it, value));
            found.len() == expected.len() && expected.iter().all(has)
        }
        _ => found == expected,
    }
}
