//! Small random scenarios: any family, algorithm, start, pins and events.

use std::sync::Arc;

use crate::algorithms::{AlgorithmSpec, CATALOG};
use crate::engine::Run;
use crate::generate::{Family, IdOrder, Recipe};
use crate::link::{self, Target};
use crate::model::Param;
use crate::network::Holder;
use crate::network::{Graph, Id, Vertex};
use crate::random::Random;
use crate::scenario::{Action, Event, Patch, Scenario, Start, draw_node};

/// Calls `check` with `count` scenarios for each entry of the catalog, and a generator of its own.
pub fn for_each_case(seed: u64, count: usize, mut check: impl FnMut(&Scenario, &mut Random)) {
    let random = &mut Random::new(seed);
    for spec in CATALOG {
        for _ in 0..count {
            let scenario = scenario(spec.clone(), random);
            let _printer = PrintOnFailure(&scenario);
            check(&scenario, &mut Random::new(random.bits()));
        }
    }
}

/// Prints the scenario if it is dropped in a panic.
struct PrintOnFailure<'a>(&'a Scenario);

impl Drop for PrintOnFailure<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.0.to_json());
        }
    }
}

pub fn pick<T: Clone>(random: &mut Random, items: &[T]) -> T {
    items[random.index(items.len())].clone()
}

/// A network of about `most` nodes at most. Some are thinned, and so fall into pieces.
pub fn network(random: &mut Random, most: u64) -> Graph {
    let family = pick(random, &Family::ALL);
    let mut recipe = Recipe::new(family, family.nearest_size(1 + random.below(most) as u32));
    recipe.seed = random.bits();
    recipe.ids = pick(random, &IdOrder::ALL);
    let mut graph = recipe.build().unwrap();
    if random.below(4) == 0 {
        graph.edges.retain(|_| random.below(3) > 0);
    }
    graph
}

fn scenario(spec: AlgorithmSpec, random: &mut Random) -> Scenario {
    let mut scenario = Scenario::on_graph(spec, network(random, 10));
    for (param, odds, most) in [
        (Param::Sp, 2, 14),
        (Param::M, 8, 30),
        (Param::Delta, 8, 6),
        (Param::D, 8, 6),
        (Param::T, 8, 30),
    ] {
        scenario.pins.set(
            param,
            (random.below(odds) == 0).then(|| 1 + random.below(most)),
        );
    }
    let clean = Run::new(&scenario).unwrap();
    match random.below(6) {
        0 => {}
        1 => scenario.start = Start::Alike(random.bits()),
        2 | 3 => scenario.start = Start::Random(random.bits()),
        _ => {
            let ids = clean.topology().ids().iter();
            scenario.set_initial(ids.map(|&id| (id, aligned_patch(&clean, random))).collect());
        }
    }
    if random.below(2) == 0 {
        scenario.events = Arc::new(events(&clean, random));
    }
    scenario
}

/// Arbitrary variables, with one of a few clocks, since uniform clocks hardly ever collide.
pub fn aligned_patch(run: &Run, random: &mut Random) -> Patch {
    let slot = pick(random, &run.topology().nodes().collect::<Vec<_>>());
    let longest = run.description().longest_sleep;
    let clock = pick(random, &[1, 1, 2.min(longest), longest]);
    draw_node(random, run.description(), run.topology(), slot).with_clock(clock)
}

/// Faults and changes of topology: in bursts, at round 0, during convergence, and long after it.
pub fn events(run: &Run, random: &mut Random) -> Vec<Event> {
    let Graph {
        vertices,
        mut edges,
    } = run.graph();
    let mut ids: Vec<Id> = vertices.iter().map(|vertex| vertex.id).collect();
    let inputs = &run.description().inputs;
    let mut events = Vec::new();
    let mut round = 0;
    for _ in 0..=random.below(8) {
        let gap = pick(random, &[1, 3, 20, 150]);
        round += random.below(gap);
        let a = pick(random, &ids);
        let b = pick(random, &ids);
        let patch = aligned_patch(run, random);
        let newcomer = 1 + random.below(14) as Id;
        let action = match random.below(7) {
            0 if !ids.contains(&newcomer) => {
                ids.push(newcomer);
                Action::AddNode(
                    Vertex::new(newcomer),
                    pick(random, &[patch, Patch::default()]),
                )
            }
            1 if ids.len() > 1 => {
                ids.retain(|&id| id != a);
                edges.retain(|edge| !edge.contains(&a));
                Action::RemoveNode(a)
            }
            2 | 3 if a != b && !edges.contains(&[a, b]) && !edges.contains(&[b, a]) => {
                edges.push([a, b]);
                Action::AddEdge([a, b])
            }
            4 if !edges.is_empty() => {
                Action::RemoveEdge(edges.swap_remove(random.index(edges.len())))
            }
            5 | 6 if !inputs.is_empty() => {
                let input = &inputs[random.index(inputs.len())];
                let value = input.values.min + random.below(input.values.size()) as i64;
                let values = vec![(input.values.name.clone(), input.datum(value))];
                match edges.get(random.index(edges.len())) {
                    _ if !input.is_on_edges => Action::SetInputs(Holder::Node(a), values),
                    Some(&edge) => Action::SetInputs(Holder::edge(edge), values),
                    None => continue,
                }
            }
            _ => {
                let only_clock = Patch::default().with_clock(patch.clock().unwrap());
                Action::Set(
                    a,
                    pick(random, &[patch.clone(), patch.with_clock(0), only_clock]),
                )
            }
        };
        events.push(Event { round, action });
    }
    events
}

pub fn last_event(scenario: &Scenario) -> u64 {
    scenario.events.last().map_or(0, |event| event.round)
}

/// The scenario's file, which must read back the same, and what its link opens.
pub fn stored(scenario: &Scenario) -> (String, Scenario) {
    let file = scenario.to_json();
    assert_eq!(Scenario::from_json(&file).unwrap(), *scenario);
    let Ok(Target::Run(linked)) = link::decode(&link::encode(&Target::Run(scenario.clone())))
    else {
        panic!("{file}");
    };
    (file, linked)
}
