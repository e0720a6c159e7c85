//! A sweep in the page: its settings, its rows as the workers finish them, and how they are shown.

use std::rc::Rc;

use super::job_context::JobContext;
use crate::algorithms::AlgorithmSpec;
use crate::app::jobs::{JobId, JobRequest, Report};
use crate::app::workers::WorkerPool;
use crate::error::{Result, bail};
use crate::generate::Family;
use crate::lab::{Axis, Exact, Misfits, PRESETS, Plot, Preset, Summary, Sweep, SweepRow};
use crate::link::{self, Target};
use crate::model::{Daemon, Keyword};
use crate::numbers::{grouped, in_ascii, whole};
use crate::scenario::Scenario;

/// The page sums all rows up again as more arrive, which must take less than a frame or two.
const MOST_RUNS: u64 = 100_000;

/// From the Sweep tab. A change of a setting runs the sweep again.
#[derive(Clone, Debug, PartialEq)]
pub enum SweepCommand {
    ChoosePreset(Preset),
    /// Starts over with the rules of the Explore screen.
    SweepOwn,
    /// A key of the sweep's text, and its value as typed.
    Set(&'static str, String),
    SetFamily(Family),
    /// Runs on the network of the Explore screen.
    UseOwnNetwork,
    /// Without any, it takes samples.
    SetExact(Option<Exact>),
    /// Later edits of the program then stand beside it.
    KeepProgram,
    Vary(Axis),
    /// Replaces, adds or removes the algorithm at this index.
    SetAlgorithm(usize, Option<AlgorithmSpec>),
    IncludeStart(&'static str, bool),
    IncludeDaemon(Daemon, bool),
    /// Cancels it, or runs it again.
    Toggle,
    Replot(Plot),
    ShowAsTable(bool),
    OpenRun(u64),
    ExportCsv,
    ExportSvg,
}

/// A sweep, and its results so far.
pub struct SweepRun {
    sweep: Sweep,
    preset: Option<Preset>,
    link: Option<String>,
    plot: Plot,
    as_table: bool,
    workers: WorkerPool,
    /// In order of arrival.
    rows: Vec<SweepRow>,
    /// Of the cost across, for a trade-off, and of the plot's own quantity.
    summaries: [Rc<[Summary]>; 2],
    misfits: Misfits,
}

impl SweepRun {
    /// Without a `plot`, a preset gets its own.
    fn start(
        sweep: Sweep,
        plot: Option<Plot>,
        as_table: bool,
        context: &JobContext,
    ) -> Result<Self> {
        if sweep.runs() > MOST_RUNS {
            bail!(
                "it has {} runs, and the page takes {}; the cicada command takes more",
                grouped(sweep.runs()),
                grouped(MOST_RUNS)
            );
        }
        let is_it = |preset: &Preset| {
            preset
                .sweep()
                .is_ok_and(|it| it.to_string() == sweep.to_string())
        };
        let preset = PRESETS.iter().copied().find(is_it);
        let shards = context.workers.min(sweep.runs() as u32);
        let jobs = (1..=shards).map(|shard| JobRequest::Sweep {
            sweep: sweep.to_string(),
            shard,
            shards,
        });
        let quantities = sweep.quantities();
        let mut plot = plot
            .or(preset.map(|it| it.plot))
            .unwrap_or(Plot::of(quantities[0]));
        if !quantities.contains(&plot.quantity) {
            plot.quantity = quantities[0];
        }
        plot.against
            .take_if(|it| !quantities.contains(it) || *it == plot.quantity);
        Ok(Self {
            workers: WorkerPool::spawn(jobs, &context.outbox),
            link: Some(link::encode(&Target::Sweep(sweep.to_string()))),
            plot,
            sweep,
            preset,
            as_table,
            rows: Vec::new(),
            summaries: Default::default(),
            misfits: Misfits::default(),
        })
    }

    /// A sweep of the scenario's rules, which nobody has set up yet.
    pub(super) fn of(scenario: &Scenario, context: &JobContext) -> Result<Self> {
        Ok(Self {
            link: None,
            ..Self::start(Sweep::of(scenario)?, None, false, context)?
        })
    }

    /// Takes along a change of the Explore screen's rules. A sweep that the user has set up for
    /// another algorithm stays as it is. So does any, on an error.
    pub(super) fn follow(
        &mut self,
        before: &Scenario,
        now: &Scenario,
        context: &JobContext,
    ) -> Result<()> {
        let is_set_up = self.link.is_some();
        match self.sweep.following(before, now).transpose()? {
            // It has networks of its own, so most edits leave its results true.
            Some(sweep) if sweep.to_string() == self.sweep.to_string() => self.sweep = sweep,
            Some(sweep) => {
                self.run(sweep, context)?;
                self.link.take_if(|_| !is_set_up);
            }
            None if !is_set_up => *self = Self::of(now, context)?,
            None => {
                let is_free = self.sweep.program().is_none();
                if let Some(program) = now.algorithm.program().filter(|_| is_free) {
                    self.sweep = self.sweep.knowing(program);
                }
            }
        }
        Ok(())
    }

    pub(super) fn linked(
        sweep: Sweep,
        link: &str,
        previous: Option<&Self>,
        context: &JobContext,
    ) -> Result<Self> {
        let as_table = previous.is_some_and(|it| it.as_table);
        Ok(Self {
            link: Some(link.into()),
            ..Self::start(sweep, None, as_table, context)?
        })
    }

    pub fn sweep(&self) -> &Sweep {
        &self.sweep
    }

    pub fn preset(&self) -> Option<Preset> {
        self.preset
    }

    pub fn plot(&self) -> Plot {
        self.plot
    }

    pub fn is_table(&self) -> bool {
        self.as_table
    }

    pub fn is_working(&self) -> bool {
        self.workers.is_working()
    }

    pub fn rows(&self) -> &[SweepRow] {
        &self.rows
    }

    pub fn misfits(&self) -> &Misfits {
        &self.misfits
    }

    /// A new list whenever the rows or the quantity change.
    pub fn summaries(&self) -> &Rc<[Summary]> {
        &self.summaries[1]
    }

    /// The same for the other cost of a trade-off. Without one, it is empty.
    pub fn summaries_across(&self) -> &Rc<[Summary]> {
        &self.summaries[0]
    }

    pub(super) fn link(&self) -> Option<&str> {
        self.link.as_deref()
    }

    pub(super) fn target(&self) -> Target {
        Target::Sweep(self.sweep.to_string())
    }

    /// Gives a run to open, if the command asks for one. On an error nothing changes.
    pub(super) fn apply(
        &mut self,
        command: SweepCommand,
        explored: &Scenario,
        context: &JobContext,
    ) -> Result<Option<Scenario>> {
        let sweep = &self.sweep;
        match command {
            SweepCommand::ChoosePreset(preset) => {
                let mut chosen = preset.sweep()?;
                if let Some(program) = sweep.known_program() {
                    chosen = chosen.knowing(program);
                }
                *self = Self::start(chosen, Some(preset.plot), self.as_table, context)?;
            }
            SweepCommand::SweepOwn => {
                *self = Self::start(Sweep::of(explored)?, None, self.as_table, context)?;
            }
            SweepCommand::Set(key, typed) => {
                self.run(sweep.with(&[(key, &setting(key, &typed))])?, context)?;
            }
            SweepCommand::SetFamily(family) => self.run(sweep.on_family(family)?, context)?,
            SweepCommand::UseOwnNetwork => self.run(sweep.on_network_of(explored)?, context)?,
            SweepCommand::SetExact(exact) => self.run(sweep.by_method(exact)?, context)?,
            SweepCommand::KeepProgram => {
                let kept = sweep.program().map(|it| sweep.keeping(it));
                self.run(kept.unwrap_or(sweep.clone()), context)?;
            }
            SweepCommand::Vary(axis) => self.run(sweep.varying(axis)?, context)?,
            SweepCommand::SetAlgorithm(index, spec) => {
                self.run(with_algorithm(sweep, index, spec)?, context)?
            }
            SweepCommand::IncludeStart(name, on) => {
                self.run(with_start(sweep, name, on)?, context)?
            }
            SweepCommand::IncludeDaemon(daemon, on) => {
                self.run(with_daemon(sweep, daemon, on)?, context)?
            }
            SweepCommand::Toggle => {
                if !self.workers.cancel() {
                    self.run(self.sweep.clone(), context)?;
                }
            }
            SweepCommand::Replot(plot) => {
                // Choosing the cost that is across swaps the two.
                let is_doubled = plot.against == Some(plot.quantity);
                let against = if is_doubled {
                    Some(self.plot.quantity)
                } else {
                    plot.against
                };
                self.plot = Plot { against, ..plot };
                self.sum_up();
            }
            SweepCommand::ShowAsTable(on) => self.as_table = on,
            SweepCommand::OpenRun(index) => {
                let row = self.rows.iter().find(|row| row.index == index);
                return row
                    .map(|row| sweep.scenario(row, self.plot.quantity))
                    .transpose();
            }
            SweepCommand::ExportCsv => {
                let mut rows = self.rows.clone();
                rows.sort_by_key(|row| row.index);
                context
                    .outbox
                    .download(self.file_name("csv"), "text/csv", sweep.csv(&rows));
            }
            SweepCommand::ExportSvg => {
                let svg = self.plot.svg(sweep, &self.rows);
                context
                    .outbox
                    .download(self.file_name("svg"), "image/svg+xml", svg);
            }
        }
        Ok(None)
    }

    fn run(&mut self, sweep: Sweep, context: &JobContext) -> Result<()> {
        *self = Self::start(sweep, Some(self.plot), self.as_table, context)?;
        Ok(())
    }

    fn file_name(&self, extension: &str) -> String {
        let name = self.preset.map_or(self.sweep.axis().name(), |it| it.name);
        format!("sweep-{name}.{extension}")
    }

    fn sum_up(&mut self) {
        let of = |quantity| self.sweep.summaries(&self.rows, quantity).into();
        self.summaries = [
            self.plot.against.map(of).unwrap_or_default(),
            of(self.plot.quantity),
        ];
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        self.workers.owns(job)
    }

    pub(super) fn hear(&mut self, job: JobId, report: Result<Report>) -> Result<()> {
        if let Report::Rows(rows) = self.workers.note(job, report)? {
            rows.iter().for_each(|row| self.misfits.add(row));
            self.rows.extend(rows);
            self.sum_up();
        }
        Ok(())
    }
}

/// What was typed, as the sweep's text has it. A single number may be written as in any other field.
fn setting(key: &str, typed: &str) -> String {
    match whole(typed, 0..=u64::MAX) {
        Ok(number) if !matches!(key, "values" | "option") => number.to_string(),
        _ => in_ascii(typed).trim().into(),
    }
}

fn with_algorithm(sweep: &Sweep, index: usize, spec: Option<AlgorithmSpec>) -> Result<Sweep> {
    let mut algorithms = sweep.algorithms().to_vec();
    let replaced = index.min(algorithms.len())..(index + 1).min(algorithms.len());
    algorithms.splice(replaced, spec);
    sweep.of_algorithms(&algorithms)
}

fn with_start(sweep: &Sweep, name: &str, included: bool) -> Result<Sweep> {
    let chosen = sweep.get("starts").unwrap_or_default();
    let mut starts: Vec<&str> = chosen.split(',').filter(|&it| it != name).collect();
    if included {
        starts.push(name);
    }
    if starts.is_empty() {
        bail!("a sweep needs at least one kind of start");
    }
    sweep.with(&[("starts", &starts.join(","))])
}

fn with_daemon(sweep: &Sweep, daemon: Daemon, included: bool) -> Result<Sweep> {
    let chosen = sweep.daemons();
    let is_wanted = |it: &Daemon| {
        if *it == daemon {
            included
        } else {
            chosen.contains(it)
        }
    };
    let wanted = Daemon::ALL.iter().filter(|(_, it)| is_wanted(it));
    let words: Vec<&str> = wanted.map(|&(word, _)| word).collect();
    if words.is_empty() {
        bail!("a classic algorithm needs at least one daemon");
    }
    sweep.with(&[("daemons", &words.join(","))])
}
