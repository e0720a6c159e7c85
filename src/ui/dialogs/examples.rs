//! The built-in examples.

use yew::prelude::*;

use crate::app::Open;
use crate::library::EXAMPLES;
use crate::ui::widgets::Card;

/// A card for each.
#[component]
pub fn Examples() -> Html {
    let examples = EXAMPLES
        .iter()
        .filter_map(|it| Some((it.name, it.scenario().ok()?)));
    html! {
        <div class="cards">
            for (name, scenario) in examples {
                <Card
                    kicker={scenario.algorithm.title()}
                    title={scenario.title}
                    summary={scenario.caption}
                    command={Open::Example(name)}
                />
            }
        </div>
    }
}
