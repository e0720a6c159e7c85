//! A slider over some chosen numbers.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::use_send;
use crate::app::Command;
use crate::numbers::{grouped, significant};

#[derive(PartialEq, Properties)]
pub struct SliderProps {
    pub label: AttrValue,
    pub value: f64,
    /// In rising order, and at least one.
    pub stops: Vec<f64>,
    /// Called as the thumb is let go, so that a drag is one step of undo.
    pub to_command: Callback<f64, Command>,
}

fn written(value: f64) -> String {
    if value.fract() == 0.0 {
        grouped(value as u64)
    } else {
        significant(value)
    }
}

/// The slider, and while it is dragged, the value under its thumb.
#[component]
pub fn Slider(props: &SliderProps) -> Html {
    let send = use_send();
    let dragged = use_state(|| None::<usize>);
    let stops = &props.stops;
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
    let shown = written(dragged.map_or(props.value, |index| stops[index]));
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
