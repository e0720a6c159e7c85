//! A sweep's results as a plot. Each mark of a run has a hotspot, for a click to find.

mod chart;
mod marker;
mod scale;

use super::{Quantity, Summary, Sweep, SweepRow};
use crate::network::Point;
use crate::scene::{Anchor, Scene, Shape, Style, Theme};
use chart::{Chart, FONT_SIZE};
use marker::draw_marker;

/// The size of a plot in a file, above its legend.
const FILE_SIZE: Point = Point::new(760.0, 410.0);
const LEGEND_LINE: f64 = 22.0;

/// What to plot, and on which scales.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plot {
    pub quantity: Quantity,
    pub log_x: bool,
    pub log_y: bool,
}

impl Plot {
    pub const KEY: &str = "Mark: median. Bar: middle half. Whisker: least to most. Dashes: bound. ×: did not converge.";

    /// What it shows, for a screen reader.
    pub fn title(self, sweep: &Sweep) -> String {
        format!("{} against {}", self.quantity.title(), sweep.axis.name())
    }

    /// A file, with its legend.
    pub fn svg(self, sweep: &Sweep, rows: &[SweepRow]) -> String {
        let theme = &Theme::PAPER;
        let summaries = sweep.summaries(rows, self.quantity);
        let chart = self.chart(sweep, &summaries, FILE_SIZE, theme);
        let mut scene = chart.scene();
        let corner = Point::new(chart.left(), FILE_SIZE.y);
        let bottom = draw_legend(&mut scene, sweep, &summaries, corner, theme);
        scene.to_svg(Point::new(FILE_SIZE.x, bottom), None, &self.title(sweep))
    }

    /// The plot alone, at this size in pixels, for a page that sets the legend itself.
    #[cfg(target_arch = "wasm32")]
    pub fn scene(self, sweep: &Sweep, summaries: &[Summary], size: Point, theme: &Theme) -> Scene {
        self.chart(sweep, summaries, size, theme).scene()
    }

    /// The marker of a series as SVG, for such a legend.
    #[cfg(target_arch = "wasm32")]
    pub fn swatch(series: usize, theme: &Theme) -> String {
        let size = Point::new(22.0, 16.0);
        let mut scene = Scene::default();
        draw_marker(&mut scene, 0, series, size * 0.5, theme);
        scene.to_svg(size, None, "")
    }

    fn chart<'a>(
        self,
        sweep: &'a Sweep,
        summaries: &'a [Summary],
        size: Point,
        theme: &'a Theme,
    ) -> Chart<'a> {
        let log = [self.log_x, self.log_y];
        Chart::new(sweep, summaries, self.quantity, log, size, theme)
    }
}

/// Draws a line for each series, the pins and the key, down from `corner`. Gives the y at which they end.
fn draw_legend(
    scene: &mut Scene,
    sweep: &Sweep,
    summaries: &[Summary],
    corner: Point,
    theme: &Theme,
) -> f64 {
    let line = |index: usize| corner + Point::new(0.0, 12.0 + LEGEND_LINE * index as f64);
    let count = sweep.series_count();
    for series in 0..count {
        draw_marker(scene, 0, series, line(series) + Point::new(6.0, 0.0), theme);
        scene.add(
            0,
            Style::text("legend", theme.ink, FONT_SIZE).anchored(Anchor::Start),
            Shape::text(
                line(series) + Point::new(20.0, 0.0),
                sweep.legend(summaries, series),
            ),
        );
    }
    let mut bottom = corner.y;
    let notes = sweep.pins_in_words().into_iter().chain([Plot::KEY.into()]);
    for (index, note) in (count..).zip(notes) {
        let place = line(index) + Point::new(0.0, 5.0);
        scene.add(
            0,
            Style::text("key", theme.muted, 13.0).anchored(Anchor::Start),
            Shape::text(place, note),
        );
        bottom = place.y + 17.0;
    }
    bottom
}

impl Sweep {
    /// The title of a series, and how many of its runs did not converge, if any.
    pub fn legend(&self, summaries: &[Summary], series: usize) -> String {
        let own = summaries.iter().filter(|summary| summary.series == series);
        let failed: usize = own.clone().map(|summary| summary.unconverged.len()).sum();
        let runs: usize = own.map(|summary| summary.runs).sum();
        let title = self.series_title(series);
        if failed == 0 {
            title
        } else {
            format!("{title} (× {failed} of {runs})")
        }
    }
}
