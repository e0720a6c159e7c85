//! The tab's history. A browser may refuse a change, if there are many; the page goes on without.

use gloo::utils::window;
use wasm_bindgen::JsValue;

use crate::app::effect::Address;

/// The present entry.
pub fn address() -> Address {
    let state = window().history().and_then(|history| history.state());
    Address {
        fragment: window().location().hash().unwrap_or_default(),
        state: state.ok().and_then(|state| state.as_string()),
    }
}

pub fn push(address: &Address) {
    if let Ok(history) = window().history() {
        _ = history.push_state_with_url(&state(address), "", Some(&url(address)));
    }
}

pub fn replace(address: &Address) {
    if let Ok(history) = window().history() {
        _ = history.replace_state_with_url(&state(address), "", Some(&url(address)));
    }
}

fn state(address: &Address) -> JsValue {
    address.state.as_deref().into()
}

fn url(address: &Address) -> String {
    let here = window().location().href().unwrap_or_default();
    let page = here.split('#').next().unwrap_or_default();
    format!("{page}{}", address.fragment)
}
