//! What must be impossible for a property to hold, and the search that shows it to be.

use super::circuit::{Bit, Circuit};
use super::gathered::Each;
use super::integer::LARGEST;
use super::number::Number;
use super::solver::Solver;
use super::tree::{CENTER, Site};
use super::{Budget, Doubt, Property, Subject, Translation};
use crate::language::Tense;
use crate::language::code::{Assertion, Claim, ClaimKind, Declared, Derived};
use crate::limits::MAX_NODES;
use crate::model::Daemon;

/// Succeeds only if the property holds on every network of the subject.
pub fn prove(subject: Subject, property: Property, budget: Budget) -> Result<(), Doubt> {
    if subject.program.is_synchronous() {
        return Err(Doubt::Synchronous);
    }
    // Anything holds on no network at all, which is not worth calling a proof.
    match rule_out(subject, budget, |it| Ok(it.runs())) {
        Ok(()) => return Err(Doubt::NoNetwork),
        Err(Doubt::Candidate(_)) => {}
        Err(doubt) => return Err(doubt),
    }
    match property.claim(subject.program) {
        Some(claim) if claim.kind == ClaimKind::Potential => {
            prove_potential(subject, claim, budget)
        }
        _ => rule_out(subject, budget, |it| it.breaks(property)),
    }?;
    match property {
        Property::NoFailure => prove_that_it_runs(subject, budget),
        _ => Ok(()),
    }
}

/// Succeeds if no network and step makes this true at any node.
fn rule_out(
    subject: Subject,
    budget: Budget,
    fault: impl FnOnce(&mut Translation) -> Result<Bit, Doubt>,
) -> Result<(), Doubt> {
    let circuit = Circuit::new();
    let mut translation = Translation::new(&circuit, subject, None, budget)?;
    let fault = fault(&mut translation)?;
    let mut solver = Solver::new(&circuit, budget);
    // What holds at all nodes is used at ever more of them, since most proofs need only the nearest.
    let tree = &translation.tree;
    let deepest = tree.sites().map(|it| tree.depth(it)).max().unwrap_or(0);
    for depth in 0..=deepest.max(1) {
        translation.narrow_gathered(depth)?;
        if solver.find(&[fault])?.is_none() {
            return Ok(());
        }
        if translation.gathered.is_empty() {
            break;
        }
    }
    Err(Doubt::Candidate(translation.approximation))
}

/// The other proofs are of the networks on which the program runs. This one shows that those are all.
fn prove_that_it_runs(subject: Subject, budget: Budget) -> Result<(), Doubt> {
    let circuit = Circuit::new();
    let translation = Translation::new(&circuit, subject, None, budget)?;
    let preconditions = translation.preconditions.into_iter().enumerate();
    for (index, precondition) in preconditions.filter(|it| it.1.is_met != Bit::TRUE) {
        let is_unmet = |it: &mut Translation| Ok(!it.preconditions[index].is_met);
        rule_out(subject, budget, is_unmet).map_err(|doubt| match doubt {
            Doubt::Candidate(_) => Doubt::MayNotRun(precondition.line, precondition.fault),
            other => other,
        })?;
    }
    Ok(())
}

fn prove_potential(subject: Subject, claim: &Claim, budget: Budget) -> Result<(), Doubt> {
    let derived = &subject.program.code().derived;
    let term = |sum: &Derived| match *sum {
        Derived::Total(each) => Some(Each::Derived(each)),
        _ => None,
    };
    let parts = claim.parts.iter();
    let terms: Vec<Each> = parts.filter_map(|it| term(&derived[it.value.0])).collect();

    // The center stands for any node, so it tells how large the terms are, and how far they read.
    let circuit = Circuit::new();
    let mut probe = Translation::new(&circuit, subject, None, budget)?;
    for share in probe.sums(&terms, &[CENTER], Tense::Now)? {
        if (share.bounds().iter()).any(|it| it.abs() > LARGEST / MAX_NODES as i128) {
            return Err(Doubt::LargeTerms(claim.line));
        }
    }
    let mut variables = probe
        .held
        .keys()
        .filter(|it| !matches!(it.1.0, Declared::Input(_)));
    let are_local = variables.all(|it| probe.tree.depth(it.0) <= 1);

    // Nodes that are no neighbors could as well move one after the other.
    let takes_turns = matches!(
        subject.daemon,
        Some(Daemon::Central | Daemon::LocallyCentral)
    );
    let proof = if are_local && takes_turns {
        let central = Subject {
            daemon: Some(Daemon::Central),
            ..subject
        };
        rule_out(central, budget, |it| it.lone_move_does_not_lower(&terms))
    } else {
        rule_out(subject, budget, |it| it.own_terms_misbehave(&terms))
    };
    proof.map_err(|doubt| match doubt {
        Doubt::Candidate(None) => Doubt::PotentialMethod(are_local && takes_turns),
        other => other,
    })
}

impl Translation<'_> {
    fn runs(&self) -> Bit {
        (self.circuit).all(self.preconditions.iter().map(|it| it.is_met))
    }

    /// Whether the center breaks the property.
    pub(super) fn breaks(&mut self, property: Property) -> Result<Bit, Doubt> {
        let c = self.circuit;
        let (premise, conclusion) = match property {
            Property::NoFailure => {
                let turn = self.turn(CENTER)?;
                let fails = self.fails(CENTER, &turn)?;
                self.steps.insert(CENTER, turn.into());
                (Bit::TRUE, !fails)
            }
            Property::Closed => (
                self.everywhere(Each::Legitimacy, Tense::Now),
                self.is_legitimate(CENTER, Tense::Next)?,
            ),
            Property::DeadlockFree => (
                self.everywhere(Each::Rest, Tense::Now),
                self.is_legitimate(CENTER, Tense::Now)?,
            ),
            Property::Claim(index) => self.premise_and_conclusion(&self.code.claims[index])?,
        };
        Ok(c.all([self.runs(), premise, !conclusion]))
    }

    fn premise_and_conclusion(&mut self, claim: &Claim) -> Result<(Bit, Bit), Doubt> {
        let Assertion::Always(condition) = claim.assertion else {
            return Err(Doubt::Eventually(claim.line));
        };
        self.line = claim.line;
        let mut premise = match claim.kind {
            ClaimKind::Spec => self.everywhere(Each::Legitimacy, Tense::Now),
            ClaimKind::Lemma => Bit::TRUE,
            ClaimKind::Potential => self.circuit.and(
                !self.everywhere(Each::Legitimacy, Tense::Now),
                !self.everywhere(Each::Rest, Tense::Now),
            ),
        };
        if let Some(when) = claim.when {
            let is_made = self.derived(when, CENTER, Tense::Now)?.is_true();
            premise = self.circuit.and(premise, is_made);
        }
        Ok((
            premise,
            self.derived(condition, CENTER, Tense::Now)?.is_true(),
        ))
    }

    fn sums(&mut self, terms: &[Each], sites: &[Site], tense: Tense) -> Result<Vec<Number>, Doubt> {
        terms
            .iter()
            .map(|&it| self.shares(it, sites, tense))
            .collect()
    }

    /// Whether the step lowers the list of these sites' sums, compared from the left, and whether it raises it.
    fn falls_and_rises(&mut self, terms: &[Each], sites: &[Site]) -> Result<[Bit; 2], Doubt> {
        let c = self.circuit;
        let before = self.sums(terms, sites, Tense::Now)?;
        let after = self.sums(terms, sites, Tense::Next)?;
        let is_less = |a: &[Number], b: &[Number]| {
            let pairs = a.iter().zip(b).rev();
            pairs.fold(Bit::FALSE, |later, (a, b)| {
                c.select(c.equal(a, b), later, c.less(a, b))
            })
        };
        Ok([is_less(&after, &before), is_less(&before, &after)])
    }

    /// The center is the one node that moves, and changes only its own terms and its neighbors'.
    fn lone_move_does_not_lower(&mut self, terms: &[Each]) -> Result<Bit, Doubt> {
        self.movers.insert(CENTER, Bit::TRUE);
        let around = self.tree.closed_neighborhood(CENTER);
        let [falls, _] = self.falls_and_rises(terms, &around)?;
        let is_enabled = self.is_enabled(CENTER, Tense::Now)?;
        Ok(self.circuit.all([self.runs(), is_enabled, !falls]))
    }

    /// The sums fall if no node's own terms rise, and those of each node that moves fall.
    fn own_terms_misbehave(&mut self, terms: &[Each]) -> Result<Bit, Doubt> {
        let c = self.circuit;
        let [falls, rises] = self.falls_and_rises(terms, &[CENTER])?;
        let moves_in_vain = c.and(self.moves(CENTER)?, !falls);
        Ok(c.and(self.runs(), c.or(rises, moves_in_vain)))
    }
}
