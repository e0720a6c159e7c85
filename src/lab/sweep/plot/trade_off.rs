//! Draws one cost of a sweep against another, with a point for each value and series.

use super::Plot;
use super::frame::{Dimension, FONT_SIZE, Frame, LINES, MARKERS, centered};
use super::marker::draw_marker;
use crate::lab::sweep::{Axis, Quantity, Summary, Sweep};
use crate::network::Point;
use crate::scene::{Hotspot, Rect, Scene, Shape, Style, Theme, text_width};

/// The two costs of each summary, which must be of the same rows.
fn costs(across: &[Summary], up: &[Summary], is_mean: bool) -> Vec<Option<[f64; 2]>> {
    let pair = |(x, y): (&Summary, &Summary)| Some([x.center(is_mean)?.0, y.center(is_mean)?.0]);
    across.iter().zip(up).map(pair).collect()
}

/// For each summary, whether no other costs less in one way and no more in the other. One with a run that
/// did not converge has no part in that, since its costs leave that run out.
pub fn unbeaten(across: &[Summary], up: &[Summary], is_mean: bool) -> Vec<bool> {
    let whole = costs(across, up, is_mean).into_iter().zip(up);
    let rivals: Vec<_> = whole
        .map(|(cost, it)| cost.filter(|_| it.unconverged.is_empty()))
        .collect();
    let is_unbeaten = |own: [f64; 2]| {
        let beats = |other: &[f64; 2]| other[0] <= own[0] && other[1] <= own[1] && *other != own;
        !rivals.iter().flatten().any(beats)
    };
    rivals
        .iter()
        .map(|it| it.is_some_and(is_unbeaten))
        .collect()
}

pub struct TradeOff<'a> {
    sweep: &'a Sweep,
    quantities: [Quantity; 2],
    summaries: [&'a [Summary]; 2],
    shows_mean: bool,
    pub frame: Frame<'a>,
}

impl<'a> TradeOff<'a> {
    /// The summaries are of `against`, and of the plot's own quantity.
    pub fn new(
        plot: Plot,
        against: Quantity,
        sweep: &'a Sweep,
        summaries: [&'a [Summary]; 2],
        size: Point,
        theme: &'a Theme,
    ) -> Self {
        let costs = costs(summaries[0], summaries[1], plot.shows_mean);
        let quantities = [against, plot.quantity];
        let [across, up] = [0, 1].map(|it| Dimension {
            title: quantities[it].title().into(),
            values: costs.iter().flatten().map(|cost| cost[it]).collect(),
            log: [plot.log_x, plot.log_y][it],
            has_fractions: true,
        });
        Self {
            sweep,
            quantities,
            summaries,
            shows_mean: plot.shows_mean,
            frame: Frame::new(across, up, size, 0.0, theme),
        }
    }

    pub fn scene(&self) -> Scene {
        let (mut scene, theme) = (self.frame.scene(), self.frame.theme);
        let [across, up] = self.summaries;
        let is_unbeaten = unbeaten(across, up, self.shows_mean);
        let placed = costs(across, up, self.shows_mean).into_iter().enumerate();
        let mut points: Vec<(usize, Point)> = placed
            .filter_map(|(index, cost)| Some((index, self.frame.point(cost?[0], cost?[1]))))
            .collect();
        points.sort_by(|a, b| a.1.x.total_cmp(&b.1.x));
        let front = points.iter().filter(|it| is_unbeaten[it.0]).map(|it| it.1);
        if is_unbeaten.contains(&true) {
            scene.add(
                LINES,
                Style::stroked("unbeaten", theme.ink, 2.0),
                Shape::Polyline(front.collect()),
            );
        }

        let mut taken: Vec<Rect> = points.iter().map(|it| centered(it.1, 12.0, 12.0)).collect();
        // The unbeaten get their labels first.
        points.sort_by_key(|it| !is_unbeaten[it.0]);
        for &(index, at) in &points {
            draw_marker(&mut scene, MARKERS, up[index].series, at, theme);
            self.label(&mut scene, &up[index], at, is_unbeaten[index], &mut taken);
        }
        for &(index, at) in points.iter().rev() {
            scene.add_hotspot(self.hotspot(index, at));
        }
        scene
    }

    /// Writes the value beside its point, if there is room.
    fn label(
        &self,
        scene: &mut Scene,
        summary: &Summary,
        at: Point,
        is_unbeaten: bool,
        taken: &mut Vec<Rect>,
    ) {
        let failures = if summary.unconverged.is_empty() {
            ""
        } else {
            " ×"
        };
        let text = match self.sweep.axis {
            Axis::Nothing => failures.into(),
            _ => format!("{}{failures}", summary.x),
        };
        let size = Point::new(text_width(&text, FONT_SIZE) + 4.0, FONT_SIZE);
        let frame = &self.frame;
        let room = Rect::around([
            Point::new(frame.left(), frame.y.pixels[0]),
            Point::new(frame.width, 0.0),
        ]);
        // The front falls to the right, so its labels keep below it, and the others above.
        let side = if is_unbeaten { -1.0 } else { 1.0 };
        let places = [
            (side, -side),
            (-side, side),
            (1.0, 1.0),
            (-1.0, -1.0),
            (-1.2, 0.2),
        ]
        .map(|(right, down)| {
            let middle = at + Point::new(right * (4.0 + size.x / 2.0), down * (6.0 + size.y / 2.0));
            centered(middle, size.x, size.y)
        });
        let is_free = |area: &Rect| {
            room.contains(area.min)
                && room.contains(area.max)
                && !taken.iter().any(|it| it.overlaps(area))
        };
        if let Some(area) = places.into_iter().find(is_free) {
            taken.push(area);
            let style = Style::text("value", frame.theme.series(summary.series), FONT_SIZE);
            scene.add(
                MARKERS,
                if is_unbeaten { style.bold() } else { style },
                Shape::text(area.center(), text),
            );
        }
    }

    fn hotspot(&self, index: usize, at: Point) -> Hotspot {
        let summary = &self.summaries[1][index];
        let [across, up] = [0, 1].map(|it| {
            let center = self
                .sweep
                .center_in_words(&self.summaries[it][index], self.shows_mean);
            format!("{}, {center}", self.quantities[it].title())
        });
        Hotspot {
            area: centered(at, 18.0, 18.0),
            run: summary.center(self.shows_mean).map_or(0, |it| it.1),
            tooltip: format!("{}: {up}. {across}", self.sweep.value_in_words(summary.x)),
        }
    }
}
