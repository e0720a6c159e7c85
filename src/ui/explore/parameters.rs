//! The Parameters menu.

use yew::prelude::*;

use crate::app::editing::{Edit, InputFill};
use crate::engine::Run;
use crate::library::parameter_title;
use crate::model::{InputSpec, NamedParams, Param, Value};
use crate::numbers::grouped;
use crate::ui::glossary::parameter_name;
use crate::ui::widgets::{Button, Problem, Slider, signed_field};

/// The menu's content. Those that are worth playing with come first.
pub fn parameters(run: &Run) -> Html {
    let (slid, typed): (Vec<_>, Vec<_>) = run
        .description()
        .params
        .iter()
        .partition(|&(name, _)| slider_end(name).is_some());
    html! {
        <div class="form parameters">
            <>
                for input in &run.description().inputs {
                    { input_fills(run, input) }
                }
            </>
            <>
                for (name, value) in slid.into_iter().chain(typed) {
                    { parameter(run, name, value) }
                }
            </>
            <p class="hint">
                { "Set a value to pin it, or clear it to have it derived. \
                   M and Δ never go below what the network needs." }
            </p>
        </div>
    }
}

/// The ways to give an input its values everywhere.
fn input_fills(run: &Run, input: &InputSpec) -> Html {
    let fill = |how| Edit::FillInput(input.clone(), how);
    let (name, holder) = (
        input.name(),
        if input.is_on_edges {
            "an edge"
        } else {
            "a node"
        },
    );
    let misfit = run.scenario().inputs.misfit(input);
    html! {
        <div key={name} class="selection" role="group" aria-label={format!("Input {name}")}>
            <strong>{ format!("Input {name}") }</strong>
            <Problem text={misfit.map(|it| format!("Its values are kept but not used: {it}."))} />
            <div class="actions">
                <Button label="At random" command={fill(InputFill::Random)} />
                if input.can_be_length() {
                    <Button label="From lengths" command={fill(InputFill::Lengths)} />
                }
                <Button label="Clear" command={fill(InputFill::Clean)} />
            </div>
            <p class="hint">{ format!("Select {holder} to set its own.") }</p>
        </div>
    }
}

/// Nothing for a fact about the network, which no slider serves.
fn slider_end(name: &str) -> Option<u64> {
    match Param::named(name) {
        Some(Param::Sp) => Some(10_000),
        Some(Param::T) => Some(1_000),
        Some(_) => None,
        None => Some(100),
    }
}

fn parameter(run: &Run, name: &str, value: Value) -> Html {
    let algorithm = &run.scenario().algorithm;
    let symbol = NamedParams::symbol(name);
    let pin = run.scenario().pins.value(name);
    let range = algorithm.pin_range(name).unwrap_or(value..=value);
    let key = name.to_owned();
    let to_command = move |pin| Edit::Pin(key.clone(), pin).into();
    let slider = slider_end(name).filter(|&most| (1..=most as Value).contains(&value));
    html! {
        <div key={name}>
            <div class="field">
                <span>
                    { parameter_name(algorithm, name) }
                    if pin.is_some_and(|pin| pin != value) {
                        <small>{ format!("raised to {}", grouped(value.unsigned_abs())) }</small>
                    }
                </span>
                { signed_field(symbol, pin, value.to_string(), range, to_command.clone()) }
            </div>
            if let Some(most) = slider {
                <Slider
                    label={parameter_title(algorithm, name).unwrap_or(name).to_owned()}
                    value={value.unsigned_abs() as f64}
                    stops={stops(most)}
                    to_command={move |value| to_command(Some(value as Value))}
                />
            }
        </div>
    }
}

/// Every number up to 10, and then a few round ones for each power of ten up to `most`.
fn stops(most: u64) -> Vec<f64> {
    let mut stops: Vec<u64> = (1..=10).collect();
    let mut scale = 1;
    while 100 * scale <= most {
        stops.extend([12, 15, 20, 25, 30, 40, 50, 70, 100].map(|stop| stop * scale));
        scale *= 10;
    }
    stops.into_iter().map(|stop| stop as f64).collect()
}
