//! What is written down of the open document: in the browser's saved work, and in the tab's record of
//! its visits.

use super::version::{Origin, Piece};
use super::{OpenDocument, Workbench};
use crate::app::storage::{
    DocumentId, DocumentKey, LessonMark, SaveEvent, SaveStatus, SavedEntry, ViewState, VisitId,
    VisitSource,
};
use crate::error::Result;
use crate::scenario::Scenario;

/// What the tab's record last heard of, beside the source.
#[derive(PartialEq)]
pub(super) struct VisitSnapshot {
    visit: VisitId,
    revision: u64,
    view: ViewState,
    draft: Option<String>,
}

impl VisitSnapshot {
    pub fn of(visit: VisitId, workbench: &Workbench, draft: Option<&str>) -> Self {
        Self {
            visit,
            revision: workbench.revision(),
            view: workbench.view(),
            draft: draft.map(Into::into),
        }
    }
}

impl OpenDocument {
    /// The open pieces that are the user's own, from the one on screen backward.
    fn keys(&self) -> impl Iterator<Item = DocumentKey> {
        let homes = self.homes.iter().rev().map(|home| &home.piece.origin);
        let origins = [&self.origin].into_iter().chain(homes);
        origins.filter_map(Origin::key)
    }

    fn ids(&self) -> Vec<DocumentId> {
        self.keys().map(|key| self.autosave.id(key)).collect()
    }

    fn key(&self) -> Option<DocumentKey> {
        self.keys().next()
    }

    /// The user's own document that is on screen, or else behind what is.
    pub fn saved_id(&self) -> Option<DocumentId> {
        self.key().map(|key| self.autosave.id(key))
    }

    pub fn id_of(&self, piece: &Piece) -> Option<DocumentId> {
        piece.origin.key().map(|key| self.autosave.id(key))
    }

    pub(super) fn update_documents(&mut self) {
        for piece in self.pieces() {
            if let Some(key) = piece.origin.key() {
                self.autosave.update(key, &piece.scenario);
            }
        }
    }

    fn pieces(&self) -> Vec<Piece> {
        let homes = self.homes.iter().map(|home| home.piece.clone());
        homes.chain([self.shown()]).collect()
    }

    /// An aside never takes the place of the work, unless it is the only one that is saved.
    pub(super) fn make_latest(&self) {
        let work = self.work();
        match self.keys().last() {
            Some(key) => self.autosave.set_latest_document(key),
            None if work.origin == Origin::Scratch => {
                self.autosave.set_latest_scratch(&work.scenario)
            }
            None => {}
        }
    }

    /// Writes all that is not yet written.
    pub fn save(&mut self) {
        let documents = self.ids();
        self.autosave.flush();
        if self.ids() != documents {
            self.record_sources();
            self.make_latest();
        }
        if let Some(key) = self.origin.key() {
            self.autosave.set_view(key, self.workbench.view());
        }
    }

    /// Saves, even a document that was deleted in another tab.
    pub fn save_again(&mut self) {
        self.update_documents();
        self.save();
    }

    /// Records the round, the selection and an edge list that has a mistake, for a reload.
    pub fn record_snapshot(&mut self, draft: Option<&str>) {
        let snapshot = VisitSnapshot::of(self.visit, &self.workbench, draft);
        if snapshot == self.recorded {
            return;
        }
        if std::mem::take(&mut self.is_pristine) {
            self.record_sources();
        }
        self.record_view();
        self.visits.set_draft(self.visit, draft);
        self.recorded = snapshot;
    }

    pub(super) fn record_view(&self) {
        let view = self.workbench.view();
        self.visits.set_view(self.visit, view.clone());
        if let Some(key) = self.origin.key() {
            self.autosave.set_view(key, view);
        }
    }

    pub(super) fn record_sources(&self) {
        let homes = self.homes.iter();
        let homes = homes.map(|home| Some((home.piece.visit, home.left_for)));
        for (piece, home) in self.pieces().iter().zip([None].into_iter().chain(homes)) {
            let source = match &piece.origin {
                Origin::Link(fragment) => VisitSource::Link(fragment.clone()),
                Origin::Scratch => VisitSource::Scratch(piece.scenario.to_json()),
                Origin::Own(key) => VisitSource::Document(self.autosave.id(*key)),
            };
            self.visits.set_source(piece.visit, &source);
            self.visits.set_home(piece.visit, home);
        }
    }

    pub fn source_of(&self, visit: VisitId) -> Option<VisitSource> {
        self.visits.source(visit)
    }

    /// The scenario, set to open where the visit left it.
    pub fn as_left(&self, scenario: Scenario, visit: Option<VisitId>) -> Scenario {
        match visit.and_then(|visit| self.visits.view(visit)) {
            Some(view) => view.onto(scenario),
            None => scenario,
        }
    }

    /// The edge list that this visit left with a mistake in it.
    pub fn recorded_draft(&self) -> Option<String> {
        self.visits.draft(self.visit)
    }

    /// How far the work's captions have been followed, unless it has only just been opened.
    pub fn lesson_mark(&self) -> Option<LessonMark> {
        self.visits.lesson_mark(self.work_visit())
    }

    pub fn record_lesson_mark(&self, mark: LessonMark) {
        self.visits.set_lesson_mark(self.work_visit(), mark);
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

    /// A document that is open cannot be deleted.
    pub fn delete_saved(&mut self, id: DocumentId) {
        if !self.ids().contains(&id) {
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
