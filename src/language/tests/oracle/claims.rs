//! Holds the sheet of a program's claims to the oracle, for one step.

use super::coverage::reach;
use super::program::{Configuration, Oracle};
use super::value::Value;
use crate::engine::Run;
use crate::language::syntax::{Assertion, DeclarationKind, Expr};
use crate::language::{Instance, Sheet, Tense};
use crate::meter::Meter;

/// The run is still on its first network.
pub fn compare_claims(run: &Run, oracle: &Oracle, step: [&Configuration; 2]) {
    let (scenario, topology) = (run.scenario(), run.prepared().topology.clone());
    let program = scenario.algorithm.rules().unwrap();
    if oracle.is_synchronous() {
        return;
    }
    let instance = Instance::new(
        program,
        run.knowledge(),
        &scenario.pins,
        None,
        &Meter::unlimited(),
    );
    let mut sheet = Sheet::new(instance.unwrap(), topology.clone());
    let claims = &program.code().claims;
    let needed = sheet.needed(
        claims
            .iter()
            .flat_map(|it| it.when.into_iter().chain([it.assertion.condition()])),
    );
    for (tense, configuration) in [Tense::Now, Tense::Next].into_iter().zip(step) {
        for slot in topology.nodes() {
            sheet.set_variables(tense, slot, &configuration[&topology.id(slot)]);
        }
        let is_legitimate = |&id| oracle.violation(configuration, id).is_none();
        sheet.set_legitimate(tense, configuration.keys().all(is_legitimate));
        needed.states.iter().for_each(|&id| sheet.derive(tense, id));
    }
    needed
        .steps
        .iter()
        .for_each(|&id| sheet.derive(Tense::Now, id));

    assert_eq!(claims.len(), oracle.claims.len());
    for (claim, written) in claims.iter().zip(&oracle.claims) {
        for slot in topology.nodes() {
            let found = |id| sheet.cells(Tense::Now, id)[slot as usize] == 1;
            let found = (claim.when.map(found), found(claim.assertion.condition()));
            assert_eq!(
                found,
                expected(oracle, written, step, topology.id(slot)),
                "{}",
                claim.title()
            );
        }
    }
}

/// Whether the claim's `when` is true at this node, and whether its condition is.
pub fn expected<'a>(
    oracle: &Oracle<'a>,
    claim: &'a DeclarationKind,
    [now, next]: [&Configuration; 2],
    id: u32,
) -> (Option<bool>, bool) {
    let value = |expr: &'a Expr, configuration, id| {
        let mut observer = oracle.observer(configuration, id);
        observer.next = next;
        observer.value(expr)
    };
    match claim {
        DeclarationKind::Claim(claim) => {
            let is_true = match reach(&claim.assertion) {
                Assertion::Always(test) | Assertion::Eventually { goal: test, .. } => {
                    value(test, now, id).is_true()
                }
                Assertion::Stays(test) => {
                    !value(test, now, id).is_true() || value(test, next, id).is_true()
                }
            };
            (
                claim.when.as_ref().map(|it| value(it, now, id).is_true()),
                is_true,
            )
        }
        DeclarationKind::Potential(terms) => {
            let sum = |term, configuration| {
                let shares = now
                    .keys()
                    .filter_map(|&id| value(term, configuration, id).number());
                Value::of(shares.sum::<i128>()).number()
            };
            // A sum that is null, as after an overflow, is not smaller than any other.
            let sums = terms.iter().map(|term| [now, next].map(|it| sum(term, it)));
            let changed = sums.into_iter().find(|[before, after]| before != after);
            (
                None,
                matches!(changed, Some([Some(before), Some(after)]) if after < before),
            )
        }
        _ => unreachable!(),
    }
}
