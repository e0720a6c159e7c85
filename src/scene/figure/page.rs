//! Figures that only the page exports: the wake chart, and a frame of a film.

use super::{Figure, Panel};
use crate::network::Point;
use crate::numbers::grouped;
use crate::scene::{Anchor, Chart, Picture, Rect, Scene, Shape, Style, TimeAxis};

impl Figure {
    /// The wake chart with its cursor; see [`Chart::cursor`].
    pub fn chart(chart: &Chart, axis: &TimeAxis, hide_future: bool) -> Self {
        let mut scene = chart.scene(axis);
        scene.merge(chart.cursor(axis, hide_future));
        let frame = Rect {
            min: Point::default(),
            max: chart.size,
        };
        Self::framed(
            vec![Panel::of(&scene)],
            frame.grown(4.0),
            chart.theme,
            &chart.run.scenario().title,
        )
    }

    /// The picture's whole frame, under a line that tells the round and whether it is legitimate.
    pub fn still(picture: &Picture) -> Self {
        let run = picture.run;
        let theme = picture.theme;
        let mut frame = picture.frame;
        frame.min.y -= 44.0;
        let mut head = Scene::default();
        let y = frame.min.y + 27.0;
        let (verdict, color) = if run.is_legitimate() {
            ("Legitimate", theme.good)
        } else {
            ("Not legitimate", theme.wrong)
        };
        let mut write = |color, anchor, x, text: &str| {
            let style = Style::text("heading", color, 22.0).bold().anchored(anchor);
            head.add(0, style, Shape::text(Point::new(x, y), text));
        };
        write(
            theme.ink,
            Anchor::Start,
            frame.min.x + 20.0,
            &format!("{} {}", run.unit().title(), grouped(run.round())),
        );
        write(color, Anchor::End, frame.max.x - 20.0, verdict);
        Self::framed(
            vec![Panel::round(picture, false), Panel::of(&head)],
            frame,
            theme,
            "",
        )
    }
}
