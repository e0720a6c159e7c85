//! Edits to the algorithm, the parameters, the start and the choice of network.

use super::Edited;
use crate::algorithms::Entry;
use crate::error::Result;
use crate::library::EXAMPLES;
use crate::model::{Param, Params};
use crate::scenario::{Network, Scenario, Start};

impl Scenario {
    /// The same network and events under another algorithm, from round 0.
    pub(crate) fn with_algorithm(&self, algorithm: Entry) -> Result<Edited> {
        self.without_example_text()
            .with_rules(algorithm, self.pins_for(algorithm))
            .map(Edited::from)
    }

    /// The pins that still make sense under another algorithm.
    pub(crate) fn pins_for(&self, algorithm: Entry) -> Params {
        let mut pins = self.pins;
        // SP is on another scale for a transformer, and a safe T belongs to its base.
        if algorithm.base.is_some() != self.algorithm.base.is_some() {
            pins.set(Param::Sp, None);
        }
        if algorithm.base != self.algorithm.base {
            pins.set(Param::T, None);
        }
        pins
    }

    /// Pins a parameter, or lets it be derived again.
    pub(crate) fn with_pin(&self, param: Param, value: Option<u64>) -> Result<Edited> {
        let mut scenario = self.clone();
        scenario.pins.set(param, value);
        scenario.repaired()
    }

    /// The same network and events from another start, at round 0.
    pub(crate) fn restarted_from(&self, start: Start) -> Self {
        self.without_example_text().with_start(start)
    }

    /// The same algorithm and kind of start on another network.
    pub(crate) fn with_network(&self, network: Network) -> Self {
        let mut pins = Params::default();
        if self.algorithm.base.is_some() {
            pins.set(Param::Sp, self.pins.get(Param::Sp));
        }
        Self {
            pins,
            start: self.start,
            ..Self::on(self.algorithm, network)
        }
    }

    /// Back at round 0. An example's words no longer describe the run, so they go; the user's stay.
    fn without_example_text(&self) -> Self {
        let mut scenario = Self {
            round: 0,
            ..self.clone()
        };
        if EXAMPLES.iter().any(|example| {
            example
                .scenario()
                .is_ok_and(|original| original.caption == self.caption)
        }) {
            scenario.title.clear();
            scenario.caption.clear();
        }
        scenario
    }
}
