//! An axis of the plot: where values fall on it, and how its ticks are written.

use super::frame::Dimension;

/// Maps values to pixels. A logarithmic scale puts 0 at its low end.
pub struct Scale {
    pub log: bool,
    /// The ends, as logarithms if `log`.
    range: [f64; 2],
    pub pixels: [f64; 2],
    /// No tick lies below this.
    floor: f64,
    has_fractions: bool,
}

impl Scale {
    /// A scale that holds the dimension's values, with a margin.
    pub fn new(dimension: &Dimension, pixels: [f64; 2]) -> Self {
        let Dimension {
            ref values,
            log,
            has_fractions,
            ..
        } = *dimension;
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
        let floor = values.iter().copied().fold(0.0, f64::min);
        Self {
            log,
            range,
            pixels,
            floor,
            has_fractions,
        }
    }

    /// The pixel of a value.
    pub fn at(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        let [from, to] = self.pixels;
        let value = if self.log {
            libm::log10(value).max(low)
        } else {
            value
        };
        from + (value - low) / (high - low) * (to - from)
    }

    /// Round values within the range.
    pub fn ticks(&self) -> Vec<f64> {
        let mut ticks = self.round_values();
        ticks.retain(|tick| self.has_fractions || (tick - tick.round()).abs() < 1e-6);
        ticks
    }

    fn round_values(&self) -> Vec<f64> {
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
                    .map(move |lead| lead * libm::exp10(decade.into()))
            });
            return all
                .filter(|&tick| (low..=high).contains(&libm::log10(tick)))
                .collect();
        }
        let [low, high] = self.range.map(|end| {
            if self.log {
                libm::exp10(end)
            } else {
                end.max(self.floor)
            }
        });
        let unit = libm::exp10(libm::floor(libm::log10((high - low) / 7.0)));
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|lead| lead * unit);
        let step = steps
            .find(|step| (high - low) / step <= 7.0)
            .unwrap_or(10.0 * unit);
        let all = (0..8).map(|index| (libm::ceil(low / step) + f64::from(index)) * step);
        all.filter(|&tick| tick <= high).collect()
    }
}

/// A number in a few characters.
pub fn brief(value: f64) -> String {
    let trim = |digits: &str| {
        digits
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_string()
    };
    if value == 0.0 || (1e-3..1e6).contains(&value.abs()) {
        return trim(&format!("{value:.5}"));
    }
    let text = format!("{value:.2e}");
    text.split_once('e')
        .map_or(String::new(), |(lead, exponent)| {
            format!("{}e{exponent}", trim(lead))
        })
}
