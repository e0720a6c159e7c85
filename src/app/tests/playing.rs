//! Playback and lessons.

use super::browser::Tab;
use crate::app::editing::{FaultCommand, FaultKind};
use crate::app::lesson::LessonCommand;
use crate::app::navigation::Screen;
use crate::app::player::{Control, Landmark, Pace};
use crate::app::{Command, Open};

#[test]
fn a_page_that_has_opened_is_idle() {
    let tab = Tab::new();
    assert!(!tab.app.is_busy());
    assert!(
        tab.app
            .timeline()
            .chart(tab.app.workbench(), tab.app.theme())
            .is_some()
    );
}

#[test]
fn at_true_pace_a_round_takes_a_quarter_of_a_second() {
    let mut tab = Tab::new();
    tab.send(Control::SetPace(Pace {
        true_pace: true,
        ..Pace::default()
    }));
    tab.send(Control::TogglePlay);
    // Five seconds.
    for _ in 0..313 {
        tab.frame();
    }
    assert_eq!(tab.round(), 1 + 20);
}

#[test]
fn play_goes_on_through_a_fault_and_stops_out_of_sight() {
    let mut tab = Tab::new();
    tab.send(Control::TogglePlay);
    tab.send(FaultCommand::Strike(FaultKind::Everything));
    assert!(tab.app.workbench().player().is_playing());
    tab.send(Command::Show(Screen::Lessons));
    assert!(!tab.app.is_busy());
}

#[test]
fn a_seek_with_no_end_says_so() {
    let mut tab = Tab::new();
    tab.send(Control::Seek(Landmark::Legitimate));
    tab.send(Control::Seek(Landmark::NextChange));
    assert!(tab.says("No variable will ever change"));
}

#[test]
fn returning_to_a_lesson_keeps_the_learners_edits_as_saved_work() {
    let mut tab = Tab::new();
    tab.send(Open::Lesson("sleeping"));
    tab.send(LessonCommand::GoToStep(4));
    let scripted = tab.scenario();
    tab.send(FaultCommand::Strike(FaultKind::Everything));
    assert_eq!(tab.fragment(), "");
    tab.send(LessonCommand::GoToStep(4));
    assert_eq!(
        (tab.scenario(), tab.fragment()),
        (scripted, "#lesson=sleeping.5")
    );
    assert_eq!(tab.session.shared.titles().len(), 1);
}

#[test]
fn an_answer_is_judged_on_the_next_caption() {
    let mut tab = Tab::new();
    tab.send(Open::Lesson("sleeping"));
    while !tab.app.awaits_answer() {
        tab.send(LessonCommand::ClickForward);
    }
    let step = tab.app.lesson().unwrap().step();
    let question = tab
        .app
        .lesson()
        .unwrap()
        .caption()
        .question
        .clone()
        .unwrap();
    for choice in 0..question.choices.len() {
        tab.send(LessonCommand::GoToStep(step));
        tab.send(LessonCommand::Answer(choice));
        let verdict = tab.app.lesson().unwrap().verdict().unwrap();
        assert_eq!(verdict.is_right, choice == question.answer);
    }
}
