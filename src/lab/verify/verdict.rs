//! What a check of many networks comes to. It never says more than was checked.

use serde::{Deserialize, Serialize};

use super::expectation::{Expectation, Pool};
use super::tally::{Seen, Tally};
use super::transformers::{Suitability, TRANSFORMERS, Transformer};
use super::{Finding, ids};
use crate::lab::Witness;
use crate::model::{Expense, Metric};
use crate::scenario::{Scenario, as_file};

/// Which networks a check is of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Scope {
    /// Every connected one, up to so many nodes.
    UpTo(u32),
    /// Those of a file. They count as one size.
    File,
}

/// What looking further has come to.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Searched {
    /// The fewest and the most nodes of the networks that it tried.
    pub sizes: Option<[u32; 2]>,
    pub runs: u64,
    /// Only its networks and witnesses mean anything.
    pub found: Tally,
}

/// The results so far of a [`Check`](super::Check).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Verdict {
    /// The rules, their pins and their daemon.
    #[serde(with = "as_file")]
    pub template: Scenario,
    pub(super) scope: Scope,
    pub(super) is_share: bool,
    /// Grading leaves out spare ids, and what the transformers assume.
    pub(super) is_of_answer: bool,
    /// For each size that it has begun, from 1.
    pub(super) sizes: Vec<Tally>,
    /// The largest size that is finished.
    pub finished_up_to: u32,
    pub searched: Option<Searched>,
}

impl Verdict {
    pub(super) fn new(template: Scenario, scope: Scope, is_share: bool) -> Self {
        Self {
            is_of_answer: false,
            template,
            scope,
            is_share,
            sizes: Vec::new(),
            finished_up_to: 0,
            searched: None,
        }
    }

    /// That of a check whose parts have come to these. It is as far as the slowest of them.
    pub fn merged<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Option<Self> {
        let mut parts = parts.into_iter();
        let mut whole = parts.next()?.clone();
        for part in parts {
            whole.finished_up_to = whole.finished_up_to.min(part.finished_up_to);
            let sizes = whole.sizes.len().max(part.sizes.len());
            whole.sizes.resize_with(sizes, Tally::default);
            for (mine, other) in whole.sizes.iter_mut().zip(&part.sizes) {
                mine.merge(other);
            }
        }
        whole.sizes.truncate(whole.finished_up_to as usize + 1);
        whole.sizes.truncate(whole.up_to() as usize);
        Some(whole)
    }

    /// With what a search of larger networks has come to.
    pub fn after(self, searched: Searched) -> Self {
        Self {
            searched: Some(searched),
            ..self
        }
    }

    /// The largest size to check. A counterexample lowers it to its own.
    pub fn up_to(&self) -> u32 {
        let refuted = self
            .sizes
            .iter()
            .position(|it| it.counterexample().is_some());
        match self.scope {
            Scope::UpTo(asked) => refuted.map_or(asked, |index| index as u32 + 1),
            Scope::File => 1,
        }
    }

    /// The size being checked.
    pub fn reached(&self) -> u32 {
        self.up_to().min(self.finished_up_to + 1)
    }

    pub fn is_complete(&self) -> bool {
        self.finished_up_to >= self.up_to()
    }

    /// How many networks were verified.
    pub fn networks(&self) -> u64 {
        self.sizes.iter().map(|it| it.networks).sum()
    }

    /// Of all sizes together, with the witnesses of a search.
    pub fn total(&self) -> Tally {
        let mut total = Tally::default();
        self.sizes.iter().for_each(|it| total.merge(it));
        total.merge(&Tally {
            witnesses: self
                .searched
                .iter()
                .flat_map(|it| it.found.witnesses.clone())
                .collect(),
            ..Tally::default()
        });
        total
    }

    /// The smallest witness of this kind.
    pub fn witness(&self, finding: Finding) -> Option<Witness> {
        Some(self.total().witnesses.remove(&finding)?.what)
    }

    /// The smallest witness against stabilization.
    pub fn counterexample(&self) -> Option<Seen<Witness>> {
        self.total().counterexample().cloned()
    }

    /// Whether a false claim counts against the algorithm: not under a daemon that it is not made for.
    pub fn claims_count(&self) -> bool {
        let made_for = self.template.algorithm.default_daemon();
        self.template
            .daemon()
            .is_none_or(|daemon| made_for.covers(daemon))
    }

    /// The smallest witness of each false claim, in the order of the text.
    pub fn false_claims(&self) -> Vec<Seen<Witness>> {
        let witnesses = self.total().witnesses.into_iter();
        let of_claims = witnesses.filter(|it| matches!(it.0, Finding::Claim(_)));
        of_claims.map(|it| it.1).collect()
    }

    /// The counterexample, or else the first false claim that counts.
    pub fn refutation(&self) -> Option<Seen<Witness>> {
        let claim = || {
            self.false_claims()
                .into_iter()
                .find(|_| self.claims_count())
        };
        self.counterexample().or_else(claim)
    }

    /// Nothing while that is open, or if there was no network to check.
    pub fn holds(&self) -> Option<bool> {
        match self.refutation() {
            Some(_) => Some(false),
            None => (self.is_complete() && self.networks() > 0).then_some(true),
        }
    }

    /// Nothing too if it has no bound.
    pub fn worst(&self, metric: Metric) -> Option<u64> {
        *self.total().worst.get(&metric)?
    }

    /// For each measure, if they were worked out. Nothing for one that has no bound.
    pub fn expected(&self) -> Vec<(Expense, Option<Expectation>)> {
        let pools = self.total().expected.into_iter();
        pools
            .map(|(expense, pool)| (expense, pool.map(Pool::expectation)))
            .collect()
    }

    /// The largest size that was checked with spare ids too.
    pub fn spare_ids_up_to(&self) -> Option<u32> {
        let finished = self.sizes.iter().take(self.finished_up_to as usize);
        let whole: Vec<_> = finished.take_while(|it| !it.lacks_spare).collect();
        let last = whole.iter().rposition(|it| it.spare_networks > 0)?;
        Some(last as u32 + 1)
    }

    /// Whether it tries spare ids, as far as they fit.
    pub(super) fn wants_spare_ids(&self) -> bool {
        self.scope != Scope::File && !self.is_of_answer && ids::stores_ids(&self.template)
    }

    /// A transformer needs a T within which its base is sure to converge, which draws seldom allow.
    pub(super) fn tests_transformers(&self) -> bool {
        let algorithm = &self.template.algorithm;
        algorithm.base.is_some() && !algorithm.has_random() && !self.is_of_answer
    }

    /// For a base, how it suits each transformer.
    pub fn transformers(
        &self,
    ) -> impl Iterator<Item = (&'static Transformer, Suitability)> + use<> {
        let asked = if self.tests_transformers() {
            TRANSFORMERS.len()
        } else {
            0
        };
        TRANSFORMERS
            .iter()
            .zip(self.total().transformers)
            .take(asked)
    }
}
