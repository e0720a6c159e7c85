//! Whole numbers as people type and read them.

use std::ops::RangeInclusive;

use crate::error::{Result, bail};

/// A number with its thousands set apart, for people to read.
pub fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 node", "2 nodes".
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// Takes `1000000`, `1_000_000`, `1,000,000`, `1e6` and `10^6`, but not `1,5`.
pub fn whole(text: &str, range: RangeInclusive<u64>) -> Result<u64> {
    let text = text.trim();
    let groups: Vec<&str> = text.split([',', '_', ' ']).collect();
    let plain = if groups[1..].iter().all(|group| group.len() == 3) {
        groups.concat()
    } else {
        text.into()
    };
    let power = |base: u64, exponent: &str| base.checked_pow(exponent.parse().ok()?);
    let value = || match (plain.split_once(['e', 'E']), plain.split_once('^')) {
        (Some((digits, exponent)), _) => digits
            .parse::<u64>()
            .ok()?
            .checked_mul(power(10, exponent)?),
        (_, Some((base, exponent))) => power(base.parse().ok()?, exponent),
        _ => plain.parse().ok(),
    };
    match value().filter(|value| range.contains(value)) {
        Some(value) => Ok(value),
        None => {
            bail!(
                "{text:?} is not allowed; allowed: an integer from {} to {}",
                range.start(),
                range.end()
            )
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_as_people_write_them() {
        for text in ["1000000", " 1,000,000 ", "1_000_000", "1e6", "10^6"] {
            assert_eq!(whole(text, 0..=u64::MAX), Ok(1_000_000));
        }
        for text in ["", "1,5", "-1", "1e20", "2^64", "1.5", "11"] {
            assert!(whole(text, 0..=10).is_err(), "{text}");
        }
        assert_eq!(
            [999u64, 1_000, 1_234_567].map(grouped),
            ["999", "1,000", "1,234,567"]
        );
    }
}
