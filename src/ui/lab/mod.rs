//! The lab's screens.

use yew::prelude::*;

use super::app::App;
use super::widgets::tag;
use crate::error::{Result, bail};
use crate::link::Target;

#[derive(Default)]
pub struct Lab {}

impl App {
    pub fn lab_screen(&self) -> Html {
        tag("main", "sheet", [])
    }

    pub fn open_in_lab(&mut self, _: Target) -> Result<()> {
        bail!("the lab cannot open links")
    }
}

/// Runs a job in a worker.
pub fn serve(words: &[&str]) -> Result<()> {
    bail!("unknown job {words:?}")
}
