//! Back and Forward.

use super::browser::{FakeStore, Tab};
use crate::app::lab::{LabCommand, LabTab, SweepCommand};
use crate::app::lesson::LessonCommand;
use crate::app::navigation::Screen;
use crate::app::player::Control;
use crate::app::{Command, Open};
use crate::scenario::course::Item;

#[test]
fn back_retraces_screens_lessons_and_links_to_ones_own_work() {
    let mut tab = Tab::new();
    tab.entitle("mine");
    tab.send(Control::GoTo(9));
    tab.send(Command::Show(Screen::Lessons));
    tab.send(Open::Item(Item::Lesson("primes".into())));
    tab.send(LessonCommand::GoToStep(2));
    tab.follow_link("#example=mis");
    let linked = tab.title();

    tab.go(-1);
    assert_eq!(tab.app.lesson().unwrap().step(), 2);
    assert_eq!(tab.fragment(), "#lesson=primes.3");
    tab.go(-1);
    assert_eq!(tab.app.screen(), Screen::Lessons);
    tab.go(-1);
    assert_eq!((tab.app.screen(), tab.fragment()), (Screen::Explore, ""));
    assert_eq!((tab.title(), tab.round()), ("mine".into(), 9));
    assert!(tab.app.lesson().is_none());

    tab.reload();
    tab.go(3);
    assert_eq!((tab.title(), tab.fragment()), (linked, "#example=mis"));
    assert_eq!(tab.session.history.len(), 4);
}

#[test]
fn an_older_entry_of_the_same_visit_shows_its_later_edits() {
    let mut tab = Tab::open(&FakeStore::default(), "#example=mis");
    tab.send(Command::Show(Screen::Lab));
    tab.send(Command::Show(Screen::Explore));
    tab.entitle("edited");
    tab.send(Open::Example("matching"));
    tab.go(-3);
    assert_eq!((tab.title(), tab.fragment()), ("edited".into(), ""));
}

#[test]
fn stepping_and_editing_add_no_entry() {
    let mut tab = Tab::new();
    tab.send(Control::NextRound);
    tab.entitle("mine");
    tab.send(Command::Undo);
    assert_eq!(tab.session.history.len(), 1);
}

#[test]
fn a_bad_link_stays_in_the_address_and_changes_nothing() {
    let mut tab = Tab::new();
    tab.entitle("mine");
    tab.follow_link("#example=nonesuch");
    assert!(tab.says("Could not open this link"));
    assert_eq!(
        (tab.title(), tab.fragment()),
        ("mine".into(), "#example=nonesuch")
    );
}

#[test]
fn own_work_is_one_undo_behind_the_link_that_a_new_tab_opens() {
    let mut first = Tab::new();
    first.entitle("mine");
    let mut tab = Tab::open(&first.session.shared, "#example=mis");
    assert!(tab.says("Your own work is safe"));
    tab.send(Command::Undo);
    assert_eq!(tab.title(), "mine");
    assert!(!tab.app.document().can_undo());
}

#[test]
fn a_link_survives_a_reload_where_the_tab_has_no_store() {
    let mut tab = Tab::new();
    tab.session.own.set_full(true);
    tab.follow_link("#example=mis");
    let linked = tab.scenario();
    tab.reload();
    assert_eq!(tab.scenario(), linked);
}

#[test]
fn a_reload_keeps_the_settings_of_a_sweep() {
    let mut tab = Tab::new();
    tab.send(Command::Show(Screen::Lab));
    tab.send(LabCommand::Show(LabTab::Sweep));
    tab.send(LabCommand::Sweep(SweepCommand::Set(
        "values",
        "６、９".into(),
    )));
    tab.reload();
    assert_eq!(
        (tab.app.screen(), tab.app.lab().tab()),
        (Screen::Lab, LabTab::Sweep)
    );
    assert_eq!(
        tab.app.lab().sweep().unwrap().sweep().values_in_brief(),
        "6,9"
    );
}
