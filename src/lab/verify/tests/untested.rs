//! A verdict names what it did not test.

use crate::algorithms::Runner;
use crate::lab::testing::{checked_up_to, path};
use crate::model::Daemon;
use crate::scenario::{Scenario, Schedule};

const RISE: &str = "var x: bool\nrule Rise: not x -> x := true\n";

fn program(rest: &str) -> Scenario {
    Scenario::from_program(&format!("{RISE}{rest}"), &[[1, 2]]).unwrap()
}

/// Asserts that a check and a verification each say so.
fn assert_both_say(scenario: &Scenario, words: &str) {
    let verdict = checked_up_to(scenario, 2);
    assert_eq!(verdict.holds(), Some(true));
    for report in [
        verdict.details().join(" "),
        crate::verify(scenario).unwrap().to_string(),
    ] {
        assert!(report.contains(words), "{report}");
    }
}

#[test]
fn a_bound_line_that_does_not_apply_is_named() {
    let classic = program("legitimate: x\nbound awake: 0\nbound rounds: 1\n");
    assert_both_say(
        &classic,
        "The program's “bound awake” was not tested: under a daemon",
    );
    let asleep = Scenario {
        algorithm: classic.algorithm.under(Runner::Simple).unwrap(),
        ..classic
    };
    assert_both_say(
        &asleep,
        "“bound awake” and “bound rounds” were not tested: under a transformer",
    );
}

#[test]
fn bounds_that_are_void_or_have_no_constant_are_named() {
    let scenario = Scenario {
        schedule: Schedule::of(Some(Daemon::Distributed)),
        ..program("legitimate: x\ndaemon central\nbound moves: 0\n")
    };
    assert_both_say(
        &scenario,
        "no bound was tested: these rules are made for the central daemon",
    );
    assert_both_say(
        &path("matching", &[1, 2], None),
        "O(Δ²) wake-ups was not tested",
    );
}

#[test]
fn a_goal_that_is_not_stated_is_not_tested_and_a_whole_program_gets_no_remark() {
    assert_both_say(&program(""), "no “legitimate” line");
    let whole = crate::verify(&program("legitimate: x\nbound moves: n\n")).unwrap();
    assert_eq!(whole.untested(), [""; 0]);
}

#[test]
fn a_worst_case_says_which_starts_it_covers() {
    let result = crate::verify(&path("simple:naive-coloring", &[1, 2], Some(2))).unwrap();
    let scope = format!(
        "Most rounds, of the {} starts that converge: ",
        result.converged()
    );
    assert!(result.to_string().contains(&scope), "{result}");
    assert!(
        crate::verify(&program(""))
            .unwrap()
            .to_string()
            .contains("Most rounds: ")
    );
}

#[test]
fn a_lone_node_that_is_too_large_is_one_node() {
    let lone = crate::lab::Check::template_of(&program("var y: 0..100000\nvar z: 0..100000\n"));
    let error = crate::verify(&lone).unwrap_err().to_string();
    assert!(
        error.contains("1 node, with 2.0e10 states, makes"),
        "{error}"
    );
}
