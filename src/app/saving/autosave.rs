//! Saves a tab's edits, and knows at all times which of them are not saved.
//!
//! A tab writes only over the revision that it loaded or last wrote. If another tab got there
//! first, this tab's edits become a piece of their own.

use std::rc::Rc;

use super::bin::Bin;
use super::shelf::{Latest, Revision, Shelf};
use super::{PieceId, Source, Store, TabStore, View};
use crate::app::Host;
use crate::error::{Error, Result, bail};
use crate::numbers::counted;
use crate::scenario::{Network, Scenario};

/// Names a piece within this tab. Unlike its id, this stays the same when the piece forks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceKey(usize);

/// A piece that this tab has opened or begun.
struct Piece {
    id: PieceId,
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
    /// It was saved, and has since been deleted.
    Deleted,
}

impl State {
    /// Whether this tab holds edits that the store has never had.
    fn is_unwritten(&self) -> bool {
        matches!(self, Self::Waiting | Self::Failed(_))
    }
}

/// Whether the tab's work is saved.
#[derive(Clone, Debug, PartialEq)]
pub enum SaveStatus {
    /// An example or a link, as it came.
    Unedited,
    Saving,
    Saved,
    /// Another tab has saved a later version of the piece on screen.
    Superseded,
    /// Some of the tab's work, on screen or not, would be lost with the tab.
    Unsaved(Error),
}

/// What the user should hear of.
#[derive(Clone, Debug, PartialEq)]
pub enum SaveNews {
    Written,
    /// Another tab had edited the piece, so there are now two.
    Forked,
}

/// A row of Saved work.
#[derive(Clone, Debug, PartialEq)]
pub struct Listed {
    pub id: PieceId,
    pub name: String,
    pub standing: Standing,
}

/// Where a listed piece is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Stored,
    /// Only in this tab's memory.
    Unsaved,
    InTheBin,
}

/// The pieces as this tab knows them.
pub struct Autosave {
    host: Rc<dyn Host>,
    shelf: Shelf,
    bin: Bin,
    pieces: Vec<Piece>,
    news: Vec<SaveNews>,
}

impl Autosave {
    pub fn new(host: Rc<dyn Host>, shared: Rc<dyn Store>, tab: Rc<TabStore>) -> Self {
        Self {
            host,
            shelf: Shelf::new(shared),
            bin: Bin::new(tab),
            pieces: Vec::new(),
            news: Vec::new(),
        }
    }

    pub fn id(&self, key: PieceKey) -> PieceId {
        self.pieces[key.0].id
    }

    /// What a new tab opens.
    pub fn latest(&self) -> Option<Source> {
        Some(match self.shelf.latest()? {
            Latest::Piece(id) => Source::Piece(id),
            Latest::Scratch(text) => Source::Scratch(text),
        })
    }

    pub fn set_latest_piece(&self, key: PieceKey) {
        self.shelf.set_latest(&Latest::Piece(self.id(key)));
    }

    pub fn set_latest_scratch(&self, scenario: &Scenario) {
        self.shelf.set_latest(&Latest::Scratch(scenario.to_json()));
    }

    /// Begins a piece, which the next [`flush`](Self::flush) writes.
    pub fn begin(&mut self, scenario: &Scenario) -> PieceKey {
        self.track(Piece {
            id: self.fresh_id(),
            base: None,
            content: without_view(scenario),
            state: State::Waiting,
        })
    }

    /// The piece's newest version, set to open where it was left. Nothing if there is no such piece.
    pub fn load(&mut self, id: PieceId) -> Option<Result<(PieceKey, Scenario)>> {
        let view = self.shelf.view(id);
        if let Some(key) = self.unwritten(id) {
            let content = self.pieces[key.0].content.clone();
            return Some(Ok((key, view.unwrap_or_default().onto(content))));
        }
        let text = self.shelf.read(id)?;
        let scenario = match Scenario::from_json(&text) {
            Ok(scenario) => scenario,
            Err(error) => return Some(Err(error)),
        };
        // Another revision gets another key, so that undo never writes an older one over it.
        let base = Some(Revision::of(&text));
        let is_same = |piece: &Piece| piece.id == id && piece.base == base;
        let key = match self.pieces.iter().rposition(is_same) {
            Some(index) => {
                self.pieces[index].state = State::Saved;
                PieceKey(index)
            }
            None => self.track(Piece {
                id,
                base,
                content: without_view(&scenario),
                state: State::Saved,
            }),
        };
        let view = view.unwrap_or(View::of(&scenario));
        Some(Ok((key, view.onto(scenario))))
    }

    /// Notes what the piece now holds. Only a difference, or a piece since deleted, is written.
    pub fn update(&mut self, key: PieceKey, scenario: &Scenario) {
        let content = without_view(scenario);
        let piece = &mut self.pieces[key.0];
        if piece.content != content || piece.state == State::Deleted {
            piece.content = content;
            piece.state = State::Waiting;
            self.fork_on_conflict(key);
        }
    }

    /// Keeps the view for the next visit, unless it is of a version that the store does not hold.
    pub fn set_view(&self, key: PieceKey, view: View) {
        let piece = &self.pieces[key.0];
        if piece.state == State::Saved {
            self.shelf.set_view(piece.id, view);
        }
    }

    pub fn is_waiting(&self) -> bool {
        let mut pieces = self.pieces.iter();
        pieces.any(|piece| piece.state == State::Waiting)
    }

    /// Writes every edit that the store lacks, those that failed before included.
    pub fn flush(&mut self) {
        for key in (0..self.pieces.len()).map(PieceKey) {
            if self.pieces[key.0].state.is_unwritten() {
                self.write(key);
            }
        }
    }

    fn write(&mut self, key: PieceKey) {
        self.fork_on_conflict(key);
        let piece = &mut self.pieces[key.0];
        let text = piece.content.to_json();
        match self.shelf.write(piece.id, &text) {
            Ok(()) => {
                piece.base = Some(Revision::of(&text));
                piece.state = State::Saved;
                self.news.push(SaveNews::Written);
            }
            Err(error) => piece.state = State::Failed(error),
        }
    }

    fn fork_on_conflict(&mut self, key: PieceKey) {
        let piece = &self.pieces[key.0];
        let stored = self.shelf.revision(piece.id);
        if stored.is_none() || stored == piece.base {
            return;
        }
        // A piece that was never written has only lost its id to another tab.
        if piece.base.is_some() {
            self.news.push(SaveNews::Forked);
        }
        self.pieces[key.0].id = self.fresh_id();
        self.pieces[key.0].base = None;
    }

    /// Looks again at the pieces that were saved, if the key that changed may be one of theirs.
    pub fn notice_change(&mut self, key: Option<&str>) {
        if key.is_none_or(Shelf::is_piece_key) {
            self.check_saved_pieces();
        }
    }

    fn check_saved_pieces(&mut self) {
        for piece in &mut self.pieces {
            if !piece.state.is_unwritten() {
                piece.state = match self.shelf.revision(piece.id) {
                    None => State::Deleted,
                    stored if stored == piece.base => State::Saved,
                    Some(_) => State::Superseded,
                };
            }
        }
    }

    /// The status of a tab that shows this piece, or none.
    pub fn status(&self, shown: Option<PieceKey>) -> SaveStatus {
        for piece in &self.pieces {
            if let State::Failed(error) = &piece.state {
                return SaveStatus::Unsaved(error.clone());
            }
        }
        match shown.map(|key| &self.pieces[key.0].state) {
            Some(State::Deleted) => SaveStatus::Unsaved(Error::new(
                "it was deleted from this browser in another tab",
            )),
            _ if self.is_waiting() => SaveStatus::Saving,
            Some(State::Superseded) => SaveStatus::Superseded,
            Some(_) => SaveStatus::Saved,
            None => SaveStatus::Unedited,
        }
    }

    /// Whether the store holds the piece as this tab has it, or a later version.
    pub fn is_stored(&self, key: PieceKey) -> bool {
        matches!(self.pieces[key.0].state, State::Saved | State::Superseded)
    }

    pub fn take_news(&mut self) -> Vec<SaveNews> {
        std::mem::take(&mut self.news)
    }

    /// Moves a piece to the bin, in its newest version.
    pub fn delete(&mut self, id: PieceId) {
        if let Some(key) = self.unwritten(id) {
            // Edits that conflict go to the bin as a piece of their own, and the other tab's stay.
            self.fork_on_conflict(key);
            let piece = &mut self.pieces[key.0];
            piece.state = State::Deleted;
            self.bin.put(piece.id, &piece.content.to_json());
            self.shelf.remove(piece.id);
        } else if let Some(text) = self.shelf.read(id) {
            self.bin.put(id, &text);
            self.shelf.remove(id);
        }
        self.check_saved_pieces();
    }

    /// Takes a piece out of the bin. On an error it stays there.
    pub fn restore(&mut self, id: PieceId) -> Result<()> {
        let Some(text) = self.bin.read(id) else {
            return Ok(());
        };
        let is_taken = self.shelf.read(id).is_some_and(|stored| stored != text);
        let place = if is_taken { self.fresh_id() } else { id };
        self.shelf.write(place, &text)?;
        self.bin.remove(id);
        self.check_saved_pieces();
        Ok(())
    }

    /// The piece's newest version, as a scenario file.
    pub fn text(&self, id: PieceId) -> Result<String> {
        let unwritten = self.unwritten(id);
        let text = unwritten.map(|key| self.pieces[key.0].content.to_json());
        match text.or_else(|| self.shelf.read(id)) {
            Some(text) => Ok(text),
            None => bail!("it is no longer saved in this browser"),
        }
    }

    /// Every piece that this tab can reach, newest first.
    pub fn list(&self) -> Vec<Listed> {
        let mut rows = Vec::new();
        let mut add = |id, name, standing| rows.push(Listed { id, name, standing });
        for piece in &self.pieces {
            if piece.state.is_unwritten() {
                add(piece.id, describe(&piece.content), Standing::Unsaved);
            }
        }
        for id in self.shelf.ids() {
            if self.unwritten(id).is_none() {
                add(id, describe_text(self.shelf.read(id)), Standing::Stored);
            }
        }
        for id in self.bin.ids() {
            add(id, describe_text(self.bin.read(id)), Standing::InTheBin);
        }
        rows.sort_by_cached_key(|row| u64::MAX - row.id.0);
        rows
    }

    fn unwritten(&self, id: PieceId) -> Option<PieceKey> {
        let is_it = |piece: &Piece| piece.id == id && piece.state.is_unwritten();
        self.pieces.iter().rposition(is_it).map(PieceKey)
    }

    fn track(&mut self, piece: Piece) -> PieceKey {
        self.pieces.push(piece);
        PieceKey(self.pieces.len() - 1)
    }

    fn fresh_id(&self) -> PieceId {
        let mut taken = self.shelf.ids();
        taken.extend(self.bin.ids());
        taken.extend(self.pieces.iter().map(|piece| piece.id));
        let mut id = PieceId(self.host.date());
        while taken.contains(&id) {
            id.0 += 1;
        }
        id
    }
}

fn without_view(scenario: &Scenario) -> Scenario {
    View::default().onto(scenario.clone())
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
