//! Sharing a link: on the clipboard, as a QR code, and as a frame for another page.

use std::fmt::Write;

use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use js_sys::{Function, Promise, Reflect};
use qrcodegen::{QrCode, QrCodeEcc};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlInputElement, Url};
use yew::prelude::*;

use super::app::{App, Dialog, Message, Screen};
use super::widgets::{Field, button, labelled, tag, text};
use super::{browser, storage};
use crate::link::{self, Target};
use crate::numbers::grouped;

const SITE_SETTING: &str = "cicada.site";
/// The blank modules that a scanner needs around a code.
const QUIET_ZONE: i32 = 4;
/// A code with more modules to a side than this is too fine to scan at the dialog's size.
const FINE_CODE: i32 = 80;

#[derive(Default)]
pub struct Share {
    fragment: String,
    /// The public site that the user named, if this page's own address is no use to others.
    site: String,
    site_problem: Option<String>,
    code: Option<QrCode>,
    enlarged: bool,
    /// What was last copied, and whether the browser allowed it.
    copied: Option<(Clip, bool)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Clip {
    Link,
    Embed,
}

impl Clip {
    /// The name of its field, which is also the field's id.
    fn name(self) -> &'static str {
        match self {
            Self::Link => "Link",
            Self::Embed => "Embed",
        }
    }
}

impl Share {
    fn text(&self, clip: Clip) -> String {
        let own = window().location().href().unwrap_or_default();
        let site = if self.site.is_empty() {
            own.split(['?', '#']).next().unwrap_or("")
        } else {
            &self.site
        };
        match clip {
            Clip::Link => format!("{site}{}", self.fragment),
            Clip::Embed => format!(
                r#"<iframe src="{}{}embed{}" title="Cicada" width="800" height="520" style="border:0;max-width:100%"></iframe>"#,
                quick_xml::escape::escape(site),
                if site.contains('?') { "&amp;" } else { "?" },
                self.fragment
            ),
        }
    }
}

/// Why others cannot open this page's address, if they cannot.
fn private_address() -> Option<&'static str> {
    let location = window().location();
    let host = location.hostname().unwrap_or_default();
    let is_loopback = matches!(host.rsplit('.').next(), Some("localhost" | "[::1]"))
        || host == "0.0.0.0"
        || host.starts_with("127.") && host.split('.').all(|part| part.parse::<u8>().is_ok());
    if location
        .protocol()
        .is_ok_and(|protocol| protocol == "file:")
        || browser::is_offline_copy()
    {
        Some("This is the offline file, so others cannot open its address.")
    } else {
        is_loopback.then_some("This page runs on your computer, so others cannot open its address.")
    }
}

/// The address without its fragment, if it is a web address or empty.
fn web_address(typed: &str) -> Option<&str> {
    let site = typed.split('#').next()?.trim();
    let is_web = matches!(
        &*site.split("://").next()?.to_ascii_lowercase(),
        "http" | "https"
    );
    (typed.trim().is_empty()
        || is_web && !site.contains(char::is_whitespace) && Url::new(site).is_ok())
    .then_some(site)
}

/// Calls a method that the browser may lack.
fn call(object: &JsValue, method: &str, argument: &str) -> Result<JsValue, JsValue> {
    Reflect::get(object, &method.into())?
        .dyn_into::<Function>()?
        .call1(object, &argument.into())
}

async fn write_clipboard(text: &str) -> Result<JsValue, JsValue> {
    let clipboard = Reflect::get(&window().navigator(), &"clipboard".into())?;
    JsFuture::from(call(&clipboard, "writeText", text)?.dyn_into::<Promise>()?).await
}

/// The older way, which also works without HTTPS. If it fails too, the text is left selected.
fn copy_field(clip: Clip) -> bool {
    browser::element(clip.name()).is_some_and(|field| {
        _ = field.focus();
        field.unchecked_into::<HtmlInputElement>().select();
        call(&document(), "execCommand", "copy").is_ok_and(|done| done.is_truthy())
    })
}

fn qr_svg(code: &QrCode) -> Html {
    let (side, mut path) = (code.size() + 2 * QUIET_ZONE, String::new());
    for y in 0..code.size() {
        for x in (0..code.size()).filter(|&x| code.get_module(x, y)) {
            _ = write!(path, "M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let svg = format!(
        r##"<svg role="img" aria-label="QR code" viewBox="0 0 {side} {side}" shape-rendering="crispEdges"><rect width="{side}" height="{side}" fill="#fff"/><path d="{path}"/></svg>"##
    );
    Html::from_html_unchecked(svg.into())
}

impl App {
    /// Copies a link to what is on screen, and shows the other ways to pass it on.
    pub fn share(&mut self) {
        let target = if self.screen == Screen::Lab {
            self.lab_link()
        } else {
            self.lesson_link()
        };
        let fragment = link::encode(&target.unwrap_or_else(|| Target::Run(self.scenario())));
        let named = private_address().and_then(|_| storage::setting(SITE_SETTING));
        let site = named
            .as_deref()
            .and_then(web_address)
            .map_or(std::mem::take(&mut self.share.site), Into::into);
        self.share = Share {
            fragment,
            site,
            ..Share::default()
        };
        self.open_dialog(Dialog::Share);
        self.publish_link();
    }

    fn publish_link(&mut self) {
        self.share.code =
            QrCode::encode_binary(self.share.text(Clip::Link).as_bytes(), QrCodeEcc::Low).ok();
        self.copy(Clip::Link);
    }

    fn copy(&mut self, clip: Clip) {
        let (text, scope) = (self.share.text(clip), self.scope.clone());
        self.share.copied = None;
        spawn_local(async move {
            let written = write_clipboard(&text).await.is_ok();
            // The fallback needs the field, which may have yet to be rendered.
            Timeout::new(0, move || {
                let copied = Some((clip, written || copy_field(clip)));
                scope.send_message(Message::change(move |app| app.share.copied = copied));
            })
            .forget();
        });
    }

    fn name_site(&mut self, typed: String) {
        let Some(site) = web_address(&typed) else {
            self.share.site_problem = Some(format!(
                "“{}” is not a web address; allowed: one that begins with https:// or http://",
                typed.trim()
            ));
            return;
        };
        let unsaved = storage::set_setting(SITE_SETTING, site).err();
        self.share.site_problem =
            unsaved.map(|error| format!("The site will not be remembered: {error}."));
        self.share.site = site.into();
        self.publish_link();
    }

    pub fn share_dialog(&self) -> Html {
        let opens = match self.screen {
            Screen::Lab => "The link holds everything it shows, with no server behind it.",
            _ => "It holds the whole scenario, and opens paused at this round.",
        };
        let details = [
            self.clip_row(Clip::Link, "Copy link", opens),
            self.length_warning().unwrap_or_default(),
            private_address()
                .map(|reason| self.site_form(reason))
                .unwrap_or_default(),
            self.clip_row(
                Clip::Embed,
                "Copy code",
                "The graph and the run controls, for a slide or a course page.",
            ),
        ];
        let content = tag(
            "div",
            "share-body",
            [tag("div", "stack roomy", details), self.qr_view()],
        );
        self.modal("Share", "share", content)
    }

    fn clip_row(&self, clip: Clip, action: &str, hint: &str) -> Html {
        let (class, outcome) = match self.share.copied.filter(|copied| copied.0 == clip) {
            None => ("outcome", ""),
            Some((_, true)) => ("outcome done", "Copied to the clipboard"),
            Some((_, false)) => (
                "outcome",
                "The browser refused to copy; copy it from the field",
            ),
        };
        let select = Callback::from(|event: MouseEvent| {
            event.target_unchecked_into::<HtmlInputElement>().select()
        });
        let field = html! {
            <input id={clip.name()} aria-label={clip.name()} readonly=true value={self.share.text(clip)} onclick={select} />
        };
        let copy = button(
            action,
            if clip == Clip::Link { "primary" } else { "" },
            self.on(move |app| app.copy(clip)),
        );
        let heading = [
            text("h3", "", clip.name()),
            html! { <p {class} role="status">{ outcome }</p> },
        ];
        tag(
            "div",
            "clip",
            [
                tag("div", "heading", heading),
                tag("div", "copyable", [field, copy]),
                text("p", "hint", hint),
            ],
        )
    }

    fn length_warning(&self) -> Option<Html> {
        let length = self.share.text(Clip::Link).len();
        let warning = format!(
            "This link has {} characters, and chat or mail may cut one of over {}.",
            grouped(length as u64),
            link::LONG
        );
        // A file holds one run, not what the lab shows.
        let offer = (self.screen != Screen::Lab)
            .then(|| button("Save a file instead", "", self.on(App::save_file)));
        (length > link::LONG).then(|| {
            tag(
                "div",
                "caution",
                [text("p", "", warning), offer.unwrap_or_default()],
            )
        })
    }

    fn site_form(&self, reason: &str) -> Html {
        let (share, on_commit) = (&self.share, self.with(App::name_site));
        let field = html! {
            <Field label="Public site" value={share.site.clone()} placeholder="https://example.org/cicada/" {on_commit} />
        };
        let (class, advice) = match share.site.is_empty() {
            true => (
                "caution",
                "Name a public site that hosts Cicada, and links will point there.",
            ),
            false => (
                "caution settled",
                "Links point to this public site instead.",
            ),
        };
        let problem = share
            .site_problem
            .as_ref()
            .map(|problem| html! { <p class="problem" role="alert">{ problem }</p> });
        let warning = text("p", "", format!("{reason} {advice}"));
        tag(
            "div",
            class,
            [
                warning,
                labelled("Public site", field),
                problem.unwrap_or_default(),
            ],
        )
    }

    fn qr_view(&self) -> Html {
        let Some(code) = &self.share.code else {
            return text("p", "qr missing", "This link is too long for a QR code.");
        };
        let (class, action) = match self.share.enlarged {
            true => ("qr enlarged", "Shrink"),
            false if code.size() > FINE_CODE => ("qr", "Enlarge to scan this fine code"),
            false => ("qr", "Enlarge"),
        };
        let toggle = button(action, "", self.on(|app| app.share.enlarged ^= true));
        tag("div", class, [qr_svg(code), toggle])
    }
}
