//! INPUT, and the options that every command may lay over it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::console::warn;
use super::source::{self, Source};
use super::{numbers, program};
use crate::algorithms::{AlgorithmSpec, CATALOG, Named, Runner};
use crate::engine::{DEFAULT_BUDGET, PreparedScenario};
use crate::error::{Result, bail};
use crate::formats::read::{Format, ReadOptions};
use crate::generate::radio;
use crate::language::Program;
use crate::link::Target;
use crate::meter::Meter;
use crate::model::{Daemon, Keyword, Value};
use crate::scenario::{Scenario, Start};

pub const DEFAULT_SEED: u64 = 1;

/// What to run: a source, and changes to its scenario.
#[derive(Args, Clone, Default)]
pub struct Input {
    /// A scenario or graph file, - for standard input, a link in quotes, example:NAME, lesson:NAME, exercise:NAME,
    /// or a recipe such as grid:100 or gnp:n=50,p=0.1,ids=shuffled
    #[arg(required = true)]
    pub input: Option<PathBuf>,
    /// The algorithm [default: the scenario's, or coloring]
    #[arg(long, value_name = "NAME", help_heading = HEADING, value_parser = algorithm_names())]
    pub algorithm: Option<String>,
    /// The algorithm, if a command has chosen it by options of its own.
    #[arg(skip)]
    pub chosen: Option<AlgorithmSpec>,
    /// The base of classic or of a transformer
    #[arg(long, value_name = "NAME", help_heading = HEADING, value_parser = base_names())]
    pub base: Option<String>,
    /// A .cicada file. One that sleeps is the algorithm; any other is the base of --algorithm [default: classic]
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub program: Option<PathBuf>,
    /// Who picks the nodes that move in a classic run [default: the scenario's, the program's, or distributed]
    #[arg(long, value_name = "KIND", help_heading = HEADING, value_parser = PossibleValuesParser::new(Daemon::keywords()))]
    pub daemon: Option<String>,
    /// The state of round 0 [default: the scenario's, or random]
    #[arg(long, value_name = "KIND", help_heading = HEADING, value_parser = Start::NAMES)]
    pub start: Option<String>,
    /// The seed of all that is random [default: the scenario's, or 1]
    #[arg(long, value_name = "N", help_heading = HEADING, value_parser = numbers::any)]
    pub seed: Option<u64>,
    /// Pin M, delta, SP, D, T or a program's own, as in SP=4; may be repeated
    #[arg(long = "param", value_name = "NAME=N", help_heading = HEADING, value_parser = pin)]
    pub params: Vec<(String, String)>,
    /// Draw the program's inputs from the seed, such that its assumptions hold if they can
    #[arg(long, help_heading = HEADING)]
    pub random_inputs: bool,
    /// Which run of a comparison or a lesson, from 1
    #[arg(long, value_name = "N", help_heading = HEADING)]
    pub part: Option<usize>,
    /// How to read a graph file [default: as its content shows]
    #[arg(long, value_name = "FORMAT", help_heading = FILE_HEADING, value_parser = PossibleValuesParser::new(Format::keywords()))]
    pub from: Option<String>,
    /// The two columns of a table that hold an edge's ends, or x and y: by name, or counted from 1
    #[arg(long, value_name = "A,B", help_heading = FILE_HEADING, value_parser = two_columns)]
    pub columns: Option<Columns>,
    /// Join the nodes that are within this distance, in meters on a map [default: the smallest that connects a table
    /// of positions]
    #[arg(long, value_name = "R", help_heading = FILE_HEADING, value_parser = range)]
    pub range: Option<f64>,
    /// What `--program` holds. It may be a pipe, which can be read only once.
    #[arg(skip)]
    pub compiled: OnceLock<Result<Arc<Program>>>,
}

/// The value of `--columns`.
#[derive(Clone)]
pub struct Columns([String; 2]);

fn two_columns(text: &str) -> Result<Columns> {
    match text.split(',').map(str::trim).collect::<Vec<_>>()[..] {
        [first, second] if !first.is_empty() && !second.is_empty() => {
            Ok(Columns([first.into(), second.into()]))
        }
        _ => bail!("give two columns with a comma between, as in 2,3 or source,target"),
    }
}

fn range(text: &str) -> Result<f64> {
    match text.parse() {
        Ok(range) => radio::check_range(range),
        Err(_) => bail!("{text:?} is not a number"),
    }
}

const HEADING: &str = "Scenario";
const FILE_HEADING: &str = "Graph files and sensors";
/// The network of a command that needs none.
const STAND_IN: &str = "path:1";

fn algorithm_names() -> PossibleValuesParser {
    let built_in = AlgorithmSpec::algorithms().map(|spec| spec.algorithm);
    PossibleValuesParser::new(built_in.chain([Named::PROGRAM]).map(|it| it.name))
}

fn base_names() -> PossibleValuesParser {
    let transformer = AlgorithmSpec::algorithms().find(|spec| spec.base.is_some());
    PossibleValuesParser::new(
        transformer
            .into_iter()
            .flat_map(AlgorithmSpec::bases)
            .map(|(base, _)| base.name)
            .chain([Named::PROGRAM.name]),
    )
}

/// Splits the `NAME=N` of `--param`. What is allowed depends on the algorithm.
fn pin(text: &str) -> Result<(String, String)> {
    let (name, value) = text.split_once('=').unwrap_or((text, ""));
    Ok((name.into(), value.into()))
}

/// A parameter of this algorithm, in any case unless that is ambiguous, and its value.
fn checked_pin(algorithm: &AlgorithmSpec, key: &str, value: &str) -> Result<(String, Value)> {
    let names = algorithm.pinnable();
    let exact = names.iter().find(|name| **name == key);
    let name = exact.or(names.iter().find(|name| name.eq_ignore_ascii_case(key)));
    let Some((name, range)) = name.and_then(|name| Some((name, algorithm.pin_range(name)?))) else {
        bail!(
            "--param: {key:?} is not a parameter; allowed: {}",
            names.join(", ")
        );
    };
    let value = crate::numbers::signed(value, range)
        .map_err(|error| error.at(format_args!("--param {name}")))?;
    Ok((name.to_string(), value))
}

impl Input {
    /// The scenario with the options laid over it, once it is checked against the model.
    pub fn checked(&self, source: Source) -> Result<PreparedScenario> {
        self.prepare(source, &Meter::with_budget(DEFAULT_BUDGET))
    }

    /// What this argument names, for its network of round 0 and its values of this algorithm's inputs.
    pub fn network_of(argument: &Path, algorithm: Option<AlgorithmSpec>) -> Result<Scenario> {
        let input = Self {
            input: Some(argument.into()),
            chosen: algorithm,
            ..Self::default()
        };
        input.scenario(input.open()?)
    }

    pub fn open(&self) -> Result<Source> {
        // A wrong choice of algorithm is reported once the input has been read.
        let algorithm = self.chosen_algorithm(&CATALOG[0]);
        let inputs = algorithm.into_iter().flat_map(|it| it.inputs());
        let options = ReadOptions {
            format: self.from.as_deref().map(Format::from_keyword).transpose()?,
            columns: self.columns.clone().map(|it| it.0),
            has_header: None,
            range: self.range,
            inputs: inputs.map(|it| it.name().into()).collect(),
            keeps_other_values: false,
        };
        let source = source::open(
            self.input.as_deref().unwrap_or(Path::new(STAND_IN)),
            &options,
            CATALOG[0].clone(),
            self.seed.unwrap_or(DEFAULT_SEED),
        )?;
        if !source.is_graph_file && (self.from.is_some() || self.columns.is_some()) {
            bail!(
                "--from and --columns are for a graph file, and {} is none",
                source.name
            );
        }
        Ok(source)
    }

    /// Whether it says what to run, for a command that needs no network.
    pub fn names_rules(&self) -> bool {
        let is_named = self.algorithm.is_some() || self.base.is_some();
        is_named || self.program.is_some() || self.input.is_some()
    }

    /// Whether any option is given.
    pub fn has_options(&self) -> bool {
        let named = self.algorithm.is_some() || self.base.is_some() || self.start.is_some();
        named
            || self.program.is_some()
            || self.daemon.is_some()
            || self.seed.is_some()
            || self.random_inputs
            || self.part.is_some()
            || self.range.is_some()
            || !self.params.is_empty()
    }

    /// The scenario of `source` with the options laid over it, not yet checked against its network.
    pub fn scenario(&self, source: Source) -> Result<Scenario> {
        let mut scenario = self.choose_part(source.target)?;
        if let Some(range) = self.range.filter(|&range| scenario.range != Some(range)) {
            scenario = scenario
                .wired_within(range)
                .map_err(|error| error.at("--range"))?;
        }
        self.set_start(&mut scenario)?;
        self.set_algorithm(&mut scenario)?;
        self.set_daemon(&mut scenario)?;
        self.set_seed(&mut scenario, source.is_bare)?;
        if scenario.draft.is_some() {
            warn("the scenario's latest text has a mistake, so this is its last working program");
        }
        let pins = self.pins(&scenario.algorithm)?;
        scenario.pins.extend(pins);
        self.set_inputs(&mut scenario, &source.name)?;
        Ok(scenario)
    }

    fn pins(&self, algorithm: &AlgorithmSpec) -> Result<Vec<(String, Value)>> {
        let pins = self.params.iter();
        pins.map(|(key, value)| checked_pin(algorithm, key, value))
            .collect()
    }

    /// Lays the options over `source`, and warns of those that have no effect.
    pub fn prepare(&self, source: Source, meter: &Meter) -> Result<PreparedScenario> {
        let (name, is_graph_file) = (source.name.clone(), source.is_graph_file);
        let scenario = self.scenario(source)?;
        let prepared = PreparedScenario::new(&scenario, meter).map_err(|error| error.at(name))?;
        if is_graph_file {
            prepared.missing_inputs().iter().for_each(warn);
        }
        for (key, value) in self.pins(&scenario.algorithm)? {
            let is_unreported = key == "D" && scenario.algorithm.needs().diameter;
            match prepared.description().params.value(&key) {
                None if is_unreported => {}
                None => warn(format_args!(
                    "--param {key}={value} has no effect: this algorithm has no {key}"
                )),
                Some(used) if used != value => {
                    warn(format_args!("--param {key}={value} gives way to {used}"));
                }
                Some(_) => {}
            }
        }
        Ok(prepared)
    }

    fn choose_part(&self, target: Target) -> Result<Scenario> {
        let mut parts = source::scenarios(target)?;
        match (self.part, parts.len()) {
            (None, 1) => Ok(parts.swap_remove(0)),
            (Some(part), count) if (1..=count).contains(&part) => Ok(parts.swap_remove(part - 1)),
            (_, count) => {
                let runs = numbers::counted(count as u64, "run");
                bail!("the input holds {runs}; choose one with --part, from 1 to {count}")
            }
        }
    }

    /// Fills the inputs from the columns of their names, or at random if that is asked for.
    fn set_inputs(&self, scenario: &mut Scenario, name: &str) -> Result<()> {
        if self.random_inputs {
            if scenario.algorithm.inputs().is_empty() {
                bail!(
                    "--random-inputs does not apply: {} has no inputs",
                    scenario.algorithm.title()
                );
            }
            *scenario = scenario.with_random_inputs(None, self.seed.unwrap_or(DEFAULT_SEED));
        }
        scenario
            .require_fitting_inputs()
            .map_err(|error| error.at(name))
    }

    fn set_start(&self, scenario: &mut Scenario) -> Result<()> {
        let seed = self.seed.or(scenario.start.seed()).unwrap_or(DEFAULT_SEED);
        match &self.start {
            Some(name) => *scenario = scenario.with_start(Start::from_name(name, seed)?),
            None => scenario.start = Start::from_name(scenario.start.name(), seed)?,
        }
        Ok(())
    }

    /// Choices that another daemon made go with it.
    fn set_daemon(&self, scenario: &mut Scenario) -> Result<()> {
        let Some(daemon) = self
            .daemon
            .as_deref()
            .map(Daemon::from_keyword)
            .transpose()?
        else {
            return Ok(());
        };
        if !scenario.algorithm.is_classic() {
            let advice = match scenario.algorithm.under(Runner::Classic) {
                Some(_) => "use --algorithm classic to run its rules under one",
                None if scenario.algorithm.program().is_some() => {
                    "leave it out, or write the program as rules"
                }
                None => "leave it out, or run other rules with --algorithm classic --base NAME",
            };
            bail!(
                "--daemon does not apply: the nodes of {} sleep, and have no daemon; {advice}",
                scenario.algorithm.title()
            );
        }
        if scenario.daemon() != Some(daemon) {
            if !scenario.schedule.choices().cues().is_empty() {
                warn("leaving out the choices that the scenario's own daemon made");
            }
            scenario.schedule = scenario.schedule.without_daemon();
        }
        scenario.schedule.kind = Some(daemon);
        Ok(())
    }

    /// Gives a daemon or a program that draws its seed, and objects to a seed that nothing uses.
    fn set_seed(&self, scenario: &mut Scenario, is_bare: bool) -> Result<()> {
        if scenario.algorithm.draws() || scenario.algorithm.is_classic() {
            scenario.seed = self.seed.or(scenario.seed);
        } else if self.seed.is_some() && scenario.start == Start::Clean && !self.random_inputs {
            if self.start.is_none() && !is_bare {
                bail!(
                    "--seed does not apply: this scenario's start is not random; add --start \
                     random"
                );
            }
            warn("--seed has no effect on a clean start");
        }
        Ok(())
    }

    /// The algorithm that the options ask for, in place of `old`.
    fn chosen_algorithm(&self, old: &AlgorithmSpec) -> Result<AlgorithmSpec> {
        if let Some(chosen) = &self.chosen {
            return Ok(chosen.clone());
        }
        let (name, base) = (self.algorithm.as_deref(), self.base.as_deref());
        let Some(path) = &self.program else {
            let usual = match (base, old.base) {
                (Some(_), None) => Runner::Classic.named(),
                _ => old.algorithm,
            };
            let name = name.unwrap_or(usual.name);
            let takes_base = AlgorithmSpec::find(name, None).is_ok_and(|spec| spec.base.is_some());
            let kept_base = old.base.filter(|_| takes_base).map(|base| base.name);
            return AlgorithmSpec::find_with(name, base.or(kept_base), old.program());
        };
        let program = self.compiled.get_or_init(|| program::read(path)).clone()?;
        let usual = AlgorithmSpec::of_program(program.clone(), Some(old));
        let name = name.unwrap_or(usual.algorithm.name);
        let own_base = (name != Named::PROGRAM.name).then_some(Named::PROGRAM.name);
        if base.is_some() && base != own_base {
            bail!("--base and --program both name the rules; leave one out");
        }
        AlgorithmSpec::find_with(name, own_base, Some(&program))
    }

    /// Refuses to switch if the scenario holds states that the new algorithm cannot read.
    fn set_algorithm(&self, scenario: &mut Scenario) -> Result<()> {
        let old = scenario.algorithm.clone();
        scenario.algorithm = self.chosen_algorithm(&old)?;
        if scenario.algorithm == old {
            return Ok(());
        }
        scenario.draft = None;
        if !scenario.algorithm.is_classic() {
            scenario.schedule = scenario.schedule.without_daemon();
        }
        for name in old.pinnable() {
            if scenario.algorithm.pin_range(name).is_none() {
                scenario.pins.set_value(name.to_owned(), None);
            }
        }
        let layout = |spec: &AlgorithmSpec| {
            let schema = spec.schema();
            let names = schema
                .columns()
                .map(|it| (it.name.clone(), it.domain.clone()));
            (names.collect::<Vec<_>>(), schema.arrays)
        };
        let is_same_base = old.base.is_some() && old.base == scenario.algorithm.base;
        if (self.program.is_some() || is_same_base) && layout(&old) == layout(&scenario.algorithm) {
            if scenario.algorithm.is_classic() {
                scenario.forget_clocks();
            }
            return Ok(());
        }
        let refusal = format!(
            "cannot switch from {} to {}",
            old.title(),
            scenario.algorithm.title()
        );
        if scenario
            .events
            .iter()
            .filter_map(|event| event.action.patch())
            .any(|patch| !patch.is_empty())
        {
            bail!(
                "{refusal}: the scenario's events set the state of nodes; take them out of the \
                 file first"
            );
        }
        if !scenario.initial.is_empty() {
            bail!("{refusal}: the scenario gives its nodes a state; replace it with --start");
        }
        Ok(())
    }
}
