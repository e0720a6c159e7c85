//! The job that runs every start of one network whose nodes sleep, and have no `any`.

mod findings;
mod memo;
mod runs;

use super::memory::Memory;
use super::space::ClockSpace;
use super::{Counts, Finding, Verification};
use crate::engine::PreparedScenario;
use crate::error::Result;
use crate::lab::{Ending, Job, Metric, Witness};
use crate::meter::Meter;
use findings::ClockFindings;
use runs::Start;
pub use runs::{Progress, Runs};

pub struct ClockVerifier {
    runs: Runs,
    findings: ClockFindings,
    meter: Meter,
}

impl ClockVerifier {
    /// The costs that it keeps take at most `memo_bytes`.
    pub fn new(prepared: PreparedScenario, memo_bytes: u64, memory: &Memory) -> Result<Self> {
        let meter = prepared.meter.clone();
        let mut runs = Runs::new(ClockSpace::new(prepared, memory)?, memo_bytes, memory)?;
        Ok(Self {
            findings: ClockFindings::new(&mut runs),
            runs,
            meter,
        })
    }

    /// The starts checked, and all starts.
    pub fn progress(&self) -> (u64, u64) {
        (self.findings.checked, self.runs.space.patterns.starts())
    }

    /// How much of its work is done, from 0 to 1. A configuration stands for several starts, and the
    /// first ones for the most, so the starts would mislead.
    pub fn share_done(&self) -> f64 {
        self.runs.finished() as f64 / self.runs.space.size() as f64
    }

    fn prepared(&self) -> &PreparedScenario {
        &self.runs.space.variables.prepared
    }

    /// The result for the starts checked so far.
    pub fn result(&mut self) -> Verification {
        let findings = &self.findings;
        let counts = Counts {
            starts: findings.checked,
            converged: findings.converged,
            deadlocks: findings.deadlocks,
            is_silent: !findings.is_restless,
            ..Counts::default()
        };
        let mut found = Vec::new();
        for (index, metric) in Metric::WITH_CLOCKS.into_iter().enumerate() {
            let costly = |(cost, start)| (start, Ending::Converged, metric, cost);
            found.push((Finding::most(metric), findings.worst[index].map(costly)));
            let exceeding = findings.past_bound[index].map(costly);
            found.push((Finding::PastBound(metric), exceeding));
        }
        for (finding, ending, start) in [
            (Finding::Livelock, Ending::Livelock, findings.livelock),
            (Finding::Deadlock, Ending::Stuck, findings.deadlock),
            (Finding::Relapse, Ending::Relapsed, findings.relapse),
            (Finding::Failure, Ending::Failed, findings.failure),
        ] {
            found.push((
                finding,
                start.map(|start| (start, ending, Metric::Rounds, 0)),
            ));
        }
        let witnesses = found.into_iter().filter_map(|(finding, case)| {
            let (start, ending, metric, cost) = case?;
            Some((finding, self.witness(start, ending, metric, cost)))
        });
        let witnesses: Vec<_> = witnesses.collect();
        Verification::new(&self.prepared().scenario, counts, witnesses)
    }

    fn witness(&mut self, start: Start, ending: Ending, metric: Metric, cost: u64) -> Witness {
        let clocks = self.runs.space.patterns.clocks(start.pattern);
        let clock = |slot| clocks[slot as usize] + start.delay;
        let variables = &mut self.runs.space.variables;
        let here = variables.numbering.index();
        variables.numbering.go_to(start.state);
        let (scenario, bounds) = (variables.scenario(&clock), variables.bounds(&clock));
        variables.numbering.go_to(here);
        Witness::new(scenario, metric, ending, cost, bounds)
    }
}

impl Job for ClockVerifier {
    fn meter(&self) -> &Meter {
        &self.meter
    }

    fn is_done(&self) -> bool {
        self.runs.is_done() || self.findings.failure.is_some()
    }

    fn work_until(&mut self, until: u64) -> Result<()> {
        let nodes = self.runs.start_clocks.len() as u64;
        while !self.meter.has_reached(until) && !self.is_done() {
            self.meter.charge(1 + nodes);
            match self.runs.advance()? {
                Progress::Followed => {}
                Progress::Finished => {
                    self.findings.add(&mut self.runs)?;
                    self.runs.next_start();
                }
                Progress::Failed(start) => self.findings.failure = Some(start),
            }
        }
        Ok(())
    }
}
