//! What passes between the page and a worker: a request, and the reports on it.

use serde::{Deserialize, Serialize};

use crate::algorithms::AlgorithmSpec;
use crate::formats::read::{Interpretation, ReadOptions};
use crate::grading::Answer;
use crate::lab::exercise::Grade;
use crate::lab::prove::{Conjecture, Decision, Property};
use crate::lab::survey::{Configuration, Map, Measure, Reading};
use crate::lab::{Counts, Finding, Forecast, Metric, Odds, Searched, SweepRow, Verdict, Witness};
use crate::scenario::{Scenario, Start, as_file};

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
    /// Works out the probability of having converged by each round, up to about this one.
    Odds {
        scenario: WireScenario,
        rounds: u64,
    },
    /// Verifies the scenario's rules on every network of up to so many nodes, or as many as fit. With
    /// no size given, it takes one that is quick.
    Check {
        scenario: WireScenario,
        up_to: Option<u32>,
        /// It does only this one of `parts` equal parts, counted from 0.
        part: u32,
        parts: u32,
    },
    /// Searches networks larger than those of the verdict for a counterexample.
    Hunt {
        verdict: Box<Verdict>,
        seed: u64,
    },
    /// Decides these for networks of every size, one after the other.
    Prove {
        conjecture: Conjecture,
        properties: Vec<Property>,
    },
    /// Makes the map that the scenario asks for.
    Survey {
        scenario: WireScenario,
    },
    /// Finds the rows of these configurations, on a map that has no dots.
    Place {
        scenario: WireScenario,
        measure: Measure,
        configurations: Vec<Configuration>,
    },
    /// Grades each answer in turn. It comes with the index of its exercise, and with its student's name.
    Mark {
        exercises: Vec<WireScenario>,
        answers: Vec<(usize, Answer, String)>,
    },
    /// Checks a new exercise with its author's own program.
    Vet {
        exercise: WireScenario,
        solution: String,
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
    Measured(Witness),
    Searched {
        tries: u64,
        /// The starts given up on.
        undecided: u64,
        worst: Option<Witness>,
    },
    Shrunk(Witness),
    Verified {
        share_done: f64,
        forecast: Option<Forecast>,
        counts: Counts,
        /// Those that are new.
        witnesses: Vec<(Finding, Witness)>,
    },
    Odds(Odds),
    Checked {
        part: u32,
        verdict: Box<Verdict>,
        forecast: Option<Forecast>,
        /// The size that it set out to check.
        up_to: u32,
        /// The size at which networks became too large, if that was asked for.
        too_large: Option<u32>,
    },
    Hunted {
        share_done: f64,
        searched: Box<Searched>,
    },
    Decided(Property, Decision),
    /// The share of the survey that is done.
    Surveying(f64),
    Surveyed(Box<Map>),
    Placed(Vec<(Configuration, Option<Reading>)>),
    Graded(Box<Grade>),
    /// The exercise may be shared, perhaps with this warning.
    Vetted(Option<String>),
    /// Every job's last report.
    Done,
}

/// A scenario, which travels as its file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct WireScenario(#[serde(with = "as_file")] pub Scenario);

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
                let sent = postcard::to_allocvec(witness).unwrap();
                let received: Witness = postcard::from_bytes(&sent).unwrap();
                assert_eq!(&received, witness);
            }
        }
    }
}
