//! gzip, as RFC 1952 has it: members of a header, a deflated stream, a checksum and a length.

use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};

use super::size::MAX_BYTES;
use crate::error::{Error, Result, bail};
use crate::link::CRC_32;

/// Bits of the header's flags, for its optional parts.
const HEADER_CRC: u8 = 2;
const EXTRA: u8 = 4;
const NAME: u8 = 8;
const COMMENT: u8 = 16;
/// Deflate packs at most so many bytes into one.
const BEST_RATIO: usize = 1_032;

pub fn is_gzip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"\x1f\x8b")
}

/// Never holds more than the size limit, whatever the file says of itself.
pub fn unpack(mut packed: &[u8]) -> Result<Vec<u8>> {
    // The length at the end spares unpacking, if a file of this size could have it.
    let stated = packed
        .last_chunk()
        .map_or(0, |it| u32::from_le_bytes(*it) as usize);
    if stated > MAX_BYTES && stated / BEST_RATIO <= packed.len() {
        bail!(
            "the gzip archive says that it unpacks past the limit of {} MB, or else is cut short",
            MAX_BYTES >> 20
        );
    }
    let mut unpacked = Vec::new();
    while is_gzip(packed) {
        let start = unpacked.len();
        let rest = inflate_member(after_header(packed).ok_or_else(damaged)?, &mut unpacked)?;
        let (trailer, rest) = rest.split_first_chunk::<8>().ok_or_else(damaged)?;
        if trailer[..4] != CRC_32.checksum(&unpacked[start..]).to_le_bytes() {
            return Err(damaged());
        }
        packed = rest;
    }
    // Tapes pad with zeros.
    if packed.iter().any(|&byte| byte != 0) {
        return Err(damaged());
    }
    Ok(unpacked)
}

fn damaged() -> Error {
    Error::new("the gzip archive is damaged or cut short")
}

fn after_header(packed: &[u8]) -> Option<&[u8]> {
    let (&[_, _, 8, flags, ..], mut rest) = packed.split_first_chunk::<10>()? else {
        return None;
    };
    if flags & EXTRA != 0 {
        let (length, after) = rest.split_first_chunk()?;
        rest = after.get(usize::from(u16::from_le_bytes(*length))..)?;
    }
    for text in [NAME, COMMENT] {
        if flags & text != 0 {
            rest = &rest[1 + rest.iter().position(|&byte| byte == 0)?..];
        }
    }
    rest.get(if flags & HEADER_CRC == 0 { 0 } else { 2 }..)
}

/// Appends one stream's bytes, and gives what follows it.
fn inflate_member<'a>(mut packed: &'a [u8], unpacked: &mut Vec<u8>) -> Result<&'a [u8]> {
    let mut state = InflateState::new_boxed(DataFormat::Raw);
    let mut buffer = [0; 1 << 14];
    loop {
        let result = inflate(&mut state, packed, &mut buffer, MZFlush::None);
        packed = &packed[result.bytes_consumed..];
        if unpacked.len() + result.bytes_written > MAX_BYTES {
            bail!(
                "the gzip archive unpacks past the limit of {} MB",
                MAX_BYTES >> 20
            );
        }
        unpacked.extend_from_slice(&buffer[..result.bytes_written]);
        match result.status {
            Ok(MZStatus::StreamEnd) => return Ok(packed),
            Ok(_) if result.bytes_consumed + result.bytes_written > 0 => {}
            _ => return Err(damaged()),
        }
    }
}
