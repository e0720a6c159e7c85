//! INPUT, and the options that every command may lay over it.

use std::path::PathBuf;

use clap::Args;
use clap::builder::PossibleValuesParser;

use super::console::warn;
use super::numbers;
use super::source::{self, Source};
use crate::algorithms::{CATALOG, Entry};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::link::Target;
use crate::model::Param;
use crate::scenario::{Scenario, Start};

pub const DEFAULT_SEED: u64 = 1;

/// What to run: a source, and changes to its scenario.
#[derive(Args, Clone)]
pub struct Input {
    /// A scenario or graph file, - for standard input, a link in quotes, example:NAME, lesson:NAME, or a recipe
    /// such as grid:100 or gnp:n=50,p=0.1,ids=shuffled
    pub input: PathBuf,
    /// The algorithm [default: the scenario's, or coloring]
    #[arg(long, value_name = "NAME", help_heading = HEADING, value_parser = algorithm_names())]
    pub algorithm: Option<String>,
    /// A transformer's base algorithm
    #[arg(long, value_name = "NAME", help_heading = HEADING, value_parser = base_names())]
    pub base: Option<String>,
    /// The state of round 0 [default: the scenario's, or random]
    #[arg(long, value_name = "KIND", help_heading = HEADING, value_parser = Start::NAMES)]
    pub start: Option<String>,
    /// The seed of all that is random [default: the scenario's, or 1]
    #[arg(long, value_name = "N", help_heading = HEADING, value_parser = numbers::any)]
    pub seed: Option<u64>,
    /// Pin M, delta, SP, D or T, as in SP=4; may be repeated
    #[arg(long = "param", value_name = "NAME=N", help_heading = HEADING, value_parser = pin)]
    pub params: Vec<(Param, u64)>,
    /// Which run of a comparison or a lesson, from 1
    #[arg(long, value_name = "N", help_heading = HEADING)]
    pub part: Option<usize>,
}

const HEADING: &str = "Scenario";

fn algorithm_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Entry::algorithms().map(|entry| entry.algorithm.name))
}

fn base_names() -> PossibleValuesParser {
    let transformer = Entry::algorithms().find(|entry| entry.base.is_some());
    PossibleValuesParser::new(
        transformer
            .into_iter()
            .flat_map(Entry::bases)
            .map(|(base, _)| base.name),
    )
}

/// Reads the `NAME=N` of `--param`.
fn pin(text: &str) -> Result<(Param, u64)> {
    let (key, value) = text.split_once('=').unwrap_or((text, ""));
    match Param::ALL
        .into_iter()
        .find(|param| param.key().eq_ignore_ascii_case(key))
    {
        Some(param) => Ok((param, numbers::whole(value, param.range())?)),
        None => bail!(
            "{key:?} is not a parameter; allowed: {}",
            Param::KEYS.join(", ")
        ),
    }
}

impl Input {
    /// The scenario with the options laid over it, checked, at round 0. The file's text is freed by then.
    pub fn run(&self) -> Result<Run> {
        self.prepare(self.open()?)
    }

    pub fn open(&self) -> Result<Source> {
        source::open(&self.input, CATALOG[0], self.seed.unwrap_or(DEFAULT_SEED))
    }

    /// Whether any option is given.
    pub fn has_options(&self) -> bool {
        let named = self.algorithm.is_some() || self.base.is_some() || self.start.is_some();
        named || self.seed.is_some() || self.part.is_some() || !self.params.is_empty()
    }

    /// Lays the options over `source`, and warns of those that have no effect.
    pub fn prepare(&self, source: Source) -> Result<Run> {
        let mut scenario = self.choose_part(source.target)?;
        self.set_start(&mut scenario, source.is_bare)?;
        self.set_algorithm(&mut scenario)?;
        for &(param, value) in &self.params {
            scenario.pins.set(param, Some(value));
        }
        let run = Run::new(&scenario).map_err(|error| error.at(&source.name))?;
        for &(param, value) in &self.params {
            let key = param.key();
            match run.description().params.get(param) {
                None => warn(format_args!(
                    "--param {key}={value} has no effect: this algorithm has no {key}"
                )),
                Some(used) if used != value => {
                    warn(format_args!("--param {key}={value} gives way to {used}"));
                }
                Some(_) => {}
            }
        }
        Ok(run)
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

    fn set_start(&self, scenario: &mut Scenario, is_bare: bool) -> Result<()> {
        let seed = self.seed.or(scenario.start.seed()).unwrap_or(DEFAULT_SEED);
        match &self.start {
            Some(name) => *scenario = scenario.with_start(Start::from_name(name, seed)?),
            None => scenario.start = Start::from_name(scenario.start.name(), seed)?,
        }
        if self.seed.is_some() && scenario.start == Start::Clean {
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

    /// Refuses to switch if the scenario holds states, which only its own algorithm can read.
    fn set_algorithm(&self, scenario: &mut Scenario) -> Result<()> {
        let old = scenario.algorithm;
        let name = self.algorithm.as_deref().unwrap_or(old.algorithm.name);
        let kept_base = Entry::find(name, None)?
            .base
            .and(old.base)
            .map(|base| base.name);
        scenario.algorithm = Entry::find(name, self.base.as_deref().or(kept_base))?;
        if scenario.algorithm == old {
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
