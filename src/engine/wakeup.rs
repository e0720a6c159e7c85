//! What a node does when it wakes, and why.

use super::{Goal, Halt, Run};
use crate::algorithms::Round;
use crate::model::Explanation;
use crate::network::{Id, Slot};
use crate::scenario::Patch;

/// One wake-up, as the rule reported it.
#[derive(Clone, Debug, PartialEq)]
pub struct Wakeup {
    pub round: u64,
    /// Values are named, since the node may have gained or lost cells since.
    pub before: Patch,
    pub after: Patch,
    pub sleep: u64,
    /// Each neighbor's variables as the node read them. One that it could not hear is left out.
    pub read: Vec<(Id, Patch)>,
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
    /// All the node's values, without its clock.
    pub(crate) fn named_values(&self, slot: Slot) -> Patch {
        self.now.named_values(slot)
    }

    /// What the node would do if it woke in the next round. If that fails, it does nothing.
    pub(crate) fn preview(&mut self, slot: Slot) -> Wakeup {
        let movers = self.next_movers();
        let topology = self.topology();
        let round = self.now.round + 1;
        let mut explanation = Explanation::default();
        let next = Round {
            number: round,
            draws: self.draws(),
            company: &movers,
        };
        let attempt = (self.now.protocol).preview(topology, next, slot, Some(&mut explanation));
        let (after, sleep) = attempt.unwrap_or_else(|_| (self.values(slot), 0));
        let neighbors = topology.neighbors(slot).iter().copied();
        let is_company = |neighbor: &Slot| movers.binary_search(neighbor).is_ok();
        Wakeup {
            round,
            before: self.named_values(slot),
            after: Patch::full(0, self.layout(slot), &after),
            sleep,
            read: neighbors
                .clone()
                .filter(|it| !self.description().hears_awake || is_company(it))
                .map(|neighbor| (topology.id(neighbor), self.named_values(neighbor)))
                .collect(),
            company: neighbors
                .filter(is_company)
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
