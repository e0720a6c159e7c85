//! Edits to the algorithm, the parameters, the start and the choice of network.

use std::sync::Arc;

use super::Edited;
use crate::algorithms::Entry;
use crate::error::Result;
use crate::library::EXAMPLES;
use crate::model::{Param, Params};
use crate::scenario::{Action, Network, Patch, Scenario, Start};

impl Scenario {
    /// The same network and events under another algorithm. Clocks carry over, and so do variables
    /// of the same name.
    pub(crate) fn with_algorithm(&self, algorithm: Entry) -> Result<Edited> {
        let (old, new) = (self.algorithm.schema(), algorithm.schema());
        let translate = |patch: &Patch| {
            let renamed = patch.values().filter_map(|(index, value)| {
                Some((new.iter().position(|v| v.name == old[index].name)?, value))
            });
            renamed.fold(Patch::default().with_clock(patch.clock().unwrap_or(0)), |patch, (index, value)| {
                patch.with(index, value)
            })
        };
        let mut events = self.events.to_vec();
        events
            .iter_mut()
            .filter_map(|event| event.action.patch_mut())
            .for_each(|patch| *patch = translate(patch));
        events.retain(|event| !matches!(event.action, Action::Set(_, patch) if patch.is_empty()));
        let lost = self.events.len() - events.len();
        let mut scenario = Self { algorithm, events: Arc::new(events), ..self.untold() };
        scenario.set_initial(self.initial.iter().map(|(id, patch)| (*id, translate(patch))).collect());
        // SP is on another scale for a transformer, and a safe T belongs to its base.
        if algorithm.base.is_some() != self.algorithm.base.is_some() {
            scenario.pins.set(Param::Sp, None);
        }
        if algorithm.base != self.algorithm.base {
            scenario.pins.set(Param::T, None);
        }
        scenario.repaired().map(|edited| Edited { dropped: edited.dropped + lost, ..edited })
    }

    /// Pins a parameter, or lets it be derived again.
    pub(crate) fn with_pin(&self, param: Param, value: Option<u64>) -> Result<Edited> {
        let mut scenario = self.clone();
        scenario.pins.set(param, value);
        scenario.repaired()
    }

    pub(crate) fn restarted_from(&self, start: Start) -> Self {
        self.untold().with_start(start)
    }

    /// The same algorithm and kind of start on another network.
    pub(crate) fn with_network(&self, network: Network) -> Self {
        let mut pins = Params::default();
        pins.set(Param::Sp, self.pins.get(Param::Sp).filter(|_| self.algorithm.base.is_some()));
        Self { pins, start: self.start, ..Self::on(self.algorithm, network) }
    }

    /// Back at round 0. An example's words no longer describe the run, so they go; the user's stay.
    fn untold(&self) -> Self {
        let mut scenario = Self { round: 0, ..self.clone() };
        if EXAMPLES.iter().any(|example| example.scenario().is_ok_and(|it| it.caption == self.caption)) {
            (scenario.title, scenario.caption) = Default::default();
        }
        scenario
    }
}
