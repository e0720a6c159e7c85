//! Inputs in the page: from a file, by hand, and filled.

use super::browser::Tab;
use crate::algorithms::AlgorithmSpec;
use crate::app::Command;
use crate::app::editing::{Edit, InputFill};
use crate::app::player::Control;
use crate::model::Datum;
use crate::network::Holder;

fn choose_shortest_paths(tab: &mut Tab) {
    let spec = AlgorithmSpec::find("classic", Some("shortest-paths")).unwrap();
    tab.send(Edit::SwitchAlgorithm(spec));
}

fn weights(tab: &Tab) -> Vec<i64> {
    let run = tab.app.workbench().run();
    let graph = run.graph();
    graph
        .holders(true)
        .flat_map(|it| run.inputs(it))
        .map(|it| it.1)
        .collect()
}

fn set_weight(tab: &mut Tab, edge: [u32; 2], weight: i64) {
    tab.send(Edit::SetInput(
        Holder::edge(edge),
        "weight".into(),
        Datum::Integer(weight),
    ));
}

#[test]
fn weights_wait_for_their_program_even_through_a_reload() {
    let mut tab = Tab::new();
    tab.open_file("roads.csv", "source,target,weight\n1,2,3\n2,3,4\n");
    assert!(tab.says("“weight” are kept") && !tab.says("Dropped"));
    tab.fire_timers();
    tab.reload();
    choose_shortest_paths(&mut tab);
    assert_eq!(weights(&tab), [3, 4]);
    tab.send(Edit::SwitchAlgorithm(
        AlgorithmSpec::find("mis", None).unwrap(),
    ));
    choose_shortest_paths(&mut tab);
    assert_eq!(weights(&tab), [3, 4]);
}

#[test]
fn weights_that_do_not_fit_are_named_and_are_used_once_they_do() {
    let mut tab = Tab::new();
    choose_shortest_paths(&mut tab);
    tab.open_file("roads.csv", "source,target,weight\n1,2,3\n2,3,40\n");
    assert!(tab.says("weight of edge 2–3 is 40, which is out of range"));
    assert_eq!(weights(&tab), [1, 1]);
    tab.send(Edit::Pin("W".into(), Some(40)));
    assert_eq!(weights(&tab), [3, 40]);
    tab.send(Edit::Pin("W".into(), Some(5)));
    assert!(tab.says("weight of edge 2–3 is 40, which is out of range"));
}

#[test]
fn a_weight_is_part_of_the_start_or_an_event_and_outlasts_other_edits() {
    let mut tab = Tab::open(&Default::default(), "#example=shortest-paths");
    let before = weights(&tab);
    set_weight(&mut tab, [2, 1], 9);
    assert!(tab.scenario().events.is_empty() && weights(&tab)[0] == 9);
    assert_eq!(weights(&tab)[1..], before[1..]);
    tab.send(Control::NextRound);
    set_weight(&mut tab, [1, 2], 4);
    assert_eq!((tab.scenario().events.len(), weights(&tab)[0]), (1, 4));
    tab.accept("Make it part of the start");
    tab.send(Control::RESTART);
    assert_eq!((tab.scenario().events.len(), weights(&tab)[0]), (0, 4));

    let sorted = |tab: &Tab| {
        let mut all = weights(tab);
        all.sort_unstable();
        all
    };
    let all = sorted(&tab);
    tab.send(Edit::Renumber { from: 4, to: 9 });
    assert_eq!(sorted(&tab), all);
    tab.send(Edit::AddEdge([1, 7]));
    assert_eq!(sorted(&tab), [&[1], &all[..]].concat());
    tab.send(Command::Undo);
    let text = tab.app.workbench().run().edge_text() + "1 7\n";
    tab.send(Command::TypeEdges(text));
    tab.fire_timers();
    assert_eq!(sorted(&tab), [&[1], &all[..]].concat());
}

#[test]
fn an_input_is_filled_by_a_stored_seed_from_lengths_or_with_clean_values() {
    let mut tab = Tab::open(&Default::default(), "#example=shortest-paths");
    let (given, input) = (
        weights(&tab),
        tab.app.workbench().run().description().inputs[0].clone(),
    );
    let mut fill = |how| {
        tab.send(Edit::FillInput(input.clone(), how));
        (weights(&tab), tab.scenario().to_json())
    };
    let (drawn, file) = fill(InputFill::Random);
    assert!(drawn != given && file.contains("randomInputs"));
    let (lengths, _) = fill(InputFill::Lengths);
    assert_eq!(
        std::collections::BTreeSet::from_iter(lengths),
        [5, 9].into()
    );
    assert_eq!(fill(InputFill::Clean).0, [1; 10]);
}
