//! Fits the tiers into a frame: the rows in one column, and the trapped dots in another beside it.

use std::f64::consts::TAU;

use super::Drawing;
use super::tiers::Tier;
use crate::network::Point;
use crate::scene::{Rect, text_width};

/// The size of the words around the dots, and the room that a line of them takes.
pub const FONT_SIZE: f64 = 13.0;
pub const HEADING: f64 = 20.0;
const MARGIN: f64 = 6.0;
/// So many dots, or fewer, are laid out to show their values.
pub const FEW_DOTS: usize = 130;
/// The least and the most height of a line of cells, in pixels.
pub const LEGIBLE: f64 = 12.5;
const LARGEST: f64 = 56.0;
/// Beyond this height, more room goes mostly to the arrows.
const COMFORTABLE: f64 = 16.0;
/// The shares of its room, across and down, that a line of cells takes.
pub const FILL: Point = Point::new(0.84, 0.76);
/// The most members of a loop that stand on one ellipse. Further ones go around those.
const RING: usize = 90;

/// Where a dot is, and the room that it has.
#[derive(Clone, Copy, Default)]
pub struct Spot {
    pub at: Point,
    pub room: Point,
}

/// In pixels, for a map that is seen whole.
#[derive(Default)]
pub struct Layout {
    pub size: Point,
    /// Where the rows' labels end.
    pub gutter: f64,
    /// By dot.
    pub spots: Vec<Spot>,
    /// By row.
    pub bands: Vec<Rect>,
    pub trapped: Option<Rect>,
    /// The middle of each loop, with one of its members and their number.
    pub loops: Vec<(Point, usize, usize)>,
}

/// The ways to lay a map out, the best first.
#[derive(Clone, Copy, PartialEq)]
enum Fit {
    /// Each dot shows its cells, and each tier is one line.
    Lines,
    /// The same, but a tier may wrap.
    Cells,
    /// Where runs end is worth a closer look, so it gets more than its share of the room.
    Dots,
}

/// Tiers one above the other, in bands. Each band has a magnification, and the lowest has a heading.
struct Column<'a>(Vec<(&'a [Tier], f64)>);

/// Part of a tier, which takes the column's width.
struct Shelf<'a> {
    band: usize,
    room: Point,
    /// In rooms.
    size: Point,
    content: Content<'a>,
}

enum Content<'a> {
    /// They fill so many lines, column by column.
    Dots(&'a [usize], usize),
    Loops(&'a [Vec<usize>]),
}

impl Layout {
    pub fn new(drawing: &Drawing, size: Point) -> Self {
        let dots = drawing.map.dots.len();
        let labels = (1..drawing.map.rows.len())
            .rev()
            .take(1_000)
            .map(|row| drawing.map.label(row));
        let widest = labels
            .map(|it| text_width(&it, FONT_SIZE))
            .fold(8.0, f64::max);
        let mut layout = Self {
            size,
            gutter: MARGIN + widest,
            ..Self::default()
        };
        if dots == 0 {
            return layout;
        }
        layout.spots = vec![Spot::default(); dots];
        let cells = Point::new(drawing.cells.aspect() / FILL.x, 1.0 / FILL.y);
        let mut with_cells = [Fit::Lines, Fit::Cells]
            .into_iter()
            .filter(|_| dots <= FEW_DOTS);
        if !with_cells.any(|fit| layout.fit(drawing, cells, fit) >= LEGIBLE) {
            layout.fit(drawing, Point::new(1.0, 1.0), Fit::Dots);
        }
        layout
    }

    /// Lays the dots out with rooms of this shape, and gives the scale at which they fit.
    fn fit(&mut self, drawing: &Drawing, shape: Point, fit: Fit) -> f64 {
        let (map, tiers) = (&drawing.map, &drawing.tiers);
        let magnification = |count: u64| match fit == Fit::Dots {
            true => (0.16 * map.dots.len() as f64 / count.max(1) as f64)
                .sqrt()
                .clamp(1.0, 2.6),
            false => 1.0,
        };
        let mut rows = Column(tiers.rows.iter().map(|it| (&it[..], 1.0)).collect());
        rows.0[0].1 = magnification(map.rows[0].count);
        let trapped = Column(vec![(&tiers.trapped, magnification(map.trapped.count))]);

        let frame = Rect {
            min: Point::new(self.gutter + MARGIN, HEADING + 2.0),
            max: self.size - Point::new(MARGIN, MARGIN),
        };
        let split = |tenths: u32| {
            let x = frame.max.x - frame.width() * f64::from(tenths) / 10.0;
            let gap = if tenths > 0 { 2.0 * MARGIN } else { 0.0 };
            [
                Rect {
                    max: Point::new(x - gap, frame.max.y),
                    ..frame
                },
                Rect {
                    min: Point::new(x, frame.min.y),
                    ..frame
                },
            ]
        };
        let scale_of = |tenths| {
            let [left, right] = split(tenths);
            let scale = rows.largest_scale(left, shape, fit, LARGEST);
            if tenths == 0 {
                scale
            } else {
                trapped.largest_scale(right, shape, fit, scale)
            }
        };
        // Of equal scales, the share that is nearest to that of the dots wins.
        let share = 10.0 * map.trapped.count as f64 / map.dots.len() as f64;
        let merit = |&tenths: &u32| {
            ((scale_of(tenths) - 0.05 * (f64::from(tenths) - share).abs()) * 1e3) as i64
        };
        let tenths = (2..=7)
            .filter(|_| map.trapped.count > 0)
            .max_by_key(merit)
            .unwrap_or(0);
        let ([left, right], scale) = (split(tenths), scale_of(tenths));

        let scale = scale.min(COMFORTABLE + 0.35 * (scale - COMFORTABLE).max(0.0));

        self.loops.clear();
        self.bands = rows.place(left, shape * scale, self);
        self.trapped = (tenths > 0).then(|| trapped.place(right, shape * scale, self)[0]);
        scale
    }
}

impl<'a> Column<'a> {
    /// From the bottom up.
    fn shelves(&self, width: f64, room: Point) -> Vec<Shelf<'a>> {
        let mut shelves = Vec::new();
        for (band, &(tiers, magnification)) in self.0.iter().enumerate() {
            let room = room * magnification;
            let columns = (width / room.x).max(1.0);
            let mut add = |size, content| {
                shelves.push(Shelf {
                    band,
                    room,
                    size,
                    content,
                })
            };
            for tier in tiers {
                let boxes = tier.loops.iter().map(|it| loop_size(it.len(), columns));
                if let Some(each) = boxes.reduce(|a, b| Point::new(a.x.max(b.x), a.y.max(b.y))) {
                    let lines = tier
                        .loops
                        .len()
                        .div_ceil(((columns / each.x) as usize).max(1));
                    for loops in tier.loops.chunks(tier.loops.len().div_ceil(lines)).rev() {
                        add(
                            Point::new(each.x * loops.len() as f64, each.y),
                            Content::Loops(loops),
                        );
                    }
                }
                if !tier.dots.is_empty() || tier.loops.is_empty() {
                    let lines = tier.dots.len().div_ceil(columns as usize).max(1);
                    let across = tier.dots.len().div_ceil(lines);
                    add(
                        Point::new(across as f64, lines as f64),
                        Content::Dots(&tier.dots, lines),
                    );
                }
            }
        }
        shelves
    }

    /// The frame's height, less what the shelves and the heading take.
    fn spare_height(shelves: &[Shelf], frame: Rect) -> f64 {
        frame.height() - HEADING - shelves.iter().map(Shelf::height).sum::<f64>()
    }

    fn largest_scale(&self, frame: Rect, shape: Point, fit: Fit, largest: f64) -> f64 {
        let fits = |scale: f64| {
            let shelves = self.shelves(frame.width(), shape * scale);
            let is_narrow = |it: &Shelf| it.size.x * it.room.x <= frame.width() + 1e-6;
            let wraps = |it: &Shelf| matches!(it.content, Content::Dots(_, 2..));
            shelves.iter().all(is_narrow)
                && !(fit == Fit::Lines && shelves.iter().any(wraps))
                && Self::spare_height(&shelves, frame) >= 0.0
        };
        // A tier wraps at some scales, so a bisection could miss the best.
        let scales = std::iter::successors(Some(largest), |scale| Some(scale * 0.98));
        scales.take(500).find(|&scale| fits(scale)).unwrap_or(1e-3)
    }

    /// Gives each dot its spot, and tells where the bands are.
    fn place(&self, frame: Rect, room: Point, layout: &mut Layout) -> Vec<Rect> {
        let shelves = self.shelves(frame.width(), room);
        let spare = Self::spare_height(&shelves, frame)
            / shelves.iter().map(Shelf::appetite).sum::<f64>().max(1.0);
        let slack = spare.clamp(0.0, 2.2 * room.y.max(14.0));
        let width_of = |shelf: &Shelf| shelf.size.x * shelf.room.x;
        let widest = shelves.iter().map(width_of).fold(1.0, f64::max);
        let full = frame.width().min(4.0 * widest.max(40.0));

        let mut bottom = frame.max.y - HEADING;
        let empty = Rect {
            min: Point::new(frame.min.x, bottom),
            ..frame
        };
        let mut bands = vec![empty; self.0.len()];
        for shelf in &shelves {
            let slack = slack * shelf.appetite();
            let height = shelf.height() + slack;
            let middle = Point::new(frame.center().x, bottom - height / 2.0);
            let share = width_of(shelf) / widest;
            match shelf.content {
                Content::Dots(dots, lines) => {
                    let pitch = full * share.sqrt() / shelf.size.x;
                    for (rank, &dot) in dots.iter().enumerate() {
                        let across = (rank / lines) as f64 - (shelf.size.x - 1.0) / 2.0;
                        let down = (rank % lines) as f64 - (shelf.size.y - 1.0) / 2.0;
                        let at = middle + Point::new(across * pitch, down * shelf.room.y);
                        layout.spots[dot] = Spot {
                            at,
                            room: shelf.room,
                        };
                    }
                }
                Content::Loops(loops) => {
                    let pitch =
                        (full * share.sqrt()).min(3.0 * width_of(shelf)) / loops.len() as f64;
                    let size = Point::new(pitch, shelf.size.y * shelf.room.y + 0.66 * slack);
                    for (rank, members) in loops.iter().enumerate() {
                        let across = rank as f64 - (loops.len() - 1) as f64 / 2.0;
                        layout.place_loop(
                            members,
                            middle + Point::new(across * pitch, 0.0),
                            size,
                            shelf.room,
                        );
                    }
                }
            }
            if shelf.band > 0 && bands[shelf.band] == empty {
                bands[shelf.band].max.y = bottom;
            }
            bottom -= height;
            bands[shelf.band].min.y = bottom;
        }
        bands
    }
}

impl Shelf<'_> {
    /// Its share of any height that is left over. A loop reads better the rounder it is.
    fn appetite(&self) -> f64 {
        match self.content {
            Content::Loops(loops) if loops.iter().any(|it| it.len() > 2) => 3.0,
            _ => 1.0,
        }
    }

    /// With the least gap that arrows need.
    fn height(&self) -> f64 {
        (self.size.y + 0.3) * self.room.y
    }
}

/// The rooms that a loop takes across and down, where a line has so many.
fn loop_size(members: usize, columns: f64) -> Point {
    if members == 2 {
        return Point::new(3.0, 1.4);
    }
    let rings = members.div_ceil(RING) as f64;
    // About a quarter of the ellipse's perimeter, on which each member has a little more than its room.
    let quarter = 0.31 * members as f64 / rings;
    let flat = (quarter / 4.0).clamp(0.8, 2.0);
    let across = (quarter * quarter - flat * flat)
        .sqrt()
        .min(columns / 2.0 - rings)
        .max(0.7);
    let down = (quarter * quarter - across * across)
        .max(0.0)
        .sqrt()
        .max(flat);
    Point::new(2.0 * (across + rings) - 0.5, 2.0 * (down + rings) - 1.0)
}

impl Layout {
    /// The members go clockwise from the left, evenly spaced if lengths are counted in rooms.
    fn place_loop(&mut self, members: &[usize], middle: Point, size: Point, room: Point) {
        const SAMPLES: usize = 720;
        self.loops.push((middle, members[0], members.len()));
        let each = members.len().div_ceil(members.len().div_ceil(RING));
        for (ring, members) in members.chunks(each).enumerate() {
            let inset = ring as f64;
            let radii = Point::new(size.x / room.x - 1.5, size.y / room.y - 1.0) * 0.5
                - Point::new(inset, inset);
            let on_ellipse = |sample: usize| {
                let (sin, cos) = libm::sincos(TAU * sample as f64 / SAMPLES as f64);
                Point::new(-cos * radii.x, -sin * radii.y)
            };
            let lengths = (0..SAMPLES).scan(0.0, |length, sample| {
                *length += on_ellipse(sample).distance(on_ellipse(sample + 1));
                Some(*length)
            });
            let lengths: Vec<f64> = lengths.collect();
            for (turn, &dot) in members.iter().enumerate() {
                let length = lengths[SAMPLES - 1] * turn as f64 / members.len() as f64;
                let offset = on_ellipse(lengths.partition_point(|&it| it <= length + 1e-9));
                let at = middle + Point::new(offset.x * room.x, offset.y * room.y);
                self.spots[dot] = Spot { at, room };
            }
        }
    }
}
