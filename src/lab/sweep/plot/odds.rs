//! Draws the probability of having converged by each round, with one run and a sweep's samples.

use super::frame::{Dimension, FONT_SIZE, Frame, LINES, MARKERS, SPREADS};
use crate::lab::{Ending, Odds, SweepRow};
use crate::network::Point;
use crate::numbers::counted;
use crate::scene::{Anchor, Scene, Shape, Style, Theme};

pub struct OddsPlot<'a> {
    pub odds: &'a Odds,
    /// Runs from random starts.
    pub samples: &'a [SweepRow],
}

impl OddsPlot<'_> {
    /// By round: the share of the samples that have converged. Empty if there are none.
    pub fn sampled(&self) -> Vec<f64> {
        let rounds = (0..self.odds.converged.len() as u64).filter(|_| !self.samples.is_empty());
        let share = |round| {
            let measures = self.samples.iter().map(|it| &it.measures);
            let converged =
                measures.filter(|it| it.ending == Ending::Converged && it.steps <= round);
            converged.count() as f64 / self.samples.len() as f64
        };
        rounds.map(share).collect()
    }

    /// Where the scenario's own run stands, in a sentence.
    pub fn own_run(&self) -> String {
        let Some(round) = self.odds.own_round else {
            return "The run from this start was not seen to converge.".into();
        };
        let took = format!(
            "The run from this start takes {}",
            counted(round, self.odds.unit.noun())
        );
        match self.odds.converged.get(round as usize) {
            Some(&[share, _]) if round > 0 => format!(
                "{took}. By then, {:.1}% of such runs have converged.",
                100.0 * share
            ),
            _ => format!("{took}."),
        }
    }

    pub fn scene(&self, size: Point, theme: &Theme) -> Scene {
        let converged = &self.odds.converged;
        let across = Dimension {
            title: self.odds.unit.title().into(),
            values: vec![0.0, converged.len() as f64 - 1.0],
            log: false,
            has_fractions: false,
        };
        let up = Dimension {
            title: "Converged, %".into(),
            values: vec![0.0, 100.0],
            log: false,
            has_fractions: false,
        };
        let frame = Frame::new(across, up, size, 0.0, theme);
        let point = |round: usize, share: f64| frame.point(round as f64, 100.0 * share);
        let mut scene = frame.scene();
        for start in [1, 0] {
            let mut corners = Vec::new();
            for (round, pair) in converged.windows(2).enumerate() {
                corners.extend([
                    point(round, pair[0][start]),
                    point(round + 1, pair[0][start]),
                    point(round + 1, pair[1][start]),
                ]);
            }
            scene.add(
                LINES,
                Style::stroked("probability", theme.series(start), 2.5),
                Shape::Polyline(corners.into()),
            );
        }
        // Dots keep some pixels apart.
        let stride = (8.0 * converged.len() as f64 / size.x).ceil() as usize;
        let dot = Style::filled("samples", theme.ink).outlined(theme.background, 1.0);
        for (round, share) in self
            .sampled()
            .into_iter()
            .enumerate()
            .step_by(stride.max(1))
        {
            scene.add(
                SPREADS,
                dot.clone(),
                Shape::Circle(point(round, share), 3.0),
            );
        }
        let own = self.odds.own_round.map(|it| it as usize);
        if let Some(at) = own.and_then(|round| Some(point(round, converged.get(round)?[0]))) {
            let (color, foot) = (theme.series(0), Point::new(at.x, frame.y.pixels[0]));
            scene.add(
                SPREADS,
                Style::stroked("this run", color, 1.5).dashed(4.0),
                Shape::Line(at, foot),
            );
            scene.add(
                MARKERS,
                Style::filled("this run's end", color).outlined(theme.background, 2.0),
                Shape::Circle(at, 7.0),
            );
            let (anchor, aside) = if at.x < size.x - 90.0 {
                (Anchor::Start, 7.0)
            } else {
                (Anchor::End, -7.0)
            };
            let style = Style::text("this run's name", color, FONT_SIZE)
                .bold()
                .anchored(anchor);
            scene.add(
                MARKERS,
                style.outlined(theme.background, 4.0),
                Shape::text(foot + Point::new(aside, -14.0), "this run"),
            );
        }
        scene
    }
}
