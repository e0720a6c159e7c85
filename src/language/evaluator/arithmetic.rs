//! Arithmetic that never fails: what has no value is null.

use crate::language::code::{Comparison, NULL, Operator, Value};

/// A result of exactly −2⁶³ is null too, as it should be.
#[inline]
pub fn apply(operator: Operator, left: Value, right: Value) -> Value {
    if left == NULL || right == NULL {
        return NULL;
    }
    let result = match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Divide => (right > 0).then(|| left.div_euclid(right)),
        Operator::Modulo => (right > 0).then(|| left.rem_euclid(right)),
    };
    result.unwrap_or(NULL)
}

pub fn power(base: Value, exponent: Value) -> Value {
    if base == NULL || exponent < 0 {
        return NULL;
    }
    // Past 64, any base but 0 and ±1 overflows, and for those only the parity counts.
    let exponent = exponent.min(64 + exponent % 2);
    base.checked_pow(exponent as u32).unwrap_or(NULL)
}

#[inline]
pub fn compare(comparison: Comparison, left: Value, right: Value) -> bool {
    match comparison {
        Comparison::Equal => left == right,
        Comparison::NotEqual => left != right,
        _ if left == NULL || right == NULL => false,
        Comparison::Less => left < right,
        Comparison::AtMost => left <= right,
        Comparison::Greater => left > right,
        Comparison::AtLeast => left >= right,
    }
}

/// The lesser, unless one is null.
#[inline]
pub fn least(one: Value, other: Value) -> Value {
    if one == NULL || (other != NULL && other < one) {
        other
    } else {
        one
    }
}

/// The least natural number that is not among the items.
pub fn mex(items: &mut [Value]) -> Value {
    // Each item moves to the index of its own value, in linear time.
    for index in 0..items.len() {
        while let Ok(home) = usize::try_from(items[index])
            && items.get(home).is_some_and(|&there| there != items[index])
        {
            items.swap(index, home);
        }
    }
    let present = (0..).zip(items).take_while(|(index, item)| index == *item);
    present.count() as Value
}

/// How many numbers lie from `low` to `high`, both included.
pub fn interval_size(low: Value, high: Value) -> u64 {
    if low == NULL || high < low {
        return 0;
    }
    high.abs_diff(low) + 1
}
