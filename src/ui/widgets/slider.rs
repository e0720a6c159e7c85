//! A slider over whole numbers, fine at the low end and coarse at the high end.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::use_send;
use crate::app::Command;
use crate::numbers::grouped;

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub label: AttrValue,
    pub value: u64,
    /// A power of ten.
    pub most: u64,
    /// Called as the thumb is let go, so that a drag is one step of undo.
    pub to_command: Callback<u64, Command>,
}

/// Every number up to 10, and then a few round ones for each power of ten.
fn stops(most: u64) -> Vec<u64> {
    let mut stops: Vec<u64> = (1..=10).collect();
    let mut scale = 1;
    while 100 * scale <= most {
        stops.extend([12, 15, 20, 25, 30, 40, 50, 70, 100].map(|stop| stop * scale));
        scale *= 10;
    }
    stops
}

/// The slider, and while it is dragged, the value under its thumb.
#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let send = use_send();
    let dragged = use_state(|| None::<usize>);
    let stops = stops(props.most);
    let last = stops.len() - 1;
    let position = move |event: &Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        (input.value_as_number() as usize).min(last)
    };
    let oninput = {
        let dragged = dragged.clone();
        move |event: InputEvent| dragged.set(Some(position(&event)))
    };
    let onchange = {
        let dragged = dragged.clone();
        let stops = stops.clone();
        let to_command = props.to_command.clone();
        move |event: Event| {
            dragged.set(None);
            send.emit(to_command.emit(stops[position(&event)]));
        }
    };
    let resting = stops.partition_point(|&stop| stop < props.value).min(last);
    let shown = grouped(dragged.map_or(props.value, |index| stops[index]));
    html! {
        <div class="slider">
            <input
                type="range"
                aria-label={&props.label}
                aria-valuetext={shown.clone()}
                max={last.to_string()}
                value={dragged.unwrap_or(resting).to_string()}
                {oninput}
                {onchange}
            />
            <span aria-hidden="true">{ shown }</span>
        </div>
    }
}
