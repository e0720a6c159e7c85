//! Programs that go wrong only where no check of small networks looks, and those that only seem to.

use super::proof_of;
use crate::lab::prove::{Decision, Property};
use crate::network::Graph;

const CALM: &str = "var x: 0..1\nrule Calm: x = 1 -> x := 0\n";

fn decision(text: &str, degree: u32, property: Property) -> Decision {
    proof_of(text, degree).decisions.remove(&property).unwrap()
}

/// Of the lemma that x stays 0, though a rule with this guard sets it.
fn relapse_if(guard: &str, degree: u32) -> Decision {
    let text = format!("{CALM}rule Stir: {guard} -> x := 1\nlemma Still: stays x = 0");
    decision(&text, degree, Property::Claim(0))
}

fn network(decision: Decision) -> Graph {
    let seen = decision.witness().unwrap_or_else(|| panic!("{decision:?}"));
    (*seen.what.scenario.graph().unwrap()).clone()
}

fn reason(decision: Decision) -> String {
    match decision {
        Decision::Unknown(reason) => reason,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_fault_at_a_large_id_is_shown_with_that_id() {
    for id in [300, 65_537, 10_000_000] {
        let found = network(relapse_if(&format!("id = {id}"), 4));
        assert_eq!(Vec::from_iter(found.vertices.iter().map(|it| it.id)), [id]);
    }
    assert_eq!(relapse_if("id > 10000000 or id >= M", 4), Decision::Proved);
    let overflows = "var x: 0..1000\nrule Copy: x := id";
    assert_eq!(
        network(decision(overflows, 4, Property::NoFailure)).vertices[0].id,
        1_001
    );
}

#[test]
fn a_fault_at_a_large_n_is_shown_on_a_network_of_that_size() {
    assert_eq!(network(relapse_if("n > 300", 3)).vertices.len(), 301);
    assert_eq!(network(relapse_if("D = 40", 2)).vertices.len(), 41);
    // This network is too large to run, and the next one has cycles.
    assert!(reason(relapse_if("n = 1000000", 2)).contains("no network was found"));
    assert_eq!(relapse_if("m > n + 50", 3).holds(), None);
    assert_eq!(relapse_if("m > n + 50", 2), Decision::Proved);
    assert_eq!(relapse_if("n > 1000000", 4), Decision::Proved);
}

#[test]
fn a_fault_at_the_highest_degree_is_proved_absent_only_below_it() {
    for degree in 1..=6 {
        for guard in ["degree", "Delta", "max(v.degree for v in N)"] {
            let guard = format!("{guard} = {}", degree + 1);
            assert_eq!(relapse_if(&guard, degree), Decision::Proved);
            assert_eq!(
                network(relapse_if(&guard, degree + 1)).edges.len() as u32,
                degree + 1
            );
        }
    }
}

#[test]
fn what_needs_a_cycle_is_never_proved() {
    let text = "var p: neighbor\nrule Rest: false -> p := null\n\
                lemma NoTriangle: always forall v in N: forall w in N: v.p != w";
    assert_eq!(
        network(decision(text, 3, Property::Claim(0))).edges.len(),
        3
    );
    assert_eq!(network(relapse_if("ring", 2)).edges.len(), 3);
    assert_eq!(relapse_if("ring and n > 20", 2).holds(), None);
}

#[test]
fn an_everywhere_is_used_only_as_far_as_it_is_known() {
    let claim =
        |claim: &str| decision(&format!("{CALM}lemma L: {claim}"), 3, Property::Claim(0)).holds();
    assert_eq!(
        claim("when everywhere(x = 0): always forall v in N: v.x = 0"),
        Some(true)
    );
    assert_eq!(
        claim("when not everywhere(x = 0): always x = 1"),
        Some(false)
    );
    assert_eq!(
        claim("when everywhere(x = 0) or root: always x = 0"),
        Some(false)
    );
    assert_eq!(
        claim("when x = 0 and forall v in N: v.x = 0: always everywhere(x = 0)"),
        Some(false)
    );
}

#[test]
fn assumptions_inputs_draws_and_hearing_all_count() {
    let holds = |text: &str| decision(text, 3, Property::Claim(0)).holds();
    let copy = "input a: 0..9\nvar x: 0..9\nrule Copy: x := a\nlemma Low: stays x < 7\n";
    assert_eq!(holds(copy), Some(false));
    assert_eq!(
        holds(&format!("{copy}assume everywhere(a < 7)")),
        Some(true)
    );
    for picker in ["any", "random"] {
        let draw = |most| {
            format!(
                "var x: 0..99\nrule Draw: x = 0 -> x := {picker}(1..{most})\nlemma Low: stays x < 77"
            )
        };
        assert_eq!(
            [76, 77].map(|it| holds(&draw(it))),
            [Some(true), Some(false)]
        );
    }
    let listen = "var x: bool\nclock: 1..2\non wake:\n  x := exists v in N: v.x\n  sleep 2\nlegitimate: true\n\
                  lemma Kept: stays x and exists v in N: v.x\n";
    assert_eq!(holds(listen), Some(true));
    assert_eq!(holds(&format!("hears awake\n{listen}")), Some(false));
}

#[test]
fn a_potential_is_proved_only_under_the_daemons_for_which_it_falls() {
    let text = crate::texts::named("naive-coloring").unwrap();
    for (daemon, stabilizes, falls) in [
        ("central", Some(true), Some(true)),
        ("locally-central", Some(true), Some(true)),
        ("distributed", None, Some(false)),
        ("synchronous", None, Some(false)),
    ] {
        let proof = proof_of(
            &text.replace("daemon central", &format!("daemon {daemon}")),
            3,
        );
        assert_eq!(
            (proof.stabilizes(), proof.holds(proof.potential().unwrap())),
            (stabilizes, falls)
        );
    }
    // Each move lowers the terms around it, and raises more of them two hops away.
    let far = "daemon central\nvar x: bool\nrule Set: not x -> x := true\ndef near = count(v for v in N if v.x)\n\
               potential: 9 * (if x then 0 else 1) + 2 * sum(v.near - (if x then 1 else 0) for v in N)";
    assert_eq!(decision(far, 3, Property::Claim(0)).holds(), Some(false));
    assert_eq!(decision(far, 2, Property::Claim(0)).holds(), None);
}

#[test]
fn what_cannot_be_translated_or_would_be_vacuous_is_unknown_with_its_line() {
    let unknown = |text: &str, property| reason(decision(text, 3, property));
    let long = "var x: bool\n\nrule Set: x := exists i in 1..n: i > n";
    assert!(unknown(long, Property::Closed).starts_with("Line 3 goes over a range"));
    let empty = "var x: 0..500 - n\nrule Calm: x := 0";
    assert!(unknown(empty, Property::NoFailure).contains("the range of `x` is empty (line 1)"));
    assert_eq!(
        proof_of(&format!("{empty}\npotential: x"), 3).stabilizes(),
        None
    );
    assert_eq!(
        proof_of(&format!("{empty}\npotential: x\nassume n <= 500"), 3).stabilizes(),
        Some(true)
    );
    let huge = "var x: 0..10 ^ 15\nrule Calm: x := 0\npotential: x";
    assert!(unknown(huge, Property::Claim(0)).contains("may overflow"));
    assert!(
        unknown(&format!("{CALM}assume Delta > 3"), Property::Closed).starts_with("No network")
    );
    assert!(
        unknown(crate::texts::named("flooding").unwrap(), Property::Closed).contains("synchronous")
    );
}
