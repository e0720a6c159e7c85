//! What passes between the page and a worker: a request, and the reports on it.

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algorithms::AlgorithmSpec;
use crate::error::Result;
use crate::formats::read::{Interpretation, ReadOptions};
use crate::lab::exercise::GradeStatus;
use crate::lab::{Counts, Ending, Finding, Forecast, Metric, SweepRow, Verdict, Witness};
use crate::model::EpisodeBounds;
use crate::scenario::{Scenario, Start};

/// Names a worker, which takes one job.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct JobId(pub u64);

/// What a worker is to do.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum JobRequest {
    /// Opens the bytes that come with the job.
    Read(ReadJob),
    /// Runs one of `shards` equal parts of a sweep, counted from 1.
    Sweep {
        sweep: String,
        shard: u32,
        shards: u32,
    },
    /// Measures the scenario's own start.
    Measure {
        scenario: WireScenario,
        metric: Metric,
    },
    Search {
        scenario: WireScenario,
        metric: Metric,
        trade_ids: bool,
        seed: u64,
        seconds: u64,
    },
    Shrink {
        scenario: WireScenario,
        metric: Metric,
    },
    Verify {
        scenario: WireScenario,
    },
    /// Verifies the scenario's rules on every network of up to so many nodes, or as many as fit. With
    /// no size given, it takes one that is quick.
    Check {
        scenario: WireScenario,
        up_to: Option<u32>,
    },
    /// Grades the scenario as an answer to its own exercise.
    Grade {
        scenario: WireScenario,
    },
}

/// What a bare graph is opened with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReadJob {
    pub(super) file_name: Option<String>,
    pub(super) choices: ReadOptions,
    pub(super) algorithm: String,
    pub(super) base: Option<String>,
    pub(super) program: Option<String>,
    pub(super) start: String,
    pub(super) seed: u64,
}

impl ReadJob {
    pub fn new(
        file_name: Option<String>,
        choices: ReadOptions,
        spec: &AlgorithmSpec,
        start: Start,
    ) -> Self {
        Self {
            file_name,
            choices,
            algorithm: spec.algorithm.name.into(),
            base: spec.base.map(|base| base.name.into()),
            program: spec.program().map(|program| program.source().into()),
            start: start.name().into(),
            seed: start.seed().unwrap_or(0),
        }
    }
}

/// News from a worker. A witness is sent only when it is new.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Report {
    /// The share of the input that is read.
    Reading(f64),
    Read {
        scenario: WireScenario,
        notices: Vec<String>,
        interpretation: Option<Interpretation>,
    },
    /// The rows since the last report.
    Rows(Vec<SweepRow>),
    Measured(WireWitness),
    Searched {
        tries: u64,
        /// The starts given up on.
        undecided: u64,
        worst: Option<WireWitness>,
    },
    Shrunk(WireWitness),
    Verified {
        share_done: f64,
        forecast: Option<Forecast>,
        counts: Counts,
        /// Those that are new.
        witnesses: Vec<(Finding, WireWitness)>,
    },
    Checked {
        verdict: Verdict,
        forecast: Option<Forecast>,
        /// The size that it set out to check.
        up_to: u32,
        /// The size at which networks became too large, if that was asked for.
        too_large: Option<u32>,
        counterexample: Option<WireWitness>,
    },
    Graded {
        outcome: GradeStatus,
        reason: String,
        counterexample: Option<WireScenario>,
    },
    /// Every job's last report.
    Done,
}

/// A scenario, which travels as its file.
#[derive(Clone, Debug, PartialEq)]
pub struct WireScenario(pub Scenario);

impl Serialize for WireScenario {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.to_json().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for WireScenario {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let scenario = Scenario::from_json(&text).map_err(serde::de::Error::custom)?;
        Ok(Self(scenario))
    }
}

/// A witness as it travels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WireWitness {
    scenario: WireScenario,
    metric: Metric,
    ending: Ending,
    value: u64,
    bounds: EpisodeBounds,
    cut_after: Option<u64>,
}

impl WireWitness {
    pub fn of(witness: &Witness) -> Self {
        Self {
            scenario: WireScenario(witness.scenario.clone()),
            metric: witness.metric,
            ending: witness.ending,
            value: witness.value,
            bounds: witness.bounds.clone(),
            cut_after: witness.cut_after,
        }
    }

    pub fn into_witness(self) -> Witness {
        Witness {
            scenario: self.scenario.0,
            metric: self.metric,
            ending: self.ending,
            value: self.value,
            bounds: self.bounds,
            cut_after: self.cut_after,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Family;
    use crate::lab::testing::{classic, path};
    use crate::model::Daemon;

    #[test]
    fn every_witness_arrives_as_it_was_sent() {
        for scenario in [
            path("mis", &[1, 2], None),
            classic("naive-coloring", Daemon::Distributed, Family::Ring, 3),
        ] {
            let result = crate::verify(&scenario).unwrap();
            assert!(result.witnesses().count() >= 2);
            for (_, witness) in result.witnesses() {
                let sent = postcard::to_allocvec(&WireWitness::of(witness)).unwrap();
                let received: WireWitness = postcard::from_bytes(&sent).unwrap();
                assert_eq!(&received.into_witness(), witness);
            }
        }
    }
}
