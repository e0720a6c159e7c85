//! A double click is one action, where its first click has put another control under the pointer.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::{DomRect, Element, MouseEvent};

/// A control, as it was before a click took effect.
struct Pressed {
    control: Element,
    text: Option<String>,
    area: DomRect,
}

impl Pressed {
    fn by(click: &MouseEvent) -> Option<Self> {
        let target: Element = click.target()?.dyn_into().ok()?;
        let control = target.closest("button, a").ok()??;
        Some(Self {
            text: control.text_content(),
            area: control.get_bounding_client_rect(),
            control,
        })
    }

    /// A touch screen also counts quick taps on two buttons side by side as a double click.
    fn covered(&self, click: &MouseEvent) -> bool {
        let area = &self.area;
        (area.left()..=area.right()).contains(&click.client_x().into())
            && (area.top()..=area.bottom()).contains(&click.client_y().into())
    }

    /// Whether `next` is another press of the same button. Play and Pause are one, and a button of the
    /// class `once` stands for another row after each press.
    fn is_repeated_by(&self, next: &Self) -> bool {
        let is = |selector| self.control.matches(selector).unwrap_or(false);
        self.control == next.control && !is(".once") && (self.text == next.text || is(".play"))
    }
}

/// Stops the second click before any control hears of it.
pub fn listen() -> EventListener {
    let options = EventListenerOptions {
        phase: EventListenerPhase::Capture,
        passive: false,
    };
    let mut last: Option<Pressed> = None;
    EventListener::new_with_options(&document(), "click", options, move |event| {
        // A click that a key or a script makes has a count of 0.
        let Some(click) = event.dyn_ref::<MouseEvent>().filter(|it| it.detail() > 0) else {
            return;
        };
        let before = std::mem::replace(&mut last, Pressed::by(click));
        if let (Some(first), Some(second)) = (before, &last)
            && click.detail() % 2 == 0
            && first.covered(click)
            && !first.is_repeated_by(second)
        {
            event.prevent_default();
            event.stop_propagation();
        }
    })
}
