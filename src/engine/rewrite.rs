//! The same run, written another way.

use std::sync::Arc;

use super::configuration::Configuration;
use super::{PreparedScenario, Run};
use crate::error::Result;
use crate::meter::Meter;
use crate::model::{InputSpec, Param};
use crate::scenario::{Caption, Event, Inputs, Network, Scenario, Start};

impl Scenario {
    /// The same run, with any recipe, seeded start and seeded inputs spelled out node by node.
    pub(crate) fn explicit(&self) -> Result<Self> {
        let mut explicit = Self {
            network: Network::Listed(self.graph()?),
            ..self.clone()
        };
        if self.start != Start::Clean {
            let start = explicit.first_configuration()?;
            explicit.take_start_from(&start);
        }
        explicit.with_inputs_spelled_out()
    }

    /// The same run, with each value in place of the seed that gives it. Its network must be listed.
    pub(crate) fn with_inputs_spelled_out(mut self) -> Result<Self> {
        if self.inputs.in_use().any(|it| it.random.is_some()) {
            self.take_inputs_from(&self.first_configuration()?)?;
        }
        Ok(self)
    }

    /// γ₀ before any event. That needs no run, which would first ask the rules about every node.
    fn first_configuration(&self) -> Result<Configuration> {
        let eventless = Self {
            events: Arc::default(),
            ..self.clone()
        };
        Ok(Configuration::initial(&PreparedScenario::new(
            &eventless,
            &Meter::unlimited(),
        )?))
    }

    /// Makes the inputs of this configuration, which is of the same network, those of the start.
    fn take_inputs_from(&mut self, now: &Configuration) -> Result<()> {
        let inputs = &now.protocol.description().inputs;
        for column in Inputs::of(inputs, &now.topology, &*self.graph()?).columns() {
            let is_spare = |it: &InputSpec| column.is_for(it) && self.inputs.misfit(it).is_some();
            if !inputs.iter().any(is_spare) {
                self.inputs.replace(column.clone());
            }
        }
        self.inputs.keep_within(&now.topology);
        Ok(())
    }

    /// Makes this configuration the start.
    fn take_start_from(&mut self, now: &Configuration) {
        self.start = Start::Clean;
        let state = |slot| (now.topology.id(slot), now.state(slot));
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
            // They may not fit until the sizes below are pinned.
            inputs: Inputs::default(),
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
        snapshot.inputs = source.inputs.clone();
        snapshot.take_inputs_from(&self.now)?;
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
