//! The Explore screen.

mod daemon;
pub mod setup;
pub mod stage;
pub mod status;
mod story;
mod timeline;
mod tools;

use yew::prelude::*;

use super::panel;
use super::save_status::SaveIndicator;
use super::widgets::{Button, Glyph, IconButton, Transport};
use crate::app::saving::SaveStatus;
use crate::app::timeline::TimelineCommand;
use crate::app::{App, Command};

/// The screen, for the app as it is. Presented or embedded, it has only its main parts.
pub fn explore(app: &App) -> Html {
    let is_bare = app.is_presenting() || app.is_embedded();
    let shows_chart = !is_bare || (app.is_presenting() && app.timeline().is_presented());
    let presenter = html! {
        if app.is_presenting() {
            <PresenterControls {shows_chart} save_status={app.save_status()} />
        }
    };
    html! {
        <main class={classes!("explore", is_bare.then_some("bare"))}>
            if is_bare {
                <h1 class="unseen">{ "Cicada" }</h1>
            }
            <div class="bar">
                if !is_bare {
                    { setup::setup(app) }
                }
                { status::legitimacy(app) }
            </div>
            { stage::stage(app, !is_bare) }
            { transport(app, presenter) }
            <div class="side">
                if !app.is_embedded() || app.lesson().is_some() {
                    { story::story(app) }
                }
                if !is_bare {
                    { panel::panel(app) }
                }
            </div>
            if shows_chart {
                { timeline::timeline(app) }
            }
            <p class="unseen" aria-live="polite" aria-atomic="true">
                { status::narration(app.workbench()) }
            </p>
        </main>
    }
}

/// The run controls, with `more` after them.
pub fn transport(app: &App, more: Html) -> Html {
    let player = app.workbench().player();
    html! {
        <Transport
            round={app.workbench().run().round()}
            unit={app.workbench().run().unit()}
            daemon={daemon::toggle(app)}
            is_playing={player.is_playing()}
            pace={player.pace()}
            is_single_run=true
        >
            { more }
        </Transport>
    }
}

#[derive(PartialEq, Properties)]
struct PresenterControlsProps {
    shows_chart: bool,
    save_status: SaveStatus,
}

#[component]
fn PresenterControls(props: &PresenterControlsProps) -> Html {
    html! {
        <div class="actions">
            if props.save_status != SaveStatus::Unedited {
                <SaveIndicator status={props.save_status.clone()} />
            }
            <Button
                label="Chart"
                pressed={props.shows_chart}
                command={TimelineCommand::TogglePresented}
            />
            <IconButton
                label="Stop presenting"
                icon={Glyph::Close}
                command={Command::Present(false)}
            />
        </div>
    }
}
