//! The jobs, as a worker does them.

use super::{Job, ReadJob, Report, WireScenario, WireWitness};
use crate::algorithms::AlgorithmSpec;
use crate::app::page_limits::check_size;
use crate::app::{Deadline, Host};
use crate::engine::DEFAULT_BUDGET;
use crate::error::{Result, bail};
use crate::lab::exercise::{Submission, grade};
use crate::lab::{
    Batch, Check, Finding, Search, SearchGoal, Shard, Shrink, Sweep, Verifier, Witness,
};
use crate::language::Program;
use crate::link::Target;
use crate::open::open;
use crate::scenario::{Scenario, Start};
use crate::small_map::SmallMap;

/// Steps between looks at the clock.
const SLICE: u64 = 100_000;
const REPORT_INTERVAL_MS: f64 = 150.0;

type Send<'a> = &'a mut dyn FnMut(Report);

/// Does a whole job, and sends its reports as it goes.
pub fn perform(job: Job, input: &[u8], host: &dyn Host, send: Send) -> Result<()> {
    match job {
        Job::Read(job) => read(&job, input, send)?,
        Job::Sweep {
            sweep,
            shard,
            shards,
        } => {
            let batch = Batch::new(Sweep::parse(&sweep)?, Shard::new(shard, shards)?);
            run_sweep(batch, host, send)?;
        }
        Job::Measure { scenario, metric } => {
            let search = Search::new(&scenario.0, SearchGoal::most(metric), false, 0)?;
            measure(search.limited_to(1), send)?;
        }
        Job::Search {
            scenario,
            metric,
            trade_ids,
            seed,
            seconds,
        } => {
            let search = Search::new(&scenario.0, SearchGoal::most(metric), trade_ids, seed)?;
            let end = Deadline::after(1_000.0 * seconds as f64, host);
            run_search(search, end, host, send)?;
        }
        Job::Shrink { scenario, metric } => {
            run_shrink(
                Shrink::new(&scenario.0, SearchGoal::most(metric))?,
                host,
                send,
            )?;
        }
        Job::Verify { scenario } => run_verifier(Verifier::new(&scenario.0)?, host, send)?,
        Job::Check { scenario, up_to } => run_check(&scenario.0, up_to, host, send)?,
        Job::Grade {
            scenario: WireScenario(answer),
        } => {
            let grade = grade(&answer, Submission::Scenario(&answer), DEFAULT_BUDGET);
            send(Report::Graded {
                outcome: grade.outcome,
                reason: grade.reason,
                counterexample: grade.counterexample.map(WireScenario),
            });
        }
    }
    send(Report::Done);
    Ok(())
}

/// Calls `slice` until it says that it is done, or a report is due. Tells whether it is done.
fn work_until_report(host: &dyn Host, mut slice: impl FnMut() -> Result<bool>) -> Result<bool> {
    let due = Deadline::after(REPORT_INTERVAL_MS, host);
    while !slice()? {
        if due.has_passed() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Remembers the witness last sent, so that the page draws each only once.
#[derive(Default)]
struct LastSent(Option<Witness>);

impl LastSent {
    fn if_new(&mut self, witness: Option<&Witness>) -> Option<WireWitness> {
        if self.0.as_ref() == witness {
            return None;
        }
        self.0 = witness.cloned();
        witness.map(WireWitness::of)
    }
}

fn read(job: &ReadJob, input: &[u8], send: Send) -> Result<()> {
    let program = job.program.as_deref().map(Program::compile).transpose()?;
    let algorithm =
        AlgorithmSpec::find_with(&job.algorithm, job.base.as_deref(), program.as_ref())?;
    let start = Start::from_name(&job.start, job.seed)?;
    let mut reported = 0.0;
    let mut on_progress = |share| {
        if share > reported + 0.02 {
            reported = share;
            send(Report::Reading(share));
        }
    };
    let opened = open(
        input,
        job.file_name.as_deref(),
        &job.choices,
        algorithm,
        start,
        &mut on_progress,
    )?;
    let Target::Run(scenario) = opened.target else {
        bail!("a link this long must hold a single run");
    };
    check_size(&scenario)?;
    send(Report::Read {
        scenario: WireScenario(scenario),
        notices: opened.notices,
        reading: opened.interpretation,
    });
    Ok(())
}

fn run_sweep(mut batch: Batch, host: &dyn Host, send: Send) -> Result<()> {
    let mut sent = 0;
    loop {
        let is_done = work_until_report(host, || batch.work(SLICE).map(|()| batch.is_done()))?;
        if batch.rows().len() > sent {
            send(Report::Rows(batch.rows()[sent..].to_vec()));
            sent = batch.rows().len();
        }
        if is_done {
            return Ok(());
        }
    }
}

fn measure(mut search: Search, send: Send) -> Result<()> {
    while !search.is_done() {
        search.work(SLICE)?;
    }
    if let Some(witness) = search.best() {
        send(Report::Measured(WireWitness::of(witness)));
    }
    Ok(())
}

/// A livelock ends it early.
fn run_search(mut search: Search, end: Deadline, host: &dyn Host, send: Send) -> Result<()> {
    let mut last = LastSent::default();
    loop {
        let is_done = work_until_report(host, || {
            search.work(SLICE)?;
            Ok(search.is_done() || end.has_passed())
        })?;
        send(Report::Searched {
            tries: search.tries(),
            undecided: search.undecided(),
            worst: last.if_new(search.best()),
        });
        if is_done {
            return Ok(());
        }
    }
}

fn run_shrink(mut shrink: Shrink, host: &dyn Host, send: Send) -> Result<()> {
    let mut last = LastSent::default();
    loop {
        let is_done = work_until_report(host, || {
            shrink.work(SLICE);
            Ok(shrink.is_done())
        })?;
        if let Some(found) = last.if_new(shrink.best()) {
            send(Report::Shrunk(found));
        }
        if is_done {
            return Ok(());
        }
    }
}

fn run_verifier(mut verifier: Verifier, host: &dyn Host, send: Send) -> Result<()> {
    let mut last = SmallMap::<Finding, LastSent>::default();
    loop {
        let is_done =
            work_until_report(host, || verifier.work(SLICE).map(|()| verifier.is_done()))?;
        let result = verifier.result();
        let mut witnesses = Vec::new();
        for (kind, witness) in result.witnesses() {
            witnesses.extend(
                last.get_or_insert(kind, LastSent::default())
                    .if_new(Some(witness))
                    .map(|found| (kind, found)),
            );
        }
        let (progress, _) = verifier.progress();
        send(Report::Verified {
            progress,
            counts: result.counts,
            witnesses,
        });
        if is_done {
            return Ok(());
        }
    }
}

fn run_check(template: &Scenario, up_to: Option<u32>, host: &dyn Host, send: Send) -> Result<()> {
    let up_to = up_to.unwrap_or_else(|| Check::quick_size(template));
    let too_large = Check::first_too_large(template, up_to).map(|(nodes, _)| nodes);
    let too_large = too_large.filter(|&nodes| nodes > 1);
    let up_to = too_large.map_or(up_to, |nodes| nodes - 1);
    let mut check = Check::new(template, up_to, Shard::WHOLE)?;
    let mut last = LastSent::default();
    loop {
        let is_done = work_until_report(host, || check.work(SLICE).map(|()| check.is_done()))?;
        send(Report::Checked {
            verdict: check.verdict().clone(),
            up_to,
            too_large,
            counterexample: last.if_new(check.counterexample()),
        });
        if is_done {
            return Ok(());
        }
    }
}
