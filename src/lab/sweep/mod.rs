//! Batches of runs that vary one thing.
//!
//! Links store sweeps, so the defaults, the order of runs and the seed of each may never change.

#[cfg(any(test, target_arch = "wasm32"))]
mod adapt;
mod axis;
mod batch;
mod checks;
mod exact;
#[cfg(any(test, target_arch = "wasm32"))]
mod follow;
mod misfits;
mod own_network;
mod plot;
mod presets;
mod row;
mod series;
mod summary;
#[cfg(test)]
mod tests;
mod text;

use std::sync::Arc;

pub use axis::Axis;
#[cfg(any(test, target_arch = "wasm32"))]
pub use batch::Batch;
pub use exact::Exact;
pub use misfits::Misfits;
pub use plot::Plot;
#[cfg(any(test, target_arch = "wasm32"))]
pub use plot::{OddsPlot, unbeaten};
pub use presets::{PRESETS, Preset};
pub use row::SweepRow;
pub use summary::{Quantity, Summary};

use crate::algorithms::AlgorithmSpec;
use crate::engine::Run;
use crate::error::Result;
use crate::generate::{Family, IdOrder, Recipe};
use crate::language::Program;
use crate::library::parameter_title;
use crate::model::{Daemon, NamedParams, Param, Value};
use crate::network::Slot;
use crate::random::Random;
use crate::scenario::{Action, Event, Network, Scenario, Schedule, Start, draw_node};
use own_network::OwnNetwork;

const MAX_RUNS: u64 = 1_000_000;
/// The network, the start, the faults and the draws of a run draw from seeds this far apart.
const SEED_GAP: u64 = 1_000_000;

/// A batch of runs: for each value, each series (an algorithm, a daemon and a start) on each seed.
///
/// Get one from [`Sweep::parse`] or a [`Preset`], and change it with [`Sweep::with`]; those check it.
#[derive(Clone, Debug, PartialEq)]
pub struct Sweep {
    algorithms: Vec<AlgorithmSpec>,
    /// What the name `program` stands for.
    program: Option<Arc<Program>>,
    /// What the names `program2`, `program3`, … stand for.
    kept: Vec<Arc<Program>>,
    /// Those of each classic algorithm. With none, it has its own.
    daemons: Vec<Daemon>,
    /// Only their kinds count.
    starts: Vec<Start>,
    /// It takes the place of the next four.
    own_network: Option<Arc<OwnNetwork>>,
    family: Family,
    n: u64,
    option: Option<f64>,
    ids: IdOrder,
    axis: Axis,
    values: Vec<f64>,
    pins: NamedParams,
    /// If not 0, so many nodes are corrupted after convergence, and the recovery is what is measured.
    faults: u64,
    /// If so, a row is of every start, on the network of the first seed.
    exact: Option<Exact>,
    seeds: u64,
    first_seed: u64,
    /// The steps after which a run is given up.
    budget: u64,
}

/// A run's place in its sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RunKey {
    pub x: f64,
    pub series: usize,
    pub seed: u64,
}

impl Sweep {
    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn axis(&self) -> &Axis {
        &self.axis
    }

    #[cfg(target_arch = "wasm32")]
    pub fn exact(&self) -> Option<Exact> {
        self.exact
    }

    /// Nothing if it runs on a network of the user's.
    pub fn family(&self) -> Option<Family> {
        self.own_network.is_none().then_some(self.family)
    }

    /// The same sweep, on this scenario's network and inputs. It is not checked.
    pub fn with_network_of(&self, scenario: &Scenario) -> Result<Self> {
        let own = OwnNetwork::read(&OwnNetwork::text_of(scenario)?)?;
        Ok(Self {
            own_network: Some(own.into()),
            ..self.clone()
        })
    }

    pub fn title_of(&self, axis: &Axis) -> String {
        let title = match axis {
            Axis::N => "Nodes, n",
            Axis::Delta => "Largest degree, Δ",
            Axis::M => "Bound on ids, M",
            Axis::Sp => "Sleep period, SP",
            Axis::Faults => "Faulty nodes",
            Axis::Option => self.family.option().map_or("Option", |it| it.title),
            Axis::Param(name) => {
                let title = self
                    .algorithms
                    .iter()
                    .find_map(|it| parameter_title(it, name));
                return title.map_or(name.clone(), |it| format!("{it}, {name}"));
            }
            Axis::Nothing => "Nothing",
        };
        title.into()
    }

    /// "SP = 4".
    pub fn value_in_words(&self, x: f64) -> String {
        match self.axis {
            Axis::Nothing => "this network".into(),
            _ => format!("{} = {x}", self.axis.name()),
        }
    }

    /// Whether the values take the place of the setting or the pin `key`.
    pub fn is_varied(&self, key: &str) -> bool {
        let varied = match (&self.axis, self.family()) {
            (Axis::Delta, Some(Family::RandomRegular)) => "option",
            (Axis::Delta, Some(Family::Star | Family::Complete | Family::Hypercube)) => "n",
            (axis, _) => axis.name(),
        };
        key == varied
    }

    /// Whether the setting `key` makes any difference.
    #[cfg(target_arch = "wasm32")]
    pub fn heeds(&self, key: &str) -> bool {
        let is_moot = match key {
            "n" | "option" | "ids" => self.own_network.is_some(),
            "starts" | "seeds" => self.exact.is_some(),
            "values" => self.axis == Axis::Nothing,
            _ => false,
        };
        !is_moot && !self.is_varied(key)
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

    fn values(&self) -> &[f64] {
        match self.axis {
            Axis::Nothing => &[0.0],
            _ => &self.values,
        }
    }

    /// The rows for each value and series.
    fn seeds(&self) -> u64 {
        self.exact.map_or(self.seeds, |_| 1)
    }

    pub fn runs(&self) -> u64 {
        (self.values().len() * self.series_count()) as u64 * self.seeds()
    }

    /// Runs are numbered from 0, by value, then series, then seed.
    pub fn key(&self, index: u64) -> RunKey {
        let group = (index % self.runs() / self.seeds()) as usize;
        let count = self.series_count();
        RunKey {
            x: self.values()[group / count],
            series: group % count,
            seed: self.first_seed + index % self.seeds(),
        }
    }

    /// The scenario of a run, before any faults.
    pub fn opening(&self, index: u64) -> Result<Scenario> {
        self.opening_at(self.key(index))
    }

    fn opening_at(&self, RunKey { x, series, seed }: RunKey) -> Result<Scenario> {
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
        let own_network = self.own_network.as_ref().map(|it| it.network.clone());
        let draws = algorithm.draws() || daemon.is_some();
        let mut scenario = Scenario {
            pins: own_pins,
            start,
            schedule: Schedule::of(daemon),
            seed: draws.then_some(seed + 3 * SEED_GAP),
            ..Scenario::on(
                algorithm.clone(),
                own_network.unwrap_or(Network::Recipe(recipe)),
            )
        };
        let Some(inputs) = self.own_network.as_ref().and_then(|it| it.inputs.as_ref()) else {
            return Ok(scenario.with_random_inputs(None, seed + 4 * SEED_GAP));
        };
        scenario.inputs = inputs.clone();
        scenario.require_fitting_inputs()?;
        Ok(scenario)
    }

    /// The very run that gave `row`. With faults, it opens at the round in which they strike. For an
    /// exact row, it is a counterexample, or the worst start for `quantity`, or a random one for a mean.
    pub fn scenario(&self, row: &SweepRow, quantity: Quantity) -> Result<Scenario> {
        let witness = row.exact.as_ref().and_then(|exact| {
            let worst = exact
                .values
                .iter()
                .find(|it| it.0 == quantity)
                .map(|it| &it.2);
            exact
                .counterexample
                .as_ref()
                .or(worst.filter(|_| self.exact == Some(Exact::Worst)))
        });
        if let Some(witness) = witness {
            return Ok(witness.scenario.clone());
        }
        let opening = self.opening(row.index)?;
        match row.fault_round {
            Some(round) => Ok(self.with_faults(row.index, &Run::new(&opening)?, round)),
            None => Ok(opening),
        }
    }

    /// How many nodes are corrupted at the value `x`.
    fn faults_at(&self, x: f64) -> u64 {
        if self.axis == Axis::Faults {
            x as u64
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
    fn setting(&self, value: f64, seed: u64) -> (Recipe, NamedParams) {
        let mut n = self.n;
        let mut option = self.option;
        let mut pins = self.pins.clone();
        let x = value as u64;
        match (&self.axis, self.family()) {
            (Axis::N, _) => n = x,
            (Axis::Option, _) | (Axis::Delta, Some(Family::RandomRegular)) => option = Some(value),
            (Axis::Delta, Some(Family::Star | Family::Complete)) => n = x + 1,
            (Axis::Delta, Some(Family::Hypercube)) => n = 1 << x.min(31),
            (Axis::Delta, _) => pins.set(Param::Delta, Some(x)),
            (Axis::M, _) => pins.set(Param::M, Some(x)),
            (Axis::Sp, _) => pins.set(Param::Sp, Some(x)),
            (Axis::Param(name), _) => pins.set_value(name.clone(), Some(value as Value)),
            (Axis::Faults | Axis::Nothing, _) => {}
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
}
