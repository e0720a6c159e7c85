//! Takes the program's text into the open document, and opens and saves programs.

use crate::algorithms::AlgorithmSpec;
use crate::app::App;
use crate::app::document::{Change, Destination, Selection};
use crate::app::editing::EditPlan;
use crate::app::effect::Focus;
use crate::app::file_name::file_stem;
use crate::app::navigation::Screen;
use crate::app::notices::Kind;
use crate::app::panel::PanelTab;
use crate::app::player::Control;
use crate::app::stage::StageCommand;
use crate::app::storage::{Aside, VisitSource};
use crate::app::text_field::TextField;
use crate::app::writer::{TypedInto, WriteCommand, opened, retyped};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::formats::write::latex;
use crate::lab::{Finding, check_showable};
use crate::language::code::ClaimKind;
use crate::library::programs::{STARTER, text_of};
use crate::library::{EXAMPLES, example_for};
use crate::scenario::Scenario;

impl App {
    /// The text in the editor, and whether the scenario has yet to hear of it.
    pub fn program_text(&self) -> (&str, bool) {
        match &self.typed {
            Some(typed) if typed.field == TextField::Program => (&typed.text, true),
            _ => (
                self.workbench().run().scenario().text().unwrap_or_default(),
                false,
            ),
        }
    }

    pub(in crate::app) fn has_program(&self) -> bool {
        self.workbench()
            .run()
            .scenario()
            .algorithm
            .program()
            .is_some()
    }

    /// Shows the program on screen, or else the one that this tab last edited, or else the text of what
    /// is running.
    pub(super) fn begin_writing(&mut self) -> Result<()> {
        let running = self.workbench().run().scenario().algorithm.clone();
        if !self.has_program() && !self.resume_writing() {
            self.open_first_text(&running)?;
        }
        self.show(Screen::Write);
        Ok(())
    }

    /// Tells whether there is a program of the user's own to return to.
    fn resume_writing(&mut self) -> bool {
        let last = self.writer.last_visit().filter(|_| self.lesson.is_none());
        let Some(VisitSource::Document(id)) = last.and_then(|it| self.document.source_of(it))
        else {
            return false;
        };
        let running = self.workbench().run().scenario().algorithm.clone();
        // It may have been deleted since.
        let is_resumed = self.open_document(id, None).is_ok() && self.has_program();
        if is_resumed {
            let text = format!(
                "This is your last program, in place of {}.",
                running.own_title()
            );
            let copy = WriteCommand::EditCopy(running);
            self.notices
                .offer(Kind::Fleeting, text, "Show its text", copy);
        }
        is_resumed
    }

    /// The first example's own text is too long to begin with, so a short one stands in for it.
    fn open_first_text(&mut self, running: &AlgorithmSpec) -> Result<()> {
        let first = EXAMPLES[0].scenario()?;
        let text = text_of(running).filter(|_| *running != first.algorithm);
        let shown = self.workbench().scenario();
        let network = match check_showable(&shown) {
            Ok(()) => shown,
            Err(_) => example_for(running).map_or(Ok(first), |it| it.scenario())?,
        };
        self.open_variant(&opened(&network, text.unwrap_or(STARTER))?, false)
    }

    /// Runs the text, or else keeps it as a draft beside the last run that worked.
    pub(super) fn retype_program(&mut self, text: &str) -> Result<()> {
        if !self.has_program() {
            return Ok(());
        }
        let origin = self.writer.origin(&self.document);
        let current = TypedInto::of(&self.document);
        let scenario = retyped(&origin.shown, &current.shown, text);
        if scenario.text() == current.shown.text() && scenario.draft == current.shown.draft {
            return Ok(());
        }
        let destination = match origin.home.as_ref().zip(current.home.as_ref()) {
            Some((origin, current)) => Destination::Mended(retyped(origin, current, text).into()),
            None => self.destination(),
        };
        let plan = EditPlan::in_place(scenario.into(), self.workbench());
        self.take_plan_into(plan, Some(TextField::Program), destination)?;
        self.writer.note_typing(origin, self.document.workbench());
        Ok(())
    }

    pub(super) fn write(&mut self, command: WriteCommand) -> Result<()> {
        let scenario = self.workbench().scenario();
        let text = scenario.text().unwrap_or_default();
        let stem = file_stem(scenario.algorithm.own_title());
        self.overlays.finish_menu();
        match command {
            WriteCommand::EditCopy(spec) => self.edit_copy(&spec)?,
            WriteCommand::StartOver => self.open_text(STARTER)?,
            WriteCommand::RunDraft => self.retype_program(text)?,
            WriteCommand::SaveText => {
                self.outbox
                    .download(format!("{stem}.cicada"), "text/plain", text.into())
            }
            WriteCommand::SaveLatex => match scenario.algorithm.program() {
                Some(program) if scenario.draft.is_none() => {
                    self.outbox.download(
                        format!("{stem}.tex"),
                        "application/x-tex",
                        latex(program),
                    );
                }
                _ => bail!("Only a program that runs can be typeset: mend its mistakes first"),
            },
            WriteCommand::ToggleReference => self.writer.toggle_reference(),
            WriteCommand::Check(_) if scenario.draft.is_some() => {
                bail!("Only a program that runs can be checked: mend its mistakes first")
            }
            WriteCommand::Check(up_to) => {
                self.writer
                    .start_check(&scenario, up_to, self.lab.workers(), &self.outbox)
            }
            WriteCommand::LookFurther => self
                .writer
                .look_further(self.host.fresh_seed(), &self.outbox),
            WriteCommand::Prove(degree) => self.writer.prove(degree, &self.outbox),
            WriteCommand::CancelCheck => self.writer.cancel_check(),
            WriteCommand::DismissCheck => self.writer.dismiss_check(),
            WriteCommand::PlayCounterexample(finding) => self.play_counterexample(finding)?,
            WriteCommand::LeaveCounterexample => self.leave_counterexample()?,
            WriteCommand::GoTo(offset) => self.writer.send_cursor(offset),
            WriteCommand::ShowFailure => self.show_failure(),
        }
        Ok(())
    }

    /// On the network that is on screen, unless the algorithm assumes another kind.
    fn edit_copy(&mut self, spec: &AlgorithmSpec) -> Result<()> {
        let text = text_of(spec).unwrap_or(STARTER);
        let mut copy = opened(&self.workbench().scenario(), text)?;
        let is_misplaced = Run::new(&copy)?.description().broken_assumption.is_some();
        if let Some(example) = example_for(spec).filter(|_| is_misplaced) {
            copy = opened(&example.scenario()?, text)?;
        }
        self.open_variant(&copy, false)?;
        self.show(Screen::Write);
        Ok(())
    }

    fn play_counterexample(&mut self, finding: Option<Finding>) -> Result<()> {
        let scenario = self.workbench().run().scenario();
        let checking = self
            .writer
            .checking()
            .filter(|it| it.is_current_for(scenario));
        if let Some(witness) = checking.and_then(|it| it.witness(finding)) {
            self.play_in_view(&witness.scenario)?;
            let claim = witness
                .breach
                .as_ref()
                .and_then(|it| witness.scenario.algorithm.claims().get(it.claim));
            let shows_shares = claim.is_some_and(|it| it.kind == ClaimKind::Potential);
            self.dispatch(StageCommand::ShowShares(shows_shares).into())?;
        }
        Ok(())
    }

    /// Plays a counterexample to the program on screen.
    pub(super) fn play_in_view(&mut self, counterexample: &Scenario) -> Result<()> {
        self.open_counterexample(counterexample)?;
        // The reference covers the graph, and on a phone the graph is below the verdict.
        self.writer.close_reference();
        // One that opens on a node stands where a claim breaks.
        match counterexample.selected {
            Some(_) => self.panel.show(PanelTab::Node),
            None => self.control(Control::TogglePlay),
        }
        self.focus(Focus::Graph);
        Ok(())
    }

    pub(super) fn open_counterexample(&mut self, scenario: &Scenario) -> Result<()> {
        let is_of_lesson = self.lesson.is_some();
        let opened = self.document.open_counterexample(scenario, is_of_lesson);
        opened.map_err(|error| error.at("Could not open this run"))?;
        self.follow(Change::Opened);
        Ok(())
    }

    pub(super) fn leave_counterexample(&mut self) -> Result<()> {
        if self.document.home(Aside::Counterexample).is_some() {
            self.document.go_home(Aside::Counterexample)?;
            self.follow(Change::Opened);
        }
        Ok(())
    }

    /// The program that was on screen stays as it is, under Saved work.
    fn open_text(&mut self, text: &str) -> Result<()> {
        self.open_variant(&opened(&self.workbench().scenario(), text)?, false)?;
        self.show(Screen::Write);
        Ok(())
    }

    fn show_failure(&mut self) {
        let Some(failure) = self.workbench().run().failure_ahead() else {
            return;
        };
        if !self.embedded {
            self.show(Screen::Write);
        }
        self.control(Control::GoTo(failure.round - 1));
        self.document
            .workbench_mut()
            .select(Selection::node(failure.node));
        self.panel.show(PanelTab::Node);
        let lines = self.program_text().0.split_inclusive('\n');
        let offset = lines.take(failure.line as usize - 1).map(str::len).sum();
        self.writer.send_cursor(offset);
    }
}
