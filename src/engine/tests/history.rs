//! Going back is exact, in bounded memory.

use super::cases::{for_each_case, last_event};
use super::frames::{Frame, frames};
use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::engine::history::MEMORY_CAP;
use crate::generate::{Family, Recipe};
use crate::model::Param;
use crate::random::Random;
use crate::scenario::{Network, Scenario};

/// An alarm that keeps every node awake, and the run unconverged, for `rounds` at least.
fn long_alarm(recipe: Recipe, rounds: u64) -> Scenario {
    let mut scenario = Scenario::on(
        AlgorithmSpec::find("elaborate", Some("counter")).unwrap(),
        Network::Recipe(recipe),
    );
    scenario.pins.set(Param::T, Some(rounds));
    scenario
}

/// Visits each round, and returns the memory that history takes there.
fn memory_along(run: &mut Run, rounds: impl Iterator<Item = u64>) -> Vec<usize> {
    let mut memory = Vec::new();
    for round in rounds {
        run.go_to(round);
        memory.push(run.history_bytes());
    }
    memory
}

#[test]
fn going_back_and_forward_again_changes_nothing_that_the_page_shows() {
    let shown = |run: &Run| {
        let timers: Vec<_> = run
            .topology()
            .nodes()
            .map(|slot| *run.timer(slot))
            .collect();
        let episodes = run.episodes().into_iter().map(|episode| {
            (
                episode.start,
                episode.sites,
                episode.bounds,
                episode.convergence,
            )
        });
        (
            Frame::of_run(run),
            timers,
            episodes.collect::<Vec<_>>(),
            run.graph(),
            run.description().clone(),
        )
    };
    for_each_case(20, 20, |scenario, random| {
        let mut forward = Run::new(scenario).unwrap();
        let mut wandering = Run::new(scenario).unwrap();
        let span = last_event(scenario) + 500;
        for _ in 0..6 {
            // One round at a time, so that no closed form is shared.
            for round in forward.round()..forward.round() + random.below(span / 3) {
                forward.go_to(round);
            }
            for round in [random.below(10 * span), random.below(span), forward.round()] {
                wandering.go_to(round);
            }
            assert_eq!(shown(&wandering), shown(&forward));
        }
    });
}

#[test]
fn thinned_checkpoints_still_lead_back_to_every_round_cheaply() {
    let rounds = 100_000;
    let stride = 997;
    let scenario = long_alarm(Recipe::new(Family::Ring, 8), rounds).with_random_start(1);
    let mut expected: Vec<_> = frames(&scenario)
        .take(rounds as usize)
        .step_by(stride)
        .collect();
    let mut run = Run::new(&scenario).unwrap();
    let memory = memory_along(&mut run, (0..rounds).step_by(stride));
    assert!(!memory.is_sorted(), "never thinned");
    let whole_run = run.work_done();
    Random::new(21).shuffle(&mut expected);
    for frame in expected {
        let before = run.work_done();
        run.go_to(frame.round);
        assert_eq!(Frame::of_run(&run), frame);
        assert!(run.work_done() - before < whole_run / 50);
    }
}

#[test]
fn the_history_of_a_large_network_stays_under_its_cap() {
    let mut run = Run::new(&long_alarm(Recipe::new(Family::Star, 50_000), 1_000)).unwrap();
    run.go_to(30);
    let early = Frame::of_run(&run);
    let memory = memory_along(&mut run, 30..130);
    let peak = *memory.iter().max().unwrap();
    assert!(
        (MEMORY_CAP * 9 / 10..=MEMORY_CAP).contains(&peak) && !memory.is_sorted(),
        "{memory:?}"
    );
    run.go_to(early.round);
    assert!(Frame::of_run(&run) == early);
}
