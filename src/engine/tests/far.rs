//! Rounds that no stepper can reach: after convergence, in a livelock, and across huge sleeps.

use super::cases::{for_each_case, last_event};
use super::frames::{Frame, Node, frames};
use crate::engine::{Goal, Halt, Run};
use crate::limits::MAX_ROUND;
use crate::model::Param;
use crate::scenario::Scenario;

const FAR: u64 = 1_000_000_000_000;
const BUDGET: u64 = 10_000_000;

/// Runs each case to its end, and calls `check` for those that are a livelock.
fn for_each_livelock(seed: u64, mut check: impl FnMut(&Scenario, Run, u64)) {
    let mut count = 0;
    for_each_case(seed, 80, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        if let Halt::Livelock(period) = run.pursue(Goal::End, BUDGET) {
            count += 1;
            check(scenario, run, period);
        }
    });
    assert!(count > 50, "only {count} livelocks");
}

#[test]
fn a_livelock_has_the_least_period_after_which_the_stepper_repeats() {
    for_each_livelock(10, |scenario, run, period| {
        let lap: Vec<_> = frames(scenario)
            .skip(run.round() as usize)
            .take(period as usize + 1)
            .collect();
        let repeat = lap[1..]
            .iter()
            .position(|frame| frame.configuration() == lap[0].configuration());
        assert_eq!(repeat, Some(period as usize - 1));
        assert!(lap.iter().all(|frame| frame.legitimate_at.is_none()));
    });
}

#[test]
fn a_livelock_reaches_a_far_round_at_once_by_skipping_laps() {
    for_each_livelock(11, |scenario, mut run, period| {
        let laps = (FAR - run.round()) / period;
        let rest = (FAR - run.round()) % period;
        let mut frames = frames(scenario)
            .skip((run.round() + rest) as usize)
            .step_by(period as usize);
        let near = frames.next().unwrap();
        let next = frames.next().unwrap();
        let far = |(node, later): (&Node, &Node)| Node {
            wakes: node.wakes + laps * (later.wakes - node.wakes),
            ..node.clone()
        };
        let nodes = near.nodes.iter().zip(&next.nodes).map(far).collect();
        assert_eq!(
            run.pursue(Goal::Round(FAR), 100 * period * near.nodes.len() as u64),
            Halt::Reached
        );
        assert_eq!(
            Frame::of_run(&run),
            Frame {
                round: FAR,
                nodes,
                ..near
            }
        );
    });
}

#[test]
fn a_converged_run_reaches_a_far_round_at_once_and_comes_back() {
    let mut converged = 0;
    for_each_case(12, 15, |scenario, random| {
        let mut run = Run::new(scenario).unwrap();
        if run.pursue(Goal::End, BUDGET) != Halt::Reached {
            return;
        }
        converged += 1;
        let end = Frame::of_run(&run);
        let round = FAR - random.below(1_000);
        let far = |(node, slot): (&Node, _)| {
            // The model's period: SP, or without one the node's own prime.
            let period = run
                .description()
                .params
                .get(Param::Sp)
                .or(run.protocol().prime(slot))
                .unwrap();
            let since_first = round - end.round - node.clock;
            Node {
                clock: period - since_first % period,
                wakes: node.wakes + 1 + since_first / period,
                ..node.clone()
            }
        };
        let nodes = end
            .nodes
            .iter()
            .zip(run.topology().nodes())
            .map(far)
            .collect();
        assert_eq!(
            run.pursue(Goal::Round(round), 10 * end.nodes.len() as u64),
            Halt::Reached
        );
        assert_eq!(
            Frame::of_run(&run),
            Frame {
                round,
                nodes,
                ..end
            }
        );
        run.go_to(end.round);
        assert_eq!(Frame::of_run(&run), end);
    });
    assert!(converged > 200, "{converged}");
}

#[test]
fn huge_sleeps_end_in_the_order_of_their_clocks() {
    for_each_case(13, 6, |scenario, random| {
        let mut scenario = scenario.with_random_start(random.bits());
        scenario.events = Default::default();
        scenario
            .pins
            .set(Param::Sp, Some(MAX_ROUND >> random.below(40)));
        let mut run = Run::new(&scenario).unwrap();
        for _ in 0..100 {
            let before = Frame::of_run(&run);
            let wait = before.nodes.iter().map(|node| node.clock).min().unwrap();
            assert_eq!(
                run.pursue(Goal::WakeAfter(before.round), BUDGET),
                Halt::Reached
            );
            assert_eq!(run.round(), before.round + wait);
            for (node, slot) in before.nodes.iter().zip(run.topology().nodes()) {
                assert_eq!(
                    run.timer(slot).wakes,
                    node.wakes + u64::from(node.clock == wait)
                );
            }
        }
    });
}

#[test]
fn a_livelock_that_an_event_ends_much_later_is_skipped_up_to_it() {
    let scenario = Scenario::from_json(&format!(
        r#"{{ "version": 1, "algorithm": "simple", "base": "naive-coloring", "params": {{ "SP": 2 }},
            "nodes": [{{ "id": 1 }}, {{ "id": 2 }}], "edges": [[1, 2]],
            "events": [{{ "round": {FAR}, "op": "set", "node": 2, "clock": 2 }}] }}"#
    ))
    .unwrap();
    let mut run = Run::new(&scenario).unwrap();
    assert_eq!(run.pursue(Goal::LegitimateFrom(0), 1_000), Halt::Reached);
    assert_eq!(run.legitimate_at(), Some(last_event(&scenario) + 1));
    assert_eq!(run.episodes()[0].livelock, Some(4));
}
