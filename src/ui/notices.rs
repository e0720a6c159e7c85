//! Short messages about what just happened, or why it did not.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::app::{App, Message};
use super::icons::Icon;
use super::widgets::{button, icon_button};
use crate::error::Result;

const SHOWN_FOR_MS: u32 = 9_000;

type Offer = (&'static str, Rc<dyn Fn(&mut App)>);

struct Notice {
    serial: u32,
    text: String,
    /// An error stays until it is dismissed, or something else succeeds.
    is_error: bool,
    offer: Option<Offer>,
}

#[derive(Default)]
pub struct Notices {
    shown: Vec<Notice>,
    serial: u32,
}

impl Notices {
    pub fn clear(&mut self) {
        self.shown.clear();
    }

    pub fn clear_errors(&mut self) {
        self.shown.retain(|notice| !notice.is_error);
    }
}

impl App {
    pub fn notify(&mut self, text: impl Into<String>) {
        self.post(text.into(), false, None);
    }

    /// A notice with a button.
    pub fn offer(
        &mut self,
        text: impl Into<String>,
        label: &'static str,
        accept: impl Fn(&mut App) + 'static,
    ) {
        self.post(text.into(), false, Some((label, Rc::new(accept))));
    }

    /// Shows the error, if there is one, after `failure`: "Could not open this file".
    pub fn attempt<T>(&mut self, failure: &str, result: Result<T>) -> Option<T> {
        result
            .map_err(|error| self.complain(format!("{failure}: {error}")))
            .ok()
    }

    pub fn complain(&mut self, text: String) {
        self.notices.clear_errors();
        self.post(text, true, None);
    }

    fn post(&mut self, text: String, is_error: bool, offer: Option<Offer>) {
        let notices = &mut self.notices;
        notices.serial += 1;
        notices.shown.retain(|notice| notice.text != text);
        if notices.shown.len() >= 3 {
            notices.shown.remove(0);
        }
        let (serial, scope) = (notices.serial, self.scope.clone());
        if !is_error {
            let reading_time = SHOWN_FOR_MS + 30 * text.len().min(400) as u32;
            Timeout::new(reading_time, move || {
                scope.send_message(Message::change(move |app| app.dismiss(serial)))
            })
            .forget();
        }
        notices.shown.push(Notice {
            serial,
            text,
            is_error,
            offer,
        });
    }

    fn dismiss(&mut self, serial: u32) {
        self.notices.shown.retain(|notice| notice.serial != serial);
    }

    pub fn notice_list(&self) -> Html {
        let notice = |notice: &Notice| {
            let serial = notice.serial;
            let offer = notice.offer.clone().map(|(label, accept)| {
                let accept = self.on(move |app| {
                    app.dismiss(serial);
                    accept(app);
                });
                button(label, "", accept)
            });
            html! {
                <div key={serial} class={classes!("notice", notice.is_error.then_some("error"))} role={notice.is_error.then_some("alert")}>
                    <p>{ &notice.text }</p>
                    { offer }
                    { icon_button("Dismiss", Icon::Close, self.on(move |app| app.dismiss(serial))) }
                </div>
            }
        };
        html! {
            <section class="notices" aria-label="Notices" aria-live="polite">
                { self.progress().unwrap_or_default() }
                <>{ for self.notices.shown.iter().map(notice) }</>
            </section>
        }
    }

    /// Long work, with a way to stop it.
    fn progress(&self) -> Option<Html> {
        let (text, share, cancel): (String, _, fn(&mut App)) =
            if let Some((name, share)) = self.documents.reading() {
                (format!("Reading {name}…"), Some(share), App::cancel_reading)
            } else if let Some(share) = self.bench.layout_progress() {
                ("Laying out the graph…".into(), Some(share), |app| {
                    app.bench.cancel_layout()
                })
            } else {
                let (text, share) = self.pursuit_progress()?;
                (text, share, |app| app.player.pause())
            };
        Some(html! {
            <div class="notice working" aria-live="off">
                <p>{ text }</p>
                <progress aria-label="Progress" max="1000" value={share.map(|share| ((share * 1000.0) as u32).to_string())} />
                { button("Cancel", "", self.on(cancel)) }
            </div>
        })
    }
}
