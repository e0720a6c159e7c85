//! Runs a sweep, or a share of it.

use super::{Row, Sweep};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::lab::Ending;
use crate::lab::measure::{advance, setup_steps};
use crate::limits::MAX_ROUND;

/// One of several equal shares of a sweep. They interleave, so each gets small and large runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    first: u64,
    stride: u64,
}

impl Shard {
    #[cfg(any(test, not(target_arch = "wasm32")))]
    pub const WHOLE: Self = Self {
        first: 0,
        stride: 1,
    };

    /// The `i`-th of `n`, counting from 1.
    pub fn new(i: u32, n: u32) -> Result<Self> {
        if !(1..=n).contains(&i) {
            bail!("there is no shard {i}/{n}; allowed: i/n with i from 1 to n");
        }
        Ok(Self {
            first: u64::from(i) - 1,
            stride: n.into(),
        })
    }

    /// How many runs of `sweep` fall to it.
    pub fn runs(self, sweep: &Sweep) -> u64 {
        sweep
            .runs()
            .saturating_sub(self.first)
            .div_ceil(self.stride)
    }

    /// The index in the sweep of its own run number `position`.
    pub fn index(self, position: u64) -> u64 {
        self.first + position * self.stride
    }
}

/// The job that runs a shard of a sweep, in order.
#[cfg(any(test, target_arch = "wasm32"))]
pub struct Batch {
    sweep: Sweep,
    shard: Shard,
    run: Option<Run>,
    rows: Vec<Row>,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Batch {
    pub fn new(sweep: Sweep, shard: Shard) -> Self {
        Self {
            sweep,
            shard,
            run: None,
            rows: Vec::new(),
        }
    }

    /// The rows so far. Later ones are only ever appended.
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The runs finished, and all runs of the shard.
    pub fn progress(&self) -> (u64, u64) {
        (self.rows.len() as u64, self.shard.runs(&self.sweep))
    }

    pub fn is_done(&self) -> bool {
        let (done, all) = self.progress();
        done == all
    }

    /// Does about so many steps of work.
    pub fn work(&mut self, mut steps: u64) -> Result<()> {
        while steps > 0 && !self.is_done() {
            let index = self.shard.index(self.rows.len() as u64);
            if let Some(row) = self.sweep.work_on(index, &mut self.run, &mut steps)? {
                self.rows.push(row);
            }
        }
        Ok(())
    }
}

impl Sweep {
    /// Does one run, however long it takes.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn run(&self, index: u64) -> Result<Row> {
        let mut run = None;
        loop {
            let mut fuel = u64::MAX;
            if let Some(row) = self.work_on(index, &mut run, &mut fuel)? {
                return Ok(row);
            }
        }
    }

    /// Takes a run further, and leaves it in `pending` unless it has its row.
    fn work_on(
        &self,
        index: u64,
        pending: &mut Option<Run>,
        fuel: &mut u64,
    ) -> Result<Option<Row>> {
        let Some(run) = pending else {
            let run = pending.insert(Run::new(&self.opening(index)?)?);
            *fuel = fuel.saturating_sub(8 * setup_steps(run));
            return Ok(None);
        };
        let Some(ending) = advance(run, self.budget, fuel) else {
            return Ok(None);
        };
        let faults_due = self.faults_at(self.key(index).x) > 0 && run.scenario().events.is_empty();
        if faults_due && ending == Ending::Converged {
            let round = (run.round() + run.description().longest_sleep).min(MAX_ROUND);
            *run = Run::new(&self.with_faults(index, run, round))?;
            return Ok(None);
        }
        Ok(pending.take().map(|run| Row::of(index, &run)))
    }
}
