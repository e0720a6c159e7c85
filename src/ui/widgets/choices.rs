//! Lists and checkboxes. They show what the app has, even after it refuses a choice.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

use super::{Labelled, use_send};
use crate::app::Command;

/// An option of a list.
#[derive(Clone, PartialEq)]
pub struct Choice {
    label: AttrValue,
    is_chosen: bool,
    command: Command,
    /// The heading that it stands under, with the choices beside it that have the same.
    group: Option<&'static str>,
}

impl Choice {
    pub fn new(label: impl Into<AttrValue>, is_chosen: bool, command: impl Into<Command>) -> Self {
        Self {
            label: label.into(),
            is_chosen,
            command: command.into(),
            group: None,
        }
    }

    pub fn is_chosen(&self) -> bool {
        self.is_chosen
    }

    #[must_use]
    pub fn under(self, heading: &'static str) -> Self {
        Self {
            group: Some(heading),
            ..self
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub label: AttrValue,
    pub choices: Vec<Choice>,
}

/// A drop-down list.
#[component]
pub fn Select(props: &SelectProps) -> Html {
    let send = use_send();
    let rerender = use_force_update();
    let element = use_node_ref();

    // Once a person has chosen, the `selected` attribute no longer moves a list.
    let chosen = props
        .choices
        .iter()
        .position(|it| it.is_chosen)
        .unwrap_or(0) as i32;
    use_effect({
        let element = element.clone();
        move || {
            if let Some(select) = element.cast::<HtmlSelectElement>()
                && select.selected_index() != chosen
            {
                select.set_selected_index(chosen);
            }
        }
    });

    let choices = props.choices.clone();
    let onchange = move |event: Event| {
        let index = event
            .target_unchecked_into::<HtmlSelectElement>()
            .selected_index();
        if let Some(choice) = choices.get(index as usize) {
            send.emit(choice.command.clone());
        }
        rerender.force_update();
    };
    html! {
        <select ref={element} aria-label={&props.label} {onchange}>
            for group in props.choices.chunk_by(|a, b| a.group == b.group) {
                if let Some(label) = group[0].group {
                    <optgroup {label}>{ options(group) }</optgroup>
                } else {
                    { options(group) }
                }
            }
        </select>
    }
}

/// A drop-down list with its name beside it.
pub fn labelled_select(label: &'static str, choices: Vec<Choice>) -> Html {
    html! { <Labelled {label}><Select {label} {choices} /></Labelled> }
}

fn options(choices: &[Choice]) -> Html {
    html! {
        for choice in choices {
            <option>{ &choice.label }</option>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct CheckboxProps {
    pub label: AttrValue,
    pub checked: bool,
    /// Turns it the other way.
    pub command: Command,
}

/// A box with its label.
#[component]
pub fn Checkbox(props: &CheckboxProps) -> Html {
    let send = use_send();
    let rerender = use_force_update();
    let command = props.command.clone();
    let onchange = move |_| {
        send.emit(command.clone());
        rerender.force_update();
    };
    html! {
        <label class="check">
            <input type="checkbox" checked={props.checked} {onchange} />
            { &props.label }
        </label>
    }
}
