//! Buttons that send a command.

use web_sys::Element;
use yew::prelude::*;

use super::refusal::point_to_refused_field;
use super::{Glyph, Icon, aria_bool, sending, use_send};
use crate::app::Command;
use crate::network::Id;

/// A click handler that sends `command`, unless that would use a field whose text was refused.
#[hook]
pub fn use_command(command: &Command) -> Callback<MouseEvent> {
    let command = command.clone();
    sending(&use_send(), move |event: &MouseEvent| {
        let is_held_up = point_to_refused_field(&event.target_unchecked_into::<Element>());
        (!is_held_up).then(|| command.clone())
    })
}

#[derive(PartialEq, Properties)]
pub struct ButtonProps {
    pub label: AttrValue,
    pub command: Command,
    #[prop_or_default]
    pub icon: Option<Glyph>,
    /// `icon-only` hides the label, and `compact` does so on a narrow screen. A `primary` or an
    /// `action` waits while a field of its form is refused.
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    #[prop_or_default]
    pub disabled: bool,
    /// Makes it a toggle.
    #[prop_or_default]
    pub pressed: Option<bool>,
    /// Follows the label, for those who cannot see what the page shows elsewhere.
    #[prop_or_default]
    pub unseen: Option<AttrValue>,
}

/// A button with a label, and perhaps an icon.
#[component]
pub fn Button(props: &ButtonProps) -> Html {
    let onclick = use_command(&props.command);
    html! {
        <button
            type="button"
            class={props.class.clone()}
            title={props.hint.clone()}
            disabled={props.disabled}
            aria-pressed={props.pressed.map(aria_bool)}
            {onclick}
        >
            if let Some(glyph) = props.icon {
                <Icon {glyph} />
            }
            <span>{ &props.label }</span>
            if let Some(words) = &props.unseen {
                <span class="unseen">{ words }</span>
            }
        </button>
    }
}

#[derive(PartialEq, Properties)]
pub struct IconButtonProps {
    pub label: AttrValue,
    pub icon: Glyph,
    pub command: Command,
    #[prop_or_default]
    pub class: Classes,
    #[prop_or_default]
    pub disabled: bool,
}

/// Shows only the icon. The label is its name and its tooltip.
#[component]
pub fn IconButton(props: &IconButtonProps) -> Html {
    // The next row's own takes its place, and looks the same.
    let removes = matches!(props.icon, Glyph::Trash | Glyph::Close);
    html! {
        <Button
            label={&props.label}
            hint={props.label.clone()}
            icon={props.icon}
            class={classes!("icon-only", removes.then_some("once"), props.class.clone())}
            command={props.command.clone()}
            disabled={props.disabled}
        />
    }
}

#[derive(PartialEq, Properties)]
pub struct NodeChipProps {
    pub id: Id,
}

/// A node's id, as a button that selects it.
#[component]
pub fn NodeChip(&NodeChipProps { id }: &NodeChipProps) -> Html {
    let onclick = use_command(&Command::Reveal(vec![id]));
    html! {
        <button type="button" class="chip" aria-label={format!("Node {id}")} {onclick}>
            { id }
        </button>
    }
}
