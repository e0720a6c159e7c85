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
pub use network::{Overlay, Picture};
pub use placement::Placement;
#[cfg(any(test, not(target_arch = "wasm32")))]
pub use placement::positions;
pub use raster::Raster;
pub use shape::{Anchor, FONT_FAMILY, Item, Layer, Owner, Scene, Shape, Style, text_width};
pub use theme::{Color, Theme};
pub use time_axis::TimeAxis;
