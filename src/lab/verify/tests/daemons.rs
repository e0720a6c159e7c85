//! Every start and schedule of one network.

use super::naive;
use crate::generate::Family;
use crate::lab::Ending;
use crate::lab::Job;
use crate::lab::testing::{assert_replays, classic};
use crate::lab::verify::{Finding, Verification, Verifier, verify};
use crate::meter::Meter;
use crate::model::{Daemon, Keyword, Metric};
use crate::random::Random;
use crate::scenario::{Scenario, Schedule};

fn replayed(scenario: &Scenario) -> Verification {
    let result = verify(scenario).unwrap();
    for (_, witness) in result.witnesses() {
        assert_replays(witness);
    }
    result
}

/// Two rules over one variable. Unfair livelocks are far more common among these than among all programs.
fn random_scenario(random: &mut Random) -> Scenario {
    const NETWORKS: [&[[u32; 2]]; 5] = [
        &[[1, 2]],
        &[[1, 2], [1, 3]],
        &[[1, 2], [2, 3], [1, 3]],
        &[[2, 1], [1, 3], [3, 4]],
        &[[1, 2], [2, 3], [3, 4], [4, 1]],
    ];
    const GUARDS: [&str; 10] = [
        "x = 0",
        "x > 0",
        "root and x = 0",
        "x < TOP",
        "(exists v in N: v.x = x)",
        "(exists v in N: v.x > x)",
        "(exists v in N: v < me and v.x != x)",
        "(forall v in N: v.x <= x)",
        "not root and (exists v in N: v.root and v.x = 0)",
        "x = pred.x",
    ];
    const VALUES: [&str; 8] = [
        "0",
        "TOP",
        "x",
        "x + 1",
        "(x + 1) mod (TOP + 1)",
        "min(TOP, x + 1)",
        "max(v.x for v in N)",
        "min(TOP, mex(v.x for v in N))",
    ];
    const GOALS: [&str; 6] = [
        "not enabled",
        "not enabled",
        "total(enabled) <= 1",
        "x > 0 or not root",
        "forall v in N: v.x = x",
        "total(x) >= 2",
    ];
    let edges = NETWORKS[random.index(NETWORKS.len())];
    let top = if edges.len() == 1 {
        3
    } else {
        1 + random.index(2) * usize::from(edges[0] == [1, 2] && edges.len() < 4)
    };
    let mut pick = |words: &[&'static str]| words[random.index(words.len())];
    let mut source = format!("param TOP = {top}\nvar x: 0..TOP\n");
    for name in ["A", "B"] {
        let guard = [pick(&GUARDS), pick(&GUARDS)].join(pick(&[" and ", " and ", " or "]));
        source += &format!("rule {name}: {guard} -> x := {}\n", pick(&VALUES));
    }
    source += &format!("legitimate: {}\n", pick(&GOALS));
    Scenario {
        schedule: Schedule::of(Some(Daemon::ALL[random.index(4)].1)),
        ..Scenario::from_program(&source, edges).unwrap()
    }
}

#[test]
fn random_programs_get_the_answers_of_the_definitions_and_their_witnesses_replay() {
    use Ending::{Failed, FairLivelock, Relapsed, Stuck, UnfairLivelock};
    let random = &mut Random::new(60);
    let mut endings = Vec::new();
    let mut only_fairly = 0;
    for _ in 0..1_200 {
        let (result, expected) = naive::assert_agrees(&random_scenario(random));
        endings.extend(result.witnesses().map(|(_, witness)| witness.ending));
        only_fairly += u32::from(
            expected.is_some_and(|it| it.is_fair == Some(true) && it.converged < it.starts),
        );
    }
    let seen = [Failed, FairLivelock, Relapsed, Stuck, UnfairLivelock]
        .map(|ending| endings.iter().filter(|&&it| it == ending).count());
    assert!(
        seen.iter().all(|&count| count >= 15) && only_fairly >= 10,
        "{seen:?}, {only_fairly}"
    );
}

/// The values are Altisen, Corbineau and Devismes's.
#[test]
fn dijkstras_ring_takes_its_published_steps() {
    for (nodes, steps) in [(4, 13), (5, 24), (6, 38), (7, 55)] {
        for daemon in [Daemon::Central, Daemon::Distributed] {
            let result = replayed(&classic("dijkstra-ring", daemon, Family::Ring, nodes));
            assert_eq!(result.converged(), u64::from(nodes).pow(nodes));
            assert_eq!(result.worst_steps().unwrap().0, steps);
        }
    }
}

#[test]
fn dijkstras_ring_of_eight_takes_75_steps_and_its_rounds_are_left_out() {
    let result = replayed(&classic("dijkstra-ring", Daemon::Central, Family::Ring, 8));
    assert_eq!(
        (result.worst_steps().unwrap().0, result.worst_rounds()),
        (75, None)
    );
}

#[test]
fn hsu_and_huangs_matching_takes_its_published_moves_on_complete_graphs() {
    for (nodes, moves) in (2..).zip([2, 5, 10, 15, 22, 29]) {
        let result = replayed(&classic(
            "hsu-huang",
            Daemon::Central,
            Family::Complete,
            nodes,
        ));
        assert_eq!(
            (result.worst_moves().unwrap().0, result.counterexample()),
            (moves, None)
        );
    }
}

#[test]
fn a_broken_bound_has_a_witness_unless_the_daemon_is_not_the_programs() {
    let source = "daemon central\nvar x: 0..3\nrule Up: x < 3 -> x := x + 1\nbound moves: 5";
    let mut scenario = Scenario::from_program(source, &[[1, 2]]).unwrap();
    let witness = replayed(&scenario)
        .witness(Finding::PastBound(Metric::Moves))
        .cloned();
    assert_eq!(witness.unwrap().value, 6);
    scenario.schedule = Schedule::of(Some(Daemon::Synchronous));
    assert_eq!(replayed(&scenario).counterexample(), None);
}

#[test]
fn slices_give_the_same_result_and_progress_only_rises() {
    let scenario = classic("naive-coloring", Daemon::Distributed, Family::Ring, 4);
    let mut verifier = Verifier::new(&scenario, Default::default(), &Meter::unlimited()).unwrap();
    while !verifier.is_done() {
        let (before, _) = verifier.progress();
        verifier.work(1).unwrap();
        verifier.result().unwrap();
        assert!(verifier.progress().0 >= before);
    }
    assert_eq!(verifier.progress(), (81, 81));
    assert_eq!(verifier.result().unwrap(), replayed(&scenario));
}

#[test]
fn a_large_space_is_refused_with_its_size_and_what_would_fit() {
    let refusal = |base, daemon, nodes| {
        let scenario = classic(base, daemon, Family::Ring, nodes);
        verify(&scenario).unwrap_err().to_string()
    };
    let ring = refusal("dijkstra-ring", Daemon::Central, 10);
    assert!(
        ring.contains("make 1.0e10 starts; 8 nodes like these would fit"),
        "{ring}"
    );
    // These would fit the memory, but have too many sets of movers.
    let set = refusal("naive-mis", Daemon::Distributed, 24);
    assert!(
        set.contains("make 16,777,216 starts; 21 nodes like these"),
        "{set}"
    );
    assert!(refusal("herman-ring", Daemon::Synchronous, 25).contains("24 nodes like these"));
}

#[test]
fn counts_that_outgrow_a_byte_and_totals_of_many_values_stay_exact() {
    let source = "var x: 0..50\nrule Up: x < 50 -> x := x + 1\nlegitimate: total(x) >= 149";
    for daemon in [Daemon::Central, Daemon::Distributed] {
        let result = replayed(&Scenario {
            schedule: Schedule::of(Some(daemon)),
            ..Scenario::from_program(source, &[[1, 2], [2, 3]]).unwrap()
        });
        assert_eq!(result.converged(), 51u64.pow(3));
        assert_eq!(result.worst_steps().unwrap().0, 149);
        // Under the distributed daemon, the last step may have two movers.
        let moves = 149 + u64::from(daemon == Daemon::Distributed);
        assert_eq!(result.worst_moves().unwrap().0, moves);
    }
}
