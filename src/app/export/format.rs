//! The kinds of file that can be exported.

/// A kind of file for a still figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    Svg,
    Png,
    Tikz,
}

/// A kind of file for the run's data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataFormat {
    Dot,
    GraphMl,
    EdgeList,
    NodesCsv,
    TraceCsv,
    Report,
}
