//! A payload's two streams: bits for numbers, and bytes for text. Each is deflated where that wins.

use std::io::Read;

use flate2::Compression;
use flate2::bufread::{DeflateDecoder, DeflateEncoder};

use super::{damaged, too_large};
use crate::error::Result;

/// The most that a stream may inflate to.
const MAX_STREAM: usize = 128 << 20;
/// Ends each text, as UTF-8 never has it.
const END_OF_TEXT: u8 = 0xff;

/// The bits that `value` needs: none for 0.
pub fn width(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}

/// Folds a two's complement number so that small ones of either sign stay small.
pub fn zigzag(value: u64) -> u64 {
    value << 1 ^ ((value as i64) >> 63) as u64
}

/// The inverse of [`zigzag`].
pub fn unzigzag(value: u64) -> u64 {
    value >> 1 ^ (value & 1).wrapping_neg()
}

pub fn deflate(stream: &[u8]) -> Option<Vec<u8>> {
    let mut deflated = Vec::new();
    let mut encoder = DeflateEncoder::new(stream, Compression::new(6));
    encoder.read_to_end(&mut deflated).ok()?;
    Some(deflated)
}

/// Nothing if the stream is damaged, or inflates past `size`.
fn inflate(deflated: &[u8], size: u64) -> Option<Vec<u8>> {
    let mut stream = Vec::new();
    let mut decoder = DeflateDecoder::new(deflated).take(size + 1);
    decoder.read_to_end(&mut stream).ok()?;
    (stream.len() as u64 <= size).then_some(stream)
}

/// Collects the two streams of a payload.
#[derive(Default)]
pub struct Writer {
    bytes: Vec<u8>,
    len: u64,
    /// The length to pad to; see [`Writer::count`].
    least_len: u64,
    text: Vec<u8>,
}

impl Writer {
    /// The low `count` bits of `value`, lowest first.
    pub fn bits(&mut self, mut value: u64, mut count: u32) {
        while count > 0 {
            let used = (self.len % 8) as u32;
            let taken = count.min(8 - used);
            let part = ((value & ((1 << taken) - 1)) << used) as u8;
            match self.bytes.last_mut() {
                Some(last) if used > 0 => *last |= part,
                _ => self.bytes.push(part),
            }
            value >>= taken;
            count -= taken;
            self.len += u64::from(taken);
        }
    }

    pub fn flag(&mut self, flag: bool) {
        self.bits(flag.into(), 1);
    }

    /// The width in unary, then all but the leading bit.
    pub fn small(&mut self, value: u64) {
        self.bits(0, width(value));
        self.flag(true);
        self.bits(value, width(value).saturating_sub(1));
    }

    /// The width as a [`small`](Self::small), then all but the leading bit.
    pub fn number(&mut self, value: u64) {
        self.small(width(value).into());
        self.bits(value, width(value).saturating_sub(1));
    }

    /// A flag, and then the number if there is one.
    pub fn optional(&mut self, value: Option<u64>) {
        self.flag(value.is_some());
        if let Some(value) = value {
            self.number(value);
        }
    }

    /// The length of a list. At least a bit an item follows, if only as padding, so that a reader
    /// can refuse a false count before it allocates.
    pub fn count(&mut self, count: usize) {
        self.number(count as u64);
        self.least_len = self.least_len.max(self.len + count as u64);
    }

    /// A flag among the bits, and the text itself in its own stream.
    pub fn text(&mut self, text: &str) {
        self.flag(!text.is_empty());
        if !text.is_empty() {
            self.text.extend_from_slice(text.as_bytes());
            self.text.push(END_OF_TEXT);
        }
    }

    /// The payload: the sizes of both streams, and then the streams.
    pub fn finish(mut self) -> Vec<u8> {
        self.bytes
            .resize(self.len.max(self.least_len).div_ceil(8) as usize, 0);
        let mut head = Self::default();
        let mut body = Vec::new();
        for stream in [self.bytes, self.text] {
            let deflated = deflate(&stream).filter(|it| it.len() + 2 < stream.len());
            head.number(stream.len() as u64);
            head.optional(deflated.as_ref().map(|it| it.len() as u64));
            body.extend(deflated.unwrap_or(stream));
        }
        [head.bytes, body].concat()
    }
}

/// Reads what [`Writer`] wrote, method for method.
#[derive(Default)]
pub struct Reader {
    bytes: Vec<u8>,
    at: u64,
    text: Vec<u8>,
    text_at: usize,
}

impl Reader {
    /// Splits a payload into its streams, and inflates them.
    pub fn unpack(payload: &[u8]) -> Result<Self> {
        let mut head = Self {
            bytes: payload.iter().take(64).copied().collect(),
            ..Self::default()
        };
        let sizes = [
            (head.number()?, head.optional()?),
            (head.number()?, head.optional()?),
        ];
        if let Some(&(size, _)) = sizes.iter().find(|&&(size, _)| size > MAX_STREAM as u64) {
            return Err(too_large(size, "bytes", MAX_STREAM));
        }
        let mut rest = &payload[head.at.div_ceil(8) as usize..];
        let mut stream = |(size, deflated): (u64, Option<u64>)| {
            let stored = rest.split_off(..usize::try_from(deflated.unwrap_or(size)).ok()?)?;
            match deflated {
                Some(_) => inflate(stored, size),
                None => Some(stored.to_vec()),
            }
        };
        let bytes = stream(sizes[0]).ok_or_else(damaged)?;
        let text = stream(sizes[1]).ok_or_else(damaged)?;
        Ok(Self {
            bytes,
            text,
            ..Self::default()
        })
    }

    /// At most 64 bits.
    pub fn bits(&mut self, count: u32) -> Result<u64> {
        let mut value = 0;
        let mut done = 0;
        while done < count {
            let byte = self.bytes.get((self.at / 8) as usize).ok_or_else(damaged)?;
            let used = (self.at % 8) as u32;
            let taken = (count - done).min(8 - used);
            value |= (u64::from(byte >> used) & ((1 << taken) - 1)) << done;
            done += taken;
            self.at += u64::from(taken);
        }
        Ok(value)
    }

    pub fn flag(&mut self) -> Result<bool> {
        Ok(self.bits(1)? == 1)
    }

    pub fn small(&mut self) -> Result<u64> {
        let mut width = 0;
        while width <= 64 && !self.flag()? {
            width += 1;
        }
        self.of_width(width)
    }

    pub fn number(&mut self) -> Result<u64> {
        let width = self.small()?;
        self.of_width(width)
    }

    /// A number of this width, whose leading bit is implied.
    fn of_width(&mut self, width: u64) -> Result<u64> {
        match width {
            0 => Ok(0),
            1..=64 => Ok(1 << (width - 1) | self.bits(width as u32 - 1)?),
            _ => Err(damaged()),
        }
    }

    pub fn optional(&mut self) -> Result<Option<u64>> {
        if self.flag()? {
            Ok(Some(self.number()?))
        } else {
            Ok(None)
        }
    }

    /// The length of a list of `what`, if the limit and the bits left allow it.
    pub fn count(&mut self, what: &str, limit: usize) -> Result<usize> {
        match self.number()? {
            count if count > limit as u64 => Err(too_large(count, what, limit)),
            count if self.at + count > 8 * self.bytes.len() as u64 => Err(damaged()),
            count => Ok(count as usize),
        }
    }

    pub fn text(&mut self) -> Result<String> {
        if !self.flag()? {
            return Ok(String::new());
        }
        let rest = &self.text[self.text_at..];
        let len = rest
            .iter()
            .position(|&byte| byte == END_OF_TEXT)
            .ok_or_else(damaged)?;
        self.text_at += len + 1;
        std::str::from_utf8(&rest[..len])
            .map(String::from)
            .map_err(|_| damaged())
    }
}
