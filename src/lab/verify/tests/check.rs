//! Every network up to a size.

use crate::algorithms::{AlgorithmSpec, Runner};
use crate::lab::testing::checked_up_to as checked;
use crate::lab::{Assignment, Ending, Job, Metric, Shard, Verdict};
use crate::language::Program;
use crate::library::programs::text_of;
use crate::meter::Meter;
use crate::model::Daemon;
use crate::network::Graph;
use crate::scenario::{Scenario, Schedule};

fn template(spec: AlgorithmSpec) -> Scenario {
    Scenario::on_graph(spec, Graph::default())
}

fn typed(source: &str) -> Scenario {
    template(AlgorithmSpec::of_program(
        Program::compile(source).unwrap(),
        None,
    ))
}

fn built_in(base: &str) -> Scenario {
    template(AlgorithmSpec::find("classic", Some(base)).unwrap())
}

/// For each transformer, the T with which its assumption holds.
fn needs(verdict: &Verdict) -> Vec<Option<u64>> {
    let transformers = verdict.transformers();
    transformers
        .map(|(_, it)| it.objection().is_none().then_some(it.t))
        .collect()
}

/// Each is checked under the daemon that it is made for, as far as takes a moment.
#[test]
fn every_program_of_the_library_keeps_its_bounds_and_claims_on_all_small_networks() {
    let mut bounded = 0;
    for spec in AlgorithmSpec::all()
        .filter(|it| !it.is_transformer() && it.own_name() != "drifting-coloring")
    {
        let up_to = match spec.own_name() {
            // Seven layers of 48 colors are too many on any ring.
            "cole-vishkin" => continue,
            "matching" | "lazy-flooding" => 2,
            "coloring" | "mis" | "flooding" | "leader" | "bfs-tree" => 3,
            "random-coloring" | "drifting-coins" | "rendezvous-coloring" => 3,
            "shortest-paths" | "tree-maximum" | "edge-coloring" | "dfs-tree" => 3,
            "tree-wave" => 3,
            "herman-ring" | "biased-herman" | "beauquier-ring" => 5,
            "dijkstra-ring" | "dijkstra-3-state" | "naive-mis" | "turau-mis" | "hsu-huang" => 5,
            _ => 4,
        };
        let source = text_of(spec).unwrap();
        // Each value of an input multiplies the work.
        let narrowed = source
            .replace("top = 9", "top = 1")
            .replace("W = 9", "W = 2");
        let check = checked(&typed(&narrowed), up_to);
        assert_eq!(
            check.holds(),
            Some(true),
            "{}: {:?}",
            spec.title(),
            check.details()
        );
        assert!(
            check
                .lines()
                .iter()
                .all(|it| it.standing.holds() == Some(true)),
            "{}",
            spec.title()
        );
        bounded += source.matches("\nbound ").count();
    }
    assert!(bounded >= 12, "{bounded}");
}

#[test]
fn each_base_in_rust_keeps_its_safe_t_under_its_own_daemon() {
    for spec in AlgorithmSpec::all().filter(|it| it.is_classic() && it.rules().is_none()) {
        let daemon = Program::compile(text_of(spec).unwrap())
            .unwrap()
            .code()
            .daemon;
        let scenario = Scenario {
            schedule: Schedule::of(Some(daemon)),
            ..template(spec.clone())
        };
        let check = checked(&scenario, 3);
        assert_eq!(
            check.holds(),
            Some(true),
            "{}: {:?}",
            spec.title(),
            check.details()
        );
    }
}

#[test]
fn the_answer_says_what_was_checked_and_what_the_transformers_need() {
    let check = checked(&built_in("manne-matching"), 4);
    let verdict = &check;
    assert_eq!(
        verdict.headline(),
        "Holds on all 44 networks of up to 4 nodes, in at most 20 moves."
    );
    assert_eq!(needs(&check), [verdict.worst(Metric::Rounds), Some(8)]);

    // Its own daemon is the central one.
    assert_eq!(needs(&checked(&built_in("naive-mis"), 3)), [None, None]);
    let barrier = checked(&built_in("barrier"), 3);
    assert!(matches!(needs(&barrier)[..], [None, Some(_)]));
    // Asleep, a base is still held to both.
    let asleep = template(
        built_in("greedy-mis")
            .algorithm
            .under(Runner::Simple)
            .unwrap(),
    );
    assert_eq!(needs(&checked(&asleep, 2)), [Some(2), Some(2)]);
}

#[test]
fn a_program_that_needs_fairness_is_refuted_and_yet_suits_the_simple_transformer() {
    let source = "var x: 0..1\n\
        rule Finish: root and x = 0 -> x := 1\n\
        rule Fidget: not root and (exists v in N: v.root and v.x = 0) -> x := 1 - x";
    let check = checked(&typed(source), 4);
    assert_eq!(
        check.counterexample().unwrap().what.ending,
        Ending::UnfairLivelock
    );
    let verdict = &check;
    assert_eq!(
        (verdict.holds(), verdict.networks(), verdict.up_to()),
        (Some(false), 2, 2)
    );
    assert_eq!(needs(verdict)[0], Some(1));
    assert!(
        verdict
            .details()
            .contains(&"The check stopped after all 2 networks of up to 2 nodes.".into())
    );
}

#[test]
fn the_counterexample_has_the_fewest_nodes_and_then_the_fewest_edges() {
    let source = "var x: bool\nrule Set: x := true\nlegitimate: x and degree < 3";
    let check = checked(&typed(source), 6);
    let witness = check.counterexample().unwrap().what;
    let graph = witness.scenario.graph().unwrap();
    assert_eq!(
        (witness.ending, graph.vertices.len(), graph.edges.len()),
        (Ending::Stuck, 4, 3)
    );
}

#[test]
fn assumptions_come_before_ranges_and_no_network_proves_nothing() {
    let source = "param half = n / (n - 1)\nassume ring\nvar x: 3..n\nrule Top: x := n";
    let nothing = checked(&typed(source), 2);
    assert_eq!(nothing.holds(), None);
    assert!(nothing.headline().starts_with("Nothing was checked"));
    let rings = checked(&typed(source), 4).headline();
    assert!(
        rings.starts_with("Holds on all 4 networks of up to 4 nodes that meet its assumptions"),
        "{rings}"
    );

    let mut unexcused = Assignment::up_to(&typed("var x: 3..n\nrule Top: x := n"), 4)
        .whole(&Meter::unlimited())
        .unwrap();
    let error = std::iter::repeat_with(|| unexcused.work(1_000))
        .take(10)
        .find_map(Result::err);
    assert!(
        error
            .unwrap()
            .to_string()
            .starts_with("the check on a lone node: ")
    );
}

#[test]
fn shards_share_the_networks_out() {
    let scenario = Scenario {
        schedule: Schedule::of(Some(Daemon::Central)),
        ..built_in("turau-mis")
    };
    let whole = checked(&scenario, 4);
    let shares = [1, 2, 3].map(|i| {
        let assignment = Assignment {
            shard: Shard::new(i, 3).unwrap(),
            ..Assignment::up_to(&scenario, 4)
        };
        let mut check = assignment.whole(&Meter::unlimited()).unwrap();
        while !check.is_done() {
            assert_eq!(check.verdict().holds(), None);
            check.work(100_000).unwrap();
        }
        check.verdict().clone()
    });
    assert_eq!(shares.each_ref().map(|it| it.networks()), [15, 15, 14]);
    assert_eq!(
        shares.iter().map(|it| it.total().starts).sum::<u64>(),
        whole.total().starts
    );
    let worst = shares.iter().map(|it| it.worst(Metric::Moves)).max();
    assert_eq!(worst, Some(whole.worst(Metric::Moves)));
    assert!(
        shares[0]
            .headline()
            .starts_with("Holds on this shard's 15 networks")
    );
}

#[test]
fn a_size_that_is_too_large_is_refused_before_any_work() {
    let error = Assignment::up_to(&built_in("manne-matching"), 8)
        .whole(&Meter::unlimited())
        .err()
        .unwrap();
    assert!(
        error
            .to_string()
            .starts_with("up to 6 nodes can be checked; on 7 nodes"),
        "{error}"
    );
}

#[test]
fn a_t_that_is_too_small_is_pointed_out() {
    let details = |t: u64| {
        let program = typed(&format!(
            "param T = {t}\nvar x: 0..5\nrule Up: x < 5 -> x := x + 1"
        ));
        checked(&program, 2).details().join(" ")
    };
    let short = details(4);
    assert!(
        short.contains("on a lone node it needs 5 and would be given T = 4"),
        "{short}"
    );
    assert!(!details(5).contains("raise T"));
}

#[test]
fn a_counterexample_names_its_daemon_and_the_line_that_fails() {
    let program = typed("var x: 0..2\nrule Up: true -> x := x + 1");
    let details = checked(&program, 2).details().join(" ");
    assert!(details.contains("fails in step 1, at line 2"), "{details}");
    assert!(
        details.contains("under the distributed daemon"),
        "{details}"
    );
}

#[test]
fn a_refusal_offers_no_size_at_which_nothing_would_be_checked() {
    let refusal = Assignment::up_to(&built_in("cole-vishkin"), 4)
        .whole(&Meter::unlimited())
        .err()
        .unwrap()
        .to_string();
    assert!(
        refusal.starts_with("no network that meets its assumptions"),
        "{refusal}"
    );
}
