//! Whether the answer on screen is this student's. Someone else's may be looked at without taking the
//! place of their own, or counting as done.

use crate::app::course::Progress;
use crate::app::document::OpenDocument;
use crate::app::storage::{ViewState, VisitId};
use crate::scenario::Scenario;

/// The answers that this tab has opened.
#[derive(Default)]
pub struct Authorship {
    /// The visits in which the student worked on an answer of their own.
    own: Vec<VisitId>,
    /// The answer as it was when its visit began.
    arrived: Option<(VisitId, Scenario)>,
    is_earned: bool,
}

impl Authorship {
    /// Looks at the answer to the exercise with this key, and puts it on the exercise's card if it
    /// belongs there. Tells whether it has just been opened.
    pub fn follow(&mut self, key: &str, document: &OpenDocument, progress: &Progress) -> bool {
        let piece = document.program_piece();
        let id = document.id_of(&piece);
        let answer = ViewState::default().onto(piece.scenario);
        let arrived = self.arrived.take().filter(|it| it.0 == piece.visit);
        let is_arrival = arrived.is_none();
        let is_edited = arrived.as_ref().is_some_and(|it| it.1 != answer);

        let on_card = progress.answer(key);
        let is_own = self.own.contains(&piece.visit)
            || is_arrival && answer.is_unanswered()
            // An answer that was begun in another browser is the student's once they go on with it.
            || on_card.map_or(is_edited, |on_card| id == Some(on_card));
        if is_own && !self.own.contains(&piece.visit) {
            self.own.push(piece.visit);
        }
        if let Some(id) = id.filter(|_| is_own) {
            progress.note_answer(key, id);
        }
        self.is_earned = is_own || is_edited;
        self.arrived = arrived.or(Some((piece.visit, answer)));
        is_arrival
    }

    /// For another exercise, or none.
    pub fn for_another(self) -> Self {
        Self {
            own: self.own,
            ..Self::default()
        }
    }

    /// Whether a pass counts as the student's.
    pub fn is_earned(&self) -> bool {
        self.is_earned
    }
}
