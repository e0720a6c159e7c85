//! What a gesture on the stage or the timeline asks of the rest of the page.

use super::editing::Edit;
use super::panel::PanelCommand;
use super::player::Control;
use crate::network::Id;

/// Each becomes the [`Command`](super::Command) of the same name.
#[derive(Clone, Debug, PartialEq)]
pub enum FollowUp {
    Run(Control),
    Edit(Edit),
    Panel(PanelCommand),
    Reveal(Vec<Id>),
    EditNode,
    ShowEvent(u64),
    Advise(String),
}

impl From<Control> for FollowUp {
    fn from(control: Control) -> Self {
        Self::Run(control)
    }
}

impl From<Edit> for FollowUp {
    fn from(edit: Edit) -> Self {
        Self::Edit(edit)
    }
}
