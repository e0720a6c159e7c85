//! `cicada sweep`.

use std::fs::File;
use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::{shard, table};
use crate::algorithms::{AlgorithmSpec, Runner};
use crate::cli::console::{Progress, warn};
use crate::cli::threads::{self, thread_count};
use crate::cli::{Failure, Input, program};
use crate::error::{Error, Result, bail};
use crate::lab::{Ending, Misfits, PRESETS, Plot, Preset, Quantity, Shard, Sweep, SweepRow};
use crate::language::Program;
use crate::link::{self, Target};
use crate::model::Param;
use crate::numbers::counted;

const SETTINGS: &str = "Settings, laid over the sweep or preset";
const OUTPUT: &str = "Output";

/// The options of `cicada sweep`.
#[derive(Args)]
pub struct Options {
    /// A sweep's link, or its text, as in 'algorithms=mis;graph=grid;values=16,64'
    #[arg(conflicts_with = "preset")]
    sweep: Option<String>,
    /// A ready-made sweep
    #[arg(long, value_name = "NAME", value_parser = preset_names())]
    preset: Option<String>,
    /// A .cicada file, to run by itself or as the base of --algorithm. In a list, it is called program; any further ones are program2, program3, …
    #[arg(long, value_name = "FILE")]
    pub program: Vec<PathBuf>,
    /// Run on this network, and not on generated ones: a file, a link or example:NAME
    #[arg(long, value_name = "INPUT", conflicts_with_all = ["graph", "n", "option", "ids"])]
    network: Option<PathBuf>,
    /// How many runs to do at once [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count)]
    threads: Option<usize>,
    /// Do only the i-th of n shares, counting from 1; sort -nu merges the outputs
    #[arg(long, value_name = "i/n", value_parser = shard)]
    shard: Option<Shard>,
    #[command(flatten)]
    settings: Settings,
    /// Print the sweep's link, and run nothing
    #[arg(long, help_heading = OUTPUT, conflicts_with_all = ["open", "table", "svg", "shard"])]
    link: bool,
    /// Print the scenario of the run with this number instead
    #[arg(long, value_name = "RUN", help_heading = OUTPUT, conflicts_with_all = ["table", "svg", "shard"])]
    open: Option<u64>,
    /// Print each series' worst results at the last value as a Markdown table instead; by default, of the paper's presets
    #[arg(long, help_heading = OUTPUT, conflicts_with_all = ["svg", "shard"])]
    table: bool,
    /// Also write a chart
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    svg: Option<PathBuf>,
    /// What the chart shows: rounds, awake, frequency, energy, steps or moves
    #[arg(long, value_name = "WHAT", help_heading = OUTPUT, requires = "svg", value_parser = Quantity::from_name)]
    plot: Option<Quantity>,
    /// Make the chart a trade-off, with this cost across
    #[arg(long, value_name = "WHAT", help_heading = OUTPUT, requires = "svg", value_parser = Quantity::from_name)]
    against: Option<Quantity>,
    /// Chart the mean with its confidence interval, and not the median with the range
    #[arg(long, help_heading = OUTPUT, requires = "svg")]
    mean: bool,
    /// The chart's logarithmic axes
    #[arg(long, value_name = "AXES", help_heading = OUTPUT, requires = "svg", value_parser = ["none", "x", "y", "xy"])]
    log: Option<String>,
}

/// The settings of a sweep as flags. They stay text, since the sweep checks them itself.
#[derive(Args)]
#[command(next_help_heading = SETTINGS)]
struct Settings {
    /// One or more, as in mis,simple:counter [default: coloring]
    #[arg(long, value_name = "NAMES", alias = "algorithms")]
    algorithm: Option<String>,
    /// The base of each algorithm named without one; with no --algorithm, of classic
    #[arg(long, value_name = "NAME")]
    base: Option<String>,
    /// One or more daemons for each classic algorithm, as in central,distributed [default: its own]
    #[arg(long, value_name = "KINDS", alias = "daemons")]
    daemon: Option<String>,
    /// One or more of clean, random and alike [default: random]
    #[arg(long, value_name = "KINDS", alias = "starts")]
    start: Option<String>,
    /// The family of networks [default: ring]
    #[arg(long, value_name = "FAMILY")]
    graph: Option<String>,
    /// The number of nodes, unless it is varied [default: 32]
    #[arg(long, value_name = "N")]
    n: Option<String>,
    /// The family's own number, such as its degree or p
    #[arg(long, value_name = "X")]
    option: Option<String>,
    /// ascending, shuffled or sparse [default: shuffled]
    #[arg(long, value_name = "ORDER")]
    ids: Option<String>,
    /// n, delta, M, SP, faults, option, a program's own parameter, or nothing [default: n]
    #[arg(long, value_name = "WHAT")]
    vary: Option<String>,
    /// Rising numbers and ranges, as in 1,2..5,10..50+10 [default: 8..128x2]
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    values: Option<String>,
    /// Pin M, delta, SP, D, T or a program's own, as in SP=4; may be repeated
    #[arg(long = "param", value_name = "NAME=N")]
    params: Vec<String>,
    /// Corrupt this many nodes after convergence, and measure the recovery [default: 0]
    #[arg(long, value_name = "N")]
    faults: Option<String>,
    /// Work out each value from every start, in place of samples: for the worst, or the mean of a program that draws
    #[arg(long, value_name = "worst|mean", conflicts_with_all = ["start", "seeds"])]
    exact: Option<String>,
    /// Runs for each value and series [default: 20]
    #[arg(long, value_name = "N")]
    seeds: Option<String>,
    /// The first seed [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<String>,
    /// Give up a run after this much work [default: 200000000]
    #[arg(long, value_name = "STEPS")]
    budget: Option<String>,
}

fn preset_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        PRESETS
            .iter()
            .map(|preset| PossibleValue::new(preset.name).help(preset.title)),
    )
}

impl Settings {
    /// `sweep`, with the settings that are given.
    fn over(&self, sweep: &Sweep, programs: &[Arc<Program>]) -> Result<Sweep> {
        if self.vary.as_deref().is_some_and(|it| it != "nothing") && self.values.is_none() {
            bail!("--vary: it needs --values too");
        }
        let mut sweep = programs
            .first()
            .map_or(sweep.clone(), |it| sweep.knowing(it));
        for (index, program) in programs.iter().enumerate().skip(1) {
            if programs[..index].contains(program) {
                bail!("--program: two of these have the same text");
            }
            sweep = sweep.keeping(program);
        }
        let own: Vec<_> = programs
            .iter()
            .map(|it| AlgorithmSpec::of_program(it.clone(), None))
            .collect();
        let own_bases: Vec<_> = own.iter().filter(|it| it.base.is_some()).collect();
        let based = |name: &str| match (&self.base, AlgorithmSpec::find(name, None).ok()) {
            (Some(base), _) if !name.contains(':') => format!("{name}:{base}"),
            (None, Some(runner)) if runner.base.is_some() && !own_bases.is_empty() => {
                let programs = own_bases.iter().filter_map(|it| it.program().cloned());
                let under = programs.map(|it| AlgorithmSpec::of_program(it, Some(&runner)));
                sweep.list_of(&under.collect::<Vec<_>>())
            }
            _ => name.into(),
        };
        let algorithms = self
            .algorithm
            .as_deref()
            .or(self.base.as_ref().map(|_| Runner::Classic.named().name))
            .map(|names| names.split(',').map(based).collect::<Vec<_>>().join(","))
            .or((!own.is_empty()).then(|| sweep.list_of(&own)));
        let flags = [
            ("algorithms", &algorithms),
            ("daemons", &self.daemon),
            ("starts", &self.start),
            ("graph", &self.graph),
            ("n", &self.n),
            ("option", &self.option),
            ("ids", &self.ids),
            ("vary", &self.vary),
            ("values", &self.values),
            ("faults", &self.faults),
            ("exact", &self.exact),
            ("seeds", &self.seeds),
            ("seed", &self.seed),
            ("budget", &self.budget),
        ];
        // Another family's option would mean something else.
        let mut settings = Vec::new();
        if self.graph.is_some() {
            settings.extend([("option", ""), ("network", "")]);
        }
        settings.extend(
            flags
                .iter()
                .filter_map(|(key, value)| Some((*key, value.as_deref()?))),
        );
        let mut own_pins = Vec::new();
        for pin in &self.params {
            match pin.split_once('=') {
                Some((key, value)) if Param::KEYS.contains(&key) => settings.push((key, value)),
                Some((key, value)) => own_pins.push(format!("{key}:{value}")),
                None => bail!(
                    "--param: {pin:?} is not NAME=N; the names are {}",
                    Param::KEYS.join(", ")
                ),
            }
        }
        let own_pins = own_pins.join(",");
        if !own_pins.is_empty() {
            settings.push(("params", &own_pins));
        }
        let sweep = sweep.with(&settings)?;
        if let Some(index) = programs.iter().position(|it| !sweep.runs_program(it)) {
            let number = if index == 0 {
                String::new()
            } else {
                (index + 1).to_string()
            };
            bail!(
                "--algorithm: none of these runs the program; add program{number}, or simple:program{number}"
            );
        }
        if self.daemon.is_some() && !sweep.has_daemons() {
            bail!("--daemon: nodes that sleep have no daemon; add classic:BASE to --algorithm");
        }
        Ok(sweep)
    }
}

impl Options {
    pub fn run(self, out: &mut dyn Write) -> Result<(), Failure> {
        let preset = self.preset.as_deref().map(Preset::find).transpose()?;
        let programs = self
            .program
            .iter()
            .map(|it| program::read(it))
            .collect::<Result<Vec<_>>>()?;
        if self.table
            && programs.is_empty()
            && self.network.is_none()
            && preset.is_none()
            && self.sweep.is_none()
            && self.settings.algorithm.is_none()
            && self.settings.base.is_none()
        {
            let sweeps = PRESETS
                .iter()
                .filter(|preset| preset.is_of_tables())
                .map(|preset| self.settings.over(&preset.sweep()?, &[]));
            return self.tabulate(&sweeps.collect::<Result<Vec<_>>>()?, out);
        }
        let mut sweep = match preset {
            Some(preset) => preset.sweep()?,
            None => self.given()?,
        };
        if let Some(input) = &self.network {
            // A wrong setting is reported below.
            let settled = self.settings.over(&sweep, &programs).into_iter();
            let reader = settled
                .flat_map(|it| it.algorithms().to_vec())
                .find(|it| !it.inputs().is_empty());
            sweep = sweep.with_network_of(&Input::network_of(input, reader)?)?;
        }
        let sweep = self.settings.over(&sweep, &programs)?;
        if self.link {
            return Ok(writeln!(
                out,
                "{}",
                link::encode(&Target::Sweep(sweep.to_string()))
            )?);
        }
        match self.open {
            Some(run) => Ok(out.write_all(scenario_of(&sweep, run)?.as_bytes())?),
            None if self.table => self.tabulate(&[sweep], out),
            None => self.print(&sweep, preset, out),
        }
    }

    /// The sweep that the argument names, as a link or as text.
    fn given(&self) -> Result<Sweep> {
        match self.sweep.as_deref() {
            Some(text) if text.contains(link::SWEPT_PROGRAM) => Sweep::parse(text),
            Some(text) if text.contains('#') || link::looks_like_link(text) => {
                match link::decode(text)? {
                    Target::Sweep(text) => {
                        Sweep::parse(&text).map_err(|error| error.at("the link"))
                    }
                    _ => bail!("this link holds no sweep; give it to cicada run"),
                }
            }
            text => Sweep::parse(text.unwrap_or_default()),
        }
    }

    fn tabulate(&self, sweeps: &[Sweep], out: &mut dyn Write) -> Result<(), Failure> {
        let has_daemons = sweeps.iter().any(Sweep::has_daemons);
        writeln!(out, "{}", table::header(has_daemons))?;
        for sweep in sweeps {
            let mut rows = Vec::new();
            self.each_row(sweep, &mut |row| {
                rows.push(row);
                Ok(())
            })?;
            table::write(out, sweep, &rows)?;
        }
        Ok(())
    }

    /// Prints the rows as CSV, and writes the chart if one is asked for.
    fn print(
        &self,
        sweep: &Sweep,
        preset: Option<Preset>,
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        // A chart that cannot be written should fail before the work, not after.
        let create = |path: &PathBuf| {
            File::create(path).map_err(|cause| Error::new(cause.to_string()).at(path.display()))
        };
        let chart = self.svg.as_ref().map(create).transpose()?;
        let mut rows = Vec::new();
        let mut unconverged = 0;
        writeln!(out, "{}", sweep.csv_header())?;
        self.each_row(sweep, &mut |row| {
            writeln!(out, "{}", sweep.csv_line(&row))?;
            unconverged += u64::from(row.measures.ending != Ending::Converged);
            if chart.is_some() {
                rows.push(row);
            }
            Ok(out.flush()?)
        })?;
        if unconverged > 0 {
            warn(format_args!(
                "{unconverged} of the runs did not converge; see the outcome column"
            ));
        }
        let Some(mut chart) = chart else {
            return Ok(());
        };
        let mut plot = preset.map_or(Plot::of(sweep.quantities()[0]), |it| it.plot);
        plot.quantity = self.plot.unwrap_or(plot.quantity);
        plot.against = self.against.or(plot.against);
        plot.shows_mean |= self.mean;
        if let Some(axes) = &self.log {
            plot.log_x = axes.contains('x');
            plot.log_y = axes.contains('y');
        }
        Ok(chart.write_all(plot.svg(sweep, &rows).as_bytes())?)
    }

    /// Hands over each row of the shard as soon as all before it are done.
    fn each_row(
        &self,
        sweep: &Sweep,
        take: &mut dyn FnMut(SweepRow) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let shard = self.shard.unwrap_or(Shard::WHOLE);
        let runs = shard.share_of(sweep.runs());
        let sweep = sweep.clone();
        let mut progress = Progress::new();
        // On one terminal with the rows, this line would be written over them.
        let shows_progress = self.table || !std::io::stdout().is_terminal();
        let mut misfits = Misfits::default();
        threads::in_order(
            runs,
            self.threads,
            move |position| sweep.run(shard.index(position)),
            &mut |row: Result<SweepRow>| take(row.inspect(|it| misfits.add(it))?),
            &mut |done| {
                if shows_progress {
                    progress.show(format_args!("sweeping: {done} of {}", counted(runs, "run")));
                }
            },
        )?;
        drop(progress);
        if let Some(warning) = misfits.warning() {
            warn(warning);
        }
        Ok(())
    }
}

/// The scenario file of a run, counting from 1.
fn scenario_of(sweep: &Sweep, run: u64) -> Result<String> {
    if !(1..=sweep.runs()).contains(&run) {
        bail!(
            "--open: there is no run {run}; allowed: 1 to {}",
            sweep.runs()
        );
    }
    Ok(sweep
        .scenario(&sweep.run(run - 1)?, sweep.quantities()[0])?
        .to_json())
}
