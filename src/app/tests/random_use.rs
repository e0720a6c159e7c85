//! One tab under random use of the editor, lessons, presenting, exercises and the lab.
//!
//! What the user made can be got back, a stored lesson changes only through an edit of it, and a
//! verdict that is not marked stale is true of what is on screen.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::browser::Tab;
use super::lessons::author;
use super::undoing::{FLIPS, HOLDS};
use super::verdicts::{assert_lab_is_true, finish_quick_jobs, lab_command};
use crate::algorithms::CATALOG;
use crate::app::editing::{CaptionEdit, Edit, FaultCommand, FaultKind};
use crate::app::exercise::ExerciseCommand;
use crate::app::lesson::LessonCommand;
use crate::app::navigation::Screen;
use crate::app::network_form::NetworkCommand;
use crate::app::player::Control;
use crate::app::stage::StageCommand;
use crate::app::storage::{DocumentId, ViewState};
use crate::app::writer::WriteCommand;
use crate::app::{Command, Open};
use crate::link::{self, Target};
use crate::model::Daemon;
use crate::scenario::Scenario;
use crate::scenario::course::Item;

#[derive(Clone, Debug)]
enum Action {
    /// Replaces the editor's text by this one, and a comment that no other text has.
    Retype(&'static str),
    EditRun(Command),
    /// Changes the captions on screen, or keeps a try-out.
    Author(Command),
    /// Shows something else, or the same in another way.
    Look(Command),
    OpenOwnLesson,
    OpenFile(&'static str, &'static str),
    /// Checks the program on screen, and plays any counterexample.
    Refute,
    FinishJobs,
    Undo,
    Redo,
    Go(isize),
    Reload,
}

fn action() -> impl Strategy<Value = Action> {
    let texts = select(vec![HOLDS, FLIPS, "var x: bool\nrule", TO_K]);
    let edits = select(vec![
        Command::from(StageCommand::AddNodeNearby { joined: true }),
        FaultCommand::Strike(FaultKind::Everything).into(),
        Edit::SetDaemon(Daemon::Central).into(),
        Edit::SetDaemon(Daemon::Synchronous).into(),
        Edit::Pin("K".into(), Some(5)).into(),
    ]);
    let authoring = select(vec![
        Command::from(Edit::Caption(CaptionEdit::Add)),
        LessonCommand::KeepTryOut.into(),
    ]);
    let looks = select(vec![
        Command::Show(Screen::Write),
        Command::Show(Screen::Write),
        Command::Show(Screen::Explore),
        Command::Show(Screen::Lessons),
        Command::TogglePresenting,
        crate::app::map::MapCommand::Toggle.into(),
        Command::Escape,
        Control::NextRound.into(),
        LessonCommand::ClickForward.into(),
        LessonCommand::ClickBack.into(),
        LessonCommand::Follow.into(),
        LessonCommand::Leave.into(),
        Open::Example("naive-mis").into(),
        Open::Item(Item::Lesson("writing".into())).into(),
        Open::Item(Item::Exercise("independent-set".into())).into(),
        ExerciseCommand::StartOver.into(),
        ExerciseCommand::Leave.into(),
        NetworkCommand::Generate.into(),
        WriteCommand::EditCopy(CATALOG[1].clone()).into(),
        WriteCommand::LeaveCounterexample.into(),
    ]);
    let files = select(vec![("path.txt", "1 2\n2 3\n"), ("flips.cicada", FLIPS)]);
    prop_oneof![
        6 => texts.prop_map(Action::Retype),
        4 => edits.prop_map(Action::EditRun),
        1 => authoring.prop_map(Action::Author),
        12 => looks.prop_map(Action::Look),
        6 => lab_command().prop_map(Action::Look),
        2 => Just(Action::OpenOwnLesson),
        1 => files.prop_map(|(name, content)| Action::OpenFile(name, content)),
        4 => Just(Action::Refute),
        2 => Just(Action::FinishJobs),
        2 => Just(Action::Undo),
        1 => Just(Action::Redo),
        2 => select(vec![-1, -1, 1]).prop_map(Action::Go),
        2 => Just(Action::Reload),
    ]
}

/// It holds with its own K, and not with a larger one.
const TO_K: &str = "param K = 2\nvar x: 0..K\nrule Up: x < 2 -> x := x + 1\nlegitimate: x = 2";

struct World {
    tab: Tab,
    lesson: DocumentId,
    texts_typed: usize,
}

impl World {
    fn new() -> Self {
        let tab = author();
        let lesson = tab.app.document().saved_id().unwrap();
        Self {
            tab,
            lesson,
            texts_typed: 0,
        }
    }

    fn shown(&self) -> Scenario {
        ViewState::default().onto(self.tab.scenario())
    }

    fn act(&mut self, action: Action) {
        let app = &self.tab.app;
        let is_watching = app.lesson().is_some() || app.is_presenting();
        let may_change_lesson = match action {
            Action::Author(_) | Action::Undo | Action::Redo => true,
            Action::EditRun(_) | Action::Retype(_) => !is_watching,
            _ => false,
        };
        let written = app.document().saved_text(self.lesson).unwrap();
        self.take(action);
        let stored = self.tab.app.document().saved_text(self.lesson).unwrap();
        assert!(may_change_lesson || stored == written, "the lesson changed");
        self.assert_check_is_fresh();
        assert_lab_is_true(&self.tab);
    }

    fn take(&mut self, action: Action) {
        let lesson = self.lesson;
        match action {
            Action::Retype(text) => self.retype(text),
            // The page offers daemons and parameters only where there are such.
            Action::EditRun(Command::Edit(Edit::Pin(name, _)))
                if !self.shown().algorithm.pinnable().contains(&&*name) => {}
            Action::EditRun(Command::Edit(Edit::SetDaemon(_)))
                if self.shown().daemon().is_none() => {}
            Action::EditRun(command) | Action::Author(command) => {
                self.undoably(|tab| tab.send(command))
            }
            Action::Look(command) => self.look(|tab| tab.send(command)),
            Action::OpenOwnLesson => self.look(|tab| tab.send(Open::Document(lesson))),
            Action::OpenFile(name, content) => self.look(|tab| tab.open_file(name, content)),
            Action::Refute if self.tab.app.screen() == Screen::Write => self.look(refute),
            Action::Refute => {}
            Action::FinishJobs => finish_quick_jobs(&mut self.tab),
            Action::Undo => self.tab.send(Command::Undo),
            Action::Redo => self.tab.send(Command::Redo),
            Action::Go(entries) => self.look(|tab| tab.go(entries)),
            Action::Reload => {
                let before = self.shown();
                self.tab.reload();
                assert_eq!(self.shown(), before, "a reload lost what was on screen");
            }
        }
    }

    fn retype(&mut self, text: &str) {
        if self.tab.app.screen() != Screen::Write {
            return;
        }
        self.texts_typed += 1;
        let text = format!("{text}\n# text {}", self.texts_typed);
        self.undoably(|tab| tab.retype(&text));
        let document = self.tab.app.document();
        let own = document.id_of(&document.program_piece()).unwrap();
        let saved = Scenario::from_json(&document.saved_text(own).unwrap()).unwrap();
        assert_eq!(saved.text(), Some(&*text), "the text was not saved");
    }

    /// Looking may add to the saved work, and changes none of it.
    fn look(&mut self, act: impl FnOnce(&mut Tab)) {
        let before = self.tab.session.shared.under("cicada.work.");
        self.undoably(act);
        let after = self.tab.session.shared.under("cicada.work.");
        for (key, text) in &before {
            assert_eq!(after.get(key), Some(text), "looking wrote over saved work");
        }
    }

    /// Whatever leaves the screen is a step or two of undo away.
    fn undoably(&mut self, act: impl FnOnce(&mut Tab)) {
        const MOST_STEPS: usize = 3;
        let before = self.shown();
        act(&mut self.tab);
        let after = (self.shown(), self.tab.app.screen());
        // Undo and redo reset some of the tab's state, so half of the actions go without them.
        if self.texts_typed.is_multiple_of(2) {
            return;
        }
        let mut steps = 0;
        while self.shown() != before {
            assert!(steps < MOST_STEPS, "undo does not bring it back");
            self.tab.send(Command::Undo);
            steps += 1;
        }
        for _ in 0..steps {
            self.tab.send(Command::Redo);
        }
        assert_eq!(self.shown(), after.0, "redo does not return");
        if after.1 != self.tab.app.screen() {
            self.tab.send(Command::Show(after.1));
        }
    }

    fn assert_check_is_fresh(&self) {
        let scenario = self.tab.scenario();
        let checking = self.tab.app.writer().checking();
        let Some(shown) = checking.filter(|it| it.is_current_for(&scenario)) else {
            return;
        };
        let Some(verdict) = &shown.verdict else {
            return;
        };
        let mut fresh = Tab::new();
        fresh.follow_link(&link::encode(&Target::Run(scenario)));
        fresh.send(WriteCommand::Check(shown.up_to));
        fresh.finish_jobs();
        let expected = fresh.app.writer().checking().unwrap().verdict.as_ref();
        assert_eq!(Some(verdict), expected);
    }
}

fn refute(tab: &mut Tab) {
    let (check, play): (Command, Command) = match tab.app.exercise() {
        Some(_) => (
            ExerciseCommand::Check.into(),
            ExerciseCommand::PlayCounterexample.into(),
        ),
        None => (
            WriteCommand::Check(Some(2)).into(),
            WriteCommand::PlayCounterexample(None).into(),
        ),
    };
    tab.send(check);
    finish_quick_jobs(tab);
    tab.send(play);
    tab.send(Control::Stop);
}

proptest! {
    #![proptest_config(Config {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn nothing_is_lost_and_no_verdict_is_about_something_else(
        script in prop::collection::vec(action(), 1..40),
    ) {
        let mut world = World::new();
        for action in script {
            world.act(action);
        }
    }
}
