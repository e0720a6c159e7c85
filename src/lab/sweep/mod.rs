//! Batches of runs that vary one thing.
//!
//! Links store sweeps, so the defaults, the order of runs and the seed of each may never change.

#[cfg(any(test, target_arch = "wasm32"))]
mod adapt;
mod batch;
#[cfg(any(test, target_arch = "wasm32"))]
mod follow;
mod misfits;
mod plot;
mod presets;
mod row;
mod summary;
#[cfg(test)]
mod tests;
mod text;

use std::sync::Arc;

#[cfg(any(test, target_arch = "wasm32"))]
pub use batch::Batch;
pub use misfits::Misfits;
pub use plot::Plot;
pub use presets::{PRESETS, Preset};
pub use row::SweepRow;
pub use summary::{Quantity, Summary};

use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::generate::{Family, IdOrder, Recipe};
use crate::language::Program;
use crate::model::{Daemon, ExecutionModel, Keyword, Metric, NamedParams, Param};
use crate::network::Slot;
use crate::random::Random;
use crate::scenario::{Action, Event, Network, Scenario, Schedule, Start, draw_node};

const MAX_RUNS: u64 = 1_000_000;
/// The network, the start, the faults and the draws of a run draw from seeds this far apart.
const SEED_GAP: u64 = 1_000_000;

/// What a sweep varies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    N,
    /// The true degree in the families that can set it, and otherwise the Δ that nodes are told.
    Delta,
    M,
    Sp,
    Faults,
}

impl Axis {
    pub const ALL: [Self; 5] = [Self::N, Self::Delta, Self::M, Self::Sp, Self::Faults];

    pub fn name(self) -> &'static str {
        match self {
            Self::N => "n",
            Self::Delta => "delta",
            Self::M => "M",
            Self::Sp => "SP",
            Self::Faults => "faults",
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::N => "Nodes, n",
            Self::Delta => "Largest degree, Δ",
            Self::M => "Bound on ids, M",
            Self::Sp => "Sleep period, SP",
            Self::Faults => "Faulty nodes",
        }
    }
}

/// A batch of runs: for each value, each series (an algorithm, a daemon and a start) on each seed.
///
/// Get one from [`Sweep::parse`] or a [`Preset`], and change it with [`Sweep::with`]; those check it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    algorithms: Vec<AlgorithmSpec>,
    /// What the name `program` stands for.
    program: Option<Arc<Program>>,
    /// Those of each classic algorithm. With none, it has its own.
    daemons: Vec<Daemon>,
    /// Only their kinds count.
    starts: Vec<Start>,
    family: Family,
    n: u64,
    option: Option<f64>,
    ids: IdOrder,
    axis: Axis,
    values: Vec<u64>,
    pins: NamedParams,
    /// If not 0, so many nodes are corrupted after convergence, and the recovery is what is measured.
    faults: u64,
    seeds: u64,
    first_seed: u64,
    /// The steps after which a run is given up.
    budget: u64,
}

/// A run's place in its sweep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RunKey {
    pub x: u64,
    pub series: usize,
    pub seed: u64,
}

impl Sweep {
    pub fn axis(&self) -> Axis {
        self.axis
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn algorithms(&self) -> &[AlgorithmSpec] {
        &self.algorithms
    }

    #[cfg(target_arch = "wasm32")]
    pub fn family(&self) -> Family {
        self.family
    }

    /// The program, if any series runs it.
    pub fn program(&self) -> Option<&Arc<Program>> {
        self.algorithms.iter().find_map(AlgorithmSpec::program)
    }

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn known_program(&self) -> Option<&Arc<Program>> {
        self.program.as_ref()
    }

    /// The same sweep, in which the name `program` may be used for this one.
    #[must_use]
    pub fn knowing(&self, program: &Arc<Program>) -> Self {
        Self {
            program: Some(program.clone()),
            ..self.clone()
        }
    }

    /// Whether the values take the place of the setting `key`.
    pub fn is_varied(&self, key: &str) -> bool {
        let varied = match (self.axis, self.family) {
            (Axis::Delta, Family::RandomRegular) => "option",
            (Axis::Delta, Family::Star | Family::Complete | Family::Hypercube) => "n",
            (axis, _) => axis.name(),
        };
        key == varied
    }

    /// The pins that hold at every value, for some series.
    pub fn pins(&self) -> NamedParams {
        let mut pins = self.pins.clone();
        for (name, _) in self.pins.iter() {
            let is_taken = self
                .algorithms
                .iter()
                .any(|it| it.pin_range(name).is_some());
            if self.is_varied(name) || !is_taken {
                pins.set_value(name.to_owned(), None);
            }
        }
        pins
    }

    /// A sentence that names those pins, if there are any.
    pub fn pins_in_words(&self) -> Option<String> {
        let pins = self.pins();
        let has_floor = pins.get(Param::M).or(pins.get(Param::Delta)).is_some();
        let floors = if has_floor {
            " A network that needs a larger M or Δ gets it."
        } else {
            ""
        };
        let listed = Some(pins.listed()).filter(|it| !it.is_empty())?;
        Some(format!("Pinned on every network: {listed}.{floors}"))
    }

    /// Whether any series runs under a daemon.
    pub fn has_daemons(&self) -> bool {
        self.algorithms.iter().any(AlgorithmSpec::is_classic)
    }

    /// The daemon of each classic series.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn daemons(&self) -> Vec<Daemon> {
        self.subjects().into_iter().filter_map(|it| it.1).collect()
    }

    /// Whether this measure applies to any series.
    pub fn measures(&self, metric: Metric) -> bool {
        let mut subjects = self.subjects().into_iter();
        subjects.any(|(_, daemon)| ExecutionModel::from(daemon).measures(metric))
    }

    /// Each algorithm, and a classic one once for each daemon.
    fn subjects(&self) -> Vec<(&AlgorithmSpec, Option<Daemon>)> {
        let mut subjects = Vec::new();
        for algorithm in &self.algorithms {
            if !algorithm.is_classic() {
                subjects.push((algorithm, None));
            } else if self.daemons.is_empty() {
                subjects.push((algorithm, Some(algorithm.default_daemon())));
            } else {
                subjects.extend(self.daemons.iter().map(|&it| (algorithm, Some(it))));
            }
        }
        subjects
    }

    pub fn series_count(&self) -> usize {
        self.subjects().len() * self.starts.len()
    }

    /// The algorithm, the daemon and the kind of start of a series.
    fn series(&self, series: usize) -> (&AlgorithmSpec, Option<Daemon>, Start) {
        let (subjects, starts) = (self.subjects(), self.starts.len());
        let (algorithm, daemon) = subjects[series / starts % subjects.len()];
        (algorithm, daemon, self.starts[series % starts])
    }

    pub fn series_title(&self, series: usize) -> String {
        let (algorithm, daemon, start) = self.series(series);
        let daemon = daemon.map_or(String::new(), |it| format!(", {} daemon", it.keyword()));
        let title = algorithm.title_among(self.algorithms.iter());
        format!("{title}{daemon}, {} start", start.name())
    }

    pub fn runs(&self) -> u64 {
        (self.values.len() * self.series_count()) as u64 * self.seeds
    }

    /// Runs are numbered from 0, by value, then series, then seed.
    pub fn key(&self, index: u64) -> RunKey {
        let group = (index % self.runs() / self.seeds) as usize;
        let count = self.series_count();
        RunKey {
            x: self.values[group / count],
            series: group % count,
            seed: self.first_seed + index % self.seeds,
        }
    }

    /// The scenario of a run, before any faults.
    pub fn opening(&self, index: u64) -> Result<Scenario> {
        let RunKey { x, series, seed } = self.key(index);
        let (algorithm, daemon, start) = self.series(series);
        let (recipe, pins) = self.setting(x, seed);
        let start = Start::from_name(start.name(), seed + SEED_GAP)?;
        let mut own_pins = NamedParams::default();
        let is_pinnable = |(name, _): &(&str, _)| algorithm.pin_range(name).is_some();
        own_pins.extend(
            pins.iter()
                .filter(is_pinnable)
                .map(|(name, value)| (name.to_owned(), value)),
        );
        let draws = algorithm.draws() || daemon.is_some();
        Ok(Scenario {
            pins: own_pins,
            start,
            schedule: Schedule::of(daemon),
            seed: draws.then_some(seed + 3 * SEED_GAP),
            ..Scenario::on(algorithm.clone(), Network::Recipe(recipe))
        })
    }

    /// The very run that gave `row`. With faults, it opens at the round in which they strike.
    pub fn scenario(&self, row: &SweepRow) -> Result<Scenario> {
        let opening = self.opening(row.index)?;
        match row.fault_round {
            Some(round) => Ok(self.with_faults(row.index, &Run::new(&opening)?, round)),
            None => Ok(opening),
        }
    }

    /// How many nodes are corrupted at the value `x`.
    fn faults_at(&self, x: u64) -> u64 {
        if self.axis == Axis::Faults {
            x
        } else {
            self.faults
        }
    }

    /// Gives distinct nodes arbitrary variables and clocks.
    fn with_faults(&self, index: u64, opening: &Run, round: u64) -> Scenario {
        let RunKey { x, seed, .. } = self.key(index);
        let topology = opening.topology();
        let random = &mut Random::new(seed + 2 * SEED_GAP);
        let mut slots: Vec<Slot> = topology.nodes().collect();
        random.shuffle(&mut slots);
        let events = slots
            .into_iter()
            .take(self.faults_at(x) as usize)
            .map(|slot| Event {
                round,
                action: Action::Set(
                    topology.id(slot),
                    draw_node(random, opening.description(), topology, slot),
                ),
            });
        Scenario {
            events: Arc::new(events.collect()),
            round,
            ..opening.scenario().clone()
        }
    }

    /// The network and the pins at the value `x`.
    fn setting(&self, x: u64, seed: u64) -> (Recipe, NamedParams) {
        let mut n = self.n;
        let mut option = self.option;
        let mut pins = self.pins.clone();
        match (self.axis, self.family) {
            (Axis::N, _) => n = x,
            (Axis::Delta, Family::RandomRegular) => option = Some(x as f64),
            (Axis::Delta, Family::Star | Family::Complete) => n = x + 1,
            (Axis::Delta, Family::Hypercube) => n = 1 << x.min(31),
            (Axis::Delta, _) => pins.set(Param::Delta, Some(x)),
            (Axis::M, _) => pins.set(Param::M, Some(x)),
            (Axis::Sp, _) => pins.set(Param::Sp, Some(x)),
            (Axis::Faults, _) => {}
        }
        (
            Recipe {
                family: self.family,
                n: n.try_into().unwrap_or(u32::MAX),
                option,
                seed,
                ids: self.ids,
            },
            pins,
        )
    }

    /// Checks what no single setting shows, so that every run can be built.
    fn check(&self) -> Result<()> {
        if self.runs() > MAX_RUNS {
            bail!(
                "the sweep has {} runs; at most {MAX_RUNS} are allowed",
                self.runs()
            );
        }
        if self.axis == Axis::Sp && self.algorithms.iter().all(AlgorithmSpec::is_classic) {
            bail!(
                "SP is a length of sleep, and nothing sleeps under a daemon; vary something else"
            );
        }
        if self.axis == Axis::Sp && !self.algorithms.iter().any(has_sp) {
            let titles: Vec<_> = self.algorithms.iter().map(AlgorithmSpec::title).collect();
            bail!(
                "there is no SP in {}, so every value would give the same runs; vary something else",
                titles.join(" or ")
            );
        }
        for &x in &self.values {
            self.check_value(x)
                .map_err(|error| error.at(format_args!("at {} = {x}", self.axis.name())))?;
        }
        Ok(())
    }

    /// Checks that the runs at the value `x` can be built.
    fn check_value(&self, x: u64) -> Result<()> {
        let (recipe, pins) = self.setting(x, self.first_seed);
        recipe.check()?;
        let is_out_of_range = |param: &Param| {
            pins.get(*param)
                .is_some_and(|it| !param.range().contains(&it))
        };
        if let Some(param) = Param::ALL.into_iter().find(is_out_of_range) {
            bail!(
                "{} must be from {} to {}",
                param.key(),
                param.range().start(),
                param.range().end()
            );
        }
        let n = u64::from(recipe.n);
        let faults = self.faults_at(x);
        if faults > n || self.axis == Axis::Faults && faults == 0 {
            bail!("the number of faults must be from 1 to {n}, the number of nodes");
        }
        let largest_id = if self.ids == IdOrder::Sparse {
            10 * n
        } else {
            n
        };
        if self.axis == Axis::M && x <= largest_id {
            bail!("M must be above the ids, which go up to {largest_id}");
        }
        Ok(())
    }
}

/// Whether a pinned SP changes how its nodes sleep.
fn has_sp(algorithm: &AlgorithmSpec) -> bool {
    match algorithm.rules() {
        _ if algorithm.base.is_some() => algorithm.is_transformer(),
        Some(program) => program.params().any(|name| name == Param::Sp.key()),
        None => {
            let edge = Network::Recipe(Recipe::new(Family::Path, 2));
            let run = Run::new(&Scenario::on(algorithm.clone(), edge));
            run.is_ok_and(|it| it.description().params.get(Param::Sp).is_some())
        }
    }
}
