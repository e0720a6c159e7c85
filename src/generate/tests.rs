//! Each family has its defining property, and each recipe its fixed network.

use std::collections::{BTreeMap, BTreeSet};

use petgraph::algo::{connected_components, dijkstra, is_bipartite_undirected};
use petgraph::graph::{NodeIndex, UnGraph};

use super::Family::*;
use super::{Family, IdOrder, Recipe, pairs};
use crate::network::{Graph, Point};

fn recipe(family: Family, n: u32, option: f64) -> Recipe {
    Recipe {
        option: Some(option),
        ..Recipe::new(family, n)
    }
}

/// The network in petgraph, after checking that it is simple.
fn simple(recipe: &Recipe) -> UnGraph<Option<Point>, ()> {
    let Graph { vertices, edges } = recipe.build().unwrap();
    let mut graph = UnGraph::default();
    let index: BTreeMap<_, _> = vertices
        .iter()
        .map(|v| (v.id, graph.add_node(v.position)))
        .collect();
    assert_eq!(index.len(), recipe.n as usize, "{recipe:?}");
    for [a, b] in edges {
        assert!(
            a != b && !graph.contains_edge(index[&a], index[&b]),
            "{recipe:?}"
        );
        graph.add_edge(index[&a], index[&b], ());
    }
    graph
}

/// Every possible small recipe of a family, with varied seeds and id orders.
fn small_recipes(family: Family) -> Vec<Recipe> {
    let options = [
        None,
        Some(0.0),
        Some(0.3),
        Some(1.0),
        Some(2.0),
        Some(3.0),
        Some(7.0),
    ];
    let recipes = (0..=40)
        .chain([64, 101, 128])
        .flat_map(|n| options.map(|option| (n, option)))
        .zip(0..);
    let recipes: Vec<_> = recipes
        .map(|((n, option), seed)| Recipe {
            family,
            n,
            option,
            seed,
            ids: IdOrder::ALL[seed as usize % 3],
        })
        .filter(|recipe| recipe.check().is_ok())
        .collect();
    assert!(recipes.len() >= 8);
    recipes
}

fn has_defining_property(recipe: &Recipe) -> bool {
    let graph = simple(recipe);
    let n = graph.node_count();
    let m = graph.edge_count();
    let option = recipe.option_or_default().unwrap_or(0.0);
    let k = option as usize;
    let degrees: Vec<_> = graph
        .node_indices()
        .map(|node| graph.neighbors(node).count())
        .collect();
    let least = *degrees.iter().min().unwrap();
    let most = *degrees.iter().max().unwrap();
    let connected = connected_components(&graph) == 1;
    let tree = connected && m == n - 1;
    let joined_exactly_if = |rule: &dyn Fn(usize, usize) -> bool| {
        pairs(recipe.n)
            .all(|[a, b]| graph.contains_edge(a.into(), b.into()) == rule(a as usize, b as usize))
    };
    let around = |a: usize, b: usize, size: usize| a.abs_diff(b).min(size - a.abs_diff(b));
    let length = |a: usize, b: usize| {
        graph[NodeIndex::new(a)]
            .unwrap()
            .distance(graph[NodeIndex::new(b)].unwrap())
    };
    match recipe.family {
        Path => tree && most <= 2,
        Ring => connected && (least, most) == (2, 2),
        Star => tree && most == n - 1,
        Complete => least == n - 1,
        CompleteBipartite => {
            connected && is_bipartite_undirected(&graph, 0.into()) && m == k * (n - k)
        }
        Grid => joined_exactly_if(&|a, b| (a / k).abs_diff(b / k) + (a % k).abs_diff(b % k) == 1),
        Torus => {
            joined_exactly_if(&|a, b| around(a / k, b / k, n / k) + around(a % k, b % k, k) == 1)
        }
        Hypercube => joined_exactly_if(&|a, b| (a ^ b).count_ones() == 1),
        BinaryTree => {
            let depth = dijkstra(&graph, 0.into(), None, |_| 1).into_values().max();
            tree && most <= 3 && degrees[0] <= 2 && depth == Some(n.ilog2())
        }
        RandomTree => tree,
        Gnp => {
            let mean = option * (n * (n - 1) / 2) as f64;
            (m as f64 - mean).abs() <= 5.0 * (mean * (1.0 - option)).sqrt()
        }
        RandomRegular => (least, most) == (k, k),
        UnitDisk => {
            let lengths = graph
                .raw_edges()
                .iter()
                .map(|e| length(e.source().index(), e.target().index()));
            let range = lengths.fold(0.0, f64::max);
            let shortfall = option - 2.0 * m as f64 / n as f64;
            joined_exactly_if(&|a, b| length(a, b) <= range) && (0.0..1.0).contains(&shortfall)
        }
        PreferentialAttachment => {
            let older =
                |node: NodeIndex| graph.neighbors(node).filter(|other| *other < node).count();
            connected
                && graph
                    .node_indices()
                    .all(|node| older(node) == k.min(node.index()))
        }
    }
}

#[test]
fn every_graph_is_simple_and_has_its_defining_property() {
    for recipe in Family::ALL.into_iter().flat_map(small_recipes) {
        assert!(has_defining_property(&recipe), "{recipe:?}");
    }
}

#[test]
fn a_regular_graph_is_found_for_every_feasible_degree() {
    for (n, degree) in (1..=24)
        .chain([101])
        .flat_map(|n| (0..n).map(move |degree| (n, degree)))
        .chain([(3000, 12)])
    {
        for seed in 0..if n < 10 { 50 } else { 1 } {
            let recipe = Recipe {
                seed,
                ..recipe(RandomRegular, n, degree.into())
            };
            assert_eq!(recipe.check().is_ok(), n * degree % 2 == 0);
            assert!(
                recipe.check().is_err() || has_defining_property(&recipe),
                "{recipe:?}"
            );
        }
    }
}

#[test]
fn a_quarter_of_random_trees_on_four_nodes_are_stars() {
    // Of Cayley's 16 labeled trees, 4 are stars.
    let is_star = |seed| {
        let graph = simple(&Recipe {
            seed,
            ..Recipe::new(RandomTree, 4)
        });
        graph
            .node_indices()
            .any(|node| graph.neighbors(node).count() == 3)
    };
    assert!((900..1100).contains(&(0..4000).filter(|&seed| is_star(seed)).count()));
}

#[test]
fn preferential_attachment_grows_hubs() {
    // Uniform attachment would give a largest degree near 25.
    let graph = simple(&Recipe::new(PreferentialAttachment, 5000));
    assert!(
        graph
            .node_indices()
            .any(|node| graph.neighbors(node).count() > 80)
    );
}

#[test]
fn natural_layouts_keep_nodes_apart() {
    for recipe in Family::ALL.into_iter().flat_map(small_recipes) {
        let points: Vec<_> = recipe
            .build()
            .unwrap()
            .vertices
            .iter()
            .filter_map(|v| v.position)
            .collect();
        let natural = !matches!(recipe.family, Gnp | RandomRegular | PreferentialAttachment);
        assert_eq!(points.len() as u32, if natural { recipe.n } else { 0 });
        for [a, b] in pairs(points.len() as u32) {
            assert!(
                points[a as usize].distance(points[b as usize]) >= 85.0,
                "{recipe:?}"
            );
        }
    }
}

#[test]
fn the_id_order_changes_only_the_ids() {
    for family in Family::ALL {
        let recipes = IdOrder::ALL.map(|ids| Recipe {
            ids,
            ..Recipe::new(family, 32)
        });
        let shapes = recipes
            .each_ref()
            .map(|recipe| format!("{:?}", simple(recipe)));
        assert!(shapes[0] == shapes[1] && shapes[0] == shapes[2]);
        let [ascending, shuffled, sparse] = recipes.map(|recipe| {
            recipe
                .build()
                .unwrap()
                .vertices
                .iter()
                .map(|v| v.id)
                .collect::<Vec<_>>()
        });
        assert_eq!(ascending, Vec::from_iter(1..=32));
        assert!(!shuffled.is_sorted() && !sparse.is_sorted());
        assert_eq!(
            BTreeSet::from_iter(shuffled),
            BTreeSet::from_iter(ascending)
        );
        assert!(
            sparse.iter().all(|id| (1..=320).contains(id)) && sparse.iter().any(|&id| id > 300)
        );
    }
}

#[test]
fn the_seed_changes_exactly_the_random_families() {
    for family in Family::ALL {
        let build = |seed| {
            Recipe {
                seed,
                ..Recipe::new(family, 32)
            }
            .build()
            .unwrap()
        };
        assert_eq!(
            build(1) != build(2),
            matches!(
                family.name(),
                "random-tree" | "gnp" | "random-regular" | "unit-disk" | "preferential-attachment"
            )
        );
    }
}

#[test]
fn an_impossible_request_says_why_and_what_is_possible() {
    for (recipe, cause, remedy) in [
        (recipe(RandomRegular, 7, 3.0), "n·d is odd", "n is 6"),
        (recipe(RandomRegular, 4, 20.0), "20 neighbors", "n is 21"),
        (
            recipe(RandomRegular, 1_000_000, 40.0),
            "limit of 10000000",
            "n is 500000",
        ),
        (
            recipe(RandomRegular, 10, 2.5),
            "degree is 2.5",
            "whole number from 0 to 1000000",
        ),
        (recipe(Gnp, 10, f64::NAN), "p is NaN", "from 0 to 1"),
        (recipe(Torus, 58, 10.0), "10 columns", "n is 60"),
        (
            recipe(CompleteBipartite, 5, 5.0),
            "none for the right",
            "n is 6",
        ),
        (recipe(Ring, 5, 1.0), "ring", "no option"),
        (Recipe::new(Ring, 2), "at least 3", "n is 3"),
        (Recipe::new(Hypercube, 100), "power of two", "n is 128"),
        (Recipe::new(Complete, 5000), "12497500 edges", "n is 4472"),
        (
            Recipe::new(Path, u32::MAX),
            "from 1 to 1000000",
            "n is 1000000",
        ),
    ] {
        let message = recipe.build().unwrap_err().to_string();
        assert!(
            message.contains(cause) && message.ends_with(remedy),
            "{message}"
        );
    }
}

#[test]
fn the_nearest_size_is_possible_and_a_possible_size_is_kept() {
    for family in Family::ALL {
        for n in (0..70).chain([6325, 999_983, 1_000_001, u32::MAX]) {
            let nearest = family.nearest_size(n);
            assert_eq!(Recipe::new(family, nearest).check(), Ok(()));
            assert_eq!(
                nearest == n,
                Recipe::new(family, n).check().is_ok(),
                "{family:?} {n}"
            );
        }
    }
}

#[test]
fn names_read_back_and_a_wrong_one_lists_the_choices() {
    assert_eq!(
        Family::ALL.map(|family| Family::from_name(family.name()).unwrap()),
        Family::ALL
    );
    assert_eq!(
        IdOrder::ALL.map(|order| IdOrder::from_name(order.name()).unwrap()),
        IdOrder::ALL
    );
    assert!(
        Family::from_name("cycle")
            .unwrap_err()
            .to_string()
            .contains("path, ring, star")
    );
}

/// Stored links depend on these. A mismatch is a bug in the generator, never in the checksum.
#[test]
fn recipes_give_the_same_networks_for_ever() {
    let checksum = |family: Family| {
        let mut hasher = flate2::Crc::new();
        let large = Recipe {
            seed: u64::MAX,
            ..Recipe::new(family, 1024)
        };
        for recipe in small_recipes(family).into_iter().chain([large]) {
            let Graph { vertices, edges } = recipe.build().unwrap();
            for vertex in vertices {
                let Point { x, y } = vertex.position.unwrap_or_default();
                for number in &[vertex.id.into(), x, y] {
                    hasher.update(&number.to_le_bytes());
                }
            }
            for end in edges.as_flattened() {
                hasher.update(&end.to_le_bytes());
            }
        }
        (family.name(), hasher.sum())
    };
    let frozen = [
        ("path", 330079998),
        ("ring", 604652404),
        ("star", 975844193),
        ("complete", 1204415592),
        ("complete-bipartite", 4088898499),
        ("grid", 3798023606),
        ("torus", 2476682620),
        ("hypercube", 516467212),
        ("binary-tree", 2630977213),
        ("random-tree", 3872398475),
        ("gnp", 1005206033),
        ("random-regular", 3567923102),
        ("unit-disk", 940470199),
        ("preferential-attachment", 3725303628),
    ];
    assert_eq!(Family::ALL.map(checksum), frozen);
}
