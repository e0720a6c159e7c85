//! A proof says no more than was proved.

use super::{proof_of, template};
use crate::lab::prove::{Budget, Conjecture, Decision, Property};
use crate::lab::testing::checked_up_to;
use crate::meter::Meter;
use crate::texts;

fn labels(text: &str) -> Vec<String> {
    let lines = proof_of(text, 3).lines(Some(&checked_up_to(&template(text), 3)));
    lines
        .iter()
        .map(|it| format!("{}: {}", it.title, it.standing.label()))
        .collect()
}

#[test]
fn only_a_whole_proof_says_self_stabilizing() {
    let text = texts::named("naive-mis").unwrap();
    assert_eq!(
        proof_of(text, 4).headline(),
        "Self-stabilizing on every connected network of degree at most 4, whatever its size."
    );
    let assuming = proof_of(&format!("{text}assume tree"), 4).headline();
    assert!(assuming.contains("degree at most 4 that meets its assumptions"));
    let without = proof_of(&text.replace("potential:", "#"), 4);
    assert!(
        without.lacks_potential()
            && without
                .headline()
                .ends_with("Self-stabilization is still open.")
    );
    let stuck = proof_of(&format!("{text}legitimate: member or degree < 4"), 4);
    assert_eq!(stuck.stabilizes(), Some(false));
    assert_eq!(stuck.headline(), "There is a counterexample on 5 nodes.");
}

#[test]
fn each_line_says_how_far_it_is_known() {
    let text = "var x: 0..1\nrule Calm: x = 1 -> x := 0\nbound moves: n\n\
                lemma Soon: eventually x = 0\nlemma Small: always degree < 3";
    let every = "proved for every size, degree ≤ 3";
    assert_eq!(
        labels(text),
        [
            "converges: checked only up to 3 nodes".into(),
            format!("no move fails: {every}"),
            format!("never gets stuck: {every}"),
            format!("stays legitimate: {every}"),
            "lemma Soon: checked only up to 3 nodes".into(),
            "lemma Small: false on 4 nodes".into(),
            "bound moves: checked only up to 3 nodes".into(),
        ]
    );
}

#[test]
fn a_spent_budget_leaves_a_true_statement_unknown() {
    let conjecture = Conjecture::new(&template(texts::named("hsu-huang").unwrap()), 4).unwrap();
    let meter = &Meter::unlimited();
    let is_spent = &|| meter.has_reached(1_000_000);
    let decision = conjecture.decide(Property::Claim(2), Budget { meter, is_spent });
    assert!(
        matches!(&decision, Decision::Unknown(it) if it.contains("time ran out")),
        "{decision:?}"
    );
}
