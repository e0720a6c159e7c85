//! Paints scenes on a canvas, crisply at any pixel density.

use std::f64::consts::{FRAC_PI_2, TAU};

use gloo::utils::{document, window};
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};
use yew::NodeRef;

use crate::network::Point;
use crate::scene::{Anchor, Color, FONT_FAMILY, Layer, Raster, Scene, Shape};

pub struct Surface {
    pub canvas: HtmlCanvasElement,
    context: CanvasRenderingContext2d,
    /// In CSS pixels.
    pub size: Point,
    /// Device pixels to a CSS pixel.
    pub scale: f64,
}

/// The size of an element on the page, unless it is hidden.
pub fn size_of(node: &NodeRef) -> Option<Point> {
    let element = node.cast::<web_sys::Element>()?;
    Some(Point::new(
        element.client_width().into(),
        element.client_height().into(),
    ))
    .filter(|size| size.x > 0.0 && size.y > 0.0)
}

impl Surface {
    /// A canvas of the page, with as many pixels as it covers on the screen.
    pub fn on_page(node: &NodeRef) -> Option<Self> {
        Self::new(node.cast()?, size_of(node)?, window().device_pixel_ratio())
    }

    pub fn offscreen(size: Point, scale: f64) -> Option<Self> {
        Self::new(
            document().create_element("canvas").ok()?.unchecked_into(),
            size,
            scale,
        )
    }

    fn new(canvas: HtmlCanvasElement, size: Point, scale: f64) -> Option<Self> {
        let [width, height] =
            [size.x, size.y].map(|length| (length * scale).round().max(1.0) as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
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
        raster.clear(
            self.canvas.width() as usize,
            self.canvas.height() as usize,
            self.scale,
            color,
        );
    }

    pub fn put(&self, raster: &Raster) {
        let image =
            ImageData::new_with_u8_clamped_array(Clamped(raster.bytes()), raster.width as u32);
        _ = image.and_then(|image| self.context.put_image_data(&image, 0.0, 0.0));
    }

    pub fn copy(&self, other: &Self) {
        let (width, height) = (
            f64::from(other.canvas.width()) / self.scale,
            f64::from(other.canvas.height()) / self.scale,
        );
        _ = self
            .context
            .draw_image_with_html_canvas_element_and_dw_and_dh(
                &other.canvas,
                0.0,
                0.0,
                width,
                height,
            );
    }

    pub fn paint(&self, scene: &Scene) {
        scene.layers().for_each(|layer| self.layer(layer));
    }

    fn layer(&self, Layer { style, items, .. }: &Layer) {
        let context = &self.context;
        if let Some(color) = style.fill {
            context.set_fill_style_str(&color.to_string());
        }
        if let Some(color) = style.stroke {
            context.set_stroke_style_str(&color.to_string());
            context.set_line_width(style.width);
            context.set_line_cap(if style.dash > 0.0 { "butt" } else { "round" });
            let dashes: js_sys::Array = (style.dash > 0.0)
                .then(|| JsValue::from(style.dash))
                .into_iter()
                .collect();
            _ = context.set_line_dash(&dashes);
        }
        if style.font_size > 0.0 {
            context.set_font(&format!(
                "{} {}px {FONT_FAMILY}",
                if style.bold { 700 } else { 500 },
                style.font_size
            ));
            context.set_text_align(match style.anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            });
        }
        // The style is set once a layer, but each shape gets its own path: canvases have fast ways
        // to draw one circle or line, and none for a path of hundreds.
        for item in items {
            if let Shape::Text(at, text) = &item.shape {
                _ = style
                    .stroke
                    .map(|_| context.stroke_text(text, at.x, style.baseline(at.y)));
                _ = context.fill_text(text, at.x, style.baseline(at.y));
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

    fn trace(&self, shape: &Shape) {
        let context = &self.context;
        let polyline = |points: &[Point]| {
            points
                .iter()
                .take(1)
                .for_each(|point| context.move_to(point.x, point.y));
            points
                .iter()
                .skip(1)
                .for_each(|point| context.line_to(point.x, point.y));
        };
        match *shape {
            Shape::Circle(at, radius) => _ = context.arc(at.x, at.y, radius, 0.0, TAU),
            Shape::Arc(at, radius, share) => {
                _ = context.arc(at.x, at.y, radius, -FRAC_PI_2, share * TAU - FRAC_PI_2)
            }
            Shape::Line(from, to) => polyline(&[from, to]),
            Shape::Rays(at, inner, outer) => {
                Shape::rays(at, inner, outer).for_each(|ray| polyline(&ray))
            }
            Shape::Rect(rect) => context.rect(rect.min.x, rect.min.y, rect.width(), rect.height()),
            Shape::Polygon(ref points) => {
                polyline(points);
                context.close_path();
            }
            Shape::Text(..) => {}
        }
    }
}
