//! All that a person or the browser can ask of the app.

use super::course::CourseCommand;
use super::editing::{Edit, FaultCommand, TypedText};
use super::effect::{Address, Timer};
use super::exercise::ExerciseCommand;
use super::export::ExportCommand;
use super::follow_up::FollowUp;
use super::grading::GradingCommand;
use super::import::ImportCommand;
use super::jobs::{JobId, Report};
use super::lab::LabCommand;
use super::lesson::LessonCommand;
use super::map::MapCommand;
use super::menu::Menu;
use super::navigation::Screen;
use super::network_form::NetworkCommand;
use super::overlays::{Definition, Dialog};
use super::panel::PanelCommand;
use super::panes::PaneCommand;
use super::player::Control;
use super::share::ShareCommand;
use super::stage::StageCommand;
use super::storage::DocumentId;
use super::timeline::TimelineCommand;
use super::welcome::WelcomeCommand;
use super::writer::WriteCommand;
use crate::error::{Error, Result};
use crate::lab::Pair;
use crate::network::Id;
use crate::scenario::course::Item;

/// A press, a key, or the result of an effect.
#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// For the run on screen: Explore's, or both sides of a comparison.
    Run(Control),
    Edit(Edit),
    Fault(FaultCommand),
    /// A keystroke in a field of words.
    Type(TypedText),
    /// The edge list, after a keystroke.
    TypeEdges(String),
    /// The field was left, so further typing is another step of undo.
    FinishTyping,
    Undo,
    Redo,
    Open(Open),
    Storage(StorageCommand),
    SaveFile,

    /// Selects nodes, and brings the last of them into view and into the inspector.
    Reveal(Vec<Id>),
    /// Puts the focus on the inspected node's form.
    EditNode,
    /// Goes to the round of an event, and lists the events.
    ShowEvent(u64),
    /// Goes to the round and the node at which a claim breaks.
    ShowBreach(u64, Id),
    /// Shows this pair in the lab, for the base that is on screen.
    Compare(Pair),
    CancelLayout,
    Tidy,

    Stage(StageCommand),
    Map(MapCommand),
    Timeline(TimelineCommand),
    Panel(PanelCommand),
    Pane(PaneCommand),
    Network(NetworkCommand),
    Welcome(WelcomeCommand),
    Lesson(LessonCommand),
    Exercise(ExerciseCommand),
    Course(CourseCommand),
    Grading(GradingCommand),
    Write(WriteCommand),
    Lab(LabCommand),
    Import(ImportCommand),
    Export(ExportCommand),
    Share(ShareCommand),

    Show(Screen),
    Present(bool),
    TogglePresenting,
    PresentChart(bool),
    OpenDialog(Dialog),
    CloseDialog,
    ToggleMenu(Menu),
    /// The pointer or the focus went elsewhere.
    CloseMenu,
    Define(Option<Definition>),
    /// Backs out of one thing at a time.
    Escape,
    /// Out of a field, to where the shortcuts work.
    LeaveField,

    /// What was asked for cannot be done, and this says why.
    Advise(String),
    /// A field's text cannot be used.
    Refuse(Error),
    /// A field's text can be used, so earlier refusals no longer hold.
    ClearErrors,
    Dismiss(NoticeId),
    /// Takes up the offer of a notice.
    Accept(NoticeId),

    /// Back, Forward or a link brought the tab to this address.
    Arrive(Address),
    /// A reload or another page is on its way. Fields now commit, and [`Self::Suspend`] follows.
    BeginLeaving,
    /// The tab is hidden or closing, and may never run again.
    Suspend,
    SetAppearance(Appearance),
    TimerFired(Timer),
    JobReported(JobId, Box<Result<Report>>),
}

impl From<FollowUp> for Command {
    fn from(follow_up: FollowUp) -> Self {
        match follow_up {
            FollowUp::Run(control) => Self::Run(control),
            FollowUp::Edit(edit) => Self::Edit(edit),
            FollowUp::Panel(command) => Self::Panel(command),
            FollowUp::Reveal(ids) => Self::Reveal(ids),
            FollowUp::EditNode => Self::EditNode,
            FollowUp::ShowEvent(round) => Self::ShowEvent(round),
            FollowUp::Advise(advice) => Self::Advise(advice),
        }
    }
}

/// Names a notice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoticeId(pub u32);

/// Something to put on the Explore screen.
#[derive(Clone, Debug, PartialEq)]
pub enum Open {
    Example(&'static str),
    /// The example for the algorithm on screen.
    OwnExample,
    /// A lesson where it was left, or an exercise with the answer so far.
    Item(Item),
    Document(DocumentId),
}

/// About the work saved in this browser.
#[derive(Clone, Debug, PartialEq)]
pub enum StorageCommand {
    Delete(DocumentId),
    Restore(DocumentId),
    /// Tries again to save what could not be saved.
    Retry,
    /// Downloads a document, which need not be the one on screen.
    Download(DocumentId),
    /// Another tab wrote this key, or with none, cleared the store.
    Changed(Option<String>),
    /// Whether the browser agreed to keep the storage.
    Kept(bool),
}

/// The system's preferences.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Appearance {
    pub dark: bool,
    pub reduced_motion: bool,
}

macro_rules! wrap {
    ($($variant:ident($part:ty),)*) => {$(
        impl From<$part> for Command {
            fn from(command: $part) -> Self {
                Self::$variant(command)
            }
        }
    )*};
}

wrap! {
    Run(Control),
    Edit(Edit),
    Fault(FaultCommand),
    Open(Open),
    Storage(StorageCommand),
    Stage(StageCommand),
    Map(MapCommand),
    Timeline(TimelineCommand),
    Panel(PanelCommand),
    Pane(PaneCommand),
    Network(NetworkCommand),
    Welcome(WelcomeCommand),
    Lesson(LessonCommand),
    Exercise(ExerciseCommand),
    Course(CourseCommand),
    Grading(GradingCommand),
    Write(WriteCommand),
    Lab(LabCommand),
    Import(ImportCommand),
    Export(ExportCommand),
    Share(ShareCommand),
}
