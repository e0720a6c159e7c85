//! Unpacks gzip, within the limit on size.

use std::io::Read;

use flate2::bufread::GzDecoder;

use super::size::MAX_BYTES;
use crate::error::{Error, Result, bail};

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
    // Member by member, since `MultiGzDecoder` refuses padding after the last one.
    while is_gzip(packed) {
        let room = MAX_BYTES + 1 - unpacked.len();
        let mut member = GzDecoder::new(&mut packed).take(room as u64);
        member.read_to_end(&mut unpacked).map_err(|_| damaged())?;
        if unpacked.len() > MAX_BYTES {
            bail!(
                "the gzip archive unpacks past the limit of {} MB",
                MAX_BYTES >> 20
            );
        }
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
