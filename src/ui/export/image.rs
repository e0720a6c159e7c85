//! Figures as pixels.

use js_sys::Promise;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Blob, CanvasRenderingContext2d};
use yew::Callback;

use crate::scene::Raster;
use crate::scene::figure::Figure;
use crate::ui::browser;
use crate::ui::canvas::Surface;

pub const TOO_LARGE: &str = "This browser could not draw so large an image. Try SVG.";

/// A PNG is at least this many times the size on screen, and this many pixels along its longer side.
const PNG_SCALE: f64 = 3.0;
const PNG_SIDE: f64 = 2_400.0;
/// The largest canvas that every browser gives.
const MAX_PIXELS: f64 = 16e6;
const MAX_SIDE: f64 = 16_000.0;

fn paint(figure: &Figure, scale: f64) -> Option<Surface> {
    let (surface, [crowd, rest]) = (
        Surface::offscreen(figure.size, scale)?,
        figure.crowd_and_rest(),
    );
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

/// Four bytes to a pixel, and the width.
pub fn pixels(figure: &Figure, scale: f64) -> Option<(Vec<u8>, u16)> {
    let canvas = paint(figure, scale)?.canvas;
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let image = context
        .get_image_data(0.0, 0.0, canvas.width().into(), canvas.height().into())
        .ok()?;
    Some((image.data().0, canvas.width().try_into().ok()?))
}

pub fn download_png(figure: &Figure, name: String, failed: Callback<()>) {
    let (side, area) = (
        figure.size.x.max(figure.size.y),
        figure.size.x * figure.size.y,
    );
    let scale = PNG_SCALE
        .max((PNG_SIDE / side).ceil())
        .min(MAX_SIDE / side)
        .min((MAX_PIXELS / area).sqrt());
    let surface = paint(figure, scale);
    spawn_local(async move {
        match encode_png(surface).await {
            Some(bytes) => browser::download(&name, "image/png", &bytes),
            None => failed.emit(()),
        }
    });
}

async fn encode_png(surface: Option<Surface>) -> Option<Vec<u8>> {
    let canvas = surface?.canvas;
    let encoded = Promise::new(&mut |resolve, reject| {
        _ = canvas
            .to_blob(&resolve)
            .map_err(|error| reject.call1(&error, &error));
    });
    let blob: Blob = JsFuture::from(encoded).await.ok()?.dyn_into().ok()?;
    Some(js_sys::Uint8Array::new(&JsFuture::from(blob.array_buffer()).await.ok()?).to_vec())
}
