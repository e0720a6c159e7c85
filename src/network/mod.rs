//! Graphs: as a plain list for files and generators, and indexed for the engine.

mod graph;

pub use graph::{Graph, Id, Point, Vertex};
