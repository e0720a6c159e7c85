//! The Lessons screen: lessons and exercises, as one course.

use yew::prelude::*;

use super::widgets::{Button, Card};
use crate::app::course::Progress;
use crate::app::overlays::Dialog;
use crate::app::{Command, Open};
use crate::library::course::{Item, PARTS, Path};
use crate::library::lessons;

/// The screen, with what this browser's student has done.
pub fn course(progress: &Progress) -> Html {
    let path = progress.path();
    let items = path.items();
    let is_done = |item: &Item| progress.is_done(item.name());
    let done = items.iter().filter(|it| is_done(it)).count();
    let choice = |label: &'static str, to: Path| {
        html! { <Button {label} pressed={to == path} command={Command::ChoosePath(to)} /> }
    };
    let lead = match path {
        Path::Whole => {
            "Lessons are short guided runs. Exercises check your answer exactly, in this browser."
        }
        Path::Paper => {
            "The lessons that lead straight to the paper on sleeping nodes, and through it."
        }
    };
    let parts = PARTS.iter().map(|part| (part.title, part.items(path)));
    html! {
        <main class="sheet course">
            <h2>{ "Lessons" }</h2>
            <p class="lead">{ lead }</p>
            <div class="actions">
                { choice("The whole course", Path::Whole) }
                { choice("Only the paper", Path::Paper) }
                <span class="count">{ format!("{done} of {} done", items.len()) }</span>
                if let Some(&next) = items.iter().find(|it| !is_done(it)) {
                    <Button label={if done == 0 { "Begin" } else { "Go on" }} class="primary" command={Open::from(next)} />
                }
            </div>
            for (title, items) in parts.filter(|(_, items)| !items.is_empty()) {
                <h3>{ title }</h3>
                <div class="cards">
                    for item in items {
                        { card(item, progress) }
                    }
                </div>
            }
            <p class="hint">
                { "Any run becomes a lesson with captions, in its Captions tab. Or " }
                <Button label="make an exercise of it" class="link" command={Command::OpenDialog(Dialog::MakeExercise)} />
                { "." }
            </p>
        </main>
    }
}

fn card(item: Item, progress: &Progress) -> Html {
    let is_done = progress.is_done(item.name());
    let (class, kicker, title, summary) = match item {
        Item::Lesson(lesson) => {
            let number = lessons().iter().take_while(|it| *it != lesson).count() + 1;
            ("", format!("Lesson {number}"), lesson.title, lesson.summary)
        }
        Item::Exercise(exercise) => {
            let kicker = format!("Exercise · {}", exercise.kind.title());
            ("homework", kicker, exercise.title, exercise.summary)
        }
    };
    let kicker = match progress.step(item.name()) {
        _ if is_done => kicker + " · Done",
        Some(_) => kicker + " · Begun",
        None => kicker,
    };
    let class = classes!(class, is_done.then_some("done"));
    html! { <Card {class} {kicker} {title} {summary} command={Open::from(item)} /> }
}

/// The button that leads on from the lesson or exercise of this name.
pub fn onward(name: &str, path: Path) -> Option<(&'static str, Command)> {
    let next = path.after(name)?;
    let label = match next {
        Item::Lesson(_) => "Next lesson",
        Item::Exercise(_) => "Next exercise",
    };
    Some((label, Open::from(next).into()))
}
