//! Figures keep every label, and hold all that they draw.

use super::*;
use crate::engine::Run;
use crate::library::EXAMPLES;
use crate::scenario::Scenario;
use crate::scene::{Overlay, legend, positions};

fn texts(figure: &Figure) -> Vec<String> {
    let items = figure
        .panels
        .iter()
        .flat_map(|panel| &panel.layers)
        .flat_map(|layer| &layer.items);
    items
        .filter_map(|item| {
            if let Shape::Text(_, text) = &item.shape {
                Some(text.to_string())
            } else {
                None
            }
        })
        .collect()
}

/// Nodes in rows of twenty, far closer together than their labels are long.
fn labelled(labels: &[String]) -> Figure {
    let node = |(id, label): (u32, &String)| serde_json::json!({ "id": id, "label": label, "x": id % 20, "y": id / 20 });
    let nodes: Vec<_> = (1..).zip(labels).map(node).collect();
    let json = serde_json::json!({ "version": 1, "algorithm": "mis", "nodes": nodes, "edges": [] });
    let run = Run::new(&Scenario::from_json(&json.to_string()).unwrap()).unwrap();
    Figure::on_paper(&run, &positions(&run), Overlay::default())
}

#[test]
fn every_label_is_set_once_and_in_full_however_crowded() {
    for count in [3, 60, 600] {
        let labels: Vec<_> = (0..count)
            .map(|index| format!("Town {index}{}", "-on-Sea".repeat(index % 6)))
            .collect();
        let mut set: Vec<_> = texts(&labelled(&labels))
            .into_iter()
            .filter(|text| text.starts_with("Town"))
            .collect();
        let mut expected = labels.clone();
        set.sort();
        expected.sort();
        assert_eq!(set, expected);
    }
}

#[test]
fn a_label_too_long_for_a_line_is_broken_and_loses_nothing() {
    let lines: Vec<_> = texts(&labelled(&["x".repeat(450)]))
        .into_iter()
        .filter(|text| text.starts_with('x'))
        .collect();
    assert_eq!(
        lines.iter().map(String::len).collect::<Vec<_>>(),
        [200, 200, 50]
    );
}

#[test]
fn a_figure_holds_all_that_it_draws_with_little_to_spare() {
    for example in EXAMPLES {
        let run = Run::new(&example.scenario().unwrap()).unwrap();
        let mut figure = Figure::on_paper(&run, &positions(&run), Overlay::default());
        figure.add_legend(&legend(
            run.description(),
            &Theme::PAPER,
            figure.detail(),
            false,
        ));
        let drawn = figure
            .panels
            .iter()
            .map(Panel::bounds)
            .reduce(union)
            .unwrap();
        let frame = Rect {
            min: Point::default(),
            max: figure.size,
        };
        assert!(
            frame.contains(drawn.min) && frame.contains(drawn.max),
            "{}",
            figure.title
        );
        assert!(
            frame.height() < drawn.height() + 3.0 * MARGIN,
            "{}",
            figure.title
        );
    }
}

#[test]
fn a_strip_names_each_round_and_keeps_its_panels_apart() {
    let mut run = Run::new(&EXAMPLES[0].scenario().unwrap()).unwrap();
    let mut strip = Strip::new(&run, &positions(&run), 5, &Theme::PAPER, Overlay::default());
    for round in [0, 1, 2, 3, 1_000_000] {
        run.go_to(round);
        strip.push(&run);
    }
    let figure = strip.figure();
    let captions: Vec<_> = texts(&figure)
        .into_iter()
        .filter(|text| text.starts_with('γ'))
        .collect();
    assert_eq!(captions, ["γ₀", "γ₁", "γ₂", "γ₃", "γ₁₀₀₀₀₀₀ (legitimate)"]);
    let bounds: Vec<_> = figure.panels.iter().map(Panel::bounds).collect();
    assert!((0..5).all(|a| (0..a).all(|b| !bounds[a].overlaps(&bounds[b]))));
    assert!(figure.to_tikz().contains("[name prefix=round1000000-]"));
}

#[test]
fn tex_gets_characters_and_never_commands() {
    for (text, source) in [
        ("\\input{x}", "\\textbackslash{}input\\{x\\}"),
        ("50%_ a&b", "50\\%\\_ a\\&b"),
        ("^^5c", "\\textasciicircum{}\\textasciicircum{}5c"),
        ("a--b\n", "a-{}-b "),
        ("Besançon", "Besançon"),
        ("γ₁₂ → ₃", "$\\gamma_{12}$ $\\to$ $_{3}$"),
        ("東", "\\glyph{[U+6771]}{東}"),
    ] {
        assert_eq!(tex::escape(text), source);
    }
}
