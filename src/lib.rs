//! Cicada simulates self-stabilizing algorithms whose nodes sleep.

// The page uses more of the core than the command line does, so the wasm build judges dead code.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

mod error;
mod formats;
mod generate;
mod layout;
mod limits;
mod network;
mod random;

pub use error::Error;
