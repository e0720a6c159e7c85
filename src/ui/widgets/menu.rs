//! A button that opens a panel beneath it.

use yew::prelude::*;

use super::button::use_command;
use super::{Glyph, Icon, aria_bool};
use crate::app::Command;
use crate::app::menu::Menu;

/// The id of a menu's button.
pub fn menu_id(menu: Menu) -> &'static str {
    match menu {
        Menu::File => "file-menu",
        Menu::Network => "network-menu",
        Menu::Range => "range-menu",
        Menu::Start => "start-menu",
        Menu::Parameters => "parameters-menu",
        Menu::Fault => "fault-menu",
        Menu::Copy => "copy-menu",
        Menu::SaveProgram => "save-menu",
        Menu::Shade => "shade-menu",
        Menu::Flaws => "flaws-menu",
    }
}

#[derive(PartialEq, Properties)]
pub struct MenuButtonProps {
    pub menu: Menu,
    pub face: Html,
    /// The panel, if the menu is open.
    pub content: Option<Html>,
    #[prop_or_default]
    pub class: Classes,
}

/// A menu with any face.
#[component]
pub fn MenuButton(props: &MenuButtonProps) -> Html {
    let onclick = use_command(&Command::ToggleMenu(props.menu));
    let id = menu_id(props.menu);
    let is_open = props.content.is_some();
    html! {
        <div class={classes!("menu", is_open.then_some("open"))}>
            <button
                type="button"
                {id}
                class={props.class.clone()}
                aria-expanded={aria_bool(is_open)}
                {onclick}
            >
                { props.face.clone() }
            </button>
            if let Some(content) = &props.content {
                <div class="popover" role="group" aria-labelledby={id}>{ content.clone() }</div>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub struct NamedMenuProps {
    pub menu: Menu,
    pub name: &'static str,
    /// The panel, if the menu is open.
    pub content: Option<Html>,
}

/// A menu with a name and a chevron.
#[component]
pub fn NamedMenu(props: &NamedMenuProps) -> Html {
    let face = html! { <><span>{ props.name }</span><Icon glyph={Glyph::Down} /></> };
    html! { <MenuButton menu={props.menu} {face} content={props.content.clone()} /> }
}
