//! Edits, and what the page says of them.

use super::browser::Tab;
use crate::app::Command;
use crate::app::editing::{Edit, FaultCommand, FaultKind};
use crate::app::import::ImportCommand;
use crate::app::player::{Control, SeekTarget};
use crate::app::stage::{StageCommand, Tool};
use crate::app::text_field::TextField;
use crate::scenario::Action;

const ADD_NODE: StageCommand = StageCommand::AddNodeNearby { joined: true };
const TO_START: &str = "Make it part of the start";

#[test]
fn an_edit_that_becomes_an_event_can_be_made_part_of_the_start() {
    let mut tab = Tab::new();
    tab.send(FaultCommand::Strike(FaultKind::Selection));
    assert!(!tab.says("is an event"));
    tab.send(ADD_NODE);
    tab.send(ADD_NODE);
    assert!(tab.says("is an event of round 1"));
    let positions = tab.app.workbench().positions().to_vec();

    tab.accept(TO_START);
    assert!(!tab.says("is an event"));
    assert_eq!(
        (tab.round(), tab.app.workbench().positions()),
        (1, &*positions)
    );
    let events = tab.scenario().events;
    assert!(matches!(events[..], [ref fault] if matches!(fault.action, Action::Set(..))));
    tab.send(Control::RESTART);
    assert_eq!(tab.node_count(), 12);
}

#[test]
fn what_such_an_edit_builds_on_goes_to_the_start_with_it() {
    let mut tab = Tab::new();
    tab.send(ADD_NODE);
    tab.send(Control::NextRound);
    tab.send(ADD_NODE);
    tab.accept(TO_START);
    assert!(tab.scenario().events.is_empty());
    assert_eq!(tab.node_count(), 12);
}

#[test]
fn an_edit_of_round_zero_is_no_event() {
    let mut tab = Tab::new();
    tab.send(Control::RESTART);
    tab.send(ADD_NODE);
    assert!(tab.app.notices().shown().is_empty() && tab.scenario().events.is_empty());
}

#[test]
fn running_puts_down_draw_and_erase_but_going_back_does_not() {
    let tool_after = |tool, control| {
        let mut tab = Tab::new();
        tab.send(StageCommand::ChooseTool(tool));
        tab.send(control);
        tab.app.stage().tool()
    };
    for control in [
        Control::TogglePlay,
        Control::NextRound,
        Control::Seek(SeekTarget::Legitimate),
    ] {
        assert_eq!(tool_after(Tool::Draw, control), Tool::Select);
        assert_eq!(tool_after(Tool::Erase, control), Tool::Select);
        assert_eq!(tool_after(Tool::Several, control), Tool::Several);
    }
    assert_eq!(tool_after(Tool::Draw, Control::RESTART), Tool::Draw);
}

#[test]
fn the_typing_in_one_field_is_one_step_of_undo() {
    let mut tab = Tab::new();
    let before = tab.title();
    for text in ["a", "ab", "abc"] {
        tab.type_in(TextField::Title, text);
        tab.fire_timers();
    }
    tab.send(Command::FinishTyping);
    tab.entitle("abcd");
    tab.send(Command::Undo);
    assert_eq!(tab.title(), "abc");
    tab.send(Command::Undo);
    assert_eq!(tab.title(), before);
}

#[test]
fn the_offer_to_bring_events_back_ends_with_the_next_edit() {
    let mut tab = Tab::new();
    tab.send(Control::GoTo(5));
    tab.send(FaultCommand::Strike(FaultKind::Everything));
    tab.send(Control::GoTo(2));
    tab.send(ADD_NODE);
    assert!(tab.says("10 later events dropped"));
    tab.send(ADD_NODE);
    assert!(!tab.says("dropped"));
}

#[test]
fn a_refused_edit_says_why_and_changes_nothing() {
    let mut tab = Tab::new();
    let before = tab.scenario();
    tab.send(Edit::Renumber { from: 1, to: 2 });
    assert!(tab.says("Could not make this change: there is already a node 2"));
    assert_eq!(tab.scenario(), before);
    assert!(!tab.app.document().can_undo() && tab.session.shared.titles().is_empty());
}

#[test]
fn a_large_input_is_read_by_a_worker_that_cancel_stops() {
    let padding = "#".repeat(1 << 20);
    let paste = ImportCommand::Paste(format!("{padding}\n1 2\n2 3\n"));
    let mut tab = Tab::new();
    tab.send(paste.clone());
    assert_eq!(tab.jobs.len(), 1);
    tab.send(ImportCommand::Cancel);
    assert!(tab.jobs.is_empty());

    tab.send(paste);
    tab.finish_jobs();
    assert_eq!(tab.node_count(), 3);
    assert!(tab.app.import().progress().is_none());
}
