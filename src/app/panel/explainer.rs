//! Why did that node do that? The answer is its rule's own report of its last wake-up.

use crate::app::Deadline;
use crate::app::document::Workbench;
use crate::app::player::SLICE;
use crate::engine::{Run, Wakeup};
use crate::network::Slot;

/// A second cursor, which goes back to just before a wake-up to hear the rule again.
pub struct Explainer {
    revision: u64,
    cursor: Run,
    explained: Option<(Slot, Wakeup)>,
}

impl Explainer {
    pub fn new(workbench: &Workbench) -> Self {
        Self {
            revision: workbench.revision(),
            cursor: workbench.run().fork(),
            explained: None,
        }
    }

    pub fn is_for(&self, workbench: &Workbench) -> bool {
        self.revision == workbench.revision()
    }

    pub fn wakeup(&self) -> Option<&Wakeup> {
        self.explained.as_ref().map(|(_, wakeup)| wakeup)
    }

    /// Works toward the node's wake-up in this round.
    pub fn explain(&mut self, slot: Slot, round: u64, deadline: Deadline) {
        self.explained
            .take_if(|(explained, wakeup)| (*explained, wakeup.round) != (slot, round));
        while self.explained.is_none() {
            let wakeup = self.cursor.explain(slot, round, SLICE);
            self.explained = wakeup.map(|wakeup| (slot, wakeup));
            if deadline.has_passed() {
                break;
            }
        }
    }
}
