//! The page's state and logic, with no browser type.
//!
//! [`App::apply`] takes a [`Command`] and gives [`Effect`]s for the browser to carry out.
//! [`App::document`] moves long work along. Views only read.

pub mod course;
pub mod document;
pub mod editing;
pub mod effect;
pub mod exercise;
pub mod export;
pub mod grading;
pub mod import;
pub mod jobs;
pub mod lab;
pub mod lesson;
pub mod map;
pub mod mentions;
pub mod menu;
pub mod navigation;
pub mod network_form;
pub mod notices;
pub mod overlays;
pub mod page_limits;
pub mod panel;
pub mod panes;
pub mod player;
pub mod save_warnings;
pub mod share;
pub mod shortcuts;
pub mod stage;
pub mod storage;
pub mod text_field;
pub mod timeline;
pub mod welcome;
pub mod wheel;
pub mod writer;

mod command;
mod environment;
mod file_name;
mod follow_up;
mod frame;
mod handlers;
mod host;
mod sensor_drag;
mod sentry;
#[cfg(test)]
mod tests;
mod title;
mod workers;

pub use command::{Appearance, Command, NoticeId, Open, StorageCommand};
pub use environment::{Environment, Reach, Site};
pub use host::{Deadline, Host};
pub use title::title_of;

use std::rc::Rc;

use crate::app::effect::Address;
use crate::error::Result;
use crate::model::Unit;
use crate::scene::Theme;
use course::{Builder, Progress};
use document::{OpenDocument, Workbench};
use editing::{FaultForm, TypedText};
use effect::{Effect, Outbox};
use exercise::{ExerciseDraft, ExerciseState};
use export::{Export, FigureSource};
use grading::Grading;
use import::Import;
use lab::{Lab, LabTab};
use lesson::Lesson;
use map::MapPane;
use navigation::{Navigation, Screen};
use network_form::NetworkForm;
use notices::Notices;
use overlays::Overlays;
use panel::{EdgeList, Panel};
use panes::Panes;
use save_warnings::SaveWarnings;
use sensor_drag::SensorDrag;
use sentry::Sentry;
use share::Share;
use shortcuts::{KeyPress, Scope};
use stage::{Stage, StageCommand};
use storage::{LessonMark, MemoryStore, SaveStatus, Store, TabStore, VisitId};
use timeline::Timeline;
use welcome::{Welcome, WelcomeStep};
use writer::Writer;

/// The milliseconds of work that are done at once in answer to a command.
const FIRST_SLICE_MS: f64 = 30.0;

/// The whole page. Each part keeps its own invariants, and this passes word between them.
pub struct App {
    host: Rc<dyn Host>,
    outbox: Outbox,
    embedded: bool,
    appearance: Appearance,
    navigation: Navigation,
    overlays: Overlays,
    notices: Notices,

    document: OpenDocument,
    save_warnings: SaveWarnings,
    /// Text that waits for a pause in the typing, or for any other command.
    typed: Option<TypedText>,
    edge_list: EdgeList,
    welcome: Welcome,
    lesson: Option<Lesson>,
    /// What the tab's record last heard of the lesson.
    recorded_lesson: Option<(VisitId, LessonMark)>,
    writer: Writer,
    progress: Progress,
    builder: Builder,
    grading: Grading,
    exercise_state: ExerciseState,
    exercise_draft: ExerciseDraft,

    stage: Stage,
    map: MapPane,
    sentry: Sentry,
    timeline: Timeline,
    panel: Panel,
    panes: Panes,
    fault_form: FaultForm,
    network_form: NetworkForm,

    lab: Lab,
    import: Import,
    sensor_drag: Option<SensorDrag>,
    export: Export,
    share: Share,
}

impl App {
    /// Opens what the address asks for, or else the latest work, or else the first example.
    pub fn start(
        host: Rc<dyn Host>,
        environment: Environment,
        address: &Address,
    ) -> Result<(Self, Vec<Effect>)> {
        let mut app = Self::new(host, environment)?;
        app.open_at_start(address);
        let effects = app.work(FIRST_SLICE_MS);
        Ok((app, effects))
    }

    fn new(host: Rc<dyn Host>, mut environment: Environment) -> Result<Self> {
        // A frame in another page neither shows nor touches the user's work.
        if environment.embedded {
            environment.shared_store = Box::new(MemoryStore::default());
            environment.tab_store = Box::new(MemoryStore::default());
        }
        let outbox = Outbox::default();
        let store: Rc<dyn Store> = environment.shared_store.into();
        let tab_store = Rc::new(TabStore::new(environment.tab_store));
        let lab = Lab::new(host.clone(), outbox.clone(), environment.cores);
        Ok(Self {
            embedded: environment.embedded,
            appearance: Appearance::default(),
            navigation: Navigation::new(outbox.clone()),
            overlays: Overlays::new(outbox.clone()),
            notices: Notices::default(),
            document: OpenDocument::new(
                host.clone(),
                outbox.clone(),
                store.clone(),
                tab_store.clone(),
            )?,
            save_warnings: SaveWarnings::new(
                environment.evicts_storage,
                store.clone(),
                outbox.clone(),
            ),
            typed: None,
            edge_list: EdgeList::default(),
            welcome: Welcome::new(store.clone(), environment.embedded),
            lesson: None,
            recorded_lesson: None,
            writer: Writer::default(),
            progress: Progress::new(store.clone(), tab_store.clone()),
            builder: Builder::new(store.clone(), tab_store.clone()),
            grading: Grading::new(lab.workers(), outbox.clone()),
            exercise_state: ExerciseState::default(),
            exercise_draft: ExerciseDraft::new(tab_store, outbox.clone()),
            stage: Stage::new(environment.embedded),
            map: MapPane::default(),
            sentry: Sentry::default(),
            timeline: Timeline::default(),
            panel: Panel::default(),
            panes: Panes::new(store.clone()),
            fault_form: FaultForm::default(),
            network_form: NetworkForm::default(),
            lab,
            import: Import::new(outbox.clone()),
            sensor_drag: None,
            export: Export::new(outbox.clone()),
            share: Share::new(environment.site, store, outbox.clone()),
            host,
            outbox,
        })
    }

    /// Whether only the graph's canvas shows the command's result, so that no control need be rendered.
    pub fn only_moves_the_picture(&self, command: &Command) -> bool {
        match command {
            Command::Stage(StageCommand::PointerMove { .. }) => !self.is_dragging_sensor(),
            Command::Stage(StageCommand::Wheel { .. }) => true,
            _ => false,
        }
    }

    /// Carries a command out, and begins any work that it calls for. A failure becomes a notice.
    pub fn apply(&mut self, command: Command) -> Vec<Effect> {
        let only_moves_the_picture = self.only_moves_the_picture(&command);
        if !only_moves_the_picture && !matches!(command, Command::Type(_)) {
            self.take_typed();
        }
        if let Err(error) = self.dispatch(command) {
            self.notices.refuse(&error);
        }
        if only_moves_the_picture {
            return self.outbox.take();
        }
        self.work(FIRST_SLICE_MS)
    }

    /// What a key press asks for on this screen, if anything.
    pub fn shortcut(&self, press: &KeyPress) -> Option<Command> {
        let scope = match self.screen() {
            Screen::Explore if self.embedded => Scope::RunOnly,
            Screen::Explore | Screen::Write => Scope::Everything,
            _ if self.is_comparing() => Scope::RunAndHelp,
            _ => Scope::HelpOnly,
        };
        press.command(scope, self.stage.is_navigating())
    }

    /// What the run controls on screen count in.
    pub fn unit(&self) -> Unit {
        match self.lab.compare().filter(|_| self.is_comparing()) {
            Some(compare) => compare.unit(),
            None => self.workbench().run().unit(),
        }
    }

    pub fn is_comparing(&self) -> bool {
        self.screen() == Screen::Lab && self.lab.tab() == LabTab::Compare
    }

    pub fn save_status(&self) -> SaveStatus {
        match self.document.save_status() {
            status @ SaveStatus::Unsaved(_) => status,
            _ if self.typed.is_some() => SaveStatus::Saving,
            status => status,
        }
    }

    /// Whether closing the tab now would lose work.
    pub fn has_unsaved_work(&self) -> bool {
        matches!(
            self.save_status(),
            SaveStatus::Unsaved(_) | SaveStatus::Saving
        )
    }

    /// Whether a presentation has the chart: unless the presenter says, only if a lesson points to it.
    pub fn presents_chart(&self) -> bool {
        self.navigation
            .presents_chart()
            .unwrap_or(self.lesson().is_some_and(Lesson::mentions_chart))
    }

    pub fn welcome(&self) -> Option<WelcomeStep> {
        let is_in_place = self.screen() == Screen::Explore && !self.is_presenting();
        self.welcome
            .step(self.workbench().run())
            .filter(|_| is_in_place)
    }

    pub fn figure_source(&self) -> FigureSource<'_> {
        FigureSource {
            workbench: self.workbench(),
            stage: &self.stage,
            map: &self.map,
            timeline: &self.timeline,
            theme: self.theme(),
        }
    }

    pub fn theme(&self) -> &'static Theme {
        if self.appearance.dark {
            &Theme::DARK
        } else {
            &Theme::LIGHT
        }
    }

    pub fn now(&self) -> f64 {
        self.host.now()
    }

    pub fn screen(&self) -> Screen {
        self.navigation.screen()
    }

    pub fn is_presenting(&self) -> bool {
        self.navigation.is_presenting()
    }

    pub fn is_embedded(&self) -> bool {
        self.embedded
    }

    pub fn overlays(&self) -> &Overlays {
        &self.overlays
    }

    pub fn notices(&self) -> &Notices {
        &self.notices
    }

    pub fn document(&self) -> &OpenDocument {
        &self.document
    }

    pub fn workbench(&self) -> &Workbench {
        self.document.workbench()
    }

    pub fn save_warnings(&self) -> &SaveWarnings {
        &self.save_warnings
    }

    pub fn edge_list(&self) -> &EdgeList {
        &self.edge_list
    }

    pub fn lesson(&self) -> Option<&Lesson> {
        self.lesson.as_ref()
    }

    pub fn writer(&self) -> &Writer {
        &self.writer
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub fn builder(&self) -> &Builder {
        &self.builder
    }

    pub fn grading(&self) -> &Grading {
        &self.grading
    }

    pub fn exercise_state(&self) -> &ExerciseState {
        &self.exercise_state
    }

    pub fn exercise_draft(&self) -> &ExerciseDraft {
        &self.exercise_draft
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    pub fn map(&self) -> &MapPane {
        &self.map
    }

    /// The claims that the run has broken so far.
    pub fn breaches(&self) -> impl Iterator<Item = &crate::lab::Breach> {
        self.sentry
            .breaches(self.workbench())
            .filter(|_| !self.is_asking())
    }

    pub fn timeline(&self) -> &Timeline {
        &self.timeline
    }

    pub fn panel(&self) -> &Panel {
        &self.panel
    }

    pub fn panes(&self) -> &Panes {
        &self.panes
    }

    pub fn fault_form(&self) -> FaultForm {
        self.fault_form
    }

    pub fn network_form(&self) -> &NetworkForm {
        &self.network_form
    }

    pub fn lab(&self) -> &Lab {
        &self.lab
    }

    pub fn import(&self) -> &Import {
        &self.import
    }

    pub fn export(&self) -> &Export {
        &self.export
    }

    pub fn share(&self) -> &Share {
        &self.share
    }
}
