//! A lesson lasts, and stays as it is written while it is followed or presented.

use super::browser::{FakeStore, Tab};
use crate::algorithms::CATALOG;
use crate::app::editing::{CaptionEdit, Edit, FaultCommand, FaultKind};
use crate::app::lesson::LessonCommand;
use crate::app::navigation::Screen;
use crate::app::network_form::NetworkCommand;
use crate::app::player::Control;
use crate::app::stage::StageCommand;
use crate::app::text_field::TextField;
use crate::app::{Command, Open};
use crate::link::{self, Target};
use crate::scenario::course::Item;

const FAULT: Command = Command::Fault(FaultCommand::Strike(FaultKind::Everything));

/// Three captions, at rounds 2, 5 and 20, with a fault in round 20. The last one asks.
pub fn author() -> Tab {
    let mut tab = Tab::new();
    tab.entitle("Mine");
    for round in [2, 5, 20] {
        tab.send(Control::GoTo(round));
        tab.send(Edit::Caption(CaptionEdit::Add));
    }
    tab.send(FAULT);
    tab.type_in(TextField::Choices(2), "yes | no");
    let (index, answer) = (2, 1);
    tab.send(Edit::Caption(CaptionEdit::SetAnswer { index, answer }));
    tab
}

fn place(tab: &Tab) -> Option<(usize, usize)> {
    tab.app.lesson().map(|it| (it.step(), it.step_count()))
}

fn click_forward(tab: &mut Tab) {
    tab.send(LessonCommand::ClickForward);
    while tab.app.is_busy() {
        tab.frame();
    }
}

#[test]
fn a_presenters_fault_never_reaches_the_saved_lesson() {
    let mut tab = author();
    let written = tab.session.shared.documents();
    tab.send(Command::Present(true));
    assert_eq!((place(&tab), tab.round()), (Some((0, 3)), 2));
    tab.send(FAULT);
    assert_eq!(tab.scenario().events[0].round, 2);
    assert_eq!(tab.sibling().scenario().events, written[0].events);

    click_forward(&mut tab);
    assert_eq!((place(&tab), tab.round()), (Some((1, 3)), 5));
    tab.send(FAULT);
    tab.send(Command::Present(false));
    assert_eq!(tab.scenario().events, written[0].events);
    assert_eq!(tab.session.shared.documents(), written);

    // The author goes on writing.
    tab.send(StageCommand::AddNodeNearby { joined: true });
    assert_eq!(tab.session.shared.titles(), ["Mine"]);
    assert_ne!(tab.session.shared.documents(), written);
}

#[test]
fn the_clicker_reveals_the_answer_to_a_last_question() {
    let mut tab = author();
    tab.send(Command::Present(true));
    tab.send(LessonCommand::GoToStep(2));
    assert_eq!(tab.app.lesson().unwrap().verdict(), None);
    click_forward(&mut tab);
    let verdict = tab.app.lesson().unwrap().verdict().unwrap();
    assert_eq!((&*verdict.right_answer, tab.round()), ("no", 20));
}

#[test]
fn a_try_out_of_ones_own_lesson_is_a_copy_unless_it_is_kept() {
    let mut tab = author().sibling();
    let written = tab.session.shared.documents().remove(0);
    let nodes = tab.node_count();
    tab.send(StageCommand::AddNodeNearby { joined: true });
    assert_eq!(tab.session.shared.titles(), ["Mine", "Mine (copy)"]);
    assert_eq!(tab.session.shared.documents()[0], written);

    tab.accept("Change the lesson");
    assert_eq!(tab.session.shared.titles(), ["Mine"]);
    assert_eq!(tab.sibling().node_count(), nodes + 1);
    tab.send(Command::Undo);
    assert_eq!(tab.session.shared.documents()[0], written);
}

#[test]
fn a_lesson_lasts_through_any_edit_or_opened_file_and_a_reload() {
    let shared = link::encode(&Target::Run(author().scenario()));
    let changes: [fn(&mut Tab); 6] = [
        |tab| tab.send(StageCommand::AddNodeNearby { joined: true }),
        |tab| tab.send(Edit::SwitchAlgorithm(CATALOG[2].clone())),
        |tab| tab.send(NetworkCommand::Generate),
        |tab| tab.open_file("triangle.txt", "1 2\n2 3\n3 1\n"),
        |tab| tab.open_file("mine.cicada", "var x: bool\nrule Set: x := true"),
        |tab| tab.send(Command::Show(Screen::Write)),
    ];
    for fragment in ["#lesson=ring", &shared] {
        for change in changes {
            let mut tab = Tab::open(&FakeStore::default(), fragment);
            tab.send(LessonCommand::GoToStep(1));
            let (before, scripted) = (place(&tab), tab.scenario());
            change(&mut tab);
            let changed = tab.scenario();
            assert_ne!(changed, scripted);
            tab.reload();
            assert_eq!((place(&tab), tab.scenario()), (before, changed));
            tab.send(LessonCommand::GoToStep(1));
            assert_eq!(tab.scenario(), scripted);
            tab.reload();
            assert_eq!((place(&tab), tab.scenario()), (before, scripted));
        }
    }
}

#[test]
fn undo_of_an_opening_brings_the_lesson_back() {
    let mut tab = Tab::open(&FakeStore::default(), "#lesson=ring.3");
    let before = place(&tab);
    tab.send(Open::Example("mis"));
    tab.send(Command::Undo);
    assert_eq!(place(&tab), before);
    assert!(tab.app.lesson().unwrap().is_on_script(tab.app.workbench()));
}

#[test]
fn a_half_done_lesson_goes_on_where_it_was_left_and_is_done_when_play_ends_it() {
    let mut tab = Tab::new();
    tab.send(Open::Item(Item::Lesson("sleeping".into())));
    let (_, count) = place(&tab).unwrap();
    let lesson = tab.app.lesson().unwrap();
    let last_round = lesson.caption_at(count - 1).round;
    let step = (0..count).rfind(|&it| lesson.caption_at(it).round < last_round);
    tab.send(LessonCommand::GoToStep(step.unwrap()));

    let mut tab = tab.sibling();
    tab.send(Open::Item(Item::Lesson("sleeping".into())));
    assert_eq!(place(&tab), Some((step.unwrap(), count)));
    assert!(!tab.app.progress().is_done("sleeping"));
    tab.send(Control::TogglePlay);
    while tab.round() <= last_round {
        tab.frame();
    }
    assert!(tab.app.progress().is_done("sleeping"));
    tab.send(Open::Item(Item::Lesson("sleeping".into())));
    assert_eq!(place(&tab), Some((0, count)));
}
