//! Readers of graph files. `docs/formats.md` states what they accept.

mod builder;
mod dimacs;
mod ids;
mod positions;
mod scan;
mod scenario;
mod text;

pub use scenario::is_scenario;
pub use text::decode;

use crate::error::{Result, bail};
use crate::network::Graph;
use builder::Builder;

/// The largest file accepted.
pub const MAX_BYTES: usize = 256 << 20;

/// A graph file's network, with its vertices in id order.
#[derive(Debug)]
pub struct Import {
    pub graph: Graph,
    /// The format's name, for people.
    pub format: &'static str,
    pub title: Option<String>,
    /// What was dropped or assumed, a sentence each.
    pub notices: Vec<String>,
}

/// Reads a graph in any known format. `progress` gets the fraction done, in rising order.
pub fn graph(text: &str, _file_name: Option<&str>, progress: &mut dyn FnMut(f64)) -> Result<Import> {
    text::check_size(text.len())?;
    let text = text::tidy(text.into());
    if !dimacs::recognizes(&text) {
        bail!("the format is not known");
    }
    let mut builder = Builder::new(&text, progress);
    dimacs::read(&text, &mut builder).map_err(|error| builder.locate(error))?;
    builder.finish("DIMACS")
}
