//! One history for the editor and the page, and counterexamples that leave the user's work in its place.

use super::browser::Tab;
use crate::app::Command;
use crate::app::lab::{LabCommand, LabTab, VerifyCommand};
use crate::app::navigation::Screen;
use crate::app::stage::StageCommand;
use crate::app::storage::Aside;
use crate::app::text_field::TextField;
use crate::app::writer::WriteCommand;
use crate::lab::Finding;

pub const HOLDS: &str = "var x: bool\nrule Set: x := true";
pub const FLIPS: &str = "var x: bool\nrule Flip: x := not x";

fn writing(text: &str) -> Tab {
    let mut tab = Tab::new();
    tab.send(Command::Show(Screen::Write));
    tab.retype(text);
    tab
}

fn type_on(tab: &mut Tab, keys: &str) {
    for key in keys.chars() {
        tab.type_in(TextField::Program, &format!("{}{key}", tab.text()));
        tab.wait(300.0);
    }
}

fn play_counterexample(tab: &mut Tab) {
    tab.send(WriteCommand::Check(Some(2)));
    tab.finish_jobs();
    tab.send(WriteCommand::PlayCounterexample(None));
    assert!(tab.node_count() <= 2);
}

#[test]
fn undo_takes_back_one_burst_of_typing_at_a_time_even_after_another_screen() {
    let mut tab = writing(HOLDS);
    type_on(&mut tab, " # one\n# two");
    tab.wait(2_000.0);
    type_on(&mut tab, " three");
    tab.send(Command::Show(Screen::Explore));
    tab.send(Command::Show(Screen::Write));
    for rest in [" # one\n# two", " # one", ""] {
        tab.send(Command::Undo);
        assert_eq!(tab.text(), format!("{HOLDS}{rest}"));
    }
    tab.send(Command::Redo);
    assert_eq!(tab.text(), format!("{HOLDS} # one"));
}

#[test]
fn two_undos_from_a_counterexample_bring_back_the_text_that_held() {
    let mut tab = writing(HOLDS);
    let network = tab.scenario().network;
    tab.send(WriteCommand::Check(None));
    tab.finish_jobs();
    tab.retype(FLIPS);
    play_counterexample(&mut tab);
    tab.send(Command::Undo);
    tab.send(Command::Undo);
    assert_eq!((&*tab.text(), tab.scenario().network), (HOLDS, network));
}

#[test]
fn a_mend_during_a_counterexample_goes_into_ones_own_program() {
    let mut tab = writing(FLIPS);
    let network = tab.scenario().network;
    play_counterexample(&mut tab);
    assert_eq!(tab.sibling().scenario().network, network);
    tab.retype("var x: bool\nrule Set: x :=");
    tab.reload();
    tab.retype(HOLDS);
    assert!(tab.node_count() <= 2);

    let [saved] = &tab.session.shared.documents()[..] else {
        panic!("the counterexample became a piece of its own");
    };
    assert_eq!((saved.text(), &saved.network), (Some(HOLDS), &network));
    tab.send(WriteCommand::LeaveCounterexample);
    assert_eq!((&*tab.text(), tab.scenario().network), (HOLDS, network));
}

#[test]
fn a_counterexample_that_is_edited_is_saved_beside_the_work() {
    let mut tab = writing(FLIPS);
    let own_nodes = tab.node_count();
    play_counterexample(&mut tab);
    tab.send(StageCommand::AddNodeNearby { joined: true });
    tab.retype(HOLDS);
    let saved = tab.session.shared.documents();
    let texts: Vec<_> = saved.iter().map(|it| it.text()).collect();
    assert_eq!(texts, [Some(HOLDS); 2]);
    assert_eq!(tab.sibling().node_count(), own_nodes);
}

#[test]
fn going_back_to_an_old_counterexample_never_brings_its_text_over_a_newer_one() {
    let mut tab = writing(FLIPS);
    play_counterexample(&mut tab);
    tab.send(WriteCommand::LeaveCounterexample);
    tab.retype(HOLDS);
    tab.go(-1);
    assert_eq!(tab.text(), HOLDS);
}

#[test]
fn a_witness_from_the_lab_leads_back_to_ones_own_network_too() {
    let mut tab = writing(FLIPS);
    tab.send(Command::Show(Screen::Lab));
    tab.send(LabCommand::Show(LabTab::Verify));
    tab.send(LabCommand::Verify(VerifyCommand::Toggle));
    tab.finish_jobs();
    tab.send(LabCommand::Verify(VerifyCommand::Open(Finding::Livelock)));
    assert!(tab.app.document().home(Aside::Counterexample).is_some());
}
