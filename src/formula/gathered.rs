//! What is gathered from all nodes: `everywhere`, `legitimate`, `total` and `distance`.
//!
//! The tree does not show all nodes, so each of these is an unknown. What the sites show then narrows it.

use super::circuit::Bit;
use super::expressions::{Remembered, Scope};
use super::integer::Integer;
use super::number::Number;
use super::symbol::Symbol;
use super::tree::{CENTER, Site};
use super::{Doubt, Translation};
use crate::language::Tense;
use crate::language::code::{Comparison, DerivedId, TextId};
use crate::limits::MAX_NODES;

/// A value that each node has.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Each {
    /// An index into `Code::totals`.
    Summand(usize),
    Derived(DerivedId),
    Legitimacy,
    /// That it is not enabled.
    Rest,
}

#[derive(Clone)]
pub enum Gathering {
    Everywhere(Bit),
    Total(Integer),
}

#[derive(Clone)]
pub struct Gathered {
    pub each: Each,
    pub tense: Tense,
    pub value: Gathering,
}

impl Translation<'_> {
    pub(super) fn each(&mut self, each: Each, site: Site, tense: Tense) -> Result<Symbol, Doubt> {
        match each {
            Each::Summand(index) => {
                self.term(&mut Scope::at(site, tense), &self.code.totals[index])
            }
            Each::Derived(id) => self.derived(id, site, tense),
            Each::Legitimacy => Ok(self.is_legitimate(site, tense)?.into()),
            Each::Rest => Ok((!self.is_enabled(site, tense)?).into()),
        }
    }

    pub(super) fn is_legitimate(&mut self, site: Site, tense: Tense) -> Result<Bit, Doubt> {
        let mut by_text = Vec::new();
        for (index, text) in self.code.texts().enumerate() {
            by_text.push(match text.legitimate {
                Some(term) => self.term(&mut Scope::at(site, tense), term)?.is_true(),
                None => !self.is_enabled_in(TextId(index), site, tense)?,
            });
        }
        Ok(self.circuit.all(by_text))
    }

    fn gatherings(&self, each: Each, tense: Tense) -> impl Iterator<Item = &Gathering> {
        let all = self.gathered.iter();
        all.filter(move |it| (it.each, it.tense) == (each, tense))
            .map(|it| &it.value)
    }

    pub(super) fn everywhere(&mut self, each: Each, tense: Tense) -> Bit {
        for known in self.gatherings(each, tense) {
            if let Gathering::Everywhere(known) = known {
                return *known;
            }
        }
        let holds = self.circuit.unknown();
        let value = Gathering::Everywhere(holds);
        self.gathered.push(Gathered { each, tense, value });
        holds
    }

    pub(super) fn total(&mut self, each: Each, tense: Tense) -> Result<Integer, Doubt> {
        for known in self.gatherings(each, tense) {
            if let Gathering::Total(known) = known {
                return Ok(known.clone());
            }
        }
        self.note_approximation("a sum over all nodes");
        // The center stands for any node, so its bounds hold for all.
        let [low, high] = self.share(each, CENTER, tense)?.bounds();
        let bounds = [low.min(0), high.max(0)].map(|it| it * MAX_NODES as i128);
        let total = self
            .circuit
            .integer(Bit::FALSE, &self.circuit.unknown_number(bounds));
        let value = Gathering::Total(total.clone());
        self.gathered.push(Gathered { each, tense, value });
        Ok(total)
    }

    /// What a site adds to a total.
    pub(super) fn share(&mut self, each: Each, site: Site, tense: Tense) -> Result<Number, Doubt> {
        let (c, value) = (self.circuit, self.each(each, site, tense)?.integer());
        let counts = c.and(self.tree.is_present(site), !value.is_null);
        Ok(c.select_number(counts, &value.number, &0.into()))
    }

    /// What these sites add together. They must be different nodes.
    pub(super) fn shares(
        &mut self,
        each: Each,
        sites: &[Site],
        tense: Tense,
    ) -> Result<Number, Doubt> {
        let mut sum = Number::from(0);
        for &site in sites {
            sum = self.circuit.add(&sum, &self.share(each, site, tense)?);
        }
        Ok(sum)
    }

    /// All that is known is that it is 0 just at the sources.
    pub(super) fn distance(
        &mut self,
        sources: Each,
        site: Site,
        tense: Tense,
    ) -> Result<Symbol, Doubt> {
        self.note_approximation("a distance");
        self.remember((Remembered::Distance(sources), site, tense), |this| {
            let c = this.circuit;
            let far = Integer {
                is_null: c.unknown(),
                number: c.unknown_number([1, MAX_NODES as i128]),
            };
            let is_source = this.each(sources, site, tense)?.is_true();
            Ok(c.select_integer(is_source, &0.into(), &far).into())
        })
    }

    /// Requires what the sites at this depth show of all that is gathered.
    pub(super) fn narrow_gathered(&mut self, depth: u32) -> Result<(), Doubt> {
        let c = self.circuit;
        // Working out legitimacy may add totals to the list.
        let mut index = 0;
        while let Some(Gathered { each, tense, value }) = self.gathered.get(index).cloned() {
            let mut sites = self.tree.sites_within(depth);
            sites.retain(|&it| self.tree.depth(it) == depth);
            for site in sites {
                match &value {
                    Gathering::Everywhere(holds) => {
                        let holds_here = self.each(each, site, tense)?.is_true();
                        c.require_if(c.and(*holds, self.tree.is_present(site)), holds_here);
                    }
                    // No share is negative, so the total is no less than those of a site and its neighbors.
                    Gathering::Total(total) if total.number.bounds()[0] >= 0 => {
                        let around = self.tree.closed_neighborhood(site);
                        let part = self.shares(each, &around, tense)?;
                        c.require(!c.compare(Comparison::Less, total, &part.into()));
                    }
                    Gathering::Total(_) => {}
                }
            }
            index += 1;
        }
        Ok(())
    }
}
