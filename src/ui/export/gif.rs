//! Animated GIFs. A frame holds only what changed, in a palette of its own most frequent colors.

use gif::{DisposalMethod, Encoder, Frame, Repeat};

/// Counting the transparent one. More would only smooth the rims of shapes, and compress worse.
const COLORS: usize = 128;
/// A color on this many pixels fills something, and is kept exactly.
const FLAT: u64 = 150;
/// A rarer color that is within this squared distance of one in the palette takes no place of its own.
const ALIKE: u32 = 700;
const UNCHANGED: u8 = 0;

#[derive(Default)]
pub struct Gif {
    encoder: Option<Encoder<Vec<u8>>>,
    /// The pixels of the frame before.
    previous: Vec<u8>,
}

impl Gif {
    /// Adds a frame of RGBA pixels, to be shown for `delay` hundredths of a second.
    pub fn push(&mut self, pixels: Vec<u8>, width: u16, delay: u16) -> Option<()> {
        let height = u16::try_from((pixels.len() / 4).checked_div(width.into())?).ok()?;
        if self.encoder.is_none() {
            let encoder = self
                .encoder
                .insert(Encoder::new(Vec::new(), width, height, &[]).ok()?);
            encoder.set_repeat(Repeat::Infinite).ok()?;
            self.previous = vec![0; pixels.len()];
        }
        let runs = runs(&pixels, &self.previous);
        let (colors, palette) = palette(&runs);
        let nearest: Vec<u8> = colors
            .iter()
            .map(|&color| 1 + nearest(&palette, color).0)
            .collect();
        let mut indices = Vec::with_capacity(pixels.len() / 4);
        for (color, length) in runs {
            let index = color
                .and_then(|color| colors.binary_search(&color).ok())
                .map_or(UNCHANGED, |it| nearest[it]);
            indices.resize(indices.len() + length as usize, index);
        }
        let frame = Frame {
            width,
            height,
            delay,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            palette: Some(
                [0].iter()
                    .chain(&palette)
                    .flat_map(|&color| channels(color))
                    .collect(),
            ),
            buffer: indices.into(),
            ..Frame::default()
        };
        self.previous = pixels;
        self.encoder.as_mut()?.write_frame(&frame).ok()
    }

    pub fn finish(self) -> Vec<u8> {
        self.encoder
            .and_then(|encoder| encoder.into_inner().ok())
            .unwrap_or_default()
    }
}

fn channels(color: u32) -> [u8; 3] {
    let [red, green, blue, _] = color.to_le_bytes();
    [red, green, blue]
}

/// Stretches of one color, or of pixels that have not changed, with their lengths.
fn runs(pixels: &[u8], previous: &[u8]) -> Vec<(Option<u32>, u32)> {
    let mut runs: Vec<(Option<u32>, u32)> = Vec::new();
    for (&now, &before) in pixels.as_chunks().0.iter().zip(previous.as_chunks().0) {
        let [now, before] = [now, before].map(u32::from_le_bytes);
        let color = (now != before).then_some(now);
        match runs.last_mut() {
            Some(run) if run.0 == color => run.1 += 1,
            _ => runs.push((color, 1)),
        }
    }
    runs
}

/// All the colors, in order, and those chosen to stand for them.
fn palette(runs: &[(Option<u32>, u32)]) -> (Vec<u32>, Vec<u32>) {
    // Pairs are packed into one number, which the page already has the code to sort.
    let pack = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
    let mut lengths: Vec<u64> = runs
        .iter()
        .filter_map(|&(color, length)| Some(pack(color?, length)))
        .collect();
    lengths.sort_unstable();
    let total = |same: &[u64]| {
        pack(
            same.iter().map(|&run| run as u32).sum(),
            (same[0] >> 32) as u32,
        )
    };
    let mut counts: Vec<u64> = lengths
        .chunk_by(|a, b| a >> 32 == b >> 32)
        .map(total)
        .collect();
    let colors = counts.iter().map(|&entry| entry as u32).collect();
    counts.sort_unstable();
    let mut palette = Vec::new();
    // Colors far from any other go first, or the rims of shapes could crowd out a small red badge.
    for (flat, alike) in [(u64::MAX, 8 * ALIKE), (FLAT, u32::MAX), (u64::MAX, ALIKE)] {
        for &entry in counts.iter().rev() {
            let distance = if palette.len() < COLORS - 1 {
                nearest(&palette, entry as u32).1
            } else {
                break;
            };
            if distance > alike || distance > 0 && entry >> 32 >= flat {
                palette.push(entry as u32);
            }
        }
    }
    (colors, palette)
}

/// The index of the closest color, and its squared distance.
fn nearest(palette: &[u32], color: u32) -> (u8, u32) {
    let distance = |other: u32| {
        channels(color)
            .into_iter()
            .zip(channels(other))
            .map(|(a, b)| u32::from(a.abs_diff(b)).pow(2))
            .sum()
    };
    (0..)
        .zip(palette)
        .map(|(index, &other)| (index, distance(other)))
        .min_by_key(|it| it.1)
        .unwrap_or((0, u32::MAX))
}
