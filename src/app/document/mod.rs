//! The work on the Explore screen. Every change to it is one step of undo, and is saved.

mod arrangement;
mod asides;
mod records;
mod selection;
mod version;
mod workbench;

pub use arrangement::LayoutPurpose;
pub use selection::{Selection, edge_between};
pub use version::{Origin, Piece};
pub use workbench::Workbench;

use std::rc::Rc;

use super::Host;
use super::effect::{Effect, Outbox, Timer};
use super::storage::{Aside, Autosave, DocumentId, Store, TabStore, VisitId, Visits};
use super::text_field::TextField;
use crate::edit::UndoStack;
use crate::error::Result;
use crate::library::EXAMPLES;
use crate::scenario::Scenario;
use records::VisitSnapshot;
use version::{Home, Version};

/// Networks of up to so many nodes and edges are saved at every change, and others after a pause.
const SAVE_AT_ONCE: usize = 2_000;
const SAVE_DELAY_MS: u32 = 700;

/// How the scenario on screen took the place of the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    /// It is another network altogether.
    Opened,
    /// It is another run on the same network.
    Restarted,
    Edited,
    /// Undo or redo brought it back.
    Revisited,
}

/// What an edit of the scenario on screen is saved in.
pub enum Destination {
    /// The piece on screen.
    Shown,
    /// A copy, so that the lesson on screen stays as it is written.
    TryOut,
    /// Nothing but this tab: a presenter's faults are part of the show.
    Performance,
    /// The program that the counterexample on screen is of, which thereby becomes this.
    Mended(Box<Scenario>),
}

/// The scenario on screen, with its past and its place in the store.
pub struct OpenDocument {
    host: Rc<dyn Host>,
    outbox: Outbox,
    workbench: Workbench,
    origin: Origin,
    visit: VisitId,
    homes: Vec<Home>,
    history: UndoStack<Version>,
    /// The field whose typing made the last step, which further typing joins.
    typing_in: Option<TextField>,
    autosave: Autosave,
    visits: Visits,
    recorded: VisitSnapshot,
    /// The first example, untouched. A reload then opens the latest work, as a new tab would.
    is_pristine: bool,
}

impl OpenDocument {
    /// Shows the first example.
    pub fn new(
        host: Rc<dyn Host>,
        outbox: Outbox,
        shared_store: Rc<dyn Store>,
        tab_store: Rc<TabStore>,
    ) -> Result<Self> {
        let workbench = Workbench::new(&EXAMPLES[0].scenario()?, None, &*host)?;
        let mut visits = Visits::new(tab_store.clone());
        let visit = visits.begin(host.date());
        Ok(Self {
            recorded: VisitSnapshot::of(visit, &workbench, None),
            autosave: Autosave::new(host.clone(), shared_store, tab_store),
            host,
            outbox,
            workbench,
            origin: Origin::Scratch,
            visit,
            homes: Vec::new(),
            history: UndoStack::default(),
            typing_in: None,
            visits,
            is_pristine: true,
        })
    }

    pub fn workbench(&self) -> &Workbench {
        &self.workbench
    }

    /// For running, selecting and dragging. The scenario changes only through this type.
    pub fn workbench_mut(&mut self) -> &mut Workbench {
        &mut self.workbench
    }

    pub fn visit(&self) -> VisitId {
        self.visit
    }

    /// The fragment that opens what is on screen, if it came from one.
    pub fn link(&self) -> Option<&str> {
        match &self.origin {
            Origin::Link(fragment) => Some(fragment),
            _ => None,
        }
    }

    /// For a lesson, whose link names the step.
    pub fn set_link(&mut self, fragment: String) {
        self.origin = Origin::Link(fragment);
        self.record_sources();
    }

    /// Shows another scenario, as a new visit or the given one. On an error nothing changes.
    pub fn open(
        &mut self,
        scenario: &Scenario,
        origin: Origin,
        visit: Option<VisitId>,
    ) -> Result<()> {
        self.push(self.build(scenario)?, origin, visit);
        Ok(())
    }

    /// Shows a scenario that is the user's own from the first, such as a file's.
    pub fn open_as_own(&mut self, scenario: &Scenario, visit: Option<VisitId>) -> Result<()> {
        let workbench = self.build(scenario)?;
        let key = self.autosave.begin(scenario);
        self.push(workbench, Origin::Own(key), visit);
        self.make_latest();
        Ok(())
    }

    /// Shows a saved document, and tells whether there is one with this id.
    pub fn open_document(&mut self, id: DocumentId, visit: Option<VisitId>) -> Result<bool> {
        let Some((key, scenario)) = self.autosave.load(id).transpose()? else {
            return Ok(false);
        };
        self.open(&self.as_left(scenario, visit), Origin::Own(key), visit)?;
        Ok(true)
    }

    fn push(&mut self, workbench: Workbench, origin: Origin, visit: Option<VisitId>) {
        let shown = Piece {
            scenario: workbench.scenario(),
            origin,
            visit: visit.unwrap_or_else(|| self.fresh_visit()),
        };
        let homes = Vec::new();
        self.record_step();
        self.show(workbench, Version { shown, homes });
        if visit.is_none() {
            self.make_latest();
        }
    }

    /// Takes an edited scenario, and keeps the selection and the map. On an error nothing changes.
    /// Edits that are typed in one field, one after another, are one step of undo.
    pub fn edit(
        &mut self,
        scenario: Scenario,
        typed_in: Option<TextField>,
        destination: Destination,
    ) -> Result<()> {
        let mut next = self.version();
        let is_copy = matches!(destination, Destination::TryOut | Destination::Performance);
        if is_copy && next.home(Aside::TryOut).is_none() {
            next.step_aside(Aside::TryOut, self.fresh_visit());
        }
        next.shown.scenario = Scenario {
            map: next.shown.scenario.map,
            ..scenario
        };
        if matches!(destination, Destination::TryOut) {
            asides::title_as_copy(&mut next);
        }

        let scenario = &next.shown.scenario;
        let mut workbench = self.build(scenario)?;
        workbench.select(self.workbench.selection().clone());
        if self.workbench.player().is_playing() && scenario.round == self.workbench.round() {
            workbench.play_on_arrival();
        }
        match destination {
            Destination::Shown | Destination::TryOut => self.own(&mut next.shown),
            Destination::Performance => {}
            Destination::Mended(mended) => {
                if let Some(home) = next.home(Aside::Counterexample) {
                    home.scenario = *mended;
                    self.own(home);
                }
            }
        }
        if typed_in.is_none() || typed_in != self.typing_in {
            self.record_step();
        }
        self.show(workbench, next);
        self.make_latest();
        self.typing_in = typed_in;
        Ok(())
    }

    /// Makes the piece saved work, unless it is already.
    fn own(&mut self, piece: &mut Piece) {
        if piece.origin.key().is_none() {
            piece.origin = Origin::Own(self.autosave.begin(&piece.scenario));
        }
    }

    pub fn finish_typing(&mut self) {
        self.typing_in = None;
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// Tells whether there was a step to take back.
    pub fn undo(&mut self) -> Result<bool> {
        let version = self.history.undo(self.version());
        self.revisit(version)
    }

    /// Tells whether there was a step to take again.
    pub fn redo(&mut self) -> Result<bool> {
        let version = self.history.redo(self.version());
        self.revisit(version)
    }

    fn revisit(&mut self, version: Option<Version>) -> Result<bool> {
        let Some(mut version) = version else {
            return Ok(false);
        };
        // Opening the map is no step, so none is taken back.
        if version.shown.visit == self.visit {
            version.shown.scenario.map = self.workbench.map_view().cloned();
        }
        self.show(self.build(&version.shown.scenario)?, version);
        self.make_latest();
        Ok(true)
    }

    /// For the opening of the page, whose first steps nobody took.
    pub fn clear_history(&mut self) {
        self.history = UndoStack::default();
    }

    fn shown(&self) -> Piece {
        Piece {
            scenario: self.workbench.scenario(),
            origin: self.origin.clone(),
            visit: self.visit,
        }
    }

    fn version(&self) -> Version {
        Version {
            shown: self.shown(),
            homes: self.homes.clone(),
        }
    }

    fn record_step(&mut self) {
        self.history.record(self.version(), self.workbench.size());
    }

    fn fresh_visit(&mut self) -> VisitId {
        self.visits.begin(self.host.date())
    }

    fn build(&self, scenario: &Scenario) -> Result<Workbench> {
        Workbench::new(scenario, Some(&self.workbench), &*self.host)
    }

    /// The one way in which the scenario on screen changes. The workbench is that of `version.shown`.
    fn show(&mut self, workbench: Workbench, Version { shown, homes }: Version) {
        if (&shown.origin, shown.visit) != (&self.origin, self.visit) {
            // What leaves the screen is saved first, and where it was left.
            self.save();
            self.record_view();
            self.record_sources();
        }
        self.workbench = workbench;
        self.origin = shown.origin;
        self.visit = shown.visit;
        self.homes = homes;
        self.typing_in = None;
        self.is_pristine = false;
        self.update_documents();
        self.record_sources();
        if self.workbench.size() <= SAVE_AT_ONCE {
            self.save();
        } else if self.autosave.is_waiting() {
            let timer = Effect::SetTimer(Timer::Save, SAVE_DELAY_MS);
            self.outbox.send(timer);
        }
    }
}
