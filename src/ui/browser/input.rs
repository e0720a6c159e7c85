//! Keys, pointers and wheels, as plain data.

use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent, MouseEvent, WheelEvent};

use super::is_framed;
use crate::app::shortcuts::{Focused, KeyPress};
use crate::app::wheel::Wheel;
use crate::network::Point;

/// What takes text.
pub const TEXT_FIELDS: &str = "input:not([type=checkbox], [type=range]), textarea, .editor";

/// Whether the event's target is, or is within, an element that matches.
pub fn is_within(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|it| it.dyn_into::<Element>().ok());
    target.is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}

/// A field commits its text as it loses the focus. Gives that field.
pub fn finish_typing() -> Option<HtmlElement> {
    let field: HtmlElement = document().active_element()?.dyn_into().ok()?;
    if !field.matches(TEXT_FIELDS).ok()? {
        return None;
    }
    field.blur().ok()?;
    Some(field)
}

/// Where an event is, in pixels from the corner of `element`.
pub fn point_in(element: &Element, event: &MouseEvent) -> Point {
    let corner = element.get_bounding_client_rect();
    let x = f64::from(event.client_x()) - corner.left();
    let y = f64::from(event.client_y()) - corner.top();
    Point::new(x, y)
}

/// Takes the wheel from the browser, unless this is a frame that has not been clicked: until then
/// the page around it scrolls.
pub fn claim_wheel(event: &WheelEvent) -> Option<Wheel> {
    if is_framed() && !document().has_focus().unwrap_or(true) {
        return None;
    }
    event.prevent_default();
    Some(Wheel {
        delta: Point::new(event.delta_x(), event.delta_y()),
        by_line: event.delta_mode() != WheelEvent::DOM_DELTA_PIXEL,
        ctrl: event.ctrl_key() || event.meta_key(),
        shift: event.shift_key(),
        time: event.time_stamp(),
    })
}

/// Whether an input method is using the key. Safari says so of the last one only by its code.
pub fn is_composing(event: &KeyboardEvent) -> bool {
    const INPUT_METHOD_KEY: u32 = 229;
    event.is_composing() || (event.key_code() == INPUT_METHOD_KEY && is_within(event, TEXT_FIELDS))
}

pub fn key_press(event: &KeyboardEvent) -> KeyPress {
    KeyPress {
        key: event.key(),
        code: event.code(),
        ctrl: event.ctrl_key() || event.meta_key(),
        shift: event.shift_key(),
        alt: event.alt_key() || event.get_modifier_state("AltGraph"),
        composing: is_composing(event),
        on: focused(event),
    }
}

fn focused(event: &Event) -> Focused {
    let is_in = |selector| is_within(event, selector);
    let is_field = is_in("input:not([type=checkbox]), textarea, select, .editor");
    let is_button = is_in("button, a, input");
    if is_in("dialog") {
        Focused::Dialog
    } else if is_field && is_in(".popover") {
        Focused::FieldInMenu
    } else if is_field && is_in(".transport") {
        Focused::FieldInTransport
    } else if is_field {
        Focused::Field
    } else if is_in("[role=tab], [role=separator], .marker") {
        Focused::Movable
    } else if is_button && is_in(".scroll") {
        Focused::ButtonInPanel
    } else if is_button {
        Focused::Button
    } else if is_in(".scroll, .reference") {
        Focused::Panel
    } else if is_in("#graph") {
        Focused::Graph
    } else if is_in("#map") {
        Focused::Map
    } else {
        Focused::Nothing
    }
}
