//! Edits to the algorithm, the parameters, the start and the choice of network.

use super::Edited;
use crate::algorithms::AlgorithmSpec;
use crate::error::Result;
use crate::language::Program;
use crate::model::{NamedParams, Param, Value};
use crate::scenario::{Network, Scenario, Schedule, Start};

impl Scenario {
    /// The same network and events under another algorithm, from round 0.
    pub(crate) fn with_algorithm(&self, algorithm: AlgorithmSpec) -> Result<Edited> {
        let pins = self.pins_for(&algorithm);
        let mut scenario = self.restarted().with_rules(algorithm, pins)?;
        if scenario.algorithm.program() == self.algorithm.program() {
            scenario.draft.clone_from(&self.draft);
        }
        Ok(Edited {
            dropped_choices: self.schedule.count_after(0, 0) - scenario.schedule.count_after(0, 0),
            ..scenario.into()
        })
    }

    /// The same network and events under this text, with whatever state still fits. It fails if the
    /// text cannot run here.
    pub(crate) fn with_program(&self, source: &str) -> Result<Self> {
        let algorithm = AlgorithmSpec::of_program(Program::compile(source)?, Some(&self.algorithm));
        let pins = self.pins_for(&algorithm);
        let ported = self.restarted().with_rules(algorithm, pins)?;
        Ok(Self {
            round: self.round,
            ..ported
        })
    }

    /// The pins that still make sense under another algorithm.
    pub(crate) fn pins_for(&self, algorithm: &AlgorithmSpec) -> NamedParams {
        let fits = |&(name, value): &(&str, Value)| {
            algorithm
                .pin_range(name)
                .is_some_and(|range| range.contains(&value))
        };
        let mut pins = NamedParams::default();
        pins.extend(
            self.pins
                .iter()
                .filter(fits)
                .map(|(name, value)| (name.to_owned(), value)),
        );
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
    pub(crate) fn with_pin(&self, name: &str, value: Option<Value>) -> Result<Edited> {
        let mut scenario = self.without_generated_words();
        scenario.pins.set_value(name.to_owned(), value);
        scenario.repaired()
    }

    /// The same network and events from another start, at round 0. The old start's choices go.
    pub(crate) fn restarted_from(&self, start: Start) -> Self {
        Self {
            schedule: Schedule::of(self.schedule.kind),
            ..self.restarted().with_start(start)
        }
    }

    /// The same algorithm, pins, daemon and kind of start on another network.
    ///
    /// Every pin can go along. M and Δ are floors, which a network raises. Any other pin that does not
    /// suit the network voids the bounds or is refused by the program, and the run says why.
    pub(crate) fn with_network(&self, network: Network) -> Self {
        Self {
            pins: self.pins.clone(),
            inputs: self.inputs.for_any_network(),
            start: self.start,
            seed: self.seed,
            schedule: Schedule::of(self.schedule.kind),
            draft: self.draft.clone(),
            map: self.map.clone(),
            ..Self::on(self.algorithm.clone(), network)
        }
    }

    /// The beginning of another run: at round 0, and with only the user's own words.
    pub(super) fn restarted(&self) -> Self {
        Self {
            round: 0,
            ..self.without_generated_words()
        }
    }
}
