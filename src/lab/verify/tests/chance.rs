//! Programs that draw: published values, bounds on expectations, and samples against the exact odds.

use crate::generate::Family;
use crate::lab::testing::{checked_up_to, classic, mapped_within, path};
use crate::lab::verify::expectation::Expectation;
use crate::lab::verify::{Finding, Questions, Verifier, odds, verify};
use crate::lab::{Assignment, Batch, Ending, Hunt, Job, OddsPlot, Quantity, Shard, Sweep, Verdict};
use crate::meter::Meter;
use crate::model::{Daemon, Expense};
use crate::network::Point;
use crate::scenario::Scenario;
use crate::scene::Theme;

const TOSS: &str = "var x: 0..1\nrule Toss: x = 0 -> x := random(0..1)\nlegitimate: x = 1\n";

fn herman(nodes: u32) -> Scenario {
    classic("herman-ring", Daemon::Synchronous, Family::Ring, nodes)
}

fn typed(text: &str) -> Scenario {
    Scenario::from_program(text, &[[1, 2]]).unwrap()
}

fn steps(scenario: &Scenario) -> Expectation {
    let questions = Questions {
        claims: false,
        ..Questions::default()
    };
    let mut verifier = Verifier::new(scenario, questions, &Meter::unlimited()).unwrap();
    verifier.work(u64::MAX).unwrap();
    verifier.result().unwrap().counts.expected[0].value.unwrap()
}

#[track_caller]
fn assert_near(found: f64, exact: f64) {
    assert!(
        (found - exact).abs() <= 1e-6 * exact,
        "{found} is not {exact}"
    );
}

#[test]
fn the_published_values_are_met() {
    for (nodes, worst) in [
        (3, 4.0 / 3.0),
        (5, 3.2),
        (7, 48.0 / 7.0),
        (9, 12.0),
        (11, 192.0 / 11.0),
        (15, 33.33333),
    ] {
        assert_near(steps(&herman(nodes)).worst, worst);
    }
    for (nodes, worst) in [
        (3, 2.0),
        (5, 143.0 / 12.0),
        (7, 1_314_657.0 / 34_780.0),
        (9, 84.446),
    ] {
        let ring = classic("beauquier-ring", Daemon::Central, Family::Ring, nodes);
        assert_near(steps(&ring).worst, worst);
    }
}

#[test]
fn a_value_that_creeps_is_not_taken_for_settled() {
    let text = "daemon central\nvar x: 0..2\nrule Try: root and x = 0 -> x := 1\n\
                rule Back: root and x = 1 -> let d = random(1..50000); x := if d = 1 then 2 else 0\n\
                legitimate: x = 2 or not root";
    assert_near(steps(&typed(text)).worst, 100_000.0);
}

#[test]
fn an_expectation_too_high_for_its_precision_is_refused() {
    let text = "daemon synchronous\nvar x: 0..1\nrule Toss: true -> let d = random(1..10000); x := if d = 1 then 1 else 0\nlegitimate: x = 1";
    let error = verify(&typed(text)).unwrap_err();
    assert!(error.to_string().contains("too high"), "{error}");
}

#[test]
fn slices_and_parts_give_the_same_answer() {
    let scenario = classic("beauquier-ring", Daemon::Distributed, Family::Ring, 5);
    let mut verifier = Verifier::new(&scenario, Questions::default(), &Meter::unlimited()).unwrap();
    while !verifier.is_done() {
        verifier.work(50).unwrap();
        verifier.result().unwrap();
    }
    assert_eq!(verifier.result(), verify(&scenario));

    let assignment = Assignment::up_to(&path("drifting-coins", &[1], None), 3);
    let parts = [0, 1, 2].map(|index| {
        let mut check = assignment.part(index, 3, &Meter::unlimited());
        check.work(u64::MAX).unwrap();
        check.verdict().clone()
    });
    assert_eq!(
        Verdict::merged(&parts).unwrap().expected(),
        checked_up_to(&assignment.template, 3).expected()
    );
}

#[test]
fn a_bound_on_an_expectation_is_tested_and_a_plain_one_is_not() {
    // Each node takes 2 tosses on average.
    let verdict = checked_up_to(
        &typed(&format!(
            "{TOSS}bound expected moves: 2 * n\nbound moves: 1\nbound expected energy: 1"
        )),
        3,
    );
    assert_eq!(
        verdict.headline(),
        "Holds with probability 1 on all 6 networks of up to 3 nodes, in at most 6 steps on average."
    );
    let untested = verdict.untested().join(" ");
    assert!(
        untested.contains("“bound moves” was not tested: the program draws"),
        "{untested}"
    );
    assert!(
        untested.contains("“bound expected energy” was not tested"),
        "{untested}"
    );

    let verdict = checked_up_to(&typed(&format!("{TOSS}bound expected moves: 5")), 3);
    let sentence = verdict.counterexample().unwrap().sentence();
    assert!(
        sentence.contains(
            "takes 6 moves on average against the worst adversary, which exceeds the bound 5"
        ),
        "{sentence}"
    );
}

#[test]
fn a_bound_on_an_expectation_holds_a_program_without_draws_too() {
    let text = "var x: 0..1\nclock: 1..3\non wake:\n  x := 1; sleep 3\nlegitimate: x = 1\nbound expected energy: n - 1";
    let result = verify(&typed(text)).unwrap();
    assert!(
        result
            .witness(Finding::PastExpected(Expense::Energy))
            .is_some()
    );
    assert_eq!(result.worst_rounds().unwrap().0, 3);
}

#[test]
fn an_expectation_without_bound_breaks_its_bound_and_has_no_map() {
    let text = "daemon central fair\nvar x: 0..1\nrule Toss: root or x = 0 -> x := random(0..1)\nlegitimate: root or x = 1\n";
    let result = verify(&typed(text)).unwrap();
    assert_eq!((result.converged(), result.counterexample()), (4, None));
    assert!(result.to_string().contains("has no bound"));
    assert!(
        mapped_within(&typed(text), 100)
            .unwrap_err()
            .to_string()
            .contains("no bound")
    );
    let bounded = verify(&typed(&format!("{text}bound expected steps: 999"))).unwrap();
    assert_eq!(bounded.counterexample().unwrap().ending, Ending::Starved);
    let elsewhere = bounded.subject.with_daemon(Daemon::Distributed).scenario;
    let untested = verify(&elsewhere).unwrap().untested().join(" ");
    assert!(
        untested.contains("no “bound expected” was tested"),
        "{untested}"
    );
}

#[test]
fn a_search_takes_no_unlucky_streak_for_a_livelock() {
    let searched = |text: String| {
        let mut hunt = Hunt::beyond(&checked_up_to(&typed(&text), 2), 5, true, 1);
        hunt.work(5_000_000).unwrap();
        hunt.searched()
            .found
            .witnesses
            .keys()
            .copied()
            .collect::<Vec<_>>()
    };
    assert_eq!(
        searched(format!("{TOSS}bound moves: 1\nlemma Up: eventually x = 1")),
        []
    );
    assert_eq!(
        searched(TOSS.replace("x = 0", "x = 0 and degree < 2")),
        [Finding::Deadlock]
    );
}

#[test]
fn the_mean_and_the_odds_of_seeded_runs_agree_with_the_exact_ones() {
    for scenario in [herman(7), path("random-coloring", &[1, 2, 3], Some(4))] {
        let sweep = Sweep::sampling(&scenario, 4_000).unwrap();
        let mut batch = Batch::new(Sweep::parse(&sweep.to_string()).unwrap(), Shard::WHOLE);
        batch.work(u64::MAX).unwrap();
        let quantities = match scenario.daemon() {
            Some(_) => [Quantity::Steps, Quantity::Moves],
            None => [Quantity::Rounds, Quantity::Energy],
        };
        for (quantity, exact) in quantities
            .into_iter()
            .zip(verify(&scenario).unwrap().counts.expected)
        {
            let mean = sweep.summaries(batch.rows(), quantity)[0].mean.unwrap();
            let margin = mean.margin.unwrap();
            assert!(
                (mean.value - exact.value.unwrap().mean).abs() < 1.7 * margin
                    && margin < 0.05 * mean.value,
                "{mean:?} {exact:?}"
            );
        }
        let odds = &odds(&scenario, 1_000).unwrap();
        let plot = OddsPlot {
            odds,
            samples: batch.rows(),
        };
        assert!(odds.converged.last().unwrap()[1] > 0.99);
        for (sampled, exact) in plot.sampled().into_iter().zip(&odds.converged) {
            assert!((sampled - exact[1]).abs() < 0.03);
        }
    }
}

#[test]
fn the_odds_from_one_start_are_those_of_its_coins() {
    // Three tokens become one unless all three coins agree.
    let odds = odds(&herman(3), 3).unwrap();
    let own: Vec<_> = odds.converged.iter().map(|it| it[0]).collect();
    assert_eq!(own[..4], [0.0, 0.75, 0.9375, 0.984375]);
    assert_eq!(odds.converged[0][1], 0.75);
    let plot = OddsPlot {
        odds: &odds,
        samples: &[],
    };
    assert!(plot.own_run().contains("% of such runs"));
    let size = Point::new(400.0, 300.0);
    let svg = plot.scene(size, &Theme::PAPER).to_svg(size, None, "");
    assert!(svg.contains("this run") && !svg.contains("NaN"));
}
