//! The chart's rows: a node's state over time, and its wake-ups.

use super::{Chart, FONT_SIZE, bolt};
use crate::model::Fill;
use crate::network::{Point, Slot};
use crate::scene::chart_data::ChartRow;
use crate::scene::text::shortened;
use crate::scene::theme::Tone;
use crate::scene::{Anchor, Owner, Rect, Scene, Shape, Style, TimeAxis, text_width};

/// In a chart narrower than this, rows have short names.
const WIDE: f64 = 500.0;

impl Chart<'_> {
    /// Where the names end, and where the primes do. They fit any id, so scrolling holds still.
    pub(super) fn columns(&self) -> (f64, f64) {
        let last = self.run.topology().slot_count() as Slot - 1;
        let width = |text: String| 8.0 + text_width(&text, FONT_SIZE);
        let slots = self.rows.iter().map(|row| row.slot).chain([last]);
        let names = 4.0 + slots.map(|slot| width(self.name(slot))).fold(0.0, f64::max);
        (names, names + self.prime(last).map_or(0.0, width))
    }

    fn name(&self, slot: Slot) -> String {
        let is_wide = self.size().x > WIDE;
        let id = self.run.topology().id(slot);
        match self.run.label(slot) {
            Some(name) => shortened(name, if is_wide { 18 } else { 9 }),
            None if is_wide => format!("node {id}"),
            None => id.to_string(),
        }
    }

    fn prime(&self, slot: Slot) -> Option<String> {
        let prime = self.run.protocol().prime(slot)?;
        Some(format!("p = {prime}"))
    }

    pub(super) fn draw_rows(&self, scene: &mut Scene, axis: &TimeAxis) {
        let theme = self.theme;
        let (names, primes) = self.columns();
        for (index, row) in self.rows.iter().enumerate() {
            let y = self.y(index);
            let selected = self.options.selected == Some(row.slot);
            if selected {
                let band = Rect::new(0.0, y - self.pitch() / 2.0, self.size().x, self.pitch());
                let style = Style::filled("selected row", theme.accent.faded(0.14));
                scene.add(0, style, Shape::Rect(band));
            }
            let style = Style {
                bold: selected,
                ..Style::text("row name", theme.ink, FONT_SIZE).anchored(Anchor::End)
            };
            scene.add(
                8,
                style,
                Shape::text(Point::new(names, y), self.name(row.slot)),
            );
            if let Some(prime) = self.prime(row.slot) {
                let style = Style::text("prime", theme.muted, FONT_SIZE).anchored(Anchor::End);
                scene.add(8, style, Shape::text(Point::new(primes, y), prime));
            }
            self.bands(scene, axis, row, y);
            self.wakes(scene, axis, row, y);
        }
        self.collisions(scene, axis);
    }

    /// A row's fills over time, and a bolt for each event that touched it.
    fn bands(&self, scene: &mut Scene, axis: &TimeAxis, row: &ChartRow, y: f64) {
        let height = (0.56 * self.pitch()).min(13.0);
        let end = self.chart_data.known.unwrap_or(0);
        for (index, &(round, fill)) in row.fills.iter().enumerate() {
            let Some(tone) = fill.map(Tone::of) else {
                continue;
            };
            let left = axis.x(round);
            let right = axis.x(row.fills.get(index + 1).map_or(end, |next| next.0));
            let color = if fill == Some(Fill::Plain) {
                self.theme.track
            } else {
                self.theme.asleep(tone)
            };
            scene.add(
                1,
                Style::filled(&tone.name(), color),
                Shape::Rect(Rect::new(left, y - height / 2.0, right - left, height)),
            );
        }
        for &round in &row.struck {
            let at = Point::new(axis.x(round), y);
            bolt(scene, self.theme, 5, at, (0.62 * self.pitch()).min(11.0));
        }
    }

    /// A dot for each wake-up, solid if it changed something. A crowded row gets ticks instead.
    fn wakes(&self, scene: &mut Scene, axis: &TimeAxis, row: &ChartRow, y: f64) {
        let theme = self.theme;
        let radius = (0.33 * self.pitch()).min(6.0);
        let crowded = row.wakes.len() as f64 * 2.0 * radius > self.size().x * 0.8;
        let pens = [
            ("idle wake-up", theme.background, theme.ink),
            ("wake-up", theme.ink, theme.background),
        ]
        .map(|(name, fill, rim)| {
            if crowded {
                scene.pen(4, Style::filled(name, theme.ink.mix(fill, 0.5)))
            } else {
                scene.pen(4, Style::filled(name, fill).outlined(rim, 1.3))
            }
        });
        let ring = scene.pen(3, Style::filled("with a neighbor", theme.glow));
        for wake in &row.wakes {
            let at = Point::new(axis.x(wake.round), y);
            let mark = |grow: f64| {
                if crowded {
                    Shape::Rect(Rect::new(
                        at.x - 0.6 - grow / 3.0,
                        y - radius - grow / 2.0,
                        1.2 + grow / 1.5,
                        2.0 * radius + grow,
                    ))
                } else {
                    Shape::Circle(
                        at,
                        radius + grow.max(if wake.changed { 1.4 } else { 0.0 }) - 0.5,
                    )
                }
            };
            scene.draw(pens[usize::from(wake.changed)], Owner::Nobody, mark(0.0));
            if wake.together {
                scene.draw(ring, Owner::Nobody, mark(3.8));
            }
        }
    }

    /// Joins neighbors that wake in the same round: the collisions that primes break up, or where only the
    /// awake are heard, the meetings that they bring about.
    fn collisions(&self, scene: &mut Scene, axis: &TimeAxis) {
        let rows = &self.rows;
        let style = match self.run.description().hears_awake {
            true => Style::stroked("meeting", self.theme.sun, 5.0),
            false => Style::stroked("collision", self.theme.sun, 2.0),
        };
        let pen = scene.pen(2, style);
        for (index, row) in rows
            .iter()
            .enumerate()
            .filter(|(_, row)| row.wakes.len() <= 60)
        {
            let later = rows.iter().enumerate().skip(index + 1);
            let neighbors: Vec<_> = later
                .filter(|(_, other)| self.run.topology().are_adjacent(row.slot, other.slot))
                .collect();
            for wake in row.wakes.iter().filter(|wake| wake.together) {
                let joins = |other: &ChartRow| {
                    other
                        .wakes
                        .binary_search_by_key(&wake.round, |wake| wake.round)
                        .is_ok()
                };
                if let Some(&(last, _)) = neighbors.iter().rfind(|(_, other)| joins(other)) {
                    let [from, to] =
                        [index, last].map(|row| Point::new(axis.x(wake.round), self.y(row)));
                    scene.draw(pen, Owner::Nobody, Shape::Line(from, to));
                }
            }
        }
    }
}
