//! The line between the graph and a pane: drag it to resize the pane, or press its tab to fold it.

use web_sys::Element;
use yew::prelude::*;

use crate::app::Command;
use crate::app::panes::{Pane, PaneCommand, PaneState};
use crate::ui::widgets::{Glyph, IconButton, sending, use_send};

/// The pixels that an arrow key moves it by.
const KEY_STEP: f64 = 24.0;

#[derive(PartialEq, Properties)]
pub struct DividerProps {
    pub pane: Pane,
    pub state: PaneState,
}

/// The size that the pane would have with its divider at this point of the window.
fn size_at(pane: Pane, grip: &Element, x: f64, y: f64) -> Option<f64> {
    let screen = grip.closest("main").ok()??.get_bounding_client_rect();
    Some(match pane {
        Pane::Side => screen.right() - x,
        Pane::Chart => screen.bottom() - y,
    })
}

fn present_size(pane: Pane, grip: &Element) -> Option<f64> {
    let line = grip.get_bounding_client_rect();
    size_at(
        pane,
        grip,
        line.x() + line.width() / 2.0,
        line.y() + line.height() / 2.0,
    )
}

fn resize(pane: Pane, size: f64) -> Command {
    PaneCommand::Resize(pane, Some(size.round() as u32)).into()
}

/// A divider, with its tab.
#[component]
pub fn Divider(&DividerProps { pane, state }: &DividerProps) -> Html {
    let send = use_send();
    let grip = use_node_ref();
    let (name, class, orientation) = match pane {
        Pane::Side => ("the side panel", "of-side", "vertical"),
        Pane::Chart => ("the chart", "of-chart", "horizontal"),
    };
    // Until the user sets a size, only the style sheet knows it.
    use_effect({
        let grip = grip.clone();
        move || {
            if let Some(grip) = grip.cast::<Element>()
                && let Some(size) = present_size(pane, &grip)
            {
                _ = grip.set_attribute("aria-valuenow", &(size.round() as u32).to_string());
            }
        }
    });
    let onpointerdown = |event: PointerEvent| {
        event.prevent_default();
        _ = event
            .target_unchecked_into::<Element>()
            .set_pointer_capture(event.pointer_id());
    };
    let onpointermove = sending(&send, move |event: &PointerEvent| {
        let grip: Element = event.target_unchecked_into();
        let size = size_at(
            pane,
            &grip,
            event.client_x().into(),
            event.client_y().into(),
        )?;
        grip.has_pointer_capture(event.pointer_id())
            .then(|| resize(pane, size))
    });
    let onkeydown = sending(&send, move |event: &KeyboardEvent| {
        let growth = match event.key().as_str() {
            "ArrowLeft" | "ArrowUp" => KEY_STEP,
            "ArrowRight" | "ArrowDown" => -KEY_STEP,
            _ => return None,
        };
        Some(resize(
            pane,
            present_size(pane, &event.target_unchecked_into())? + growth,
        ))
    });
    let action = if state.is_folded { "Show" } else { "Hide" };
    html! {
        <div class={classes!("divider", class)}>
            if !state.is_folded {
                <div
                    ref={grip}
                    role="separator"
                    tabindex="0"
                    aria-label={format!("Size of {name}")}
                    aria-orientation={orientation}
                    aria-valuemin={pane.sizes().start().to_string()}
                    aria-valuemax={pane.sizes().end().to_string()}
                    title="Drag to resize; double-click to reset"
                    {onpointerdown}
                    {onpointermove}
                    {onkeydown}
                    ondblclick={send.reform(move |_| PaneCommand::Resize(pane, None).into())}
                />
            }
            <IconButton
                label={format!("{action} {name}")}
                icon={Glyph::Down}
                command={PaneCommand::ToggleFolded(pane)}
            />
        </div>
    }
}
