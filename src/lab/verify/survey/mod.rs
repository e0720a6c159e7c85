//! The job that makes the map of all configurations of one network.

mod census;
mod dots;
mod gauge;
mod heights;
mod map;
#[cfg(any(test, target_arch = "wasm32"))]
mod readings;

#[cfg(any(test, target_arch = "wasm32"))]
pub use gauge::{shadable_program, with_condition};
pub use map::{Arrow, Configuration, Dot, Map, Measure, Reading, Row, Shading};
#[cfg(any(test, target_arch = "wasm32"))]
pub use readings::readings;

use super::memory::{MAX_BYTES, Memory};
use super::space::count_states;
use super::steps::count_starts;
use super::verifier::{is_determined, prepare};
use crate::error::Result;
use crate::lab::Job;
use crate::meter::Meter;
use crate::scenario::Scenario;
use census::{Census, Slowest};
use gauge::{Gauge, Region};
use heights::{Heights, Search};

/// The most dots of a picture. A larger map is drawn as its profile.
pub const MOST_DOTS: u64 = 5_000;

pub struct Survey {
    subject: Scenario,
    most_dots: u64,
    heights: Heights,
    census: Census,
    /// For each state of the variables, if the clocks are merged. Those are counted at the end.
    merged: Vec<Slowest>,
    can_merge: bool,
    potential: Option<Gauge>,
    region: Option<Region>,
    /// Why there is no region, though one was asked for.
    refusal: Option<String>,
    memory: Memory,
    meter: Meter,
}

impl Survey {
    /// Of the scenario's first network, as its view of the map asks. What does not apply is left out.
    pub fn new(scenario: &Scenario, most_dots: u64, meter: &Meter) -> Result<Self> {
        let view = scenario.map.clone().unwrap_or_default();
        let (prepared, memory) = (prepare(scenario, meter)?, Memory::new(MAX_BYTES));
        let states = count_states(&prepared);
        let can_merge = prepared.model.stores_clocks() && states <= most_dots;
        let merged = if can_merge && view.merge_clocks {
            states as usize
        } else {
            0
        };

        let own = prepare(scenario, meter)?;
        let heights = match is_determined(&own) && count_starts(&own) > most_dots {
            true => Heights::followed(own, &memory)?,
            false => Heights::Searched(Search::new(own, &memory)?.into()),
        };
        let potential = view
            .by_potential
            .then(|| Gauge::of_potential(&prepared, &memory));
        let region = (!view.shade.is_empty()).then(|| Region::new(&prepared, &view.shade, &memory));
        Ok(Self {
            subject: prepared.scenario.clone(),
            most_dots,
            heights,
            census: Census::new(&memory),
            merged: vec![Slowest::default(); merged],
            can_merge,
            potential: potential.transpose()?.flatten(),
            refusal: region
                .as_ref()
                .and_then(|it| Some(it.as_ref().err()?.to_string())),
            region: region.and_then(Result::ok),
            memory,
            meter: meter.clone(),
        })
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f64 {
        self.heights.share_done()
    }

    /// The job must be done.
    pub fn finish(mut self) -> Result<Map> {
        for (state, slowest) in (0..).zip(&self.merged) {
            let is_shaded = self.region.as_ref().is_some_and(|it| it.contains(state));
            let reading = Reading {
                height: slowest.height,
                potential: Vec::new(),
            };
            self.census.count(reading, 0, is_shaded)?;
        }
        let closure = |region: &Region| {
            if region.is_closed {
                Shading::Closed
            } else {
                Shading::Open
            }
        };
        let mut map = Map {
            measure: self.heights.measure(),
            rows: self.census.rows(),
            potentials: self.potential.as_ref().map(|_| self.census.potentials()),
            trapped: self.census.trapped,
            shading: self
                .region
                .as_ref()
                .map(closure)
                .or(self.refusal.take().map(Shading::Refused)),
            is_merged: self.can_merge.then_some(!self.merged.is_empty()),
            dots: Vec::new(),
            worst_path: Vec::new(),
        };
        self.draw(&mut map)?;
        Ok(map)
    }
}

impl Job for Survey {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        self.heights.is_done()
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        let nodes = self.subject.graph()?.vertices.len();
        while !self.meter.has_reached(until) && !self.is_done() {
            self.meter.charge(2);
            if let Some(region) = self.region.as_mut().filter(|it| !it.is_done()) {
                region.advance()?;
                continue;
            }
            self.heights.advance(|starts| {
                if let Some(slowest) = self.merged.get_mut(starts.state as usize) {
                    slowest.offer(&starts, nodes);
                    return Ok(());
                }
                let reading = Reading {
                    height: starts.height,
                    potential: self
                        .potential
                        .as_mut()
                        .map_or(Vec::new(), |it| it.sums(starts.state)),
                };
                let is_shaded = self
                    .region
                    .as_ref()
                    .is_some_and(|it| it.contains(starts.state));
                self.census.count(reading, starts.delays, is_shaded)
            })?;
        }
        Ok(())
    }
}
