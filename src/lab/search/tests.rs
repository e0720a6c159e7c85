//! The search finds known worst cases, and its witnesses replay and shrink.

use super::*;
use crate::algorithms::CATALOG;
use crate::generate::Family;
use crate::lab::Job;
use crate::lab::testing::classic;
use crate::lab::testing::{assert_replays, path, replay};
use crate::lab::verify::verify;
use crate::model::{Daemon, Keyword};
use crate::model::{EpisodeBounds, Param};

const GOAL_PATH: [u32; 5] = [2, 1, 3, 5, 6];

/// Searches until `enough`, which must come within about half a second's tries.
fn find(
    scenario: &Scenario,
    aim: SearchGoal,
    seed: u64,
    enough: impl Fn(&Witness) -> bool,
) -> Witness {
    let mut search = Search::new(scenario, aim, false, seed)
        .unwrap()
        .limited_to(150_000);
    while !search.best().is_some_and(&enough) {
        assert!(
            !search.is_done(),
            "seed {seed}: the best start {}",
            search.best().unwrap().verdict()
        );
        search.work(100_000).unwrap();
    }
    assert_replays(search.best().unwrap());
    search.best().unwrap().clone()
}

fn searched(scenario: &Scenario, metric: Metric, ids: bool, slice: u64) -> Witness {
    let mut search = Search::new(scenario, SearchGoal::most(metric), ids, 7)
        .unwrap()
        .limited_to(2_000);
    while !search.is_done() {
        search.work(slice).unwrap();
    }
    search.best().unwrap().clone()
}

fn shrunk(witness: &Witness) -> Witness {
    let mut shrink = Shrink::new(&witness.scenario, SearchGoal::most(witness.metric)).unwrap();
    while !shrink.is_done() {
        shrink.work(1_000).unwrap();
    }
    assert_replays(shrink.best().unwrap());
    shrink.best().unwrap().clone()
}

#[test]
fn every_seed_finds_five_wake_ups_for_coloring() {
    for seed in 0..50 {
        find(
            &path("coloring", &GOAL_PATH, None),
            SearchGoal::most(Metric::Awake),
            seed,
            |best| best.value >= 5,
        );
    }
}

#[test]
fn every_seed_passes_the_papers_bound_for_mis() {
    for seed in 0..50 {
        find(
            &path("mis", &GOAL_PATH, None),
            SearchGoal::most(Metric::Awake),
            seed,
            |best| best.value > 2 * 2 + 4,
        );
    }
}

#[test]
fn against_the_bound_mis_passes_the_papers_without_a_stale_flag() {
    let aim = SearchGoal {
        against_bound: true,
        ..SearchGoal::most(Metric::Awake)
    };
    let tight = |best: &Witness| best.value == 9 && best.bounds.limit(Metric::Awake) == Some(9);
    // The network of the conformance case mis-awake-bound.
    find(&path("mis", &[3, 1, 4, 5, 6], None), aim, 1, tight);
}

#[test]
fn the_search_reaches_the_exact_worst_case_of_a_small_network() {
    for name in ["coloring", "mis", "simple:leader"] {
        let scenario = path(name, &[2, 1, 3], name.contains(':').then_some(3));
        let exact = crate::verify(&scenario).unwrap();
        for (metric, worst) in Metric::WITH_CLOCKS
            .into_iter()
            .zip([exact.worst_rounds(), exact.worst_awake()])
        {
            let worst = worst.unwrap().0;
            assert_eq!(
                find(&scenario, SearchGoal::most(metric), 1, |best| best.value
                    >= worst)
                .value,
                worst
            );
        }
    }
}

#[test]
fn witnesses_replay_and_shrink_for_every_algorithm_with_ids_traded() {
    for (algorithm, metric) in CATALOG
        .iter()
        .flat_map(|spec| Metric::WITH_CLOCKS.map(|metric| (spec.clone(), metric)))
    {
        let scenario = Scenario {
            algorithm,
            ..path("mis", &[4, 1, 9, 2], None)
        };
        let found = searched(&scenario, metric, true, u64::MAX);
        assert_replays(&found);
        let mut ids: Vec<_> = found
            .scenario
            .graph()
            .unwrap()
            .vertices
            .iter()
            .map(|vertex| vertex.id)
            .collect();
        ids.sort_unstable();
        assert_eq!(ids, [1, 2, 4, 9]);
        let aim = SearchGoal::most(metric);
        let small = shrunk(&found);
        assert!(aim.score(&small) >= aim.score(&found));
        let holds = |witness: &Witness| matches!(witness.bounds, EpisodeBounds::Holds { .. });
        assert!(holds(&small) || !holds(&found));
    }
}

#[test]
fn trading_ids_finds_what_fixed_ids_cannot() {
    // A chain of rising ids is what makes the greedy set slow.
    let scenario = path("simple:greedy-mis", &[1, 4, 2, 5, 3], Some(1));
    let [fixed, traded] =
        [false, true].map(|ids| searched(&scenario, Metric::Rounds, ids, u64::MAX).value);
    assert_eq!([fixed, traded], [2, 5]);
}

#[test]
fn the_result_does_not_depend_on_the_slices() {
    let scenario = path("matching", &GOAL_PATH, None);
    assert_eq!(
        searched(&scenario, Metric::Awake, true, 7),
        searched(&scenario, Metric::Awake, true, u64::MAX)
    );
}

#[test]
fn the_result_is_never_better_than_the_given_start() {
    let scenario = path("matching", &GOAL_PATH, None).with_random_start(5);
    let mut search = Search::new(&scenario, SearchGoal::most(Metric::Rounds), false, 1)
        .unwrap()
        .limited_to(1);
    search.work(u64::MAX).unwrap();
    assert_eq!(search.best().unwrap().value, replay(&scenario).rounds);
}

#[test]
fn a_livelock_ends_the_search_and_shrinks_to_one_edge() {
    let scenario =
        path("simple:naive-coloring", &(1..=20).collect::<Vec<_>>(), None).with_random_start(1);
    let found = find(&scenario, SearchGoal::most(Metric::Rounds), 1, |best| {
        best.ending == Ending::Livelock
    });
    let small = shrunk(&found);
    assert_eq!(
        (small.ending, small.scenario.graph().unwrap().vertices.len()),
        (Ending::Livelock, 2)
    );
    assert_eq!(small.scenario.pins.get(Param::T), None);
}

fn worst_under_daemon(scenario: &Scenario, metric: Metric, tries: u64) -> Witness {
    let search = Search::new(scenario, SearchGoal::most(metric), false, 1);
    let mut search = search.unwrap().limited_to(tries);
    search.work(u64::MAX).unwrap();
    assert_replays(search.best().unwrap());
    search.best().unwrap().clone()
}

#[test]
fn under_each_daemon_the_search_finds_the_exact_worst_steps_moves_and_rounds() {
    for (base, family) in [("dijkstra-ring", Family::Ring), ("turau-mis", Family::Path)] {
        for &(_, daemon) in Daemon::ALL {
            let scenario = classic(base, daemon, family, 4);
            let exact = verify(&scenario).unwrap();
            let exact = [
                exact.worst_steps(),
                exact.worst_moves(),
                exact.worst_rounds(),
            ];
            let found =
                Metric::UNDER_DAEMON.map(|it| worst_under_daemon(&scenario, it, 8_000).value);
            assert_eq!(found, exact.map(|it| it.unwrap().0), "{base}, {daemon:?}");
        }
    }
}

#[test]
fn the_search_finds_the_124_steps_of_dijkstras_ring_of_ten() {
    let ring = classic("dijkstra-ring", Daemon::Distributed, Family::Ring, 10);
    assert_eq!(worst_under_daemon(&ring, Metric::Steps, 30_000).value, 124);
}

#[test]
fn the_search_finds_a_schedule_that_never_ends_and_shrinks_it() {
    let ring = classic("naive-mis", Daemon::Distributed, Family::Ring, 6);
    let witness = worst_under_daemon(&ring, Metric::Steps, 1_000);
    assert_eq!(witness.ending, Ending::Livelock);
    let mut shrink = Shrink::new(&witness.scenario, SearchGoal::most(Metric::Steps)).unwrap();
    shrink.work(u64::MAX).unwrap();
    let smallest = shrink.best().unwrap();
    assert_eq!(replay(&smallest.scenario).ending, Ending::Livelock);
    assert!(smallest.scenario.graph().unwrap().vertices.len() < 6);
}

#[test]
fn witnesses_with_cells_and_inputs_can_be_saved_and_replay() {
    for (name, metric) in [
        ("edge-coloring", Metric::Steps),
        ("shortest-paths", Metric::Moves),
        ("rendezvous-coloring", Metric::Rounds),
    ] {
        let found = searched(
            &crate::library::example(name).unwrap(),
            metric,
            true,
            u64::MAX,
        );
        for witness in [shrunk(&found), found] {
            assert_replays(&witness);
            let saved = Scenario::from_json(&witness.scenario.to_json()).unwrap();
            crate::engine::Run::new(&saved).unwrap();
        }
    }
}
