use super::*;
use crate::algorithms::{AlgorithmSpec, CATALOG};
use crate::engine::Run;
use crate::generate::{Family, Recipe};
use crate::model::Param;
use crate::network::{Point, Slot, Vertex};
use crate::random::Random;
use crate::scenario::{Action, Network, Patch, Start};
use crate::scene::positions;

fn ring(algorithm: usize) -> Scenario {
    Scenario::on(
        CATALOG[algorithm].clone(),
        Network::Recipe(Recipe::new(Family::Ring, 6)),
    )
    .with_random_start(7)
}

fn at(scenario: &Scenario, round: u64) -> Run {
    let mut run = Run::new(scenario).unwrap();
    run.go_to(round);
    run
}

fn random_edit(run: &Run, random: &mut Random) -> Result<Edited> {
    let (topology, places) = (
        run.topology(),
        vec![Point::default(); run.topology().slot_count()],
    );
    let slots: Vec<Slot> = topology.nodes().collect();
    let [a, b] = [(); 2].map(|()| slots[random.index(slots.len())]);
    let edge = [topology.id(a), topology.id(b)];
    let event = run.scenario().events.last().map_or(0, |event| event.round);
    match random.below(10) {
        0 => run.act(
            vec![Action::AddNode(
                Vertex::new(run.fresh_id()?),
                Patch::default(),
            )],
            &places,
        ),
        1 if slots.len() > 2 => run.act(vec![Action::RemoveNode(edge[0])], &places),
        2 if topology.are_adjacent(a, b) => run.act(vec![Action::RemoveEdge(edge)], &places),
        2 | 3 if a != b && !topology.are_adjacent(a, b) => {
            run.act(vec![Action::AddEdge(edge)], &places)
        }
        4 => run.renumber(a, run.fresh_id()?, &places),
        5 => run
            .scenario()
            .with_algorithm(CATALOG[random.index(CATALOG.len())].clone()),
        6 => run
            .scenario()
            .with_pin(Param::Sp.key(), Some(1 + random.below(9) as i64)),
        7 => run
            .scenario()
            .reschedule(event, (random.below(3) > 0).then(|| random.below(30))),
        _ => run.act(
            Fault::Ball {
                center: a,
                radius: 1,
            }
            .actions(run, random),
            &places,
        ),
    }
}

#[test]
fn every_edit_leaves_a_scenario_that_runs_and_undo_then_redo_is_the_identity() {
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let (mut states, mut stack) = (
            vec![ring(seed as usize % CATALOG.len())],
            UndoStack::default(),
        );
        for _ in 0..25 {
            let current = states.last().unwrap().clone();
            let edited = random_edit(
                &at(&current, random.below(2) * random.below(30)),
                &mut random,
            )
            .unwrap()
            .scenario;
            assert_eq!(Scenario::from_json(&edited.to_json()).unwrap(), edited);
            stack.record(current, 1);
            states.push(edited);
        }
        let mut current = states.last().unwrap().clone();
        for expected in states.iter().rev().skip(1) {
            current = stack.undo(current).unwrap();
            assert_eq!(&current, expected);
        }
        assert!(!stack.can_undo());
        for expected in &states[1..] {
            current = stack.redo(current).unwrap();
            assert_eq!(&current, expected);
        }
    }
}

#[test]
fn an_edit_changes_the_start_at_round_0_and_is_an_event_later() {
    let (start, later) = (at(&ring(0), 0), at(&ring(0), 9));
    let chord = || vec![Action::AddEdge([1, 4])];
    let edited = start.act(chord(), &positions(&start)).unwrap().scenario;
    assert!(edited.events.is_empty());
    assert_eq!(edited.graph().unwrap().edges.len(), 7);
    assert!((0..6).all(|slot| at(&edited, 0).state(slot) == start.state(slot)));

    let edited = later.act(chord(), &positions(&later)).unwrap().scenario;
    assert_eq!((edited.events.len(), edited.events[0].round), (1, 9));
    assert_eq!(
        [8, 9].map(|round| at(&edited, round).topology().edge_count()),
        [6, 7]
    );
}

#[test]
fn acting_in_the_past_drops_later_events_but_scheduling_keeps_them() {
    let strike = |run: &Run| Fault::RandomNodes(2).actions(run, &mut Random::new(1));
    let scenario = ring(1)
        .schedule(50, strike(&at(&ring(1), 50)))
        .unwrap()
        .scenario;
    let past = at(&scenario, 20);
    let forked = past.act(strike(&past), &positions(&past)).unwrap();
    assert_eq!(forked.dropped, 2);
    assert!(forked.scenario.events.iter().all(|event| event.round == 20));
    assert_eq!(
        scenario
            .schedule(30, strike(&past))
            .unwrap()
            .scenario
            .events
            .len(),
        4
    );
}

#[test]
fn a_forced_conflict_breaks_every_algorithm_that_has_converged() {
    for (algorithm, spec) in CATALOG.iter().enumerate() {
        let run = at(&ring(algorithm), 1_000_000);
        if run.is_legitimate() {
            let actions = Fault::Conflict([2, 3]).actions(&run, &mut Random::new(1));
            let edited = run.act(actions, &positions(&run)).unwrap().scenario;
            assert!(!at(&edited, 1_000_000).is_legitimate(), "{}", spec.title());
        }
    }
}

#[test]
fn typing_an_edge_list_gives_that_network() {
    let run = at(&ring(0), 4);
    let actions = run
        .actions_to_match("1-2 # kept\n2, 9 3\n\n40\n2 1")
        .unwrap();
    let edited = run.act(actions, &positions(&run)).unwrap().scenario;
    assert_eq!(at(&edited, 4).edge_text(), "1 2\n2 9\n3 9\n40\n");
    assert!(run.actions_to_match(&run.edge_text()).unwrap().is_empty());
    for (text, cause) in [
        ("1 2\n3 x", "line 2: “x”"),
        ("4 4", "to itself"),
        ("1 -2", "“-2”"),
        ("", "at least one node"),
    ] {
        assert!(
            run.actions_to_match(text)
                .unwrap_err()
                .to_string()
                .contains(cause),
            "{text}"
        );
    }
}

#[test]
fn cells_from_a_spreadsheet_are_a_table_of_edges_and_not_paths() {
    let run = at(&ring(0), 4);
    for (text, edges) in [
        ("Source\tTarget\tWeight\n1\t2\t10\n2\t3\t7\n", "1 2\n2 3\n"),
        ("4 5 6\n1\t2\t10\n", "1 2\n4 5\n5 6\n"),
        ("1:\t2\t3", "1 2\n1 3\n"),
    ] {
        let actions = run.actions_to_match(text).unwrap();
        let edited = run.act(actions, &positions(&run)).unwrap().scenario;
        assert_eq!(at(&edited, 4).edge_text(), edges, "{text}");
    }
}

#[test]
fn a_fault_in_the_round_of_convergence_leaves_that_recovery_on_record() {
    let mut run = at(&ring(1), 0);
    run.pursue(crate::Goal::End, u64::MAX);
    let actions = Fault::Conflict([2, 3]).actions(&run, &mut Random::new(1));
    let struck = at(
        &run.act(actions, &positions(&run)).unwrap().scenario,
        run.round(),
    );
    let records: Vec<_> = struck
        .episodes()
        .iter()
        .map(|episode| episode.convergence)
        .collect();
    assert!(run.round() > 0 && run.is_legitimate());
    assert_eq!(records, [run.episode().convergence, None]);
}

fn token_ring() -> Scenario {
    let spec = AlgorithmSpec::find("classic", Some("dijkstra-ring")).unwrap();
    Scenario::on(spec, Network::Recipe(Recipe::new(Family::Ring, 6))).with_start(Start::Clean)
}

#[test]
fn a_fault_leaves_a_ring_with_too_many_tokens() {
    let run = at(&token_ring(), 3);
    assert!(run.is_legitimate());
    let places = [Point::default(); 6];
    for seed in 0..30 {
        for fault in [Fault::RandomNodes(1), Fault::Conflict([4, 5])] {
            let actions = fault.actions(&run, &mut Random::new(seed));
            let struck = run.act(actions, &places).unwrap().scenario;
            assert!(!at(&struck, 3).is_legitimate(), "{fault:?}, seed {seed}");
        }
    }
}

#[test]
fn putting_a_run_to_sleep_counts_the_choices_that_go() {
    let chosen = at(&token_ring(), 0).choose(&[0]).unwrap().scenario;
    let dropped = |spec| chosen.with_algorithm(spec).unwrap().dropped_choices;
    assert_eq!(
        dropped(AlgorithmSpec::find("simple", Some("dijkstra-ring")).unwrap()),
        1
    );
    assert_eq!(dropped(chosen.algorithm.clone()), 0);
}

/// Each kind of change of a run's subject.
fn changes_of(scenario: &Scenario) -> [Scenario; 5] {
    [
        scenario
            .with_program("var x: bool\nrule Set: not x -> x := true")
            .unwrap(),
        scenario
            .with_algorithm(CATALOG[1].clone())
            .unwrap()
            .scenario,
        scenario.with_pin("M", Some(50)).unwrap().scenario,
        scenario
            .with_daemon(crate::model::Daemon::Synchronous)
            .scenario,
        scenario.restarted_from(Start::Random(3)),
    ]
}

#[test]
fn an_examples_words_go_with_its_subject_and_each_of_the_users_stays() {
    let example = crate::library::example("dijkstra-livelock").unwrap();
    for (title, caption) in [
        ("", ""),
        ("Mine", ""),
        ("", "My words."),
        ("Mine", "My words."),
    ] {
        let mut worded = example.clone();
        for (own, field) in [(title, &mut worded.title), (caption, &mut worded.caption)] {
            if !own.is_empty() {
                *field = own.into();
            }
        }
        for changed in changes_of(&worded) {
            assert_eq!((&*changed.title, &*changed.caption), (title, caption));
        }
    }
    for changed in changes_of(&token_ring().titled()) {
        assert_eq!(changed.title, "");
    }
}

#[test]
fn every_caption_of_a_witness_goes_with_its_subject_unless_the_user_has_changed_it() {
    use crate::lab::{Ending::*, Metric, Witness};
    use crate::model::{BoundSource, EpisodeBounds, MetricBound};

    let bound = |value| MetricBound::new(value, "max(3, n)", BoundSource::Author);
    let holds = |value| EpisodeBounds::Holds(vec![(Metric::Steps, bound(value))]);
    let bounds = [
        holds(1),
        holds(5_000),
        EpisodeBounds::Holds(Vec::new()),
        EpisodeBounds::Void("K is small".into()),
    ];
    let failing =
        Scenario::from_program("var x: 0..1\nrule Rise: true -> x := x + 1", &[[1, 2]]).unwrap();
    let mut witnesses = vec![Witness::new(failing, Metric::Steps, Failed, 0, holds(1))];
    for ending in [
        Converged,
        Livelock,
        FairLivelock,
        UnfairLivelock,
        Budget,
        Stuck,
        Failed,
        Relapsed,
    ] {
        for (scenario, bounds) in [token_ring(), ring(0)].iter().cycle().zip(&bounds) {
            let witness = Witness::new(
                scenario.clone(),
                Metric::Steps,
                ending,
                1_200,
                bounds.clone(),
            );
            witnesses.extend([witness.clone().cut_after(7), witness]);
        }
    }
    for Witness { scenario, .. } in witnesses {
        let start = at(&scenario, 0);
        let rewired = start.act(vec![Action::RemoveEdge([1, 2])], &positions(&start));
        for changed in changes_of(&scenario)
            .into_iter()
            .chain([rewired.unwrap().scenario])
        {
            assert_eq!(changed.caption, "", "{}", scenario.caption);
        }
        let caption = format!("{} Watch node 2.", scenario.caption);
        for changed in changes_of(&Scenario {
            caption: caption.clone(),
            ..scenario
        }) {
            assert_eq!(changed.caption, caption);
        }
    }
}
