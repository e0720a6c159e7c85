//! The work of each frame: moving the run and all that follows it along, and saying why it stopped.

use super::effect::Effect;
use super::navigation::Screen;
use super::notices::Kind;
use super::overlays::Dialog;
use super::player::{Control, Stopped};
use super::writer::WriteCommand;
use super::{App, Deadline, FIRST_SLICE_MS};
use crate::engine::{DEFAULT_BUDGET, Halt};
use crate::numbers::grouped;

impl App {
    /// Moves all that is under way along, for about so many milliseconds.
    pub fn work(&mut self, milliseconds: f64) -> Vec<Effect> {
        let host = self.host.clone();
        let deadline = Deadline::after(milliseconds, &*host);
        self.work_on_the_run(deadline);
        self.edge_list.follow(&self.document);
        self.fault_form.follow(self.document.visit());
        self.export.follow(self.document.visit());
        let is_writing = self.screen() == Screen::Write;
        self.writer.follow(&self.document, is_writing, &self.outbox);
        self.exercise_state
            .follow(&self.document, &self.progress, &self.outbox);
        // Undo may lead back to before the program.
        if self.screen() == Screen::Write && !self.has_program() {
            self.navigation.show(Screen::Explore);
        }
        self.stage.suit_tool(self.document.workbench());
        let presenting = self.is_presenting();
        let workbench = self.document.workbench();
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
            Screen::Grades if self.grading.basis().is_none() => self.choose_first_basis(),
            Screen::Lessons | Screen::Course | Screen::Grades => {}
            Screen::Lab => {
                if let Err(error) = self.lab.catch_up(workbench) {
                    self.notices.refuse(&error);
                }
                let stopped = self.lab.work(self.appearance.reduced_motion, deadline);
                self.report(stopped);
            }
        }
        self.builder
            .follow(self.screen() == Screen::Course, &self.document);
        if self.overlays.dialog() != Some(Dialog::MakeExercise) {
            self.exercise_draft.stop_vetting();
        }
        let map_view = self.map_view().cloned();
        let workbench = self.document.workbench();
        self.map.follow(workbench, map_view.as_ref(), &self.outbox);
        self.sentry.work(workbench, deadline);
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
        if let Some(purpose) = self.document.workbench_mut().lay_out(deadline) {
            self.finish_layout(purpose);
        }
        let was_playing = self.workbench().player().is_playing();
        self.advance(deadline);
        if self.follow_captions(was_playing) {
            self.advance(deadline);
        }
    }

    /// Gives a run that was just rebuilt the time to get back to its round.
    pub(super) fn catch_up(&mut self) {
        let host = self.host.clone();
        self.advance(Deadline::after(FIRST_SLICE_MS, &*host));
    }

    fn advance(&mut self, deadline: Deadline) {
        let reduced_motion = self.appearance.reduced_motion;
        let stopped = self
            .document
            .workbench_mut()
            .advance(reduced_motion, deadline);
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
                    "Stopped at {}: the work budget of {} units is spent.",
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
        self.record_lesson();
        // While the run moves, it is enough to record where it stops.
        if !self.workbench().player().is_playing() {
            self.record_snapshot();
        }
        if !self.embedded {
            self.save_warnings
                .update(&mut self.document, &mut self.notices);
            self.navigation.record(self.place());
        }
    }

    pub(super) fn record_snapshot(&mut self) {
        let draft = self.edge_list.unapplied(self.document.workbench());
        self.document.record_snapshot(draft);
    }

    /// Whether [`document`](Self::document) has more to do. An idle page asks for no frames.
    pub fn is_busy(&self) -> bool {
        let on_screen = match self.screen() {
            Screen::Explore => self.panel.is_busy(),
            Screen::Write => self.writer.is_busy() || self.panel.is_busy(),
            Screen::Lessons | Screen::Course | Screen::Grades => false,
            Screen::Lab => self.lab.is_busy(),
        };
        let is_in_motion = self.stage.progress().is_some();
        self.workbench().is_busy()
            || self.timeline.is_busy()
            || self.sentry.is_busy()
            || is_in_motion
            || on_screen
    }
}
