//! The 101 scenarios whose reports are known exactly.

use cicada::{Run, Scenario};
use serde_json::Value;

const CASES: [&str; 3] = [
    include_str!("conformance/static.jsonl"),
    include_str!("conformance/events.jsonl"),
    include_str!("conformance/findings.jsonl"),
];

#[test]
fn every_case_gives_its_reports_forward_and_backward() {
    let cases: Vec<Value> = CASES
        .iter()
        .flat_map(|file| file.lines())
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(cases.len(), 101);
    for case in &cases {
        let scenario = Scenario::from_json(&case["scenario"].to_string()).unwrap();
        assert_eq!(Scenario::from_json(&scenario.to_json()).unwrap(), scenario);
        let mut run = Run::new(&scenario).unwrap();
        let reports = case["expect"].as_array().unwrap();
        for expected in reports.iter().chain(reports.iter().rev()) {
            run.go_to(expected["round"].as_u64().unwrap());
            let report: Value = serde_json::from_str(&run.report().to_string()).unwrap();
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
