//! Exhaustive checks of small networks.

mod space;
#[cfg(test)]
mod tests;
mod verifier;

use std::fmt;

#[cfg(any(test, target_arch = "wasm32"))]
pub use space::Space;
pub use verifier::Verifier;

use super::{Metric, Witness};
use crate::error::Error;
use crate::scenario::Scenario;

/// Runs every start of the scenario's network: each variable over its whole range, and each clock from
/// 1 to the longest sleep. The scenario's own start and its events play no part.
///
/// # Errors
///
/// If the scenario is invalid or has too many starts, or if the algorithm turns out not to be silent
/// or to leave the ranges that it declares.
pub fn verify(scenario: &Scenario) -> Result<Verification, Error> {
    let mut verifier = Verifier::new(scenario)?;
    verifier.work(u64::MAX)?;
    Ok(verifier.result())
}

/// What [`verify`] found. It displays as a short report.
#[derive(Clone, Debug, PartialEq)]
pub struct Verification {
    starts: u64,
    converged: u64,
    worst: [Option<Witness>; 2],
    livelock: Option<Witness>,
    past_bound: Option<Witness>,
}

impl Verification {
    /// The kinds of witness.
    pub(crate) const TITLES: [&str; 4] =
        ["Most rounds", "Most wake-ups", "Livelock", "Past its bound"];

    /// How many starts were checked.
    pub fn starts(&self) -> u64 {
        self.starts
    }

    /// How many of them reach a legitimate configuration.
    pub fn converged(&self) -> u64 {
        self.converged
    }

    /// The most rounds that a converging start takes, and such a start.
    pub fn worst_rounds(&self) -> Option<(u64, &Scenario)> {
        self.worst(Metric::Rounds)
            .map(|witness| (witness.value, &witness.scenario))
    }

    /// The most wake-ups of one node that a converging start takes, and such a start.
    pub fn worst_awake(&self) -> Option<(u64, &Scenario)> {
        self.worst(Metric::Awake)
            .map(|witness| (witness.value, &witness.scenario))
    }

    /// A start that never converges, if there is one.
    pub fn livelock(&self) -> Option<&Scenario> {
        self.livelock.as_ref().map(|witness| &witness.scenario)
    }

    fn worst(&self, metric: Metric) -> Option<&Witness> {
        self.worst[metric as usize].as_ref()
    }

    /// Each kind of witness, with its key in JSON and its title.
    pub(crate) fn witnesses(&self) -> [(&'static str, &'static str, Option<&Witness>); 4] {
        [
            ("rounds", Self::TITLES[0], self.worst(Metric::Rounds)),
            ("awake", Self::TITLES[1], self.worst(Metric::Awake)),
            ("livelock", Self::TITLES[2], self.livelock.as_ref()),
            ("pastBound", Self::TITLES[3], self.past_bound.as_ref()),
        ]
    }

    /// The report of `cicada verify --json`.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn to_json(&self) -> String {
        let [rounds, awake] = Metric::ALL.map(|metric| {
            self.worst(metric)
                .map_or("null".into(), |witness| witness.value.to_string())
        });
        let witnesses = self.witnesses().map(|(key, _, witness)| {
            let scenario = witness.map_or("null".into(), |witness| witness.scenario.to_json());
            format!(
                "    \"{key}\": {}",
                scenario.trim_end().replace('\n', "\n    ")
            )
        });
        format!(
            "{{\n  \"starts\": {},\n  \"converged\": {},\n  \"worstRounds\": {rounds},\n  \
             \"worstAwake\": {awake},\n  \"witnesses\": {{\n{}\n  }}\n}}",
            self.starts,
            self.converged,
            witnesses.join(",\n")
        )
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} starts converge.", self.converged, self.starts)?;
        for (_, title, witness) in self.witnesses() {
            if let Some(witness) = witness {
                write!(f, "\n{title}: a start {}.", witness.verdict())?;
            }
        }
        Ok(())
    }
}
