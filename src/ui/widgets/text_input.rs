//! The one input of text. It never drops what was typed, unless the user discards it.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use super::refusal::{Refusal, Refusals, address_of};
use super::use_send;
use crate::app::Command;
use crate::error::Error;
use crate::ui::browser::input::is_composing;

/// Numbers the ids of the messages.
static INPUTS_MADE: AtomicU32 = AtomicU32::new(0);

/// What an input shows in place of its value.
#[derive(Default)]
enum Draft {
    #[default]
    None,
    Typing(String),
    Refused(Refusal),
}

impl Draft {
    fn text(&self) -> Option<&str> {
        match self {
            Self::None => None,
            Self::Typing(text) | Self::Refused(Refusal { text, .. }) => Some(text),
        }
    }

    fn message(&self) -> Option<AttrValue> {
        match self {
            Self::Refused(refusal) => Some(refusal.message.clone()),
            _ => None,
        }
    }

    /// A value that is set in some other way, as by a slider, takes the place of a refused text.
    fn show_over(&mut self, value: &AttrValue) {
        if let Self::Refused(refusal) = self
            && refusal.shown_over.get_or_insert_with(|| value.clone()) != value
        {
            *self = Self::None;
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct TextInputProps {
    pub label: AttrValue,
    pub value: AttrValue,
    /// What to send at the end of the typing, if there was any.
    pub to_command: Callback<String, Command>,
    #[prop_or_default]
    pub on_input: Callback<String>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub numeric: bool,
    #[prop_or_default]
    pub multiline: bool,
}

/// Keeps what is being typed while the page changes around it. A text that the app refuses stays, with
/// the reason after it, until it is mended or discarded.
#[component]
pub fn TextInput(props: &TextInputProps) -> Html {
    // Not in a state hook, since a closing tab asks for the text before any further render.
    let draft = use_mut_ref(Draft::default);
    let element = use_node_ref();
    let rerender = use_force_update();
    let refusals: Refusals = use_context().unwrap_or_default();
    let message_id = use_memo((), |()| {
        AttrValue::from(format!(
            "refusal-{}",
            INPUTS_MADE.fetch_add(1, Ordering::Relaxed)
        ))
    });
    use_kept_refusal(&element, &draft);

    draft.borrow_mut().show_over(&props.value);
    let message = draft.borrow().message();
    use_effect_with((element.clone(), message.clone()), |(element, message)| {
        set_validity(element, message.as_ref())
    });

    let set_draft = {
        let (draft, element) = (draft.clone(), element.clone());
        Callback::from(move |new: Draft| {
            // At once, since a press of the form's button may follow before the next render.
            set_validity(&element, new.message().as_ref());
            draft.replace(new);
            rerender.force_update();
        })
    };
    let oninput = {
        let (set_draft, on_input) = (set_draft.clone(), props.on_input.clone());
        move |event: InputEvent| {
            let text = event.target_unchecked_into::<HtmlInputElement>().value();
            set_draft.emit(Draft::Typing(text.clone()));
            on_input.emit(text);
        }
    };
    let finish = {
        let (draft, set_draft) = (draft.clone(), set_draft.clone());
        let to_command = props.to_command.clone();
        Callback::from(move |()| {
            let Some(text) = draft.take().text().map(String::from) else {
                return;
            };
            set_draft.emit(match refusals.attempt(to_command.emit(text.clone())) {
                None => Draft::None,
                Some(message) => Draft::Refused(Refusal {
                    text,
                    message: message.into(),
                    shown_over: None,
                }),
            });
        })
    };
    let onblur = {
        let (draft, finish) = (draft.clone(), finish.clone());
        move |_| {
            if draft.borrow().message().is_none() {
                finish.emit(());
            }
        }
    };
    let discard = set_draft.reform(|()| Draft::None);
    let onkeydown = {
        let (draft, discard) = (draft.clone(), discard.clone());
        move |event: KeyboardEvent| {
            let is_refused = draft.borrow().message().is_some();
            match event.key().as_str() {
                _ if is_composing(&event) => {}
                "Enter" => {
                    event.prevent_default();
                    finish.emit(());
                }
                "Escape" if is_refused => discard.emit(()),
                "Escape" => finish.emit(()),
                _ => {}
            }
        }
    };

    let typed = draft.borrow().text().map(String::from);
    html! {
        <>
            <@{if props.multiline { "textarea" } else { "input" }}
                ref={element}
                id={props.id.clone()}
                aria-label={&props.label}
                aria-invalid={message.as_ref().map(|_| "true")}
                aria-describedby={message.as_ref().map(|_| (*message_id).clone())}
                value={typed.map_or_else(|| props.value.clone(), AttrValue::from)}
                placeholder={props.placeholder.clone()}
                inputmode={props.numeric.then_some("numeric")}
                dir={(!props.numeric).then_some("auto")}
                autocomplete="off"
                {oninput}
                {onblur}
                {onkeydown}
            />
            if let Some(message) = message {
                <span class="problem refusal">
                    <span id={(*message_id).clone()} role="alert">{ message }</span>
                    { " " }
                    <button type="button" class="link" onclick={discard.reform(|_| ())}>{ "Discard" }</button>
                </span>
            }
        </>
    }
}

fn set_validity(element: &NodeRef, message: Option<&AttrValue>) {
    if let Some(input) = element.cast::<HtmlInputElement>() {
        input.set_custom_validity(message.map_or("", |it| it.as_str()));
    }
}

/// Puts a refused text aside when its field leaves the screen, and brings it back with the field.
#[hook]
fn use_kept_refusal(element: &NodeRef, draft: &Rc<RefCell<Draft>>) {
    let refusals: Refusals = use_context().unwrap_or_default();
    let send = use_send();
    let rerender = use_force_update();
    let draft = draft.clone();
    use_effect_with(element.clone(), move |element| {
        let address = element.cast::<Element>().map(|it| address_of(&it));
        let address = address.unwrap_or_default();
        if let Some(refusal) = refusals.take(&address) {
            draft.replace(Draft::Refused(refusal));
            rerender.force_update();
        }
        move || {
            if let Draft::Refused(refusal) = draft.take() {
                // The press that ended the typing also closed the form, so nobody has seen the message.
                if refusal.shown_over.is_none() {
                    send.emit(Command::Refuse(Error::new(refusal.message.as_str())));
                }
                refusals.keep(address, refusal);
            }
        }
    });
}
