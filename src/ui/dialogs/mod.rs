//! The dialogs.

mod examples;
mod export;
mod hand_in;
mod help;
mod import;
mod make_exercise;
mod saved_work;
pub mod share;

use yew::prelude::*;

use super::widgets::Modal;
use crate::app::App;
use crate::app::overlays::Dialog;
use examples::{Algorithms, Examples};
use help::Help;

/// One dialog, for the app as it is.
pub fn dialog(dialog: Dialog, app: &App) -> Html {
    let (title, class, content) = match dialog {
        Dialog::Examples => (
            "Examples",
            "wide",
            html! { <Examples theme={app.theme()} /> },
        ),
        Dialog::Algorithms => {
            let current = app.workbench().run().scenario().algorithm.clone();
            (
                "Algorithms",
                "wide",
                html! { <Algorithms {current} theme={app.theme()} /> },
            )
        }
        Dialog::SavedWork => ("Saved work", "", saved_work::saved_work(app)),
        Dialog::Share => ("Share", "share", share::share(app)),
        Dialog::HandIn => {
            let content = app.exercise().map(|it| hand_in::hand_in(it, app));
            ("Hand in", "", content.unwrap_or_default())
        }
        Dialog::HandInPart(part) => ("Hand in", "", hand_in::hand_in_part(part, app)),
        Dialog::MakeExercise => {
            let content = app
                .exercise_draft()
                .form()
                .map(|it| make_exercise::make_exercise(it, app));
            ("Make an exercise", "making", content.unwrap_or_default())
        }
        Dialog::Export => ("Export", "export", export::export(app)),
        Dialog::Import => ("How should this be read?", "import", import::preview(app)),
        Dialog::Help => ("Help and shortcuts", "wide", html! { <Help /> }),
    };
    html! { <><Modal key={title} {title} {class}>{ content }</Modal></> }
}
