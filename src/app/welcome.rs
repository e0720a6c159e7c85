//! A newcomer's first minute: watch a repair, break the network, and go on to the first lesson.

use std::rc::Rc;

use super::storage::Store;
use crate::engine::Run;

const WELCOMED: &str = "cicada.welcomed";

/// From the welcome's card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WelcomeCommand {
    Watch,
    Break,
    TakeLesson,
    Dismiss,
}

/// How far the newcomer has got. It follows from the run, so the usual controls move it on too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WelcomeStep {
    Arrived,
    Converged,
    Broken,
    Recovered,
}

/// Shown beside the first example, until anything else is opened.
pub struct Welcome {
    store: Rc<dyn Store>,
    is_shown: bool,
}

impl Welcome {
    pub fn new(store: Rc<dyn Store>, is_embedded: bool) -> Self {
        let is_shown = !is_embedded && store.get(WELCOMED).is_none();
        Self { store, is_shown }
    }

    pub fn step(&self, run: &Run) -> Option<WelcomeStep> {
        let was_struck = run.episode().start > 0;
        self.is_shown
            .then(|| match (was_struck, run.is_legitimate()) {
                (false, false) => WelcomeStep::Arrived,
                (false, true) => WelcomeStep::Converged,
                (true, false) => WelcomeStep::Broken,
                (true, true) => WelcomeStep::Recovered,
            })
    }

    /// The run on screen is no longer the one that it speaks of.
    pub fn step_aside(&mut self) {
        self.is_shown = false;
    }

    pub(super) fn end_for_good(&mut self) {
        self.step_aside();
        // If it cannot be stored, the next visit is greeted again.
        _ = self.store.set(WELCOMED, "yes");
    }
}
