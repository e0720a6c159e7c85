//! Parsers for the commands' numeric options.

use crate::error::Result;
use crate::limits::MAX_ROUND;
pub use crate::numbers::{counted, whole};

pub fn round(text: &str) -> Result<u64> {
    whole(text, 0..=MAX_ROUND)
}

pub fn any(text: &str) -> Result<u64> {
    whole(text, 0..=u64::MAX)
}
