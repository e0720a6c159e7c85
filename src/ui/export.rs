//! Exporting figures and data.

use yew::prelude::*;

use super::app::App;

#[derive(Default)]
pub struct Export {}

impl App {
    pub fn export_dialog(&self) -> Html {
        self.modal("Export", "", Html::default())
    }
}
