//! Each operator on unknowns of many widths, at the values where it is most likely to go wrong.

use crate::formula::Budget;
use crate::formula::circuit::{Bit, Circuit};
use crate::formula::integer::{Arithmetic, Integer, LARGEST};
use crate::formula::solver::Solver;
use crate::language::code::{Comparison, Operator};
use crate::language::tests::oracle::Value;
use crate::language::tests::setting;
use crate::meter::Meter;
use crate::random::Random;

fn number(random: &mut Random) -> i128 {
    let magnitude = match random.below(6) {
        0 => LARGEST - i128::from(random.below(2)),
        1 => (1 << random.below(63)) - i128::from(random.below(2)),
        2 => 60 + i128::from(random.below(6)),
        _ => random.below(5).into(),
    };
    magnitude * [1, 1, -1][random.index(3)]
}

/// An unknown with bounds at random, which the facts then pin to one value.
fn operand(circuit: &Circuit, random: &mut Random) -> (Integer, Value<'static>) {
    let value = number(random);
    let [a, b] = [(); 2].map(|()| [value, number(random)][random.index(2)]);
    let number = circuit.unknown_number([a.min(b).min(value), a.max(b).max(value)]);
    for place in 0..number.bits().len() {
        circuit.require(circuit.xor(number.bit(place), (value >> place & 1 == 0).into()));
    }
    let is_null = [Bit::FALSE, circuit.unknown()][random.index(2)];
    let is_absent = is_null != Bit::FALSE && random.below(3) == 0;
    circuit.require(circuit.xor(is_null, (!is_absent).into()));
    (
        Integer { is_null, number },
        Value::of((!is_absent).then_some(value)),
    )
}

#[test]
fn each_operator_gives_what_the_oracle_does_and_keeps_to_its_bounds() {
    use Comparison::*;
    use Operator::*;
    let random = &mut Random::new(setting("FUZZ_SEED", 1));
    let budget = Budget {
        meter: &Meter::unlimited(),
        is_spent: &|| false,
    };
    for _ in 0..setting("FUZZ_PROGRAMS", 500) {
        let c = &Circuit::new();
        let arithmetic = &mut Arithmetic::new(c);
        let [(a, x), (b, y)] = [(); 2].map(|()| operand(c, random));
        let present = [x, y].into_iter().filter(|&it| it != Value::Null);
        let mut results = vec![
            (c.negate(&a), x.map(i128::checked_neg)),
            (c.abs(&a), x.map(i128::checked_abs)),
            (
                c.least(&a, &b),
                present.clone().min().unwrap_or(Value::Null),
            ),
            (c.greatest(&a, &b), present.max().unwrap_or(Value::Null)),
        ];
        for it in [Add, Subtract, Multiply, Divide, Modulo] {
            results.push((arithmetic.apply(it, &a, &b), x.apply(it, y)));
        }
        for it in [Equal, NotEqual, Less, AtMost, Greater, AtLeast] {
            results.push((
                c.compare(it, &a, &b).into(),
                Value::Boolean(x.compare(it, y)),
            ));
        }
        // A wide base with a wide exponent takes a million gates.
        if a.number.bits().len() < 4 || b.number.bits().len() < 4 {
            results.push((arithmetic.power(&a, &b), x.power(y)));
        }
        let found = Solver::new(c, budget).find(&[]).unwrap().unwrap();
        for (index, (result, expected)) in results.iter().enumerate() {
            let (number, [low, high]) = (found.number(&result.number), result.number.bounds());
            let value = (!found.bit(result.is_null)).then_some(number);
            assert_eq!(value, expected.number(), "result {index} of {x} and {y}");
            assert!(
                (low..=high).contains(&number),
                "result {index} of {x} and {y}"
            );
        }
    }
}
