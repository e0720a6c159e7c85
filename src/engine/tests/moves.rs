//! However the engine gets to a round, it finds there what the plain stepper does.

use super::cases::{aligned_patch, for_each_case, last_event, pick};
use super::frames::{Film, Frame};
use crate::engine::{Goal, Halt, Run};
use crate::random::Random;

const ROUNDS: u64 = 700;

/// Pursues `goal` in slices of work, which may be tiny.
fn pursue_in_slices(run: &mut Run, goal: Goal, random: &mut Random) -> Halt {
    let budget = pick(random, &[1, 7, 100, u64::MAX]);
    let mut halts = std::iter::repeat_with(|| run.pursue(goal, budget)).take(1_000_000);
    halts
        .find(|&halt| halt != Halt::Budget)
        .expect("slices of work make progress")
}

#[test]
fn round_by_round_the_engine_equals_the_stepper() {
    for_each_case(1, 30, |scenario, _| {
        let film = Film::new(scenario, ROUNDS);
        let mut run = Run::new(scenario).unwrap();
        for round in 0..=ROUNDS {
            run.go_to(round);
            assert_eq!(run.round(), round);
            film.check(&run);
        }
    });
}

#[test]
fn jumps_in_both_directions_land_on_the_steppers_rounds_on_any_fork() {
    for_each_case(2, 30, |scenario, random| {
        let film = Film::new(scenario, ROUNDS);
        let mut cursors = vec![Run::new(scenario).unwrap()];
        for _ in 0..40 {
            let index = random.index(cursors.len());
            let run = &mut cursors[index];
            let anywhere = random.below(ROUNDS);
            let near = (run.round() + random.below(5)).saturating_sub(2);
            let round = pick(random, &[anywhere, anywhere, near, last_event(scenario)]).min(ROUNDS);
            assert_eq!(
                pursue_in_slices(run, Goal::Round(round), random),
                Halt::Reached
            );
            assert_eq!(run.round(), round);
            if random.below(12) == 0 {
                let fork = run.fork();
                cursors.push(fork);
            }
            for run in &cursors {
                film.check(run);
            }
        }
    });
}

#[test]
fn a_run_that_its_budget_stops_stands_at_a_true_round() {
    let mut stops = 0;
    for_each_case(3, 15, |scenario, random| {
        let film = Film::new(scenario, ROUNDS);
        let mut run = Run::new(scenario).unwrap();
        while run.pursue(Goal::Round(ROUNDS), 1 + random.below(40)) == Halt::Budget {
            stops += 1;
            film.check(&run);
        }
        assert_eq!(run.round(), ROUNDS);
    });
    assert!(stops > 1_000, "{stops}");
}

#[test]
fn every_goal_stops_at_the_first_round_that_meets_it() {
    let mut silent = 0;
    let mut stuck = 0;
    for_each_case(4, 30, |scenario, random| {
        let film = Film::new(scenario, ROUNDS);
        let mut run = Run::new(scenario).unwrap();
        let legitimate = |&round: &u64| film.at(round).legitimate_at.is_some();
        let wakes = |&round: &u64| {
            film.has_event(round) || film.at(round - 1).nodes.iter().any(|node| node.clock == 1)
        };
        let changes = |&round: &u64| {
            film.has_event(round) || film.at(round - 1).variables() != film.at(round).variables()
        };
        for _ in 0..16 {
            let from = random.below(last_event(scenario) + 40).min(ROUNDS);
            let (goal, start, expected) = match random.below(4) {
                0 => (
                    Goal::End,
                    from.min(last_event(scenario)),
                    (last_event(scenario)..=ROUNDS).find(legitimate),
                ),
                1 => (
                    Goal::LegitimateFrom(from),
                    random.below(from + 1),
                    (from..=ROUNDS).find(legitimate),
                ),
                2 => (Goal::WakeAfter(from), from, (from + 1..=ROUNDS).find(wakes)),
                _ => (
                    Goal::ChangeAfter(from),
                    from,
                    (from + 1..=ROUNDS).find(changes),
                ),
            };
            run.go_to(start);
            let halt = pursue_in_slices(&mut run, goal, random);
            match (expected, halt) {
                (Some(round), _) => {
                    assert_eq!((halt, run.round()), (Halt::Reached, round), "{goal:?}");
                }
                (None, Halt::Reached) => assert!(run.round() > ROUNDS, "{goal:?}"),
                (None, Halt::Silent) => {
                    assert!(
                        run.is_legitimate() && run.round() >= last_event(scenario),
                        "{goal:?}"
                    );
                    silent += 1;
                }
                (None, Halt::Livelock(_)) => {
                    assert!(
                        !run.is_legitimate() && run.round() >= last_event(scenario),
                        "{goal:?}"
                    );
                    stuck += 1;
                }
                (None, _) => panic!("{goal:?} gave {halt:?}"),
            }
            if run.round() <= ROUNDS {
                film.check(&run);
            }
        }
    });
    assert!(silent > 20 && stuck > 20, "{silent}, {stuck}");
}

#[test]
fn a_restart_with_patches_equals_a_new_run_from_them() {
    for_each_case(5, 10, |scenario, random| {
        let mut bare = scenario.clone();
        bare.events = Default::default();
        let mut reused = Run::new(&bare).unwrap();
        for _ in 0..3 {
            let ids = reused.topology().ids().to_vec();
            let patches: Vec<_> = ids.iter().map(|_| aligned_patch(&reused, random)).collect();
            reused.restart_with(&patches);
            bare.set_initial(ids.into_iter().zip(patches).collect());
            let mut fresh = Run::new(&bare).unwrap();
            for round in [0, ROUNDS, random.below(40)] {
                for run in [&mut reused, &mut fresh] {
                    run.go_to(round);
                }
                assert_eq!(Frame::of_run(&reused), Frame::of_run(&fresh));
            }
        }
    });
}

#[test]
fn goals_after_a_round_can_be_pursued_from_an_earlier_one() {
    for_each_case(6, 10, |scenario, random| {
        let round = random.below(last_event(scenario) + 40);
        for goal in [Goal::WakeAfter(round), Goal::ChangeAfter(round)] {
            let mut early = Run::new(scenario).unwrap();
            let mut there = Run::new(scenario).unwrap();
            there.go_to(round);
            assert_eq!(
                pursue_in_slices(&mut early, goal, random),
                there.pursue(goal, u64::MAX),
                "{goal:?}"
            );
            assert_eq!(Frame::of_run(&early), Frame::of_run(&there), "{goal:?}");
        }
    });
}
