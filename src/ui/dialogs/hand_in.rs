//! A student's answer, as a link or a file.

use yew::prelude::*;

use super::share::{clip_row, length_warning};
use crate::app::effect::CopyTarget;
use crate::app::text_field::TextField;
use crate::app::{App, Command};
use crate::link;
use crate::scenario::exercise::Exercise;
use crate::ui::widgets::{Button, WordsField};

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
            <div class="form">
                <WordsField label="Your name" field={TextField::Student} value={exercise.student.clone()} />
            </div>
            { clip_row(app.share(), CopyTarget::Link, "It holds your answer. Nothing is sent: give it to your lecturer yourself.") }
            if length > link::LONG {
                { length_warning(length, false) }
            }
            <Button label="Save it as a file" command={Command::SaveFile} />
        </div>
    }
}
