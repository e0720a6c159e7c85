//! The Verify tab: the size of the space, and what running all of it finds.

use std::collections::BTreeMap;

use super::job_context::JobContext;
use super::{OddsPane, Subject};
use crate::app::Deadline;
use crate::app::jobs::{JobId, JobRequest, Report, WireScenario};
use crate::app::workers::WorkerPool;
use crate::error::Result;
use crate::lab::{Counts, Finding, Forecast, Verification, Verifier, Witness};
use crate::scenario::Scenario;

/// From the Verify tab.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VerifyCommand {
    /// Runs every start, or cancels that.
    Toggle,
    Show(Finding),
    Open(Finding),
    /// Lays a sweep's samples over the odds, or takes them away.
    ToggleSamples,
}

/// What the run of every start has found so far.
#[derive(Default)]
struct VerifyFindings {
    share_done: f64,
    forecast: Option<Forecast>,
    counts: Option<Counts>,
    witnesses: BTreeMap<Finding, Witness>,
    /// The kind of the witness on screen.
    shown: Option<Finding>,
    odds: OddsPane,
}

/// An exhaustive check of one subject.
pub struct Verify {
    subject: Subject,
    starts: Result<u64>,
    worker: WorkerPool,
    findings: VerifyFindings,
}

impl Verify {
    pub(super) fn new(subject: Subject) -> Self {
        Self {
            starts: Verifier::starts(subject.given().scenario()),
            subject,
            worker: WorkerPool::default(),
            findings: VerifyFindings::default(),
        }
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    /// How many starts there are, or why they are too many.
    pub fn starts(&self) -> &Result<u64> {
        &self.starts
    }

    pub fn is_working(&self) -> bool {
        self.worker.is_working()
    }

    /// How much of the work is done, from 0 to 1.
    pub fn share_done(&self) -> f64 {
        self.findings.share_done
    }

    /// Nothing unless it is working, and has been for a moment.
    pub fn forecast(&self) -> Option<Forecast> {
        self.findings.forecast.filter(|_| self.is_working())
    }

    /// Of the starts that are settled. Nothing before the first report.
    pub fn counts(&self) -> Option<&Counts> {
        self.findings.counts.as_ref()
    }

    pub fn witness(&self, kind: Finding) -> Option<&Witness> {
        self.findings.witnesses.get(&kind)
    }

    pub fn witnesses(&self) -> impl Iterator<Item = (Finding, &Witness)> {
        self.findings
            .witnesses
            .iter()
            .map(|(&kind, witness)| (kind, witness))
    }

    /// All that it has found, once it has run every start or has met a failure.
    pub fn result(&self) -> Option<Verification> {
        let result = Verification::new(
            self.subject.given().scenario(),
            self.counts()?.clone(),
            self.findings.witnesses.clone(),
        );
        (self.starts == Ok(result.starts()) || result.failure().is_some()).then_some(result)
    }

    /// The kind of the witness on screen.
    pub fn shown(&self) -> Option<Finding> {
        self.findings.shown
    }

    pub fn odds(&self) -> &OddsPane {
        &self.findings.odds
    }

    pub(super) fn lay_out(&mut self, deadline: Deadline) {
        self.subject.lay_out(deadline);
    }

    /// Gives a start to open, if the command asks for one.
    pub(super) fn apply(
        &mut self,
        command: VerifyCommand,
        context: &JobContext,
    ) -> Result<Option<Scenario>> {
        match command {
            VerifyCommand::Toggle => {
                if !self.worker.cancel() {
                    let scenario = WireScenario(self.subject.given().scenario().clone());
                    self.findings = VerifyFindings::default();
                    self.worker =
                        WorkerPool::spawn([JobRequest::Verify { scenario }], &context.outbox);
                }
            }
            VerifyCommand::Show(kind) => {
                self.show(kind)?;
                self.plot_odds(context);
            }
            VerifyCommand::ToggleSamples => {
                self.findings
                    .odds
                    .toggle_samples(self.subject.given().scenario(), context)?;
            }
            VerifyCommand::Open(kind) => {
                return Ok(self.witness(kind).map(|it| it.scenario.clone()));
            }
        }
        Ok(None)
    }

    fn show(&mut self, kind: Finding) -> Result<()> {
        if let Some(witness) = self.findings.witnesses.get(&kind) {
            self.subject.show(witness)?;
            self.findings.shown = Some(kind);
        }
        Ok(())
    }

    /// From the start on screen.
    fn plot_odds(&mut self, context: &JobContext) {
        if let Some(counts) = &self.findings.counts {
            self.findings
                .odds
                .begin(self.subject.diagram().run().scenario(), counts, context);
        }
    }

    pub(super) fn owns(&self, job: JobId) -> bool {
        self.worker.owns(job) || self.findings.odds.owns(job)
    }

    pub(super) fn hear(
        &mut self,
        job: JobId,
        report: Result<Report>,
        context: &JobContext,
    ) -> Result<()> {
        if self.findings.odds.owns(job) {
            return self.findings.odds.hear(job, report);
        }
        let report = self.worker.note(job, report)?;
        if report == Report::Done {
            self.plot_odds(context);
        }
        let Report::Verified {
            share_done,
            forecast,
            counts,
            witnesses,
        } = report
        else {
            return Ok(());
        };
        self.findings.share_done = share_done;
        self.findings.forecast = forecast;
        self.findings.counts = Some(counts);
        for (kind, found) in witnesses {
            // A failure ends the check, so nothing else that was found is exact.
            if kind == Finding::Failure {
                self.findings.witnesses.clear();
            }
            let is_first = self.findings.witnesses.insert(kind, found).is_none();
            // Later kinds are the greater surprise. The odds are of the user's own start, until they ask.
            let is_news = is_first && !matches!(kind, Finding::MostExpected(_));
            if self.shown() == Some(kind) || (is_news && self.shown() < Some(kind)) {
                self.show(kind)?;
            }
        }
        Ok(())
    }
}
