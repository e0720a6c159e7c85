//! Turns bytes into text, with encoding_rs and chardetng.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::scan::split_before;
use crate::error::{Error, Result};

/// The detector is slow, so it sees only so many bytes, from the first that is not ASCII.
const DETECTED_BYTES: usize = 1 << 20;
/// A Western domain makes the detector prefer Windows-1252 to the other Latin encodings. A few
/// names are too little to tell those apart: without it, "Anaïs" is read as the Baltic "Anaļs".
const WESTERN_DOMAIN: &[u8] = b"fr";

/// A file's text, and what had to be assumed to get it.
#[derive(Debug)]
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub notice: Option<String>,
}

/// A byte-order mark decides, then valid UTF-8, then what the file declares, and last the detector.
pub fn decode(bytes: &[u8]) -> Result<Text<'_>> {
    let certain = |text| Text { text, notice: None };
    if let Some(text) = utf_32(bytes) {
        return Ok(certain(text?.into()));
    }
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked
        .or_else(|| unmarked_utf_16(bytes))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8))
        .or_else(|| declared(bytes));
    let encoding = known.unwrap_or_else(|| detected(bytes));
    let (text, is_malformed) = encoding.decode_with_bom_removal(bytes);
    let name = encoding.name().replace("windows", "Windows");
    let notice = if is_malformed && [UTF_16LE, UTF_16BE].contains(&encoding) {
        return Err(damaged("UTF-16"));
    } else if is_malformed {
        format!("Some bytes are not valid {name}, and were read as \u{fffd}: check accented names.")
    } else if known.is_none() {
        format!("The file is not UTF-8, so it was read as {name}: check accented names.")
    } else {
        return Ok(certain(text));
    };
    Ok(Text {
        text,
        notice: Some(notice),
    })
}

/// The start of a file, where it shows what it is.
pub fn head(bytes: &[u8]) -> &[u8] {
    bytes.get(..4096).unwrap_or(bytes)
}

fn detected(bytes: &[u8]) -> &'static Encoding {
    let end = Encoding::ascii_valid_up_to(bytes) + DETECTED_BYTES;
    let sample = bytes.get(..end).unwrap_or(bytes);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, sample.len() == bytes.len());
    detector.guess(Some(WESTERN_DOMAIN), Utf8Detection::Deny)
}

/// The legacy encoding that XML's `encoding` or DOT's `charset` names.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(head(bytes));
    let (_, rest) = match head.strip_prefix("<?xml") {
        Some(rest) => rest.split("?>").next()?.split_once("encoding")?,
        None => head.split_once("charset")?,
    };
    let value = rest
        .trim_start()
        .strip_prefix('=')?
        .trim_start_matches([' ', '"', '\'']);
    let (name, _) = split_before(value, |c| {
        !c.is_ascii_alphanumeric() && c != '-' && c != '_'
    });
    // Graphviz also spells Latin-1 and Big5 with a hyphen.
    let encoding = Encoding::for_label(name.as_bytes())
        .or_else(|| Encoding::for_label(name.replace(['-', '_'], "").as_bytes()))?;
    // This file is neither UTF-8 nor UTF-16, whatever it says.
    (encoding.output_encoding() != UTF_8).then_some(encoding)
}

/// UTF-16 without a mark, which chardetng does not detect. It shows in the zero halves of digits,
/// separators and line ends.
fn unmarked_utf_16(bytes: &[u8]) -> Option<&'static Encoding> {
    let [even, odd] = [0, 1].map(|first| {
        let halves = head(bytes).iter().skip(first).step_by(2);
        halves.filter(|&&byte| byte == 0).count()
    });
    let is_utf_16 = even.max(odd) > head(bytes).len() / 16 + 4 * even.min(odd);
    is_utf_16.then_some(if even > odd { UTF_16BE } else { UTF_16LE })
}

/// The text, if it has the mark of UTF-32, which encoding_rs does not read.
fn utf_32(bytes: &[u8]) -> Option<Result<String>> {
    let (units, rest) = bytes.as_chunks();
    let code_point = match units.first()? {
        [0xff, 0xfe, 0, 0] => u32::from_le_bytes,
        [0, 0, 0xfe, 0xff] => u32::from_be_bytes,
        _ => return None,
    };
    let text: Option<String> = units
        .iter()
        .map(|&unit| char::from_u32(code_point(unit)))
        .collect();
    Some(
        text.filter(|_| rest.is_empty())
            .ok_or_else(|| damaged("UTF-32")),
    )
}

fn damaged(encoding: &str) -> Error {
    Error::new(format!(
        "the file starts as {encoding} but is damaged or cut short: save it as UTF-8"
    ))
}
