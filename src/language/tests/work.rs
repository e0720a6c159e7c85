//! A program is charged for what it runs, and never runs what the limit on operations does not count.

use crate::engine::{Goal, Halt, Run};
use crate::generate::{Family, Recipe};
use crate::meter::{Meter, OVERDRAFT};
use crate::scenario::{Network, Scenario};

fn on_path(source: &str, nodes: u32) -> Scenario {
    Scenario {
        network: Network::Recipe(Recipe::new(Family::Path, nodes)),
        ..Scenario::from_program(source, &[[1, 2]]).unwrap()
    }
}

/// The work of setting the program up and running it to its end.
fn work(source: &str, nodes: u32) -> u64 {
    let meter = Meter::unlimited();
    let mut run = Run::metered(&on_path(source, nodes), &meter).unwrap();
    assert_eq!(run.pursue(Goal::End, u64::MAX), Halt::Reached, "{source}");
    assert_eq!(run.work_done(), meter.spent());
    meter.spent()
}

#[test]
fn a_def_in_a_loop_over_nothing_is_never_run() {
    for guard in [
        "exists v in N: v.x = big",
        "not forall v in N: v.x != big",
        "count(v for v in N if v.x = big and x = 1) > 0",
        "min(v.x + big for v in N) = 1",
        "exists i in 1..0: x = big",
    ] {
        let source = format!(
            "var x: 0..1\ndef big = sum(i mod 2 for i in 1..10^7)\nrule A: {guard} -> x := 0"
        );
        assert!(work(&source, 1) < 1_000, "{guard}");
    }
}

#[test]
fn the_charge_follows_the_instructions_that_run() {
    let counting = |guard: &str| {
        let source = format!("var x: 0..10\nrule Up: x < 10 and ({guard}) -> x := x + 1");
        work(&source, 1)
    };
    let short = counting("sum(i for i in 1..10000) > 0");
    let long = counting("sum(i for i in 1..100000) > 0");
    assert!(
        (9 * short..11 * short).contains(&long),
        "{short} and {long}"
    );
    // The text allows as much as the longer loop, but that never runs.
    assert!(counting("x >= 0 or sum(i for i in 1..100000) > 0") < short / 50);
}

#[test]
fn constants_are_charged() {
    let with_constant = |last: u32| {
        work(
            &format!("param K = sum(i for i in 1..{last})\nvar x: 0..1\nrule A: x := 0"),
            1,
        )
    };
    assert!(with_constant(1_000_000) > with_constant(1) + 400_000);
}

#[test]
fn a_pass_that_outlasts_the_budget_is_cut_off() {
    let meter = Meter::with_budget(1_000);
    let source = include_str!("../../../tests/work/setup-unbudgeted.cicada");
    assert!(Run::metered(&on_path(source, 200), &meter).is_err());
    // One node's evaluation is never interrupted, and takes 25 million units here.
    assert!(meter.spent() < OVERDRAFT + 30_000_000, "{}", meter.spent());
}

#[test]
fn a_round_that_is_cut_off_never_counts_as_reaching_the_goal() {
    // Setting up is cheap. After the first step the guard is costly, and refused guards read as false.
    let source = "var x: 0..2\ndaemon synchronous\n\
        rule Up: x = 0 or (x = 1 and sum(i for i in 1..20000000) > 0) -> x := x + 1";
    let meter = Meter::with_budget(1_000_000);
    let mut run = Run::metered(&on_path(source, 200), &meter).unwrap();
    assert_eq!(run.pursue(Goal::End, u64::MAX), Halt::Budget);
    assert!(meter.check().is_err());
}
