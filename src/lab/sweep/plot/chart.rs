//! Draws the axes and the series of a plot.

use super::marker::draw_marker;
use super::scale::{Scale, brief};
use crate::lab::sweep::{Quantity, Summary, Sweep};
use crate::network::Point;
use crate::scene::{Anchor, Hotspot, Rect, Scene, Shape, Style, Theme, text_width};

pub const FONT_SIZE: f64 = 14.0;
const TOP: f64 = 12.0;
/// The counts of runs that did not converge get a lane of this height above the data.
const FAILURE_LANE: f64 = 34.0;

/// The depths of the layers. Markers lie over the lines of every series.
const AXES: u8 = 0;
const LINES: u8 = 1;
const SPREADS: u8 = 2;
const MARKERS: u8 = 3;

pub struct Chart<'a> {
    sweep: &'a Sweep,
    summaries: &'a [Summary],
    quantity: Quantity,
    theme: &'a Theme,
    width: f64,
    x: Scale,
    y: Scale,
}

impl<'a> Chart<'a> {
    pub fn new(
        sweep: &'a Sweep,
        summaries: &'a [Summary],
        quantity: Quantity,
        [log_x, log_y]: [bool; 2],
        size: Point,
        theme: &'a Theme,
    ) -> Self {
        let xs: Vec<_> = sweep.values.iter().map(|&x| x as f64).collect();
        let mut ys = vec![0.0];
        for summary in summaries {
            ys.extend(summary.spread.iter().flatten().map(|&(value, _)| value));
            ys.extend(summary.bound);
        }
        let has_failures = summaries.iter().any(|it| !it.unconverged.is_empty());
        let top = if has_failures {
            TOP + FAILURE_LANE
        } else {
            TOP
        };
        let y = Scale::new(&ys, log_y, [size.y - 52.0, top]);
        let lengths = y.ticks().into_iter().map(|tick| brief(tick).len());
        let left = 36.0 + 8.5 * lengths.fold(3, usize::max) as f64;
        Self {
            sweep,
            summaries,
            quantity,
            theme,
            width: size.x,
            x: Scale::new(&xs, log_x, [left.round(), size.x - 14.0]),
            y,
        }
    }

    /// Where the vertical axis stands.
    pub fn left(&self) -> f64 {
        self.x.pixels[0]
    }

    pub fn scene(&self) -> Scene {
        let mut scene = Scene::default();
        self.draw_ticks(&mut scene);
        self.draw_axes(&mut scene);
        for series in 0..self.sweep.series_count() {
            self.draw_lines(&mut scene, series);
        }
        for summary in self.summaries {
            self.draw_spread(&mut scene, summary);
            self.draw_failures(&mut scene, summary);
        }
        // These come last, so that where hotspots overlap, a press finds a median.
        for summary in self.summaries {
            self.draw_median(&mut scene, summary);
        }
        scene
    }

    fn draw_ticks(&self, scene: &mut Scene) {
        let [left, right] = self.x.pixels;
        let bottom = self.y.pixels[0];
        let grid = Style::stroked("grid", self.theme.ink.faded(0.12), 1.0);
        let label = Style::text("tick", self.theme.ink, FONT_SIZE);
        let is_whole = |tick: f64| (tick - tick.round()).abs() < 1e-6;
        let mut taken = 0.0;
        for tick in self.x.ticks().into_iter().filter(|&it| is_whole(it)) {
            let (x, text) = (self.x.at(tick), brief(tick));
            let half = text_width(&text, FONT_SIZE) / 2.0 + 3.0;
            // A narrow chart has no room for every label.
            if x - half < taken || x + half > self.width + 4.0 {
                continue;
            }
            taken = x + half;
            scene.add(
                AXES,
                grid.clone(),
                Shape::Line(Point::new(x, TOP), Point::new(x, bottom)),
            );
            scene.add(
                AXES,
                label.clone(),
                Shape::text(Point::new(x, bottom + 16.0), text),
            );
        }
        let label = label.anchored(Anchor::End);
        let is_possible = |&tick: &f64| self.quantity == Quantity::Frequency || is_whole(tick);
        for tick in self.y.ticks().into_iter().filter(is_possible) {
            let y = self.y.at(tick);
            scene.add(
                AXES,
                grid.clone(),
                Shape::Line(Point::new(left, y), Point::new(right, y)),
            );
            scene.add(
                AXES,
                label.clone(),
                Shape::text(Point::new(left - 8.0, y), brief(tick)),
            );
        }
    }

    fn draw_axes(&self, scene: &mut Scene) {
        let [left, right] = self.x.pixels;
        let bottom = self.y.pixels[0];
        let corners = [(left, TOP), (left, bottom), (right, bottom)];
        scene.add(
            AXES,
            Style::stroked("axis", self.theme.ink, 1.0),
            Shape::Polyline(corners.map(|(x, y)| Point::new(x, y)).into()),
        );
        let style = Style::text("axis title", self.theme.ink, FONT_SIZE).bold();
        let title =
            |name: &str, scale: &Scale| format!("{name}{}", if scale.log { " (log)" } else { "" });
        let below = Point::new(left.midpoint(right), bottom + 39.0);
        let beside = Point::new(11.0, TOP.midpoint(bottom));
        scene.add(
            AXES,
            style.clone(),
            Shape::text(below, title(self.sweep.axis.title(), &self.x)),
        );
        scene.add(
            AXES,
            style.vertical(),
            Shape::text(beside, title(self.quantity.title(), &self.y)),
        );
    }

    fn of_series(&self, series: usize) -> impl Iterator<Item = &Summary> {
        self.summaries.iter().filter(move |it| it.series == series)
    }

    /// The x of a summary's marks. Series stand a little apart, so that none hides another.
    fn column(&self, summary: &Summary) -> f64 {
        let count = self.sweep.series_count() as f64;
        let gap = ((self.x.pixels[1] - self.x.pixels[0]) * 0.08 / count).min(10.0);
        let aside = gap * (summary.series as f64 - (count - 1.0) / 2.0);
        (self.x.at(summary.x as f64) + aside).round()
    }

    fn median(&self, summary: &Summary) -> Option<Point> {
        let (value, _) = summary.spread?[2];
        Some(Point::new(self.column(summary), self.y.at(value)))
    }

    /// Draws a series' bound, and the line through its medians.
    fn draw_lines(&self, scene: &mut Scene, series: usize) {
        let color = self.theme.series(series);
        let bounds = |series| self.of_series(series).map(|it| (it.x, it.bound));
        let mut alike = (0..self.sweep.series_count()).filter(|&it| bounds(it).eq(bounds(series)));
        // A bound that several series share is drawn once, and in none of their colors.
        if alike.next() == Some(series) {
            let style = match alike.next() {
                Some(_) => Style::stroked("shared bound", self.theme.ink, 1.5),
                None => Style::stroked("bound", color, 1.5),
            };
            let points = bounds(series)
                .map(|(x, bound)| Some(Point::new(self.x.at(x as f64), self.y.at(bound?))));
            draw_curve(scene, &style.dashed(6.0), points);
        }
        let medians = self.of_series(series).map(|it| self.median(it));
        draw_curve(scene, &Style::stroked("trend", color, 2.0), medians);
    }

    /// Draws a whisker from the least to the most, and a bar for the middle half.
    fn draw_spread(&self, scene: &mut Scene, summary: &Summary) {
        let Some(spread) = summary.spread else {
            return;
        };
        let color = self.theme.series(summary.series);
        let x = self.column(summary);
        let [least, low, _, high, most] = spread.map(|(value, _)| Point::new(x, self.y.at(value)));
        scene.add(
            SPREADS,
            Style::stroked("whisker", color, 1.0),
            Shape::Line(least, most),
        );
        scene.add(
            SPREADS,
            Style::filled("middle half", color.faded(0.4)),
            Shape::Rect(Rect::new(x - 3.5, high.y, 7.0, low.y - high.y)),
        );
        for (at, (value, run), name) in [(least, spread[0], "least"), (most, spread[4], "most")] {
            let end = centered(at, 8.0, 2.0);
            scene.add(
                SPREADS,
                Style::filled("whisker end", color),
                Shape::Rect(end),
            );
            let what = format!("{name} {}", brief(value));
            scene.add_hotspot(self.hotspot(summary, end.grown(4.0), run, &what));
        }
    }

    fn draw_median(&self, scene: &mut Scene, summary: &Summary) {
        let Some((at, [_, _, (value, run), ..])) = self.median(summary).zip(summary.spread) else {
            return;
        };
        draw_marker(scene, MARKERS, summary.series, at, self.theme);
        let what = format!("median {}", brief(value));
        scene.add_hotspot(self.hotspot(summary, centered(at, 18.0, 18.0), run, &what));
    }

    /// Draws how many runs did not converge, if any.
    fn draw_failures(&self, scene: &mut Scene, summary: &Summary) {
        let Some(&run) = summary.unconverged.iter().min() else {
            return;
        };
        let failed = summary.unconverged.len();
        let text = format!("×{failed}");
        let width = text_width(&text, FONT_SIZE) + 6.0;
        let x = self
            .column(summary)
            .max(self.left() + width / 2.0)
            .min(self.width - width / 2.0);
        let at = Point::new(x, TOP + 14.0 * (summary.series % 3) as f64);
        let style = Style::text("failures", self.theme.series(summary.series), FONT_SIZE);
        scene.add(MARKERS, style, Shape::text(at, text));
        let what = format!("{failed} of {} did not converge", summary.runs);
        scene.add_hotspot(self.hotspot(summary, centered(at, width, 14.0), run, &what));
    }

    fn hotspot(&self, summary: &Summary, area: Rect, run: u64, what: &str) -> Hotspot {
        let tooltip = format!("{} = {}: {what}", self.sweep.axis.name(), summary.x);
        Hotspot { area, run, tooltip }
    }
}

/// Joins the points, and leaves a gap where one is missing. A point on its own gets a short dash.
fn draw_curve(scene: &mut Scene, style: &Style, points: impl Iterator<Item = Option<Point>>) {
    let points: Vec<_> = points.collect();
    for stretch in points.split(Option::is_none) {
        let shape = match *stretch {
            [] => continue,
            [Some(at)] => Shape::Line(at - Point::new(3.0, 0.0), at + Point::new(3.0, 0.0)),
            _ => Shape::Polyline(stretch.iter().flatten().copied().collect()),
        };
        scene.add(LINES, style.clone(), shape);
    }
}

fn centered(at: Point, width: f64, height: f64) -> Rect {
    Rect::new(at.x - width / 2.0, at.y - height / 2.0, width, height)
}
