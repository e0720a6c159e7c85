//! Graphs that people bring: the preview, typed shapes in the Edges tab, and fields of sensors.

use super::browser::Tab;
use crate::app::Command;
use crate::app::editing::Edit;
use crate::app::import::{ImportCommand, PreviewChoice};
use crate::app::network_form::{NetworkCommand, RecipeSetting};
use crate::app::overlays::Dialog;
use crate::app::player::Control;
use crate::app::stage::StageCommand;
use crate::formats::read::Format;
use crate::generate::Family;
use crate::network::Point;
use crate::scenario::{Action, Network};

const UNCLEAR: &str = "5 10 30\n9 40 20\n7 20 50\n";
const ROW: &str = "id,x,y\n1,0,0\n2,100,0\n3,200,0\n4,300,0\n5,400,0\n";

fn pasted(text: &str) -> Tab {
    let mut tab = Tab::new();
    tab.send(StageCommand::Resize(Point::new(900.0, 600.0)));
    tab.send(ImportCommand::Paste(text.into()));
    tab
}

/// Gives the screen's point for each place in the field.
fn grab_first_sensor(tab: &mut Tab) -> impl Fn(f64, f64) -> Point + use<> {
    let camera = tab
        .app
        .stage()
        .picture(tab.app.workbench(), tab.app.theme())
        .camera;
    let at = move |x, y| camera.project(Point::new(x, y));
    tab.send(StageCommand::PointerDown {
        id: 1,
        at: at(0.0, 0.0),
        extend: false,
        middle: false,
    });
    at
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
fn a_doubt_waits_in_the_preview_and_closing_it_changes_nothing() {
    let mut tab = pasted(UNCLEAR);
    let counts = |tab: &Tab| {
        tab.app
            .import()
            .preview()
            .unwrap()
            .outcome()
            .as_ref()
            .map(|it| it.nodes)
            .ok()
    };
    assert_eq!(tab.app.overlays().dialog(), Some(Dialog::Import));
    tab.send(Command::CloseDialog);
    assert!(tab.app.import().preview().is_none());
    assert_eq!(tab.scenario(), Tab::new().scenario());

    tab.send(ImportCommand::Paste(UNCLEAR.into()));
    for (choice, nodes) in [
        (PreviewChoice::Format(Format::Positions), Some(3)),
        (PreviewChoice::Format(Format::Dot), None),
        (PreviewChoice::Format(Format::Edges), Some(6)),
        (PreviewChoice::Column(0, 2), Some(5)),
        (PreviewChoice::Header(true), Some(3)),
    ] {
        tab.send(ImportCommand::Choose(choice));
        assert_eq!(counts(&tab), nodes, "{choice:?}");
    }
    tab.send(ImportCommand::Accept);
    assert_eq!(
        (tab.app.overlays().dialog(), &*edges(&tab)),
        (None, "20 40, 20 50")
    );
}

#[test]
fn a_large_input_is_previewed_from_a_worker() {
    let mut tab = pasted(&format!("{UNCLEAR}{}", "# padding\n".repeat(120_000)));
    tab.finish_jobs();
    tab.send(ImportCommand::Choose(PreviewChoice::Format(
        Format::Positions,
    )));
    tab.send(ImportCommand::Accept);
    assert_eq!(
        tab.app.overlays().dialog(),
        Some(Dialog::Import),
        "it is still being read"
    );
    tab.finish_jobs();
    tab.send(ImportCommand::Accept);
    assert!(tab.node_count() == 3 && tab.scenario().range.is_some());
}

#[test]
fn the_edges_tab_takes_typed_shapes_beside_its_own_lines() {
    let mut tab = pasted("1-2");
    for (text, expected) in [
        ("1 2\n3: [1, 2]\n4 -> 1 2", "1 2, 1 3, 1 4, 2 3, 2 4"),
        ("[(1, 2),\n (2, 3)]", "1 2, 2 3"),
        ("{2: [\n1,\n3]}", "1 2, 2 3"),
        ("1 2\nash -- elm -- 2", "1 2, 2 4, 3 4"),
    ] {
        tab.send(Command::TypeEdges(text.into()));
        assert_eq!(edges(&tab), expected, "{text}");
    }
    assert_eq!(tab.app.workbench().run().label(2), Some("ash"));
    for (text, mistake) in [
        ("1 2\n3: [1,", "line 2"),
        ("1 2\na -> a", "itself"),
        ("1 x", "not an id"),
    ] {
        tab.send(Command::TypeEdges(text.into()));
        let shown = tab
            .app
            .edge_list()
            .mistake(tab.app.workbench())
            .unwrap()
            .to_string();
        assert!(shown.contains(mistake), "{shown}");
        assert_eq!(edges(&tab), "1 2, 2 4, 3 4");
    }
}

#[test]
fn a_dragged_sensor_is_rewired_on_its_way_and_leaves_only_what_changed() {
    let mut tab = pasted(ROW);
    tab.send(Control::GoTo(7));
    let before = tab.scenario();
    let at = grab_first_sensor(&mut tab);
    for (x, y, expected) in [
        (20.0, 30.0, "1 2, 2 3, 3 4, 4 5"),
        (150.0, 40.0, "1 2, 1 3, 2 3, 3 4, 4 5"),
        (430.0, 50.0, "1 5, 2 3, 3 4, 4 5"),
    ] {
        tab.send(StageCommand::PointerMove {
            id: 1,
            at: at(x, y),
        });
        assert_eq!(edges(&tab), expected);
    }
    tab.send(StageCommand::PointerUp {
        id: 1,
        at: at(430.0, 50.0),
        cancelled: false,
    });
    let events: Vec<_> = tab
        .scenario()
        .events
        .iter()
        .map(|it| (it.round, it.action.clone()))
        .collect();
    assert_eq!(
        events,
        [
            (7, Action::RemoveEdge([1, 2])),
            (7, Action::AddEdge([1, 5]))
        ]
    );
    assert!(tab.says("event of round 7"));
    tab.send(Command::Undo);
    assert_eq!(tab.scenario().events, before.events);
    assert_eq!(tab.scenario().network, before.network);
}

#[test]
fn the_range_rewires_the_start_and_reaches_a_new_sensor() {
    let mut tab = pasted(ROW);
    tab.send(Edit::AddNode {
        at: Point::new(350.0, 20.0),
        neighbor: None,
    });
    assert_eq!(edges(&tab), "1 2, 2 3, 3 4, 4 5, 4 6, 5 6");
    tab.send(NetworkCommand::TypeRange("60".into()));
    assert_eq!(edges(&tab), "4 6, 5 6, 1, 2, 3");
    tab.send(NetworkCommand::TypeRange("-1".into()));
    assert!(tab.says("above 0"));
    tab.send(Edit::SetRange(None));
    assert_eq!(tab.scenario().range, Some(100.0));
}

#[test]
fn a_unit_disk_recipe_becomes_a_field_with_the_edges_that_it_has() {
    let mut tab = Tab::new();
    tab.send(NetworkCommand::Set(RecipeSetting::Family(Family::UnitDisk)));
    tab.send(NetworkCommand::Set(RecipeSetting::Size(80)));
    tab.send(NetworkCommand::Generate);
    let before = edges(&tab);
    tab.send(Edit::FollowPositions(true));
    assert!(matches!(tab.scenario().network, Network::Recipe(_)));
    tab.send(Edit::SetRange(tab.scenario().range));
    assert!(tab.scenario().range.is_some());
    assert_eq!(edges(&tab), before);
}

#[test]
fn a_walk_goes_on_after_it_has_dropped_a_later_sensor() {
    let mut tab = pasted(ROW);
    tab.send(Control::GoTo(20));
    tab.send(Edit::AddNode {
        at: Point::new(200.0, 80.0),
        neighbor: None,
    });
    tab.send(Control::GoTo(7));
    let at = grab_first_sensor(&mut tab);
    for x in [20.0, 150.0, 430.0] {
        tab.send(StageCommand::PointerMove {
            id: 1,
            at: at(x, 40.0),
        });
    }
    assert_eq!(edges(&tab), "1 5, 2 3, 3 4, 4 5");
    assert!(tab.says("forks here"));
}
