//! The notices, and the progress of long work.

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use super::widgets::{Button, Glyph, IconButton, Progress, use_send};
use crate::app::import::ImportCommand;
use crate::app::notices::{Kind, Notice};
use crate::app::player::Control;
use crate::app::{App, Command};

/// The notices, for the app as it is.
pub fn notices(app: &App) -> Html {
    html! {
        <section class="notices" aria-label="Notices" aria-live="polite">
            if let Some(frame) = long_work(app) {
                { frame }
            }
            <>
                for notice in app.notices().shown() {
                    <NoticeView key={notice.id.0} notice={notice.clone()} />
                }
            </>
        </section>
    }
}

fn long_work(app: &App) -> Option<Html> {
    let workbench = app.workbench();
    if let Some((name, share)) = app.import().progress() {
        return Some(frame(
            format!("Reading {name}…"),
            Some(share),
            ImportCommand::Cancel.into(),
        ));
    }
    if let Some(share) = workbench.arrangement().progress() {
        return Some(frame(
            "Laying out the graph…".into(),
            Some(share),
            Command::CancelLayout,
        ));
    }
    let seek = if app.is_comparing() {
        app.lab().compare()?.seek_progress()?
    } else {
        workbench.player().seek_progress(workbench.run())?
    };
    Some(frame(
        format!("Running: {}…", app.unit().at(seek.round)),
        seek.share,
        Control::Stop.into(),
    ))
}

/// Long work, with a way to stop it.
fn frame(text: String, share: Option<f64>, cancel: Command) -> Html {
    html! {
        <div class="notice working" aria-live="off">
            <p>{ text }</p>
            <Progress {share} />
            <Button label="Cancel" command={cancel} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct NoticeProps {
    notice: Notice,
}

#[component]
fn NoticeView(NoticeProps { notice }: &NoticeProps) -> Html {
    let send = use_send();
    let id = notice.id;
    use_effect_with(notice.lifetime(), move |lifetime| {
        let timeout =
            lifetime.map(|delay| Timeout::new(delay, move || send.emit(Command::Dismiss(id))));
        move || drop(timeout)
    });
    let is_error = notice.kind == Kind::Error;
    let is_alarming = is_error || notice.kind == Kind::Unsaved;
    let class = classes!(
        "notice",
        is_alarming.then_some("error"),
        (notice.kind == Kind::Event).then_some("of-event"),
    );
    html! {
        <div {class} role={is_error.then_some("alert")}>
            <p>{ &notice.text }</p>
            if let Some(offer) = &notice.offer {
                <Button label={offer.label} command={Command::Accept(id)} />
            }
            <IconButton label="Dismiss" icon={Glyph::Close} command={Command::Dismiss(id)} />
        </div>
    }
}
