//! What an algorithm promises about an episode.

/// Who vouches for a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Paper,
    /// From informal argument: no search has passed it, but it is not a theorem.
    Ours,
}

/// An upper bound on rounds or on one node's wake-ups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bound {
    /// `None` when only the order of growth is known.
    pub(crate) value: Option<u128>,
    pub(crate) formula: &'static str,
    pub(crate) source: Source,
    /// The paper's own value and formula, where runs have passed it.
    pub(crate) corrects: Option<(u128, &'static str)>,
}

impl Bound {
    /// A bound that is claimed but not proved.
    pub fn unproved(value: u128, formula: &'static str) -> Self {
        Self {
            value: Some(value),
            formula,
            source: Source::Ours,
            corrects: None,
        }
    }

    /// A bound that the paper states.
    pub(crate) fn paper(value: u128, formula: &'static str) -> Self {
        Self {
            source: Source::Paper,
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

    /// This bound, in place of one of the paper's that runs have passed.
    pub(crate) fn correcting(self, value: u128, formula: &'static str) -> Self {
        Self {
            corrects: Some((value, formula)),
            ..self
        }
    }

    /// Where the bound comes from, in a few words.
    pub(crate) fn provenance(&self) -> String {
        match (self.source, self.corrects) {
            (Source::Paper, _) if self.value.is_none() => {
                "the paper's; it states no constant".into()
            }
            (Source::Paper, _) => "the paper's".into(),
            (Source::Ours, None) => "ours, unproved".into(),
            (Source::Ours, Some((value, formula))) => {
                format!("ours, unproved; the paper has {formula} = {value}")
            }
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
