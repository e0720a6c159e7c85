//! Each example does what its caption says, and soon.

use super::reader::numbers;
use super::stage::{Stage, common, exactly};
use crate::library::example;
use crate::model::Param;

/// `check` gets the run as it opens, and works out the caption's numbers.
#[track_caller]
pub fn shows<const N: usize>(name: &str, check: impl FnOnce(&Stage) -> [u64; N]) {
    let scenario = example(name).unwrap();
    let expected = check(&Stage::new(&scenario, scenario.round));
    assert_eq!(numbers(&scenario.caption), expected, "{}", scenario.caption);
}

/// Presses "Next wake-up" until `test` passes, five times at most.
#[track_caller]
fn soon(at: &Stage, test: impl Fn(&Stage) -> bool) -> Stage {
    std::iter::successors(Some(at.next_wake_up()), |at| Some(at.next_wake_up()))
        .take(5)
        .find(test)
        .unwrap()
}

#[test]
fn the_page_opens_on_a_collision_that_the_next_wake_up_resolves() {
    shows("coloring", |at| {
        assert_eq!(2 * at.awake().len(), at.nodes().len());
        let [a, b] = exactly(at.moved());
        assert!(at.neighbors(a).contains(&b) && at.get(a, "color") == at.get(b, "color"));
        let next = at.next_wake_up();
        assert!(next.awake() == [a] && !next.flawed().contains(&b));
        assert_eq!([at.clock(a), at.clock(b)], [at.prime(a), at.prime(b)]);
        [a, b, at.clock(a), at.clock(b), at.moved().len() as u64]
    });
}

#[test]
fn mis_volunteers_block_each_other_until_primes_part_them() {
    shows("mis", |at| {
        assert_eq!(
            (at.later(1).with("justWokeUp"), at.later(2).with("inMIS")),
            (at.nodes(), vec![])
        );
        exactly::<1>(soon(at, |then| !then.with("inMIS").is_empty()).with("inMIS"))
    });
}

#[test]
fn matching_shows_a_proposal_a_wait_and_a_wedding() {
    shows("matching", |at| {
        let accepted = soon(at, |then| !then.with("partner").is_empty());
        let bride = common(accepted.with("partner"));
        let suitor = accepted.get(bride, "partner");
        assert_eq!(accepted.standing(bride), format!("waiting for {suitor}"));
        let married = soon(at, |then| then.standing(bride).starts_with("married"));
        let other = common(at.next_wake_up().moved());
        [
            bride,
            suitor,
            common(married.moved()),
            other,
            married.get(other, "seducing"),
        ]
    });
}

#[test]
fn the_sensor_field_combs_itself_into_one_tree() {
    shows("sensor-field", |at| {
        let end = at.settled();
        assert!(2 * at.flawed().len() > at.nodes().len() && end.has_true_distances());
        let wakes = end.later(end.sp()).wakes(end.root()) - end.wakes(end.root());
        [
            at.nodes().len() as u64,
            wakes,
            end.period(end.root()),
            end.root(),
        ]
    });
}

#[test]
fn a_node_that_wakes_too_early_holds_up_the_simple_tree() {
    shows("simple-bfs-tree", |at| {
        let end = at.settled();
        let late = common(end.moved());
        assert_eq!(
            soon(at, |then| then.wakes(late) > 0).round() + at.sp(),
            end.round()
        );
        [at.root(), late]
    });
}

#[test]
fn greedy_mis_takes_back_a_hasty_move() {
    shows("simple-greedy-mis", |at| {
        assert_eq!(at.with("inMIS"), at.nodes());
        let hasty = common(at.next_wake_up().moved());
        let smaller = at.neighbors(hasty)[0];
        soon(at, |then| then.get(smaller, "inMIS") == 0);
        assert_eq!(at.settled().get(hasty, "inMIS"), 1);
        [hasty, smaller, hasty]
    });
}

#[test]
fn grundy_colors_appear_from_the_first_wake_up() {
    shows("simple-grundy", |at| {
        soon(at, |then| then.all("color").contains(&2));
        assert_eq!(at.settled().clashes(), 0);
        [common(at.all("color"))]
    });
}

#[test]
fn a_false_leader_spreads_and_dies_out() {
    shows("simple-leader", |at| {
        let believer = common(at.those(|id| !at.nodes().contains(&at.get(id, "leader"))));
        let ghost = at.get(believer, "leader");
        soon(at, |then| {
            !then
                .those(|id| {
                    [then.get(id, "leader"), then.get(id, "dist")] == [ghost, at.param(Param::D)]
                })
                .is_empty()
        });
        [believer, ghost, common(at.settled().all("leader"))]
    });
}

#[test]
fn the_counter_climbs_much_sooner_with_the_alarm() {
    let slow = Stage::new(&example("simple-counter").unwrap(), 0).settled();
    shows("simple-counter", |at| {
        assert!(slow.took() > (at.top("count") - 1) * at.sp());
        [common(slow.all("count"))]
    });
    shows("elaborate-counter", |at| {
        assert_eq!(at.simplified().settled().took(), slow.took());
        assert!(2 * at.settled().took() < slow.took());
        [common(at.settled().all("count"))]
    });
}

#[test]
fn the_barrier_is_crossed_only_with_the_alarm() {
    shows("simple-barrier", |at| {
        assert!(at.livelock().is_some());
        let mut shifts = at.each(|id| at.clock(id));
        shifts.sort_unstable();
        shifts.dedup();
        let fall = soon(at, |then| then.with("count") != then.nodes());
        [shifts.len() as u64, fall.get(fall.moved()[0], "count")]
    });
    shows("elaborate-barrier", |at| {
        assert!(at.simplified().livelock().is_some() && at.livelock().is_none());
        [soon(at, |then| {
            then.all("count")
                .iter()
                .all(|&count| count == at.top("count"))
        })
        .round()]
    });
}

#[test]
fn naive_coloring_leaves_a_pair_stuck_under_either_transformer() {
    shows("simple-naive-coloring", |at| {
        let alone = soon(at, |then| then.clashes() < at.clashes());
        let [a, b] = exactly(at.later(1_000 * at.livelock().unwrap()).flawed());
        [common(alone.awake()), a, b]
    });
    shows("elaborate-naive-coloring", |at| {
        let [a, b] = exactly(at.flawed());
        let rounds = 1..4 * at.livelock().unwrap();
        assert!(
            rounds
                .map(|round| at.at(round))
                .all(|then| then.clashes() == 1 && then.clock(a) == then.clock(b))
        );
        [a, b]
    });
}

#[test]
fn one_repair_sends_the_alarm_through_the_whole_network() {
    for (name, variable) in [
        ("elaborate-bfs-tree", "parent"),
        ("elaborate-grundy", "color"),
    ] {
        shows(name, |at| {
            let first = at.later(1);
            let end = at.settled();
            let wrong = exactly::<1>(at.those(|id| at.get(id, variable) != end.get(id, variable)));
            assert_eq!(
                (first.with("ect"), first.all(variable)),
                (wrong.to_vec(), end.all(variable))
            );
            assert_eq!(
                (end.before().with("ect"), end.awake()),
                (at.nodes(), at.nodes())
            );
            wrong
        });
    }
}

#[test]
fn dominoes_fall_with_the_alarm() {
    shows("elaborate-greedy-mis", |at| {
        assert_eq!(
            at.settled().with("inMIS"),
            at.those(|id| at.get(id, "inMIS") == 0)
        );
        [1, 2, 3].map(|round| {
            let then = at.at(round);
            let before = at.at(round - 1);
            let flipped = common(at.those(|id| then.get(id, "inMIS") != before.get(id, "inMIS")));
            assert_eq!(
                (then.get(flipped, "inMIS"), then.with("ect").last()),
                (round % 2, Some(&flipped))
            );
            flipped
        })
    });
}

#[test]
fn a_smaller_leader_takes_over() {
    shows("elaborate-leader", |at| {
        let challenger = common(at.next_wake_up().with("ect"));
        assert_eq!(common(at.settled().all("leader")), challenger);
        [common(at.all("leader")), challenger]
    });
}
