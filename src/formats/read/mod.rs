//! Readers of graph files. `docs/formats.md` states what they accept.

mod builder;
mod dimacs;
mod dot;
mod format;
mod gml;
mod graph6;
mod graphml;
mod ids;
mod matrix_market;
mod names;
mod node_link;
mod positions;
mod scan;
mod scenario;
mod table;
#[cfg(test)]
mod tests;
mod text;

pub use scenario::is_scenario;
pub use text::decode;

use crate::error::Result;
use crate::network::Graph;
use builder::Builder;
use format::Format;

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
pub fn graph(text: &str, file_name: Option<&str>, progress: &mut dyn FnMut(f64)) -> Result<Import> {
    text::check_size(text.len())?;
    let text = &*text::tidy(text.into());
    let extension = file_name
        .and_then(|name| name.rsplit_once('.'))
        .map_or("", |(_, extension)| extension);
    let extension = extension.to_ascii_lowercase();
    let format = Format::detect(text, &extension)?;
    let mut builder = Builder::new(text, progress);
    let name = match format {
        Format::Dimacs => dimacs::read(text, &mut builder).map(|()| "DIMACS"),
        Format::Dot => dot::read(text, &mut builder).map(|()| "DOT"),
        Format::Gml => gml::read(text, &mut builder).map(|()| "GML"),
        Format::Graph6 => graph6::read(text, &mut builder),
        Format::GraphMl => graphml::read(text, &mut builder).map(|()| "GraphML"),
        Format::MatrixMarket => matrix_market::read(text, &mut builder).map(|()| "Matrix Market"),
        Format::NodeLink => node_link::read(text, &mut builder).map(|()| "node-link JSON"),
        Format::Table => table::read(text, &extension, &mut builder),
    };
    let name = name.map_err(|error| builder.locate(error))?;
    builder.finish(name)
}
