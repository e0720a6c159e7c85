//! What a check says of claims, fairness and spare ids, and what a search adds to it.

use std::ops::ControlFlow;

use crate::algorithms::AlgorithmSpec;
use crate::lab::job::drive_within;
use crate::lab::testing::{assert_replays, checked_up_to};
use crate::lab::{Assignment, Ending, Finding, Hunt, Job, Metric, Verdict, drive};
use crate::library::programs::text_of;
use crate::meter::Meter;
use crate::model::Daemon;
use crate::scenario::{Scenario, Schedule};

const FAKE_ID: &str = "var leader: 1..M - 1\n\
    rule Follow: leader := min(leader, id, min(v.leader for v in N))\n\
    legitimate: not enabled and total(leader = id) = 1\n";
const RISE: &str = "var x: 0..2\nrule Rise: x < 2 -> x := x + 1\nlegitimate: x = 2\n";

fn typed(text: &str) -> Scenario {
    Scenario::from_program(text, &[[1, 2]]).unwrap()
}

fn library(name: &str) -> Scenario {
    typed(
        text_of(
            AlgorithmSpec::all()
                .find(|it| it.own_name() == name)
                .unwrap(),
        )
        .unwrap(),
    )
}

fn listed(verdict: &Verdict) -> Vec<String> {
    let lines = verdict.lines().into_iter();
    lines
        .map(|it| format!("{}: {}", it.title, it.standing.label()))
        .collect()
}

/// The verdict after a search of so much work.
fn searched(verdict: Verdict, up_to: u32, units: u64) -> Verdict {
    let mut hunt = Hunt::beyond(&verdict, up_to, true, 1);
    drive_within(units, &mut hunt, |_| ControlFlow::Continue(())).unwrap();
    hunt.wind_up();
    drive(&mut hunt, |_| ControlFlow::Continue(())).unwrap();
    hunt.searched()
        .found
        .witnesses
        .values()
        .for_each(|it| assert_replays(&it.what));
    verdict.after(hunt.searched().clone())
}

#[test]
fn a_false_claim_has_its_smallest_witness_and_stops_nothing_else() {
    let claims = "bound rounds: 2\nlemma Lone: stays x = 0 and degree > 1\nspec Few: always degree < 3\nlemma Top: stays x = 2";
    let verdict = checked_up_to(&typed(&format!("{RISE}{claims}")), 5);
    assert_eq!(
        listed(&verdict),
        [
            "converges: holds",
            "stays legitimate: holds",
            "bound rounds: holds",
            "lemma Lone: false on 3 nodes",
            "spec Few: false on 4 nodes",
            "lemma Top: holds"
        ]
    );
    assert_eq!(
        (
            verdict.holds(),
            verdict.networks(),
            verdict.counterexample()
        ),
        (Some(false), 772, None)
    );
    assert_eq!(
        verdict.false_claims()[0].sentence(),
        "On the network 1–2, 1–3, a run breaks the lemma Lone at node 1, in step 1 (x = 0 and degree > 1: true → false)."
    );
}

#[test]
fn a_counterexample_limits_what_the_other_lines_say() {
    let text = "var x: bool\nrule Set: degree < 2 -> x := true\nrule Flip: x -> x := false\nlemma True: always x or not x";
    let stuck = text
        .replace("degree < 2", "not x and degree < 2")
        .replace("rule Flip: x -> x := false", "legitimate: x");
    assert_eq!(
        listed(&checked_up_to(&typed(&stuck), 5)),
        [
            "converges: false on 3 nodes",
            "stays legitimate: holds up to 3 nodes",
            "lemma True: holds up to 3 nodes"
        ]
    );
    let failing = "var x: 0..1\nrule Set: x = 0 -> x := max(1, degree)\nlemma True: always x >= 0";
    assert_eq!(
        listed(&checked_up_to(&typed(failing), 5))[2],
        "lemma True: holds up to 2 nodes"
    );
}

#[test]
fn a_claim_that_another_daemon_breaks_does_not_count() {
    let mut scenario = library("hsu-huang");
    scenario.schedule = Schedule::of(Some(Daemon::Distributed));
    let verdict = checked_up_to(&scenario, 3);
    assert_eq!(
        (verdict.holds(), verdict.false_claims().len()),
        (Some(true), 1)
    );
    assert!(
        verdict
            .details()
            .join(" ")
            .contains("This daemon breaks the potential.")
    );
}

#[test]
fn a_claim_that_cannot_be_checked_is_named_and_refuses_nothing() {
    let claims = "lemma Null: eventually x = 2 within 1 / (2 - n)\n\
        lemma Costly: always forall a in 0..100000: forall b in 0..100000: a + b + x >= 0";
    let verdict = checked_up_to(
        &typed(&format!("{RISE}{}", claims.replace("1 / (2", "9 / (2"))),
        2,
    );
    assert_eq!(verdict.holds(), Some(true));
    assert_eq!(
        listed(&verdict)[2..],
        [
            "lemma Null: holds up to 1 node",
            "lemma Costly: not checked"
        ]
    );
    let untested = verdict.untested().join(" ");
    assert!(
        untested.contains("Null was not checked: on the network 1–2, its number of rounds is null"),
        "{untested}"
    );
    assert!(
        untested.contains("Costly was not checked: it may take more than 10⁸"),
        "{untested}"
    );
}

#[test]
fn spare_ids_refute_a_leader_election_that_keeps_a_made_up_id() {
    let verdict = checked_up_to(&typed(FAKE_ID), 4);
    let found = verdict.counterexample().unwrap();
    assert_eq!(
        (found.site.name.as_str(), found.what.ending),
        ("a lone node with ids to spare", Ending::Stuck)
    );
    assert_eq!((verdict.networks(), verdict.total().starts), (1, 1));

    let sound = checked_up_to(&library("leader"), 2);
    assert_eq!(
        (sound.holds(), sound.spare_ids_up_to()),
        (Some(true), Some(2))
    );
    let in_rust = Scenario {
        algorithm: AlgorithmSpec::find("classic", Some("leader")).unwrap(),
        ..typed(RISE)
    };
    assert_eq!(checked_up_to(&in_rust, 2).spare_ids_up_to(), Some(2));
    assert_eq!(checked_up_to(&typed(RISE), 2).spare_ids_up_to(), None);
}

#[test]
fn spare_ids_go_as_far_as_they_fit_and_the_summary_says_so() {
    let text = "var x: 0..(M - n - 1) * 10000\nrule Clear: x := 0";
    let verdict = checked_up_to(&typed(text), 3);
    assert_eq!(
        verdict.headline(),
        "Holds on all 6 networks of up to 3 nodes, in at most 0 moves. Spare ids were tried only up to 1 node."
    );
}

#[test]
fn a_unison_with_too_few_ticks_freezes() {
    let mut scenario = library("async-unison");
    assert_eq!(checked_up_to(&scenario, 4).holds(), Some(true));
    scenario.pins.set_value("K", Some(4));
    let verdict = checked_up_to(&scenario, 4);
    assert_eq!(verdict.headline(), "The spec Ticks is false on 4 nodes.");
    assert!(verdict.warnings()[0].contains("is legitimate and frozen"));
}

#[test]
fn a_rule_that_never_runs_and_a_goal_that_is_always_met_are_only_warnings() {
    let verdict = checked_up_to(
        &typed(&format!(
            "{RISE}rule Hidden: x = 0 -> x := 2\nrule Rare: degree = 2 and x = 0 -> x := 2"
        )),
        3,
    );
    assert_eq!(verdict.holds(), Some(true));
    assert!(verdict.warnings()[0].starts_with("The rules Hidden and Rare never run"));
    let trivial = checked_up_to(&typed(&RISE.replace("x = 2", "x >= 0")), 3);
    assert!(
        trivial.holds() == Some(true)
            && trivial.warnings()[0].starts_with("Every start is legitimate")
    );
    assert_eq!(checked_up_to(&typed(RISE), 3).warnings(), [""; 0]);
}

#[test]
fn fairness_is_suggested_and_then_leaves_the_steps_without_a_bound() {
    let text = "var x: 0..1\nrule Finish: root and x = 0 -> x := 1\n\
        rule Fidget: not root and (exists v in N: v.root and v.x = 0) -> x := 1 - x\n";
    let unfair = checked_up_to(&typed(text), 3).details();
    assert!(
        unfair
            .contains(&"If it is made for a fair daemon, write “daemon distributed fair”.".into())
    );
    let fair = checked_up_to(&typed(&format!("{text}daemon distributed fair\n")), 3);
    assert_eq!(
        fair.headline(),
        "Holds on all 6 networks of up to 3 nodes, in at most 1 round."
    );
    assert_eq!(
        (fair.worst(Metric::Steps), fair.worst(Metric::Moves)),
        (None, None)
    );
    let bounded = checked_up_to(
        &typed(&format!("{text}daemon distributed fair\nbound moves: 99")),
        3,
    );
    assert_eq!(
        bounded.counterexample().unwrap().what.ending,
        Ending::Starved
    );
}

#[test]
fn the_two_lemmas_that_the_matching_leaves_out_are_false() {
    let text = text_of(&AlgorithmSpec::find("matching", None).unwrap())
        .unwrap()
        .to_owned()
        + "lemma NeverBad: stays not badMatching\nlemma SafeSoon: eventually everywhere(safe) within p_M(M)";
    let verdict = searched(checked_up_to(&typed(&text), 2), 5, 60_000_000);
    let lines = listed(&verdict);
    assert!(
        lines[..10].iter().all(|it| it.ends_with("holds")),
        "{lines:?}"
    );
    assert!(
        lines[10..].iter().all(|it| it.contains("false on")),
        "{lines:?}"
    );
}

#[test]
fn parts_merge_to_the_verdict_of_the_whole() {
    let mut frozen = library("async-unison");
    frozen.pins.set_value("K", Some(4));
    let late = typed("var x: bool\nrule Set: x := true\nlegitimate: x and (degree < 3 or id < 3)");
    for template in [
        frozen,
        late,
        typed(FAKE_ID),
        library("naive-mis"),
        library("leader"),
    ] {
        let up_to = if template.algorithm.title().contains("Leader") {
            3
        } else {
            4
        };
        let assignment = Assignment::up_to(&template, up_to);
        let parts = [0, 1, 2].map(|index| {
            let mut check = assignment.part(index, 3, &Meter::unlimited());
            check.work(u64::MAX).unwrap();
            check.verdict().clone()
        });
        let (merged, whole) = (
            Verdict::merged(&parts).unwrap(),
            checked_up_to(&template, up_to),
        );
        let told = |it: &Verdict| {
            (
                it.headline(),
                listed(it),
                it.warnings(),
                it.details(),
                it.total().witnesses,
            )
        };
        assert_eq!(told(&merged), told(&whole));
    }
}

#[test]
fn a_search_finds_what_needs_a_larger_network_and_shrinks_it() {
    let nodes_of = |verdict: &Verdict| verdict.refutation().map(|it| it.site.rank.nodes);
    for (text, nodes) in [
        (
            "var x: bool\nrule Set: x := true\nlegitimate: x and degree < 5".into(),
            6,
        ),
        (format!("{RISE}lemma Near: always distance(root) < 5"), 6),
        (format!("{RISE}bound moves: 12"), 7),
        (
            "assume ring\nvar x: 0..3\nrule Count: root and x = pred.x -> x := (x + 1) mod 4\n\
          rule Copy: not root and x != pred.x -> x := pred.x\nlegitimate: total(enabled) = 1"
                .into(),
            5,
        ),
    ] {
        let checked = checked_up_to(&typed(&text), 4);
        assert_eq!(checked.holds(), Some(true), "{text}");
        assert_eq!(
            nodes_of(&searched(checked, 10, 100_000_000)),
            Some(nodes),
            "{text}"
        );
    }
    let drifting = searched(
        checked_up_to(&library("drifting-coloring"), 1),
        6,
        100_000_000,
    );
    assert_eq!(
        drifting.witness(Finding::Livelock).unwrap().ending,
        Ending::Livelock
    );
}

#[test]
fn a_search_finds_nothing_against_sound_programs_and_proves_nothing() {
    let fair = "daemon central fair\nvar x: 0..1\nrule Finish: root and x = 0 -> x := 1\n\
        rule Fidget: not root and (exists v in N: v.root and v.x = 0) -> x := 1 - x\nlemma Ends: when root: eventually x = 1";
    for template in [
        "coloring",
        "mis",
        "hsu-huang",
        "dijkstra-ring",
        "async-unison",
        "bfs-tree",
    ]
    .map(library)
    .into_iter()
    .chain([typed(fair)])
    {
        let checked = checked_up_to(&template, if template.daemon().is_some() { 3 } else { 2 });
        let verdict = searched(checked.clone(), 8, 15_000_000);
        assert_eq!(
            verdict.headline(),
            checked.headline(),
            "{:?}",
            verdict.refutation().map(|it| it.sentence())
        );
        assert!(
            verdict
                .search_sentence()
                .unwrap()
                .ends_with("That is no proof.")
        );
    }
}
