//! A sweep's results as a plot. Each mark of a run has a hotspot, for a click to find.

mod chart;
mod frame;
mod marker;
#[cfg(any(test, target_arch = "wasm32"))]
mod odds;
mod scale;
mod trade_off;

#[cfg(any(test, target_arch = "wasm32"))]
pub use {odds::OddsPlot, trade_off::unbeaten};

use super::{Quantity, Summary, Sweep, SweepRow};
use crate::network::Point;
use crate::scene::{Anchor, Scene, Shape, Style, Theme};
use chart::Chart;
use frame::FONT_SIZE;
use marker::draw_marker;
use scale::brief;
use trade_off::TradeOff;

/// The size of a plot in a file, above its legend.
const FILE_SIZE: Point = Point::new(760.0, 410.0);
const LEGEND_LINE: f64 = 22.0;

/// What to plot, and on which scales.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plot {
    pub quantity: Quantity,
    /// For a trade-off: the cost that takes the place of the sweep's values.
    pub against: Option<Quantity>,
    /// In place of the median.
    pub shows_mean: bool,
    pub log_x: bool,
    pub log_y: bool,
}

impl Plot {
    pub const fn of(quantity: Quantity) -> Self {
        Self {
            quantity,
            against: None,
            shows_mean: false,
            log_x: false,
            log_y: false,
        }
    }

    /// What its marks mean.
    pub fn key(self, sweep: &Sweep) -> String {
        let (mark, spread) = match sweep.exact {
            Some(_) => ("exact value", ""),
            None if self.shows_mean => ("mean", " Whisker: its 95% confidence interval."),
            None => ("median", " Bar: middle half. Whisker: least to most."),
        };
        let failures = sweep.exact.map_or(
            "did not converge",
            |_| "need not converge, or out of budget",
        );
        match self.against {
            Some(_) => format!(
                "Mark: {mark}, with its {}. Line: those that nothing beats. ×: {failures}.",
                sweep.axis.name()
            ),
            None => format!("Mark: {mark}.{spread} Dashes: bound. ×: {failures}."),
        }
    }

    /// What it shows, for a screen reader.
    pub fn title(self, sweep: &Sweep) -> String {
        let across = self
            .against
            .map_or(sweep.axis.name().into(), |it| it.title().to_lowercase());
        format!("{} against {across}", self.quantity.title())
    }

    /// A file, with its legend.
    pub fn svg(self, sweep: &Sweep, rows: &[SweepRow]) -> String {
        let theme = &Theme::PAPER;
        let summaries = sweep.summaries(rows, self.quantity);
        let across = self
            .against
            .map_or(Vec::new(), |it| sweep.summaries(rows, it));
        let (mut scene, left) = self.scene(sweep, [&across, &summaries], FILE_SIZE, theme);
        let corner = Point::new(left, FILE_SIZE.y);
        let bottom = draw_legend(
            &mut scene,
            sweep,
            &summaries,
            self.key(sweep),
            corner,
            theme,
        );
        scene.to_svg(Point::new(FILE_SIZE.x, bottom), None, &self.title(sweep))
    }

    /// The plot alone, at this size in pixels, and where its vertical axis stands. The summaries are of
    /// `against`, if it has that, and of its own quantity.
    pub fn scene(
        self,
        sweep: &Sweep,
        summaries: [&[Summary]; 2],
        size: Point,
        theme: &Theme,
    ) -> (Scene, f64) {
        match self.against {
            Some(against) => {
                let plot = TradeOff::new(self, against, sweep, summaries, size, theme);
                (plot.scene(), plot.frame.left())
            }
            None => {
                let chart = Chart::new(self, sweep, summaries[1], size, theme);
                (chart.scene(), chart.frame.left())
            }
        }
    }

    /// The marker of a series as SVG, for a page that sets the legend itself.
    #[cfg(target_arch = "wasm32")]
    pub fn swatch(series: usize, theme: &Theme) -> String {
        let size = Point::new(22.0, 16.0);
        let mut scene = Scene::default();
        draw_marker(&mut scene, 0, series, size * 0.5, theme);
        scene.to_svg(size, None, "")
    }
}

/// Draws a line for each series, the pins and the key, down from `corner`. Gives the y at which they end.
fn draw_legend(
    scene: &mut Scene,
    sweep: &Sweep,
    summaries: &[Summary],
    key: String,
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
    let notes = sweep.pins_in_words().into_iter().chain([key]);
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
    /// "median 12", or "mean 12.5 ± 0.8".
    fn center_in_words(&self, summary: &Summary, is_mean: bool) -> String {
        let value = summary
            .center(is_mean)
            .map_or(String::new(), |it| brief(it.0));
        match (self.exact, summary.mean.and_then(|it| it.margin)) {
            (Some(_), _) => format!("exactly {value}"),
            (None, Some(margin)) if is_mean => format!("mean {value} ± {}", brief(margin)),
            (None, _) => format!("{} {value}", if is_mean { "mean" } else { "median" }),
        }
    }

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
