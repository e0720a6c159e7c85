//! Maps, against the naive checker, whose every step is a run of the engine.

use std::collections::{BTreeMap, BTreeSet};

use super::{naive, naive_programs};
use crate::engine::Run;
use crate::lab::survey::{Configuration, Map, Measure, Shading, readings};
use crate::lab::testing::{mapped, mapped_within, path};
use crate::random::Random;
use crate::scenario::{MapView, Scenario};

fn viewed(scenario: &Scenario, view: MapView) -> Scenario {
    Scenario {
        map: Some(view),
        ..scenario.clone()
    }
}

fn counts(map: &Map) -> (Vec<u64>, u64) {
    (
        map.rows.iter().map(|it| it.count).collect(),
        map.trapped.count,
    )
}

/// Tells whether there is a map.
fn assert_agrees(scenario: &Scenario) -> bool {
    let (Some(all), map) = (
        naive::configurations(scenario),
        mapped_within(scenario, 5_000),
    ) else {
        assert!(
            mapped_within(scenario, 5_000).is_err(),
            "{}",
            scenario.to_json()
        );
        return false;
    };
    let (map, mut run) = (map.unwrap(), Run::new(scenario).unwrap());
    let dots: BTreeMap<_, _> = map
        .dots
        .iter()
        .enumerate()
        .map(|(index, it)| (&it.configuration, index))
        .collect();
    let dot_of = |start: Vec<_>| {
        run.restart_with(&start);
        dots[&Configuration::of(&run)]
    };
    let dots: Vec<usize> = naive::starts(&Run::new(scenario).unwrap())
        .map(dot_of)
        .collect();
    assert_eq!(
        (dots.len(), map.total().count as usize),
        (map.dots.len(), map.dots.len())
    );
    let heights = match map.measure {
        Measure::AsyncRounds => naive::rounds_to_legitimacy(&all, scenario),
        _ => naive::worst_costs(&all, |it| it.is_legitimate, |_| 1),
    };
    for ((here, &dot), height) in all.iter().zip(&dots).zip(heights) {
        let dot = &map.dots[dot];
        assert_eq!(
            dot.row.map(|it| it as u64),
            height,
            "{}",
            scenario.to_json()
        );
        assert_eq!(
            dot.is_deadlock,
            here.enabled.is_empty() && !here.is_legitimate,
            "{}",
            scenario.to_json()
        );
        let targets: BTreeSet<usize> = here.steps.iter().map(|it| dots[it.1]).collect();
        assert_eq!(
            targets,
            dot.arrows.iter().map(|it| it.to).collect(),
            "{}",
            scenario.to_json()
        );
        for arrow in &dot.arrows {
            let movers = crate::lab::verify::space::members(arrow.movers)
                .map(|it| it as u32)
                .collect();
            assert!(
                here.steps
                    .iter()
                    .any(|it| it.0 == movers && dots[it.1] == arrow.to)
            );
        }
    }
    for pair in map.worst_path.windows(2) {
        assert!(map.dots[pair[0]].arrows.iter().any(|it| it.to == pair[1]));
    }
    if map.measure != Measure::AsyncRounds && map.rows[0].count > 0 {
        assert_eq!(map.worst_path.len(), map.rows.len());
    }

    // A profile is counted in another way, and its places are found in yet another.
    assert_eq!(
        counts(&mapped_within(scenario, 0).unwrap()),
        counts(&map),
        "{}",
        scenario.to_json()
    );
    let some: Vec<_> = map.dots.iter().step_by(7).collect();
    let configurations: Vec<_> = some.iter().map(|it| it.configuration.clone()).collect();
    for (dot, reading) in some
        .iter()
        .zip(readings(scenario, map.measure, &configurations).unwrap())
    {
        assert_eq!(
            map.row_of(&reading.unwrap()),
            dot.row,
            "{}",
            scenario.to_json()
        );
    }
    true
}

#[test]
fn the_map_of_a_random_program_has_the_engines_steps_and_the_heights_of_the_definition() {
    let random = &mut Random::new(1);
    for has_clocks in [false, true] {
        let scenarios =
            std::iter::repeat_with(|| naive_programs::scenario(random, has_clocks)).flatten();
        let mapped = scenarios.take(300).filter(assert_agrees).count();
        assert!((100..300).contains(&mapped), "{mapped}");
    }
}

#[test]
fn a_merged_dot_is_as_high_as_the_highest_that_it_stands_for() {
    let scenario = path("coloring", &[1, 2], None);
    let (whole, merged) = (
        mapped(&scenario),
        viewed(
            &scenario,
            MapView {
                merge_clocks: true,
                ..MapView::default()
            },
        ),
    );
    // With room for all configurations they are searched, and otherwise their runs are followed.
    for most_dots in [5_000, 10] {
        let map = mapped_within(&merged, most_dots).unwrap();
        assert_eq!((map.dots.len(), map.is_merged), (4, Some(true)));
        for dot in &map.dots {
            let alike = || {
                whole.dots.iter().filter(|it| {
                    it.configuration.without_clocks() == dot.configuration.without_clocks()
                })
            };
            assert_eq!(dot.row, alike().map(|it| it.row).max().unwrap());
            assert_eq!(
                dot.row,
                alike()
                    .find(|it| it.configuration == dot.configuration)
                    .unwrap()
                    .row
            );
        }
        let rows = |dot: &usize| map.dots[*dot].row;
        assert_eq!(
            map.worst_path.first().and_then(rows),
            Some(whole.rows.len() - 1)
        );
        assert_eq!(map.worst_path.last().and_then(rows), Some(0));
    }
}

const RISE: &str = "var x: 0..2\nrule Rise: x < 2 -> x := x + 1\npotential: x = 0, 2 - x\n";

#[test]
fn a_shade_counts_where_its_condition_holds_everywhere_and_tells_whether_that_is_closed() {
    let scenario = Scenario::from_program(RISE, &[[1, 2]]).unwrap();
    for (condition, count, shading) in [
        ("x > 0", 4, Shading::Closed),
        ("x < 2", 4, Shading::Open),
        ("total(x) >= n + 1", 3, Shading::Closed),
    ] {
        let shaded = viewed(
            &scenario,
            MapView {
                shade: condition.into(),
                ..MapView::default()
            },
        );
        let map = mapped(&shaded);
        assert_eq!(
            (map.total().shaded, map.shading.clone()),
            (count, Some(shading)),
            "{condition}"
        );
        assert_eq!(
            map.dots.iter().filter(|it| it.is_shaded).count() as u64,
            count
        );
        let words = map.shading_in_words(condition).unwrap();
        assert!(
            words.contains(&format!("in {count} configurations")),
            "{words}"
        );
        assert_eq!(
            words.contains("not closed"),
            map.shading == Some(Shading::Open)
        );
    }
    for (condition, words) in [
        ("y > 0", "`y`"),
        ("next(x) > 0", "`next`"),
        ("x\nrule A: x := 0", ""),
    ] {
        let map = mapped(&viewed(
            &scenario,
            MapView {
                shade: condition.into(),
                ..MapView::default()
            },
        ));
        assert!(
            matches!(&map.shading, Some(Shading::Refused(reason)) if reason.contains(words)),
            "{:?}",
            map.shading
        );
        assert_eq!(map.dots.len(), 9);
    }
}

#[test]
fn a_built_in_algorithm_is_shaded_in_the_words_of_its_twin_with_or_without_dots() {
    let view = MapView {
        shade: "not conflict".into(),
        ..MapView::default()
    };
    for most_dots in [5_000, 0] {
        let map = mapped_within(
            &viewed(&path("coloring", &[1, 2], None), view.clone()),
            most_dots,
        )
        .unwrap();
        assert_eq!((map.total().shaded, map.rows[0].shaded), (128, 128));
        assert_eq!(map.shading, Some(Shading::Closed));
    }
}

#[test]
fn rows_by_potential_go_from_the_smallest_list_of_sums_to_the_largest() {
    let scenario = Scenario::from_program(RISE, &[[1, 2]]).unwrap();
    let map = mapped(&viewed(
        &scenario,
        MapView {
            by_potential: true,
            ..MapView::default()
        },
    ));
    assert_eq!(
        map.potentials.clone().unwrap(),
        [[0, 1], [0, 2], [1, 2], [1, 3], [2, 4]]
    );
    assert_eq!(counts(&map), (vec![1, 2, 1, 2, 2, 1], 0));
    assert_eq!(map.dots[0].row, Some(5));
}
