//! The page as a whole.

use yew::prelude::*;

use super::browser::is_framed;
use super::exercise::EXERCISE_CARD;
use super::glossary::tooltip;
use super::lessons::LESSON_CARD;
use super::panel::{NODE_NAME, caption_text_id};
use super::widgets::menu_id;
use super::{canvas, course, dialogs, explore, header, lab, notices, write};
use crate::app::App;
use crate::app::effect::Focus;
use crate::app::navigation::Screen;

/// Everything on screen.
pub fn page(app: &App) -> Html {
    let mode = if app.is_presenting() {
        Some("presenting")
    } else {
        app.is_embedded().then_some("embedded")
    };
    let screen = match app.screen() {
        Screen::Explore => explore::explore(app),
        Screen::Write => write::write(app),
        Screen::Lessons => course::course(app.progress()),
        Screen::Lab => lab::lab(app),
    };
    html! {
        <div class={classes!("page", mode, is_framed().then_some("framed"))}>
            if mode.is_none() {
                { header::header(app) }
            }
            // Keyed, so that no element of one screen is made over into one of another.
            <><key={format!("{:?}", app.screen())}>{ screen }</></>
            { notices::notices(app) }
            if let Some(dialog) = app.overlays().dialog() {
                { dialogs::dialog(dialog, app) }
            }
            if let Some(definition) = app.overlays().definition() {
                { tooltip(definition) }
            }
        </div>
    }
}

/// The id of the element that stands for a target of the focus.
pub fn element_to_focus(target: Focus) -> String {
    match target {
        Focus::Graph => canvas::GRAPH.into(),
        Focus::Lesson => LESSON_CARD.into(),
        Focus::Exercise => EXERCISE_CARD.into(),
        Focus::NodeName => NODE_NAME.into(),
        Focus::CaptionText(index) => caption_text_id(index),
        Focus::MenuButton(menu) => menu_id(menu).into(),
    }
}
