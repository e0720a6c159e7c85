//! Pictures, as plain lists of shapes. The canvas, SVG and TikZ all draw from these.

mod camera;
mod chart;
mod chronicle;
pub mod figure;
mod glyphs;
mod labels;
mod marks;
mod network;
mod placement;
mod raster;
mod shape;
mod svg;
mod theme;
mod time_axis;

pub use camera::{Camera, Rect};
pub use chart::Chart;
pub use chronicle::Chronicle;
pub use glyphs::{Swatch, depth, legend};
pub use marks::Marks;
pub use network::{Detail, Overlay, Picture};
pub use placement::{Placement, positions};
pub use raster::Raster;
pub use shape::{Anchor, FONT_FAMILY, Item, Layer, Owner, Scene, Shape, Style, text_width};
pub use theme::{Color, Theme};
pub use time_axis::TimeAxis;

/// A number with its thousands set apart, for people to read.
pub fn grouped(number: impl Into<u128>) -> String {
    let digits = number.into().to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index) % 3 == 0 {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 node", "2 nodes".
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}
