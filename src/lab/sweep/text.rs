//! The text form of a sweep: `key=value` settings joined by `;`, without those at their defaults.
//! A program comes last, and takes the rest of the text.

use std::fmt;
use std::ops::RangeInclusive;

use super::{Axis, MAX_RUNS, Sweep};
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
const MAX_VALUES: usize = 100;
const MAX_SERIES: usize = 8;

const KEYS: [&str; 19] = [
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
];

impl Sweep {
    fn defaults() -> Result<Self> {
        Ok(Self {
            algorithms: vec![AlgorithmSpec::find("coloring", None)?],
            program: None,
            daemons: Vec::new(),
            starts: vec![Start::Random(0)],
            family: Family::Ring,
            n: 32,
            option: None,
            ids: IdOrder::Shuffled,
            axis: Axis::N,
            values: vec![8, 16, 32, 64, 128],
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
        if text.len() > MAX_TEXT {
            bail!(
                "the sweep is {} bytes long; at most {MAX_TEXT} are allowed",
                text.len()
            );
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
        sweep.with(&settings)
    }

    /// This sweep with some settings changed, each as in the text form. An empty value unsets
    /// `daemons`, `option` or a parameter.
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
            "vary" => self.axis = choose(text, &Axis::ALL, Axis::name)?,
            "values" => self.values = values(text)?,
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

    fn algorithm(&self, text: &str) -> Result<AlgorithmSpec> {
        let (name, base) = text
            .split_once(':')
            .map_or((text, None), |(name, base)| (name, Some(base)));
        AlgorithmSpec::find_with(name, base, self.program.as_ref())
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

    /// The values in few characters: as a range if they make one, as in `8..1024x2`.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn values_in_brief(&self) -> String {
        let ranges = match self.values[..] {
            [first, second, _, .., last] => vec![
                format!("{first}..{last}"),
                format!("{first}..{last}+{}", second - first),
                format!("{first}..{last}x{}", second / first.max(1)),
            ],
            _ => Vec::new(),
        };
        let exact = ranges
            .into_iter()
            .find(|range| values(range).is_ok_and(|all| all == self.values));
        exact.or_else(|| self.get("values")).unwrap_or_default()
    }

    /// These algorithms, as the text form has them.
    pub fn list_of(algorithms: &[AlgorithmSpec]) -> String {
        let name = |spec: &AlgorithmSpec| match spec.base {
            Some(base) => format!("{}:{}", spec.algorithm.name, base.name),
            None => spec.algorithm.name.into(),
        };
        algorithms.iter().map(name).collect::<Vec<_>>().join(",")
    }

    /// A setting as the text form has it, or nothing if it is unset.
    pub fn get(&self, key: &str) -> Option<String> {
        let list = |items: &mut dyn Iterator<Item = String>| items.collect::<Vec<_>>().join(",");
        Some(match key {
            "algorithms" => Self::list_of(&self.algorithms),
            "daemons" if self.daemons.is_empty() || !self.has_daemons() => return None,
            "daemons" => list(&mut self.daemons.iter().map(|daemon| daemon.keyword().into())),
            "starts" => list(&mut self.starts.iter().map(|start| start.name().into())),
            "graph" => self.family.name().into(),
            "n" => self.n.to_string(),
            "option" => self.option?.to_string(),
            "ids" => self.ids.name().into(),
            "vary" => self.axis.name().into(),
            "values" => list(&mut self.values.iter().map(u64::to_string)),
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

fn integer(text: &str, range: RangeInclusive<u64>) -> Result<u64> {
    match text.parse() {
        Ok(value) if range.contains(&value) && !text.starts_with('+') => Ok(value),
        _ => bail!(
            "{text:?} is not allowed; allowed: an integer from {} to {}",
            range.start(),
            range.end()
        ),
    }
}

/// The text without spaces. One between two numbers parts them, as a comma does.
fn unspaced(text: &str) -> String {
    let mut joined = String::new();
    for word in text.split_whitespace() {
        let is_digit = |c: char| c.is_ascii_digit();
        if joined.ends_with(is_digit) && word.starts_with(is_digit) {
            joined.push(',');
        }
        joined += word;
    }
    joined
}

/// Numbers and ranges, as in `1,2..5,10..50+10,64..512x2` or `4 8 16`.
fn values(text: &str) -> Result<Vec<u64>> {
    let mut values = Vec::new();
    for item in unspaced(text).split(',') {
        let (first, rest) = item.split_once("..").unwrap_or((item, item));
        let (last, factor, step) = match (rest.split_once('x'), rest.split_once('+')) {
            (Some((last, factor)), _) => (last, integer(factor, 2..=1_000)?, 0),
            (_, Some((last, step))) => (last, 1, integer(step, 1..=MAX_ROUND)?),
            _ => (rest, 1, 1),
        };
        let mut value = integer(first, 0..=MAX_ROUND)?;
        let last = integer(last, value..=MAX_ROUND)?;
        while value <= last {
            if let Some(before) = values.last().filter(|&&before| before >= value) {
                bail!("{value} follows {before}, but the values must rise");
            }
            if values.len() == MAX_VALUES {
                bail!("at most {MAX_VALUES} values are allowed");
            }
            values.push(value);
            value = value * factor + step;
        }
    }
    Ok(values)
}
