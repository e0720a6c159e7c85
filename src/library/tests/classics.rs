//! The classics are as they were published here, and each example of one does what its caption says.

use super::examples::shows;
use super::stage::{Stage, common, exactly};
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::engine::{Goal, Halt, Run};
use crate::generate::{Family, IdOrder, Recipe};
use crate::lab::public::verify;
use crate::library::{EXAMPLES, TOPICS, example_for};
use crate::model::Daemon;
use crate::scenario::{Network, Scenario, Schedule};

#[test]
fn every_algorithm_has_one_problem_one_title_and_an_example_that_suits_it() {
    for spec in AlgorithmSpec::all() {
        let members = TOPICS
            .iter()
            .flat_map(|topic| topic.among([spec].into_iter()));
        assert_eq!(members.count(), 1, "{}", spec.title());
        assert!(
            spec.rules()
                .is_none_or(|program| program.title() == spec.own_title())
        );
        let example = example_for(spec).unwrap().scenario().unwrap();
        assert_eq!(example.algorithm.own_name(), spec.own_name());
        assert_eq!(Run::new(&example).unwrap().broken_assumption(), None);
    }
    assert!(TOPICS.iter().all(|topic| !topic.title.is_empty()));
    assert_eq!(EXAMPLES.len(), 54);
}

fn token_counts(at: &Stage) -> Vec<usize> {
    (0..60)
        .map(|steps| at.later(steps).tokens().len())
        .collect()
}

#[test]
fn tokens_only_vanish_until_one_is_left() {
    shows("dijkstra-ring", |at| {
        let counts = token_counts(at);
        assert!(counts.is_sorted_by(|a, b| a >= b) && counts[59] == 1);
        assert_eq!((at.tokens(), at.enabled()), (at.nodes(), at.nodes()));
        [counts[0] as u64]
    });
    shows("herman-ring", |at| {
        let counts = token_counts(at);
        assert!(counts.iter().all(|count| count % 2 == 1) && counts[59] == 1);
        [counts[0] as u64]
    });
    shows("dijkstra-3-state", |at| {
        let end = at.settled();
        let path: Vec<u64> = (0..30)
            .map(|steps| common(end.later(steps).tokens()))
            .collect();
        assert!(path.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1));
        [
            at.top("x") + 1,
            *path.iter().min().unwrap(),
            *path.iter().max().unwrap(),
        ]
    });
}

#[test]
fn too_few_states_livelock_only_by_the_daemons_spite() {
    shows("dijkstra-livelock", |at| {
        assert_eq!(at.livelock(), Some(15));
        at.varied(|it| it.schedule = Schedule::of(it.daemon()))
            .settled();
        [at.top("x") + 1, at.nodes().len() as u64]
    });
}

#[test]
fn clocks_come_to_agree() {
    shows("unison", |at| {
        let end = at.settled();
        assert_eq!(
            common(end.later(1).all("tick")),
            common(end.all("tick")) + 1
        );
        assert_eq!(end.later(500).enabled(), at.nodes());
        [end.round()]
    });
    shows("async-unison", |at| {
        let reset = |id| {
            (0..at.settled().round())
                .any(|step| at.at(step).0.enabled_by(id as u32 - 1) == Some("Reset"))
        };
        assert!(!at.is_legitimate() && at.those(reset).len() >= 4);
        let late = at.later(500);
        assert!(late.is_legitimate() && late.each(|id| late.wakes(id)).iter().all(|&it| it > 50));
        []
    });
    shows("classic-barrier", |at| {
        assert_eq!(at.settled().awake(), at.nodes());
        let central = at.varied(|it| it.schedule = Schedule::of(Some(Daemon::Central)));
        assert_eq!(central.later(0).0.pursue(Goal::End, 100_000), Halt::Budget);
        []
    });
    shows("classic-counter", |at| {
        let counts = at.later(20).all("count");
        let gap = counts.iter().max().unwrap() - counts.iter().min().unwrap();
        assert!((1..=at.nodes().len() as u64).contains(&gap));
        []
    });
}

fn married(at: &Stage) -> Vec<u64> {
    at.those(|id| at.get(id, "p") != 0 && at.get(at.get(id, "p"), "p") == id)
}

#[test]
fn matchings_pair_nodes_off() {
    shows("hsu-huang", |at| {
        let end = at.settled();
        assert_eq!(end.converged().wakeups, end.round().into());
        [married(&end).len() as u64 / 2]
    });
    shows("manne-matching", |at| {
        let first = at.later(2);
        assert!(first.with("p").iter().all(|&id| first.get(id, "p") > id));
        assert!(!married(&at.settled()).is_empty());
        []
    });
    shows("simple-manne-matching", |at| {
        assert!(at.settled().took() <= at.round_bound());
        [at.sp()]
    });
}

#[test]
fn independent_sets_depend_on_the_daemon_or_do_not() {
    shows("naive-mis", |at| {
        let end = at.settled();
        assert_eq!(end.with("member").len() as u64, end.round());
        []
    });
    shows("naive-mis-livelock", |at| {
        assert_eq!(
            (at.later(1).with("member"), at.livelock()),
            (at.nodes(), Some(2))
        );
        []
    });
    shows("turau-mis", |at| {
        assert_eq!(at.later(1).with("status"), at.nodes());
        assert_eq!(at.later(2).moved(), at.those(|id| at.neighbors(id)[0] > id));
        let any_daemon = at.varied(|it| it.schedule = Schedule::default());
        assert_eq!(
            verify(any_daemon.0.scenario()).unwrap().counterexample(),
            None
        );
        []
    });
    shows("classic-greedy-mis", |at| {
        assert!(at.settled().converged().awake > 1);
        []
    });
}

#[test]
fn a_false_leader_fades() {
    shows("flooding", |at| {
        assert_eq!(common(at.settled().all("low@4")), at.root());
        [common(at.all("low@4"))]
    });
    shows("elaborate-flooding", |at| {
        assert_eq!(at.0.scenario().algorithm.runner(), Some(Runner::Elaborate));
        assert_eq!(common(at.settled().all("low@4")), at.root());
        []
    });
    shows("classic-leader", |at| {
        [common(at.all("leader")), common(at.settled().all("leader"))]
    });
    shows("classic-bfs-tree", |at| {
        assert!(at.settled().has_true_distances());
        [at.root()]
    });
}

#[test]
fn colorings_end_their_conflicts() {
    shows("cole-vishkin", |at| {
        let end = at.settled();
        [
            end.round(),
            end.all("color@7").into_iter().max().unwrap() + 1,
        ]
    });
    shows("random-coloring", |at| {
        let first = at.later(1);
        assert_eq!((first.awake(), common(first.all("color"))), (at.nodes(), 1));
        assert!(
            first
                .each(|id| first.clock(id))
                .windows(2)
                .any(|it| it[0] != it[1])
        );
        assert_eq!(at.settled().clashes(), 0);
        []
    });
    shows("drifting-coloring", |at| {
        let ([a, b], first) = (exactly(at.nodes()), at.later(1));
        assert!(at.livelock().is_some());
        [
            a,
            b,
            at.prime(a),
            at.prime(b),
            common(first.each(|id| first.clock(id))),
        ]
    });
    shows("drifting-coins", |at| {
        assert!(at.clashes() > 0 && at.settled().took() < 20);
        []
    });
    shows("biased-herman", |at| {
        let worst = |percent| {
            let ring = at.varied(|it| it.pins.set_value("percent", Some(percent)));
            crate::verify(ring.0.scenario())
                .unwrap()
                .worst_expected_steps()
                .unwrap()
                .0
        };
        let percent = at.0.description().params.value("percent").unwrap();
        assert!(worst(percent) < worst(50));
        [1, percent as u64, 100, at.nodes().len() as u64]
    });
    shows("beauquier-ring", |at| {
        assert!(at.settled().is_legitimate());
        assert_eq!(common(at.all("r")), 0);
        [at.nodes().len() as u64]
    });
    shows("classic-grundy", |at| {
        let end = at.settled();
        exactly::<1>(end.those(|id| id == at.root() && end.wakes(id) == 0))
    });
    shows("classic-naive-coloring", |at| {
        let clashes: Vec<u64> = (0..=at.settled().round())
            .map(|it| at.at(it).clashes())
            .collect();
        assert!(clashes.is_sorted_by(|a, b| a > b));
        [2]
    });
}

/// These three have too many states to verify on any but the smallest networks.
#[test]
fn the_classics_that_cannot_be_verified_converge_from_random_starts() {
    for name in ["cole-vishkin", "herman-ring", "random-coloring"] {
        let spec = AlgorithmSpec::all()
            .find(|it| it.own_name() == name)
            .unwrap();
        for seed in 0..60 {
            let recipe = Recipe {
                seed,
                ids: IdOrder::Sparse,
                ..Recipe::new(Family::Ring, 3 + 2 * (seed % 8) as u32)
            };
            let ring = Scenario::on(spec.clone(), Network::Recipe(recipe));
            assert!(
                Stage::new(&ring.with_random_start(seed), 0)
                    .settled()
                    .later(50)
                    .is_legitimate()
            );
        }
    }
}

#[test]
fn a_program_marks_each_edge_that_it_objects_to_and_no_other() {
    let all_alike = crate::library::exercise("proper-coloring").unwrap();
    let stage = Stage::new(&all_alike, 0);
    common(stage.all("color"));
    assert_eq!(stage.clashes(), stage.0.topology().edges().count() as u64);

    // Here every node objects to some neighbor, but never to one of its own color.
    let agreement = r#"{"version":2, "algorithm":"classic", "base":"program",
        "program":"var x: 0..1\nrule Raise: x = 0 -> x := 1\nlegitimate: forall v in N: v.x = x\nshow color: x",
        "nodes":[{"id":1},{"id":2},{"id":3,"state":{"x":1}},{"id":4,"state":{"x":1}}],
        "edges":[[1,2],[2,3],[3,4],[4,1]]}"#;
    let stage = Stage::new(&Scenario::from_json(agreement).unwrap(), 0);
    assert_eq!((stage.with("x"), stage.clashes()), (vec![3, 4], 0));
}
