//! Pictures, as plain lists of shapes. The canvas, SVG and TikZ all draw from these.

mod camera;
#[cfg(any(test, target_arch = "wasm32"))]
mod chart;
#[cfg(any(test, target_arch = "wasm32"))]
mod chart_data;
pub mod figure;
mod glyphs;
mod labels;
mod legend;
mod marks;
mod network;
mod placement;
#[cfg(any(test, target_arch = "wasm32"))]
mod raster;
mod shape;
#[cfg(any(test, target_arch = "wasm32"))]
mod signals;
mod svg;
mod text;
mod theme;
#[cfg(target_arch = "wasm32")]
mod thumbnail;
#[cfg(any(test, target_arch = "wasm32"))]
mod time_axis;

pub use camera::{Camera, Rect};
#[cfg(any(test, target_arch = "wasm32"))]
pub use chart::{Chart, ChartOptions, ChartView};
#[cfg(any(test, target_arch = "wasm32"))]
pub use chart_data::ChartData;
#[cfg(any(test, target_arch = "wasm32"))]
pub use glyphs::{bolt, depth};
#[cfg(any(test, target_arch = "wasm32"))]
pub use legend::merged_legend;
pub use legend::{Swatch, legend};
pub use marks::Marks;
pub use network::{Detail, Overlay, Picture};
#[cfg(any(test, target_arch = "wasm32"))]
pub use placement::Placement;
#[cfg(any(test, not(target_arch = "wasm32")))]
pub use placement::positions;
#[cfg(any(test, target_arch = "wasm32"))]
pub use raster::Raster;
#[cfg(target_arch = "wasm32")]
pub use shape::FONT_FAMILY;
pub use shape::{Anchor, Hotspot, Item, Layer, Owner, Scene, Shape, Style};
#[cfg(any(test, target_arch = "wasm32"))]
pub use signals::READING;
#[cfg(target_arch = "wasm32")]
pub use text::shortened;
pub use text::{is_right_to_left, text_width};
pub use theme::{Color, Theme, Tone};
#[cfg(target_arch = "wasm32")]
pub use thumbnail::{THUMBNAIL_SIZE, thumbnail};
#[cfg(any(test, target_arch = "wasm32"))]
pub use time_axis::TimeAxis;
