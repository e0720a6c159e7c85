//! What a sweep varies, and the values that it takes.

use crate::error::{Result, bail};
use crate::limits::MAX_ROUND;

const MAX_VALUES: usize = 100;
/// Values are added and multiplied as whole numbers of such parts, so that 0.1 + 0.2 is 0.3.
const PARTS: i128 = 1_000_000_000;
const DECIMALS: usize = 9;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Axis {
    N,
    /// The true degree in the families that can set it, and otherwise the Δ that nodes are told.
    Delta,
    M,
    Sp,
    Faults,
    /// The family's own number.
    Option,
    /// Any other parameter, by its name.
    Param(String),
    /// There is one value, which means nothing.
    Nothing,
}

impl Axis {
    pub const FIXED: [Self; 7] = [
        Self::N,
        Self::Delta,
        Self::M,
        Self::Sp,
        Self::Faults,
        Self::Option,
        Self::Nothing,
    ];
    const PARAM: &str = "param:";

    /// A parameter needs its prefix only if it has the name of another axis.
    pub fn read(text: &str) -> Self {
        let fixed = Self::FIXED.into_iter().find(|it| it.name() == text);
        fixed.unwrap_or_else(|| match text.strip_prefix(Self::PARAM).unwrap_or(text) {
            "delta" => Self::Delta,
            "M" => Self::M,
            "SP" => Self::Sp,
            name => Self::Param(name.into()),
        })
    }

    /// As the text of a sweep has it.
    pub fn text(&self) -> String {
        match self {
            Self::Param(name) => format!("{}{name}", Self::PARAM),
            fixed => fixed.name().into(),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Self::N => "n",
            Self::Delta => "delta",
            Self::M => "M",
            Self::Sp => "SP",
            Self::Faults => "faults",
            Self::Option => "option",
            Self::Param(name) => name,
            Self::Nothing => "nothing",
        }
    }

    /// Fails unless this is a kind of number that it can take.
    pub(super) fn check(&self, value: f64) -> Result<()> {
        if value.fract() != 0.0 && *self != Self::Option {
            bail!("{} must be a whole number", self.name());
        }
        if value < 0.0 && !matches!(self, Self::Param(_)) {
            bail!("{} must not be negative", self.name());
        }
        Ok(())
    }
}

/// The text without spaces. One between two numbers parts them, as a comma does.
fn unspaced(text: &str) -> String {
    let mut joined = String::new();
    for word in text.split_whitespace() {
        let is_digit = |c: char| c.is_ascii_digit();
        if joined.ends_with(is_digit) && word.trim_start_matches('-').starts_with(is_digit) {
            joined.push(',');
        }
        joined += word;
    }
    joined
}

/// In parts.
fn decimal(text: &str) -> Result<i128> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let is_plain = whole.ends_with(|c: char| c.is_ascii_digit()) && !whole.starts_with('+');
    match format!("{whole}{fraction:0<DECIMALS$}").parse::<i128>() {
        Ok(parts)
            if is_plain
                && fraction.len() <= DECIMALS
                && parts.unsigned_abs() <= u128::from(MAX_ROUND) * PARTS as u128 =>
        {
            Ok(parts)
        }
        _ => bail!(
            "{text:?} is not allowed; allowed: a number up to {MAX_ROUND}, with at most {DECIMALS} decimals"
        ),
    }
}

/// The nearest floating-point number, which is the very one if it is whole.
fn value_of(parts: i128) -> f64 {
    match parts % PARTS {
        0 => (parts / PARTS) as f64,
        _ => parts as f64 / PARTS as f64,
    }
}

/// Numbers and ranges, as in `1,2..5,10..50+10,64..512x2`, `0.1..0.5+0.1` or `4 8 16`.
pub fn read_values(text: &str) -> Result<Vec<f64>> {
    let mut values = Vec::new();
    for item in unspaced(text).split(',') {
        let (first, rest) = item.split_once("..").unwrap_or((item, item));
        let (last, factor, step) = match (rest.split_once('x'), rest.split_once('+')) {
            (Some((last, factor)), _) => (last, super::text::integer(factor, 2..=1_000)?, 0),
            (_, Some((last, step))) => (last, 1, decimal(step)?),
            _ => (rest, 1, PARTS),
        };
        let (mut parts, end) = (decimal(first)?, decimal(last)?);
        if end < parts {
            bail!("{last} follows {first}, but the values must rise");
        }
        while parts <= end {
            let value = value_of(parts);
            if let Some(before) = values.last().filter(|&&before| before >= value) {
                bail!("{value} follows {before}, but the values must rise");
            }
            if values.len() == MAX_VALUES {
                bail!("at most {MAX_VALUES} values are allowed");
            }
            values.push(value);
            parts = parts * i128::from(factor) + step;
        }
    }
    Ok(values)
}

pub fn listed_values(values: &[f64]) -> String {
    values
        .iter()
        .map(f64::to_string)
        .collect::<Vec<_>>()
        .join(",")
}

/// In few characters: as a range if they make one, as in `8..1024x2`.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn values_in_brief(values: &[f64]) -> String {
    let ranges = match *values {
        [first, second, _, .., last] => vec![
            format!("{first}..{last}"),
            format!(
                "{first}..{last}+{}",
                crate::numbers::six_digits(second - first)
            ),
            format!("{first}..{last}x{}", second / first),
        ],
        _ => Vec::new(),
    };
    let exact = ranges
        .into_iter()
        .find(|range| read_values(range).is_ok_and(|all| all == values));
    exact.unwrap_or_else(|| listed_values(values))
}
