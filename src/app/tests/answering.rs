//! An exercise and its answer last, whatever else is opened or looked at.

use super::browser::Tab;
use crate::app::editing::Edit;
use crate::app::exercise::ExerciseCommand;
use crate::app::network_form::NetworkCommand;
use crate::app::player::Control;
use crate::app::writer::WriteCommand;
use crate::app::{Command, Open};
use crate::library::EXERCISES;
use crate::link::{self, Target};
use crate::scenario::course::Item;

const WRITE: &str = "independent-set";

/// A tab in which the exercise's first text has been given this ending.
fn answering(ending: &str) -> Tab {
    let mut tab = Tab::new();
    tab.send(Open::Item(Item::Exercise(WRITE.into())));
    tab.retype(&format!("{}\n{ending}", tab.text()));
    tab
}

fn on_the_card(tab: &Tab) -> Tab {
    let mut other = tab.sibling();
    other.send(Open::Item(Item::Exercise(WRITE.into())));
    other
}

#[test]
fn an_opened_program_becomes_the_answer_and_a_graph_the_network_to_try_it_on() {
    let mut tab = answering("# first");
    let title = tab.title();
    let from_file = tab.text().replace("# first", "# from a file");
    tab.open_file("answer.cicada", &from_file);
    let with_mistake = format!("{from_file}\nrule");
    tab.retype(&with_mistake);
    tab.open_file("triangle.txt", "1 2\n2 3\n3 1\n");
    assert_eq!(tab.node_count(), 3);
    tab.send(NetworkCommand::Generate);

    for tab in [&tab, &on_the_card(&tab)] {
        assert_eq!(tab.app.exercise().unwrap().id, WRITE);
        assert_eq!(
            (tab.title(), tab.text()),
            (title.clone(), with_mistake.clone())
        );
    }
    let first = &tab.session.shared.documents()[0];
    assert!(first.text().unwrap().ends_with("# first"));
}

#[test]
fn someone_elses_answer_never_takes_the_place_of_ones_own() {
    let theirs = answering("# theirs").scenario();
    let mut tab = answering("# mine");
    tab.open_file("theirs.json", &theirs.to_json());
    tab.retype(&format!("{} and mended", tab.text()));
    tab.follow_link(&link::encode(&Target::Run(theirs)));
    tab.finish_jobs();
    tab.send(ExerciseCommand::PlayCounterexample);
    assert!(on_the_card(&tab).text().ends_with("# mine"));
}

#[test]
fn an_answer_from_another_browser_becomes_ones_own_once_it_is_worked_on() {
    let mut tab = Tab::new();
    tab.open_file("mine.json", &answering("# begun").scenario().to_json());
    assert_eq!(tab.app.progress().answer(WRITE), None);
    tab.retype(&format!("{} and gone on with", tab.text()));
    assert_eq!(on_the_card(&tab).text(), tab.text());
}

#[test]
fn a_counterexample_leaves_the_answers_network_alone_and_takes_a_mend() {
    let mut tab = answering("# wrong");
    let network = tab.scenario().network;
    tab.send(ExerciseCommand::Check);
    tab.finish_jobs();
    tab.send(ExerciseCommand::PlayCounterexample);
    assert_ne!(tab.scenario().network, network);
    tab.retype(&tab.text().replace("# wrong", "# mended"));
    tab.send(WriteCommand::LeaveCounterexample);
    for tab in [&tab, &on_the_card(&tab)] {
        assert_eq!(tab.scenario().network, network);
        assert!(tab.text().contains("# mended"));
    }
}

#[test]
fn a_fresh_attempt_at_any_exercise_takes_the_card() {
    for listing in EXERCISES {
        let mut tab = Tab::new();
        tab.send(Open::Item(Item::Exercise(listing.name.into())));
        for title in ["First", "Second"] {
            tab.entitle(title);
            let on_card = tab.app.progress().answer(listing.name);
            assert_eq!(on_card, tab.app.document().saved_id(), "{}", listing.name);
            tab.send(ExerciseCommand::StartOver);
        }
    }
}

#[test]
fn take_one_back_takes_only_the_last_choice_wherever_the_run_stands() {
    let mut tab = Tab::new();
    tab.send(Open::Item(Item::Exercise("ring-13".into())));
    let choices = |tab: &Tab| tab.scenario().schedule.choices().cues().len();
    for _ in 0..3 {
        let run = tab.app.workbench().run();
        let enabled = run.topology().nodes().find(|&it| run.is_enabled(it));
        let id = run.topology().id(enabled.unwrap());
        tab.send(Edit::Move(vec![id]));
    }
    tab.send(Control::GoTo(1));
    tab.send(ExerciseCommand::TakeBack);
    assert_eq!((choices(&tab), tab.round()), (2, 2));
    tab.send(Command::Undo);
    assert_eq!(choices(&tab), 3);
}
