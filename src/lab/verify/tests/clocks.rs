//! The verifier agrees with one run of the engine for each start.

use super::naive;
use crate::algorithms::CATALOG;
use crate::engine::{Goal, Halt, Run};
use crate::lab::Job;
use crate::lab::testing::{assert_replays, path};
use crate::lab::verify::*;
use crate::meter::Meter;
use crate::model::*;
use crate::scenario::Scenario;

/// Starts, converging starts, most rounds and most wake-ups, from one run of the engine for each start.
fn enumerate(scenario: &Scenario) -> [u64; 4] {
    let mut run = Run::new(scenario).unwrap();
    let [mut starts, mut converged, mut rounds, mut awake] = [0; 4];
    for start in naive::starts(&run) {
        run.restart_with(&start);
        starts += 1;
        if run.pursue(Goal::End, u64::MAX) == Halt::Reached {
            converged += 1;
            rounds = rounds.max(run.legitimate_at().unwrap());
            awake = awake.max(run.awake_before_convergence().unwrap());
        }
    }
    [starts, converged, rounds, awake]
}

fn assert_agrees(scenario: &Scenario) -> Verification {
    let result = verify(scenario).unwrap();
    let [rounds, awake] =
        [result.worst_rounds(), result.worst_awake()].map(|worst| worst.unwrap().0);
    let found = [result.starts(), result.converged(), rounds, awake];
    assert_eq!(found, enumerate(scenario), "{}", scenario.algorithm.title());
    assert_eq!(
        result.livelock().is_some(),
        result.converged() < result.starts()
    );
    for (_, witness) in result.witnesses() {
        assert_replays(witness);
    }
    result
}

#[test]
fn every_algorithm_agrees_with_plain_enumeration_and_its_witnesses_replay() {
    for spec in CATALOG {
        let name = spec.base.map_or(spec.algorithm.name.into(), |base| {
            [spec.algorithm.name, base.name].join(":")
        });
        assert_agrees(&path(&name, &[1], None));
        assert_agrees(&path(&name, &[2, 1], spec.base.map(|_| 2)));
    }
}

#[test]
fn three_nodes_agree_with_plain_enumeration() {
    assert_agrees(&path("coloring", &[2, 1, 3], Some(5)));
    assert_agrees(&path("mis", &[1, 3, 2], Some(13)));
    assert_agrees(&path("simple:counter", &[1, 3, 2], Some(1)));
}

#[test]
fn a_livelock_has_a_witness() {
    assert!(
        assert_agrees(&path("simple:naive-coloring", &[1, 2, 3], Some(3)))
            .livelock()
            .is_some()
    );
}

#[test]
fn coloring_and_mis_keep_their_bounds_on_three_nodes() {
    for (name, states) in [("coloring", 3u64), ("mis", 4)] {
        for ids in [[2, 1, 3], [1, 2, 3], [1, 3, 2]] {
            let result = verify(&path(name, &ids, None)).unwrap();
            assert_eq!(
                [result.starts(), result.converged()],
                [(states * 27).pow(3); 2]
            );
            assert_eq!(result.counterexample(), None);
        }
    }
}

#[test]
fn slices_give_the_same_result() {
    let scenario = path("mis", &[1, 2], None);
    let mut verifier = Verifier::new(&scenario, Default::default(), &Meter::unlimited()).unwrap();
    while !verifier.is_done() {
        verifier.work(1).unwrap();
    }
    assert_eq!(verifier.result().unwrap(), verify(&scenario).unwrap());
    assert_eq!(verifier.progress().0, Verifier::starts(&scenario).unwrap());
}

#[test]
fn a_memo_with_room_for_four_results_gives_the_same() {
    for scenario in [
        path("mis", &[1, 3, 2], Some(13)),
        path("simple:naive-coloring", &[1, 2, 3], Some(3)),
    ] {
        let prepared = verifier::prepare(&scenario, &Meter::unlimited()).unwrap();
        let memory = memory::Memory::new(memory::MAX_BYTES);
        let mut verifier = clocks::ClockVerifier::new(prepared, 100, &memory).unwrap();
        verifier.work(u64::MAX).unwrap();
        assert_eq!(verifier.result(), verify(&scenario).unwrap());
    }
}

#[test]
fn a_large_space_is_refused_with_its_size() {
    // (3 colors × 47 clocks)^6, and far past what a float holds.
    let refusal = |ids: &[u32], sp| verify(&path("coloring", ids, sp)).unwrap_err().to_string();
    assert!(refusal(&[1, 2, 3, 4, 5, 6], None).contains("about 7.9e12 starts"));
    assert!(refusal(&(1..=2_000).collect::<Vec<_>>(), Some(1_000_000)).contains("e12954 starts"));
}

/// Counts up to 2. `FLAW` picks what is wrong with it.
struct Faulty<const FLAW: u8>;

impl<const FLAW: u8> Algorithm for Faulty<FLAW> {
    type State = u32;

    fn new(_: &Knowledge) -> Self {
        Self
    }

    fn variables(&self) -> Vec<Variable> {
        vec![Variable::number("count", 2)]
    }

    fn longest_sleep(&self) -> u64 {
        2
    }

    fn wake(&self, view: &impl View<u32>, why: &mut impl Why) -> (u32, Sleep) {
        let count = if FLAW == 0 {
            (view.me() + 1) % 3
        } else {
            (view.me() + 1).min(2)
        };
        (count, why.sleep("sleep", if FLAW == 1 { 3 } else { 2 }))
    }

    fn flaw(&self, view: &impl View<u32>) -> Option<Flaw> {
        (view.me() < 2).then(|| Flaw::new("is still counting"))
    }

    fn guarantee(&self, _: &mut dyn Iterator<Item = (u32, u64)>) -> Guarantee {
        Guarantee::Holds {
            rounds: Bound::unproved(3, "3"),
            awake: Bound::unproved(2, "2"),
        }
    }
}

#[test]
fn an_algorithm_that_breaks_its_description_is_told_how() {
    let noisy = verify(&Scenario::new::<Faulty<0>>("noisy", &[[1, 2]]));
    assert!(noisy.unwrap_err().to_string().contains("not silent"));
    let sleepy = verify(&Scenario::new::<Faulty<1>>("sleepy", &[[1, 2]]));
    assert!(
        sleepy
            .unwrap_err()
            .to_string()
            .contains("clock: 3 is out of range")
    );
    let boastful = verify(&Scenario::new::<Faulty<2>>("boastful", &[[1, 2]])).unwrap();
    assert!(
        boastful
            .to_string()
            .contains("Exceeds its bound: a start takes 4 rounds"),
        "{boastful}"
    );
}
