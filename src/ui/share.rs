//! Sharing a link.

use yew::prelude::*;

use super::app::{App, Dialog};
use super::widgets::text;
use crate::link::{self, Target};

#[derive(Default)]
pub struct Share {
    fragment: String,
}

impl App {
    pub fn share(&mut self) {
        self.share.fragment =
            link::encode(&self.lesson_link().unwrap_or_else(|| Target::Run(self.scenario())));
        self.open_dialog(Dialog::Share);
    }

    pub fn share_dialog(&self) -> Html {
        self.modal("Share", "", text("p", "", &self.share.fragment))
    }
}
