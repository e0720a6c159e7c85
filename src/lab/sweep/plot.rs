//! A sweep as an SVG chart. Every mark of a run has `data-run`, its index, for a click to find.

use std::fmt::{self, Write};

use super::{Quantity, Row, Summary, Sweep};

const WIDTH: f64 = 760.0;
const LEFT: f64 = 92.0;
const RIGHT: f64 = WIDTH - 24.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 350.0;
const LEGEND: f64 = BOTTOM + 78.0;
const LINE: f64 = 22.0;
/// Okabe and Ito's colors, which color-blind readers can tell apart, with grey and wine to make eight.
const COLORS: [&str; 8] =
    ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#777777", "#882255"];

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
    fn new(values: &[f64], log: bool, pixels: [f64; 2]) -> Self {
        let shown = values.iter().filter(|&&value| !log || value > 0.0);
        let shown = shown.map(|&value| if log { libm::log10(value) } else { value });
        let [low, high] = shown.fold([f64::MAX, f64::MIN], |[low, high], it| [low.min(it), high.max(it)]);
        let range = match low.total_cmp(&high) {
            std::cmp::Ordering::Less => [low - (high - low) * 0.05, high + (high - low) * 0.05],
            std::cmp::Ordering::Equal => [low - 0.5, high + 0.5],
            std::cmp::Ordering::Greater => [0.0, 1.0],
        };
        Self { log, range, pixels }
    }

    fn at(&self, value: f64) -> f64 {
        let ([low, high], [from, to]) = (self.range, self.pixels);
        let value = if self.log { libm::log10(value).max(low) } else { value };
        libm::round((from + (value - low) / (high - low) * (to - from)) * 10.0) / 10.0
    }

    /// Round values within the range.
    fn ticks(&self) -> Vec<f64> {
        let [low, high] = self.range;
        if self.log && high - low >= 0.8 {
            let leads: &[f64] = if high - low < 2.6 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let decades = (libm::floor(low) as i32..=high as i32).step_by(1 + (high - low) as usize / 9);
            let all =
                decades.flat_map(|decade| leads.iter().map(move |lead| lead * libm::exp10(decade.into())));
            return all.filter(|&tick| (low..=high).contains(&libm::log10(tick))).collect();
        }
        let [low, high] = self.range.map(|end| if self.log { libm::exp10(end) } else { end.max(0.0) });
        let unit = libm::exp10(libm::floor(libm::log10((high - low) / 7.0)));
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|lead| lead * unit);
        let step = steps.find(|step| (high - low) / step <= 7.0).unwrap_or(10.0 * unit);
        let all = (0..8).map(|index| (libm::ceil(low / step) + f64::from(index)) * step);
        all.filter(|&tick| tick <= high).collect()
    }
}

/// A number in a few characters.
fn brief(value: f64) -> String {
    let trim = |digits: &str| digits.trim_end_matches('0').trim_end_matches('.').to_string();
    if value == 0.0 || (1e-3..1e6).contains(&value) {
        return trim(&format!("{value:.5}"));
    }
    let text = format!("{value:.2e}");
    text.split_once('e').map_or(String::new(), |(lead, exponent)| format!("{}e{exponent}", trim(lead)))
}

/// All words in a chart come from the catalog and from this module, so none needs escaping.
struct Chart<'a> {
    sweep: &'a Sweep,
    plot: Plot,
    summaries: Vec<Summary>,
    x: Scale,
    y: Scale,
}

impl Plot {
    /// `rows` may be those so far. Text and axes take `currentColor`, so the chart follows a theme.
    pub fn svg(self, sweep: &Sweep, rows: &[Row]) -> String {
        let summaries = sweep.summaries(rows, self.quantity);
        let xs: Vec<_> = sweep.values.iter().map(|&x| x as f64).collect();
        let mut ys = vec![0.0];
        for summary in &summaries {
            ys.extend(summary.spread.iter().flatten().map(|&(value, _)| value).chain(summary.bound));
        }
        // Crosses get a lane of their own above the data.
        let lane = if summaries.iter().any(|it| !it.unconverged.is_empty()) { 34.0 } else { 0.0 };
        let x = Scale::new(&xs, self.log_x, [LEFT, RIGHT]);
        let y = Scale::new(&ys, self.log_y, [BOTTOM, TOP + lane]);
        Chart { sweep, plot: self, summaries, x, y }.to_string()
    }
}

impl fmt::Display for Chart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, title) = (self.sweep.series_count(), self.plot.quantity.title());
        let height = LEGEND + LINE * count as f64 + 14.0;
        writeln!(
            f,
            r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {height}" font-family="system-ui, sans-serif" font-size="15" fill="currentColor" role="img" aria-label="{title} against {}">"#,
            self.sweep.axis.name()
        )?;
        self.axes(f)?;
        (0..count).try_for_each(|series| self.series(f, series))?;
        let key =
            "Dot: median. Bar: middle half. Whisker: least to most. Dashes: bound. ×: did not converge.";
        writeln!(f, r#"<text x="{LEFT}" y="{}" font-size="14" opacity=".75">{key}</text>"#, height - 12.0)?;
        f.write_str("</svg>\n")
    }
}

impl Chart<'_> {
    fn axes(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut grid = String::new();
        let whole = |tick: &f64| (tick - libm::round(*tick)).abs() < 1e-6;
        for tick in self.x.ticks().into_iter().filter(whole) {
            let x = self.x.at(tick);
            write!(grid, "M{x} {TOP}V{BOTTOM}")?;
            writeln!(
                f,
                r#"<text x="{x}" y="{}" text-anchor="middle">{}</text>"#,
                BOTTOM + 21.0,
                brief(tick)
            )?;
        }
        for tick in
            self.y.ticks().into_iter().filter(|it| self.plot.quantity == Quantity::Frequency || whole(it))
        {
            let y = self.y.at(tick);
            write!(grid, "M{LEFT} {y}H{RIGHT}")?;
            writeln!(
                f,
                r#"<text x="{}" y="{y}" dy="5" text-anchor="end">{}</text>"#,
                LEFT - 8.0,
                brief(tick)
            )?;
        }
        writeln!(f, r#"<path d="{grid}" stroke="currentColor" opacity=".12"/>"#)?;
        writeln!(f, r#"<path d="M{LEFT} {TOP}V{BOTTOM}H{RIGHT}" stroke="currentColor" fill="none"/>"#)?;
        for (place, title, log) in [
            (
                format!("translate({} {})", LEFT.midpoint(RIGHT), BOTTOM + 46.0),
                self.sweep.axis.title(),
                self.x.log,
            ),
            (
                format!("translate(20 {}) rotate(-90)", TOP.midpoint(BOTTOM)),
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

    fn series(&self, f: &mut fmt::Formatter<'_>, series: usize) -> fmt::Result {
        let color = COLORS[series % COLORS.len()];
        let own = || self.summaries.iter().filter(|summary| summary.series == series);
        // Series stand a little apart, so that none hides another.
        let aside = 8.0 * series as f64 - 4.0 * (self.sweep.series_count() - 1) as f64;
        let place = |summary: &Summary| libm::round(self.x.at(summary.x as f64) + aside);
        let curve = |value: &dyn Fn(&Summary) -> Option<f64>| {
            let mut joined = false;
            let piece = |summary: &Summary| {
                let (x, y) = (place(summary), value(summary).map(|value| self.y.at(value)));
                let continues = std::mem::replace(&mut joined, y.is_some());
                y.map(|y| if continues { format!("L{x} {y}") } else { format!("M{} {y}h6", x - 6.0) })
            };
            own().filter_map(piece).collect::<String>()
        };
        writeln!(f, r#"<g stroke="{color}" fill="{color}">"#)?;
        let (bounds, medians) = (curve(&|it| it.bound), curve(&|it| Some(it.spread?[2].0)));
        writeln!(f, r#"<path d="{bounds}" fill="none" stroke-width="1.5" stroke-dasharray="7 5"/>"#)?;
        writeln!(f, r#"<path d="{medians}" fill="none" stroke-width="2"/>"#)?;
        own().try_for_each(|summary| self.marks(f, summary, place(summary)))?;
        let y = LEGEND + LINE * series as f64;
        writeln!(f, r#"<circle cx="{}" cy="{}" r="5"/></g>"#, LEFT + 5.0, y - 5.0)?;
        let (failed, runs) =
            own().fold((0, 0), |(failed, runs), it| (failed + it.unconverged.len(), runs + it.runs));
        write!(f, r#"<text x="{}" y="{y}">{}"#, LEFT + 18.0, self.sweep.series_title(series))?;
        if failed > 0 {
            write!(f, " (× {failed} of {runs})")?;
        }
        writeln!(f, "</text>")
    }

    fn marks(&self, f: &mut fmt::Formatter<'_>, summary: &Summary, x: f64) -> fmt::Result {
        let at = format!("{} = {}", self.sweep.axis.name(), summary.x);
        if let Some(spread) = summary.spread {
            let [least, low, _, high, most] = spread.map(|(value, _)| self.y.at(value));
            writeln!(
                f,
                r#"<path d="M{x} {least}V{most}"/><path d="M{x} {low}V{high}" stroke-width="7" opacity=".4"/>"#
            )?;
            for (rank, name, radius) in [(0, "least", 2.5), (4, "most", 2.5), (2, "median", 4.5)] {
                let ((value, run), y) = (spread[rank], self.y.at(spread[rank].0));
                let value = brief(value);
                writeln!(
                    f,
                    r#"<circle cx="{x}" cy="{y}" r="{radius}" stroke="transparent" stroke-width="10" data-run="{run}"><title>{at}: {name} {value}</title></circle>"#
                )?;
            }
        }
        if let Some(run) = summary.unconverged.iter().min() {
            let (failed, runs, y) =
                (summary.unconverged.len(), summary.runs, TOP + 14.0 * (summary.series % 3) as f64);
            writeln!(
                f,
                r#"<text x="{x}" y="{y}" dy="4" font-size="14" stroke="none" text-anchor="middle" data-run="{run}">×{failed}<title>{at}: {failed} of {runs} did not converge</title></text>"#
            )?;
        }
        Ok(())
    }
}
