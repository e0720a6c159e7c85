//! Pictures, as plain lists of shapes. The canvas, SVG and TikZ all draw from these.

mod camera;
#[cfg(any(test, target_arch = "wasm32"))]
mod chart;
#[cfg(any(test, target_arch = "wasm32"))]
mod chronicle;
pub mod figure;
mod glyphs;
mod labels;
mod marks;
mod network;
mod placement;
#[cfg(any(test, target_arch = "wasm32"))]
mod raster;
mod shape;
mod svg;
mod theme;
#[cfg(target_arch = "wasm32")]
mod thumbnail;
#[cfg(any(test, target_arch = "wasm32"))]
mod time_axis;

pub use camera::{Camera, Rect};
#[cfg(any(test, target_arch = "wasm32"))]
pub use chart::Chart;
#[cfg(any(test, target_arch = "wasm32"))]
pub use chronicle::Chronicle;
#[cfg(any(test, target_arch = "wasm32"))]
pub use glyphs::depth;
pub use glyphs::{Swatch, legend};
pub use marks::Marks;
pub use network::{Overlay, Picture};
#[cfg(any(test, target_arch = "wasm32"))]
pub use placement::Placement;
#[cfg(any(test, not(target_arch = "wasm32")))]
pub use placement::positions;
#[cfg(any(test, target_arch = "wasm32"))]
pub use raster::Raster;
#[cfg(target_arch = "wasm32")]
pub use shape::FONT_FAMILY;
pub use shape::{Anchor, Item, Layer, Owner, Scene, Shape, Style, text_width};
pub use theme::{Color, Theme};
#[cfg(target_arch = "wasm32")]
pub use thumbnail::{THUMBNAIL_SIZE, thumbnail};
#[cfg(any(test, target_arch = "wasm32"))]
pub use time_axis::TimeAxis;
