//! What the verifications of many networks add up to. Tallies merge to the same, however the networks
//! were shared out.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::expectation::Pool;
use super::networks::name;
use super::transformers::Suitability;
use super::{ClaimStatus, Finding, Verification, untested};
use crate::lab::Witness;
use crate::model::{Expense, Metric};
use crate::network::Graph;

/// Orders networks from the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Rank {
    pub nodes: u32,
    pub has_spare_ids: bool,
    edges: usize,
    /// Its place among all networks of the check.
    ordinal: u64,
}

/// One network of a check.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Site {
    pub rank: Rank,
    /// Such as "the network 1–2, 1–3".
    pub name: String,
}

impl Site {
    pub fn new(graph: &Graph, ordinal: u64, has_spare_ids: bool) -> Self {
        let rank = Rank {
            nodes: graph.vertices.len() as u32,
            has_spare_ids,
            edges: graph.edges.len(),
            ordinal,
        };
        let spare = if has_spare_ids {
            " with ids to spare"
        } else {
            ""
        };
        let name = format!("{}{spare}", name(graph));
        Self { rank, name }
    }
}

/// Something that was seen on some networks, as it was on the smallest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Seen<T> {
    pub site: Site,
    pub networks: u64,
    pub what: T,
}

impl<T: Clone> Seen<T> {
    pub fn at(site: &Site, networks: u64, what: T) -> Self {
        let site = site.clone();
        Self {
            site,
            networks,
            what,
        }
    }

    fn absorb(&mut self, other: &Self) {
        self.networks += other.networks;
        if other.site < self.site {
            (self.site, self.what) = (other.site.clone(), other.what.clone());
        }
    }

    pub fn merge(mine: &mut Option<Self>, other: &Option<Self>) {
        match (mine.as_mut(), other) {
            (Some(mine), Some(other)) => mine.absorb(other),
            (None, _) => mine.clone_from(other),
            (_, None) => {}
        }
    }
}

fn merge_each<T: Clone>(
    mine: &mut BTreeMap<Finding, Seen<T>>,
    others: &BTreeMap<Finding, Seen<T>>,
) {
    for (&finding, other) in others {
        let entry = mine.entry(finding).and_modify(|it| it.absorb(other));
        entry.or_insert_with(|| other.clone());
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    /// These three do not count networks with spare ids.
    pub networks: u64,
    pub starts: u64,
    pub frozen: u64,
    /// Whether any was left out, because the program's assumptions are false there.
    pub has_excused: bool,
    pub spare_networks: u64,
    /// Whether some network could not be verified with spare ids.
    pub lacks_spare: bool,
    /// The most that a converging start costs. Nothing where only fairness makes it converge.
    pub worst: BTreeMap<Metric, Option<u64>>,
    /// The same for expectations.
    pub expected: BTreeMap<Expense, Option<Pool>>,
    /// The smallest witness of each kind, but for worst cases.
    pub witnesses: BTreeMap<Finding, Seen<Witness>>,
    /// Why there can be no such witness, other than that all is well.
    pub unchecked: BTreeMap<Finding, Seen<String>>,
    /// Why bounds were not tested.
    pub unbounded: Option<Seen<String>>,
    /// Those that ran on no network. Nothing until one has been verified.
    pub unused_rules: Option<Vec<String>>,
    /// Whether some start was not legitimate.
    pub has_work: bool,
    pub transformers: [Suitability; 2],
}

impl Tally {
    /// For one verification of the algorithm itself, which stands for so many networks.
    pub fn of(result: &Verification, site: &Site, networks: u64) -> Self {
        let is_whole = result.failure().is_none();
        let witnesses = result.witnesses().filter(|it| !it.0.is_worst_case());
        let mut tally = Self {
            witnesses: witnesses
                .map(|(finding, it)| (finding, Seen::at(site, networks, it.clone())))
                .collect(),
            unchecked: unchecked(result)
                .map(|(finding, reason)| (finding, Seen::at(site, networks, reason)))
                .collect(),
            unused_rules: Some(result.counts.unused_rules.clone()),
            has_work: !result.has_no_work(),
            ..Self::default()
        };
        if site.rank.has_spare_ids {
            tally.spare_networks = networks;
            return tally;
        }
        tally.networks = networks;
        tally.starts = networks * result.starts();
        tally.frozen = networks * result.counts.frozen;
        let unbounded = untested::on_network_of(result);
        tally.unbounded = unbounded.map(|clause| Seen::at(site, networks, clause));
        if is_whole && result.converged() > 0 {
            let metrics = result.subject.model().metrics().iter();
            let worst = |it| Some(result.witness(Finding::most(it))?.value);
            tally.worst = metrics.map(|&it| (it, worst(it))).collect();
            let pool = |it| Pool::of(it, result.converged(), networks);
            tally.expected = result
                .counts
                .expected
                .iter()
                .map(|it| (it.expense, it.value.map(pool)))
                .collect();
        }
        tally
    }

    /// Makes the merged tallies of one network, with different inputs, count as so many networks.
    pub fn count_as(&mut self, networks: u64) {
        self.networks = self.networks.min(networks);
        self.spare_networks = self.spare_networks.min(networks);
        let witnesses = self.witnesses.values_mut().map(|it| &mut it.networks);
        let reasons = self.unchecked.values_mut().chain(&mut self.unbounded);
        for count in witnesses.chain(reasons.map(|it| &mut it.networks)) {
            *count = networks;
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.networks += other.networks;
        self.starts = self.starts.saturating_add(other.starts);
        self.frozen += other.frozen;
        self.has_excused |= other.has_excused;
        self.spare_networks += other.spare_networks;
        self.lacks_spare |= other.lacks_spare;
        self.has_work |= other.has_work;
        for (&metric, &cost) in &other.worst {
            let worst = self.worst.entry(metric).or_insert(cost);
            *worst = worst.zip(cost).map(|(one, other)| one.max(other));
        }
        for (&expense, &other) in &other.expected {
            let merge = |mine: &mut Option<Pool>| {
                *mine = mine.zip(other).map(|(it, other)| it.merged(other))
            };
            self.expected
                .entry(expense)
                .and_modify(merge)
                .or_insert(other);
        }
        merge_each(&mut self.witnesses, &other.witnesses);
        merge_each(&mut self.unchecked, &other.unchecked);
        Seen::merge(&mut self.unbounded, &other.unbounded);
        if let Some(others) = &other.unused_rules {
            let unused = self.unused_rules.get_or_insert_with(|| others.clone());
            unused.retain(|rule| others.contains(rule));
        }
        for (mine, other) in self.transformers.iter_mut().zip(&other.transformers) {
            mine.merge(other);
        }
    }

    /// The gravest witness against stabilization, on the smallest network that has one.
    pub fn counterexample(&self) -> Option<&Seen<Witness>> {
        let graded = (self.witnesses.iter())
            .filter_map(|(finding, it)| Some(((it.site.rank, finding.gravity()?), it)));
        graded.min_by_key(|it| it.0).map(|it| it.1)
    }
}

/// The findings that this verification could not have made, each with the reason.
fn unchecked(result: &Verification) -> impl Iterator<Item = (Finding, String)> {
    let has_failed = result.failure().is_some();
    let failure = move || has_failed.then(|| "the program can fail".to_owned());
    let bounds = result.witnesses().next().map(|it| &it.1.bounds);
    let of_bound = move |&metric: &Metric| {
        let draws = result.counts.draws.then(|| "the program draws".into());
        let reason = failure().or(draws).or_else(|| match bounds?.void() {
            Some(reason) => Some(reason.into()),
            None if bounds?.limit(metric).is_none() => Some("it is null".into()),
            None if result.converged() < result.starts() => {
                Some("not every start converges".into())
            }
            None => None,
        });
        Some((Finding::PastBound(metric), reason?))
    };
    let of_expected = move |(expense, _)| {
        let mut costs = result.counts.expected.iter();
        let is_tested = costs.any(|it| it.expense == expense && it.bound.is_some());
        let is_whole = is_tested && result.converged() == result.starts();
        let reason = || "it does not apply, or not every start converges".into();
        (!is_whole).then(|| (Finding::PastExpected(expense), reason()))
    };
    let expected = result.subject.algorithm.expected_bounds().into_iter();
    let of_claim = |(index, status): (usize, &ClaimStatus)| match status {
        ClaimStatus::Unchecked(reason) => Some((Finding::Claim(index), reason.clone())),
        _ => None,
    };
    let bounded = result
        .subject
        .algorithm
        .rules()
        .into_iter()
        .flat_map(|it| &it.code().bounds);
    let claims = result.counts.claims.iter().enumerate().filter_map(of_claim);
    let closure = failure().map(|reason| (Finding::Relapse, reason));
    bounded
        .map(|it| &it.0)
        .filter_map(of_bound)
        .chain(expected.filter_map(of_expected))
        .chain(claims)
        .chain(closure)
}
