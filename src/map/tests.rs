//! The picture, held to the map's data.

use super::*;
use crate::generate::Family;
use crate::lab::testing::{classic, mapped, path};
use crate::model::Daemon;
use crate::network::Point;
use crate::scene::{Rect, Shape, Theme};

const SIZES: [Point; 3] = [
    Point::new(560.0, 380.0),
    Point::new(370.0, 330.0),
    Point::new(1_100.0, 760.0),
];

fn drawings() -> Vec<Drawing> {
    let ring = |nodes| classic("dijkstra-ring", Daemon::Distributed, Family::Ring, nodes);
    let mis = |daemon| classic("naive-mis", daemon, Family::Path, 4);
    let stuck = Scenario::from_program(
        "var x: 0..2\nrule Rise: x = 1 -> x := 2\nlegitimate: x = 2",
        &[[1, 2]],
    );
    let hopeless = Scenario::from_program(
        "var x: 0..2\nrule Spin: x := (x + 1) mod 3\nlegitimate: false",
        &[[1, 2]],
    );
    let scenarios = [
        ring(3),
        ring(4),
        ring(5),
        mis(Daemon::Central),
        mis(Daemon::Distributed),
        path("coloring", &[1, 2], None),
        stuck.unwrap(),
        hopeless.unwrap(),
    ];
    scenarios
        .map(|it| Drawing::new(mapped(&it), it).unwrap())
        .into()
}

fn each_picture(check: impl Fn(&MapPicture)) {
    for drawing in &drawings() {
        for size in SIZES {
            check(&MapPicture {
                drawing,
                layout: &Layout::new(drawing, size),
                lens: Lens::default(),
                theme: &Theme::LIGHT,
                lights_worst_path: false,
            });
        }
    }
}

#[test]
fn dots_lie_in_the_frame_and_apart_and_a_press_on_one_finds_it() {
    each_picture(|picture| {
        let bodies: Vec<Rect> = (0..picture.drawing.map.dots.len())
            .map(|dot| picture.body(dot))
            .collect();
        for (dot, body) in bodies.iter().enumerate() {
            assert!(picture.frame().contains(body.min) && picture.frame().contains(body.max));
            let other = bodies[..dot].iter().find(|it| it.overlaps(body));
            assert_eq!(other, None, "{body:?} of {}", picture.drawing.map.summary());
        }
        for (dot, body) in bodies.iter().enumerate().step_by(1 + bodies.len() / 50) {
            assert_eq!(picture.dot_at(body.center()), Some(dot));
        }
    });
}

#[test]
fn every_step_above_the_legitimate_row_goes_down_and_the_trapped_stand_apart() {
    each_picture(|picture| {
        let dots = &picture.drawing.map.dots;
        for (from, dot) in dots.iter().enumerate() {
            let at = picture.body(from).center();
            let area = dot.row.map_or(picture.layout.trapped, |row| {
                Some(picture.layout.bands[row])
            });
            assert!(area.unwrap().contains(at));
            for arrow in dot.arrows.iter().filter(|_| dot.row > Some(0)) {
                assert!(picture.body(arrow.to).center().y > at.y);
            }
        }
    });
}

#[test]
fn a_small_map_draws_one_head_for_each_arrow_at_the_dot_that_it_leads_to() {
    each_picture(|picture| {
        let dots = &picture.drawing.map.dots;
        if dots.len() > layout::FEW_DOTS {
            return;
        }
        let scene = picture.scene();
        let heads = scene
            .layers()
            .filter(|it| it.style.name.ends_with(" head"))
            .flat_map(|it| &it.items);
        let tip = |shape: &Shape| match shape {
            Shape::Polygon(corners) => picture.dot_at(corners[0]).unwrap(),
            _ => panic!("{shape:?}"),
        };
        let mut reached: Vec<usize> = heads.map(|it| tip(&it.shape)).collect();
        let mut targets: Vec<usize> = dots
            .iter()
            .flat_map(|dot| &dot.arrows)
            .map(|it| it.to)
            .collect();
        reached.sort_unstable();
        targets.sort_unstable();
        assert_eq!(reached, targets, "{}", picture.drawing.map.summary());
    });
}

#[test]
fn a_token_ring_goes_round_one_loop_in_its_order() {
    let drawing = &drawings()[1];
    let [members] = &drawing.tiers.rows[0][0].loops[..] else {
        panic!();
    };
    assert_eq!(members.len(), 16);
    for (place, &dot) in members.iter().enumerate() {
        assert_eq!(
            drawing.map.dots[dot].arrows[0].to,
            members[(place + 1) % 16]
        );
    }
}
