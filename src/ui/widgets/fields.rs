//! Fields for text and numbers. Enter, Escape and leaving the field all keep what was typed.

use std::ops::RangeInclusive;

use yew::prelude::*;

use super::text_input::TextInput;
use super::use_send;
use crate::app::Command;
use crate::app::editing::TypedText;
use crate::app::text_field::TextField;
use crate::numbers::{signed, whole};

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    pub to_command: Callback<String, Command>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub numeric: bool,
    /// Takes effect at each key.
    #[prop_or_default]
    pub live: bool,
}

/// A setting, which takes effect when its typing is finished.
#[component]
pub fn Field(props: &FieldProps) -> Html {
    let (send, to_command) = (use_send(), props.to_command.clone());
    let on_input = props
        .live
        .then(|| send.reform(move |text| to_command.emit(text)));
    html! {
        <TextInput
            on_input={on_input.unwrap_or_default()}
            label={&props.label}
            value={&props.value}
            placeholder={props.placeholder.clone()}
            numeric={props.numeric}
            to_command={props.to_command.clone()}
        />
    }
}

#[derive(PartialEq, Properties)]
pub struct WordsFieldProps {
    pub label: AttrValue,
    pub field: TextField,
    pub value: AttrValue,
    #[prop_or_default]
    pub id: Option<AttrValue>,
    #[prop_or_default]
    pub multiline: bool,
}

/// Words of the scenario, with their label. They are saved as they are typed.
#[component]
pub fn WordsField(props: &WordsFieldProps) -> Html {
    let send = use_send();
    let field = props.field;
    let to_command = move |text| match (TypedText { field, text }).check() {
        Ok(()) => Command::FinishTyping,
        Err(error) => Command::Refuse(error),
    };
    html! {
        <Labelled label={&props.label}>
            <TextInput
                id={props.id.clone()}
                label={&props.label}
                value={&props.value}
                multiline={props.multiline}
                on_input={send.reform(move |text| Command::Type(TypedText { field, text }))}
                {to_command}
            />
        </Labelled>
    }
}

#[derive(PartialEq, Properties)]
pub struct NumberFieldProps {
    pub label: AttrValue,
    pub value: u64,
    pub range: RangeInclusive<u64>,
    pub to_command: Callback<u64, Command>,
    /// Leaves out the visible label.
    #[prop_or_default]
    pub bare: bool,
}

/// An integer that must be given.
#[component]
pub fn NumberField(props: &NumberFieldProps) -> Html {
    let to_command = parsing(&props.label, &props.range, props.to_command.clone());
    let field = html! {
        <Field label={&props.label} value={props.value.to_string()} numeric=true {to_command} />
    };
    if props.bare {
        return field;
    }
    html! { <Labelled label={&props.label}>{ field }</Labelled> }
}

#[derive(PartialEq, Properties)]
pub struct OptionalNumberFieldProps {
    pub label: AttrValue,
    pub value: Option<u64>,
    /// What an empty field stands for.
    pub placeholder: AttrValue,
    pub range: RangeInclusive<u64>,
    pub to_command: Callback<Option<u64>, Command>,
}

/// An integer that may be left out. It has no visible label.
#[component]
pub fn OptionalNumberField(props: &OptionalNumberFieldProps) -> Html {
    let optional = props.to_command.clone();
    let given = parsing(&props.label, &props.range, optional.reform(Some));
    let to_command = move |text: String| {
        if text.trim().is_empty() {
            optional.emit(None)
        } else {
            given.emit(text)
        }
    };
    html! {
        <Field
            label={&props.label}
            value={props.value.map(|value| value.to_string()).unwrap_or_default()}
            placeholder={props.placeholder.clone()}
            numeric=true
            {to_command}
        />
    }
}

/// An integer that may be negative, or left out. It has no visible label.
pub fn signed_field(
    label: &str,
    value: Option<i64>,
    placeholder: String,
    range: RangeInclusive<i64>,
    to_command: impl Fn(Option<i64>) -> Command + 'static,
) -> Html {
    // A phone's pad of digits has no minus sign.
    let numeric = *range.start() >= 0;
    let name = label.to_owned();
    let to_command = move |text: String| match signed(&text, range.clone()) {
        Ok(value) => to_command(Some(value)),
        Err(_) if text.trim().is_empty() => to_command(None),
        Err(error) => Command::Refuse(error.at(&name)),
    };
    let value = value.map(|value| value.to_string()).unwrap_or_default();
    html! { <Field label={label.to_owned()} {value} {placeholder} {numeric} {to_command} /> }
}

/// Makes a command of a number's text, or a refusal that names the field.
fn parsing(
    label: &AttrValue,
    range: &RangeInclusive<u64>,
    to_command: Callback<u64, Command>,
) -> Callback<String, Command> {
    let label = label.clone();
    let range = range.clone();
    Callback::from(move |text: String| match whole(&text, range.clone()) {
        Ok(value) => to_command.emit(value),
        Err(error) => Command::Refuse(error.at(&label)),
    })
}

#[derive(PartialEq, Properties)]
pub struct LabelledProps {
    pub label: AttrValue,
    pub children: Html,
}

/// A control with its name beside it.
#[component]
pub fn Labelled(props: &LabelledProps) -> Html {
    html! {
        <label class="field">
            <span>{ &props.label }</span>
            { props.children.clone() }
        </label>
    }
}
