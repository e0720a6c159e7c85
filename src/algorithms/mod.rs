//! The algorithms of Fages, Johnen and Rabie, a file each, and the catalog that names them.

mod bases;
mod catalog;
mod coloring;
mod elaborate;
mod handshake;
mod matching;
mod mis;
mod protocol;
mod retry;
mod simple;
mod transformer;

pub use catalog::{CATALOG, Entry, Named};
pub use protocol::{Description, Outcome, Protocol};
