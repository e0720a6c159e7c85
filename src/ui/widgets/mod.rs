//! Controls that every screen shares.

mod field;

pub use field::{Field, text_field};

use web_sys::{HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;
use yew::virtual_dom::VList;

use super::app::App;
use super::icons::Icon;
use crate::network::Id;
use crate::scene::Swatch;

pub type Click = Callback<MouseEvent>;

pub fn button(label: &str, class: &'static str, onclick: Click) -> Html {
    Button {
        class,
        ..Button::new(label, onclick)
    }
    .view()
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
        Self {
            label,
            onclick,
            icon: None,
            class: "",
            hint: "",
            disabled: false,
            pressed: None,
        }
    }

    pub fn icon(label: &'a str, icon: Icon, onclick: Click) -> Self {
        Self {
            icon: Some(icon),
            class: "icon-only",
            hint: label,
            ..Self::new(label, onclick)
        }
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
pub fn tag(
    name: &'static str,
    class: &'static str,
    children: impl IntoIterator<Item = Html>,
) -> Html {
    fn build(name: &'static str, class: &'static str, children: Vec<Html>) -> Html {
        // Yew pairs unkeyed children from the end, so one more at the end would rebuild them all,
        // and take the focus and any half-typed text with them.
        let keyed = name == "div" && children.len() > 1;
        let children = children
            .into_iter()
            .enumerate()
            .map(|(index, child)| match keyed {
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

pub fn select(
    label: &str,
    options: Vec<String>,
    chosen: usize,
    on_choose: Callback<usize>,
) -> Html {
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
            event
                .target_unchecked_into::<HtmlSelectElement>()
                .selected_index() as usize
        });
        html! {
            <select ref={&self.0} aria-label={&props.label} {onchange}>
                { for props.options.iter().map(|option| text("option", "", option)) }
            </select>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        let chosen = context.props().chosen as i32;
        if let Some(select) = self
            .0
            .cast::<HtmlSelectElement>()
            .filter(|select| select.selected_index() != chosen)
        {
            select.set_selected_index(chosen);
        }
    }
}

pub fn legend_list(swatches: impl IntoIterator<Item = Swatch>) -> Html {
    let entry = |Swatch { scene, meaning }| {
        tag(
            "li",
            "",
            [swatch(scene.to_svg(Swatch::SIZE, None, "")), meaning.into()],
        )
    };
    html! { <ul class="legend" aria-label="Legend">{ for swatches.into_iter().map(entry) }</ul> }
}

/// The picture of a legend's entry. `svg` holds no text of the user's.
pub fn swatch(svg: String) -> Html {
    html! { <span aria-hidden="true">{ Html::from_html_unchecked(svg.into()) }</span> }
}

pub fn checkbox(label: &str, checked: bool, on_toggle: Callback<bool>) -> Html {
    let onchange = on_toggle
        .reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <label class="check"><input type="checkbox" {checked} {onchange} />{ label }</label> }
}

impl App {
    /// Tabs, each a name and an element id. Choosing one, by click or by key, also gives it the focus.
    pub fn tab_list(
        &self,
        label: &'static str,
        tabs: &[(&'static str, &'static str)],
        current: usize,
        choose: fn(&mut App, usize),
    ) -> Html {
        let (ids, count): (Vec<_>, _) = (tabs.iter().map(|tab| tab.1).collect(), tabs.len());
        let choose = self.with(move |app, index: usize| {
            choose(app, index);
            app.focus = Some(ids[index]);
        });
        let tab = |(index, &(name, id)): (usize, &(&'static str, &'static str))| {
            html! {
                <button type="button" role="tab" {id} aria-selected={truth(index == current)}
                    tabindex={if index == current { "0" } else { "-1" }} onclick={choose.reform(move |_| index)}>{ name }</button>
            }
        };
        let onkeydown =
            choose.filter_reform(move |event: KeyboardEvent| match event.key().as_str() {
                "ArrowRight" => Some((current + 1) % count),
                "ArrowLeft" => Some((current + count - 1) % count),
                "Home" => Some(0),
                "End" => Some(count - 1),
                _ => None,
            });
        let onkeydown = Callback::from(move |event| _ = onkeydown.emit(event));
        html! { <div key="tabs" role="tablist" aria-label={label} {onkeydown}>{ for tabs.iter().enumerate().map(tab) }</div> }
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
        self.menu(
            id,
            "",
            html! { <>{ text("span", "", name) }{ Icon::Down.view() }</> },
            content,
        )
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
