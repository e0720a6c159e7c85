//! Edits, and what the page says of them.

use super::browser::Tab;
use crate::app::editing::{CaptionEdit, Edit, FaultCommand, FaultKind};
use crate::app::exercise::{ExerciseCommand, FormCommand};
use crate::app::import::ImportCommand;
use crate::app::overlays::Dialog;
use crate::app::player::{Control, SeekTarget};
use crate::app::stage::{StageCommand, Tool};
use crate::app::text_field::TextField;
use crate::app::{Command, Open};
use crate::network::Point;
use crate::scenario::exercise::Kind;
use crate::scenario::{Action, Scenario};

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

#[test]
fn a_fault_is_not_struck_now_when_its_round_has_passed() {
    let mut tab = Tab::new();
    tab.send(FaultCommand::SetRound(Some(5)));
    tab.send(Control::GoTo(9));
    for _ in 0..2 {
        tab.send(FaultCommand::Strike(FaultKind::Everything));
        assert!(tab.says("the run is past round 5") && tab.scenario().events.is_empty());
    }
}

/// The right choice, after each of these texts has been typed over `choices` and taken.
fn right_choice_after(choices: &str, answer: usize, texts: &[&str]) -> Option<String> {
    let mut tab = Tab::new();
    tab.send(Edit::Caption(CaptionEdit::Add));
    tab.type_in(TextField::Choices(0), choices);
    tab.send(Edit::Caption(CaptionEdit::SetAnswer { index: 0, answer }));
    for text in texts {
        tab.type_in(TextField::Choices(0), text);
        tab.fire_timers();
    }
    let question = tab.scenario().captions[0].question.clone()?;
    Some(question.choices[question.answer?].clone())
}

#[test]
fn the_right_choice_stays_right_while_it_or_another_is_reworded() {
    let cases: [(_, _, &[_], _); 7] = [
        (
            "yes | no",
            0,
            &[" | no", "s | no", "sure | no"],
            Some("sure"),
        ),
        ("a | b | c", 1, &["a | | c", "a | x | c"], Some("x")),
        ("1 | 10", 1, &["1 | 1", "1 | 12"], Some("12")),
        ("1 | 10", 0, &["1 | 1", "1 | 12"], Some("1")),
        ("yes | no", 1, &[" | no", "sure | no"], Some("no")),
        ("yes | no", 0, &["no"], None),
        ("yes | no", 0, &["n", "never | always"], None),
    ];
    for (choices, answer, texts, right) in cases {
        let found = right_choice_after(choices, answer, texts);
        assert_eq!(found.as_deref(), right, "{texts:?}");
    }
}

/// Three sensors in a row, 100 apart, at round 7.
fn row_of_sensors() -> Tab {
    let mut tab = Tab::new();
    tab.send(ImportCommand::Paste(
        "id,x,y\n1,0,0\n2,100,0\n3,200,0\n".into(),
    ));
    tab.send(Control::GoTo(7));
    tab
}

fn edges(tab: &Tab) -> String {
    tab.app
        .workbench()
        .run()
        .edge_text()
        .trim()
        .replace('\n', ", ")
}

#[test]
fn a_new_range_holds_for_sensors_that_were_dragged_or_added_later() {
    let mut tab = row_of_sensors();
    let workbench = tab.app.document.workbench_mut();
    workbench.move_node(0, Point::new(-50.0, 0.0));
    tab.send(Edit::KeepPositions);
    tab.send(Edit::AddNode {
        at: Point::new(290.0, 0.0),
        neighbor: None,
    });
    assert_eq!(edges(&tab), "2 3, 3 4, 1");

    tab.send(Edit::SetRange(Some(200.0)));
    assert_eq!(edges(&tab), "1 2, 2 3, 2 4, 3 4");
    tab.send(Edit::SetRange(Some(50.0)));
    assert_eq!(edges(&tab), "1, 2, 3, 4");
}

#[test]
fn an_edge_that_was_cut_by_hand_stays_cut_under_a_new_range() {
    let mut tab = row_of_sensors();
    tab.send(Edit::RemoveEdge([1, 2]));
    tab.send(Edit::SetRange(Some(200.0)));
    assert_eq!(edges(&tab), "1 3, 2 3");
}

#[test]
fn the_exercise_form_keeps_what_was_changed_until_that_is_discarded() {
    let fill = |tab: &mut Tab, command| tab.send(ExerciseCommand::Form(command));
    let starter = |tab: &Tab| {
        let task = tab.app.exercise_draft().form().unwrap().task();
        task.specification().unwrap().starter.clone()
    };
    let mut tab = Tab::new();
    tab.send(Command::OpenDialog(Dialog::MakeExercise));
    fill(&mut tab, FormCommand::Choose(Kind::Mend));
    let offered = starter(&tab);

    // What was not changed follows the run.
    tab.send(Open::Example("mis"));
    tab.send(Command::OpenDialog(Dialog::MakeExercise));
    let offered_for_mis = starter(&tab);
    assert_ne!(offered_for_mis, offered);

    fill(&mut tab, FormCommand::Starter("# mine".into()));
    for change in [Command::Tidy, ADD_NODE.into()] {
        tab.send(Command::CloseDialog);
        tab.send(change);
        tab.reload();
        tab.send(Command::OpenDialog(Dialog::MakeExercise));
        assert_eq!(starter(&tab), "# mine");
    }
    assert!(tab.app.exercise_draft().form().unwrap().has_changes());
    fill(&mut tab, FormCommand::Discard);
    assert_eq!(starter(&tab), offered_for_mis);
}

#[test]
fn the_round_of_a_fault_lasts_through_an_edit_but_not_into_another_example() {
    let mut tab = Tab::new();
    tab.send(FaultCommand::SetRound(Some(50)));
    tab.send(ADD_NODE);
    assert_eq!(tab.app.fault_form().round(), Some(50));
    tab.send(Open::Example("mis"));
    tab.send(Control::GoTo(3));
    tab.send(FaultCommand::Strike(FaultKind::Selection));
    assert_eq!(tab.scenario().events[0].round, 3);
}

#[test]
fn an_edge_list_with_a_mistake_outlasts_other_edits_and_stays_with_its_work() {
    const TYPED: &str = "1 2\n2 x\n3 4";
    let text = |tab: &Tab| tab.app.edge_list().text(tab.app.workbench());
    let mut tab = Tab::new();
    tab.send(Command::TypeEdges(TYPED.into()));
    tab.send(Command::FinishTyping);
    let fault = FaultCommand::Strike(FaultKind::Everything);
    for command in [fault.into(), ADD_NODE.into(), Command::Undo] {
        tab.send(command);
        assert_eq!(text(&tab), TYPED);
    }
    tab.send(Open::Example("mis"));
    assert_eq!(text(&tab), tab.app.workbench().run().edge_text());
    tab.send(Command::Undo);
    assert_eq!(text(&tab), TYPED);

    tab.send(Command::TypeEdges(TYPED.replace('x', "3")));
    assert_eq!(edges(&tab), "1 2, 2 3, 3 4");
    assert!(matches!(tab.scenario().events[0].action, Action::Set(..)));
}

#[test]
fn a_pick_decides_a_sleepers_next_turn_until_it_is_forgotten() {
    let text =
        "var x: 0..99\nclock: 1..1\non wake:\n  x := any(0..99)\n  sleep 1\nlegitimate: x < 0\n";
    let mut tab = Tab::new();
    let scenario = Scenario::from_program(text, &[[1, 2]]).unwrap();
    tab.open_file("picks.json", &scenario.to_json());
    let taken = |tab: &Tab| -> Vec<u64> {
        let offers = tab.app.workbench().run().offers();
        offers.map(|(_, offers)| offers[0].taken).collect()
    };
    let drawn = taken(&tab);
    let other = (drawn[1] + 1) % 100;

    tab.send(Edit::Pick(2, vec![other]));
    assert_eq!(taken(&tab), [drawn[0], other]);
    tab.send(Edit::ForgetPicks);
    assert_eq!(taken(&tab), drawn);
}
