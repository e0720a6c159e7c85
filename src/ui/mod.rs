//! The page. Yew owns the controls; the graph and the wake chart are scenes on canvases.

mod app;
mod browser;
mod canvas;
mod documents;
mod editing;
mod export;
mod glossary;
mod header;
mod help;
mod icons;
mod lab;
mod lesson;
mod listeners;
mod notices;
mod painter;
mod panel;
mod player;
mod probe;
mod setup;
mod share;
mod shortcuts;
mod stage;
mod status;
mod storage;
mod timeline;
mod toolbar;
mod transport;
mod widgets;
mod workbench;
mod worker;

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
    let work = RESCUE.with(|rescue| Some(rescue.try_borrow().ok()?.as_ref()?.to_json()));
    crash(&panic.to_string(), &work.unwrap_or_default());
}

/// Runs as the module starts. A worker then waits for jobs, and a page for [`mount`].
pub fn main() -> ExitCode {
    std::panic::set_hook(Box::new(on_panic));
    if web_sys::window().is_none() {
        worker::serve();
    }
    ExitCode::SUCCESS
}

/// Puts the page on screen.
#[wasm_bindgen]
pub fn mount() {
    if let Some(root) = browser::element("app") {
        yew::set_custom_panic_hook(Box::new(on_panic));
        yew::Renderer::<app::Root>::with_root(root.into()).render();
    }
}
