//! Exact arithmetic on whole numbers. Each result is as wide as its bounds need, so nothing wraps around.

use super::circuit::{Bit, Circuit};

/// In two's complement, the lowest bit first. Its value lies from `low` to `high`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number {
    bits: Vec<Bit>,
    low: i128,
    high: i128,
}

/// The bits that hold every number from `low` to `high`, with the sign.
fn width([low, high]: [i128; 2]) -> usize {
    let digits = |it: i128| i128::BITS - it.max(!it).leading_zeros();
    1 + digits(low).max(digits(high)) as usize
}

fn hull(values: [i128; 4]) -> [i128; 2] {
    let [a, b, c, d] = values;
    [a.min(b).min(c).min(d), a.max(b).max(c).max(d)]
}

impl From<i128> for Number {
    fn from(value: i128) -> Self {
        let bit = |place| Bit::from(value >> place & 1 == 1);
        Self {
            bits: (0..width([value; 2])).map(bit).collect(),
            low: value,
            high: value,
        }
    }
}

impl From<Bit> for Number {
    /// True is 1.
    fn from(bit: Bit) -> Self {
        let bounds = [(bit == Bit::TRUE).into(), (bit != Bit::FALSE).into()];
        Self::of_bits(bounds, |_| bit)
    }
}

impl Number {
    /// `bit` is asked for each place in turn, from the lowest.
    fn of_bits([low, high]: [i128; 2], mut bit: impl FnMut(usize) -> Bit) -> Self {
        if low == high {
            return low.into();
        }
        let sign = width([low, high]) - 1;
        let mut bits: Vec<Bit> = (0..sign).map(&mut bit).collect();
        bits.push(if low < 0 { bit(sign) } else { Bit::FALSE });
        Self { bits, low, high }
    }

    pub fn bounds(&self) -> [i128; 2] {
        [self.low, self.high]
    }

    pub fn bits(&self) -> &[Bit] {
        &self.bits
    }

    /// Above its width, that is the sign.
    pub fn bit(&self, place: usize) -> Bit {
        self.bits[place.min(self.bits.len() - 1)]
    }

    /// The same number, which the caller knows to lie within these bounds.
    pub fn known_within(&self, bounds: [i128; 2]) -> Self {
        Self::of_bits(bounds, |place| self.bit(place))
    }
}

impl Circuit {
    pub fn unknown_number(&self, [low, high]: [i128; 2]) -> Number {
        let number = Number::of_bits([low, high], |_| self.unknown());
        // A comparison would take the bounds for granted, so these two are made bit by bit.
        self.require(!self.less_by_bits(&number, &low.into()));
        self.require(!self.less_by_bits(&high.into(), &number));
        number
    }

    pub fn select_number(&self, condition: Bit, then: &Number, otherwise: &Number) -> Number {
        match condition {
            Bit::TRUE => then.clone(),
            Bit::FALSE => otherwise.clone(),
            _ => Number::of_bits(
                hull([then.low, then.high, otherwise.low, otherwise.high]),
                |place| self.select(condition, then.bit(place), otherwise.bit(place)),
            ),
        }
    }

    pub fn equal(&self, a: &Number, b: &Number) -> Bit {
        if a.high < b.low || b.high < a.low {
            return Bit::FALSE;
        }
        let places = 0..a.bits.len().max(b.bits.len());
        self.all(places.map(|place| !self.xor(a.bit(place), b.bit(place))))
    }

    pub fn less(&self, a: &Number, b: &Number) -> Bit {
        if a.high < b.low || b.high <= a.low {
            return (a.high < b.low).into();
        }
        self.less_by_bits(a, b)
    }

    pub fn at_most(&self, a: &Number, b: &Number) -> Bit {
        !self.less(b, a)
    }

    pub fn is_between(&self, number: &Number, [low, high]: [&Number; 2]) -> Bit {
        self.and(self.at_most(low, number), self.at_most(number, high))
    }

    /// The highest place at which the two differ decides.
    fn less_by_bits(&self, a: &Number, b: &Number) -> Bit {
        let sign = a.bits.len().max(b.bits.len()) - 1;
        (0..=sign).fold(Bit::FALSE, |below, place| {
            let (a, b) = (a.bit(place), b.bit(place));
            self.select(self.xor(a, b), if place == sign { a } else { b }, below)
        })
    }

    pub fn larger(&self, a: &Number, b: &Number) -> Number {
        let larger = self.select_number(self.less(a, b), b, a);
        larger.known_within([a.low.max(b.low), a.high.max(b.high)])
    }

    /// One place of a sum. It updates the carry.
    fn add_bits(&self, a: Bit, b: Bit, carry: &mut Bit) -> Bit {
        let differ = self.xor(a, b);
        let sum = self.xor(differ, *carry);
        *carry = self.select(differ, *carry, a);
        sum
    }

    pub fn add(&self, a: &Number, b: &Number) -> Number {
        let mut carry = Bit::FALSE;
        Number::of_bits([a.low + b.low, a.high + b.high], |place| {
            self.add_bits(a.bit(place), b.bit(place), &mut carry)
        })
    }

    pub fn subtract(&self, a: &Number, b: &Number) -> Number {
        let mut carry = Bit::TRUE;
        Number::of_bits([a.low - b.high, a.high - b.low], |place| {
            self.add_bits(a.bit(place), !b.bit(place), &mut carry)
        })
    }

    /// Of those numbers whose condition is true.
    pub fn sum(&self, terms: impl IntoIterator<Item = (Bit, Number)>) -> Number {
        let zero = Number::from(0);
        terms.into_iter().fold(zero.clone(), |sum, (counts, term)| {
            self.add(&sum, &self.select_number(counts, &term, &zero))
        })
    }

    pub fn count(&self, bits: impl IntoIterator<Item = Bit>) -> Number {
        self.sum(bits.into_iter().map(|bit| (bit, 1.into())))
    }

    /// Both have a magnitude of at most 2⁶³.
    pub fn multiply(&self, a: &Number, b: &Number) -> Number {
        let bounds = hull([
            a.low * b.low,
            a.low * b.high,
            a.high * b.low,
            a.high * b.high,
        ]);
        let mut product = vec![Bit::FALSE; width(bounds)];
        for shift in 0..product.len() {
            let mut carry = Bit::FALSE;
            for (place, digit) in product[shift..].iter_mut().enumerate() {
                *digit = self.add_bits(*digit, self.and(a.bit(place), b.bit(shift)), &mut carry);
            }
        }
        Number::of_bits(bounds, |place| product[place])
    }

    /// The quotient, rounded down, and the remainder. The divisor's lower bound is positive.
    pub fn divide(&self, a: &Number, divisor: &Number) -> [Number; 2] {
        let quotient = self.unknown_number(hull([
            a.low.div_euclid(divisor.low),
            a.low.div_euclid(divisor.high),
            a.high.div_euclid(divisor.low),
            a.high.div_euclid(divisor.high),
        ]));
        let is_remainder =
            |it: &Number| self.and(self.at_most(&0.into(), it), self.less(it, divisor));
        let remainder = self.subtract(a, &self.multiply(&quotient, divisor));
        self.require(is_remainder(&remainder));
        // In `(x + 1) mod K` the quotient is 0 or 1, and the solver is spared the multiplication.
        let mut short = remainder.clone();
        for (times, rest) in [(0, a), (1, &self.subtract(a, divisor))] {
            self.require_if(is_remainder(rest), self.equal(&quotient, &times.into()));
            short = self.select_number(is_remainder(rest), rest, &short);
        }
        let bounds = [remainder.low.max(0), remainder.high.min(divisor.high - 1)];
        [quotient, short.known_within(bounds)]
    }
}
