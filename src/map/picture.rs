//! Draws a map without its run: the rows, the dots, and the arrows that there is room for.

use super::Drawing;
use super::arrows::Curve;
use super::cells::{self, Cell};
use super::layout::{FEW_DOTS, FILL, FONT_SIZE, HEADING, LEGIBLE, Layout};
use crate::model::Fill;
use crate::network::Point;
use crate::scene::figure::Figure;
use crate::scene::{Anchor, Color, Owner, Rect, Scene, Shape, Style, Theme, Tone, text_width};

/// Up to so many dots, each has the arrow of its worst step.
const DOTS_WITH_ARROWS: usize = 700;
/// The most arrows that are drawn in full.
const MOST_ARROWS: usize = 900;

/// The dots that an arrow leaves and enters.
type Ends = (usize, usize);

/// Stacking order.
pub mod depth {
    pub const BAND: u8 = 0;
    pub const SHADE: u8 = 1;
    pub const FAINT_ARROW: u8 = 2;
    pub const ARROW: u8 = 3;
    pub const WORST: u8 = 4;
    pub const DOT: u8 = 5;
    pub const RIM: u8 = 6;
    pub const VALUE: u8 = 7;
    pub const GUTTER: u8 = 8;
    pub const WORDS: u8 = 9;
}

/// A pan and a zoom. By default the map is seen whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lens {
    pub offset: Point,
    pub zoom: f64,
}

impl Default for Lens {
    fn default() -> Self {
        Self {
            offset: Point::default(),
            zoom: 1.0,
        }
    }
}

pub struct MapPicture<'a> {
    pub drawing: &'a Drawing,
    pub layout: &'a Layout,
    pub lens: Lens,
    pub theme: &'a Theme,
    pub lights_worst_path: bool,
}

impl MapPicture<'_> {
    pub(super) fn frame(&self) -> Rect {
        Rect::around([Point::default(), self.layout.size])
    }

    fn project(&self, point: Point) -> Point {
        point * self.lens.zoom + self.lens.offset
    }

    fn seen(&self, area: Rect) -> Rect {
        Rect::around([area.min, area.max].map(|it| self.project(it)))
    }

    /// The height of a dot's cells, if it has room to show them.
    pub(super) fn cell_height(&self, dot: usize) -> Option<f64> {
        let room = self.layout.spots[dot].room * self.lens.zoom;
        let height = (FILL.y * room.y).min(FILL.x * room.x / self.drawing.cells.aspect());
        (height >= LEGIBLE - 1e-6).then_some(height.min(44.0))
    }

    /// The pixels that a dot covers.
    pub fn body(&self, dot: usize) -> Rect {
        let spot = self.layout.spots[dot];
        let size = match self.cell_height(dot) {
            Some(height) => Point::new(self.drawing.cells.aspect(), 1.0) * height,
            None => {
                let room = spot.room.x.min(spot.room.y) * self.lens.zoom;
                Point::new(1.0, 1.0) * (0.72 * room).min(3.0 + 0.36 * room).clamp(1.2, 18.0)
            }
        };
        let at = self.project(spot.at);
        Rect {
            min: at - size * 0.5,
            max: at + size * 0.5,
        }
    }

    /// A dot's outline, so many pixels outside it.
    pub(super) fn outline(&self, dot: usize, margin: f64) -> Shape {
        let body = self.body(dot).grown(margin);
        match self.cell_height(dot) {
            Some(_) => rounded(body, 1.5 + margin),
            None => Shape::Circle(body.center(), body.width() / 2.0),
        }
    }

    /// An arrow that passes other tiers, or stays in its own, bends, so that it is not taken for theirs.
    pub(super) fn curve(&self, from: usize, to: usize) -> Curve {
        let tiers = &self.drawing.tiers;
        let [start, end] = [from, to].map(|dot| self.body(dot));
        let length = start.center().distance(end.center());
        let bulge = match tiers.levels[from].checked_sub(tiers.levels[to]) {
            Some(1) => 0.0,
            Some(2..) if end.center().x < start.center().x => (-0.07 * length).max(-26.0),
            Some(2..) => (0.07 * length).min(26.0),
            _ if self.drawing.map.dots[to]
                .arrows
                .iter()
                .any(|it| it.to == from) =>
            {
                (0.2 * length).min(0.75 * start.height().max(12.0))
            }
            _ => (0.07 * length).min(14.0),
        };
        Curve::between(start, end, bulge)
    }

    /// The width of an ordinary arrow at this dot, and the length of its head.
    pub(super) fn weight(&self, dot: usize) -> (f64, f64) {
        let height = self.body(dot).height();
        (
            ((height * 0.25).round() / 4.0).clamp(1.0, 2.0),
            (2.5 + 0.26 * height).min(11.0),
        )
    }

    pub(super) fn color_of(&self, row: Option<usize>) -> Color {
        match row {
            None => self.theme.wrong,
            Some(0) => self.theme.good,
            Some(_) => self.theme.clock,
        }
    }

    pub fn scene(&self) -> Scene {
        if self.drawing.map.dots.is_empty() {
            return self.profile();
        }
        let mut scene = Scene::default();
        self.draw_bands(&mut scene);
        self.draw_arrows(&mut scene);
        self.draw_dots(&mut scene);
        // Chance may lead out of a loop.
        if !self.drawing.map.measure.is_expected() {
            self.name_loops(&mut scene);
        }
        let worst = &self.drawing.map.worst_path;
        for pair in worst.windows(2).filter(|_| self.lights_worst_path) {
            let (width, head) = self.weight(pair[1]);
            let style = Style::stroked("worst path", self.theme.sun, 2.0 + width);
            self.curve(pair[0], pair[1])
                .draw(&mut scene, depth::VALUE, style.clone(), head + 4.0);
            for &dot in pair {
                scene.add(depth::WORST, style.clone(), self.outline(dot, 2.0));
            }
        }
        scene
    }

    /// The size of a figure of it: about a page wide, and as high as its tiers ask for.
    pub fn figure_size(drawing: &Drawing) -> Point {
        let tiers = drawing
            .tiers
            .rows
            .iter()
            .map(Vec::len)
            .sum::<usize>()
            .max(drawing.tiers.trapped.len());
        let height = match drawing.map.dots.len() {
            0 => 16.0 * drawing.map.rows.len() as f64 + 160.0,
            dots => 44.0 * tiers as f64 + 5.0 * (dots as f64).sqrt() + 130.0,
        };
        Point::new(Figure::WIDTH, height.min(860.0).round())
    }

    /// `over` is drawn on top.
    pub fn figure(&self, over: Scene) -> Figure {
        let mut scene = self.scene();
        scene.merge(over);
        Figure::of_scene(
            &scene,
            self.layout.size,
            self.theme,
            &self.drawing.subject.title,
        )
    }

    pub(super) fn write(
        &self,
        scene: &mut Scene,
        at: Point,
        anchor: Anchor,
        color: Color,
        text: &str,
    ) {
        let style = Style::text("heading", color, FONT_SIZE)
            .bold()
            .anchored(anchor);
        scene.add(depth::WORDS, style, Shape::text(at, text));
    }

    /// The tinted ground of the legitimate or the trapped configurations, with its name at its foot.
    pub(super) fn draw_ground(
        &self,
        scene: &mut Scene,
        area: Rect,
        row: Option<usize>,
        name: &str,
    ) {
        let color = self.color_of(row);
        let ground = Style::filled("ground", self.theme.background.mix(color, 0.1));
        scene.add(depth::BAND, ground, rounded(area, 8.0));
        let left = area.min.x.max(self.layout.gutter + 4.0) + 8.0;
        let at = Point::new(left, area.max.y - HEADING / 2.0 - 1.0);
        self.write(scene, at, Anchor::Start, color, name);
    }

    /// What the rows go by, and the label of every row, or every second or fifth, as room allows.
    pub(super) fn label_rows(&self, scene: &mut Scene, level: impl Fn(usize) -> f64) {
        let (map, theme, gutter) = (&self.drawing.map, self.theme, self.layout.gutter);
        if self.lens != Lens::default() {
            for (width, height) in [
                (gutter + 4.0, self.layout.size.y),
                (self.layout.size.x, HEADING),
            ] {
                let veil = Style::filled("gutter", theme.background.faded(0.92));
                scene.add(
                    depth::GUTTER,
                    veil,
                    Shape::Rect(Rect::new(0.0, 0.0, width, height)),
                );
            }
        }
        self.write(
            scene,
            Point::new(6.0, HEADING / 2.0),
            Anchor::Start,
            theme.muted,
            map.axis_title(),
        );
        let style = Style::text("height", theme.muted, FONT_SIZE).anchored(Anchor::End);
        let rows = |stride: usize| (0..map.rows.len()).step_by(stride);
        let is_apart = |&stride: &usize| {
            rows(stride)
                .zip(rows(stride).skip(1))
                .all(|(low, high)| level(low) - level(high) >= FONT_SIZE)
        };
        let mut strides =
            (0..9).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_usize.pow(power)));
        for row in rows(strides.find(is_apart).unwrap_or(usize::MAX)) {
            if (HEADING + 4.0..self.layout.size.y).contains(&level(row)) {
                scene.add(
                    depth::WORDS,
                    style.clone(),
                    Shape::text(Point::new(gutter, level(row)), map.label(row)),
                );
            }
        }
    }

    fn draw_bands(&self, scene: &mut Scene) {
        let (map, layout) = (&self.drawing.map, self.layout);
        let bands = || layout.bands.iter().map(|&it| self.seen(it)).enumerate();
        let stripe = Style::filled("row", self.theme.background.mix(self.theme.track, 0.34));
        for (_, band) in bands().skip(2).step_by(2).filter(|it| it.1.height() > 3.0) {
            scene.add(depth::BAND, stripe.clone(), Shape::Rect(band));
        }
        self.draw_ground(
            scene,
            self.seen(layout.bands[0]),
            Some(0),
            &map.heading(Some(0)),
        );
        if let Some(area) = layout.trapped {
            self.draw_ground(scene, self.seen(area), None, &map.heading(None));
        }
        self.label_rows(scene, |row| self.seen(layout.bands[row]).center().y);
    }

    fn draw_arrows(&self, scene: &mut Scene) {
        let (dots, tiers, theme) = (&self.drawing.map.dots, &self.drawing.tiers, self.theme);
        let all = || {
            dots.iter()
                .enumerate()
                .flat_map(|(from, dot)| dot.arrows.iter().map(move |it| (from, it.to)))
        };
        let is_in_loop = |&(from, to): &(usize, usize)| {
            tiers.loops[from].is_some() && tiers.loops[from] == tiers.loops[to]
        };
        let is_legitimate = |&(from, _): &(usize, usize)| dots[from].row == Some(0);
        let is_escape = |&(from, to): &(usize, usize)| dots[from].is_shaded && !dots[to].is_shaded;
        // The first of these sets that is small enough is drawn.
        let sets: [&dyn Fn(&Ends) -> bool; 4] = [
            &|_| dots.len() <= FEW_DOTS,
            &|it| is_in_loop(it) || is_legitimate(it) || is_escape(it),
            &|it| is_in_loop(it) || is_legitimate(it),
            &is_in_loop,
        ];
        let sets = sets.iter().map(|is_member| {
            all()
                .filter(is_member)
                .take(MOST_ARROWS + 1)
                .collect::<Vec<_>>()
        });
        let drawn = sets
            .into_iter()
            .find(|it| (1..=MOST_ARROWS).contains(&it.len()))
            .unwrap_or_default();
        // The more there are of the arrows that skip tiers, the more those recede.
        let faint = theme
            .edge
            .faded((9.0 / (drawn.len() as f64).sqrt()).min(0.9) - 0.15);
        for arrow @ &(from, to) in &drawn {
            let (width, head) = self.weight(to);
            let is_long = tiers.levels[from].abs_diff(tiers.levels[to]) > 1
                || dots[from].row.is_some() != dots[to].row.is_some();
            let (name, color, depth) = match dots[from].row {
                _ if is_escape(arrow) => ("leaves the shade", theme.alarm, depth::WORST),
                row if is_in_loop(arrow) => ("loop", self.color_of(row), depth::ARROW),
                _ if is_long => ("long step", faint, depth::FAINT_ARROW),
                row => (
                    "short step",
                    self.color_of(row).mix(theme.edge, 0.35),
                    depth::ARROW,
                ),
            };
            self.curve(from, to)
                .draw(scene, depth, Style::stroked(name, color, width), head);
        }
        if dots.len() > DOTS_WITH_ARROWS {
            return;
        }
        let pen = scene.pen(
            depth::FAINT_ARROW,
            Style::stroked("worst step", theme.edge, 1.0),
        );
        for (from, dot) in dots.iter().enumerate() {
            let worst = dot
                .arrows
                .iter()
                .map(|it| it.to)
                .max_by_key(|&to| tiers.levels[to]);
            if let Some(to) = worst.filter(|&to| !drawn.contains(&(from, to))) {
                let line = Shape::Line(self.body(from).center(), self.body(to).center());
                scene.draw(pen, Owner::Nobody, line);
            }
        }
    }

    fn draw_dots(&self, scene: &mut Scene) {
        let (dots, theme) = (&self.drawing.map.dots, self.theme);
        let shade = scene.pen(
            depth::SHADE,
            Style::filled("shaded", theme.background.mix(theme.glow, 0.62)),
        );
        let pens = [
            ("trapped", None),
            ("legitimate", Some(0)),
            ("configuration", Some(1)),
        ]
        .map(|(name, row)| scene.pen(depth::DOT, Style::filled(name, self.color_of(row))));
        let view = self.frame().grown(12.0);
        for (index, dot) in dots.iter().enumerate() {
            let body = self.body(index);
            if !view.overlaps(&body) {
                continue;
            }
            if dot.is_shaded {
                scene.draw(
                    shade,
                    Owner::Nobody,
                    self.outline(index, (0.42 * body.height()).min(9.0)),
                );
            }
            match self.cell_height(index) {
                Some(_) => self.draw_cells(scene, index, body),
                None => scene.draw(
                    pens[dot.row.map_or(0, |row| 1 + row.min(1))],
                    Owner::Nobody,
                    self.outline(index, 0.0),
                ),
            }
            if dot.is_deadlock {
                self.mark_deadlock(scene, body);
            }
        }
    }

    fn draw_cells(&self, scene: &mut Scene, dot: usize, body: Rect) {
        let (all, height) = (&self.drawing.cells, body.height());
        let width = all.width * height;
        let font = |share: f64| (share * height * 2.0).round() / 2.0;
        for (
            index,
            Cell {
                tone,
                has_token,
                values,
                clock,
            },
        ) in all.of_dots[dot].iter().enumerate()
        {
            let cell = Rect::new(body.min.x + index as f64 * width, body.min.y, width, height);
            // Paler than on the network, so that the values and the arrows stand out.
            let paleness = if *tone == Tone::of(Fill::Member) {
                0.0
            } else {
                0.38
            };
            let fill = self.theme.color(*tone).mix(self.theme.plain, paleness);
            scene.add(
                depth::DOT,
                Style::filled(&tone.name(), fill),
                Shape::Rect(cell),
            );
            let at = cell.center() - Point::new(all.clock_width * height / 2.0, 0.0);
            let style = Style::text("value", fill.contrasting(), font(cells::FONT_SIZE)).bold();
            scene.add(depth::VALUE, style, Shape::text(at, &**values));
            if !clock.is_empty() {
                let style = Style::text("clock", fill.contrasting(), font(cells::CLOCK_FONT_SIZE));
                let at = Point::new(cell.max.x - 0.1 * height, at.y + 0.16 * height);
                scene.add(
                    depth::VALUE,
                    style.anchored(Anchor::End),
                    Shape::text(at, &**clock),
                );
            }
            if *has_token {
                let (at, reach) = (
                    Point::new(cell.center().x, cell.max.y + 0.06 * height),
                    0.2 * height,
                );
                let corners = [(0.0, -1.0), (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0)]
                    .map(|(x, y)| at + Point::new(x, y) * reach);
                let style =
                    Style::filled("token", self.theme.good).outlined(self.theme.background, 1.0);
                scene.add(depth::VALUE, style, Shape::Polygon(corners.into()));
            }
        }
        let rim = Style::stroked("rim", self.color_of(self.drawing.map.dots[dot].row), 1.4);
        scene.add(depth::RIM, rim, self.outline(dot, 0.3));
    }

    /// A short stem that ends in a bar: the way goes no farther.
    fn mark_deadlock(&self, scene: &mut Scene, body: Rect) {
        let reach = (0.3 * body.height()).max(2.0);
        let top = Point::new(body.center().x, body.max.y);
        let (end, aside) = (top + Point::new(0.0, reach), Point::new(1.6 * reach, 0.0));
        let style = Style::stroked(
            "deadlock",
            self.theme.wrong,
            (0.45 * reach).round().max(1.0),
        );
        scene.add(depth::RIM, style.clone(), Shape::Line(top, end));
        scene.add(depth::RIM, style, Shape::Line(end - aside, end + aside));
    }

    /// Where the word has room inside the loop.
    fn name_loops(&self, scene: &mut Scene) {
        let dots = &self.drawing.map.dots;
        let width = text_width("livelock", FONT_SIZE);
        for &(middle, member, count) in &self.layout.loops {
            let (at, body) = (self.project(middle), self.body(member));
            let is_livelock = dots[member].row.is_none() && !dots[member].is_deadlock;
            if is_livelock && count > 2 && at.x - body.max.x > 0.6 * width {
                let style = Style::text("livelock", self.theme.wrong, FONT_SIZE);
                let halo = self.theme.background.mix(self.theme.wrong, 0.1);
                scene.add(
                    depth::VALUE,
                    style.outlined(halo, 4.0),
                    Shape::text(at, "livelock"),
                );
            }
        }
    }
}

/// A rectangle with round corners.
pub fn rounded(area: Rect, radius: f64) -> Shape {
    let radius = radius.min(area.height() / 2.0).min(area.width() / 2.0);
    let Rect { min, max } = area.grown(-radius);
    let centers = [max, Point::new(min.x, max.y), min, Point::new(max.x, min.y)];
    let corner = |(quarter, center): (u32, Point)| {
        (0..=4).map(move |step| {
            let (sin, cos) =
                libm::sincos(f64::from(4 * quarter + step) * std::f64::consts::PI / 8.0);
            center + Point::new(cos, sin) * radius
        })
    };
    Shape::Polygon((0..).zip(centers).flat_map(corner).collect())
}
