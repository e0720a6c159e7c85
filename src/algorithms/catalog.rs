//! The list of algorithms. Everything else learns of them from here.

use super::bases::*;
use super::coloring::Coloring;
use super::elaborate::Elaborate;
use super::matching::Matching;
use super::mis::Mis;
use super::protocol::{self, Description, Protocol};
use super::simple::Simple;
use crate::error::{Result, bail};
use crate::model::{Algorithm, Knowledge, Variable};

/// A name for files, and a title for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub name: &'static str,
    pub title: &'static str,
}

const fn named(name: &'static str, title: &'static str) -> Named {
    Named { name, title }
}

macro_rules! catalog {
    ($($algorithm:ty: $name:literal $title:literal,)* ; $($base:ty: $base_name:literal $base_title:literal,)*) => {
        /// The first entry is the default, as is each transformer's first base.
        pub const CATALOG: &[Entry] = &[
            $(Entry::new::<$algorithm>(named($name, $title), None),)*
            $(Entry::new::<Simple<$base>>(named("simple", "Simple transformer"), Some(named($base_name, $base_title))),)*
            $(Entry::new::<Elaborate<$base>>(named("elaborate", "Elaborate transformer"), Some(named($base_name, $base_title))),)*
        ];
    };
}

catalog! {
    Coloring: "coloring" "Coloring",
    Mis: "mis" "Maximal independent set",
    Matching: "matching" "Maximal matching",
    ;
    BfsTree: "bfs-tree" "BFS tree",
    GreedyMis: "greedy-mis" "Greedy MIS",
    Grundy: "grundy" "Grundy coloring",
    Leader: "leader" "Leader election",
    Counter: "counter" "Counter",
    Barrier: "barrier" "Barrier",
    NaiveColoring: "naive-coloring" "Naive coloring",
}

/// An algorithm, with its base if it is a transformer.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub algorithm: Named,
    pub base: Option<Named>,
    pub uses_diameter: bool,
    build: fn(&Knowledge) -> Box<dyn Protocol>,
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        (self.algorithm, self.base) == (other.algorithm, other.base)
    }
}

impl Entry {
    pub const fn new<A: Algorithm>(algorithm: Named, base: Option<Named>) -> Self {
        Self {
            algorithm,
            base,
            uses_diameter: A::USES_DIAMETER,
            build: protocol::build::<A>,
        }
    }

    /// Each algorithm once, with its first base.
    pub fn algorithms() -> impl Iterator<Item = Entry> {
        CATALOG
            .chunk_by(|a, b| a.algorithm == b.algorithm)
            .map(|entries| entries[0])
    }

    /// This algorithm over each of its bases; nothing if it takes none.
    pub fn bases(self) -> impl Iterator<Item = (Named, Entry)> {
        CATALOG
            .iter()
            .filter(move |entry| entry.algorithm == self.algorithm)
            .filter_map(|&entry| Some((entry.base?, entry)))
    }

    /// Finds an entry by its names. A transformer with no base named gets its first.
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
        let Some(base) = base else { return Ok(first) };
        match first.bases().find(|(named, _)| named.name == base) {
            Some((_, entry)) => Ok(entry),
            None if first.base.is_none() => {
                bail!(
                    "base: {algorithm} takes no base, but {base:?} is given; only transformers do"
                )
            }
            None => bail!("base: {base:?} is unknown; allowed: {}", first.base_names()),
        }
    }

    pub fn base_names(self) -> String {
        self.bases()
            .map(|(base, _)| base.name)
            .collect::<Vec<_>>()
            .join(", ")
    }

    pub fn title(&self) -> String {
        match self.base {
            Some(base) => format!("{} · {}", self.algorithm.title, base.title),
            None => self.algorithm.title.into(),
        }
    }

    /// The rules for this network, with no nodes yet.
    pub fn build(&self, network: &Knowledge) -> Box<dyn Protocol> {
        (self.build)(network)
    }

    /// What the algorithm says of itself on this network.
    pub fn describe(&self, network: &Knowledge) -> Description {
        self.build(network).description().clone()
    }

    /// The variables' names and domains. Their ranges depend on a network, and mean nothing here.
    pub fn schema(&self) -> Vec<Variable> {
        self.describe(&Knowledge::default()).variables
    }
}
