//! Lists of like numbers, each in the cheapest of a few codes.
//!
//! The codes follow the values at hand rather than the algorithm's ranges, so a link depends on no
//! derived parameter.

use super::bits::{Reader, Writer, unzigzag, width, zigzag};
use super::damaged;
use crate::error::Result;

/// How the items of one column are written.
#[derive(Clone, Copy)]
struct ColumnCoding {
    /// Holds each value's difference from the one before, for lists that rise slowly.
    differences: bool,
    /// Taken off every item.
    least: u64,
    /// The bits of an item that are written as they are.
    low_bits: u32,
    /// Whether the rest of the item follows, for lists with a few large ones.
    has_high: bool,
}

/// The values themselves, or their folded differences.
fn items(values: &[u64], differences: bool) -> impl Iterator<Item = u64> + '_ {
    let mut previous = 0;
    values.iter().map(move |&value| {
        if !differences {
            return value;
        }
        let difference = value.wrapping_sub(previous);
        previous = value;
        zigzag(difference)
    })
}

/// The code that takes the fewest bits for these values.
fn best_code(values: &[u64]) -> ColumnCoding {
    let mut best = ColumnCoding {
        differences: false,
        least: 0,
        low_bits: 0,
        has_high: false,
    };
    let mut least_cost = u64::MAX;
    for differences in [false, true] {
        let least = items(values, differences).min().unwrap_or(0);
        let mut by_width = [0u64; 65];
        for item in items(values, differences) {
            by_width[width(item - least) as usize] += 1;
        }
        let widest = by_width.iter().rposition(|&count| count > 0).unwrap_or(0) as u32;
        for low_bits in 0..=widest {
            let has_high = low_bits < widest;
            let high_bits = |width: u32| {
                if has_high {
                    (2 * width.saturating_sub(low_bits)).max(1)
                } else {
                    0
                }
            };
            let body = (0..=widest)
                .zip(by_width)
                .map(|(width, n)| n * u64::from(low_bits + high_bits(width)));
            let cost = body.sum::<u64>() + u64::from(width(least));
            if cost < least_cost {
                least_cost = cost;
                best = ColumnCoding {
                    differences,
                    least,
                    low_bits,
                    has_high,
                };
            }
        }
    }
    best
}

impl Writer {
    /// The reader must know the length.
    pub fn column(&mut self, values: &[u64]) {
        if values.is_empty() {
            return;
        }
        let code = best_code(values);
        self.flag(code.differences);
        self.flag(code.has_high);
        self.number(code.least);
        self.small(code.low_bits.into());
        for item in items(values, code.differences) {
            self.bits(item - code.least, code.low_bits);
            if code.has_high {
                self.small((item - code.least) >> code.low_bits);
            }
        }
    }
}

impl Reader {
    pub fn column(&mut self, len: usize) -> Result<Vec<u64>> {
        let mut values = Vec::new();
        if len == 0 {
            return Ok(values);
        }
        let differences = self.flag()?;
        let has_high = self.flag()?;
        let least = self.number()?;
        let low_bits = self.small()?;
        if low_bits > 64 - u64::from(has_high) {
            return Err(damaged());
        }
        let mut value = 0u64;
        for _ in 0..len {
            let low = self.bits(low_bits as u32)?;
            let high = if has_high {
                self.small()? << low_bits
            } else {
                0
            };
            let item = least.wrapping_add(high | low);
            value = if differences {
                value.wrapping_add(unzigzag(item))
            } else {
                item
            };
            values.push(value);
        }
        Ok(values)
    }
}
