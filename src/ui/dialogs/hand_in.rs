//! A student's answer, as a link or a file, and all their answers to a part of a course.

use yew::prelude::*;

use super::share::{clip_row, length_warning};
use crate::app::course::CourseCommand;
use crate::app::effect::CopyTarget;
use crate::app::text_field::TextField;
use crate::app::{App, Command};
use crate::link;
use crate::scenario::Scenario;
use crate::scenario::course::Item;
use crate::scenario::exercise::Exercise;
use crate::ui::course::{Listing, name_field};
use crate::ui::widgets::{Button, Problem, WordsField};

/// The dialog's content, for the app as it is.
pub fn hand_in(exercise: &Exercise, app: &App) -> Html {
    let length = app.share().text(CopyTarget::Link).len();
    let (class, standing) = match app.exercise_state().grade() {
        _ if app.exercise_state().is_solved() => ("verdict right", "This answer passes."),
        Some(_) => (
            "caution",
            "This answer does not pass yet. You may still hand it in.",
        ),
        None => (
            "caution",
            "This answer has not been checked. You may still hand it in.",
        ),
    };
    html! {
        <div class="stack roomy">
            <p {class}>{ standing }</p>
            // The questions were chosen by it.
            if exercise.task.first_seed(&exercise.student) > 0 {
                <p>{ "It is in the name of " }<bdi>{ &exercise.student }</bdi>{ "." }</p>
            } else {
                <div class="form">
                    <WordsField label="Your name" field={TextField::Student} value={exercise.student.clone()} />
                </div>
            }
            { clip_row(app.share(), CopyTarget::Link, "It holds your answer. Nothing is sent: give it to your lecturer yourself.") }
            if length > link::LONG {
                { length_warning(length, false) }
            }
            <Button label="Save it as a file" command={Command::SaveFile} />
        </div>
    }
}

pub fn hand_in_part(part: usize, app: &App) -> Html {
    let progress = app.progress();
    let items = progress
        .course()
        .parts
        .get(part)
        .map_or(&[][..], |it| &it.items);
    let answers: Vec<_> = items
        .iter()
        .filter(|it| it.is_exercise())
        .map(|it| (it, app.answer_to(it)))
        .collect();
    let standing = |item: &Item, answer: &Option<Scenario>| {
        let Some(Exercise { task, student, .. }) =
            answer.as_ref().and_then(|it| it.exercise.as_deref())
        else {
            return "Not begun".into();
        };
        match progress.is_done(&item.key()) {
            _ if task.first_seed(student) != task.first_seed(progress.student()) => {
                format!("Counts only in the name of {student}")
            }
            true => "Solved".into(),
            false => "Not solved yet".into(),
        }
    };
    html! {
        <div class="stack roomy">
            <h3 dir="auto">{ progress.course().part_name(part) }</h3>
            <ul class="rows" aria-label="Answers">
                for (item, answer) in &answers {
                    <li><bdi>{ Listing::of(item).title }</bdi><small>{ standing(item, answer) }</small></li>
                }
            </ul>
            <div class="form">{ name_field(progress) }</div>
            <p class="hint">{ "The file holds each answer as you last left it, solved or not." }</p>
            // The page's notices lie behind the dialog.
            <Problem text={app.notices().error().map(String::from)} />
            <Button
                label="Save my answers as a file"
                class="primary"
                disabled={answers.iter().all(|it| it.1.is_none())}
                command={CourseCommand::HandIn(part)}
            />
        </div>
    }
}
