//! Telling a mouse's wheel from a touchpad. Browsers report both as the same event.

use crate::network::Point;

/// A wheel's notch in most browsers, in pixels.
const NOTCH: f64 = 100.0;
/// From this size on, a step along one axis is a notch as it stands.
const LARGE_STEP: f64 = 50.0;
/// A Mac reports a wheel that turns slowly in multiples of this.
const MAC_STEP: f64 = 4.000_244_140_625;
const LINE: f64 = 33.0;
/// A fast swipe has large steps too, so a swipe stays one until it pauses for this long.
const SWIPE_PAUSE_MS: f64 = 200.0;

/// A wheel event.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wheel {
    pub delta: Point,
    /// The delta counts lines or pages, not pixels.
    pub by_line: bool,
    /// Ctrl is down, which is also how browsers report a pinch.
    pub ctrl: bool,
    pub shift: bool,
    /// In milliseconds.
    pub time: f64,
}

/// What a wheel event was, with its delta in pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WheelGesture {
    Notch(Point),
    Swipe(Point),
    Pinch(Point),
}

impl WheelGesture {
    pub fn delta(self) -> Point {
        let (Self::Notch(delta) | Self::Swipe(delta) | Self::Pinch(delta)) = self;
        delta
    }

    /// The factor by which it zooms, if it is taken for a zoom.
    pub fn zoom(self) -> f64 {
        let rate = if matches!(self, Self::Pinch(_)) {
            0.01
        } else {
            0.002
        };
        libm::exp(-self.delta().y.clamp(-150.0, 150.0) * rate)
    }
}

/// Remembers whether a swipe is under way.
#[derive(Default)]
pub struct WheelReader {
    last_swipe: Option<f64>,
}

impl WheelReader {
    pub fn read(&mut self, wheel: Wheel) -> WheelGesture {
        let delta = wheel.delta * if wheel.by_line { LINE } else { 1.0 };
        let size = delta.y.abs();
        let is_upright = delta.x == 0.0;
        let is_large = wheel.by_line || (is_upright && size >= LARGE_STEP);
        if wheel.ctrl {
            return if is_large {
                WheelGesture::Notch(delta)
            } else {
                WheelGesture::Pinch(delta)
            };
        }
        let is_swiping = self
            .last_swipe
            .is_some_and(|last| wheel.time - last < SWIPE_PAUSE_MS);
        if !is_swiping && is_large {
            return WheelGesture::Notch(delta);
        }
        if !is_swiping && is_upright && is_slow_notch(size) {
            return WheelGesture::Notch(Point::new(0.0, NOTCH.copysign(delta.y)));
        }
        self.last_swipe = Some(wheel.time);
        WheelGesture::Swipe(delta)
    }
}

/// A touchpad starts gently, and on a Mac in whole pixels.
fn is_slow_notch(size: f64) -> bool {
    let steps = size / MAC_STEP;
    (3.5..=4.5).contains(&size) || (steps > 1.0 && (steps - steps.round()).abs() < 1e-5)
}
