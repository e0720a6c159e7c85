//! Opens exercises, and takes a student's answers into the open document.

use std::sync::Arc;

use crate::app::document::{Change, Destination, Origin, Piece, Selection};
use crate::app::editing::EditPlan;
use crate::app::effect::Focus;
use crate::app::exercise::{ExerciseCommand, FormCommand};
use crate::app::notices::Kind;
use crate::app::overlays::Dialog;
use crate::app::stage::{StageCommand, Tool};
use crate::app::{App, Command};
use crate::edit::Edited;
use crate::error::{Result, bail};
use crate::lab::exercise::Question;
use crate::link::{self, Target};
use crate::network::Id;
use crate::scenario::course::Item;
use crate::scenario::exercise::{Exercise, Task};
use crate::scenario::{Patch, Scenario, Schedule};

impl App {
    /// The exercise on screen.
    pub fn exercise(&self) -> Option<&Exercise> {
        self.workbench().run().scenario().exercise.as_deref()
    }

    /// The student's answer, which is on screen unless its counterexample is.
    pub(super) fn answer(&self) -> Piece {
        self.document.program_piece()
    }

    /// Whether a question is open, whose answer the run would give away.
    pub fn is_asking(&self) -> bool {
        self.workbench().run().scenario().is_asking()
    }

    /// Opens the student's answer so far, if there is one.
    pub(super) fn open_exercise(&mut self, item: &Item) -> Result<()> {
        let key = item.key();
        let answer = self.progress.answer(&key);
        // It may have been deleted since, or have become something else.
        let is_resumed = answer.is_some_and(|document| self.open_document(document, None).is_ok())
            && self.exercise().is_some_and(|it| it.key() == key);
        if let Some(exercise) = item.exercise()?.filter(|_| !is_resumed) {
            let origin = match item {
                Item::Own(_) => Origin::Scratch,
                _ => Origin::Link(link::encode(&Target::Exercise(key))),
            };
            self.open_scenario(&exercise, origin, None)?;
        }
        self.focus(Focus::Exercise);
        Ok(())
    }

    /// Hands the student the tool that the exercise is done with.
    pub(super) fn take_up_exercise(&mut self) {
        let tool = match self.exercise().map(|it| &it.task) {
            Some(Task::Predict { .. }) if self.is_asking() => Tool::Several,
            Some(Task::Break(challenge)) if challenge.plays_daemon => Tool::Daemon,
            None if !self.exercise_state.is_active() => return,
            _ => Tool::Select,
        };
        self.stage.choose_tool(tool);
    }

    /// The link to hand in. It is not copied unasked, since the name may be still to come.
    pub(super) fn offer_answer(&mut self) {
        let answer = Target::Run(self.answer().scenario);
        self.share.offer(link::encode(&answer), None);
    }

    pub(super) fn use_exercise(&mut self, command: ExerciseCommand) -> Result<()> {
        let scenario = self.workbench().scenario();
        match command {
            ExerciseCommand::ShowHint => self.exercise_state.show_hint(),
            ExerciseCommand::Mark(id) => {
                let marked = self.workbench().selection().toggled(id);
                self.document.workbench_mut().select(marked);
            }
            ExerciseCommand::Predict => self.predict(scenario)?,
            ExerciseCommand::Sign => {
                let name = self.progress.student().to_owned();
                if name.is_empty() {
                    bail!("Type your name first");
                }
                self.ask_next(changing(scenario.unanswered()?, |it| it.student = name))?;
            }
            ExerciseCommand::NextQuestion => self.ask_next(scenario)?,
            ExerciseCommand::SetStart(id, patch) => self.set_start(scenario, id, &patch)?,
            ExerciseCommand::TakeBack => self.take_back(scenario)?,
            ExerciseCommand::Check => self.exercise_state.check(&scenario, &self.outbox),
            ExerciseCommand::CancelCheck => self.exercise_state.cancel(),
            ExerciseCommand::PlayCounterexample => self.play_refutation(scenario)?,
            ExerciseCommand::StartOver => self.start_over()?,
            ExerciseCommand::Leave => {
                self.open_scratch(&Scenario {
                    exercise: None,
                    ..scenario
                })?;
            }
            ExerciseCommand::Form(command) => self.use_exercise_form(command, &scenario)?,
        }
        Ok(())
    }

    /// It is no edit, which would save over the answer.
    fn start_over(&mut self) -> Result<()> {
        let news = match self.document.saved_id().filter(|_| !self.embedded) {
            Some(_) => "You are back at the beginning. Your answer stays in File → Saved work.",
            None => "You are back at the beginning.",
        };
        self.exercise_state.cancel();
        self.open_scratch(&self.answer().scenario.unanswered()?)?;
        self.notices
            .offer(Kind::Fleeting, news, "Undo", Command::Undo);
        Ok(())
    }

    fn use_exercise_form(&mut self, command: FormCommand, scenario: &Scenario) -> Result<()> {
        let id = format!("{:x}", self.host.fresh_seed());
        let made = self.exercise_draft.apply(command, scenario, id);
        self.share_exercise(made)
    }

    pub(super) fn share_exercise(&mut self, made: Option<Scenario>) -> Result<()> {
        let Some(made) = made else {
            return Ok(());
        };
        self.document.open_as_own(&made, None)?;
        self.follow_opening();
        self.exercise_draft.discard();
        self.open_dialog(Dialog::Share);
        Ok(())
    }

    /// An edit that the exercise itself makes, and so need not allow.
    fn answer_with(&mut self, answer: impl Into<Edited>, change: Change) -> Result<()> {
        let plan = EditPlan::to(answer.into(), change);
        self.take_plan_into(plan, None, Destination::Shown)?;
        self.take_up_exercise();
        Ok(())
    }

    /// Takes back the last choice, wherever the run stands, and goes to the step before it.
    fn take_back(&mut self, scenario: Scenario) -> Result<()> {
        let Some(last) = scenario.schedule.choices().cues().last() else {
            return Ok(());
        };
        let round = last.step - 1;
        let answer = Scenario {
            schedule: scenario.schedule.until(round, round)?,
            round,
            ..scenario
        };
        self.answer_with(answer, Change::Edited)
    }

    fn predict(&mut self, scenario: Scenario) -> Result<()> {
        let mut marked = self.workbench().selection().ids().to_vec();
        marked.sort_unstable();
        if marked.is_empty() {
            self.notices
                .inform("Tap the nodes first. At least one moves.");
            return Ok(());
        }
        if !scenario.is_asking() {
            return Ok(());
        }
        let question = Question::next(&scenario)?;
        let misjudged = question.misjudged_by(&marked);
        let answered = changing(scenario, |exercise| {
            if let Task::Predict { answers, .. } = &mut exercise.task {
                answers.push(marked);
            }
        });
        self.answer_with(
            Scenario {
                round: question.round,
                selected: None,
                ..answered
            },
            Change::Edited,
        )?;
        self.document.workbench_mut().select(Selection::NONE);
        // The node's own explanation is the reason.
        self.dispatch_next(misjudged.map(|id| Command::Reveal(vec![id])))
    }

    fn ask_next(&mut self, scenario: Scenario) -> Result<()> {
        let start = Question::next(&scenario)?.scenario.start;
        let next = Scenario {
            round: 0,
            selected: None,
            ..scenario.with_start(start)
        };
        self.answer_with(next, Change::Restarted)?;
        self.document.workbench_mut().select(Selection::NONE);
        Ok(())
    }

    /// The choices made from the old start mean nothing from the new one.
    fn set_start(&mut self, scenario: Scenario, id: Id, patch: &Patch) -> Result<()> {
        let mut start = self.exercise_state.start().to_vec();
        for (_, state) in start.iter_mut().filter(|(other, _)| *other == id) {
            for (index, value) in patch.values() {
                state.set(index, value);
            }
            state.set_clock(patch.clock().or(state.clock()).unwrap_or(0));
        }
        let mut changed = Scenario {
            round: 0,
            ..scenario.explicit()?
        };
        changed.set_initial(start);
        if matches!(changed.task(), Some(Task::Break(it)) if it.plays_daemon) {
            changed.schedule = Schedule::of(changed.schedule.kind);
        }
        let kept = changed.schedule.choices().cues().len();
        let edited = Edited {
            dropped_choices: scenario.schedule.choices().cues().len() - kept,
            ..changed.into()
        };
        self.answer_with(edited, Change::Restarted)
    }

    /// On its own network, with the exercise's lines as they should be.
    fn play_refutation(&mut self, scenario: Scenario) -> Result<()> {
        let grade = self
            .exercise_state
            .grade()
            .filter(|_| !self.exercise_state.is_working());
        let Some(refutation) = grade.and_then(|it| it.counterexample.clone()) else {
            return Ok(());
        };
        let is_reframed = refutation.text() != scenario.text();
        self.exercise_state.note_graded(refutation.text());
        let staged = scenario.staging(refutation, &scenario.require_exercise()?.student);
        self.play_in_view(&staged)?;
        let shows_shares = staged.algorithm.potential().is_some();
        self.dispatch(StageCommand::ShowShares(shows_shares).into())?;
        if is_reframed {
            self.notices
                .inform("This run has the exercise's own lines at the top of your text.");
        }
        Ok(())
    }
}

fn changing(mut scenario: Scenario, change: impl FnOnce(&mut Exercise)) -> Scenario {
    if let Some(exercise) = &mut scenario.exercise {
        change(Arc::make_mut(exercise));
    }
    scenario
}
