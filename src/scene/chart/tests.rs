//! The chart's words stay inside it, and clear of each other.

use serde_json::json;

use super::*;
use crate::scenario::Scenario;
use crate::scene::text::boxes_of_texts;

fn recorded(run: &Run, rows: usize, to: u64) -> ChartData {
    let slots: Vec<Slot> = run.topology().nodes().take(rows).collect();
    let mut chart_data = ChartData::new(run, &slots, 0, to);
    chart_data.work(&mut run.fork(), u64::MAX);
    chart_data
}

fn assert_legible(chart: &Chart) {
    let axis = chart.axis();
    let mut scene = chart.scene(&axis);
    scene.merge(chart.cursor(&axis));
    let options = chart.options;
    let frame = Rect::new(0.0, 0.0, options.size.x, options.size.y);
    let texts = boxes_of_texts(&scene);
    for (index, (text, place)) in texts.iter().enumerate() {
        let is_inside = frame.contains(place.min) && frame.contains(place.max);
        assert!(is_inside, "{text:?} is cut off: {options:?}");
        let covered = texts[..index].iter().find(|it| it.1.overlaps(place));
        assert_eq!(covered, None, "{text:?} covers another: {options:?}");
    }
}

#[test]
fn labels_neither_collide_nor_are_cut_off() {
    for (nodes, to) in [(10, 40), (10, 1_000_000_000_000), (1_000, 2_000_000)] {
        let recipe = json!({"generator": "grid", "n": nodes});
        let file = json!({"version": 1, "algorithm": "coloring", "recipe": recipe});
        let run = Run::new(&Scenario::from_json(&file.to_string()).unwrap()).unwrap();
        for height in [80.0, 110.0, 127.0, 198.0, 250.0] {
            let chart_data = recorded(&run, Chart::capacity(height, 0), to);
            for width in (320..1_300).step_by(20) {
                for view in [ChartView::Rows, ChartView::Convergence] {
                    for selected in [None, Some(1)] {
                        let options = ChartOptions {
                            size: Point::new(width.into(), height),
                            view,
                            selected,
                            hides_future: false,
                        };
                        assert_legible(&Chart::new(&run, &chart_data, &Theme::LIGHT, options));
                    }
                }
            }
        }
    }
}
