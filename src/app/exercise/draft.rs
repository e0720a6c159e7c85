//! The exercise that a lecturer is making. It outlasts its dialog, and a reload of the tab.

use std::rc::Rc;

use super::{ExerciseForm, FormCommand};
use crate::app::effect::Outbox;
use crate::app::jobs::{JobId, JobRequest, Report, WireScenario};
use crate::app::storage::TabStore;
use crate::app::workers::Worker;
use crate::engine::Run;
use crate::error::{Error, Result};
use crate::library::programs::text_of;
use crate::scenario::Scenario;

const FORM: &str = "cicada.exercise-form";

/// What has come of a press on the form's button.
pub enum Vetting {
    UnderWay(Worker, Box<Scenario>),
    Refused(Error),
    /// A second press shares it all the same.
    Suspect(String, Box<Scenario>),
}

pub struct ExerciseDraft {
    store: Rc<TabStore>,
    outbox: Outbox,
    form: Option<ExerciseForm>,
    vetting: Option<Vetting>,
}

impl ExerciseDraft {
    pub fn new(store: Rc<TabStore>, outbox: Outbox) -> Self {
        let kept = store.get(FORM);
        Self {
            form: kept.and_then(|text| serde_json::from_str(&text).ok()),
            vetting: None,
            store,
            outbox,
        }
    }

    pub fn form(&self) -> Option<&ExerciseForm> {
        self.form.as_ref()
    }

    pub fn vetting(&self) -> Option<&Vetting> {
        self.vetting.as_ref()
    }

    /// Suits the form to this run.
    pub fn take_up(&mut self, run: &Run) {
        self.form = Some(ExerciseForm::of(run, self.form.take()));
    }

    /// Gives the exercise, if it is to be shared now.
    pub fn apply(&mut self, command: FormCommand, run: &Scenario, id: String) -> Option<Scenario> {
        let form = self.form.as_mut()?;
        match (command, self.vetting.take()) {
            (FormCommand::Create, Some(Vetting::Suspect(_, made))) => return Some(*made),
            (FormCommand::Create, _) => {
                let made = form.create(run, id);
                self.vetting = Some(made.map_or_else(Vetting::Refused, |it| self.vet(it, run)));
            }
            (change, _) => {
                form.apply(change);
                if let Ok(text) = serde_json::to_string(form) {
                    self.store.set(FORM, &text);
                }
            }
        }
        None
    }

    fn vet(&self, made: Scenario, run: &Scenario) -> Vetting {
        let job = JobRequest::Vet {
            exercise: WireScenario(made.clone()),
            solution: text_of(&run.algorithm).unwrap_or_default().into(),
        };
        Vetting::UnderWay(Worker::spawn(job, Vec::new(), &self.outbox), made.into())
    }

    pub fn owns(&self, job: JobId) -> bool {
        matches!(&self.vetting, Some(Vetting::UnderWay(worker, _)) if worker.id() == job)
    }

    /// Gives the exercise, if nothing speaks against it.
    pub fn hear(&mut self, report: Result<Report>) -> Option<Scenario> {
        let Some(Vetting::UnderWay(_, made)) = self.vetting.take() else {
            return None;
        };
        self.vetting = Some(match report {
            Ok(Report::Vetted(Some(warning))) => Vetting::Suspect(warning, made),
            Ok(_) => return Some(*made),
            Err(error) => Vetting::Refused(error),
        });
        None
    }

    pub fn stop_vetting(&mut self) {
        self.vetting = None;
    }

    pub fn discard(&mut self) {
        self.form = None;
        self.store.remove(FORM);
    }
}
