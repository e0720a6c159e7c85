//! Which facts about the network can change what a node does.
//!
//! Many programs name `m` or `connected` only in `bound` and `assume`. An event that changes such a fact
//! gives no reason to look at every node again.

use std::collections::BTreeSet;

use super::Program;
use super::resolver::{Meaning, Names};
use super::syntax::{Declaration, DeclarationKind};
use super::token::Token;
use super::vocabulary::{Builtin, Fact};
use crate::model::Knowledge;

/// The facts that are named anywhere but in a `bound`, an `assume` or a claim.
pub fn find(tokens: &[Token], declarations: &[Declaration], names: &Names) -> BTreeSet<Fact> {
    let fact = |token: &Token| {
        let Meaning::Builtin(Builtin::Fact(fact)) = names.meaning(token.span)? else {
            return None;
        };
        let begun = declarations.partition_point(|it| it.keyword.start <= token.span.start);
        match declarations[..begun].last()?.kind {
            DeclarationKind::Bound(..) | DeclarationKind::ExpectedBound(..) => None,
            DeclarationKind::Assume(_) => None,
            DeclarationKind::Claim(_) | DeclarationKind::Potential(_) => None,
            _ => Some(fact),
        }
    };
    tokens.iter().filter_map(fact).collect()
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
