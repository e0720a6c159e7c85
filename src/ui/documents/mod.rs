//! Which scenario is on screen: opening another, and undo.

mod autosave;
mod files;

use gloo::timers::callback::Timeout;

use super::app::{App, Screen};
use super::browser;
use super::storage::{self, WorkId};
use super::workbench::Workbench;
use crate::edit::UndoStack;
use crate::error::Result;
use crate::library;
use crate::link::{self, Target};
use crate::scenario::Scenario;
use files::Loading;

/// Whose the scenario on screen is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Custody {
    /// From a link or a lesson. It is saved, as a new piece of work, only once it is edited.
    #[default]
    Visiting,
    /// An example or the like, saved for a reload's sake but not worth keeping once left.
    Borrowed(WorkId),
    Own(WorkId),
}

type Step = (Scenario, Custody);

#[derive(Default)]
pub struct Documents {
    pub history: UndoStack<Step>,
    pub custody: Custody,
    /// The revision, round and selection last saved.
    saved: Option<(u64, u64, Option<u32>)>,
    save_timer: Option<Timeout>,
    warned_of_storage: bool,
    reading: Option<Loading>,
}

impl App {
    /// Puts `scenario` on screen at its opening round. On an error nothing changes.
    pub fn load(&mut self, scenario: &Scenario) -> Result<()> {
        self.bench = Workbench::new(scenario, Some(&self.bench))?;
        self.notices.clear_errors();
        self.go_to(scenario.round);
        Ok(())
    }

    /// The scenario as it is shown, or as it is about to be.
    pub fn scenario(&self) -> Scenario {
        let scenario = self.bench.scenario();
        Scenario {
            round: self.player.destination().unwrap_or(scenario.round),
            ..scenario
        }
    }

    /// Loads `scenario` as one step that undo takes back.
    pub fn replace(&mut self, scenario: &Scenario, custody: Custody) -> Result<()> {
        let (before, topology) = (self.scenario(), self.bench.run.topology());
        let weight = topology.node_count() + topology.edge_count();
        if custody != self.documents.custody {
            self.save();
        }
        self.load(scenario)?;
        self.documents
            .history
            .record((before, self.documents.custody), weight);
        self.hand_over(custody);
        Ok(())
    }

    fn hand_over(&mut self, custody: Custody) {
        if let Custody::Borrowed(id) = std::mem::replace(&mut self.documents.custody, custody) {
            storage::forget(id);
        }
        if custody != Custody::Visiting && !self.embedded {
            browser::set_fragment("");
        }
    }

    /// Shows another scenario altogether.
    pub fn open_scenario(&mut self, scenario: &Scenario, custody: Custody) -> Result<()> {
        self.replace(scenario, custody)?;
        self.notices.clear();
        self.arrive();
        self.begin_captions();
        Ok(())
    }

    fn arrive(&mut self) {
        self.stage.refit();
        self.timeline.reset();
        (self.screen, self.dialog) = (Screen::Explore, None);
        self.close_menu();
    }

    /// Opens an example, or a run from the lab.
    pub fn borrow(&mut self, scenario: Result<Scenario>) {
        let opened = scenario
            .and_then(|scenario| self.open_scenario(&scenario, Custody::Borrowed(WorkId::fresh())));
        self.attempt("Could not open this run", opened);
    }

    pub fn undo(&mut self) {
        self.revisit(UndoStack::undo);
    }

    pub fn redo(&mut self) {
        self.revisit(UndoStack::redo);
    }

    fn revisit(&mut self, step: fn(&mut UndoStack<Step>, Step) -> Option<Step>) {
        let current = (self.scenario(), self.documents.custody);
        let Some((scenario, custody)) = step(&mut self.documents.history, current) else {
            return;
        };
        self.notices.clear();
        let loaded = self.load(&scenario);
        self.attempt("Could not go back", loaded);
        // Back where it came from, the visit is again worth a place after a reload.
        let custody = match (custody, self.documents.custody) {
            (Custody::Visiting, Custody::Own(_) | Custody::Borrowed(_)) => {
                Custody::Borrowed(WorkId::fresh())
            }
            _ => custody,
        };
        self.hand_over(custody);
        self.stage.keep_in_view();
    }

    /// The saved work comes first, so that it is one undo away from whatever the address opens.
    pub fn open_at_start(&mut self) {
        let (fragment, saved) = (
            browser::fragment(),
            storage::latest().filter(|_| !self.embedded),
        );
        self.go_to(self.bench.run.scenario().round);
        saved.into_iter().for_each(|id| self.open_saved(id));
        self.documents.history = UndoStack::default();
        browser::set_fragment(&fragment);
        self.open_address();
        if saved.is_none() {
            self.documents.history = UndoStack::default();
        }
    }

    /// Opens the link in the address bar, if there is one.
    pub fn open_address(&mut self) {
        let fragment = browser::fragment();
        if fragment.len() > 1 {
            let opened = link::decode(&fragment)
                .and_then(|target| self.open_target(target, Custody::Visiting));
            self.attempt("Could not open this link", opened);
        }
    }

    fn open_target(&mut self, target: Target, custody: Custody) -> Result<()> {
        let had_work = matches!(self.documents.custody, Custody::Own(_));
        match target {
            Target::Run(scenario) => self.open_scenario(&scenario, custody)?,
            Target::Example(name) => self.open_scenario(&library::example(&name)?, custody)?,
            Target::Lesson(name) => return self.open_lesson(&name),
            Target::Compare(_) | Target::Sweep(_) => return self.open_in_lab(target),
        }
        if had_work && custody == Custody::Visiting {
            self.offer(
                "Your own work is safe, under File → Saved work.",
                "Return to it",
                App::undo,
            );
        }
        Ok(())
    }
}
