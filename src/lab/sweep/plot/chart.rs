//! Draws each series of a sweep against the value that is varied.

use super::Plot;
use super::frame::{Dimension, FONT_SIZE, Frame, LINES, MARKERS, SPREADS, TOP, centered};
use super::marker::draw_marker;
use super::scale::brief;
use crate::lab::sweep::{Axis, Quantity, Summary, Sweep};
use crate::network::Point;
use crate::scene::{Hotspot, Rect, Scene, Shape, Style, Theme, text_width};

/// The counts of runs that did not converge get a lane of this height above the data.
const FAILURE_LANE: f64 = 34.0;

pub struct Chart<'a> {
    sweep: &'a Sweep,
    summaries: &'a [Summary],
    shows_mean: bool,
    pub frame: Frame<'a>,
}

impl<'a> Chart<'a> {
    pub fn new(
        plot: Plot,
        sweep: &'a Sweep,
        summaries: &'a [Summary],
        size: Point,
        theme: &'a Theme,
    ) -> Self {
        let is_fixed = sweep.axis == Axis::Nothing;
        let across = Dimension {
            title: if is_fixed {
                String::new()
            } else {
                sweep.title_of(&sweep.axis)
            },
            // A lone value between two whole numbers gets no tick.
            values: if is_fixed {
                vec![0.4, 0.6]
            } else {
                sweep.values.clone()
            },
            log: plot.log_x && !is_fixed,
            has_fractions: sweep.axis == Axis::Option,
        };
        // Exact values may differ by little, and still tell.
        let mut ys = Vec::from_iter(sweep.exact.is_none().then_some(0.0));
        for summary in summaries {
            match summary.mean.filter(|_| plot.shows_mean) {
                Some(mean) => ys.extend([mean.value, mean.value + mean.margin.unwrap_or(0.0)]),
                None => ys.extend(summary.spread.iter().flatten().map(|&(value, _)| value)),
            }
            ys.extend(summary.bound);
        }
        let up = Dimension {
            title: plot.quantity.title().into(),
            has_fractions: plot.quantity == Quantity::Frequency
                || ys.iter().any(|it| it.fract() != 0.0),
            values: ys,
            log: plot.log_y,
        };
        let has_failures = summaries.iter().any(|it| !it.unconverged.is_empty());
        let headroom = if has_failures { FAILURE_LANE } else { 0.0 };
        Self {
            sweep,
            summaries,
            shows_mean: plot.shows_mean,
            frame: Frame::new(across, up, size, headroom, theme),
        }
    }

    pub fn scene(&self) -> Scene {
        let mut scene = self.frame.scene();
        for series in 0..self.sweep.series_count() {
            self.draw_lines(&mut scene, series);
        }
        for summary in self.summaries {
            match self.sweep.exact {
                Some(_) => {}
                None if self.shows_mean => self.draw_interval(&mut scene, summary),
                None => self.draw_spread(&mut scene, summary),
            }
            self.draw_failures(&mut scene, summary);
        }
        // These come last, so that where hotspots overlap, a press finds a center.
        for summary in self.summaries {
            self.draw_center(&mut scene, summary);
        }
        scene
    }

    fn of_series(&self, series: usize) -> impl Iterator<Item = &Summary> {
        self.summaries.iter().filter(move |it| it.series == series)
    }

    /// The x of a summary's marks. Series stand a little apart, so that none hides another.
    fn column(&self, summary: &Summary) -> f64 {
        let count = self.sweep.series_count() as f64;
        let [left, right] = self.frame.x.pixels;
        let (middle, gap) = match self.sweep.axis {
            Axis::Nothing => (left.midpoint(right), (right - left) / (count + 1.0)),
            _ => (
                self.frame.x.at(summary.x),
                ((right - left) * 0.08 / count).min(10.0),
            ),
        };
        (middle + gap * (summary.series as f64 - (count - 1.0) / 2.0)).round()
    }

    fn center(&self, summary: &Summary) -> Option<Point> {
        let (value, _) = summary.center(self.shows_mean)?;
        Some(Point::new(self.column(summary), self.frame.y.at(value)))
    }

    /// Draws a series' bound, and the line through its centers.
    fn draw_lines(&self, scene: &mut Scene, series: usize) {
        let color = self.frame.theme.series(series);
        let bounds = |series| self.of_series(series).map(|it| (it.x, it.bound));
        let mut alike = (0..self.sweep.series_count()).filter(|&it| bounds(it).eq(bounds(series)));
        // A bound that several series share is drawn once, and in none of their colors.
        if self.sweep.axis == Axis::Nothing {
            for summary in self.of_series(series) {
                let end = |aside| {
                    Some(Point::new(
                        self.column(summary) + aside,
                        self.frame.y.at(summary.bound?),
                    ))
                };
                let style = Style::stroked("bound", color, 1.5).dashed(6.0);
                draw_curve(scene, &style, [-21.0, 21.0].map(end).into_iter());
            }
        } else if alike.next() == Some(series) {
            let style = match alike.next() {
                Some(_) => Style::stroked("shared bound", self.frame.theme.ink, 1.5),
                None => Style::stroked("bound", color, 1.5),
            };
            let points = bounds(series)
                .map(|(x, bound)| Some(Point::new(self.frame.x.at(x), self.frame.y.at(bound?))));
            draw_curve(scene, &style.dashed(6.0), points);
        }
        let centers = self.of_series(series).map(|it| self.center(it));
        draw_curve(scene, &Style::stroked("trend", color, 2.0), centers);
    }

    /// Draws a whisker from the least to the most, and a bar for the middle half.
    fn draw_spread(&self, scene: &mut Scene, summary: &Summary) {
        let Some(spread) = summary.spread else {
            return;
        };
        let color = self.frame.theme.series(summary.series);
        let x = self.column(summary);
        let [least, low, _, high, most] =
            spread.map(|(value, _)| Point::new(x, self.frame.y.at(value)));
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

    /// Draws the confidence interval of the mean.
    fn draw_interval(&self, scene: &mut Scene, summary: &Summary) {
        let Some((mean, margin)) = summary.mean.and_then(|it| Some((it.value, it.margin?))) else {
            return;
        };
        let (color, x) = (
            self.frame.theme.series(summary.series),
            self.column(summary),
        );
        let ends =
            [(mean - margin).max(0.0), mean + margin].map(|it| Point::new(x, self.frame.y.at(it)));
        scene.add(
            SPREADS,
            Style::stroked("interval", color, 1.5),
            Shape::Line(ends[0], ends[1]),
        );
        for end in ends {
            scene.add(
                SPREADS,
                Style::filled("whisker end", color),
                Shape::Rect(centered(end, 12.0, 1.5)),
            );
        }
    }

    fn draw_center(&self, scene: &mut Scene, summary: &Summary) {
        let Some((at, (_, run))) = self.center(summary).zip(summary.center(self.shows_mean)) else {
            return;
        };
        draw_marker(scene, MARKERS, summary.series, at, self.frame.theme);
        let what = self.sweep.center_in_words(summary, self.shows_mean);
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
            .max(self.frame.left() + width / 2.0)
            .min(self.frame.width - width / 2.0);
        let at = Point::new(x, TOP + 14.0 * (summary.series % 3) as f64);
        let style = Style::text(
            "failures",
            self.frame.theme.series(summary.series),
            FONT_SIZE,
        );
        scene.add(MARKERS, style, Shape::text(at, text));
        let what = match self.sweep.exact {
            Some(_) => "it need not converge, or the budget ran out".into(),
            None => format!("{failed} of {} did not converge", summary.runs),
        };
        scene.add_hotspot(self.hotspot(summary, centered(at, width, 14.0), run, &what));
    }

    fn hotspot(&self, summary: &Summary, area: Rect, run: u64, what: &str) -> Hotspot {
        let tooltip = format!("{}: {what}", self.sweep.value_in_words(summary.x));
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
