//! The page as a whole.

use gloo::utils::document_element;
use yew::prelude::*;

use super::browser::{element, is_framed};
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
        Screen::Course => course::builder::builder(app),
        Screen::Grades => course::grades::grades(app),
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
        // A lesson's task opens a menu from afar, and going to its button would scroll the graph away.
        Focus::MenuButton(menu) if is_in_view(LESSON_CARD) && !is_in_view(menu_id(menu)) => {
            LESSON_CARD.into()
        }
        Focus::MenuButton(menu) => menu_id(menu).into(),
    }
}

/// Whether the element's middle is within the height of the window.
fn is_in_view(id: &str) -> bool {
    element(id).is_some_and(|element| {
        let place = element.get_bounding_client_rect();
        let height = f64::from(document_element().client_height());
        (0.0..height).contains(&(place.top() + place.height() / 2.0))
    })
}
