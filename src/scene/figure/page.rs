//! Figures that only the page exports: the charts, and a frame of an animation.

use super::{Figure, Panel};
use crate::network::Point;
use crate::numbers::grouped;
use crate::scene::{Anchor, Chart, Picture, Rect, Scene, Shape, Style};

impl Figure {
    /// The chart with its cursor.
    pub fn chart(chart: &Chart) -> Self {
        let axis = chart.axis();
        let mut scene = chart.scene(&axis);
        scene.merge(chart.cursor(&axis));
        let panel = Panel::of(&scene);
        let frame = panel.around_texts(Rect::around([Point::default(), chart.size()]));
        let title = &chart.run.scenario().title;
        Self::framed(vec![panel], frame.grown(4.0), chart.theme, title)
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
