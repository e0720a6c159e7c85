//! Random scenarios for the tests of links.

mod damage;
mod round_trips;

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{PINS, Target, encode};
use crate::algorithms::{AlgorithmSpec, CATALOG};
use crate::engine::Run;
use crate::generate::{Family, IdOrder, Recipe};
use crate::limits::{MAX_ID, MAX_ROUND};
use crate::model::Address;
use crate::network::{Graph, Point, Vertex};
use crate::random::Random;
use crate::scenario::{
    Action, Caption, Event, Network, Patch, Question, Scenario, Start, draw_node,
};

const TEXTS: [&str; 5] = [
    "",
    "Lyon",
    "<b>&\"\\\0",
    "Zürich 東京 🦗",
    "The node wakes, and the node sleeps again.",
];

fn link(scenario: &Scenario) -> String {
    encode(&Target::Run(scenario.clone()))
}

/// With the edges in the order in which a link gives them back.
fn sorted(scenario: Scenario) -> Scenario {
    let Network::Listed(graph) = &scenario.network else {
        return scenario;
    };
    let places: BTreeMap<_, _> = graph
        .vertices
        .iter()
        .map(|vertex| vertex.id)
        .zip(0..)
        .collect();
    let mut graph = Graph::clone(graph);
    for edge in &mut graph.edges {
        edge.sort_by_key(|id| places[id]);
    }
    graph.edges.sort_by_key(|edge| edge.map(|id| places[&id]));
    Scenario {
        network: Network::Listed(Arc::new(graph)),
        ..scenario
    }
}

/// Small numbers as often as huge ones.
fn up_to(random: &mut Random, most: u64) -> u64 {
    (random.bits() >> random.below(64)).min(most)
}

/// Within the file's limits, but not always a possible run: ids may name no node.
fn any_scenario(random: &mut Random) -> Scenario {
    let algorithm = CATALOG[random.index(CATALOG.len())].clone();
    let id = |random: &mut Random| 1 + up_to(random, u64::from(MAX_ID) - 1) as u32;
    let text = |random: &mut Random| TEXTS[random.index(TEXTS.len())].to_owned();
    let whole = |random: &mut Random| random.below(2001) as f64 - 1000.0;
    let vertex = |random: &mut Random, id| Vertex {
        id,
        label: Some(text(random))
            .filter(|label| !label.is_empty())
            .map(String::into_boxed_str),
        position: (random.below(4) > 0).then(|| Point::new(whole(random), whole(random))),
    };
    let patch = |random: &mut Random| {
        let mut patch = Patch::default().with_clock(up_to(random, MAX_ROUND) * random.below(2));
        for index in 0..algorithm.schema().variables.len() {
            if random.below(2) == 0 {
                patch = patch.with(
                    Address::Variable(index),
                    up_to(random, i64::MAX as u64) as i64,
                );
            }
        }
        patch
    };
    let family = Family::ALL[random.index(Family::ALL.len())];
    let mut recipe = Recipe::new(family, family.nearest_size(1 + random.below(30) as u32));
    recipe.option = recipe.option_or_default().filter(|_| random.below(2) == 0);
    recipe.seed = up_to(random, u64::MAX);
    recipe.ids = IdOrder::ALL[random.index(3)];
    let mut scenario = Scenario::on(algorithm.clone(), Network::Recipe(recipe.clone()));
    if random.below(4) > 0 {
        let mut graph = recipe.build().unwrap();
        for node in &mut graph.vertices {
            *node = vertex(random, node.id);
        }
        random.shuffle(&mut graph.edges);
        scenario.set_initial(
            graph
                .vertices
                .iter()
                .map(|node| (node.id, patch(random)))
                .collect(),
        );
        scenario.network = Network::Listed(Arc::new(graph));
    }
    for param in PINS {
        let value = up_to(random, *param.range().end()).max(1);
        scenario
            .pins
            .set(param, (random.below(4) == 0).then_some(value));
    }
    let event = |random: &mut Random| {
        let [a, b] = [id(random), id(random)];
        let action = match random.below(5) {
            0 => Action::Set(a, patch(random)),
            1 => Action::AddNode(vertex(random, a), patch(random)),
            2 => Action::RemoveNode(a),
            3 => Action::AddEdge([a, b]),
            _ => Action::RemoveEdge([a, b]),
        };
        Event {
            round: up_to(random, MAX_ROUND),
            action,
        }
    };
    let caption = |random: &mut Random| Caption {
        round: up_to(random, MAX_ROUND),
        text: text(random),
        node: (random.below(2) == 0).then(|| id(random)),
        question: (random.below(2) == 0).then(|| Question {
            choices: (0..3).map(|_| text(random)).collect(),
            answer: Some(random.index(4)).filter(|&answer| answer < 3),
        }),
        task: text(random),
    };
    Scenario {
        start: Start::from_name(Start::NAMES[random.index(3)], up_to(random, u64::MAX)).unwrap(),
        events: Arc::new((0..random.below(8)).map(|_| event(random)).collect()),
        captions: (0..random.below(3)).map(|_| caption(random)).collect(),
        title: text(random),
        caption: text(random),
        round: up_to(random, MAX_ROUND),
        selected: (random.below(2) == 0).then(|| id(random)),
        ..scenario
    }
}

/// Placed anywhere on a screen, with ids and edges in any order, and an arbitrary state.
fn drawn(
    random: &mut Random,
    algorithm: AlgorithmSpec,
    recipe: &Recipe,
    placed: bool,
    faults: usize,
) -> Scenario {
    let mut graph = Recipe {
        seed: random.bits(),
        ..recipe.clone()
    }
    .build()
    .unwrap();
    for vertex in &mut graph.vertices {
        vertex.position =
            placed.then(|| Point::new(1920.0 * random.unit(), 1080.0 * random.unit()));
    }
    for edge in &mut graph.edges {
        random.shuffle(edge);
    }
    random.shuffle(&mut graph.edges);
    let selected = Some(graph.vertices[0].id);
    let scenario = Scenario::on_graph(algorithm, graph)
        .with_random_start(random.bits())
        .explicit()
        .unwrap();
    let run = Run::new(&scenario).unwrap();
    let fault = |_| {
        let slot = random.below(recipe.n.into()) as u32;
        let patch = draw_node(random, run.description(), run.topology(), slot);
        Event {
            round: random.below(100_000),
            action: Action::Set(run.topology().id(slot), patch),
        }
    };
    Scenario {
        events: Arc::new((0..faults).map(fault).collect()),
        round: 123_456,
        selected,
        ..scenario
    }
}
