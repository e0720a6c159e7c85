//! A shape for each series, so that no meaning rests on hue.

use crate::network::Point;
use crate::scene::{Scene, Shape, Style, Theme};

/// The corners of each marker after the first, which is a disc, from its center.
#[rustfmt::skip]
const POLYGONS: [&[[f64; 2]]; 7] = [
    &[[-4.5, -4.5], [4.5, -4.5], [4.5, 4.5], [-4.5, 4.5]],
    &[[0.0, -6.0], [6.0, 4.5], [-6.0, 4.5]],
    &[[0.0, -6.5], [6.0, 0.0], [0.0, 6.5], [-6.0, 0.0]],
    &[[0.0, 6.0], [6.0, -4.5], [-6.0, -4.5]],
    &[
        [-2.0, -6.0], [2.0, -6.0], [2.0, -2.0], [6.0, -2.0], [6.0, 2.0], [2.0, 2.0],
        [2.0, 6.0], [-2.0, 6.0], [-2.0, 2.0], [-6.0, 2.0], [-6.0, -2.0], [-2.0, -2.0],
    ],
    &[[6.0, 0.0], [-4.5, 6.0], [-4.5, -6.0]],
    &[[-6.0, 0.0], [4.5, 6.0], [4.5, -6.0]],
];

pub fn draw_marker(scene: &mut Scene, depth: u8, series: usize, at: Point, theme: &Theme) {
    let shape = match series % (1 + POLYGONS.len()) {
        0 => Shape::Circle(at, 5.0),
        index => {
            let corners = POLYGONS[index - 1].iter();
            Shape::Polygon(corners.map(|&[x, y]| at + Point::new(x, y)).collect())
        }
    };
    scene.add(depth, Style::filled("median", theme.series(series)), shape);
}
