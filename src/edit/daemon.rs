//! Playing the daemon, and changing it.

use std::sync::Arc;

use super::Edited;
use crate::engine::{Run, neighbors_among};
use crate::error::{Result, bail};
use crate::limits::MAX_ROUND;
use crate::model::{Daemon, Keyword};
use crate::network::Slot;
use crate::scenario::{Choice, Scenario, Schedule};

impl Run {
    /// Says why the daemon may not move just these nodes in the next step.
    pub(crate) fn check_pick(&self, movers: &[Slot]) -> Result<()> {
        let topology = self.topology();
        let Some(daemon) = self.scenario().daemon() else {
            bail!("these nodes wake by their clocks, and have no daemon");
        };
        if let Some(&slot) = movers.iter().find(|&&slot| !self.is_enabled(slot)) {
            bail!("node {} is not enabled", topology.id(slot));
        }
        let mut sorted = movers.to_vec();
        sorted.sort_unstable();
        if daemon == Daemon::LocallyCentral
            && let Some(pair) = neighbors_among(topology, &sorted)
        {
            let [a, b] = pair.map(|slot| topology.id(slot));
            bail!("nodes {a} and {b} are neighbors, which this daemon never moves together");
        }
        let is_allowed = match daemon {
            Daemon::Synchronous => movers.len() == self.enabled_count(),
            Daemon::Central => movers.len() == 1,
            Daemon::LocallyCentral | Daemon::Distributed => true,
        };
        if !is_allowed {
            bail!("the {} daemon moves {}", daemon.keyword(), daemon.freedom());
        }
        Ok(())
    }

    /// Makes these nodes move in the next step, at which the result opens. The run forks here.
    pub(crate) fn choose(&self, movers: &[Slot]) -> Result<Edited> {
        self.check_pick(movers)?;
        let (source, now) = (self.scenario(), self.round());
        if now >= MAX_ROUND {
            bail!("a choice's step is at most {MAX_ROUND}");
        }
        let mut nodes: Vec<_> = movers.iter().map(|&it| self.topology().id(it)).collect();
        nodes.sort_unstable();
        let step = now + 1;
        let past = source.events.iter().filter(|event| event.round <= now);
        let scenario = Scenario {
            events: Arc::new(past.cloned().collect()),
            schedule: source
                .schedule
                .until(now)?
                .followed_by(Choice { step, nodes }),
            round: step,
            ..source.clone()
        }
        .without_witness_caption();
        Ok(Edited {
            dropped: source.events.len() - scenario.events.len(),
            dropped_choices: source.schedule.choices_after(now),
            scenario,
        })
    }
}

impl Scenario {
    /// The same start under a daemon that is left to itself, from step 0.
    pub(crate) fn with_daemon(&self, daemon: Daemon) -> Edited {
        Edited {
            dropped_choices: self.schedule.choices().len(),
            ..Edited::from(Self {
                schedule: Schedule::of(Some(daemon)),
                ..self.restarted()
            })
        }
    }
}
