//! Small services of the browser.

use gloo::file::{Blob, ObjectUrl};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Element, HtmlAnchorElement, HtmlElement, MouseEvent};

use crate::network::Point;

/// Milliseconds, for slicing long work.
pub fn now() -> f64 {
    window()
        .performance()
        .map_or(0.0, |performance| performance.now())
}

/// A seed short enough to read out.
pub fn fresh_seed() -> u64 {
    1 + getrandom::u64().unwrap_or_else(|_| now().to_bits()) % 99_999
}

pub fn matches_media(query: &str) -> bool {
    window()
        .match_media(query)
        .ok()
        .flatten()
        .is_some_and(|list| list.matches())
}

pub fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Where a mouse or pointer event is, in pixels from the corner of `element`.
pub fn point_in(element: &Element, event: &MouseEvent) -> Point {
    let corner = element.get_bounding_client_rect();
    Point::new(
        f64::from(event.client_x()) - corner.left(),
        f64::from(event.client_y()) - corner.top(),
    )
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Changes the address without a navigation. An empty `fragment` removes it.
pub fn set_fragment(fragment: &str) {
    let location = window().location();
    let address = location.href().unwrap_or_default();
    if self::fragment() != fragment {
        let address = format!("{}{fragment}", address.split('#').next().unwrap_or(""));
        _ = window()
            .history()
            .and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address)));
    }
}

pub fn download(name: &str, media_type: &str, bytes: &[u8]) {
    let url = ObjectUrl::from(Blob::new_with_options(bytes, Some(media_type)));
    if let Ok(anchor) = document()
        .create_element("a")
        .map(JsCast::unchecked_into::<HtmlAnchorElement>)
    {
        anchor.set_href(&url);
        anchor.set_download(name);
        anchor.click();
    }
    // The browser reads the blob after the click returns.
    Timeout::new(60_000, move || drop(url)).forget();
}

/// A file name without its extension, made from a title.
pub fn file_stem(title: &str) -> String {
    let words: Vec<_> = title
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(6)
        .collect();
    if words.is_empty() {
        "cicada".into()
    } else {
        words.join("-").to_ascii_lowercase()
    }
}

/// Whether this is the one-file copy of the page.
pub fn is_offline_copy() -> bool {
    let get = |object: &JsValue, key: &str| js_sys::Reflect::get(object, &key.into());
    get(&window(), "cicadaHost")
        .and_then(|host| get(&host, "offline"))
        .is_ok_and(|offline| offline.is_truthy())
}

/// A browser may refuse, or lack the feature; the page then just fills its window.
pub fn request_fullscreen() {
    let root = gloo::utils::document_element();
    let request = js_sys::Reflect::get(&root, &"requestFullscreen".into())
        .and_then(JsCast::dyn_into::<js_sys::Function>);
    if let Ok(promise) = request
        .and_then(|request| request.call0(&root))
        .and_then(JsCast::dyn_into::<js_sys::Promise>)
    {
        wasm_bindgen_futures::spawn_local(async {
            _ = wasm_bindgen_futures::JsFuture::from(promise).await
        });
    }
}
