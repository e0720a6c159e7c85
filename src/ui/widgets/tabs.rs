//! A row of tabs.

use yew::prelude::*;

use super::{aria_bool, use_send};
use crate::app::Command;
use crate::ui::browser::element;

/// One tab.
#[derive(Clone, PartialEq)]
pub struct Tab {
    pub name: &'static str,
    /// The id of its element.
    pub id: &'static str,
    pub command: Command,
}

#[derive(PartialEq, Properties)]
pub struct TabsProps {
    pub label: &'static str,
    pub tabs: Vec<Tab>,
    pub current: usize,
}

/// Choosing a tab, by click or by key, also gives it the focus.
#[component]
pub fn Tabs(props: &TabsProps) -> Html {
    let send = use_send();
    let tabs = props.tabs.clone();
    let choose = Callback::from(move |index: usize| {
        if let Some(button) = element(tabs[index].id) {
            _ = button.focus();
        }
        send.emit(tabs[index].command.clone());
    });

    let current = props.current;
    let count = props.tabs.len();
    let onkeydown = {
        let choose = choose.clone();
        move |event: KeyboardEvent| match event.key().as_str() {
            "ArrowRight" => choose.emit((current + 1) % count),
            "ArrowLeft" => choose.emit((current + count - 1) % count),
            "Home" => choose.emit(0),
            "End" => choose.emit(count - 1),
            _ => {}
        }
    };
    html! {
        <div role="tablist" aria-label={props.label} {onkeydown}>
            for (index, tab) in props.tabs.iter().enumerate() {
                <button
                    type="button"
                    role="tab"
                    id={tab.id}
                    aria-selected={aria_bool(index == current)}
                    tabindex={if index == current { "0" } else { "-1" }}
                    onclick={choose.reform(move |_| index)}
                >
                    { tab.name }
                </button>
            }
        </div>
    }
}
