//! What is written reads back, and holds what the run holds.

use super::*;
use crate::algorithms::{AlgorithmSpec, CATALOG};
use crate::formats::read;
use crate::generate::{Family, IdOrder, Recipe};
use crate::network::{Graph, Point};
use crate::random::Random;
use crate::scenario::{Scenario, Start};

const TEXTS: [&str; 14] = [
    "<script>",
    "a&b",
    "&lt;",
    "\\input{x}",
    "\\N",
    "end\\",
    "50%_",
    "\"",
    "=1+1",
    " spaced ",
    "two\nlines\r",
    "]]>",
    "Zürich 東京 🦗",
    "a, b; c",
];

fn random_run(random: &mut Random) -> (Run, Vec<Point>) {
    let recipe = Recipe {
        option: Some(random.unit() * random.unit()),
        seed: random.bits(),
        ids: IdOrder::ALL[random.index(3)],
        ..Recipe::new(Family::Gnp, 1 + random.below(9) as u32)
    };
    let mut graph = recipe.build().unwrap();
    for vertex in &mut graph.vertices {
        vertex.label = TEXTS
            .get(random.index(2 * TEXTS.len()))
            .map(|&text| text.into());
        vertex.position = Some(Point::new(
            random.unit() * 1e3 - 500.0,
            random.unit() * 1e-3,
        ));
    }
    let scenario = Scenario {
        start: Start::Random(random.bits()),
        title: TEXTS[random.index(9)].into(),
        ..Scenario::on_graph(CATALOG[random.index(CATALOG.len())].clone(), graph)
    };
    let mut run = Run::new(&scenario).unwrap();
    run.go_to(random.below(50));
    let positions = run
        .topology()
        .nodes()
        .map(|slot| run.position(slot).unwrap())
        .collect();
    (run, positions)
}

#[test]
fn dot_and_graphml_come_back_with_labels_positions_and_title() {
    let random = &mut Random::new(1);
    for _ in 0..300 {
        let (run, positions) = random_run(random);
        for text in [dot(&run, &positions), graphml(&run, &positions)] {
            let import = read::graph(&text, None, &Default::default(), &mut |_| {}).unwrap();
            assert_eq!(import.graph, run.graph(), "{text}");
            assert_eq!(import.title.as_ref(), Some(&run.scenario().title));
            assert_eq!(import.notices, [""; 0]);
        }
    }
}

#[test]
fn an_edge_list_comes_back_with_its_ids_and_isolated_nodes() {
    let random = &mut Random::new(2);
    let bare = |graph: Graph| {
        (
            graph
                .vertices
                .iter()
                .map(|vertex| vertex.id)
                .collect::<Vec<_>>(),
            graph.edges,
        )
    };
    for _ in 0..1000 {
        let (run, _) = random_run(random);
        let text = edge_list(&run);
        let import = read::graph(&text, None, &Default::default(), &mut |_| {})
            .unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(bare(import.graph), bare(run.graph()), "{text}");
    }
}

fn run_of(json: &str) -> Run {
    Run::new(&Scenario::from_json(json).unwrap()).unwrap()
}

#[test]
fn a_spreadsheet_takes_no_label_for_a_formula() {
    let run = run_of(
        r#"{ "version": 1, "algorithm": "coloring", "edges": [], "nodes": [
            { "id": 1, "label": "=1+1" }, { "id": 2, "label": " @x" }, { "id": 3, "label": "-4" },
            { "id": 4, "label": "a \"b\", c" }, { "id": 5, "label": "x;=1" }, { "id": 6, "clock": 2 }] }"#,
    );
    let expected = "id,label,awake,clock,wakes,color\n1,\"'=1+1\",false,1,0,0\n2,\"' @x\",false,1,0,0\n\
        3,-4,false,1,0,0\n4,\"a \"\"b\"\", c\",false,1,0,0\n5,\"x;=1\",false,1,0,0\n6,,false,2,0,0\n";
    assert_eq!(nodes_csv(&run), expected);
}

fn traced(mut trace: Trace, budget: u64) -> (String, Option<String>) {
    while !trace.work(budget) {}
    trace.finish()
}

#[test]
fn the_trace_has_what_stepping_round_by_round_shows_however_it_is_sliced() {
    let random = &mut Random::new(3);
    for _ in 0..60 {
        let (mut run, _) = random_run(random);
        run.go_to(0);
        let mut expected = String::new();
        for round in 1..=400 {
            let before: Vec<_> = run
                .topology()
                .nodes()
                .map(|slot| run.values(slot))
                .collect();
            run.go_to(round);
            for slot in run.topology().nodes().filter(|&slot| run.is_awake(slot)) {
                let changed = before[slot as usize] != run.values(slot);
                expected += &format!(
                    "{round},{},{},{changed}",
                    run.topology().id(slot),
                    run.clock(slot)
                );
                csv::end_row(
                    &mut expected,
                    variables(&run, slot, &run.values(slot)).into_iter(),
                );
            }
        }
        for budget in [0, u64::MAX] {
            let (csv, notice) = traced(Trace::new(&run), budget);
            assert_eq!(
                (csv.split_once('\n').unwrap().1, notice),
                (&*expected, None)
            );
        }
    }
}

#[test]
fn the_trace_keeps_a_wake_up_that_an_event_of_its_round_overwrites() {
    let mut run = run_of(
        r#"{ "version": 1, "algorithm": "coloring", "nodes": [{ "id": 1 }, { "id": 2 }], "edges": [[1, 2]],
            "events": [{ "round": 1, "op": "removeNode", "node": 2 },
                       { "round": 1, "op": "set", "node": 1, "clock": 2, "state": { "color": 0 } }] }"#,
    );
    run.go_to(3);
    let expected = "round,id,sleep,changed,color\n1,1,3,true,1\n1,2,5,true,1\n3,1,8,false,0\n";
    assert_eq!(traced(Trace::new(&run), 10).0, expected);
}

#[test]
fn a_long_trace_stops_at_a_whole_round_and_says_so() {
    let graph = Recipe::new(Family::Path, 3).build().unwrap();
    let mut run = Run::new(&Scenario::on_graph(
        AlgorithmSpec::find("simple", None).unwrap(),
        graph,
    ))
    .unwrap();
    run.go_to(1_000_000_000_000);
    let (csv, notice) = traced(Trace::limited(&run, 10), 100);
    assert_eq!(csv.lines().count(), 1 + 9);
    assert_eq!(
        notice.unwrap(),
        "The trace stops before round 31, at the limit of 10 rows."
    );
}
