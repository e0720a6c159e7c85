//! The lab's screens.

use yew::prelude::*;

use super::app::App;
use super::widgets::tag;
use crate::error::{Result, bail};
use crate::link::Target;

#[derive(Default)]
pub struct Lab {}

impl Lab {
    pub fn is_busy(&self) -> bool {
        false
    }
}

impl App {
    pub fn lab_work(&mut self, _deadline: f64) {}

    pub fn paint_lab(&mut self) {}

    /// What Share shares while the lab is on screen.
    pub fn lab_link(&self) -> Option<Target> {
        None
    }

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
