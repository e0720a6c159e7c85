//! Controls that every screen shares.

use std::ops::RangeInclusive;

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;
use yew::virtual_dom::VList;

use super::app::App;
use super::icons::Icon;
use crate::error::{Result, bail};
use crate::network::Id;
use crate::scene::grouped;

pub type Click = Callback<MouseEvent>;

pub fn button(label: &str, class: &'static str, onclick: Click) -> Html {
    Button { class, ..Button::new(label, onclick) }.view()
}

/// Shows only the icon. The label is its name and its tooltip.
pub fn icon_button(label: &str, icon: Icon, onclick: Click) -> Html {
    Button::icon(label, icon, onclick).view()
}

pub struct Button<'a> {
    pub label: &'a str,
    pub onclick: Click,
    pub icon: Option<Icon>,
    /// `icon-only` hides the label, and `compact` does so on a narrow screen.
    pub class: &'static str,
    pub hint: &'a str,
    pub disabled: bool,
    pub pressed: Option<bool>,
}

impl<'a> Button<'a> {
    pub fn new(label: &'a str, onclick: Click) -> Self {
        Self { label, onclick, icon: None, class: "", hint: "", disabled: false, pressed: None }
    }

    pub fn icon(label: &'a str, icon: Icon, onclick: Click) -> Self {
        Self { icon: Some(icon), class: "icon-only", hint: label, ..Self::new(label, onclick) }
    }

    pub fn view(self) -> Html {
        html! {
            <button type="button" class={self.class} onclick={self.onclick} disabled={self.disabled}
                title={(!self.hint.is_empty()).then(|| self.hint.to_owned())} aria-pressed={self.pressed.map(truth)}>
                { self.icon.map(Icon::view) }<span>{ self.label }</span>
            </button>
        }
    }
}

pub fn truth(value: bool) -> &'static str {
    if value { "true" } else { "false" }
}

/// An element with a class and nothing else. One `html!` for all of them keeps the wasm small.
pub fn tag(name: &'static str, class: &'static str, children: impl IntoIterator<Item = Html>) -> Html {
    fn build(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
        // Yew pairs unkeyed children from the end, so one more at the end would rebuild them all,
        // and take the focus and any half-typed text with them.
        let keyed = name == "div" && children.len() > 1;
        let children = children.into_iter().enumerate().map(|(index, child)| match keyed {
            true => VList::with_children(vec![child], Some(index.into())).into(),
            false => child,
        });
        html! { <@{name} class={(!class.is_empty()).then_some(class)}>{ for children }</@> }
    }
    build(name, class, children.into_iter().collect())
}

/// Unlike an `Option`, this keeps its place among its siblings when it is absent.
pub fn when(shown: bool, view: impl FnOnce() -> Html) -> Html {
    if shown { view() } else { Html::default() }
}

/// An element that holds only text.
pub fn text(name: &'static str, class: &'static str, text: impl Into<String>) -> Html {
    tag(name, class, [Html::from(text.into())])
}

/// A control with its name beside it.
pub fn labelled(label: &str, control: Html) -> Html {
    tag("label", "field", [text("span", "", label), control])
}

pub fn select(label: &str, options: Vec<String>, chosen: usize, on_choose: Callback<usize>) -> Html {
    html! { <Select label={label.to_owned()} {options} {chosen} {on_choose} /> }
}

#[derive(PartialEq, Properties)]
struct SelectProps {
    label: AttrValue,
    options: Vec<String>,
    chosen: usize,
    on_choose: Callback<usize>,
}

/// Once a person has chosen, the `selected` attribute no longer moves a list, so this sets its index.
struct Select(NodeRef);

impl Component for Select {
    type Message = ();
    type Properties = SelectProps;

    fn create(_: &Context<Self>) -> Self {
        Self(NodeRef::default())
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let props = context.props();
        let onchange = props.on_choose.reform(|event: Event| {
            event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize
        });
        html! {
            <select ref={&self.0} aria-label={&props.label} {onchange}>
                { for props.options.iter().map(|option| text("option", "", option)) }
            </select>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let chosen = context.props().chosen as i32;
        if let Some(select) =
            self.0.cast::<HtmlSelectElement>().filter(|select| select.selected_index() != chosen)
        {
            select.set_selected_index(chosen);
        }
    }
}

pub fn checkbox(label: &str, checked: bool, on_toggle: Callback<bool>) -> Html {
    let onchange =
        on_toggle.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{ label }</label> }
}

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
            Typing::Commit => {
                self.0.take().into_iter().for_each(|draft| context.props().on_commit.emit(draft))
            }
            Typing::Cancel => self.0 = None,
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, scope) = (context.props(), context.link());
        let value = self.0.clone().map_or_else(|| props.value.clone(), AttrValue::from);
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

/// Reads `12`, `1,000`, `1e9` or `10^12`.
pub fn parse_integer(text: &str, range: &RangeInclusive<u64>) -> Result<u64> {
    let groups: Vec<&str> = text.trim().split([',', '_', ' ']).collect();
    let digits = if groups[1..].iter().all(|group| group.len() == 3) { groups.concat() } else { text.into() };
    let value = match (digits.split_once(['e', 'E']), digits.split_once('^')) {
        (Some((factor, power)), _) => {
            power.parse().ok().and_then(|power| 10u64.checked_pow(power)?.checked_mul(factor.parse().ok()?))
        }
        (_, Some((base, power))) => {
            power.parse().ok().and_then(|power| base.parse::<u64>().ok()?.checked_pow(power))
        }
        _ => digits.parse().ok(),
    };
    match value.filter(|value| range.contains(value)) {
        Some(value) => Ok(value),
        None => bail!(
            "“{}” is not allowed; allowed: an integer from {} to {}",
            text.trim(),
            range.start(),
            grouped(*range.end())
        ),
    }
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
        self.integer_field_boxed(label, value, placeholder, range, Box::new(set))
    }

    fn integer_field_boxed(
        &self,
        label: &str,
        value: Option<u64>,
        placeholder: &str,
        range: RangeInclusive<u64>,
        set: Box<dyn Fn(&mut App, Option<u64>)>,
    ) -> Html {
        let (name, optional) = (label.to_owned(), !placeholder.is_empty());
        let on_commit = self.with(move |app, text: String| {
            let parsed = if optional && text.trim().is_empty() {
                Ok(None)
            } else {
                parse_integer(&text, &range).map(Some)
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
            self.integer_field(label, Some(value), "", range, move |app, value| set(app, value.unwrap_or(0))),
        )
    }

    /// A button that opens a panel beneath it. `id` is also the button's element id.
    pub fn menu(
        &self,
        id: &'static str,
        class: &'static str,
        face: Html,
        content: &dyn Fn() -> Html,
    ) -> Html {
        let open = self.menu == Some(id);
        html! {
            <div class={classes!("menu", open.then_some("open"))}>
                <button type="button" {id} {class} aria-expanded={truth(open)} onclick={self.on(move |app| app.menu = (!open).then_some(id))}>
                    { face }
                </button>
                if open { <div class="popover" role="group" aria-labelledby={id}>{ content() }</div> }
            </div>
        }
    }

    /// A menu with a name and a chevron.
    pub fn named_menu(&self, id: &'static str, name: &str, content: &dyn Fn() -> Html) -> Html {
        self.menu(id, "", html! { <>{ text("span", "", name) }{ Icon::Down.view() }</> }, content)
    }

    pub fn modal(&self, title: &str, class: &'static str, content: Html) -> Html {
        // The element's own `close` hands the focus back to where it was.
        let close = Callback::from(|_| {
            let dialog = super::browser::element("dialog")
                .map(wasm_bindgen::JsCast::unchecked_into::<web_sys::HtmlDialogElement>);
            dialog.inspect(web_sys::HtmlDialogElement::close);
        });
        html! {
            <dialog id="dialog" key={title.to_owned()} {class} aria-labelledby="dialog-title" onclose={self.on(|app| app.dialog = None)}>
                <div class="dialog-head"><h2 id="dialog-title">{ title }</h2>{ icon_button("Close", Icon::Close, close) }</div>
                { content }
            </dialog>
        }
    }

    /// A node's id, as a button that selects it.
    pub fn node_chip(&self, id: Id) -> Html {
        html! { <button type="button" class="chip" aria-label={format!("Node {id}")} onclick={self.on(move |app| app.reveal(vec![id]))}>{ id }</button> }
    }
}
