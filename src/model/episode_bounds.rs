//! The bounds of an episode, whoever states them.

use serde::{Deserialize, Serialize};

use super::{Metric, Text};

/// Who vouches for a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum BoundSource {
    Paper,
    /// From informal argument: no search has exceeded it, but it is not a theorem.
    Ours,
    /// A program's own `bound` line.
    Author,
    /// The paper's, for a base of which only its author says that T suffices.
    PaperAndAuthor,
}

/// An upper bound on a [`Metric`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct MetricBound {
    /// `None` when only the order of growth is known.
    pub value: Option<u128>,
    pub formula: Text,
    pub source: BoundSource,
    /// The paper's own value and formula, where runs have exceeded it.
    pub corrects: Option<(u128, Text)>,
}

impl MetricBound {
    pub fn new(value: u128, formula: impl Into<Text>, source: BoundSource) -> Self {
        Self {
            value: Some(value),
            formula: formula.into(),
            source,
            corrects: None,
        }
    }

    /// Where the bound comes from, in a few words.
    pub fn provenance(&self) -> String {
        match (self.source, &self.corrects) {
            (BoundSource::Paper, _) if self.value.is_none() => {
                "the paper's; it states no constant".into()
            }
            (BoundSource::Paper, _) => "the paper's".into(),
            (BoundSource::Ours, None) => "ours, unproved".into(),
            (BoundSource::Ours, Some((value, formula))) => {
                format!("ours, unproved; the paper has {formula} = {value}")
            }
            (BoundSource::Author, _) => "the author's claim".into(),
            (BoundSource::PaperAndAuthor, _) => {
                "the paper's, if the author's claim of T holds".into()
            }
        }
    }
}

/// The bounds of an episode, counted from its start, or the reason that none applies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum EpisodeBounds {
    /// At most one for each metric.
    Holds(Vec<(Metric, MetricBound)>),
    Void(String),
}

impl EpisodeBounds {
    pub fn bound(&self, metric: Metric) -> Option<&MetricBound> {
        match self {
            Self::Holds(bounds) => bounds.iter().find(|it| it.0 == metric).map(|it| &it.1),
            Self::Void(_) => None,
        }
    }

    pub fn limit(&self, metric: Metric) -> Option<u128> {
        self.bound(metric)?.value
    }

    /// Why no bound applies, if that is so.
    pub fn void(&self) -> Option<&str> {
        match self {
            Self::Holds(_) => None,
            Self::Void(reason) => Some(reason),
        }
    }
}
