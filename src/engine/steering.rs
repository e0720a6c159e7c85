//! Single steps: seeing who would move in the next, and deciding that from outside.

use super::run::{HORIZON, Halt, Run};
use super::scheduler::Scheduler;
use crate::network::Slot;

impl Run {
    /// Under a daemon: takes a step, or with no node enabled, goes to the next event.
    pub(super) fn next_move(&mut self) -> Halt {
        match (self.is_at_rest(), self.next_event()) {
            (false, _) => self.step_until(HORIZON, u64::MAX, true),
            (true, Some(event)) => self.seek(event, u64::MAX),
            (true, None) if self.now.is_legitimate => Halt::Silent,
            (true, None) => Halt::Stuck,
        }
    }

    /// Under a daemon: takes a step in which these enabled nodes move. The step is not the scenario's,
    /// so the run must not go back afterwards. A cycle is only looked for across steps that follow
    /// from their configuration, as `is_determined` says.
    pub(crate) fn dictate(&mut self, movers: &[Slot], is_determined: bool) -> Halt {
        if let Scheduler::Daemon(daemon) = &mut self.scheduler {
            daemon.dictated = movers.to_vec();
        }
        if !is_determined {
            self.now.last_draw = self.now.round + 1;
        }
        self.accounted(Self::next_move)
    }

    /// The nodes that wake or move in the very next round, in id order.
    pub(crate) fn next_movers(&mut self) -> Vec<Slot> {
        let mut movers = Vec::new();
        match &mut self.scheduler {
            Scheduler::Clocks(_) => {
                let nodes = self.now.topology.nodes();
                movers.extend(nodes.filter(|&slot| self.now.clock(slot) == 1));
            }
            Scheduler::Daemon(daemon) => {
                daemon.pick(&self.now.topology, self.now.round + 1, &mut movers);
                movers.sort_unstable();
            }
        }
        movers
    }

    /// Under a daemon: how many more nodes would be enabled, if this one alone moved.
    pub(crate) fn enabling_gain(&mut self, slot: Slot) -> i32 {
        self.accounted(|run| run.try_move(slot))
    }

    fn try_move(&mut self, slot: Slot) -> i32 {
        let topology = self.now.topology.clone();
        let before = self.values(slot);
        self.results.clear();
        let round = self.now.round + 1;
        let attempt = self.now.protocol.wake(
            &topology,
            round,
            &self.prepared.draws,
            &[slot],
            &mut self.results,
        );
        let around = topology.neighbors(slot).iter().chain([&slot]);
        let gain = around
            .map(|&it| i32::from(self.enabled_by(it).is_some()) - i32::from(self.is_enabled(it)))
            .sum();
        self.now.protocol.set(slot, &before);
        self.meter()
            .charge(attempt.map_or(0, |effort| effort.neighbors_read));
        gain
    }
}
