//! Which facts about the network can change what a node does.
//!
//! Many programs name `m` or `connected` only in `bound` and `assume`. An event that changes such a fact
//! gives no reason to look at every node again.

use std::collections::BTreeSet;

use super::resolver::Meaning;
use super::syntax::DeclarationKind;
use super::token::Token;
use super::vocabulary::{Builtin, Fact};
use super::{ParsedSource, Program};
use crate::model::Knowledge;

/// The facts that are named anywhere but in a `bound`, an `assume` or a claim.
pub fn find(parsed: &ParsedSource) -> BTreeSet<Fact> {
    let fact = |token: &Token| match parsed.names.meaning(token.span)? {
        Meaning::Builtin(Builtin::Fact(fact)) => Some(fact),
        _ => None,
    };
    let acts = |token: &&Token| {
        use DeclarationKind::*;
        let declarations = &parsed.declarations;
        let begun = declarations.partition_point(|it| it.keyword.start <= token.span.start);
        declarations[..begun].last().is_some_and(|it| {
            !matches!(
                it.kind,
                Bound(..) | ExpectedBound(..) | Assume(_) | Claim(_) | Potential(_)
            )
        })
    };
    let tokens = parsed.tokens.iter().filter(acts);
    tokens
        .chain(&parsed.tokens_of_bases)
        .filter_map(fact)
        .collect()
}

impl Program {
    /// Whether two networks differ only in facts on which no move and no flaw depends.
    pub fn acts_alike(&self, one: &Knowledge, other: &Knowledge) -> bool {
        let ignores = |facts: &[Fact]| facts.iter().all(|it| !self.acting_facts.contains(it));
        let mut masked = *one;
        if ignores(&[Fact::Edges]) {
            masked.edges_now = other.edges_now;
        }
        if ignores(&[Fact::Connected, Fact::Tree, Fact::Ring, Fact::Path]) {
            masked.shape = other.shape;
        }
        masked == *other
    }
}
