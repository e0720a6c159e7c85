//! The Worst case tab: searches side by side, and the worst start that any of them has found.

use std::collections::BTreeMap;

use super::Subject;
use super::job_context::JobContext;
use crate::app::Deadline;
use crate::app::jobs::{JobId, JobRequest, Report, WireScenario};
use crate::app::workers::WorkerPool;
use crate::error::Result;
use crate::lab::{Ending, Metric, SearchGoal, Witness};
use crate::scenario::Scenario;

/// How long a search may be, in seconds and in words.
pub const DURATIONS: [(u64, &str); 4] = [
    (3, "3 seconds"),
    (15, "15 seconds"),
    (60, "1 minute"),
    (600, "10 minutes"),
];

/// From the Worst case tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WorstCommand {
    Set(SearchSettings),
    /// Climbs on from the worst start so far, or cancels the climb.
    ToggleSearch,
    ToggleShrink,
    Open,
}

/// The tab's form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SearchSettings {
    pub metric: Metric,
    pub seconds: u64,
    pub trade_ids: bool,
}

impl Default for SearchSettings {
    fn default() -> Self {
        Self {
            metric: Metric::Awake,
            seconds: DURATIONS[0].0,
            trade_ids: false,
        }
    }
}

/// How much searching has been done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SearchEffort {
    pub tries: u64,
    /// The starts given up on.
    pub undecided: u64,
}

/// What is known of one subject under one metric.
#[derive(Default)]
struct SearchFindings {
    /// What the subject's own start costs.
    given: Option<Witness>,
    /// The worst start found, if it is worse than that, or the simplest that is as bad.
    found: Option<Witness>,
    is_shrunk: bool,
    /// Of each worker of each search so far.
    efforts: BTreeMap<JobId, SearchEffort>,
    measuring: WorkerPool,
    searching: WorkerPool,
    shrinking: WorkerPool,
    /// When the search under way began, and how long it is to take, in milliseconds.
    began: f64,
    duration: f64,
}

/// The search for one subject's worst start.
pub struct WorstCase {
    subject: Subject,
    settings: SearchSettings,
    findings: SearchFindings,
}

impl WorstCase {
    pub(super) fn new(subject: Subject, settings: SearchSettings, context: &JobContext) -> Self {
        let mut worst = Self {
            subject,
            settings,
            findings: SearchFindings::default(),
        };
        worst.start_over(context);
        worst
    }

    /// Forgets what was found, and measures the subject's own start.
    fn start_over(&mut self, context: &JobContext) {
        let job = JobRequest::Measure {
            scenario: WireScenario(self.subject.given().scenario().clone()),
            metric: self.settings.metric,
        };
        self.findings = SearchFindings {
            measuring: WorkerPool::spawn([job], &context.outbox),
            ..SearchFindings::default()
        };
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    pub fn settings(&self) -> SearchSettings {
        self.settings
    }

    pub fn given(&self) -> Option<&Witness> {
        self.findings.given.as_ref()
    }

    pub fn found(&self) -> Option<&Witness> {
        self.findings.found.as_ref()
    }

    pub fn worst(&self) -> Option<&Witness> {
        self.found().or(self.given())
    }

    pub fn is_shrunk(&self) -> bool {
        self.findings.is_shrunk
    }

    pub fn is_shrinking(&self) -> bool {
        self.findings.shrinking.is_working()
    }

    /// The share of its time that the search under way has used.
    pub fn progress(&self, now: f64) -> Option<f64> {
        let share = (now - self.findings.began) / self.findings.duration;
        self.findings.searching.is_working().then_some(share)
    }

    pub fn effort(&self) -> SearchEffort {
        let efforts = || self.findings.efforts.values();
        SearchEffort {
            tries: efforts().map(|effort| effort.tries).sum(),
            undecided: efforts().map(|effort| effort.undecided).sum(),
        }
    }

    pub(super) fn lay_out(&mut self, deadline: Deadline) {
        self.subject.lay_out(deadline);
    }

    /// Gives a start to open, if the command asks for one.
    pub(super) fn apply(
        &mut self,
        command: WorstCommand,
        context: &JobContext,
    ) -> Option<Scenario> {
        match command {
            WorstCommand::Set(settings) => {
                let old = std::mem::replace(&mut self.settings, settings);
                if old.metric != settings.metric {
                    self.start_over(context);
                }
            }
            WorstCommand::ToggleSearch => {
                self.findings.shrinking.cancel();
                if !self.findings.searching.cancel() {
                    self.search(context);
                }
            }
            WorstCommand::ToggleShrink => {
                self.findings.searching.cancel();
                if !self.findings.shrinking.cancel() {
                    let worst = self.worst()?;
                    let job = JobRequest::Shrink {
                        scenario: WireScenario(worst.scenario.clone()),
                        metric: worst.metric,
                    };
                    self.findings.shrinking = WorkerPool::spawn([job], &context.outbox);
                }
            }
            WorstCommand::Open => return Some(self.worst()?.scenario.clone()),
        }
        None
    }

    fn search(&mut self, context: &JobContext) {
        let from = self
            .worst()
            .map_or(self.subject.given().scenario(), |it| &it.scenario);
        let SearchSettings {
            metric,
            seconds,
            trade_ids,
        } = self.settings;
        let seed = context.host.fresh_seed();
        let jobs = (0..context.workers).map(|worker| JobRequest::Search {
            scenario: WireScenario(from.clone()),
            metric,
            trade_ids,
            seed: seed + (u64::from(worker) << 32),
            seconds,
        });
        self.findings.searching = WorkerPool::spawn(jobs, &context.outbox);
        self.findings.began = context.host.now();
        self.findings.duration = 1_000.0 * seconds as f64;
    }

    fn pool_of(&mut self, job: JobId) -> &mut WorkerPool {
        let findings = &mut self.findings;
        if findings.measuring.owns(job) {
            &mut findings.measuring
        } else if findings.searching.owns(job) {
            &mut findings.searching
        } else {
            &mut findings.shrinking
        }
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        let findings = &self.findings;
        findings.measuring.owns(job) || findings.searching.owns(job) || findings.shrinking.owns(job)
    }

    pub(super) fn hear(&mut self, job: JobId, report: Result<Report>) -> Result<()> {
        match self.pool_of(job).note(job, report)? {
            Report::Measured(found) => {
                let given = self.findings.given.insert(found);
                if self.findings.found.is_none() {
                    self.subject.show(given)?;
                }
            }
            Report::Searched {
                tries,
                undecided,
                worst,
            } => {
                self.findings
                    .efforts
                    .insert(job, SearchEffort { tries, undecided });
                if let Some(found) = worst {
                    self.keep_if_worse(found)?;
                }
            }
            Report::Shrunk(witness) if witness.ending != Ending::Budget => {
                self.keep(witness, true)?
            }
            _ => {}
        }
        Ok(())
    }

    fn keep_if_worse(&mut self, witness: Witness) -> Result<()> {
        let score = |witness: &Witness| SearchGoal::most(witness.metric).score(witness);
        if Some(score(&witness)) <= self.worst().map(score) {
            return Ok(());
        }
        // Nothing is worse than a refutation.
        if witness.ending.is_refutation() {
            self.findings.searching.cancel();
        }
        self.keep(witness, false)
    }

    fn keep(&mut self, witness: Witness, is_shrunk: bool) -> Result<()> {
        self.subject.show(&witness)?;
        self.findings.found = Some(witness);
        self.findings.is_shrunk = is_shrunk;
        Ok(())
    }
}
