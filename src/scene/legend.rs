//! What the marks of a picture mean, each beside a sample.

use super::glyphs::{Glyphs, Rim};
use super::shape::on_circle;
use super::theme::Tone;
use super::{Detail, Owner, Scene, Shape, Style, Theme};
use crate::algorithms::Description;
use crate::model::{Fill, Mark, Text};
use crate::network::Point;

/// An entry of the legend. The swatch is drawn in a box of [`Swatch::SIZE`] pixels from the origin.
pub struct Swatch {
    pub scene: Scene,
    pub meaning: Text,
}

impl Swatch {
    pub const SIZE: Point = Point::new(28.0, 24.0);

    #[cfg(any(test, target_arch = "wasm32"))]
    pub fn to_svg(&self) -> String {
        self.scene.to_svg(Self::SIZE, None, "")
    }
}

/// One legend for several pictures, with each mark once, and all that it means.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn merged_legend(legends: impl IntoIterator<Item = Vec<Swatch>>) -> Vec<Swatch> {
    let mut merged: Vec<Swatch> = Vec::new();
    for swatch in legends.into_iter().flatten() {
        match merged.iter_mut().find(|it| it.to_svg() == swatch.to_svg()) {
            Some(same) if same.meaning == swatch.meaning => {}
            Some(same) => same.meaning = format!("{} / {}", same.meaning, swatch.meaning).into(),
            None => merged.push(swatch),
        }
    }
    merged
}

/// What the picture of this algorithm means; with `heat`, what the heat map means.
pub fn legend(description: &Description, theme: &Theme, detail: Detail, heat: bool) -> Vec<Swatch> {
    let center = Swatch::SIZE * 0.5;
    let plain = Tone::of(Fill::Plain);
    let [left, right] = [1.0, 27.0].map(|x| Point::new(x, center.y));
    let swatch = |meaning: &str, radius, draw: &dyn Fn(&mut Glyphs)| {
        let mut scene = Scene::default();
        draw(&mut Glyphs {
            scene: &mut scene,
            theme,
            radius,
            detail,
        });
        Swatch {
            scene,
            meaning: meaning.to_owned().into(),
        }
    };
    let tie_radius = match detail {
        Detail::Full => 17.0,
        Detail::Field => 10.0,
    };
    let disc = |glyphs: &mut Glyphs, tone| {
        glyphs.put(
            0,
            Style::filled("swatch", theme.color(tone)),
            Owner::Nobody,
            Shape::Circle(center, 8.0),
        );
    };
    let mut swatches = if description.model.stores_clocks() {
        vec![
            swatch("awake", 7.2, &|glyphs| {
                glyphs.awake(0, center, plain);
            }),
            match detail {
                Detail::Full => swatch("asleep, with its clock", 9.0, &|glyphs| {
                    glyphs.asleep(0, center, plain, 0.7);
                }),
                Detail::Field => swatch("asleep", 8.0, &|glyphs| {
                    glyphs.disc(0, center, plain, Rim::Sound);
                }),
            },
        ]
    } else {
        vec![
            swatch("enabled", 8.0, &|glyphs| {
                glyphs.plain(0, center, plain);
                glyphs.enabled(0, center);
            }),
            swatch("just moved", 7.0, &|glyphs| {
                glyphs.plain(0, center, plain);
                glyphs.moved(0, center);
            }),
        ]
    };
    if heat {
        let acts = if description.model.stores_clocks() {
            "wake-ups"
        } else {
            "moves"
        };
        swatches.push(swatch(&format!("few {acts}"), 0.0, &|glyphs| {
            disc(glyphs, Tone::heat(0.15));
        }));
        swatches.push(swatch(&format!("the most {acts}"), 0.0, &|glyphs| {
            disc(glyphs, Tone::heat(1.0));
        }));
        return swatches;
    }
    swatches.extend(
        description
            .legend
            .iter()
            .map(|(mark, meaning)| match *mark {
                Mark::Fill(fill) => swatch(meaning, 0.0, &|glyphs| disc(glyphs, Tone::of(fill))),
                Mark::Flag => swatch(meaning, 15.0, &|glyphs| {
                    glyphs.flag(0, Point::new(34.0, 28.0));
                }),
                Mark::Token => swatch(meaning, 17.0, &|glyphs| {
                    let offset = on_circle(Point::default(), 1.15 * glyphs.radius, 0.625);
                    glyphs.token(0, center - offset);
                }),
                Mark::Tie(tie) => swatch(meaning, tie_radius, &|glyphs| {
                    glyphs.tie(Owner::Nobody, left, right, tie);
                }),
                Mark::Stripe(fill) => swatch(meaning, 17.0, &|glyphs| {
                    glyphs.stripe(Owner::Nobody, left, right, Tone::of(fill));
                }),
                Mark::Bead => swatch(meaning, 20.0, &|glyphs| {
                    let edge = Style::stroked("edge", theme.edge, 2.0);
                    glyphs.put(0, edge, Owner::Nobody, Shape::Line(left, right));
                    glyphs.bead(Owner::Nobody, center, true);
                }),
                Mark::Meeting => swatch(meaning, 10.0, &|glyphs| {
                    glyphs.meeting(
                        Owner::Nobody,
                        left + Point::new(4.0, 0.0),
                        right - Point::new(4.0, 0.0),
                    );
                }),
                Mark::Alarm => swatch(meaning, 7.5, &|glyphs| glyphs.alarm(0, center, 150)),
                Mark::Conflict => swatch(meaning, 16.0, &|glyphs| {
                    glyphs.conflict(Owner::Nobody, left, right);
                }),
                Mark::Wrong if detail == Detail::Field => swatch(meaning, 8.0, &|glyphs| {
                    glyphs.disc(0, center, plain, Rim::Wrong);
                }),
                Mark::Wrong => swatch(meaning, 22.0, &|glyphs| {
                    let inks = [theme.wrong, theme.background];
                    glyphs.badge(0, center, "wrong", inks, "!".into());
                }),
            }),
    );
    swatches
}
