//! What a run and a pointer put on a map: the way so far, the steps that could come next, and a preview.

use std::collections::BTreeSet;

use super::MapPicture;
use super::layout::{FONT_SIZE, HEADING};
use super::picture::rounded;
use super::profile::RUN_SHARE;
use crate::engine::Run;
use crate::layout::spacing;
use crate::network::{Id, Point};
use crate::scene::{
    Anchor, Camera, Marks, Overlay, Picture, Rect, Scene, Shape, Style, bolt, text_width,
};

/// These lie over all of the map itself.
const TRAIL: u8 = 10;
const PRESENT: u8 = 11;
const CHIP: u8 = 12;
const CARD: u8 = 14;

const CHIP_HEIGHT: f64 = 24.0;
/// With more labels than one to so many square pixels, they would hide the map.
const AREA_PER_CHIP: f64 = 13_000.0;
const CARD_SIZE: Point = Point::new(216.0, 196.0);
/// The most rounds of the run that a profile shows.
const PROFILED_VISITS: usize = 120;

/// Where on a map a configuration is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Place {
    Dot(usize),
    /// On a profile: its row, unless it is trapped.
    Row(Option<usize>),
}

/// The run in one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Visit {
    pub place: Place,
    /// Whether an event brought it there.
    pub is_jump: bool,
}

/// The label of an arrow that leaves the present dot.
#[derive(Clone, Debug, PartialEq)]
pub struct Exit {
    /// An index into the dot's arrows.
    pub arrow: usize,
    pub movers: Vec<Id>,
    pub area: Rect,
}

impl Exit {
    fn text(movers: &[Id]) -> String {
        match movers {
            [] => "wait".into(),
            _ => movers
                .iter()
                .map(Id::to_string)
                .collect::<Vec<_>>()
                .join(" "),
        }
    }
}

impl MapPicture<'_> {
    /// The nearest dot, if it is near enough to be meant.
    pub fn dot_at(&self, point: Point) -> Option<usize> {
        let distance = |dot| self.body(dot).nearest_to(point).distance(point);
        let dots = (0..self.drawing.map.dots.len()).map(|dot| (dot, distance(dot)));
        Some(
            dots.filter(|it| it.1 <= 12.0)
                .min_by(|a, b| a.1.total_cmp(&b.1))?
                .0,
        )
    }

    /// The dot that an arrow key leads to. Straying from its direction counts thrice.
    pub fn dot_toward(&self, from: usize, direction: Point) -> Option<usize> {
        let cost = |dot| {
            let way = self.body(dot).center() - self.body(from).center();
            let along = way.x * direction.x + way.y * direction.y;
            let aside = (way.x * direction.y - way.y * direction.x).abs();
            // Tiers are wide, so going up or down may stray farther.
            let straying = if direction.x == 0.0 { 0.1 } else { 3.0 };
            (along > 0.5).then_some((dot, along + straying * aside))
        };
        let dots = (0..self.drawing.map.dots.len()).filter_map(cost);
        Some(dots.min_by(|a, b| a.1.total_cmp(&b.1))?.0)
    }

    /// As many as find room, those with the fewest movers first.
    pub fn exits(&self, dot: usize, ids: &[Id]) -> Vec<Exit> {
        let arrows = &self.drawing.map.dots[dot].arrows;
        let ends = arrows.iter().map(|it| it.to).chain([dot]);
        let mut taken: Vec<Rect> = ends.map(|it| self.body(it).grown(3.0)).collect();
        let frame = Rect {
            min: Point::new(self.layout.gutter, HEADING),
            ..self.frame()
        };
        let heading = Point::new(
            text_width(&self.drawing.map.heading(Some(0)), FONT_SIZE) + 24.0,
            HEADING + 6.0,
        );
        taken.push(Rect::new(
            frame.min.x,
            frame.max.y - heading.y,
            heading.x,
            heading.y,
        ));
        let with_cells =
            (0..self.drawing.map.dots.len()).filter(|&it| self.cell_height(it).is_some());
        let cells: Vec<Rect> = with_cells
            .map(|it| self.body(it))
            .filter(|it| it.overlaps(&frame))
            .collect();
        let most = ((frame.width() * frame.height() / AREA_PER_CHIP) as usize).clamp(8, 40);
        let mut exits = Vec::new();
        for (index, arrow) in arrows.iter().enumerate().take(most) {
            // Many equal labels would tell nothing.
            if arrows.iter().filter(|it| it.movers == arrow.movers).count() > 8 {
                continue;
            }
            let movers = arrow.movers_among(ids);
            let width = (text_width(&Exit::text(&movers), FONT_SIZE) + 12.0).max(CHIP_HEIGHT);
            let size = Point::new(width, CHIP_HEIGHT);
            let curve = self.curve(dot, arrow.to);
            // Many arrows are farthest apart at their heads.
            let shares = if arrows.len() > 4 {
                [0.8, 0.7, 0.6, 0.5, 0.4, 0.3]
            } else {
                [0.5, 0.62, 0.38, 0.74, 0.26, 0.85]
            };
            let on_arrow = shares.map(|share| curve.at(share));
            let on_arrow = on_arrow.map(|at| Rect {
                min: at - size * 0.5,
                max: at + size * 0.5,
            });
            let beside = Rect::ring_of(curve.at(0.5), 2.0, size).chain(Rect::ring_of(
                curve.at(1.0),
                10.0,
                size,
            ));
            let is_free = |area: &Rect| {
                frame.contains(area.min)
                    && frame.contains(area.max)
                    && !taken.iter().any(|it| it.overlaps(area))
            };
            let free: Vec<Rect> = on_arrow.into_iter().chain(beside).filter(is_free).collect();
            let hides_nothing = |area: &&Rect| !cells.iter().any(|it| it.overlaps(area));
            if let Some(&area) = free.iter().find(hides_nothing).or(free.first()) {
                taken.push(area.grown(1.0));
                exits.push(Exit {
                    arrow: index,
                    movers,
                    area,
                });
            }
        }
        exits
    }

    /// The run's way, which ends where it stands, and the steps that leave that place.
    pub fn run_marks(&self, visits: &[Visit], exits: &[Exit]) -> Scene {
        let mut scene = Scene::default();
        match visits.last().map(|it| it.place) {
            Some(Place::Dot(present)) => {
                self.draw_trail(&mut scene, visits);
                self.draw_present(&mut scene, present, exits);
            }
            Some(Place::Row(row)) => self.draw_descent(&mut scene, visits, row),
            None => {}
        }
        scene
    }

    fn line_of(&self, is_jump: bool, width: f64) -> Style {
        match is_jump {
            true => Style::stroked("fault", self.theme.wrong, width).dashed(2.0 * width),
            false => Style::stroked("run", self.theme.accent, width),
        }
    }

    fn draw_trail(&self, scene: &mut Scene, visits: &[Visit]) {
        let legs = visits
            .windows(2)
            .map(|pair| (pair[0].place, pair[1].place, pair[1].is_jump));
        for leg in legs.collect::<BTreeSet<_>>() {
            if let (Place::Dot(from), Place::Dot(to), is_jump) = leg
                && from != to
            {
                let (curve, (width, head)) = (self.curve(from, to), self.weight(to));
                curve.draw(scene, TRAIL, self.line_of(is_jump, 1.6 + width), head + 4.0);
                scene.add(TRAIL, self.line_of(false, 2.0), self.outline(from, 1.0));
                if is_jump {
                    bolt(scene, self.theme, CHIP, curve.at(0.5), 10.0);
                }
            }
        }
    }

    fn draw_arrows_from(&self, scene: &mut Scene, dot: usize, style: &Style) {
        for arrow in &self.drawing.map.dots[dot].arrows {
            self.curve(dot, arrow.to).draw(
                scene,
                TRAIL,
                style.clone(),
                self.weight(arrow.to).1 + 2.5,
            );
        }
    }

    fn draw_present(&self, scene: &mut Scene, dot: usize, exits: &[Exit]) {
        let theme = self.theme;
        let style = match self.drawing.map.dots[dot].arrows.len() {
            ..=31 => Style::stroked("next step", theme.accent, 1.6).dashed(4.0),
            _ => Style::stroked("next step", theme.accent.faded(0.3), 1.0),
        };
        self.draw_arrows_from(scene, dot, &style);
        scene.add(
            PRESENT,
            Style::stroked("around now", theme.background, 7.0),
            self.outline(dot, 5.0),
        );
        scene.add(
            PRESENT,
            Style::stroked("now", theme.accent, 3.5),
            self.outline(dot, 4.5),
        );
        for exit in exits {
            let chip = Style::filled("movers", theme.background).outlined(theme.accent, 1.5);
            scene.add(CHIP, chip, rounded(exit.area.grown(-1.5), CHIP_HEIGHT));
            let style = Style::text("movers' ids", theme.accent, FONT_SIZE).bold();
            scene.add(
                CHIP + 1,
                style,
                Shape::text(exit.area.center(), Exit::text(&exit.movers)),
            );
        }
    }

    /// On a profile, the run goes from left to right, at the level of its rows.
    fn draw_descent(&self, scene: &mut Scene, visits: &[Visit], row: Option<usize>) {
        let (plot, theme) = (self.plot_area(), self.theme);
        let visits = &visits[visits.len().saturating_sub(PROFILED_VISITS)..];
        let pitch = ((RUN_SHARE * plot.width() - 16.0) / visits.len() as f64).min(14.0);
        let point = |index: usize| {
            let level = match visits[index].place {
                Place::Row(row) => self.level(row),
                Place::Dot(_) => 0.0,
            };
            Point::new(
                plot.max.x - 8.0 - pitch * (visits.len() - 1 - index) as f64,
                level,
            )
        };
        for (index, visit) in visits.iter().enumerate().skip(1) {
            let (from, to) = (point(index - 1), point(index));
            scene.add(
                TRAIL,
                self.line_of(visit.is_jump, 2.5),
                Shape::Line(from, to),
            );
            if visit.is_jump {
                bolt(scene, theme, CHIP, (from + to) * 0.5, 10.0);
            }
        }
        let now = point(visits.len() - 1);
        let across = Shape::Line(Point::new(plot.min.x - 6.0, now.y), now);
        scene.add(
            TRAIL,
            Style::stroked("level", theme.accent, 1.2).dashed(4.0),
            across,
        );
        let marker = Style::filled("now", theme.accent).outlined(theme.background, 2.0);
        scene.add(PRESENT, marker, Shape::Circle(now, 6.5));
        let style = Style::text("standing", theme.accent, FONT_SIZE)
            .bold()
            .anchored(Anchor::End);
        let at = Point::new(plot.max.x, now.y + 17.0);
        let words = format!("Now: {}", self.drawing.map.standing(row));
        scene.add(
            CHIP,
            style.outlined(theme.background, 4.0),
            Shape::text(at, words),
        );
    }

    /// A card beside the dot, with the network as `run` has it. `positions` is by its slots.
    pub fn preview(&self, dot: usize, run: &Run, positions: &[Point]) -> Scene {
        let (theme, frame, body) = (self.theme, self.frame(), self.body(dot));
        let mut scene = Scene::default();
        self.draw_arrows_from(&mut scene, dot, &Style::stroked("its step", theme.ink, 1.4));
        scene.add(
            PRESENT,
            Style::stroked("pointed at", theme.ink, 2.5),
            self.outline(dot, 3.0),
        );

        // Its arrows go down, so the card keeps above them where it can.
        let left = match body.center().x < frame.center().x {
            true => body.max.x + 18.0,
            false => body.min.x - 18.0 - CARD_SIZE.x,
        };
        let top = (body.max.y - CARD_SIZE.y)
            .min(frame.max.y - CARD_SIZE.y - 2.0)
            .max(2.0);
        let card = Rect::new(left, top, CARD_SIZE.x, CARD_SIZE.y).slid_into(&frame.grown(-2.0));
        scene.add(
            CARD,
            Style::filled("card", theme.background).outlined(theme.edge, 1.5),
            rounded(card, 10.0),
        );
        let view = Rect {
            max: card.max - Point::new(0.0, HEADING),
            ..card
        }
        .grown(-4.0);
        let picture = Picture {
            run,
            unwritten: None,
            marks: &Marks::of(run),
            positions,
            camera: Camera::fit(
                Rect::around(positions.iter().copied()),
                spacing(positions),
                view,
                90.0,
            ),
            frame: view,
            theme,
            overlay: Overlay::default(),
        };
        scene.lay_over(picture.scene(), CARD + 1);
        let row = self.drawing.map.dots[dot].row;
        let style = Style::text("standing", self.color_of(row), FONT_SIZE).bold();
        let at = Point::new(card.center().x, card.max.y - 0.7 * HEADING);
        scene.add(
            CARD + 1,
            style,
            Shape::text(at, self.drawing.map.standing(row)),
        );
        scene
    }
}
