//! What a transformer assumes of its base: that it is silent, and converges within T rounds under a daemon.

use serde::{Deserialize, Serialize};

use super::Verification;
use super::tally::{Seen, Site};
use crate::algorithms::Runner;
use crate::engine::PreparedScenario;
use crate::meter::Meter;
use crate::model::{Daemon, Param};
use crate::scenario::{Scenario, Schedule};

pub struct Transformer {
    pub name: &'static str,
    /// The distributed daemon need only be weakly fair.
    pub daemon: Daemon,
    manner: &'static str,
}

pub const TRANSFORMERS: [Transformer; 2] = [
    Transformer {
        name: "simple",
        daemon: Daemon::Distributed,
        manner: "under every fair daemon",
    },
    Transformer {
        name: "elaborate",
        daemon: Daemon::Synchronous,
        manner: "synchronously",
    },
];

/// How well a base suits one transformer.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Suitability {
    /// The most rounds on any network.
    pub t: u64,
    /// Why the assumption is false.
    objection: Option<Seen<String>>,
    /// The rounds that a network needs, and the smaller T that it is given.
    shortfall: Option<Seen<[u64; 2]>>,
}

impl Suitability {
    /// By a verification under the transformer's daemon.
    pub fn of(result: &Verification, site: &Site, meter: &Meter) -> Self {
        let Some(fairness) = result.counts.fairness else {
            return Self::default();
        };
        let objection = match fairness.daemon {
            _ if result.failure().is_some() => "it can fail",
            _ if result.counts.deadlocks > 0 => "it can get stuck",
            Daemon::Synchronous if !fairness.is_fair => "it need not converge synchronously",
            _ if !fairness.is_fair => "a fair daemon can keep it from converging",
            _ if !result.counts.is_silent => "it is not silent",
            _ if site.rank.has_spare_ids => return Self::default(),
            _ => {
                let t = fairness.rounds.unwrap_or(0);
                let given = given_t(&result.subject, meter).filter(|&given| given < t);
                return Self {
                    t,
                    objection: None,
                    shortfall: given.map(|given| Seen::at(site, 1, [t, given])),
                };
            }
        };
        Self {
            objection: Some(Seen::at(site, 0, objection.into())),
            ..Self::default()
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.t = self.t.max(other.t);
        Seen::merge(&mut self.objection, &other.objection);
        Seen::merge(&mut self.shortfall, &other.shortfall);
    }

    /// As a clause.
    pub fn objection(&self) -> Option<String> {
        let Seen { site, what, .. } = self.objection.as_ref()?;
        Some(format!("on {}, {what}", site.name))
    }

    pub fn sentence(&self, Transformer { name, manner, .. }: &Transformer) -> String {
        if let Some(objection) = self.objection() {
            return format!("The {name} transformer's assumption fails: {objection}.");
        }
        let shortfall = self.shortfall.as_ref().map(|it| {
            let (place, [needed, given]) = (&it.site.name, it.what);
            format!(" But on {place} it needs {needed} and would be given T = {given}: raise T.")
        });
        format!(
            "The {name} transformer's assumption holds there: it is silent and converges {manner}, \
             with T = {}.{}",
            self.t,
            shortfall.unwrap_or_default()
        )
    }
}

/// The T with which a transformer would run this scenario's base.
fn given_t(scenario: &Scenario, meter: &Meter) -> Option<u64> {
    let asleep = Scenario {
        algorithm: scenario.algorithm.under(Runner::Simple)?,
        schedule: Schedule::default(),
        ..scenario.clone()
    };
    let prepared = PreparedScenario::new(&asleep, meter).ok()?;
    prepared.description().params.get(Param::T)
}
