//! What the nodes hold: variables, cells and inputs, before a step and after it.

use super::circuit::Bit;
use super::integer::Integer;
use super::symbol::Symbol;
use super::tree::Site;
use super::{Doubt, Translation};
use crate::language::Tense;
use crate::language::code::{Comparison, ConstantId, Declared, Type};

/// A loop or an array is written out member by member, so it may have only so many.
const MOST_MEMBERS: i128 = 1_024;

/// Which cell of an array, or of an input on edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Index {
    Neighbor(Site),
    Number(i128),
}

impl From<Index> for Symbol {
    fn from(index: Index) -> Self {
        match index {
            Index::Neighbor(site) => Self::at(site),
            Index::Number(number) => number.into(),
        }
    }
}

/// Names one of the values of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location(pub Declared, pub Option<Index>);

/// Whether the neighbors must come in the order of their ids, which makes a larger formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    ById,
    Any,
}

impl Translation<'_> {
    /// The numbers that may lie between two constants, each with whether it does.
    pub(super) fn interval(&mut self, ends: [ConstantId; 2]) -> Result<Vec<(Index, Bit)>, Doubt> {
        let c = self.circuit;
        let [low, high] = self.ends(ends)?;
        let (first, last) = (low.number.bounds()[0], high.number.bounds()[1]);
        if last - first >= MOST_MEMBERS {
            let line = self.code.constants[ends[1].0].term.line;
            return Err(Doubt::LongRange(self.subject.program.own_line(line)));
        }
        let member = |number: i128| {
            let is_between = c.is_between(&number.into(), [&low.number, &high.number]);
            let is_member = c.all([is_between, !low.is_null, !high.is_null]);
            (Index::Number(number), is_member)
        };
        Ok((first..=last).map(member).collect())
    }

    pub(super) fn neighbors(&mut self, site: Site, order: Order) -> Vec<(Index, Bit)> {
        let ports = match order {
            Order::ById => self.tree.ports_in_order(site),
            Order::Any => self.tree.ports(site),
        };
        let ports = ports.into_iter();
        ports
            .map(|(it, is_there)| (Index::Neighbor(it), is_there))
            .collect()
    }

    /// The cells that a node may have, each with whether it has.
    pub(super) fn cells(
        &mut self,
        site: Site,
        array: Declared,
        order: Order,
    ) -> Result<Vec<(Index, Bit)>, Doubt> {
        let numbers = match array {
            Declared::Array(index) => self.code.arrays[index].numbers,
            _ => None,
        };
        match numbers {
            Some(ends) => self.interval(ends),
            None => Ok(self.neighbors(site, order)),
        }
    }

    /// The cells that this index may name, each with whether it does.
    pub(super) fn cells_named(
        &mut self,
        site: Site,
        array: Declared,
        index: &Symbol,
    ) -> Result<Vec<(Location, Bit)>, Doubt> {
        let mut named = Vec::new();
        for (cell, exists) in self.cells(site, array, Order::Any)? {
            let is_meant = self.compare(Comparison::Equal, index, &cell.into());
            named.push((
                Location(array, Some(cell)),
                self.circuit.and(exists, is_meant),
            ));
        }
        named.retain(|it| it.1 != Bit::FALSE);
        Ok(named)
    }

    pub(super) fn held(
        &mut self,
        site: Site,
        location: Location,
        tense: Tense,
    ) -> Result<Symbol, Doubt> {
        let (site, location) = match location {
            // An edge has one input for both its ends, which its lower end keeps.
            Location(input @ Declared::Input(_), Some(Index::Neighbor(other))) => (
                site.max(other),
                Location(input, Some(Index::Neighbor(site.min(other)))),
            ),
            _ => (site, location),
        };
        let before = match self.held.get(&(site, location)) {
            Some(known) => known.clone(),
            None => self.unknown_value(site, location.0)?,
        };
        self.held.insert((site, location), before.clone());
        if tense == Tense::Now || matches!(location.0, Declared::Input(_)) {
            return Ok(before);
        }
        let Some(written) = self.step_of(site)?.writes.get(&location).cloned() else {
            return Ok(before);
        };
        Ok(match (written, before) {
            // A step writes nothing that is null or out of range.
            (Symbol::Integer(after), Symbol::Integer(before)) => {
                after.number.known_within(before.number.bounds()).into()
            }
            (after, _) => after,
        })
    }

    /// The least and the greatest value of anything but a pointer.
    fn range(&mut self, declared: Declared) -> Result<[Integer; 2], Doubt> {
        let variable = self.code.declared(declared);
        match (variable.range, variable.ty) {
            (Some(ends), _) => self.ends(ends),
            (None, Type::Choice(of)) => {
                Ok([0, self.code.choices[of].len() as i128 - 1].map(Integer::from))
            }
            (None, _) => Ok([0, 1].map(Integer::from)),
        }
    }

    fn is_pointer(&self, declared: Declared) -> bool {
        matches!(self.code.declared(declared).ty, Type::Node(_))
    }

    fn unknown_value(&mut self, site: Site, declared: Declared) -> Result<Symbol, Doubt> {
        let c = self.circuit;
        if self.is_pointer(declared) {
            let (sites, are_there): (Vec<_>, Vec<_>) = self.tree.ports(site).into_iter().unzip();
            return Ok(Symbol::Node(
                sites.into_iter().zip(c.at_most_one_of(are_there)).collect(),
            ));
        }
        Ok(c.unknown_between(&self.range(declared)?).number.into())
    }

    /// Whether a node may write this value there.
    pub(super) fn can_hold(
        &mut self,
        site: Site,
        declared: Declared,
        value: &Symbol,
    ) -> Result<Bit, Doubt> {
        let c = self.circuit;
        if self.is_pointer(declared) {
            let neighbors = self.neighbors(site, Order::Any).into_iter();
            let mut cases = vec![self.is_null(value)];
            cases.extend(neighbors.map(|(neighbor, is_there)| {
                c.and(
                    is_there,
                    self.compare(Comparison::Equal, value, &neighbor.into()),
                )
            }));
            return Ok(c.any(cases));
        }
        let ([low, high], value) = (self.range(declared)?, value.integer());
        let is_in_range = c.is_between(&value.number, [&low.number, &high.number]);
        Ok(c.and(!value.is_null, is_in_range))
    }
}
