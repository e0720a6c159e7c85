//! The top bar.

use yew::prelude::*;

use super::save_status::SaveIndicator;
use super::widgets::{Button, Glyph, Icon, IconButton, NamedMenu, use_send};
use crate::app::course::CourseCommand;
use crate::app::import::ImportCommand;
use crate::app::menu::Menu;
use crate::app::navigation::Screen;
use crate::app::overlays::Dialog;
use crate::app::storage::SaveStatus;
use crate::app::{App, Command, Reach};

/// The id of the hidden input through which files are chosen.
pub const FILE_INPUT: &str = "file";

const SCREENS: [(Screen, &str); 4] = [
    (Screen::Explore, "Explore"),
    (Screen::Write, "Write"),
    (Screen::Lessons, "Lessons"),
    (Screen::Lab, "Lab"),
];

/// The header, for the app as it is.
pub fn header(app: &App) -> Html {
    html! {
        <Header
            screen={match app.screen() {
                Screen::Course | Screen::Grades => Screen::Lessons,
                screen => screen,
            }}
            save_status={app.save_status()}
            is_menu_open={app.overlays().menu() == Some(Menu::File)}
            is_offline_file={app.share().reach() == Reach::OfflineFile}
        />
    }
}

#[derive(PartialEq, Properties)]
struct HeaderProps {
    screen: Screen,
    save_status: SaveStatus,
    is_menu_open: bool,
    is_offline_file: bool,
}

#[component]
fn Header(props: &HeaderProps) -> Html {
    let send = use_send();
    let file_menu = props.is_menu_open.then(|| file_menu(props.is_offline_file));
    html! {
        <header>
            <h1><Icon glyph={Glyph::Moon} /><span>{ "Cicada" }</span></h1>
            <nav aria-label="Screens">
                for (screen, name) in SCREENS {
                    <button
                        type="button"
                        aria-current={(screen == props.screen).then_some("page")}
                        onclick={send.reform(move |_| Command::Show(screen))}
                    >
                        { name }
                    </button>
                }
            </nav>
            <SaveIndicator status={props.save_status.clone()} />
            <Button
                label="Examples"
                class="wide-only"
                command={Command::OpenDialog(Dialog::Examples)}
            />
            <NamedMenu menu={Menu::File} name="File" content={file_menu} />
            <Button
                label="Present"
                hint="Full screen, for a projector (P)"
                icon={Glyph::Present}
                class="wide-only"
                command={Command::Present(true)}
            />
            <Button
                label="Share"
                icon={Glyph::Share}
                class="primary compact"
                command={Command::OpenDialog(Dialog::Share)}
            />
            <IconButton
                label="Help and shortcuts"
                icon={Glyph::Help}
                class="wide-only"
                command={Command::OpenDialog(Dialog::Help)}
            />
            <input id={FILE_INPUT} type="file" hidden=true aria-label="File to open" />
        </header>
    }
}

fn file_menu(is_offline_file: bool) -> Html {
    let open = Command::OpenDialog;
    html! {
        <div class="items">
            <Button label="Examples…" class="narrow-only" command={open(Dialog::Examples)} />
            <Button label="Open a file…" command={ImportCommand::ChooseFile} />
            <Button label="Save scenario" command={Command::SaveFile} />
            <Button label="Export a figure or data…" command={open(Dialog::Export)} />
            <Button label="Make an exercise…" command={open(Dialog::MakeExercise)} />
            <Button label="Make a course…" command={CourseCommand::Edit(None)} />
            <Button label="Grade hand-ins…" command={Command::Show(Screen::Grades)} />
            <Button label="Saved work…" command={open(Dialog::SavedWork)} />
            if !is_offline_file {
                <a href="cicada-offline.html" download="cicada-offline.html">
                    { "Download Cicada for offline use" }
                </a>
            }
            <Button label="Present" class="narrow-only" command={Command::Present(true)} />
            <Button label="Help…" class="narrow-only" command={open(Dialog::Help)} />
            <p class="hint">
                { "You can also drop or paste a scenario, a program, a link, or a graph: \
                   DOT, GraphML, GML, an edge list and more." }
            </p>
        </div>
    }
}
