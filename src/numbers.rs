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

/// A length to four significant digits, rounded up so that a range still reaches as far.
pub fn significant(length: f64) -> String {
    let places = 3 - libm::log10(length).floor().clamp(-20.0, 20.0) as i32;
    let scale = libm::pow(10.0, places.into());
    let rounded = (length * scale * (1.0 - 1e-12)).ceil() / scale;
    let text = format!("{rounded:.*}", places.max(0) as usize);
    if text.contains('.') {
        text.trim_end_matches('0').trim_end_matches('.').into()
    } else {
        text
    }
}

/// "1 node", "2 nodes".
pub fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// "a, b and c".
pub fn listed(items: &[String]) -> String {
    match items {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        _ => items.concat(),
    }
}

/// The zero of each script whose keyboards type digits of their own. The others follow it.
const ZEROS: [char; 18] = [
    '٠', '۰', '०', '০', '੦', '૦', '୦', '௦', '౦', '೦', '൦', '๐', '໐', '༠', '၀', '០', '᠐', '߀',
];

/// The text with digits, commas and spaces as a US keyboard types them, whatever typed it.
pub fn in_ascii(text: &str) -> String {
    text.chars().map(ascii_for).collect()
}

fn ascii_for(c: char) -> char {
    let shifted = |from: char, to: char| char::from_u32(c as u32 - from as u32 + to as u32);
    let is_digit_after = |&zero: &char| (zero as u32..zero as u32 + 10).contains(&(c as u32));
    let ascii = match c {
        _ if c.is_ascii() => None,
        // An input method for Chinese or Japanese types these wide twins of ASCII.
        '！'..='～' => shifted('！', '!'),
        '、' | '،' | '٬' => Some(','),
        '。' | '٫' => Some('.'),
        _ if c.is_whitespace() => Some(' '),
        _ => ZEROS
            .into_iter()
            .find(is_digit_after)
            .and_then(|zero| shifted(zero, '0')),
    };
    ascii.unwrap_or(c)
}

/// Takes `1000000`, `1_000_000`, `1,000,000`, `1e6` and `10^6`, but not `1,5`.
pub fn whole(text: &str, range: RangeInclusive<u64>) -> Result<u64> {
    let text = text.trim();
    let ascii = in_ascii(text);
    let groups: Vec<&str> = ascii.split([',', '_', ' ']).collect();
    let plain = if groups[1..].iter().all(|group| group.len() == 3) {
        groups.concat()
    } else {
        ascii.clone()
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

/// Like [`whole`], with a sign.
pub fn signed(text: &str, range: RangeInclusive<i64>) -> Result<i64> {
    let (least, most) = (*range.start(), *range.end());
    if least >= 0 {
        return Ok(whole(text, least as u64..=most as u64)? as i64);
    }
    let digits = text.trim().strip_prefix(['-', '−']);
    let magnitude = whole(digits.unwrap_or(text), 0..=i64::MAX as u64).ok();
    let sign = if digits.is_some() { -1 } else { 1 };
    match magnitude
        .map(|it| sign * it as i64)
        .filter(|value| range.contains(value))
    {
        Some(value) => Ok(value),
        None => bail!("{text:?} is not allowed; allowed: an integer from {least} to {most}"),
    }
}

/// A number that is not negative, rounded to six digits, without zeros at the end of its fraction.
pub fn six_digits(value: f64) -> String {
    let whole_digits = libm::floor(libm::log10(value.max(1e-9))) + 1.0;
    let text = format!("{value:.*}", (6.0 - whole_digits).max(1.0) as usize);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_read_in_any_script() {
        for text in [
            "１２０５",
            "١٢٠٥",
            "۱۲۰۵",
            "१२०५",
            "๑๒๐๕",
            "1\u{202f}205",
            "１，２０５",
        ] {
            assert_eq!(whole(text, 0..=u64::MAX), Ok(1_205), "{text}");
        }
        assert!(whole("十", 0..=u64::MAX).is_err());
    }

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
