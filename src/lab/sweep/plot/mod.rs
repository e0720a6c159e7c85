//! A sweep as an SVG chart. Every mark of a run has `data-run`, its index, for a click to find.

use std::fmt::{self, Write};

use super::{Quantity, Summary, Sweep, SweepRow};

/// The size of a chart in a file, above its legend.
const FILE_SIZE: [f64; 2] = [760.0, 410.0];
const TOP: f64 = 12.0;
const LINE: f64 = 22.0;
/// A shape for each series, drawn from its center, so that no meaning rests on hue.
const SHAPES: [&str; 8] = [
    "m-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0",
    "m-4.5-4.5h9v9h-9z",
    "m0-6l6 10.5h-12z",
    "m0-6.5l6 6.5-6 6.5-6-6.5z",
    "m0 6l6-10.5h-12z",
    "m-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z",
    "m6 0l-10.5 6v-12z",
    "m-6 0l10.5 6v-12z",
];
/// Okabe and Ito's colors, which color-blind readers can tell apart, with grey and wine to make eight.
const COLORS: [&str; 8] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777", "#882255",
];

/// What to plot, and on which scales.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plot {
    pub quantity: Quantity,
    pub log_x: bool,
    pub log_y: bool,
}

/// Maps values to pixels. A logarithmic scale puts 0 at its low end.
struct Scale {
    log: bool,
    /// The ends, as logarithms if `log`.
    range: [f64; 2],
    pixels: [f64; 2],
}

impl Scale {
    /// A scale that holds `values`, with a margin.
    fn new(values: &[f64], log: bool, pixels: [f64; 2]) -> Self {
        let shown = values.iter().filter(|&&value| !log || value > 0.0);
        let shown = shown.map(|&value| if log { libm::log10(value) } else { value });
        let [low, high] = shown.fold([f64::MAX, f64::MIN], |[low, high], value| {
            [low.min(value), high.max(value)]
        });
        let range = match low.total_cmp(&high) {
            std::cmp::Ordering::Less => [low - (high - low) * 0.05, high + (high - low) * 0.05],
            std::cmp::Ordering::Equal => [low - 0.5, high + 0.5],
            std::cmp::Ordering::Greater => [0.0, 1.0],
        };
        Self { log, range, pixels }
    }

    /// The pixel of a value, to a tenth.
    fn at(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        let [from, to] = self.pixels;
        let value = if self.log {
            libm::log10(value).max(low)
        } else {
            value
        };
        libm::round((from + (value - low) / (high - low) * (to - from)) * 10.0) / 10.0
    }

    /// Round values within the range.
    fn ticks(&self) -> Vec<f64> {
        let [low, high] = self.range;
        if self.log && high - low >= 0.8 {
            let leads: &[f64] = if high - low < 2.6 {
                &[1.0, 2.0, 5.0]
            } else {
                &[1.0]
            };
            let decades =
                (libm::floor(low) as i32..=high as i32).step_by(1 + (high - low) as usize / 9);
            let all = decades.flat_map(|decade| {
                leads
                    .iter()
                    .map(move |lead| lead * power_of_ten(decade.into()))
            });
            return all
                .filter(|&tick| (low..=high).contains(&libm::log10(tick)))
                .collect();
        }
        let [low, high] = self.range.map(|end| {
            if self.log {
                power_of_ten(end)
            } else {
                end.max(0.0)
            }
        });
        let unit = power_of_ten(libm::floor(libm::log10((high - low) / 7.0)));
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|lead| lead * unit);
        let step = steps
            .find(|step| (high - low) / step <= 7.0)
            .unwrap_or(10.0 * unit);
        let all = (0..8).map(|index| (libm::ceil(low / step) + f64::from(index)) * step);
        all.filter(|&tick| tick <= high).collect()
    }
}

/// A number in a few characters.
fn brief(value: f64) -> String {
    let trim = |digits: &str| {
        digits
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_string()
    };
    if value == 0.0 || (1e-3..1e6).contains(&value) {
        return trim(&format!("{value:.5}"));
    }
    let text = format!("{value:.2e}");
    text.split_once('e')
        .map_or(String::new(), |(lead, exponent)| {
            format!("{}e{exponent}", trim(lead))
        })
}

/// All words in a chart come from the catalog and from this module, so none needs escaping.
struct Chart<'a> {
    sweep: &'a Sweep,
    plot: Plot,
    summaries: &'a [Summary],
    /// In pixels, without the legend.
    size: [f64; 2],
    with_legend: bool,
    x: Scale,
    y: Scale,
}

impl Plot {
    pub const KEY: &str = "Mark: median. Bar: middle half. Whisker: least to most. Dashes: bound. ×: did not converge.";

    /// A file, with its legend. Text and axes take `currentColor`, so the chart follows a theme.
    pub fn svg(self, sweep: &Sweep, rows: &[SweepRow]) -> String {
        self.chart(
            sweep,
            &sweep.summaries(rows, self.quantity),
            FILE_SIZE,
            true,
        )
        .to_string()
    }

    /// The chart alone, at this size in pixels, for a page that sets the legend itself.
    #[cfg(target_arch = "wasm32")]
    pub fn inline(self, sweep: &Sweep, summaries: &[Summary], size: [f64; 2]) -> String {
        self.chart(sweep, summaries, size, false).to_string()
    }

    /// The mark of a series, for such a legend.
    #[cfg(target_arch = "wasm32")]
    pub fn swatch(series: usize) -> String {
        let group = group(series);
        let shape = SHAPES[series % SHAPES.len()];
        format!(r#"<svg width="22" height="16">{group}<path d="M11 8{shape}"/></g></svg>"#)
    }

    fn chart<'a>(
        self,
        sweep: &'a Sweep,
        summaries: &'a [Summary],
        size: [f64; 2],
        with_legend: bool,
    ) -> Chart<'a> {
        let xs: Vec<_> = sweep.values.iter().map(|&x| x as f64).collect();
        let mut ys = vec![0.0];
        for summary in summaries {
            ys.extend(
                summary
                    .spread
                    .iter()
                    .flatten()
                    .map(|&(value, _)| value)
                    .chain(summary.bound),
            );
        }
        // Crosses get a lane of their own above the data.
        let lane = if summaries
            .iter()
            .any(|summary| !summary.unconverged.is_empty())
        {
            34.0
        } else {
            0.0
        };
        let y = Scale::new(&ys, self.log_y, [size[1] - 52.0, TOP + lane]);
        let widest = y
            .ticks()
            .into_iter()
            .map(|tick| brief(tick).len())
            .fold(3, usize::max);
        let x = Scale::new(
            &xs,
            self.log_x,
            [36.0 + 8.0 * widest as f64, size[0] - 14.0],
        );
        Chart {
            sweep,
            plot: self,
            summaries,
            size,
            with_legend,
            x,
            y,
        }
    }
}

/// Opens the group of a series. Its class lets a dark page choose a lighter color.
fn group(series: usize) -> String {
    let color = COLORS[series % COLORS.len()];
    format!(r#"<g class="series-{series}" stroke="{color}" fill="{color}">"#)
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

impl fmt::Display for Chart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = self.sweep.series_count();
        let title = self.plot.quantity.title();
        let [width, above] = self.size;
        let height = above
            + if self.with_legend {
                LINE * count as f64 + 34.0
            } else {
                0.0
            };
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" font-family="Inter, system-ui, sans-serif" font-size="14" fill="currentColor" role="img" aria-label="{title} against {}">"#,
            self.sweep.axis.name()
        )?;
        self.axes(f)?;
        for series in 0..count {
            self.series(f, series)?;
        }
        if self.with_legend {
            let left = self.x.pixels[0];
            for series in 0..count {
                let y = above + 12.0 + LINE * series as f64;
                let words = self.sweep.legend(self.summaries, series);
                let group = group(series);
                let shape = SHAPES[series % SHAPES.len()];
                writeln!(f, r#"{group}<path d="M{} {y}{shape}"/></g>"#, left + 6.0)?;
                writeln!(
                    f,
                    r#"<text x="{}" y="{y}" dy="5">{words}</text>"#,
                    left + 20.0
                )?;
            }
            writeln!(
                f,
                r#"<text x="{left}" y="{}" opacity=".75">{}</text>"#,
                height - 12.0,
                Plot::KEY
            )?;
        }
        f.write_str("</svg>\n")
    }
}

impl Chart<'_> {
    fn axes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [left, right] = self.x.pixels;
        let bottom = self.y.pixels[0];
        let mut grid = String::new();
        let whole = |tick: &f64| (tick - libm::round(*tick)).abs() < 1e-6;
        let mut taken = 0.0;
        for tick in self.x.ticks().into_iter().filter(whole) {
            let x = self.x.at(tick);
            let half = 4.5 * brief(tick).len() as f64 + 3.0;
            // A narrow chart has no room for every label.
            if x - half < taken || x + half > self.size[0] + 4.0 {
                continue;
            }
            taken = x + half;
            write!(grid, "M{x} {TOP}V{bottom}")?;
            writeln!(
                f,
                r#"<text x="{x}" y="{}" text-anchor="middle">{}</text>"#,
                bottom + 21.0,
                brief(tick)
            )?;
        }
        for tick in self
            .y
            .ticks()
            .into_iter()
            .filter(|tick| self.plot.quantity == Quantity::Frequency || whole(tick))
        {
            let y = self.y.at(tick);
            write!(grid, "M{left} {y}H{right}")?;
            writeln!(
                f,
                r#"<text x="{}" y="{y}" dy="5" text-anchor="end">{}</text>"#,
                left - 8.0,
                brief(tick)
            )?;
        }
        writeln!(
            f,
            r#"<path d="{grid}" stroke="currentColor" opacity=".12"/>"#
        )?;
        writeln!(
            f,
            r#"<path d="M{left} {TOP}V{bottom}H{right}" stroke="currentColor" fill="none"/>"#
        )?;
        for (place, title, log) in [
            (
                format!("translate({} {})", left.midpoint(right), bottom + 44.0),
                self.sweep.axis.title(),
                self.x.log,
            ),
            (
                format!("translate(16 {}) rotate(-90)", TOP.midpoint(bottom)),
                self.plot.quantity.title(),
                self.y.log,
            ),
        ] {
            let scale = if log { " (log)" } else { "" };
            writeln!(
                f,
                r#"<text transform="{place}" text-anchor="middle" font-weight="600">{title}{scale}</text>"#
            )?;
        }
        Ok(())
    }

    /// Draws one series: its bound, the line through its medians, and its marks.
    fn series(&self, f: &mut fmt::Formatter<'_>, series: usize) -> fmt::Result {
        let own = || {
            self.summaries
                .iter()
                .filter(|summary| summary.series == series)
        };
        // Series stand a little apart, so that none hides another.
        let count = self.sweep.series_count() as f64;
        let gap = ((self.x.pixels[1] - self.x.pixels[0]) * 0.08 / count).min(10.0);
        let aside = gap * (series as f64 - (count - 1.0) / 2.0);
        let place = |summary: &Summary| libm::round(self.x.at(summary.x as f64) + aside);
        let curve = |place: &dyn Fn(&Summary) -> f64, value: &dyn Fn(&Summary) -> Option<f64>| {
            let mut path = String::new();
            let mut continues = false;
            for summary in own() {
                let Some(value) = value(summary) else {
                    continues = false;
                    continue;
                };
                let x = place(summary);
                let y = self.y.at(value);
                if continues {
                    path += &format!("L{x} {y}");
                } else {
                    path += &format!("M{} {y}h6", x - 6.0);
                }
                continues = true;
            }
            path
        };
        writeln!(f, "{}", group(series))?;
        let bounds = curve(&|summary| self.x.at(summary.x as f64), &|summary| {
            summary.bound
        });
        let medians = curve(&place, &|summary| Some(summary.spread?[2].0));
        // A bound that several series share belongs to none of their colors.
        let alike = |other: usize| {
            let theirs = self
                .summaries
                .iter()
                .filter(|summary| summary.series == other);
            theirs
                .map(|summary| (summary.x, summary.bound))
                .eq(own().map(|summary| (summary.x, summary.bound)))
        };
        let shared = (0..self.sweep.series_count()).any(|other| other != series && alike(other));
        let ink = if shared {
            r#" stroke="currentColor""#
        } else {
            ""
        };
        writeln!(
            f,
            r#"<path d="{bounds}"{ink} fill="none" stroke-width="1.5" stroke-dasharray="7 5"/>"#
        )?;
        writeln!(f, r#"<path d="{medians}" fill="none" stroke-width="2"/>"#)?;
        for summary in own() {
            self.marks(f, summary, place(summary))?;
        }
        f.write_str("</g>\n")
    }

    /// Draws one summary at `x`: its spread, and a cross for the runs that did not converge.
    fn marks(&self, f: &mut fmt::Formatter<'_>, summary: &Summary, x: f64) -> fmt::Result {
        let at = format!("{} = {}", self.sweep.axis.name(), summary.x);
        if let Some(spread) = summary.spread {
            let [least, low, _, high, most] = spread.map(|(value, _)| self.y.at(value));
            writeln!(
                f,
                r#"<path d="M{x} {least}V{most}"/><path d="M{x} {low}V{high}" stroke-width="7" opacity=".4"/>"#
            )?;
            let end = "m-4-1h8v2h-8z";
            let middle = SHAPES[summary.series % SHAPES.len()];
            for (rank, name, shape) in [(0, "least", end), (4, "most", end), (2, "median", middle)]
            {
                let (value, run) = spread[rank];
                let y = self.y.at(value);
                let value = brief(value);
                writeln!(
                    f,
                    r#"<path d="M{x} {y}{shape}" stroke="transparent" stroke-width="8" data-run="{run}"><title>{at}: {name} {value}</title></path>"#
                )?;
            }
        }
        if let Some(run) = summary.unconverged.iter().min() {
            let failed = summary.unconverged.len();
            let runs = summary.runs;
            let y = TOP + 14.0 * (summary.series % 3) as f64;
            writeln!(
                f,
                r#"<text x="{x}" y="{y}" dy="4" font-size="14" stroke="none" text-anchor="middle" data-run="{run}">×{failed}<title>{at}: {failed} of {runs} did not converge</title></text>"#
            )?;
        }
        Ok(())
    }
}

/// `libm::exp10` would add a table of 4 KB to the download.
fn power_of_ten(exponent: f64) -> f64 {
    libm::pow(10.0, exponent)
}
