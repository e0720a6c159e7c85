//! All that a node of a program stores, in one word if it fits.
//!
//! Small rows keep a large network within the processor's caches, and make its checkpoints cheap.

use std::rc::Rc;

use crate::model::{Value, Values, VariableSpec};

/// A node's values. They are packed whenever they can be, so equal values make equal rows.
#[derive(Clone, PartialEq, Eq)]
pub enum StoredValues {
    Packed(u64),
    /// Checkpoints share those that have not changed.
    Listed(Rc<[Value]>),
}

impl StoredValues {
    /// How many values it holds outside itself.
    pub fn listed_count(&self) -> usize {
        match self {
            Self::Packed(_) => 0,
            Self::Listed(values) => values.len(),
        }
    }
}

/// Where one value lies in a packed row, as its distance from `min`.
#[derive(Clone, Copy)]
struct BitField {
    min: Value,
    shift: u32,
    mask: u64,
}

impl BitField {
    #[inline]
    fn get(self, word: u64) -> Value {
        self.min + (word >> self.shift & self.mask) as Value
    }

    /// The word with this value in the field, if it fits.
    #[inline]
    fn set(self, word: u64, value: Value) -> Option<u64> {
        let distance = value.wrapping_sub(self.min) as u64;
        let rest = word & !(self.mask << self.shift);
        (distance <= self.mask).then_some(rest | distance << self.shift)
    }
}

/// How rows are read and written. A run keeps that of its first network, so a value from a range that
/// has grown since may leave its row listed.
#[derive(Clone, Default)]
pub struct Packing {
    /// One for each value, or none if they do not fit in a word.
    fields: Vec<BitField>,
    width: usize,
}

impl Packing {
    /// For rows that begin with `variables`. A row with any cell after those is listed.
    pub fn new(variables: &[VariableSpec]) -> Self {
        let width = variables.len();
        let mut fields = Vec::new();
        let mut shift = 0;
        for variable in variables {
            let bits = (variable.size() - 1).max(1).ilog2() + 1;
            if shift + bits > u64::BITS {
                fields.clear();
                break;
            }
            fields.push(BitField {
                min: variable.min,
                shift,
                mask: (1 << bits) - 1,
            });
            shift += bits;
        }
        Self { fields, width }
    }

    pub fn pack(&self, values: &[Value]) -> StoredValues {
        let mut word = (self.fields.len() == values.len()).then_some(0);
        for (field, &value) in self.fields.iter().zip(values) {
            word = word.and_then(|word| field.set(word, value));
        }
        word.map_or_else(|| StoredValues::Listed(values.into()), StoredValues::Packed)
    }

    pub fn unpack(&self, row: &StoredValues) -> Values {
        match row {
            StoredValues::Packed(word) => {
                self.fields.iter().map(|field| field.get(*word)).collect()
            }
            StoredValues::Listed(values) => Values::from_slice(values),
        }
    }

    #[inline]
    pub fn get(&self, row: &StoredValues, index: usize) -> Value {
        match row {
            StoredValues::Packed(word) => self.fields[index].get(*word),
            StoredValues::Listed(values) => values[index],
        }
    }

    /// One of the cells that follow the variables.
    pub fn cell(&self, row: &StoredValues, index: usize) -> Value {
        self.get(row, self.width + index)
    }

    /// The row with these values at these indices.
    #[inline]
    pub fn with(
        &self,
        row: &StoredValues,
        writes: impl Iterator<Item = (usize, Value)> + Clone,
    ) -> StoredValues {
        let set = |word, (index, value): (usize, Value)| self.fields[index].set(word, value);
        if let StoredValues::Packed(word) = *row
            && let Some(word) = writes.clone().try_fold(word, set)
        {
            return StoredValues::Packed(word);
        }
        let mut values = self.unpack(row);
        for (index, value) in writes {
            values[index] = value;
        }
        self.pack(&values)
    }

    /// The most memory that a row holds on to outside itself for its variables, while they have these ranges.
    pub fn heap_bytes(&self, variables: &[VariableSpec]) -> usize {
        let fits = |(field, variable): (&BitField, &VariableSpec)| {
            field.set(0, variable.min).is_some() && field.set(0, variable.max).is_some()
        };
        if self.fields.len() == self.width && self.fields.iter().zip(variables).all(fits) {
            return 0;
        }
        let counts = 2 * size_of::<usize>();
        counts + self.width * size_of::<Value>()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Domain;

    fn numbers(ranges: &[(Value, Value)]) -> Vec<VariableSpec> {
        let number = |&(min, max)| VariableSpec {
            name: "x".into(),
            domain: Domain::Number,
            min,
            max,
        };
        ranges.iter().map(number).collect()
    }

    #[test]
    fn a_row_is_packed_just_while_its_values_fit() {
        let packing = Packing::new(&numbers(&[(-3, 4), (7, 7), (0, 1)]));
        let first = packing.pack(&[-3, 7, 1]);
        assert!(matches!(first, StoredValues::Packed(_)));
        for outside in [-4, 5, 1_000_000_000_000_000] {
            let grown = packing.with(&first, [(2, 0), (0, outside)].into_iter());
            assert!(matches!(grown, StoredValues::Listed(_)));
            assert_eq!(*packing.unpack(&grown), [outside, 7, 0]);
            assert!(packing.with(&grown, [(0, -3), (2, 1)].into_iter()) == first);
        }
        assert_eq!(packing.heap_bytes(&numbers(&[(0, 4), (7, 7), (0, 1)])), 0);
        assert!(packing.heap_bytes(&numbers(&[(0, 5), (7, 7), (0, 1)])) > 0);
    }

    #[test]
    fn a_word_holds_64_bits_and_no_more() {
        for (layers, is_packed) in [(16, true), (17, false)] {
            let variables = numbers(&[(0, 1), (1, 8)].repeat(layers));
            let packing = Packing::new(&variables);
            let values = [1, 8].repeat(layers);
            let row = packing.pack(&values);
            assert_eq!(matches!(row, StoredValues::Packed(_)), is_packed);
            assert_eq!(*packing.unpack(&row), *values);
            assert_eq!(packing.get(&row, 2 * layers - 1), 8);
            assert_eq!(packing.heap_bytes(&variables) == 0, is_packed);
        }
    }
}
