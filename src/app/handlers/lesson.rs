//! Putting a lesson's steps on screen.

use crate::app::App;
use crate::app::document::{Change, Origin, Selection};
use crate::app::effect::Focus;
use crate::app::lesson::{Lesson, LessonCommand};
use crate::app::panel::{PanelCommand, PanelTab};
use crate::app::player::{Control, SeekTarget};
use crate::app::storage::VisitId;
use crate::error::Result;
use crate::link;
use crate::network::Id;
use crate::scenario::Caption;

impl App {
    pub(super) fn open_lesson(&mut self, name: &str, visit: Option<VisitId>) -> Result<()> {
        let mut lesson = Lesson::built_in(name)?;
        self.open_scenario(lesson.part(), origin_of(&lesson), visit)?;
        lesson.note_staged(self.workbench());
        self.lesson = Some(lesson);
        self.stage_step()
    }

    pub(super) fn use_lesson(&mut self, command: LessonCommand) -> Result<()> {
        let workbench = self.document.workbench();
        let lesson = self.lesson.as_mut();
        match command {
            LessonCommand::Follow => self.lesson = Lesson::of(workbench),
            LessonCommand::Leave => self.lesson = None,
            LessonCommand::GoToStep(step) => self.go_to_step(step)?,
            LessonCommand::Continue => self.continue_lesson()?,
            LessonCommand::Answer(choice) => {
                if let Some(lesson) = lesson {
                    lesson.choose(choice);
                    // A question that opens a run may be answered while that still plays.
                    if lesson.heading_for().is_some() {
                        self.continue_lesson()?;
                    }
                    self.continue_lesson()?;
                    self.focus(Focus::Lesson);
                }
            }
            LessonCommand::ClickForward => {
                match lesson.and_then(|it| it.heading_for().or(it.next_step())) {
                    Some(_) => self.continue_lesson()?,
                    None => self.control(Control::Seek(SeekTarget::NextWake)),
                }
            }
            LessonCommand::ClickBack => match lesson.and_then(|it| it.previous_step(workbench)) {
                Some(step) => self.go_to_step(step)?,
                None => self.control(Control::Seek(SeekTarget::PreviousWake)),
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

    fn continue_lesson(&mut self) -> Result<()> {
        let Some(lesson) = &self.lesson else {
            return Ok(());
        };
        if let Some(step) = lesson.heading_for() {
            return self.go_to_step(step);
        }
        let Some(step) = lesson.next_step() else {
            return Ok(());
        };
        let Caption { round, node, .. } = *lesson.caption_at(step);
        let between = lesson.caption().round..=round;
        if !lesson.shares_part_with(step) {
            // Another run comes with its own words, and plays from its start.
            self.go_to_step(step)?;
            self.control(Control::RESTART);
        } else if !lesson.is_staged(self.workbench())
            || !between.contains(&self.workbench().round())
        {
            self.stage_step()?;
        }
        self.catch_up();
        if self.workbench().round() >= round {
            return self.go_to_step(step);
        }
        self.point_out(node);
        self.tour_to(round);
        if let Some(lesson) = &mut self.lesson {
            lesson.head_for(Some(step));
        }
        Ok(())
    }

    /// Brings up the caption that the run has come to. Tells whether that moved the run.
    pub(in crate::app) fn follow_captions(&mut self) -> bool {
        let workbench = self.document.workbench();
        let Some(lesson) = &mut self.lesson else {
            return false;
        };
        let Some(step) = lesson.heading_for() else {
            // As Play reaches a question, the run stops at its round.
            return lesson.follow_play(workbench) && self.stage_step().is_ok();
        };
        let round = lesson.caption_at(step).round;
        let player = workbench.player();
        if player.tour_end().or(player.destination()) == Some(round) {
            return false;
        }
        lesson.head_for(None);
        let has_arrived = lesson.is_staged(workbench) && workbench.round() == round;
        has_arrived && self.go_to_step(step).is_ok()
    }

    /// Shows the part, the round and the node that the present caption is about.
    fn stage_step(&mut self) -> Result<()> {
        let Some(lesson) = &mut self.lesson else {
            return Ok(());
        };
        let caption = lesson.caption().clone();
        let origin = origin_of(lesson);
        if let Some(name) = lesson.name().filter(|_| lesson.next_step().is_none()) {
            self.progress.note_done(name);
        }
        if !lesson.is_staged(self.document.workbench()) {
            // The learner's own edits stay behind, as saved work.
            let opened = self
                .document
                .open(lesson.part(), origin, Some(self.document.visit()));
            opened.map_err(|error| error.at("Could not return to the lesson"))?;
            lesson.note_staged(self.document.workbench());
            self.follow(Change::Opened);
        } else if let Origin::Link(fragment) = origin {
            self.document.set_link(fragment);
        }
        // Not as a run control, which would cut the last wake-up's motion short.
        self.document
            .workbench_mut()
            .control(Control::GoTo(caption.round));
        self.stage.put_down_pen();
        self.point_out(caption.node);
        Ok(())
    }

    fn point_out(&mut self, node: Option<Id>) {
        let selection = Selection::Nodes(node.into_iter().collect());
        self.document.workbench_mut().select(selection);
        self.panel.apply(PanelCommand::DropQuestion);
        if node.is_some() {
            self.panel.show(PanelTab::Node);
        }
    }
}

fn origin_of(lesson: &Lesson) -> Origin {
    match lesson.link() {
        Some(target) => Origin::Link(link::encode(&target)),
        None => Origin::Scratch,
    }
}
