//! Looking is not editing. A counterexample, or a try-out of a lesson, is shown in place of the user's
//! work, which stays open behind it.

use super::OpenDocument;
use super::version::{Origin, Piece, Version};
use crate::app::storage::{Aside, VisitId, VisitSource};
use crate::error::Result;
use crate::scenario::Scenario;

const COPY: &str = " (copy)";

impl OpenDocument {
    /// What is on screen, or else the work that it was derived from.
    pub fn work(&self) -> Piece {
        let home = self.homes.first();
        home.map_or_else(|| self.shown(), |home| home.piece.clone())
    }

    /// The visit of [`work`](Self::work).
    pub fn work_visit(&self) -> VisitId {
        let home = self.homes.first();
        home.map_or(self.visit, |home| home.piece.visit)
    }

    /// The piece that the editor's text is saved in. It is on screen, unless its counterexample is.
    pub fn program_piece(&self) -> Piece {
        let home = self.home(Aside::Counterexample);
        home.map_or_else(|| self.shown(), Piece::clone)
    }

    pub fn is_aside(&self) -> bool {
        !self.homes.is_empty()
    }

    /// The piece that was left for this kind of aside, while one is shown.
    pub fn home(&self, aside: Aside) -> Option<&Piece> {
        let home = self.homes.iter().find(|it| it.left_for == aside)?;
        Some(&home.piece)
    }

    /// Shows a counterexample to the program on screen. A mend of a lesson's program goes into a copy.
    pub fn open_counterexample(&mut self, scenario: &Scenario, is_of_lesson: bool) -> Result<()> {
        let mut next = self.version();
        if is_of_lesson && !self.is_aside() {
            next.step_aside(Aside::TryOut, self.fresh_visit());
            title_as_copy(&mut next);
        }
        next.step_aside(Aside::Counterexample, self.fresh_visit());
        next.shown.scenario = scenario.clone();
        self.take_step(next)
    }

    /// Shows another network or program within the lesson on screen.
    pub fn open_try_out(&mut self, scenario: &Scenario, is_own: bool) -> Result<()> {
        let workbench = self.build(scenario)?;
        let mut next = self.version();
        next.step_aside(Aside::TryOut, self.fresh_visit());
        next.shown.scenario = scenario.clone();
        if is_own {
            self.own(&mut next.shown);
        }
        self.record_step();
        self.show(workbench, next);
        Ok(())
    }

    /// Shows the piece that was left for this aside, if there is one.
    pub fn go_home(&mut self, aside: Aside) -> Result<()> {
        let mut next = self.version();
        if next.go_home(aside) {
            self.take_step(next)?;
        }
        Ok(())
    }

    /// Writes the try-out on screen into its lesson, and deletes the copy.
    pub fn keep_try_out(&mut self) -> Result<()> {
        let copy = self.origin.key().map(|key| self.autosave.id(key));
        let mut next = self.version();
        let mut tried = next.shown.scenario.clone();
        if !next.go_home(Aside::TryOut) {
            return Ok(());
        }
        if tried.title == copy_title(&next.shown.scenario) {
            tried.title.clone_from(&next.shown.scenario.title);
        }
        next.shown.scenario = tried;
        self.own(&mut next.shown);
        self.take_step(next)?;
        if let Some(copy) = copy {
            self.delete_saved(copy);
        }
        Ok(())
    }

    /// Makes any try-out the work itself, since its lesson has been left.
    pub fn settle_try_out(&mut self) {
        self.homes.retain(|it| it.left_for != Aside::TryOut);
        self.record_sources();
    }

    /// The visit that was left for this one, if this one is an aside.
    pub fn home_of(&self, visit: VisitId) -> Option<VisitId> {
        Some(self.visits.home(visit)?.0)
    }

    /// Shows the aside of this visit again, once its home is on screen. Tells whether it could.
    pub fn reopen_aside(&mut self, visit: VisitId) -> Result<bool> {
        let Some((_, aside)) = self.visits.home(visit) else {
            return Ok(false);
        };
        let (origin, scenario) = match self.visits.source(visit) {
            Some(VisitSource::Scratch(text)) => (Origin::Scratch, Scenario::from_json(&text)?),
            Some(VisitSource::Document(id)) => match self.autosave.load(id).transpose()? {
                Some((key, scenario)) => (Origin::Own(key), scenario),
                None => return Ok(false),
            },
            _ => return Ok(false),
        };
        // A mend of an older text would be written over the newer one.
        if aside == Aside::Counterexample
            && !runs_text_of(self.workbench.run().scenario(), &scenario)
        {
            return Ok(false);
        }
        let mut next = self.version();
        next.step_aside(aside, visit);
        next.shown.scenario = self.as_left(scenario, Some(visit));
        next.shown.origin = origin;
        self.take_step(next)?;
        Ok(true)
    }

    fn take_step(&mut self, next: Version) -> Result<()> {
        let workbench = self.build(&next.shown.scenario)?;
        self.record_step();
        self.show(workbench, next);
        Ok(())
    }
}

/// A counterexample to an answer has the exercise's fixed lines, even if the answer has changed them.
fn runs_text_of(home: &Scenario, counterexample: &Scenario) -> bool {
    let graded = home
        .task()
        .zip(home.text())
        .and_then(|(task, text)| task.framed(text));
    [home.text(), graded.as_deref()].contains(&counterexample.text())
}

/// Saved work lists a try-out beside its lesson, so the two need different titles.
pub(super) fn title_as_copy(version: &mut Version) {
    let Some(lesson) = version.homes.first().map(|home| &home.piece) else {
        return;
    };
    let copy = &mut version.shown.scenario;
    if lesson.origin.key().is_some() && copy.title == lesson.scenario.title {
        copy.title = copy_title(&lesson.scenario);
    }
}

fn copy_title(lesson: &Scenario) -> String {
    crate::app::title_of(lesson) + COPY
}
