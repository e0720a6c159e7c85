//! Draws lines and filled circles straight into pixels. For thousands of tiny shapes this is many
//! times faster than a canvas path, and needs no graphics card.

use super::{Color, Layer, Scene, Shape};
use crate::network::Point;

/// A layer's lines are thinned out, evenly, once they would paint more pixels than this.
const LINE_BUDGET: f64 = 3_000_000.0;
/// Circles are placed to a quarter of a pixel.
const PHASES: usize = 4;

/// An image in memory.
#[derive(Clone, Default)]
pub struct Raster {
    pub width: usize,
    pub height: usize,
    /// Device pixels to a pixel of the scene.
    scale: f64,
    /// Opaque RGBA, row by row.
    pixels: Vec<[u8; 4]>,
}

impl Raster {
    /// Sets the size in device pixels, and fills the image with `color`.
    pub fn clear(&mut self, width: usize, height: usize, scale: f64, color: Color) {
        self.width = width;
        self.height = height;
        self.scale = scale;
        self.pixels.resize(width * height, [0; 4]);
        // Copying rows is several times faster in wasm than filling pixel by pixel.
        for pixel in self.pixels.iter_mut().take(width) {
            *pixel = packed(color).to_le_bytes();
        }
        for row in 1..height {
            self.pixels.copy_within(..width, row * width);
        }
    }

    #[cfg(target_arch = "wasm32")]
    pub fn copy_from(&mut self, other: &Self) {
        self.width = other.width;
        self.height = other.height;
        self.scale = other.scale;
        self.pixels.clone_from(&other.pixels);
    }

    pub fn bytes(&self) -> &[u8] {
        self.pixels.as_flattened()
    }

    /// Draws the scene's lines and filled circles, and no other shape.
    pub fn draw(&mut self, scene: &Scene) {
        for layer in scene.layers() {
            if let Some(color) = layer.style.stroke {
                self.lines(layer, color);
            }
            if let Some(color) = layer.style.fill {
                self.discs(layer, color);
            }
        }
    }

    fn lines(&mut self, layer: &Layer, color: Color) {
        let scale = self.scale;
        let lines = layer.items.iter().filter_map(|item| match item.shape {
            Shape::Line(from, to) => Some((from * scale, to * scale)),
            _ => None,
        });
        let width = layer.style.width * scale;
        let length: f64 = lines
            .clone()
            .map(|(from, to)| (to.x - from.x).abs().max((to.y - from.y).abs()))
            .sum();
        let stride = 1 + (length * (width + 1.0) / LINE_BUDGET) as usize;
        for (from, to) in lines.step_by(stride) {
            self.line(from, to, width, color);
        }
    }

    /// Walks the longer axis, and shades the pixels across it by how much of each is covered.
    #[inline]
    fn line(&mut self, from: Point, to: Point, width: f64, color: Color) {
        let steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let (a, b) = if steep {
            (Point::new(from.y, from.x), Point::new(to.y, to.x))
        } else {
            (from, to)
        };
        let (a, b) = if a.x <= b.x { (a, b) } else { (b, a) };
        let (length, breadth, along, across) = if steep {
            (self.height, self.width, self.width, 1)
        } else {
            (self.width, self.height, 1, self.width)
        };
        let first = (a.x + 0.5) as usize;
        let last = ((b.x + 0.5) as usize).min(length);
        let slope = (b.y - a.y) / (b.x - a.x).max(1e-9);
        let thickness = width * (1.0 + slope * slope).sqrt();
        // In 1/65,536 of a pixel from here on.
        let fixed = |value: f64| (value * 65_536.0) as i32;
        let mut top = fixed(a.y + (first as f64 + 0.5 - a.x) * slope - thickness / 2.0);
        let slope = fixed(slope);
        let thickness = fixed(thickness);
        let ink = packed(color);
        let alpha = u32::from(color.alpha) + 1;
        let pixels = self.pixels.as_mut_slice();
        for column in first..last {
            let bottom = top + thickness;
            for row in (top >> 16).max(0)..((bottom >> 16) + 1).min(breadth as i32) {
                let covered = (bottom.min((row + 1) << 16) - top.max(row << 16)) as u32;
                blend(
                    &mut pixels[column * along + row as usize * across],
                    ink,
                    (covered * alpha) >> 16,
                );
            }
            top += slope;
        }
    }

    fn discs(&mut self, layer: &Layer, color: Color) {
        let mut stamps = Vec::<Stamp>::new();
        for item in &layer.items {
            let Shape::Circle(center, radius) = item.shape else {
                continue;
            };
            let index = match stamps.iter().position(|stamp| stamp.radius == radius) {
                Some(index) => index,
                None => {
                    stamps.push(self.stamp(radius, color));
                    stamps.len() - 1
                }
            };
            self.draw_stamp(&stamps[index], center);
        }
    }

    /// A disc for [`draw_stamp`](Self::draw_stamp), good until the raster is cleared.
    pub(super) fn stamp(&self, radius: f64, color: Color) -> Stamp {
        Stamp::new(radius, self.scale, color, self.width)
    }

    #[inline]
    pub(super) fn draw_stamp(&mut self, stamp: &Stamp, center: Point) {
        let quarters = self.scale * PHASES as f64;
        let x = (center.x * quarters) as i32;
        let y = (center.y * quarters) as i32;
        let dots = &stamp.phases[(y & 3) as usize * PHASES + (x & 3) as usize];
        let left = (x >> 2) - stamp.reach;
        let top = (y >> 2) - stamp.reach;
        let width = self.width as i32;
        let origin = top * width + left;
        let pixels = self.pixels.as_mut_slice();
        let ink = stamp.ink;
        let whole = left >= 0 && left + 2 * stamp.reach < width;
        for dot in dots {
            // Rows above and below the raster fall outside the list.
            if let Some(pixel) = pixels.get_mut((origin + dot.offset) as usize)
                && (whole || (0..width).contains(&(left + i32::from(dot.x))))
            {
                blend(pixel, ink, dot.alpha.into());
            }
        }
    }
}

/// One pixel of a stamp. `offset` counts pixels row by row from the stamp's corner.
struct Dot {
    offset: i32,
    x: i16,
    alpha: u16,
}

/// The pixels of a disc, worked out once for each quarter-pixel position.
pub(super) struct Stamp {
    radius: f64,
    ink: u32,
    reach: i32,
    phases: Vec<Vec<Dot>>,
}

impl Stamp {
    fn new(radius: f64, scale: f64, color: Color, row: usize) -> Self {
        let reach = (radius * scale) as i32 + 1;
        let phase = |index: usize| {
            let within =
                |quarter: usize| f64::from(reach) + (quarter as f64 + 0.5) / PHASES as f64 - 0.5;
            let center = Point::new(within(index % PHASES), within(index / PHASES));
            let mut dots = Vec::new();
            for (x, y) in (0..=2 * reach).flat_map(|y| (0..=2 * reach).map(move |x| (x, y))) {
                let covered = (radius * scale + 0.5
                    - center.distance(Point::new(x.into(), y.into())))
                .min(1.0);
                if covered > 0.04 {
                    dots.push(Dot {
                        offset: y * row as i32 + x,
                        x: x as i16,
                        alpha: (256.0 * covered * color.opacity()) as u16,
                    });
                }
            }
            dots
        };
        Self {
            radius,
            ink: packed(color),
            reach,
            phases: (0..PHASES * PHASES).map(phase).collect(),
        }
    }
}

/// The color as an opaque pixel.
fn packed(Color { rgb: [r, g, b], .. }: Color) -> u32 {
    u32::from_le_bytes([r, g, b, 255])
}

/// `alpha` is out of 256. Two channels share each multiplication.
#[inline]
fn blend(pixel: &mut [u8; 4], ink: u32, alpha: u32) {
    let under = u32::from_le_bytes(*pixel);
    let mask = 0x00ff_00ff;
    let mix = |ink: u32, under: u32| (ink & mask) * alpha + (under & mask) * (256 - alpha);
    *pixel = (mix(ink, under) >> 8 & mask | mix(ink >> 8, under >> 8) & !mask).to_le_bytes();
}
