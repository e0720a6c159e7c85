//! Putting a lesson's steps on screen.

use super::App;
use super::effect::Focus;
use super::lesson::{Lesson, LessonCommand};
use super::panel::PanelTab;
use super::player::{Control, Landmark};
use super::saving::VisitId;
use super::work::{Change, Origin, Selection};
use crate::error::Result;
use crate::link;

impl App {
    pub(super) fn open_lesson(&mut self, name: &str, visit: Option<VisitId>) -> Result<()> {
        let mut lesson = Lesson::built_in(name)?;
        self.open_scenario(lesson.part(), origin_of(&lesson), visit)?;
        lesson.note_staged(self.workbench());
        self.lesson = Some(lesson);
        self.stage_step()
    }

    pub(super) fn teach(&mut self, command: LessonCommand) -> Result<()> {
        let workbench = self.work.workbench();
        let lesson = self.lesson.as_mut();
        match command {
            LessonCommand::Follow => self.lesson = Lesson::of(workbench),
            LessonCommand::Leave => self.lesson = None,
            LessonCommand::GoToStep(step) => self.go_to_step(step)?,
            LessonCommand::Answer(choice) => {
                if let Some(lesson) = lesson {
                    lesson.choose(choice);
                    let next = lesson.step() + 1;
                    self.go_to_step(next)?;
                    self.focus(Focus::Lesson);
                }
            }
            LessonCommand::ClickForward => match lesson.and_then(|it| it.next_step()) {
                Some(step) => self.go_to_step(step)?,
                None => self.control(Control::Seek(Landmark::NextWake)),
            },
            LessonCommand::ClickBack => match lesson.and_then(|it| it.previous_step(workbench)) {
                Some(step) => self.go_to_step(step)?,
                None => self.control(Control::Seek(Landmark::PreviousWake)),
            },
        }
        Ok(())
    }

    fn go_to_step(&mut self, step: usize) -> Result<()> {
        if let Some(lesson) = &mut self.lesson {
            lesson.turn_to(step);
        }
        self.stage_step()
    }

    /// As Play reaches a question, the run stops at its round. Tells whether it did.
    pub(super) fn follow_captions(&mut self) -> bool {
        let workbench = self.work.workbench();
        let asks = self
            .lesson
            .as_mut()
            .is_some_and(|it| it.follow_play(workbench));
        asks && self.stage_step().is_ok()
    }

    /// Shows the part, the round and the node that the present caption is about.
    fn stage_step(&mut self) -> Result<()> {
        let Some(lesson) = &mut self.lesson else {
            return Ok(());
        };
        let caption = lesson.caption().clone();
        let origin = origin_of(lesson);
        if !lesson.is_staged(self.work.workbench()) {
            // The learner's own edits stay behind, as saved work.
            let opened = self
                .work
                .open(lesson.part(), origin, Some(self.work.visit()));
            opened.map_err(|error| error.at("Could not return to the lesson"))?;
            lesson.note_staged(self.work.workbench());
            self.follow(Change::Opened);
        } else if let Origin::Link(fragment) = origin {
            self.work.set_link(fragment);
        }
        self.control(Control::GoTo(caption.round));
        let selection = Selection::Nodes(caption.node.into_iter().collect());
        self.work.workbench_mut().select(selection);
        if caption.node.is_some() {
            self.panel.show(PanelTab::Node);
        }
        Ok(())
    }
}

fn origin_of(lesson: &Lesson) -> Origin {
    match lesson.link() {
        Some(target) => Origin::Link(link::encode(&target)),
        None => Origin::Scratch,
    }
}
