//! Whatever goes into a link comes back, and the link is short.

use super::{any_scenario, drawn, link, sorted};
use crate::algorithms::CATALOG;
use crate::generate::{Family, IdOrder, Recipe};
use crate::library::EXAMPLES;
use crate::limits::{MAX_COORDINATE, MAX_ID, MAX_NODES, MAX_ROUND};
use crate::link::{Target, algorithm_code, decode, encode, looks_like_link};
use crate::network::Point;
use crate::random::Random;
use crate::scenario::{Network, Scenario};

fn reopened(scenario: &Scenario) -> Scenario {
    match decode(&link(scenario)).unwrap() {
        Target::Run(scenario) => scenario,
        other => panic!("{other:?}"),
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
    for (index, spec) in CATALOG.iter().enumerate() {
        assert!(
            CATALOG[..index]
                .iter()
                .all(|other| algorithm_code(other.algorithm, other.base)
                    != algorithm_code(spec.algorithm, spec.base))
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
    let graph = reopened(&Scenario::on_graph(CATALOG[0].clone(), graph))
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
        let length = |algorithm: &crate::algorithms::AlgorithmSpec| {
            link(&drawn(random, algorithm.clone(), &recipe, placed, faults)).len()
        };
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
            Scenario::on(CATALOG[0].clone(), Network::Recipe(recipe)).with_random_start(u64::MAX);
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
    let scenario = Scenario::on_graph(CATALOG[0].clone(), graph)
        .with_random_start(1)
        .explicit()
        .unwrap();
    assert!(reopened(&scenario) == sorted(scenario));
}
