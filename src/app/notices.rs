//! Short messages about what just happened, or why it did not.

use super::document::Change;
use super::{Command, NoticeId};
use crate::error::Error;

const MOST_SHOWN: usize = 3;
const SHOWN_FOR_MS: u32 = 9_000;

/// What a notice is about, which decides how long it stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It goes after time to read it, or with the run that it is about.
    News,
    /// News whose offer holds only until the next change.
    Fleeting,
    /// News that an edit became an event. A later one takes its place.
    Event,
    /// It stays until it is dismissed, or something else succeeds.
    Error,
    /// It is about saved work, and stays until it is dismissed.
    Storage,
    /// Work is not saved. It stays until it is dismissed, or the work is.
    Unsaved,
}

/// A button on a notice.
#[derive(Clone, Debug, PartialEq)]
pub struct NoticeAction {
    pub label: &'static str,
    pub command: Command,
}

/// One message.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub id: NoticeId,
    pub kind: Kind,
    pub text: String,
    pub offer: Option<NoticeAction>,
}

impl Notice {
    /// The milliseconds after which it goes by itself, if it does.
    pub fn lifetime(&self) -> Option<u32> {
        let reading_time = 30 * self.text.len().min(400) as u32;
        let passes = matches!(self.kind, Kind::News | Kind::Fleeting | Kind::Event);
        passes.then_some(SHOWN_FOR_MS + reading_time)
    }
}

/// The notices on screen: a few, each once, and at most one error.
#[derive(Default)]
pub struct Notices {
    shown: Vec<Notice>,
    posted: u32,
}

impl Notices {
    pub fn shown(&self) -> &[Notice] {
        &self.shown
    }

    /// Why something was refused, if that is on screen.
    pub fn error(&self) -> Option<&str> {
        let notice = self.shown.iter().find(|it| it.kind == Kind::Error)?;
        Some(&notice.text)
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.post(Kind::News, text, None);
    }

    pub fn offer(
        &mut self,
        kind: Kind,
        text: impl Into<String>,
        label: &'static str,
        command: impl Into<Command>,
    ) {
        let command = command.into();
        self.post(kind, text, Some(NoticeAction { label, command }));
    }

    pub fn refuse(&mut self, error: &Error) {
        self.post(Kind::Error, error.to_string(), None);
    }

    pub fn post(&mut self, kind: Kind, text: impl Into<String>, offer: Option<NoticeAction>) {
        let text = text.into();
        if matches!(kind, Kind::Error | Kind::Event | Kind::Unsaved) {
            self.withdraw(kind);
        }
        self.shown.retain(|notice| notice.text != text);
        if self.shown.len() >= MOST_SHOWN {
            let oldest = self.shown.iter().position(|it| it.kind != Kind::Unsaved);
            self.shown.remove(oldest.unwrap_or(0));
        }
        self.posted += 1;
        self.shown.push(Notice {
            id: NoticeId(self.posted),
            kind,
            text,
            offer,
        });
    }

    pub fn withdraw(&mut self, kind: Kind) {
        self.shown.retain(|notice| notice.kind != kind);
    }

    /// Removes a notice, and gives the command that it offered.
    pub fn dismiss(&mut self, id: NoticeId) -> Option<Command> {
        let index = self.shown.iter().position(|notice| notice.id == id)?;
        Some(self.shown.remove(index).offer?.command)
    }

    /// Drops what the change has made untrue.
    pub fn follow(&mut self, change: Change) {
        self.withdraw(Kind::Error);
        self.withdraw(Kind::Fleeting);
        if change != Change::Edited {
            self.withdraw(Kind::News);
            self.withdraw(Kind::Event);
        }
    }
}
