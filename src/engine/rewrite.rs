//! The same run, written another way.

use std::sync::Arc;

use super::configuration::Configuration;
use super::{PreparedScenario, Run};
use crate::error::Result;
use crate::meter::Meter;
use crate::model::Param;
use crate::scenario::{Caption, Event, Network, Patch, Scenario, Start};

impl Scenario {
    /// The same run, with any recipe and seeded start spelled out node by node.
    pub(crate) fn explicit(&self) -> Result<Self> {
        let mut explicit = Self {
            network: Network::Listed(self.graph()?),
            ..self.clone()
        };
        if self.start != Start::Clean {
            let eventless = Self {
                events: Arc::default(),
                ..explicit.clone()
            };
            // The start needs no run, which would first ask the rules about every node.
            let start =
                Configuration::initial(&PreparedScenario::new(&eventless, &Meter::unlimited())?);
            explicit.take_start_from(&start);
        }
        Ok(explicit)
    }

    /// Makes this configuration the start.
    fn take_start_from(&mut self, now: &Configuration) {
        self.start = Start::Clean;
        let state = |slot| {
            (
                now.topology.id(slot),
                Patch::full(now.clock(slot), &now.protocol.get(slot)),
            )
        };
        self.set_initial(now.topology.nodes().map(state).collect());
    }
}

impl Run {
    /// A scenario that starts where this run stands. Later events and captions move up to match.
    pub(crate) fn snapshot(&self) -> Result<Scenario> {
        let source = self.scenario();
        let now = self.round();
        let events = source.events.iter().filter(|event| event.round > now);
        let captions = source
            .captions
            .iter()
            .filter(|caption| caption.round >= now);
        let mut snapshot = Scenario {
            network: Network::Listed(Arc::new(self.graph())),
            initial: Arc::default(),
            events: Arc::default(),
            captions: captions
                .map(|caption| Caption {
                    round: caption.round - now,
                    ..caption.clone()
                })
                .collect(),
            round: 0,
            schedule: source.schedule.after(now),
            ..source.clone()
        };
        // The run remembers sizes that the network has since lost. Each pin may settle later ones.
        for param in [Param::M, Param::Delta, Param::D, Param::T] {
            let value = self.size(param);
            if !source.events.is_empty() && Run::new(&snapshot)?.size(param) != value {
                snapshot.pins.set(param, value);
            }
        }
        snapshot.events = Arc::new(
            events
                .map(|event| Event {
                    round: event.round - now,
                    ..event.clone()
                })
                .collect(),
        );
        snapshot.take_start_from(&self.now);
        Ok(snapshot)
    }

    /// The value of a parameter. A program may use D without reporting it.
    fn size(&self, param: Param) -> Option<u64> {
        let knowledge = self.knowledge();
        let uses_d = param == Param::D && self.scenario().algorithm.needs().diameter;
        let d = uses_d.then(|| knowledge.pinned(param).unwrap_or(knowledge.diameter()));
        self.description().params.get(param).or(d)
    }
}
