//! Hands a text to the reader of its format.

use super::builder::Builder;
use super::format::Format;
use super::import::{Import, ReadOptions};
use super::{
    dimacs, dot, gexf, gml, graph6, graphml, matrix_market, metis, node_link, pajek, shorthand,
    table,
};
use crate::error::Result;

/// Fails unless every line fits the format.
pub fn read_as(
    format: Format,
    text: &str,
    options: &ReadOptions,
    progress: &mut dyn FnMut(f64),
) -> Result<Import> {
    let mut builder = Builder::new(format, text, options, progress);
    let read = match format {
        Format::Edges => table::edges::read,
        Format::Counted => table::counted::read,
        Format::Adjacency => table::adjacency::read,
        Format::Matrix => table::matrix::read,
        Format::Positions => table::sensors::read,
        Format::Shorthand => shorthand::read,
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
