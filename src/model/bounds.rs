//! What an algorithm promises about an episode.

use super::{BoundSource, EpisodeBounds, Metric, MetricBound};

/// An upper bound on rounds or on one node's wake-ups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    /// `None` when only the order of growth is known.
    pub(crate) value: Option<u128>,
    pub(crate) formula: &'static str,
    pub(crate) source: BoundSource,
    /// The paper's own value and formula, where runs have exceeded it.
    pub(crate) corrects: Option<(u128, &'static str)>,
}

impl Bound {
    /// A bound that is claimed but not proved.
    pub fn unproved(value: u128, formula: &'static str) -> Self {
        Self {
            value: Some(value),
            formula,
            source: BoundSource::Ours,
            corrects: None,
        }
    }

    /// A bound that the paper states.
    pub(crate) fn paper(value: u128, formula: &'static str) -> Self {
        Self {
            source: BoundSource::Paper,
            ..Self::unproved(value, formula)
        }
    }

    /// An order of growth that the paper states with no constant.
    pub(crate) fn order(formula: &'static str) -> Self {
        Self {
            value: None,
            ..Self::paper(0, formula)
        }
    }

    /// This bound, in place of one of the paper's that runs have exceeded.
    pub(crate) fn correcting(self, value: u128, formula: &'static str) -> Self {
        Self {
            corrects: Some((value, formula)),
            ..self
        }
    }
}

impl From<Bound> for MetricBound {
    fn from(bound: Bound) -> Self {
        Self {
            value: bound.value,
            formula: bound.formula.into(),
            source: bound.source,
            corrects: bound
                .corrects
                .map(|(value, formula)| (value, formula.into())),
        }
    }
}

/// The bounds of an episode, counted from its start, or the reason that none applies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guarantee {
    /// The algorithm's assumptions hold.
    Holds {
        /// Rounds until the first legitimate configuration.
        rounds: Bound,
        /// Wake-ups of any one node until then.
        awake: Bound,
    },
    /// An assumption fails; the text says which.
    Void(String),
}

impl From<Guarantee> for EpisodeBounds {
    fn from(guarantee: Guarantee) -> Self {
        match guarantee {
            Guarantee::Holds { rounds, awake } => Self::Holds(vec![
                (Metric::Rounds, rounds.into()),
                (Metric::Awake, awake.into()),
            ]),
            Guarantee::Void(reason) => Self::Void(reason),
        }
    }
}
