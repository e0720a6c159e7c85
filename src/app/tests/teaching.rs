//! The welcome, lessons, and what a tap on a node tells.

use super::browser::{FakeStore, Tab};
use crate::app::editing::{CaptionEdit, Edit, FaultCommand, FaultKind};
use crate::app::effect::CopyTarget;
use crate::app::lesson::LessonCommand;
use crate::app::mentions::mentions;
use crate::app::navigation::Screen;
use crate::app::overlays::Dialog;
use crate::app::player::Control;
use crate::app::share::ShareCommand;
use crate::app::text_field::TextField;
use crate::app::welcome::{WelcomeCommand, WelcomeStep};
use crate::app::{Appearance, Command, Open};
use crate::library::lessons;
use crate::link::{self, Target};
use crate::scenario::Scenario;
use crate::scenario::course::Item;

/// The round on screen in each frame of 16 ms, until all is still.
fn watch(tab: &mut Tab) -> Vec<u64> {
    let mut rounds = Vec::new();
    while tab.app.is_busy() {
        tab.frame();
        rounds.push(tab.round());
    }
    rounds
}

fn step(tab: &Tab) -> usize {
    tab.app.lesson().unwrap().step()
}

fn at(fragment: &str) -> Tab {
    Tab::open(&FakeStore::default(), fragment)
}

#[test]
fn continue_lingers_on_each_change_of_a_livelock() {
    let mut tab = at("#lesson=primes.3");
    tab.send(LessonCommand::Answer(2));
    assert_eq!(step(&tab), 2);
    let frames = watch(&mut tab);
    assert!(frames.is_sorted());
    let shown = |round| frames.iter().filter(|&&it| it == round).count();
    for change in [6, 11, 16, 21, 26] {
        assert!(shown(change) >= 30 && (1..10).contains(&shown(change + 1)));
    }
    assert_eq!((step(&tab), tab.round()), (3, 31));
}

#[test]
fn every_caption_of_every_lesson_is_reached_in_a_few_seconds() {
    for listing in lessons() {
        let mut tab = Tab::new();
        tab.send(Open::Item(Item::Lesson(listing.name.into())));
        while let Some(next) = tab.app.lesson().unwrap().next_step() {
            tab.send(LessonCommand::Continue);
            assert!(watch(&mut tab).len() * 16 < 7_000);
            let lesson = tab.app.lesson().unwrap();
            assert_eq!((lesson.step(), tab.round()), (next, lesson.caption().round));
        }
    }
}

#[test]
fn a_second_press_skips_and_a_pause_stays_at_the_old_caption() {
    let mut tab = at("#lesson=sleeping.9");
    tab.send(LessonCommand::Continue);
    while tab.round() < 80 {
        tab.frame();
    }
    tab.send(Control::TogglePlay);
    let paused_at = tab.round();
    assert!(step(&tab) == 8 && !tab.app.is_busy());
    tab.send(LessonCommand::Continue);
    assert_eq!(tab.round(), paused_at + 1);
    tab.send(LessonCommand::Continue);
    assert_eq!((step(&tab), tab.round()), (9, 105));
}

#[test]
fn a_waking_node_reads_the_old_values_before_it_shows_the_new_unless_motion_is_reduced() {
    for reduced_motion in [false, true] {
        let mut tab = at("#lesson=primes");
        tab.send(Command::SetAppearance(Appearance {
            dark: false,
            reduced_motion,
        }));
        tab.send(LessonCommand::Continue);
        let mut shown = Vec::new();
        while tab.app.is_busy() {
            tab.frame();
            let picture = tab
                .app
                .stage()
                .picture(tab.app.workbench(), tab.app.theme());
            if tab.round() == 1 {
                shown.extend(
                    picture
                        .unwritten
                        .unwrap_or(picture.run)
                        .variable(1, "color"),
                );
            }
        }
        shown.dedup();
        assert_eq!(shown, if reduced_motion { vec![1] } else { vec![0, 1] });
    }
}

#[test]
fn the_chart_of_a_lesson_tells_nothing_of_what_is_to_come() {
    let mut spans = Vec::new();
    // The three start alike, and take 5, 50 and 500 rounds.
    for fragment in ["#lesson=price", "#lesson=price.3", "#lesson=price.6"] {
        let tab = at(fragment);
        let workbench = tab.app.workbench();
        let chart = tab.app.timeline().chart(workbench, tab.app.theme());
        assert!(chart.unwrap().options.hides_future);
        spans.push(tab.app.timeline().rounds(workbench).unwrap());
    }
    assert_eq!(spans, [(0, 20); 3]);
    let markers = |tab: Tab| tab.app.timeline().markers(tab.app.workbench()).len();
    assert_eq!(markers(at("#lesson=sleeping.7")), 0);
    assert_eq!(markers(at("#lesson=sleeping.8")), 1);
}

#[test]
fn a_tapped_node_never_tells_of_a_state_that_a_fault_has_replaced() {
    let answer = |fragment, id| {
        let mut tab = at(fragment);
        tab.send(Command::Reveal(vec![id]));
        tab.app.panel().answer(tab.app.workbench()).unwrap()
    };
    assert_eq!(
        answer("#lesson=mis.10", 7),
        "Node 7 did not choose its state: the fault of round 40 set it, and it has not woken \
         since. It wakes in round 42."
    );
    assert!(answer("#lesson=mis.10", 1).ends_with("That was before the fault of round 40."));
    assert!(answer("#lesson=mis.10", 3).ends_with("stayed in, and sleeps SP = 88 rounds."));
    assert!(answer("#lesson=mis", 3).starts_with("Node 3 has not woken yet."));
}

fn shared_scenario(tab: &Tab) -> Scenario {
    match link::decode(&tab.app.share().text(CopyTarget::Link)).unwrap() {
        Target::Run(scenario) => scenario,
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_authors_lesson_is_shared_from_its_first_caption_with_no_answer_that_they_did_not_give() {
    let mut tab = Tab::new();
    tab.send(Edit::Caption(CaptionEdit::Add));
    tab.type_in(TextField::Choices(0), "yes | no");
    tab.send(Control::GoTo(8));
    tab.send(Command::OpenDialog(Dialog::Share));
    let shared = shared_scenario(&tab);
    assert_eq!((shared.round, shared.first_open_question()), (1, Some(0)));
    assert_eq!(Scenario::from_json(&shared.to_json()).unwrap(), shared);
    tab.send(ShareCommand::OpenHere(true));
    assert_eq!(shared_scenario(&tab).round, 8);

    tab.send(Edit::Caption(CaptionEdit::SetAnswer {
        index: 0,
        answer: 1,
    }));
    for (choices, answer) in [("maybe | yes | no", Some(2)), ("maybe | yes", None)] {
        tab.type_in(TextField::Choices(0), choices);
        tab.send(Command::FinishTyping);
        let question = tab.scenario().captions[0].question.clone();
        assert_eq!(question.unwrap().answer, answer);
    }
}

#[test]
fn a_newcomer_is_led_from_a_repair_through_a_fault_to_the_first_lesson() {
    let mut tab = Tab::new();
    assert_eq!(tab.app.welcome(), Some(WelcomeStep::Arrived));
    tab.send(WelcomeCommand::Watch);
    watch(&mut tab);
    assert_eq!(tab.app.welcome(), Some(WelcomeStep::Converged));
    tab.send(WelcomeCommand::Break);
    assert_eq!(tab.app.welcome(), Some(WelcomeStep::Broken));
    watch(&mut tab);
    assert_eq!(tab.app.welcome(), Some(WelcomeStep::Recovered));
    tab.send(WelcomeCommand::TakeLesson);
    assert_eq!(tab.fragment(), "#lesson=ring");
    assert_eq!(tab.sibling().app.welcome(), None);
}

#[test]
fn nobody_is_welcomed_who_opens_a_link_has_work_or_has_said_no() {
    assert_eq!(at("#example=coloring").app.welcome(), None);
    let mut author = Tab::new();
    author.entitle("Mine");
    let mut expert = Tab::new();
    expert.send(WelcomeCommand::Dismiss);
    for tab in [author, expert] {
        assert_eq!(tab.app.welcome().or(tab.sibling().app.welcome()), None);
    }
}

#[test]
fn returning_to_a_lesson_keeps_the_learners_edits_as_saved_work() {
    let mut tab = Tab::new();
    tab.send(Open::Item(Item::Lesson("sleeping".into())));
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
    tab.send(Open::Item(Item::Lesson("sleeping".into())));
    while tab.app.lesson().unwrap().caption().question.is_none() {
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
        tab.send(LessonCommand::Continue);
        let verdict = tab.app.lesson().unwrap().verdict().unwrap();
        assert_eq!(verdict.is_right, Some(Some(choice) == question.answer));
    }
}

#[test]
fn the_last_task_on_writing_leads_to_the_mended_program() {
    let mut tab = at("#lesson=writing.11");
    let task = tab.app.lesson().unwrap().caption().task.clone();
    let link = mentions(&task).into_iter().find_map(|document| document.1);
    tab.send(link.unwrap());
    assert_eq!(tab.app.screen(), Screen::Write);
    let scenario = tab.app.workbench().scenario();
    assert!(scenario.text().unwrap().contains("v.channel > channel"));
}
