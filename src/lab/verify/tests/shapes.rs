//! One network stands for all of its shape.

use std::collections::BTreeSet;

use super::naive;
use crate::engine::Run;
use crate::lab::testing::checked_up_to;
use crate::lab::verify::assumptions::Assumptions;
use crate::lab::verify::ids::tells_ids_apart;
use crate::lab::verify::networks::with_rules_of;
use crate::lab::verify::shapes::{Shape, Shapes};
use crate::lab::verify::{Finding, verify};
use crate::language::tests::{generator, setting};
use crate::meter::Meter;
use crate::random::Random;
use crate::scenario::Scenario;

pub fn shapes_up_to(nodes: u32) -> Vec<Vec<Shape>> {
    let anything = Scenario::from_program("var x: bool\nrule Set: x := true", &[[1, 2]]).unwrap();
    let meter = Meter::unlimited();
    let (mut assumptions, mut shapes) = (Assumptions::of(&anything, &meter), Shapes::new(&meter));
    (1..=nodes)
        .map(|it| assumptions.eligible(it, &mut shapes).0)
        .collect()
}

/// The counts are sequences A001349 and A001187 of the OEIS.
#[test]
fn there_are_as_many_shapes_and_networks_as_are_known() {
    let sizes = shapes_up_to(8);
    let shapes: Vec<_> = sizes.iter().map(Vec::len).collect();
    assert_eq!(shapes, [1, 1, 2, 6, 21, 112, 853, 11_117]);
    let networks: Vec<u64> = sizes
        .iter()
        .map(|it| it.iter().map(|it| it.count).sum())
        .collect();
    assert_eq!(networks, [1, 1, 4, 38, 728, 26_704, 1_866_256, 251_548_592]);
}

#[test]
fn each_connected_network_comes_once_and_fewer_edges_come_first() {
    let shapes = shapes_up_to(6).concat();
    assert!(
        shapes
            .iter()
            .all(|it| it.networks().len() as u64 == it.count)
    );
    let networks: Vec<_> = shapes.into_iter().flat_map(Shape::networks).collect();
    assert!(networks.is_sorted_by_key(|it| it.class()));
    assert!(
        networks
            .iter()
            .all(|it| it.adjacency().diameter().is_some())
    );
    assert_eq!(BTreeSet::from_iter(&networks).len(), networks.len());
}

#[test]
fn a_program_is_told_to_read_ids_by_all_that_can_tell_nodes_apart() {
    let reads = |rest: &str| {
        let text = format!("var x: 0..1\nvar q: neighbor\nrule Clear: x := 0\n{rest}");
        tells_ids_apart(&Scenario::from_program(&text, &[[1, 2]]).unwrap())
    };
    for blind in [
        "legitimate: q.q = me or q = null",
        "show color: id",
        "lemma L: stays x = degree",
        "def unused = id",
    ] {
        assert!(!reads(blind), "{blind}");
    }
    for line in [
        "legitimate: id > 1",
        "legitimate: root",
        "legitimate: pred = null",
        "legitimate: q < me",
        "legitimate: q.id = 2",
        "legitimate: q = min(v for v in N)",
        "legitimate: q = max(q, me)",
        "lemma L: always q.root",
        "spec S: when succ = q: stays x = 0",
        "potential: id * x",
    ] {
        assert!(reads(line), "{line}");
    }
}

#[test]
fn a_random_program_that_reads_no_ids_does_the_same_on_all_networks_of_a_shape() {
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let path = shapes_up_to(3)[2][0];
    let mut compared = 0;
    for _ in 0..setting("FUZZ_PROGRAMS", 9_000) {
        let template =
            Scenario::from_program(&generator::small_program(random), &[[1, 2]]).unwrap();
        let sample = with_rules_of(&template, path.networks().first().unwrap().graph());
        let is_large = || Run::new(&sample).is_ok_and(|it| naive::count_starts(&it) > 100_000);
        if tells_ids_apart(&template) || is_large() {
            continue;
        }
        let summary = |network: &crate::lab::verify::networks::SmallNetwork| {
            let result = verify(&with_rules_of(&template, network.graph())).unwrap();
            let costs: Vec<(Finding, u64)> = result
                .witnesses()
                .map(|(it, witness)| (it, witness.value))
                .collect();
            (
                result.failure().is_none().then(|| result.counts.clone()),
                costs,
            )
        };
        let summaries: Vec<_> = path.networks().iter().map(summary).collect();
        assert!(
            summaries.iter().all(|it| *it == summaries[0]),
            "{}",
            template.to_json()
        );
        compared += 1;
    }
    assert!(compared >= 100, "{compared}");
}

#[test]
fn a_check_by_shapes_says_what_a_check_of_every_network_does() {
    let text = "daemon central\nvar c: 0..Delta\ndef clash = exists v in N: v.c = c\n\
        rule Dodge: clash -> c := mex(v.c for v in N)\nlemma Low: stays c < 2\n";
    let [by_shape, each] = ["", "lemma Any: always id > 0"].map(|line| {
        let verdict = checked_up_to(
            &Scenario::from_program(&format!("{text}{line}"), &[[1, 2]]).unwrap(),
            4,
        );
        let total = verdict.total();
        let low = &total.witnesses[&Finding::Claim(0)];
        (
            total.networks,
            total.starts,
            total.worst.clone(),
            low.networks,
            low.sentence(),
        )
    });
    assert_eq!(by_shape, each);
}
