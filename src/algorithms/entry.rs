//! A choice of algorithm: from the catalog or a program, and alone or under a transformer.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::catalog::CATALOG;
use super::elaborate::{Elaborate, add_alarm};
use super::interpreted::Interpreted;
use super::native::{Base, Native, NativeBase};
use super::population::populate;
use super::protocol::Protocol;
use super::simple::Simple;
use super::transformer::Transformer;
use crate::error::{Result, bail};
use crate::language::Program;
use crate::model::{Algorithm, Knowledge, Needs, Param, Parameters, Register, Value};

/// A name for files, and a title for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub name: &'static str,
    pub title: &'static str,
}

impl Named {
    pub const SIMPLE: Self = Self::new("simple", "Simple transformer");
    pub const ELABORATE: Self = Self::new("elaborate", "Elaborate transformer");
    /// Stands for the scenario's program, as the algorithm or as the base.
    pub const PROGRAM: Self = Self::new("program", "Your program");

    pub const fn new(name: &'static str, title: &'static str) -> Self {
        Self { name, title }
    }
}

/// An algorithm, with its base if it is a transformer.
#[derive(Clone, Debug)]
pub struct Entry {
    pub algorithm: Named,
    pub base: Option<Named>,
    maker: Maker,
}

/// Where the rules come from.
#[derive(Clone, Debug)]
enum Maker {
    Rust {
        build: fn(&Knowledge) -> Box<dyn Protocol>,
        uses_diameter: bool,
    },
    Program(Arc<Program>),
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        (self.algorithm, self.base, self.program())
            == (other.algorithm, other.base, other.program())
    }
}

impl Entry {
    pub const fn new<A: Algorithm>(algorithm: Named) -> Self {
        Self {
            algorithm,
            base: None,
            maker: Maker::Rust {
                build: |network| populate(Native(A::new(network))),
                uses_diameter: A::USES_DIAMETER,
            },
        }
    }

    pub(super) const fn simple<B: Base>(base: Named) -> Self {
        Self::transformer(Named::SIMPLE, base, |network| {
            populate(Simple(Transformer::new(
                NativeBase::<B>::new(network),
                network,
            )))
        })
    }

    pub(super) const fn elaborate<B: Base>(base: Named) -> Self {
        Self::transformer(Named::ELABORATE, base, |network| {
            populate(Elaborate::new(Transformer::new(
                NativeBase::<B>::new(network),
                network,
            )))
        })
    }

    const fn transformer(
        algorithm: Named,
        base: Named,
        build: fn(&Knowledge) -> Box<dyn Protocol>,
    ) -> Self {
        Self {
            algorithm,
            base: Some(base),
            maker: Maker::Rust {
                build,
                uses_diameter: true,
            },
        }
    }

    /// A sleeping program by itself. Any other is the base of `like`, if that is a transformer, and
    /// otherwise of the simple one.
    pub fn of_program(program: Arc<Program>, like: Option<&Self>) -> Self {
        let transformer = like.filter(|like| like.base.is_some());
        let (algorithm, base) = match transformer {
            _ if program.sleeps() => (Named::PROGRAM, None),
            Some(like) => (like.algorithm, Some(Named::PROGRAM)),
            None => (Named::SIMPLE, Some(Named::PROGRAM)),
        };
        Self {
            algorithm,
            base,
            maker: Maker::Program(program),
        }
    }

    pub fn program(&self) -> Option<&Arc<Program>> {
        match &self.maker {
            Maker::Program(program) => Some(program),
            Maker::Rust { .. } => None,
        }
    }

    /// Each built-in algorithm once, with its first base.
    pub fn algorithms() -> impl Iterator<Item = &'static Self> {
        CATALOG
            .chunk_by(|a, b| a.algorithm == b.algorithm)
            .map(|entries| &entries[0])
    }

    /// This algorithm over each built-in base; nothing if it takes none.
    pub fn bases(&self) -> impl Iterator<Item = (Named, &'static Self)> + use<> {
        let algorithm = self.algorithm;
        CATALOG
            .iter()
            .filter(move |entry| entry.algorithm == algorithm)
            .filter_map(|entry| Some((entry.base?, entry)))
    }

    /// Finds a built-in entry by its names. A transformer with no base named gets its first.
    pub fn find(algorithm: &str, base: Option<&str>) -> Result<Self> {
        let Some(first) = Self::algorithms().find(|entry| entry.algorithm.name == algorithm) else {
            let names: Vec<_> = Self::algorithms()
                .map(|entry| entry.algorithm.name)
                .collect();
            bail!(
                "algorithm: {algorithm:?} is unknown; allowed: {}",
                names.join(", ")
            );
        };
        let Some(base) = base else {
            return Ok(first.clone());
        };
        match first.bases().find(|(named, _)| named.name == base) {
            Some((_, entry)) => Ok(entry.clone()),
            None if first.base.is_none() => {
                bail!(
                    "base: {algorithm} takes no base, but {base:?} is given; only transformers do"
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
                bail!("base: a program takes no base, but {base:?} is given; only transformers do");
            }
            if !program.sleeps() {
                bail!(
                    "algorithm: this program has no “on wake”, so it runs as the base of simple \
                     or elaborate"
                );
            }
            return Ok(Self::of_program(program.clone(), None));
        }
        let transformer = Self::find(algorithm, None)?;
        if transformer.base.is_none() {
            bail!(
                "algorithm: {algorithm} takes no base; a program's rules run under simple or elaborate"
            );
        }
        if program.sleeps() {
            bail!(
                "base: this program sleeps by itself, so its algorithm is \"program\", with no base"
            );
        }
        Ok(Self::of_program(program.clone(), Some(&transformer)))
    }

    /// The same base under another transformer. Nothing if this has no base.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn under(&self, transformer: Named) -> Option<Self> {
        Self::find_with(transformer.name, Some(self.base?.name), self.program()).ok()
    }

    pub fn base_names(&self) -> String {
        self.bases()
            .map(|(base, _)| base.name)
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// The title of the base, or with none, of the algorithm.
    pub fn own_title(&self) -> &str {
        let named = self.base.unwrap_or(self.algorithm);
        self.program()
            .map_or(named.title, |program| program.title())
    }

    pub fn title(&self) -> String {
        match self.base {
            Some(_) => format!("{} · {}", self.algorithm.title, self.own_title()),
            None => self.own_title().into(),
        }
    }

    pub fn needs(&self) -> Needs {
        match &self.maker {
            Maker::Rust { uses_diameter, .. } => Needs {
                diameter: *uses_diameter,
                ..Needs::default()
            },
            Maker::Program(program) => Needs {
                diameter: program.needs().diameter || self.base.is_some(),
                ..program.needs()
            },
        }
    }

    /// The parameters that a scenario may pin.
    pub fn pinnable(&self) -> Vec<&str> {
        let own = self
            .program()
            .into_iter()
            .flat_map(|program| program.params());
        let mut names = Vec::from(Param::KEYS);
        names.extend(own.filter(|name| Param::named(name).is_none()));
        names
    }

    /// The values to which a parameter may be pinned, if it may be.
    pub fn pin_range(&self, name: &str) -> Option<RangeInclusive<Value>> {
        let is_own = self
            .program()
            .is_some_and(|it| it.params().any(|own| own == name));
        match Param::named(name) {
            Some(param) if !is_own || self.base.is_some() => {
                let (least, most) = param.range().into_inner();
                Some(least as Value..=most as Value)
            }
            _ => is_own.then_some(-Value::MAX..=Value::MAX),
        }
    }

    /// The rules for this network, with no nodes yet. Draws depend on `seed`.
    pub fn build(
        &self,
        network: &Knowledge,
        pins: &Parameters,
        seed: u64,
    ) -> Result<Box<dyn Protocol>> {
        let rules = match &self.maker {
            Maker::Rust { build, .. } => return Ok(build(network)),
            Maker::Program(program) => Interpreted::new(program, network, pins, seed)?,
        };
        Ok(match self.algorithm {
            Named::SIMPLE => populate(Simple(Transformer::new(rules, network))),
            Named::ELABORATE => populate(Elaborate::new(Transformer::new(rules, network))),
            _ => populate(rules),
        })
    }

    /// The names and domains of all that a node may store. Ranges depend on a network, and mean
    /// nothing here.
    pub fn schema(&self) -> Vec<Register> {
        match &self.maker {
            Maker::Rust { build, .. } => {
                build(&Knowledge::default()).description().variables.clone()
            }
            Maker::Program(program) => {
                let mut schema = program.schema();
                if self.algorithm == Named::ELABORATE {
                    add_alarm(&mut schema, program.is_synchronous(), 0);
                }
                schema
            }
        }
    }
}
