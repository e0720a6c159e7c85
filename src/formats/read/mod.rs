//! Readers of graph files. `docs/formats.md` states what they accept.

mod builder;
mod dimacs;
mod dot;
mod entities;
mod evidence;
mod foreign;
mod format;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod gzip;
mod ids;
mod matrix_market;
mod metis;
mod names;
mod node_link;
mod pajek;
mod positions;
mod scan;
mod scenario;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod typed;
mod xml;

pub use format::Format;
#[cfg(any(test, target_arch = "wasm32"))]
pub use gzip::is_gzip;
pub use scenario::is_scenario;
pub use text::decode;

use serde::{Deserialize, Serialize};

use crate::error::{Result, bail};
use crate::network::Graph;
use builder::Builder;

/// The largest file accepted.
pub const MAX_BYTES: usize = 256 << 20;

/// What the user has said about how to read a text. It settles every doubt.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    pub format: Option<Format>,
    /// An edge's ends, or x and y: by their names in the header, or counted from 1.
    pub columns: Option<[String; 2]>,
    /// Whether the first row names the columns.
    pub has_header: Option<bool>,
    /// The radio range, for a table of positions.
    pub range: Option<f64>,
}

impl Choices {
    fn settles(&self) -> bool {
        self.format.is_some() || self.columns.is_some()
    }
}

/// How a text was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    pub format: Format,
    /// The two that were used, from 0, in a format that has columns.
    pub columns: [usize; 2],
    pub has_header: bool,
    pub doubt: Option<Doubt>,
}

/// Why a reading may not be the one that was meant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Doubt {
    /// A sentence each.
    pub reasons: Vec<String>,
    /// The other formats that every line fits, the likeliest first.
    pub rivals: Vec<Format>,
    /// Whether the reading is much likelier than any other. If not, it must not be used unasked.
    pub is_likely: bool,
    /// The first rows, in cells.
    pub rows: Vec<Vec<String>>,
}

/// A graph file's network, with its vertices in id order.
#[derive(Debug)]
pub struct Import {
    pub graph: Graph,
    pub reading: Reading,
    pub title: Option<String>,
    /// The radio range, if the edges come from positions.
    pub range: Option<f64>,
    /// How many were dropped.
    #[cfg_attr(
        not(any(test, target_arch = "wasm32")),
        allow(dead_code, reason = "only the page takes typed edges")
    )]
    pub self_loops: usize,
    /// What was dropped or assumed, a sentence each.
    pub notices: Vec<String>,
}

/// Reads a graph in any known format. `progress` gets the fraction done, in rising order.
pub fn graph(
    text: &str,
    file_name: Option<&str>,
    choices: &Choices,
    progress: &mut dyn FnMut(f64),
) -> Result<Import> {
    text::check_size(text.len())?;
    let text = &*text::tidy(text.into());
    let text = &*text::fenced_block(text);
    let name = file_name.unwrap_or_default().to_ascii_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    let format = match choices.format {
        None => Format::announced(text, extension)?,
        chosen => chosen,
    };
    if let Some(format) = format.filter(|it| choices.columns.is_some() && !it.has_columns()) {
        bail!(
            "columns can be chosen only in an edge list or a table of positions, and this is read as {}",
            format.title()
        );
    }
    match format {
        Some(format) => read_as(format, text, choices, progress),
        None => evidence::likeliest(text, extension, choices, progress),
    }
}

/// Reads a graph as people type one, and in no other way.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn typed_graph(text: &str) -> Result<Graph> {
    let import = read_as(Format::Typed, text, &Choices::default(), &mut |_| ())?;
    // What is typed is not dropped in silence.
    if import.self_loops > 0 {
        bail!("an edge joins two different nodes, not one to itself");
    }
    Ok(import.graph)
}

/// Fails unless every line fits the format.
fn read_as(
    format: Format,
    text: &str,
    choices: &Choices,
    progress: &mut dyn FnMut(f64),
) -> Result<Import> {
    let mut builder = Builder::new(format, text, choices, progress);
    let read = match format {
        Format::Edges => table::edges::read,
        Format::Counted => table::counted::read,
        Format::Adjacency => table::adjacency::read,
        Format::Matrix => table::matrix::read,
        Format::Positions => table::sensors::read,
        Format::Typed => typed::read,
        Format::Metis => metis::read,
        Format::Dimacs => dimacs::read,
        Format::Dot => dot::read,
        Format::Gexf => gexf::read,
        Format::Gml => gml::read,
        Format::Graph6 => graph6::read,
        Format::GraphMl => graphml::read,
        Format::MatrixMarket => matrix_market::read,
        Format::NodeLink => node_link::read,
        Format::Pajek => pajek::read,
    };
    read(text, &mut builder).map_err(|error| builder.locate(error))?;
    builder.finish()
}
