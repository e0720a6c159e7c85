//! Does a command's work within a budget, and shows its progress.

use clap::Args;

use super::console::{Failure, Progress};
use super::numbers;
use crate::engine::{DEFAULT_BUDGET, Goal, Halt, Run};
use crate::meter::Meter;

/// The work units between two looks at the clock.
pub const SLICE: u64 = 5_000_000;

/// The work budget of a command.
#[derive(Args)]
pub struct Pace {
    /// Stop after this much work; a wake-up costs 1, and 1 more for each neighbor
    #[arg(long, value_name = "UNITS", default_value_t = DEFAULT_BUDGET, value_parser = numbers::any)]
    budget: u64,
}

impl Pace {
    /// Gives what `work` makes with a meter that has this budget, unless it overdraws the meter.
    pub fn metered<T>(
        &self,
        work: impl FnOnce(&Meter) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let meter = Meter::with_budget(self.budget);
        let made = work(&meter);
        if meter.is_overdrawn() {
            return Err(Failure::Unfinished(self.advice(
                "stopped in the middle of a pass over the nodes, so there is no round to report",
            )));
        }
        made
    }

    /// Like [`Run::pursue`], in slices, so that progress shows.
    pub fn pursue(&self, run: &mut Run, goal: Goal) -> Result<Halt, Failure> {
        let mut progress = Progress::new();
        let meter = run.meter().clone();
        loop {
            let halt = run.pursue(goal, SLICE.min(self.budget.saturating_sub(meter.spent())));
            meter.check()?;
            if halt != Halt::Budget || meter.has_reached(self.budget) {
                // Describing the round looks at the nodes once more.
                meter.renew(self.budget.max(DEFAULT_BUDGET));
                return Ok(halt);
            }
            progress.show(format_args!("running: {} {}", run.unit(), run.round()));
        }
    }

    /// What to say when the budget has run out between two rounds.
    pub fn exhausted(&self, run: &Run) -> String {
        self.advice(&format!("stopped early at {} {}", run.unit(), run.round()))
    }

    fn advice(&self, what_happened: &str) -> String {
        format!(
            "{what_happened}: the work budget of {} units is spent. To go on, raise it, as in --budget {}",
            self.budget,
            self.budget.saturating_mul(10).max(DEFAULT_BUDGET)
        )
    }
}
