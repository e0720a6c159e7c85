//! What the algorithms promise: convergence within the bounds, a true solution, closure and silence.

use super::cases::{for_each_case, last_event};
use super::validators::is_solved;
use crate::engine::{Goal, Halt, Run, Stepper};
use crate::model::Metric;

const BUDGET: u64 = 10_000_000;

#[test]
fn every_episode_keeps_its_bounds_wherever_the_assumptions_hold() {
    let mut bounded = 0;
    for_each_case(30, 400, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        let halt = run.pursue(Goal::End, BUDGET);
        assert!(
            matches!(halt, Halt::Reached | Halt::Livelock(_)),
            "{halt:?}"
        );
        let episodes = run.episodes();
        for (index, episode) in episodes.iter().enumerate() {
            let bounds = Metric::WITH_CLOCKS.map(|metric| episode.bounds.bound(metric));
            let [Some(rounds), Some(awake)] = bounds else {
                continue;
            };
            // An episode that an event cuts short would have needed at least until that event.
            let end = episode
                .convergence
                .map(|end| end.round)
                .or(episodes.get(index + 1).map(|next| next.start));
            let taken = end.expect("a guaranteed run converges") - episode.start;
            assert!(u128::from(taken) <= rounds.value.unwrap(), "{episode:?}");
            if let Some((convergence, most)) = episode.convergence.zip(awake.value) {
                assert!(u128::from(convergence.awake) <= most, "{episode:?}");
                bounded += 1;
            }
        }
    });
    assert!(bounded > 3_000, "{bounded}");
}

#[test]
fn a_run_is_legitimate_exactly_when_a_separate_validator_accepts_it() {
    let mut verdicts = [0, 0];
    for_each_case(31, 40, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        for _ in 0..150 {
            if let Some(solved) = is_solved(&run) {
                assert_eq!(run.is_legitimate(), solved, "round {}", run.round());
                verdicts[usize::from(solved)] += 1;
            }
            if run.pursue(Goal::ChangeAfter(run.round()), BUDGET) != Halt::Reached {
                break;
            }
        }
    });
    assert!(verdicts.iter().all(|&count| count > 600), "{verdicts:?}");
}

/// The engine takes this for granted, so it is the stepper that runs on.
#[test]
fn a_legitimate_configuration_stays_legitimate_and_silent() {
    let mut converged = 0;
    for_each_case(32, 25, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        let mut stepper = Stepper::new(&run);
        if run.pursue(Goal::End, BUDGET) != Halt::Reached {
            return;
        }
        converged += 1;
        for _ in 0..run.round() {
            stepper.step();
        }
        for _ in 0..2 * run.description().longest_sleep {
            stepper.step();
            let topology = &stepper.now.topology;
            let protocol = &stepper.now.protocol;
            for slot in topology.nodes() {
                assert_eq!(
                    (protocol.get(slot), protocol.flaw(topology, slot)),
                    (run.values(slot), None)
                );
            }
        }
    });
    assert!(converged > 300, "{converged}");
}

#[test]
fn variables_and_clocks_stay_in_range_through_every_event() {
    for_each_case(33, 25, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        while run.round() < last_event(scenario) + 100 {
            for slot in run.topology().nodes() {
                run.state(slot)
                    .check(run.description(), run.topology(), slot)
                    .unwrap();
            }
            run.pursue(Goal::WakeAfter(run.round()), BUDGET);
        }
    });
}
