//! From a file's bytes to text with `\n` line ends.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use super::encoding::{self, Text, head};
use super::gzip;
use super::size::check_size;
use crate::error::{Result, bail};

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

/// Unpacks gzip, decodes the text, and refuses what is not text.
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
    let Text { text, notice } = encoding::decode(bytes)?;
    check_size(text.len())?;
    let text = tidy(text);
    refuse_controls(text.as_bytes())?;
    Ok(Text { text, notice })
}

/// The text with each accented letter in one piece, so that names that look the same are the same.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    text.nfc().collect::<String>().into()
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

/// What the file is, as in "a PDF document", if it is of a well-known kind that has no text to read.
pub fn binary_kind(bytes: &[u8]) -> Option<&'static str> {
    let known = SIGNATURES
        .iter()
        .find(|(signature, ..)| bytes.starts_with(signature));
    known.filter(|_| !gzip::is_gzip(bytes)).map(|it| it.1)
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
