//! From a file's bytes to text with `\n` line ends.

use std::borrow::Cow;

use super::gzip;
use super::scan::{quote, split_before};
use super::size::check_size;
use crate::error::{Result, bail};

/// A file's text, and what had to be assumed to get it.
#[derive(Debug)]
pub struct Text<'a> {
    pub text: Cow<'a, str>,
    pub notice: Option<String>,
}

const UNPACK: &str = "unpack it and open the file inside";
const SAVE_AS_CSV: &str = "save the sheet as CSV and open that";
const NEEDS_TEXT: &str = "open a graph or a scenario saved as text";
const SIGNATURES: [(&[u8], &str, &str); 13] = [
    (b"PK\x03\x04", "a zip archive", UNPACK),
    (b"\x1f\x8b", "a gzip archive within another", UNPACK),
    (b"BZh91AY", "a bzip2 archive", UNPACK),
    (b"\xfd7zXZ", "an xz archive", UNPACK),
    (b"\x28\xb5\x2f\xfd", "a Zstandard archive", UNPACK),
    (b"7z\xbc\xaf", "a 7-Zip archive", UNPACK),
    (
        b"\xd0\xcf\x11\xe0",
        "an Excel or Office document (.xls)",
        SAVE_AS_CSV,
    ),
    (b"%PDF-", "a PDF document", NEEDS_TEXT),
    (b"{\\rtf", "a rich text document", NEEDS_TEXT),
    (b"\x89PNG", "a PNG image", NEEDS_TEXT),
    (b"\xff\xd8\xff", "a JPEG image", NEEDS_TEXT),
    (b"GIF89a", "a GIF image", NEEDS_TEXT),
    (
        b"\x93NUMPY",
        "a NumPy array",
        "save it as CSV and open that",
    ),
];

/// Bytes 0x80 to 0x9f of Windows-1252. The others are their own code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// Unpacks gzip, decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and refuses what is not text.
pub fn decode(bytes: &[u8]) -> Result<Text<'_>> {
    check_size(bytes.len())?;
    if !gzip::is_gzip(bytes) {
        return decode_unpacked(bytes);
    }
    let unpacked = gzip::unpack(bytes)?;
    let Text { text, notice } = decode_unpacked(&unpacked)?;
    Ok(Text {
        text: text.into_owned().into(),
        notice,
    })
}

fn decode_unpacked(bytes: &[u8]) -> Result<Text<'_>> {
    refuse_known_binary(bytes)?;
    let mut notice = None;
    let text = if let Some((width, big_endian)) = wide_encoding(bytes) {
        decode_wide(bytes, width, big_endian)?.into()
    } else if let Ok(text) = std::str::from_utf8(bytes) {
        text.into()
    } else {
        refuse_controls(bytes)?;
        let declared = declared_encoding(bytes).unwrap_or_default();
        let name = declared.to_ascii_lowercase().replace(['-', '_'], "");
        match &*name {
            "iso88591" | "latin1" | "l1" | "windows1252" | "cp1252" => {}
            "" | "utf8" | "utf16" | "usascii" | "ascii" => {
                notice = Some(
                    "The file is not UTF-8, so it was read as Windows-1252: check accented names."
                        .into(),
                );
            }
            _ => bail!(
                "the file declares the encoding {}, which cannot be read: save it as UTF-8",
                quote(&declared)
            ),
        }
        decode_legacy(bytes)?.into()
    };
    let text = tidy(text);
    refuse_controls(text.as_bytes())?;
    Ok(Text { text, notice })
}

/// What XML's `encoding` or DOT's `charset` says.
fn declared_encoding(bytes: &[u8]) -> Option<String> {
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
    Some(name.into())
}

/// The first block between Markdown fences, at its own line numbers, or else the whole text.
pub(super) fn fenced_block(text: &str) -> Cow<'_, str> {
    let block = || {
        let (before, rest) = text.split_once("\n```")?;
        let (_, rest) = rest.split_once('\n')?;
        let (block, _) = rest.split_once("\n```")?;
        Some("\n".repeat(2 + before.matches('\n').count()) + block)
    };
    // A fence within a file of another format is part of a label.
    let is_prose =
        !text.trim_start().starts_with(['<', '{']) && !text.trim_end().ends_with(['}', ']']);
    is_prose
        .then(block)
        .flatten()
        .map_or(text.into(), Cow::Owned)
}

/// Drops byte-order marks, DOS's end-of-file mark, and the Markdown fence around pasted text.
fn trim(text: &str) -> &str {
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}');
    match text
        .strip_prefix("```")
        .and_then(|text| text.trim_end().strip_suffix("```"))
    {
        Some(fenced) => fenced.trim_start_matches(|c| c != '\n' && c != '\r'),
        None => text,
    }
}

/// Trims the text, and turns every line end into `\n`.
pub(super) fn tidy(text: Cow<'_, str>) -> Cow<'_, str> {
    if !text.contains('\r') {
        return match text {
            Cow::Borrowed(text) => trim(text).into(),
            Cow::Owned(text) => trim(&text).to_owned().into(),
        };
    }
    let mut tidy = String::with_capacity(text.len());
    let mut pieces = trim(&text).split('\r');
    tidy.extend(pieces.next());
    for piece in pieces {
        if !piece.starts_with('\n') {
            tidy.push('\n');
        }
        tidy.push_str(piece);
    }
    tidy.into()
}

fn head(bytes: &[u8]) -> &[u8] {
    bytes.get(..4096).unwrap_or(bytes)
}

fn refuse_known_binary(bytes: &[u8]) -> Result<()> {
    let holds = |part: &[u8]| head(bytes).windows(part.len()).any(|window| window == part);
    if bytes.starts_with(b"PK\x03\x04") && (holds(b"xl/") || holds(b"opendocument.spreadsheet")) {
        bail!("this is a spreadsheet workbook (Excel .xlsx or .ods): {SAVE_AS_CSV}");
    }
    if bytes.get(257..262) == Some(b"ustar") {
        bail!("this is a tar archive: {UNPACK}");
    }
    match SIGNATURES
        .iter()
        .find(|(signature, ..)| bytes.starts_with(signature))
    {
        Some((_, kind, remedy)) => bail!("this is {kind}: {remedy}"),
        None => Ok(()),
    }
}

fn refuse_controls(bytes: &[u8]) -> Result<()> {
    let controls = head(bytes)
        .iter()
        .filter(|byte| matches!(byte, 1..=8 | 14..=31))
        .count();
    if bytes.contains(&0) || controls > 4 + head(bytes).len() / 20 {
        bail!("this is a binary file, not text: {NEEDS_TEXT}");
    }
    Ok(())
}

/// The bytes per unit, and whether they are big-endian.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    match bytes {
        [0xff, 0xfe, 0, 0, ..] => return Some((4, false)),
        [0, 0, 0xfe, 0xff, ..] => return Some((4, true)),
        [0xff, 0xfe, ..] => return Some((2, false)),
        [0xfe, 0xff, ..] => return Some((2, true)),
        _ => {}
    }
    // Without a mark, UTF-16 shows in the zero half of its digits, separators and line ends.
    let zeros = |first| {
        head(bytes)
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let even = zeros(0);
    let odd = zeros(1);
    (even.max(odd) > head(bytes).len() / 16 + 4 * even.min(odd)).then_some((2, even > odd))
}

fn decode_wide(bytes: &[u8], width: usize, big_endian: bool) -> Result<String> {
    let push = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let units = bytes.chunks_exact(width).map(|unit| {
        if big_endian {
            unit.iter().fold(0, push)
        } else {
            unit.iter().rfold(0, push)
        }
    });
    let text: Option<String> = if width == 2 {
        char::decode_utf16(units.map(|unit| unit as u16))
            .map(Result::ok)
            .collect()
    } else {
        units.map(char::from_u32).collect()
    };
    match text {
        Some(text) if bytes.len().is_multiple_of(width) => Ok(text),
        _ => bail!(
            "the file starts as UTF-{} but is damaged or cut short: save it as UTF-8",
            width * 8
        ),
    }
}

/// Keeps the stretches that are UTF-8, since files edited on two systems mix both.
fn decode_legacy(bytes: &[u8]) -> Result<String> {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        for &byte in chunk.invalid() {
            let special = WINDOWS_1252.get(usize::from(byte.wrapping_sub(0x80)));
            text.push(special.copied().unwrap_or(byte.into()));
        }
        check_size(text.len())?;
    }
    Ok(text)
}
