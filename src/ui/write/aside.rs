//! The way back from a counterexample.

use yew::prelude::*;

use crate::app::App;
use crate::app::storage::Aside;
use crate::app::writer::WriteCommand;
use crate::ui::widgets::{Button, Glyph};

/// Nothing unless a counterexample stands in for the user's own network.
pub fn way_back(app: &App) -> Html {
    html! {
        if app.document().home(Aside::Counterexample).is_some() {
            <Button
                label="Back to my network"
                hint="What you change in the program is saved there too"
                icon={Glyph::Back}
                class="way-back"
                command={WriteCommand::LeaveCounterexample}
            />
        }
    }
}
