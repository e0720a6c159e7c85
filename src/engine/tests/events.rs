//! An event costs what it touches, and not a pass over the network.

use std::sync::Arc;

use super::cases::for_each_case;
use crate::algorithms::AlgorithmSpec;
use crate::engine::{Recovery, Run};
use crate::language::Program;
use crate::meter::Meter;
use crate::model::{Daemon, Param};
use crate::network::{Graph, Id, Vertex, distances};
use crate::random::Random;
use crate::scenario::{Action, Event, Scenario, Schedule};

/// A square grid. With `shortcuts` each node also has an edge to a random one far before it.
fn grid(side: Id, shortcuts: bool) -> Graph {
    let random = &mut Random::new(80);
    let mut edges = Vec::new();
    for id in 1..=side * side {
        edges.extend((id % side != 0).then_some([id, id + 1]));
        edges.extend((id > side).then(|| [id - side, id]));
        if shortcuts && id > 2 * side {
            edges.push([1 + random.below((id - 2 * side).into()) as Id, id]);
        }
    }
    let vertices = (1..=side * side).map(Vertex::new).collect();
    Graph { vertices, edges }
}

/// The work of a run in which an edge goes and comes back for every tenth node, `gap` rounds apart.
fn work(algorithm: &AlgorithmSpec, graph: Graph, gap: u64) -> u64 {
    let mut edges = graph.edges.clone();
    Random::new(81).shuffle(&mut edges);
    edges.truncate(graph.vertices.len() / 10);
    let actions = edges
        .iter()
        .flat_map(|&it| [Action::RemoveEdge(it), Action::AddEdge(it)]);
    let event = |(action, index): (Action, u64)| Event {
        round: 1 + gap * index,
        action,
    };
    let events: Vec<Event> = actions.zip(0..).map(event).collect();
    let end = events[events.len() - 1].round;
    let mut scenario = Scenario::on_graph(algorithm.clone(), graph);
    scenario.events = Arc::new(events);
    if algorithm.is_classic() {
        scenario.schedule = Schedule::of(Some(Daemon::Central));
    } else {
        // Wake-ups are not what is counted here, so nobody wakes twice for no reason.
        scenario.pins.set(Param::Sp, Some(1_000_000_000));
    }
    let meter = Meter::unlimited();
    let mut run = Run::metered(&scenario, &meter).unwrap();
    run.go_to(end);
    assert_eq!(run.round(), end);
    meter.spent()
}

#[test]
fn ten_times_the_nodes_and_edge_events_take_about_ten_times_the_work() {
    let built_in = |name, base| AlgorithmSpec::find(name, base).unwrap();
    let typed = |text| AlgorithmSpec::of_program(Program::compile(text).unwrap(), None);
    let mut growths = Vec::new();
    for algorithm in [
        built_in("coloring", None),
        built_in("matching", None),
        built_in("simple", Some("bfs-tree")),
        built_in("classic", Some("leader")),
        built_in("classic", Some("hsu-huang")),
        typed("assume connected\nvar x: 0..n\nrule R: x := min(D, degree)\nbound moves: m"),
        typed("var x: bool\nrule R: x := pred = null and not tree\nlegitimate: total(degree) = 0"),
    ] {
        for (shortcuts, gap) in [(false, 0), (false, 1), (true, 0), (true, 1)] {
            let [small, large] = [50, 158].map(|side| work(&algorithm, grid(side, shortcuts), gap));
            growths.push((algorithm.title().to_string(), shortcuts, gap, large / small));
        }
    }
    assert!(growths.iter().all(|it| it.3 < 15), "{growths:?}");
}

#[test]
fn a_recovery_counts_the_changed_nodes_and_their_distance_from_the_events() {
    let mut repairs = 0;
    for_each_case(82, 20, |scenario, _| {
        let mut run = Run::new(scenario).unwrap();
        for round in 0..200 {
            run.go_to(round);
            let (episode, topology) = (run.episode(), run.topology());
            let Some(end) = episode.convergence.filter(|it| it.round == round) else {
                continue;
            };
            let hops = distances(topology, &episode.sites);
            let changed = topology
                .nodes()
                .filter(|&it| run.timer(it).last_change > episode.start);
            let expected = Recovery {
                changed: changed.clone().count(),
                radius: changed.filter_map(|it| hops[it as usize]).max(),
            };
            assert_eq!(end.recovery, expected);
            repairs += u32::from(expected.radius > Some(0));
        }
    });
    assert!(repairs > 20, "{repairs}");
}
