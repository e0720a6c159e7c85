//! Exhaustive checks of small networks.

mod space;
#[cfg(test)]
mod tests;
mod verifier;

use std::fmt;

use serde::{Deserialize, Serialize};

#[cfg(any(test, target_arch = "wasm32"))]
pub use space::Space;
pub use verifier::Verifier;

use super::Witness;
use crate::error::Error;
use crate::scenario::Scenario;

/// Runs every start of the scenario's network: each variable over its whole range, and each clock from
/// 1 to the longest sleep. The scenario's own start and its events play no part.
///
/// # Errors
///
/// If the scenario is invalid or has too many starts, or if an [`Algorithm`](crate::Algorithm) turns out
/// not to be silent or to leave the ranges that it declares. A program that draws is refused; any other
/// fault of a program is a result.
pub fn verify(scenario: &Scenario) -> Result<Verification, Error> {
    let mut verifier = Verifier::new(scenario)?;
    verifier.work(u64::MAX)?;
    Ok(verifier.result())
}

/// A kind of witness.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Finding {
    MostRounds,
    MostWakeups,
    Livelock,
    PastBound,
    Deadlock,
    Relapse,
    Failure,
}

impl Finding {
    pub const COUNT: usize = 7;
    /// Each with its key in JSON and its title.
    const ALL: [(Self, &str, &str); Self::COUNT] = [
        (Self::MostRounds, "rounds", "Most rounds"),
        (Self::MostWakeups, "awake", "Most wake-ups"),
        (Self::Livelock, "livelock", "Livelock"),
        (Self::PastBound, "pastBound", "Past its bound"),
        (Self::Deadlock, "deadlock", "Stuck"),
        (Self::Relapse, "leaves", "Not closed"),
        (Self::Failure, "failure", "Failure"),
    ];

    pub fn title(self) -> &'static str {
        Self::ALL[self as usize].2
    }
}

/// What [`verify`] found. It displays as a short report.
#[derive(Clone, Debug, PartialEq)]
pub struct Verification {
    starts: u64,
    converged: u64,
    deadlocks: u64,
    is_silent: bool,
    /// By [`Finding`].
    witnesses: [Option<Witness>; Finding::COUNT],
}

impl Verification {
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
        self.witness(Finding::MostRounds)
            .map(|witness| (witness.value, &witness.scenario))
    }

    /// The most wake-ups of one node that a converging start takes, and such a start.
    pub fn worst_awake(&self) -> Option<(u64, &Scenario)> {
        self.witness(Finding::MostWakeups)
            .map(|witness| (witness.value, &witness.scenario))
    }

    /// A start that never converges, if there is one.
    pub fn livelock(&self) -> Option<&Scenario> {
        let witness = self
            .witness(Finding::Livelock)
            .or(self.witness(Finding::Deadlock));
        witness.map(|witness| &witness.scenario)
    }

    /// A start from which a program fails, if there is one. The check stops there, so the counts are
    /// then of only some starts.
    pub fn failure(&self) -> Option<&Scenario> {
        self.witness(Finding::Failure)
            .map(|witness| &witness.scenario)
    }

    fn witness(&self, finding: Finding) -> Option<&Witness> {
        self.witnesses[finding as usize].as_ref()
    }

    pub(crate) fn witnesses(&self) -> impl Iterator<Item = (Finding, &Witness)> {
        Finding::ALL
            .into_iter()
            .filter_map(|(finding, ..)| Some((finding, self.witness(finding)?)))
    }

    /// The report of `cicada verify --json`.
    #[cfg(not(target_arch = "wasm32"))]
    pub(crate) fn to_json(&self) -> String {
        let worst = |finding| {
            self.witness(finding)
                .map(|witness| witness.value.to_string())
        };
        let measures = [
            ("starts", Some(self.starts.to_string())),
            ("converged", Some(self.converged.to_string())),
            ("deadlocks", Some(self.deadlocks.to_string())),
            (
                "closed",
                Some(self.witness(Finding::Relapse).is_none().to_string()),
            ),
            ("silent", Some(self.is_silent.to_string())),
            ("worstRounds", worst(Finding::MostRounds)),
            ("worstAwake", worst(Finding::MostWakeups)),
        ];
        let measures = measures.map(|(key, value)| {
            let known = value.filter(|_| self.failure().is_none());
            format!("  \"{key}\": {},\n", known.as_deref().unwrap_or("null"))
        });
        let witnesses = Finding::ALL.map(|(finding, key, _)| {
            let scenario = self
                .witness(finding)
                .map_or("null".into(), |witness| witness.scenario.to_json());
            format!(
                "    \"{key}\": {}",
                scenario.trim_end().replace('\n', "\n    ")
            )
        });
        format!(
            "{{\n{}  \"witnesses\": {{\n{}\n  }}\n}}",
            measures.concat(),
            witnesses.join(",\n")
        )
    }
}

impl fmt::Display for Verification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.failure().is_some() {
            f.write_str("The program can fail, so the check stopped.")?;
        } else {
            write!(f, "{} of {} starts converge.", self.converged, self.starts)?;
        }
        if !self.is_silent && self.failure().is_none() {
            f.write_str("\nIt is not silent: some legitimate configurations keep moving.")?;
        }
        for (finding, witness) in self.witnesses() {
            write!(f, "\n{}: a start {}.", finding.title(), witness.verdict())?;
        }
        Ok(())
    }
}
