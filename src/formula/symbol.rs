//! The value of an expression, as a function of the unknowns.

use std::collections::BTreeMap;

use super::Translation;
use super::circuit::Bit;
use super::integer::Integer;
use super::tree::{Port, Site};
use crate::language::code::{Comparison, Type};

/// The checker has made sure that the two kinds never mix, except that `null` is written as an integer.
#[derive(Clone, Debug)]
pub enum Symbol {
    Integer(Integer),
    /// The sites that it may be, each with whether it is. That is true of at most one, and of none for null.
    Node(Vec<Port>),
}

impl<T: Into<Integer>> From<T> for Symbol {
    fn from(integer: T) -> Self {
        Self::Integer(integer.into())
    }
}

impl Symbol {
    pub fn null() -> Self {
        Integer::null().into()
    }

    pub fn at(site: Site) -> Self {
        Self::Node(vec![(site, Bit::TRUE)])
    }

    /// What is read through null, or of a cell that does not exist.
    pub fn absent(ty: Type) -> Self {
        match ty {
            Type::Boolean => Bit::FALSE.into(),
            _ => Self::null(),
        }
    }

    pub fn integer(&self) -> Integer {
        match self {
            Self::Integer(integer) => integer.clone(),
            Self::Node(_) => Integer::null(),
        }
    }

    /// Of a boolean, which is never null.
    pub fn is_true(&self) -> Bit {
        self.integer().number.bit(0)
    }

    pub fn sites(&self) -> &[Port] {
        match self {
            Self::Integer(_) => &[],
            Self::Node(sites) => sites,
        }
    }
}

impl Translation<'_> {
    pub(super) fn is_null(&self, symbol: &Symbol) -> Bit {
        match symbol {
            Symbol::Integer(integer) => integer.is_null,
            Symbol::Node(sites) => !self.circuit.any(sites.iter().map(|it| it.1)),
        }
    }

    pub(super) fn select(&self, condition: Bit, then: &Symbol, otherwise: &Symbol) -> Symbol {
        let c = self.circuit;
        if let (Symbol::Integer(then), Symbol::Integer(otherwise)) = (then, otherwise) {
            return c.select_integer(condition, then, otherwise).into();
        }
        let mut sites: BTreeMap<Site, [Bit; 2]> = BTreeMap::new();
        for (side, symbol) in [then, otherwise].into_iter().enumerate() {
            for &(site, is_it) in symbol.sites() {
                sites.entry(site).or_insert([Bit::FALSE; 2])[side] = is_it;
            }
        }
        let sites = sites.into_iter();
        let selected = sites.map(|(site, [a, b])| (site, c.select(condition, a, b)));
        Symbol::Node(selected.filter(|it| it.1 != Bit::FALSE).collect())
    }

    pub(super) fn compare(&mut self, comparison: Comparison, left: &Symbol, right: &Symbol) -> Bit {
        let c = self.circuit;
        if let (Symbol::Integer(left), Symbol::Integer(right)) = (left, right) {
            return c.compare(comparison, left, right);
        }
        let mut cases = Vec::new();
        for &(a, is_a) in left.sites() {
            for &(b, is_b) in right.sites() {
                let of_sites = match comparison {
                    Comparison::Equal | Comparison::NotEqual => self.tree.are_same(a, b),
                    Comparison::Less => self.tree.precedes(a, b),
                    Comparison::Greater => self.tree.precedes(b, a),
                    Comparison::AtMost => !self.tree.precedes(b, a),
                    Comparison::AtLeast => !self.tree.precedes(a, b),
                };
                cases.push(c.all([of_sites, is_a, is_b]));
            }
        }
        let of_nodes = c.any(cases);
        let are_null = c.and(self.is_null(left), self.is_null(right));
        match comparison {
            Comparison::Equal => c.or(of_nodes, are_null),
            Comparison::NotEqual => !c.or(of_nodes, are_null),
            _ => of_nodes,
        }
    }

    /// The item that is less than all others, or greater. Nulls are skipped.
    pub(super) fn extreme(&mut self, beats: Comparison, items: Vec<Symbol>) -> Symbol {
        let c = self.circuit;
        items
            .into_iter()
            .fold(Symbol::null(), |best, item| match (&best, &item, beats) {
                (Symbol::Integer(a), Symbol::Integer(b), Comparison::Less) => c.least(a, b).into(),
                (Symbol::Integer(a), Symbol::Integer(b), _) => c.greatest(a, b).into(),
                _ => {
                    let is_better = c.or(self.is_null(&best), self.compare(beats, &item, &best));
                    self.select(is_better, &item, &best)
                }
            })
    }
}
