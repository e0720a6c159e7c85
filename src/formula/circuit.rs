//! Boolean formulas, as a circuit in which equal gates are shared and constants are folded.

use std::cell::RefCell;
use std::ops::Not;

use foldhash::HashMap;

/// The output of a gate, or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bit(u32);

impl Bit {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    pub fn gate(self) -> usize {
        (self.0 >> 1) as usize
    }

    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    fn negated_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }
}

impl Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

impl From<bool> for Bit {
    fn from(value: bool) -> Self {
        Self::FALSE.negated_if(value)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Gate {
    False,
    Unknown,
    And([Bit; 2]),
    Xor([Bit; 2]),
    /// The condition, and the outputs if it is true and if it is false.
    If([Bit; 3]),
}

impl Gate {
    pub fn inputs(&self) -> &[Bit] {
        match self {
            Self::False | Self::Unknown => &[],
            Self::And(inputs) | Self::Xor(inputs) => inputs,
            Self::If(inputs) => inputs,
        }
    }
}

/// Gates are only ever added, each after its inputs.
pub struct Circuit {
    gates: RefCell<Vec<Gate>>,
    shared: RefCell<HashMap<Gate, Bit>>,
    facts: RefCell<Vec<Bit>>,
}

impl Circuit {
    pub fn new() -> Self {
        Self {
            gates: vec![Gate::False].into(),
            shared: RefCell::default(),
            facts: RefCell::default(),
        }
    }

    pub fn size(&self) -> usize {
        self.gates.borrow().len()
    }

    pub fn gate(&self, index: usize) -> Gate {
        self.gates.borrow()[index]
    }

    /// The facts from this index on.
    pub fn facts_from(&self, first: usize) -> Vec<Bit> {
        self.facts.borrow()[first..].to_vec()
    }

    /// Rules out all assignments in which this is false. Each call is a part of what a proof trusts.
    pub fn require(&self, fact: Bit) {
        self.facts.borrow_mut().push(fact);
    }

    pub fn require_if(&self, condition: Bit, fact: Bit) {
        self.require(self.or(!condition, fact));
    }

    fn push(&self, gate: Gate) -> Bit {
        let mut gates = self.gates.borrow_mut();
        gates.push(gate);
        Bit(2 * (gates.len() as u32 - 1))
    }

    fn share(&self, gate: Gate) -> Bit {
        let mut shared = self.shared.borrow_mut();
        *shared.entry(gate).or_insert_with(|| self.push(gate))
    }

    pub fn unknown(&self) -> Bit {
        self.push(Gate::Unknown)
    }

    pub fn and(&self, one: Bit, other: Bit) -> Bit {
        match [one.min(other), one.max(other)] {
            [Bit::FALSE, _] => Bit::FALSE,
            [Bit::TRUE, last] => last,
            _ if one == other => one,
            _ if one == !other => Bit::FALSE,
            inputs => self.share(Gate::And(inputs)),
        }
    }

    pub fn or(&self, one: Bit, other: Bit) -> Bit {
        !self.and(!one, !other)
    }

    pub fn xor(&self, one: Bit, other: Bit) -> Bit {
        let [a, b] = [one, other].map(|it| it.negated_if(it.is_negated()));
        let plain = match [a.min(b), a.max(b)] {
            [Bit::FALSE, last] => last,
            _ if a == b => Bit::FALSE,
            inputs => self.share(Gate::Xor(inputs)),
        };
        plain.negated_if(one.is_negated() != other.is_negated())
    }

    pub fn select(&self, condition: Bit, then: Bit, otherwise: Bit) -> Bit {
        match (condition, then, otherwise) {
            (Bit::TRUE, ..) => then,
            (Bit::FALSE, ..) => otherwise,
            _ if then == otherwise => then,
            (_, Bit::TRUE, _) => self.or(condition, otherwise),
            (_, Bit::FALSE, _) => self.and(!condition, otherwise),
            (_, _, Bit::TRUE) => self.or(!condition, then),
            (_, _, Bit::FALSE) => self.and(condition, then),
            _ => self.share(Gate::If([condition, then, otherwise])),
        }
    }

    pub fn all(&self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        let bits = bits.into_iter();
        bits.fold(Bit::TRUE, |all, bit| self.and(all, bit))
    }

    pub fn any(&self, bits: impl IntoIterator<Item = Bit>) -> Bit {
        !self.all(bits.into_iter().map(Not::not))
    }

    /// An unknown choice of at most one of those options that are true.
    pub fn at_most_one_of(&self, options: impl IntoIterator<Item = Bit>) -> Vec<Bit> {
        let mut is_taken = Bit::FALSE;
        let take = |option| {
            let takes = self.all([option, !is_taken, self.unknown()]);
            is_taken = self.or(is_taken, takes);
            takes
        };
        options.into_iter().map(take).collect()
    }
}
