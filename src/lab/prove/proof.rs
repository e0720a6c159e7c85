//! What has become of each property of a conjecture.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Conjecture, Property};
use crate::lab::Witness;
use crate::lab::verify::Seen;
use crate::language::code::ClaimKind;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Decision {
    Proved,
    /// By a run of the engine, on a network that the conjecture speaks of.
    Refuted(Box<Seen<Witness>>),
    /// With the reason, in sentences.
    Unknown(String),
}

impl Decision {
    pub fn holds(&self) -> Option<bool> {
        match self {
            Self::Proved => Some(true),
            Self::Refuted(_) => Some(false),
            Self::Unknown(_) => None,
        }
    }

    pub fn witness(&self) -> Option<&Seen<Witness>> {
        match self {
            Self::Refuted(seen) => Some(seen),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Proof {
    pub conjecture: Conjecture,
    /// A property that is missing has not had its turn.
    pub decisions: BTreeMap<Property, Decision>,
}

impl Proof {
    pub fn begin(conjecture: Conjecture) -> Self {
        Self {
            conjecture,
            decisions: BTreeMap::new(),
        }
    }

    pub fn holds(&self, property: Property) -> Option<bool> {
        self.decisions.get(&property)?.holds()
    }

    pub fn potential(&self) -> Option<Property> {
        let mut claims = self.conjecture.template.algorithm.claims().iter();
        let index = claims.position(|it| it.kind == ClaimKind::Potential)?;
        Some(Property::Claim(index))
    }

    /// A run cannot fail, and cannot stop or go on for ever before it is legitimate. A potential that is false
    /// refutes nothing, since another may be true.
    pub fn converges(&self) -> Option<bool> {
        let [is_safe, is_live] =
            [Property::NoFailure, Property::DeadlockFree].map(|it| self.holds(it));
        let falls = self.potential().and_then(|it| self.holds(it));
        both(both(is_safe, is_live), falls.filter(|&falls| falls))
    }

    pub fn stabilizes(&self) -> Option<bool> {
        both(self.converges(), self.holds(Property::Closed))
    }

    /// The gravest first, and then the claims in the order of the text.
    pub fn refutations(&self) -> impl Iterator<Item = (Property, &Seen<Witness>)> {
        let properties = self.conjecture.properties().into_iter();
        properties.filter_map(|it| Some((it, self.decisions.get(&it)?.witness()?)))
    }
}

fn both(one: Option<bool>, other: Option<bool>) -> Option<bool> {
    match (one, other) {
        (Some(false), _) | (_, Some(false)) => Some(false),
        _ => one.and(other),
    }
}
