//! Takes the program's text into the open document, and opens and saves programs.

use crate::algorithms::AlgorithmSpec;
use crate::app::App;
use crate::app::document::Selection;
use crate::app::editing::EditPlan;
use crate::app::effect::Focus;
use crate::app::file_name::file_stem;
use crate::app::navigation::Screen;
use crate::app::panel::PanelTab;
use crate::app::player::Control;
use crate::app::text_field::TextField;
use crate::app::writer::{WriteCommand, opened, running};
use crate::engine::Run;
use crate::error::{Result, bail};
use crate::formats::write::latex;
use crate::lab::check_showable;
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

    /// Shows the program on screen, or else this tab's last one, or else the first.
    pub(super) fn begin_writing(&mut self) -> Result<()> {
        let last = self
            .writer
            .last_visit()
            .and_then(|visit| self.document.source_of(visit));
        if let Some(source) = last.filter(|_| !self.has_program()) {
            // It may have been deleted since, and then the first program takes its place.
            _ = self.open_source(source, None);
        }
        if !self.has_program() {
            let own = self
                .document
                .saved_id()
                .map(|_| self.workbench().scenario());
            let network = match own.filter(|own| check_showable(own).is_ok()) {
                Some(own) => own,
                None => EXAMPLES[0].scenario()?,
            };
            self.open_scratch(&opened(&network, STARTER)?)?;
        }
        self.show(Screen::Write);
        Ok(())
    }

    /// Runs the text, or else keeps it as a draft beside the last run that worked.
    pub(super) fn retype_program(&mut self, text: &str) -> Result<()> {
        let workbench = self.document.workbench();
        let current = workbench.run().scenario();
        if !self.has_program() {
            return Ok(());
        }
        let origin = self.writer.origin(workbench);
        let scenario = running(&origin, text).unwrap_or_else(|_| Scenario {
            draft: Some(text.into()),
            ..current.clone()
        });
        if scenario.text() != current.text() || scenario.draft != current.draft {
            self.take_plan(
                EditPlan::in_place(scenario.into(), workbench),
                Some(TextField::Program),
            )?;
            self.writer.note_typing(origin, self.document.workbench());
        }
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
            WriteCommand::Check(up_to) => self.writer.start_check(&scenario, up_to, &self.outbox),
            WriteCommand::CancelCheck => self.writer.cancel_check(),
            WriteCommand::DismissCheck => self.writer.dismiss_check(),
            WriteCommand::PlayCounterexample => self.play_counterexample()?,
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
        self.open_scratch(&copy)?;
        self.show(Screen::Write);
        Ok(())
    }

    fn play_counterexample(&mut self) -> Result<()> {
        let checking = self.writer.checking();
        if let Some(witness) = checking.and_then(|it| it.counterexample.clone()) {
            self.open_scratch(&witness.scenario)?;
            self.play_in_view();
        }
        Ok(())
    }

    /// The reference covers the graph, and on a phone the graph is below the verdict.
    pub(super) fn play_in_view(&mut self) {
        self.writer.close_reference();
        self.control(Control::TogglePlay);
        self.focus(Focus::Graph);
    }

    /// The program that was on screen stays as it is, under Saved work.
    fn open_text(&mut self, text: &str) -> Result<()> {
        self.open_scratch(&opened(&self.workbench().scenario(), text)?)?;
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
