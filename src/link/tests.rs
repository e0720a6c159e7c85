use std::collections::BTreeMap;
use std::sync::Arc;

use super::*;
use crate::algorithms::CATALOG;
use crate::engine::Run;
use crate::generate::{Family, IdOrder, Recipe};
use crate::library::EXAMPLES;
use crate::limits::{MAX_COORDINATE, MAX_EDGES, MAX_ID, MAX_NODES, MAX_ROUND};
use crate::network::{Graph, Point, Vertex};
use crate::random::Random;
use crate::scenario::{Action, Caption, Event, Network, Patch, Question, Start, draw_node};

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

fn reopened(scenario: &Scenario) -> Scenario {
    match decode(&link(scenario)).unwrap() {
        Target::Run(scenario) => scenario,
        other => panic!("{other:?}"),
    }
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

fn refusal(text: &str) -> String {
    decode(text).unwrap_err().to_string()
}

/// Small numbers as often as huge ones.
fn up_to(random: &mut Random, most: u64) -> u64 {
    (random.bits() >> random.below(64)).min(most)
}

/// Within the file's limits, but not always a possible run: ids may name no node.
fn any_scenario(random: &mut Random) -> Scenario {
    let algorithm = CATALOG[random.index(CATALOG.len())];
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
        for index in 0..algorithm.schema().len() {
            if random.below(2) == 0 {
                patch = patch.with(index, up_to(random, u64::MAX));
            }
        }
        patch
    };
    let family = Family::ALL[random.index(Family::ALL.len())];
    let mut recipe = Recipe::new(family, family.nearest_size(1 + random.below(30) as u32));
    recipe.option = recipe.option_or_default().filter(|_| random.below(2) == 0);
    recipe.seed = up_to(random, u64::MAX);
    recipe.ids = IdOrder::ALL[random.index(3)];
    let mut scenario = Scenario::on(algorithm, Network::Recipe(recipe.clone()));
    if random.below(4) > 0 {
        let mut graph = recipe.build().unwrap();
        for it in &mut graph.vertices {
            *it = vertex(random, it.id);
        }
        random.shuffle(&mut graph.edges);
        scenario.set_initial(
            graph
                .vertices
                .iter()
                .map(|it| (it.id, patch(random)))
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
            answer: random.index(3),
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

#[test]
fn every_field_comes_back_from_letters_and_digits() {
    let random = &mut Random::new(1);
    for _ in 0..1000 {
        let scenario = any_scenario(random);
        assert!(
            link(&scenario)[1..]
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric())
        );
        assert_eq!(reopened(&scenario), sorted(scenario));
    }
    for example in EXAMPLES {
        let scenario = example.scenario().unwrap();
        assert_eq!(reopened(&scenario), sorted(scenario), "{}", example.name);
    }
}

#[test]
fn every_kind_of_target_comes_back() {
    let random = &mut Random::new(2);
    let mut targets = vec![
        Target::Example("simple-bfs-tree".into()),
        Target::Lesson("primes.3".into()),
        Target::Sweep("ring n=8..64; Δ & more".into()),
    ];
    for _ in 0..50 {
        let first = sorted(any_scenario(random));
        let second = sorted(any_scenario(random));
        let twin = Scenario {
            round: 7,
            ..first.clone()
        };
        targets.extend(
            [second, twin].map(|second| Target::Compare(Box::new([first.clone(), second]))),
        );
    }
    for target in targets {
        assert!(looks_like_link(&encode(&target)));
        assert_eq!(decode(&encode(&target)).unwrap(), target);
    }
    assert_eq!(encode(&Target::Example("mis".into())), "#example=mis");
}

#[test]
fn no_two_algorithms_share_a_code() {
    for (index, entry) in CATALOG.iter().enumerate() {
        assert!(
            CATALOG[..index]
                .iter()
                .all(|other| algorithm_code(other) != algorithm_code(entry))
        );
    }
}

fn reopened_path(points: &[Point]) -> Vec<Point> {
    let mut graph = Recipe::new(Family::Path, points.len() as u32)
        .build()
        .unwrap();
    for (vertex, &point) in graph.vertices.iter_mut().zip(points) {
        vertex.position = Some(point);
    }
    let graph = reopened(&Scenario::on_graph(CATALOG[0], graph))
        .graph()
        .unwrap();
    graph
        .vertices
        .iter()
        .map(|vertex| vertex.position.unwrap())
        .collect()
}

#[test]
fn positions_look_the_same_whatever_their_units() {
    let random = &mut Random::new(3);
    for (scale, offset) in [
        (1e-9, 0.0),
        (1e-3, 48.85),
        (1.0, 0.0),
        (900.0, -450.0),
        (1e5, 9e11),
        (1e12, 0.0),
    ] {
        let mut points: Vec<_> = (0..20)
            .map(|_| Point::new(random.unit(), random.unit()) * scale)
            .collect();
        for point in &mut points {
            point.x += offset;
        }
        for (before, after) in points.iter().zip(reopened_path(&points)) {
            assert!(
                before.distance(after) < scale / 2000.0,
                "{before:?} became {after:?}"
            );
        }
    }
    let extremes = [
        Point::new(MAX_COORDINATE, -MAX_COORDINATE),
        Point::new(-MAX_COORDINATE, 0.0),
    ];
    for points in [
        &extremes[..],
        &extremes[..1],
        &[Point::default(); 2],
        &[Point::new(0.25, -999_999.0)],
    ] {
        let far = points
            .iter()
            .zip(reopened_path(points))
            .any(|(before, after)| before.distance(after) > 0.5);
        assert!(!far, "{points:?}");
    }
}

#[test]
fn a_dense_cluster_keeps_its_shape_beside_a_distant_node() {
    let points = [
        Point::new(0.0123, 0.0),
        Point::new(0.0234, 0.0071),
        Point::new(1234.5678, 99.0),
    ];
    let after = reopened_path(&points);
    assert!((after[0].distance(after[1]) / points[0].distance(points[1]) - 1.0).abs() < 0.05);
}

/// Placed anywhere on a screen, with ids and edges in any order, and an arbitrary state.
fn drawn(
    random: &mut Random,
    algorithm: Entry,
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

#[test]
fn links_are_short_for_every_algorithm() {
    let random = &mut Random::new(4);
    let recipe = |family, n, option| Recipe {
        option,
        ids: IdOrder::Sparse,
        ..Recipe::new(family, n)
    };
    let cases = [
        (recipe(Family::RandomRegular, 12, Some(4.0)), true, 3, 300),
        (recipe(Family::Gnp, 12, Some(0.5)), true, 3, 300),
        (recipe(Family::Complete, 12, None), true, 3, 300),
        (recipe(Family::Gnp, 12, Some(0.5)), false, 0, 300),
        (recipe(Family::Complete, 12, None), false, 0, 300),
        (recipe(Family::RandomRegular, 100, Some(4.0)), true, 3, 2000),
    ];
    for (recipe, placed, faults, most) in cases {
        let length = |&algorithm| link(&drawn(random, algorithm, &recipe, placed, faults)).len();
        let longest = CATALOG
            .iter()
            .cycle()
            .take(5 * CATALOG.len())
            .map(length)
            .max()
            .unwrap();
        println!(
            "{} {}, placed {placed}: {longest}",
            recipe.family.name(),
            recipe.n
        );
        assert!(longest <= most, "{longest} characters for {recipe:?}");
    }
}

#[test]
fn a_recipe_of_any_size_is_under_a_hundred_characters() {
    for family in Family::ALL {
        let mut recipe = Recipe::new(family, family.nearest_size(MAX_NODES as u32));
        recipe.option = recipe.option_or_default();
        recipe.seed = u64::MAX;
        recipe.ids = IdOrder::Sparse;
        let scenario =
            Scenario::on(CATALOG[0], Network::Recipe(recipe)).with_random_start(u64::MAX);
        let scenario = Scenario {
            round: MAX_ROUND,
            selected: Some(MAX_ID),
            ..scenario
        };
        assert!(link(&scenario).len() < 100, "{}", link(&scenario));
        assert_eq!(reopened(&scenario), scenario);
    }
}

#[test]
fn a_large_network_comes_back() {
    let graph = Recipe::new(Family::Grid, 40_000).build().unwrap();
    let scenario = Scenario::on_graph(CATALOG[0], graph)
        .with_random_start(1)
        .explicit()
        .unwrap();
    assert!(reopened(&scenario) == sorted(scenario));
}

#[test]
fn what_mail_programs_add_does_no_harm() {
    let run = Target::Run(sorted(EXAMPLES[0].scenario().unwrap()));
    for target in [
        run,
        Target::Example("simple-bfs-tree".into()),
        Target::Lesson("primes.3".into()),
    ] {
        let url = format!("https://example.org/cicada/?a=1{}", encode(&target));
        let wrapped = |width, joint: &str| {
            url.as_bytes()
                .chunks(width)
                .map(|line| str::from_utf8(line).unwrap())
                .collect::<Vec<_>>()
                .join(joint)
        };
        let escaped = url.replace('#', "%23").replace('=', "%3D");
        let mut forms = vec![
            format!("{url}."),
            format!("({url}),"),
            format!("<{url}>"),
            format!("“{url}”!"),
            format!("[run #1]({url})"),
            format!("  {url}\r\n\r\nRegards, Ada"),
            format!("> {}", wrapped(20, "\n> > ")),
            wrapped(30, "%0D%0A"),
            format!(
                "https://example.org/?url={}&data=05",
                escaped.replace('%', "%25")
            ),
            escaped,
        ];
        forms.extend((8..45).map(|width| wrapped(width, " \r\n  ")));
        for form in forms {
            assert_eq!(decode(&form).as_ref(), Ok(&target), "{form}");
            assert!(looks_like_link(&form) || form.starts_with('['), "{form}");
        }
    }
}

#[test]
fn files_do_not_look_like_links() {
    let files = [
        "",
        "#v1 v2\n1 2",
        "# from https://example.org/#v1rabc\n1 2",
        "#vertices\n1 2",
        "http://a.org/x#me http://b.org/y#you\n",
        "{\"title\":\"https://example.org/#example=mis\"}",
    ];
    for file in files {
        assert!(!looks_like_link(file), "{file}");
    }
}

#[test]
fn a_link_cut_anywhere_says_that_it_is_cut() {
    let whole = link(&EXAMPLES[0].scenario().unwrap());
    for length in 1..whole.len() {
        assert!(refusal(&whole[..length]).contains("cut short"), "{length}");
    }
    assert!(refusal("#example=").contains("cut short"));
}

#[test]
fn a_link_with_any_character_changed_says_that_it_is_damaged() {
    let whole = link(&EXAMPLES[0].scenario().unwrap());
    for at in 3..whole.len() {
        for other in ["0", "7", "K", "z"]
            .into_iter()
            .filter(|&other| other != &whole[at..=at])
        {
            let message = refusal(&[&whole[..at], other, &whole[at + 1..]].concat());
            assert!(message.contains("damaged"), "{other} at {at}: {message}");
        }
    }
}

/// A link with a true checksum, which holds a scenario's fields up to its network and then `rest`.
fn forged(code: u64, rest: impl Fn(&mut Writer)) -> String {
    let mut out = Writer::default();
    out.bits(code, ALGORITHM_BITS);
    for _ in &PINS {
        out.optional(None);
    }
    out.small(0);
    for _ in 0..2 {
        out.number(0);
    }
    for _ in 0..3 {
        out.flag(false);
    }
    out.small(0);
    rest(&mut out);
    frame::seal(b'r', &out.finish())
}

#[test]
fn a_link_from_a_later_release_says_so() {
    let later = link(&EXAMPLES[0].scenario().unwrap()).replacen("#v1", "#v2", 1);
    for link in [
        later,
        forged(0, |_| {}),
        frame::seal(b'x', &Writer::default().finish()),
    ] {
        assert!(refusal(&link).contains("newer version"), "{link}");
    }
}

#[test]
fn claims_past_the_limits_or_past_the_data_are_refused() {
    let code = algorithm_code(&CATALOG[0]);
    let nodes = |count| forged(code, |out| out.number(count));
    assert!(refusal(&nodes(u64::MAX)).contains("too large"));
    assert!(
        refusal(&nodes(MAX_NODES as u64 + 1)).contains("1000001 nodes, past the limit of 1000000")
    );
    assert!(refusal(&nodes(MAX_NODES as u64)).contains("damaged"));
    let edges = forged(code, |out| {
        out.number(0);
        out.flag(false);
        out.number(MAX_EDGES as u64 + 1);
    });
    assert!(refusal(&edges).contains("10000001 edges"));

    // A stream that states its size truly, and one that inflates past what it states.
    let zeros = miniz_oxide::deflate::compress_to_vec(&vec![0; 1 << 20], 6);
    for (stated, expected) in [(1u64 << 40, "too large"), (100, "damaged")] {
        let mut head = Writer::default();
        head.number(stated);
        head.optional(Some(zeros.len() as u64));
        head.number(0);
        head.optional(None);
        let head = head.finish();
        let head = Reader::unpack(&head)
            .map(|mut bits| Vec::from_iter(std::iter::from_fn(|| bits.bits(8).ok())));
        let payload: Vec<u8> = head
            .unwrap()
            .into_iter()
            .map(|byte| byte as u8)
            .chain(zeros.clone())
            .collect();
        assert!(refusal(&frame::seal(b'r', &payload)).contains(expected));
    }
}

#[test]
fn no_payload_panics_the_decoder_or_the_engine() {
    let random = &mut Random::new(5);
    let mut seeds: Vec<_> = (0..20).map(|_| any_scenario(random)).collect();
    let small = Recipe::new(Family::Gnp, 6);
    seeds.extend(
        CATALOG
            .iter()
            .map(|&algorithm| drawn(random, algorithm, &small, true, 2)),
    );
    seeds.push(Scenario::on_graph(CATALOG[0], Graph::default()));
    let payloads: Vec<_> = seeds
        .iter()
        .map(|it| frame::unseal(&link(it).as_bytes()[2..]).unwrap().1)
        .collect();
    let mut runs = 0;
    for _ in 0..20_000 {
        let mut payload = payloads[random.index(payloads.len())].clone();
        for _ in 0..=random.below(3) {
            let at = random.index(payload.len());
            payload[at] ^= if random.below(2) == 0 {
                1 << random.below(8)
            } else {
                random.bits() as u8
            };
        }
        if random.below(20) == 0 {
            payload.truncate(random.index(payload.len()));
        }
        let Ok(Target::Run(scenario)) = decode(&frame::seal(b"rrrrcs"[random.index(6)], &payload))
        else {
            continue;
        };
        // Huge parameters are allowed, but slow.
        let is_small = scenario.pins.iter().all(|(_, value)| value < 10_000)
            && scenario
                .graph()
                .unwrap()
                .vertices
                .iter()
                .all(|vertex| vertex.id < 10_000);
        if is_small && let Ok(mut run) = Run::new(&scenario) {
            run.pursue(crate::Goal::End, 1000);
            Scenario::from_json(&scenario.to_json()).unwrap();
            runs += 1;
        }
    }
    assert!(runs > 500, "only {runs} forged links reached the engine");
}

#[test]
fn no_text_panics_the_decoder() {
    let random = &mut Random::new(6);
    let pieces = [
        "#", "v", "1", "#v1r", "z", "0", "%", "%23", "%ff", "\n", ">", "é", "example=", "://", ".",
    ];
    for _ in 0..20_000 {
        let text: String = (0..random.below(14))
            .map(|_| pieces[random.index(pieces.len())])
            .collect();
        looks_like_link(&text);
        assert!(
            matches!(decode(&text), Err(_) | Ok(Target::Example(_))),
            "{text}"
        );
    }
}
