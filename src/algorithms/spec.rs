//! A choice of algorithm: from the catalog or a program, and alone or as a base.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::catalog::{CATALOG, CLASSICS, NAMES_OF_VERSION_3, Text};
use super::elaborate::add_alarm;
use super::interpreted::Interpreted;
use super::native::{Base, Native, NativeBase};
use super::population::populate;
use super::protocol::Protocol;
use super::runner::Runner;
use crate::error::{Result, bail};
use crate::language::Program;
use crate::language::code::Claim;
use crate::meter::Meter;
use crate::model::{
    Algorithm, Daemon, Expense, InputSpec, Knowledge, NamedParams, Needs, Param, Storage, Value,
};

/// A name for files, and a title for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub name: &'static str,
    pub title: &'static str,
}

impl Named {
    /// Stands for the scenario's program, as the algorithm or as the base.
    pub const PROGRAM: Self = Self::new("program", "Your program");

    pub const fn new(name: &'static str, title: &'static str) -> Self {
        Self { name, title }
    }
}

/// An algorithm, with its base if it takes one.
#[derive(Clone, Debug)]
pub struct AlgorithmSpec {
    /// With a base, this names the runner.
    pub algorithm: Named,
    pub base: Option<Named>,
    source: RuleSource,
}

/// Where the rules come from, and for a base, what runs them.
#[derive(Clone, Debug)]
enum RuleSource {
    Rust {
        build: fn(&Knowledge) -> Box<dyn Protocol>,
        uses_diameter: bool,
    },
    RustBase {
        build: fn(Runner, Daemon, &Knowledge) -> Box<dyn Protocol>,
        runner: Runner,
    },
    Library(&'static Text, Option<Runner>),
    Program(Arc<Program>, Option<Runner>),
}

impl PartialEq for AlgorithmSpec {
    fn eq(&self, other: &Self) -> bool {
        (self.algorithm, self.base, self.program())
            == (other.algorithm, other.base, other.program())
    }
}

impl AlgorithmSpec {
    pub const fn new<A: Algorithm>(algorithm: Named) -> Self {
        Self {
            algorithm,
            base: None,
            source: RuleSource::Rust {
                build: |network| populate(Native(A::new(network))),
                uses_diameter: A::USES_DIAMETER,
            },
        }
    }

    pub(super) const fn over<B: Base>(runner: Runner, base: Named) -> Self {
        Self {
            algorithm: runner.named(),
            base: Some(base),
            source: RuleSource::RustBase {
                build: |runner, daemon, network| {
                    runner.run(NativeBase::<B>::new(network), daemon, network)
                },
                runner,
            },
        }
    }

    pub(super) const fn text(algorithm: Named, text: &'static Text) -> Self {
        Self {
            algorithm,
            base: None,
            source: RuleSource::Library(text, None),
        }
    }

    pub(super) const fn over_text(runner: Runner, base: Named, text: &'static Text) -> Self {
        Self {
            algorithm: runner.named(),
            base: Some(base),
            source: RuleSource::Library(text, Some(runner)),
        }
    }

    /// A sleeping program by itself. Any other is the base of `like`, if that takes one, and
    /// otherwise runs under a daemon.
    pub fn of_program(program: Arc<Program>, like: Option<&Self>) -> Self {
        let runner = like.and_then(Self::runner).unwrap_or(Runner::Classic);
        let runner = (!program.sleeps()).then_some(runner);
        Self {
            algorithm: runner.map_or(Named::PROGRAM, Runner::named),
            base: runner.map(|_| Named::PROGRAM),
            source: RuleSource::Program(program, runner),
        }
    }

    /// What runs its base, if it has one.
    pub fn runner(&self) -> Option<Runner> {
        match self.source {
            RuleSource::Rust { .. } => None,
            RuleSource::RustBase { runner, .. } => Some(runner),
            RuleSource::Library(_, runner) | RuleSource::Program(_, runner) => runner,
        }
    }

    /// The user's own program, which a scenario holds.
    pub fn program(&self) -> Option<&Arc<Program>> {
        match &self.source {
            RuleSource::Program(program, _) => Some(program),
            _ => None,
        }
    }

    /// The program that runs, be it the user's or a built-in one.
    pub fn rules(&self) -> Option<&Arc<Program>> {
        match &self.source {
            RuleSource::Library(text, _) => text.as_ref().ok(),
            _ => self.program(),
        }
    }

    /// Whether a daemon picks the nodes that move.
    pub fn is_classic(&self) -> bool {
        self.runner() == Some(Runner::Classic)
    }

    pub fn is_transformer(&self) -> bool {
        self.base.is_some() && !self.is_classic()
    }

    /// The daemon under which its base runs, unless the scenario names one.
    pub fn default_daemon(&self) -> Daemon {
        self.rules()
            .map_or(Daemon::default(), |program| program.code().daemon)
    }

    /// Whether a run that is left to itself may draw, for a `random` or for an `any`.
    pub fn draws(&self) -> bool {
        self.has_random() || self.has_any()
    }

    pub fn has_random(&self) -> bool {
        self.rules().is_some_and(|program| program.code().draws)
    }

    /// Its `bound expected` lines that speak of this way of running it, by their lines in the text.
    pub fn expected_bounds(&self) -> Vec<(Expense, u32)> {
        let Some(code) = self
            .rules()
            .map(|it| it.code())
            .filter(|_| !self.is_transformer())
        else {
            return Vec::new();
        };
        let measured = Expense::under(self.is_classic().then_some(code.daemon).into());
        let lines = code
            .expected_bounds
            .iter()
            .filter(|it| measured.contains(&it.0));
        lines
            .map(|&(expense, id)| (expense, code.constants[id.0].term.line))
            .collect()
    }

    /// Whether a check works out its expected costs.
    pub fn has_expectations(&self) -> bool {
        self.has_random() || !self.expected_bounds().is_empty()
    }

    pub fn has_any(&self) -> bool {
        self.rules().is_some_and(|program| program.code().has_any)
    }

    /// Whether a daemon runs it, and it is made for weakly fair schedules only.
    pub fn is_fair(&self) -> bool {
        self.is_classic() && self.rules().is_some_and(|program| program.code().is_fair)
    }

    /// The claims that speak of its runs. Under a transformer, its base's do not.
    pub fn claims(&self) -> &[Claim] {
        if self.is_transformer() {
            &[]
        } else {
            self.written_claims()
        }
    }

    pub fn potential(&self) -> Option<&Claim> {
        self.rules()
            .filter(|_| !self.is_transformer())?
            .code()
            .potential()
    }

    pub fn written_claims(&self) -> &[Claim] {
        self.rules().map_or(&[], |program| &program.code().claims)
    }

    /// Whether version 2 of the scenario file is too old for it.
    pub fn is_of_version_3(&self) -> bool {
        NAMES_OF_VERSION_3.contains(&self.own_name())
            || self.program().is_some_and(|it| it.is_of_version_3())
    }

    /// All that is built in.
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        CATALOG.iter().chain(CLASSICS)
    }

    /// Each built-in algorithm once, with its first base.
    pub fn algorithms() -> impl Iterator<Item = &'static Self> {
        Self::all().filter(|spec| {
            let first = Self::all().find(|first| first.algorithm == spec.algorithm);
            first == Some(spec)
        })
    }

    /// This algorithm over each built-in base; nothing if it takes none.
    pub fn bases(&self) -> impl Iterator<Item = (Named, &'static Self)> + Clone + use<> {
        let algorithm = self.algorithm;
        Self::all()
            .filter(move |spec| spec.algorithm == algorithm)
            .filter_map(|spec| Some((spec.base?, spec)))
    }

    /// Finds a built-in algorithm by its names. One that takes a base gets its first, unless another is named.
    pub fn find(algorithm: &str, base: Option<&str>) -> Result<Self> {
        let Some(first) = Self::algorithms().find(|spec| spec.algorithm.name == algorithm) else {
            let names: Vec<_> = Self::algorithms().map(|spec| spec.algorithm.name).collect();
            bail!(
                "algorithm: {algorithm:?} is unknown; allowed: {}",
                names.join(", ")
            );
        };
        let Some(base) = base else {
            return Ok(first.clone());
        };
        match first.bases().find(|(named, _)| named.name == base) {
            Some((_, spec)) => Ok(spec.clone()),
            None if first.base.is_none() => {
                bail!(
                    "base: {algorithm} takes no base, but {base:?} is given; only classic and the transformers do"
                )
            }
            None => bail!("base: {base:?} is unknown; allowed: {}", first.base_names()),
        }
    }

    /// Like [`find`](Self::find), where the name `program` stands for `program`.
    pub fn find_with(
        algorithm: &str,
        base: Option<&str>,
        program: Option<&Arc<Program>>,
    ) -> Result<Self> {
        let is_algorithm = algorithm == Named::PROGRAM.name;
        if !is_algorithm && base != Some(Named::PROGRAM.name) {
            return Self::find(algorithm, base);
        }
        let Some(program) = program else {
            bail!("program: its text is missing");
        };
        if is_algorithm {
            if let Some(base) = base {
                bail!(
                    "base: a program takes no base, but {base:?} is given; only classic and the transformers do"
                );
            }
            if !program.sleeps() {
                bail!(
                    "algorithm: this program has no “on wake”, so it runs as the base of classic, \
                     simple or elaborate"
                );
            }
            return Ok(Self::of_program(program.clone(), None));
        }
        let runner = Self::find(algorithm, None)?;
        if runner.base.is_none() {
            bail!(
                "algorithm: {algorithm} takes no base; a program's rules run under classic, simple or elaborate"
            );
        }
        if program.sleeps() {
            bail!(
                "base: this program sleeps by itself, so its algorithm is \"program\", with no base"
            );
        }
        Ok(Self::of_program(program.clone(), Some(&runner)))
    }

    /// The same base under a transformer, or under a daemon. Nothing if this has no base.
    pub fn under(&self, runner: Runner) -> Option<Self> {
        Self::find_with(runner.named().name, Some(self.base?.name), self.program()).ok()
    }

    pub fn base_names(&self) -> String {
        self.bases()
            .map(|(base, _)| base.name)
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// The name of the base, or with none, of the algorithm.
    pub fn own_name(&self) -> &'static str {
        self.base.unwrap_or(self.algorithm).name
    }

    /// The title of the base, or with none, of the algorithm.
    pub fn own_title(&self) -> &str {
        let named = self.base.unwrap_or(self.algorithm);
        self.program()
            .map_or(named.title, |program| program.title())
    }

    pub fn title(&self) -> String {
        if self.is_transformer() {
            format!("{} · {}", self.algorithm.title, self.own_title())
        } else {
            self.own_title().into()
        }
    }

    /// Tells a copy from the built-in algorithm whose title it keeps, if that is among the others.
    pub fn title_among<'a>(&self, mut others: impl Iterator<Item = &'a Self>) -> String {
        let title = self.title();
        let is_namesake = |other: &Self| other.program().is_none() && other.title() == title;
        if self.program().is_some() && others.any(is_namesake) {
            return format!("{title} (edited)");
        }
        title
    }

    pub fn needs(&self) -> Needs {
        let mut needs = self.rules().map_or(Needs::default(), |it| it.needs());
        needs.diameter |= match self.source {
            RuleSource::Rust { uses_diameter, .. } => uses_diameter,
            RuleSource::RustBase { .. } => true,
            _ => self.is_transformer(),
        };
        needs
    }

    /// The parameters that a scenario may pin.
    pub fn pinnable(&self) -> Vec<&str> {
        let own = self
            .rules()
            .into_iter()
            .flat_map(|program| program.params());
        let mut names = Vec::from(Param::KEYS);
        names.extend(own.filter(|name| Param::named(name).is_none()));
        names
    }

    /// The values to which a parameter may be pinned, if it may be.
    pub fn pin_range(&self, name: &str) -> Option<RangeInclusive<Value>> {
        let is_own = self
            .rules()
            .is_some_and(|it| it.params().any(|own| own == name));
        match Param::named(name) {
            Some(param) if !is_own || self.base.is_some() => {
                let (least, most) = param.range().into_inner();
                Some(least as Value..=most as Value)
            }
            _ => is_own.then_some(-Value::MAX..=Value::MAX),
        }
    }

    /// The rules for this network, with no nodes yet. A program charges `meter` for its instructions.
    pub fn build(
        &self,
        network: &Knowledge,
        pins: &NamedParams,
        daemon: Option<Daemon>,
        meter: &Meter,
    ) -> Result<Box<dyn Protocol>> {
        let daemon = daemon.unwrap_or(self.default_daemon());
        let program = match &self.source {
            RuleSource::Rust { build, .. } => return Ok(build(network)),
            RuleSource::RustBase { build, runner } => return Ok(build(*runner, daemon, network)),
            RuleSource::Library(text, _) => text.as_ref().map_err(Clone::clone)?,
            RuleSource::Program(program, _) => program,
        };
        let rules = Interpreted::new(program, network, pins, meter)?;
        Ok(match self.runner() {
            Some(runner) => runner.run(rules, daemon, network),
            None => populate(rules),
        })
    }

    /// The names and domains of its inputs. Ranges depend on a network, and mean nothing here.
    pub fn inputs(&self) -> Vec<InputSpec> {
        self.rules().map_or(Vec::new(), |it| it.inputs())
    }

    /// The names and domains of all that a node may store. Ranges depend on a network, and mean
    /// nothing here.
    pub fn schema(&self) -> Storage {
        let Some(program) = self.rules() else {
            let protocol = self.build(
                &Knowledge::default(),
                &NamedParams::default(),
                None,
                &Meter::unlimited(),
            );
            return protocol.map_or(Storage::default(), |it| it.description().storage.clone());
        };
        let mut schema = program.schema();
        if self.runner() == Some(Runner::Elaborate) {
            add_alarm(&mut schema.variables, program.is_synchronous(), 0);
        }
        schema
    }
}
