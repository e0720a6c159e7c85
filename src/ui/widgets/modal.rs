//! The frame of every dialog.

use wasm_bindgen::JsCast;
use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Glyph, Icon, use_send};
use crate::app::Command;
use crate::ui::browser::element;

const DIALOG: &str = "dialog";

fn dialog() -> Option<HtmlDialogElement> {
    element(DIALOG)?.dyn_into().ok()
}

/// Opens a dialog that has just been rendered.
pub fn show_modal() {
    const SHOWN: &str = "data-shown";
    // One that the user has closed stays in the page until its `close` event arrives.
    if let Some(dialog) = dialog().filter(|dialog| !dialog.has_attribute(SHOWN)) {
        _ = dialog.set_attribute(SHOWN, "");
        _ = dialog.show_modal();
    }
}

#[derive(PartialEq, Properties)]
pub struct ModalProps {
    pub title: &'static str,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

/// A dialog with a title and a Close button.
#[component]
pub fn Modal(props: &ModalProps) -> Html {
    let onclose = use_send().reform(|_| Command::CloseDialog);
    // The element's own `close` hands the focus back to where it was.
    let onclick = |_| {
        if let Some(dialog) = dialog() {
            dialog.close();
        }
    };
    html! {
        <dialog id={DIALOG} class={props.class.clone()} aria-labelledby="dialog-title" {onclose}>
            <div class="dialog-head">
                <h2 id="dialog-title">{ props.title }</h2>
                <button type="button" class="icon-only" title="Close" {onclick}>
                    <Icon glyph={Glyph::Close} />
                    <span>{ "Close" }</span>
                </button>
            </div>
            { props.children.clone() }
        </dialog>
    }
}
