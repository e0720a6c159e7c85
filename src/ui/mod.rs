//! The page in a browser. Yew components show the [`App`](crate::app::App) and send it commands.
//!
//! Each file of components also has a function that reads their props off the app. The graph and
//! the wake chart are scenes on canvases, which the root paints after each render.

mod browser;
mod canvas;
mod course;
mod dialogs;
mod exercise;
mod explore;
mod glossary;
mod header;
mod lab;
mod lessons;
mod notices;
mod page;
mod panel;
mod probe;
mod root;
mod runtime;
mod save_status;
mod widgets;
mod write;

use std::cell::RefCell;
use std::panic::PanicHookInfo;
use std::process::ExitCode;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::scenario::Scenario;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = cicadaHost)]
    fn crash(message: &str, scenario: &str);
}

thread_local! {
    /// The work to offer as a file if the page ever panics.
    static RESCUE: RefCell<Option<Scenario>> = const { RefCell::new(None) };
}

fn on_panic(panic: &PanicHookInfo) {
    let document = RESCUE.with(|rescue| Some(rescue.try_borrow().ok()?.as_ref()?.to_json()));
    crash(&panic.to_string(), &document.unwrap_or_default());
}

/// Runs as the module starts. A worker then waits for its job, and a page for [`mount`].
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(on_panic));
    if web_sys::window().is_none() {
        browser::worker::serve();
    }
    ExitCode::SUCCESS
}

/// Puts the page on screen.
#[wasm_bindgen]
pub fn mount() {
    if let Some(root) = browser::element("app") {
        yew::set_custom_panic_hook(Box::new(on_panic));
        yew::Renderer::<root::Root>::with_root(root.into()).render();
    }
}
