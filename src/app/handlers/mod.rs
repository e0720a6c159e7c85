//! Hands each command to the part that it is for. Commands that concern several parts have their
//! handlers here, so that the parts need not know [`App`].

mod course;
mod edit;
mod exercise;
mod lesson;
mod map;
mod open;
mod welcome;
mod write;

use super::document::{OpenDocument, Selection};
use super::editing::FaultCommand;
use super::effect::{Effect, Focus, Timer};
use super::export::{Export, FigureSource};
use super::file_name::file_stem;
use super::jobs::{JobId, Report};
use super::lab::{CompareCommand, LabCommand, LabTab};
use super::navigation::Screen;
use super::notices::Kind;
use super::overlays::Dialog;
use super::panel::PanelTab;
use super::panes::{Pane, PaneCommand};
use super::player::{Control, SeekTarget};
use super::stage::{StageCommand, Tool};
use super::{App, Command, Host, StorageCommand};
use crate::error::Result;
use crate::library::EXERCISES;
use crate::link::{self, Target};
use crate::scenario::Scenario;

impl App {
    pub(super) fn dispatch(&mut self, command: Command) -> Result<()> {
        match command {
            Command::Run(control) if control.runs() && self.is_asking() && !self.is_comparing() => {
                self.notices.inform("Make your prediction first.");
            }
            Command::Run(control) => self.control(control),
            Command::Edit(edit) => self.edit(edit)?,
            Command::Fault(command) => {
                if matches!(command, FaultCommand::Strike(_)) {
                    self.overlays.finish_menu();
                }
                self.fault(command)?;
            }
            Command::Type(typed) => self.hold_typed(typed),
            Command::TypeEdges(text) => self.type_edges(text),
            Command::FinishTyping => {
                self.document.finish_typing();
                self.edge_list.finish();
            }
            Command::Undo => self.revisit(OpenDocument::undo)?,
            Command::Redo => self.revisit(OpenDocument::redo)?,
            Command::Open(what) => self.open(what)?,
            Command::Storage(command) => self.use_storage(command)?,
            Command::SaveFile => {
                self.overlays.finish_menu();
                let scenario = self.workbench().scenario();
                // A lecturer keeps a whole class's answers in one folder.
                let title = format!("{} {}", scenario.student(), scenario.title);
                self.download_json(&title, scenario.to_json());
            }

            Command::Reveal(ids) => {
                self.overlays.finish_menu();
                self.stage
                    .select_and_show(ids, self.document.workbench_mut());
                self.panel.ask();
            }
            Command::EditNode => {
                if self.panes.state(Pane::Side).is_folded {
                    self.panes.apply(PaneCommand::ToggleFolded(Pane::Side));
                }
                self.panel.show(PanelTab::Node);
                self.focus(Focus::NodeName);
            }
            Command::ShowEvent(round) => {
                self.control(Control::GoTo(round));
                self.panel.show(PanelTab::Events);
            }
            Command::ShowBreach(round, node) => {
                self.control(Control::GoTo(round));
                self.dispatch(Command::Reveal(vec![node]))?;
            }
            Command::Compare(pair) => {
                self.show(Screen::Lab);
                self.lab.show(LabTab::Compare);
                self.lab.catch_up(self.document.workbench())?;
                self.use_lab(LabCommand::Compare(CompareCommand::CompareOwn(pair)))?;
            }
            Command::CancelLayout => self.document.workbench_mut().cancel_layout(),
            Command::Tidy if self.workbench().run().scenario().range.is_some() => {
                self.notices.inform("Sensors stand where they are. To tidy them, first turn off “Join nodes within range”.");
            }
            Command::Tidy => {
                self.overlays.finish_menu();
                self.document.workbench_mut().tidy();
            }

            Command::Stage(command) => {
                if command == StageCommand::Enter {
                    self.focus(Focus::Graph);
                }
                self.use_stage(command)?;
            }
            Command::Map(command) => self.use_map(command)?,
            Command::Timeline(command) => {
                let next = self.timeline.apply(command, self.document.workbench());
                self.dispatch_next(next)?;
            }
            Command::Panel(command) => self.panel.apply(command),
            Command::Pane(command) => self.panes.apply(command),
            Command::Welcome(command) => self.use_welcome(command)?,
            Command::Network(command) => self.use_network_form(command)?,
            Command::Lesson(command) => self.use_lesson(command)?,
            Command::Exercise(command) => self.use_exercise(command)?,
            Command::Course(command) => self.use_course(command)?,
            Command::Grading(command) => self.use_grading(command)?,
            Command::Write(command) => self.write(command)?,
            Command::Lab(command) => self.use_lab(command)?,
            Command::Import(command) => self.use_import(command)?,
            Command::Export(command) => {
                self.with_export(|export, figure_source, host| {
                    export.apply(command, figure_source, host)
                });
            }
            Command::Share(command) => self.share.apply(command),

            Command::Show(Screen::Write) => self.begin_writing()?,
            Command::Show(screen) => self.show(screen),
            Command::Present(on) => self.present(on)?,
            Command::TogglePresenting => self.present(!self.is_presenting())?,
            Command::PresentChart(on) => self.navigation.present_chart(on),
            Command::OpenDialog(dialog) => {
                // The student's name goes into the answer, and not into its counterexample.
                if dialog == Dialog::HandIn {
                    self.leave_counterexample()?;
                }
                self.open_dialog(dialog);
            }
            Command::CloseDialog => self.overlays.close_dialog(),
            Command::ToggleMenu(menu) => self.overlays.toggle_menu(menu),
            Command::CloseMenu => self.overlays.abandon_menu(),
            Command::Define(definition) => self.overlays.define(definition),
            Command::Escape => self.escape()?,
            Command::LeaveField => {
                if !self.overlays.escape() {
                    self.focus(Focus::Graph);
                }
            }

            Command::Advise(advice) => self.notices.post(Kind::Fleeting, advice, None),
            Command::Refuse(error) => return Err(error),
            Command::ClearErrors => self.notices.withdraw(Kind::Error),
            Command::Dismiss(id) => _ = self.notices.dismiss(id),
            Command::Accept(id) => {
                let offered = self.notices.dismiss(id);
                self.dispatch_next(offered)?;
            }

            Command::Arrive(address) => self.arrive(&address)?,
            Command::BeginLeaving => self.navigation.set_leaving(true),
            Command::Suspend => {
                self.navigation.set_leaving(false);
                self.document.save();
                self.record_snapshot();
            }
            Command::SetAppearance(appearance) => self.appearance = appearance,
            Command::TimerFired(Timer::Save) => self.document.save(),
            // As before any command, the typed text has been taken.
            Command::TimerFired(Timer::Typing) => {}
            Command::TimerFired(Timer::Export) => self.with_export(Export::work),
            Command::JobReported(job, report) => self.hear(job, *report)?,
        }
        Ok(())
    }

    pub(super) fn dispatch_next(&mut self, command: Option<impl Into<Command>>) -> Result<()> {
        command.map_or(Ok(()), |command| self.dispatch(command.into()))
    }

    pub(super) fn focus(&self, target: Focus) {
        self.outbox.send(Effect::Focus(target));
    }

    pub(super) fn control(&mut self, control: Control) {
        if self.is_comparing() {
            return self.lab.control(control);
        }
        let pauses = control == Control::TogglePlay && self.workbench().player().is_playing();
        // Nodes picked for one step mean nothing in another.
        if self.stage.tool() == Tool::Daemon {
            self.document.workbench_mut().select(Selection::NONE);
        }
        if control.runs() && !pauses {
            self.stage.put_down_pen();
        }
        // Where others are watching, a step takes its time too.
        let is_step = matches!(
            control,
            Control::NextRound | Control::Seek(SeekTarget::NextWake | SeekTarget::NextChange)
        );
        let is_watched = self.lesson.is_some() || self.is_presenting();
        self.stage.come_to_rest(is_step && is_watched);
        self.document.workbench_mut().control(control);
    }

    pub(super) fn tour_to(&mut self, round: u64) {
        self.stage.put_down_pen();
        self.document.workbench_mut().tour_to(round);
    }

    /// Nothing plays out of sight. A seek goes on, since it is where the work is to open.
    fn pause(&mut self) {
        self.lab.pause();
        self.stage.come_to_rest(false);
        let destination = self.workbench().player().destination();
        let control = destination.map_or(Control::Stop, Control::GoTo);
        self.document.workbench_mut().control(control);
    }

    pub(super) fn show(&mut self, screen: Screen) {
        self.pause();
        self.overlays.close_all();
        self.navigation.show(screen);
    }

    fn present(&mut self, on: bool) -> Result<()> {
        if self.navigation.present(on) {
            self.lab.pause();
            self.overlays.abandon_menu();
            // A lecturer goes on playing the daemon.
            if self.stage.tool() != Tool::Daemon {
                self.stage.let_go();
            }
            self.stage.refit();
            self.present_lesson(on)?;
        }
        Ok(())
    }

    pub(super) fn open_dialog(&mut self, dialog: Dialog) {
        match dialog {
            Dialog::Share => {
                let beginning = self.beginning().as_ref().map(link::encode);
                self.share
                    .begin(link::encode(&self.shared_target()), beginning);
            }
            Dialog::HandIn => self.offer_answer(),
            Dialog::HandInPart(_) => self.document.save(),
            Dialog::MakeExercise => self.exercise_draft.take_up(self.document.workbench().run()),
            _ => {}
        }
        self.pause();
        self.overlays.open_dialog(dialog);
    }

    /// What is on screen, by its shortest link.
    pub fn shared_target(&self) -> Target {
        let workbench = self.workbench();
        let special = match (self.screen(), self.lesson()) {
            (Screen::Lab, _) => self.lab.target(),
            (screen, _) if self.shared_course().is_some() => {
                let hosted = self
                    .progress
                    .hosted_as
                    .clone()
                    .filter(|_| screen == Screen::Lessons);
                hosted
                    .map(Target::HostedCourse)
                    .or(self.shared_course().cloned().map(Target::Course))
            }
            (_, Some(lesson)) if lesson.is_on_script(workbench) => lesson.link(),
            _ => None,
        };
        special.unwrap_or_else(|| Target::Run(workbench.scenario()))
    }

    /// The lesson or the exercise on screen from its beginning, if there is one.
    fn beginning(&self) -> Option<Target> {
        if self.screen() == Screen::Lab || self.shared_course().is_some() {
            return None;
        }
        let workbench = self.workbench();
        if let Some(exercise) = self.exercise() {
            let is_built_in = EXERCISES.iter().any(|it| it.name == exercise.id);
            return if is_built_in {
                Some(Target::Exercise(exercise.id.clone()))
            } else {
                self.answer().scenario.unanswered().ok().map(Target::Run)
            };
        }
        let unedited = self.lesson().filter(|it| it.is_staged(workbench));
        unedited.and_then(|lesson| lesson.link_to(0)).or_else(|| {
            let first = workbench.run().scenario().captions.first()?;
            Some(Target::Run(Scenario {
                round: first.round,
                selected: first.node,
                ..workbench.scenario()
            }))
        })
    }

    fn escape(&mut self) -> Result<()> {
        if self.overlays.escape() {
            return Ok(());
        }
        if self.is_presenting() {
            self.present(false)?;
        } else if self.screen() == Screen::Write && self.writer.shows_reference() {
            self.writer.close_reference();
        } else if matches!(self.screen(), Screen::Explore | Screen::Write) {
            self.control(Control::Stop);
            self.document.workbench_mut().select(Selection::NONE);
            self.stage.let_go();
            self.take_up_exercise();
        }
        Ok(())
    }

    fn download_json(&self, title: &str, text: String) {
        let name = format!("{}.json", file_stem(title));
        self.outbox.download(name, "application/json", text);
    }

    fn use_storage(&mut self, command: StorageCommand) -> Result<()> {
        match command {
            StorageCommand::Delete(id) => self.document.delete_saved(id),
            StorageCommand::Restore(id) => {
                let restored = self.document.restore_saved(id);
                restored.map_err(|error| error.at("Could not bring this work back"))?;
                self.notices.withdraw(Kind::Error);
            }
            StorageCommand::Retry => self.document.save_again(),
            StorageCommand::Download(id) => {
                let text = self.document.saved_text(id);
                let text = text.map_err(|error| error.at("Could not save this work as a file"))?;
                let title = Scenario::from_json(&text).map(|it| it.title);
                self.download_json(&title.unwrap_or_default(), text);
            }
            StorageCommand::Changed(key) => {
                self.document.notice_storage_change(key.as_deref());
                self.progress.notice_change(key.as_deref());
                self.builder.notice_change(key.as_deref());
            }
            StorageCommand::Kept(is_kept) => {
                self.save_warnings.note_kept(is_kept, &mut self.notices)
            }
        }
        Ok(())
    }

    fn use_lab(&mut self, command: LabCommand) -> Result<()> {
        let result = self.lab.apply(command, self.document.workbench())?;
        self.notices.withdraw(Kind::Error);
        let Some(result) = result else {
            return Ok(());
        };
        let shown = self.workbench().run().scenario();
        if self.has_program() && result.text() == shown.text() {
            self.open_counterexample(&result)?;
            self.show(Screen::Explore);
            Ok(())
        } else {
            self.open_scratch(&result)
        }
    }

    fn with_export(&mut self, act: impl FnOnce(&mut Export, &FigureSource, &dyn Host)) {
        let figure_source = FigureSource {
            theme: self.theme(),
            workbench: self.document.workbench(),
            stage: &self.stage,
            map: &self.map,
            timeline: &self.timeline,
        };
        act(&mut self.export, &figure_source, &*self.host);
    }

    fn hear(&mut self, job: JobId, report: Result<Report>) -> Result<()> {
        if self.import.owns(job) {
            let imported = self.import.hear(report);
            return self.follow_import(imported);
        }
        if let Some(checking) = self.writer.checking_by(job) {
            checking.hear(job, report, &self.outbox);
            return Ok(());
        }
        if self.map.owns(job) {
            self.map.hear(job, report);
            return Ok(());
        }
        if self.exercise_state.owns(job) {
            self.exercise_state.hear(job, report, &self.progress);
            return Ok(());
        }
        if self.exercise_draft.owns(job) {
            let made = self.exercise_draft.hear(report);
            return self.share_exercise(made);
        }
        if self.grading.owns(job) {
            self.grading.hear(job, report);
            return Ok(());
        }
        let heard = self.lab.hear(job, report);
        heard.map_err(|error| error.at("The lab had to stop"))
    }
}
