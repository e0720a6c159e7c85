//! The exercise that a lecturer is making. It outlasts its dialog, and a reload of the tab.

use std::rc::Rc;

use super::{ExerciseForm, FormCommand};
use crate::app::storage::TabStore;
use crate::engine::Run;
use crate::scenario::Scenario;

const FORM: &str = "cicada.exercise-form";

pub struct ExerciseDraft {
    store: Rc<TabStore>,
    form: Option<ExerciseForm>,
}

impl ExerciseDraft {
    pub fn new(store: Rc<TabStore>) -> Self {
        let kept = store.get(FORM);
        let form = kept.and_then(|text| serde_json::from_str(&text).ok());
        Self { store, form }
    }

    pub fn form(&self) -> Option<&ExerciseForm> {
        self.form.as_ref()
    }

    /// Suits the form to this run.
    pub fn take_up(&mut self, run: &Run) {
        self.form = Some(ExerciseForm::of(run, self.form.take()));
    }

    /// Gives the exercise, once it is made.
    pub fn apply(&mut self, command: FormCommand, run: &Scenario, id: String) -> Option<Scenario> {
        let form = self.form.as_mut()?;
        let made = form.apply(command, run, id);
        if let Ok(text) = serde_json::to_string(form) {
            self.store.set(FORM, &text);
        }
        made
    }

    pub fn discard(&mut self) {
        self.form = None;
        self.store.remove(FORM);
    }
}
