//! What a check of all small networks comes to. It never says more than was checked.

use serde::{Deserialize, Serialize};

use super::networks::SmallNetwork;
use super::{Verification, untested};
use crate::model::{Daemon, ExecutionModel, Keyword, Metric};
use crate::numbers::counted;
use crate::scenario::Scenario;

/// What a transformer assumes of its base: that it is silent, and converges within T rounds under a daemon.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assumption {
    /// The distributed daemon need only be weakly fair.
    daemon: Daemon,
    /// The most rounds on any network so far.
    pub t: u64,
    /// Why it is false, on the first network on which it is.
    pub objection: Option<String>,
    /// A sentence about the first network that takes more rounds than the T that it is given.
    shortfall: Option<String>,
}

impl Assumption {
    pub fn transformer(&self) -> &'static str {
        match self.daemon {
            Daemon::Synchronous => "elaborate",
            _ => "simple",
        }
    }

    fn sentence(&self) -> String {
        let transformer = self.transformer();
        let how = match self.daemon {
            Daemon::Synchronous => "synchronously",
            _ => "under every fair daemon",
        };
        match &self.objection {
            Some(objection) => {
                format!("The {transformer} transformer's assumption fails: {objection}.")
            }
            None => format!(
                "The {transformer} transformer's assumption holds there: it is silent and converges \
                 {how}, with T = {}.{}",
                self.t,
                self.shortfall.as_deref().unwrap_or_default()
            ),
        }
    }
}

/// The results so far of a [`Check`](super::Check).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdict {
    pub daemon: Option<Daemon>,
    /// The largest size to check. A counterexample lowers it to its own.
    pub up_to: u32,
    /// The size being checked.
    pub reached: u32,
    pub is_complete: bool,
    is_share: bool,
    /// The parameters that were pinned, in words. It may be empty.
    pins: String,
    /// What is not tested on any network, in sentences.
    untested: Vec<String>,
    /// On how many networks a bound was not tested, the first of those, and the reason there.
    unbounded: Option<(u64, String, String)>,
    /// Those that were verified.
    pub networks: u64,
    /// The largest size that is finished, and how many of those networks are no larger.
    pub finished_up_to: u32,
    finished_networks: u64,
    /// Whether any was left out, because the program's assumptions are false there.
    pub has_excused: bool,
    pub starts: u64,
    /// The most that a converging start costs, for each metric that has been measured.
    worst: Vec<(Metric, u64)>,
    /// A sentence about the smallest counterexample.
    pub refutation: Option<String>,
    /// For a base, one for each transformer.
    pub assumptions: Vec<Assumption>,
}

impl Verdict {
    pub(super) fn new(template: &Scenario, up_to: u32, is_share: bool) -> Self {
        let assumption = |daemon| Assumption {
            daemon,
            t: 0,
            objection: None,
            shortfall: None,
        };
        let daemons = [Daemon::Distributed, Daemon::Synchronous].into_iter();
        let is_base = template.algorithm.base.is_some();
        Self {
            daemon: template.daemon(),
            up_to,
            reached: 1,
            is_complete: false,
            is_share,
            pins: template.pins.listed(),
            untested: untested::of_rules(&template.algorithm, template.model()),
            unbounded: None,
            networks: 0,
            finished_up_to: 0,
            finished_networks: 0,
            has_excused: false,
            starts: 0,
            worst: Vec::new(),
            refutation: None,
            assumptions: daemons.filter(|_| is_base).map(assumption).collect(),
        }
    }

    /// Notes that all networks of the size being checked are done.
    pub(super) fn finish_size(&mut self) {
        self.finished_up_to = self.reached;
        self.finished_networks = self.networks;
        self.is_complete = self.reached == self.up_to;
        self.reached = self.up_to.min(self.reached + 1);
    }

    /// Takes in the verification of the algorithm itself on one network.
    pub(super) fn add(&mut self, result: &Verification, network: SmallNetwork) {
        self.starts += result.starts();
        let any_witness = result.witnesses().next();
        if let Some(clause) = any_witness.and_then(|it| untested::on_network_of(it.1)) {
            let first = || (0, network.name(), clause);
            self.unbounded.get_or_insert_with(first).0 += 1;
        }
        for (_, witness) in result.witnesses().filter(|it| it.0.is_worst_case()) {
            match self.worst.iter_mut().find(|it| it.0 == witness.metric) {
                Some((_, worst)) => *worst = witness.value.max(*worst),
                None => self.worst.push((witness.metric, witness.value)),
            }
        }
        if let Some(witness) = result.counterexample()
            && self.refutation.is_none()
        {
            let (place, subject) = (network.name(), witness.subject());
            let note = witness
                .note()
                .map_or(String::new(), |note| format!(" {note}"));
            self.refutation = Some(format!(
                "On {place}, a {subject} {}.{note}",
                witness.verdict()
            ));
            self.up_to = network.nodes;
        }
    }

    /// The daemons of the assumptions that still stand.
    pub(super) fn open_daemons(&self) -> impl Iterator<Item = Daemon> {
        let standing = self.assumptions.iter().filter(|it| it.objection.is_none());
        standing.map(|assumption| assumption.daemon)
    }

    /// Takes in any verification, if an assumption rests on its daemon.
    pub(super) fn add_to_assumptions(
        &mut self,
        result: &Verification,
        network: SmallNetwork,
        given_t: Option<u64>,
    ) {
        let Some(fairness) = result.counts.fairness else {
            return;
        };
        let is_open = |it: &&mut Assumption| it.daemon == fairness.daemon && it.objection.is_none();
        let Some(assumption) = self.assumptions.iter_mut().find(is_open) else {
            return;
        };
        let objection = match fairness.daemon {
            _ if result.failure().is_some() => "it can fail",
            _ if result.counts.deadlocks > 0 => "it can get stuck",
            Daemon::Synchronous if !fairness.is_fair => "it need not converge synchronously",
            _ if !fairness.is_fair => "a fair daemon can keep it from converging",
            _ if !result.counts.is_silent => "it is not silent",
            _ => {
                let rounds = fairness.rounds.unwrap_or(0);
                assumption.t = assumption.t.max(rounds);
                if let Some(t) = given_t.filter(|&t| t < rounds) {
                    assumption.shortfall.get_or_insert(format!(
                        " But on {} it needs {rounds} and would be given T = {t}: raise T.",
                        network.name()
                    ));
                }
                return;
            }
        };
        assumption.objection = Some(format!("on {}, {objection}", network.name()));
    }

    /// Nothing while that is open, or if there was no network to check.
    pub fn holds(&self) -> Option<bool> {
        match self.refutation {
            Some(_) => Some(false),
            None => (self.is_complete && self.networks > 0).then_some(true),
        }
    }

    pub fn worst(&self, metric: Metric) -> Option<u64> {
        let found = self.worst.iter().find(|it| it.0 == metric);
        found.map(|&(_, worst)| worst)
    }

    /// "all 44 networks of up to 4 nodes".
    fn scope(&self) -> String {
        self.scope_of(self.networks, self.reached, self.is_complete)
    }

    /// So many networks of up to so many nodes, which may be all that there are.
    fn scope_of(&self, count: u64, nodes: u32, is_all: bool) -> String {
        let size = counted(nodes.into(), "node");
        let networks = counted(count, "network");
        let which = match count {
            _ if self.is_share => format!("this shard's {networks}"),
            _ if !is_all => format!("the first {networks}"),
            1 => "the one network".into(),
            _ => format!("all {networks}"),
        };
        let proviso = match (self.has_excused, count) {
            (false, _) => "",
            (true, 1) => " that meets its assumptions",
            (true, _) => " that meet its assumptions",
        };
        format!("{which} of up to {size}{proviso}")
    }

    /// For a check that has not ended: the sizes that it has finished, in a sentence.
    fn finished_sizes(&self) -> String {
        match self.finished_networks {
            0 => "No size is finished.".into(),
            count => {
                let scope = self.scope_of(count, self.finished_up_to, true);
                format!("The algorithm holds on the sizes that are finished: {scope}.")
            }
        }
    }

    /// The answer, in a sentence.
    pub fn headline(&self) -> String {
        let size = counted(self.up_to.into(), "node");
        let metric = self.daemon.map_or(Metric::Awake, |_| Metric::Moves);
        let cost = metric.count(self.worst(metric).unwrap_or(0));
        match self.holds() {
            Some(true) => format!("Holds on {}, in at most {cost}.", self.scope()),
            Some(false) => format!("There is a counterexample on {size}."),
            None if self.is_complete && self.is_share => {
                format!("Nothing was checked: no network of up to {size} falls to this shard.")
            }
            None if self.is_complete => {
                format!("Nothing was checked: no network of up to {size} meets its assumptions.")
            }
            None => format!(
                "No counterexample on {}; the rest are unchecked.",
                self.scope()
            ),
        }
    }

    /// What was not tested on the networks that were checked, in sentences. A counterexample makes
    /// that moot.
    pub fn untested(&self) -> Vec<String> {
        if self.networks == 0 || self.refutation.is_some() {
            return Vec::new();
        }
        let unbounded = self
            .unbounded
            .as_ref()
            .map(|(count, first, clause)| match count {
                1 => format!("On {first}, {clause}."),
                _ => format!(
                    "On {}, such as {first}, {clause}.",
                    counted(*count, "network")
                ),
            });
        self.untested.iter().cloned().chain(unbounded).collect()
    }

    /// What stands behind the headline, and what the transformers need, in sentences.
    pub fn details(&self) -> Vec<String> {
        let mut sentences = Vec::from_iter(self.refutation.clone());
        if !self.is_complete && self.refutation.is_none() {
            sentences.push(self.finished_sizes());
        }
        sentences.extend(self.untested());
        let pins = (!self.pins.is_empty() && self.networks > 0)
            .then(|| format!("Pinned on every network: {}.", self.pins));
        if !self.is_complete || self.networks == 0 {
            sentences.extend(pins);
            return sentences;
        }
        let daemon = self.daemon.map(Keyword::keyword);
        if self.refutation.is_none() {
            let metrics = ExecutionModel::from(self.daemon).metrics().iter();
            let costs: Vec<_> = metrics
                .filter_map(|&it| Some(it.count(self.worst(it)?)))
                .collect();
            let schedules = daemon.map_or(String::new(), |it| {
                format!(", whatever the {it} daemon picks")
            });
            sentences.push(format!(
                "Every start converges and stays legitimate{schedules}. At worst: {}.",
                costs.join(", ")
            ));
        } else {
            sentences.extend(daemon.map(|it| format!("That is under the {it} daemon.")));
            if self.open_daemons().next().is_some() {
                sentences.push(format!("The check stopped after {}.", self.scope()));
            }
        }
        sentences.extend(pins);
        sentences.extend(self.assumptions.iter().map(Assumption::sentence));
        if self.refutation.is_none() {
            sentences.push("Networks that are larger, are not connected, or have other ids than 1 to n were not tested.".into());
        }
        sentences
    }
}
