//! The jobs, as a worker does them.

use std::collections::BTreeMap;

use super::messages::{JobRequest, ReadJob, Report, WireScenario};
use crate::algorithms::AlgorithmSpec;
use crate::app::page_limits::check_size;
use crate::app::{Deadline, Host};
use crate::engine::DEFAULT_BUDGET;
use crate::error::{Result, bail};
use crate::grading::mark;
use crate::lab::exercise::{Submission, grade, vet};
use crate::lab::prove::{Budget, DEFAULT_SECONDS};
use crate::lab::survey::{MOST_DOTS, Survey, readings};
use crate::lab::{
    Assignment, Batch, Finding, Forecast, Hunt, Job, Questions, Search, SearchGoal, Shard, Shrink,
    Sweep, Verifier, Witness, drive, odds, sizes, stop_if,
};
use crate::language::Program;
use crate::link::Target;
use crate::meter::Meter;
use crate::open::open;
use crate::scenario::{Scenario, Start};

const REPORT_INTERVAL_MS: f64 = 150.0;
/// Making witnesses runs the rules again, so after a slow report the job works this many times as long.
const WORK_PER_REPORT: f64 = 5.0;
/// The largest networks that Check takes until a size is chosen.
const FIRST_CHECKED_NODES: u32 = 4;
/// The largest networks that Look further tries, and for how long.
const HUNTED_NODES: u32 = 12;
const HUNT_SECONDS: f64 = 5.0;

type Reporter<'a> = &'a mut dyn FnMut(Report);

/// Does a whole job, and sends its reports as it goes.
pub fn perform(job: JobRequest, input: &[u8], host: &dyn Host, send: Reporter) -> Result<()> {
    match job {
        JobRequest::Read(job) => read(&job, input, send)?,
        JobRequest::Sweep {
            sweep,
            shard,
            shards,
        } => {
            let batch = Batch::new(Sweep::parse(&sweep)?, Shard::new(shard, shards)?);
            run_sweep(batch, host, send)?;
        }
        JobRequest::Measure { scenario, metric } => {
            let search = Search::new(&scenario.0, SearchGoal::most(metric), false, 0)?;
            measure(search.limited_to(1), send)?;
        }
        JobRequest::Search {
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
        JobRequest::Shrink { scenario, metric } => {
            run_shrink(
                Shrink::new(&scenario.0, SearchGoal::most(metric))?,
                host,
                send,
            )?;
        }
        JobRequest::Verify { scenario } => run_verifier(
            Verifier::new(&scenario.0, Questions::default(), &Meter::unlimited())?,
            host,
            send,
        )?,
        JobRequest::Odds { scenario, rounds } => send(Report::Odds(odds(&scenario.0, rounds)?)),
        JobRequest::Check {
            scenario,
            up_to,
            part,
            parts,
        } => run_check(&scenario.0, up_to, [part, parts], host, send)?,
        JobRequest::Hunt { verdict, seed } => {
            run_hunt(Hunt::beyond(&verdict, HUNTED_NODES, true, seed), host, send)?
        }
        JobRequest::Prove {
            conjecture,
            properties,
        } => {
            for property in properties {
                let end = Deadline::after(1_000.0 * f64::from(DEFAULT_SECONDS), host);
                let budget = Budget {
                    meter: &Meter::unlimited(),
                    is_spent: &|| end.has_passed(),
                };
                send(Report::Decided(
                    property,
                    conjecture.decide(property, budget),
                ));
            }
        }
        JobRequest::Survey { scenario } => run_survey(&scenario.0, host, send)?,
        JobRequest::Place {
            scenario,
            measure,
            configurations,
        } => {
            let readings = readings(&scenario.0, measure, &configurations)?;
            send(Report::Placed(
                configurations.into_iter().zip(readings).collect(),
            ));
        }
        JobRequest::Grade {
            scenario: WireScenario(answer),
        } => {
            let grade = grade(&answer, Submission::Scenario(&answer), DEFAULT_BUDGET);
            send(Report::Graded(grade.into()));
        }
        JobRequest::Mark { exercises, answers } => {
            for (exercise, answer, student) in answers {
                let grade = mark(&exercises[exercise].0, &answer, &student, DEFAULT_BUDGET);
                send(Report::Graded(grade.into()));
            }
        }
        JobRequest::Vet { exercise, solution } => {
            send(Report::Vetted(vet(&exercise.0, &solution, DEFAULT_BUDGET)?));
        }
    }
    send(Report::Done);
    Ok(())
}

/// Drives a job to its end, or to `end`. It reports every so often, and once more then. `report` is told
/// how many seconds have passed.
fn drive_reporting<J: Job>(
    job: &mut J,
    end: Option<Deadline>,
    host: &dyn Host,
    mut report: impl FnMut(&mut J, f64) -> Result<()>,
) -> Result<()> {
    let began = host.now();
    let seconds = || (host.now() - began) / 1_000.0;
    let mut due = Deadline::after(REPORT_INTERVAL_MS, host);
    let mut reported = Ok(());
    drive(job, |job| {
        if due.has_passed() && !job.is_done() {
            let before = host.now();
            reported = report(job, seconds());
            let interval = WORK_PER_REPORT * (host.now() - before);
            due = Deadline::after(interval.max(REPORT_INTERVAL_MS), host);
        }
        stop_if(reported.is_err() || end.is_some_and(|end| end.has_passed()))
    })?;
    reported?;
    report(job, seconds())
}

/// Remembers the witness last sent, so that the page draws each only once.
#[derive(Default)]
struct LastSent(Option<Witness>);

impl LastSent {
    fn if_new(&mut self, witness: Option<&Witness>) -> Option<Witness> {
        if self.0.as_ref() == witness {
            return None;
        }
        self.0 = witness.cloned();
        witness.cloned()
    }
}

fn read(job: &ReadJob, input: &[u8], send: Reporter) -> Result<()> {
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
        interpretation: opened.interpretation,
    });
    Ok(())
}

fn run_sweep(mut batch: Batch, host: &dyn Host, send: Reporter) -> Result<()> {
    let mut sent = 0;
    drive_reporting(&mut batch, None, host, |batch, _| {
        if batch.rows().len() > sent {
            send(Report::Rows(batch.rows()[sent..].to_vec()));
            sent = batch.rows().len();
        }
        Ok(())
    })
}

fn measure(mut search: Search, send: Reporter) -> Result<()> {
    search.work(u64::MAX)?;
    if let Some(witness) = search.best() {
        send(Report::Measured(witness.clone()));
    }
    Ok(())
}

/// A livelock ends it early.
fn run_search(mut search: Search, end: Deadline, host: &dyn Host, send: Reporter) -> Result<()> {
    let mut last = LastSent::default();
    drive_reporting(&mut search, Some(end), host, |search, _| {
        send(Report::Searched {
            tries: search.tries(),
            undecided: search.undecided(),
            worst: last.if_new(search.best()),
        });
        Ok(())
    })
}

fn run_shrink(mut shrink: Shrink, host: &dyn Host, send: Reporter) -> Result<()> {
    let mut last = LastSent::default();
    drive_reporting(&mut shrink, None, host, |shrink, _| {
        if let Some(found) = last.if_new(shrink.best()) {
            send(Report::Shrunk(found));
        }
        Ok(())
    })
}

fn run_verifier(mut verifier: Verifier, host: &dyn Host, send: Reporter) -> Result<()> {
    let mut last = BTreeMap::<Finding, LastSent>::new();
    drive_reporting(&mut verifier, None, host, |verifier, seconds| {
        let result = verifier.result()?;
        let if_new = |(kind, witness)| {
            let found = last.entry(kind).or_default().if_new(Some(witness))?;
            Some((kind, found))
        };
        send(Report::Verified {
            share_done: verifier.share_done(),
            forecast: Forecast::after(seconds, || verifier.share_done()),
            counts: result.counts.clone(),
            witnesses: result.witnesses().filter_map(if_new).collect(),
        });
        Ok(())
    })
}

fn run_check(
    template: &Scenario,
    up_to: Option<u32>,
    [part, parts]: [u32; 2],
    host: &dyn Host,
    send: Reporter,
) -> Result<()> {
    let meter = Meter::unlimited();
    let up_to = up_to.unwrap_or_else(|| sizes::quick_size(template, FIRST_CHECKED_NODES));
    let too_large = sizes::first_too_large(template, up_to, &meter).map(|(nodes, _)| nodes);
    let too_large = too_large.filter(|&nodes| nodes > 1);
    let up_to = too_large.map_or(up_to, |nodes| nodes - 1);
    let assignment = Assignment::up_to(template, up_to);
    assignment.admit(&meter)?;
    let mut check = assignment.part(part, parts, &meter);
    drive_reporting(&mut check, None, host, |check, seconds| {
        let is_working = !check.is_done();
        send(Report::Checked {
            part,
            verdict: Box::new(check.verdict().clone()),
            forecast: is_working
                .then(|| Forecast::after(seconds, || check.share_done()))
                .flatten(),
            up_to,
            too_large,
        });
        Ok(())
    })
}

fn run_hunt(mut hunt: Hunt, host: &dyn Host, send: Reporter) -> Result<()> {
    let end = Deadline::after(1_000.0 * HUNT_SECONDS, host);
    drive_reporting(&mut hunt, None, host, |hunt, seconds| {
        if end.has_passed() {
            hunt.wind_up();
        }
        send(Report::Hunted {
            share_done: (seconds / HUNT_SECONDS).min(1.0),
            searched: hunt.searched().clone().into(),
        });
        Ok(())
    })
}

fn run_survey(scenario: &Scenario, host: &dyn Host, send: Reporter) -> Result<()> {
    let mut survey = Survey::new(scenario, MOST_DOTS, &Meter::unlimited())?;
    drive_reporting(&mut survey, None, host, |survey, _| {
        send(Report::Surveying(survey.share_done()));
        Ok(())
    })?;
    send(Report::Surveyed(survey.finish()?.into()));
    Ok(())
}
