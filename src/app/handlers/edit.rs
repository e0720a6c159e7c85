//! Taking edits, undoing them, and telling the user what they came to.

use crate::app::document::{Change, Destination, LayoutPurpose, OpenDocument};
use crate::app::editing::{Edit, EditNote, EditPlan, EditResult, FaultCommand, TypedText};
use crate::app::effect::{Effect, Timer};
use crate::app::exercise::{check_edit, close_loop};
use crate::app::lesson::LessonCommand;
use crate::app::notices::Kind;
use crate::app::overlays::Dialog;
use crate::app::panel::PanelCommand;
use crate::app::text_field::TextField;
use crate::app::{App, Command, Open};
use crate::error::Result;
use crate::library::example_for;
use crate::numbers::counted;
use crate::scenario::Scenario;

const REFUSED: &str = "Could not make this change";
/// Taking text runs the scenario again, so it waits for a pause this long.
const TYPING_PAUSE_MS: u32 = 400;
/// A program's result is on screen, and should follow its text closely.
const PROGRAMMING_PAUSE_MS: u32 = 200;

impl App {
    pub(super) fn edit(&mut self, edit: Edit) -> Result<()> {
        let is_switch = matches!(edit, Edit::SwitchAlgorithm(_));
        let known_misfits = self.workbench().run().misfit_inputs();
        self.take_edit(edit)?;
        if is_switch {
            self.overlays.close_dialog();
            self.offer_fitting_network();
        }
        let misfits = self.workbench().run().misfit_inputs();
        if !misfits.is_empty() && misfits != known_misfits {
            self.notices.inform(misfits.join(" "));
        }
        Ok(())
    }

    /// A token ring is lost on anything but a ring.
    fn offer_fitting_network(&mut self) {
        let run = self.document.workbench().run();
        if let Some(reason) = run.broken_assumption()
            && example_for(&run.scenario().algorithm).is_some()
        {
            let text = format!("This network does not suit it: {reason}.");
            self.notices
                .offer(Kind::Fleeting, text, "Open its example", Open::OwnExample);
        }
    }

    fn take_edit(&mut self, edit: Edit) -> Result<()> {
        // As an edit, leaving a program for a built-in algorithm would save over its text.
        if let Edit::SwitchAlgorithm(spec) = &edit
            && self.has_program()
            && spec.program().is_none()
        {
            let switched = self.workbench().scenario().with_algorithm(spec.clone())?;
            let switched = Scenario {
                exercise: None,
                ..switched.scenario
            };
            self.open_variant(&switched, false)?;
            self.notices
                .inform("Your program is kept. The Write screen brings it back.");
            return Ok(());
        }
        if matches!(edit, Edit::Caption(_)) {
            self.begin_authoring();
        }
        let outcome = edit.plan(self.workbench(), &*self.host);
        let taken = outcome.and_then(|outcome| self.take(outcome, None));
        taken.map_err(|error| error.at(REFUSED))
    }

    /// Whoever changes a lesson's words is its author, whose edits go into the lesson itself.
    fn begin_authoring(&mut self) {
        self.leave_lesson();
        self.welcome.step_aside();
    }

    pub(super) fn fault(&mut self, command: FaultCommand) -> Result<()> {
        let outcome = self
            .fault_form
            .apply(command, self.document.workbench(), &*self.host);
        let taken = outcome.and_then(|outcome| self.take(outcome, None));
        taken.map_err(|error| error.at(REFUSED))
    }

    pub(super) fn hold_typed(&mut self, typed: TypedText) {
        if self
            .typed
            .as_ref()
            .is_some_and(|held| held.field != typed.field)
        {
            self.take_typed();
        }
        let mut pause = TYPING_PAUSE_MS;
        if typed.field == TextField::Program {
            pause = PROGRAMMING_PAUSE_MS;
            let before = self.program_text().0.to_owned();
            if self.writer.begins_step(&before, &typed.text, self.now()) {
                self.take_typed();
                self.document.finish_typing();
            }
        }
        self.typed = Some(typed);
        self.outbox.send(Effect::SetTimer(Timer::Typing, pause));
    }

    /// Writes any text that is waiting into the scenario.
    pub(in crate::app) fn take_typed(&mut self) {
        let Some(typed) = self.typed.take() else {
            return;
        };
        let taken = if typed.field == TextField::Program {
            self.retype_program(&typed.text)
        } else {
            self.take_words(typed)
        };
        match taken {
            // The command that follows may need the run at its round.
            Ok(()) => self.catch_up(),
            Err(error) => self.notices.refuse(&error.at(REFUSED)),
        }
    }

    fn take_words(&mut self, typed: TypedText) -> Result<()> {
        let field = typed.field;
        let outcome = typed.plan(self.workbench());
        let is_authored = match field {
            TextField::NodeName(_) => false,
            TextField::Title | TextField::Summary => {
                self.lesson().is_none_or(|it| it.name().is_none())
            }
            _ => true,
        };
        if is_authored && matches!(outcome, EditResult::Take(_)) {
            self.begin_authoring();
        }
        self.take(outcome, Some(field))
    }

    /// A mistake shows under the list, and not as a notice.
    pub(super) fn type_edges(&mut self, text: String) {
        if !self.edge_list.is_under_way(self.document.workbench()) {
            self.document.finish_typing();
        }
        let outcome = self.edge_list.retype(text, self.document.workbench());
        let result = outcome.and_then(|outcome| self.take(outcome, Some(TextField::EdgeList)));
        self.edge_list
            .note_result(result, self.document.workbench());
        self.stage.keep_in_view();
    }

    fn take(&mut self, outcome: EditResult, typed_in: Option<TextField>) -> Result<()> {
        match outcome {
            EditResult::Take(plan) => self.take_plan(*plan, typed_in)?,
            EditResult::Advise(advice) => self.notices.inform(advice),
            EditResult::Nothing => {}
        }
        Ok(())
    }

    pub(in crate::app) fn take_plan(
        &mut self,
        mut plan: EditPlan,
        typed_in: Option<TextField>,
    ) -> Result<()> {
        check_edit(self.workbench().run().scenario(), &plan.edited.scenario)?;
        close_loop(&mut plan.edited.scenario);
        self.take_plan_into(plan, typed_in, self.destination())
    }

    /// While a lesson is followed or presented, its script is not to be changed.
    pub(super) fn destination(&self) -> Destination {
        let has_captions = !self.workbench().run().scenario().captions.is_empty();
        if self.is_presenting() && (has_captions || self.lesson.is_some()) {
            Destination::Performance
        } else if self.lesson.is_some() {
            Destination::TryOut
        } else {
            Destination::Shown
        }
    }

    /// Takes an edit that is known to be allowed.
    pub(super) fn take_plan_into(
        &mut self,
        plan: EditPlan,
        typed_in: Option<TextField>,
        destination: Destination,
    ) -> Result<()> {
        let is_performed = matches!(destination, Destination::Performance);
        let copies_own_lesson = matches!(destination, Destination::TryOut)
            && !self.document.is_aside()
            && self.document.saved_id().is_some();
        self.document
            .edit(plan.edited.scenario, typed_in, destination)?;
        self.follow(plan.change);
        if copies_own_lesson {
            let text = "This change went into a copy, so your lesson stays as it is written.";
            let keep = LessonCommand::KeepTryOut;
            self.notices
                .offer(Kind::News, text, "Change the lesson", keep);
        }
        if let Some(selection) = plan.select {
            self.document.workbench_mut().select(selection);
        }
        if let Some(target) = plan.focus {
            self.focus(target);
        }
        let dropped = [
            (plan.edited.dropped, "later event"),
            (plan.edited.dropped_choices, "later choice"),
        ];
        let dropped = dropped.into_iter().filter(|&(count, _)| count > 0);
        let dropped: Vec<_> = dropped
            .map(|(count, what)| counted(count as u64, what))
            .collect();
        // The lesson still has them, and its next caption brings them back.
        if !dropped.is_empty() && !is_performed {
            let text = format!("The run forks here: {} dropped.", dropped.join(" and "));
            self.notices
                .offer(Kind::Fleeting, text, "Bring back", Command::Undo);
        }
        if let Some(note) = plan.note {
            self.show_edit_note(note);
        }
        Ok(())
    }

    fn show_edit_note(&mut self, note: EditNote) {
        let unit = self.workbench().run().unit();
        match note {
            EditNote::BecameEvent { round, sets_values } => {
                let text = format!(
                    "This edit is an event of {}, so Restart hides it.",
                    unit.at(round)
                );
                let edit = Edit::MoveToStart {
                    round,
                    with_faults: sets_values,
                };
                self.notices
                    .offer(Kind::Event, text, "Make it part of the start", edit);
            }
            EditNote::Scheduled(round) => {
                let text = format!("The fault will strike in {}.", unit.at(round));
                self.notices.inform(text);
            }
        }
    }

    /// Lets every part know that the scenario on screen is another.
    pub(super) fn follow(&mut self, change: Change) {
        self.notices.follow(change);
        self.stage.follow(change);
        self.timeline.follow(change);
        if matches!(change, Change::Opened | Change::Restarted) {
            self.welcome.step_aside();
        }
        if change == Change::Opened {
            self.panel.apply(PanelCommand::DropQuestion);
        }
        if self.overlays.dialog() == Some(Dialog::HandIn) {
            self.offer_answer();
        }
    }

    /// Takes a step of undo or of redo.
    pub(super) fn revisit(&mut self, step: fn(&mut OpenDocument) -> Result<bool>) -> Result<()> {
        let visit = self.document.work_visit();
        if step(&mut self.document).map_err(|error| error.at("Could not go to that version"))? {
            self.follow(Change::Revisited);
            if self.document.work_visit() != visit || !self.document.is_aside() {
                self.resume_lesson();
            }
            self.take_up_exercise();
        }
        Ok(())
    }

    pub(in crate::app) fn finish_layout(&mut self, purpose: LayoutPurpose) {
        match purpose {
            LayoutPurpose::Filling => self.stage.keep_in_view(),
            LayoutPurpose::Tidying => {
                if let Err(error) = self.edit(Edit::KeepPositions) {
                    self.notices.refuse(&error);
                }
                self.stage.refit();
            }
        }
    }
}
