//! A sensor field: scattered nodes, joined whenever they are within one radio range of each other.

use super::IndexedGraph;
use crate::network::Point;
use crate::random::Random;

/// The side of the square plots, each of which holds at most one sensor.
const PLOT: u32 = 125;
/// Sensors keep this far apart, so that none hides another.
const CLEARANCE: f64 = 85.0;

/// The range is the longest whole one that keeps the mean degree at or under `degree`.
pub fn unit_disk(n: u32, degree: f64, random: &mut Random) -> IndexedGraph {
    let field = PlotGrid::scatter(n, random);
    let range = field.range_for((f64::from(n) * degree / 2.0) as u64);
    let mut edges = Vec::new();
    field.pairs_within(range, |pair, _| edges.push(pair));
    IndexedGraph {
        edges,
        positions: field.positions,
    }
}

/// Sensors on a lattice of plots, which makes near ones quick to find.
struct PlotGrid {
    columns: u32,
    rows: u32,
    /// The sensors of plot `p` are `first[p]..first[p + 1]`, with plots in reading order.
    first: Vec<u32>,
    positions: Vec<Point>,
}

impl PlotGrid {
    fn scatter(n: u32, random: &mut Random) -> Self {
        // Some plots stay empty, which hides the lattice.
        let wanted = n + n / 6;
        let rows = (wanted / 2).isqrt() + 1;
        let columns = wanted.div_ceil(rows);
        let mut field = Self {
            columns,
            rows,
            first: vec![0],
            positions: Vec::new(),
        };
        for plot in 0..rows * columns {
            let unplaced = n - field.positions.len() as u32;
            if random.below((rows * columns - plot).into()) < unplaced.into() {
                let spot = field.free_spot(plot / columns, plot % columns, random);
                field.positions.push(spot);
            }
            field.first.push(field.positions.len() as u32);
        }
        field
    }

    /// A random spot in this plot, clear of the sensors placed so far.
    fn free_spot(&self, row: u32, column: u32, random: &mut Random) -> Point {
        let above = row
            .checked_sub(1)
            .map_or(0..0, |row| self.sensors(row, column, 1));
        let above = &self.positions[above.start as usize..above.end as usize];
        // The far corner of a plot is clear of all earlier plots, so this ends.
        loop {
            let mut along = |index: u32| f64::from(index * PLOT + random.below(PLOT.into()) as u32);
            let spot = Point::new(along(column), along(row));
            if above
                .iter()
                .chain(self.positions.last())
                .all(|other| other.distance(spot) >= CLEARANCE)
            {
                return spot;
            }
        }
    }

    /// The sensors of `row` that are at most `reach` plots from `column`.
    fn sensors(&self, row: u32, column: u32, reach: u32) -> std::ops::Range<u32> {
        let first = |column: u32| self.first[(row * self.columns + column) as usize];
        first(column.saturating_sub(reach))..first((column + reach + 1).min(self.columns))
    }

    /// Visits each pair of sensors in range, with their distance.
    fn pairs_within(&self, range: u32, mut visit: impl FnMut([u32; 2], f64)) {
        let reach = range.div_ceil(PLOT);
        for (a, &point) in (0..).zip(&self.positions) {
            let row = point.y as u32 / PLOT;
            let column = point.x as u32 / PLOT;
            for row in row..(row + reach + 1).min(self.rows) {
                let sensors = self.sensors(row, column, reach);
                for b in sensors.start.max(a + 1)..sensors.end {
                    let distance = point.distance(self.positions[b as usize]);
                    if distance <= range.into() {
                        visit([a, b], distance);
                    }
                }
            }
        }
    }

    /// The longest range that gives at most `edges` edges.
    fn range_for(&self, edges: u64) -> u32 {
        let mut horizon = 2 * PLOT;
        loop {
            let mut pairs_at = vec![0u64; horizon as usize + 1];
            self.pairs_within(horizon, |_, distance| {
                pairs_at[libm::ceil(distance) as usize] += 1;
            });
            let mut total = 0;
            for (range, pairs) in (0..).zip(pairs_at) {
                total += pairs;
                if total > edges {
                    return range - 1;
                }
            }
            if horizon > (self.rows + self.columns) * PLOT {
                return horizon;
            }
            horizon += horizon / 2;
        }
    }
}
