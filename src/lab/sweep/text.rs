//! The text form of a sweep: `key=value` settings joined by `;`, without those at their defaults.
//! A program comes last, and takes the rest of the text.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::axis::{listed_values, read_values};
use super::{Axis, Exact, MAX_RUNS, OwnNetwork, Sweep};
use crate::algorithms::AlgorithmSpec;
use crate::error::{Result, bail};
use crate::generate::{Family, IdOrder};
use crate::lab::choose;
use crate::language::Program;
use crate::limits::{MAX_NODES, MAX_ROUND};
use crate::link::SWEPT_PROGRAM;
use crate::model::{Daemon, Keyword, NamedParams, Param};
use crate::scenario::Start;

const MAX_TEXT: usize = 4_096;
const MAX_SERIES: usize = 8;

/// These may be of any length.
const LONG_KEYS: [&str; 2] = ["network", "programs"];

const KEYS: [&str; 22] = [
    "algorithms",
    "daemons",
    "starts",
    "graph",
    "n",
    "option",
    "ids",
    "vary",
    "values",
    "M",
    "delta",
    "SP",
    "D",
    "T",
    "params",
    "faults",
    "seeds",
    "seed",
    "budget",
    "exact",
    "network",
    "programs",
];

impl Sweep {
    pub(super) fn defaults() -> Result<Self> {
        Ok(Self {
            algorithms: vec![AlgorithmSpec::find("coloring", None)?],
            program: None,
            kept: Vec::new(),
            own_network: None,
            exact: None,
            daemons: Vec::new(),
            starts: vec![Start::Random(0)],
            family: Family::Ring,
            n: 32,
            option: None,
            ids: IdOrder::Shuffled,
            axis: Axis::N,
            values: vec![8.0, 16.0, 32.0, 64.0, 128.0],
            pins: NamedParams::default(),
            faults: 0,
            seeds: 20,
            first_seed: 1,
            budget: 200_000_000,
        })
    }

    /// Reads and checks the text form.
    pub fn parse(text: &str) -> Result<Self> {
        let mut sweep = Self::defaults()?;
        let text = match text.split_once(SWEPT_PROGRAM) {
            Some((settings, source)) => {
                sweep.program = Some(Program::compile(source)?);
                settings
            }
            None => text,
        };
        let is_long = |setting: &&str| {
            setting
                .split_once('=')
                .is_some_and(|it| LONG_KEYS.contains(&it.0))
        };
        let length = text.len() - text.split(';').filter(is_long).map(str::len).sum::<usize>();
        if length > MAX_TEXT {
            bail!("the sweep is {length} bytes long; at most {MAX_TEXT} are allowed");
        }
        if text.is_empty() {
            return Ok(sweep);
        }
        let mut settings = Vec::new();
        for setting in text.split(';') {
            match setting.split_once('=') {
                Some((key, _)) if settings.iter().any(|&(seen, _)| seen == key) => {
                    bail!("{key}: is given twice")
                }
                Some(setting) => settings.push(setting),
                None => bail!("{setting:?} is not a setting of a sweep; write key=value"),
            }
        }
        // The algorithms may name these.
        settings.sort_by_key(|it| it.0 != "programs");
        sweep.with(&settings)
    }

    /// This sweep with some settings changed, each as in the text form. An empty value unsets
    /// `daemons`, `option`, `exact`, `network` or a parameter.
    pub fn with(&self, settings: &[(&str, &str)]) -> Result<Self> {
        let mut sweep = self.clone();
        for &(key, value) in settings {
            choose(key, &KEYS, |key| key).map_err(|error| error.at("setting"))?;
            sweep.set(key, value).map_err(|error| error.at(key))?;
        }
        if sweep.series_count() > MAX_SERIES {
            bail!(
                "algorithms, daemons and starts make {} series; at most {MAX_SERIES} are allowed",
                sweep.series_count()
            );
        }
        sweep.check()?;
        Ok(sweep)
    }

    fn set(&mut self, key: &str, text: &str) -> Result<()> {
        match key {
            "algorithms" => self.algorithms = distinct(text, |name| self.algorithm(name))?,
            "daemons" if text.is_empty() => self.daemons.clear(),
            "daemons" => self.daemons = distinct(text, Daemon::from_keyword)?,
            "starts" => self.starts = distinct(text, |name| Start::from_name(name, 0))?,
            "graph" => self.family = Family::from_name(text)?,
            "n" => self.n = integer(text, 1..=MAX_NODES as u64)?,
            "option" if text.is_empty() => self.option = None,
            "option" => match text.parse::<f64>() {
                Ok(value) if value == 0.0 || (1e-12..=1e12).contains(&value) => {
                    self.option = Some(value);
                }
                _ => bail!("{text:?} is not allowed; allowed: 0, or a number from 1e-12 to 1e12"),
            },
            "ids" => self.ids = IdOrder::from_name(text)?,
            "vary" => self.axis = Axis::read(text),
            "values" => self.values = read_values(text)?,
            "exact" if text.is_empty() => self.exact = None,
            "exact" => self.exact = Some(Exact::from_keyword(text)?),
            "network" if text.is_empty() => self.own_network = None,
            "network" => self.own_network = Some(OwnNetwork::read(text)?.into()),
            "programs" => self.kept = programs(text)?,
            "params" => self.set_own_params(text)?,
            "faults" => self.faults = integer(text, 0..=MAX_NODES as u64)?,
            "seeds" => self.seeds = integer(text, 1..=MAX_RUNS)?,
            "seed" => self.first_seed = integer(text, 0..=MAX_ROUND)?,
            "budget" => self.budget = integer(text, 1..=MAX_ROUND)?,
            _ => {
                let param = choose(key, &Param::ALL, Param::key)?;
                let value = if text.is_empty() {
                    None
                } else {
                    Some(integer(text, param.range())?)
                };
                self.pins.set(param, value);
            }
        }
        Ok(())
    }

    /// Pins parameters of the program, as in `K:4,R:2`, in place of those pinned before.
    fn set_own_params(&mut self, text: &str) -> Result<()> {
        self.pins = self.pins.of_model().into();
        let built_in = self.algorithms.iter().filter_map(AlgorithmSpec::rules);
        let own = built_in.chain(&self.program).flat_map(|it| it.params());
        let own: Vec<&str> = own.filter(|name| Param::named(name).is_none()).collect();
        for pin in text.split(',').filter(|pin| !pin.is_empty()) {
            let (name, value) = pin.split_once([':', '=']).unwrap_or((pin, ""));
            let name = name.trim();
            if !own.contains(&name) {
                let names = [&Param::KEYS[..], &own].concat().join(", ");
                bail!(
                    "{name:?} is not a parameter that the program declares; the names are {names}"
                );
            }
            let value = crate::numbers::signed(value, -i64::MAX..=i64::MAX)
                .map_err(|error| error.at(name))?;
            self.pins.set_value(name.to_owned(), Some(value));
        }
        Ok(())
    }

    /// The values in few characters.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn values_in_brief(&self) -> String {
        super::axis::values_in_brief(&self.values)
    }

    /// A setting as the text form has it, or nothing if it is unset.
    pub fn get(&self, key: &str) -> Option<String> {
        let list = |items: &mut dyn Iterator<Item = String>| items.collect::<Vec<_>>().join(",");
        Some(match key {
            "algorithms" => self.list_of(&self.algorithms),
            "daemons" if self.daemons.is_empty() || !self.has_daemons() => return None,
            "daemons" => list(&mut self.daemons.iter().map(|daemon| daemon.keyword().into())),
            "starts" => list(&mut self.starts.iter().map(|start| start.name().into())),
            "graph" => self.family.name().into(),
            "n" => self.n.to_string(),
            "option" => self.option?.to_string(),
            "ids" => self.ids.name().into(),
            "vary" => self.axis.text(),
            "values" => listed_values(&self.values),
            "exact" => self.exact?.keyword().into(),
            "network" => self.own_network.as_ref()?.text.clone(),
            "programs" if self.kept.is_empty() => return None,
            "programs" => {
                let sources: Vec<_> = self.kept.iter().map(|it| it.source()).collect();
                serde_json::to_string(&sources)
                    .ok()?
                    .replace(';', "\\u003b")
            }
            "params" => {
                let own = self
                    .pins
                    .iter()
                    .filter(|(name, _)| Param::named(name).is_none())
                    .filter(|(name, _)| {
                        self.algorithms
                            .iter()
                            .any(|it| it.pin_range(name).is_some())
                    });
                let pins = list(&mut own.map(|(name, value)| format!("{name}:{value}")));
                Some(pins).filter(|pins| !pins.is_empty())?
            }
            "faults" => self.faults.to_string(),
            "seeds" => self.seeds.to_string(),
            "seed" => self.first_seed.to_string(),
            "budget" => self.budget.to_string(),
            _ => self
                .pins
                .get(choose(key, &Param::ALL, Param::key).ok()?)?
                .to_string(),
        })
    }
}

impl fmt::Display for Sweep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let defaults = Self::defaults().map_err(|_| fmt::Error)?;
        let mut separator = "";
        for key in KEYS {
            // The first is always written, so that the text is never empty.
            let telling =
                |value: &String| separator.is_empty() || defaults.get(key).as_ref() != Some(value);
            if let Some(value) = self.get(key).filter(telling) {
                write!(f, "{separator}{key}={value}")?;
                separator = ";";
            }
        }
        match self.program() {
            Some(program) => write!(f, "{SWEPT_PROGRAM}{}", program.source()),
            None => Ok(()),
        }
    }
}

/// Reads a list in which no item may come twice.
fn distinct<T: PartialEq>(text: &str, read: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for name in text.split(',') {
        match read(name)? {
            item if items.contains(&item) => bail!("{name:?} is listed twice"),
            item => items.push(item),
        }
    }
    Ok(items)
}

pub fn integer(text: &str, range: RangeInclusive<u64>) -> Result<u64> {
    match text.parse() {
        Ok(value) if range.contains(&value) && !text.starts_with('+') => Ok(value),
        _ => bail!(
            "{text:?} is not allowed; allowed: an integer from {} to {}",
            range.start(),
            range.end()
        ),
    }
}

/// Reads a list of texts in JSON.
fn programs(text: &str) -> Result<Vec<Arc<Program>>> {
    match serde_json::from_str::<Vec<String>>(text) {
        Ok(sources) if sources.len() <= MAX_SERIES => {
            sources.iter().map(|it| Program::compile(it)).collect()
        }
        _ => bail!("allowed: a list in JSON of up to {MAX_SERIES} texts"),
    }
}
