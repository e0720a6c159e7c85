//! What the tab has open at one moment: the scenario on screen, and any work that it stands in for.

use crate::app::storage::{Aside, DocumentKey, VisitId};
use crate::scenario::Scenario;

/// Where a scenario comes from. An edit makes any of them the user's own.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// A link or a lesson, with its fragment.
    Link(String),
    /// An example or the like, kept for a reload but not listed as saved work.
    Scratch,
    Own(DocumentKey),
}

impl Origin {
    pub(super) fn key(&self) -> Option<DocumentKey> {
        match self {
            Self::Own(key) => Some(*key),
            _ => None,
        }
    }
}

/// A scenario, and where it is kept.
#[derive(Clone)]
pub struct Piece {
    pub scenario: Scenario,
    pub origin: Origin,
    pub visit: VisitId,
}

/// A piece that has left the screen for something derived from it, and waits to be returned to.
#[derive(Clone)]
pub(super) struct Home {
    pub piece: Piece,
    pub left_for: Aside,
}

/// All that undo brings back.
#[derive(Clone)]
pub(super) struct Version {
    pub shown: Piece,
    /// The user's work comes first. Each kind of aside is there at most once.
    pub homes: Vec<Home>,
}

impl Version {
    pub fn home(&mut self, aside: Aside) -> Option<&mut Piece> {
        let home = self.homes.iter_mut().find(|it| it.left_for == aside)?;
        Some(&mut home.piece)
    }

    /// Shows a copy of the piece on screen, as this visit. It takes the place of any aside of its kind.
    pub fn step_aside(&mut self, aside: Aside, visit: VisitId) {
        match self.homes.iter().position(|it| it.left_for == aside) {
            Some(index) => self.homes.truncate(index + 1),
            None => self.homes.push(Home {
                piece: self.shown.clone(),
                left_for: aside,
            }),
        }
        self.shown.origin = Origin::Scratch;
        self.shown.visit = visit;
    }

    /// Shows the piece that was left for this aside, and tells whether there is one.
    pub fn go_home(&mut self, aside: Aside) -> bool {
        let Some(index) = self.homes.iter().position(|it| it.left_for == aside) else {
            return false;
        };
        self.shown = self.homes[index].piece.clone();
        self.homes.truncate(index);
        true
    }
}
