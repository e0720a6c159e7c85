//! Colors. The first seven categories follow Okabe and Ito, for color-blind viewers.

use std::fmt;

use crate::model::Fill;

/// A color in sRGB, with its opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color {
    pub rgb: [u8; 3],
    pub alpha: u8,
}

impl Color {
    pub const WHITE: Self = Self::hex(0xffffff);

    pub const fn hex(rgb: u32) -> Self {
        Self {
            rgb: [(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8],
            alpha: 255,
        }
    }

    /// This color, at an opacity from 0 to 1.
    pub fn faded(self, opacity: f64) -> Self {
        Self {
            alpha: (opacity * 255.0) as u8,
            ..self
        }
    }

    pub fn opacity(self) -> f64 {
        f64::from(self.alpha) / 255.0
    }

    /// This color, moved `share` of the way to `other`.
    pub fn mix(self, other: Self, share: f64) -> Self {
        let channel = |i: usize| {
            (f64::from(self.rgb[i]) * (1.0 - share) + f64::from(other.rgb[i]) * share) as u8
        };
        Self {
            rgb: [channel(0), channel(1), channel(2)],
            ..self
        }
    }

    /// Black or white, whichever reads better on this color.
    pub fn contrasting(self) -> Self {
        let [r, g, b] = self
            .rgb
            .map(|channel| (f64::from(channel) / 255.0) * (f64::from(channel) / 255.0));
        if 0.21 * r + 0.72 * g + 0.07 * b > 0.22 {
            Self::hex(0x111522)
        } else {
            Self::WHITE
        }
    }
}

/// As CSS writes it.
impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let [r, g, b] = self.rgb;
        write!(f, "#{r:02x}{g:02x}{b:02x}")?;
        if self.alpha < 255 {
            write!(f, "{:02x}", self.alpha)
        } else {
            Ok(())
        }
    }
}

/// The colors of a picture, by their part in it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub background: Color,
    pub ink: Color,
    pub muted: Color,
    pub edge: Color,
    pub track: Color,
    pub clock: Color,
    pub sun: Color,
    pub glow: Color,
    pub wrong: Color,
    pub good: Color,
    pub accent: Color,
    pub alarm: Color,
    pub plain: Color,
    pub member: Color,
    pub paired: Color,
    /// For the series of a plot: Okabe and Ito's colors, with grey and one more to make eight.
    series: [u32; 8],
}

const CATEGORIES: [u32; 12] = [
    0x56b4e9, 0xe69f00, 0x009e73, 0xcc79a7, 0xf0e442, 0x0072b2, 0xd55e00, 0x8f8f8f, 0x8a6fdf,
    0x999933, 0x882255, 0x44dbc8,
];

/// A fill, reduced to one of the few that the palette tells apart, so that nodes batch well.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tone(u8);

impl Tone {
    const LEVEL: u8 = 3;
    const HEAT: u8 = Self::LEVEL + 16;
    const CATEGORY: u8 = Self::HEAT + 16;
    pub const COUNT: usize = Self::CATEGORY as usize + 36;

    #[inline]
    pub fn of(fill: Fill) -> Self {
        Self(match fill {
            Fill::Plain => 0,
            Fill::Member => 1,
            Fill::Paired => 2,
            Fill::Level(level) => Self::LEVEL + level / 16,
            Fill::Category(category) => Self::CATEGORY + (category % 36) as u8,
        })
    }

    /// The tone of the heat map, from 0 to 1.
    pub fn heat(share: f64) -> Self {
        Self(Self::HEAT + (share.clamp(0.0, 1.0) * 15.0) as u8)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn name(self) -> String {
        match self.0 {
            tone @ ..Self::LEVEL => ["plain", "member", "paired"][usize::from(tone)].into(),
            tone @ ..Self::HEAT => format!("level {}", tone - Self::LEVEL),
            tone @ ..Self::CATEGORY => format!("heat {}", tone - Self::HEAT),
            tone => format!("color {}", tone - Self::CATEGORY),
        }
    }
}

impl Theme {
    pub const LIGHT: Self = Self {
        background: Color::hex(0xf8f9fc),
        ink: Color::hex(0x161b2e),
        muted: Color::hex(0x4d5672),
        edge: Color::hex(0xa4acc2),
        track: Color::hex(0xdde1ec),
        clock: Color::hex(0x475285),
        sun: Color::hex(0xd98400),
        glow: Color::hex(0xffc933),
        wrong: Color::hex(0xcf222e),
        good: Color::hex(0x0a7350),
        accent: Color::hex(0x3448c5),
        alarm: Color::hex(0x9a27b0),
        plain: Color::hex(0xffffff),
        member: Color::hex(0x232d72),
        paired: Color::hex(0x3cc3a4),
        series: [
            0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x777777, 0x882255,
        ],
    };

    #[cfg(any(test, target_arch = "wasm32"))]
    pub const DARK: Self = Self {
        background: Color::hex(0x0f1320),
        ink: Color::hex(0xf0f2fa),
        muted: Color::hex(0xaab2cc),
        edge: Color::hex(0x505a7a),
        track: Color::hex(0x272e45),
        clock: Color::hex(0x9aa6dd),
        sun: Color::hex(0xffc23d),
        glow: Color::hex(0xffb81f),
        wrong: Color::hex(0xff6b6b),
        good: Color::hex(0x4fd6a3),
        accent: Color::hex(0x93a3ff),
        alarm: Color::hex(0xe68cff),
        plain: Color::hex(0x2c3450),
        member: Color::hex(0xdfe4ff),
        paired: Color::hex(0x2bb393),
        series: [
            0x5cb3f0, 0xff9147, 0x2fd0a2, 0xcc79a7, 0xe69f00, 0xc4e8ff, 0xaaaaaa, 0xb594ff,
        ],
    };

    /// For figures: the light theme, on white.
    pub const PAPER: Self = Self {
        background: Color::WHITE,
        ..Self::LIGHT
    };

    pub fn color(&self, Tone(tone): Tone) -> Color {
        let step = |first: u8| f64::from(tone - first) / 15.0;
        match tone {
            ..Tone::LEVEL => [self.plain, self.member, self.paired][usize::from(tone)],
            Tone::LEVEL..Tone::HEAT => self
                .plain
                .mix(Color::hex(0x1787d4), 0.08 + 0.92 * step(Tone::LEVEL)),
            Tone::HEAT..Tone::CATEGORY => match 2.0 * step(Tone::HEAT) {
                low @ ..1.0 => Color::hex(0xfff6d6).mix(Color::hex(0xf58a3c), low),
                high => Color::hex(0xf58a3c).mix(Color::hex(0x7a1044), high - 1.0),
            },
            _ => {
                let index = usize::from(tone - Tone::CATEGORY);
                let (toward, share) = [
                    (Color::WHITE, 0.0),
                    (Color::hex(0), 0.4),
                    (Color::WHITE, 0.5),
                ][index / 12];
                Color::hex(CATEGORIES[index % 12]).mix(toward, share)
            }
        }
    }

    pub fn series(&self, series: usize) -> Color {
        Color::hex(self.series[series % self.series.len()])
    }

    /// A red that a whole field can wear.
    pub fn faintly_wrong(&self) -> Color {
        self.wrong.mix(self.edge, 0.45).mix(self.background, 0.3)
    }

    /// The fill of a node that is wrong among many.
    pub fn faint(&self, tone: Tone) -> Color {
        self.color(tone)
            .mix(self.background.mix(self.wrong, 0.06), 0.68)
    }

    /// Sleepers are dimmed, but never so far that a member looks like an outsider.
    pub fn asleep(&self, tone: Tone) -> Color {
        let color = self.color(tone);
        match tone.0 {
            0 => color.mix(self.track, 0.45),
            1 | Tone::HEAT..Tone::CATEGORY => color.mix(self.background, 0.14),
            _ => color.mix(self.background, 0.42),
        }
    }
}
