//! Fields for text and numbers.

use std::ops::RangeInclusive;
use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::labelled;
use crate::numbers::whole;
use crate::ui::app::{App, Change};

#[derive(PartialEq, Properties)]
pub struct FieldProps {
    pub label: AttrValue,
    pub value: AttrValue,
    /// Called on Enter, or on leaving the field, if it was typed in.
    pub on_commit: Callback<String>,
    #[prop_or_default]
    pub placeholder: AttrValue,
    #[prop_or_default]
    pub numeric: bool,
    #[prop_or_default]
    pub multiline: bool,
    #[prop_or_default]
    pub id: Option<AttrValue>,
}

pub enum Typing {
    Draft(String),
    Commit,
    Cancel,
}

/// A text field that keeps what is being typed while the page changes around it.
pub struct Field(Option<String>);

impl Component for Field {
    type Message = Typing;
    type Properties = FieldProps;

    fn create(_: &Context<Self>) -> Self {
        Self(None)
    }

    fn update(&mut self, context: &Context<Self>, typing: Typing) -> bool {
        match typing {
            Typing::Draft(draft) => self.0 = Some(draft),
            Typing::Commit => self
                .0
                .take()
                .into_iter()
                .for_each(|draft| context.props().on_commit.emit(draft)),
            Typing::Cancel => self.0 = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, scope) = (context.props(), context.link());
        let value = self
            .0
            .clone()
            .map_or_else(|| props.value.clone(), AttrValue::from);
        let oninput = scope.callback(|event: InputEvent| {
            Typing::Draft(event.target_unchecked_into::<HtmlInputElement>().value())
        });
        let onblur = scope.callback(|_| Typing::Commit);
        let onkeydown = scope.batch_callback(|event: KeyboardEvent| match event.key().as_str() {
            "Enter" => {
                event.prevent_default();
                Some(Typing::Commit)
            }
            "Escape" => Some(Typing::Cancel),
            _ => None,
        });
        html! {
            <@{if props.multiline { "textarea" } else { "input" }} id={props.id.clone()} {value} {oninput} {onblur} {onkeydown}
                aria-label={&props.label} placeholder={&props.placeholder} autocomplete="off"
                inputmode={props.numeric.then_some("numeric")} />
        }
    }
}

pub fn text_field(label: &str, value: &str, multiline: bool, on_commit: Callback<String>) -> Html {
    html! { <Field label={label.to_owned()} value={value.to_owned()} {multiline} {on_commit} /> }
}

impl App {
    /// A field for an integer in `range`. With a `placeholder` it may be left empty, which gives `None`.
    pub fn integer_field(
        &self,
        label: &str,
        value: Option<u64>,
        placeholder: &str,
        range: RangeInclusive<u64>,
        set: impl Fn(&mut App, Option<u64>) + 'static,
    ) -> Html {
        self.integer_field_boxed(label, value, placeholder, range, Rc::new(set))
    }

    fn integer_field_boxed(
        &self,
        label: &str,
        value: Option<u64>,
        placeholder: &str,
        range: RangeInclusive<u64>,
        set: Change<Option<u64>>,
    ) -> Html {
        let (name, optional) = (label.to_owned(), !placeholder.is_empty());
        let on_commit = self.with(move |app, text: String| {
            let parsed = if optional && text.trim().is_empty() {
                Ok(None)
            } else {
                whole(&text, range.clone()).map(Some)
            };
            if let Some(value) = app.attempt(&name, parsed) {
                app.notices.clear_errors();
                set(app, value);
            }
        });
        let value = value.map(|value| value.to_string()).unwrap_or_default();
        html! { <Field label={label.to_owned()} {value} placeholder={placeholder.to_owned()} numeric=true {on_commit} /> }
    }

    /// A labelled field for an integer that must be given.
    pub fn number(
        &self,
        label: &str,
        value: u64,
        range: RangeInclusive<u64>,
        set: impl Fn(&mut App, u64) + 'static,
    ) -> Html {
        labelled(
            label,
            self.integer_field(label, Some(value), "", range, move |app, value| {
                set(app, value.unwrap_or(0))
            }),
        )
    }
}
