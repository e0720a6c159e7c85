//! The language's arithmetic, in which what has no value is null.

use foldhash::HashMap;

use super::circuit::{Bit, Circuit};
use super::number::Number;
use crate::language::code::{Comparison, Operator};

/// A result of any larger magnitude is null.
pub const LARGEST: i128 = i64::MAX as i128;
/// Any base but 0 and ±1 overflows at this power.
const OVERFLOWING_POWER: i128 = 63;

/// A number or null. A boolean is 0 or 1, and a choice is its place in its `{…}`.
#[derive(Clone, Debug)]
pub struct Integer {
    pub is_null: Bit,
    /// It means nothing where the integer is null, but keeps to its bounds there too.
    pub number: Number,
}

impl<T: Into<Number>> From<T> for Integer {
    fn from(number: T) -> Self {
        Self {
            is_null: Bit::FALSE,
            number: number.into(),
        }
    }
}

impl Integer {
    pub fn null() -> Self {
        Self {
            is_null: Bit::TRUE,
            number: 0.into(),
        }
    }
}

/// Works out the operators.
pub struct Arithmetic<'a> {
    circuit: &'a Circuit,
    /// Each division has unknowns of its own, and a solver would be slow to see that two are the same.
    divisions: HashMap<[Number; 2], [Number; 2]>,
}

impl<'a> Arithmetic<'a> {
    pub fn new(circuit: &'a Circuit) -> Self {
        Self {
            circuit,
            divisions: HashMap::default(),
        }
    }

    pub fn apply(&mut self, operator: Operator, left: &Integer, right: &Integer) -> Integer {
        let c = self.circuit;
        let (a, b) = (&left.number, &right.number);
        let mut is_null = c.or(left.is_null, right.is_null);
        let exact = match operator {
            Operator::Add => c.add(a, b),
            Operator::Subtract => c.subtract(a, b),
            Operator::Multiply => c.multiply(a, b),
            Operator::Divide | Operator::Modulo => {
                is_null = c.or(is_null, c.less(b, &1.into()));
                let operands = [a.clone(), c.larger(b, &1.into())];
                let division = self.divisions.entry(operands);
                let results = division.or_insert_with_key(|[a, b]| c.divide(a, b));
                results[usize::from(operator == Operator::Modulo)].clone()
            }
        };
        c.integer(is_null, &exact)
    }

    pub fn power(&mut self, base: &Integer, exponent: &Integer) -> Integer {
        let c = self.circuit;
        let (mut result, mut power) = (Integer::null(), Integer::from(1));
        let highest = exponent.number.bounds()[1];
        for times in 0..=highest.min(OVERFLOWING_POWER - 1) {
            if times > 0 {
                power = self.apply(Operator::Multiply, &power, base);
            }
            result = c.select_integer(c.equal(&exponent.number, &times.into()), &power, &result);
        }
        let is_high = c.at_most(&OVERFLOWING_POWER.into(), &exponent.number);
        let is_unit = c.is_between(&base.number, [&(-1).into(), &1.into()]);
        let is_odd = exponent.number.bit(0);
        let of_unit = c.select_number(is_odd, &base.number, &base.number.bit(0).into());
        result = c.select_integer(c.and(is_high, is_unit), &of_unit.into(), &result);
        result.is_null = c.any([result.is_null, base.is_null, exponent.is_null]);
        result
    }
}

impl Circuit {
    /// Null also if the number is too large.
    pub fn integer(&self, is_null: Bit, exact: &Number) -> Integer {
        let fits = self.is_between(exact, [&(-LARGEST).into(), &LARGEST.into()]);
        let [low, high] = exact.bounds().map(|it| it.clamp(-LARGEST, LARGEST));
        let number = self.select_number(fits, exact, &low.into());
        Integer {
            is_null: self.or(is_null, !fits),
            number: number.known_within([low, high]),
        }
    }

    /// Null if there is none between them.
    pub fn unknown_between(&self, [low, high]: &[Integer; 2]) -> Integer {
        let (least, most) = (low.number.bounds()[0], high.number.bounds()[1]);
        let number = self.unknown_number([least, most.max(least)]);
        let exists = self.compare(Comparison::AtMost, low, high);
        self.require_if(
            exists,
            self.is_between(&number, [&low.number, &high.number]),
        );
        Integer {
            is_null: !exists,
            number,
        }
    }

    pub fn select_integer(&self, condition: Bit, then: &Integer, otherwise: &Integer) -> Integer {
        let number = match (then.is_null, otherwise.is_null) {
            (Bit::TRUE, _) => otherwise.number.clone(),
            (_, Bit::TRUE) => then.number.clone(),
            _ => self.select_number(condition, &then.number, &otherwise.number),
        };
        Integer {
            is_null: self.select(condition, then.is_null, otherwise.is_null),
            number,
        }
    }

    pub fn negate(&self, integer: &Integer) -> Integer {
        self.integer(integer.is_null, &self.subtract(&0.into(), &integer.number))
    }

    pub fn abs(&self, integer: &Integer) -> Integer {
        let number = self.larger(&integer.number, &self.negate(integer).number);
        self.integer(integer.is_null, &number)
    }

    /// The larger, or whichever is not null.
    pub fn greatest(&self, a: &Integer, b: &Integer) -> Integer {
        let takes_b = self.or(a.is_null, self.compare(Comparison::Less, a, b));
        self.extreme(takes_b, [a, b], |[low, high], [floor, _]| {
            [low.max(floor), high]
        })
    }

    pub fn least(&self, a: &Integer, b: &Integer) -> Integer {
        let takes_b = self.or(a.is_null, self.compare(Comparison::Less, b, a));
        self.extreme(takes_b, [a, b], |[low, high], [_, ceiling]| {
            [low, high.min(ceiling)]
        })
    }

    /// An operand that is never null bounds the result on one side, which keeps `1..min(n, 5)` short.
    fn extreme(
        &self,
        takes_b: Bit,
        [a, b]: [&Integer; 2],
        narrow: fn([i128; 2], [i128; 2]) -> [i128; 2],
    ) -> Integer {
        let taken = self.select_integer(takes_b, b, a).number;
        let sure = [a, b].into_iter().filter(|it| it.is_null == Bit::FALSE);
        let bounds = sure.fold(taken.bounds(), |so_far, it| {
            narrow(so_far, it.number.bounds())
        });
        Integer {
            is_null: self.and(a.is_null, b.is_null),
            number: taken.known_within(bounds),
        }
    }

    /// The least natural number that is not among the items whose condition is true.
    pub fn mex(&self, items: &[(Bit, Integer)]) -> Number {
        let most = items.len() as i128;
        (0..most).rev().fold(most.into(), |above, candidate| {
            let takes = |(counts, item): &(Bit, Integer)| {
                self.and(
                    *counts,
                    self.compare(Comparison::Equal, item, &candidate.into()),
                )
            };
            self.select_number(self.any(items.iter().map(takes)), &above, &candidate.into())
        })
    }

    pub fn compare(&self, comparison: Comparison, a: &Integer, b: &Integer) -> Bit {
        let of_numbers = match comparison {
            Comparison::NotEqual => return !self.compare(Comparison::Equal, a, b),
            Comparison::Equal => self.equal(&a.number, &b.number),
            Comparison::Less => self.less(&a.number, &b.number),
            Comparison::AtMost => self.at_most(&a.number, &b.number),
            Comparison::Greater => self.less(&b.number, &a.number),
            Comparison::AtLeast => self.at_most(&b.number, &a.number),
        };
        let of_nulls = self.all([
            (comparison == Comparison::Equal).into(),
            a.is_null,
            b.is_null,
        ]);
        self.select(self.or(a.is_null, b.is_null), of_nulls, of_numbers)
    }
}
