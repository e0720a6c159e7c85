//! Parsers for the commands' numeric options.

use std::time::Duration;

use crate::error::{Result, bail};
use crate::limits::MAX_ROUND;
pub use crate::numbers::{counted, whole};

pub fn round(text: &str) -> Result<u64> {
    whole(text, 0..=MAX_ROUND)
}

pub fn any(text: &str) -> Result<u64> {
    whole(text, 0..=u64::MAX)
}

pub fn seconds(text: &str) -> Result<Duration> {
    match text.parse::<f64>() {
        Ok(seconds) if (0.0..=1e7).contains(&seconds) => Ok(Duration::from_secs_f64(seconds)),
        _ => bail!("{text:?} is not allowed; allowed: a number of seconds from 0 to 1e7"),
    }
}
