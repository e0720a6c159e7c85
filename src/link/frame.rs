//! From bytes to letters and digits, with a version, a length and a checksum.
//!
//! The length has a check digit of its own, which is what tells a cut link from a damaged one.

use super::{cut, damaged, newer};
use crate::error::Result;

const DIGITS: &[u8; 62] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
const BASE: u64 = 62;
/// The length is in base 31; the upper half of the digits says that more follow.
const HALF: u64 = BASE / 2;
const MAX_LENGTH_DIGITS: u32 = 6;
/// The digits that hold 0 to 8 bytes. Working in chunks keeps the time linear.
const WIDTH: [usize; 9] = [0, 2, 3, 5, 6, 7, 9, 10, 11];

/// The fragment that holds this kind of payload.
pub fn seal(version: u8, kind: u8, payload: &[u8]) -> String {
    let bytes = [payload, &checksum(version, kind, payload)].concat();
    let mut link = format!("#v{version}{}", char::from(kind));
    let mut push = |value: u64| link.push(DIGITS[(value % BASE) as usize].into());
    let mut length = bytes.len() as u64;
    let mut check = 0;
    while length > 0 {
        let digit = length % HALF + if length >= HALF { HALF } else { 0 };
        push(digit);
        length /= HALF;
        check += digit;
    }
    push(check);
    for chunk in bytes.chunks(8) {
        let mut value = chunk
            .iter()
            .rfold(0, |value, &byte| value << 8 | u64::from(byte));
        for _ in 0..WIDTH[chunk.len()] {
            push(value);
            value /= BASE;
        }
    }
    link
}

/// The version, the kind and the payload, from the letters and digits after `#v`. Any past the length are ignored.
pub fn unseal(characters: &[u8]) -> Result<(u8, u8, Vec<u8>)> {
    let mut rest = characters.iter();
    let mut next = || {
        rest.next()
            .copied()
            .ok_or_else(|| cut("nearly all of it is"))
    };
    let version = match next()? {
        digit @ b'1'..=b'3' => digit - b'0',
        b'4'..=b'9' => return Err(newer("a format")),
        _ => return Err(damaged()),
    };
    let kind = next()?;
    let mut length = 0;
    let mut check = 0;
    for place in 0..MAX_LENGTH_DIGITS {
        let digit = value(next()?);
        length += digit % HALF * HALF.pow(place);
        check += digit;
        if digit < HALF {
            break;
        }
    }
    if value(next()?) != check % BASE {
        return Err(damaged());
    }
    let length = length as usize;
    let digits = rest.as_slice();
    let needed = length / 8 * WIDTH[8] + WIDTH[length % 8];
    let Some(digits) = digits.get(..needed) else {
        return Err(match needed - digits.len() {
            1 => cut("1 character is"),
            missing => cut(&format!("{missing} characters are")),
        });
    };
    let mut bytes = Vec::with_capacity(length);
    for chunk in digits.chunks(WIDTH[8]) {
        let count = (length - bytes.len()).min(8);
        let number = chunk.iter().rfold(0, |number, &digit| {
            number * u128::from(BASE) + u128::from(value(digit))
        });
        if number >> (8 * count) != 0 {
            return Err(damaged());
        }
        bytes.extend_from_slice(&number.to_le_bytes()[..count]);
    }
    let stated = bytes.split_off(length.saturating_sub(4));
    if stated == checksum(version, kind, &bytes) {
        Ok((version, kind, bytes))
    } else {
        Err(damaged())
    }
}

/// The value of a letter or digit in [`DIGITS`].
fn value(digit: u8) -> u64 {
    u64::from(match digit {
        b'a'.. => digit - b'a' + 36,
        b'A'.. => digit - b'A' + 10,
        _ => digit & 15,
    })
}

/// The CRC-32 of zip and PNG.
fn checksum(version: u8, kind: u8, payload: &[u8]) -> [u8; 4] {
    let mut hasher = flate2::Crc::new();
    if version > 1 {
        hasher.update(&[version]);
    }
    hasher.update(&[kind]);
    hasher.update(payload);
    hasher.sum().to_le_bytes()
}
