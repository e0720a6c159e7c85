//! Moves a run within a work budget, showing progress.

use clap::Args;

use super::console::Progress;
use super::numbers;
use crate::engine::{DEFAULT_BUDGET, Goal, Halt, Run};

/// The steps between two looks at the clock.
pub const SLICE: u64 = 5_000_000;

/// The work budget of a command.
#[derive(Args)]
pub struct Pace {
    /// Stop after this much work; a wake-up costs 1, and 1 more for each neighbor
    #[arg(long, value_name = "STEPS", default_value_t = DEFAULT_BUDGET, value_parser = numbers::any)]
    budget: u64,
}

impl Pace {
    /// Like [`Run::pursue`], in slices, so that progress shows.
    pub fn pursue(&self, run: &mut Run, goal: Goal) -> Halt {
        let mut progress = Progress::new();
        let limit = run.steps().saturating_add(self.budget);
        loop {
            let halt = run.pursue(goal, SLICE.min(limit.saturating_sub(run.steps())));
            if halt != Halt::Budget || run.steps() >= limit {
                return halt;
            }
            progress.show(format_args!("running: {} {}", run.unit(), run.round()));
        }
    }

    /// What to say when the budget has run out.
    pub fn exhausted(&self, run: &Run) -> String {
        format!(
            "stopped early at {} {}: the work budget of {} steps is spent. To go on, raise it, as in --budget {}",
            run.unit(),
            run.round(),
            self.budget,
            self.budget.saturating_mul(10).max(DEFAULT_BUDGET)
        )
    }
}
