//! Work and memory stay within their limits, and a long check knows that it is long.

use std::ops::ControlFlow;

use super::shapes::shapes_up_to;
use crate::engine::{Goal, Halt, Run};
use crate::generate::{Family, Recipe};
use crate::lab::job::drive_within;
use crate::lab::testing::{assert_replays, classic};
use crate::lab::verify::assumptions::Assumptions;
use crate::lab::verify::networks::with_rules_of;
use crate::lab::verify::shapes::Shapes;
use crate::lab::verify::verifier::prepare;
use crate::lab::verify::{Finding, Questions, Verification, Verifier, verify};
use crate::lab::{Assignment, Job, drive, stop_if};
use crate::link::{self, Target};
use crate::meter::Meter;
use crate::model::Daemon;
use crate::scenario::{Network, Scenario, Schedule};

fn central(source: &str, family: Family, nodes: u32) -> Scenario {
    Scenario {
        network: Network::Recipe(Recipe::new(family, nodes)),
        schedule: Schedule::of(Some(Daemon::Central)),
        ..Scenario::from_program(source, &[[1, 2]]).unwrap()
    }
}

fn verify_within(bytes: usize, scenario: &Scenario) -> crate::error::Result<Verification> {
    let mut verifier = Verifier::within(
        prepare(scenario, &Meter::unlimited())?,
        Questions::default(),
        bytes,
    )?;
    verifier.work(u64::MAX)?;
    verifier.result()
}

#[test]
fn the_stack_of_a_deep_search_counts_as_memory() {
    // A hundredth of the file's ten million steps, in a hundredth of the memory.
    let source =
        include_str!("../../../../tests/work/verify-memory.cicada").replace("10000000", "100001");
    let chain = central(&source, Family::Path, 1);
    let result = verify_within(5 << 20, &chain).unwrap();
    assert_eq!(result.worst_steps().unwrap().0, 100_001);
    // Its tables alone would fit.
    let refusal = verify_within(2 << 20, &chain).unwrap_err().to_string();
    assert!(
        refusal.contains("more than the limit of 1024 MiB"),
        "{refusal}"
    );
}

#[test]
fn the_path_of_a_long_sleeping_run_counts_as_memory() {
    let source = "var x: 0..100000\nclock: 1..1\non wake:\n  x := min(x + 1, 100000)\n  sleep 1\nlegitimate: x = 100000";
    let chain = Scenario {
        schedule: Schedule::default(),
        ..central(source, Family::Path, 1)
    };
    assert_eq!(
        verify_within(12 << 20, &chain)
            .unwrap()
            .worst_rounds()
            .unwrap()
            .0,
        100_000
    );
    assert!(verify_within(6 << 20, &chain).is_err());
}

#[test]
fn a_witness_of_millions_of_forced_steps_opens_from_its_link() {
    let source = include_str!("../../../../tests/work/witness-too-long.cicada");
    let result = verify(&central(source, Family::Path, 1)).unwrap();
    let (steps, witness) = result.worst_steps().unwrap();
    let Ok(Target::Run(opened)) = link::decode(&link::encode(&Target::Run(witness.clone()))) else {
        panic!("the link does not open");
    };
    let mut run = Run::new(&opened).unwrap();
    assert_eq!(run.pursue(Goal::End, u64::MAX), Halt::Reached);
    assert_eq!((steps, run.legitimate_at()), (2_100_000, Some(2_100_000)));
}

#[test]
fn a_long_livelock_loops_without_its_forced_steps() {
    let source = "var x: 0..150000\nrule Turn: true -> x := (x + 1) mod 150001";
    let result = verify(&central(source, Family::Path, 1)).unwrap();
    let witness = result.livelock().unwrap();
    assert_eq!(witness.schedule.choices().cues(), []);
    let halt = Run::new(witness).unwrap().pursue(Goal::End, u64::MAX);
    assert_eq!(halt, Halt::Livelock(150_001));
}

#[test]
fn a_witness_whose_choices_do_not_fit_says_so() {
    let source = "var x: 0..60\nrule Up: x < 60 -> x := x + 1";
    let pair = central(source, Family::Path, 2);
    let whole = verify(&pair).unwrap();
    assert_eq!(whole.witness(Finding::MostSteps).unwrap().note, None);
    assert_replays(whole.witness(Finding::MostSteps).unwrap());

    let short = verify_within(70_000, &pair).unwrap();
    let witness = short.witness(Finding::MostSteps).unwrap();
    let stored = witness.scenario.schedule.choices().cues().len() as u64;
    assert_eq!(witness.value, 120);
    assert!(
        witness
            .note
            .as_ref()
            .unwrap()
            .contains(&format!("after step {stored},"))
    );
    assert!(stored < 120 && witness.scenario.caption.contains("too long to store"));
    assert!(short.to_string().contains("too long to store"));
}

#[test]
fn a_network_that_is_too_large_is_refused_before_its_rules_run() {
    let source = include_str!("../../../../tests/work/setup-unbudgeted.cicada");
    let meter = Meter::unlimited();
    let refusal = Verifier::new(
        &central(source, Family::Path, 200),
        Questions::default(),
        &meter,
    )
    .err();
    assert!(
        refusal
            .unwrap()
            .to_string()
            .starts_with("too large to verify")
    );
    assert!(meter.spent() < 10_000, "{}", meter.spent());
}

#[test]
fn a_verification_of_days_shows_that_in_its_first_moment() {
    let source = include_str!("../../../../tests/work/verify-days.cicada");
    let meter = Meter::unlimited();
    let mut verifier = Verifier::new(
        &central(source, Family::Complete, 4),
        Questions::default(),
        &meter,
    )
    .unwrap();
    verifier.work(10_000_000).unwrap();
    assert!(meter.spent() < 11_000_000);
    // Each of its 10⁸ starts runs a loop of 300,000 instructions at four nodes.
    let forecast = meter.spent() as f64 / verifier.share_done();
    assert!((3e13..1e14).contains(&forecast), "{forecast:e}");
}

#[test]
fn a_check_forecasts_its_work_to_within_a_factor_of_three() {
    for (base, up_to) in [("turau-mis", 5), ("dijkstra-3-state", 7), ("hsu-huang", 5)] {
        let template = classic(base, Daemon::Central, Family::Path, 1);
        let meter = Meter::unlimited();
        let mut check = Assignment::up_to(&template, up_to).whole(&meter).unwrap();
        let mut readings = Vec::new();
        drive(&mut check, |check| {
            readings.push((meter.spent() as f64, check.share_done()));
            ControlFlow::Continue(())
        })
        .unwrap();
        assert_eq!(check.verdict().holds(), Some(true));
        for &(spent, share) in &readings[readings.len() / 20..] {
            let ratio = spent / share / meter.spent() as f64;
            assert!((0.33..3.0).contains(&ratio), "{base}: {ratio} at {share}");
        }
    }
}

#[test]
fn a_program_for_rings_is_done_once_the_rings_are() {
    let template = central(
        include_str!("../../../../tests/work/ringonly.cicada"),
        Family::Path,
        1,
    );
    let mut check = Assignment::up_to(&template, 8)
        .whole(&Meter::unlimited())
        .unwrap();
    // Making all 12,113 shapes would take ten times as much.
    drive_within(1 << 22, &mut check, |_| ControlFlow::Continue(())).unwrap();
    let rings = 1 + 3 + 12 + 60 + 360 + 2_520;
    assert_eq!(
        (check.verdict().holds(), check.verdict().networks()),
        (Some(true), rings)
    );
}

#[test]
fn assumptions_hold_just_where_a_run_finds_them_to() {
    for condition in [
        "ring",
        "path or (ring and n > 3)",
        "tree and not path",
        "Delta <= 3 and D = 2",
        "m = n + 1 or D > 3",
        "connected and M = 5",
    ] {
        let source = format!("assume {condition}\nvar b: bool\nrule Clear: b := false");
        let template = central(&source, Family::Path, 1);
        let mut assumptions = Assumptions::of(&template, &Meter::unlimited());
        let mut shapes = Shapes::new(&Meter::unlimited());
        let eligible = (1..=5).flat_map(|nodes| assumptions.eligible(nodes, &mut shapes).0);
        let eligible: Vec<_> = eligible.map(|it| it.network).collect();
        for shape in shapes_up_to(5).concat() {
            for network in shape.networks() {
                let run = Run::new(&with_rules_of(&template, network.graph())).unwrap();
                let holds = run.broken_assumption().is_none();
                assert_eq!(
                    eligible.contains(&shape.network),
                    holds,
                    "{condition} on {network:?}"
                );
            }
        }
        assert!(!eligible.is_empty(), "{condition}");
    }
}

#[test]
fn a_check_that_is_stopped_names_the_sizes_that_it_finished_and_claims_no_more() {
    let template = classic("turau-mis", Daemon::Central, Family::Path, 1);
    let mut check = Assignment::up_to(&template, 5)
        .whole(&Meter::unlimited())
        .unwrap();
    assert_eq!(check.verdict().details(), ["No size is finished."]);
    drive(&mut check, |check| {
        stop_if(check.verdict().networks() > 100)
    })
    .unwrap();
    assert_eq!(check.verdict().holds(), None);
    assert_eq!(
        check.verdict().details(),
        [
            "The algorithm holds on the sizes that are finished: all 44 networks of up to 4 nodes.",
            "The program has no “legitimate” line, so only coming to rest was tested, and not what the nodes then hold."
        ]
    );
}
