//! Playing the daemon, and changing it.

use std::sync::Arc;

use super::Edited;
use crate::algorithms::Round;
use crate::engine::{Run, neighbors_among};
use crate::error::{Result, bail};
use crate::limits::MAX_ROUND;
use crate::model::{Daemon, Explanation, Keyword, Offer};
use crate::network::{Id, Slot};
use crate::scenario::{Choice, Pick, Scenario, Schedule};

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
                .until(now, step)?
                .followed_by(Choice { step, nodes }),
            round: step,
            ..source.clone()
        }
        .without_witness_caption();
        Ok(Edited {
            dropped: source.events.len() - scenario.events.len(),
            dropped_choices: source.schedule.count_after(now, step),
            scenario,
        })
    }

    /// Makes a node's `any` and `random` take these items in its next turn. The run forks here.
    pub(crate) fn dictate_picks(&self, node: Id, items: Vec<u64>) -> Result<Edited> {
        let (source, now, round) = (self.scenario(), self.round(), self.next_wake());
        if round > MAX_ROUND {
            bail!("a pick's round is at most {MAX_ROUND}");
        }
        let schedule = source.schedule.until(now, round)?;
        let mut picks = schedule.picks().cues().to_vec();
        picks.retain(|it| (it.round, it.node) != (round, node));
        picks.push(Pick { round, node, items });
        let scenario = Scenario {
            schedule: schedule.with_picks(picks, None)?,
            ..source.clone()
        };
        Ok(Edited {
            dropped_choices: source.schedule.count_after(now, round),
            ..scenario.without_witness_caption().into()
        })
    }

    /// The nodes that may have the next turn, each with what its `any` and `random` would be offered.
    pub(crate) fn offers(&self) -> impl Iterator<Item = (Slot, Vec<Offer>)> {
        let round = self.next_wake();
        let is_due = move |&slot: &Slot| match self.model().has_daemon() {
            true => self.is_enabled(slot),
            false => self.timer(slot).next_wake == round,
        };
        let company: Vec<Slot> = self.topology().nodes().filter(is_due).collect();
        let offered = move |slot| {
            let next = Round {
                number: round,
                draws: self.draws(),
                company: &company,
            };
            let mut explanation = Explanation::default();
            let why = Some(&mut explanation);
            self.protocol()
                .preview(self.topology(), next, slot, why)
                .ok();
            (slot, explanation.offers)
        };
        // An event before that turn would change what it reads.
        let is_next = self.next_event().is_none_or(|event| event >= round);
        let due = self
            .topology()
            .nodes()
            .filter(move |slot| is_next && is_due(slot));
        due.map(offered)
            .filter(|it| it.1.iter().any(|offer| offer.is_adversarial))
    }
}

impl Scenario {
    /// The same run, whose `any` and `random` are left to its seed.
    pub(crate) fn without_picks(&self) -> Result<Edited> {
        let schedule = self.schedule.clone().with_picks(Vec::new(), None)?;
        Ok(Self {
            schedule,
            ..self.clone()
        }
        .without_witness_caption()
        .into())
    }

    /// The same start under a daemon that is left to itself, from step 0.
    pub(crate) fn with_daemon(&self, daemon: Daemon) -> Edited {
        Edited {
            dropped_choices: self.schedule.count_after(0, 0),
            ..Edited::from(Self {
                schedule: Schedule::of(Some(daemon)),
                ..self.restarted()
            })
        }
    }
}
