//! The one meter for all work: of runs, checks, searches and grading.
//!
//! Work is charged where it is done, in **work units** of a few nanoseconds each. It is counted and not
//! timed, so a budget runs out at the same point on every machine.

use std::cell::Cell;
use std::rc::Rc;

use crate::error::{Error, Result};

/// A program's instructions are cheaper than a built-in rule's read of a neighbor, which is one unit.
const INSTRUCTIONS_PER_UNIT: u64 = 4;

/// How far past its budget a round may go before it is cut off: about a second.
pub const OVERDRAFT: u64 = 100_000_000;

/// Counts work. Its clones all show the same reading.
///
/// A budget normally ends work between two rounds or configurations, where it can be resumed. But one
/// round of a program may take hours on a large network. So once a budget and the [`OVERDRAFT`] are both
/// spent, the evaluator refuses to run, and the meter is *overdrawn* for good. Whatever was being worked
/// out then means nothing: whoever sets a budget must call [`check`](Self::check) before using a result.
#[derive(Clone)]
pub struct Meter(Rc<Counters>);

struct Counters {
    /// Both are in instructions.
    spent: Cell<u64>,
    cutoff: Cell<u64>,
    is_overdrawn: Cell<bool>,
}

impl Meter {
    /// One that is never overdrawn.
    pub fn unlimited() -> Self {
        Self::with_budget(u64::MAX)
    }

    pub fn with_budget(units: u64) -> Self {
        let meter = Self(Rc::new(Counters {
            spent: Cell::new(0),
            cutoff: Cell::new(0),
            is_overdrawn: Cell::new(false),
        }));
        meter.renew(units);
        meter
    }

    /// Replaces the budget by so many units from now on.
    pub fn renew(&self, units: u64) {
        let cutoff = self.after(units).saturating_add(OVERDRAFT);
        let instructions = cutoff.saturating_mul(INSTRUCTIONS_PER_UNIT);
        self.0.cutoff.set(instructions);
    }

    /// The units charged so far.
    #[inline]
    pub fn spent(&self) -> u64 {
        self.0.spent.get() / INSTRUCTIONS_PER_UNIT
    }

    /// What [`spent`](Self::spent) will read after so many more units.
    pub fn after(&self, units: u64) -> u64 {
        self.spent().saturating_add(units)
    }

    /// Whether work should pause, since the meter reads `until` or is overdrawn.
    #[inline]
    pub fn has_reached(&self, until: u64) -> bool {
        self.spent() >= until || self.is_overdrawn()
    }

    #[inline]
    pub fn charge(&self, units: u64) {
        self.charge_instructions(units * INSTRUCTIONS_PER_UNIT);
    }

    #[inline]
    pub fn charge_instructions(&self, count: u64) {
        self.0.spent.set(self.0.spent.get() + count);
    }

    /// Whether the evaluator may run one more routine. A refusal overdraws the meter.
    #[inline]
    pub fn admits_evaluation(&self) -> bool {
        let admits = self.0.spent.get() < self.0.cutoff.get();
        if !admits {
            self.0.is_overdrawn.set(true);
        }
        admits
    }

    #[inline]
    pub fn is_overdrawn(&self) -> bool {
        self.0.is_overdrawn.get()
    }

    /// Fails if the meter is overdrawn.
    pub fn check(&self) -> Result<()> {
        if self.is_overdrawn() {
            return Err(Error::new(
                "the work budget ran out in the middle of a pass over the nodes",
            ));
        }
        Ok(())
    }
}
