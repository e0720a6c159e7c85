//! What a node does when it wakes, and why.

use super::{Goal, Halt, Run};
use crate::model::{Explanation, Values};
use crate::network::{Id, Slot};

/// One wake-up, as the rule reported it.
#[derive(Clone, Debug, PartialEq)]
pub struct Wakeup {
    pub round: u64,
    pub before: Values,
    pub after: Values,
    pub sleep: u64,
    /// Each neighbor's variables as the node read them.
    pub read: Vec<(Id, Values)>,
    /// The neighbors that woke or moved in the same round.
    pub company: Vec<Id>,
    pub explanation: Explanation,
}

#[cfg(any(test, target_arch = "wasm32"))]
impl Wakeup {
    pub fn sentence(&self, id: Id) -> String {
        format!("Node {id} {}.", self.explanation.clauses.join(" "))
    }
}

impl Run {
    /// What the node would do if it woke in the next round. If that fails, it does nothing.
    pub(crate) fn preview(&mut self, slot: Slot) -> Wakeup {
        let movers = self.next_movers();
        let topology = self.topology();
        let round = self.now.round + 1;
        let mut explanation = Explanation::default();
        let attempt =
            self.now
                .protocol
                .preview(topology, round, self.draws(), slot, Some(&mut explanation));
        let (after, sleep) = attempt.unwrap_or_else(|_| (self.values(slot), 0));
        let neighbors = topology.neighbors(slot).iter().copied();
        Wakeup {
            round,
            before: self.values(slot),
            after,
            sleep,
            read: neighbors
                .clone()
                .map(|neighbor| (topology.id(neighbor), self.values(neighbor)))
                .collect(),
            company: neighbors
                .filter(|&neighbor| movers.binary_search(&neighbor).is_ok())
                .map(|neighbor| topology.id(neighbor))
                .collect(),
            explanation,
        }
    }

    /// Moves to just before `round`, in which the node woke, and runs its rule again with a listener.
    /// Gives nothing if the budget runs out first; call it on a [`fork`](Self::fork).
    pub(crate) fn explain(&mut self, slot: Slot, round: u64, budget: u64) -> Option<Wakeup> {
        let halt = self.pursue(Goal::Round(round.checked_sub(1)?), budget);
        (halt == Halt::Reached).then(|| self.preview(slot))
    }
}
