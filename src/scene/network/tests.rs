//! What a picture shows, and what it keeps clear.

use serde_json::json;

use super::*;
use crate::layout::spacing;
use crate::library::{EXAMPLES, example};
use crate::scenario::Scenario;
use crate::scene::{Item, positions};

/// The run's picture on a laptop's stage.
fn drawn(run: &Run) -> Scene {
    drawn_in(run, Rect::new(0.0, 0.0, 860.0, 350.0))
}

fn drawn_in(run: &Run, frame: Rect) -> Scene {
    let positions = &positions(run);
    let bounds = Rect::around(positions.iter().copied());
    let picture = Picture {
        run,
        unwritten: None,
        marks: &Marks::of(run),
        positions,
        camera: Camera::fit(bounds, spacing(positions), frame, 150.0),
        frame,
        theme: &Theme::LIGHT,
        overlay: Overlay::default(),
    };
    picture.scene()
}

fn styled<'a>(scene: &'a Scene, names: &[&str]) -> Vec<&'a Item> {
    let layers = scene.layers().filter(|it| names.contains(&&*it.style.name));
    layers.flat_map(|layer| &layer.items).collect()
}

fn run_of(file: serde_json::Value) -> Run {
    Run::new(&Scenario::from_json(&file.to_string()).unwrap()).unwrap()
}

#[test]
fn every_node_that_the_status_counts_has_a_badge() {
    for scenario in EXAMPLES.iter().map(|it| it.scenario().unwrap()) {
        let mut run = Run::new(&scenario).unwrap();
        if run.model().has_daemon() || run.topology().node_count() > 30 {
            continue;
        }
        for round in 0..30 {
            run.go_to(round);
            let badges = styled(&drawn(&run), &["wrong", "mending"]).len();
            assert_eq!(badges, Marks::of(&run).flawed_count(), "{}", scenario.title);
        }
    }
}

#[test]
fn a_longer_sleep_has_a_longer_ring() {
    let run = Run::new(&example("matching").unwrap()).unwrap();
    let mut rings = Vec::new();
    for item in styled(&drawn(&run), &["clock"]) {
        if let (Owner::Node(id), Shape::Arc(_, _, share)) = (item.owner, &item.shape) {
            rings.push((run.clock(run.topology().slot(id).unwrap()), *share));
        }
    }
    rings.sort_by_key(|&(clock, _)| clock);
    assert!(
        rings.len() > 2 && rings.is_sorted_by(|a, b| a.1 < b.1),
        "{rings:?}"
    );
}

#[test]
fn red_is_for_a_field_with_little_wrong() {
    for n in [50, 300] {
        let recipe = json!({"generator": "unit-disk", "n": n});
        let mut run = run_of(json!({"version": 1, "algorithm": "coloring", "recipe": recipe}));
        let has_red = |run: &Run| {
            let red = Some(Theme::LIGHT.wrong);
            let scene = drawn(run);
            let mut styles = scene.layers().map(|layer| &layer.style);
            styles.any(|style| style.fill == red || style.stroke == red)
        };
        assert!(Marks::of(&run).flawed_count() == n && !has_red(&run));
        while Marks::of(&run).flawed_count() > 5 {
            run.go_to(run.next_activity());
        }
        assert!(has_red(&run));
    }
}

#[test]
fn a_hub_is_named_even_when_it_is_hemmed_in() {
    for side in [9, 17] {
        let hub = side * side / 2 + 1;
        let node = |id: u32| {
            let label = if id == hub { "Paris" } else { "Somewhere" };
            json!({"id": id, "label": label, "x": (id - 1) % side, "y": (id - 1) / side})
        };
        let nodes: Vec<_> = (1..=side * side).map(node).collect();
        let edges = [[hub, hub - 1], [hub, hub + 1], [1, 2]];
        let run = run_of(json!({"version": 1, "algorithm": "mis", "nodes": nodes, "edges": edges}));
        let scene = drawn(&run);
        let names = styled(&scene, &["name"]);
        assert!(
            names.iter().any(|it| it.owner == Owner::Node(hub)),
            "{side}"
        );
    }
}

#[test]
fn a_question_shows_every_clock_on_a_phone_and_beside_an_alarm() {
    let file = include_str!("../../library/exercises/next-change.json");
    let coloring: serde_json::Value = serde_json::from_str(file).unwrap();
    let mut elaborate = coloring.clone();
    elaborate["algorithm"] = "elaborate".into();
    elaborate["base"] = "grundy".into();
    for run in [coloring, elaborate].map(run_of) {
        let scene = drawn_in(&run, Rect::new(0.0, 0.0, 390.0, 216.0));
        let texts = styled(&scene, &["clock text"]);
        for slot in run.topology().nodes() {
            let owner = Owner::Node(run.topology().id(slot));
            let clock = format!("wakes in {}", run.clock(slot));
            let tells = |shape: &Shape| matches!(shape, Shape::Text(_, text) if **text == clock);
            let mut own = texts.iter().filter(|it| it.owner == owner);
            assert!(own.any(|it| tells(&it.shape)), "{owner:?}");
        }
    }
}
