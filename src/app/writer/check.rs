//! Check, on the Write screen: the program on every small network.

use crate::app::effect::Outbox;
use crate::app::jobs::{JobId, JobRequest, Report, WireScenario};
use crate::app::workers::WorkerPool;
use crate::error::{Error, Result};
use crate::lab::{Check, Forecast, Verdict, Witness};
use crate::scenario::Scenario;

/// A check that has been asked for, and what has come of it.
pub struct ProgramCheck {
    /// All that the check depends on.
    template: Scenario,
    /// The size that was asked for, if one was.
    asked: Option<u32>,
    /// The size that is being checked, once that is known.
    pub up_to: Option<u32>,
    worker: WorkerPool,
    /// Nothing before the first report.
    pub verdict: Option<Verdict>,
    /// Nothing until it has worked for a moment.
    pub forecast: Option<Forecast>,
    /// Whether the verdict is still that of the text before.
    pub is_stale: bool,
    /// The size at which networks became too large, if that was asked for.
    pub too_large: Option<u32>,
    pub counterexample: Option<Witness>,
    /// Why it could not be done, or not be finished.
    pub refusal: Option<Error>,
}

impl ProgramCheck {
    /// With no size, it takes one that is quick.
    pub fn start(scenario: &Scenario, up_to: Option<u32>, outbox: &Outbox) -> Self {
        let template = Check::template_of(scenario);
        let scenario = WireScenario(template.clone());
        Self {
            worker: WorkerPool::spawn([JobRequest::Check { scenario, up_to }], outbox),
            template,
            asked: up_to,
            up_to,
            is_stale: false,
            verdict: None,
            forecast: None,
            too_large: None,
            counterexample: None,
            refusal: None,
        }
    }

    /// The same check of another text. The verdict stays until there is a new one, so that it does not flicker.
    pub fn again(&self, scenario: &Scenario, outbox: &Outbox) -> Self {
        Self {
            verdict: self.verdict.clone(),
            is_stale: self.verdict.is_some(),
            ..Self::start(scenario, self.asked, outbox)
        }
    }

    /// Whether it says anything of this scenario's text.
    pub fn is_of(&self, scenario: &Scenario) -> bool {
        scenario.draft.is_none() && Check::template_of(scenario) == self.template
    }

    /// Whether its verdict, if it has one, is true of this scenario. Any other is shown as stale.
    pub fn is_current_for(&self, scenario: &Scenario) -> bool {
        self.is_of(scenario) && !self.is_stale
    }

    pub fn is_working(&self) -> bool {
        self.worker.is_working()
    }

    pub fn cancel(&mut self) {
        self.worker.cancel();
        self.drop_stale_verdict();
    }

    fn drop_stale_verdict(&mut self) {
        if std::mem::take(&mut self.is_stale) {
            self.verdict = None;
        }
    }

    pub fn owns(&self, job: JobId) -> bool {
        self.worker.owns(job)
    }

    pub fn hear(&mut self, job: JobId, report: Result<Report>) {
        if let Err(error) = self.take_in(job, report) {
            self.refusal = Some(error);
            self.drop_stale_verdict();
        }
    }

    fn take_in(&mut self, job: JobId, report: Result<Report>) -> Result<()> {
        if let Report::Checked {
            verdict,
            forecast,
            up_to,
            too_large,
            counterexample,
        } = self.worker.note(job, report)?
        {
            self.verdict = Some(verdict);
            self.forecast = forecast;
            self.is_stale = false;
            self.up_to = Some(up_to);
            self.too_large = too_large;
            if let Some(found) = counterexample {
                self.counterexample = Some(found.into_witness());
            }
        }
        Ok(())
    }
}
