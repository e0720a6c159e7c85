//! Edits that are made on the map.

use super::Edited;
use crate::engine::Run;
use crate::error::Result;
use crate::network::{Id, Slot};
use crate::scenario::{Network, Patch, Scenario, Start};

impl Run {
    /// A run from these states, on the network as it is now, with no events and nothing dictated.
    pub(crate) fn start_at(&self, patches: &[Patch]) -> Result<Edited> {
        let source = self.scenario();
        let ids: Vec<Id> = self
            .topology()
            .nodes()
            .map(|slot| self.topology().id(slot))
            .collect();
        let here = match self.episode().start {
            0 if source.events.is_empty() => Scenario {
                network: Network::Listed(self.initial_graph().clone()),
                ..source.clone()
            },
            _ => Scenario {
                captions: source.captions.clone(),
                ..self.snapshot()?
            },
        };
        let mut scenario = Scenario {
            events: Default::default(),
            ..here.restarted_from(Start::Clean)
        };
        scenario.set_initial(ids.into_iter().zip(patches.iter().cloned()).collect());
        Ok(Edited {
            dropped: source.events.len(),
            ..scenario.into()
        })
    }

    /// Takes one step, in which these nodes move with these picks. The run forks here.
    pub(crate) fn take_step(&self, movers: &[Slot], picks: &[(Id, Vec<u64>)]) -> Result<Edited> {
        let (mut run, mut dropped_choices) = (self.fork(), 0);
        run.go_to(self.round());
        for (node, items) in picks {
            let edited = run.dictate_picks(*node, items.clone())?;
            dropped_choices += edited.dropped_choices;
            run = Run::new(&edited.scenario)?;
            run.go_to(self.round());
        }
        let mut edited = match self.scenario().has_choice() {
            true => run.choose(movers)?,
            false => Scenario {
                round: self.round() + 1,
                ..run.scenario().clone()
            }
            .into(),
        };
        edited.dropped_choices += dropped_choices;
        Ok(edited)
    }
}
