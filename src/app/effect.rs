//! What the app asks the browser to do. Any result comes back as a command.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::course::SiteFile;
use super::jobs::{JobId, JobRequest};
use super::menu::Menu;
use crate::scene::figure::Figure;

/// A request to the browser.
pub enum Effect {
    /// Moves the focus, once the page is rendered.
    Focus(Focus),
    Fullscreen(bool),
    /// Adds an entry to the tab's history.
    PushAddress(Address),
    /// Rewrites the present entry.
    ReplaceAddress(Address),
    /// Starts a timer, or starts it again, with a delay in milliseconds.
    SetTimer(Timer, u32),
    /// Asks the browser not to evict the saved work.
    KeepStorage,
    Copy(CopyTarget, String),
    ChooseFile,
    /// These two are for grading.
    ChooseHandIns,
    ChooseFolder,
    Fetch(SiteFile),
    /// Reads the file that was last chosen or dropped.
    ReadFile,
    StopReadingFile,
    /// Starts a worker on a job, with the bytes that the job reads.
    StartJob(JobId, Box<JobRequest>, Vec<u8>),
    StopJob(JobId),
    Download(File),
    DownloadPng {
        name: String,
        figure: Box<Figure>,
    },
    Animation(AnimationEffect),
}

/// Something to copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CopyTarget {
    Link,
    Embed,
}

/// An entry of the tab's history, as the browser holds it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Address {
    /// From its `#`, or empty.
    pub fragment: String,
    /// A [`HistoryEntry`](super::navigation::HistoryEntry) as JSON, unless
    /// the entry came from a link or from typing an address.
    pub state: Option<String>,
}

/// A file for the user.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
    pub media_type: &'static str,
    pub text: String,
}

/// A step in making an animation. Only the browser can turn a figure's text into pixels.
pub enum AnimationEffect {
    /// Drops any frames so far.
    Clear,
    /// Adds a frame that stays for `delay` hundredths of a second.
    AddFrame {
        figure: Box<Figure>,
        delay: u16,
    },
    Download {
        name: String,
    },
}

/// What can be given the focus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Focus {
    Graph,
    Lesson,
    Exercise,
    NodeName,
    /// The text of the caption with this index.
    CaptionText(usize),
    MenuButton(Menu),
}

/// There is at most one of each under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Timer {
    /// Edits have paused, so a large document is worth saving.
    Save,
    /// Typing has paused, so the text is worth applying.
    Typing,
    /// An export's next slice is due.
    Export,
}

/// Where the parts of the app leave their effects. Its clones share one list.
#[derive(Clone, Default)]
pub struct Outbox {
    effects: Rc<RefCell<Vec<Effect>>>,
    jobs_started: Rc<Cell<u64>>,
}

impl Outbox {
    pub fn send(&self, effect: Effect) {
        self.effects.borrow_mut().push(effect);
    }

    pub fn download(&self, name: String, media_type: &'static str, text: String) {
        self.send(Effect::Download(File {
            name,
            media_type,
            text,
        }));
    }

    pub(super) fn start_job(&self, job: JobRequest, input: Vec<u8>) -> JobId {
        let id = JobId(self.jobs_started.get());
        self.jobs_started.set(id.0 + 1);
        self.send(Effect::StartJob(id, Box::new(job), input));
        id
    }

    pub(super) fn take(&self) -> Vec<Effect> {
        self.effects.take()
    }
}
