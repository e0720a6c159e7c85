//! Opening examples, links, files and saved work, and going back and forward between them.

use crate::app::course::SiteFile;
use crate::app::document::{Change, Origin};
use crate::app::editing::Edit;
use crate::app::effect::{Address, Effect, Focus};
use crate::app::import::{ImportCommand, Imported};
use crate::app::navigation::{HistoryEntry, Screen};
use crate::app::network_form::{NetworkCommand, decimal, single_node};
use crate::app::notices::Kind;
use crate::app::overlays::Dialog;
use crate::app::panel::PanelTab;
use crate::app::stage::{StageCommand, Tool};
use crate::app::storage::{DocumentId, VisitId, VisitSource};
use crate::app::{App, Command, Open};
use crate::error::{Result, bail};
use crate::library;
use crate::link::{self, Target};
use crate::scenario::{Network, Scenario, Start};

const BAD_LINK: &str = "Could not open this link";
const BAD_DOCUMENT: &str = "Could not open the work saved in this browser";

impl App {
    pub(super) fn open(&mut self, what: Open) -> Result<()> {
        match what {
            Open::Example(name) => self.open_scratch(&library::example(name)?),
            Open::OwnExample => {
                match library::example_for(&self.workbench().run().scenario().algorithm) {
                    Some(example) => self.open_scratch(&example.scenario()?),
                    None => Ok(()),
                }
            }
            Open::Item(item) if item.is_exercise() => self
                .open_exercise(&item)
                .map_err(|error| error.at("Could not open this exercise")),
            Open::Item(item) => {
                let opened = self.take_up_lesson(&item);
                opened.map_err(|error| error.at("Could not open this lesson"))?;
                self.focus(Focus::Lesson);
                Ok(())
            }
            Open::Document(id) => self
                .open_document(id, None)
                .map_err(|error| error.at(BAD_DOCUMENT)),
        }
    }

    /// Opens an example, or a run from the lab.
    pub(super) fn open_scratch(&mut self, scenario: &Scenario) -> Result<()> {
        let opened = self.open_scenario(scenario, Origin::Scratch, None);
        opened.map_err(|error| error.at("Could not open this run"))
    }

    pub(super) fn open_scenario(
        &mut self,
        scenario: &Scenario,
        origin: Origin,
        visit: Option<VisitId>,
    ) -> Result<()> {
        self.document.open(scenario, origin, visit)?;
        self.follow_opening();
        Ok(())
    }

    pub(super) fn open_document(&mut self, id: DocumentId, visit: Option<VisitId>) -> Result<()> {
        if !self.document.open_document(id, visit)? {
            bail!("it is no longer there");
        }
        self.follow_opening();
        Ok(())
    }

    pub(super) fn follow_opening(&mut self) {
        self.follow(Change::Opened);
        self.resume_lesson();
        // A program opens beside its text, unless it is there to be watched.
        let is_observed = self
            .exercise()
            .is_some_and(|it| it.task.specification().is_none());
        let is_watched =
            self.embedded || is_observed || self.lesson.is_some() || self.screen() == Screen::Lab;
        let is_written = self.has_program() && !is_watched && !self.is_presenting();
        self.show(if is_written {
            Screen::Write
        } else {
            Screen::Explore
        });
        self.take_up_exercise();
    }

    pub(super) fn use_network_form(&mut self, command: NetworkCommand) -> Result<()> {
        match command {
            NetworkCommand::Set(setting) => self.network_form.set(setting)?,
            NetworkCommand::Generate => {
                let start = self.workbench().run().scenario().start;
                let network = self.network_form.network();
                let opened = network.and_then(|network| self.open_network(network, start));
                self.network_form.note_result(opened);
            }
            NetworkCommand::TypeRange(text) => {
                let range = decimal(&text).map_err(|error| error.at("Range"))?;
                self.edit(Edit::SetRange(range))?;
            }
            NetworkCommand::DrawMyOwn => {
                let opened = self.open_network(single_node(), Start::Clean);
                opened.map_err(|error| error.at("Could not start a network"))?;
                self.dispatch(StageCommand::ChooseTool(Tool::Draw).into())?;
            }
        }
        Ok(())
    }

    pub(super) fn open_network(&mut self, network: Network, start: Start) -> Result<()> {
        let scenario = self.workbench().scenario().with_network(network);
        let screen = self.screen();
        // A program is the user's own work, on whatever network.
        let is_own = self.has_program() && self.document.saved_id().is_some();
        self.open_in_context(&scenario.with_start(start), is_own)?;
        self.show(screen);
        Ok(())
    }

    /// Opens another network or another program. In an exercise that takes any, it goes into the answer.
    fn open_in_context(&mut self, scenario: &Scenario, is_own: bool) -> Result<()> {
        let answer = self.answer();
        let exercise = answer.scenario.exercise;
        let Some(exercise) = exercise.filter(|it| it.task.specification().is_some()) else {
            let is_leaving = self.exercise().is_some();
            self.open_variant(scenario, is_own)?;
            if is_leaving {
                let text = "This exercise has a network and an algorithm of its own.";
                let label = "Return to the exercise";
                self.notices
                    .offer(Kind::Fleeting, text, label, Command::Undo);
            }
            return Ok(());
        };
        let scenario = Scenario {
            title: answer.scenario.title,
            exercise: Some(exercise),
            ..scenario.clone()
        };
        // As a piece of its own, it is saved over neither the old text nor the old network.
        self.document.open_as_own(&scenario, Some(answer.visit))?;
        self.follow_opening();
        Ok(())
    }

    /// Opens a scenario that was made from the one on screen. A lesson lasts through that.
    pub(super) fn open_variant(&mut self, scenario: &Scenario, is_own: bool) -> Result<()> {
        if self.lesson.is_some() {
            self.document.open_try_out(scenario, is_own)?;
            self.follow(Change::Opened);
            self.show(Screen::Explore);
        } else if is_own {
            self.document.open_as_own(scenario, None)?;
            self.follow_opening();
        } else {
            self.open_scratch(scenario)?;
        }
        Ok(())
    }

    pub(super) fn use_import(&mut self, command: ImportCommand) -> Result<()> {
        if matches!(command, ImportCommand::NoticeAction { .. }) {
            self.overlays.finish_menu();
        }
        let imported = self
            .import
            .apply(command, self.document.workbench().run().scenario());
        self.follow_import(imported)
    }

    /// Opens what has been read, or shows its preview.
    pub(super) fn follow_import(&mut self, imported: Option<Imported>) -> Result<()> {
        let is_shown = self.overlays.dialog() == Some(Dialog::Import);
        match (self.import.preview(), is_shown) {
            (Some(_), false) => self.dispatch(Command::OpenDialog(Dialog::Import))?,
            (None, true) => self.overlays.close_dialog(),
            _ => {}
        }
        imported.map_or(Ok(()), |imported| self.open_imported(imported))
    }

    /// What the user brings is their own from the first.
    fn open_imported(&mut self, Imported { name, result }: Imported) -> Result<()> {
        let opened = result.and_then(|mut opened| {
            match opened.target {
                Target::Run(graph) if opened.interpretation.is_some() => {
                    self.open_graph(graph)?;
                    opened
                        .notices
                        .extend(self.workbench().run().news_of_inputs());
                }
                Target::Run(scenario) => self.open_brought(&scenario)?,
                target => {
                    let fragment = link::encode(&target);
                    self.open_target(target, &fragment, None)?;
                }
            }
            if !opened.notices.is_empty() {
                self.notices.inform(opened.notices.join(" "));
            }
            Ok(())
        });
        opened.map_err(|error| error.at(format!("Could not open {name}")))
    }

    /// A bare graph takes the rules, the pins and the daemon on screen.
    fn open_graph(&mut self, graph: Scenario) -> Result<()> {
        let mut scenario = Scenario {
            inputs: graph.inputs,
            title: graph.title,
            range: graph.range,
            start: graph.start,
            ..self.workbench().scenario().with_network(graph.network)
        };
        scenario.assign_inputs()?;
        self.open_in_context(&scenario, true)
    }

    /// A bare program takes the rest from the scenario on screen, and so stays in its context.
    fn open_brought(&mut self, scenario: &Scenario) -> Result<()> {
        let is_bare = scenario.exercise.is_none() && scenario.captions.is_empty();
        let is_on_screen = scenario.network == self.workbench().run().scenario().network;
        if is_bare && is_on_screen && scenario.text().is_some() {
            return self.open_in_context(scenario, true);
        }
        self.document.open_as_own(scenario, None)?;
        self.follow_opening();
        Ok(())
    }

    fn open_link(&mut self, fragment: &str, visit: Option<VisitId>) -> Result<()> {
        let opened =
            link::decode(fragment).and_then(|target| self.open_target(target, fragment, visit));
        opened.map_err(|error| error.at(BAD_LINK))
    }

    fn open_target(
        &mut self,
        target: Target,
        fragment: &str,
        visit: Option<VisitId>,
    ) -> Result<()> {
        let scenario = match target {
            Target::Run(scenario) => scenario,
            Target::Example(name) => library::example(&name)?,
            Target::Lesson(name) => return self.open_lesson(&name, visit),
            Target::Exercise(name) => library::exercise(&name)?,
            Target::Course(course) => return self.take_course(&course),
            Target::HostedCourse(name) => {
                self.outbox.send(Effect::Fetch(SiteFile::Course(name)));
                return Ok(());
            }
            Target::Compare(sides) => {
                self.lab
                    .open_comparison(*sides, fragment, self.document.workbench())?;
                self.enter_lab();
                return Ok(());
            }
            Target::Sweep(text) => {
                self.lab
                    .open_sweep(&text, fragment, self.document.workbench())?;
                self.enter_lab();
                return Ok(());
            }
        };
        let own_work = self.document.saved_id().filter(|_| visit.is_none());
        self.open_scenario(&scenario, Origin::Link(fragment.into()), visit)?;
        if visit.is_some() {
            self.stage_step()?;
        }
        let answer = self
            .exercise()
            .and_then(|it| self.progress.answer(&it.key()));
        if let Some(id) = answer.filter(|_| visit.is_none()) {
            let text = "You have worked on this exercise before.";
            self.notices.offer(
                Kind::News,
                text,
                "Return to your answer",
                Open::Document(id),
            );
        } else if let Some(id) = own_work.filter(|_| !self.has_unsaved_work()) {
            let text = "Your own work is safe, under File → Saved work.";
            self.notices
                .offer(Kind::News, text, "Return to it", Open::Document(id));
        }
        Ok(())
    }

    fn enter_lab(&mut self) {
        self.notices.follow(Change::Opened);
        self.show(Screen::Lab);
    }

    /// The saved work comes first, so that it is one undo away from whatever a link opens.
    pub(in crate::app) fn open_at_start(&mut self, address: &Address) {
        let own = HistoryEntry::at(address).and_then(|place| self.document.source_of(place.visit));
        let has_own_work = matches!(
            own,
            Some(VisitSource::Document(_) | VisitSource::Scratch(_))
        );
        let has_latest = !has_own_work && self.open_latest();
        if let Err(error) = self.arrive(address) {
            // The tab's own document may have been deleted since.
            if has_own_work {
                self.open_latest();
            }
            self.notices.refuse(&error);
        }
        if !has_latest {
            self.document.clear_history();
        }
        if let Some(place) = HistoryEntry::at(address) {
            self.navigation.resume(&place);
        }
    }

    /// Opens what a new tab opens, and tells whether there was anything.
    fn open_latest(&mut self) -> bool {
        let Some(source) = self.document.latest() else {
            return false;
        };
        let opened = self.open_source(source, None);
        self.document.clear_history();
        opened.map_err(|error| self.notices.refuse(&error)).is_ok()
    }

    fn open_source(&mut self, source: VisitSource, visit: Option<VisitId>) -> Result<()> {
        match source {
            VisitSource::Link(fragment) => self.open_link(&fragment, visit),
            VisitSource::Document(id) => self
                .open_document(id, visit)
                .map_err(|error| error.at(BAD_DOCUMENT)),
            VisitSource::Scratch(text) => {
                let scenario =
                    Scenario::from_json(&text).map_err(|error| error.at(BAD_DOCUMENT))?;
                self.open_scenario(
                    &self.document.as_left(scenario, visit),
                    Origin::Scratch,
                    visit,
                )
            }
        }
    }

    /// Shows what an entry of the tab's history stands for.
    pub(super) fn arrive(&mut self, address: &Address) -> Result<()> {
        self.navigation.arrive();
        if let Some(place) = HistoryEntry::at(address) {
            return self.return_to(place);
        }
        if address.fragment.len() <= 1 {
            return Ok(());
        }
        let opened = self.open_link(&address.fragment, None);
        if opened.is_err() {
            self.navigation.leave_as_typed(self.place());
        }
        opened
    }

    fn return_to(&mut self, place: HistoryEntry) -> Result<()> {
        if place.visit != self.document.visit() {
            // Where the tab has no store of its own, only the address is left after a reload.
            let is_linked = place.fragment.len() > 1 && place.lab_link.is_none();
            let linked = is_linked.then(|| VisitSource::Link(place.fragment.clone()));
            self.reopen(place.visit, linked)?;
            self.restore_edge_list();
        }
        self.show(place.screen);
        if place.screen == Screen::Lab {
            self.lab.show(place.lab_tab);
        }
        match place.lab_link {
            Some(link) if self.lab.link() != Some(&link) => self.open_link(&link, None),
            _ => Ok(()),
        }
    }

    /// Shows what a visit last showed. An aside comes after the work that it stands in for.
    fn reopen(&mut self, visit: VisitId, linked: Option<VisitSource>) -> Result<()> {
        let home = self.document.home_of(visit);
        // If the work has been deleted since, the aside opens by itself.
        if home.is_some_and(|home| self.reopen(home, None).is_ok()) {
            let reopened = self.document.reopen_aside(visit);
            if reopened.map_err(|error| error.at(BAD_DOCUMENT))? {
                self.follow(Change::Opened);
            }
            return Ok(());
        }
        match self.document.source_of(visit).or(linked) {
            Some(source) => self.open_source(source, Some(visit)),
            None => Ok(()),
        }
    }

    /// Brings back an edge list that was left with a mistake in it.
    fn restore_edge_list(&mut self) {
        if let Some(text) = self.document.recorded_draft() {
            self.catch_up();
            self.type_edges(text);
            self.panel.show(PanelTab::Edges);
        }
    }

    /// What the tab's history should say of the present.
    pub(in crate::app) fn place(&self) -> HistoryEntry {
        let screen = self.screen();
        let lab_link = self.lab.link().filter(|_| screen == Screen::Lab);
        HistoryEntry {
            screen,
            visit: self.document.visit(),
            lab_tab: self.lab.tab(),
            lab_link: lab_link.map(Into::into),
            fragment: lab_link.or(self.document.link()).unwrap_or_default().into(),
            is_presenting: self.is_presenting(),
            presents_chart: self.navigation.presents_chart(),
        }
    }
}
