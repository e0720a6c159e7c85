//! `cicada worst`.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use clap::Args;

use super::warn_of_events;
use crate::cli::console::{Progress, warn};
use crate::cli::input::DEFAULT_SEED;
use crate::cli::threads::{cores, thread_count};
use crate::cli::{Failure, Input, numbers};
use crate::error::Result;
use crate::lab::{Ending, Job, Metric, Search, SearchGoal, Shrink, Witness, drive, stop_if};
use crate::model::Keyword;
use crate::scenario::Scenario;

/// The options of `cicada worst`.
#[derive(Args)]
pub struct Options {
    /// What to make large: rounds, or awake for the wake-ups of the busiest node; under a daemon, steps,
    /// moves or rounds
    #[arg(long, value_name = "rounds|awake|steps|moves", value_parser = Metric::from_keyword)]
    metric: Metric,
    /// How long to search; shrinking may take as long again
    #[arg(long, value_name = "S", default_value = "5", value_parser = numbers::seconds, allow_hyphen_values = true)]
    seconds: Duration,
    /// Try this many starts instead, on one thread, for a result that repeats exactly
    #[arg(long, value_name = "N", value_parser = tries, conflicts_with_all = ["seconds", "threads"])]
    tries: Option<u64>,
    /// Also let nodes trade ids
    #[arg(long)]
    ids: bool,
    /// Rank starts by how they stand against their own bound, which may depend on the start
    #[arg(long)]
    against_bound: bool,
    /// Reduce the result to fewer nodes and simpler values
    #[arg(long)]
    shrink: bool,
    /// How many searches to run side by side [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count)]
    threads: Option<usize>,
    #[command(flatten)]
    pub input: Input,
}

fn tries(text: &str) -> Result<u64> {
    numbers::whole(text, 1..=u64::MAX)
}

/// What the searches have found between them.
#[derive(Default)]
struct Findings {
    best: Mutex<Option<Witness>>,
    tries: AtomicU64,
    undecided: AtomicU64,
    /// Set once any search is done.
    over: AtomicBool,
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let source = self.input.open()?;
        // The seed is the search's. It draws the first start only where the input has none.
        let draws_start = match self.input.start.as_deref() {
            Some(start) => start != "clean",
            None => source.is_bare,
        };
        let seed = if draws_start { self.input.seed } else { None };
        let scenario = Input {
            seed,
            ..self.input.clone()
        }
        .checked(source)?
        .scenario;
        warn_of_events(&scenario);
        let findings = self.search(&scenario)?;
        let Some(mut best) = findings
            .best
            .into_inner()
            .unwrap_or_else(PoisonError::into_inner)
        else {
            return Err(Failure::Unfinished(
                "not even the first start ended in time; raise --seconds".into(),
            ));
        };
        if self.shrink {
            best = self.shrunk(best)?;
        }
        let undecided = findings.undecided.into_inner();
        if undecided > 0 {
            warn(format_args!(
                "gave up on {} that ran too long",
                numbers::counted(undecided, "start")
            ));
        }
        let tries = numbers::counted(findings.tries.into_inner(), best.subject());
        let _ = writeln!(io::stderr(), "The worst of {tries} {}.", best.verdict());
        Ok(out.write_all(best.scenario.to_json().as_bytes())?)
    }

    fn aim(&self) -> SearchGoal {
        SearchGoal {
            against_bound: self.against_bound,
            ..SearchGoal::most(self.metric)
        }
    }

    /// Whether the time is up. With `--tries` it never is.
    fn is_late(&self, began: Instant) -> bool {
        self.tries.is_none() && began.elapsed() >= self.seconds
    }

    /// Runs a search on each thread.
    fn search(&self, scenario: &Scenario) -> Result<Findings, Failure> {
        let lanes = if self.tries.is_some() {
            1
        } else {
            self.threads.unwrap_or_else(cores)
        };
        let findings = Findings::default();
        let began = Instant::now();
        thread::scope(|scope| {
            let findings = &findings;
            let mut others = Vec::new();
            for lane in 1..lanes as u64 {
                let search = move || self.lane(scenario, lane, began, findings);
                // With fewer threads than asked for, the search is only slower.
                if let Ok(other) = thread::Builder::new().spawn_scoped(scope, search) {
                    others.push(other);
                }
            }
            let first = self.lane(scenario, 0, began, findings);
            others
                .into_iter()
                .filter_map(|other| other.join().ok())
                .fold(first, Result::and)
        })?;
        Ok(findings)
    }

    /// One thread's search, with a seed of its own. Lane 0 shows the progress.
    fn lane(
        &self,
        scenario: &Scenario,
        lane: u64,
        began: Instant,
        findings: &Findings,
    ) -> Result<()> {
        let aim = self.aim();
        let seed = self
            .input
            .seed
            .unwrap_or(DEFAULT_SEED)
            .wrapping_add(lane << 32);
        let mut search =
            Search::new(scenario, aim, self.ids, seed)?.limited_to(self.tries.unwrap_or(u64::MAX));
        let mut progress = (lane == 0).then(Progress::new);
        let mut counted = 0;
        drive(&mut search, |search| {
            let new_tries = search.tries() - std::mem::replace(&mut counted, search.tries());
            let tries = findings.tries.fetch_add(new_tries, Relaxed) + new_tries;
            let mut best = findings.best.lock().unwrap_or_else(PoisonError::into_inner);
            let score = |witness: &Witness| aim.score(witness);
            if search.best().map(score) > best.as_ref().map(score) {
                *best = search.best().cloned();
            }
            if let Some((progress, best)) = progress.as_mut().zip(best.as_ref()) {
                let bound = best
                    .bounds
                    .limit(self.metric)
                    .map_or("none".into(), |limit| limit.to_string());
                let value = self.metric.count(best.value);
                progress.show(format_args!(
                    "searching: {}, worst {value}, bound {bound}",
                    numbers::counted(tries, "start")
                ));
            }
            if search.is_done() {
                findings.over.store(true, Relaxed);
            }
            stop_if(findings.over.load(Relaxed) || self.is_late(began))
        })?;
        findings.undecided.fetch_add(search.undecided(), Relaxed);
        Ok(())
    }

    /// The simplest start that is as bad, as far as time allows.
    fn shrunk(&self, witness: Witness) -> Result<Witness> {
        if witness.ending == Ending::Budget {
            return Ok(witness);
        }
        let mut shrink = Shrink::new(&witness.scenario, self.aim())?;
        let began = Instant::now();
        let mut progress = Progress::new();
        drive(&mut shrink, |_| {
            progress.show("shrinking");
            stop_if(self.is_late(began))
        })?;
        drop(progress);
        if !shrink.is_done() {
            warn(
                "time ran out while shrinking; to go on, give the result as input, with --tries 1 --shrink",
            );
        }
        Ok(shrink
            .best()
            .filter(|best| best.ending != Ending::Budget)
            .cloned()
            .unwrap_or(witness))
    }
}
