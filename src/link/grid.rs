//! Rounds positions to a power of ten, so that whole and short decimal numbers come back as they were.

use crate::limits::MAX_COORDINATE;
use crate::network::Point;

/// Up to this extent, the grid is never coarser than 1 unless that loses nothing.
const EXACT_EXTENT: f64 = 1e6;
const EXPONENTS: std::ops::RangeInclusive<i64> = -300..=12;

/// The multiples of 10 to the `exponent`.
#[derive(Clone, Copy)]
pub struct Grid {
    pub exponent: i64,
    /// 10 to the exponent's absolute value: dividing by 10 is exact where multiplying by 0.1 is not.
    power: f64,
}

impl Grid {
    /// Nothing if the exponent is out of range.
    pub fn new(exponent: i64) -> Option<Self> {
        EXPONENTS
            .contains(&exponent)
            .then(|| Self::nearest(exponent))
    }

    fn nearest(exponent: i64) -> Self {
        let exponent = exponent.clamp(*EXPONENTS.start(), *EXPONENTS.end());
        Self {
            exponent,
            power: (0..exponent.abs()).fold(1.0, |power, _| power * 10.0),
        }
    }

    /// The coarsest grid on which the picture looks the same, even zoomed in on its shortest edge.
    pub fn fitting(points: &[Point], shortest_edge: f64) -> Self {
        let coordinates = || points.iter().flat_map(|point| [point.x, point.y]);
        let span = |axis: fn(&Point) -> f64| {
            let values = || points.iter().map(axis);
            values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
        };
        let magnitude = coordinates().fold(0.0, |most, value| value.abs().max(most));
        let extent = span(|point| point.x).max(span(|point| point.y));
        let extent = if extent > 0.0 {
            extent
        } else {
            magnitude.max(1.0)
        };
        let step = (extent / (20.0 * points.len().max(100) as f64)).min(shortest_edge / 20.0);
        let step = if extent <= EXACT_EXTENT {
            step.min(1.0)
        } else {
            step
        };
        // Two nodes almost on top of each other must not make every number long, or overflow.
        let step = step.max(extent / 1e7).max(magnitude / 1e14);
        let mut grid = Self::nearest(libm::floor(libm::log10(step)) as i64);
        while grid.exponent < *EXPONENTS.end()
            && coordinates().all(|value| grid.index(value) % 10 == 0)
        {
            grid = Self::nearest(grid.exponent + 1);
        }
        grid
    }

    /// The multiple nearest to `value`.
    pub fn index(self, value: f64) -> i64 {
        libm::round(if self.exponent < 0 {
            value * self.power
        } else {
            value / self.power
        }) as i64
    }

    /// Nothing if it is out of range.
    pub fn value(self, index: i64) -> Option<f64> {
        let value = if self.exponent < 0 {
            index as f64 / self.power
        } else {
            index as f64 * self.power
        };
        (value.abs() <= MAX_COORDINATE).then_some(value)
    }
}
