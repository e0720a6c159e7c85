//! The wake chart: a row per node, with its state over time and its wake-ups.

use super::chronicle::Row;
use super::glyphs::BOLT;
use super::shape::text_width;
use super::theme::Tone;
use super::{Anchor, Chronicle, Owner, Rect, Scene, Shape, Style, Theme, TimeAxis};
use crate::engine::Run;
use crate::model::Fill;
use crate::network::{Point, Slot};
use crate::numbers::grouped;

/// Above the rows: the cursor, convergence and events. Below them: the round numbers.
const HEAD: f64 = 22.0;
const FOOT: f64 = 18.0;
const FONT_SIZE: f64 = 12.0;

/// Draws a [`Chronicle`] at a size in pixels.
pub struct Chart<'a> {
    pub run: &'a Run,
    pub chronicle: &'a Chronicle,
    pub size: Point,
    pub theme: &'a Theme,
    pub selected: Option<Slot>,
}

impl Chart<'_> {
    pub const SMALLEST_ROW: f64 = 12.5;

    /// How many rows fit in a chart of this height.
    pub fn capacity(height: f64) -> usize {
        (((height - HEAD - FOOT) / Self::SMALLEST_ROW) as usize).max(1)
    }

    /// The height that suits this many rows.
    #[cfg(target_arch = "wasm32")]
    pub fn height_for(rows: usize, row: f64) -> f64 {
        HEAD + FOOT + row * rows as f64
    }

    fn shows_every_node(&self) -> bool {
        self.chronicle.rows.len() == self.run.topology().slot_count()
    }

    /// The height of a row.
    fn pitch(&self) -> f64 {
        ((self.size.y - HEAD - FOOT) / self.chronicle.rows.len().max(1) as f64).clamp(1.0, 34.0)
    }

    /// The middle of a row.
    fn y(&self, row: usize) -> f64 {
        HEAD + self.pitch() * (row as f64 + 0.5)
    }

    fn bottom(&self) -> f64 {
        self.y(self.chronicle.rows.len()) - self.pitch() / 2.0
    }

    /// The node whose row is at this height.
    pub fn row_at(&self, y: f64) -> Option<Slot> {
        if y < HEAD {
            return None;
        }
        let index = ((y - HEAD) / self.pitch()) as usize;
        self.chronicle.rows.get(index).map(|row| row.slot)
    }

    /// Where the names end, and where the primes do. The columns fit any row, so scrolling holds still.
    fn columns(&self) -> (f64, f64) {
        let last = self.run.topology().slot_count() as Slot - 1;
        let width = |text: String| 8.0 + text_width(&text, FONT_SIZE);
        let names = 2.0 + width(self.name(last));
        (names, names + self.prime(last).map_or(0.0, width))
    }

    fn name(&self, slot: Slot) -> String {
        format!(
            "{}{}",
            if self.size.x > 500.0 { "node " } else { "" },
            self.run.topology().id(slot)
        )
    }

    fn prime(&self, slot: Slot) -> Option<String> {
        self.run
            .protocol()
            .prime(slot)
            .map(|prime| format!("p = {prime}"))
    }

    /// The time axis. It folds only if every node has a row, so that no wake-up is hidden.
    pub fn axis(&self) -> TimeAxis {
        TimeAxis::new(
            self.chronicle,
            self.columns().1 + 14.0,
            self.size.x - 18.0,
            self.shows_every_node(),
        )
    }

    /// Everything but the cursor.
    pub fn scene(&self, axis: &TimeAxis) -> Scene {
        let mut scene = Scene::default();
        let theme = self.theme;
        let (names, primes) = self.columns();
        for (index, row) in self.chronicle.rows.iter().enumerate() {
            let y = self.y(index);
            let selected = self.selected == Some(row.slot);
            if selected {
                let band = Rect::new(0.0, y - self.pitch() / 2.0, self.size.x, self.pitch());
                scene.add(
                    0,
                    Style::filled("selected row", theme.accent.faded(0.14)),
                    Shape::Rect(band),
                );
            }
            let name = Style {
                bold: selected,
                ..Style::text("row name", theme.ink, FONT_SIZE).anchored(Anchor::End)
            };
            scene.add(
                8,
                name,
                Shape::text(Point::new(names, y), self.name(row.slot)),
            );
            if let Some(prime) = self.prime(row.slot) {
                let style = Style::text("prime", theme.muted, FONT_SIZE).anchored(Anchor::End);
                scene.add(8, style, Shape::text(Point::new(primes, y), prime));
            }
            self.bands(&mut scene, axis, row, y);
            self.wakes(&mut scene, axis, row, y);
        }
        self.collisions(&mut scene, axis);
        self.grid(&mut scene, axis);
        self.round_ends(&mut scene, axis);
        if !self.shows_every_node() {
            self.activity(&mut scene, axis);
        }
        scene
    }

    /// A row's fills over time, and a bolt for each event that touched it.
    fn bands(&self, scene: &mut Scene, axis: &TimeAxis, row: &Row, y: f64) {
        let height = (0.56 * self.pitch()).min(13.0);
        let end = self.chronicle.known.unwrap_or(0);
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
            let bolt = BOLT.map(|(dx, dy)| {
                Point::new(axis.x(round), y) + Point::new(dx, dy) * (0.62 * self.pitch()).min(11.0)
            });
            scene.add(
                5,
                Style::filled("fault", self.theme.glow).outlined(self.theme.ink, 1.0),
                Shape::Polygon(bolt.into()),
            );
        }
    }

    /// A dot for each wake-up, solid if it changed something. A crowded row gets ticks instead.
    fn wakes(&self, scene: &mut Scene, axis: &TimeAxis, row: &Row, y: f64) {
        let theme = self.theme;
        let radius = (0.33 * self.pitch()).min(6.0);
        let crowded = row.wakes.len() as f64 * 2.0 * radius > self.size.x * 0.8;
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

    /// Joins neighbors that wake in the same round: the collisions that primes break up.
    fn collisions(&self, scene: &mut Scene, axis: &TimeAxis) {
        let rows = &self.chronicle.rows;
        let pen = scene.pen(2, Style::stroked("collision", self.theme.sun, 2.0));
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
                let joins = |other: &Row| {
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

    fn vertical_line(&self, x: f64) -> Shape {
        Shape::Line(Point::new(x, HEAD - 3.0), Point::new(x, self.bottom()))
    }

    /// Round numbers, folds, events and the moments of convergence.
    fn grid(&self, scene: &mut Scene, axis: &TimeAxis) {
        let theme = self.theme;
        let bottom = self.bottom();
        let widest = text_width(&grouped(self.chronicle.to), FONT_SIZE);
        for round in axis.ticks(widest + 30.0) {
            let x = axis.x(round);
            let text = grouped(round);
            // Under a daemon, the rules are for the ends of rounds.
            if self.run.has_clocks() {
                scene.add(
                    0,
                    Style::stroked("grid", theme.track, 1.0),
                    self.vertical_line(x),
                );
            }
            let x = x.min(self.size.x - text_width(&text, FONT_SIZE) / 2.0 - 3.0);
            scene.add(
                8,
                Style::text("round", theme.muted, FONT_SIZE),
                Shape::text(Point::new(x, bottom + 10.0), text),
            );
        }
        for (from, to) in axis.folds() {
            let fold = Rect {
                min: Point::new(axis.x(from) + 7.0, HEAD),
                max: Point::new(axis.x(to) - 7.0, bottom),
            };
            scene.add(
                2,
                Style::filled("fold", theme.background.faded(0.85)),
                Shape::Rect(fold),
            );
            for x in [fold.min.x, fold.max.x] {
                scene.add(
                    3,
                    Style::stroked("fold edge", theme.edge, 1.0).dashed(3.0),
                    self.vertical_line(x),
                );
            }
            scene.add(
                8,
                Style::text("fold sign", theme.muted, 14.0).bold(),
                Shape::text(fold.center(), "…"),
            );
        }
        for (round, ..) in self
            .run
            .event_rounds()
            .filter(|event| axis.shows(event.0))
            .take(500)
        {
            scene.add(
                2,
                Style::stroked("event", theme.wrong, 1.5),
                self.vertical_line(axis.x(round)),
            );
        }
        for &round in &self.chronicle.convergences {
            scene.add(
                2,
                Style::stroked("legitimate", theme.good, 2.0).dashed(4.0),
                self.vertical_line(axis.x(round)),
            );
        }
    }

    /// A rule just after each step that ends an asynchronous round, under a small wedge.
    fn round_ends(&self, scene: &mut Scene, axis: &TimeAxis) {
        let line = scene.pen(2, Style::stroked("end of round", self.theme.muted, 1.2));
        let wedge = scene.pen(2, Style::filled("end of round wedge", self.theme.muted));
        for &step in &self.chronicle.round_ends {
            let x = axis.x(step) + axis.scale / 2.0;
            let corners = [(-4.0, -6.0), (4.0, -6.0), (0.0, 0.0)];
            let corners = corners.map(|(dx, dy)| Point::new(x + dx, HEAD + dy));
            scene.draw(line, Owner::Nobody, self.vertical_line(x));
            scene.draw(wedge, Owner::Nobody, Shape::Polygon(corners.into()));
        }
    }

    /// With most rows out of view, bars along the top show when the whole network changes.
    fn activity(&self, scene: &mut Scene, axis: &TimeAxis) {
        let changes = &self.chronicle.changes;
        let left = axis.x(self.chronicle.from);
        let most = changes.iter().copied().max().unwrap_or(0);
        let width = (axis.x(self.chronicle.to) - left) / changes.len() as f64;
        let pen = scene.pen(0, Style::filled("changes", self.theme.edge));
        for (bin, &count) in changes.iter().enumerate().filter(|(_, count)| **count > 0) {
            let height = 1.0 + (HEAD - 6.0) * (f64::from(count) / f64::from(most)).sqrt();
            scene.draw(
                pen,
                Owner::Nobody,
                Shape::Rect(Rect::new(
                    left + width * bin as f64,
                    HEAD - 2.0 - height,
                    width,
                    height,
                )),
            );
        }
    }

    /// The current round, a veil over the future, and the words along the top. With `hide_future`
    /// the veil is opaque, so that a question is not given away.
    pub fn cursor(&self, axis: &TimeAxis, hide_future: bool) -> Scene {
        let mut scene = Scene::default();
        let theme = self.theme;
        let round = self.run.round();
        let x = axis.x(round);
        let clear = if hide_future {
            (axis.scale / 2.0).min(8.0)
        } else {
            8.0
        };
        let veil = Rect {
            min: Point::new(x + clear, 0.0),
            max: Point::new(self.size.x.max(x + clear), self.bottom() + 2.0),
        };
        scene.add(
            6,
            Style::filled(
                "future",
                theme.background.faded(if hide_future { 1.0 } else { 0.52 }),
            ),
            Shape::Rect(veil),
        );
        let events = self
            .run
            .event_rounds()
            .filter(|event| axis.shows(event.0))
            .take(60);
        let mut taken: Vec<Rect> = events
            .map(|event| Rect::new(axis.x(event.0) - 12.0, 0.0, 24.0, HEAD))
            .collect();
        let mut caption = |scene: &mut Scene, name: &str, color, x: f64, text: String| {
            let width = text_width(&text, FONT_SIZE) + 6.0;
            let places = [
                -width / 2.0,
                13.0,
                -width - 13.0,
                45.0,
                -width - 45.0,
                80.0,
                -width - 80.0,
            ]
            .map(|dx| Rect::new(x + dx, 0.0, width, HEAD));
            let fits = |place: &&Rect| {
                place.min.x >= 0.0
                    && place.max.x <= self.size.x
                    && !taken.iter().any(|other| other.overlaps(place))
            };
            if let Some(&place) = places.iter().find(fits) {
                let style = Style::text(name, color, FONT_SIZE)
                    .bold()
                    .outlined(theme.background, 4.0);
                scene.add(
                    9,
                    style,
                    Shape::text(place.center() - Point::new(0.0, 1.0), text),
                );
                taken.push(place);
            }
        };
        if axis.shows(round) {
            scene.add(
                7,
                Style::stroked("cursor", theme.accent, 2.0),
                self.vertical_line(x),
            );
            caption(
                &mut scene,
                "now",
                theme.accent,
                x,
                self.run.unit().at(round),
            );
        }
        for &at in self
            .chronicle
            .convergences
            .iter()
            .filter(|&&at| at <= round || !hide_future)
            .take(20)
        {
            caption(
                &mut scene,
                "legitimate from",
                theme.good,
                axis.x(at),
                format!("legitimate at {}", grouped(at)),
            );
        }
        scene
    }
}
