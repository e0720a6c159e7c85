//! A result in the lab belongs to one subject: the program, its pins, the daemon and the network.

use super::browser::{FakeStore, Tab};
use crate::algorithms::AlgorithmSpec;
use crate::app::Command;
use crate::app::editing::Edit;
use crate::app::lab::{
    Caveat, CompareCommand, LabCommand, LabTab, SubjectCommand, SweepCommand, VerifyCommand,
};
use crate::app::navigation::Screen;
use crate::app::network_form::NetworkCommand;
use crate::app::text_field::TextField;
use crate::app::writer::WriteCommand;
use crate::generate::Family;
use crate::lab::{Axis, Ending, Finding, Pair, Sweep};
use crate::model::Daemon;

const TABS: [LabTab; 4] = [
    LabTab::Compare,
    LabTab::Sweep,
    LabTab::Worst,
    LabTab::Verify,
];
const RING_OF_FIVE: usize = 2;
const RISE: &str = "param K = 2\nvar x: 0..K\nrule Rise: x < K -> x := x + 1\nlegitimate: x = K\n";

fn example(name: &str) -> Tab {
    Tab::open(&FakeStore::default(), &format!("#example={name}"))
}

fn retype(tab: &mut Tab, text: &str) {
    tab.send(Command::Show(Screen::Write));
    tab.type_in(TextField::Program, text);
    tab.send(Command::FinishTyping);
}

fn enter(tab: &mut Tab, shown: LabTab) {
    tab.send(LabCommand::Show(shown));
    tab.send(Command::Show(Screen::Lab));
}

fn pin(tab: &mut Tab, name: &str, value: i64) {
    tab.send(Command::Show(Screen::Explore));
    tab.send(Edit::Pin(name.into(), Some(value)));
}

fn choose_network(tab: &mut Tab, network: usize) {
    tab.send(LabCommand::Subject(SubjectCommand::ChooseNetwork(network)));
}

fn subject(tab: &Tab) -> String {
    tab.app.lab().subject().unwrap().in_words()
}

fn caveats(tab: &Tab) -> Vec<Caveat> {
    tab.app.lab().caveats(&tab.scenario())
}

fn sweep(tab: &Tab) -> &Sweep {
    tab.app.lab().sweep().unwrap().sweep()
}

fn set(tab: &mut Tab, key: &'static str, typed: &str) {
    tab.send(LabCommand::Sweep(SweepCommand::Set(key, typed.into())));
}

fn verify(tab: &mut Tab) {
    tab.send(LabCommand::Verify(VerifyCommand::Toggle));
    tab.finish_jobs();
}

#[test]
fn too_few_states_are_too_few_on_the_ready_made_ring() {
    let mut tab = example("dijkstra-livelock");
    enter(&mut tab, LabTab::Verify);
    choose_network(&mut tab, RING_OF_FIVE);
    verify(&mut tab);
    let counts = tab.app.lab().verify().unwrap().counts().unwrap();
    assert_eq!((counts.starts, counts.starts - counts.converged), (243, 27));
    assert_eq!(
        subject(&tab),
        "Dijkstra's token ring, central daemon, K = 3, on Ring of 5."
    );
}

#[test]
fn the_pins_and_the_daemon_go_along_to_an_opened_graph() {
    let mut tab = example("dijkstra-livelock");
    tab.send(Edit::SetDaemon(Daemon::Distributed));
    tab.open_file("square.txt", "1 2\n2 3\n3 4\n4 1\n");
    let scenario = tab.scenario();
    assert_eq!(tab.node_count(), 4);
    assert_eq!(
        (scenario.pins.value("K"), scenario.daemon()),
        (Some(3), Some(Daemon::Distributed))
    );
}

#[test]
fn a_pin_goes_along_to_a_sweep_and_a_generated_network() {
    let mut tab = example("dijkstra-livelock");
    enter(&mut tab, LabTab::Sweep);
    let run = sweep(&tab).opening(0).unwrap();
    assert_eq!(
        (run.pins.value("K"), run.daemon()),
        (Some(3), Some(Daemon::Central))
    );
    tab.send(Command::Show(Screen::Explore));
    tab.send(NetworkCommand::Generate);
    assert_ne!(tab.node_count(), 5);
    assert_eq!(tab.scenario().pins.value("K"), Some(3));
}

#[test]
fn a_stand_in_network_takes_the_pins_and_says_which_it_raises() {
    let mut tab = example("coloring");
    pin(&mut tab, "SP", 40);
    pin(&mut tab, "M", 2);
    enter(&mut tab, LabTab::Verify);
    let words = subject(&tab);
    assert!(
        words.starts_with("Coloring, M = 2, SP = 40, on "),
        "{words}"
    );
    assert!(words.contains("This network raises M to"), "{words}");
    assert!(
        tab.app
            .lab()
            .subject()
            .unwrap()
            .note()
            .contains("stands in")
    );
}

#[test]
fn a_pin_of_the_lab_goes_along_to_ones_own_network_and_the_difference_is_named() {
    let mut tab = example("dijkstra-livelock");
    enter(&mut tab, LabTab::Worst);
    choose_network(&mut tab, RING_OF_FIVE);
    tab.send(LabCommand::Subject(SubjectCommand::Pin(
        "K".into(),
        Some(4),
    )));
    choose_network(&mut tab, 0);
    assert!(subject(&tab).ends_with("K = 4, on your network of 5 nodes."));
    assert_eq!(
        caveats(&tab)[0].to_string(),
        "Explore has K = 3, which is not pinned here."
    );
}

#[test]
fn a_chosen_network_outlasts_a_change_of_rules_and_its_result_does_not() {
    let mut tab = example("dijkstra-livelock");
    enter(&mut tab, LabTab::Verify);
    choose_network(&mut tab, RING_OF_FIVE);
    verify(&mut tab);
    pin(&mut tab, "K", 5);
    enter(&mut tab, LabTab::Verify);
    assert!(subject(&tab).ends_with("K = 5, on Ring of 5."));
    assert_eq!(tab.app.lab().verify().unwrap().counts(), None);
}

#[test]
fn an_unchanged_copy_costs_what_the_original_does_under_the_same_pins() {
    let mut tab = example("mis");
    tab.send(WriteCommand::EditCopy(
        AlgorithmSpec::find("mis", None).unwrap(),
    ));
    pin(&mut tab, "M", 200);
    enter(&mut tab, LabTab::Compare);
    let [copy, original] = tab.app.lab().compare().unwrap().sides();
    assert!(original.run().scenario().algorithm.program().is_none());
    assert_eq!(original.run().scenario().pins.value("M"), Some(200));
    assert_eq!(copy.final_costs().unwrap(), original.final_costs().unwrap());
}

#[test]
fn every_tab_is_stale_while_the_text_has_a_mistake() {
    let mut tab = Tab::new();
    for (text, expected) in [
        (RISE, vec![]),
        ("var x", vec![Caveat::Mistake]),
        (RISE, vec![]),
    ] {
        retype(&mut tab, text);
        for shown in TABS {
            enter(&mut tab, shown);
            assert_eq!(caveats(&tab), expected, "{shown:?}");
        }
    }
}

#[test]
fn a_sweep_keeps_its_settings_and_takes_the_new_text_pins_and_daemon() {
    let mut tab = Tab::new();
    retype(&mut tab, RISE);
    enter(&mut tab, LabTab::Sweep);
    set(&mut tab, "values", "4 8 16");
    set(&mut tab, "seeds", "3");
    let edited = RISE.replace("K = 2", "K = 4");
    retype(&mut tab, &edited);
    tab.send(Edit::SetDaemon(Daemon::Central));
    pin(&mut tab, "K", 3);
    enter(&mut tab, LabTab::Sweep);
    let settings = "algorithms=classic:program;daemons=central;values=4,8,16;params=K:3;seeds=3";
    assert_eq!(
        sweep(&tab).to_string(),
        format!("{settings};budget=5000000;program={edited}")
    );
}

#[test]
fn a_sweep_that_cannot_take_the_new_text_stays_and_is_stale() {
    let sleeper = "param SP = 3\nvar x: bool\nclock: 1..SP\non wake:\n  x := true\n  sleep SP\nlegitimate: x\n";
    let mut tab = Tab::new();
    retype(&mut tab, sleeper);
    enter(&mut tab, LabTab::Sweep);
    tab.send(LabCommand::Sweep(SweepCommand::Vary(Axis::Sp)));
    retype(&mut tab, &sleeper.replace("SP", "nap"));
    enter(&mut tab, LabTab::Sweep);
    assert!(tab.says("there is no SP in") && caveats(&tab).contains(&Caveat::OtherText));
    assert_eq!(sweep(&tab).axis(), &Axis::Sp);

    tab.send(LabCommand::Sweep(SweepCommand::Vary(Axis::N)));
    assert_eq!(caveats(&tab), [Caveat::OtherText]);
    tab.send(LabCommand::Sweep(SweepCommand::SweepOwn));
    assert_eq!(caveats(&tab), []);
}

#[test]
fn a_sweep_is_of_the_base_on_screen_until_the_user_sets_it_up() {
    let mut tab = example("simple-grundy");
    enter(&mut tab, LabTab::Sweep);
    assert_eq!(sweep(&tab).get("algorithms").unwrap(), "simple:grundy");
    tab.follow_link("#example=mis");
    enter(&mut tab, LabTab::Sweep);
    set(&mut tab, "seeds", "1 000");
    tab.follow_link("#example=matching");
    enter(&mut tab, LabTab::Sweep);
    let settings = ["algorithms", "seeds"].map(|key| sweep(&tab).get(key).unwrap());
    assert_eq!(settings, ["mis", "1000"]);
    set(&mut tab, "seeds", "4 8");
    assert!(tab.says("\"4 8\" is not allowed"));
}

#[test]
fn a_sweep_names_the_assumption_that_its_networks_break() {
    let mut tab = example("dijkstra-ring");
    enter(&mut tab, LabTab::Sweep);
    set(&mut tab, "values", "9");
    set(&mut tab, "seeds", "1");
    tab.send(LabCommand::Sweep(SweepCommand::SetFamily(Family::Grid)));
    tab.finish_jobs();
    let warning = tab.app.lab().sweep().unwrap().misfits().warning().unwrap();
    assert!(
        warning.contains("the program assumes “ring and K"),
        "{warning}"
    );
}

#[test]
fn a_side_that_gets_stuck_is_known_to_from_the_first() {
    let mut tab = Tab::new();
    retype(&mut tab, &RISE.replace("x = K", "x > K"));
    tab.send(Command::Compare(Pair::Classic));
    for side in tab.app.lab().compare().unwrap().sides() {
        assert_eq!(side.dead_end(), Some(Ending::Stuck));
    }
}

#[test]
fn the_captions_of_a_figure_tell_sides_apart_that_differ_only_in_sp() {
    let mut tab = example("simple-bfs-tree");
    tab.send(Command::Compare(Pair::SleepLengths));
    tab.send(LabCommand::Compare(CompareCommand::SaveFigure));
    for caption in [
        "A: Simple transformer · BFS tree, SP = 10,",
        "B: Simple transformer · BFS tree, SP = 50,",
    ] {
        assert!(tab.downloads[0].text.contains(caption), "{caption}");
    }
}

#[test]
fn an_opened_worst_case_loses_its_caption_with_its_daemon() {
    let mut tab = example("dijkstra-livelock");
    enter(&mut tab, LabTab::Verify);
    verify(&mut tab);
    tab.send(LabCommand::Verify(VerifyCommand::Open(Finding::Livelock)));
    assert!(
        tab.scenario()
            .caption
            .starts_with("This run never converges")
    );
    tab.entitle("Mine");
    tab.send(Edit::SetDaemon(Daemon::Synchronous));
    assert_eq!(
        (tab.title(), tab.scenario().caption),
        ("Mine".into(), String::new())
    );
}
