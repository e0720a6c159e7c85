//! The browser's services, in the app's terms.

pub mod clipboard;
mod double_click;
pub mod files;
pub mod history;
pub mod input;
pub mod listeners;
pub mod storage;
pub mod worker;

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, document_element, window};
use js_sys::{Array, Date, Function, Promise, Reflect};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlAnchorElement, HtmlElement, Performance, Window};

use crate::app::course::OPENING_LINK;
use crate::app::{Appearance, Environment, Host, Reach, Site};
use storage::BrowserStore;

const DARK: &str = "(prefers-color-scheme: dark)";
const REDUCED_MOTION: &str = "(prefers-reduced-motion: reduce)";

/// The clocks and the randomness of a page or a worker.
pub struct BrowserHost(Option<Performance>);

impl BrowserHost {
    pub fn new() -> Self {
        let performance = property(&js_sys::global(), "performance");
        Self(performance.dyn_into().ok())
    }
}

impl Host for BrowserHost {
    fn now(&self) -> f64 {
        self.0.as_ref().map_or_else(Date::now, Performance::now)
    }

    fn date(&self) -> u64 {
        Date::now() as u64
    }

    fn fresh_seed(&self) -> u64 {
        let bits = getrandom::u64().unwrap_or_else(|_| self.now().to_bits());
        1 + bits % 99_999
    }
}

/// Where this page runs.
pub fn environment() -> Environment {
    let location = window().location();
    let navigator = window().navigator();
    let address = location.href().unwrap_or_default();
    let query = location.search().unwrap_or_default();
    Environment {
        shared_store: Box::new(BrowserStore::Local),
        tab_store: Box::new(BrowserStore::Session),
        site: Site {
            address: address.split(['?', '#']).next().unwrap_or("").into(),
            reach: reach(),
        },
        embedded: query.split(['?', '&', '=']).any(|word| word == "embed"),
        evicts_storage: is_safari(&navigator.user_agent().unwrap_or_default()),
        cores: navigator.hardware_concurrency() as u32,
    }
}

/// Every browser on an iPhone counts. Chromium's browsers name WebKit too, and Chrome besides.
fn is_safari(user_agent: &str) -> bool {
    user_agent.contains("AppleWebKit") && !user_agent.contains("Chrom")
}

fn reach() -> Reach {
    let location = window().location();
    let is_one_file = property(&property(&window(), "cicadaHost"), "offline").is_truthy();
    if is_one_file || location.protocol().is_ok_and(|it| it == "file:") {
        return Reach::OfflineFile;
    }
    let host = location.hostname().unwrap_or_default();
    let is_loopback = matches!(host.rsplit('.').next(), Some("localhost" | "[::1]"))
        || host
            .parse()
            .is_ok_and(|ip: std::net::Ipv4Addr| ip.is_loopback() || ip.is_unspecified());
    if is_loopback {
        Reach::ThisComputer
    } else {
        Reach::Public
    }
}

/// The system's preferences, as they are now.
pub fn appearance() -> Appearance {
    let holds = |query| matches!(window().match_media(query), Ok(Some(list)) if list.matches());
    Appearance {
        dark: holds(DARK),
        reduced_motion: holds(REDUCED_MOTION),
    }
}

/// The page around this one, if it is in a frame.
fn parent() -> Option<Window> {
    let parent = window().parent().ok()??;
    (parent != window()).then_some(parent)
}

pub fn is_framed() -> bool {
    parent().is_some()
}

/// Gives the keys back to the page around this one.
fn leave_frame() {
    if let Some(parent) = parent() {
        if let Some(focused) = document().active_element() {
            call(&focused, "blur", &[]);
        }
        _ = parent.focus();
    }
}

/// The address of an embedded page, without the `embed` or a fragment. A link to it gets the fragment
/// of what is on screen just before it is used, since that is too costly to work out at every frame.
pub fn address_of_the_whole_page() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().into()
}

/// The link that an offline file was built to open, if it has one.
pub fn opening_link() -> Option<String> {
    let tag = document().query_selector(&format!("meta[name={OPENING_LINK}]"));
    tag.ok()??.get_attribute("content")
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(media_type)));
    if let Ok(anchor) = document().create_element("a") {
        let anchor: HtmlAnchorElement = anchor.unchecked_into();
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
    }
    // The browser reads the blob after the click returns.
    Timeout::new(60_000, move || drop(url)).forget();
}

/// A browser may refuse, or lack the feature; the page then just fills its window.
pub fn set_fullscreen(on: bool) {
    let requested = if on {
        call(&document_element(), "requestFullscreen", &[])
    } else if document().fullscreen_element().is_some() {
        call(&document(), "exitFullscreen", &[])
    } else {
        return;
    };
    spawn_local(async { _ = settled(requested).await });
}

/// Undefined if there is no such property, or no object.
fn property(object: &JsValue, name: &str) -> JsValue {
    Reflect::get(object, &name.into()).unwrap_or_default()
}

/// Calls a method that the browser may lack.
fn call(object: &JsValue, method: &str, arguments: &[JsValue]) -> Option<JsValue> {
    let method: Function = property(object, method).dyn_into().ok()?;
    method.apply(object, &Array::from_iter(arguments)).ok()
}

/// The value of a promise, unless it is rejected or is none.
async fn settled(promise: Option<JsValue>) -> Option<JsValue> {
    JsFuture::from(promise?.dyn_into::<Promise>().ok()?)
        .await
        .ok()
}

/// Which of the elements around it scrolls depends on the size of the window.
pub fn scroll_to_top_around(element: &web_sys::Element) {
    for around in std::iter::successors(element.parent_element(), |it| it.parent_element()) {
        around.set_scroll_top(0);
    }
}
