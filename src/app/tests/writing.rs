//! The Write screen: a text is never lost, and a wrong one never takes the run away.

use super::browser::Tab;
use crate::algorithms::CATALOG;
use crate::app::Command;
use crate::app::editing::Edit;
use crate::app::navigation::Screen;
use crate::app::player::Control;
use crate::app::text_field::TextField;
use crate::app::writer::WriteCommand;
use crate::library::programs::{STARTER, text_of};
use crate::link::{self, Target};
use crate::scenario::Scenario;

fn writing() -> Tab {
    let mut tab = Tab::new();
    tab.send(Command::Show(Screen::Write));
    tab
}

fn running(tab: &Tab) -> String {
    tab.scenario().algorithm.program().unwrap().source().into()
}

#[test]
fn a_wrong_text_is_saved_and_shared_beside_the_last_run_that_worked() {
    let mut tab = writing();
    let wrong = STARTER.replace("if clash", "if clsh");
    tab.type_in(TextField::Program, &wrong);
    tab.reload();
    let mut visitor = Tab::new();
    visitor.follow_link(&link::encode(&Target::Run(tab.scenario())));
    for tab in [&tab, &visitor] {
        assert_eq!(
            (tab.app.screen(), tab.app.program_text().0),
            (Screen::Write, &*wrong)
        );
        assert_eq!(running(tab), STARTER);
        assert_eq!(tab.app.writer().problems()[0].help, "did you mean `clash`?");
    }
    tab.retype(STARTER);
    assert!(tab.scenario().draft.is_none() && tab.app.writer().problems().is_empty());
}

#[test]
fn a_text_on_the_way_to_another_narrows_no_value_for_good() {
    let mut tab = writing();
    let before = tab.scenario().initial;
    tab.retype(&STARTER.replace("0..Delta", "0..1"));
    assert_ne!(tab.scenario().initial, before);
    tab.retype(&STARTER.replace("0..Delta", "0..15"));
    assert_eq!(tab.scenario().initial, before);
}

#[test]
fn another_algorithm_or_a_copy_never_saves_over_a_program() {
    let own = format!("{STARTER}# mine");
    let leaving: [Command; 2] = [
        Edit::SwitchAlgorithm(CATALOG[1].clone()).into(),
        WriteCommand::EditCopy(CATALOG[1].clone()).into(),
    ];
    for command in leaving {
        let mut tab = writing();
        tab.retype(&own);
        let document = tab.app.document().saved_id().unwrap();
        tab.send(command);
        tab.type_in(TextField::Title, "Another");
        tab.send(Command::FinishTyping);
        let saved = Scenario::from_json(&tab.app.document().saved_text(document).unwrap());
        assert_eq!(saved.unwrap().text(), Some(&*own));
    }
}

#[test]
fn write_brings_back_the_last_program_after_an_example() {
    let mut tab = writing();
    let own = format!("{STARTER}# mine");
    tab.retype(&own);
    tab.follow_link("#example=mis");
    assert_eq!(tab.app.screen(), Screen::Explore);
    tab.send(Command::Show(Screen::Write));
    assert_eq!(running(&tab), own);
}

#[test]
fn a_program_file_opens_on_the_network_on_screen_even_if_it_is_wrong() {
    for text in [
        "var x: bool\r\nrule A: x := root\r\n",
        "var x: bool\r\nrule A: x = root\r\n",
    ] {
        let mut tab = Tab::new();
        let network = tab.scenario().network;
        tab.open_file("mine.cicada", text);
        assert_eq!(
            (tab.app.screen(), tab.scenario().network),
            (Screen::Write, network)
        );
        assert_eq!(tab.app.program_text().0, text.replace('\r', ""));
    }
}

#[test]
fn a_failure_is_found_ahead_and_leads_to_its_node_and_its_line() {
    let mut tab = writing();
    let text = STARTER.replace("sleep p(id)", "sleep if id = 10 then 0 else p(id)");
    tab.retype(&text);
    let failure = tab.app.workbench().run().failure_ahead().unwrap();
    tab.send(WriteCommand::ShowFailure);
    assert_eq!(
        (tab.round() + 1, tab.scenario().selected),
        (failure.round, Some(10))
    );
    let (offset, _) = tab.app.writer().cursor().unwrap();
    assert!(text[offset..].starts_with("    sleep if"));
}

#[test]
fn a_program_that_would_hold_the_page_up_is_refused_before_it_runs() {
    let heavy = "var x: bool\nrule A: x := exists i in 0..3000: exists j in 0..3000: i + j < 0";
    let scenario = Scenario::from_program(heavy, &[[1, 2], [2, 3]]).unwrap();
    let mut tab = writing();
    for target in [
        Target::Run(scenario.clone()),
        Target::Compare(Box::new([scenario.clone(), scenario])),
    ] {
        tab.follow_link(&link::encode(&target));
        assert!(tab.says("the page's limit"));
    }
    tab.retype(heavy);
    assert!(
        tab.app.writer().problems()[0]
            .message
            .contains("the page's limit")
    );
    assert_eq!(running(&tab), STARTER);
}

#[test]
fn a_check_belongs_to_its_text_and_runs_again_when_that_changes() {
    let mut tab = writing();
    tab.retype("var x: bool\nrule Flip: x := not x");
    tab.send(WriteCommand::Check(None));
    assert_eq!(tab.jobs.len(), 1);
    tab.retype("var x: bool\nrule Set: x :=");
    assert!(tab.jobs.is_empty());
    assert!(!tab.app.writer().checking().unwrap().is_of(&tab.scenario()));

    for (rule, holds) in [("Set: x := true", true), ("Flip: x := not x", false)] {
        tab.retype(&format!("var x: bool\nrule {rule}"));
        assert_eq!(tab.jobs.len(), 1);
        assert_eq!(tab.app.writer().checking().unwrap().is_stale, !holds);
        tab.finish_jobs();
        let checking = tab.app.writer().checking().unwrap();
        assert!(checking.is_of(&tab.scenario()) && !checking.is_stale);
        assert_eq!(checking.verdict.as_ref().unwrap().holds(), Some(holds));
    }

    tab.send(WriteCommand::DismissCheck);
    tab.retype("var x: bool\nrule Clear: x := false");
    assert!(tab.jobs.is_empty());
}

#[test]
fn write_shows_the_text_of_what_is_running() {
    let mut tab = Tab::new();
    tab.follow_link("#example=dijkstra-ring");
    tab.send(Control::GoTo(3));
    let ring = tab.scenario();
    tab.send(Command::Show(Screen::Write));
    assert_eq!(Some(&*tab.text()), text_of(&ring.algorithm));
    let written = tab.scenario();
    assert_eq!((written.network, written.round), (ring.network, 3));

    tab.retype(&format!("{}# mine", tab.text()));
    tab.follow_link("#example=mis");
    let mis = tab.scenario().algorithm;
    tab.send(Command::Show(Screen::Write));
    assert!(tab.text().ends_with("# mine"));
    tab.accept("Show its text");
    assert_eq!(Some(&*tab.text()), text_of(&mis));
}

#[test]
fn check_remembers_the_size_that_was_chosen() {
    let mut tab = writing();
    tab.retype("var x: bool\nrule Set: x := true");
    tab.send(WriteCommand::Check(Some(2)));
    tab.send(WriteCommand::DismissCheck);
    tab.send(WriteCommand::Check(None));
    tab.finish_jobs();
    assert_eq!(tab.app.writer().checking().unwrap().up_to, Some(2));
}
