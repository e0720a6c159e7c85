//! Copying text.

use gloo::timers::future::TimeoutFuture;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;

use super::{call, element, property, settled};

/// Tells whether the browser allowed it. The field with this id holds the same text.
pub async fn copy(text: &str, field_id: &str) -> bool {
    let clipboard = property(&window().navigator(), "clipboard");
    if settled(call(&clipboard, "writeText", &[text.into()]))
        .await
        .is_some()
    {
        return true;
    }
    // The field may have yet to be rendered.
    TimeoutFuture::new(0).await;
    copy_field(field_id)
}

/// The older way, which also works without HTTPS. If it fails too, the text is left selected.
fn copy_field(id: &str) -> bool {
    let Some(field) = element(id) else {
        return false;
    };
    _ = field.focus();
    field.unchecked_into::<HtmlInputElement>().select();
    call(&document(), "execCommand", &["copy".into()]).is_some_and(|done| done.is_truthy())
}
