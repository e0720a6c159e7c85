//! The limit on the size of a file.

use crate::error::{Result, bail};

/// The largest file accepted.
pub const MAX_BYTES: usize = 256 << 20;

pub fn check_size(bytes: usize) -> Result<()> {
    if bytes > MAX_BYTES {
        bail!(
            "the file is larger than the limit of {} MB",
            MAX_BYTES >> 20
        );
    }
    Ok(())
}
