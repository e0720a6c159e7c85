//! The Explore screen.

pub mod daemon;
mod divider;
mod map;
mod parameters;
mod range;
pub mod setup;
pub mod stage;
pub mod status;
mod story;
mod timeline;
mod tools;
mod welcome;

use yew::prelude::*;

use super::browser::address_of_the_whole_page;
use super::panel;
use super::save_status::SaveIndicator;
use super::widgets::{Button, Glyph, Icon, IconButton, Transport};
use super::write::aside::way_back;
use crate::app::lesson::Lesson;
use crate::app::panes::Pane;
use crate::app::storage::SaveStatus;
use crate::app::{App, Command};
use divider::Divider;

/// The screen, for the app as it is. Presented or embedded, it has only its main parts.
pub fn explore(app: &App) -> Html {
    let is_bare = app.is_presenting() || app.is_embedded();
    let is_charted = app.lesson().is_some_and(Lesson::mentions_chart);
    let is_guided = app.lesson().is_some() || app.welcome().is_some() || app.exercise().is_some();
    // A Predict or Break exercise sets the network and the algorithm, so their controls would only refuse.
    let is_set = app
        .exercise()
        .is_some_and(|it| it.task.specification().is_none());
    let is_asking = app.is_asking();
    let shows_chart = if is_asking {
        false
    } else if app.is_presenting() {
        app.presents_chart()
    } else {
        !app.is_embedded() || is_charted
    };
    let [side, chart] = [Pane::Side, Pane::Chart].map(|pane| app.panes().state(pane));
    let class = classes!(
        "explore",
        is_bare.then_some("bare"),
        is_guided.then_some("guided"),
        is_asking.then_some("asking"),
        app.welcome().map(|_| "welcoming"),
        // A small screen has no room for both, and the map then matters more.
        (is_charted && app.map_view().is_none()).then_some("charted"),
        app.map_view().map(|_| "mapped"),
        (side.is_folded && !is_bare).then_some("side-folded"),
        (chart.is_folded && !is_bare).then_some("chart-folded"),
    );
    let sizes = [("side", side), ("chart", chart)].map(|(name, state)| {
        let size = state.size.map(|size| format!("--{name}:{size}px;"));
        size.unwrap_or_default()
    });
    let presenter = html! {
        if app.is_presenting() {
            { presenter_controls(shows_chart, app.save_status()) }
        }
    };
    html! {
        <main {class} style={sizes.concat()}>
            if is_bare {
                <h1 class="unseen">{ "Cicada" }</h1>
            }
            <div class="bar">
                if !is_bare && !is_set {
                    { way_back(app) }
                    { setup::setup(app) }
                }
                if app.is_embedded() && !is_guided {
                    { story::goal_line(app) }
                }
                if !is_asking {
                    { status::legitimacy(app) }
                }
                if app.is_embedded() {
                    { link_to_the_whole_page() }
                }
            </div>
            { stage::stage(app, !is_bare && !is_set) }
            { transport(app, presenter) }
            <div class="side">
                if !app.is_embedded() || is_guided {
                    { story::story(app) }
                }
                if !is_bare && is_asking {
                    { panel::rules(app.workbench().run()) }
                } else if !is_bare {
                    { panel::panel(app) }
                }
            </div>
            if is_bare {
                { summoned_menu(app) }
            }
            if shows_chart {
                { timeline::timeline(app) }
            }
            if !is_bare {
                <Divider pane={Pane::Side} state={side} />
                <Divider pane={Pane::Chart} state={chart} />
            }
            <p class="unseen" aria-live="polite" aria-atomic="true">
                { status::narration(app.workbench()) }
            </p>
        </main>
    }
}

/// A menu that a lesson's task has opened, on a screen that has no button for it.
fn summoned_menu(app: &App) -> Html {
    html! {
        if let Some(content) = setup::open_menu(app).or_else(|| tools::open_fault_menu(app)) {
            <div class="menu open summoned">
                <div class="popover" role="group" aria-label="Menu">{ content }</div>
            </div>
        }
    }
}

fn link_to_the_whole_page() -> Html {
    const NAME: &str = "Open in Cicada";
    html! {
        <a class="outside" href={address_of_the_whole_page()} target="_blank" title={NAME} aria-label={NAME}>
            <Icon glyph={Glyph::Outside} />
        </a>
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

fn presenter_controls(shows_chart: bool, save_status: SaveStatus) -> Html {
    html! {
        <div class="actions">
            if save_status != SaveStatus::Unedited {
                <SaveIndicator status={save_status} />
            }
            <Button
                label="Chart"
                pressed={shows_chart}
                command={Command::PresentChart(!shows_chart)}
            />
            <IconButton
                label="Stop presenting"
                icon={Glyph::Close}
                command={Command::Present(false)}
            />
        </div>
    }
}
