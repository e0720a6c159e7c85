//! Runs a sweep, or a share of it.

use super::{Sweep, SweepRow};
use crate::engine::{Goal, Run};
use crate::error::Result;
#[cfg(any(test, target_arch = "wasm32"))]
use crate::lab::Shard;
use crate::lab::measure::advance;
use crate::lab::{Ending, Job, Questions, Verifier};
use crate::limits::MAX_ROUND;
use crate::meter::Meter;

/// A converged run that is not at rest is watched for so many of its longest sleeps, or so many work units.
const WATCHED_SLEEPS: u64 = 200;
const WATCH_BUDGET: u64 = 2_000_000;

/// A row that is being worked on.
enum Pending {
    Sample(Box<Run>),
    /// With what the meter will read when its budget is spent.
    Proof(Box<Verifier>, u64),
}

/// The job that runs a shard of a sweep, in order.
#[cfg(any(test, target_arch = "wasm32"))]
pub struct Batch {
    sweep: Sweep,
    shard: Shard,
    meter: Meter,
    pending: Option<Pending>,
    rows: Vec<SweepRow>,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Batch {
    pub fn new(sweep: Sweep, shard: Shard) -> Self {
        Self {
            sweep,
            shard,
            meter: Meter::unlimited(),
            pending: None,
            rows: Vec::new(),
        }
    }

    /// The rows so far. Later ones are only ever appended.
    pub fn rows(&self) -> &[SweepRow] {
        &self.rows
    }

    /// The runs finished, and all runs of the shard.
    pub fn progress(&self) -> (u64, u64) {
        (
            self.rows.len() as u64,
            self.shard.share_of(self.sweep.runs()),
        )
    }
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Job for Batch {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        let (done, all) = self.progress();
        done == all
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        while !self.meter.has_reached(until) && !self.is_done() {
            let index = self.shard.index(self.rows.len() as u64);
            let row = self
                .sweep
                .work_on(index, &mut self.pending, &self.meter, until)?;
            self.rows.extend(row);
        }
        Ok(())
    }
}

impl Sweep {
    /// Does one run, to its end or to the sweep's budget.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn run(&self, index: u64) -> Result<SweepRow> {
        let (mut pending, meter) = (None, Meter::unlimited());
        loop {
            if let Some(row) = self.work_on(index, &mut pending, &meter, u64::MAX)? {
                return Ok(row);
            }
        }
    }

    /// Takes a row further, and leaves its work in `pending` unless that is done.
    fn work_on(
        &self,
        index: u64,
        pending: &mut Option<Pending>,
        meter: &Meter,
        until: u64,
    ) -> Result<Option<SweepRow>> {
        let row = match (&mut *pending, self.exact) {
            (Some(Pending::Sample(run)), _) => self.sample(index, run, until)?,
            (Some(Pending::Proof(verifier, end)), Some(exact)) => {
                verifier.work_until(until.min(*end))?;
                if !verifier.is_done() && !meter.has_reached(*end) {
                    return Ok(None);
                }
                meter.renew(self.budget);
                let result = verifier.is_done().then(|| verifier.result()).transpose()?;
                Some(SweepRow::exactly(
                    index,
                    &Run::new(&self.opening(index)?)?,
                    exact,
                    result.as_ref(),
                )?)
            }
            (_, exact) => {
                meter.renew(self.budget);
                let (opening, end) = (self.opening(index)?, meter.after(self.budget));
                let questions = Questions {
                    rounds: true,
                    claims: false,
                };
                *pending = Some(match exact {
                    Some(_) => {
                        Pending::Proof(Verifier::new(&opening, questions, meter)?.into(), end)
                    }
                    None => Pending::Sample(Run::metered(&opening, meter)?.into()),
                });
                None
            }
        };
        if row.is_some() {
            *pending = None;
            meter.check()?;
        }
        Ok(row)
    }

    fn sample(&self, index: u64, run: &mut Run, until: u64) -> Result<Option<SweepRow>> {
        let Some(ending) = advance(run, self.budget, until) else {
            return Ok(None);
        };
        // For the faults, or for measuring, which looks at the nodes once more.
        let meter = run.meter().clone();
        meter.renew(self.budget);
        let faults_due = self.faults_at(self.key(index).x) > 0 && run.scenario().events.is_empty();
        if faults_due && ending == Ending::Converged {
            let round = (run.round() + run.description().longest_sleep).min(MAX_ROUND);
            *run = Run::metered(&self.with_faults(index, run, round), &meter)?;
            return Ok(None);
        }
        let mut row = SweepRow::of(index, run);
        if row.frequency.is_none() && ending == Ending::Converged && !run.model().has_daemon() {
            row.frequency = watched_frequency(run);
        }
        Ok(Some(row))
    }
}

/// Lets a converged run go on, and counts the wake-ups of the node that has most. Nothing if it leaves
/// legitimacy, or there is no budget to watch it for two of its longest sleeps.
fn watched_frequency(run: &mut Run) -> Option<f64> {
    let longest = run.description().longest_sleep;
    let go_on = |run: &mut Run, rounds: u64| {
        let (first, goal) = (
            run.round(),
            run.round().saturating_add(rounds).min(MAX_ROUND),
        );
        run.pursue(Goal::Round(goal), WATCH_BUDGET);
        run.round() - first
    };
    let wakes = |run: &Run| -> Vec<u64> {
        run.topology()
            .nodes()
            .map(|it| run.timer(it).wakes)
            .collect()
    };
    // These clocks were set before it converged.
    go_on(run, longest);
    let before = wakes(run);
    let rounds = go_on(run, longest.saturating_mul(WATCHED_SLEEPS));
    let most = wakes(run)
        .iter()
        .zip(before)
        .map(|(now, before)| now - before)
        .max()?;
    let is_sound =
        rounds / 2 >= longest && run.episode().relapse.is_none() && run.failure().is_none();
    is_sound.then(|| most as f64 / rounds as f64)
}
