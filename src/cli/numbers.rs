//! Whole numbers as people type and read them.

use std::ops::RangeInclusive;

use crate::error::{Result, bail};
use crate::limits::MAX_ROUND;
pub use crate::scene::counted;

/// Takes `1000000`, `1_000_000`, `1e6` and `10^6`.
pub fn whole(text: &str, range: RangeInclusive<u64>) -> Result<u64> {
    let plain = text.trim().replace('_', "");
    let power = |base: u64, exponent: &str| base.checked_pow(exponent.parse().ok()?);
    let value = || match (plain.split_once(['e', 'E']), plain.split_once('^')) {
        (Some((digits, exponent)), _) => digits.parse::<u64>().ok()?.checked_mul(power(10, exponent)?),
        (_, Some((base, exponent))) => power(base.parse().ok()?, exponent),
        _ => plain.parse().ok(),
    };
    match value().filter(|value| range.contains(value)) {
        Some(value) => Ok(value),
        None => {
            bail!("{text:?} is not allowed; allowed: an integer from {} to {}", range.start(), range.end())
        }
    }
}

pub fn round(text: &str) -> Result<u64> {
    whole(text, 0..=MAX_ROUND)
}

pub fn any(text: &str) -> Result<u64> {
    whole(text, 0..=u64::MAX)
}
