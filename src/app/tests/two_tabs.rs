//! Two tabs on one store, under random commands, failing writes and reloads.
//!
//! An edit is followed by a mark: a caption with a text of its own. A mark must stay in the store,
//! or in a bin, unless its author took it back or has a warning on screen.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::browser::{FakeStore, Tab};
use crate::app::editing::{CaptionEdit, Edit, FaultCommand, FaultKind};
use crate::app::effect::Focus;
use crate::app::navigation::Screen;
use crate::app::player::Control;
use crate::app::stage::StageCommand;
use crate::app::storage::{DocumentId, Location, SaveStatus, ViewState};
use crate::app::text_field::TextField;
use crate::app::{Command, Open, StorageCommand};
use crate::scenario::Scenario;

#[derive(Clone, Debug)]
enum Action {
    /// Adds a caption and types a mark into it, without leaving the field.
    Mark,
    Edit(Command),
    Look(Command),
    Undo,
    Redo,
    OpenExample,
    FollowLink(&'static str),
    /// These take the document at this place in Saved work, counted round and round.
    OpenPiece(usize),
    Delete(usize),
    Restore(usize),
    Go(isize),
    Reload,
    Wait,
    /// Word of the other tab's writes arrives, which may be late.
    Notice,
    SetFull(bool),
}

fn action() -> impl Strategy<Value = Action> {
    let edits = prop::sample::select(vec![
        Command::from(StageCommand::AddNodeNearby { joined: true }),
        FaultCommand::Strike(FaultKind::Selection).into(),
        Edit::DeleteSelection.into(),
    ]);
    let looks = prop::sample::select(vec![
        Command::from(Control::NextRound),
        Control::RESTART.into(),
        StageCommand::SelectNext.into(),
        Command::Show(Screen::Lessons),
        Command::Show(Screen::Explore),
    ]);
    let links = prop::sample::select(vec!["#example=mis", "#lesson=sleeping.2"]);
    prop_oneof![
        8 => Just(Action::Mark),
        2 => edits.prop_map(Action::Edit),
        3 => looks.prop_map(Action::Look),
        3 => Just(Action::Undo),
        1 => Just(Action::Redo),
        1 => Just(Action::OpenExample),
        1 => links.prop_map(Action::FollowLink),
        4 => (0..3usize).prop_map(Action::OpenPiece),
        2 => (0..3usize).prop_map(Action::Delete),
        1 => (0..3usize).prop_map(Action::Restore),
        2 => prop::sample::select(vec![-1, -1, 1]).prop_map(Action::Go),
        2 => Just(Action::Reload),
        2 => Just(Action::Wait),
        2 => Just(Action::Notice),
        2 => any::<bool>().prop_map(Action::SetFull),
    ]
}

type Marks = BTreeSet<String>;

fn marks_of(scenario: &Scenario) -> Marks {
    let texts = scenario.captions.iter().map(|caption| caption.text.clone());
    texts.filter(|text| text.starts_with("mark ")).collect()
}

struct World {
    store: FakeStore,
    tabs: [Tab; 2],
    /// The marks that each tab made, and has not taken back or knowingly given up.
    owed: [Marks; 2],
    marks_made: usize,
}

impl World {
    fn new() -> Self {
        let store = FakeStore::default();
        Self {
            tabs: [Tab::open(&store, ""), Tab::open(&store, "")],
            store,
            owed: Default::default(),
            marks_made: 0,
        }
    }

    fn kept_marks(&self) -> Marks {
        let mut texts: Vec<String> = self.store.under("cicada.work.").into_values().collect();
        for tab in &self.tabs {
            texts.extend(tab.session.own.under("cicada.bin.").into_values());
        }
        let documents = texts.iter().map(|text| Scenario::from_json(text).unwrap());
        documents.flat_map(|document| marks_of(&document)).collect()
    }

    fn act(&mut self, who: usize, action: Action) {
        let tab = &mut self.tabs[who];
        match action {
            Action::Mark => self.mark(who),
            Action::Edit(command) => tab.send(command),
            Action::Look(command) => self.look(who, command),
            Action::Undo => self.undo(who),
            Action::Redo => tab.send(Command::Redo),
            Action::OpenExample => tab.send(Open::Example("matching")),
            Action::FollowLink(fragment) => tab.follow_link(fragment),
            Action::OpenPiece(place) => {
                on_document(tab, place, false, |id| Open::Document(id).into())
            }
            Action::Delete(place) => {
                on_document(tab, place, false, |id| StorageCommand::Delete(id).into())
            }
            Action::Restore(place) => {
                on_document(tab, place, true, |id| StorageCommand::Restore(id).into())
            }
            Action::Go(entries) => tab.go(entries),
            Action::Reload => self.reload(who),
            Action::Wait => tab.fire_timers(),
            Action::Notice => self.notice(who),
            Action::SetFull(is_full) => self.store.set_full(is_full),
        }
    }

    fn mark(&mut self, who: usize) {
        let tab = &mut self.tabs[who];
        tab.send(Edit::Caption(CaptionEdit::Add));
        let Some(Focus::CaptionText(index)) = tab.focus else {
            panic!("the new caption did not get the focus");
        };
        self.marks_made += 1;
        let mark = format!("mark {}", self.marks_made);
        tab.type_in(TextField::CaptionText(index), &mark);
        self.owed[who].insert(mark);
    }

    fn look(&mut self, who: usize, command: Command) {
        self.tabs[who].fire_timers();
        let before = self.store.under("cicada.work.");
        self.tabs[who].send(command);
        assert_eq!(self.store.under("cicada.work."), before, "looking wrote");
    }

    fn undo(&mut self, who: usize) {
        let tab = &mut self.tabs[who];
        tab.fire_timers();
        if !tab.app.document().can_undo() {
            return;
        }
        let state = |tab: &Tab| (tab.scenario(), tab.app.document().visit());
        let before = state(tab);
        tab.send(Command::Undo);
        let undone = state(tab);
        tab.send(Command::Redo);
        assert_eq!(state(tab), before, "undo and redo are not the identity");
        tab.send(Command::Undo);
        assert_eq!(state(tab), undone, "redo and undo are not the identity");

        // Undoing an opening takes no edit back. A tab can take back only its own.
        if before.1 == undone.1 {
            let taken_back = &marks_of(&before.0) - &marks_of(&undone.0);
            self.owed[who].retain(|mark| !taken_back.contains(mark));
        }
    }

    fn reload(&mut self, who: usize) {
        let tab = &mut self.tabs[who];
        tab.notice_other_tabs();
        tab.send(Command::Suspend);
        let before = (tab.app.save_status(), tab.scenario());
        let was_warned = tab.reload();
        if before.0 == SaveStatus::Saved {
            assert_eq!(
                tab.scenario(),
                before.1,
                "the tab lost its piece or its place"
            );
        }
        if was_warned {
            let kept = self.kept_marks();
            self.owed[who].retain(|mark| kept.contains(mark));
        }
    }

    /// Once a tab has heard of all writes, "Saved" means that the store holds what it shows.
    fn notice(&mut self, who: usize) {
        let tab = &mut self.tabs[who];
        tab.notice_other_tabs();
        if tab.app.save_status() == SaveStatus::Saved {
            let key = format!("cicada.work.{}", tab.app.document().saved_id().unwrap().0);
            let stored = Scenario::from_json(&self.store.under(&key)[&key]).unwrap();
            assert_eq!(stored, ViewState::default().onto(tab.scenario()));
        }
    }

    fn assert_nothing_is_lost(&self) {
        let kept = self.kept_marks();
        for (tab, owed) in self.tabs.iter().zip(&self.owed) {
            let missing = owed - &kept;
            assert!(
                missing.is_empty() || tab.app.has_unsaved_work(),
                "{missing:?} lost with no warning"
            );
        }
    }

    /// Once there is room, every warning can be cleared, and then nothing is missing.
    fn assert_recovers(&mut self) {
        self.store.set_full(false);
        for tab in &mut self.tabs {
            tab.send(StorageCommand::Retry);
            for document in tab.app.document().saved_work() {
                if document.location == Location::Unsaved {
                    tab.send(StorageCommand::Restore(document.id));
                }
            }
            assert!(!tab.app.has_unsaved_work());
        }
        self.assert_nothing_is_lost();
    }
}

fn on_document(tab: &mut Tab, place: usize, in_trash: bool, command: fn(DocumentId) -> Command) {
    let mut documents = tab.app.document().saved_work();
    documents.retain(|document| (document.location == Location::InTrash) == in_trash);
    if !documents.is_empty() {
        tab.send(command(documents[place % documents.len()].id));
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn no_edit_is_lost_without_a_standing_warning(
        script in prop::collection::vec((0..2usize, action()), 1..60),
    ) {
        let mut world = World::new();
        for (who, action) in script {
            world.act(who, action);
            world.assert_nothing_is_lost();
        }
        world.assert_recovers();
    }
}
