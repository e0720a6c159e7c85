//! How a format rates a text that announces no format.

/// How well the first rows speak for a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likelihood {
    Possible,
    Likely,
    /// No other format need be tried.
    Sure,
}
