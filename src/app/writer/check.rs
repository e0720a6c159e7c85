//! Check, on the Write screen: the program on every small network, and then on larger ones, at random or by proof.

use super::Proving;
use crate::app::effect::Outbox;
use crate::app::jobs::{JobId, JobRequest, Report, WireScenario};
use crate::app::workers::WorkerPool;
use crate::error::{Error, Result};
use crate::lab::prove::Conjecture;
use crate::lab::{Check, Finding, Forecast, Line, Standing, Verdict, Witness};
use crate::scenario::Scenario;

/// What one worker has come to.
#[derive(Clone)]
struct Part {
    verdict: Verdict,
    forecast: Option<Forecast>,
}

/// A check that has been asked for, and what has come of it.
pub struct ProgramCheck {
    /// All that the check depends on.
    template: Scenario,
    /// The size that was asked for, if one was.
    asked: Option<u32>,
    /// The size that is being checked, once that is known.
    pub up_to: Option<u32>,
    workers: WorkerPool,
    /// One for each worker. Nothing before its first report.
    parts: Vec<Option<Part>>,
    /// Nothing before each worker has reported.
    pub verdict: Option<Verdict>,
    /// Those of the verdict.
    pub lines: Vec<Line>,
    /// Nothing until it has worked for a moment.
    pub forecast: Option<Forecast>,
    /// While it looks further, how much of that is done.
    pub hunted: Option<f64>,
    /// Whether the verdict is still that of the text before.
    pub is_stale: bool,
    /// The size at which networks became too large, if that was asked for.
    pub too_large: Option<u32>,
    /// Why it could not be done, or not be finished.
    pub refusal: Option<Error>,
    /// The degree of the proof that is to follow, if one was asked for.
    degree: Option<u32>,
    proving: Option<Proving>,
    /// How many workers may share its work.
    cores: u32,
}

impl ProgramCheck {
    /// With no size, it takes one that is quick, which is not worth sharing among the `workers`.
    pub fn start(scenario: &Scenario, up_to: Option<u32>, workers: u32, outbox: &Outbox) -> Self {
        let template = Check::template_of(scenario);
        let parts = up_to.map_or(1, |_| workers);
        let job = |part| JobRequest::Check {
            scenario: WireScenario(template.clone()),
            up_to,
            part,
            parts,
        };
        Self {
            workers: WorkerPool::spawn((0..parts).map(job), outbox),
            parts: vec![None; parts as usize],
            template,
            asked: up_to,
            up_to,
            is_stale: false,
            verdict: None,
            lines: Vec::new(),
            forecast: None,
            hunted: None,
            too_large: None,
            refusal: None,
            degree: None,
            proving: None,
            cores: workers,
        }
    }

    /// The same check of another text. The verdict stays until there is a new one, so that it does not flicker.
    pub fn again(&self, scenario: &Scenario, outbox: &Outbox) -> Self {
        let mut again = Self::start(scenario, self.asked, self.cores, outbox);
        again.show(self.verdict.clone());
        again.degree = self.degree;
        again.is_stale = self.verdict.is_some();
        again
    }

    fn show(&mut self, verdict: Option<Verdict>) {
        self.verdict = verdict;
        self.is_stale = false;
        self.lines = match self.proving() {
            Some(proving) => proving.proof.lines(self.verdict.as_ref()),
            None => self.verdict.as_ref().map_or(Vec::new(), Verdict::lines),
        };
    }

    fn holds(&self) -> bool {
        !self.is_stale
            && self
                .verdict
                .as_ref()
                .is_some_and(|it| it.holds() == Some(true))
    }

    /// Nothing unless the check holds, which it no longer does once a search finds a counterexample.
    pub fn proving(&self) -> Option<&Proving> {
        self.proving.as_ref().filter(|_| self.holds())
    }

    /// Whether there is anything that a proof could add.
    pub fn can_prove(&self) -> bool {
        let algorithm = &self.template.algorithm;
        let is_synchronous = algorithm.rules().is_some_and(|it| it.is_synchronous());
        self.holds() && !self.workers.is_working() && !algorithm.is_transformer() && !is_synchronous
    }

    /// From now on, each verdict that holds is followed by a proof.
    pub fn prove(&mut self, degree: u32, outbox: &Outbox) {
        (self.degree, self.proving) = (Some(degree), None);
        self.begin_proof(outbox);
    }

    fn begin_proof(&mut self, outbox: &Outbox) {
        let degree = self
            .degree
            .filter(|_| self.proving.is_none() && self.can_prove());
        if let Some(Ok(conjecture)) = degree.map(|it| Conjecture::new(&self.template, it)) {
            self.proving = Some(Proving::start(conjecture, self.cores, outbox));
            self.show(self.verdict.clone());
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
        self.workers.is_working() || self.proving().is_some_and(Proving::is_working)
    }

    /// The witness of this kind, or with none named, the one that refutes the program.
    pub fn witness(&self, finding: Option<Finding>) -> Option<Witness> {
        let verdict = self.verdict.as_ref()?;
        let Some(finding) = finding else {
            return Some(verdict.refutation()?.what);
        };
        let line = self.lines.iter().find(|it| it.finding == finding);
        match line.map(|it| &it.standing) {
            Some(Standing::Broken(seen)) => Some(seen.what.clone()),
            _ => verdict.witness(finding),
        }
    }

    /// The line whose witness this scenario is, with that witness.
    pub fn line_shown_by(&self, scenario: &Scenario) -> Option<(&Line, &Witness)> {
        self.lines.iter().find_map(|line| match &line.standing {
            Standing::Broken(seen) if seen.what.scenario.caption == scenario.caption => {
                Some((line, &seen.what))
            }
            _ => None,
        })
    }

    /// The verdict, if it leaves room for a search of larger networks.
    pub fn open_verdict(&self) -> Option<&Verdict> {
        let verdict = self.verdict.as_ref().filter(|_| !self.is_working());
        verdict.filter(|it| it.is_complete() && it.counterexample().is_none())
    }

    pub fn look_further(&mut self, seed: u64, outbox: &Outbox) {
        if let Some(verdict) = self.open_verdict().cloned().map(Box::new) {
            self.workers = WorkerPool::spawn([JobRequest::Hunt { verdict, seed }], outbox);
            self.hunted = Some(0.0);
        }
    }

    pub fn cancel(&mut self) {
        self.workers.cancel();
        self.proving.iter_mut().for_each(Proving::cancel);
        self.hunted = None;
        if self.is_stale {
            self.show(None);
        }
    }

    pub fn owns(&self, job: JobId) -> bool {
        self.workers.owns(job) || self.proving.as_ref().is_some_and(|it| it.owns(job))
    }

    pub fn hear(&mut self, job: JobId, report: Result<Report>, outbox: &Outbox) {
        if let Some(proving) = self.proving.as_mut().filter(|it| it.owns(job)) {
            proving.hear(job, report);
            return self.show(self.verdict.clone());
        }
        match self.workers.note(job, report) {
            Ok(Report::Checked {
                part,
                verdict,
                forecast,
                up_to,
                too_large,
            }) => {
                self.up_to = Some(up_to);
                self.too_large = too_large;
                let verdict = *verdict;
                self.take_in(part as usize, Part { verdict, forecast });
            }
            Ok(Report::Hunted {
                share_done,
                searched,
            }) => {
                self.hunted = Some(share_done);
                let verdict = self.verdict.take().map(|verdict| verdict.after(*searched));
                self.show(verdict);
            }
            Ok(_) => self.hunted = None,
            Err(error) => {
                self.refusal = Some(error);
                self.cancel();
            }
        }
        self.begin_proof(outbox);
    }

    fn take_in(&mut self, index: usize, part: Part) {
        self.parts[index] = Some(part);
        let Some(parts) = self
            .parts
            .iter()
            .map(Option::as_ref)
            .collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let forecasts = parts.iter().filter_map(|it| it.forecast);
        self.forecast = forecasts.min_by(|a, b| a.share_done.total_cmp(&b.share_done));
        self.show(Verdict::merged(parts.iter().map(|it| &it.verdict)));
        // One worker's counterexample spares the others the larger sizes.
        if self.verdict.as_ref().is_some_and(Verdict::is_complete) {
            self.workers.cancel();
        }
    }
}
