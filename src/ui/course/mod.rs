//! The Lessons screen: lessons and exercises, as one course. A lecturer's screens are beside it.

pub mod builder;
pub mod grades;

use yew::prelude::*;

use super::widgets::{Button, Card, Choice, Field, Labelled, Select};
use crate::app::course::{CourseCommand, Path, Progress};
use crate::app::navigation::Screen;
use crate::app::overlays::Dialog;
use crate::app::{Command, Open, title_of};
use crate::library::course::built_in;
use crate::library::{EXERCISES, lessons};
use crate::scenario::course::{Course, Item};
use crate::scenario::exercise::{Kind, Task};

/// So much of an own statement or first caption stands on its card.
const LONGEST_SUMMARY: usize = 110;

/// What a list says of an item.
#[derive(Default)]
pub struct Listing {
    /// Nothing for a lesson.
    kind: Option<Kind>,
    pub title: String,
    summary: String,
}

impl Listing {
    pub fn of(item: &Item) -> Self {
        let listing = |kind, title: &str, summary: &str| Self {
            kind,
            title: title.into(),
            summary: summary.into(),
        };
        let found = match item {
            Item::Lesson(name) => lessons()
                .iter()
                .find(|it| it.name == name)
                .map(|it| listing(None, it.title, it.summary)),
            Item::Exercise(name) => EXERCISES
                .iter()
                .find(|it| it.name == name)
                .map(|it| listing(Some(it.kind), it.title, it.summary)),
            Item::Own(own) => {
                let statement = own.exercise.as_ref().map(|it| &it.statement);
                let words = statement.or(own.captions.first().map(|it| &it.text));
                words.map(|it| listing(own.task().map(Task::kind), &title_of(own), &opening(it)))
            }
        };
        found.unwrap_or_default()
    }

    fn kicker(&self) -> String {
        self.kind
            .map_or("Lesson".into(), |it| format!("Exercise · {}", it.title()))
    }
}

fn opening(text: &str) -> String {
    let text = text.replace('`', "");
    let sentence = text.split_inclusive(". ").next().unwrap_or_default().trim();
    match sentence.char_indices().nth(LONGEST_SUMMARY) {
        Some((end, _)) => format!("{}…", &sentence[..end]),
        None => sentence.into(),
    }
}

/// The screen, with what this browser's student has done.
pub fn course(progress: &Progress) -> Html {
    let (course, path) = (progress.course(), progress.path());
    let items: Vec<&Item> = course.items().filter(|it| path.has(it)).collect();
    let is_done = |item: &Item| progress.is_done(&item.key());
    let done = items.iter().filter(|it| is_done(it)).count();
    let choice = |label: &'static str, to: Path| {
        html! { <Button {label} pressed={to == path} command={CourseCommand::ChoosePath(to)} /> }
    };
    let lead = match path {
        Path::Whole => {
            "Lessons are short guided runs. Exercises check your answer exactly, in this browser."
        }
        Path::Paper => {
            "The lessons that lead straight to the paper on sleeping nodes, and through it."
        }
    };
    html! {
        <main class="sheet course">
            <h2 dir="auto">{ if progress.is_built_in() { "Lessons" } else { course.name() } }</h2>
            <p class="lead">{ lead }</p>
            <div class="actions">
                { course_choice(progress) }
                if progress.is_built_in() {
                    { choice("The whole course", Path::Whole) }
                    { choice("Only the paper", Path::Paper) }
                }
                <span class="count">{ format!("{done} of {} done", items.len()) }</span>
                if let Some(&next) = items.iter().find(|it| !is_done(it)) {
                    <Button label={if done == 0 { "Begin" } else { "Go on" }} class="primary" command={Open::Item(next.clone())} />
                }
            </div>
            { for (0..course.parts.len()).map(|index| part(index, progress)) }
            { foot(progress) }
        </main>
    }
}

/// Nothing until a second course has been opened.
fn course_choice(progress: &Progress) -> Html {
    let choice = |course: &Course| {
        Choice::new(
            course.name().to_owned(),
            course.id == progress.course().id,
            CourseCommand::Take(course.clone()),
        )
    };
    html! {
        if !progress.other_courses().is_empty() {
            <Select label="Course" choices={Vec::from_iter(progress.other_courses().iter().chain([&built_in()]).map(choice))} />
        }
    }
}

fn part(index: usize, progress: &Progress) -> Html {
    let course = progress.course();
    let items: Vec<&Item> = course.parts[index]
        .items
        .iter()
        .filter(|it| progress.path().has(it))
        .collect();
    // The built-in course is mostly taken alone, so there it waits for an answer.
    let can_hand_in = |item: &&Item| {
        item.is_exercise() && (!progress.is_built_in() || progress.answer(&item.key()).is_some())
    };
    html! {
        if !items.is_empty() {
            <div class="heading">
                <h3 dir="auto">{ course.part_name(index) }</h3>
                if items.iter().any(can_hand_in) {
                    <Button
                        label="Hand in"
                        unseen={format!(" {}", course.part_name(index))}
                        command={Command::OpenDialog(Dialog::HandInPart(index))}
                    />
                }
            </div>
            <div class="cards">{ for items.iter().map(|it| card(it, progress)) }</div>
        }
    }
}

fn card(item: &Item, progress: &Progress) -> Html {
    let (key, listing) = (item.key(), Listing::of(item));
    let is_done = progress.is_done(&key);
    let mut kicker = listing.kicker();
    kicker.extend(progress.lesson_number(&key).map(|it| format!(" {it}")));
    kicker += match progress.step(&key) {
        _ if is_done => " · Done",
        Some(_) => " · Begun",
        None => "",
    };
    let class = classes!(
        item.is_exercise().then_some("homework"),
        is_done.then_some("done")
    );
    html! { <Card {class} {kicker} title={listing.title} summary={listing.summary} command={Open::Item(item.clone())} /> }
}

fn foot(progress: &Progress) -> Html {
    let copy = CourseCommand::Edit(Some(progress.course().clone()));
    html! {
        <div class="actions ruled">
            <span class="hint">{ "For lecturers:" }</span>
            <Button label="Make an exercise" class="link" command={Command::OpenDialog(Dialog::MakeExercise)} />
            <Button label="Make a course" class="link" command={CourseCommand::Edit(None)} />
            <Button label={if progress.is_built_in() { "Adapt this course" } else { "Edit this course" }} class="link" command={copy} />
            <Button label="Grade hand-ins" class="link" command={Command::Show(Screen::Grades)} />
            if !progress.is_built_in() {
                <Button label="Remove this course" class="link count" command={CourseCommand::Leave} />
            }
        </div>
    }
}

/// The student's name, which this browser remembers.
pub fn name_field(progress: &Progress) -> Html {
    html! {
        <Labelled label="Your name">
            // If a complaint about it went only when it was left, the button beneath would move during its press.
            <Field label="Your name" live=true value={progress.student().to_owned()} to_command={|it| Command::from(CourseCommand::Name(it))} />
        </Labelled>
    }
}

/// The button that leads on from the lesson or exercise with this key.
pub fn onward(key: &str, progress: &Progress, path: Path) -> Option<(&'static str, Command)> {
    let next = progress.after(key, path)?;
    let label = if next.is_exercise() {
        "Next exercise"
    } else {
        "Next lesson"
    };
    Some((label, Open::Item(next.clone()).into()))
}
