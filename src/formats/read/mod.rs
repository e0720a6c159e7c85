//! Readers of graph files. `docs/formats.md` states what they accept.

mod builder;
mod dimacs;
mod dispatch;
mod dot;
mod encoding;
mod foreign;
mod format;
mod gexf;
mod gml;
mod graph6;
mod graphml;
mod guess;
mod gzip;
mod ids;
mod import;
mod likelihood;
mod matrix_market;
mod metis;
mod names;
mod node_link;
mod pajek;
mod positions;
mod scan;
mod scenario;
mod shorthand;
mod signature;
mod size;
mod table;
#[cfg(test)]
mod tests;
mod text;
mod values;
mod xml;

pub use format::Format;
#[cfg(not(target_arch = "wasm32"))]
pub use graph6::each_graph;
#[cfg(any(test, target_arch = "wasm32"))]
pub use gzip::is_gzip;
pub use import::{Ambiguity, Import, Interpretation, ReadOptions};
pub use scenario::is_scenario;
pub use size::MAX_BYTES;
pub use text::{binary_kind, decode};
pub use values::{INPUT_PREFIX, WEIGHT};

use crate::error::{Error, Result, bail};
#[cfg(any(test, target_arch = "wasm32"))]
use crate::network::Graph;
use dispatch::read_as;

/// Reads a graph in any known format. `progress` gets the fraction done, in rising order.
pub fn graph(
    text: &str,
    file_name: Option<&str>,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Import> {
    size::check_size(text.len())?;
    let text = &*text::tidy(text.into());
    let text = &*text::fenced_block(text);
    let text = &*text::composed(text);
    let name = file_name.unwrap_or_default().to_ascii_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
    let format = match options.format {
        None => signature::announced_format(text, extension)?,
        chosen => chosen,
    };
    if let Some(format) = format.filter(|it| options.columns.is_some() && !it.has_columns()) {
        bail!(
            "columns can be chosen only in an edge list or a table of positions, and this is read as {}",
            format.title()
        );
    }
    let import = match format {
        Some(format) => read_as(format, text, options, progress),
        None => guess::likeliest(text, extension, options, progress),
    };
    import.map_err(|error| match positions::has_only_coordinates(text) {
        true => Error::new(format!("{error}; {}", positions::POSITIONS_ADVICE)),
        false => error,
    })
}

/// Reads a graph that was typed or pasted into a field, in this format and no other.
#[cfg(any(test, target_arch = "wasm32"))]
pub fn typed_graph(text: &str, format: Format) -> Result<Graph> {
    let import = read_as(
        format,
        &text::composed(text),
        &ReadOptions::default(),
        &mut |_| (),
    )?;
    // What is typed is not dropped in silence.
    if import.self_loops > 0 {
        bail!("an edge joins two different nodes, not one to itself");
    }
    Ok(import.graph)
}
