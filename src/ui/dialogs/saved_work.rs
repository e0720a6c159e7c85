//! The work saved in this browser, and any that could not be.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::app::save_warnings::EVICTION_WARNING;
use crate::app::storage::{DocumentId, Location, SaveStatus, SavedEntry};
use crate::app::{App, Open, StorageCommand};
use crate::ui::widgets::{Button, Glyph, Problem};

/// The dialog's content, for the app as it is.
pub fn saved_work(app: &App) -> Html {
    let documents = app.document().saved_work();
    let failure = match app.save_status() {
        SaveStatus::Unsaved(error) => Some(error),
        _ => None,
    };
    // The page's notices lie behind the dialog.
    let refusal = app.notices().error().map(String::from);
    let is_aside = |it: &&SavedEntry| {
        it.location == Location::Unsaved && app.document().saved_id() != Some(it.id)
    };
    let aside = documents.iter().find(is_aside);
    let retry = aside.map_or(StorageCommand::Retry, |it| StorageCommand::Restore(it.id));
    let note = if documents.is_empty() {
        "Nothing yet. Whatever you edit is saved in this browser, as it changes."
    } else {
        "Saved in this browser only, as it changes. \
         To take a piece elsewhere, share it or save it as a file."
    };
    let has_trash = documents.iter().any(|it| it.location == Location::InTrash);
    html! {
        <div class="stack">
            <p class="hint">{ note }</p>
            if let Some(failure) = failure {
                <div class="caution">
                    <p>
                        { format!("Some work is not saved: {failure}. \
                                   It will be lost with this tab, unless you save it as a file.") }
                    </p>
                    <Button label="Try again" command={retry} />
                </div>
            }
            if app.save_warnings().risks_eviction() {
                <p class="caution">{ EVICTION_WARNING }</p>
            }
            <Problem text={refusal} />
            <ul class="rows">
                for (index, document) in documents.iter().enumerate() {
                    <PieceRow
                        key={index}
                        document={document.clone()}
                        is_open={app.document().saved_id() == Some(document.id)}
                    />
                }
            </ul>
            if has_trash {
                <p class="hint">{ "Deleted work can be restored until this tab is closed." }</p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PieceRowProps {
    document: SavedEntry,
    is_open: bool,
}

#[component]
fn PieceRow(props: &PieceRowProps) -> Html {
    let SavedEntry {
        id,
        ref name,
        location,
    } = props.document;
    let is_deleted = location == Location::InTrash;
    let note = match location {
        Location::InTrash => "deleted".into(),
        Location::Unsaved => "not saved".into(),
        Location::Stored if props.is_open => "open now".into(),
        Location::Stored => begun_at(id),
    };
    // One button does both, so that it keeps the focus.
    let (label, icon, command) = if is_deleted {
        ("Restore", None, StorageCommand::Restore(id))
    } else {
        (
            "Delete from this browser",
            Some(Glyph::Trash),
            StorageCommand::Delete(id),
        )
    };
    html! {
        <li class={(location == Location::Unsaved).then_some("unsaved")}>
            if is_deleted {
                <s>{ name }</s>
            } else {
                <Button label={name.clone()} class="link" command={Open::Document(id)} />
            }
            <small>{ note }</small>
            if location == Location::Unsaved {
                <Button label="Save a file" command={StorageCommand::Download(id)} />
            }
            <Button
                {label}
                {icon}
                hint={label}
                class={classes!(icon.map(|_| "icon-only"))}
                disabled={props.is_open && !is_deleted}
                {command}
            />
        </li>
    }
}

/// In the user's own way of writing dates.
fn begun_at(id: DocumentId) -> String {
    let date = js_sys::Date::new(&(id.0 as f64).into());
    date.to_locale_string("default", &JsValue::UNDEFINED).into()
}
