//! Every network up to a size.

use crate::algorithms::{AlgorithmSpec, Runner};
use crate::lab::testing::assert_replays;
use crate::lab::verify::Check;
use crate::lab::verify::networks::SmallNetwork;
use crate::lab::{Ending, Job, Metric, Shard};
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

fn checked(template: &Scenario, up_to: u32, shard: Shard) -> Check {
    let mut check = Check::new(template, up_to, shard, &Meter::unlimited()).unwrap();
    while !check.is_done() {
        assert_ne!(check.verdict().holds(), Some(true));
        check.work(100_000).unwrap();
    }
    if let Some(witness) = check
        .counterexample()
        .filter(|it| it.scenario.algorithm.is_classic())
    {
        assert_replays(witness);
    }
    check
}

/// The counts are sequence A001187 of the OEIS.
#[test]
fn each_connected_network_comes_once_and_fewer_edges_come_first() {
    let all = std::iter::successors(Some(SmallNetwork::LONE_NODE), |it| Some(it.next()));
    let connected = all
        .take_while(|it| it.nodes <= 6)
        .filter(|it| it.adjacency().diameter().is_some());
    let mut graphs: Vec<_> = connected.map(|it| (it.nodes, it.graph().edges)).collect();
    assert!(graphs.is_sorted_by_key(|(nodes, edges)| (*nodes, edges.len())));
    graphs.sort();
    graphs.dedup();
    let counts: Vec<_> = graphs.chunk_by(|a, b| a.0 == b.0).map(<[_]>::len).collect();
    assert_eq!(counts, [1, 1, 4, 38, 728, 26_704]);
}

/// Each is checked under the daemon that it is made for, as far as takes a moment.
#[test]
fn every_program_of_the_library_keeps_its_bounds_on_all_small_networks() {
    let mut bounded = 0;
    for spec in AlgorithmSpec::all().filter(|it| !it.is_transformer() && !it.draws()) {
        let up_to = match spec.own_name() {
            // Seven layers of 48 colors are too many on any ring.
            "cole-vishkin" => continue,
            "matching" => 2,
            "coloring" | "mis" | "flooding" | "leader" | "bfs-tree" => 3,
            "dijkstra-ring" | "dijkstra-3-state" | "naive-mis" | "turau-mis" | "hsu-huang" => 5,
            _ => 4,
        };
        let source = text_of(spec).unwrap();
        let check = checked(&typed(source), up_to, Shard::WHOLE);
        assert_eq!(
            check.verdict().holds(),
            Some(true),
            "{}: {:?}",
            spec.title(),
            check.verdict().details()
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
        let check = checked(&scenario, 3, Shard::WHOLE);
        assert_eq!(
            check.verdict().holds(),
            Some(true),
            "{}: {:?}",
            spec.title(),
            check.verdict().details()
        );
    }
}

#[test]
fn the_answer_says_what_was_checked_and_what_the_transformers_need() {
    let check = checked(&built_in("manne-matching"), 4, Shard::WHOLE);
    let verdict = check.verdict();
    assert_eq!(
        verdict.headline(),
        "Holds on all 44 networks of up to 4 nodes, in at most 20 moves."
    );
    let needs = |check: &Check| -> Vec<_> {
        let assumptions = check.verdict().assumptions.iter();
        assumptions
            .map(|it| it.objection.is_none().then_some(it.t))
            .collect()
    };
    assert_eq!(needs(&check), [verdict.worst(Metric::Rounds), Some(8)]);

    // Its own daemon is the central one.
    assert_eq!(
        needs(&checked(&built_in("naive-mis"), 3, Shard::WHOLE)),
        [None, None]
    );
    let barrier = checked(&built_in("barrier"), 3, Shard::WHOLE);
    assert!(matches!(needs(&barrier)[..], [None, Some(_)]));
    // Asleep, a base is still held to both.
    let asleep = template(
        built_in("greedy-mis")
            .algorithm
            .under(Runner::Simple)
            .unwrap(),
    );
    assert_eq!(
        needs(&checked(&asleep, 2, Shard::WHOLE)),
        [Some(2), Some(2)]
    );
}

#[test]
fn a_program_that_needs_fairness_is_refuted_and_yet_suits_the_simple_transformer() {
    let source = "var x: 0..1\n\
        rule Finish: root and x = 0 -> x := 1\n\
        rule Fidget: not root and (exists v in N: v.root and v.x = 0) -> x := 1 - x";
    let check = checked(&typed(source), 4, Shard::WHOLE);
    assert_eq!(
        check.counterexample().unwrap().ending,
        Ending::UnfairLivelock
    );
    let verdict = check.verdict();
    assert_eq!(
        (verdict.holds(), verdict.networks, verdict.up_to),
        (Some(false), 2, 2)
    );
    assert_eq!(
        (&verdict.assumptions[0].objection, verdict.assumptions[0].t),
        (&None, 1)
    );
    assert!(
        verdict
            .details()
            .contains(&"The check stopped after all 2 networks of up to 2 nodes.".into())
    );
}

#[test]
fn the_counterexample_has_the_fewest_nodes_and_then_the_fewest_edges() {
    let source = "var x: bool\nrule Set: x := true\nlegitimate: x and degree < 3";
    let check = checked(&typed(source), 6, Shard::WHOLE);
    let witness = check.counterexample().unwrap();
    let graph = witness.scenario.graph().unwrap();
    assert_eq!(
        (witness.ending, graph.vertices.len(), graph.edges.len()),
        (Ending::Stuck, 4, 3)
    );
}

#[test]
fn assumptions_come_before_ranges_and_no_network_proves_nothing() {
    let source = "param half = n / (n - 1)\nassume ring\nvar x: 3..n\nrule Top: x := n";
    let nothing = checked(&typed(source), 2, Shard::WHOLE);
    assert_eq!(nothing.verdict().holds(), None);
    assert!(
        nothing
            .verdict()
            .headline()
            .starts_with("Nothing was checked")
    );
    let rings = checked(&typed(source), 4, Shard::WHOLE)
        .verdict()
        .headline();
    assert!(
        rings.starts_with("Holds on all 4 networks of up to 4 nodes that meet its assumptions"),
        "{rings}"
    );

    let mut unexcused = Check::new(
        &typed("var x: 3..n\nrule Top: x := n"),
        4,
        Shard::WHOLE,
        &Meter::unlimited(),
    )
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
    let whole = checked(&scenario, 4, Shard::WHOLE).verdict().clone();
    let shares = [1, 2, 3].map(|i| {
        checked(&scenario, 4, Shard::new(i, 3).unwrap())
            .verdict()
            .clone()
    });
    assert_eq!(shares.each_ref().map(|it| it.networks), [15, 15, 14]);
    assert_eq!(shares.iter().map(|it| it.starts).sum::<u64>(), whole.starts);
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
    let error = Check::new(
        &built_in("manne-matching"),
        8,
        Shard::WHOLE,
        &Meter::unlimited(),
    )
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
        checked(&program, 2, Shard::WHOLE)
            .verdict()
            .details()
            .join(" ")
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
    let details = checked(&program, 2, Shard::WHOLE)
        .verdict()
        .details()
        .join(" ");
    assert!(details.contains("fails in step 1, at line 2"), "{details}");
    assert!(
        details.contains("under the distributed daemon"),
        "{details}"
    );
}

#[test]
fn a_refusal_offers_no_size_at_which_nothing_would_be_checked() {
    let refusal = Check::new(
        &built_in("cole-vishkin"),
        4,
        Shard::WHOLE,
        &Meter::unlimited(),
    )
    .err()
    .unwrap()
    .to_string();
    assert!(
        refusal.starts_with("no network that meets its assumptions"),
        "{refusal}"
    );
}
