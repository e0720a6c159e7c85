//! The runs of a sweep that are on a network for which their program is not made.

use super::SweepRow;
use crate::numbers::counted;

/// A count of such runs, whose failures say nothing against the program.
#[derive(Default)]
pub struct Misfits {
    runs: u64,
    /// The index and the reason of the first, so that the order of arrival does not matter.
    first: Option<(u64, String)>,
}

impl Misfits {
    pub fn add(&mut self, row: &SweepRow) {
        let Some(reason) = &row.broken_assumption else {
            return;
        };
        self.runs += 1;
        if self.first.as_ref().is_none_or(|first| row.index < first.0) {
            self.first = Some((row.index, reason.clone()));
        }
    }

    /// "in 120 runs, no guarantee applies: …", if there are any.
    pub fn warning(&self) -> Option<String> {
        let (runs, (_, reason)) = (counted(self.runs, "run"), self.first.as_ref()?);
        let reason = reason.replace("false here", "false there");
        Some(format!("in {runs}, no guarantee applies: {reason}"))
    }
}
