//! A link to pass on: as text, as a QR code, and as a frame for another page.

use std::fmt::Write;

use qrcodegen::{QrCode, QrCodeEcc};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::app::course::CourseCommand;
use crate::app::effect::CopyTarget;
use crate::app::navigation::Screen;
use crate::app::share::{Share, ShareCommand};
use crate::app::{App, Command, Reach};
use crate::link;
use crate::numbers::grouped;
use crate::ui::widgets::{Button, Checkbox, Field, Labelled, Problem, with_code};

/// The blank modules that a scanner needs around a code.
const QUIET_ZONE: i32 = 4;
/// A code with more modules to a side than this is too fine to scan at the dialog's size.
const FINE_CODE: i32 = 80;

/// The id of the field that shows a clip, which is also its name.
pub fn field_id(clip: CopyTarget) -> &'static str {
    match clip {
        CopyTarget::Link => "Link",
        CopyTarget::Embed => "Embed",
    }
}

/// The dialog's content, for the app as it is.
pub fn share(app: &App) -> Html {
    let share = app.share();
    let link = AttrValue::from(share.text(CopyTarget::Link));
    if app.shared_course().is_some() {
        return course(share, link);
    }
    let is_lab = app.screen() == Screen::Lab;
    let open_question = app
        .workbench()
        .run()
        .scenario()
        .first_open_question()
        .filter(|_| !is_lab);
    let is_exercise = app.exercise().is_some() && !is_lab;
    let as_it_is = if is_exercise {
        "With my answer so far"
    } else {
        "Open it where it is now"
    };
    let hint = if is_lab {
        "The link holds everything it shows, with no server behind it."
    } else if is_exercise && share.opens_here() != Some(true) {
        "It holds the exercise, with no answer. To check what students hand in, choose File, and then Grade hand-ins."
    } else if share.opens_here() == Some(false) {
        "It holds the whole lesson, and opens at its first caption."
    } else {
        "It holds the whole scenario, and opens paused where it is now."
    };
    html! {
        <div class="share-body">
            <div class="stack roomy">
                { clip_row(share, CopyTarget::Link, hint) }
                if let Some(checked) = share.opens_here() {
                    <Checkbox label={as_it_is} {checked} command={ShareCommand::OpenHere(!checked)} />
                }
                if let Some(index) = open_question {
                    <p class="caution">
                        { format!("Caption {} has no right answer, so nobody will be told whether theirs is. Choose one in the Captions tab.", index + 1) }
                    </p>
                }
                if link.len() > link::LONG {
                    // A file holds one run, not what the lab shows.
                    { length_warning(link.len(), !is_lab) }
                }
                if share.reach() != Reach::Public {
                    { site_form(share) }
                }
                { clip_row(share, CopyTarget::Embed, "The graph and the run controls, for a slide or a course page.") }
            </div>
            <Qr {link} />
        </div>
    }
}

fn course(share: &Share, link: AttrValue) -> Html {
    html! {
        <div class="share-body">
            <div class="stack roomy">
                { clip_row(share, CopyTarget::Link, "It opens the whole course, with no answers.") }
                if link.len() > link::LONG {
                    { length_warning(link.len(), false) }
                }
                if share.reach() != Reach::Public {
                    { site_form(share) }
                }
                <Button label="Save it as a file" command={CourseCommand::SaveFile} />
                <p class="hint">
                    { with_code("For a short address, put that file beside a hosted Cicada as `courses/NAME.json`, and link to `#course=NAME`.") }
                </p>
            </div>
            <Qr {link} />
        </div>
    }
}

pub(super) fn clip_row(share: &Share, clip: CopyTarget, hint: &str) -> Html {
    let name = field_id(clip);
    let (label, class) = match clip {
        CopyTarget::Link => ("Copy link", "primary"),
        CopyTarget::Embed => ("Copy code", "action"),
    };
    let (outcome_class, outcome) = match share.was_copied(clip) {
        None => ("outcome", ""),
        Some(true) => ("outcome done", "Copied to the clipboard"),
        Some(false) => (
            "outcome",
            "The browser refused to copy; copy it from the field",
        ),
    };
    let onclick = |event: MouseEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <div class="clip">
            <div class="heading">
                <h3>{ name }</h3>
                <p class={outcome_class} role="status">{ outcome }</p>
            </div>
            <div class="copyable">
                <input id={name} aria-label={name} readonly=true value={share.text(clip)} {onclick} />
                <Button {label} {class} command={ShareCommand::Copy(clip)} />
            </div>
            <p class="hint">{ hint }</p>
        </div>
    }
}

pub(super) fn length_warning(length: usize, offers_file: bool) -> Html {
    let warning = format!(
        "This link has {} characters, and chat or mail may cut one of over {}.",
        grouped(length as u64),
        link::LONG
    );
    html! {
        <div class="caution">
            <p>{ warning }</p>
            if offers_file {
                <Button label="Save a file instead" command={Command::SaveFile} />
            }
        </div>
    }
}

fn site_form(share: &Share) -> Html {
    let reason = match share.reach() {
        Reach::OfflineFile => "This is the offline file",
        _ => "This page runs on your computer",
    };
    let is_named = !share.named_site().is_empty();
    let advice = if is_named {
        "Links point to this public site instead."
    } else {
        "Name a public site that hosts Cicada, and links will point there."
    };
    html! {
        <div class={classes!("caution", is_named.then_some("settled"))}>
            <p>{ format!("{reason}, so others cannot open its address. {advice}") }</p>
            <Labelled label="Public site">
                <Field
                    label="Public site"
                    value={share.named_site().to_owned()}
                    placeholder="https://example.org/cicada/"
                    to_command={|typed: String| ShareCommand::name_site(&typed).map_or_else(Command::Refuse, Command::Share)}
                />
            </Labelled>
            <Problem text={share.site_problem().map(String::from)} />
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct QrProps {
    link: AttrValue,
}

#[component]
fn Qr(props: &QrProps) -> Html {
    let is_enlarged = use_state(|| false);
    let code = use_memo(props.link.clone(), |link| {
        QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low).ok()
    });
    let Some(code) = &*code else {
        return html! { <p class="qr missing">{ "This link is too long for a QR code." }</p> };
    };
    let label = if *is_enlarged {
        "Shrink"
    } else if code.size() > FINE_CODE {
        "Enlarge to scan this fine code"
    } else {
        "Enlarge"
    };
    let class = classes!("qr", is_enlarged.then_some("enlarged"));
    let side = AttrValue::from((code.size() + 2 * QUIET_ZONE).to_string());
    html! {
        <div {class}>
            <svg
                role="img"
                aria-label="QR code"
                viewBox={format!("0 0 {side} {side}")}
                shape-rendering="crispEdges"
            >
                <rect width={&side} height={&side} fill="#fff" />
                <path d={dark_modules(code)} />
            </svg>
            <button type="button" onclick={move |_| is_enlarged.set(!*is_enlarged)}>
                <span>{ label }</span>
            </button>
        </div>
    }
}

/// An SVG path, with a square for each.
fn dark_modules(code: &QrCode) -> String {
    let mut path = String::new();
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            _ = write!(path, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    path
}
