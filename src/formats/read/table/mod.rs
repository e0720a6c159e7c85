//! Tables, as plain text, CSV or TSV: of edges, of neighbors, of a matrix's entries, or of positions.

pub mod adjacency;
mod body;
mod candidates;
pub mod column_names;
mod coordinate_names;
pub mod counted;
mod edge_doubts;
mod edge_refusals;
pub mod edges;
mod header;
pub mod matrix;
mod rows;
pub mod sample;
pub mod sensors;
