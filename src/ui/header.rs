//! The top bar, and the dialogs that list things to open.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::app::{App, Dialog, Screen};
use super::documents::Custody;
use super::icons::Icon;
use super::widgets::{Button, button, icon_button, tag, text};
use super::{browser, storage};
use crate::library::EXAMPLES;
use crate::numbers::counted;
use crate::scenario::{Network, Scenario};

impl App {
    pub fn header(&self) -> Html {
        let link = |(screen, name): (Screen, &'static str)| {
            let current = (self.screen == screen).then_some("page");
            html! { <button type="button" aria-current={current} onclick={self.on(move |app| app.show(screen))}>{ name }</button> }
        };
        let open_chosen = self.with(|app, event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input
                .files()
                .and_then(|files| files.get(0))
                .into_iter()
                .for_each(|file| app.open_file(file));
            // Otherwise choosing the same file again would be no change.
            input.set_value("");
        });
        let present = Button {
            icon: Some(Icon::Present),
            class: "wide-only",
            hint: "Full screen, for a projector (P)",
            ..Button::new("Present", self.on(|app| app.present(true)))
        };
        let share = Button {
            icon: Some(Icon::Share),
            class: "primary compact",
            ..Button::new("Share", self.on(App::share))
        };
        html! {
            <header>
                <h1>{ Icon::Moon.view() }<span>{ "Cicada" }</span></h1>
                <nav aria-label="Screens">
                    { for [(Screen::Explore, "Explore"), (Screen::Lessons, "Lessons"), (Screen::Lab, "Lab")].map(link) }
                </nav>
                { button("Examples", "wide-only", self.on(|app| app.open_dialog(Dialog::Examples))) }
                { self.named_menu("file-menu", "File", &|| self.file_menu()) }
                { present.view() }
                { share.view() }
                { Button { class: "icon-only wide-only", ..Button::icon("Help and shortcuts", Icon::Help, self.on(|app| app.open_dialog(Dialog::Help))) }.view() }
                <input id="file" type="file" hidden=true aria-label="File to open" onchange={open_chosen} />
            </header>
        }
    }

    fn file_menu(&self) -> Html {
        let dialog = |label, class, dialog| {
            button(label, class, self.on(move |app| app.open_dialog(dialog)))
        };
        let offline = (!browser::is_offline_copy())
            .then(|| html! { <a href="cicada-offline.html" download="cicada-offline.html">{ "Download Cicada for offline use" }</a> });
        let items = [
            dialog("Examples…", "narrow-only", Dialog::Examples),
            button("Open a file…", "", Callback::from(|_| choose_file())),
            button("Save scenario", "", self.on(App::save_file)),
            dialog("Export a figure or data…", "", Dialog::Export),
            dialog("Saved work…", "", Dialog::SavedWork),
            offline.unwrap_or_default(),
            button("Present", "narrow-only", self.on(|app| app.present(true))),
            dialog("Help…", "narrow-only", Dialog::Help),
            text(
                "p",
                "hint",
                "You can also drop or paste a scenario, a link, or a graph: DOT, GraphML, GML, an edge list and more.",
            ),
        ];
        tag("div", "items", items)
    }

    pub fn examples_dialog(&self) -> Html {
        let cards = EXAMPLES.iter().filter_map(|example| {
            let scenario = example.scenario().ok()?;
            let words = [text("small", "", scenario.algorithm.title()), text("strong", "", &scenario.title), text("span", "", &scenario.caption)];
            Some(html! { <button type="button" class="card" onclick={self.on(|app| app.borrow(example.scenario()))}>{ for words }</button> })
        });
        self.modal("Examples", "wide", tag("div", "cards", cards))
    }

    pub fn saved_work_dialog(&self) -> Html {
        let rows: Vec<Html> = storage::all().into_iter().map(|id| {
            let name = storage::load(id).and_then(Result::ok).map_or("Unreadable".into(), |scenario| describe(&scenario));
            let begun = js_sys::Date::new(&(id.0 as f64).into()).to_locale_string("default", &wasm_bindgen::JsValue::UNDEFINED);
            let current = matches!(self.documents.custody, Custody::Own(open) | Custody::Borrowed(open) if open == id);
            let delete = Button::icon("Delete from this browser", Icon::Trash, self.on(move |_| storage::forget(id)));
            let row = [
                button(&name, "link", self.on(move |app| app.open_saved(id))),
                text("small", "", if current { "open now".into() } else { String::from(begun) }),
                Button { disabled: current, ..delete }.view(),
            ];
            tag("li", "", row)
        }).collect();
        let note = match rows.is_empty() {
            true => "Nothing yet. Whatever you edit is saved in this browser, as it changes.",
            false => {
                "Saved in this browser only, as it changes. To take a piece elsewhere, share it or save it as a file."
            }
        };
        self.modal(
            "Saved work",
            "",
            tag(
                "div",
                "",
                [text("p", "hint", note), tag("ul", "rows", rows)],
            ),
        )
    }

    pub fn present(&mut self, on: bool) {
        if self.presenting == on {
            return;
        }
        let document = gloo::utils::document();
        match on {
            true => browser::request_fullscreen(),
            false if document.fullscreen_element().is_some() => document.exit_fullscreen(),
            false => {}
        }
        (self.presenting, self.screen, self.menu) = (on, Screen::Explore, None);
        self.stage.tool = Default::default();
        self.stage.refit();
    }

    pub fn presenter_controls(&self) -> Html {
        let chart = Button {
            pressed: Some(self.timeline.presented),
            ..Button::new("Chart", self.on(|app| app.timeline.presented ^= true))
        };
        tag(
            "div",
            "actions",
            [
                chart.view(),
                icon_button(
                    "Stop presenting",
                    Icon::Close,
                    self.on(|app| app.present(false)),
                ),
            ],
        )
    }
}

pub fn choose_file() {
    browser::element("file").inspect(|input| input.click());
}

fn describe(scenario: &Scenario) -> String {
    let nodes = match &scenario.network {
        Network::Listed(graph) => graph.vertices.len() as u64,
        Network::Recipe(recipe) => recipe.n.into(),
    };
    let name = if scenario.title.is_empty() {
        scenario.algorithm.title()
    } else {
        scenario.title.clone()
    };
    format!("{name}, {}", counted(nodes, "node"))
}
