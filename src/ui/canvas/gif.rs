//! Animated GIFs. A frame holds only what changed, in a palette of its own most frequent colors.

use std::cmp::Reverse;
use std::collections::HashMap;

use gif::{DisposalMethod, Encoder, Frame, Repeat};

use super::image;
use crate::scene::figure::Figure;

/// Pixels to a CSS pixel: enough for a slide.
const SCALE: f64 = 1.5;
/// Beside the transparent one. More would only smooth the rims of shapes, and compress worse.
const COLORS: usize = 127;
/// A color on this many pixels fills something, and is kept exactly.
const FLAT: usize = 150;
/// A rarer color within this squared distance of one in the palette takes no place of its own.
const ALIKE: u32 = 700;
/// The index of the transparent color.
const UNCHANGED: u8 = 0;

type Rgb = [u8; 3];

/// Pixels in a row that have one color, or with none, have not changed.
struct PixelRun {
    color: Option<Rgb>,
    length: usize,
}

/// The frames so far.
#[derive(Default)]
pub struct GifEncoder {
    encoder: Option<Encoder<Vec<u8>>>,
    /// The pixels of the frame before.
    previous: Vec<u8>,
}

impl GifEncoder {
    /// Adds a frame that stays for `delay` hundredths of a second. Nothing if that fails.
    pub fn add(&mut self, figure: &Figure, delay: u16) -> Option<()> {
        let surface = image::paint(figure, SCALE)?;
        let pixels = surface.pixels()?;
        let width = surface.canvas.width().try_into().ok()?;
        let height = surface.canvas.height().try_into().ok()?;
        if self.encoder.is_none() {
            let mut encoder = Encoder::new(Vec::new(), width, height, &[]).ok()?;
            encoder.set_repeat(Repeat::Infinite).ok()?;
            self.encoder = Some(encoder);
            self.previous = vec![0; pixels.len()];
        }
        let (palette, indices) = quantize(&stretches(&pixels, &self.previous));
        let frame = Frame {
            width,
            height,
            delay,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            palette: Some([&[Rgb::default()], &*palette].concat().concat()),
            buffer: indices.into(),
            ..Frame::default()
        };
        self.previous = pixels;
        self.encoder.as_mut()?.write_frame(&frame).ok()
    }

    /// The file, if there is a frame.
    pub fn finish(self) -> Option<Vec<u8>> {
        self.encoder?.into_inner().ok()
    }
}

fn stretches(pixels: &[u8], previous: &[u8]) -> Vec<PixelRun> {
    let mut stretches: Vec<PixelRun> = Vec::new();
    for (now, before) in pixels.as_chunks::<4>().0.iter().zip(previous.as_chunks().0) {
        let color = (now != before).then_some([now[0], now[1], now[2]]);
        match stretches.last_mut() {
            Some(last) if last.color == color => last.length += 1,
            _ => stretches.push(PixelRun { color, length: 1 }),
        }
    }
    stretches
}

/// The palette, and each pixel's index in it, counted from 1.
fn quantize(stretches: &[PixelRun]) -> (Vec<Rgb>, Vec<u8>) {
    let mut counts: HashMap<Rgb, usize> = HashMap::new();
    for stretch in stretches {
        if let Some(color) = stretch.color {
            *counts.entry(color).or_default() += stretch.length;
        }
    }
    let palette = choose_palette(&counts);
    let with_index = |&color: &Rgb| (color, 1 + nearest(&palette, color).0);
    let index_of: HashMap<Rgb, u8> = counts.keys().map(with_index).collect();

    let mut indices = Vec::new();
    for stretch in stretches {
        let index = stretch.color.map_or(UNCHANGED, |color| index_of[&color]);
        indices.resize(indices.len() + stretch.length, index);
    }
    (palette, indices)
}

/// Colors far from any other go first, or the rims of shapes could crowd out a small red badge.
fn choose_palette(counts: &HashMap<Rgb, usize>) -> Vec<Rgb> {
    let mut by_frequency: Vec<(usize, Rgb)> = counts
        .iter()
        .map(|(&color, &count)| (count, color))
        .collect();
    // Ties go by color, so that the map's order decides nothing.
    by_frequency.sort_unstable_by_key(|&entry| Reverse(entry));

    let is_far = |distance, _| distance > 8 * ALIKE;
    let is_flat = |distance, count| distance > 0 && count >= FLAT;
    let is_distinct = |distance, _| distance > ALIKE;
    let passes: [fn(u32, usize) -> bool; 3] = [is_far, is_flat, is_distinct];

    let mut palette = Vec::new();
    for deserves_a_place in passes {
        for &(count, color) in &by_frequency {
            if palette.len() < COLORS && deserves_a_place(nearest(&palette, color).1, count) {
                palette.push(color);
            }
        }
    }
    palette
}

/// The index of the closest color, and its squared distance.
fn nearest(palette: &[Rgb], color: Rgb) -> (u8, u32) {
    let distance = |other: &Rgb| {
        let channels = color.iter().zip(other);
        channels
            .map(|(a, b)| u32::from(a.abs_diff(*b)).pow(2))
            .sum()
    };
    let distances = (0..).zip(palette.iter().map(distance));
    distances
        .min_by_key(|&(_, distance)| distance)
        .unwrap_or((0, u32::MAX))
}
