//! The work saved in this browser, and any that could not be.

use wasm_bindgen::JsValue;
use yew::prelude::*;

use crate::app::notices::Kind;
use crate::app::save_warnings::EVICTION_WARNING;
use crate::app::saving::{Listed, PieceId, SaveStatus, Standing};
use crate::app::{App, Open, StorageCommand};
use crate::ui::widgets::{Button, Glyph, Problem};

/// The dialog's content, for the app as it is.
pub fn saved_work(app: &App) -> Html {
    let pieces = app.open_work().saved_work();
    let failure = match app.save_status() {
        SaveStatus::Unsaved(error) => Some(error),
        _ => None,
    };
    // The page's notices lie behind the dialog.
    let refusal = app
        .notices()
        .shown()
        .iter()
        .find(|it| it.kind == Kind::Error);
    let note = if pieces.is_empty() {
        "Nothing yet. Whatever you edit is saved in this browser, as it changes."
    } else {
        "Saved in this browser only, as it changes. \
         To take a piece elsewhere, share it or save it as a file."
    };
    let has_bin = pieces.iter().any(|it| it.standing == Standing::InTheBin);
    html! {
        <div class="stack">
            <p class="hint">{ note }</p>
            if let Some(failure) = failure {
                <div class="caution">
                    <p>
                        { format!("Some work is not saved: {failure}. \
                                   It will be lost with this tab, unless you save it as a file.") }
                    </p>
                    <Button label="Try again" command={StorageCommand::Retry} />
                </div>
            }
            if app.save_warnings().risks_eviction() {
                <p class="caution">{ EVICTION_WARNING }</p>
            }
            <Problem text={refusal.map(|notice| notice.text.clone())} />
            <ul class="rows">
                for (index, piece) in pieces.iter().enumerate() {
                    <PieceRow
                        key={index}
                        piece={piece.clone()}
                        is_open={app.open_work().piece() == Some(piece.id)}
                    />
                }
            </ul>
            if has_bin {
                <p class="hint">{ "Deleted work can be restored until this tab is closed." }</p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct PieceRowProps {
    piece: Listed,
    is_open: bool,
}

#[component]
fn PieceRow(props: &PieceRowProps) -> Html {
    let Listed {
        id,
        ref name,
        standing,
    } = props.piece;
    let is_deleted = standing == Standing::InTheBin;
    let remark = match standing {
        Standing::InTheBin => "deleted".into(),
        Standing::Unsaved => "not saved".into(),
        Standing::Stored if props.is_open => "open now".into(),
        Standing::Stored => begun_at(id),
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
        <li class={(standing == Standing::Unsaved).then_some("unsaved")}>
            if is_deleted {
                <s>{ name }</s>
            } else {
                <Button label={name.clone()} class="link" command={Open::Piece(id)} />
            }
            <small>{ remark }</small>
            if standing == Standing::Unsaved {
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
fn begun_at(id: PieceId) -> String {
    let date = js_sys::Date::new(&(id.0 as f64).into());
    date.to_locale_string("default", &JsValue::UNDEFINED).into()
}
