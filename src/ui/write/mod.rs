//! The Write screen: a program's text, beside its run.

pub mod aside;
mod assist;
mod check;
mod editor;
mod problems;
mod reference;

use yew::prelude::*;

use super::exercise::{exercise_card, program_grade};
use super::explore::{setup, stage, status, transport};
use super::panel;
use super::widgets::{Button, NamedMenu};
use crate::algorithms::AlgorithmSpec;
use crate::app::exercise::ExerciseCommand;
use crate::app::menu::Menu;
use crate::app::writer::WriteCommand;
use crate::app::{App, Command};
use crate::library::TOPICS;

/// The screen, for the app as it is.
pub fn write(app: &App) -> Html {
    let is_open = |menu| app.overlays().menu() == Some(menu);
    let scenario = app.workbench().run().scenario();
    let is_stale = scenario.draft.is_some();
    let shows_reference = app.writer().shows_reference();
    let exercise = app
        .exercise()
        .filter(|it| it.task.specification().is_some());
    let (check, verdict): (Command, Html) = match exercise {
        Some(_) => (ExerciseCommand::Check.into(), program_grade(app)),
        None => (WriteCommand::Check(None).into(), check::check(app)),
    };
    html! {
        <main class={classes!("explore", "write", is_stale.then_some("stale"), app.map_view().map(|_| "mapped"))}>
            if exercise.is_none() {
                <h2 class="unseen">{ scenario.algorithm.own_title() }</h2>
            }
            <section class="source" aria-label="Source">
                { exercise.map(|it| exercise_card(it, app)) }
                <div class="source-bar">
                    if exercise.is_none() {
                        <NamedMenu menu={Menu::Copy} name="Edit a copy" content={is_open(Menu::Copy).then(copies)} />
                    }
                    <NamedMenu menu={Menu::SaveProgram} name="Save" content={is_open(Menu::SaveProgram).then(saves)} />
                    <Button label="Reference" pressed={shows_reference} command={WriteCommand::ToggleReference} />
                    <Button
                        label="Check"
                        hint="Try every start of every small network"
                        class="primary"
                        command={check}
                    />
                </div>
                { editor::editor(app) }
                { problems::problems(app) }
                { verdict }
            </section>
            if shows_reference {
                { reference::reference() }
            }
            <div class="bar">
                { aside::way_back(app) }
                { setup::setup(app) }
                { status::legitimacy(app) }
            </div>
            { stage::stage(app, true) }
            { transport(app, Html::default()) }
            <div class="side">{ panel::panel(app) }</div>
            <p class="unseen" aria-live="polite" aria-atomic="true">
                { status::narration(app.workbench()) }
            </p>
        </main>
    }
}

fn copies() -> Html {
    let each_once = AlgorithmSpec::all().filter(|spec| !spec.is_transformer());
    html! {
        <div class="items copies">
            <>
                for topic in TOPICS {
                    <div class="items" role="group" aria-label={topic.title}>
                        <h3>{ topic.title }</h3>
                        for (spec, line) in topic.among(each_once.clone()) {
                            <Button
                                label={spec.own_title().to_owned()}
                                hint={line}
                                class={classes!(spec.base.is_none().then_some("sleeps"))}
                                command={WriteCommand::EditCopy(spec.clone())}
                            />
                        }
                    </div>
                }
            </>
            <Button label="The first program" command={WriteCommand::StartOver} />
            <p class="hint">{ "What you have written stays under File → Saved work." }</p>
        </div>
    }
}

fn saves() -> Html {
    html! {
        <div class="items">
            <Button label="As a .cicada file" command={WriteCommand::SaveText} />
            <Button label="As LaTeX, for a paper" command={WriteCommand::SaveLatex} />
        </div>
    }
}
