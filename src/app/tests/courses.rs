//! A lecturer makes exercises and a course, students take it, and the lecturer grades what they hand in.

use super::browser::{FakeStore, Tab};
use crate::app::course::{CourseCommand, Direction, Revision};
use crate::app::effect::CopyTarget;
use crate::app::exercise::{ExerciseCommand, FormCommand, Vetting};
use crate::app::grading::{Basis, GradingCommand};
use crate::app::navigation::Screen;
use crate::app::overlays::Dialog;
use crate::app::{Command, Open};
use crate::grading::files::File;
use crate::link::{self, Target};
use crate::scenario::course::{Course, Item};
use crate::scenario::exercise::Kind;

const FRAME: &str = "var x: 0..2\nlegitimate: x = 2\n";
const SOLUTION: &str = "rule Secret: x < 2 -> x := 2\n";

/// Presses the form's button for a Write exercise, and gives what the form then says against it.
fn make_exercise(tab: &mut Tab) -> Option<String> {
    tab.send(Command::OpenDialog(Dialog::MakeExercise));
    for command in [
        FormCommand::Choose(Kind::Write),
        FormCommand::Title("Rise".into()),
        FormCommand::Statement("Rise to 2.".into()),
        FormCommand::Create,
    ] {
        tab.send(ExerciseCommand::Form(command));
    }
    tab.finish_jobs();
    tab.app
        .exercise_draft()
        .vetting()
        .map(|vetting| match vetting {
            Vetting::Refused(error) => format!("refused: {error}"),
            Vetting::Suspect(warning, _) => format!("suspect: {warning}"),
            Vetting::UnderWay(..) => panic!("the check has not ended"),
        })
}

fn writing(text: &str) -> Tab {
    let mut tab = Tab::new();
    tab.send(Command::Show(Screen::Write));
    tab.retype(text);
    tab
}

/// A lecturer who has solved their own exercise, and then put it into a course with a built-in one.
fn lecturer() -> (Tab, Course) {
    let mut tab = writing(&format!("{FRAME}{SOLUTION}"));
    assert_eq!(make_exercise(&mut tab), None);
    tab.send(Command::Escape);
    tab.retype(&format!("{FRAME}{SOLUTION}"));
    tab.send(CourseCommand::New);
    let own = tab.app.builder().own_items()[0].clone();
    for revision in [
        Revision::Title("Distributed".into()),
        Revision::Add(0, Item::Lesson("ring".into())),
        Revision::Add(0, Item::Exercise("independent-set".into())),
        Revision::Add(0, own),
    ] {
        tab.send(CourseCommand::Revise(revision));
    }
    let course = tab.app.builder().course().unwrap().clone();
    (tab, course)
}

/// The file of a student who answers the course's own exercise with these rules.
fn hand_in(course: &Course, name: &str, rules: &str) -> File {
    let mut tab = Tab::open(
        &FakeStore::default(),
        &link::encode(&Target::Course(course.clone())),
    );
    assert_eq!(tab.app.screen(), Screen::Lessons);
    tab.send(Open::Item(course.parts[0].items[2].clone()));
    tab.retype(&format!("{FRAME}{rules}"));
    tab.send(Command::Show(Screen::Lessons));
    tab.send(CourseCommand::HandIn(0));
    assert!(tab.says("Type your name") && tab.downloads.is_empty());
    tab.send(CourseCommand::Name(name.into()));
    tab.send(CourseCommand::HandIn(0));
    let file = tab.downloads.pop().unwrap();
    File {
        path: file.name,
        bytes: Ok(file.text.into()),
    }
}

#[test]
fn the_form_shares_only_an_exercise_that_can_be_passed_and_warns_if_doing_nothing_passes() {
    let wrong = make_exercise(&mut writing(&format!("{FRAME}rule Short: x < 1 -> x := 1")));
    assert!(
        wrong
            .unwrap()
            .starts_with("refused: your own program must pass")
    );

    let ring = "assume ring\nvar x: 0..n - 1\nlegitimate: total(enabled) = 1
rule Count: root and x = pred.x -> x := (x + 1) mod n
rule Copy: not root and x != pred.x -> x := pred.x\n";
    let mut tab = writing(ring);
    assert!(
        make_exercise(&mut tab)
            .unwrap()
            .starts_with("suspect: An answer passes in which only the root")
    );
    tab.send(ExerciseCommand::Form(FormCommand::Create));
    assert!(tab.app.exercise().is_some());
    let with_purpose = format!("{ring}spec Turns: eventually enabled");
    assert_eq!(make_exercise(&mut writing(&with_purpose)), None);
}

#[test]
fn a_students_copy_of_a_course_has_none_of_the_lecturers_answers() {
    let (mut tab, course) = lecturer();
    tab.send(CourseCommand::SaveFile);
    tab.send(Command::OpenDialog(Dialog::Share));
    let Target::Course(linked) = link::decode(&tab.app.share().text(CopyTarget::Link)).unwrap()
    else {
        panic!("the link holds no course");
    };
    for text in [tab.downloads.pop().unwrap().text, linked.to_json()] {
        assert!(text.contains("Rise to 2.") && !text.contains("Secret"));
        assert_eq!(
            Course::from_json(&text).unwrap().to_json(),
            course.to_json()
        );
    }
}

#[test]
fn a_course_outlasts_a_reload_and_a_removal_can_be_undone() {
    let (mut tab, course) = lecturer();
    tab.send(CourseCommand::Revise(Revision::RemovePart(0)));
    tab.accept("Undo");
    tab.reload();
    assert_eq!(
        tab.app.builder().course().unwrap().to_json(),
        course.to_json()
    );
    tab.send(CourseCommand::Revise(Revision::AddPart));
    tab.send(CourseCommand::Revise(Revision::Move(0, 2, Direction::Down)));
    let parts = &tab.app.builder().course().unwrap().parts;
    assert_eq!([parts[0].items.len(), parts[1].items.len()], [2, 1]);
}

#[test]
fn progress_is_kept_apart_for_each_course() {
    let (_, course) = lecturer();
    let item = Item::Exercise("independent-set".into());
    let mut tab = Tab::new();
    tab.send(CourseCommand::Take(course.clone()));
    tab.send(Open::Item(item.clone()));
    tab.retype(&format!("{}\n# for the course", tab.text()));
    tab.send(CourseCommand::Take(crate::library::course::built_in()));
    assert_eq!(tab.app.progress().answer("independent-set"), None);
    tab.send(Open::Item(item.clone()));
    assert!(!tab.text().contains("# for the course"));
    tab.send(CourseCommand::Take(course));
    let mut later = tab.sibling();
    later.send(Open::Item(item));
    assert!(later.text().ends_with("# for the course"));
}

#[test]
fn hand_ins_fill_the_table_and_going_back_from_a_cell_returns_to_it() {
    let (mut tab, course) = lecturer();
    let files = vec![
        hand_in(&course, "Zoë", "rule Up: x < 2 -> x := x + 1"),
        hand_in(&course, "=Bob", "rule Up: x < 1 -> x := 1"),
    ];
    tab.send(GradingCommand::By(Basis::Course(course)));
    tab.send(GradingCommand::Add(files.clone()));
    assert_eq!(tab.app.grading().pending(), 2);
    tab.finish_jobs();
    tab.send(GradingCommand::Add(files));
    tab.send(GradingCommand::Download);
    let csv = tab.downloads.pop().unwrap().text;
    let beginnings = csv
        .lines()
        .map(|it| it.splitn(4, ',').take(3).collect::<Vec<_>>().join(","));
    assert_eq!(
        Vec::from_iter(beginnings),
        [
            "\u{feff}student,Rise,passed",
            "\"'=Bob\",fail,0",
            "Zoë,pass,1"
        ]
    );

    let saved = tab.session.shared.titles();
    tab.send(GradingCommand::Open(1));
    assert!(tab.app.is_inspecting() && tab.text().contains("x < 1"));
    tab.go(-1);
    assert_eq!(tab.app.screen(), Screen::Grades);
    assert_eq!(tab.app.grading().table().unwrap().grades.len(), 2);
    assert_eq!(tab.session.shared.titles(), saved);
}

#[test]
fn a_course_among_the_hand_ins_is_not_graded_by() {
    let (mut tab, course) = lecturer();
    let file = File {
        path: "course.json".into(),
        bytes: Ok(course.to_json().into()),
    };
    let built_in = Basis::Course(crate::library::course::built_in());
    tab.send(GradingCommand::By(built_in.clone()));
    tab.send(GradingCommand::Add(vec![
        file.clone(),
        hand_in(&course, "Ada", SOLUTION),
    ]));
    assert_eq!(tab.app.grading().basis(), Some(&built_in));
    tab.send(GradingCommand::Add(vec![file]));
    tab.finish_jobs();
    assert_eq!(tab.app.grading().table().unwrap().grades.len(), 1);
}
