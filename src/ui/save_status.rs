//! Whether the work is saved.

use yew::prelude::*;

use super::widgets::{Button, Glyph, Icon};
use crate::app::Command;
use crate::app::overlays::Dialog;
use crate::app::storage::SaveStatus;

#[derive(PartialEq, Properties)]
pub struct SaveIndicatorProps {
    pub status: SaveStatus,
}

/// A quiet word, or a button to the list of work when something is not saved.
#[component]
pub fn SaveIndicator(props: &SaveIndicatorProps) -> Html {
    let is_unedited = props.status == SaveStatus::Unedited;
    let quiet = |glyph, word: &'static str, title: &'static str| {
        let class = classes!("compact", is_unedited.then_some("unedited"));
        html! { <p {class} {title}><Icon {glyph} /><span>{ word }</span></p> }
    };
    let content = match &props.status {
        SaveStatus::Unedited => quiet(Glyph::Page, "No edits", "Any edit is saved in this browser"),
        SaveStatus::Saving => quiet(Glyph::Draw, "Saving…", "Saving in this browser"),
        SaveStatus::Saved => quiet(Glyph::Check, "Saved", "Saved in this browser"),
        SaveStatus::Superseded => quiet(
            Glyph::Page,
            "Older version",
            "Another tab has saved a later version. An edit here makes a second piece",
        ),
        SaveStatus::Unsaved(error) => html! {
            <Button
                label="Not saved"
                hint={format!("Not saved: {error}")}
                icon={Glyph::Warning}
                class="unsaved compact"
                command={Command::OpenDialog(Dialog::SavedWork)}
            />
        },
    };
    html! {
        // A failure is also a notice, which is read out.
        <div class="save-status" role="status" aria-label="Saving" aria-live="off">{ content }</div>
    }
}
