//! No answer can hold up the grading of the others.

use super::*;
use crate::library;

/// The reason that the answer is an error, and the work that it took to find that.
fn refusal(text: &str, budget: u64) -> (String, u64) {
    // A further variable would be refused before any work is done.
    let restricted = library::exercise("independent-set").unwrap().to_json();
    let exercise = Scenario::from_json(&restricted.replace("\"no-variables\",", "")).unwrap();
    let meter = Meter::with_budget(budget);
    let graded = try_grade(&exercise, Submission::Program(text), &meter, budget);
    (graded.unwrap_err().to_string(), meter.spent())
}

#[test]
fn a_def_in_a_loop_that_never_runs_is_not_run() {
    let exercise = library::exercise("independent-set").unwrap();
    let text = include_str!("../../../tests/work/hoist-hang-grade.cicada");
    let meter = Meter::unlimited();
    let grade = try_grade(&exercise, Submission::Program(text), &meter, u64::MAX).unwrap();
    // A lone node never joins, which is found before any network on which the def would run.
    assert_eq!(grade.outcome, GradeStatus::Fail, "{}", grade.reason);
    assert!(meter.spent() < 100_000, "{}", meter.spent());
}

#[test]
fn a_slow_answer_ends_at_the_budget() {
    let text = include_str!("../../../tests/work/grade-stall-hours.cicada");
    let (reason, spent) = refusal(text, 20_000_000);
    assert!(reason.contains("budget of work ran out"), "{reason}");
    // It stops after the configuration in which the budget ends, and one of those costs this much.
    assert!((20_000_000..50_000_000).contains(&spent), "{spent}");
}

#[test]
fn slow_constants_are_charged_too() {
    let text = "param K = sum(i mod 7 for i in 1..2000000)\n\
        rule Join: not member and not (exists v in N: v.member) -> member := true\n\
        rule Leave: member and (exists v in N: v.member and v < me) -> member := false";
    let (reason, spent) = refusal(text, 40_000_000);
    assert!(reason.contains("budget of work ran out"), "{reason}");
    assert!((40_000_000..50_000_000).contains(&spent), "{spent}");
}

#[test]
fn a_text_that_is_too_long_is_refused_before_it_is_read() {
    let (reason, spent) = refusal(&"def member = 1\n".repeat(8_000), 1_000);
    // The length is the student's own, so the frame has not been put around it.
    assert!(
        reason.contains("120000 bytes, past the limit of 64 KB"),
        "{reason}"
    );
    assert_eq!(spent, 0);
}
