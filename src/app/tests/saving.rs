//! Saving: between tabs, when it fails, and the trash.

use super::browser::{FakeStore, Session, Tab};
use crate::app::effect::Address;
use crate::app::network_form::{NetworkCommand, RecipeSetting};
use crate::app::player::Control;
use crate::app::storage::{Location, SaveStatus, Store};
use crate::app::text_field::TextField;
use crate::app::{Command, Open, StorageCommand};
use crate::engine::Run;

fn is_unsaved(tab: &Tab) -> bool {
    matches!(tab.app.save_status(), SaveStatus::Unsaved(_))
}

#[test]
fn looking_in_an_older_tab_overwrites_nothing() {
    let mut older = Tab::new();
    older.entitle("first");
    let mut newer = older.sibling();
    newer.entitle("second");
    older.notice_other_tabs();
    older.send(Control::NextRound);
    older.send(Command::Suspend);

    assert_eq!(older.app.save_status(), SaveStatus::Superseded);
    assert_eq!(older.session.shared.titles(), ["second"]);
    let visitor = older.sibling();
    assert_eq!((visitor.title(), visitor.round()), ("second".into(), 1));
}

#[test]
fn edits_that_conflict_become_two_documents() {
    let mut older = Tab::new();
    older.entitle("first");
    let mut newer = older.sibling();
    newer.entitle("theirs");
    older.entitle("mine");
    assert!(older.says("two pieces"));
    assert_eq!(older.session.shared.titles(), ["theirs", "mine"]);

    // Undo now belongs to the fork, and the other tab goes on as before.
    older.send(Command::Undo);
    newer.entitle("still theirs");
    assert!(!newer.says("two pieces"));
    assert_eq!(older.session.shared.titles(), ["still theirs", "first"]);
}

#[test]
fn a_reload_keeps_the_tabs_own_document_and_round() {
    let mut one = Tab::new();
    one.entitle("one");
    one.send(Control::GoTo(7));
    let mut other = one.sibling();
    other.send(Control::GoTo(30));
    let mut looker = one.sibling();
    looker.send(Open::Example("mis"));
    looker.send(Control::GoTo(4));
    let example = looker.scenario();
    other.send(Open::Example("matching"));
    other.entitle("other");

    one.reload();
    looker.reload();
    assert_eq!((one.title(), one.round()), ("one".into(), 7));
    assert_eq!(looker.scenario(), example);
    assert_eq!(one.sibling().title(), "other");
}

#[test]
fn a_failed_save_stands_until_it_is_made_good() {
    let mut tab = Tab::new();
    tab.session.shared.set_full(true);
    tab.entitle("precious");
    assert!(is_unsaved(&tab) && tab.says("not being saved"));

    tab.follow_link("#example=mis");
    assert!(is_unsaved(&tab) && tab.says("not being saved"));
    assert!(!tab.says("safe"));
    let listed = tab.app.document().saved_work();
    assert_eq!(listed[0].location, Location::Unsaved);
    tab.send(StorageCommand::Download(listed[0].id));
    assert_eq!(tab.downloads[0].name, "precious.json");

    tab.session.shared.set_full(false);
    tab.send(StorageCommand::Retry);
    assert!(!tab.app.has_unsaved_work() && !tab.says("not being saved"));
    assert_eq!(tab.session.shared.titles(), ["precious"]);
}

#[test]
fn a_document_deleted_in_another_tab_is_said_to_be_unsaved() {
    let mut tab = Tab::new();
    tab.entitle("mine");
    let id = tab.app.document().saved_id().unwrap();
    Tab::open(&tab.session.shared, "#example=mis").send(StorageCommand::Delete(id));
    tab.notice_other_tabs();
    assert!(is_unsaved(&tab) && tab.says("deleted"));
    tab.send(StorageCommand::Retry);
    assert_eq!(tab.session.shared.titles(), ["mine"]);
}

#[test]
fn a_large_document_is_saved_after_a_pause_or_on_leaving() {
    let mut tab = Tab::new();
    tab.send(NetworkCommand::Set(RecipeSetting::Size(1_500)));
    tab.send(NetworkCommand::Generate);
    tab.entitle("begun");
    tab.entitle("large");
    assert_eq!(tab.app.save_status(), SaveStatus::Saving);
    assert_eq!(tab.session.shared.titles(), ["begun"]);
    tab.fire_timers();
    assert_eq!(tab.session.shared.titles(), ["large"]);

    tab.entitle("larger");
    assert!(!tab.reload());
    assert_eq!(tab.title(), "larger");
}

#[test]
fn a_deleted_document_can_be_restored_even_after_a_reload() {
    let mut tab = Tab::new();
    tab.entitle("old");
    let id = tab.app.document().saved_id().unwrap();
    tab.send(StorageCommand::Delete(id));
    assert_eq!(tab.session.shared.titles(), ["old"], "it is open");
    tab.send(Open::Example("mis"));
    tab.send(StorageCommand::Delete(id));
    assert!(tab.session.shared.titles().is_empty());

    tab.reload();
    tab.session.shared.set_full(true);
    tab.send(StorageCommand::Restore(id));
    assert!(tab.says("Could not bring this work back"));
    tab.session.shared.set_full(false);
    tab.send(StorageCommand::Restore(id));
    assert_eq!(tab.session.shared.titles(), ["old"]);
}

#[test]
fn text_being_typed_survives_a_reload() {
    let mut tab = Tab::open(&FakeStore::default(), "#example=mis");
    tab.type_in(TextField::Summary, "half a sente");
    assert_eq!(tab.app.save_status(), SaveStatus::Saving);
    tab.reload();
    assert_eq!(tab.scenario().caption, "half a sente");

    tab.send(Command::TypeEdges("1 2\n2 x".into()));
    tab.reload();
    let (list, workbench) = (tab.app.edge_list(), tab.app.workbench());
    assert_eq!(list.text(workbench), "1 2\n2 x");
    assert!(list.mistake(workbench).is_some());
}

#[test]
fn the_browser_is_asked_once_to_keep_the_storage_and_safari_is_doubted() {
    for (is_safari, is_kept, warns) in [
        (true, false, true),
        (true, true, false),
        (false, false, false),
    ] {
        let mut tab = Tab::start(Session {
            is_safari,
            history: vec![Address::default()],
            ..Session::default()
        });
        assert_eq!(tab.requests_to_keep, 0);
        tab.entitle("one");
        tab.entitle("two");
        assert_eq!(tab.requests_to_keep, 1);
        tab.send(StorageCommand::Kept(is_kept));
        assert_eq!(tab.says("Safari may delete"), warns);
    }
}

#[test]
fn an_embedded_page_neither_reads_nor_writes() {
    let mut tab = Tab::new();
    tab.entitle("private");
    let before = tab.session.shared.under("");
    let mut frame = Tab::start(Session {
        shared: tab.session.shared.clone(),
        is_embedded: true,
        history: vec![Address::default()],
        ..Session::default()
    });
    assert_ne!(frame.title(), "private");
    frame.send(Open::Example("mis"));
    frame.entitle("framed");
    assert_eq!(tab.session.shared.under(""), before);
    assert_eq!(frame.session.history, [Address::default()]);
}

#[test]
fn an_unreadable_document_is_reported_and_left_as_it_is() {
    let store = FakeStore::default();
    store.set("cicada.work.5", "{ damaged").unwrap();
    let mut tab = Tab::open(&store, "");
    assert!(tab.says("Could not open the work saved in this browser"));
    tab.entitle("new");
    assert_eq!(store.get("cicada.work.5").unwrap(), "{ damaged");
}

#[test]
fn frozen_autosaves_open_whole() {
    let lines = include_str!("../../../tests/frozen/autosaves.jsonl").lines();
    for line in lines {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let store = FakeStore::default();
        for (key, value) in case["storage"].as_object().unwrap() {
            store.set(key, value.as_str().unwrap()).unwrap();
        }
        let documents = store.under("cicada.work.");
        let tab = Tab::open(&store, "");
        let mut run = Run::new(&tab.scenario()).unwrap();
        run.go_to(tab.round());
        let mut report: serde_json::Value =
            serde_json::from_str(&run.report().to_string()).unwrap();
        // The frozen reports are older than this key.
        for node in report["nodes"].as_array_mut().unwrap() {
            node.as_object_mut().unwrap().remove("label");
        }
        for (key, expected) in case["expect"].as_object().unwrap() {
            assert_eq!(&report[key], expected, "{key} of {}", case["name"]);
        }
        assert_eq!(store.under("cicada.work."), documents);
    }
}

#[test]
fn the_warning_of_a_deletion_in_another_tab_stands_when_a_link_is_opened() {
    let mut tab = Tab::new();
    tab.entitle("mine");
    let id = tab.app.document().saved_id().unwrap();
    let mut bystander = Tab::open(&tab.session.shared, "#example=mis");
    Tab::open(&tab.session.shared, "#example=mis").send(StorageCommand::Delete(id));
    bystander.notice_other_tabs();
    assert!(!is_unsaved(&bystander));

    tab.notice_other_tabs();
    tab.follow_link("#example=matching");
    tab.notice_other_tabs();
    assert!(is_unsaved(&tab) && tab.says("deleted") && !tab.says("is safe"));
    assert!(tab.session.shared.titles().is_empty());
    tab.send(StorageCommand::Restore(id));
    assert!(!is_unsaved(&tab));
    assert_eq!(tab.session.shared.titles(), ["mine"]);
}
