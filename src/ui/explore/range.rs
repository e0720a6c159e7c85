//! The Range menu, which a field of sensors has.

use yew::prelude::*;

use crate::app::Command;
use crate::app::document::Workbench;
use crate::app::editing::Edit;
use crate::app::network_form::NetworkCommand;
use crate::layout::spacing;
use crate::numbers::significant;
use crate::ui::widgets::{Button, Field, Labelled, Slider};

/// Round numbers, about an eighth apart.
const STEPS: [f64; 20] = [
    10.0, 11.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0, 36.0, 40.0, 45.0, 50.0, 56.0,
    63.0, 70.0, 80.0, 90.0,
];

/// The menu's content.
pub fn range(range: f64, workbench: &Workbench) -> Html {
    html! {
        <div class="form">
            <Labelled label="Radio range">
                <Field
                    label="Radio range"
                    value={significant(range)}
                    to_command={|text| Command::from(NetworkCommand::TypeRange(text))}
                />
            </Labelled>
            <Slider
                label="Radio range"
                value={range}
                stops={stops(spacing(workbench.positions()), range)}
                to_command={|range| Command::from(Edit::SetRange(Some(range)))}
            />
            <Button label="Smallest that connects" command={Edit::SetRange(None)} />
            <p class="hint">{ "Drag a sensor, and its edges follow." }</p>
        </div>
    }
}

/// From a range that joins few nodes to one that joins many, and past the present one.
fn stops(spacing: f64, range: f64) -> Vec<f64> {
    let (least, most) = (
        (spacing / 2.0).min(range / 1.3),
        (5.0 * spacing).max(1.3 * range),
    );
    let power = |value: f64| libm::log10(value).floor() as i32 - 1;
    let decade = |power: i32| {
        // Dividing by a whole power of ten keeps 0.14 from being 0.14000000000000001.
        let scale = libm::pow(10.0, power.abs().into());
        STEPS.map(|step| {
            if power < 0 {
                step / scale
            } else {
                step * scale
            }
        })
    };
    let all = (power(least)..=power(most)).flat_map(decade);
    let mut stops: Vec<f64> = all.filter(|it| (least..=most).contains(it)).collect();
    if stops.is_empty() {
        stops.push(range);
    }
    stops
}
