//! Putting a lesson's steps on screen.

use crate::app::App;
use crate::app::document::{Change, Origin, Selection};
use crate::app::effect::Focus;
use crate::app::lesson::{Lesson, LessonCommand};
use crate::app::notices::Kind;
use crate::app::panel::{PanelCommand, PanelTab};
use crate::app::player::{Control, SeekTarget};
use crate::app::storage::{Aside, LessonMark, VisitId};
use crate::error::Result;
use crate::link;
use crate::network::Id;
use crate::scenario::Caption;
use crate::scenario::course::Item;

impl App {
    /// Opens a lesson of the course at the caption where it was left.
    pub(super) fn take_up_lesson(&mut self, item: &Item) -> Result<()> {
        let left_at = self.progress.step(&item.key());
        let step = left_at.unwrap_or(0);
        if let Item::Own(lesson) = item {
            self.open_scenario(lesson, Origin::Scratch, None)?;
            self.go_to_step(step)?;
        } else {
            self.open_lesson(&format!("{}.{}", item.key(), step + 1), None)?;
        }
        if left_at.is_none() {
            return Ok(());
        }
        let text = "You are back where you left this lesson.";
        let restart = LessonCommand::GoToStep(0);
        self.notices
            .offer(Kind::Fleeting, text, "Start again", restart);
        Ok(())
    }

    pub(super) fn open_lesson(&mut self, name: &str, visit: Option<VisitId>) -> Result<()> {
        let mut lesson = Lesson::built_in(name)?;
        let origin = origin_of(&lesson).unwrap_or(Origin::Scratch);
        self.open_scenario(lesson.part(), origin, visit)?;
        lesson.note_staged(self.workbench());
        self.lesson = Some(lesson);
        self.stage_step()
    }

    /// Follows the captions of the open work from where its visit had come to, unless it had left them.
    pub(super) fn resume_lesson(&mut self) {
        let earlier = self.lesson.take();
        let mark = self.document.lesson_mark();
        if mark == Some(LessonMark::NotFollowing) {
            return;
        }
        let Some(mut lesson) = Lesson::of(&self.document.work()) else {
            return;
        };
        if let Some(LessonMark::AtStep(step)) = mark {
            // The link of a built-in lesson names its step.
            if lesson.name().is_none() {
                lesson.turn_to(step);
            }
            earlier.inspect(|earlier| lesson.go_on_from(earlier));
        }
        if !self.document.is_aside() {
            lesson.note_if_staged(self.workbench());
        }
        self.lesson = Some(lesson);
    }

    fn follow_own_captions(&mut self) {
        self.lesson = Lesson::of(&self.document.work());
        if let Some(lesson) = self.lesson.as_mut().filter(|_| !self.document.is_aside()) {
            lesson.note_if_staged(self.document.workbench());
        }
    }

    /// What is on screen stays, as the work itself.
    pub(super) fn leave_lesson(&mut self) {
        self.lesson = None;
        if !self.is_presenting() {
            self.document.settle_try_out();
        }
    }

    /// An author's captions are presented from the first, and afterwards the lesson is as they wrote it.
    pub(super) fn present_lesson(&mut self, on: bool) -> Result<()> {
        if on {
            if self.lesson.is_none() && self.document.saved_id().is_some() {
                self.follow_own_captions();
                if let Some(lesson) = &mut self.lesson {
                    lesson.ends_with_presentation = true;
                }
                self.go_to_step(0)?;
            }
        } else if self.lesson().is_none_or(|it| it.ends_with_presentation) {
            self.lesson = None;
            if self.document.home(Aside::TryOut).is_some() {
                self.document.go_home(Aside::TryOut)?;
                self.follow(Change::Opened);
            }
        }
        Ok(())
    }

    /// Notes how far the lesson has come, however it got there: for a reload, and for the course.
    pub(in crate::app) fn record_lesson(&mut self) {
        let step = self.lesson().map(Lesson::step);
        let mark = step.map_or(LessonMark::NotFollowing, LessonMark::AtStep);
        let place = Some((self.document.work_visit(), mark));
        if std::mem::replace(&mut self.recorded_lesson, place) == place {
            return;
        }
        self.document.record_lesson_mark(mark);
        let Some(lesson) = &self.lesson else {
            return;
        };
        if let Some(Origin::Link(fragment)) = origin_of(lesson)
            && lesson.is_staged(self.document.workbench())
        {
            self.document.set_link(fragment);
        }
        let key = lesson.key();
        if self.progress.lesson_number(&key).is_some() {
            self.progress
                .note_step(&key, lesson.step(), lesson.step_count());
        }
    }

    pub(super) fn use_lesson(&mut self, command: LessonCommand) -> Result<()> {
        let workbench = self.document.workbench();
        let lesson = self.lesson.as_mut();
        match command {
            LessonCommand::Follow => self.follow_own_captions(),
            LessonCommand::Leave => self.leave_lesson(),
            LessonCommand::KeepTryOut => {
                self.document.keep_try_out()?;
                self.follow(Change::Edited);
                self.leave_lesson();
            }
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
                if lesson.is_some_and(|it| it.goes_on()) {
                    self.continue_lesson()?;
                } else {
                    self.control(Control::Seek(SeekTarget::NextWake));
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
        let Some(lesson) = &mut self.lesson else {
            return Ok(());
        };
        if let Some(step) = lesson.heading_for() {
            return self.go_to_step(step);
        }
        let Some(step) = lesson.next_step() else {
            lesson.reveal_last_answer();
            return Ok(());
        };
        let Caption { round, node, .. } = *lesson.caption_at(step);
        let between = lesson.caption().round..=round;
        if !lesson.shares_part_with(step) {
            // Another run comes with its own words, and plays from its start.
            self.go_to_step(step)?;
            self.control(Control::RESTART);
        } else if !lesson.is_staged(self.document.workbench())
            || !between.contains(&self.document.workbench().round())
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
    pub(in crate::app) fn follow_captions(&mut self, was_playing: bool) -> bool {
        let workbench = self.document.workbench();
        let Some(lesson) = &mut self.lesson else {
            return false;
        };
        let Some(step) = lesson.heading_for() else {
            // As Play reaches a question, the run stops at its round.
            return was_playing && lesson.follow_play(workbench) && self.stage_step().is_ok();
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
    pub(super) fn stage_step(&mut self) -> Result<()> {
        let Some(lesson) = &mut self.lesson else {
            return Ok(());
        };
        let caption = lesson.caption().clone();
        if !lesson.is_staged(self.document.workbench()) {
            // The learner's own edits stay behind, as saved work.
            let work = self.document.work();
            let origin = origin_of(lesson).unwrap_or(work.origin);
            let opened = self.document.open(lesson.part(), origin, Some(work.visit));
            opened.map_err(|error| error.at("Could not return to the lesson"))?;
            lesson.note_staged(self.document.workbench());
            self.follow(Change::Opened);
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

/// Nothing unless it is built in.
fn origin_of(lesson: &Lesson) -> Option<Origin> {
    Some(Origin::Link(link::encode(&lesson.link()?)))
}
