//! How far a long job has come, and about how long it will still take.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::numbers::counted;

/// Before this, a job's pace says little, and a quick job should not flash a forecast.
const LEAST_SECONDS: f64 = 0.5;

/// Each unit of time, in seconds. It is used from twice its length on.
const UNITS: [(&str, f64); 4] = [
    ("year", 365.0 * 86_400.0),
    ("day", 86_400.0),
    ("hour", 3_600.0),
    ("minute", 60.0),
];

/// It displays as "3% done, with about 5 minutes to go".
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Forecast {
    /// From 0 to 1.
    pub share_done: f64,
    /// If it goes on at its pace so far. Infinite if nothing is done yet.
    pub seconds_left: f64,
}

impl Forecast {
    /// For a job that has run for so many `seconds`. Nothing while it is too early to tell.
    pub fn after(seconds: f64, share_done: impl FnOnce() -> f64) -> Option<Self> {
        let share_done = (seconds >= LEAST_SECONDS).then(share_done)?.clamp(0.0, 1.0);
        Some(Self {
            share_done,
            seconds_left: seconds * (1.0 - share_done) / share_done,
        })
    }
}

impl fmt::Display for Forecast {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match (100.0 * self.share_done) as u32 {
            0 => f.write_str("under 1% done")?,
            percent => write!(f, "{}% done", percent.min(99))?,
        }
        let seconds = self.seconds_left;
        if !seconds.is_finite() {
            return Ok(());
        }
        let unit = UNITS
            .into_iter()
            .find(|(_, length)| seconds >= 2.0 * length);
        let (noun, length) = unit.unwrap_or(("second", 1.0));
        let count = roughly((seconds / length).round().max(1.0) as u64);
        write!(f, ", with about {} to go", counted(count, noun))
    }
}

/// The number to two significant digits, since a forecast is no better than that.
fn roughly(number: u64) -> u64 {
    let scale = 10u64.pow(number.ilog10().saturating_sub(1));
    number / scale * scale
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_forecast_extends_the_pace_so_far() {
        let told = |seconds, share| Forecast::after(seconds, || share).map(|it| it.to_string());
        assert_eq!(told(0.1, 0.5), None);
        for (seconds, share, words) in [
            (1.0, 0.5, "50% done, with about 1 second to go"),
            (10.0, 0.05, "5% done, with about 3 minutes to go"),
            (1.0, 2e-6, "under 1% done, with about 6 days to go"),
            (1.0, 1e-10, "under 1% done, with about 310 years to go"),
            (1.0, 0.0, "under 1% done"),
            (9.0, 1.0, "99% done, with about 1 second to go"),
        ] {
            assert_eq!(told(seconds, share).unwrap(), words);
        }
    }
}
