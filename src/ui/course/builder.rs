//! A lecturer's form for a course of their own.

use yew::prelude::*;

use super::Listing;
use crate::app::course::{CourseCommand, Direction, Revision};
use crate::app::grading::{Basis, GradingCommand};
use crate::app::overlays::Dialog;
use crate::app::{App, Command, Reach};
use crate::library::course::built_in;
use crate::scenario::course::{Course, Item};
use crate::ui::widgets::{Button, Choice, Field, Glyph, IconButton, Select};

fn revise(revision: Revision) -> Command {
    CourseCommand::Revise(revision).into()
}

/// The screen, for the app as it is.
pub fn builder(app: &App) -> Html {
    let builder = app.builder();
    let course = builder.course();
    let choice = |draft: &Course| {
        let is_chosen = course.is_some_and(|it| it.id == draft.id);
        Choice::new(
            draft.name().to_owned(),
            is_chosen,
            CourseCommand::Edit(Some(draft.clone())),
        )
    };
    html! {
        <main class="sheet builder">
            <div class="heading">
                <h2>{ "Your course" }</h2>
                <div class="actions">
                    if builder.drafts().len() > 1 {
                        <Select label="Course" choices={Vec::from_iter(builder.drafts().iter().map(choice))} />
                    }
                    <Button label="New course" command={CourseCommand::New} />
                    if course.is_some() {
                        <IconButton label="Delete this course" icon={Glyph::Trash} command={CourseCommand::Delete} />
                    }
                </div>
            </div>
            <p class="lead">{ "Put lessons and exercises into parts. Students hand in each part as one file." }</p>
            if let Some(course) = course {
                <Field label="Title of the course" placeholder="Title of the course" value={course.title.clone()} to_command={|it| revise(Revision::Title(it))} />
                { for (0..course.parts.len()).map(|index| part(course, index, builder.own_items())) }
                <div class="actions">
                    <Button label="Add a part" icon={Glyph::Plus} command={revise(Revision::AddPart)} />
                    <p class="hint">{ "Any exercise that you make, and any saved run with captions, can be added. Your own answers never go along." }</p>
                </div>
                { uses(course, app) }
            }
        </main>
    }
}

fn part(course: &Course, index: usize, own: &[Item]) -> Html {
    let (part, label) = (&course.parts[index], format!("Title of part {}", index + 1));
    let is_last = index + 1 == course.parts.len();
    let row = |(place, item): (usize, &Item)| {
        let listing = Listing::of(item);
        let at_ends = [
            index == 0 && place == 0,
            is_last && place + 1 == part.items.len(),
        ];
        let controls = order(
            &listing.title,
            at_ends,
            |it| Revision::Move(index, place, it),
            Revision::Remove(index, place),
        );
        html! { <li key={item.key()}><bdi>{ &listing.title }</bdi><small>{ listing.kicker() }</small>{ controls }</li> }
    };
    html! {
        <section class="part" aria-label={format!("Part {}", index + 1)}>
            <div class="heading">
                <Field placeholder={label.clone()} {label} value={part.title.clone()} to_command={move |it| revise(Revision::PartTitle(index, it))} />
                { order(&format!("part {}", index + 1), [index == 0, is_last], |it| Revision::MovePart(index, it), Revision::RemovePart(index)) }
            </div>
            <ol class="rows">{ for part.items.iter().enumerate().map(row) }</ol>
            <Select label={format!("Add to part {}", index + 1)} choices={additions(course, index, own)} />
        </section>
    }
}

/// The buttons that move something, and the one that removes it.
fn order(
    name: &str,
    [is_first, is_last]: [bool; 2],
    moved: impl Fn(Direction) -> Revision,
    removed: Revision,
) -> Html {
    html! {
        <span class="order">
            <IconButton label={format!("Move {name} up")} icon={Glyph::Up} disabled={is_first} command={revise(moved(Direction::Up))} />
            <IconButton label={format!("Move {name} down")} icon={Glyph::Down} disabled={is_last} command={revise(moved(Direction::Down))} />
            <IconButton label={format!("Remove {name}")} icon={Glyph::Close} command={revise(removed)} />
        </span>
    }
}

/// All that the course does not have yet.
fn additions(course: &Course, part: usize, own: &[Item]) -> Vec<Choice> {
    let built_in = built_in();
    let (exercises, lessons): (Vec<&Item>, Vec<&Item>) =
        built_in.items().partition(|it| it.is_exercise());
    let mut choices = vec![Choice::new(
        "Add a lesson or an exercise…",
        true,
        Command::ClearErrors,
    )];
    for (heading, items) in [
        ("Your own", own.iter().collect()),
        ("Lessons", lessons),
        ("Exercises", exercises),
    ] {
        let missing = items
            .into_iter()
            .filter(|it| course.item(&it.key()).is_none());
        choices.extend(missing.map(|item| {
            let Listing { kind, title, .. } = Listing::of(item);
            let label = kind.map_or(title.clone(), |it| format!("{}: {title}", it.title()));
            Choice::new(label, false, revise(Revision::Add(part, item.clone()))).under(heading)
        }));
    }
    choices
}

fn uses(course: &Course, app: &App) -> Html {
    let disabled = course.items().next().is_none();
    html! {
        <div class="actions ruled">
            <Button label="Share the course" icon={Glyph::Share} class="primary" {disabled} command={Command::OpenDialog(Dialog::Share)} />
            <Button label="Save it as a file" {disabled} command={CourseCommand::SaveFile} />
            if app.share().reach() != Reach::OfflineFile {
                <Button label="Build it into the offline file" {disabled} command={CourseCommand::SaveOffline} />
            }
            <Button label="See it as a student" {disabled} command={CourseCommand::Take(course.clone())} />
            <Button
                label="Grade hand-ins"
                disabled={!course.items().any(Item::is_exercise)}
                command={GradingCommand::By(Basis::Course(course.clone()))}
            />
        </div>
    }
}
