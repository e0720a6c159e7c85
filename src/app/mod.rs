//! The page's state and logic, with no browser type.
//!
//! [`App::apply`] takes a [`Command`] and gives [`Effect`]s for the browser to carry out.
//! [`App::work`] moves long work along. Views only read.

pub mod editing;
pub mod effect;
pub mod export;
pub mod import;
pub mod jobs;
pub mod lab;
pub mod lesson;
pub mod mentions;
pub mod navigation;
pub mod network_form;
pub mod notices;
pub mod overlays;
pub mod panel;
pub mod panes;
pub mod player;
pub mod save_warnings;
pub mod saving;
pub mod share;
pub mod shortcuts;
pub mod stage;
pub mod timeline;
mod walking;
pub mod welcome;
pub mod wheel;
pub mod work;
pub mod writer;

mod changing;
mod command;
mod file_name;
mod host;
mod opening;
mod routing;
mod teaching;
#[cfg(test)]
mod tests;

pub use command::{Appearance, Command, Open, StorageCommand};
pub use host::{Deadline, Environment, Host, Reach, Site};

use std::rc::Rc;

use crate::engine::{DEFAULT_BUDGET, Halt};
use crate::error::Result;
use crate::model::Unit;
use crate::numbers::grouped;
use crate::scenario::Scenario;
use crate::scene::Theme;
use editing::{FaultForm, Typed};
use effect::{Effect, Outbox};
use export::{Exhibit, Export};
use import::Import;
use lab::{Lab, LabTab};
use lesson::Lesson;
use navigation::{Address, Navigation, Screen};
use network_form::NetworkForm;
use notices::{Kind, Notices};
use overlays::{Dialog, Overlays};
use panel::{EdgeList, Panel};
use panes::Panes;
use player::{Control, Stopped};
use save_warnings::SaveWarnings;
use saving::{MemoryStore, SaveStatus, Store, TabStore};
use share::Share;
use shortcuts::{KeyPress, Scope};
use stage::{Stage, StageCommand};
use timeline::Timeline;
use walking::Walk;
use welcome::{Welcome, WelcomeStep};
use work::{OpenWork, Workbench};
use writer::{WriteCommand, Writer};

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

    work: OpenWork,
    save_warnings: SaveWarnings,
    /// Text that waits for a pause in the typing, or for any other command.
    typed: Option<Typed>,
    edge_list: EdgeList,
    welcome: Welcome,
    lesson: Option<Lesson>,
    writer: Writer,

    stage: Stage,
    timeline: Timeline,
    panel: Panel,
    panes: Panes,
    fault_form: FaultForm,
    network_form: NetworkForm,

    lab: Lab,
    import: Import,
    walk: Option<Walk>,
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
        Ok(Self {
            embedded: environment.embedded,
            appearance: Appearance::default(),
            navigation: Navigation::new(outbox.clone()),
            overlays: Overlays::new(outbox.clone()),
            notices: Notices::default(),
            work: OpenWork::new(host.clone(), outbox.clone(), store.clone(), tab_store)?,
            save_warnings: SaveWarnings::new(
                environment.evicts_storage,
                store.clone(),
                outbox.clone(),
            ),
            typed: None,
            edge_list: EdgeList::default(),
            welcome: Welcome::new(store.clone(), environment.embedded),
            lesson: None,
            writer: Writer::default(),
            stage: Stage::new(environment.embedded),
            timeline: Timeline::default(),
            panel: Panel::default(),
            panes: Panes::new(store.clone()),
            fault_form: FaultForm::default(),
            network_form: NetworkForm::default(),
            lab: Lab::new(host.clone(), outbox.clone(), environment.cores),
            import: Import::new(outbox.clone()),
            walk: None,
            export: Export::new(outbox.clone()),
            share: Share::new(environment.site, store, outbox.clone()),
            host,
            outbox,
        })
    }

    /// Whether only the graph's canvas shows the command's result, so that no control need be rendered.
    pub fn only_moves_the_picture(&self, command: &Command) -> bool {
        match command {
            Command::Stage(StageCommand::PointerMove { .. }) => !self.is_walking(),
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
        if let Err(error) = self.route(command) {
            self.notices.refuse(&error);
        }
        if only_moves_the_picture {
            return self.outbox.take();
        }
        self.work(FIRST_SLICE_MS)
    }

    /// Moves all that is under way along, for about so many milliseconds.
    pub fn work(&mut self, milliseconds: f64) -> Vec<Effect> {
        let host = self.host.clone();
        let deadline = Deadline::after(milliseconds, &*host);
        self.work_on_the_run(deadline);
        let is_writing = self.screen() == Screen::Write;
        self.writer.follow(
            self.work.workbench(),
            self.work.visit(),
            is_writing,
            &self.outbox,
        );
        // Undo may lead back to before the program.
        if self.screen() == Screen::Write && !self.has_program() {
            self.navigation.show(Screen::Explore);
        }
        self.stage.suit_tool(self.work.workbench());
        let presenting = self.is_presenting();
        let workbench = self.work.workbench();
        match self.navigation.screen() {
            Screen::Explore => {
                self.stage.aim(workbench, presenting);
                self.panel.work(workbench, false, deadline);
            }
            Screen::Write => {
                self.stage.aim(workbench, false);
                // The editor lights the inspected node's lines, whatever the tab.
                self.panel.work(workbench, true, deadline);
                self.writer.look_ahead(deadline);
            }
            Screen::Lessons => {}
            Screen::Lab => {
                if let Err(error) = self.lab.catch_up(workbench) {
                    self.notices.refuse(&error);
                }
                let stopped = self.lab.work(self.appearance.reduced_motion, deadline);
                self.report(stopped);
            }
        }
        let workbench = self.work.workbench();
        self.stage
            .animate(workbench, self.appearance.reduced_motion, deadline.now());
        let is_exporting = self.overlays.dialog() == Some(Dialog::Export);
        if is_exporting || self.screen() == Screen::Explore && self.timeline.size().is_some() {
            self.timeline
                .work(workbench, self.lesson.is_some(), deadline);
        } else {
            self.timeline.rest();
        }
        if !is_exporting && self.export.progress().is_some() {
            self.export.cancel();
        }
        if self.import.preview().is_some() && self.overlays.dialog() != Some(Dialog::Import) {
            self.import.cancel();
        }
        self.keep_records();
        self.outbox.take()
    }

    fn work_on_the_run(&mut self, deadline: Deadline) {
        if let Some(purpose) = self.work.workbench_mut().lay_out(deadline) {
            self.finish_layout(purpose);
        }
        self.advance(deadline);
        if self.follow_captions() {
            self.advance(deadline);
        }
    }

    /// Gives a run that was just rebuilt the time to get back to its round.
    fn catch_up(&mut self) {
        let host = self.host.clone();
        self.advance(Deadline::after(FIRST_SLICE_MS, &*host));
    }

    fn advance(&mut self, deadline: Deadline) {
        let reduced_motion = self.appearance.reduced_motion;
        let stopped = self.work.workbench_mut().advance(reduced_motion, deadline);
        self.report(stopped);
    }

    /// Says why a seek ended short of its goal.
    fn report(&mut self, stopped: Option<Stopped>) {
        let Some(Stopped { goal, halt, round }) = stopped else {
            return;
        };
        let unit = self.unit();
        match halt {
            Halt::Reached => {}
            Halt::Livelock(period) => self.notices.inform(format!(
                "Livelock: this run repeats itself with a period of {}, and never \
                 converges.",
                unit.count(period)
            )),
            Halt::Silent => self
                .notices
                .inform("No variable will ever change: the network is legitimate, and silent."),
            Halt::Horizon => self
                .notices
                .inform(format!("This is the last {unit} that Cicada can count.")),
            Halt::Stuck => self
                .notices
                .inform("Stuck: the network is not legitimate, and no node will ever move."),
            Halt::Failed => self.report_failure(round),
            Halt::Budget => {
                let text = format!(
                    "Stopped at {}: the work budget of {} steps is spent.",
                    unit.at(round),
                    grouped(DEFAULT_BUDGET)
                );
                self.notices
                    .offer(Kind::Fleeting, text, "Keep going", Control::Resume(goal));
            }
        }
    }

    /// The Write screen tells of a failure by itself.
    fn report_failure(&mut self, round: u64) {
        match (self.screen(), self.workbench().run().failure_ahead()) {
            (Screen::Explore, Some(failure)) => {
                let text = format!("The run fails {}.", failure.tell(self.unit()));
                self.notices
                    .offer(Kind::Fleeting, text, "Show me", WriteCommand::ShowFailure);
            }
            (Screen::Lab, _) => self.notices.inform(format!(
                "One side fails in {}. Open it in Explore to see why.",
                self.unit().at(round + 1)
            )),
            _ => {}
        }
    }

    /// Brings the tab's record, the warnings and the address up to date.
    fn keep_records(&mut self) {
        // While the run moves, it is enough to record where it stops.
        if !self.workbench().player().is_playing() {
            self.record_sight();
        }
        if !self.embedded {
            self.save_warnings.update(&mut self.work, &mut self.notices);
            self.navigation.record(self.place());
        }
    }

    fn record_sight(&mut self) {
        let draft = self.edge_list.unapplied(self.work.workbench());
        self.work.record_sight(draft);
    }

    /// Whether [`work`](Self::work) has more to do. An idle page asks for no frames.
    pub fn is_busy(&self) -> bool {
        let on_screen = match self.screen() {
            Screen::Explore => self.panel.is_busy(),
            Screen::Write => self.writer.is_busy() || self.panel.is_busy(),
            Screen::Lessons => false,
            Screen::Lab => self.lab.is_busy(),
        };
        let is_in_motion = self.stage.progress().is_some();
        self.workbench().is_busy() || self.timeline.is_busy() || is_in_motion || on_screen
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
        match self.work.save_status() {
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

    pub fn exhibit(&self) -> Exhibit<'_> {
        Exhibit {
            workbench: self.workbench(),
            stage: &self.stage,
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

    pub fn open_work(&self) -> &OpenWork {
        &self.work
    }

    pub fn workbench(&self) -> &Workbench {
        self.work.workbench()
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

    pub fn stage(&self) -> &Stage {
        &self.stage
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

/// A scenario's title, or else its algorithm's.
pub fn title_of(scenario: &Scenario) -> String {
    if scenario.title.is_empty() {
        scenario.algorithm.title()
    } else {
        scenario.title.clone()
    }
}
