//! The map and the run are one, and claims are flagged as the run breaks them.

use super::browser::Tab;
use crate::app::editing::{FaultCommand, FaultKind};
use crate::app::map::{LookCommand, MapCommand, MapStatus};
use crate::app::navigation::Screen;
use crate::app::player::Control;
use crate::app::{Command, Open};
use crate::generate::Family;
use crate::lab::survey::Configuration;
use crate::lab::testing::classic;
use crate::map::Place;
use crate::model::Daemon;
use crate::network::Point;
use crate::scenario::course::Item;
use crate::scenario::{MapView, Scenario};

fn ring(nodes: u32) -> Scenario {
    classic("dijkstra-ring", Daemon::Distributed, Family::Ring, nodes)
}

fn with_map(scenario: &Scenario) -> Tab {
    let mut tab = Tab::new();
    tab.open_file("mapped.json", &scenario.to_json());
    tab.send(MapCommand::Toggle);
    tab.send(MapCommand::Look(LookCommand::Resize(Point::new(
        1_100.0, 760.0,
    ))));
    tab.finish_jobs();
    tab
}

fn place(tab: &Tab) -> Place {
    tab.app.map().visits().last().unwrap().place
}

fn press(tab: &mut Tab, dot: usize) {
    let at = tab
        .app
        .map()
        .picture(tab.app.workbench(), tab.app.theme())
        .unwrap()
        .body(dot)
        .center();
    tab.send(MapCommand::Look(LookCommand::PointerDown(1, at)));
    tab.send(MapCommand::Look(LookCommand::PointerUp(1)));
}

#[test]
fn pressing_a_dot_opens_its_configuration_and_pressing_an_arrow_takes_its_step() {
    let picking = "var x: 0..2\nrule Drop: x > 0 -> x := any(0..x - 1)";
    let drifting =
        "var x: 0..1\nclock: 1..2\non wake:\n  x := 1\n  sleep any(1..2)\nlegitimate: x = 1";
    let typed = [picking, drifting].map(|text| Scenario::from_program(text, &[[1, 2]]).unwrap());
    for scenario in typed.into_iter().chain([ring(3)]) {
        let mut tab = with_map(&scenario);
        let dots = tab.app.map().drawing().unwrap().map.dots.clone();
        for (index, dot) in dots.iter().enumerate() {
            for (number, arrow) in dot.arrows.iter().enumerate() {
                press(&mut tab, index);
                assert_eq!(
                    (Configuration::of(tab.app.workbench().run()), tab.round()),
                    (dot.configuration.clone(), 0)
                );
                let exits = tab.app.map().exits(tab.app.workbench());
                tab.send(exits.into_iter().find(|it| it.0.arrow == number).unwrap().1);
                let way: Vec<Place> = tab.app.map().visits().iter().map(|it| it.place).collect();
                assert_eq!(way, [index, arrow.to].map(Place::Dot));
            }
        }
    }
}

#[test]
fn a_fault_is_a_jump_and_a_profile_finds_the_runs_row_too() {
    for (nodes, is_profile) in [(4, false), (6, true)] {
        let mut tab = with_map(&ring(nodes));
        tab.send(Control::GoTo(3));
        tab.send(FaultCommand::Strike(FaultKind::Everything));
        tab.finish_jobs();
        let jumps: Vec<bool> = tab.app.map().visits().iter().map(|it| it.is_jump).collect();
        assert_eq!(jumps, [false, false, false, true]);
        assert_eq!(matches!(place(&tab), Place::Row(Some(1..))), is_profile);
        tab.send(Control::GoTo(100));
        assert_eq!(place(&tab) == Place::Row(Some(0)), is_profile);
    }
}

#[test]
fn the_map_follows_the_program_and_can_be_cancelled() {
    let text = |top| format!("var x: 0..{top}\nrule Rise: x < {top} -> x := x + 1");
    let mut tab = with_map(&Scenario::from_program(&text(1), &[[1, 2]]).unwrap());
    let dots = |tab: &Tab| tab.app.map().drawing().map(|it| it.map.dots.len());
    assert_eq!(dots(&tab), Some(4));
    tab.send(Command::Show(Screen::Write));
    tab.retype(&text(2));
    assert_eq!(dots(&tab), None);
    tab.send(MapCommand::Cancel);
    tab.finish_jobs();
    assert!(matches!(tab.app.map().status(), MapStatus::Cancelled));
    tab.send(MapCommand::Resume);
    tab.finish_jobs();
    assert_eq!(dots(&tab), Some(9));
    tab.send(Command::Undo);
    tab.finish_jobs();
    assert_eq!(dots(&tab), Some(4));
}

#[test]
fn opening_the_map_is_no_edit_and_lasts_through_a_reload_and_a_link() {
    let mut tab = Tab::new();
    tab.send(Open::Example("dijkstra-ring"));
    let view = MapView {
        worst_path: true,
        shade: "x = 0".into(),
        ..MapView::default()
    };
    tab.send(MapCommand::Show(view.clone()));
    assert_eq!(tab.app.document().saved_id(), None);
    tab.reload();
    assert_eq!(tab.app.map_view(), Some(&view));
    let mut other = Tab::new();
    other.follow_link(&crate::link::encode(&tab.app.shared_target()));
    assert_eq!(other.app.map_view(), Some(&view));

    tab.send(MapCommand::Show(MapView {
        shade: "y = 0".into(),
        ..view.clone()
    }));
    assert!(tab.says("Condition:") && tab.app.map_view() == Some(&view));
}

#[test]
fn a_network_that_is_too_large_is_offered_one_that_fits() {
    let mut tab = with_map(&ring(40));
    let MapStatus::Refused(_, Some(recipe)) = tab.app.map().status() else {
        panic!();
    };
    tab.send(MapCommand::Generate(recipe.clone()));
    tab.finish_jobs();
    assert_eq!(tab.app.map().drawing().unwrap().map.dots.len(), 3_125);
}

#[test]
fn an_exercise_that_the_map_would_give_away_has_none() {
    let mut tab = Tab::new();
    tab.send(Open::Item(Item::Exercise("ring-13".into())));
    tab.send(MapCommand::Toggle);
    assert!(tab.app.map_view().is_none() && tab.says("give this exercise away"));
}

#[test]
fn a_claim_is_flagged_once_the_run_has_broken_it_and_again_after_a_fault() {
    let text = "var x: 0..9\nclock: 1..5\non wake:\n  x := min(9, x + id)\n  sleep 5\nlegitimate: x = 9\n\
                lemma Low: stays x < 5\nlemma Rising: always next(x) >= x\nlemma Soon: eventually x = 9 within 38";
    let mut file: serde_json::Value =
        serde_json::from_str(&Scenario::from_program(text, &[[1, 2]]).unwrap().to_json()).unwrap();
    file["events"] =
        serde_json::json!([{ "round": 1_000, "op": "set", "node": 1, "state": { "x": 4 } }]);
    let mut tab = Tab::new();
    tab.open_file("claims.json", &file.to_string());
    let mut flagged_by = |round| {
        tab.send(Control::GoTo(round));
        while tab.app.is_busy() {
            tab.frame();
        }
        tab.app
            .breaches()
            .map(|it| (it.claim, it.node, it.round))
            .collect::<Vec<_>>()
    };
    assert_eq!(flagged_by(10), []);
    assert_eq!(flagged_by(11), [(0, 2, 11)]);
    assert_eq!(
        flagged_by(1_000_000_000),
        [(0, 2, 11), (2, 1, 38), (0, 1, 1_001)]
    );
    assert_eq!(flagged_by(37), [(0, 2, 11)]);
}
