//! The work on the Explore screen. Every change to it is one step of undo, and is saved.

mod arrangement;
mod selection;
mod workbench;

pub use arrangement::LayoutPurpose;
pub use selection::{Selection, edge_between};
pub use workbench::Workbench;

use std::rc::Rc;

use super::Host;
use super::effect::{Effect, Outbox, Timer};
use super::storage::{
    Autosave, DocumentId, DocumentKey, SaveEvent, SaveStatus, SavedEntry, Store, TabStore,
    ViewState, VisitId, VisitSource, Visits,
};
use super::text_field::TextField;
use crate::edit::UndoStack;
use crate::error::Result;
use crate::library::EXAMPLES;
use crate::scenario::Scenario;

/// Networks of up to so many nodes and edges are saved at every change, and others after a pause.
const SAVE_AT_ONCE: usize = 2_000;
const SAVE_DELAY_MS: u32 = 700;

/// Where the scenario on screen comes from. An edit makes any of them the user's own.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// A link or a lesson, with its fragment.
    Link(String),
    /// An example or the like, kept for a reload but not listed as saved work.
    Scratch,
    Own(DocumentKey),
}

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

/// All that undo brings back.
struct UndoStep {
    scenario: Scenario,
    origin: Origin,
    visit: VisitId,
}

/// What the tab's record last heard of, beside the source.
#[derive(PartialEq)]
struct VisitSnapshot {
    visit: VisitId,
    revision: u64,
    view: ViewState,
    draft: Option<String>,
}

/// The scenario on screen, with its past and its place in the store.
pub struct OpenDocument {
    host: Rc<dyn Host>,
    outbox: Outbox,
    workbench: Workbench,
    origin: Origin,
    visit: VisitId,
    history: UndoStack<UndoStep>,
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
            recorded: VisitSnapshot {
                visit,
                revision: workbench.revision(),
                view: workbench.view(),
                draft: None,
            },
            autosave: Autosave::new(host.clone(), shared_store, tab_store),
            host,
            outbox,
            workbench,
            origin: Origin::Scratch,
            visit,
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
        self.record_source();
    }

    fn key(&self) -> Option<DocumentKey> {
        match self.origin {
            Origin::Own(key) => Some(key),
            _ => None,
        }
    }

    /// The document on screen, if it is the user's own.
    pub fn saved_id(&self) -> Option<DocumentId> {
        self.key().map(|key| self.autosave.id(key))
    }

    /// Shows another scenario, as a new visit or the given one. On an error nothing changes.
    pub fn open(
        &mut self,
        scenario: &Scenario,
        origin: Origin,
        visit: Option<VisitId>,
    ) -> Result<()> {
        let workbench = self.build(scenario)?;
        self.push(workbench, origin, visit);
        Ok(())
    }

    /// Shows a scenario that is the user's own from the first, such as a file's.
    pub fn open_as_own(&mut self, scenario: &Scenario) -> Result<()> {
        let workbench = self.build(scenario)?;
        let key = self.autosave.begin(scenario);
        self.push(workbench, Origin::Own(key), None);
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

    /// The scenario, set to open where the visit left it.
    pub fn as_left(&self, scenario: Scenario, visit: Option<VisitId>) -> Scenario {
        match visit.and_then(|visit| self.visits.view(visit)) {
            Some(view) => view.onto(scenario),
            None => scenario,
        }
    }

    fn push(&mut self, workbench: Workbench, origin: Origin, visit: Option<VisitId>) {
        self.history.record(self.step(), self.workbench.size());
        let is_new = visit.is_none();
        let visit = visit.unwrap_or_else(|| self.visits.begin(self.host.date()));
        self.show(workbench, origin, visit);
        if is_new {
            self.make_latest();
        }
    }

    /// Takes an edited scenario, and keeps the selection. On an error nothing changes.
    /// Edits that are typed in one field, one after another, are one step of undo.
    pub fn edit(&mut self, scenario: &Scenario, typed_in: Option<TextField>) -> Result<()> {
        let mut workbench = self.build(scenario)?;
        workbench.select(self.workbench.selection().clone());
        if self.workbench.player().is_playing() && scenario.round == self.workbench.round() {
            workbench.play_on_arrival();
        }
        if typed_in.is_none() || typed_in != self.typing_in {
            self.history.record(self.step(), self.workbench.size());
        }
        let key = self.key().unwrap_or_else(|| self.autosave.begin(scenario));
        self.show(workbench, Origin::Own(key), self.visit);
        self.make_latest();
        self.typing_in = typed_in;
        Ok(())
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
        let step = self.history.undo(self.step());
        self.revisit(step)
    }

    /// Tells whether there was a step to take again.
    pub fn redo(&mut self) -> Result<bool> {
        let step = self.history.redo(self.step());
        self.revisit(step)
    }

    fn revisit(&mut self, step: Option<UndoStep>) -> Result<bool> {
        let Some(step) = step else {
            return Ok(false);
        };
        let workbench = self.build(&step.scenario)?;
        self.show(workbench, step.origin, step.visit);
        self.make_latest();
        Ok(true)
    }

    /// For the opening of the page, whose first steps nobody took.
    pub fn clear_history(&mut self) {
        self.history = UndoStack::default();
    }

    fn step(&self) -> UndoStep {
        UndoStep {
            scenario: self.workbench.scenario(),
            origin: self.origin.clone(),
            visit: self.visit,
        }
    }

    fn build(&self, scenario: &Scenario) -> Result<Workbench> {
        Workbench::new(scenario, Some(&self.workbench), &*self.host)
    }

    /// The one way in which the scenario on screen changes.
    fn show(&mut self, workbench: Workbench, origin: Origin, visit: VisitId) {
        if (&origin, visit) != (&self.origin, self.visit) {
            // What leaves the screen is saved first, and where it was left.
            self.save();
            self.record_view();
            self.record_source();
        }
        self.workbench = workbench;
        self.origin = origin;
        self.visit = visit;
        self.typing_in = None;
        self.is_pristine = false;
        if let Some(key) = self.key() {
            self.autosave.update(key, self.workbench.run().scenario());
        }
        self.record_source();
        if self.workbench.size() <= SAVE_AT_ONCE {
            self.save();
        } else if self.autosave.is_waiting() {
            let timer = Effect::SetTimer(Timer::Save, SAVE_DELAY_MS);
            self.outbox.send(timer);
        }
    }

    fn make_latest(&self) {
        match self.origin {
            Origin::Own(key) => self.autosave.set_latest_document(key),
            Origin::Scratch => self.autosave.set_latest_scratch(&self.workbench.scenario()),
            Origin::Link(_) => {}
        }
    }

    /// Writes all that is not yet written.
    pub fn save(&mut self) {
        let document = self.saved_id();
        self.autosave.flush();
        if self.saved_id() != document {
            self.record_source();
            self.make_latest();
        }
        if let Some(key) = self.key() {
            self.autosave.set_view(key, self.workbench.view());
        }
    }

    /// Saves, even a document that was deleted in another tab.
    pub fn save_again(&mut self) {
        if let Some(key) = self.key() {
            self.autosave.update(key, self.workbench.run().scenario());
        }
        self.save();
    }

    /// Records the round, the selection and an edge list that has a mistake, for a reload.
    pub fn record_snapshot(&mut self, draft: Option<&str>) {
        let snapshot = VisitSnapshot {
            visit: self.visit,
            revision: self.workbench.revision(),
            view: self.workbench.view(),
            draft: draft.map(Into::into),
        };
        if snapshot == self.recorded {
            return;
        }
        if std::mem::take(&mut self.is_pristine) {
            self.record_source();
        }
        self.record_view();
        self.visits.set_draft(self.visit, draft);
        self.recorded = snapshot;
    }

    fn record_view(&self) {
        let view = self.workbench.view();
        self.visits.set_view(self.visit, view);
        if let Some(key) = self.key() {
            self.autosave.set_view(key, view);
        }
    }

    fn record_source(&self) {
        let source = match &self.origin {
            Origin::Link(fragment) => VisitSource::Link(fragment.clone()),
            Origin::Scratch => VisitSource::Scratch(self.workbench.scenario().to_json()),
            Origin::Own(key) => VisitSource::Document(self.autosave.id(*key)),
        };
        self.visits.set_source(self.visit, &source);
    }

    pub fn source_of(&self, visit: VisitId) -> Option<VisitSource> {
        self.visits.source(visit)
    }

    /// The edge list that this visit left with a mistake in it.
    pub fn recorded_draft(&self) -> Option<String> {
        self.visits.draft(self.visit)
    }

    /// What a new tab opens.
    pub fn latest(&self) -> Option<VisitSource> {
        self.autosave.latest()
    }

    pub fn save_status(&self) -> SaveStatus {
        self.autosave.status(self.key())
    }

    pub fn is_shown_document_unsaved(&self) -> bool {
        self.key().is_some_and(|key| !self.autosave.is_stored(key))
    }

    pub fn take_save_events(&mut self) -> Vec<SaveEvent> {
        self.autosave.take_news()
    }

    pub fn saved_work(&self) -> Vec<SavedEntry> {
        self.autosave.list()
    }

    pub fn saved_text(&self, id: DocumentId) -> Result<String> {
        self.autosave.text(id)
    }

    /// The document on screen cannot be deleted.
    pub fn delete_saved(&mut self, id: DocumentId) {
        if self.saved_id() != Some(id) {
            self.autosave.delete(id);
            self.save();
        }
    }

    pub fn restore_saved(&mut self, id: DocumentId) -> Result<()> {
        self.autosave.restore(id)
    }

    pub fn notice_storage_change(&mut self, key: Option<&str>) {
        self.autosave.notice_change(key, self.key());
    }
}
