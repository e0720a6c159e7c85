//! A map that has too many configurations for dots: a bar for each row, as long as that has members.

use super::MapPicture;
use super::layout::{FONT_SIZE, HEADING};
use super::picture::depth;
use crate::lab::survey::Row;
use crate::network::Point;
use crate::numbers::grouped;
use crate::scene::{Anchor, Rect, Scene, Shape, Style, text_width};

/// The height of the legitimate and of the trapped bar's ground.
const GROUND: f64 = 22.0 + HEADING;
/// Rows that would be thinner than this share a bar.
const THINNEST: f64 = 3.0;
const THICKEST: f64 = 34.0;
/// The share of the width that the bars leave to the run.
pub const RUN_SHARE: f64 = 0.22;

impl MapPicture<'_> {
    /// Where the rows above the legitimate one are.
    pub(super) fn plot_area(&self) -> Rect {
        let has_trapped = self.drawing.map.trapped.count > 0;
        let top = HEADING + 4.0 + if has_trapped { GROUND + 6.0 } else { 0.0 };
        let bottom = self.layout.size.y - 10.0 - GROUND;
        let most = THICKEST * (self.drawing.map.rows.len() - 1) as f64;
        Rect {
            min: Point::new(
                self.layout.gutter + 14.0,
                top.max(bottom - most).min(bottom),
            ),
            max: Point::new(self.layout.size.x - 14.0, bottom),
        }
    }

    fn ground_of(&self, row: Option<usize>) -> Rect {
        let plot = self.plot_area();
        let top = if row.is_some() {
            plot.max.y + 4.0
        } else {
            plot.min.y - GROUND - 6.0
        };
        Rect::new(plot.min.x - 8.0, top, plot.width() + 16.0, GROUND)
    }

    /// The middle of a row, or of the trapped configurations' bar.
    pub(super) fn level(&self, row: Option<usize>) -> f64 {
        let (plot, rows) = (self.plot_area(), self.drawing.map.rows.len() - 1);
        match row {
            Some(row @ 1..) => plot.max.y - plot.height() * (row as f64 - 0.5) / rows as f64,
            _ => self.ground_of(row).min.y + 13.0,
        }
    }

    pub(super) fn profile(&self) -> Scene {
        let (map, plot, theme) = (&self.drawing.map, self.plot_area(), self.theme);
        let rows = &map.rows[1..];
        let each = ((THINNEST * rows.len() as f64 / plot.height().max(1.0)).ceil() as usize).max(1);
        let pitch = plot.height() * each as f64 / rows.len().max(1) as f64;
        // A bar for several rows shows their mean, so that it compares with the others.
        let mean = |rows: &[Row]| Row {
            count: rows
                .iter()
                .map(|it| it.count)
                .sum::<u64>()
                .div_ceil(rows.len() as u64),
            shaded: rows
                .iter()
                .map(|it| it.shaded)
                .sum::<u64>()
                .div_ceil(rows.len() as u64),
        };
        let bars: Vec<Row> = rows.chunks(each).map(mean).collect();
        let longest = bars
            .iter()
            .map(|it| it.count)
            .max()
            .unwrap_or(map.rows[0].count)
            .max(1);
        let room =
            (1.0 - RUN_SHARE) * plot.width() - text_width(&grouped(longest), FONT_SIZE) - 8.0;

        let mut scene = Scene::default();
        let draw_bar =
            |scene: &mut Scene, row: Option<usize>, bar: Row, middle: f64, thickness: f64| {
                // The two grounds have their numbers in words, so a longer bar there is cut.
                let length = (room * bar.count as f64 / longest as f64).clamp(1.5, plot.width());
                let shaded = (length * bar.shaded as f64 / bar.count.max(1) as f64).max(1.5);
                for (name, color, count, length, depth) in [
                    (
                        "bar",
                        self.color_of(row).mix(theme.background, 0.25),
                        bar.count,
                        length,
                        depth::DOT,
                    ),
                    ("shaded", theme.glow, bar.shaded, shaded, depth::RIM),
                ] {
                    if count > 0 {
                        let area =
                            Rect::new(plot.min.x, middle - thickness / 2.0, length, thickness);
                        scene.add(depth, Style::filled(name, color), Shape::Rect(area));
                    }
                }
                length
            };
        for (row, bar) in [(Some(0), map.rows[0]), (None, map.trapped)] {
            if row.is_some() || bar.count > 0 {
                self.draw_ground(&mut scene, self.ground_of(row), row, &map.heading(row));
                draw_bar(&mut scene, row, bar, self.level(row), 12.0);
            }
        }
        let middle = |index: usize| plot.max.y - pitch * (index as f64 + 0.5);
        let reach = (0.75 * FONT_SIZE / pitch) as usize;
        let mut longest_first: Vec<(usize, Row)> = bars.iter().copied().enumerate().collect();
        longest_first.sort_by_key(|it| std::cmp::Reverse(it.1.count));
        let mut numbered: Vec<f64> = Vec::new();
        for (index, bar) in longest_first {
            let length = draw_bar(
                &mut scene,
                Some(1),
                bar,
                middle(index),
                (0.8 * pitch).max(pitch - 5.0),
            );
            // A bar has its number if no longer one runs through that.
            let near = &bars[index.saturating_sub(reach)..bars.len().min(index + reach + 1)];
            let is_clear = near
                .iter()
                .all(|it| room * it.count as f64 / longest as f64 <= length + 3.0);
            if is_clear
                && numbered
                    .iter()
                    .all(|y| (y - middle(index)).abs() >= FONT_SIZE)
            {
                numbered.push(middle(index));
                let style =
                    Style::text("count", theme.muted, FONT_SIZE - 1.0).anchored(Anchor::Start);
                let at = Point::new(plot.min.x + length + 5.0, middle(index));
                scene.add(depth::VALUE, style, Shape::text(at, grouped(bar.count)));
            }
        }
        self.label_rows(&mut scene, |row| self.level(Some(row)));
        scene
    }
}
