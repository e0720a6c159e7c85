//! Holds the formula to the language's plain interpreter. `FUZZ_PROGRAMS` and `FUZZ_SEED` choose another search.

mod arithmetic;
mod neighborhoods;

use super::circuit::{Bit, Circuit};
use super::integer::Integer;
use crate::language::code::Comparison;

/// Whether the integer has this value.
fn is(circuit: &Circuit, integer: &Integer, value: Option<i128>) -> Bit {
    let value = value.map_or(Integer::null(), Integer::from);
    circuit.compare(Comparison::Equal, integer, &value)
}
