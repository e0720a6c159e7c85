//! Text that a field could not use. It stays in the field, and holds up the actions of the field's form.
//!
//! Fields and buttons find each other through the page, so a form needs no code of its own for this.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::iter::successors;
use std::rc::Rc;

use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::app::Command;
use crate::ui::browser::input::finish_typing;

/// What holds some fields together with the buttons that use them.
const FORMS: &str = ".popover, dialog, .lab-panel";
/// The buttons that use their form's fields. `action` marks one that is not the primary.
const ACTIONS: &str = ".primary:not(.pause), .action, .steps > button";
/// No button uses the number of the round.
const REFUSED_FIELDS: &str = ":is(input, textarea):invalid:not(.transport *)";

/// A field's text, and why it was not taken.
#[derive(Clone, PartialEq)]
pub struct Refusal {
    pub text: String,
    pub message: AttrValue,
    /// The field's own value, when the refusal was first shown. Setting another discards the text.
    pub shown_over: Option<AttrValue>,
}

/// What all fields share.
#[derive(Clone, Default, PartialEq)]
pub struct Refusals {
    /// Sends a command, and gives the message if the app refuses it.
    attempt: Option<Callback<Command, Option<String>>>,
    /// Those of fields that are off screen, as in a closed menu, by [`address_of`].
    kept: Rc<RefCell<BTreeMap<String, Refusal>>>,
}

impl Refusals {
    pub fn new(attempt: Callback<Command, Option<String>>) -> Self {
        Self {
            attempt: Some(attempt),
            kept: Rc::default(),
        }
    }

    pub(super) fn attempt(&self, command: Command) -> Option<String> {
        self.attempt.as_ref()?.emit(command)
    }

    pub(super) fn keep(&self, address: String, refusal: Refusal) {
        self.kept.borrow_mut().insert(address, refusal);
    }

    pub(super) fn take(&self, address: &str) -> Option<Refusal> {
        self.kept.borrow_mut().remove(address)
    }
}

/// Tells a field from all others, by its own name and those of the parts of the page that it is in.
pub(super) fn address_of(field: &Element) -> String {
    let parts = successors(Some(field.clone()), |it| it.parent_element());
    let names = parts.filter_map(|part| {
        part.get_attribute("aria-label")
            .or_else(|| part.get_attribute("aria-labelledby"))
    });
    names.collect::<Vec<_>>().join("/")
}

/// Puts the focus on a refused field that `button` would use, and tells whether there is one.
pub(super) fn point_to_refused_field(button: &Element) -> bool {
    let Some(field) = refused_field_for(button) else {
        return false;
    };
    if let Ok(Some(details)) = field.closest("details") {
        _ = details.set_attribute("open", "");
    }
    _ = field.focus();
    true
}

fn refused_field_for(button: &Element) -> Option<HtmlElement> {
    let form = button.closest(ACTIONS).ok()??.closest(FORMS).ok()??;
    // A tap on a button does not take the focus from a field in every browser.
    finish_typing();
    form.query_selector(REFUSED_FIELDS).ok()??.dyn_into().ok()
}
