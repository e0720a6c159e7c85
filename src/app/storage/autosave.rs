//! Saves a tab's edits, and knows at all times which of them are not saved.
//!
//! A tab writes only over the revision that it loaded or last wrote. If another tab got there
//! first, this tab's edits become a document of their own.

use std::cmp::Reverse;
use std::rc::Rc;

use super::document_store::{DocumentStore, Latest};
use super::trash::Trash;
use super::{DocumentId, Revision, Store, TabStore, ViewState, VisitSource};
use crate::app::Host;
use crate::error::{Error, Result, bail};
use crate::numbers::counted;
use crate::scenario::{Network, Scenario};

/// Names a document within this tab. Unlike its id, this stays the same when the document forks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DocumentKey(usize);

/// A document that this tab has opened or begun.
struct Document {
    id: DocumentId,
    /// The revision that this tab last loaded or wrote, if any.
    base: Option<Revision>,
    /// As this tab last had it, without a view.
    content: Scenario,
    state: State,
}

#[derive(Clone, PartialEq)]
enum State {
    Saved,
    /// Edited, and yet to be written.
    Waiting,
    Failed(Error),
    /// It was saved, and another tab has since edited it.
    Superseded,
    /// It was saved, and has since been deleted, while it was not on screen.
    Deleted,
    /// Another tab deleted it while it was on screen. This tab keeps it, and saves it again only if asked.
    Lost,
}

impl State {
    /// Whether this tab holds edits that the store has never had.
    fn is_unwritten(&self) -> bool {
        matches!(self, Self::Waiting | Self::Failed(_))
    }

    /// Whether the document would go with the tab.
    fn is_only_here(&self) -> bool {
        self.is_unwritten() || *self == Self::Lost
    }
}

/// Whether the tab's work is saved.
#[derive(Clone, Debug, PartialEq)]
pub enum SaveStatus {
    /// An example or a link, as it came.
    Unedited,
    Saving,
    Saved,
    /// Another tab has saved a later version of the document on screen.
    Superseded,
    /// Some of the tab's work, on screen or not, would be lost with the tab.
    Unsaved(Error),
}

/// What the user should hear of.
#[derive(Clone, Debug, PartialEq)]
pub enum SaveEvent {
    Written,
    /// Another tab had edited the document, so there are now two.
    Forked,
}

/// A row of Saved work.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedEntry {
    pub id: DocumentId,
    pub name: String,
    pub location: Location,
}

/// Where a listed document is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Stored,
    /// Only in this tab's memory.
    Unsaved,
    InTrash,
}

/// The documents as this tab knows them.
pub struct Autosave {
    host: Rc<dyn Host>,
    document_store: DocumentStore,
    trash: Trash,
    documents: Vec<Document>,
    news: Vec<SaveEvent>,
}

impl Autosave {
    pub fn new(host: Rc<dyn Host>, shared: Rc<dyn Store>, tab: Rc<TabStore>) -> Self {
        Self {
            host,
            document_store: DocumentStore::new(shared),
            trash: Trash::new(tab),
            documents: Vec::new(),
            news: Vec::new(),
        }
    }

    pub fn id(&self, key: DocumentKey) -> DocumentId {
        self.documents[key.0].id
    }

    /// What a new tab opens.
    pub fn latest(&self) -> Option<VisitSource> {
        Some(match self.document_store.latest()? {
            Latest::Document(id) => VisitSource::Document(id),
            Latest::Scratch(text) => VisitSource::Scratch(text),
        })
    }

    pub fn set_latest_document(&self, key: DocumentKey) {
        self.document_store
            .set_latest(&Latest::Document(self.id(key)));
    }

    pub fn set_latest_scratch(&self, scenario: &Scenario) {
        self.document_store
            .set_latest(&Latest::Scratch(scenario.to_json()));
    }

    /// Begins a document, which the next [`flush`](Self::flush) writes.
    pub fn begin(&mut self, scenario: &Scenario) -> DocumentKey {
        self.track(Document {
            id: self.fresh_id(),
            base: None,
            content: without_view(scenario),
            state: State::Waiting,
        })
    }

    /// The document's newest version, set to open where it was left. Nothing if there is no such document.
    pub fn load(&mut self, id: DocumentId) -> Option<Result<(DocumentKey, Scenario)>> {
        let view = self.document_store.view(id);
        if let Some(key) = self.only_here(id) {
            let content = self.documents[key.0].content.clone();
            return Some(Ok((key, view.unwrap_or_default().onto(content))));
        }
        let text = self.document_store.read(id)?;
        let scenario = match Scenario::from_json(&text) {
            Ok(scenario) => scenario,
            Err(error) => return Some(Err(error)),
        };
        // Another revision gets another key, so that undo never writes an older one over it.
        let base = Some(Revision::of(&text));
        let is_same = |document: &Document| document.id == id && document.base == base;
        let key = match self.documents.iter().rposition(is_same) {
            Some(index) => {
                self.documents[index].state = State::Saved;
                DocumentKey(index)
            }
            None => self.track(Document {
                id,
                base,
                content: without_view(&scenario),
                state: State::Saved,
            }),
        };
        let view = view.unwrap_or(ViewState::of(&scenario));
        Some(Ok((key, view.onto(scenario))))
    }

    /// Notes what the document now holds. Only a difference, or a document since deleted, is written.
    pub fn update(&mut self, key: DocumentKey, scenario: &Scenario) {
        let content = without_view(scenario);
        let document = &mut self.documents[key.0];
        if document.content != content || matches!(document.state, State::Deleted | State::Lost) {
            document.content = content;
            document.state = State::Waiting;
            self.fork_on_conflict(key);
        }
    }

    /// Keeps the view for the next visit, unless it is of a version that the store does not hold.
    pub fn set_view(&self, key: DocumentKey, view: ViewState) {
        let document = &self.documents[key.0];
        if document.state == State::Saved {
            self.document_store.set_view(document.id, view);
        }
    }

    pub fn is_waiting(&self) -> bool {
        let mut documents = self.documents.iter();
        documents.any(|document| document.state == State::Waiting)
    }

    /// Writes every edit that the store lacks, those that failed before included.
    pub fn flush(&mut self) {
        for key in (0..self.documents.len()).map(DocumentKey) {
            if self.documents[key.0].state.is_unwritten() {
                self.write(key);
            }
        }
    }

    fn write(&mut self, key: DocumentKey) {
        self.fork_on_conflict(key);
        let document = &mut self.documents[key.0];
        let text = document.content.to_json();
        match self.document_store.write(document.id, &text) {
            Ok(()) => {
                document.base = Some(Revision::of(&text));
                document.state = State::Saved;
                self.news.push(SaveEvent::Written);
            }
            Err(error) => document.state = State::Failed(error),
        }
    }

    fn fork_on_conflict(&mut self, key: DocumentKey) {
        let document = &self.documents[key.0];
        let stored = self.document_store.revision(document.id);
        if stored.is_none() || stored == document.base {
            return;
        }
        // A document that was never written has only lost its id to another tab.
        if document.base.is_some() {
            self.news.push(SaveEvent::Forked);
        }
        self.documents[key.0].id = self.fresh_id();
        self.documents[key.0].base = None;
    }

    /// Looks again at the documents that were saved, if the key that changed may be one of theirs.
    pub fn notice_change(&mut self, key: Option<&str>, shown: Option<DocumentKey>) {
        if key.is_none_or(DocumentStore::is_document_key) {
            self.check_saved_documents();
        }
        if let Some(document) = shown.map(|shown| &mut self.documents[shown.0])
            && document.state == State::Deleted
        {
            document.state = State::Lost;
        }
    }

    fn check_saved_documents(&mut self) {
        for document in &mut self.documents {
            if !document.state.is_unwritten() {
                document.state = match self.document_store.revision(document.id) {
                    None if document.state == State::Lost => State::Lost,
                    None => State::Deleted,
                    stored if stored == document.base => State::Saved,
                    Some(_) => State::Superseded,
                };
            }
        }
    }

    /// The status of a tab that shows this document, or none.
    pub fn status(&self, shown: Option<DocumentKey>) -> SaveStatus {
        for document in &self.documents {
            if let State::Failed(error) = &document.state {
                return SaveStatus::Unsaved(error.clone());
            }
        }
        if self.documents.iter().any(|it| it.state == State::Lost) {
            return SaveStatus::Unsaved(Error::new(
                "it was deleted from this browser in another tab",
            ));
        }
        match shown.map(|key| &self.documents[key.0].state) {
            _ if self.is_waiting() => SaveStatus::Saving,
            Some(State::Superseded) => SaveStatus::Superseded,
            Some(_) => SaveStatus::Saved,
            None => SaveStatus::Unedited,
        }
    }

    /// Whether the store holds the document as this tab has it, or a later version.
    pub fn is_stored(&self, key: DocumentKey) -> bool {
        matches!(
            self.documents[key.0].state,
            State::Saved | State::Superseded
        )
    }

    pub fn take_news(&mut self) -> Vec<SaveEvent> {
        std::mem::take(&mut self.news)
    }

    /// Moves a document to the trash, in its newest version.
    pub fn delete(&mut self, id: DocumentId) {
        if let Some(key) = self.only_here(id) {
            // Edits that conflict go to the trash as a document of their own, and the other tab's stay.
            self.fork_on_conflict(key);
            let document = &mut self.documents[key.0];
            document.state = State::Deleted;
            self.trash.put(document.id, &document.content.to_json());
            self.document_store.remove(document.id);
        } else if let Some(text) = self.document_store.read(id) {
            self.trash.put(id, &text);
            self.document_store.remove(id);
        }
        self.check_saved_documents();
    }

    /// Takes a document out of the trash, where it stays on an error, or saves again one that only this tab has.
    pub fn restore(&mut self, id: DocumentId) -> Result<()> {
        let Some(text) = self.trash.read(id) else {
            if let Some(key) = self.only_here(id) {
                self.documents[key.0].state = State::Waiting;
                self.flush();
            }
            return Ok(());
        };
        let is_taken = self
            .document_store
            .read(id)
            .is_some_and(|stored| stored != text);
        let place = if is_taken { self.fresh_id() } else { id };
        self.document_store.write(place, &text)?;
        self.trash.remove(id);
        self.check_saved_documents();
        Ok(())
    }

    /// The document's newest version, as a scenario file.
    pub fn text(&self, id: DocumentId) -> Result<String> {
        let own = self.only_here(id);
        let text = own.map(|key| self.documents[key.0].content.to_json());
        match text.or_else(|| self.document_store.read(id)) {
            Some(text) => Ok(text),
            None => bail!("it is no longer saved in this browser"),
        }
    }

    /// Every document that this tab can reach, newest first.
    pub fn list(&self) -> Vec<SavedEntry> {
        let mut rows = Vec::new();
        let mut add = |id, name, location| rows.push(SavedEntry { id, name, location });
        for document in &self.documents {
            if document.state.is_only_here() {
                add(document.id, describe(&document.content), Location::Unsaved);
            }
        }
        for id in self.document_store.ids() {
            if self.only_here(id).is_none() {
                add(
                    id,
                    describe_text(self.document_store.read(id)),
                    Location::Stored,
                );
            }
        }
        for id in self.trash.ids() {
            add(id, describe_text(self.trash.read(id)), Location::InTrash);
        }
        rows.sort_by_key(|row| Reverse(row.id));
        rows
    }

    fn only_here(&self, id: DocumentId) -> Option<DocumentKey> {
        let is_it = |document: &Document| document.id == id && document.state.is_only_here();
        self.documents.iter().rposition(is_it).map(DocumentKey)
    }

    fn track(&mut self, document: Document) -> DocumentKey {
        self.documents.push(document);
        DocumentKey(self.documents.len() - 1)
    }

    fn fresh_id(&self) -> DocumentId {
        let mut taken = self.document_store.ids();
        taken.extend(self.trash.ids());
        taken.extend(self.documents.iter().map(|document| document.id));
        let mut id = DocumentId(self.host.date());
        while taken.contains(&id) {
            id.0 += 1;
        }
        id
    }
}

fn without_view(scenario: &Scenario) -> Scenario {
    ViewState::default().onto(scenario.clone())
}

fn describe_text(text: Option<String>) -> String {
    match text.map(|text| Scenario::from_json(&text)) {
        Some(Ok(scenario)) => describe(&scenario),
        _ => "Unreadable".into(),
    }
}

fn describe(scenario: &Scenario) -> String {
    let nodes = match &scenario.network {
        Network::Listed(graph) => graph.vertices.len() as u64,
        Network::Recipe(recipe) => recipe.n.into(),
    };
    format!(
        "{}, {}",
        crate::app::title_of(scenario),
        counted(nodes, "node")
    )
}
