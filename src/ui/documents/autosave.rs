//! Saving the work on screen as it changes, and opening it again.

use gloo::timers::callback::Timeout;

use super::Custody;
use crate::library;
use crate::scenario::Scenario;
use crate::ui::app::{App, Message};
use crate::ui::storage::{self, WorkId};

/// Smaller networks are saved at every change, and larger ones after a pause.
const SAVE_AT_ONCE: usize = 2_000;

impl App {
    pub fn open_saved(&mut self, id: WorkId) {
        let Some(scenario) = storage::load(id) else {
            return;
        };
        let opened = scenario.and_then(|scenario| {
            let custody = if is_example(&scenario) {
                Custody::Borrowed(id)
            } else {
                Custody::Own(id)
            };
            self.open_scenario(&scenario, custody)
        });
        self.attempt("Could not open the work saved in this browser", opened);
    }

    fn save_state(&self) -> Option<(u64, u64, Option<u32>)> {
        Some((
            self.bench.revision,
            self.round(),
            self.bench.selection.nodes.last().copied(),
        ))
    }

    /// Call after every change.
    pub fn save_soon(&mut self) {
        let (saved, now, topology) = (
            self.documents.saved,
            self.save_state(),
            self.bench.run.topology(),
        );
        let edited = saved.map(|saved| saved.0) != now.map(|now| now.0);
        if saved == now || self.player.is_playing() && !edited {
            return;
        }
        if topology.node_count() + topology.edge_count() <= SAVE_AT_ONCE {
            return self.save();
        }
        let scope = self.scope.clone();
        self.documents.save_timer = Some(Timeout::new(700, move || {
            scope.send_message(Message::change(App::save))
        }));
    }

    pub fn save(&mut self) {
        let now = self.save_state();
        let unsaved = std::mem::replace(&mut self.documents.saved, now) != now;
        let (Custody::Own(id) | Custody::Borrowed(id)) = self.documents.custody else {
            return;
        };
        if !unsaved || self.embedded {
            return;
        }
        let failure = storage::save(id, &self.scenario()).err();
        let warned = std::mem::replace(&mut self.documents.warned_of_storage, failure.is_some());
        if let Some(error) = failure.filter(|_| !warned) {
            self.offer(
                format!("Your work is not being saved: {error}."),
                "Save a file",
                App::save_file,
            );
        }
    }
}

fn is_example(scenario: &Scenario) -> bool {
    let same = |example| {
        Scenario {
            round: scenario.round,
            selected: scenario.selected,
            ..example
        } == *scenario
    };
    library::EXAMPLES
        .iter()
        .any(|example| example.scenario().is_ok_and(same))
}
