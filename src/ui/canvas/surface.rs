//! Paints scenes on a canvas, crisply at any pixel density.

use std::borrow::Cow;
use std::f64::consts::{FRAC_PI_2, TAU};

use gloo::utils::{document, window};
use js_sys::Array;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use super::{magnification, size_of};
use crate::network::Point;
use crate::scene::{
    Anchor, Color, FONT_FAMILY, Layer, Raster, Scene, Shape, Style, is_right_to_left,
};
use crate::ui::browser::element;

/// A canvas, ready to be drawn on in CSS pixels. Two are equal if one's picture holds for both.
#[derive(Clone, PartialEq)]
pub struct Surface {
    pub canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    /// In CSS pixels.
    pub size: Point,
    /// Device pixels to a CSS pixel.
    pub scale: f64,
}

impl Surface {
    /// A canvas of the page, with as many pixels as it covers on the screen.
    pub fn on_page(id: &str) -> Option<Self> {
        let canvas = element(id)?.dyn_into().ok()?;
        Self::new(canvas, size_of(id)?, window().device_pixel_ratio())
    }

    /// The same, in pixels that grow with the canvas's font.
    pub fn magnified(id: &str) -> Option<Self> {
        let canvas: HtmlCanvasElement = element(id)?.dyn_into().ok()?;
        let factor = magnification(&canvas);
        let size = size_of(id)? * (1.0 / factor);
        Self::new(canvas, size, factor * window().device_pixel_ratio())
    }

    pub fn offscreen(size: Point, scale: f64) -> Option<Self> {
        let canvas = document().create_element("canvas").ok()?;
        Self::new(canvas.unchecked_into(), size, scale)
    }

    fn new(canvas: HtmlCanvasElement, size: Point, scale: f64) -> Option<Self> {
        let pixels = |length: f64| (length * scale).round().max(1.0) as u32;
        if canvas.width() != pixels(size.x) || canvas.height() != pixels(size.y) {
            canvas.set_width(pixels(size.x));
            canvas.set_height(pixels(size.y));
        }
        let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
        context
            .set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0)
            .ok()?;
        context.set_line_join("round");
        Some(Self {
            canvas,
            context,
            size,
            scale,
        })
    }

    pub fn clear(&self, color: Color) {
        self.context.set_fill_style_str(&color.to_string());
        self.context
            .fill_rect(0.0, 0.0, self.size.x + 1.0, self.size.y + 1.0);
    }

    /// Readies `raster` to cover this surface.
    pub fn clear_raster(&self, raster: &mut Raster, color: Color) {
        let width = self.canvas.width() as usize;
        let height = self.canvas.height() as usize;
        raster.clear(width, height, self.scale, color);
    }

    pub fn put(&self, raster: &Raster) {
        let bytes = Clamped(raster.bytes());
        if let Ok(image) = ImageData::new_with_u8_clamped_array(bytes, raster.width as u32) {
            _ = self.context.put_image_data(&image, 0.0, 0.0);
        }
    }

    /// Four bytes to a pixel.
    pub fn pixels(&self) -> Option<Vec<u8>> {
        let width = self.canvas.width().into();
        let height = self.canvas.height().into();
        let image = self.context.get_image_data(0.0, 0.0, width, height).ok()?;
        Some(image.data().0)
    }

    pub fn copy(&self, other: &Self) {
        _ = self
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(
                &other.canvas,
                0.0,
                0.0,
                f64::from(other.canvas.width()) / self.scale,
                f64::from(other.canvas.height()) / self.scale,
            );
    }

    pub fn paint(&self, scene: &Scene) {
        for layer in scene.layers() {
            self.paint_layer(layer);
        }
    }

    /// The style is set once, but each shape gets its own path: canvases have fast ways to draw
    /// one circle or line, and none for a path of hundreds.
    fn paint_layer(&self, Layer { style, items, .. }: &Layer) {
        let context = &self.context;
        self.set_style(style);
        for item in items {
            if let Shape::Text(at, text) = &item.shape {
                self.paint_text(&isolated(text), *at, style);
                continue;
            }
            context.begin_path();
            self.trace(&item.shape);
            if style.fill.is_some() {
                context.fill();
            }
            if style.stroke.is_some() {
                context.stroke();
            }
        }
    }

    fn paint_text(&self, text: &str, mut at: Point, style: &Style) {
        let context = &self.context;
        if style.vertical {
            context.save();
            _ = context.translate(at.x, at.y);
            _ = context.rotate(-FRAC_PI_2);
            at = Point::default();
        }
        if style.stroke.is_some() {
            _ = context.stroke_text(text, at.x, style.baseline(at.y));
        }
        _ = context.fill_text(text, at.x, style.baseline(at.y));
        if style.vertical {
            context.restore();
        }
    }

    fn set_style(&self, style: &Style) {
        let context = &self.context;
        if let Some(color) = style.fill {
            context.set_fill_style_str(&color.to_string());
        }
        if let Some(color) = style.stroke {
            context.set_stroke_style_str(&color.to_string());
            context.set_line_width(style.width);
            let is_dashed = style.dash > 0.0;
            let dashes = if is_dashed {
                Array::of1(&style.dash.into())
            } else {
                Array::new()
            };
            context.set_line_cap(if is_dashed { "butt" } else { "round" });
            _ = context.set_line_dash(&dashes);
        }
        if style.font_size > 0.0 {
            let weight = if style.bold { 700 } else { 500 };
            context.set_font(&format!("{weight} {}px {FONT_FAMILY}", style.font_size));
            context.set_text_align(match style.anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            });
        }
    }

    fn trace(&self, shape: &Shape) {
        let context = &self.context;
        match *shape {
            Shape::Circle(at, radius) => _ = context.arc(at.x, at.y, radius, 0.0, TAU),
            Shape::Arc(at, radius, share) => {
                _ = context.arc(at.x, at.y, radius, -FRAC_PI_2, share * TAU - FRAC_PI_2);
            }
            Shape::Line(from, to) => self.trace_line(&[from, to]),
            Shape::Rays(at, inner, outer) => {
                for ray in Shape::rays(at, inner, outer) {
                    self.trace_line(&ray);
                }
            }
            Shape::Rect(rect) => context.rect(rect.min.x, rect.min.y, rect.width(), rect.height()),
            Shape::Polygon(ref points) => {
                self.trace_line(points);
                context.close_path();
            }
            Shape::Polyline(ref points) => self.trace_line(points),
            Shape::Text(..) => {}
        }
    }

    fn trace_line(&self, points: &[Point]) {
        if let [first, rest @ ..] = points {
            self.context.move_to(first.x, first.y);
            for point in rest {
                self.context.line_to(point.x, point.y);
            }
        }
    }
}

/// A canvas sets every text from left to right, unless the text itself says otherwise.
fn isolated(text: &str) -> Cow<'_, str> {
    if is_right_to_left(text) {
        format!("\u{2067}{text}\u{2069}").into()
    } else {
        text.into()
    }
}
