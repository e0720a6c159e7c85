//! The app, driven as a browser would drive it.

mod bringing;
mod browser;
mod editing;
mod history;
mod input;
mod lab;
mod playing;
mod room;
mod saving;
mod teaching;
#[cfg(not(target_arch = "wasm32"))]
mod two_tabs;
mod writing;
