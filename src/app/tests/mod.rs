//! The app, driven as a browser would drive it.

mod answering;
mod bringing;
mod browser;
mod courses;
mod editing;
mod history;
mod input;
mod inputs;
mod lab;
mod lab_subject;
mod lessons;
mod mapping;
mod playing;
mod proving;
#[cfg(not(target_arch = "wasm32"))]
mod random_use;
mod room;
mod saving;
mod teaching;
#[cfg(not(target_arch = "wasm32"))]
mod two_tabs;
mod undoing;
#[cfg(not(target_arch = "wasm32"))]
mod verdicts;
mod writing;
