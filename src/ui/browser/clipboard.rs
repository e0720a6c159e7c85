//! Copying text. Each way tells whether the browser allowed it.

use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::{call, element, property, settled};

pub async fn copy(text: &str) -> bool {
    let clipboard = property(&window().navigator(), "clipboard");
    let written = call(&clipboard, "writeText", &[text.into()]);
    settled(written).await.is_some()
}

/// The older way, which also works without HTTPS. The field must be on screen. If this fails too, its
/// text is left selected.
pub fn copy_field(id: &str) -> bool {
    let Some(field) = element(id) else {
        return false;
    };
    _ = field.focus();
    field.unchecked_into::<HtmlInputElement>().select();
    call(&document(), "execCommand", &["copy".into()]).is_some_and(|done| done.is_truthy())
}
