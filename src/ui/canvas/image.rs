//! Figures as pixels.

use js_sys::{Promise, Uint8Array};
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

use super::surface::Surface;
use crate::scene::Raster;
use crate::scene::figure::Figure;

/// A PNG is at least this many times the size on screen, and this many pixels on its longer side.
const PNG_SCALE: f64 = 3.0;
const PNG_SIDE: f64 = 2_400.0;
/// The largest canvas that every browser gives.
const MAX_PIXELS: f64 = 16e6;
const MAX_SIDE: f64 = 16_000.0;

/// Nothing if the browser refuses a canvas of that size.
pub(super) fn paint(figure: &Figure, scale: f64) -> Option<Surface> {
    let surface = Surface::offscreen(figure.size, scale)?;
    let [crowd, rest] = figure.crowd_and_rest();
    if crowd.shape_count() == 0 {
        surface.clear(figure.theme.background);
    } else {
        let mut raster = Raster::default();
        surface.clear_raster(&mut raster, figure.theme.background);
        raster.draw(&crowd);
        surface.put(&raster);
    }
    surface.paint(&rest);
    Some(surface)
}

/// The figure as a PNG file, sharp enough for print.
pub async fn png(figure: &Figure) -> Option<Vec<u8>> {
    let side = figure.size.x.max(figure.size.y);
    let area = figure.size.x * figure.size.y;
    let wanted = PNG_SCALE.max((PNG_SIDE / side).ceil());
    let possible = (MAX_SIDE / side).min((MAX_PIXELS / area).sqrt());
    let canvas = paint(figure, wanted.min(possible))?.canvas;

    let encoded = Promise::new(&mut |resolve, reject| {
        if let Err(error) = canvas.to_blob(&resolve) {
            _ = reject.call1(&error, &error);
        }
    });
    let blob: Blob = JsFuture::from(encoded).await.ok()?.dyn_into().ok()?;
    let buffer = JsFuture::from(blob.array_buffer()).await.ok()?;
    Some(Uint8Array::new(&buffer).to_vec())
}
